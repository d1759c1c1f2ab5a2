/* NumFuzz's forward grades, and their kin: termwise grades and sensitivities. */
#ifndef NUMFUZZ_FORWARD_H
#define NUMFUZZ_FORWARD_H

#include "analysis/forward/signs.h"

/* For each node. ln(computed / ideal) lies in [-below, above]; the two arrays are one where the
   direction is not tracked. A test has grade zero if it is stable, and infinite if not. */
struct forward {
  const struct term *term;
  const struct node_range *ranges;
  const uint8_t *signs;
  struct grade *above, *below;
  struct grade *termwise; /* Null unless asked for. */
  /* By node, if there are loops: it is used after the innermost around it, or was asked for. Of any
     other, the arrays say whether it has a grade, but may leave out the first iteration's. */
  bool *outlives;
  node_id unstable_guard; /* The first, if any; it leaves no result a bound. */
};

/* `ranges` may be null. It allocates only from the term's arena, and a term without loops or calls
   leaves nothing older grown, so the arena may be released around it. */
struct forward *forward_infer(const struct term *term, const struct node_range *ranges,
                              bool termwise);
/* The same, where these nodes are to be taken as results too. */
struct forward *forward_infer_for(const struct term *term, const struct node_range *ranges,
                                  const node_id *nodes, size_t count);
/* The same, with no rounding and with one parameter moved by 1. */
struct forward *forward_sensitivity(const struct term *term, const struct node_range *ranges,
                                    int parameter);

/* Of one result, in every iteration, guards considered. */
struct grade forward_grade(const struct forward *forward, node_id id);
struct grade forward_termwise(const struct forward *forward, node_id id);

/* What the library's own error in an OP_LIBRARY costs. */
double forward_library_cost(const struct forward *forward, const struct node *node);

#endif
