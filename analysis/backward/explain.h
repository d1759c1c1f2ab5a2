/* Says why there is no backward bound: a rounding that asks for a move, and the value below it that
   something else holds where it is. */
#ifndef NUMFUZZ_BACKWARD_EXPLAIN_H
#define NUMFUZZ_BACKWARD_EXPLAIN_H

#include "analysis/backward/backward.h"
#include "analysis/backward/sweep/sweep.h"

/* The sweep has the types of the problem that has the conflict. */
struct reason conflict_reason(const struct sweep_solver *sweep, struct conflict conflict);
/* The same with notes, for a graph that has its overlaps. */
void conflict_explain(const struct sweep_solver *sweep, struct conflict conflict,
                      struct backward *backward);
/* "sum", "square root" */
const char *operation_name(const struct term *term, node_id id);

#endif
