/* The solver that keeps track of each rounding: [backward-system]. It solves the equations of a
   term without loops exactly, once for each way through its branches. */
#ifndef NUMFUZZ_BACKWARD_SYSTEM_H
#define NUMFUZZ_BACKWARD_SYSTEM_H

#include "analysis/backward/system/elimination.h"
#include "analysis/backward/rules/problem.h"

struct decision {
  node_id test;
  bool holds;
};

/* One way through the branches. Tests that it does not yet decide are added as they are met. */
struct branch_route {
  struct decision *decisions;
  size_t count;
  int8_t *outcomes;    /* By node: 1 if the test holds, -1 if it fails, 0 if undecided. */
  const bool *guiding; /* By node, if given: the outcome to take. Else tests hold first. */
};

/* The equations of one route, and their solution. */
struct system_solver {
  const struct problem *problem;
  struct branch_route *route;
  struct errors errors;
  struct sparse_elimination elimination;
  struct conflict conflict;
  uint64_t max_steps;
  uint64_t work; /* What is left for linear programs. */
  /* By node. */
  uint8_t *states;
  struct error *moves; /* Of the values below which nothing moves; in the end, of the inputs. */
  node_list inputs;    /* Those that may move. */
};

struct solver_outcome system_solve(const struct problem *problem);
contribution_list system_blame(const struct problem *problem, int parameter);
/* The solution for a run whose tests go as `outcomes` says, by node. */
struct system_solver *system_solve_run(const struct problem *problem, const bool *outcomes);

/* equations.c: eliminates the equations of the route, or sets the conflict. */
void system_eliminate(struct system_solver *system);
/* components.c: gives the inputs their moves. */
void system_choose(struct system_solver *system);

/* Sizes get one part in this many of the steps that are left. */
enum { SYSTEM_STEP_PARTS = 4 };

/* The steps that one of `count` sizes may take, out of those that are left. */
static inline uint64_t system_steps_each(const struct system_solver *system, size_t count)
{
  uint64_t used = system->errors.steps;
  return used < system->max_steps ? (system->max_steps - used) / (SYSTEM_STEP_PARTS * (count + 1))
                                  : 0;
}

#endif
