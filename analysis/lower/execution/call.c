/* Calls: a visible body runs in its caller's context; anything else is known by its contract, or
   not at all. */
#include "analysis/lower/calls/calls.h"
#include "analysis/lower/execution/execution.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/memory/merge.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/state.h"
#include <string.h>

enum { NEAR_ARGUMENTS = 6 };

struct cfg *cfg_of(struct machine *machine, struct ir_function *function,
                   const struct ir_body *body)
{
  struct memo_key key = memo_key_of(MEMO_CFG, 0, body);
  const struct memo_entry *known = memo_find(&machine->lasting, &key);
  if (known)
    return *(struct cfg *const *)known->detail;
  struct cfg **cfg = NEW(machine->arena, struct cfg *, 1);
  *cfg = cfg_new(machine->arena, function, body);
  memo_add(machine->arena, &machine->lasting, key, value_integer(0), cfg);
  return *cfg;
}

/* A callee may be inlined, and so compiled under its caller's options. */
static void adopt_arithmetic(struct machine *machine, struct frame *frame)
{
  const struct ir_arithmetic *own = &frame->cfg->body->arithmetic;
  struct ir_arithmetic *all = &machine->term->arithmetic;
  frame->unsafe_flag =
      own->unsafe_flag || !frame->caller ? own->unsafe_flag : frame->caller->unsafe_flag;
  all->may_fuse |= own->may_fuse;
  all->excess_precision |= own->excess_precision;
  all->flushes_subnormals |= own->flushes_subnormals;
  all->rounding_math &= own->rounding_math;
}

static void limit_recursion(struct machine *machine, struct frame *frame)
{
  const struct frame *before = frame->caller;
  for (; before && before->cfg != frame->cfg; before = before->caller)
    machine->steps++;
  frame->open_recursion =
      before ? before->open_recursion + (frame->path_length > before->path_length) : 0;
  if (frame->open_recursion > LIMIT_OPEN_RECURSION)
    machine_fail(
        machine,
        reason_new(machine, REASON_RECURSION,
                   "'%s' calls itself to a depth that is not a constant; write it as a loop",
                   frame->cfg->function->name));
}

static struct frame *frame_new(struct machine *machine, struct cfg *cfg, const struct state *state)
{
  struct frame *frame = cfg->free_frames;
  if (frame) {
    cfg->free_frames = frame->caller;
  } else {
    frame = NEW(machine->arena, struct frame, 1);
    frame->values = NEW(machine->arena, struct value, cfg->bank_sizes[BANK_FRAME]);
    frame->waiting = NEW(machine->arena, struct state *, cfg->block_count);
  }
  frame->caller = machine->frame;
  frame->cfg = cfg;
  frame->returned = NULL;
  frame->locals.count = 0;
  frame->path_length = state->path ? state->path->length : 0;
  adopt_arithmetic(machine, frame);
  limit_recursion(machine, frame);
  return frame;
}

static struct value new_local(struct machine *machine, struct frame *frame,
                              const struct ir_type *type)
{
  uint32_t object = object_new_local(machine, type);
  PUSH(machine->arena, frame->locals, object);
  return value_pointer(object, 0);
}

static struct value argument_for(struct machine *machine, struct state *state,
                                 const struct invocation *call, size_t index,
                                 const struct ir_type *type)
{
  struct frame *frame = machine->frame;
  if (!frame->caller)
    return call->arguments[index];
  const struct ir_type *given = index < call->count ? call->types[index] : NULL;
  if (given && type_is_aggregate(type)) {
    struct value copy = new_local(machine, frame, type);
    memory_copy(machine, state, copy, call->arguments[index], value_integer(type->size), type);
    return copy;
  }
  if (given && given->kind == IR_INTEGER && type->kind == IR_INTEGER)
    return integer_convert(machine, state, call->arguments[index], given, type);
  if (given && given->kind == type->kind &&
      (type->kind != IR_FLOAT || given->format == type->format))
    return call->arguments[index];
  return value_because(reason_new(machine, REASON_UNSUPPORTED,
                                  "the arguments of this call do not match '%s'", call->name));
}

static void enter(struct machine *machine, struct state *state, const struct invocation *call)
{
  struct frame *frame = machine->frame;
  const struct cfg *cfg = frame->cfg;
  machine->steps += STEPS_PER_RECORD + 4 * cfg->addresses.count;
  for (size_t i = 0; i < cfg->addresses.count; i++) {
    ir_ref ref = cfg->addresses.items[i];
    const struct ir_register *address = &cfg->body->registers[ref];
    struct value value =
        address->kind == IR_ADDRESS_OF_LOCAL
            ? new_local(machine, frame, address->local)
            : value_pointer(object_of_global(machine, address->global), address->integer);
    *register_at(frame, state, ref) = value;
  }
  for (size_t i = 0; i < cfg->function->parameter_count; i++) {
    const struct ir_parameter *parameter = &cfg->function->parameters[i];
    struct value value = argument_for(machine, state, call, i, parameter->type);
    if (parameter->to)
      *register_at(frame, state, parameter->to) = value;
  }
  for (size_t i = cfg->function->parameter_count; i < call->count; i++)
    value_escape(machine, call->arguments[i]);
}

struct value call_body(struct machine *machine, struct state *state, struct cfg *cfg,
                       const struct invocation *call)
{
  nf_location location = machine->location;
  if (cfg->irreducible)
    machine_fail(machine, reason_new(machine, REASON_CONTROL_FLOW,
                                     "'%s' jumps into the middle of a loop", call->name));
  machine_descend(machine);
  struct frame *frame = machine->frame = frame_new(machine, cfg, state);
  frame->destination = call->destination;
  struct state *inner = state_new(machine, state);
  inner->cfg = cfg;
  inner->registers = registers_new(machine, cfg);
  enter(machine, inner, call);
  frame->waiting[0] = inner;
  flow_run(machine, 0, cfg->block_count);
  const struct ir_type *type = cfg->function->result;
  inner = states_merge(machine, frame->returned, MERGE_AT_RETURN,
                       type->kind == IR_VOID || type_is_aggregate(type) ? NULL : type);
  for (size_t i = frame->locals.count; i--;)
    object_free(machine, inner, frame->locals.items[i]);
  struct state outer = *state;
  if (inner) {
    *state = *inner;
    state_free(machine, inner);
  }
  state->dead = !inner;
  state->target = outer.target;
  state->cfg = outer.cfg;
  state->registers = outer.registers;
  machine->frame = frame->caller;
  frame->caller = cfg->free_frames;
  cfg->free_frames = frame;
  machine->location = location;
  machine->depth--;
  if (call->result->kind != type->kind ||
      (type->kind == IR_FLOAT && call->result->format != type->format))
    return value_because(reason_new(machine, REASON_UNSUPPORTED,
                                    "the result of this call does not match '%s'", call->name));
  return state->result;
}

static struct value dispatch(struct machine *machine, struct state *state, struct invocation *call,
                             struct value callee)
{
  struct ir_function *function = callee.kind == VALUE_FUNCTION ? callee.function : NULL;
  const struct nf_contract *contract = function                        ? function->contract
                                       : callee.kind == VALUE_CONTRACT ? callee.contract
                                                                       : NULL;
  struct value result;
  call->function = function;
  call->name = function ? function->name : "the function pointer";
  const struct ir_body *body =
      function && !(contract && contract->trusted) ? machine->host->body(function, false) : NULL;
  bool may_be_known = function && function->library_name && !nf_contract_claims(contract);
  if (!body)
    call_note_types(machine, call);
  if (contract)
    call_preconditions(machine, state, call, contract, !body && !may_be_known);
  if (may_be_known && call_library(machine, state, call, &result))
    return result;
  if (body)
    return call_body(machine, state, cfg_of(machine, function, body), call);
  if (nf_contract_claims(contract))
    return call_by_contract(machine, state, call, contract);
  const struct reason *reason =
      function ? reason_new(
                     machine, REASON_UNKNOWN_CALL,
                     "'%s' has neither a visible body nor a contract; declare one on its prototype",
                     function->name)
               : reason_new(
                     machine, REASON_UNKNOWN_CALL,
                     "this calls through a pointer that has no contract; declare one on its type");
  return call_unknown(machine, state, call, reason, !function || !function->is_pure);
}

struct value call_instruction(struct machine *machine, struct state *state,
                              const struct ir_instruction *instruction)
{
  static const struct ir_type nothing = { .kind = IR_VOID };
  const struct frame *frame = machine->frame;
  size_t count = instruction->argument_count;
  struct value near_arguments[NEAR_ARGUMENTS];
  const struct ir_type *near_types[NEAR_ARGUMENTS];
  struct value *arguments =
      count <= NEAR_ARGUMENTS ? near_arguments : NEW(machine->arena, struct value, count);
  const struct ir_type **types =
      count <= NEAR_ARGUMENTS ? near_types : NEW(machine->arena, const struct ir_type *, count);
  for (size_t i = 0; i < count; i++) {
    arguments[i] = *register_at(frame, state, instruction->arguments[i]);
    types[i] = register_type(frame, instruction->arguments[i]);
  }
  struct invocation call = { .arguments = arguments,
                             .types = types,
                             .count = count,
                             .result = instruction->to ? register_type(frame, instruction->to)
                                                       : &nothing };
  if (instruction->opcode == IR_UNKNOWN)
    return call_unknown(
        machine, state, &call,
        reason_new(machine, REASON_UNSUPPORTED, "%s is not modelled", instruction->text),
        instruction->touches_memory);
  if (instruction->type && !instruction->to)
    call.result = instruction->type;
  if (instruction->b)
    call.destination = *register_at(frame, state, instruction->b);
  return dispatch(machine, state, &call, *register_at(frame, state, instruction->a));
}
