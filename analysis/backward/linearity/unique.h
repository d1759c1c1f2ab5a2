/* [backward-unique] Inputs that one run may read as the same number. */
#ifndef NUMFUZZ_BACKWARD_UNIQUE_H
#define NUMFUZZ_BACKWARD_UNIQUE_H

#include "analysis/backward/rules/graph.h"
#include "analysis/backward/linearity/path.h"

/* Marks them VERTEX_ALIASED. `needs` has, by node, a path that holds wherever it is needed. */
void graph_find_aliases(struct graph *graph, struct paths *paths, const path_id *needs,
                        const bool *movable);

#endif
