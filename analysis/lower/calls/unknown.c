/* [effects] A call of code with neither a visible body nor a contract. */
#include "analysis/lower/calls/calls.h"
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"

static bool tells_nothing(const struct machine *machine, struct value value)
{
  if (value_is_pointer(value))
    return object_at(machine, value.ref)->kind == OBJECT_CONSTANT &&
           !layout_first_real(object_at(machine, value.ref)->layout.type);
  return value.kind == VALUE_INTEGER || value.kind == VALUE_POLY || value.kind == VALUE_TEST;
}

/* Code that has been shown no floating-point number gives both runs the same integer. */
struct value call_unknown(struct machine *machine, struct state *state,
                          const struct invocation *call, const struct reason *reason, bool writes)
{
  node_id dependence = 0;
  bool blind = !machine->leaked;
  bool may_return_address = call->result->kind == IR_POINTER || type_is_aggregate(call->result);
  for (size_t i = 0; i < call->count; i++) {
    struct value argument = call->arguments[i];
    blind &= tells_nothing(machine, argument);
    if (blind)
      dependence = term_both(machine->term, dependence, value_dependence(machine, argument));
    bool by_value = call->function && i < call->function->parameter_count &&
                    type_is_aggregate(call->function->parameters[i].type);
    struct object_list reached = { 0 };
    if ((writes || may_return_address) && !effects_reach(machine, state, argument, &reached) &&
        call->types[i]->kind == IR_POINTER)
      for (uint32_t id = 1; id < machine->objects.count; id++)
        PUSH(machine->arena, reached, id);
    for (size_t j = by_value && value_is_pointer(argument); j < reached.count; j++)
      if (!object_at(machine, reached.items[j])->is_free)
        value_escape(machine, value_pointer(reached.items[j], 0));
  }
  if (writes) {
    machine->leaked |= !blind || dependence;
    effects_reveal(machine, state, value_integer(0));
    effects_of_unknown_code(machine, state, reason, false);
  }
  if (type_is_aggregate(call->result) && call->destination.kind != VALUE_UNDEFINED)
    memory_copy(machine, state, call->destination, value_because(reason),
                value_integer(call->result->size), call->result);
  if (call->result->kind == IR_INTEGER && blind && call->function)
    return integer_fresh(machine, call->result, dependence);
  return value_unknown(machine, call->result, reason);
}

void call_note_types(struct machine *machine, const struct invocation *call)
{
  bool sees_numbers = false;
  for (size_t i = 0; i < call->count; i++) {
    bool is_declared = call->function && i < call->function->parameter_count;
    const struct ir_type *type = is_declared ? call->function->parameters[i].type : call->types[i];
    enum nf_format format;
    sees_numbers |= layout_find_format(type, &format);
    if (type->kind != IR_POINTER || !value_is_pointer(call->arguments[i]))
      continue;
    struct object *object = object_at(machine, call->arguments[i].ref);
    const struct ir_type *real = layout_first_real(type->element);
    object->hides_numbers |= real && !layout_may_hold(object->layout, real);
    machine->has_unseen_memory |= !object_is_external(object) && !type->to_const &&
                                  layout_points_to_numbers(type->element, false);
  }
  const struct ir_type *result = call->function ? call->function->result : call->result;
  machine->has_unseen_memory |=
      layout_points_to_numbers(result, false) ||
      (sees_numbers && (result->kind == IR_POINTER || type_is_aggregate(result)));
}
