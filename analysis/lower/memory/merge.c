/* [merge] Where two states meet, whatever differs becomes a choice on the test that parts them. */
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/memory/merge.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/state.h"

enum { MAX_PAIRED = 6 };

/* The stores of a loop that only one side ran. */
static struct summary *conditional(const struct meeting *meeting, unsigned side,
                                   const struct summary *summary)
{
  struct machine *machine = meeting->machine;
  struct summary *copy = NEW(machine->arena, struct summary, 1);
  copy->counter = summary->counter;
  for (size_t i = 0; i < summary->stores.count; i++) {
    struct store store = summary->stores.items[i];
    store.levels = 0;
    store.fills = false;
    for (unsigned j = 0; j < 2; j++) {
      struct value *value = j ? &store.written : &store.value;
      if (store.type->kind == IR_FLOAT) {
        node_id node = state_float(machine, NULL, *value);
        *value = value_node(VALUE_FLOAT, term_select(machine->term, meeting->test, side ? 0 : node,
                                                     side ? node : 0, machine->location));
      } else if (value->kind != VALUE_UNKNOWN) {
        *value = integer_fresh(
            machine, type_of_offsets(),
            term_both(machine->term, meeting->test, value_dependence(machine, *value)));
      }
    }
    PUSH(machine->arena, copy->stores, store);
  }
  return copy;
}

/* A store of what the place holds in the end, on whichever side. */
static const struct store *final_store(struct meeting *meeting, uint32_t object,
                                       const struct store *old)
{
  struct machine *machine = meeting->machine;
  struct value pointer = pointer_at(object, old->access.address), values[2], written[2];
  for (unsigned side = 0; side < 2; side++) {
    values[side] = memory_load(machine, meeting->states[side], pointer, old->type);
    written[side] = memory_load_written(machine, meeting->states[side], pointer, old->type);
  }
  struct store *store = arena_copy(machine->arena, old, 1, sizeof *old);
  store->value = value_select(meeting, values[0], values[1], old->type);
  bool same = value_equal(values[0], written[0]) && value_equal(values[1], written[1]);
  store->written = same ? store->value : value_select(meeting, written[0], written[1], old->type);
  store->access.facts = meeting->facts;
  return store;
}

static bool is_repeat(const struct log_list *list, const struct log *entry)
{
  for (size_t i = 0; i < list->count; i++) {
    const struct log *old = &list->items[i];
    if (log_same_effect(old, entry) || (old->kind == LOG_STORE && entry->kind == LOG_STORE &&
                                        access_equal(old->store->access, entry->store->access)))
      return true;
  }
  return false;
}

static struct log_list merge_logs(struct meeting *meeting, uint32_t object,
                                  const struct log *logs[2], const struct log *shared)
{
  struct machine *machine = meeting->machine;
  struct log_list list = { 0 };
  for (unsigned side = 0; side < 2; side++)
    for (const struct log *log = logs[side]; log != shared; log = log->rest) {
      struct log entry = *log;
      machine->steps += list.count;
      machine_check_budget(machine);
      if (is_repeat(&list, log))
        continue;
      if (log->kind == LOG_STORE)
        entry.store = final_store(meeting, object, log->store);
      else if (log->kind == LOG_LOOP)
        entry.summary = conditional(meeting, side, log->summary);
      PUSH(machine->arena, list, entry);
    }
  return list;
}

static struct cell_list merge_cells(struct meeting *meeting, uint32_t object, struct cells a,
                                    struct cells b)
{
  struct machine *machine = meeting->machine;
  struct cell_list cells = { 0 };
  cells_difference(machine->arena, a, b, &cells);
  size_t own = cells.count, count = 0;
  cells_difference(machine->arena, b, a, &cells);
  machine->steps += STEPS_PER_LOOKUP * cells.count;
  for (size_t i = 0; i < cells.count; i++) {
    struct cell cell = cells.items[i];
    const struct cell *twin = i < own ? NULL : cells_find(&a, cell.offset, cell.type->size);
    if (twin && twin->offset == cell.offset && twin->type->size == cell.type->size)
      continue;
    /* Bytes that one side only cleared are best read as the other side's numbers. */
    const struct cell *other = cells_find(i < own ? &b : &a, cell.offset, cell.type->size);
    if (other && other->type->kind == IR_FLOAT && other->offset == cell.offset &&
        other->type->size == cell.type->size)
      cell.type = other->type;
    struct value values[2];
    for (unsigned side = 0; side < 2; side++)
      values[side] =
          memory_load_cell(machine, meeting->states[side], object, cell.offset, cell.type);
    cell.value = value_select(meeting, values[0], values[1], cell.type);
    cells.items[count++] = cell;
  }
  cells.count = count;
  return cells;
}

static void merge_object(struct meeting *meeting, uint32_t object)
{
  /* Each final store has seen all the rest, so they go on top. */
  static const enum log_kind order[] = { LOG_LOOP, LOG_BARRIER, LOG_CLOBBER, LOG_STORE };
  struct machine *machine = meeting->machine;
  struct state **states = meeting->states;
  struct contents a = *contents_of(machine, states[0], object),
                  b = *contents_of(machine, states[1], object);
  struct cell_list cells = merge_cells(meeting, object, a.cells, b.cells);
  const struct log *logs[2] = { a.log, b.log };
  SEEK_SHARED_TAIL(a.log, b.log);
  struct log_list list = merge_logs(meeting, object, logs, a.log);
  contents_to_write(machine, states[0], object)->log = a.log;
  for (size_t i = 0; i < cells.count; i++)
    memory_store_cell(machine, states[0], object, cells.items[i]);
  for (size_t rank = 0; rank < sizeof order / sizeof *order; rank++)
    for (size_t i = list.count; i--;)
      if (list.items[i].kind == order[rank])
        log_push(machine, states[0], object, list.items[i]);
}

static void merge_memory(struct meeting *meeting)
{
  struct state **states = meeting->states;
  if (states[0]->table == states[1]->table)
    return;
  uint32_t count = 0;
  for (unsigned side = 0; side < 2; side++)
    if (states[side]->table && states[side]->table->count > count)
      count = states[side]->table->count;
  meeting->machine->steps += count / 4;
  for (uint32_t object = 1; object < count; object++)
    if (table_entry(states[0]->table, object) != table_entry(states[1]->table, object))
      merge_object(meeting, object);
}

static const struct path *path_shared(const struct path *a, const struct path *b)
{
  SEEK_SHARED_TAIL(a, b);
  return a;
}

static bool is_opposite(const struct term *term, node_id a, node_id b)
{
  return term_node(term, a)->op == OP_NOT && term_node(term, a)->a == b;
}

/* The test that parts two paths, and the path that joins them. */
static node_id join_paths(struct machine *machine, const struct path *const paths[2],
                          const struct path **joined)
{
  struct term *term = machine->term;
  const struct path *shared = path_shared(paths[0], paths[1]);
  node_id first[2] = { 0, 0 };
  double shares[2] = { 1, 1 };
  unsigned lengths[2] = { 0, 0 };
  for (unsigned side = 0; side < 2; side++)
    for (const struct path *path = paths[side]; path && path != shared;
         path = path->rest, lengths[side]++) {
      first[side] = path->test;
      shares[side] = mul_down(shares[side], path->share);
    }
  double share = add_down(shares[0], shares[1]);
  *joined = shared;
  if (share < 1) {
    node_id left = path_test(machine, paths[0], shared);
    struct path path = { shared, shared ? shared->length + 1 : 1,
                         term_logic(term, OP_OR, left, path_test(machine, paths[1], shared)),
                         share };
    *joined = arena_copy(machine->arena, &path, 1, sizeof path);
  }
  if (!lengths[0] || !lengths[1])
    return term_opaque(term, *reason_new(machine, REASON_CONTROL_FLOW,
                                         "two paths that cannot be told apart meet here"));
  if (is_opposite(term, first[0], first[1]) || is_opposite(term, first[1], first[0]))
    return first[0];
  return lengths[0] <= lengths[1] ? path_test(machine, paths[0], shared)
                                  : term_not(term, path_test(machine, paths[1], shared));
}

void state_merge(struct machine *machine, struct state *a, struct state *b, enum merging merging,
                 const struct ir_type *type)
{
  const struct path *joined;
  struct meeting meeting = { machine,
                             { a, b },
                             join_paths(machine, (const struct path *[]){ a->path, b->path },
                                        &joined),
                             facts_shared(a->facts, b->facts) };
  const struct cfg *cfg = a->cfg;
  if (type)
    a->result = value_select(&meeting, a->result, b->result, type);
  for (uint32_t i = 0; merging != MERGE_AT_RETURN && i < cfg->bank_sizes[BANK_STATE]; i++)
    if (merging == MERGE_IN_INSTRUCTION || cfg_is_live(cfg, a->target, i))
      a->registers[i] =
          value_select(&meeting, a->registers[i], b->registers[i], cfg_state_type(cfg, i));
    else
      a->registers[i] = (struct value){ VALUE_UNDEFINED };
  merge_memory(&meeting);
  a->path = joined;
  a->facts = meeting.facts;
  SEEK_SHARED_TAIL(a->refinements, b->refinements);
  machine->steps += STEPS_PER_FORK + cfg->bank_sizes[BANK_STATE] / 4;
  state_free(machine, b);
  machine_check_budget(machine);
}

/* The two among the first few that parted last: merging those keeps the tests simple. */
static struct state **closest_pair(struct state *list, struct state **first)
{
  struct state **second = &list->next;
  unsigned best = 0, i = 0;
  *first = list;
  for (struct state *a = list; a && i < MAX_PAIRED; a = a->next, i++) {
    unsigned j = i + 1;
    for (struct state **b = &a->next; *b && j < MAX_PAIRED; b = &(*b)->next, j++) {
      const struct path *shared = path_shared(a->path, (*b)->path);
      if (shared && shared->length > best) {
        best = shared->length;
        *first = a;
        second = b;
      }
    }
  }
  return second;
}

struct state *states_merge(struct machine *machine, struct state *list, enum merging merging,
                           const struct ir_type *type)
{
  while (list && list->next) {
    struct state *a, **link = closest_pair(list, &a), *b = *link;
    *link = b->next;
    state_merge(machine, a, b, merging, type);
  }
  return list;
}
