/* The outcomes that a test can have in each run, and whether it is stable. */
#include "analysis/range/rules/pass.h"

static bool can_be_less(const struct value *a, const struct value *b, enum run run)
{
  bool finite_a = !interval_is_empty(a->in[run]), finite_b = !interval_is_empty(b->in[run]);
  bool bottom = a->oddities & ODD_MINUS_INFINITY, top = b->oddities & ODD_PLUS_INFINITY;
  return (finite_a && finite_b && a->in[run].low < b->in[run].high) || (bottom && finite_b) ||
         (top && (finite_a || bottom));
}

static unsigned compare(enum op op, const struct value *a, const struct value *b, enum run run)
{
  if ((a->oddities | b->oddities) & (ODD_NAN | ODD_ABSENT))
    return MAY_EITHER;
  bool less = can_be_less(a, b, run), more = can_be_less(b, a, run);
  bool equal = !interval_is_empty(interval_meet(a->in[run], b->in[run])) ||
               (a->oddities & b->oddities & ODD_INFINITE);
  return (less ? (op == OP_EQUAL ? MAY_FAIL : MAY_HOLD) : 0) |
         (equal ? (op == OP_LESS ? MAY_FAIL : MAY_HOLD) : 0) | (more ? MAY_FAIL : 0);
}

static bool compares_sign_only(const struct value *a, const struct value *b)
{
  return b->error == 0 && interval_is_zero(value_hull(b)) && value_keeps_sign(a);
}

static unsigned opposite(unsigned outcomes)
{
  return (outcomes & MAY_HOLD ? MAY_FAIL : 0) | (outcomes & MAY_FAIL ? MAY_HOLD : 0);
}

static bool is_stable(const struct sweep *sweep, node_id test)
{
  return !test || sweep->values[test].error == 0;
}

/* Each of these sets the outcomes, and returns whether the test is stable even if they are open. */
static bool test_comparison(struct sweep *sweep, const struct node *node, struct value *value)
{
  const struct value *a = &sweep->values[node->a], *b = &sweep->values[node->b];
  for (int run = 0; run < RUN_COUNT; run++)
    value->outcomes[run] = (uint8_t)compare(node->op, a, b, run);
  value->oddities = (a->oddities | b->oddities) & ODD_DOMAIN;
  return (a->error == 0 && b->error == 0) || compares_sign_only(a, b) || compares_sign_only(b, a);
}

static bool test_connective(struct sweep *sweep, const struct node *node, struct value *value)
{
  const struct value *a = &sweep->values[node->a], *b = &sweep->values[node->b];
  unsigned goes_on = node->op == OP_AND ? MAY_HOLD : MAY_FAIL;
  for (int run = 0; run < RUN_COUNT; run++)
    value->outcomes[run] =
        (a->outcomes[run] & ~goes_on) | (a->outcomes[run] & goes_on ? b->outcomes[run] : 0);
  bool reaches_b = (a->outcomes[IDEAL] | a->outcomes[COMPUTED]) & goes_on;
  value->oddities = a->oddities | (reaches_b ? b->oddities : 0);
  if (a->error != 0 && (value->oddities & ODD_PARTIAL))
    value->oddities |= ODD_STRAY;
  return a->error == 0 && (!reaches_b || b->error == 0);
}

static bool test_unknown(struct sweep *sweep, const struct node *node, struct value *value)
{
  value->outcomes[IDEAL] = value->outcomes[COMPUTED] = MAY_EITHER;
  node_id operands[3];
  bool stable = true;
  for (unsigned i = node_operands(node, operands); i-- > 0;) {
    stable &= is_stable(sweep, operands[i]);
    value->oddities |= sweep->values[operands[i]].oddities & ODD_DOMAIN;
  }
  return stable;
}

static bool test_outcomes(struct sweep *sweep, const struct node *node, struct value *value)
{
  switch ((enum op)node->op) {
  case OP_TRUE: value->outcomes[IDEAL] = value->outcomes[COMPUTED] = MAY_HOLD; return true;
  case OPS_COMPARISON: return test_comparison(sweep, node, value);
  case OP_NOT:
    for (int run = 0; run < RUN_COUNT; run++)
      value->outcomes[run] = (uint8_t)opposite(sweep->values[node->a].outcomes[run]);
    value->oddities = sweep->values[node->a].oddities;
    return is_stable(sweep, node->a);
  case OP_AND:
  case OP_OR: return test_connective(sweep, node, value);
  case OPS_STABILITY:
  case OP_INTEGER_TEST: return test_unknown(sweep, node, value);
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
void rule_test(struct sweep *sweep, node_id id)
{
  struct value *value = &sweep->values[id];
  bool stable = test_outcomes(sweep, term_node(sweep->term, id), value);
  stable |= !(value->outcomes[IDEAL] & opposite(value->outcomes[COMPUTED]));
  value->oddities &= ODD_DOMAIN;
  if (value->oddities & ODD_STRAY) {
    value->outcomes[IDEAL] = MAY_EITHER;
    stable = false;
  }
  value->error = stable ? 0 : INFINITY;
}
