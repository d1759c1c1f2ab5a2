/* [unroll] A loop is run iteration by iteration for as long as constants count it and the budget
   allows. Otherwise that work is taken back, and the loop is summarised. */
#include "analysis/lower/execution/execution.h"
#include "analysis/lower/memory/checkpoint.h"
#include "analysis/lower/values/state.h"

enum {
  MAX_UNTESTED = 8,      /* Iterations in a row that meet no way out. */
  MAX_OPEN_EXITS = 1024, /* Iterations of a loop that may already have ended. */
  MAX_AIMLESS = 1 << 16, /* Iterations that bring the loop no nearer to its end. */
  MAX_SHORT = 16         /* Iterations of a loop that is unrolled even where long ones are not. */
};

/* The polynomial of a plain test of integers, or null. */
static const struct poly *integer_of_test(const struct term *term, node_id test)
{
  const struct node *node = term_node(term, test);
  if (node->op == OP_NOT)
    node = term_node(term, node->a);
  return node->op == OP_INTEGER_TEST ? term->integers.items[node->a].poly : NULL;
}

void loop_note_exit(struct machine *machine, const struct state *state, node_id test,
                    bool surely_leaves)
{
  struct loop_pass *pass = machine->frame->pass;
  pass->tested = true;
  pass->location = pass->location ? pass->location : machine->location;
  if (!pass->unrolling || pass->counted || surely_leaves)
    return;
  if (!test || term_known_truth(machine->term, test) >= 0) {
    pass->counted = true;
    pass->gap = machine->last_gap;
    return;
  }
  const struct poly *poly = integer_of_test(machine->term, test);
  if (poly && machine->plan.unroll_bounded) {
    wide low, high;
    poly_limits(&machine->symbols, state->facts, poly, &low, &high);
    pass->counted = poly_at_entry(&machine->symbols, poly) && high <= MAX_OPEN_EXITS;
    if (pass->counted)
      return;
  }
  machine_split(machine, test_split(machine, test));
  pass->abandoned = poly != NULL;
}

struct progress {
  uint64_t iterations, untested, aimless;
  uint64_t gap, steps; /* Of the iteration before. */
  size_t nodes;
};

/* Whether the iterations still to come, if they go on as the last one did, are too many. */
static bool is_too_long(struct machine *machine, const struct progress *before,
                        const struct loop_pass *pass, bool may_have_ended)
{
  uint64_t limit = machine->summarise_long ? MAX_SHORT
                   : may_have_ended        ? MAX_OPEN_EXITS
                                           : UINT64_MAX;
  if (before->iterations / 2 > limit || before->aimless > MAX_AIMLESS)
    return true;
  if (before->iterations & (before->iterations - 1) || before->gap <= pass->gap)
    return false;
  uint64_t whole = pass->gap / (before->gap - pass->gap);
  double left = (double)whole;
  size_t nodes = machine->term->nodes.count;
  return whole > limit ||
         left * (double)(machine->steps + machine->symbols.work - before->steps) >
             (double)machine_check_budget(machine) ||
         left * (double)(nodes - before->nodes) + (double)nodes > (double)machine->plan.max_ops;
}

static struct state *prepend(struct state *list, struct state *rest)
{
  struct state **end = &list;
  while (*end)
    end = &(*end)->next;
  *end = rest;
  return list;
}

void loop_run(struct machine *machine, uint32_t header, struct state *state, bool may_fork)
{
  machine_descend(machine);
  machine->result.has_loop = true;
  struct checkpoint checkpoint = machine_checkpoint(machine);
  struct state *entry = state_fork(machine, state), *exits = NULL;
  struct progress progress = { 0 };
  struct loop_pass pass;
  nf_location location = 0;
  bool too_long = false;
  for (;; progress.iterations++) {
    progress.steps = machine->steps + machine->symbols.work;
    progress.nodes = machine->term->nodes.count;
    pass = (struct loop_pass){ header, entry->cfg->blocks[header].loop_end, .unrolling = true };
    flow_pass(machine, &pass, state);
    exits = prepend(pass.exits, exits);
    location = location ? location : pass.location;
    state = pass.back;
    progress.untested = pass.tested ? 0 : progress.untested + 1;
    if (!state || pass.abandoned || (pass.tested && !pass.counted) ||
        progress.untested > MAX_UNTESTED)
      break;
    if ((too_long = is_too_long(machine, &progress, &pass, exits != NULL)))
      break;
    progress.aimless += pass.gap >= progress.gap;
    progress.gap = pass.gap;
  }
  if (state || pass.abandoned) {
    states_free(machine, state);
    states_free(machine, exits);
    machine_rewind(machine, checkpoint);
    location = location ? location : machine->location;
    if (too_long && !exits && !machine->result.too_long)
      machine->result.too_long = location;
    bool summarise_long = machine->summarise_long;
    machine->summarise_long |= too_long;
    loop_summarise(machine, header, entry, location, may_fork);
    machine->summarise_long = summarise_long;
  } else {
    state_free(machine, entry);
    flow_deliver_all(machine, exits);
  }
  machine->depth--;
}
