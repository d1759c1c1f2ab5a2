/* A carry's value covers all the iterations so far, and grows from pass to pass. A loop that is
   short enough is simply gone round [loop-unrolled]; for any other, the carries are enlarged until
   they can be shown to cover the next iteration too [loop-induction]. */
#include "analysis/range/loops/fixpoint.h"
#include "analysis/range/loops/acceleration.h"

enum {
  UNROLLING_STEPS = 150000, /* In one sweep, loops are gone round only within this much work... */
  INDUCTION_STEPS = 600000, /* ...and past this much, nothing is known of a carry. */
  /* A guess that fails is enlarged just enough, then by a little more, then twofold. */
  EXACT_ROUNDS = 2,
  GENTLE_ROUNDS = 5,
  DOUBLING_ROUNDS = 32,
  NARROWING_ROUNDS = 24
};

#define GENTLE_GROWTH 0x1p-12
/* Narrowing goes on while it leaves less than this part of a range or an error. */
#define WORTHWHILE_NARROWING 0.995

struct drift *drifts_new(const struct term *term)
{
  return term_has_loops(term) ? NEW(term->arena, struct drift, term->nodes.count) : NULL;
}

static uint64_t steps_taken(const struct sweep *sweep) { return sweep->steps - sweep->first_step; }

static struct value first_value(const struct sweep *sweep, const struct node *carry)
{
  struct value first = value_nothing();
  if (carry->variant == CARRY_VARIABLE)
    value_join(&first, &sweep->values[carry->a]);
  return first;
}

/* A loop that never goes round hands nothing on. */
static struct value next_value(const struct sweep *sweep, const struct node *carry)
{
  return carry->b ? sweep->values[carry->b] : value_nothing();
}

void rule_carry(struct sweep *sweep, node_id id)
{
  struct value *value = &sweep->values[id];
  struct value first = first_value(sweep, term_node(sweep->term, id));
  value_join(value, &first);
  value_cut(value, value->error);
}

static bool covers(const struct value *wide, const struct value *narrow)
{
  return interval_within(narrow->in[IDEAL], wide->in[IDEAL]) &&
         interval_within(narrow->in[COMPUTED], wide->in[COMPUTED]) &&
         narrow->error <= wide->error && narrow->envelope.relative <= wide->envelope.relative &&
         narrow->envelope.floor <= wide->envelope.floor &&
         narrow->bits.quantum >= wide->bits.quantum && narrow->bits.width <= wide->bits.width &&
         !(narrow->oddities & ~wide->oddities) && narrow->flips <= wide->flips &&
         narrow->trimmed <= wide->trimmed &&
         (!narrow->wavers || (wide->wavers && wide->pending <= narrow->pending));
}

typedef bool carry_update(struct sweep *sweep, node_id id, int round);

/* Returns whether the update returned true for any carry. */
static bool update_carries(struct sweep *sweep, const struct body *body, carry_update *update,
                           int round)
{
  bool changed = false;
  for (size_t at = body->begin; at < body->end; at++) {
    node_id id = sweep->cone->nodes[at];
    if (is_carry_of(term_node(sweep->term, id), body->loop))
      changed |= update(sweep, id, round);
  }
  return changed;
}

static bool clear(struct sweep *sweep, node_id id, int round)
{
  (void)round;
  sweep->values[id] = value_nothing();
  sweep->drifts[id].step.base = 0;
  return true;
}

static bool advance(struct sweep *sweep, node_id id, int round)
{
  (void)round;
  struct value next = next_value(sweep, term_node(sweep->term, id));
  bool covered = covers(&sweep->values[id], &next);
  value_join(&sweep->values[id], &next);
  return !covered;
}

static bool give_up(struct sweep *sweep, node_id id, int round)
{
  (void)round;
  struct value *value = &sweep->values[id];
  const struct ir_arithmetic *arithmetic = &sweep->term->arithmetic;
  value->oddities = UINT8_MAX;
  value_anything(value, NF_QUAD);
  value->bits = BITS_UNKNOWN;
  value->wavers = value->trimmed = arithmetic->may_fuse || arithmetic->excess_precision;
  value->pending = NF_HALF;
  return true;
}

/* What holds of the carry in any iteration, if all the carries were covered in the earlier ones. */
static struct value required(const struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct value first = first_value(sweep, node), need = next_value(sweep, node);
  value_join(&need, &first);
  struct offset step = sweep->drifts[id].step;
  if (step.base && !(need.oddities & ODD_STRAY)) {
    struct offset total = repeat_step(step, sweep->term->loops.items[node->c].max_count);
    for (int run = 0; run < RUN_COUNT; run++)
      need.in[run] =
          interval_meet(need.in[run], interval_add(value_as_summand(&first, run), total.in[run]));
    need.error = lesser(need.error, add_up(first.error, total.error));
  }
  need.envelope = (struct envelope){ 0, need.error };
  return need;
}

/* An upper limit at or beyond `needed`. It stops at zero, so that a sign survives. */
static double stretch(double limit, double needed, int round)
{
  if (needed <= limit || round < EXACT_ROUNDS)
    return greater(limit, needed);
  double beyond = INFINITY;
  if (round < GENTLE_ROUNDS + DOUBLING_ROUNDS && needed < INFINITY)
    beyond = add_up(needed, fabs(needed) * (round < GENTLE_ROUNDS ? GENTLE_GROWTH : 1));
  return needed <= 0 ? lesser(beyond, 0) : beyond;
}

/* With no ranges to go on, a variable that has lost its error bound is not worth many passes. */
static bool is_lost(struct sweep *sweep, node_id id, int round)
{
  (void)round;
  return !sweep->ranged && isinf(sweep->values[id].error);
}

static bool enlarge(struct sweep *sweep, node_id id, int round)
{
  struct value *value = &sweep->values[id];
  struct value need = required(sweep, id), old = *value;
  old.envelope = (struct envelope){ 0, old.error };
  /* No envelope is inducted, so the carry may have none that says more than its error. */
  if (covers(&old, &need) && value->envelope.floor >= value->error)
    return false;
  value_join(value, &need);
  if (round >= EXACT_ROUNDS && is_lost(sweep, id, round))
    round += GENTLE_ROUNDS + DOUBLING_ROUNDS;
  for (int run = 0; run < RUN_COUNT; run++)
    if (!interval_is_empty(need.in[run]))
      value->in[run] = interval_of(-stretch(-old.in[run].low, -need.in[run].low, round),
                                   stretch(old.in[run].high, need.in[run].high, round));
  value->error = stretch(old.error, need.error, round);
  value->envelope = (struct envelope){ 0, value->error };
  if (round >= GENTLE_ROUNDS && need.bits.quantum < old.bits.quantum)
    value->bits.quantum = -QUANTUM_LIMIT;
  if (round >= GENTLE_ROUNDS && need.bits.width > old.bits.width)
    value->bits.width = WIDTH_UNKNOWN;
  return true;
}

static double extent(const struct value *value)
{
  return value_hull(value).high - value_hull(value).low;
}

/* Once the carries are known to be covered, what is required of them is true. */
static bool narrow(struct sweep *sweep, node_id id, int round)
{
  (void)round;
  struct value *value = &sweep->values[id];
  struct value need = required(sweep, id);
  double old_extent = extent(value), old_error = value->error;
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_meet(value->in[run], need.in[run]);
  value->error = lesser(value->error, need.error);
  value->envelope = (struct envelope){ 0, value->error };
  return extent(value) < WORTHWHILE_NARROWING * old_extent ||
         value->error < WORTHWHILE_NARROWING * old_error;
}

static void go_round(struct sweep *sweep, const struct body *body)
{
  sweep_span(sweep, body->begin, body->end);
}

static void induct(struct sweep *sweep, const struct body *body)
{
  for (int round = 0;; round++) {
    measure_steps(sweep, body);
    if (!update_carries(sweep, body, enlarge, round))
      break;
    bool spent = steps_taken(sweep) > INDUCTION_STEPS;
    if (spent)
      update_carries(sweep, body, give_up, round);
    go_round(sweep, body);
    if (spent)
      return;
  }
  for (int round = 0; round < NARROWING_ROUNDS && steps_taken(sweep) <= INDUCTION_STEPS; round++) {
    bool gained = update_carries(sweep, body, narrow, round);
    go_round(sweep, body);
    if (!gained)
      break;
    measure_steps(sweep, body);
  }
}

/* Returns whether it has covered every iteration. */
static bool unroll(struct sweep *sweep, const struct body *body, double count)
{
  for (int round = 0; round < count && update_carries(sweep, body, advance, round); round++) {
    go_round(sweep, body);
    if (steps_taken(sweep) > 2 * (uint64_t)UNROLLING_STEPS ||
        (round >= GENTLE_ROUNDS && update_carries(sweep, body, is_lost, round)))
      return false;
  }
  return true;
}

static void solve(struct sweep *sweep, const struct body *body)
{
  const struct loop *loop = &sweep->term->loops.items[body->loop];
  bool carries = update_carries(sweep, body, clear, 0);
  uint64_t before = steps_taken(sweep);
  if (before > INDUCTION_STEPS)
    update_carries(sweep, body, give_up, 0);
  go_round(sweep, body);
  if (!carries || before > INDUCTION_STEPS)
    return;

  double cost = (double)(steps_taken(sweep) - before);
  bool is_short = (double)steps_taken(sweep) + cost * loop->max_count <= UNROLLING_STEPS;
  if (!is_short || !unroll(sweep, body, loop->max_count))
    induct(sweep, body);
  if (loop->parent)
    measure_steps(sweep, body);
}

size_t sweep_loop(struct sweep *sweep, size_t opening)
{
  const struct cone *cone = sweep->cone;
  struct body body = { term_node(sweep->term, cone->nodes[opening])->a, opening + 1, opening + 1 };
  while (body.end < cone->count && cone->nodes[body.end] < sweep->term->loops.items[body.loop].end)
    body.end++;
  solve(sweep, &body);
  return body.end;
}
