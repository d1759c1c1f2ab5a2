/* [slices] What holds of each value that depends on one input alone, over that input's range. */
#ifndef NUMFUZZ_SLICES_H
#define NUMFUZZ_SLICES_H

#include "analysis/range/rules/pass.h"

/* Null if no value would gain by it. It runs the sweep. */
struct slicing *slicing_new(struct sweep *sweep);
/* Tightens the intervals of a value that its rule has just made, and its limit of the error. */
void slicing_apply(const struct slicing *slicing, node_id id, struct value *value);

#endif
