/* Objects, and each state's own copy of their contents. */
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include <string.h>

uint32_t object_new(struct machine *machine, struct object object)
{
  object.born = ++machine->stamps;
  if (object_is_transient(&object) && machine->free_objects.count) {
    uint32_t id = machine->free_objects.items[--machine->free_objects.count];
    *object_at(machine, id) = object;
    return id;
  }
  uint32_t id = (uint32_t)machine->objects.count;
  if (object_is_external(&object)) {
    object.initial.log = effects_so_far(machine, &object);
    PUSH(machine->arena, machine->externals, id);
  }
  PUSH(machine->arena, machine->objects, object);
  return id;
}

uint32_t object_new_local(struct machine *machine, const struct ir_type *type)
{
  return object_new(machine, (struct object){ OBJECT_LOCAL, { type, false }, .parameter = -1 });
}

static struct table *own_table(struct machine *machine, struct state *state, uint32_t object)
{
  struct table *old = state->table;
  if (old && old->stamp == state->stamp && object < old->count)
    return old;
  uint32_t count = old && object < old->count ? old->count : object + object / 2 + 4;
  struct table *table =
      arena_alloc(machine->arena, 1, sizeof *table + count * sizeof(struct contents *));
  *table = (struct table){ state->stamp, count };
  if (old)
    memcpy(table->items, old->items, old->count * sizeof(struct contents *));
  machine->steps += count / 8;
  return state->table = table;
}

void object_free(struct machine *machine, struct state *state, uint32_t object)
{
  if (state && table_entry(state->table, object))
    own_table(machine, state, object)->items[object] = NULL;
  object_at(machine, object)->is_free = true;
  object_at(machine, object)->escaped = false;
  PUSH(machine->arena, machine->free_objects, object);
}

static struct value initial_value(struct machine *machine, const struct ir_register *value)
{
  if (value->kind == IR_ADDRESS_OF_GLOBAL)
    return value_pointer(object_of_global(machine, value->global), value->integer);
  if (value->kind == IR_VARIABLE)
    return value_because(
        reason_new(machine, REASON_UNSUPPORTED, "the value of this constant is not known"));
  return constant_value(value);
}

uint32_t object_of_global(struct machine *machine, struct ir_global *global)
{
  struct memo_key key = memo_key_of(MEMO_GLOBAL, 0, global);
  const struct memo_entry *known = memo_find(&machine->lasting, &key);
  if (known)
    return known->value.ref;
  uint32_t id =
      object_new(machine, (struct object){ global->is_constant ? OBJECT_CONSTANT : OBJECT_GLOBAL,
                                           { global->type, false },
                                           global->name,
                                           global->type,
                                           -1,
                                           .is_private = global->is_private });
  memo_add(machine->arena, &machine->lasting, key, value_pointer(id, 0), NULL);
  size_t count = 0;
  const struct ir_initializer *items =
      global->is_constant ? machine->host->initializers(global, &count) : NULL;
  struct cells cells = { 0 };
  bool placed = global->is_constant;
  machine_descend(machine);
  for (size_t i = 0; i < count && placed; i++) {
    const struct ir_type *type = items[i].value.type;
    placed = type && cell_fits(items[i].offset, type->size);
    if (placed)
      cells_put(machine->arena, &cells, 0,
                (struct cell){ items[i].offset, type, initial_value(machine, &items[i].value) });
  }
  machine->depth--;
  machine->steps += count;
  object_at(machine, id)->initial.cells = cells;
  object_at(machine, id)->zeroed = placed;
  return id;
}

const struct contents *contents_of(const struct machine *machine, const struct state *state,
                                   uint32_t object)
{
  const struct contents *contents = table_entry(state->table, object);
  return contents ? contents : &object_at(machine, object)->initial;
}

struct contents *contents_to_write(struct machine *machine, struct state *state, uint32_t object)
{
  struct contents **contents = &own_table(machine, state, object)->items[object];
  if (!*contents || (*contents)->stamp != state->stamp) {
    *contents =
        arena_copy(machine->arena, contents_of(machine, state, object), 1, sizeof **contents);
    (*contents)->stamp = state->stamp;
  }
  (*contents)->version = ++machine->versions;
  return *contents;
}

bool log_same_effect(const struct log *a, const struct log *b)
{
  return a->kind == b->kind && log_spoils(a) && a->spares_reals == b->spares_reals &&
         (a->only == b->only ||
          (a->only && b->only && a->only->kind == b->only->kind && a->only->size == b->only->size));
}

void log_push(struct machine *machine, struct state *state, uint32_t object, struct log entry)
{
  entry.rest = contents_of(machine, state, object)->log;
  if (entry.rest && log_same_effect(entry.rest, &entry))
    return;
  entry.length = entry.rest ? entry.rest->length + 1 : 1;
  machine->steps += STEPS_PER_RECORD;
  contents_to_write(machine, state, object)->log =
      arena_copy(machine->arena, &entry, 1, sizeof entry);
}
