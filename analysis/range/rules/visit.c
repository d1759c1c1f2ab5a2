/* One node: its rule, and then the best of the limits of its error. */
#include "analysis/range/rules/factors.h"
#include "analysis/range/rules/rules.h"

/* Below this, a relative error says more than the absolute one that it came from. */
#define SMALL_RELATIVE_ERROR 0x1p-8

/* Arithmetic on an infinite constant is not followed. Returns whether that settles the node. */
static bool meets_infinity(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  node_id operands[3];
  unsigned count = node_operands(node, operands), specials = 0;
  value->fixed = true;
  for (unsigned i = 0; i < count; i++) {
    specials |= pass->values[operands[i]].specials;
    value->flips |= pass->values[operands[i]].flips;
    value->fixed &= pass->values[operands[i]].fixed;
  }
  value->specials = (uint8_t)specials;
  if (!(specials & SPECIAL_INFINITE))
    return false;
  enclosure_anything(value, node->format);
  value->specials |= SPECIAL_INFINITE;
  value->exceptions = RAISES_INVALID;
  return true;
}

static void if_finite(void (*rule)(struct range_pass *, node_id), struct range_pass *pass,
                      node_id id)
{
  if (!meets_infinity(pass, id))
    rule(pass, id);
}

static void apply_rule(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  switch ((enum op)node->op) {
  case OP_NONE: value->specials = SPECIAL_ABSENT; break;
  case OP_LOOP: break;
  case OP_CONSTANT: rule_constant(pass, id); break;
  case OP_INPUT: rule_input(pass, id); break;
  case OP_INTEGER: rule_integer(pass, id); break;
  case OP_CALL: rule_call(pass, id); break;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_FMA: if_finite(rule_sum, pass, id); break;
  case OP_MULTIPLY: if_finite(rule_product, pass, id); break;
  case OP_DIVIDE: if_finite(rule_quotient, pass, id); break;
  case OP_SQRT: if_finite(rule_root, pass, id); break;
  case OP_LIBRARY:
    if_finite(library_is_exact(node->variant) ? rule_stepwise : rule_library, pass, id);
    break;
  case OP_CONVERT: rule_convert(pass, id); break;
  case OP_COPY:
  case OP_ARGUMENT:
    enclosure_copy(value, &pass->values[node->a], 0);
    factors_inherit(pass, id, node->a, INTERVAL_ONE);
    break;
  case OP_NEGATE:
  case OP_ABS: rule_sign(pass, id); break;
  case OP_MIN:
  case OP_MAX: rule_extremum(pass, id); break;
  case OP_SELECT: rule_select(pass, id); break;
  case OP_ANY:
  case OP_DEPEND: rule_any(pass, id); break;
  case OP_REFINE: rule_refine(pass, id); break;
  case OP_CARRY: /* These and tests have rules, but never come here. */
  case OP_INTEGER_TEST:
  case OPS_INNER_TEST:
  case OP_OPAQUE:
    enclosure_anything(value, node->format);
    value->outcomes[IDEAL] = value->outcomes[COMPUTED] = MAY_EITHER;
    break;
  }
}

/* [error-forward] */
static double carried_error(const struct range_pass *pass, const struct node *node,
                            const struct enclosure *value)
{
  const node_id operands[3] = { node->a, node->b, node->c };
  double error = interval_largest(value->own);
  for (int i = 0; i < 3; i++)
    if (!interval_is_zero(value->slopes[i]))
      error = add_up(error,
                     mul_up(interval_largest(value->slopes[i]), pass->values[operands[i]].error));
  return error;
}

/* A rule leaves a limit of its own in `error`, or infinity. */
static void settle_error(const struct range_pass *pass, const struct node *node,
                         struct enclosure *value)
{
  if (value->specials & SPECIAL_UNDEFINED_ALONE) {
    enclosure_diverge(value, INFINITY);
    return;
  }
  double carried = carried_error(pass, node, value), error = value->error;
  double size = interval_largest(value->in[IDEAL]);
  error = lesser(error, add_up(mul_up(value->envelope.relative, size), value->envelope.floor));
  /* [error-by-range] */
  if (!(value->specials & ~SPECIAL_UNDEFINED))
    error =
        lesser(error, interval_distance(enclosure_as_summand(value, COMPUTED), value->in[IDEAL]));
  /* [adjoint-cut] */
  if (carried > 2 * error)
    enclosure_cut(value, error);
  value->error = lesser(error, carried);

  if (value->error == 0) {
    value->envelope = (struct envelope){ 0, 0 };
  } else if (value->envelope.floor >= value->error || value->envelope.relative >= 1) {
    double relative = enclosure_relative_error(value);
    value->envelope = relative < SMALL_RELATIVE_ERROR ? (struct envelope){ relative, 0 }
                                                      : (struct envelope){ 0, value->error };
  }
  value->flips = value->flips && !enclosure_keeps_sign(value);
}

/* [slices] Tightens a value that its rule has just made. */
static void slicing_apply(const struct slicing *slicing, node_id id, struct enclosure *value)
{
  if (!slicing || !slicing->index[id])
    return;
  const struct enclosure *join = &slicing->joins[slicing->index[id] - 1];
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_meet(value->in[run], join->in[run]);
  value->trimmed |= join->trimmed;
  value->error = lesser(value->error, join->error);
}

void range_visit(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  pass->steps++;
  factors_reset(pass, id);
  if (node->op == OP_CARRY) {
    rule_carry(pass, id);
    return;
  }
  *value = enclosure_nothing();
  value->error = INFINITY;
  if (op_is_test(node->op)) {
    rule_test(pass, id);
    return;
  }
  apply_rule(pass, id);
  slicing_apply(pass->slicing, id, value);
  settle_error(pass, node, value);
}
