/* Merging the states that meet. */
#ifndef NUMFUZZ_LOWER_MERGE_H
#define NUMFUZZ_LOWER_MERGE_H

#include "analysis/lower/machine/machine.h"

/* What counts of the states, besides their memory. */
enum merging {
  MERGE_AT_BLOCK,       /* The registers that are live at their target. */
  MERGE_IN_INSTRUCTION, /* All registers, and the result. */
  MERGE_AT_RETURN       /* The result. */
};
/* Merges b into a, and frees it. `type` is that of the result, or null. */
void state_merge(struct machine *machine, struct state *a, struct state *b, enum merging merging,
                 const struct ir_type *type);
struct state *states_merge(struct machine *machine, struct state *list, enum merging merging,
                           const struct ir_type *type);

#endif
