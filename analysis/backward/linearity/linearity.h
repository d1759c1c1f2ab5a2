/* Bean's demand that the contexts of two subterms be disjoint. A value that breaks it is not an
   error here: it is marked as shared, and the solvers do what they can with it. */
#ifndef NUMFUZZ_BACKWARD_LINEARITY_H
#define NUMFUZZ_BACKWARD_LINEARITY_H

#include "analysis/backward/rules/graph.h"

/* Sets the flags of vertices that depend on uses, and the views of links. `movable` says, by
   parameter, whose inputs are worth checking for uniqueness. */
void graph_check_linearity(struct graph *graph, const bool *movable);

#endif
