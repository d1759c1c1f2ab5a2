/* Conditions under which a value is needed: outcomes of tests that all hold in such a run. Dropping
   an outcome is always safe, and is how every limit here is kept. */
#ifndef NUMFUZZ_BACKWARD_PATH_H
#define NUMFUZZ_BACKWARD_PATH_H

#include "analysis/term/term.h"

/* Zero is the path of every run. */
typedef uint32_t path_id;

struct path_step {
  path_id parent;
  node_id test; /* An OP_LOOP stands for "this is the loop's last pass". */
  uint32_t depth;
  bool holds;
};

/* Equal paths have equal numbers. */
struct paths {
  const struct term *term;
  LIST(struct path_step) steps;
  path_id *table;
  size_t table_size;
};

void paths_init(struct paths *paths, const struct term *term);
path_id path_with(struct paths *paths, path_id path, node_id test, bool holds);
/* Without the outcomes that can change from one pass of the loop to the next. */
path_id path_outside(struct paths *paths, path_id path, uint32_t loop);
/* The same for the loops around it too. Loop zero changes nothing. */
path_id path_outside_all(struct paths *paths, path_id path, uint32_t loop);
/* A path that holds where either does. */
path_id path_join(struct paths *paths, path_id a, path_id b);
/* True only if no run takes both. */
bool paths_exclude(const struct paths *paths, path_id a, path_id b);

#endif
