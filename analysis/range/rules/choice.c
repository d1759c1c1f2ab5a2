/* The rules for the operations that pass an operand on without rounding it. */
#include "analysis/range/rules/factors.h"
#include "analysis/range/rules/jump.h"

static void negate(struct value *value)
{
  unsigned infinities = value->oddities & ODD_INFINITE;
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_negate(value->in[run]);
  if (infinities && infinities != ODD_INFINITE)
    value->oddities ^= ODD_INFINITE;
}

void rule_sign(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  const struct value *a = &sweep->values[node->a];
  struct value *value = &sweep->values[id];
  value_copy(value, a, 0);
  if (node->op == OP_NEGATE) {
    negate(value);
    value->slopes[0] = interval_point(-1);
    factors_inherit(sweep, id, node->a, interval_point(-1));
    return;
  }
  struct interval range = value_hull(a);
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_abs(a->in[run]);
  if (value->oddities & ODD_MINUS_INFINITY)
    value->oddities = (value->oddities & ~ODD_INFINITE) | ODD_PLUS_INFINITY;
  value->slopes[0] =
      interval_of(range.low >= 0 ? 1 : -1, range.low < 0 && range.high <= 0 ? -1 : 1);
  if (interval_is_point(value->slopes[0]))
    factors_inherit(sweep, id, node->a, value->slopes[0]);
}

/* [error-of-a-choice] The slopes of a value that is one operand or the other, or in between. */
static void blend(struct value *value, const struct value *a, const struct value *b)
{
  value->slopes[0] = value->slopes[1] = interval_of(0, 1);
  if (a->error > 0 && b->error > 0)
    value_cut(value, value->error);
}

static void take_larger(struct value *value, const struct value *a, const struct value *b)
{
  const unsigned yields = ODD_MINUS_INFINITY | ODD_NAN;
  *value = value_nothing();
  value_join(value, a);
  value_join(value, b);
  if (!(a->oddities & b->oddities & ODD_MINUS_INFINITY) && !(value->oddities & ODD_NAN))
    value->oddities &= ~ODD_MINUS_INFINITY;
  for (int run = 0; run < RUN_COUNT; run++) {
    struct interval x = a->in[run], y = b->in[run], range = INTERVAL_EMPTY;
    if (!interval_is_empty(x) && !interval_is_empty(y))
      range = interval_of(greater(x.low, y.low), greater(x.high, y.high));
    if (b->oddities & yields)
      range = interval_hull(range, x);
    if (a->oddities & yields)
      range = interval_hull(range, y);
    value->in[run] = range;
  }
  struct interval x = value_hull(a), y = value_hull(b);
  if (!(a->oddities | b->oddities) && (x.low >= y.high || y.low >= x.high)) {
    bool first = x.low >= y.high;
    value->slopes[first ? 0 : 1] = INTERVAL_ONE;
    value->envelope = (first ? a : b)->envelope;
    return;
  }
  blend(value, a, b);
  if (value->envelope.relative > 1)
    value->envelope = ENVELOPE_NONE;
}

void rule_extremum(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct value *value = &sweep->values[id];
  struct value a = sweep->values[node->a], b = sweep->values[node->b];
  if (node->op == OP_MIN) {
    negate(&a);
    negate(&b);
  }
  take_larger(value, &a, &b);
  if (node->op == OP_MIN)
    negate(value);
  /* As a branch, it may compare one form of a wavering operand and pass on the other. */
  if (value->wavers) {
    struct interval seen = value->in[COMPUTED];
    value->in[COMPUTED] =
        interval_hull(sweep->values[node->a].in[COMPUTED], sweep->values[node->b].in[COMPUTED]);
    value_trim(sweep->term, value, seen);
  }
}

void rule_select(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  const struct value *test = &sweep->values[node->c];
  const struct value *a = &sweep->values[node->a], *b = &sweep->values[node->b];
  struct value *value = &sweep->values[id];
  unsigned outcomes = test->outcomes[IDEAL] | test->outcomes[COMPUTED];
  if (outcomes == MAY_HOLD || outcomes == MAY_FAIL) {
    value_copy(value, outcomes == MAY_HOLD ? a : b, outcomes == MAY_HOLD ? 0 : 1);
    value->fixed = false;
  } else if (outcomes == MAY_EITHER) {
    *value = value_nothing();
    value_join(value, a);
    value_join(value, b);
    blend(value, a, b);
  }
  value->oddities |= test->oddities & ODD_DOMAIN;
  if (test->error == 0)
    return;
  /* [jump] */
  double jump = value->oddities ? INFINITY : jump_of_select(sweep, id);
  if (jump == 0)
    return;
  value->flips = true;
  if (value->oddities || jump > value->error) {
    value_diverge(value, jump);
  } else {
    value_cut(value, value->error);
    value->envelope.floor = greater(value->envelope.floor, jump);
  }
}

void rule_any(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct value *value = &sweep->values[id];
  node_id test = node->op == OP_ANY ? node->c : node->b;
  value_copy(value, &sweep->values[node->a], 0);
  value->fixed = false;
  if (node->op == OP_ANY) {
    if (node->b)
      value_join(value, &sweep->values[node->b]);
    value_cut(value, value->error);
  }
  if (test && sweep->values[test].error != 0) {
    value->oddities |= sweep->values[test].oddities & ODD_DOMAIN;
    value_diverge(value, INFINITY);
  }
}

/* The next number of the format above a double, as near as a double can say. */
static double number_above(enum nf_format format, double x)
{
  if (format > NF_DOUBLE || isinf(x) || x == DBL_MAX)
    return x;
  return lesser(grid_outward(format, interval_point(next_up(x))).high, DBL_MAX);
}

/* The members of `a` that stand in the relation to some member of b. Where they are known to be
   numbers of a format, a strict relation moves an end on to the next one. */
static struct interval related_part(const struct sweep *sweep, const struct node *node,
                                    struct interval a, struct interval b, bool on_grid)
{
  enum relation relation = node->variant;
  if (relation == IS_EQUAL || interval_is_empty(b))
    return interval_meet(a, b);
  if (relation == IS_UNEQUAL) {
    if (!interval_is_point(b) || (a.low != b.low && a.high != b.high))
      return a;
    relation = a.low == b.low ? IS_GREATER : IS_LESS;
  }
  bool below = relation_is_at_most(relation),
       strict = relation == IS_LESS || relation == IS_GREATER;
  double end = below ? -b.high : b.low;
  struct interval part = below ? interval_negate(a) : a;
  if (strict && part.high <= end)
    return INTERVAL_EMPTY;
  /* The least subnormal number would turn "no bound" into bounds that are finite but absurd. */
  if (strict && on_grid && (end != 0 || sweep->finite_formats))
    end = number_above(node->format, end);
  part = interval_meet(part, interval_of(end, INFINITY));
  return below ? interval_negate(part) : part;
}

/* The infinities that can stand in the relation to a finite number. */
static unsigned related_infinities(enum relation relation)
{
  if (relation == IS_EQUAL || relation == IS_UNEQUAL)
    return relation == IS_EQUAL ? 0 : ODD_INFINITE;
  return relation_is_at_most(relation) ? ODD_MINUS_INFINITY : ODD_PLUS_INFINITY;
}

/* [refine] */
void rule_refine(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  const struct value *a = &sweep->values[node->a], *b = &sweep->values[node->b];
  struct value *value = &sweep->values[id];
  value_copy(value, a, 0);
  value->fixed = false;
  if (b->oddities & (ODD_NAN | ODD_INFINITE | ODD_ABSENT | ODD_STRAY))
    return;
  value->oddities &= ~ODD_INFINITE | related_infinities(node->variant);
  value->in[IDEAL] =
      related_part(sweep, node, a->in[IDEAL], b->in[IDEAL], is_exact_input(sweep->term, node->a));
  struct interval seen = related_part(sweep, node, a->in[COMPUTED], b->in[COMPUTED], !a->wavers);
  /* [flush] What the test took for zero may be a subnormal number. */
  if (sweep->term->arithmetic.flushes_subnormals && interval_holds(seen, 0))
    seen = interval_hull(seen, interval_around(grid_least_normal(node->format)));
  value_trim(sweep->term, value, seen);

  if (!a->wavers)
    value->bits = bits_above(a->bits, interval_least(value->in[COMPUTED]));
  if (interval_within(a->in[IDEAL], value->in[IDEAL]))
    factors_inherit(sweep, id, node->a, INTERVAL_ONE);
}
