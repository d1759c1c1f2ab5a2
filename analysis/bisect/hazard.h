/* The exceptions that the computed run may raise in one box. */
#ifndef NUMFUZZ_HAZARD_H
#define NUMFUZZ_HAZARD_H

#include "analysis/bisect/bisect.h"
#include "analysis/bisect/boxes.h"

/* The first node that may raise one of the `exceptions`, among those that the target and the guards
   use in the pass's last run. `used` is working memory, with room for every node of the term. */
struct hazard hazard_in_box(const struct range_pass *pass, const struct target *target,
                            unsigned exceptions, bool *used);

#endif
