/* [load] Reading memory: back through the log to the first store that surely wrote the place,
   gathering those that may have. */
#include "analysis/lower/memory/inputs.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

struct load_search {
  struct machine *machine;
  struct state *state;
  uint32_t object;
  const struct ir_type *type;
  struct access access;
  bool punned;
  bool blind;       /* To barriers. */
  bool skips_unset; /* A place that was never written is no source. */
  bool exact;       /* The only source is known to be the value itself. */
  LIST(struct value) sources;
  LIST(struct summary *) open;
  node_id dependence; /* Of the choice among the sources. */
};

bool access_is_punned(struct machine *machine, struct value pointer, const struct ir_type *type)
{
  const struct object *object = object_at(machine, pointer.ref);
  if (pointer.kind != VALUE_POINTER &&
      (object->is_walked_by_bytes ||
       (!pointer_names_member(machine, pointer) && layout_has_union(object->layout.type))))
    return true;
  int64_t offset = pointer_constant_part(pointer), start = 0;
  const struct ir_type *declared = layout_next(object->layout, offset, &start);
  return !declared || start != offset || declared->kind != type->kind ||
         declared->size != type->size;
}

bool store_may_reach(const struct store *store, const struct ir_type *type, bool punned)
{
  return punned || store->punned ||
         (store->type->kind == type->kind && store->type->size == type->size);
}

static struct value mismatch(struct machine *machine)
{
  return value_because(
      reason_new(machine, REASON_BITS, "this reads memory that was written as another type"));
}

static struct value from_bytes(struct machine *machine, struct state *state, uint32_t object,
                               int64_t offset, const struct ir_type *type)
{
  uint64_t bits = 0;
  bool constant = true;
  int64_t unset = 0;
  node_id dependence = 0;
  for (int64_t i = 0; i < type->size; i++) {
    const struct cell *cell =
        cells_find(&contents_of(machine, state, object)->cells, offset + i, 1);
    struct value byte =
        cell ? cell_byte(machine, cell, offset + i)
             : input_load(machine, state, value_pointer(object, offset + i), type_of_bytes(1));
    int64_t place = machine->host->big_endian ? type->size - 1 - i : i;
    if (byte.kind == VALUE_UNKNOWN)
      return byte;
    unset += byte.kind == VALUE_UNDEFINED;
    constant &= byte.kind == VALUE_INTEGER && (type->size <= 8 || !byte.integer);
    bits |= constant && byte.integer ? (uint64_t)byte.integer << (8 * place) : 0;
    if (byte.kind != VALUE_UNDEFINED)
      dependence = term_both(machine->term, dependence, value_dependence(machine, byte));
  }
  if (unset == type->size)
    return (struct value){ VALUE_UNDEFINED };
  if (constant)
    return value_from_bits(machine, bits, type);
  return type->kind == IR_INTEGER ? integer_fresh(machine, type, dependence) : mismatch(machine);
}

struct value memory_load_cell(struct machine *machine, struct state *state, uint32_t object,
                              int64_t offset, const struct ir_type *type)
{
  const struct cells *cells = &contents_of(machine, state, object)->cells;
  if (cells->root && !cell_fits(offset, type->size))
    return from_bytes(machine, state, object, offset, type);
  const struct cell *cell = cells->root ? cells_find(cells, offset, type->size) : NULL;
  if (!cell)
    return input_load(machine, state, value_pointer(object, offset), type);
  if (cell->offset == offset && cell->type->size == type->size)
    return value_reinterpret(machine, state, cell->value, cell->type, type);
  return from_bytes(machine, state, object, offset, type);
}

static void add_source(struct load_search *search, struct value value)
{
  if (value.kind == VALUE_UNDEFINED && search->skips_unset)
    return;
  /* A callee may move two copies of one number differently. */
  if (search->skips_unset || !search->sources.count ||
      !value_equal(search->sources.items[search->sources.count - 1], value))
    PUSH(search->machine->arena, search->sources, value);
}

bool store_may_split(struct machine *machine, uint32_t object, const struct store *store,
                     struct access access, bool punned)
{
  if (!punned && !store->punned)
    return false;
  const struct poly *phase = poly_constant(machine->arena, poly_constant_term(access.address));
  const struct poly *own = poly_subtract(machine->arena, access.address, phase);
  const struct poly *other = poly_subtract(machine->arena, store->access.address, phase);
  if (!own || !other || store->access.size % access.size ||
      poly_constant_term(other).numerator % access.size)
    return true;
  return object_at(machine, object)->stride % access.size &&
         !(address_is_aligned(machine, own, access.size) &&
           address_is_aligned(machine, other, access.size));
}

/* A store that may lie under the place, wholly or in part. */
static void add_overlap(struct load_search *search, const struct store *store)
{
  struct machine *machine = search->machine;
  struct value value = search->blind ? store->written : store->value;
  bool whole = !store_may_split(machine, search->object, store, search->access, search->punned);
  if (whole && value.kind == VALUE_INTEGER && !value.integer)
    add_source(search, value_from_bits(machine, 0, search->type));
  else if (whole && store->type->size == search->type->size)
    add_source(search, value_reinterpret(machine, NULL, value, store->type, search->type));
  else if (search->type->kind == IR_INTEGER)
    add_source(search, bits_of_part(machine, value, search->type));
  else
    add_source(search, mismatch(machine));
}

/* `counter` is that of the loop whose summary holds the store, if any. */
static void consider(struct load_search *search, const struct store *store, symbol_id counter)
{
  struct machine *machine = search->machine;
  machine->steps += STEPS_PER_LOOKUP;
  if (machine->guessing || !store_may_reach(store, search->type, search->punned) ||
      access_misses_all(&machine->symbols, search->access, store->access, counter))
    return;
  search->exact = false;
  search->skips_unset |= store->fills;
  add_overlap(search, store);
  search->dependence =
      term_both(machine->term, search->dependence, poly_dependence(machine, store->access.address));
}

static bool spoils(const struct load_search *search, const struct log *barrier)
{
  if (barrier->kind == LOG_CLOBBER)
    return true;
  if (search->blind || (barrier->spares_reals && type_is_real(search->type)))
    return false;
  return !barrier->only || search->punned || types_alias(barrier->only, search->type);
}

/* These return whether nothing older can be seen. */
static bool pass_loop(struct load_search *search, struct summary *summary)
{
  struct machine *machine = search->machine;
  bool covered = false;
  if (summary->open && search->type->kind == IR_FLOAT) {
    if (!machine->guessing)
      PUSH(machine->arena, search->open, summary);
  } else if (summary->open && (search->punned || !summary->only_floats)) {
    add_source(search,
               value_because(reason_new(
                   machine, REASON_LOOP,
                   "this reads an array of integers or pointers that the loop also writes")));
    return true;
  }
  for (size_t i = 0; i < summary->stores.count; i++) {
    consider(search, &summary->stores.items[i], summary->counter);
    covered = covered || (!machine->guessing &&
                          store_covers(machine, &summary->stores.items[i], search->access));
  }
  return covered;
}

static bool pass_entry(struct load_search *search, const struct log *entry)
{
  if (entry->kind == LOG_LOOP)
    return pass_loop(search, entry->summary);
  if (entry->kind != LOG_STORE) {
    if (spoils(search, entry))
      add_source(search, value_because(entry->reason));
    return spoils(search, entry);
  }
  if (!access_equal(entry->store->access, search->access)) {
    consider(search, entry->store, 0);
    return false;
  }
  add_source(search, value_reinterpret(search->machine, NULL,
                                       search->blind ? entry->store->written : entry->store->value,
                                       entry->store->type, search->type));
  return true;
}

/* Reads each offset that the address can have in an object of known size; false if too many. */
static bool enumerate(struct load_search *search, int64_t size)
{
  struct machine *machine = search->machine;
  const struct poly *address = search->access.address;
  wide low, high, period = 0, first = poly_constant_term(address).numerator;
  poly_limits(&machine->symbols, search->access.facts, address, &low, &high);
  for (unsigned i = 0; i < address->count && address->terms[i].symbols[0]; i++)
    period = wide_gcd(period, address->terms[i].coefficient.numerator);
  low = low < 0 ? 0 : low;
  high = high > size - search->type->size ? size - search->type->size : high;
  if (size <= 0 || !period || period < search->type->size || low > high ||
      (high - low) / period > LIMIT_TABLE_ENTRIES)
    return false;
  for (wide at = first - wide_floor_divide(first - low, period) * period; at <= high;
       at += period, machine->steps += 4)
    add_source(search,
               memory_load_cell(machine, search->state, search->object, (int64_t)at, search->type));
  return true;
}

static void pass_cells(struct load_search *search, struct value pointer)
{
  struct machine *machine = search->machine;
  if (pointer.kind == VALUE_POINTER) {
    add_source(search, memory_load_cell(machine, search->state, search->object, pointer.integer,
                                        search->type));
    return;
  }
  struct object object = *object_at(machine, search->object);
  struct cells cells = contents_of(machine, search->state, search->object)->cells;
  if (!object_holds_inputs(&object)) {
    search->exact = false;
    if (!machine->guessing && object.layout.type && !object.layout.repeats &&
        !type_is_open_ended(object.layout.type) && enumerate(search, object.layout.type->size))
      return;
  }
  struct cell_list list =
      cells_all(machine->arena, machine->guessing ? (struct cells){ 0 } : cells);
  for (size_t i = 0; i < list.count; i++) {
    const struct cell *cell = &list.items[i];
    const struct poly *address = poly_integer(machine->arena, cell->offset);
    consider(
        search,
        &(struct store){ { address, cell->type->size, search->access.facts },
                         cell->type,
                         cell->value,
                         cell->value,
                         .punned = access_is_punned(
                             machine, value_pointer(search->object, cell->offset), cell->type) },
        0);
    machine_check_budget(machine);
  }
  add_source(search, input_load(machine, search->state, pointer, search->type));
}

static struct value settle_float(struct load_search *search)
{
  struct machine *machine = search->machine;
  struct term *term = machine->term;
  node_id node = 0;
  for (size_t i = 0; i < search->sources.count; i++) {
    node_id source = state_float(machine, NULL, search->sources.items[i]);
    node = i || (!search->exact && search->sources.count == 1)
               ? term_any(term, node, source, search->dependence, machine->location)
               : source;
  }
  for (size_t i = 0; i < search->open.count; i++) {
    struct summary *summary = search->open.items[i];
    node_id carry =
        term_append(term, (struct node){ OP_CARRY, search->type->format, NODE_FOREIGN, CARRY_STORED,
                                         .c = summary->loop, .location = machine->location });
    node = term_any(term, node, carry, 0, machine->location);
    PUSH(machine->arena, machine->reloads,
         (struct reload){ summary, search->access, search->type, search->punned, carry, node });
  }
  if (!node)
    return (struct value){ VALUE_UNDEFINED };
  return value_node(VALUE_FLOAT, float_depending(machine, node,
                                                 poly_dependence(machine, search->access.address)));
}

static struct value settle_other(struct load_search *search)
{
  struct machine *machine = search->machine;
  const struct value *sources = search->sources.items;
  node_id dependence = term_both(machine->term, search->dependence,
                                 poly_dependence(machine, search->access.address));
  if (!search->sources.count)
    return (struct value){ VALUE_UNDEFINED };
  if (search->sources.count == 1 &&
      (sources[0].kind == VALUE_INTEGER || sources[0].kind == VALUE_UNKNOWN ||
       (search->exact && (!dependence || search->type->kind == IR_INTEGER))))
    return sources[0].kind == VALUE_BITS
               ? value_node(VALUE_BITS, float_depending(machine, sources[0].ref, dependence))
               : sources[0];
  for (size_t i = 0; i < search->sources.count; i++)
    value_escape(machine, sources[i]);
  if (search->type->kind != IR_INTEGER)
    return value_because(reason_new(machine, REASON_UNKNOWN_POINTER,
                                    "this pointer is read from an unknown place in an array"));
  /* An entry of a table of constants lies between the least and the greatest. */
  struct symbol symbol = { SYMBOL_UNKNOWN, WIDE_MAX, -WIDE_MAX, .scope = machine_scope(machine) };
  for (size_t i = 0; i < search->sources.count; i++) {
    wide low, high;
    integer_limits(search->type, &low, &high);
    if (sources[i].kind == VALUE_INTEGER && sources[i].integer >= low)
      low = high = sources[i].integer;
    symbol.low = low < symbol.low ? low : symbol.low;
    symbol.high = high > symbol.high ? high : symbol.high;
    dependence = term_both(machine->term, dependence, value_dependence(machine, sources[i]));
  }
  symbol.dependence = dependence;
  return (struct value){ VALUE_POLY, .poly = symbol_new(machine, symbol) };
}

static struct value run_search(struct load_search search, struct value pointer)
{
  struct machine *machine = search.machine;
  const struct poly *address = pointer_address(machine, pointer);
  search.object = pointer.ref;
  search.access = (struct access){ address, search.type->size, search.state->facts };
  search.punned = access_is_punned(machine, pointer, search.type);
  search.exact = true;
  machine->reads_bits |= search.punned && search.type->kind == IR_INTEGER &&
                         layout_first_real(object_at(machine, pointer.ref)->layout.type);
  const struct log *entry = contents_of(machine, search.state, pointer.ref)->log;
  for (; entry && !pass_entry(&search, entry); entry = entry->rest)
    machine->steps++;
  if (!entry)
    pass_cells(&search, pointer);
  machine_check_budget(machine);
  return search.type->kind == IR_FLOAT ? settle_float(&search) : settle_other(&search);
}

static struct value load(struct machine *machine, struct state *state, struct value pointer,
                         const struct ir_type *type, bool blind)
{
  if (!value_is_pointer(pointer))
    return pointer.kind == VALUE_UNKNOWN
               ? pointer
               : value_because(
                     reason_new(machine, REASON_UNKNOWN_POINTER, "where this points is not known"));
  const struct contents *contents = contents_of(machine, state, pointer.ref);
  if (pointer.kind == VALUE_POINTER && !contents->log)
    return memory_load_cell(machine, state, pointer.ref, pointer.integer, type);
  const struct poly *address = pointer_address(machine, pointer);
  if (machine->loop)
    machine_split_symbols(machine, address);
  const struct log *barrier = blind ? contents->log : NULL;
  while (
      barrier && barrier->kind != LOG_BARRIER &&
      (barrier->kind != LOG_STORE || value_equal(barrier->store->value, barrier->store->written)))
    barrier = barrier->rest;
  /* Two reads of one place are one value, so that x[i] * x[i] is a square. */
  int64_t variety =
      ((int64_t)type->kind << 10 | type->size << 4 | type->format << 1 | type->is_unsigned) * 2 +
      (barrier != NULL);
  struct memo_key key = { MEMO_LOAD, (uint32_t)object_at(machine, pointer.ref)->born,
                          (int64_t)contents->version << 16 | variety, address, NULL };
  const struct memo_entry *known = memo_find(&machine->loads, &key);
  if (known && facts_shared(known->detail, state->facts) == known->detail)
    return known->value;
  struct value value = run_search(
      (struct load_search){ machine, state, .type = type, .blind = barrier != NULL }, pointer);
  memo_add(machine->arena, &machine->loads, key, value, state->facts);
  return value;
}

struct value memory_load(struct machine *machine, struct state *state, struct value pointer,
                         const struct ir_type *type)
{
  return load(machine, state, pointer, type, false);
}

struct value memory_load_written(struct machine *machine, struct state *state, struct value pointer,
                                 const struct ir_type *type)
{
  return load(machine, state, pointer, type, true);
}

node_id memory_any_float(struct machine *machine, struct state *state, uint32_t object,
                         const struct ir_type *type)
{
  struct layout layout = object_at(machine, object)->layout;
  struct value pointer = value_pointer(object, 0);
  if (!layout.type || layout.repeats || layout.type->size != type->size) {
    /* The offset of the first such number tells the search which members are meant. */
    pointer = pointer_offset(machine, pointer_anywhere(machine, object),
                             value_integer(layout_first_real_offset(layout.type)));
  }
  struct value value = run_search(
      (struct load_search){ machine, state, .type = type, .skips_unset = true }, pointer);
  return value.kind == VALUE_UNDEFINED ? 0 : state_float(machine, state, value);
}
