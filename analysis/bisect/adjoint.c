/* [adjoint] Each value's error is its own plus its operands' times their slopes. Unfolding that
   from the result backward lets the paths from one rounding cancel against each other. */
#include "analysis/bisect/adjoint.h"

/* Returns what the node's own error adds, and hands its adjoint on to its operands. */
static struct interval unfold(const struct range_pass *pass, struct adjoint *adjoints, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *value = &pass->values[id];
  const node_id operands[3] = { node->a, node->b, node->c };
  struct interval total = adjoints[id].total;
  /* [late-rounding] Its uses may see different errors. With excess precision that goes for all that
     is computed from it too, since the compiler may compute any value twice. */
  if (value->rounds_late || pass->term->arithmetic.excess_precision)
    total = interval_around(adjoints[id].by_use);
  for (int i = 0; i < 3; i++) {
    if (interval_largest(value->slopes[i]) == 0)
      continue;
    struct adjoint *operand = &adjoints[operands[i]];
    struct interval part = interval_multiply(total, value->slopes[i]);
    operand->total = interval_add(operand->total, part);
    operand->by_use = add_up(operand->by_use, interval_largest(part));
  }
  return interval_largest(value->own) == 0 ? INTERVAL_ZERO : interval_multiply(total, value->own);
}

double adjoint_error(struct range_pass *pass, struct adjoint *adjoints, node_id result)
{
  const struct cone *cone = pass->cone;
  for (size_t at = 0; at < cone->count; at++)
    adjoints[cone->nodes[at]] = (struct adjoint){ INTERVAL_ZERO, 0, 0 };
  adjoints[result] = (struct adjoint){ INTERVAL_ONE, 1, 0 };
  struct interval error = INTERVAL_ZERO;
  for (size_t at = cone->count; at-- > 0;) {
    node_id id = cone->nodes[at];
    if (adjoints[id].by_use == 0 || pass->values[id].error == 0)
      continue;
    struct interval added = unfold(pass, adjoints, id);
    adjoints[id].share = interval_largest(added);
    error = interval_add(error, added);
  }
  return lesser(interval_largest(error), pass->values[result].error);
}
