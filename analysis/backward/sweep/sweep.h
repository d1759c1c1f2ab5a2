/* The solver that follows only the sizes of moves: [backward-sweep]. It takes linear time, covers
   loops and any number of branches, and on a tree it is Bean's rule. */
#ifndef NUMFUZZ_BACKWARD_SWEEP_H
#define NUMFUZZ_BACKWARD_SWEEP_H

#include "analysis/backward/rules/problem.h"

/* Bean's two types of number, and a third that has a forward error. */
enum move_type {
  MOVE_LINEAR,   /* Bean's num: the inputs below it can give it any move. */
  MOVE_DISCRETE, /* Bean's dnum: its move is zero. */
  MOVE_FORCED    /* The roundings below it fix its move. */
};

struct sweep_solver {
  const struct graph *graph;
  struct grades *grades;
  const struct problem *problem;
  struct solver_outcome outcome;
  bool pins, splits; /* It made a linear value discrete; it split a demand between two factors. */
  uint64_t steps;

  /* By node. */
  uint8_t *types;        /* enum move_type */
  bool *held;            /* Discrete, although it is linear and not shared. */
  double *capacities;    /* Of a linear value: the largest demand that keeps within the limits. */
  struct grade *sizes;   /* The move of a forced value, or the largest demand on a linear one. */
  bool *reached;         /* A use is waiting for it in the current pass. */
  double *first_shares;  /* The part of its demand that a product gives to its first factor. */
  node_id *largest_user; /* The one that made its largest demand. */

  /* By loop. */
  bool *open;        /* The current pass is one of its own, or lies in one. */
  bool *going_round; /* The current pass is not its last. */
  bool *entered;     /* One of its values is reached. */

  node_id *worst_inputs; /* By parameter. */
};

struct sweep_solver *sweep_solver_new(const struct graph *graph);
/* The sweep keeps the solution until its next run. */
struct solver_outcome sweep_solve(struct sweep_solver *sweep, const struct problem *problem);
contribution_list sweep_blame(const struct sweep_solver *sweep, int parameter);

/* classify.c */

/* Finds the types; false on a conflict. */
bool sweep_classify(struct sweep_solver *sweep);
/* Once the sizes of the forced values are known. */
void sweep_find_capacities(struct sweep_solver *sweep);
/* [backward-relieve] Holds the factors that cannot take what their user must ask of them; false if
   there are none. */
bool sweep_relieve(struct sweep_solver *sweep);
/* [backward-pin] Bean's (Disc), applied to each value that is shared. */
enum move_type link_type(const struct sweep_solver *sweep, const struct link *link);
/* Linear if one of its factors is. */
enum move_type side_type(const struct sweep_solver *sweep, node_id id, unsigned side);
/* Whether a call is covered by its backward bounds, not by its forward grade. */
bool call_moves_arguments(const struct sweep_solver *sweep, node_id id);
double link_capacity(const struct sweep_solver *sweep, const struct link *link);

/* sweep.c: one pass over the members of a loop, or of loop zero. */

void sweep_forced_body(struct sweep_solver *sweep, uint32_t loop);
void sweep_demand_body(struct sweep_solver *sweep, uint32_t loop);
/* For a size that was made under stronger facts than the current ones. Where those fail it bounds
   nothing, but it must still be at least zero. */
struct grade sweep_restate(const struct sweep_solver *sweep, struct grade size);
/* The move that the sides and arms that are not linear force on a value, before it rounds. */
struct grade sweep_forced_size(const struct sweep_solver *sweep, node_id id);
struct grade link_size(const struct sweep_solver *sweep, const struct link *link);
void sweep_demand(struct sweep_solver *sweep, node_id user, const struct link *link,
                  struct grade size);

/* induction.c */

void sweep_forced_loop(struct sweep_solver *sweep, uint32_t loop);
void sweep_demand_loop(struct sweep_solver *sweep, uint32_t loop);
/* A grade that covers every pass of the loops numbered `first` and up. */
struct grade sweep_over_loops(struct sweep_solver *sweep, struct grade size, uint32_t first);

static inline bool sweep_pins(const struct sweep_solver *sweep, node_id id)
{
  return sweep->types[id] == MOVE_LINEAR &&
         (sweep->held[id] || (sweep->graph->vertices[id].flags & VERTEX_SHARED));
}

static inline bool sweep_failed(const struct sweep_solver *sweep)
{
  return sweep->outcome.conflict.kind != CONFLICT_NONE;
}

static inline void sweep_fail(struct sweep_solver *sweep, enum conflict_kind kind, node_id at,
                              node_id value)
{
  if (!sweep_failed(sweep))
    sweep->outcome.conflict = (struct conflict){ .kind = kind, .at = at, .value = value };
}

static inline double link_weight(const struct link *link, double (*divide)(double, double))
{
  return divide(fabs((double)link->numerator), link->denominator);
}

#endif
