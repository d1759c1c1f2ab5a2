/* Which solver gave a function's bounds, and for what problem. Solving it again gives the same
   moves, which is how blame and the tests get at them. */
#ifndef NUMFUZZ_BACKWARD_SOLUTION_H
#define NUMFUZZ_BACKWARD_SOLUTION_H

#include "analysis/backward/backward.h"
#include "analysis/backward/rules/problem.h"

struct backward_solution {
  const struct problem *problem;
  bool by_system;
  struct solver_outcome outcome;
};

static inline bool solution_exists(const struct backward_solution *solution)
{
  return solution->outcome.conflict.kind == CONFLICT_NONE;
}

#endif
