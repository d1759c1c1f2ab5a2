/* Moving states from block to block. Blocks run in order, so all the states that can reach one are
   there, and merged, before it runs. */
#include "analysis/lower/execution/execution.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/memory/merge.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/state.h"

static void push(struct state **list, struct state *state)
{
  state->next = *list;
  *list = state;
}

static bool leaves(const struct loop_pass *pass, uint32_t target)
{
  return pass && (target < pass->header || target >= pass->end);
}

static bool halts(const struct cfg *cfg, uint32_t target)
{
  return cfg->blocks[target].block->exit == IR_HALT;
}

void flow_deliver(struct machine *machine, struct state *state, uint32_t target)
{
  struct frame *frame = machine->frame;
  struct loop_pass *pass = frame->pass;
  state->target = target;
  if (halts(frame->cfg, target)) {
    state_halt(machine, state);
    state_free(machine, state);
  } else if (leaves(pass, target)) {
    push(&pass->exits, state);
  } else {
    push(pass && target == pass->header ? &pass->back : &frame->waiting[target], state);
  }
}

void flow_deliver_all(struct machine *machine, struct state *list)
{
  struct state *oldest_first = NULL;
  for (struct state *next; list; list = next) {
    next = list->next;
    push(&oldest_first, list);
  }
  for (struct state *next; oldest_first; oldest_first = next) {
    next = oldest_first->next;
    flow_deliver(machine, oldest_first, oldest_first->target);
  }
}

static void branch(struct machine *machine, struct state *state, const struct cfg_block *place)
{
  const struct frame *frame = machine->frame;
  struct value condition = *register_at(frame, state, place->block->value);
  node_id test = 0;
  int truth = condition.integer != 0;
  if (condition.kind != VALUE_INTEGER) {
    test = test_of_value(machine, state, condition, register_type(frame, place->block->value));
    truth = state_decide(machine, state, test);
  }
  for (unsigned i = 0; i < 2; i++)
    if (leaves(frame->pass, place->targets[i]) && !halts(frame->cfg, place->targets[i]))
      loop_note_exit(machine, state, test, truth == !i);
  if (truth < 0)
    flow_deliver(machine, state_branch(machine, state, test), place->targets[1]);
  flow_deliver(machine, state, place->targets[!truth]);
}

/* An aggregate is copied out while the callee's memory still lives. */
static void give_back(struct machine *machine, struct state *state, const struct ir_block *block)
{
  struct frame *frame = machine->frame;
  const struct ir_type *type = frame->cfg->function->result;
  state->result =
      block->value ? *register_at(frame, state, block->value) : (struct value){ VALUE_UNDEFINED };
  if (type_is_aggregate(type) && block->value && frame->destination.kind != VALUE_UNDEFINED)
    memory_copy(machine, state, frame->destination, state->result, value_integer(type->size), type);
  push(&frame->returned, state);
}

static void run_block(struct machine *machine, struct state *state, const struct cfg_block *place)
{
  const struct ir_block *block = place->block;
  execute_instructions(machine, state, block);
  if (block->location)
    machine->location = block->location;
  machine_check_budget(machine);
  if (!state->dead && block->exit == IR_HALT)
    state_halt(machine, state);
  if (state->dead)
    state_free(machine, state);
  else if (block->exit == IR_JUMP)
    flow_deliver(machine, state, place->targets[0]);
  else if (block->exit == IR_BRANCH)
    branch(machine, state, place);
  else if (block->exit == IR_RETURN)
    give_back(machine, state, block);
  else
    machine_fail(machine,
                 reason_new(machine, REASON_CONTROL_FLOW, "%s is not modelled", block->text));
}

void flow_run(struct machine *machine, uint32_t first, uint32_t end)
{
  struct frame *frame = machine->frame;
  const struct loop_pass *pass = frame->pass;
  machine->steps += (end - first) / 8;
  for (uint32_t position = first; position < end; position++) {
    struct state *state = frame->waiting[position];
    const struct cfg_block *place = &frame->cfg->blocks[position];
    if (!state)
      continue;
    frame->waiting[position] = NULL;
    if (pass && pass->abandoned) {
      states_free(machine, state);
      continue;
    }
    state = states_merge(machine, state, MERGE_AT_BLOCK, NULL);
    if (place->loop_end && !(pass && pass->header == position)) {
      loop_run(machine, position, state, true);
      position = place->loop_end - 1;
    } else {
      run_block(machine, state, place);
    }
  }
}

void flow_pass(struct machine *machine, struct loop_pass *pass, struct state *state)
{
  struct frame *frame = machine->frame;
  struct loop_pass *outer = frame->pass;
  frame->pass = pass;
  state->next = NULL;
  state->target = pass->header;
  frame->waiting[pass->header] = state;
  flow_run(machine, pass->header, pass->end);
  pass->back = states_merge(machine, pass->back, MERGE_AT_BLOCK, NULL);
  frame->pass = outer;
}
