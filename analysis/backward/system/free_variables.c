#include "analysis/backward/system/free_variables.h"
#include <stdlib.h>

enum { MAX_DENOMINATOR = 1000, FALLBACK_BITS = 32 };

/* The largest number that is given a fraction, and how near a simple one must be. */
#define MAX_MAGNITUDE 0x1p40
#define NEAR_ENOUGH 1e-9

struct rational rational_near(double value)
{
  if (!(fabs(value) < MAX_MAGNITUDE))
    return rational_of(0);
  /* The convergents of its continued fraction. */
  double rest = value, numerators[2] = { 0, 1 }, denominators[2] = { 1, 0 };
  for (;;) {
    double whole = floor(rest);
    double numerator = whole * numerators[1] + numerators[0];
    double denominator = whole * denominators[1] + denominators[0];
    if (!(denominator <= MAX_DENOMINATOR))
      return rational_up(value, FALLBACK_BITS);
    if (fabs(numerator / denominator - value) < NEAR_ENOUGH)
      return rational_make((wide)numerator, (wide)denominator);
    numerators[0] = numerators[1];
    denominators[0] = denominators[1];
    numerators[1] = numerator;
    denominators[1] = denominator;
    rest = 1 / (rest - whole);
  }
}

struct error row_move(struct errors *errors, const struct move_row *row, const struct error *choice)
{
  struct error move = row->rest;
  for (uint32_t i = 0; i < row->count; i++)
    move = errors_add(errors, move, choice[row->entries[i].unknown], row->entries[i].factor);
  return move;
}

/* Among inputs of which some have no limit, only those take a share. */
static struct rational share_of(double weight, double largest)
{
  return isinf(largest) ? rational_of(isinf(weight) != 0) : rational_near(weight / largest);
}

/* Spreads a row's move over itself and its free moves that are not yet `taken`, so that all stand
   in the same ratio to their weights. For a single row that is the best choice. */
static void spread_row(struct component *component, size_t index, struct error *choice, bool *taken)
{
  const struct move_row *row = &component->rows.items[index];
  const double *weights = component->free_weights.items;
  double largest = component->row_weights.items[index];
  for (uint32_t i = 0; i < row->count; i++)
    if (!taken[row->entries[i].unknown])
      largest = fmax(largest, weights[row->entries[i].unknown]);
  struct rational capacity = share_of(component->row_weights.items[index], largest);
  for (uint32_t i = 0; i < row->count; i++)
    if (!taken[row->entries[i].unknown])
      capacity = rational_add(
          capacity, rational_multiply(rational_abs(row->entries[i].factor),
                                      share_of(weights[row->entries[i].unknown], largest)));
  struct error move = row_move(component->errors, row, choice);
  for (uint32_t i = 0; i < row->count && capacity.numerator; i++) {
    struct entry entry = row->entries[i];
    if (taken[entry.unknown])
      continue;
    struct rational part = rational_divide(share_of(weights[entry.unknown], largest), capacity);
    taken[entry.unknown] = true;
    choice[entry.unknown] = errors_scale(component->errors, move,
                                         entry.factor.numerator > 0 ? rational_negate(part) : part);
  }
}

struct load {
  double ratio;
  size_t row;
};

static int heavier_first(const void *a, const void *b)
{
  const struct load *left = a, *right = b;
  if (left->ratio != right->ratio)
    return left->ratio < right->ratio ? 1 : -1;
  return left->row < right->row ? -1 : left->row > right->row;
}

/* The rows that are furthest over their weights have the first call on the free moves. */
static struct error *spread(struct component *component)
{
  struct arena *arena = component->errors->arena;
  size_t count = component->rows.count;
  struct error *choice = NEW(arena, struct error, component->free_weights.count);
  bool *taken = NEW(arena, bool, component->free_weights.count);
  struct load *loads = NEW(arena, struct load, count);
  for (size_t i = 0; i < count; i++) {
    double size = errors_size(component->errors, component->rows.items[i].rest, 0);
    loads[i] = (struct load){ size / component->row_weights.items[i], i };
  }
  qsort(loads, count, sizeof(struct load), heavier_first);
  for (size_t i = 0; i < count; i++)
    spread_row(component, loads[i].row, choice, taken);
  return choice;
}

static double worst_ratio(struct component *component, const struct error *choice,
                          uint64_t max_steps)
{
  struct errors *errors = component->errors;
  double worst = 0;
  for (size_t i = 0; i < component->rows.count; i++) {
    struct error move = row_move(errors, &component->rows.items[i], choice);
    worst = fmax(worst, errors_size(errors, move, max_steps) / component->row_weights.items[i]);
  }
  for (size_t i = 0; i < component->free_weights.count; i++)
    worst =
        fmax(worst, errors_size(errors, choice[i], max_steps) / component->free_weights.items[i]);
  return worst;
}

struct error *free_variables_choose(struct component *component, uint64_t max_steps)
{
  if (component->rows.count == 1)
    return spread(component);
  struct error *best = free_variables_optimise(component);
  if (best)
    return best;
  best = spread(component);
  struct error *none = NEW(component->errors->arena, struct error, component->free_weights.count);
  return worst_ratio(component, none, max_steps) < worst_ratio(component, best, max_steps) ? none
                                                                                           : best;
}
