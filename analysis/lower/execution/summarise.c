/* Summarising a loop of any length: guess what it changes and its count, then confirm both. */
#include "analysis/lower/execution/execution.h"
#include "analysis/lower/loops/hypothesis.h"
#include "analysis/lower/memory/checkpoint.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/state.h"

/* [loop-count] No run goes round more often than this, which would take years. */
#define MOST_ITERATIONS ((wide)1 << 56)

struct attempt {
  struct hypothesis hypothesis;
  struct checkpoint checkpoint;
  uint32_t outer_loop;
  bool outer_guessing;
  struct loop_pass pass;
  unsigned passes;
};

static void take_back(struct attempt *attempt)
{
  struct machine *machine = attempt->hypothesis.machine;
  states_free(machine, attempt->hypothesis.head);
  states_free(machine, attempt->pass.back);
  states_free(machine, attempt->pass.exits);
  attempt->hypothesis.head = attempt->pass.back = attempt->pass.exits = NULL;
  machine_rewind(machine, attempt->checkpoint);
  machine->loop = attempt->outer_loop;
  machine->guessing = attempt->outer_guessing;
}

/* Lowers the body. False if the pass changed what unknown code may know, which an earlier part of
   the body would see in the next iteration. */
static bool run_pass(struct attempt *attempt, bool guessing)
{
  struct hypothesis *hypothesis = &attempt->hypothesis;
  struct machine *machine = hypothesis->machine;
  take_back(attempt);
  machine->location = hypothesis->location;
  if (++attempt->passes > LIMIT_LOOP_PASSES)
    machine_fail(machine,
                 reason_new(machine, REASON_LOOP,
                            "this loop cannot be summarised: what it changes does not settle"));
  uint64_t oldest_escape = machine->oldest_escape;
  bool leaked = machine->leaked;
  machine->oldest_escape = UINT64_MAX;
  machine->guessing = guessing;
  hypothesis_assume(hypothesis);
  attempt->pass =
      (struct loop_pass){ hypothesis->header,
                          .end = hypothesis->head->cfg->blocks[hypothesis->header].loop_end };
  flow_pass(machine, &attempt->pass, state_fork(machine, hypothesis->head));
  bool settled = machine->oldest_escape >= hypothesis->born && leaked == machine->leaked;
  machine->oldest_escape =
      oldest_escape < machine->oldest_escape ? oldest_escape : machine->oldest_escape;
  return settled;
}

/* The count that a fact about every iteration that goes round suggests, if any. */
static const struct poly *count_from(struct hypothesis *hypothesis, const struct facts *fact)
{
  struct machine *machine = hypothesis->machine;
  struct arena *arena = machine->arena;
  const struct poly *start, *slope = poly_slope(arena, fact->poly, hypothesis->counter, &start);
  if (!hypothesis_is_invariant(hypothesis, slope) || !hypothesis_is_invariant(hypothesis, start) ||
      !slope->count)
    return NULL;
  if (!poly_is_constant(slope)) {
    bool falls = !fact->is_nonzero &&
                 prove_at_most(&machine->symbols, fact->rest, slope, poly_integer(arena, -1));
    return falls ? poly_offset(arena, start, 1) : NULL;
  }
  wide fall = -poly_constant_term(slope).numerator;
  if (fact->is_nonzero) {
    const struct poly *count = poly_scale(arena, start, rational_make(1, fall));
    return poly_is_integral(count) ? count : NULL;
  }
  return fall > 0 ? poly_offset(arena, symbol_floor(machine, start, fall), 1) : NULL;
}

/* The oldest fact is the loop's own test, as a rule. */
static const struct poly *guess_count(struct attempt *attempt)
{
  struct hypothesis *hypothesis = &attempt->hypothesis;
  const struct poly *count = NULL;
  for (const struct facts *fact = attempt->pass.back->facts;
       fact && fact != hypothesis->head->facts; fact = fact->rest) {
    const struct poly *own = count_from(hypothesis, fact);
    count = hypothesis_is_invariant(hypothesis, own) ? own : count;
  }
  return count;
}

/* Where integers move is settled first, since it decides which places in memory are fixed. */
static void guess(struct attempt *attempt)
{
  struct hypothesis *hypothesis = &attempt->hypothesis;
  do
    run_pass(attempt, true);
  while (attempt->pass.back && hypothesis_learn_integers(hypothesis, attempt->pass.back));
  if (attempt->pass.back) {
    hypothesis_learn_rest(hypothesis, attempt->pass.back);
    hypothesis->count = guess_count(attempt);
  }
  take_back(attempt);
}

/* [loop-count] That the counter is below the count in every iteration that goes round. */
static bool count_holds(struct attempt *attempt)
{
  struct hypothesis *hypothesis = &attempt->hypothesis;
  struct machine *machine = hypothesis->machine;
  const struct facts *facts = attempt->pass.back->facts;
  const struct poly *left =
      poly_subtract(machine->arena, hypothesis->count, hypothesis_iteration(hypothesis, 1));
  if (prove_nonnegative(&machine->symbols, facts, left))
    return true;
  for (const struct facts *fact = facts; fact && fact != hypothesis->head->facts; fact = fact->rest)
    if (!fact->is_nonzero && prove_at_most(&machine->symbols, facts, fact->poly, left))
      return true;
  return false;
}

static bool has_run_to_count(struct hypothesis *hypothesis, const struct state *exit)
{
  return prove_at_most(&hypothesis->machine->symbols, exit->facts, hypothesis->count,
                       hypothesis_iteration(hypothesis, 0));
}

static bool confirm(struct attempt *attempt)
{
  struct hypothesis *hypothesis = &attempt->hypothesis;
  bool guessing = attempt->outer_guessing, settled = run_pass(attempt, guessing);
  struct state *back = attempt->pass.back;
  if (back && !guessing) {
    if (hypothesis->count && !count_holds(attempt)) {
      hypothesis->count = NULL;
      return false;
    }
    bool learned = hypothesis_learn_integers(hypothesis, back);
    if (learned || hypothesis_learn_rest(hypothesis, back) || !settled)
      return false;
  }
  bool runs_to_count = true;
  for (const struct state *exit = attempt->pass.exits; exit; exit = exit->next)
    runs_to_count = runs_to_count && has_run_to_count(hypothesis, exit);
  return !hypothesis_close(hypothesis, back, runs_to_count);
}

static struct value at_count(struct hypothesis *hypothesis, struct value value,
                             const struct ir_type *type)
{
  struct machine *machine = hypothesis->machine;
  if ((value.kind != VALUE_POLY && value.kind != VALUE_POINTER_POLY) ||
      !poly_mentions(value.poly, hypothesis->counter))
    return value;
  const struct poly *poly =
      poly_substitute(machine->arena, value.poly, hypothesis->counter, hypothesis->count);
  if (!poly)
    return value;
  return value.kind == VALUE_POLY ? integer_of_poly(machine, poly, type)
                                  : pointer_at(value.ref, poly);
}

/* Where the loop ran to its end, the count takes the counter's place. */
static void leave(struct hypothesis *hypothesis, struct state *exit)
{
  if (!has_run_to_count(hypothesis, exit))
    return;
  for (uint32_t i = 0; i < exit->cfg->bank_sizes[BANK_STATE]; i++)
    exit->registers[i] = at_count(hypothesis, exit->registers[i], cfg_state_type(exit->cfg, i));
  for (size_t i = 0; i < hypothesis->slots.count; i++) {
    const struct slot *slot = &hypothesis->slots.items[i];
    if (!slot->object || slot->kind != SLOT_STEPPED)
      continue;
    struct value value = slot_read(hypothesis, slot, exit, NULL),
                 final = at_count(hypothesis, value, slot->type);
    if (!value_equal(value, final))
      slot_write(hypothesis, slot, exit, final);
  }
}

static bool only_pointers_step(const struct hypothesis *hypothesis)
{
  bool steps = false;
  for (size_t i = 0; i < hypothesis->slots.count; i++) {
    const struct slot *slot = &hypothesis->slots.items[i];
    if (slot->type->kind == IR_INTEGER)
      return false;
    steps |= slot->kind == SLOT_STEPPED;
  }
  return steps;
}

/* Whether the case is set apart by inputs that no precondition can name, such as a vector's ends.
 */
static bool case_is_nameless(const struct machine *machine)
{
  if (!machine->plan.facts)
    return false;
  FOR_EACH_SYMBOL (id, machine->plan.facts->poly) {
    const struct symbol *symbol = symbol_at(&machine->symbols, id);
    if (symbol->name || symbol->kind != SYMBOL_INPUT)
      return false;
  }
  return true;
}

/* [loop-count] No run leaves the loop. That is refused unless some arguments merely start a walk
   past its end. */
static void check_endless(struct attempt *attempt)
{
  struct hypothesis *hypothesis = &attempt->hypothesis;
  struct machine *machine = hypothesis->machine;
  bool for_some = attempt->pass.tested && hypothesis->entry->facts;
  if (for_some && (only_pointers_step(hypothesis) || case_is_nameless(machine)))
    return;
  machine_fail(machine,
               reason_new(machine, REASON_LOOP,
                          hypothesis->count || for_some
                              ? "for some arguments this loop's count wraps around; rule them "
                                "out with numfuzz_range or numfuzz_requires"
                              : "this loop may never end, so no limit of max-ops is enough"));
}

static void finish(struct attempt *attempt)
{
  struct hypothesis *hypothesis = &attempt->hypothesis;
  struct machine *machine = hypothesis->machine;
  struct term *term = machine->term;
  struct state *exits = attempt->pass.exits;
  machine->location = hypothesis->location;
  bool is_endless = !exits && attempt->pass.back && !machine->guessing;
  if (is_endless)
    check_endless(attempt);
  machine->loop = attempt->outer_loop;
  const struct poly *count =
      attempt->pass.back ? hypothesis->count : poly_integer(machine->arena, 0);
  const struct poly *bound =
      machine->guessing ? NULL : symbols_bound_above(machine, hypothesis->entry->facts, count);
  struct loop *loop = &term->loops.items[hypothesis->loop];
  loop->end = (node_id)term->nodes.count;
  loop->count = bound;
  if (bound && !poly_equal(bound, hypothesis->count))
    loop->facts =
        facts_with(machine->arena, loop->facts,
                   poly_subtract(machine->arena, bound, hypothesis_iteration(hypothesis, 0)));
  wide most = bound ? poly_maximum(&machine->symbols, hypothesis->entry->facts, count) : WIDE_MAX;
  loop->max_count =
      most == WIDE_MAX ? INFINITY : rational_to_double_up(rational_of(most < 0 ? 0 : most));
  term_stop_sharing(term, loop->begin);
  for (struct state *exit = exits; exit; exit = exit->next)
    leave(hypothesis, exit);
  /* With one way out, the guard says all that the path would. */
  if (exits && !exits->next)
    exits->path = hypothesis->entry->path;
  if (is_endless)
    state_halt(machine, hypothesis->entry);
  states_free(machine, attempt->pass.back);
  state_free(machine, hypothesis->head);
  state_free(machine, hypothesis->entry);
  flow_deliver_all(machine, exits);
}

/* The induction starts from 0 <= count. False if the loop was instead run once for each outcome of
   that test. */
static bool establish_start(struct hypothesis *hypothesis, bool may_fork)
{
  struct machine *machine = hypothesis->machine;
  const struct poly *count = hypothesis->count;
  if (!count || machine->guessing)
    return true;
  machine_split_symbols(machine, count);
  machine_split(machine, poly_offset(machine->arena, count, -1));
  machine_split(machine, count);
  if (prove_nonnegative(&machine->symbols, hypothesis->entry->facts, count))
    return true;
  node_id test = test_of_poly(machine, count, false);
  if (!may_fork || state_decide(machine, hypothesis->entry, test) >= 0) {
    hypothesis->count = NULL;
    return true;
  }
  struct state *other = state_branch(machine, hypothesis->entry, test);
  hypothesis->entry->facts = facts_with(machine->arena, hypothesis->entry->facts, count);
  loop_run(machine, hypothesis->header, other, false);
  loop_run(machine, hypothesis->header, hypothesis->entry, false);
  return false;
}

void loop_summarise(struct machine *machine, uint32_t header, struct state *state,
                    nf_location location, bool may_fork)
{
  unsigned nesting = 1;
  machine->location = location;
  for (uint32_t loop = machine->loop; loop; loop = machine->term->loops.items[loop].parent)
    if (++nesting > LIMIT_LOOP_NESTING)
      machine_fail(machine, reason_new(machine, REASON_LOOP,
                                       "loops of unknown length nest more than %d deep here",
                                       LIMIT_LOOP_NESTING));
  machine_split_path(machine, state, false);
  symbol_id counter =
      symbol_add(&machine->symbols, (struct symbol){ SYMBOL_COUNTER, .high = MOST_ITERATIONS });
  machine->symbols.list.items[counter].scope = counter;
  struct attempt *attempt = NEW(machine->arena, struct attempt, 1);
  *attempt = (struct attempt){ { machine, state, header, ++machine->stamps, counter,
                                 .location = location },
                               machine_checkpoint(machine),
                               machine->loop,
                               .outer_guessing = machine->guessing };
  guess(attempt);
  if (!establish_start(&attempt->hypothesis, may_fork))
    return;
  attempt->checkpoint = machine_checkpoint(machine);
  nf_location wraps_at = 0;
  while (!confirm(attempt))
    wraps_at = wraps_at ? wraps_at : machine->term->loops.items[attempt->hypothesis.loop].wraps_at;
  if (wraps_at)
    machine->term->loops.items[attempt->hypothesis.loop].wraps_at = wraps_at;
  finish(attempt);
}
