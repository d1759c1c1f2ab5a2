/* One lowering: the function is run on its inputs, and its results are collected. */
#include "analysis/bound/requirement.h"
#include "analysis/lower/execution/execution.h"
#include "analysis/lower/lower.h"
#include "analysis/lower/memory/inputs.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/memory/results.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/state.h"
#include "analysis/term/verify.h"

struct machine *machine_new(struct arena *arena, struct arena *scratch, const struct ir_host *host,
                            const struct nf_options *options, struct ir_function *function,
                            const struct nf_contract *contract)
{
  struct machine *machine = NEW(arena, struct machine, 1);
  machine->arena = arena;
  machine->host = host;
  machine->call_body = call_body;
  machine->options = options;
  machine->function = function;
  machine->contract = contract;
  machine->strict = options->strict || (contract && contract->strict);
  machine->body = host->body(function, true);
  machine->symbols = (struct symbols){ .arena = arena, .scratch = scratch };
  machine->parameters = NEW(arena, struct value, function->parameter_count);
  PUSH(arena, machine->objects, (struct object){ .parameter = -1 });
  for (unsigned i = 0; i < function->parameter_count; i++)
    if (function->parameters[i].type->kind != IR_FLOAT)
      machine->parameters[i] = input_parameter(machine, i);
  return machine;
}

struct symbols *machine_symbols(struct machine *machine) { return &machine->symbols; }

static const struct poly *own_name(void *context, const struct nf_name *name)
{
  struct machine *machine = context;
  if (name->parameter >= machine->function->parameter_count)
    return NULL;
  struct value value = machine->parameters[name->parameter];
  for (size_t i = 0; i < name->offset_count; i++) {
    if (!value_is_pointer(value))
      return NULL;
    value = pointer_offset(machine, value, value_integer(name->offsets[i]));
    int64_t offset = (int64_t)poly_constant_term(pointer_address(machine, value)).numerator,
            start = 0;
    struct layout layout = object_at(machine, value.ref)->layout;
    bool is_last = i + 1 == name->offset_count;
    const struct ir_type *type = is_last ? name->type : layout_next(layout, offset, &start);
    if (!type || type->kind != (is_last ? IR_INTEGER : IR_POINTER) ||
        layout_real_in(layout, offset, type->size, &start))
      return NULL;
    value = input_load(machine, NULL, value, type);
  }
  return value.kind == VALUE_POLY ? value.poly : NULL;
}

struct vocabulary machine_vocabulary(struct machine *machine, double unit)
{
  return (struct vocabulary){ machine->arena, unit, own_name, machine };
}

const struct facts *machine_requirements(struct machine *machine)
{
  const struct nf_contract *contract = machine->contract;
  struct vocabulary words = machine_vocabulary(machine, 0);
  return contract
             ? requirements_as_facts(&words, contract->requirements, contract->requirement_count)
             : NULL;
}

static void begin(struct machine *machine, struct lower_plan plan)
{
  machine->plan = plan;
  machine->result = (struct lowered){ 0 };
  machine->term = term_new(machine->arena, &machine->symbols, machine->options);
  machine->term->facts = plan.facts;
  grades_begin(machine->term->grades, plan.facts);
  machine->term->rounding = machine_rounding(machine);
  machine->term->parameter_count = machine->function->parameter_count;
  machine->term->arithmetic.rounding_math = true;
  memo_truncate(&machine->loads, 0);
  machine->frame = NULL;
  machine->location = machine->function->location;
  machine->steps = machine->symbols.work = 0;
  machine->depth = machine->loop = 0;
  machine->guessing = machine->leaked = machine->reads_bits = machine->has_unseen_memory = false;
  machine->summarise_long = plan.summarise_long;
  machine->globals_changed = machine->callers_changed = NULL;
  machine->written.count = machine->reloads.count = 0;
  for (uint32_t id = 1; id < machine->objects.count; id++) {
    struct object *object = object_at(machine, id);
    if (object_is_transient(object) && !object->is_free)
      object_free(machine, NULL, id);
    object->escaped = object->is_linked = object->is_walked_by_bytes = false;
    object->stride = 0;
    object->initial.log = NULL;
    object->inputs.count = 0;
  }
}

static void run(struct machine *machine)
{
  struct ir_function *function = machine->function;
  if (!machine->body)
    machine_fail(machine, reason_new(machine, REASON_NO_BODY, "its body cannot be read"));
  size_t count = function->parameter_count;
  struct value *arguments = NEW(machine->arena, struct value, count);
  const struct ir_type **types = NEW(machine->arena, const struct ir_type *, count);
  for (unsigned i = 0; i < count; i++) {
    types[i] = function->parameters[i].type;
    arguments[i] = types[i]->kind == IR_FLOAT ? input_parameter(machine, i)
                                              : input_pinned(machine, machine->parameters[i]);
  }
  struct invocation call = { function->name, arguments, types,
                             count,          function,  .result = function->result };
  if (type_is_aggregate(call.result))
    call.destination = value_pointer(object_new_local(machine, call.result), 0);
  struct state *state = state_new(
      machine, &(struct state){ .stamp = ++machine->stamps, .facts = machine->plan.facts });
  struct value returned =
      call_body(machine, state, cfg_of(machine, function, machine->body), &call);
  machine->location = function->location;
  if (!state->dead)
    results_collect(machine, state, returned, &call);
  /* Without -frounding-math, GCC may move a negation across a rounding. */
  if (machine->term->rounding != NF_NEAREST && !machine->term->arithmetic.rounding_math)
    machine->term->rounding = NF_ANY_ROUNDING;
  term_check(machine->term);
  machine->result.term = machine->term;
}

struct lowered lower(struct machine *machine, struct lower_plan plan)
{
  begin(machine, plan);
  if (!setjmp(machine->stop))
    run(machine);
  machine->result.steps = machine->steps + machine->symbols.work;
  machine->term = NULL;
  return machine->result;
}
