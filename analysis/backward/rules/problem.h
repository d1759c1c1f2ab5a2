/* What the two solvers of a graph's equations are given, and what they give back. */
#ifndef NUMFUZZ_BACKWARD_PROBLEM_H
#define NUMFUZZ_BACKWARD_PROBLEM_H

#include "analysis/backward/rules/graph.h"

struct problem {
  const struct graph *graph;
  /* By parameter. Where there is a choice, moves are shared out in proportion to the weights; an
     infinite one takes all that it can. */
  const bool *linear;
  const double *weights;
  bool balanced; /* The weights are not limits: only the largest move is to be small. */
  bool relieves; /* [backward-relieve] For the sweep: make discrete what would pass its limit. */
  /* [backward-composable] Nothing rounds; instead each result must move by up to GRADE_SCALE. */
  bool scaling;
  bool calls_compose; /* Else the result of a call is discrete, composable or not. */
};

enum conflict_kind {
  CONFLICT_NONE,
  CONFLICT_SIDES,    /* The sides of `at` cannot move alike. */
  CONFLICT_HELD,     /* `at` needs `value` unmoved, and it is not. */
  CONFLICT_SCALING,  /* The result `value` cannot be moved at will. */
  CONFLICT_EQUATION, /* The equations of later values contradict that of `at`. */
  CONFLICT_CALL,     /* The contract of `at` gives no way to move its arguments. */
  CONFLICT_OPAQUE,
  CONFLICT_GROWTH, /* No induction holds for the OP_LOOP `at`. */
  CONFLICT_BUDGET
};

struct conflict {
  enum conflict_kind kind;
  node_id at, value;
  node_id rounding; /* One that nothing absorbs, if the solver knows it. */
  bool unsettled;   /* The system might have resolved it, but ran out of steps. */
};

struct solver_outcome {
  struct conflict conflict;
  struct grade *bounds; /* By parameter, if there is no conflict. */
};

/* How far one operation moves the input of a parameter that moves most. */
struct contribution {
  node_id node;
  double size;
  bool absorbed; /* It passes on the error of an operand that cannot move. */
};

typedef LIST(struct contribution) contribution_list;

/* An input that is allowed no move at all is as good as discrete. */
static inline bool problem_moves(const struct problem *problem, node_id input)
{
  int parameter = graph_input(problem->graph, input)->parameter;
  return parameter >= 0 && problem->linear[parameter] && problem->weights[parameter] > 0;
}

static inline double problem_cost(const struct problem *problem, node_id id)
{
  return problem->scaling ? 0 : problem->graph->vertices[id].cost;
}

static inline double problem_view_cost(const struct problem *problem, const struct link *link)
{
  return problem->scaling ? 0 : link_view_cost(problem->graph, link);
}

#endif
