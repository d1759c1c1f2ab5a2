/* The outcomes that a test can have in each run, and whether it is stable. */
#include "analysis/range/rules/rules.h"

static bool can_be_less(const struct enclosure *a, const struct enclosure *b, enum run run)
{
  bool finite_a = !interval_is_empty(a->in[run]), finite_b = !interval_is_empty(b->in[run]);
  bool bottom = a->specials & SPECIAL_MINUS_INFINITY, top = b->specials & SPECIAL_PLUS_INFINITY;
  return (finite_a && finite_b && a->in[run].low < b->in[run].high) || (bottom && finite_b) ||
         (top && (finite_a || bottom));
}

static unsigned compare(enum op op, const struct enclosure *a, const struct enclosure *b,
                        enum run run)
{
  if ((a->specials | b->specials) & (SPECIAL_NAN | SPECIAL_ABSENT))
    return MAY_EITHER;
  bool less = can_be_less(a, b, run), more = can_be_less(b, a, run);
  bool equal = !interval_is_empty(interval_meet(a->in[run], b->in[run])) ||
               (a->specials & b->specials & SPECIAL_INFINITE);
  return (less ? (op == OP_EQUAL ? MAY_FAIL : MAY_HOLD) : 0) |
         (equal ? (op == OP_LESS ? MAY_FAIL : MAY_HOLD) : 0) | (more ? MAY_FAIL : 0);
}

static bool compares_sign_only(const struct enclosure *a, const struct enclosure *b)
{
  return b->error == 0 && interval_is_zero(enclosure_hull(b)) && enclosure_keeps_sign(a);
}

static unsigned opposite(unsigned outcomes)
{
  return (outcomes & MAY_HOLD ? MAY_FAIL : 0) | (outcomes & MAY_FAIL ? MAY_HOLD : 0);
}

static bool is_stable(const struct range_pass *pass, node_id test)
{
  return !test || pass->values[test].error == 0;
}

/* [finite] What a global or a callee supplies may be an infinity, on a side where it has no limit.
 */
static struct enclosure as_tested(const struct range_pass *pass, node_id id)
{
  struct enclosure value = pass->values[id];
  if (pass->term->hides_infinity && (term_node(pass->term, id)->flags & NODE_FOREIGN))
    value.specials |= (value.in[IDEAL].low == -INFINITY ? SPECIAL_MINUS_INFINITY : 0) |
                      (value.in[IDEAL].high == INFINITY ? SPECIAL_PLUS_INFINITY : 0);
  return value;
}

/* Each of these sets the outcomes, and returns whether the test is stable even if they are open. */
static bool test_comparison(struct range_pass *pass, const struct node *node,
                            struct enclosure *value)
{
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct enclosure left = as_tested(pass, node->a), right = as_tested(pass, node->b);
  for (int run = 0; run < RUN_COUNT; run++)
    value->outcomes[run] = (uint8_t)compare(node->op, &left, &right, run);
  value->specials = (a->specials | b->specials) & SPECIAL_DOMAIN;
  return (a->error == 0 && b->error == 0) || compares_sign_only(a, b) || compares_sign_only(b, a);
}

static bool test_connective(struct range_pass *pass, const struct node *node,
                            struct enclosure *value)
{
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  unsigned goes_on = node->op == OP_AND ? MAY_HOLD : MAY_FAIL;
  for (int run = 0; run < RUN_COUNT; run++)
    value->outcomes[run] =
        (a->outcomes[run] & ~goes_on) | (a->outcomes[run] & goes_on ? b->outcomes[run] : 0);
  bool reaches_b = (a->outcomes[IDEAL] | a->outcomes[COMPUTED]) & goes_on;
  value->specials = a->specials | (reaches_b ? b->specials : 0);
  if (a->error != 0 && (value->specials & SPECIAL_UNDEFINED))
    value->specials |= SPECIAL_UNDEFINED_ALONE;
  return a->error == 0 && (!reaches_b || b->error == 0);
}

static bool test_unknown(struct range_pass *pass, const struct node *node, struct enclosure *value)
{
  value->outcomes[IDEAL] = value->outcomes[COMPUTED] = MAY_EITHER;
  node_id operands[3];
  bool stable = true;
  for (unsigned i = node_operands(node, operands); i-- > 0;) {
    stable &= is_stable(pass, operands[i]);
    value->specials |= pass->values[operands[i]].specials & SPECIAL_DOMAIN;
  }
  return stable;
}

static bool test_outcomes(struct range_pass *pass, const struct node *node, struct enclosure *value)
{
  switch ((enum op)node->op) {
  case OP_TRUE: value->outcomes[IDEAL] = value->outcomes[COMPUTED] = MAY_HOLD; return true;
  case OPS_COMPARISON: return test_comparison(pass, node, value);
  case OP_NOT:
    for (int run = 0; run < RUN_COUNT; run++)
      value->outcomes[run] = (uint8_t)opposite(pass->values[node->a].outcomes[run]);
    value->specials = pass->values[node->a].specials;
    return is_stable(pass, node->a);
  case OP_AND:
  case OP_OR: return test_connective(pass, node, value);
  case OPS_STABILITY:
  case OP_INTEGER_TEST: return test_unknown(pass, node, value);
  case OP_NONE:
  case OP_CONSTANT:
  case OP_INPUT:
  case OP_INTEGER:
  case OP_OPAQUE:
  case OPS_ARITHMETIC:
  case OPS_EXACT:
  case OP_LIBRARY:
  case OPS_CALL:
  case OPS_FLOW: break;
  }
  value->outcomes[IDEAL] = value->outcomes[COMPUTED] = MAY_EITHER;
  return false;
}

/* [test-by-range] */
void rule_test(struct range_pass *pass, node_id id)
{
  struct enclosure *value = &pass->values[id];
  bool stable = test_outcomes(pass, term_node(pass->term, id), value);
  stable |= !(value->outcomes[IDEAL] & opposite(value->outcomes[COMPUTED]));
  value->specials &= SPECIAL_DOMAIN;
  if (value->specials & SPECIAL_UNDEFINED_ALONE) {
    value->outcomes[IDEAL] = MAY_EITHER;
    stable = false;
  }
  value->error = stable ? 0 : INFINITY;
}
