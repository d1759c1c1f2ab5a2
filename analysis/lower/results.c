/* The floating-point numbers that a function leaves in an object. */
#include "analysis/lower/machine.h"

enum { MAX_SHADOWING = 256 };

struct harvest {
  struct machine *machine;
  struct state *state;
  uint32_t object;
  struct layout layout;
  int parameter;
  LIST(struct access) later; /* Stores that hide the earlier ones at the same place. */
};

static void add_result(struct harvest *harvest, node_id node, const struct ir_type *type)
{
  struct machine *machine = harvest->machine;
  PUSH(machine->arena, machine->term->results,
       (struct result){ node, harvest->parameter,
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

void results_of_pointer(struct machine *machine, struct value pointer, const struct ir_type *type,
                        int parameter)
{
  if (!may_lead_to_numbers(type))
    return;
  node_id dependence = is_fresh(machine, pointer) ? value_dependence(machine, pointer) : 0;
  if (dependence)
    PUSH(machine->arena, machine->term->guards, test_stable_as(machine, dependence));
  if (is_lost(pointer) && machine->globals_changed)
    add_result(&(struct harvest){ machine, .parameter = parameter },
               term_opaque(machine->term, *machine->globals_changed), NULL);
}

/* [result-bits] An integer that may hold some of a number's bits must be the same in both runs. */
static void add_integer(struct harvest *harvest, struct value value, node_id dependence)
{
  struct machine *machine = harvest->machine;
  if (!machine->reads_bits)
    return;
  dependence = term_both(machine->term, dependence, value_dependence(machine, value));
  if (dependence)
    add_result(harvest, zero_provided(machine, dependence), NULL);
}

static void add_value(struct harvest *harvest, struct value pointer, const struct ir_type *type,
                      struct value value, node_id dependence)
{
  struct machine *machine = harvest->machine;
  const struct object *object = object_at(machine, pointer.ref);
  int64_t offset = pointer_constant_part(pointer), start = offset;
  bool anywhere = object->is_walked_by_bytes && pointer.kind != VALUE_POINTER;
  const struct ir_type *real = type;
  if (value.kind == VALUE_UNDEFINED)
    return;
  if (value.kind == VALUE_BITS)
    real = type_of_bits(machine, value.ref, type->size);
  else if (!type_is_real(type))
    real = anywhere ? layout_first_real(harvest->layout.type)
                    : layout_real_in(harvest->layout, offset, type->size, &start);
  if (!real) {
    if (type->kind == IR_POINTER)
      results_of_pointer(machine, value, type, harvest->parameter);
    else
      add_integer(harvest, value, dependence);
    return;
  }
  bool whole = start >= offset && start + real->size <= offset + type->size;
  if (whole && value.kind == VALUE_INTEGER && !value.integer)
    value = value_from_bits(machine, 0, real);
  else if (whole && real->size == type->size)
    value = value_reinterpret(machine, NULL, value, type, real);
  else if (type->size < real->size && pointer.kind == VALUE_POINTER)
    value = memory_load_written(machine, harvest->state, value_pointer(pointer.ref, start), real);
  else if (value.kind != VALUE_UNKNOWN)
    value = value_because(reason_new(machine, "bits", "a result is put together from bits"));
  add_result(harvest, float_provided(machine, state_float(machine, NULL, value), dependence), real);
}

static bool is_hidden(const struct harvest *harvest, struct access access)
{
  for (size_t i = 0; i < harvest->later.count; i++)
    if (access_equal(harvest->later.items[i], access))
      return true;
  return false;
}

static void add_store(struct harvest *harvest, const struct store *store)
{
  const struct poly *address = store->access.address;
  add_value(harvest, pointer_at(harvest->object, address), store->type, store->written,
            store->type->kind == IR_FLOAT ? 0 : poly_dependence(harvest->machine, address));
}

/* What pointers in it lead to counts, once code that may have made that memory has run. */
static bool may_have_numbers(const struct machine *machine, uint32_t id)
{
  const struct object *object = object_at(machine, id);
  enum nf_format format;
  return layout_may_hold(object->layout, NULL) || object->hides_numbers ||
         (machine->globals_changed && layout_find_format(object->layout.type, &format));
}

void results_of_memory(struct machine *machine, struct state *state, uint32_t object, int parameter)
{
  struct harvest harvest = { machine, state, object, object_at(machine, object)->layout,
                             .parameter = parameter };
  struct contents contents = *contents_of(machine, state, object);
  for (const struct log *entry = contents.log; entry; entry = entry->rest) {
    if (entry->kind == LOG_CLOBBER && may_have_numbers(machine, object)) {
      add_result(&harvest, term_opaque(machine->term, *entry->reason),
                 layout_first_real(harvest.layout.type));
    } else if (entry->kind == LOG_STORE && !is_hidden(&harvest, entry->store->access)) {
      add_store(&harvest, entry->store);
      if (harvest.later.count < MAX_SHADOWING)
        PUSH(machine->arena, harvest.later, entry->store->access);
    }
    for (size_t i = 0; entry->kind == LOG_LOOP && i < entry->summary->stores.count; i++)
      add_store(&harvest, &entry->summary->stores.items[i]);
  }
  struct cell_list cells = cells_all(machine->arena, contents.cells);
  for (size_t i = 0; i < cells.count; i++) {
    const struct cell *cell = &cells.items[i];
    if (!harvest.later.count ||
        !is_hidden(&harvest, (struct access){ poly_integer(machine->arena, cell->offset),
                                              cell->type->size, NULL }))
      add_value(&harvest, value_pointer(object, cell->offset), cell->type, cell->value, 0);
  }
}
