/* Starting, stopping and budgeting a lowering. */
#include "analysis/lower/machine.h"
#include "analysis/term/verify.h"

/* Each level takes about a kilobyte of stack. */
enum { MAX_DEPTH = 2500, STEPS_PER_OPERATION = 16, SPARE_STEPS = 400000 };

struct machine *machine_new(struct arena *arena, struct arena *scratch, const struct ir_host *host,
                            const struct nf_options *options, struct ir_function *function,
                            const struct nf_contract *contract)
{
  struct machine *machine = NEW(arena, struct machine, 1);
  machine->arena = arena;
  machine->host = host;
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
      machine->parameters[i] = pristine_parameter(machine, i);
  return machine;
}

struct symbols *machine_symbols(struct machine *machine) { return &machine->symbols; }

enum nf_rounding machine_rounding(const struct machine *machine)
{
  bool dynamic = machine->body && machine->body->arithmetic.rounding_math;
  return dynamic && !machine->options->rounding_given ? NF_ANY_ROUNDING
                                                      : machine->options->rounding;
}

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
    value = pristine_load(machine, NULL, value, type);
  }
  return value.kind == VALUE_POLY ? value.poly : NULL;
}

struct vocabulary machine_vocabulary(struct machine *machine, double unit)
{
  return (struct vocabulary){ machine->arena, unit, own_name, machine };
}

const struct facts *machine_requirements(struct machine *machine)
{
  struct arena *arena = machine->arena;
  struct vocabulary words = machine_vocabulary(machine, 0);
  const struct facts *facts = NULL;
  for (size_t i = 0; machine->contract && i < machine->contract->requirement_count; i++) {
    const struct nf_requirement *requirement = &machine->contract->requirements[i];
    const struct poly *difference = bound_poly(&words, requirement->difference);
    if (requirement->comparison == NF_EQUAL)
      facts = facts_with(arena, facts, poly_negate(arena, difference));
    if (requirement->comparison == NF_UNEQUAL)
      facts = facts_with_nonzero(arena, facts, difference);
    else if (requirement->comparison == NF_ABOVE)
      facts = facts_with_positive(arena, facts, difference);
    else
      facts = facts_with(arena, facts, difference);
  }
  return facts;
}

const struct reason *reason_new(struct machine *machine, const char *key, const char *format, ...)
{
  struct reason *reason = NEW(machine->arena, struct reason, 1);
  va_list arguments;
  va_start(arguments, format);
  *reason =
      (struct reason){ key, arena_vformat(machine->arena, format, arguments), machine->location };
  va_end(arguments);
  machine->steps += 16;
  return reason;
}

void machine_fail(struct machine *machine, const struct reason *reason)
{
  machine->result.failure = *reason;
  longjmp(machine->stop, 1);
}

/* [cases] */
void machine_split(struct machine *machine, const struct poly *poly)
{
  struct symbols *symbols = &machine->symbols;
  if (!machine->plan.may_split || machine->guessing || !poly_at_entry(symbols, poly) ||
      prove_nonnegative(symbols, machine->plan.facts, poly) ||
      prove_at_most(symbols, machine->plan.facts, poly, poly_integer(machine->arena, -1)))
    return;
  machine->result.split = poly;
  longjmp(machine->stop, 1);
}

void machine_split_symbols(struct machine *machine, const struct poly *poly)
{
  if (!poly)
    return;
  FOR_EACH_SYMBOL (id, poly) {
    machine_split(machine, symbol_at(&machine->symbols, id)->split);
  }
}

void machine_split_path(struct machine *machine, const struct state *state, bool formulas)
{
  for (const struct path *path = state->path; path && !machine->guessing; path = path->rest) {
    const struct node *node = term_node(machine->term, path->test);
    node = node->op == OP_NOT ? term_node(machine->term, node->a) : node;
    if (formulas || node->op == OP_INTEGER_TEST)
      machine_split(machine, test_split(machine, path->test));
  }
}

uint64_t machine_check_budget(struct machine *machine)
{
  uint64_t operations = machine->plan.max_ops;
  operations = operations < UINT32_MAX / 4 ? operations : UINT32_MAX / 4;
  uint64_t limit = operations * STEPS_PER_OPERATION + SPARE_STEPS;
  uint64_t spent = machine->steps + machine->symbols.work;
  machine->result.out_of_budget = spent >= limit || machine->term->nodes.count > operations;
  if (machine->result.out_of_budget)
    machine_fail(machine, reason_new(machine, "max-ops",
                                     "the analysis stopped here, at its limit of max-ops=%llu",
                                     (unsigned long long)machine->plan.max_ops));
  return limit - spent;
}

void machine_descend(struct machine *machine)
{
  if (++machine->depth > MAX_DEPTH)
    machine_fail(machine, reason_new(machine, "depth",
                                     "calls and loops nest past the limit of %d here", MAX_DEPTH));
}

struct checkpoint machine_checkpoint(const struct machine *machine)
{
  return (struct checkpoint){ term_mark(machine->term), machine->loads.entries.count,
                              machine->reloads.count, machine->result.unmet.count };
}

void machine_rewind(struct machine *machine, struct checkpoint checkpoint)
{
  pristine_forget(machine, checkpoint.term.inputs);
  term_rewind(machine->term, checkpoint.term);
  memo_truncate(&machine->loads, checkpoint.loads);
  machine->reloads.count = checkpoint.reloads;
  machine->result.unmet.count = checkpoint.unmet;
}

static void begin(struct machine *machine, struct lower_plan plan)
{
  machine->plan = plan;
  machine->result = (struct lowered){ 0 };
  machine->term = term_new(machine->arena, &machine->symbols, machine->options);
  machine->term->facts = machine->term->grades->facts = plan.facts;
  machine->term->rounding = machine_rounding(machine);
  machine->term->parameter_count = machine->function->parameter_count;
  machine->term->arithmetic.rounding_math = true;
  memo_truncate(&machine->loads, 0);
  machine->frame = NULL;
  machine->location = machine->function->location;
  machine->steps = machine->symbols.work = 0;
  machine->depth = machine->loop = 0;
  machine->guessing = machine->leaked = machine->reads_bits = false;
  machine->summarise_long = plan.summarise_long;
  machine->globals_changed = machine->callers_changed = NULL;
  machine->written.count = machine->reloads.count = 0;
  for (uint32_t id = 1; id < machine->objects.count; id++) {
    struct object *object = object_at(machine, id);
    if (object_is_transient(object) && !object->is_free)
      object_free(machine, NULL, id);
    object->escaped = object->is_walked_by_bytes = false;
    object->stride = 0;
    object->initial.log = NULL;
    object->inputs.count = 0;
  }
}

/* Fresh memory that the value reaches is handed back, through the parameter if there is one. */
static void hand_back(struct machine *machine, const struct state *state, struct value value,
                      int parameter)
{
  struct object_list reached = { 0 };
  uint64_t receivers = parameter < 0 ? 0 : object_at(machine, value.ref)->receivers;
  effects_reach(machine, state, value, &reached);
  for (size_t i = 0; i < reached.count; i++) {
    struct object *object = object_at(machine, reached.items[i]);
    object->escaped = true;
    object->receivers |= object->kind == OBJECT_ALLOCATED ? receivers : 0;
    if (object->kind == OBJECT_ALLOCATED && object->parameter < 0)
      object->parameter = parameter;
  }
  machine_check_budget(machine);
}

static void collect_results(struct machine *machine, struct state *state, struct value returned,
                            const struct invocation *call)
{
  const struct ir_type *type = call->result;
  if (type_is_aggregate(type))
    results_of_memory(machine, state, call->destination.ref, -1);
  else if (type->kind == IR_POINTER)
    results_of_pointer(machine, returned, type, -1);
  else if (type_is_real(type))
    PUSH(machine->arena, machine->term->results,
         (struct result){ state_float(machine, state, returned), -1,
                          type->kind == IR_FLOAT ? type->format : NF_DOUBLE });
  for (uint32_t id = 1; id < machine->objects.count; id++)
    if (object_at(machine, id)->kind == OBJECT_ALLOCATED && object_at(machine, id)->escaped)
      hand_back(machine, state, value_pointer(id, 0), object_at(machine, id)->parameter);
  hand_back(machine, state, type_is_aggregate(type) ? call->destination : returned, -1);
  int pointer = -1;
  bool writes = false, several = false;
  for (uint32_t id = 1; id < machine->objects.count; id++) {
    struct object object = *object_at(machine, id);
    size_t before = machine->term->results.count;
    if (table_entry(state->table, id) &&
        (object.kind == OBJECT_CALLER || (object.kind == OBJECT_ALLOCATED && object.escaped)))
      results_of_memory(machine, state, id, object.parameter);
    for (int other = 0; table_entry(state->table, id) && other < MAX_RECEIVERS; other++)
      if (other != object.parameter && object.receivers & receiver_bit(other))
        results_of_memory(machine, state, id, other);
    if (object.kind != OBJECT_CALLER)
      continue;
    writes |= machine->term->results.count > before;
    several |= pointer >= 0 && pointer != object.parameter;
    pointer = object.parameter;
  }
  machine->result.assumes_no_alias = writes && several;
}

static void run(struct machine *machine)
{
  struct ir_function *function = machine->function;
  if (!machine->body)
    machine_fail(machine, reason_new(machine, "no-body", "its body cannot be read"));
  size_t count = function->parameter_count;
  struct value *arguments = NEW(machine->arena, struct value, count);
  const struct ir_type **types = NEW(machine->arena, const struct ir_type *, count);
  for (unsigned i = 0; i < count; i++) {
    types[i] = function->parameters[i].type;
    arguments[i] = types[i]->kind == IR_FLOAT ? pristine_parameter(machine, i)
                                              : pristine_pinned(machine, machine->parameters[i]);
  }
  struct invocation call = { function->name, arguments, types,
                             count,          function,  .result = function->result };
  if (type_is_aggregate(call.result))
    call.destination = value_pointer(object_new_local(machine, call.result), 0);
  struct state *state = state_new(
      machine, &(struct state){ .stamp = ++machine->stamps, .facts = machine->plan.facts });
  struct value returned =
      call_body(machine, state, shape_of(machine, function, machine->body), &call);
  machine->location = function->location;
  if (!state->dead)
    collect_results(machine, state, returned, &call);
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
