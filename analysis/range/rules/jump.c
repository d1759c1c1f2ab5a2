/* [jump] A comparison can go differently in the two runs only where its sides are within their
   errors of each other. The arms are evaluated once more on that assumption, so that a branch
   which is continuous has a jump no larger than a few roundings. */
#include "analysis/range/rules/jump.h"
#include "analysis/range/rules/factors.h"
#include "analysis/range/rules/relations.h"

enum {
  WINDOW = 96,   /* How many nodes before the select may be evaluated again. */
  MAX_TESTS = 16 /* How many parts of a compound test are looked at. */
};

/* The values that an assumption has replaced. */
struct undo_log {
  bool active;
  bool *changed; /* By node. */
  unsigned count;
  struct saved {
    node_id id;
    struct enclosure value;
  } * saved;
};

/* The sides of a comparison that went differently, and how far apart they are in either run. */
struct tie {
  node_id sides[2];
  double slack;
};

struct undo_log *undo_log_new(const struct term *term)
{
  struct undo_log *undo = NEW(term->arena, struct undo_log, 1);
  size_t count = term->nodes.count;
  undo->changed = NEW(term->arena, bool, count);
  /* Beyond the window, the two sides change, and so does the operand of an absolute value. */
  undo->saved = NEW(term->arena, struct saved, count < WINDOW + 3 ? count : WINDOW + 3);
  return undo;
}

static void save(struct range_pass *pass, node_id id)
{
  struct undo_log *undo = pass->undo;
  if (!undo->changed[id])
    undo->saved[undo->count++] = (struct saved){ id, pass->values[id] };
  undo->changed[id] = true;
}

static void restore(struct range_pass *pass)
{
  struct undo_log *undo = pass->undo;
  while (undo->count) {
    const struct saved *saved = &undo->saved[--undo->count];
    pass->values[saved->id] = saved->value;
    undo->changed[saved->id] = false;
    factors_reset(pass, saved->id);
  }
}

static void confine(struct range_pass *pass, node_id id, struct interval limit)
{
  struct enclosure *value = &pass->values[id];
  if (interval_within(enclosure_hull(value), limit))
    return;
  save(pass, id);
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_meet(value->in[run], limit);
}

static bool uses_changed(const struct range_pass *pass, const struct node *node)
{
  if (node_spans_iterations(node))
    return false;
  node_id operands[3];
  for (unsigned i = node_operands(node, operands); i-- > 0;)
    if (pass->undo->changed[operands[i]])
      return true;
  return false;
}

static bool subtracts_sides(const struct term *term, const struct node *node, const struct tie *tie)
{
  if (node->op != OP_SUBTRACT)
    return false;
  node_id a = term_strip(term, node->a), b = term_strip(term, node->b);
  return (a == tie->sides[0] && b == tie->sides[1]) || (a == tie->sides[1] && b == tie->sides[0]);
}

static void evaluate_again(struct range_pass *pass, const struct tie *tie)
{
  size_t end = pass->position;
  for (size_t at = end > WINDOW ? end - WINDOW : 0; at < end; at++) {
    node_id id = pass->cone->nodes[at];
    const struct node *node = term_node(pass->term, id);
    struct enclosure *value = &pass->values[id];
    if (uses_changed(pass, node)) {
      struct interval known[RUN_COUNT] = { value->in[IDEAL], value->in[COMPUTED] };
      save(pass, id);
      range_visit(pass, id);
      for (int run = 0; run < RUN_COUNT; run++)
        value->in[run] = interval_meet(value->in[run], known[run]);
    }
    if (subtracts_sides(pass->term, node, tie) && !pass->term->arithmetic.flushes_subnormals)
      confine(pass, id, grid_outward(node->format, interval_around(tie->slack)));
  }
}

/* If `sum` is `part` plus or minus something, the distance of that from zero in this run. */
static double excess_over(const struct range_pass *pass, node_id sum, node_id part, enum run run)
{
  const struct term *term = pass->term;
  const struct node *node = term_node(term, term_strip(term, sum));
  if (node->op == OP_FMA && same_number(term, node->c, part))
    return mul_up(interval_largest(pass->values[node->a].in[run]),
                  interval_largest(pass->values[node->b].in[run]));
  if ((node->op == OP_ADD || node->op == OP_SUBTRACT) && same_number(term, node->a, part))
    return interval_largest(enclosure_as_summand(&pass->values[node->b], run));
  if (node->op == OP_ADD && same_number(term, node->b, part))
    return interval_largest(enclosure_as_summand(&pass->values[node->a], run));
  return INFINITY;
}

/* If two nodes apply one operation to a shared operand, moves on to the operands that differ, and
   returns what the shared one and the rounding add. The distance of the rest counts *scale times.
 */
static double peel_shared_operand(const struct range_pass *pass, node_id *computed, node_id *ideal,
                                  double *scale)
{
  const struct term *term = pass->term;
  const struct node *x = term_node(term, *computed), *y = term_node(term, *ideal);
  if (x->op != y->op || (x->op != OP_ADD && x->op != OP_SUBTRACT && x->op != OP_MULTIPLY))
    return INFINITY;
  const node_id xs[2] = { x->a, x->b }, ys[2] = { y->a, y->b };
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < 2; j++) {
      if ((i != j && x->op == OP_SUBTRACT) || !same_number(term, xs[i], ys[j]))
        continue;
      double shared = pass->values[term_strip(term, xs[i])].error;
      double rounding = interval_largest(pass->values[*computed].own), before = *scale;
      *computed = xs[1 - i];
      *ideal = ys[1 - j];
      if (x->op == OP_MULTIPLY) {
        shared = mul_up(shared, interval_largest(pass->values[*ideal].in[IDEAL]));
        *scale = mul_up(before, interval_largest(pass->values[xs[i]].in[COMPUTED]));
      }
      return mul_up(before, add_up(shared, rounding));
    }
  return INFINITY;
}

/* Whether `own` is the node's rounding error alone. */
static bool owns_only_rounding(const struct enclosure *value)
{
  return !interval_is_zero(value->slopes[0]) || !interval_is_zero(value->slopes[1]);
}

static double direct_gap(const struct range_pass *pass, node_id computed, node_id ideal)
{
  const struct term *term = pass->term;
  double gap = interval_distance(enclosure_as_summand(&pass->values[computed], COMPUTED),
                                 pass->values[ideal].in[IDEAL]);
  const struct enclosure *x = &pass->values[term_strip(term, computed)];
  const struct enclosure *y = &pass->values[term_strip(term, ideal)];
  if (x == y)
    return lesser(gap, x->error);
  gap = lesser(gap, add_up(x->error, excess_over(pass, ideal, computed, IDEAL)));
  if (!owns_only_rounding(x))
    return gap;
  double added = add_up(excess_over(pass, computed, ideal, COMPUTED), interval_largest(x->own));
  return lesser(gap, add_up(y->error, added));
}

/* [jump-shared] A limit of the distance from one node's computed value to another's ideal one. */
static double gap_between(const struct range_pass *pass, node_id computed, node_id ideal)
{
  double gap = INFINITY, peeled = 0, scale = 1;
  for (int depth = 0; depth < WINDOW && peeled < gap; depth++) {
    gap = lesser(gap, add_up(peeled, mul_up(scale, direct_gap(pass, computed, ideal))));
    computed = term_strip(pass->term, computed);
    ideal = term_strip(pass->term, ideal);
    if (!owns_only_rounding(&pass->values[computed]))
      break;
    peeled = add_up(peeled, peel_shared_operand(pass, &computed, &ideal, &scale));
  }
  return gap;
}

static double gap_of_arms(const struct range_pass *pass, const struct node *select,
                          const uint8_t outcomes[RUN_COUNT])
{
  double gap = 0;
  if ((outcomes[COMPUTED] & MAY_HOLD) && (outcomes[IDEAL] & MAY_FAIL))
    gap = gap_between(pass, select->a, select->b);
  if ((outcomes[COMPUTED] & MAY_FAIL) && (outcomes[IDEAL] & MAY_HOLD))
    gap = greater(gap, gap_between(pass, select->b, select->a));
  return gap;
}

/* Where a side is an absolute value away from zero, its operand has one sign in both runs. */
static node_id signed_side(const struct range_pass *pass, const struct tie *tie,
                           struct interval near)
{
  for (int side = 0; side < 2; side++) {
    const struct node *node = term_node(pass->term, tie->sides[side]);
    if (node->op == OP_ABS && near.low > pass->values[node->a].error)
      return term_strip(pass->term, node->a);
  }
  return 0;
}

static double gap_at_tie(struct range_pass *pass, const struct node *select,
                         const struct node *comparison)
{
  const struct enclosure *p = &pass->values[comparison->a], *q = &pass->values[comparison->b];
  const struct enclosure *test = &pass->values[select->c];
  const uint8_t outcomes[RUN_COUNT] = { test->outcomes[IDEAL], test->outcomes[COMPUTED] };
  struct tie tie = { { term_strip(pass->term, comparison->a),
                       term_strip(pass->term, comparison->b) },
                     add_up(p->error, q->error) };
  /* Each form of a late-rounded side is within its error of the ideal value. */
  if (p->rounds_late || q->rounds_late)
    tie.slack = mul_up(tie.slack, 3);
  if (isinf(tie.slack) || p->specials || q->specials)
    return INFINITY;
  struct interval near = interval_meet(interval_widen(enclosure_hull(p), tie.slack),
                                       interval_widen(enclosure_hull(q), tie.slack));
  node_id inner = signed_side(pass, &tie, near);
  double gap = 0;
  for (int negative = 0; negative <= (inner != 0); negative++) {
    if (inner)
      confine(pass, inner, negative ? interval_negate(near) : near);
    confine(pass, tie.sides[0], near);
    confine(pass, tie.sides[1], near);
    evaluate_again(pass, &tie);
    gap = greater(gap, gap_of_arms(pass, select, outcomes));
    restore(pass);
  }
  return gap;
}

/* A compound test differs only if one of its comparisons does. */
static double gap_at_ties(struct range_pass *pass, const struct node *select)
{
  node_id tests[MAX_TESTS] = { select->c };
  double gap = 0;
  for (unsigned at = 0, count = 1; at < count; at++) {
    const struct node *test = term_node(pass->term, tests[at]);
    if (pass->values[tests[at]].error == 0)
      continue;
    if (op_is_comparison(test->op))
      gap = greater(gap, gap_at_tie(pass, select, test));
    else if (op_kind(test->op) == KIND_LOGIC && count + 3 <= MAX_TESTS)
      count += node_operands(test, &tests[count]);
    else
      return INFINITY;
  }
  return gap;
}

double jump_of_select(struct range_pass *pass, node_id id)
{
  const struct node *select = term_node(pass->term, id);
  double gap = gap_of_arms(pass, select, pass->values[select->c].outcomes);
  if (pass->undo->active || gap == 0)
    return gap;
  pass->undo->active = true;
  gap = lesser(gap, gap_at_ties(pass, select));
  pass->undo->active = false;
  return gap;
}
