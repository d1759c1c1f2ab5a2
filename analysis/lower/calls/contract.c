/* [call-contract] A call that is known by its contract: what it reads, and what it gives back. Such
 * a callee is taken to write only globals and what it is handed. */
#include "analysis/bound/form.h"
#include "analysis/lower/calls/calls.h"
#include "analysis/lower/calls/site.h"
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"

static struct grade grade_of_claim(struct site *site, const struct nf_claim *claim, double unit)
{
  struct machine *machine = site->machine;
  double down, up;
  if (!claim->bound)
    return GRADE_INFINITE;
  if (bound_constant(claim->bound, unit, &down, &up))
    return grade_of(up);
  struct pieces pieces =
      bound_pieces(&(struct vocabulary){ machine->arena, unit, site_integer, site }, claim->bound);
  for (unsigned i = 0; i < pieces.count; i++) {
    pieces.items[i] = symbols_bound_above(machine, site->state->facts, pieces.items[i]);
    if (machine->loop) /* [cases] A negative bound counts as zero, which is no line. */
      machine_split(machine, poly_clear_denominators(machine->arena, pieces.items[i]));
  }
  return pieces.count ? grade_from_pieces(machine->term->grades, pieces.items, pieces.count)
                      : GRADE_INFINITE;
}

/* The pointers that the callee may write through, and one object that each reaches. */
struct output {
  int parameter;
  uint32_t object;
};

struct outputs {
  LIST(struct output) list;
  bool follow_unseen; /* It may write through pointers that an earlier callee set. */
  bool aliased;       /* Another argument reaches one of them too, which its proof ruled out. */
};

static struct outputs find_outputs(struct site *site)
{
  struct machine *machine = site->machine;
  const struct invocation *call = site->call;
  struct outputs outputs = { 0 };
  struct object_list *reached = NEW(machine->arena, struct object_list, call->count);
  for (size_t i = 0; i < call->count && !(call->function && call->function->is_pure); i++) {
    const struct ir_type *type = site_parameter_type(site, i);
    bool is_code = type->kind == IR_POINTER && type->element && type->element->kind == IR_CODE;
    if (call->types[i]->kind != IR_POINTER || is_code)
      continue;
    if (!effects_reach(machine, site->state, call->arguments[i], &reached[i]) &&
        (!type->to_const || layout_points_to_numbers(type->element, true)))
      pointer_is_writable(machine, site->state, value_because(NULL));
    for (size_t j = 0; j < reached[i].count; j++) {
      const struct object *object = object_at(machine, reached[i].items[j]);
      bool is_direct =
          value_is_pointer(call->arguments[i])
              ? j == 0
              : !layout_may_hold((struct layout){ type->element, true }, call->types[i]);
      bool read_only = is_direct ? type->to_const || type_is_aggregate(type) : object->to_const;
      read_only = read_only && !effects_lead_back(machine, site->state, reached[i].items[j]);
      outputs.follow_unseen |=
          object->kind != OBJECT_GLOBAL &&
          effects_may_hold_unseen_pointers(machine, site->state, reached[i].items[j]) &&
          layout_points_to_numbers(object->layout.type, true);
      if (!read_only && object->kind != OBJECT_CONSTANT)
        PUSH(machine->arena, outputs.list, (struct output){ (int)i, reached[i].items[j] });
    }
  }
  for (size_t k = 0; k < outputs.list.count; k++)
    for (size_t i = 0; i < call->count; i++)
      for (size_t j = type_is_aggregate(site_parameter_type(site, i));
           j < reached[i].count && (int)i != outputs.list.items[k].parameter; j++)
        outputs.aliased |=
            effects_may_share(machine, reached[i].items[j], outputs.list.items[k].object);
  return outputs;
}

static struct call describe(struct site *site)
{
  struct machine *machine = site->machine;
  size_t count = site->call->count;
  struct grade *sensitivity = NEW(machine->arena, struct grade, count),
               *backward = NEW(machine->arena, struct grade, count);
  double *input_grades = NEW(machine->arena, double, count), up;
  struct call call = { site->call->name,
                       site->contract,
                       -1,
                       ++machine->sites,
                       .sensitivity = sensitivity,
                       .backward = backward,
                       .input_grades = input_grades };
  for (size_t i = 0; i < count; i++) {
    const struct nf_parameter *parameter = nf_contract_parameter(site->contract, i);
    double unit = unit_of_type(machine, site_parameter_type(site, i));
    sensitivity[i] = grade_of_claim(site, &parameter->sensitivity, unit);
    call.has_backward |= parameter->linear.text != NULL;
    if (parameter->linear.text)
      backward[i] = grade_of_claim(site, &parameter->linear, unit);
    if (parameter->input_grade.bound)
      bound_constant(parameter->input_grade.bound, unit, &input_grades[i], &up);
  }
  return call;
}

/* Registers one kind of result, and returns its number in the term. */
static uint32_t add_call(struct site *site, struct call call, int output,
                         const struct ir_type *type)
{
  struct machine *machine = site->machine;
  struct grade *errors = NEW(machine->arena, struct grade, NF_ERROR_KINDS);
  for (unsigned kind = 0; kind < NF_ERROR_KINDS; kind++) {
    const struct nf_claim *claim =
        &nf_contract_parameter(site->contract, (size_t)output)->errors[kind];
    errors[kind] = grade_of_claim(site, claim->text ? claim : &site->contract->errors[kind],
                                  unit_of_type(machine, type));
  }
  call.output = output;
  call.errors = errors;
  PUSH(machine->arena, machine->term->calls, call);
  return (uint32_t)machine->term->calls.count - 1;
}

static struct value result_value(struct site *site, uint32_t call, node_id arguments,
                                 const struct ir_type *type)
{
  struct machine *machine = site->machine;
  if (type->kind != IR_FLOAT)
    return value_unknown(
        machine, type,
        reason_new(
            machine, REASON_UNKNOWN_CALL,
            "the contract of '%s' does not say that both runs get the same status or count from it",
            site->call->name));
  /* [finite] Only a strict claim covers the invalid operations that an infinity may lead to. */
  const struct call *callee = &machine->term->calls.items[call];
  const struct nf_range *range = &callee->contract->returns;
  bool ranged = callee->output < 0 && range->declared;
  bool unbounded = !ranged || range->low.kind != NF_FINITE || range->high.kind != NF_FINITE;
  uint8_t flags = NODE_FOREIGN | (unbounded && machine->strict ? NODE_MAYBE_INFINITE : 0);
  machine->term->hides_infinity |= unbounded;
  machine->term->hides_nan |= !ranged;
  return value_node(
      VALUE_FLOAT,
      term_append(machine->term, (struct node){ OP_CALL, type->format, flags, 0, arguments, call,
                                                site->dependence, machine->location }));
}

static void depend_on(struct site *site, node_id test)
{
  site->dependence = term_both(site->machine->term, site->dependence, test);
}

/* The contract compares two runs that get the same integers and pointers, in memory too. */
static void depend_on_argument(struct site *site, size_t index)
{
  struct machine *machine = site->machine;
  const struct ir_type *scalar = layout_uniform(site_handed_type(site, index));
  struct object_list reached = { 0 };
  depend_on(site, value_dependence(machine, site->call->arguments[index]));
  if (site->call->types[index]->kind == IR_INTEGER) /* It may be an address. */
    value_escape(machine, site->call->arguments[index]);
  if (!scalar || !type_is_real(scalar))
    effects_reach(machine, site->state, site->call->arguments[index], &reached);
  for (size_t i = 0; i < reached.count; i++) {
    const struct object *object = object_at(machine, reached.items[i]);
    scalar = layout_uniform(object->layout.type);
    if (object->kind != OBJECT_CONSTANT && (!scalar || !type_is_real(scalar)))
      depend_on(site, effects_dependence(machine, site->state, reached.items[i], false));
  }
}

/* It also takes globals to be exact, and the memory that they may point to. A static variable
   counts, since the callee may call back into this file. */
static void depend_on_globals(struct site *site)
{
  struct machine *machine = site->machine;
  struct object_list handed = { 0 }, escaped = { 0 };
  for (size_t i = 0; i < site->call->count; i++)
    if (site->call->types[i]->kind == IR_POINTER)
      effects_reach(machine, site->state, site->call->arguments[i], &handed);
  for (uint32_t id = 1; id < machine->objects.count; id++, machine->steps++) {
    const struct object *object = object_at(machine, id);
    if (object->kind == OBJECT_GLOBAL)
      depend_on(site, effects_dependence(machine, site->state, id, true));
    else if (object->escaped && (object->parameter < 0 || object->kind == OBJECT_ARGUMENT))
      effects_reach(machine, site->state, value_pointer(id, 0), &escaped);
  }
  for (size_t i = 0; i < escaped.count; i++)
    if (!object_list_has(&handed, escaped.items[i]) &&
        !object_is_external(object_at(machine, escaped.items[i])))
      depend_on(site, effects_dependence(machine, site->state, escaped.items[i], true));
}

static node_id chain_arguments(struct site *site)
{
  struct machine *machine = site->machine;
  node_id last = 0;
  for (size_t i = 0; i < site->call->count; i++) {
    node_id node = site_argument_node(site, i);
    if (term_node(machine->term, node)->flags & (NODE_MAYBE_NAN | NODE_MAYBE_INFINITE))
      node = term_opaque(machine->term,
                         *reason_new(machine, REASON_NAN,
                                     "the contract of '%s' does not cover an infinity or a NaN",
                                     site->call->name));
    if (node)
      last = term_append(machine->term,
                         (struct node){ OP_ARGUMENT, term_node(machine->term, node)->format, 0, 0,
                                        node, last, (uint32_t)i, machine->location });
    if (!type_is_real(site->call->types[i]))
      depend_on_argument(site, i);
  }
  depend_on_globals(site);
  return last;
}

/* A callee may point one of its outputs at what another held, as a swap or a view does. A later one
   that is handed the first may then write the second. */
static void follow_moved_pointers(struct site *site, struct outputs outputs,
                                  const struct reason *reason)
{
  struct machine *machine = site->machine;
  struct object_list written = { 0 };
  bool several = false, hold_pointers = false;
  for (size_t i = 0; i < outputs.list.count; i++) {
    struct output output = outputs.list.items[i];
    PUSH(machine->arena, written, output.object);
    several |= output.parameter != outputs.list.items[0].parameter;
    hold_pointers |= layout_points_to_numbers(object_at(machine, output.object)->layout.type, true);
  }
  for (uint32_t id = 1; outputs.follow_unseen && id < machine->objects.count; id++)
    if (object_at(machine, id)->is_linked && !object_at(machine, id)->is_free &&
        !object_list_has(&written, id))
      effects_clobber(machine, site->state, id, reason);
  for (size_t i = 0; several && hold_pointers && i < written.count; i++)
    object_at(machine, written.items[i])->is_linked = true;
}

static void write_output(struct site *site, struct output output, uint32_t call, node_id arguments,
                         const struct reason *reason)
{
  struct machine *machine = site->machine;
  const struct ir_type *real = site_real_in(site, output.object, (size_t)output.parameter);
  struct layout layout = object_at(machine, output.object)->layout;
  bool hides = object_at(machine, output.object)->hides_numbers;
  if (real && real->kind == IR_FLOAT && !hides)
    memory_scatter(machine, site->state, output.object, real,
                   result_value(site, call, arguments, real));
  else if (real || hides || !layout_is_known(layout))
    effects_clobber(machine, site->state, output.object, reason);
  if (!real || layout_uniform(layout.type) != real)
    log_push(machine, site->state, output.object,
             (struct log){ .kind = LOG_BARRIER, .reason = reason, .spares_reals = true });
}

struct value call_by_contract(struct machine *machine, struct state *state,
                              const struct invocation *call, const struct nf_contract *contract)
{
  struct site site = { machine, state, call, contract, 0 };
  struct outputs outputs = find_outputs(&site);
  if (outputs.aliased)
    return call_unknown(
        machine, state, call,
        reason_new(machine, REASON_ALIASING,
                   "the contract of '%s' does not cover an output that overlaps another argument",
                   call->name),
        true);
  node_id arguments = chain_arguments(&site);
  struct call described = describe(&site);
  described.sole_result = call->result->kind == IR_FLOAT && !outputs.list.count;
  uint32_t returned = add_call(&site, described, -1, call->result), first = returned + 1;
  for (size_t i = 0; i < outputs.list.count; i++) {
    struct output output = outputs.list.items[i];
    add_call(&site, described, output.parameter,
             site_real_in(&site, output.object, (size_t)output.parameter));
  }
  const struct reason *reason =
      reason_new(machine, REASON_UNKNOWN_CALL,
                 "'%s' may change memory that its contract says nothing of", call->name);
  if (!call->function || !call->function->is_pure) {
    machine->leaked = true;
    effects_of_unknown_code(machine, state, reason, true);
    for (size_t i = 0; i < call->count; i++)
      effects_of_handing(machine, state, call->arguments[i]);
  }
  follow_moved_pointers(&site, outputs, reason);
  for (size_t i = 0; i < outputs.list.count; i++)
    write_output(&site, outputs.list.items[i], first + (uint32_t)i, arguments, reason);
  if (!type_is_aggregate(call->result))
    return result_value(&site, returned, arguments, call->result);
  /* A union may hold either of two formats, whose units differ. */
  bool is_ambiguous = layout_has_union(call->result) && layout_mixes_formats(call->result);
  const struct ir_type *scalar;
  for (int64_t at = 0, start = 0;
       call->destination.kind != VALUE_UNDEFINED &&
       (scalar = layout_next((struct layout){ call->result, false }, at, &start)) &&
       start < call->result->size;
       at = start + scalar->size) {
    /* Each member has its own format's unit. */
    bool is_other = scalar->kind == IR_FLOAT &&
                    unit_of_type(machine, scalar) != unit_of_type(machine, call->result);
    uint32_t own = is_other ? add_call(&site, described, -1, scalar) : returned;
    memory_store(machine, state, pointer_offset(machine, call->destination, value_integer(start)),
                 scalar,
                 is_ambiguous ? value_unknown(machine, scalar, reason)
                              : result_value(&site, own, arguments, scalar));
  }
  return value_integer(0);
}
