/* How far apart the two runs end if they take different arms of a branch. */
#ifndef NUMFUZZ_JUMP_H
#define NUMFUZZ_JUMP_H

#include "analysis/range/rules/pass.h"

struct fork *fork_new(const struct term *term);
/* A limit of |computed - ideal| for an OP_SELECT, over the inputs at which its test differs. */
double jump_of_select(struct sweep *sweep, node_id id);

#endif
