/* How far apart the two runs end if they take different arms of a branch. */
#ifndef NUMFUZZ_JUMP_H
#define NUMFUZZ_JUMP_H

#include "analysis/range/rules/pass.h"

struct undo_log *undo_log_new(const struct term *term);
/* A limit of |computed - ideal| for an OP_SELECT, over the inputs at which its test differs. */
double jump_of_select(struct range_pass *pass, node_id id);

#endif
