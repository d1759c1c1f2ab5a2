/* Inputs: the parameters, and what the caller left in memory. */
#include "analysis/bound/form.h"
#include "analysis/lower/memory/inputs.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include <string.h>

enum { MAX_PLANNED_TYPES = 4096, MAX_QUICK_GAP = 4096 };

static struct input input_for(struct machine *machine, int parameter, enum nf_format format)
{
  struct input input = {
    .parameter = parameter, .low = -INFINITY, .high = INFINITY, .loop = machine->loop
  };
  if (parameter < 0)
    return input;
  const struct nf_parameter *declared = nf_contract_parameter(machine->contract, (size_t)parameter);
  if (declared->range.declared) {
    /* An input that is a double cannot lie between an end and the next double inside. */
    bool inward = format <= NF_DOUBLE &&
                  nf_real_up(declared->range.low) <= nf_real_down(declared->range.high) &&
                  !declared->input_grade.bound;
    input.low = (inward ? nf_real_up : nf_real_down)(declared->range.low);
    input.high = (inward ? nf_real_down : nf_real_up)(declared->range.high);
  }
  bool by_option =
      machine->options->positive_inputs && !declared->range.declared && !declared->positive;
  machine->result.assumes_positive |= by_option;
  input.positive = declared->positive || by_option;
  if (input.positive)
    input.low = fmax(input.low, 0);
  double down, unit = format_unit(format, machine_rounding(machine));
  if (declared->input_grade.bound &&
      !bound_constant(declared->input_grade.bound, unit, &down, &input.grade))
    input.grade = INFINITY;
  return input;
}

/* A long fixed loop reads the same inputs over and over, so those of a dense array are kept in a
   table beside the memo, one place for each four bytes. Null if the offset has none. */
static node_id *quick_place(const struct object *object, int64_t offset)
{
  return offset % 4 == 0 && (uint64_t)offset / 4 < object->inputs.count
             ? &object->inputs.items[offset / 4]
             : NULL;
}

static void remember_quickly(struct machine *machine, uint32_t id, int64_t offset, node_id node)
{
  struct object *object = object_at(machine, id);
  while ((uint64_t)offset / 4 >= object->inputs.count &&
         (uint64_t)offset / 4 < object->inputs.count + MAX_QUICK_GAP)
    PUSH(machine->arena, object->inputs, 0);
  node_id *place = quick_place(object, offset);
  if (place)
    *place = node;
}

void inputs_forget(struct machine *machine, size_t first)
{
  for (size_t i = first; i < machine->term->inputs.count; i++) {
    const struct input *input = &machine->term->inputs.items[i];
    node_id *place = quick_place(object_at(machine, input->object), input->offset);
    if (place && *place == input->node)
      *place = 0;
  }
}

static struct value float_input(struct machine *machine, const struct state *state,
                                struct value pointer, const struct ir_type *type, bool as_declared)
{
  const struct poly *address = pointer.kind == VALUE_POINTER ? NULL : pointer.poly;
  struct memo_key key = { MEMO_INPUT, pointer.ref, address ? 0 : pointer.integer, address, NULL };
  const struct memo_entry *known = memo_find(&machine->loads, &key);
  if (known && known->value.kind == VALUE_FLOAT &&
      term_node(machine->term, known->value.ref)->format == type->format &&
      (!address || facts_shared(known->detail, state->facts) == known->detail))
    return known->value;
  const struct object *object = object_at(machine, pointer.ref);
  if (!as_declared)
    return value_unknown(
        machine, type,
        reason_new(machine, REASON_BITS, "this reads memory of another type as a number"));
  struct input input = input_for(machine, object->parameter, type->format);
  input.object = pointer.ref;
  input.is_pointed_to = object->kind == OBJECT_CALLER;
  input.offset = key.number;
  input.address = address;
  input.facts = state->facts;
  input.base = object->name;
  input.type = object->named_type;
  struct value value =
      value_node(VALUE_FLOAT, term_input(machine->term, input, type->format, machine->location));
  if (object->kind == OBJECT_GLOBAL) { /* It may be kept at an infinity or a NaN until it is set. */
    machine->term->nodes.items[value.ref].flags |= NODE_FOREIGN;
    machine->term->hides_infinity = true;
  }
  memo_add(machine->arena, &machine->loads, key, value, state->facts);
  if (!address)
    remember_quickly(machine, pointer.ref, pointer.integer, value.ref);
  return value;
}

/* The symbol for an integer in memory, or for the offset that a pointer there leads to. */
static const struct poly *symbol_in_memory(struct machine *machine, struct value pointer,
                                           const struct ir_type *type)
{
  const struct object *object = object_at(machine, pointer.ref);
  const struct poly *address = pointer_address(machine, pointer);
  struct symbol symbol = { SYMBOL_INPUT, .at_entry = poly_at_entry(&machine->symbols, address) };
  integer_limits(type, &symbol.low, &symbol.high);
  struct memo_key key = { MEMO_INPUT, pointer.ref, 2 * (int64_t)type->bits + type->is_unsigned + 1,
                          address, address };
  const char *name = object->name;
  if (type->kind == IR_INTEGER && name && object->parameter >= 0 && pointer.kind == VALUE_POINTER &&
      !memo_find(&machine->lasting, &key) &&
      place_at(machine->arena, object->named_type, pointer.integer, &name))
    symbol.name = name;
  return symbol_derived(machine, key, symbol);
}

static uint32_t heap_object(struct machine *machine, int parameter, const struct ir_type *pointer)
{
  struct memo_key key = memo_key_of(MEMO_HEAP, (uint32_t)parameter, pointer->element);
  const struct memo_entry *known = memo_find(&machine->lasting, &key);
  if (known) {
    object_at(machine, known->value.ref)->to_const &= pointer->to_const;
    return known->value.ref;
  }
  uint32_t id = object_new(machine, (struct object){ OBJECT_CALLER,
                                                     { pointer->element, true },
                                                     NULL,
                                                     pointer,
                                                     parameter,
                                                     .to_const = pointer->to_const,
                                                     .is_indirect = true });
  memo_add(machine->arena, &machine->lasting, key, value_pointer(id, 0), NULL);
  return id;
}

static bool points_to_code(const struct ir_type *type)
{
  return type->element && type->element->kind == IR_CODE;
}

static struct value function_pointer(struct machine *machine, const struct nf_contract *contract)
{
  if (contract)
    return (struct value){ VALUE_CONTRACT, .contract = contract };
  return value_because(
      reason_new(machine, REASON_UNKNOWN_CALL, "this function pointer has no contract"));
}

static struct value pointer_input(struct machine *machine, struct value pointer,
                                  const struct ir_type *type)
{
  struct object holder = *object_at(machine, pointer.ref);
  if (points_to_code(type))
    return function_pointer(machine, type->contract);
  if (holder.parameter < 0)
    return value_because(
        reason_new(machine, REASON_UNKNOWN_POINTER, "where '%s' points is not known", holder.name));
  uint32_t id = heap_object(machine, holder.parameter, type);
  struct object *heap = object_at(machine, id);
  /* The first pointer into it defines its origin. */
  struct memo_key origin = { MEMO_HEAP, pointer.ref, id, pointer_address(machine, pointer), NULL };
  if (!heap->name) {
    heap->name = holder.name;
    if (pointer.kind == VALUE_POINTER && holder.name) {
      place_at(machine->arena, holder.named_type, pointer.integer, &heap->name);
      memo_add(machine->arena, &machine->lasting, origin, pointer, NULL);
    } else {
      heap->name = arena_format(machine->arena, "%s[...]", holder.name);
    }
  }
  if (memo_find(&machine->lasting, &origin))
    return value_pointer(id, 0);
  const struct ir_type *unit = layout_uniform(type->element);
  unit = unit ? unit : type->element;
  return pointer_at(id, poly_scale(machine->arena, symbol_in_memory(machine, pointer, type),
                                   rational_of(unit && unit->size ? unit->size : 1)));
}

/* The declared type of the pointer that is read as `type`, which memcpy or a cast may have lost. */
static const struct ir_type *pointer_type_at(struct machine *machine, struct value pointer,
                                             const struct ir_type *type)
{
  int64_t offset = pointer_constant_part(pointer), start = 0;
  const struct ir_type *declared =
      layout_next(object_at(machine, pointer.ref)->layout, offset, &start);
  if (!declared || declared->kind != IR_POINTER || start != offset)
    return type;
  if (points_to_code(declared))
    return pointer_names_member(machine, pointer) ? declared : type;
  bool says_more = layout_is_known((struct layout){ type->element, true }) || points_to_code(type);
  return says_more && type->element != declared->element ? type : declared;
}

struct value input_pinned(struct machine *machine, struct value value)
{
  wide low, high;
  if (value.kind != VALUE_POLY || !machine->term)
    return value;
  poly_limits(&machine->symbols, machine->plan.facts, value.poly, &low, &high);
  return low == high ? value_integer((int64_t)low) : value;
}

struct value input_load(struct machine *machine, const struct state *state, struct value pointer,
                        const struct ir_type *type)
{
  const struct object *object = object_at(machine, pointer.ref);
  if (object->kind == OBJECT_CONSTANT && !object->zeroed)
    return value_because(
        reason_new(machine, REASON_UNSUPPORTED, "the value of this constant is not known"));
  if (!object_holds_inputs(object))
    return object->zeroed ? value_from_bits(machine, 0, type) : (struct value){ VALUE_UNDEFINED };
  const node_id *quick = pointer.kind == VALUE_POINTER && type->kind == IR_FLOAT
                             ? quick_place(object, pointer.integer)
                             : NULL;
  if (quick && *quick && term_node(machine->term, *quick)->format == type->format)
    return value_node(VALUE_FLOAT, *quick);
  int64_t offset = pointer_constant_part(pointer), start = 0;
  const struct ir_type *real = layout_real_in(object->layout, offset, type->size, &start);
  if (type->kind == IR_FLOAT)
    return float_input(
        machine, state, pointer, type,
        !layout_is_known(object->layout) ||
            (real && start == offset && real->kind == IR_FLOAT && real->format == type->format));
  if (real && real->kind == IR_FLOAT && type->kind == IR_INTEGER &&
      start + real->size >= offset + type->size && start <= offset) {
    struct value number =
        float_input(machine, state, pointer_offset(machine, pointer, value_integer(start - offset)),
                    real, true);
    if (real->size == type->size)
      return value_reinterpret(machine, state, number, real, type);
    return bits_of_part(machine, number, type);
  }
  if (real || (type->kind != IR_INTEGER && type->kind != IR_POINTER))
    return value_because(
        reason_new(machine, REASON_UNSUPPORTED, "this reads memory in a way that is not modelled"));
  if (type->kind == IR_INTEGER)
    return input_pinned(
        machine, (struct value){ VALUE_POLY, .poly = symbol_in_memory(machine, pointer, type) });
  return pointer_input(machine, pointer, pointer_type_at(machine, pointer, type));
}

struct heap_plan {
  struct machine *machine;
  int parameter;
  unsigned objects, types; /* Those that may still be made, and visited. */
  bool misses_numbers;
};

/* Makes the objects that a parameter reaches before anything runs, so that a call can be handed
   them, and a barrier on one path does not count against them on the others. */
static void plan_heap(struct heap_plan *plan, const struct ir_type *type)
{
  enum nf_format format;
  if (!type || (type->kind != IR_POINTER && !type_is_aggregate(type)) || points_to_code(type))
    return;
  if (!plan->types || (type->kind == IR_POINTER && !plan->objects)) {
    plan->misses_numbers |= !plan->types || layout_find_format(type, &format);
    return;
  }
  plan->types--;
  size_t before = plan->machine->objects.count;
  if (type->kind == IR_POINTER && heap_object(plan->machine, plan->parameter, type) != before)
    return;
  plan->objects -= type->kind == IR_POINTER;
  plan_heap(plan, type->element);
  for (size_t i = 0; i < type->field_count; i++)
    plan_heap(plan, type->fields[i].type);
}

/* The least integer at or above the number, held within [low, high]. */
static wide ceiling_within(struct nf_real real, wide low, wide high)
{
  double up = ceil(nf_real_up(real));
  wide integer = fabs(up) < 0x1p100 ? (wide)up : up < 0 ? low : high;
  if (fabs(up) < 0x1p100 && real.exponent >= 0)
    integer = (((wide)real.high << 64 | real.low) << real.exponent) * (real.negative ? -1 : 1);
  else if (fabs(up) < 0x1p100)
    integer = (wide)ceil(nf_real_down(real)) + (floor(nf_real_down(real)) == nf_real_down(real));
  return integer < low ? low : integer > high ? high : integer;
}

void integer_admitted(const struct nf_parameter *declared, wide *low, wide *high)
{
  if (declared->positive && *low < 1)
    *low = 1;
  if (!declared->range.declared)
    return;
  struct nf_real top = declared->range.high;
  top.negative = !top.negative;
  *low = ceiling_within(declared->range.low, *low, *high);
  *high = -ceiling_within(top, -*high, -*low);
}

struct value input_parameter(struct machine *machine, unsigned index)
{
  const struct ir_parameter *parameter = &machine->function->parameters[index];
  const struct nf_parameter *declared = nf_contract_parameter(machine->contract, index);
  const struct ir_type *type = parameter->type;
  if (type->kind == IR_FLOAT) {
    struct input input = input_for(machine, (int)index, type->format);
    input.base = parameter->name;
    input.type = type;
    return value_node(VALUE_FLOAT,
                      term_input(machine->term, input, type->format, parameter->location));
  }
  if (type->kind == IR_INTEGER) {
    struct symbol symbol = { SYMBOL_INPUT, .name = parameter->name, .at_entry = true };
    integer_limits(type, &symbol.low, &symbol.high);
    integer_admitted(declared, &symbol.low, &symbol.high);
    if (strcmp(symbol.name, "u") == 0) /* In a bound that is the unit roundoff. */
      symbol.name = arena_format(machine->arena, "$%u", index + 1);
    return (struct value){ VALUE_POLY, .poly = symbol_new(machine, symbol) };
  }
  machine->location = parameter->location;
  if (type->kind == IR_POINTER && points_to_code(type))
    return function_pointer(machine, declared->pointee ? declared->pointee : type->contract);
  if (type->kind != IR_POINTER && !type_is_aggregate(type))
    return value_because(reason_new(machine, REASON_UNSUPPORTED, "the type of '%s' is not modelled",
                                    parameter->name));
  bool by_value = type_is_aggregate(type);
  struct object object = { by_value ? OBJECT_ARGUMENT : OBJECT_CALLER,
                           { by_value ? type : type->element, !by_value },
                           parameter->name,
                           type,
                           (int)index,
                           .to_const = type->to_const,
                           .is_restrict = type->is_restrict };
  uint32_t id = object_new(machine, object);
  struct heap_plan plan = { machine, (int)index, LIMIT_POINTEE_TYPES, MAX_PLANNED_TYPES, false };
  plan_heap(&plan, object.layout.type);
  for (uint32_t own = id; own < machine->objects.count; own++)
    object_at(machine, own)->hides_numbers = object_at(machine, own)->reaches_unplanned =
        plan.misses_numbers;
  return value_pointer(id, 0);
}
