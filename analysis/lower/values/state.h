/* States: forking one, what it learns from a test, and choosing between the values of two. */
#ifndef NUMFUZZ_LOWER_STATE_H
#define NUMFUZZ_LOWER_STATE_H

#include "analysis/lower/machine/machine.h"

/* state.c */
struct value *registers_new(struct machine *machine, struct cfg *cfg);
struct state *state_new(struct machine *machine, const struct state *like);
struct state *state_fork(struct machine *machine, struct state *state);
void state_free(struct machine *machine, struct state *state);
void states_free(struct machine *machine, struct state *list);
/* The runs of this state never return. */
void state_halt(struct machine *machine, struct state *state);
/* 1 or 0 if the state decides the test, else -1. */
int state_decide(struct machine *machine, const struct state *state, node_id test);
/* Lets the state assume the test, and returns a fork that assumes the opposite. */
struct state *state_branch(struct machine *machine, struct state *state, node_id test);
/* The node to use for a floating-point value here. The state may be null. */
node_id state_float(struct machine *machine, const struct state *state, struct value value);
/* That the tests of `path` after `since` all hold. */
node_id path_test(struct machine *machine, const struct path *path, const struct path *since);
/* A polynomial over the arguments whose sign would help to decide the test, or null. */
const struct poly *test_split(struct machine *machine, node_id test);
/* As machine_split, to decide the tests that led here: the plain ones, or those that merged too. */
void machine_split_path(struct machine *machine, const struct state *state, bool formulas);

/* select.c: two states that meet, and `test ? a : b` for a value of each. */
struct meeting {
  struct machine *machine;
  struct state *states[2];
  node_id test;              /* Holds in the first and not in the second. */
  const struct facts *facts; /* Of the merged state; a choice may add to them. */
};
struct value value_select(struct meeting *meeting, struct value a, struct value b,
                          const struct ir_type *type);

#endif
