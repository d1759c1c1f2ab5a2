/* The solver that follows only the sizes of moves: [backward-sweep]. It takes linear time, covers
   loops and any number of branches, and on a tree it is Bean's rule. */
#ifndef NUMFUZZ_BACKWARD_SWEEP_H
#define NUMFUZZ_BACKWARD_SWEEP_H

#include "analysis/backward/rules/problem.h"

enum stance {
  STANCE_FLEXIBLE, /* The inputs below it can give it any move. */
  STANCE_STILL,    /* Its move is zero. */
  STANCE_RIGID     /* The roundings below it fix its move. */
};

struct sweep {
  const struct graph *graph;
  struct grades *grades;
  const struct problem *problem;
  struct outcome outcome;
  bool pins, splits; /* It held a flexible value still; it shared a demand between two factors. */
  uint64_t steps;

  /* By node. */
  uint8_t *stances;
  bool *held;            /* Still, although it is flexible and not shared. */
  double *capacities;    /* Of a flexible value: the largest demand that keeps within the limits. */
  struct grade *sizes;   /* The move of a rigid value, or the largest demand on a flexible one. */
  bool *reached;         /* A use is waiting for it in the current pass. */
  double *first_shares;  /* The part of its demand that a product gives to its first factor. */
  node_id *largest_user; /* The one that made its largest demand. */

  /* By loop. */
  bool *open;        /* The current pass is one of its own, or lies in one. */
  bool *going_round; /* The current pass is not its last. */
  bool *entered;     /* One of its values is reached. */

  node_id *worst_inputs; /* By parameter. */
};

struct sweep *backward_sweep_new(const struct graph *graph);
/* The sweep keeps the solution until its next run. */
struct outcome sweep_solve(struct sweep *sweep, const struct problem *problem);
contribution_list sweep_blame(const struct sweep *sweep, int parameter);

/* stance.c */

/* Finds the stances; false on a conflict. */
bool sweep_classify(struct sweep *sweep);
/* Once the sizes of the rigid values are known. */
void sweep_find_capacities(struct sweep *sweep);
/* [backward-relieve] Holds the factors that cannot take what their user must ask of them; false if
   there are none. */
bool sweep_relieve(struct sweep *sweep);
/* [backward-pin] A shared value is held still. */
enum stance link_stance(const struct sweep *sweep, const struct link *link);
/* Flexible if one of its factors is. */
enum stance side_stance(const struct sweep *sweep, node_id id, unsigned side);
/* Whether a call is covered by its backward bounds, not by its forward grade. */
bool call_moves_arguments(const struct sweep *sweep, node_id id);
double link_capacity(const struct sweep *sweep, const struct link *link);

/* sweep.c: one pass over the members of a loop, or of loop zero. */

void sweep_rigid_body(struct sweep *sweep, uint32_t loop);
void sweep_demand_body(struct sweep *sweep, uint32_t loop);
/* For a size that was made under stronger facts than the current ones. Where those fail it bounds
   nothing, but it must still be at least zero. */
struct grade sweep_restate(const struct sweep *sweep, struct grade size);
/* The move that the sides and arms that are not flexible force on a value, before it rounds. */
struct grade sweep_forced_size(const struct sweep *sweep, node_id id);
struct grade link_size(const struct sweep *sweep, const struct link *link);
void sweep_demand(struct sweep *sweep, node_id user, const struct link *link, struct grade size);

/* induction.c */

void sweep_rigid_loop(struct sweep *sweep, uint32_t loop);
void sweep_demand_loop(struct sweep *sweep, uint32_t loop);
/* A grade that covers every pass of the loops numbered `first` and up. */
struct grade sweep_over_loops(struct sweep *sweep, struct grade size, uint32_t first);

static inline bool sweep_pins(const struct sweep *sweep, node_id id)
{
  return sweep->stances[id] == STANCE_FLEXIBLE &&
         (sweep->held[id] || (sweep->graph->vertices[id].flags & VERTEX_SHARED));
}

static inline bool sweep_failed(const struct sweep *sweep)
{
  return sweep->outcome.conflict.kind != CONFLICT_NONE;
}

static inline void sweep_fail(struct sweep *sweep, enum conflict_kind kind, node_id at,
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
