/* [effects] What a write, or code that cannot be seen, may do to other memory.

   A proof assumes that what is written through one pointer parameter is not reached through
   another. It does not assume that of a global variable, or of two pointers behind one parameter.
 */
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/integer.h"

static bool may_overlap(const struct object *a, const struct object *b)
{
  if (a->kind == OBJECT_CALLER && b->kind == OBJECT_CALLER)
    return a->parameter == b->parameter && !a->is_restrict && !b->is_restrict;
  const struct object *global = a->kind == OBJECT_GLOBAL ? a : b, *other = global == a ? b : a;
  return other->kind == OBJECT_CALLER && !other->is_restrict && !global->is_private;
}

static const struct reason *overlap_reason(struct machine *machine, const struct object *written,
                                           const struct object *other)
{
  return reason_new(
      machine, REASON_ALIASING, "this write to '%s' may change '%s', which is read later",
      written->name ? written->name : "memory", other->name ? other->name : "other memory");
}

bool effects_may_share(const struct machine *machine, uint32_t a, uint32_t b)
{
  const struct object *first = object_at(machine, a), *second = object_at(machine, b);
  const struct ir_type *scalar = layout_uniform(first->layout.type);
  const struct ir_type *other = layout_uniform(second->layout.type);
  return a == b ||
         (object_is_external(first) && object_is_external(second) && may_overlap(first, second) &&
          (!scalar || layout_may_hold(second->layout, scalar)) &&
          (!other || layout_may_hold(first->layout, other)));
}

static void list_add(struct arena *arena, struct object_list *list, uint32_t object)
{
  if (!object_list_has(list, object))
    PUSH(arena, *list, object);
}

void effects_of_handing(struct machine *machine, const struct state *state, struct value argument)
{
  struct object_list reached = { 0 };
  effects_reach(machine, state, argument, &reached);
  for (size_t i = 0; i < reached.count; i++) {
    const struct object *object = object_at(machine, reached.items[i]);
    if (object->kind == OBJECT_CALLER && !layout_is_known(object->layout))
      list_add(machine->arena, &machine->written, reached.items[i]);
  }
}

static void spoil_overlaps(struct machine *machine, struct state *state, uint32_t object,
                           const struct ir_type *type, bool only_indirect)
{
  const struct object *written = object_at(machine, object);
  if (!object_is_external(written))
    return;
  list_add(machine->arena, &machine->written, object);
  machine->steps += machine->externals.count / 4;
  for (size_t i = 0; i < machine->externals.count; i++) {
    uint32_t id = machine->externals.items[i];
    const struct object *other = object_at(machine, id);
    if (id == object || !may_overlap(written, other) || (only_indirect && !other->is_indirect))
      continue;
    struct log barrier = { .kind = LOG_BARRIER, .only = type };
    const struct log *top = contents_of(machine, state, id)->log;
    if ((top && log_same_effect(top, &barrier)) ||
        (type && (type->size > 1 || written->kind == OBJECT_GLOBAL) && !other->hides_numbers &&
         !layout_may_hold(other->layout, type)))
      continue;
    barrier.reason = overlap_reason(machine, written, other);
    log_push(machine, state, id, barrier);
  }
}

void effects_of_write(struct machine *machine, struct state *state, uint32_t object,
                      const struct ir_type *type)
{
  spoil_overlaps(machine, state, object, type, false);
}

void effects_of_block_write(struct machine *machine, struct state *state, uint32_t object)
{
  const struct object *written = object_at(machine, object);
  if (written->kind == OBJECT_CALLER)
    spoil_overlaps(machine, state, object, NULL, layout_is_known(written->layout));
}

const struct log *effects_so_far(struct machine *machine, const struct object *object)
{
  if (!machine->term)
    return NULL;
  const struct reason *reason =
      object->kind == OBJECT_GLOBAL ? machine->globals_changed : machine->callers_changed;
  for (size_t i = 0; !reason && i < machine->written.count; i++) {
    const struct object *written = object_at(machine, machine->written.items[i]);
    const struct ir_type *scalar = layout_uniform(written->layout.type);
    if (may_overlap(written, object) &&
        (!scalar || object->is_indirect || layout_may_hold(object->layout, scalar)))
      reason = overlap_reason(machine, written, object);
  }
  struct log barrier = { NULL, 1, LOG_BARRIER, .reason = reason };
  return reason ? arena_copy(machine->arena, &barrier, 1, sizeof barrier) : NULL;
}

void effects_reveal(struct machine *machine, const struct state *state, struct value value)
{
  machine->leaked = machine->leaked || !(value_is_count(value) || value.kind == VALUE_TEST) ||
                    value_dependence(machine, value);
  for (const struct path *path = state->path; path && !machine->leaked;
       path = path->rest, machine->steps++)
    machine->leaked = value_dependence(machine, value_node(VALUE_TEST, path->test));
}

static node_id store_dependence(struct machine *machine, const struct store *store, bool with_reals)
{
  if (store->value.kind == VALUE_UNDEFINED || (type_is_real(store->type) && !with_reals))
    return 0;
  node_id place = poly_dependence(machine, store->access.address);
  return term_both(machine->term, place, value_dependence(machine, store->value));
}

static node_id entry_dependence(struct machine *machine, const struct log *entry, bool with_reals)
{
  if (entry->kind == LOG_STORE)
    return store_dependence(machine, entry->store, with_reals);
  if (entry->kind != LOG_LOOP)
    return with_reals || (entry->only && type_is_real(entry->only))
               ? 0
               : term_opaque(machine->term, *entry->reason);
  if (entry->summary->open && (with_reals || !entry->summary->only_floats))
    return term_opaque(machine->term,
                       *reason_new(machine, REASON_LOOP,
                                   "this call may read what earlier iterations of the loop wrote"));
  node_id dependence = 0;
  for (size_t i = 0; i < entry->summary->stores.count; i++)
    dependence = term_both(machine->term, dependence,
                           store_dependence(machine, &entry->summary->stores.items[i], with_reals));
  return dependence;
}

node_id effects_dependence(struct machine *machine, const struct state *state, uint32_t object,
                           bool with_reals)
{
  const struct contents *contents = contents_of(machine, state, object);
  struct cell_list cells = cells_all(machine->arena, contents->cells);
  node_id dependence = 0;
  machine->steps += 2 * cells.count;
  for (size_t i = 0; i < cells.count; i++) {
    struct store store = { .type = cells.items[i].type, .value = cells.items[i].value };
    dependence =
        term_both(machine->term, dependence, store_dependence(machine, &store, with_reals));
  }
  for (const struct log *entry = contents->log; entry; entry = entry->rest, machine->steps++)
    dependence = term_both(machine->term, dependence, entry_dependence(machine, entry, with_reals));
  return dependence;
}

static bool reach_value(struct machine *machine, struct value value, const struct ir_type *type,
                        struct object_list *list)
{
  if (value.kind == VALUE_CHOICE) {
    bool known = reach_value(machine, value.choice->arms[0], type, list);
    return reach_value(machine, value.choice->arms[1], type, list) && known;
  }
  if (value_is_pointer(value))
    list_add(machine->arena, list, value.ref);
  return value.kind != VALUE_UNKNOWN || (type && type->kind != IR_POINTER);
}

static bool may_hold_pointers(const struct machine *machine, const struct object *object)
{
  struct ir_type pointer = { .kind = IR_POINTER, .size = machine->host->pointer_bits / 8 };
  return layout_may_hold(object->layout, &pointer);
}

static bool reach_from(struct machine *machine, const struct state *state, uint32_t id,
                       struct object_list *list)
{
  const struct object *object = object_at(machine, id);
  const struct contents *contents = contents_of(machine, state, id);
  const struct ir_type *scalar = layout_uniform(object->layout.type);
  if (scalar && type_is_real(scalar))
    return true;
  /* Integers and bytes may hold the addresses that this function put there, but no others. */
  bool has_pointers = may_hold_pointers(machine, object);
  bool known = !object->reaches_unplanned;
  for (size_t i = 0; has_pointers && object_holds_inputs(object) && i < machine->externals.count;
       i++)
    if (object->parameter >= 0 &&
        object_at(machine, machine->externals.items[i])->parameter == object->parameter)
      list_add(machine->arena, list, machine->externals.items[i]);
  struct cell_list cells = cells_all(machine->arena, contents->cells);
  machine->steps += 2 * cells.count;
  for (size_t i = 0; i < cells.count; i++)
    known &= reach_value(machine, cells.items[i].value, cells.items[i].type, list);
  /* A pointer that a summarised loop stores has escaped already. */
  for (const struct log *entry = contents->log; entry; entry = entry->rest, machine->steps++)
    if (entry->kind == LOG_STORE)
      known &= reach_value(machine, entry->store->value, entry->store->type, list);
    else if (entry->kind == LOG_LOOP)
      known &= entry->summary->only_floats || !has_pointers;
  return known;
}

bool effects_reach(struct machine *machine, const struct state *state, struct value value,
                   struct object_list *list)
{
  size_t next = list->count;
  bool known = reach_value(machine, value, NULL, list);
  for (; next < list->count; next++) {
    known &= reach_from(machine, state, list->items[next], list);
    machine->steps += list->count;
  }
  return known;
}

bool effects_lead_back(struct machine *machine, const struct state *state, uint32_t object)
{
  struct object_list reached = { 0 };
  if (object_is_external(object_at(machine, object)))
    return false; /* effects_of_write sees to those. */
  reach_from(machine, state, object, &reached);
  for (size_t next = 0; next < reached.count; next++)
    reach_from(machine, state, reached.items[next], &reached);
  return object_list_has(&reached, object);
}

bool effects_may_hold_unseen_pointers(const struct machine *machine, const struct state *state,
                                      uint32_t id)
{
  const struct object *object = object_at(machine, id);
  bool unseen = object->kind == OBJECT_GLOBAL;
  for (const struct log *entry = contents_of(machine, state, id)->log; entry && !unseen;
       entry = entry->rest)
    unseen = log_spoils(entry) && (!entry->only || entry->only->kind == IR_POINTER);
  return unseen && may_hold_pointers(machine, object);
}

void effects_clobber(struct machine *machine, struct state *state, uint32_t object,
                     const struct reason *reason)
{
  const struct object *target = object_at(machine, object);
  if (target->kind != OBJECT_CONSTANT)
    log_push(
        machine, state, object,
        (struct log){ .kind = target->to_const ? LOG_BARRIER : LOG_CLOBBER, .reason = reason });
}

void effects_of_unknown_code(struct machine *machine, struct state *state,
                             const struct reason *reason, bool only_globals)
{
  struct object_list held = { 0 };
  bool known = true;
  machine->steps += machine->objects.count;
  for (uint32_t id = 1; id < machine->objects.count; id++)
    if (object_at(machine, id)->escaped)
      known &= effects_reach(machine, state, value_pointer(id, 0), &held);
  for (size_t i = 0; i < held.count; i++)
    object_escape(machine, held.items[i]);
  for (uint32_t id = 1; id < machine->objects.count; id++) {
    const struct object *object = object_at(machine, id);
    if (object->is_free)
      continue;
    if (object->escaped || !known)
      effects_clobber(machine, state, id, reason);
    else if (object->kind == OBJECT_GLOBAL ||
             (object->kind == OBJECT_CALLER && !object->is_restrict && !only_globals))
      log_push(machine, state, id, (struct log){ .kind = LOG_BARRIER, .reason = reason });
  }
  machine->globals_changed = reason;
  if (!only_globals)
    machine->callers_changed = reason;
}
