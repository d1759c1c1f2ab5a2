/* Closing a loop whose hypothesis holds: what goes round, and what its stores leave in memory. */
#include "analysis/lower/loops/hypothesis.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

/* A load at most this many iterations behind a store follows it exactly. */
enum { MAX_LAG = 4 };

static void tie(struct hypothesis *hypothesis, node_id carry, node_id next)
{
  struct term *term = hypothesis->machine->term;
  term->nodes.items[carry].b = next;
  PUSH(term->arena, term->loops.items[hypothesis->loop].carries, carry);
  finite_follow_carry(hypothesis->machine, carry);
}

static bool is_overwritten(const struct log *top, const struct log *entry)
{
  for (; top != entry; top = top->rest)
    if (top->kind == LOG_STORE && access_equal(top->store->access, entry->store->access))
      return true;
  return false;
}

static void add_store(struct hypothesis *hypothesis, struct summary *summary, struct store store,
                      bool always)
{
  struct arena *arena = hypothesis->machine->arena;
  store.access.facts =
      facts_with(arena, store.access.facts,
                 poly_subtract(arena, hypothesis->count, hypothesis_iteration(hypothesis, 1)));
  store.levels = always && store.levels < LIMIT_LOOP_NESTING ? store.levels + 1 : 0;
  if (store.levels) {
    store.counters[store.levels - 1] = hypothesis->counter;
    store.counts[store.levels - 1] = hypothesis->count;
  }
  PUSH(arena, summary->stores, store);
}

/* A store to a fixed place is left out: it has a slot. */
static void gather_stores(struct hypothesis *hypothesis, const struct changed_object *changed,
                          const struct state *back, bool runs_to_count)
{
  struct machine *machine = hypothesis->machine;
  const struct log *top = contents_of(machine, back, changed->object)->log;
  const struct log *bottom = contents_of(machine, hypothesis->head, changed->object)->log;
  for (const struct log *entry = top; entry && entry != bottom; entry = entry->rest) {
    machine->steps += top->length - entry->length;
    if (entry->kind == LOG_STORE &&
        !hypothesis_is_invariant(hypothesis, entry->store->access.address) &&
        !is_overwritten(top, entry))
      add_store(hypothesis, changed->summary, *entry->store, runs_to_count);
    for (size_t i = 0; entry->kind == LOG_LOOP && i < entry->summary->stores.count; i++)
      add_store(hypothesis, changed->summary, entry->summary->stores.items[i],
                runs_to_count && entry->summary->stores.items[i].levels);
  }
}

/* [loop-recurrence] If the load reads what the store wrote a few iterations before, the places in
   between become slots that move with the counter. */
static bool follow(struct hypothesis *hypothesis, uint32_t object, const struct reload *reload,
                   const struct store *store)
{
  struct arena *arena = hypothesis->machine->arena;
  const struct poly *rest,
      *stride = poly_slope(arena, reload->access.address, hypothesis->counter, &rest);
  if (!hypothesis_is_invariant(hypothesis, stride) || !hypothesis_is_invariant(hypothesis, rest) ||
      !stride->count)
    return false;
  const struct poly *places[MAX_LAG + 1] = { reload->access.address };
  for (unsigned lag = 1; lag <= MAX_LAG; lag++) {
    places[lag] = poly_add(arena, places[lag - 1], stride);
    if (!poly_equal(places[lag], store->access.address))
      continue;
    bool added = false;
    while (lag--)
      added |= hypothesis_add_place(hypothesis, object, places[lag], reload->type);
    return added;
  }
  return false;
}

static node_id stored_node(struct machine *machine, uint32_t object, const struct reload *reload,
                           const struct store *store)
{
  bool whole = !store_may_split(machine, object, store, reload->access, reload->punned);
  if (whole && store->value.kind == VALUE_INTEGER && !store->value.integer)
    return state_float(machine, NULL, value_from_bits(machine, 0, reload->type));
  if (!whole || store->type->kind != IR_FLOAT || store->type->format != reload->type->format)
    return term_opaque(
        machine->term,
        *reason_new(machine, REASON_BITS, "this loop reads memory that it wrote as another type"));
  node_id node = state_float(machine, NULL, store->value);
  if (term_node(machine->term, node)->flags & (NODE_MAYBE_NAN | NODE_MAYBE_INFINITE))
    return term_opaque(machine->term,
                       *reason_new(machine, REASON_NAN,
                                   "this loop reads back an infinity or a NaN that it wrote"));
  return node;
}

/* [loop-dependence] True if it found a slot instead. */
static bool settle(struct hypothesis *hypothesis, const struct changed_object *changed,
                   const struct reload *reload)
{
  struct machine *machine = hypothesis->machine;
  struct term *term = machine->term;
  node_id earlier = 0;
  for (size_t i = 0; i < changed->summary->stores.count; i++) {
    const struct store *store = &changed->summary->stores.items[i];
    machine_check_budget(machine);
    if (!store_may_reach(store, reload->type, reload->punned) ||
        access_misses_earlier(&machine->symbols, reload->access, store->access,
                              hypothesis->counter))
      continue;
    if (follow(hypothesis, changed->object, reload, store))
      return true;
    /* An earlier check of the arguments may keep the two apart. */
    machine_split_path(machine, hypothesis->entry, true);
    node_id node = stored_node(machine, changed->object, reload, store);
    node = float_provided(machine, node, poly_dependence(machine, store->access.address));
    earlier = earlier ? term_any(term, earlier, node, 0, hypothesis->location) : node;
  }
  if (earlier) {
    tie(hypothesis, reload->carry, earlier);
  } else {
    term->nodes.items[reload->carry] = (struct node){ .op = OP_NONE };
    term->nodes.items[reload->any].op = OP_COPY;
    term->nodes.items[reload->any].b = 0;
  }
  return false;
}

/* What a store's value was in any iteration that is over. */
static struct value in_earlier_iterations(struct hypothesis *hypothesis, const struct ir_type *type,
                                          struct value value)
{
  struct machine *machine = hypothesis->machine;
  if (value.kind == VALUE_INTEGER || value.kind == VALUE_UNKNOWN || value.kind == VALUE_UNDEFINED)
    return value;
  if (type->kind != IR_FLOAT) {
    value_escape(machine, value);
    return integer_fresh(machine, type_of_offsets(), value_dependence(machine, value));
  }
  node_id node = state_float(machine, NULL, value);
  uint8_t flags = term_node(machine->term, node)->flags & NODE_INHERITED;
  node_id carry = term_append(machine->term, (struct node){ OP_CARRY, type->format, flags,
                                                            CARRY_STORED, .c = hypothesis->loop,
                                                            .location = hypothesis->location });
  tie(hypothesis, carry, node);
  return value_node(VALUE_FLOAT, carry);
}

static bool close_object(struct hypothesis *hypothesis, const struct changed_object *changed,
                         const struct state *back, bool runs_to_count)
{
  struct summary *summary = changed->summary;
  bool found = false;
  if (back)
    gather_stores(hypothesis, changed, back, runs_to_count);
  for (size_t i = 0; i < hypothesis->machine->reloads.count; i++)
    if (hypothesis->machine->reloads.items[i].summary == summary)
      found |= settle(hypothesis, changed, &hypothesis->machine->reloads.items[i]);
  for (size_t i = 0; i < summary->stores.count; i++) {
    struct store *store = &summary->stores.items[i];
    bool same = value_equal(store->value, store->written);
    store->value = in_earlier_iterations(hypothesis, store->type, store->value);
    store->written =
        same ? store->value : in_earlier_iterations(hypothesis, store->type, store->written);
  }
  summary->open = false;
  return found;
}

/* The states that leave the loop know nothing of what earlier iterations allocated, so any results
   in it would be lost. */
static void check_allocations(const struct hypothesis *hypothesis, const struct state *back)
{
  struct machine *machine = hypothesis->machine;
  for (uint32_t id = 1; back->table && id < back->table->count; id++) {
    const struct object *object = table_entry(back->table, id) ? object_at(machine, id) : NULL;
    if (object && object->kind == OBJECT_ALLOCATED && object->born > hypothesis->born &&
        object->escaped)
      machine_fail(machine, reason_new(machine, REASON_LOOP,
                                       "memory that this loop allocates may outlive its iteration; "
                                       "allocate it before the loop"));
  }
}

bool hypothesis_close(struct hypothesis *hypothesis, struct state *back, bool runs_to_count)
{
  struct machine *machine = hypothesis->machine;
  machine->location = hypothesis->location;
  for (size_t i = 0; i < hypothesis->slots.count; i++) {
    const struct slot *slot = &hypothesis->slots.items[i];
    if (slot->carry)
      tie(hypothesis, slot->carry,
          back ? slot_node(machine, slot, back,
                           slot_read(hypothesis, slot, back, hypothesis_iteration(hypothesis, 1)))
               : 0);
  }
  /* [guard] Both runs must go round equally often. */
  if (back) {
    node_id again = path_test(machine, back->path, hypothesis->head->path);
    PUSH(machine->arena, machine->term->guards, again);
  }
  bool found = false;
  for (size_t i = 0; i < hypothesis->objects.count; i++)
    if (hypothesis->objects.items[i].summary)
      found |= close_object(hypothesis, &hypothesis->objects.items[i], back, runs_to_count);
  if (back && !machine->guessing)
    check_allocations(hypothesis, back);
  return found;
}
