/* [backward-loop] The sweep over a loop. Each carry is given the size base + passes * slope, where
   the passes are those done (a forced carry) or those still to come (a linear one). Base and slope
   are guesses, and count only once one pass of the body has been shown to keep to them. */
#include "analysis/backward/sweep/sweep.h"
#include <string.h>

/* Rounds of guessing, and the first in which the guesses are widened. */
enum { MAX_ROUNDS = 5, WIDENING_ROUND = 2 };
enum { MAX_STEPS = 1 << 18, STEPS_PER_VERTEX = 16 };

/* The probe is a multiple of the largest rounding, between these two. If it can be, it is also
   within PROBE_EXACT of the smallest, which then adds to it exactly. */
#define PROBE_LEAST 0x1p8
#define PROBE_MOST 0x1p24
#define PROBE_EXACT 0x1p40
/* A size of this fraction of the probe is taken to hold the probe. */
#define PROBE_SEEN 0.75
/* Counts below this are kept as integers. */
#define MAX_COUNT 0x1p64

struct carry {
  node_id id;
  struct grade base, slope;
  struct grade size; /* Assumed before a pass; afterwards, what the pass makes of it. */
};

struct size_induction {
  struct sweep_solver *sweep;
  uint32_t loop;
  struct carry *carries;
  size_t count;
  const struct poly *passes; /* In the assumption; null if their number has no limit. */
  /* In every pass, and in all but the last. */
  const struct facts *facts, *round_facts;
  void (*pass)(struct size_induction *);
};

static const struct loop *loop_at(const struct sweep_solver *sweep, uint32_t loop)
{
  return &sweep->graph->term->loops.items[loop];
}

/* Null if there is none. */
static const struct poly *last_counter(const struct sweep_solver *sweep, uint32_t loop)
{
  const struct loop *fold = loop_at(sweep, loop);
  if (fold->count || !(fold->max_count < MAX_COUNT))
    return fold->count;
  return poly_integer(sweep->graph->term->arena, (wide)ceil(fold->max_count));
}

/* Whether the size holds an integer that varies in the loop `first` or a later one. */
static bool varies(const struct sweep_solver *sweep, struct grade size, uint32_t first)
{
  const struct symbols *symbols = sweep->grades->symbols;
  if (grade_is_constant(size))
    return false;
  struct pieces pieces = grade_pieces(sweep->grades, size);
  for (unsigned i = 0; i < pieces.count; i++)
    if (first < sweep->graph->term->loops.count &&
        poly_scope(symbols, pieces.items[i]) >= loop_at(sweep, first)->counter)
      return true;
  return false;
}

struct grade sweep_over_loops(struct sweep_solver *sweep, struct grade size, uint32_t first)
{
  const struct term *term = sweep->graph->term;
  for (size_t loop = term->loops.count; loop-- > first && !grade_is_constant(size);) {
    const struct poly *last = last_counter(sweep, (uint32_t)loop),
                      *zero = poly_integer(term->arena, 0);
    symbol_id counter = term->loops.items[loop].counter;
    struct grade over =
        grade_over(sweep->grades, size, counter, zero,
                   poly_offset(term->arena, last, sweep->going_round[loop] ? -1 : 0));
    /* A run may skip a loop that is not open, and its count may then be below zero. */
    size = sweep->open[loop] ? over
                             : grade_max(sweep->grades, over,
                                         grade_substitute(sweep->grades, size, counter, zero));
  }
  return varies(sweep, size, first) ? grade_of(grade_limit(sweep->grades, size)) : size;
}

static struct grade size_after(struct grades *grades, const struct carry *carry,
                               const struct poly *passes)
{
  return grade_add(grades, carry->base, grade_times(grades, carry->slope, passes));
}

/* The pieces of a size that are at least `threshold` whatever the integers, less `taken`. */
static struct grade remainder_of(struct grades *grades, struct grade size, double threshold,
                                 const struct poly *taken)
{
  if (!grade_is_finite(size))
    return size;
  struct pieces pieces = grade_pieces(grades, size);
  unsigned count = 0;
  for (unsigned i = 0; i < pieces.count; i++)
    if (!pieces.items[i] ||
        rational_to_double_up(poly_constant_term(pieces.items[i])) * GRADE_SCALE >= threshold)
      pieces.items[count++] = poly_subtract(grades->symbols->arena, pieces.items[i], taken);
  return grade_from_pieces(grades, pieces.items, count);
}

/* A base or slope that covers the size. It is the same in every pass. */
static struct grade guess_from(const struct size_induction *induction, struct grade size)
{
  struct sweep_solver *sweep = induction->sweep;
  grades_assume(sweep->grades, induction->round_facts);
  size = sweep_over_loops(sweep, size, induction->loop);
  grades_assume(sweep->grades, induction->facts);
  return sweep_restate(sweep, size);
}

static double probe_size(const struct sweep_solver *sweep)
{
  const struct graph *graph = sweep->graph;
  if (sweep->problem->scaling || graph->largest_cost == 0)
    return PROBE_MOST * GRADE_SCALE;
  double exact = fmin(PROBE_MOST * graph->largest_cost, PROBE_EXACT * graph->smallest_cost);
  return ldexp(1, ilogb(fmax(PROBE_LEAST * graph->largest_cost, exact)));
}

/* A size too large for anything else to hide shows what one pass adds. */
static void guess_slopes(struct size_induction *induction)
{
  struct sweep_solver *sweep = induction->sweep;
  double probe = probe_size(sweep);
  for (size_t i = 0; i < induction->count; i++)
    induction->carries[i].size = grade_of(probe);
  induction->pass(induction);
  const struct poly *taken = grade_pieces(sweep->grades, grade_of(probe)).items[0];
  for (size_t i = 0; i < induction->count; i++) {
    struct carry *carry = &induction->carries[i];
    struct grade added = remainder_of(sweep->grades, carry->size, PROBE_SEEN * probe, taken);
    carry->slope = guess_from(induction, added);
  }
}

/* Raises the base to what the pass asked for; later rounds also allow for carries that feed each
   other, and for sizes that only tend to their limit. */
static void weaken(struct size_induction *induction, struct carry *carry, const struct poly *passes,
                   unsigned round)
{
  struct grades *grades = induction->sweep->grades;
  struct grade growth = grade_times(grades, carry->slope, passes);
  if (grade_is_finite(growth)) {
    struct grade rest =
        remainder_of(grades, carry->size, -INFINITY, grade_pieces(grades, growth).items[0]);
    rest = guess_from(induction, rest);
    carry->base =
        grade_max(grades, carry->base, grade_scale(grades, rest, round >= WIDENING_ROUND ? 2 : 1));
  }
  grades_assume(grades, induction->facts);
  for (size_t i = 0; round >= WIDENING_ROUND && i < induction->count; i++)
    carry->slope = grade_max(grades, carry->slope, induction->carries[i].slope);
}

static bool step_holds(struct size_induction *induction, unsigned round)
{
  struct grades *grades = induction->sweep->grades;
  const struct poly *next = poly_offset(grades->symbols->arena, induction->passes, 1);
  bool holds = true;
  for (size_t i = 0; i < induction->count; i++) {
    struct carry *carry = &induction->carries[i];
    grades_assume(grades, induction->round_facts);
    carry->size = sweep_over_loops(induction->sweep, carry->size, induction->loop + 1);
    struct grade allowed = size_after(grades, carry, next);
    if (!grade_is_finite(allowed) || !grade_at_most(grades, carry->size, allowed)) {
      weaken(induction, carry, next, round);
      holds = false;
    }
  }
  return holds;
}

/* The assumptions are made under `facts`. Only the pass that bears them out leaves its bounds. */
static void prove(struct size_induction *induction, const struct facts *facts)
{
  struct sweep_solver *sweep = induction->sweep;
  const struct term *term = sweep->graph->term;
  size_t bytes = term->parameter_count * sizeof(struct grade);
  const struct grade *before = arena_copy(term->arena, sweep->outcome.bounds, bytes, 1);
  if (induction->count)
    guess_slopes(induction);
  for (unsigned round = 0; round < MAX_ROUNDS && !sweep_failed(sweep); round++) {
    if (sweep->steps > MAX_STEPS + STEPS_PER_VERTEX * sweep->graph->used.count)
      sweep_fail(sweep, CONFLICT_BUDGET, loop_at(sweep, induction->loop)->begin, 0);
    if (bytes)
      memcpy(sweep->outcome.bounds, before, bytes);
    grades_assume(sweep->grades, facts);
    for (size_t i = 0; i < induction->count; i++)
      induction->carries[i].size =
          size_after(sweep->grades, &induction->carries[i], induction->passes);
    induction->pass(induction);
    if (step_holds(induction, round))
      return;
  }
  sweep_fail(sweep, CONFLICT_GROWTH, loop_at(sweep, induction->loop)->begin, 0);
}

static struct size_induction begin_induction(struct sweep_solver *sweep, uint32_t loop,
                                             enum move_type type)
{
  struct arena *arena = sweep->graph->term->arena;
  const node_list *carries = &sweep->graph->bodies[loop].carries;
  const struct loop *fold = loop_at(sweep, loop);
  struct size_induction induction = { .sweep = sweep, .loop = loop, .facts = fold->facts };
  induction.carries = NEW(arena, struct carry, carries->count);
  for (size_t i = 0; i < carries->count; i++) {
    node_id id = carries->items[i];
    if (sweep->types[id] == type && !sweep_pins(sweep, id))
      induction.carries[induction.count++].id = id;
  }
  const struct poly *left =
      poly_subtract(arena, last_counter(sweep, loop), poly_symbol(arena, fold->counter));
  induction.passes =
      type == MOVE_FORCED ? poly_symbol(arena, fold->counter) : poly_offset(arena, left, -1);
  induction.round_facts =
      left ? facts_with(arena, fold->facts, poly_offset(arena, left, -1)) : fold->facts;
  return induction;
}

static bool is_initial(const struct link *link) { return link->role == ROLE_ARM && !link->side; }

/* Of a forced carry's initial value, or of its next one. */
static struct grade arm_size(const struct sweep_solver *sweep, node_id carry, bool initial)
{
  FOR_EACH_LINK (link, sweep->graph, carry)
    if (is_initial(link) == initial)
      return link_size(sweep, link);
  return GRADE_ZERO;
}

static void forced_pass(struct size_induction *induction)
{
  struct sweep_solver *sweep = induction->sweep;
  grades_assume(sweep->grades, induction->facts);
  for (size_t i = 0; i < induction->count; i++)
    sweep->sizes[induction->carries[i].id] = induction->carries[i].size;
  sweep_forced_body(sweep, induction->loop);
  for (size_t i = 0; i < induction->count; i++)
    induction->carries[i].size = arm_size(sweep, induction->carries[i].id, false);
}

void sweep_forced_loop(struct sweep_solver *sweep, uint32_t loop)
{
  const struct facts *outer = sweep->grades->facts;
  struct size_induction induction = begin_induction(sweep, loop, MOVE_FORCED);
  induction.pass = forced_pass;
  for (size_t i = 0; i < induction.count; i++)
    induction.carries[i].base = arm_size(sweep, induction.carries[i].id, true);
  sweep->open[loop] = true;
  prove(&induction, induction.facts);
  sweep->open[loop] = false;
  grades_assume(sweep->grades, outer);
}

/* Puts the carries' sizes as demands on their initial values, or on their next ones. */
static void demand_arms(struct size_induction *induction, bool initial)
{
  struct sweep_solver *sweep = induction->sweep;
  const node_list *carries = &sweep->graph->bodies[induction->loop].carries;
  for (size_t i = 0, linear = 0; i < carries->count; i++) {
    node_id id = carries->items[i];
    struct grade size = GRADE_ZERO;
    if (linear < induction->count && induction->carries[linear].id == id)
      size = sweep_restate(sweep, induction->carries[linear++].size);
    FOR_EACH_LINK (link, sweep->graph, id)
      if (is_initial(link) == initial)
        sweep_demand(sweep, id, link, size);
  }
}

static void collect_demands(struct size_induction *induction)
{
  struct sweep_solver *sweep = induction->sweep;
  sweep_demand_body(sweep, induction->loop);
  for (size_t i = 0; i < induction->count; i++) {
    induction->carries[i].size = sweep->sizes[induction->carries[i].id];
    sweep->sizes[induction->carries[i].id] = GRADE_ZERO;
  }
}

static void demand_pass(struct size_induction *induction)
{
  grades_assume(induction->sweep->grades, induction->round_facts);
  demand_arms(induction, false);
  collect_demands(induction);
}

/* Uses after the loop see its last pass, and the carries' next values all the others. */
void sweep_demand_loop(struct sweep_solver *sweep, uint32_t loop)
{
  struct grades *grades = sweep->grades;
  const struct facts *outer = grades->facts;
  if (!sweep->entered[loop] && !sweep->graph->bodies[loop].revisited)
    return;
  struct size_induction induction = begin_induction(sweep, loop, MOVE_LINEAR);
  induction.pass = demand_pass;
  grades_assume(grades, induction.facts);
  sweep->open[loop] = true;
  collect_demands(&induction);
  for (size_t i = 0; i < induction.count; i++)
    induction.carries[i].base = sweep_over_loops(sweep, induction.carries[i].size, loop);

  sweep->going_round[loop] = true;
  prove(&induction, induction.round_facts);
  sweep->going_round[loop] = sweep->open[loop] = false;

  grades_assume(grades, induction.facts);
  for (size_t i = 0; i < induction.count; i++)
    induction.carries[i].size =
        size_after(grades, &induction.carries[i], last_counter(sweep, loop));
  grades_assume(grades, outer);
  demand_arms(&induction, true);
  sweep->entered[loop] = false;
}
