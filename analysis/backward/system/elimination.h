/* Sparse Gaussian elimination, with exact coefficients and errors for constants. The unknowns are
   the moves of nodes, and each is solved for in terms of earlier ones. */
#ifndef NUMFUZZ_BACKWARD_ELIMINATION_H
#define NUMFUZZ_BACKWARD_ELIMINATION_H

#include "analysis/backward/system/errors.h"

struct entry {
  node_id unknown;
  struct rational factor;
};

/* The sum of the entries and `rest`. */
struct move_row {
  const struct entry *entries;
  uint32_t count;
  struct error rest;
};

struct unknown {
  struct move_row value;
  uint32_t checked_at; /* When `value` last held no solved unknown; zero if this one is free. */
  uint32_t position;   /* One more than its place in the row being gathered. */
};

struct sparse_elimination {
  struct errors *errors;
  struct unknown *unknowns; /* By node. */
  uint32_t clock;
  LIST(struct entry) gathered;
  LIST(node_id) stack;
};

void elimination_init(struct sparse_elimination *elimination, struct errors *errors, size_t count);
/* Requires the row to be zero. If it cannot be, returns the error that is left over. */
struct error elimination_require(struct sparse_elimination *elimination, struct move_row row);
/* An unknown in terms of free ones; null if it is free itself. This may solve for other unknowns,
   and then moves the clock on. */
const struct move_row *elimination_value(struct sparse_elimination *elimination, node_id unknown);

#endif
