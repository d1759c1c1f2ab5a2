#include "analysis/backward/system/elimination.h"

/* An unknown that depends on more free ones than this is set to zero, which uses up one of them and
   keeps the work linear. */
enum { MAX_ROW = 32 };
/* The entries that can be looked at for the cost of one step of arithmetic. */
enum { ENTRIES_PER_STEP = 8 };

void elimination_init(struct sparse_elimination *elimination, struct errors *errors, size_t count)
{
  *elimination = (struct sparse_elimination){ .errors = errors,
                                              .unknowns = NEW(errors->arena, struct unknown, count),
                                              .clock = 1 };
}

static void gather_entry(struct sparse_elimination *elimination, node_id id, struct rational factor)
{
  struct unknown *unknown = &elimination->unknowns[id];
  elimination->errors->steps++;
  if (unknown->position) {
    struct entry *entry = &elimination->gathered.items[unknown->position - 1];
    entry->factor = rational_add(entry->factor, factor);
  } else {
    PUSH(elimination->errors->arena, elimination->gathered, (struct entry){ id, factor });
    unknown->position = (uint32_t)elimination->gathered.count;
  }
}

/* The row with the values of its solved unknowns put in, until the next call. */
static struct move_row substitute(struct sparse_elimination *elimination, struct move_row row)
{
  elimination->gathered.count = 0;
  for (uint32_t i = 0; i < row.count; i++) {
    struct entry entry = row.entries[i];
    const struct unknown *unknown = &elimination->unknowns[entry.unknown];
    if (!unknown->checked_at) {
      gather_entry(elimination, entry.unknown, entry.factor);
      continue;
    }
    for (uint32_t j = 0; j < unknown->value.count; j++)
      gather_entry(elimination, unknown->value.entries[j].unknown,
                   rational_multiply(entry.factor, unknown->value.entries[j].factor));
    row.rest = errors_add(elimination->errors, row.rest, unknown->value.rest, entry.factor);
  }
  struct entry *entries = elimination->gathered.items;
  uint32_t count = 0;
  for (size_t i = 0; i < elimination->gathered.count; i++) {
    elimination->unknowns[entries[i].unknown].position = 0;
    elimination->errors->overflowed |= !rational_valid(entries[i].factor);
    if (entries[i].factor.numerator)
      entries[count++] = entries[i];
  }
  return (struct move_row){ entries, count, row.rest };
}

static void store(struct sparse_elimination *elimination, node_id id, struct move_row row)
{
  row.entries = row.count ? arena_copy(elimination->errors->arena, row.entries, row.count,
                                       sizeof(struct entry))
                          : NULL;
  elimination->unknowns[id].value = row;
  elimination->unknowns[id].checked_at = elimination->clock;
}

/* Of the row just gathered. Taking the latest leaves only inputs free at the end. */
static void solve_for_latest(struct sparse_elimination *elimination, struct move_row row)
{
  struct entry *entries = elimination->gathered.items, *latest = entries;
  for (uint32_t i = 1; i < row.count; i++)
    if (entries[i].unknown > latest->unknown)
      latest = &entries[i];
  struct entry pivot = *latest;
  *latest = entries[--row.count];
  struct rational scale = rational_divide(rational_of(-1), pivot.factor);
  for (uint32_t i = 0; i < row.count; i++) {
    entries[i].factor = rational_multiply(entries[i].factor, scale);
    elimination->errors->overflowed |= !rational_valid(entries[i].factor);
  }
  row.rest = errors_scale(elimination->errors, row.rest, scale);
  elimination->clock++;
  store(elimination, pivot.unknown, row);
}

/* Pushes the solved unknowns of a row that are not up to date. True if it has any solved ones. */
static bool push_parts(struct sparse_elimination *elimination, struct move_row row)
{
  bool stale = false;
  for (uint32_t i = 0; i < row.count; i++) {
    uint32_t checked_at = elimination->unknowns[row.entries[i].unknown].checked_at;
    stale |= checked_at != 0;
    if (checked_at && checked_at != elimination->clock)
      PUSH(elimination->errors->arena, elimination->stack, row.entries[i].unknown);
  }
  elimination->errors->steps += row.count / ENTRIES_PER_STEP + 1;
  return stale;
}

/* Brings the top of the stack up to date, or else pushes what must come first. */
static void refresh_top(struct sparse_elimination *elimination)
{
  size_t depth = elimination->stack.count;
  node_id id = elimination->stack.items[depth - 1];
  struct unknown *unknown = &elimination->unknowns[id];
  bool stale = push_parts(elimination, unknown->value);
  if (elimination->stack.count > depth)
    return;
  if (stale) {
    struct move_row row = substitute(elimination, unknown->value);
    if (row.count > MAX_ROW) {
      solve_for_latest(elimination, row);
      row = (struct move_row){ .count = 0 };
    }
    store(elimination, id, row);
  }
  unknown->checked_at = elimination->clock;
  elimination->stack.count--;
}

/* Afterwards the values of the row's unknowns hold only free ones. */
static void refresh(struct sparse_elimination *elimination, struct move_row row)
{
  for (push_parts(elimination, row); elimination->stack.count; push_parts(elimination, row))
    while (elimination->stack.count)
      refresh_top(elimination);
}

const struct move_row *elimination_value(struct sparse_elimination *elimination, node_id unknown)
{
  refresh(elimination, (struct move_row){ &(struct entry){ .unknown = unknown }, 1, ERROR_ZERO });
  const struct unknown *found = &elimination->unknowns[unknown];
  return found->checked_at ? &found->value : NULL;
}

struct error elimination_require(struct sparse_elimination *elimination, struct move_row row)
{
  refresh(elimination, row);
  row = substitute(elimination, row);
  if (!row.count)
    return row.rest;
  solve_for_latest(elimination, row);
  return ERROR_ZERO;
}
