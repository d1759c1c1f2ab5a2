/* A small linear program, in plain doubles. Its answer is only advice. */
#ifndef NUMFUZZ_BACKWARD_SIMPLEX_H
#define NUMFUZZ_BACKWARD_SIMPLEX_H

#include "analysis/base/arena.h"
#include <stdbool.h>
#include <stdint.h>

/* Equations on variables that are at least zero. Column `columns` holds their right-hand sides, and
   row `rows` the costs to make least. */
struct tableau {
  size_t rows, columns;
  double *entries;
  size_t *basis; /* By row. */
  uint64_t steps;
};

struct tableau tableau_new(struct arena *arena, size_t rows, size_t columns);
/* Puts a column in the basis. */
void tableau_pivot(struct tableau *tableau, size_t row, size_t column);
/* From a feasible basis; it stays feasible, and stops early after `max_steps`. */
void tableau_minimise(struct tableau *tableau, uint64_t max_steps);
double tableau_value(const struct tableau *tableau, size_t column);

static inline double *tableau_at(const struct tableau *tableau, size_t row, size_t column)
{
  return &tableau->entries[row * (tableau->columns + 1) + column];
}

#endif
