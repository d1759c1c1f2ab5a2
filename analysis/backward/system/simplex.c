#include "analysis/backward/system/simplex.h"
#include <math.h>

#define TOLERANCE 1e-11
#define LEAST_PIVOT 1e-8

/* Pivots without progress before Bland's rule, which cannot cycle, takes over. */
enum { MAX_STALLS = 16 };

struct tableau tableau_new(struct arena *arena, size_t rows, size_t columns)
{
  return (struct tableau){ rows, columns, NEW(arena, double, (rows + 1) * (columns + 1)),
                           NEW(arena, size_t, rows), 0 };
}

void tableau_pivot(struct tableau *tableau, size_t row, size_t column)
{
  double *source = tableau_at(tableau, row, 0), pivot = source[column];
  for (size_t j = 0; j <= tableau->columns; j++)
    source[j] /= pivot;
  for (size_t i = 0; i <= tableau->rows; i++) {
    double *target = tableau_at(tableau, i, 0), factor = target[column];
    if (i == row || factor == 0)
      continue;
    for (size_t j = 0; j <= tableau->columns; j++)
      target[j] -= factor * source[j];
    tableau->steps += tableau->columns;
  }
  tableau->steps += tableau->columns + tableau->rows;
  tableau->basis[row] = column;
}

/* `columns` if none lowers the cost. */
static size_t entering_column(const struct tableau *tableau, bool first)
{
  const double *costs = tableau_at(tableau, tableau->rows, 0);
  size_t best = tableau->columns;
  double steepest = -TOLERANCE;
  for (size_t j = 0; j < tableau->columns; j++) {
    if (!(costs[j] < steepest))
      continue;
    best = j;
    steepest = costs[j];
    if (first)
      break;
  }
  return best;
}

/* `rows` if none limits the column. */
static size_t leaving_row(const struct tableau *tableau, size_t column, double *step)
{
  size_t best = tableau->rows;
  *step = INFINITY;
  for (size_t i = 0; i < tableau->rows; i++) {
    double rate = *tableau_at(tableau, i, column);
    if (!(rate > LEAST_PIVOT))
      continue;
    double ratio = fmax(0, *tableau_at(tableau, i, tableau->columns)) / rate;
    bool ties = best < tableau->rows && ratio <= *step + TOLERANCE;
    if (ratio < *step - TOLERANCE || (ties && tableau->basis[i] < tableau->basis[best])) {
      best = i;
      *step = ratio;
    }
  }
  return best;
}

void tableau_minimise(struct tableau *tableau, uint64_t max_steps)
{
  for (unsigned stalls = 0; tableau->steps < max_steps;) {
    double step;
    size_t column = entering_column(tableau, stalls > MAX_STALLS);
    if (column == tableau->columns)
      return;
    size_t row = leaving_row(tableau, column, &step);
    if (row == tableau->rows)
      return;
    tableau_pivot(tableau, row, column);
    stalls = step > TOLERANCE ? 0 : stalls + 1;
  }
}

double tableau_value(const struct tableau *tableau, size_t column)
{
  for (size_t i = 0; i < tableau->rows; i++)
    if (tableau->basis[i] == column)
      return *tableau_at(tableau, i, tableau->columns);
  return 0;
}
