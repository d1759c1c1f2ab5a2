/* The rules for the operations that pass an operand on without rounding it. */
#include "analysis/range/rules/rules.h"
#include "analysis/range/rules/factors.h"
#include "analysis/range/rules/jump.h"

static void negate(struct enclosure *value)
{
  unsigned infinities = value->specials & SPECIAL_INFINITE;
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_negate(value->in[run]);
  if (infinities && infinities != SPECIAL_INFINITE)
    value->specials ^= SPECIAL_INFINITE;
}

void rule_sign(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *a = &pass->values[node->a];
  struct enclosure *value = &pass->values[id];
  enclosure_copy(value, a, 0);
  if (node->op == OP_NEGATE) {
    negate(value);
    value->slopes[0] = interval_point(-1);
    factors_inherit(pass, id, node->a, interval_point(-1));
    return;
  }
  struct interval range = enclosure_hull(a);
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_abs(a->in[run]);
  if (value->specials & SPECIAL_MINUS_INFINITY)
    value->specials = (value->specials & ~SPECIAL_INFINITE) | SPECIAL_PLUS_INFINITY;
  value->slopes[0] =
      interval_of(range.low >= 0 ? 1 : -1, range.low < 0 && range.high <= 0 ? -1 : 1);
  if (interval_is_point(value->slopes[0]))
    factors_inherit(pass, id, node->a, value->slopes[0]);
}

/* [error-of-a-choice] The slopes of a value that is one operand or the other, or in between. */
static void blend(struct enclosure *value, const struct enclosure *a, const struct enclosure *b)
{
  value->slopes[0] = value->slopes[1] = interval_of(0, 1);
  if (a->error > 0 && b->error > 0)
    enclosure_cut(value, value->error);
}

static void take_larger(struct enclosure *value, const struct enclosure *a,
                        const struct enclosure *b)
{
  const unsigned yields = SPECIAL_MINUS_INFINITY | SPECIAL_NAN;
  *value = enclosure_nothing();
  enclosure_join(value, a);
  enclosure_join(value, b);
  if (!(a->specials & b->specials & SPECIAL_MINUS_INFINITY) && !(value->specials & SPECIAL_NAN))
    value->specials &= ~SPECIAL_MINUS_INFINITY;
  for (int run = 0; run < RUN_COUNT; run++) {
    struct interval x = a->in[run], y = b->in[run], range = INTERVAL_EMPTY;
    if (!interval_is_empty(x) && !interval_is_empty(y))
      range = interval_of(greater(x.low, y.low), greater(x.high, y.high));
    if (b->specials & yields)
      range = interval_hull(range, x);
    if (a->specials & yields)
      range = interval_hull(range, y);
    value->in[run] = range;
  }
  struct interval x = enclosure_hull(a), y = enclosure_hull(b);
  if (!(a->specials | b->specials) && (x.low >= y.high || y.low >= x.high)) {
    bool first = x.low >= y.high;
    value->slopes[first ? 0 : 1] = INTERVAL_ONE;
    value->envelope = (first ? a : b)->envelope;
    return;
  }
  blend(value, a, b);
  if (value->envelope.relative > 1)
    value->envelope = ENVELOPE_NONE;
}

void rule_extremum(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  struct enclosure a = pass->values[node->a], b = pass->values[node->b];
  if (node->op == OP_MIN) {
    negate(&a);
    negate(&b);
  }
  take_larger(value, &a, &b);
  if (node->op == OP_MIN)
    negate(value);
  /* As a branch, it may compare one form of a late-rounded operand and pass on the other. */
  if (value->rounds_late) {
    struct interval seen = value->in[COMPUTED];
    value->in[COMPUTED] =
        interval_hull(pass->values[node->a].in[COMPUTED], pass->values[node->b].in[COMPUTED]);
    enclosure_trim(pass->term, value, seen);
  }
}

void rule_select(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *test = &pass->values[node->c];
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct enclosure *value = &pass->values[id];
  unsigned outcomes = test->outcomes[IDEAL] | test->outcomes[COMPUTED];
  if (outcomes == MAY_HOLD || outcomes == MAY_FAIL) {
    enclosure_copy(value, outcomes == MAY_HOLD ? a : b, outcomes == MAY_HOLD ? 0 : 1);
    value->fixed = false;
  } else if (outcomes == MAY_EITHER) {
    *value = enclosure_nothing();
    enclosure_join(value, a);
    enclosure_join(value, b);
    blend(value, a, b);
  }
  value->specials |= test->specials & SPECIAL_DOMAIN;
  if (test->error == 0)
    return;
  /* [jump] */
  double jump = value->specials ? INFINITY : jump_of_select(pass, id);
  if (jump == 0)
    return;
  value->flips = true;
  if (value->specials || jump > value->error) {
    enclosure_diverge(value, jump);
  } else {
    enclosure_cut(value, value->error);
    value->envelope.floor = greater(value->envelope.floor, jump);
  }
}

void rule_any(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  node_id test = node->op == OP_ANY ? node->c : node->b;
  enclosure_copy(value, &pass->values[node->a], 0);
  value->fixed = false;
  if (node->op == OP_ANY) {
    if (node->b)
      enclosure_join(value, &pass->values[node->b]);
    enclosure_cut(value, value->error);
  }
  if (test && pass->values[test].error != 0) {
    value->specials |= pass->values[test].specials & SPECIAL_DOMAIN;
    enclosure_diverge(value, INFINITY);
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
static struct interval related_part(const struct range_pass *pass, const struct node *node,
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
  if (strict && on_grid && (end != 0 || pass->finite_formats))
    end = number_above(node->format, end);
  part = interval_meet(part, interval_of(end, INFINITY));
  return below ? interval_negate(part) : part;
}

/* The infinities that can stand in the relation to a finite number. */
static unsigned related_infinities(enum relation relation)
{
  if (relation == IS_EQUAL || relation == IS_UNEQUAL)
    return relation == IS_EQUAL ? 0 : SPECIAL_INFINITE;
  return relation_is_at_most(relation) ? SPECIAL_MINUS_INFINITY : SPECIAL_PLUS_INFINITY;
}

/* [refine-interval] */
void rule_refine(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct enclosure *value = &pass->values[id];
  enclosure_copy(value, a, 0);
  value->fixed = false;
  if (b->specials & (SPECIAL_NAN | SPECIAL_INFINITE | SPECIAL_ABSENT | SPECIAL_UNDEFINED_ALONE))
    return;
  value->specials &= ~SPECIAL_INFINITE | related_infinities(node->variant);
  value->in[IDEAL] =
      related_part(pass, node, a->in[IDEAL], b->in[IDEAL], is_exact_input(pass->term, node->a));
  struct interval seen =
      related_part(pass, node, a->in[COMPUTED], b->in[COMPUTED], !a->rounds_late);
  /* [flush] What the test took for zero may be a subnormal number. */
  if (pass->term->arithmetic.flushes_subnormals && interval_holds(seen, 0))
    seen = interval_hull(seen, interval_around(grid_least_normal(node->format)));
  enclosure_trim(pass->term, value, seen);

  if (!a->rounds_late)
    value->bits = bits_above(a->bits, interval_least(value->in[COMPUTED]));
  if (interval_within(a->in[IDEAL], value->in[IDEAL]))
    factors_inherit(pass, id, node->a, INTERVAL_ONE);
}

struct enclosure carry_first_value(const struct range_pass *pass, const struct node *carry)
{
  struct enclosure first = enclosure_nothing();
  if (carry->variant == CARRY_VARIABLE)
    enclosure_join(&first, &pass->values[carry->a]);
  return first;
}

void rule_carry(struct range_pass *pass, node_id id)
{
  struct enclosure *value = &pass->values[id];
  struct enclosure first = carry_first_value(pass, term_node(pass->term, id));
  enclosure_join(value, &first);
  enclosure_cut(value, value->error);
}
