/* Taking back part of a lowering. */
#ifndef NUMFUZZ_LOWER_CHECKPOINT_H
#define NUMFUZZ_LOWER_CHECKPOINT_H

#include "analysis/lower/machine/machine.h"

/* A point to take the term and all that refers to it back to. */
struct checkpoint {
  struct term_mark term;
  size_t loads, reloads, unmet;
};

struct checkpoint machine_checkpoint(const struct machine *machine);
void machine_rewind(struct machine *machine, struct checkpoint checkpoint);

#endif
