/* [backward-free-variables] Choosing the moves that the equations leave free. Every choice is a
   solution, and its sizes are found exactly afterwards, so nothing here bears on soundness. */
#ifndef NUMFUZZ_BACKWARD_FREE_VARIABLES_H
#define NUMFUZZ_BACKWARD_FREE_VARIABLES_H

#include "analysis/backward/system/elimination.h"

/* Inputs whose moves are tied together. The entries of its rows number its free moves. */
struct component {
  struct errors *errors;
  LIST(struct move_row) rows;
  LIST(double) row_weights;
  LIST(double) free_weights;
  uint64_t *work; /* What is left for linear programs. */
};

/* One error for each free move. Sizes are written out for at most `max_steps` each. */
struct error *free_variables_choose(struct component *component, uint64_t max_steps);
/* The best choice; null if the component is too large for a linear program. */
struct error *free_variables_optimise(struct component *component);
struct error row_move(struct errors *errors, const struct move_row *row,
                      const struct error *choice);
/* A simple fraction close to a number. */
struct rational rational_near(double value);

#endif
