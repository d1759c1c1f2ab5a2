/* Which solver gave a function's bounds, and for what problem. Solving it again gives the same
   moves, which is how blame and the tests get at them. */
#ifndef NUMFUZZ_BACKWARD_SOLUTION_H
#define NUMFUZZ_BACKWARD_SOLUTION_H

#include "analysis/backward/backward.h"
#include "analysis/backward/sweep/sweep.h"

struct backward_solution {
  const struct problem *problem;
  bool by_system;
  struct outcome outcome;
};

static inline bool solution_exists(const struct backward_solution *solution)
{
  return solution->outcome.conflict.kind == CONFLICT_NONE;
}

/* explain.c */

/* The sweep has the stances of the problem that has the conflict. */
struct reason conflict_reason(const struct sweep *sweep, struct conflict conflict);
/* The same with notes, for a graph that has its overlaps. */
void conflict_explain(const struct sweep *sweep, struct conflict conflict,
                      struct backward *backward);
/* "sum", "square root" */
const char *operation_name(const struct term *term, node_id id);

#endif
