#include "analysis/backward/system/errors.h"

/* How far a new sum is written out to find what cancels in it, and the significant bits of a size
   that cannot be kept exactly. */
enum { QUICK_STEPS = 8, SIZE_BITS = 24 };
/* The most bits after the point in such a size. */
enum { MAX_FRACTION_BITS = 100 };

void errors_init(struct errors *errors, struct arena *arena)
{
  *errors = (struct errors){ .arena = arena };
  PUSH(arena, errors->records, (struct record){ .size = rational_of(0), .tight = true });
}

static struct rational checked(struct errors *errors, struct rational a)
{
  errors->overflowed |= !rational_valid(a);
  return rational_valid(a) ? a : rational_of(1);
}

static struct rational size_up(struct errors *errors, double size)
{
  int bits = size > 0 && isfinite(size) ? SIZE_BITS - ilogb(size) : 0;
  return checked(errors, rational_up(size, bits < 0                   ? 0
                                           : bits > MAX_FRACTION_BITS ? MAX_FRACTION_BITS
                                                                      : bits));
}

/* At least total + |factor| * size. */
static struct rational add_size(struct errors *errors, struct rational total,
                                struct rational factor, struct rational size)
{
  factor = rational_abs(factor);
  struct rational sum = rational_add(total, rational_multiply(factor, size));
  if (rational_valid(sum))
    return sum;
  double part = mul_up(rational_to_double_up(factor), rational_to_double_up(size));
  return size_up(errors, add_up(rational_to_double_up(total), part));
}

static struct error append(struct errors *errors, struct record record)
{
  PUSH(errors->arena, errors->records, record);
  return (struct error){ (uint32_t)errors->records.count - 1, rational_of(1) };
}

struct error errors_source(struct errors *errors, enum error_source source, node_id node,
                           double size)
{
  if (size == 0)
    return ERROR_ZERO;
  return append(errors, (struct record){ .size = size_up(errors, size / GRADE_SCALE),
                                         .node = node,
                                         .source = (uint8_t)source,
                                         .tight = true });
}

struct error errors_scale(struct errors *errors, struct error a, struct rational factor)
{
  if (!a.record || (!factor.numerator && rational_valid(factor)))
    return ERROR_ZERO;
  return (struct error){ a.record, checked(errors, rational_multiply(a.factor, factor)) };
}

static void heap_push(struct errors *errors, uint32_t record)
{
  PUSH(errors->arena, errors->waiting, record);
  uint32_t *heap = errors->waiting.items;
  size_t at = errors->waiting.count - 1;
  for (; at && heap[(at - 1) / 2] < record; at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = record;
}

static uint32_t heap_pop(struct errors *errors)
{
  uint32_t *heap = errors->waiting.items, top = heap[0];
  size_t count = --errors->waiting.count, at = 0;
  for (size_t child = 1; child < count; child = 2 * at + 1) {
    child += child + 1 < count && heap[child + 1] > heap[child];
    if (heap[child] < heap[count])
      break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = heap[count];
  return top;
}

/* Adds to the factor of a record in one of `count` errors. */
static void add_factor(struct errors *errors, struct error part, size_t row, size_t count)
{
  if (!part.record)
    return;
  struct record *record = &errors->records.items[part.record];
  if (!record->factors) {
    record->factors = (uint32_t)errors->factors.count + 1;
    for (size_t i = 0; i < count; i++)
      PUSH(errors->arena, errors->factors, rational_of(0));
    heap_push(errors, part.record);
  }
  struct rational *factor = &errors->factors.items[record->factors - 1 + row];
  *factor = factor->numerator ? checked(errors, rational_add(*factor, part.factor)) : part.factor;
}

static bool all_zero(const struct rational *factors, size_t count)
{
  for (size_t i = 0; i < count; i++)
    if (factors[i].numerator)
      return false;
  return true;
}

/* The latest record has had all its contributions, so taking them in that order lets common parts
   cancel before they are opened. */
void errors_expand(struct errors *errors, const struct error *rows, size_t count,
                   uint64_t max_steps, bool fully)
{
  errors->columns.count = errors->factors.count = 0;
  for (size_t row = 0; row < count; row++)
    add_factor(errors, rows[row], row, count);
  for (uint64_t step = 0; errors->waiting.count; errors->steps += count) {
    uint32_t id = heap_pop(errors);
    struct record *record = &errors->records.items[id];
    uint32_t factors = record->factors - 1;
    record->factors = 0;
    if (all_zero(errors->factors.items + factors, count))
      continue;
    bool is_last = !fully && !errors->waiting.count && record->tight;
    if (record->source != SOURCE_NONE || is_last || step++ >= max_steps) {
      PUSH(errors->arena, errors->columns, (struct error_column){ id, factors });
      continue;
    }
    for (size_t row = 0; row < count; row++)
      for (unsigned i = 0; i < 2; i++)
        add_factor(errors,
                   errors_scale(errors, record->parts[i], errors->factors.items[factors + row]),
                   row, count);
  }
}

/* Lowers the size of a record to that of its columns. */
static void tighten(struct errors *errors, uint32_t id, uint64_t max_steps)
{
  struct error whole = { id, rational_of(1) };
  errors_expand(errors, &whole, 1, max_steps, false);
  struct rational size = rational_of(0);
  bool tight = true;
  for (size_t i = 0; i < errors->columns.count; i++) {
    struct error_column column = errors->columns.items[i];
    const struct record *part = &errors->records.items[column.record];
    size = add_size(errors, size, errors->factors.items[column.factors], part->size);
    tight &= part->source != SOURCE_NONE || (i + 1 == errors->columns.count && part->tight);
  }
  struct record *record = &errors->records.items[id];
  if (tight || rational_to_double_up(size) < rational_to_double_up(record->size))
    record->size = size;
  record->tight = tight;
}

struct error errors_add(struct errors *errors, struct error a, struct error b,
                        struct rational factor)
{
  b = errors_scale(errors, b, factor);
  if (!a.record || !b.record)
    return a.record ? a : b;
  if (a.record == b.record)
    return errors_scale(errors, (struct error){ a.record, rational_of(1) },
                        rational_add(a.factor, b.factor));
  const struct record *records = errors->records.items;
  struct rational size = add_size(errors, rational_of(0), a.factor, records[a.record].size);
  size = add_size(errors, size, b.factor, records[b.record].size);
  struct error sum = append(errors, (struct record){ .parts = { a, b }, .size = size });
  tighten(errors, sum.record, QUICK_STEPS);
  if (errors->columns.count > 1)
    return sum;
  errors->records.count--;
  if (!errors->columns.count)
    return ERROR_ZERO;
  struct error_column only = errors->columns.items[0];
  return (struct error){ only.record, errors->factors.items[only.factors] };
}

double errors_size(struct errors *errors, struct error a, uint64_t max_steps)
{
  if (!a.record)
    return 0;
  if (!errors->records.items[a.record].tight && max_steps > QUICK_STEPS)
    tighten(errors, a.record, max_steps);
  struct rational size =
      add_size(errors, rational_of(0), a.factor, errors->records.items[a.record].size);
  return mul_up(rational_to_double_up(size), GRADE_SCALE);
}
