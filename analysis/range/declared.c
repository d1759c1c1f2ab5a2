#include "analysis/range/declared.h"
#include "analysis/range/rules/pass.h"

/* An integer that ranges wider than this has, most likely, only the limits of its type. */
#define DECLARED_INTEGER_LIMIT 0x1p30

bool input_is_declared(const struct input *input)
{
  return (input->low != 0 && isfinite(input->low)) || (input->high != 0 && isfinite(input->high));
}

bool integer_is_declared(const struct integer *integer)
{
  return interval_largest(integer_range(integer)) < DECLARED_INTEGER_LIMIT;
}

/* A loop's counter and a tested integer have ranges too, but nobody declared them. */
static bool is_ranged_argument(const struct term *term, const struct node *node)
{
  const struct poly *poly = node->op == OP_INTEGER ? term->integers.items[node->a].poly : NULL;
  if (!poly || !poly_at_entry(term->symbols, poly))
    return false;
  FOR_EACH_SYMBOL (id, poly) {
    const struct symbol *symbol = symbol_at(term->symbols, id);
    if (!integer_is_declared(&(struct integer){ NULL, symbol->low, symbol->high }))
      return false;
  }
  return true;
}

bool term_has_declared_ranges(const struct term *term)
{
  for (size_t i = 0; i < term->inputs.count; i++)
    if (input_is_declared(&term->inputs.items[i]))
      return true;
  for (node_id id = 1; term->integers.count && id < term->nodes.count; id++)
    if (is_ranged_argument(term, term_node(term, id)))
      return true;
  return false;
}
