/* The floating-point numbers that a function returns, or leaves in memory. */
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/memory/results.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

enum { MAX_SHADOWING = 256 };

struct collector {
  struct machine *machine;
  struct state *state;
  uint32_t object;
  struct layout layout;
  int parameter;
  LIST(struct access) later; /* Stores that hide the earlier ones at the same place. */
};

static void add_result(struct collector *collector, node_id node, const struct ir_type *type)
{
  struct machine *machine = collector->machine;
  PUSH(machine->arena, machine->term->results,
       (struct result){ node, collector->parameter,
                        type && type->kind == IR_FLOAT ? type->format : NF_DOUBLE });
}

static bool may_lead_to_numbers(const struct ir_type *pointer)
{
  enum nf_format format;
  const struct ir_type *target = pointer->element;
  return !target || target->kind == IR_VOID || (target->kind == IR_RECORD && !target->size) ||
         layout_find_format(pointer, &format);
}

static bool is_fresh(const struct machine *machine, struct value pointer)
{
  if (pointer.kind == VALUE_CHOICE)
    return is_fresh(machine, pointer.choice->arms[0]) || is_fresh(machine, pointer.choice->arms[1]);
  return value_is_pointer(pointer) && object_at(machine, pointer.ref)->kind == OBJECT_ALLOCATED;
}

/* A summarised loop makes an integer of a pointer that it stores. */
static bool is_lost(struct value pointer)
{
  if (pointer.kind == VALUE_CHOICE)
    return is_lost(pointer.choice->arms[0]) || is_lost(pointer.choice->arms[1]);
  return pointer.kind == VALUE_UNKNOWN || pointer.kind == VALUE_POLY;
}

/* Both runs must hand back the same fresh memory, and what code with no visible body left in it has
   no bound. */
static void results_of_pointer(struct machine *machine, struct value pointer,
                               const struct ir_type *type, int parameter)
{
  if (!may_lead_to_numbers(type))
    return;
  node_id dependence = is_fresh(machine, pointer) ? value_dependence(machine, pointer) : 0;
  if (dependence)
    PUSH(machine->arena, machine->term->guards, test_stable_as(machine, dependence));
  if (is_lost(pointer) && machine->has_unseen_memory && machine->globals_changed)
    add_result(&(struct collector){ machine, .parameter = parameter },
               term_opaque(machine->term, *machine->globals_changed), NULL);
}

/* [result-bits] An integer that may hold some of a number's bits must be the same in both runs. */
static void add_integer(struct collector *collector, struct value value, node_id dependence)
{
  struct machine *machine = collector->machine;
  if (!machine->reads_bits)
    return;
  dependence = term_both(machine->term, dependence, value_dependence(machine, value));
  if (dependence)
    add_result(collector, zero_provided(machine, dependence), NULL);
}

static void add_value(struct collector *collector, struct value pointer, const struct ir_type *type,
                      struct value value, node_id dependence)
{
  struct machine *machine = collector->machine;
  const struct object *object = object_at(machine, pointer.ref);
  int64_t offset = pointer_constant_part(pointer), start = offset;
  bool anywhere = object->is_walked_by_bytes && pointer.kind != VALUE_POINTER;
  const struct ir_type *real = type;
  if (value.kind == VALUE_UNDEFINED)
    return;
  if (value.kind == VALUE_BITS)
    real = type_of_bits(machine, value.ref, type->size);
  else if (!type_is_real(type))
    real = anywhere ? layout_first_real(collector->layout.type)
                    : layout_real_in(collector->layout, offset, type->size, &start);
  if (!real) {
    if (type->kind == IR_POINTER)
      results_of_pointer(machine, value, type, collector->parameter);
    else
      add_integer(collector, value, dependence);
    return;
  }
  bool whole = start >= offset && start + real->size <= offset + type->size;
  if (whole && value.kind == VALUE_INTEGER && !value.integer)
    value = value_from_bits(machine, 0, real);
  else if (whole && real->size == type->size)
    value = value_reinterpret(machine, NULL, value, type, real);
  else if (type->size < real->size && pointer.kind == VALUE_POINTER)
    value = memory_load_written(machine, collector->state, value_pointer(pointer.ref, start), real);
  else if (value.kind != VALUE_UNKNOWN)
    value = value_because(reason_new(machine, REASON_BITS, "a result is put together from bits"));
  add_result(collector, float_provided(machine, state_float(machine, NULL, value), dependence),
             real);
}

static bool is_hidden(const struct collector *collector, struct access access)
{
  for (size_t i = 0; i < collector->later.count; i++)
    if (access_equal(collector->later.items[i], access))
      return true;
  return false;
}

static void add_store(struct collector *collector, const struct store *store)
{
  const struct poly *address = store->access.address;
  add_value(collector, pointer_at(collector->object, address), store->type, store->written,
            store->type->kind == IR_FLOAT ? 0 : poly_dependence(collector->machine, address));
}

/* What pointers in it lead to counts, once code that may have made that memory has run. */
static bool may_have_numbers(const struct machine *machine, uint32_t id)
{
  const struct object *object = object_at(machine, id);
  enum nf_format format;
  return layout_may_hold(object->layout, NULL) || object->hides_numbers ||
         (machine->has_unseen_memory && layout_find_format(object->layout.type, &format));
}

static void results_of_memory(struct machine *machine, struct state *state, uint32_t object,
                              int parameter)
{
  struct collector collector = { machine, state, object, object_at(machine, object)->layout,
                                 .parameter = parameter };
  struct contents contents = *contents_of(machine, state, object);
  for (const struct log *entry = contents.log; entry; entry = entry->rest) {
    if (entry->kind == LOG_CLOBBER && may_have_numbers(machine, object)) {
      add_result(&collector, term_opaque(machine->term, *entry->reason),
                 layout_first_real(collector.layout.type));
    } else if (entry->kind == LOG_STORE && !is_hidden(&collector, entry->store->access)) {
      add_store(&collector, entry->store);
      if (collector.later.count < MAX_SHADOWING)
        PUSH(machine->arena, collector.later, entry->store->access);
    }
    for (size_t i = 0; entry->kind == LOG_LOOP && i < entry->summary->stores.count; i++)
      add_store(&collector, &entry->summary->stores.items[i]);
  }
  struct cell_list cells = cells_all(machine->arena, contents.cells);
  for (size_t i = 0; i < cells.count; i++) {
    const struct cell *cell = &cells.items[i];
    if (!collector.later.count ||
        !is_hidden(&collector, (struct access){ poly_integer(machine->arena, cell->offset),
                                                cell->type->size, NULL }))
      add_value(&collector, value_pointer(object, cell->offset), cell->type, cell->value, 0);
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

void results_collect(struct machine *machine, struct state *state, struct value returned,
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
