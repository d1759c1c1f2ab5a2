/* [slices] What holds of each value that depends on one input alone, over that input's range. */
#ifndef NUMFUZZ_SLICES_H
#define NUMFUZZ_SLICES_H

#include "analysis/range/rules/pass.h"

/* Null if no value would gain by it. It runs the pass. */
struct slicing *slicing_new(struct range_pass *pass);

#endif
