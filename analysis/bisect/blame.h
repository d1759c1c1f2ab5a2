/* Why a value has no absolute bound. */
#ifndef NUMFUZZ_BISECT_BLAME_H
#define NUMFUZZ_BISECT_BLAME_H

#include "analysis/range/range.h"

/* For a node whose error is infinite in `ranges`, or a guard that is unstable there. */
struct reason blame_absolute(const struct term *term, const struct node_range *ranges, node_id id);

#endif
