/* Writing memory. */
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

enum { MAX_SCALAR_BYTES = 16 };

void memory_store_cell(struct machine *machine, struct state *state, uint32_t object,
                       struct cell cell)
{
  struct cells *cells = &contents_to_write(machine, state, object)->cells;
  int64_t end = cell.offset + cell.type->size;
  /* A cell that is overwritten in part keeps its other bytes. */
  struct cell ends[2] = { { .type = NULL }, { .type = NULL } };
  for (unsigned i = 0; i < 2; i++) {
    const struct cell *old = cells_find(cells, i ? end - 1 : cell.offset, 1);
    if (old && (i ? old->offset + old->type->size > end : old->offset < cell.offset))
      ends[i] = *old;
  }
  cells_put(machine->arena, cells, state->stamp, cell);
  for (unsigned i = 0; i < 2; i++)
    for (int64_t at = i ? end : ends[0].offset;
         ends[i].type && at < (i ? ends[1].offset + ends[1].type->size : cell.offset); at++)
      cells_put(machine->arena, cells, state->stamp,
                (struct cell){ at, type_of_bytes(1), cell_byte(machine, &ends[i], at) });
}

bool pointer_is_writable(struct machine *machine, struct state *state, struct value pointer)
{
  if (value_is_pointer(pointer))
    return true;
  if (pointer.kind == VALUE_INTEGER && !pointer.integer)
    state_halt(machine, state);
  else if (!machine->guessing && pointer.kind == VALUE_UNKNOWN && pointer.reason)
    machine_fail(machine, pointer.reason);
  else if (!machine->guessing)
    machine_fail(machine, reason_new(machine, REASON_UNKNOWN_POINTER,
                                     "this writes through a pointer whose target is not known"));
  return false;
}

/* Fresh memory that is handed back through a parameter holds results too. An unknown pointer may
   lead to any that has escaped. */
static void hand_over(struct machine *machine, struct value pointer, int parameter)
{
  if (pointer.kind == VALUE_CHOICE) {
    hand_over(machine, pointer.choice->arms[0], parameter);
    hand_over(machine, pointer.choice->arms[1], parameter);
  } else if (value_is_pointer(pointer) &&
             object_at(machine, pointer.ref)->kind == OBJECT_ALLOCATED) {
    object_at(machine, pointer.ref)->parameter = parameter;
    object_at(machine, pointer.ref)->receivers |= receiver_bit(parameter);
  }
  for (uint32_t id = 1; pointer.kind == VALUE_UNKNOWN && id < machine->objects.count;
       id++, machine->steps++)
    if (object_at(machine, id)->escaped)
      hand_over(machine, value_pointer(id, 0), parameter);
}

static void note_stored(struct machine *machine, const struct state *state, struct value place,
                        struct value value)
{
  const struct object *holder = object_at(machine, place.ref);
  if ((object_is_external(holder) && !holder->is_restrict) || holder->escaped) {
    machine->leaked = machine->leaked || value_dependence(machine, place);
    effects_reveal(machine, state, value);
  }
  if (!value_may_be_address(value) || !object_is_external(holder))
    return;
  value_escape(machine, value);
  if (holder->parameter >= 0)
    hand_over(machine, value, holder->parameter);
}

static void log_store(struct machine *machine, struct state *state, struct value pointer,
                      const struct ir_type *type, struct value value, bool fills)
{
  const struct poly *address = pointer_address(machine, pointer);
  if (machine->loop)
    machine_split_symbols(machine, address);
  if (value.kind == VALUE_BITS) {
    type = type_of_bits(machine, value.ref, type->size);
    value.kind = VALUE_FLOAT;
  }
  node_id dependence = poly_dependence(machine, address);
  if (type->kind == IR_FLOAT)
    value = value_node(VALUE_FLOAT,
                       float_provided(machine, state_float(machine, state, value), dependence));
  struct store store = { { address, type->size, state->facts },    type,          value, value,
                         access_is_punned(machine, pointer, type), .fills = fills };
  log_push(machine, state, pointer.ref,
           (struct log){ .kind = LOG_STORE,
                         .store = arena_copy(machine->arena, &store, 1, sizeof store) });
}

static void note_effects(struct machine *machine, struct state *state, struct value pointer,
                         const struct ir_type *type, struct value value)
{
  struct object *object = object_at(machine, pointer.ref);
  if (!object_is_external(object)) {
    if (type_is_real(type) || value.kind == VALUE_BITS)
      object->hides_numbers |= !layout_may_hold(object->layout, type_is_real(type) ? type : NULL);
    return;
  }
  bool punned = layout_is_known(object->layout) ? access_is_punned(machine, pointer, type)
                                                : type->kind == IR_INTEGER;
  if (punned && !layout_may_hold(object->layout, type))
    object->hides_numbers |= type_is_real(type) || !layout_may_hold(object->layout, NULL);
  effects_of_write(machine, state, pointer.ref, punned ? NULL : type);
}

void memory_store(struct machine *machine, struct state *state, struct value pointer,
                  const struct ir_type *type, struct value value)
{
  if (!pointer_is_writable(machine, state, pointer) || type->size <= 0)
    return;
  note_stored(machine, state, pointer, value);
  if (pointer.kind == VALUE_POINTER && type->size <= MAX_SCALAR_BYTES &&
      cell_fits(pointer.integer, type->size) && !contents_of(machine, state, pointer.ref)->log)
    memory_store_cell(machine, state, pointer.ref, (struct cell){ pointer.integer, type, value });
  else
    log_store(machine, state, pointer, type, value, false);
  note_effects(machine, state, pointer, type, value);
}

struct value pointer_anywhere(struct machine *machine, uint32_t object)
{
  const struct ir_type *scalar = layout_uniform(object_at(machine, object)->layout.type);
  const struct poly *index = integer_fresh(machine, type_of_offsets(), 0).poly;
  return pointer_at(object,
                    poly_scale(machine->arena, index, rational_of(scalar ? scalar->size : 1)));
}

void memory_scatter(struct machine *machine, struct state *state, uint32_t object,
                    const struct ir_type *type, struct value value)
{
  struct layout layout = object_at(machine, object)->layout;
  if (layout.type && !layout.repeats && layout.type->size == type->size &&
      !memory_any_float(machine, state, object, type)) {
    memory_store(machine, state, value_pointer(object, 0), type, value);
    return;
  }
  int64_t start = layout_first_real_offset(layout.type);
  note_stored(machine, state, value_pointer(object, 0), value);
  log_store(machine, state,
            pointer_offset(machine, pointer_anywhere(machine, object), value_integer(start)), type,
            value, true);
  effects_of_write(machine, state, object, type);
}
