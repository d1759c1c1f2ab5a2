#include "analysis/lower/loops/hypothesis.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

bool hypothesis_is_invariant(const struct hypothesis *hypothesis, const struct poly *poly)
{
  return poly && poly_scope(&hypothesis->machine->symbols, poly) < hypothesis->counter;
}

const struct poly *hypothesis_iteration(const struct hypothesis *hypothesis, int offset)
{
  struct arena *arena = hypothesis->machine->arena;
  return poly_offset(arena, poly_symbol(arena, hypothesis->counter), offset);
}

struct value slot_read(const struct hypothesis *hypothesis, const struct slot *slot,
                       struct state *state, const struct poly *iteration)
{
  struct machine *machine = hypothesis->machine;
  if (!slot->object)
    return state->registers[slot->index];
  const struct poly *address =
      poly_substitute(machine->arena, slot->address, hypothesis->counter, iteration);
  if (!address)
    return value_because(
        reason_new(machine, REASON_INTEGER, "this address is too involved to follow"));
  return memory_load(machine, state, pointer_at(slot->object, address), slot->type);
}

void slot_write(const struct hypothesis *hypothesis, const struct slot *slot, struct state *state,
                struct value value)
{
  if (slot->object)
    memory_store(hypothesis->machine, state, pointer_at(slot->object, slot->address), slot->type,
                 value);
  else
    state->registers[slot->index] = value;
}

static bool is_integer(struct value value)
{
  return value.kind == VALUE_INTEGER || value.kind == VALUE_POLY;
}

static struct value advanced(struct machine *machine, const struct slot *slot, struct value from,
                             const struct poly *steps)
{
  const struct poly *distance = poly_multiply(machine->arena, slot->step, steps);
  if (value_is_pointer(from))
    return pointer_offset(machine, from, integer_of_poly(machine, distance, type_of_offsets()));
  return integer_of_poly(
      machine, poly_add(machine->arena, integer_poly(machine, from, slot->type), distance),
      slot->type);
}

node_id slot_node(struct machine *machine, const struct slot *slot, const struct state *state,
                  struct value value)
{
  return slot->kind == SLOT_CARRIED ? state_float(machine, state, value)
                                    : zero_provided(machine, value_dependence(machine, value));
}

/* `first` is the node that a carry starts from, or else the dependence of the first value. */
static struct value head_value(struct hypothesis *hypothesis, struct slot *slot, node_id first)
{
  struct machine *machine = hypothesis->machine;
  slot->carry = 0;
  if (slot->kind == SLOT_STEPPED)
    return advanced(machine, slot, slot->first, hypothesis_iteration(hypothesis, 0));
  if (slot->kind == SLOT_UNKNOWN) {
    value_escape(machine, slot->first);
    return value_because(reason_new(machine, REASON_UNKNOWN_POINTER,
                                    "this loop changes a pointer in a way that is not modelled"));
  }
  if (slot->kind == SLOT_CARRIED || slot->tainted) {
    enum nf_format format = slot->kind == SLOT_CARRIED ? slot->type->format : NF_DOUBLE;
    slot->carry = term_append(machine->term,
                              (struct node){ OP_CARRY, format, slot->flags, CARRY_VARIABLE, first,
                                             0, hypothesis->loop, hypothesis->location });
    if (slot->kind == SLOT_CARRIED)
      return value_node(VALUE_FLOAT, slot->carry);
    first = value_dependence(machine, value_node(VALUE_FLOAT, slot->carry));
  }
  if (value_is_pointer(slot->first))
    return pointer_at(slot->first.ref, integer_fresh(machine, type_of_offsets(), first).poly);
  return integer_fresh(machine, slot->type, first);
}

static void assume_object(struct hypothesis *hypothesis, struct changed_object *changed)
{
  struct machine *machine = hypothesis->machine;
  changed->summary = NULL;
  if (changed->has_stores) {
    changed->summary = NEW(machine->arena, struct summary, 1);
    *changed->summary = (struct summary){ true, changed->only_floats, hypothesis->loop,
                                          .counter = hypothesis->counter };
    log_push(machine, hypothesis->head, changed->object,
             (struct log){ .kind = LOG_LOOP, .summary = changed->summary });
  }
  /* [loop-cover] These go on top, since a load looks no further than a store that covers it. */
  for (size_t i = 0; i < changed->spoilers.count; i++)
    log_push(machine, hypothesis->head, changed->object, changed->spoilers.items[i]);
}

void hypothesis_assume(struct hypothesis *hypothesis)
{
  struct machine *machine = hypothesis->machine;
  struct term *term = machine->term;
  struct state *head = hypothesis->head = state_fork(machine, hypothesis->entry);
  machine->location = hypothesis->location;
  size_t old_symbols = machine->symbols.list.count;
  node_id *firsts = NEW(machine->arena, node_id, hypothesis->slots.count);
  for (size_t i = 0; i < hypothesis->slots.count; i++) {
    struct slot *slot = &hypothesis->slots.items[i];
    slot->first = slot_read(hypothesis, slot, head, poly_integer(machine->arena, 0));
    if (slot->kind == SLOT_STEPPED && !is_integer(slot->first) && !value_is_pointer(slot->first))
      slot->kind = slot->type->kind == IR_INTEGER ? SLOT_VARYING : SLOT_UNKNOWN;
    if (slot->kind == SLOT_VARYING && slot->type->kind != IR_INTEGER &&
        !value_is_pointer(slot->first))
      slot->kind = SLOT_UNKNOWN;
    /* An integer that starts unset is set before it is used, or the program is undefined. */
    struct value first = slot->kind != SLOT_CARRIED && slot->first.kind == VALUE_UNDEFINED
                             ? value_integer(0)
                             : slot->first;
    if (slot->kind == SLOT_CARRIED || slot->kind == SLOT_VARYING)
      firsts[i] = slot->kind == SLOT_CARRIED || slot->tainted
                      ? slot_node(machine, slot, head, first)
                      : value_dependence(machine, first);
  }
  /* A symbol that refers to a node of this pass must not enter the hypothesis, which outlives it.
   */
  for (size_t id = old_symbols; id < machine->symbols.list.count; id++)
    if (machine->symbols.list.items[id].dependence)
      machine->symbols.list.items[id].scope = hypothesis->counter;
  head->facts = facts_with(
      machine->arena, head->facts,
      poly_subtract(machine->arena, hypothesis->count, hypothesis_iteration(hypothesis, 0)));
  hypothesis->loop = (uint32_t)term->loops.count;
  node_id begin = term_append(
      term, (struct node){ OP_LOOP, .a = hypothesis->loop, .location = hypothesis->location });
  PUSH(machine->arena, term->loops,
       (struct loop){ begin, 0, machine->loop, hypothesis->counter, .max_count = INFINITY,
                      .facts = head->facts, .location = hypothesis->location });
  machine->loop = hypothesis->loop;
  for (size_t i = 0; i < hypothesis->objects.count; i++)
    assume_object(hypothesis, &hypothesis->objects.items[i]);
  for (size_t i = 0; i < hypothesis->slots.count; i++) {
    struct slot *slot = &hypothesis->slots.items[i];
    slot->head = head_value(hypothesis, slot, firsts[i]);
    slot_write(hypothesis, slot, head, slot->head);
  }
}

/* The strongest kind that a change from one value to the other allows. */
static void classify(struct hypothesis *hypothesis, struct slot *slot, struct value from,
                     struct value to)
{
  struct machine *machine = hypothesis->machine;
  bool same_object = value_is_pointer(from) && value_is_pointer(to) && from.ref == to.ref;
  const struct poly *step = NULL;
  if (same_object)
    step =
        poly_subtract(machine->arena, pointer_address(machine, to), pointer_address(machine, from));
  else if (slot->type->kind == IR_INTEGER && is_integer(from) && is_integer(to))
    step = poly_subtract(machine->arena, integer_poly(machine, to, slot->type),
                         integer_poly(machine, from, slot->type));
  slot->step = step;
  if (slot->type->kind == IR_FLOAT)
    slot->kind = SLOT_CARRIED;
  else if (hypothesis_is_invariant(hypothesis, step))
    slot->kind = SLOT_STEPPED;
  else
    slot->kind = same_object || (slot->type->kind == IR_INTEGER && !value_is_pointer(from))
                     ? SLOT_VARYING
                     : SLOT_UNKNOWN;
}

static bool add_slot(struct hypothesis *hypothesis, struct slot slot, struct state *back)
{
  struct machine *machine = hypothesis->machine;
  machine->steps += hypothesis->slots.count;
  for (size_t i = 0; i < hypothesis->slots.count; i++) {
    const struct slot *old = &hypothesis->slots.items[i];
    if (old->object == slot.object &&
        (slot.object ? old->type->size == slot.type->size && poly_equal(old->address, slot.address)
                     : old->index == slot.index))
      return false;
  }
  if (hypothesis->slots.count == LIMIT_LOOP_SLOTS)
    machine_fail(machine,
                 reason_new(machine, REASON_LOOP, "this loop changes more than %d separate values",
                            LIMIT_LOOP_SLOTS));
  if (back && slot.type->kind != IR_FLOAT) {
    struct value from = slot_read(hypothesis, &slot, hypothesis->head, NULL);
    classify(hypothesis, &slot, from, slot_read(hypothesis, &slot, back, NULL));
  }
  PUSH(machine->arena, hypothesis->slots, slot);
  return true;
}

bool hypothesis_add_place(struct hypothesis *hypothesis, uint32_t object,
                          const struct poly *address, const struct ir_type *type)
{
  return add_slot(hypothesis,
                  (struct slot){ SLOT_CARRIED, object, .address = address, .type = type }, NULL);
}

static bool verify(struct hypothesis *hypothesis, struct slot *slot, struct state *back)
{
  struct machine *machine = hypothesis->machine;
  struct value next = slot_read(hypothesis, slot, back, hypothesis_iteration(hypothesis, 1));
  if (slot->kind == SLOT_UNKNOWN) {
    value_escape(machine, next);
    return true;
  }
  if (slot->kind == SLOT_CARRIED) {
    uint8_t flags =
        term_node(machine->term, state_float(machine, back, next))->flags & NODE_INHERITED;
    slot->flags |= flags;
    return !(flags & ~term_node(machine->term, slot->carry)->flags);
  }
  if (value_is_pointer(slot->head) && (!value_is_pointer(next) || next.ref != slot->head.ref)) {
    slot->kind = SLOT_UNKNOWN;
    return false;
  }
  if (slot->kind == SLOT_STEPPED) {
    if (value_equal(next, advanced(machine, slot, slot->head, poly_integer(machine->arena, 1))))
      return true;
    slot->kind = SLOT_VARYING;
    return false;
  }
  if (!value_is_pointer(slot->head))
    value_escape(machine, next);
  node_id dependence = value_dependence(machine, next);
  if (slot->tainted || !dependence || dependence == value_dependence(machine, slot->head))
    return true;
  slot->tainted = true;
  return false;
}

static struct changed_object *changed_object_of(struct hypothesis *hypothesis, uint32_t object)
{
  for (size_t i = 0; i < hypothesis->objects.count; i++)
    if (hypothesis->objects.items[i].object == object)
      return &hypothesis->objects.items[i];
  PUSH(hypothesis->machine->arena, hypothesis->objects,
       (struct changed_object){ object, .only_floats = true });
  return &hypothesis->objects.items[hypothesis->objects.count - 1];
}

static bool learn_entry(struct hypothesis *hypothesis, uint32_t object, const struct log *entry)
{
  struct changed_object *changed = changed_object_of(hypothesis, object);
  if (log_spoils(entry)) {
    for (size_t i = 0; i < changed->spoilers.count; i++)
      if (log_same_effect(&changed->spoilers.items[i], entry))
        return false;
    PUSH(hypothesis->machine->arena, changed->spoilers, *entry);
    return true;
  }
  bool only_floats = true, weakened = !changed->has_stores;
  for (size_t i = 0; i < (entry->kind == LOG_STORE ? 1 : entry->summary->stores.count); i++) {
    const struct store *store =
        entry->kind == LOG_STORE ? entry->store : &entry->summary->stores.items[i];
    only_floats &= store->type->kind == IR_FLOAT && !store->punned;
  }
  weakened |= changed->only_floats && !only_floats;
  changed->has_stores = true;
  changed->only_floats &= only_floats;
  return weakened;
}

static bool learn_object(struct hypothesis *hypothesis, struct state *back, uint32_t object,
                         bool integers)
{
  struct machine *machine = hypothesis->machine;
  struct contents before = *contents_of(machine, hypothesis->head, object),
                  after = *contents_of(machine, back, object);
  struct cell_list cells = { 0 };
  bool weakened = false;
  cells_difference(machine->arena, after.cells, before.cells, &cells);
  for (size_t i = 0; i < cells.count; i++) {
    struct cell cell = cells.items[i];
    if (cell.value.kind == VALUE_BITS)
      cell.type = type_of_bits(machine, cell.value.ref, cell.type->size);
    if ((cell.type->kind != IR_FLOAT) == integers)
      weakened |= add_slot(hypothesis,
                           (struct slot){ .object = object,
                                          .address = poly_integer(machine->arena, cell.offset),
                                          .type = cell.type },
                           back);
  }
  for (const struct log *entry = after.log; entry && entry != before.log; entry = entry->rest) {
    const struct store *store = entry->store;
    if (entry->kind != LOG_STORE || !hypothesis_is_invariant(hypothesis, store->access.address))
      weakened |= !integers && learn_entry(hypothesis, object, entry);
    else if ((store->type->kind != IR_FLOAT) == integers)
      weakened |= add_slot(
          hypothesis,
          (struct slot){ .object = object, .address = store->access.address, .type = store->type },
          back);
  }
  return weakened;
}

static bool learn(struct hypothesis *hypothesis, struct state *back, bool integers)
{
  struct machine *machine = hypothesis->machine;
  const struct state *head = hypothesis->head;
  bool weakened = false;
  for (size_t i = 0; i < hypothesis->slots.count; i++)
    if ((hypothesis->slots.items[i].type->kind != IR_FLOAT) == integers)
      weakened |= !verify(hypothesis, &hypothesis->slots.items[i], back);
  for (uint32_t i = 0; i < head->cfg->bank_sizes[BANK_STATE]; i++) {
    const struct ir_type *type = cfg_state_type(head->cfg, i);
    if ((type->kind != IR_FLOAT) == integers && cfg_is_live(head->cfg, hypothesis->header, i) &&
        !value_equal(head->registers[i], back->registers[i]))
      weakened |= add_slot(hypothesis, (struct slot){ .index = i, .type = type }, back);
  }
  for (uint32_t id = 1; back->table && id < back->table->count; id++)
    if (table_entry(back->table, id) != table_entry(head->table, id) &&
        (object_at(machine, id)->born < hypothesis->born ||
         object_is_external(object_at(machine, id))))
      weakened |= learn_object(hypothesis, back, id, integers);
  return weakened;
}

bool hypothesis_learn_integers(struct hypothesis *hypothesis, struct state *back)
{
  return learn(hypothesis, back, true);
}

bool hypothesis_learn_rest(struct hypothesis *hypothesis, struct state *back)
{
  return learn(hypothesis, back, false);
}
