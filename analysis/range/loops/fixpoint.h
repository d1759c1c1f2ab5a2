/* Loops: values that hold in every iteration. */
#ifndef NUMFUZZ_FIXPOINT_H
#define NUMFUZZ_FIXPOINT_H

#include "analysis/range/rules/pass.h"

/* Null for a term without loops. */
struct drift *drifts_new(const struct term *term);
void rule_carry(struct sweep *sweep, node_id id);
/* Sweeps the body of the OP_LOOP at this position of the cone, and returns the position after. */
size_t sweep_loop(struct sweep *sweep, size_t opening);

#endif
