/* The results of the function under analysis. */
#ifndef NUMFUZZ_LOWER_RESULTS_H
#define NUMFUZZ_LOWER_RESULTS_H

#include "analysis/lower/machine/machine.h"

/* Adds to the term what the call of the function under analysis returned, and left in memory. */
void results_collect(struct machine *machine, struct state *state, struct value returned,
                     const struct invocation *call);

#endif
