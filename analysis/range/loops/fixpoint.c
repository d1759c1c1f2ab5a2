/* A carry's value covers all the iterations so far, and grows from pass to pass. A loop that is
   short enough is simply gone round [loop-unrolled]; for any other, the carries are enlarged until
   they can be shown to cover the next iteration too [loop-fixpoint]. */
#include "analysis/range/loops/fixpoint.h"
#include "analysis/range/loops/acceleration.h"

enum {
  UNROLLING_STEPS =
      150000, /* In one run of the rules, loops are gone round only within this much work... */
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

struct acceleration *accelerations_new(const struct term *term)
{
  return term_has_loops(term) ? NEW(term->arena, struct acceleration, term->nodes.count) : NULL;
}

static uint64_t steps_taken(const struct range_pass *pass)
{
  return pass->steps - pass->first_step;
}

/* A loop that never goes round hands nothing on. */
static struct enclosure next_value(const struct range_pass *pass, const struct node *carry)
{
  return carry->b ? pass->values[carry->b] : enclosure_nothing();
}

static bool covers(const struct enclosure *wide, const struct enclosure *narrow)
{
  return interval_within(narrow->in[IDEAL], wide->in[IDEAL]) &&
         interval_within(narrow->in[COMPUTED], wide->in[COMPUTED]) &&
         narrow->error <= wide->error && narrow->envelope.relative <= wide->envelope.relative &&
         narrow->envelope.floor <= wide->envelope.floor &&
         narrow->bits.quantum >= wide->bits.quantum && narrow->bits.width <= wide->bits.width &&
         !(narrow->specials & ~wide->specials) && narrow->flips <= wide->flips &&
         narrow->trimmed <= wide->trimmed &&
         (!narrow->rounds_late || (wide->rounds_late && wide->pending <= narrow->pending));
}

typedef bool carry_update(struct range_pass *pass, node_id id, int round);

/* Returns whether the update returned true for any carry. */
static bool update_carries(struct range_pass *pass, const struct loop_span *body,
                           carry_update *update, int round)
{
  bool changed = false;
  for (size_t at = body->begin; at < body->end; at++) {
    node_id id = pass->cone->nodes[at];
    if (is_carry_of(term_node(pass->term, id), body->loop))
      changed |= update(pass, id, round);
  }
  return changed;
}

static bool clear(struct range_pass *pass, node_id id, int round)
{
  (void)round;
  pass->values[id] = enclosure_nothing();
  pass->accelerations[id].step.base = 0;
  return true;
}

static bool advance(struct range_pass *pass, node_id id, int round)
{
  (void)round;
  struct enclosure next = next_value(pass, term_node(pass->term, id));
  bool covered = covers(&pass->values[id], &next);
  enclosure_join(&pass->values[id], &next);
  return !covered;
}

static bool give_up(struct range_pass *pass, node_id id, int round)
{
  (void)round;
  struct enclosure *value = &pass->values[id];
  const struct ir_arithmetic *arithmetic = &pass->term->arithmetic;
  value->specials = UINT8_MAX;
  enclosure_anything(value, NF_QUAD);
  value->bits = BITS_UNKNOWN;
  value->rounds_late = value->trimmed = arithmetic->may_fuse || arithmetic->excess_precision;
  value->pending = NF_HALF;
  return true;
}

/* What holds of the carry in any iteration, if all the carries were covered in the earlier ones. */
static struct enclosure required(const struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure first = carry_first_value(pass, node), need = next_value(pass, node);
  enclosure_join(&need, &first);
  struct offset step = pass->accelerations[id].step;
  if (step.base && !(need.specials & SPECIAL_UNDEFINED_ALONE)) {
    struct offset total = repeat_step(step, pass->term->loops.items[node->c].max_count);
    for (int run = 0; run < RUN_COUNT; run++)
      need.in[run] = interval_meet(need.in[run],
                                   interval_add(enclosure_as_summand(&first, run), total.in[run]));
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
static bool is_lost(struct range_pass *pass, node_id id, int round)
{
  (void)round;
  return !pass->ranged && isinf(pass->values[id].error);
}

static bool enlarge(struct range_pass *pass, node_id id, int round)
{
  struct enclosure *value = &pass->values[id];
  struct enclosure need = required(pass, id), old = *value;
  old.envelope = (struct envelope){ 0, old.error };
  /* No envelope is inducted, so the carry may have none that says more than its error. */
  if (covers(&old, &need) && value->envelope.floor >= value->error)
    return false;
  enclosure_join(value, &need);
  if (round >= EXACT_ROUNDS && is_lost(pass, id, round))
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

static double extent(const struct enclosure *value)
{
  return enclosure_hull(value).high - enclosure_hull(value).low;
}

/* Once the carries are known to be covered, what is required of them is true. */
static bool narrow(struct range_pass *pass, node_id id, int round)
{
  (void)round;
  struct enclosure *value = &pass->values[id];
  struct enclosure need = required(pass, id);
  double old_extent = extent(value), old_error = value->error;
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_meet(value->in[run], need.in[run]);
  value->error = lesser(value->error, need.error);
  value->envelope = (struct envelope){ 0, value->error };
  return extent(value) < WORTHWHILE_NARROWING * old_extent ||
         value->error < WORTHWHILE_NARROWING * old_error;
}

static void go_round(struct range_pass *pass, const struct loop_span *body)
{
  range_visit_span(pass, body->begin, body->end);
}

static void induct(struct range_pass *pass, const struct loop_span *body)
{
  for (int round = 0;; round++) {
    measure_steps(pass, body);
    if (!update_carries(pass, body, enlarge, round))
      break;
    bool spent = steps_taken(pass) > INDUCTION_STEPS;
    if (spent)
      update_carries(pass, body, give_up, round);
    go_round(pass, body);
    if (spent)
      return;
  }
  for (int round = 0; round < NARROWING_ROUNDS && steps_taken(pass) <= INDUCTION_STEPS; round++) {
    bool gained = update_carries(pass, body, narrow, round);
    go_round(pass, body);
    if (!gained)
      break;
    measure_steps(pass, body);
  }
}

/* Returns whether it has covered every iteration. */
static bool unroll(struct range_pass *pass, const struct loop_span *body, double count)
{
  for (int round = 0; round < count && update_carries(pass, body, advance, round); round++) {
    go_round(pass, body);
    if (steps_taken(pass) > 2 * (uint64_t)UNROLLING_STEPS ||
        (round >= GENTLE_ROUNDS && update_carries(pass, body, is_lost, round)))
      return false;
  }
  return true;
}

static void solve(struct range_pass *pass, const struct loop_span *body)
{
  const struct loop *loop = &pass->term->loops.items[body->loop];
  bool carries = update_carries(pass, body, clear, 0);
  uint64_t before = steps_taken(pass);
  if (before > INDUCTION_STEPS)
    update_carries(pass, body, give_up, 0);
  go_round(pass, body);
  if (!carries || before > INDUCTION_STEPS)
    return;

  double cost = (double)(steps_taken(pass) - before);
  bool is_short = (double)steps_taken(pass) + cost * loop->max_count <= UNROLLING_STEPS;
  if (!is_short || !unroll(pass, body, loop->max_count))
    induct(pass, body);
  if (loop->parent)
    measure_steps(pass, body);
}

/* Solves the OP_LOOP at this position of the cone, and returns the position after its body. */
static size_t visit_loop(struct range_pass *pass, size_t opening)
{
  const struct cone *cone = pass->cone;
  struct loop_span body = { term_node(pass->term, cone->nodes[opening])->a, opening + 1,
                            opening + 1 };
  while (body.end < cone->count && cone->nodes[body.end] < pass->term->loops.items[body.loop].end)
    body.end++;
  solve(pass, &body);
  return body.end;
}

void range_visit_span(struct range_pass *pass, size_t begin, size_t end)
{
  for (size_t at = begin; at < end;) {
    node_id id = pass->cone->nodes[at];
    pass->position = at;
    range_visit(pass, id);
    at = term_node(pass->term, id)->op == OP_LOOP ? visit_loop(pass, at) : at + 1;
  }
}
