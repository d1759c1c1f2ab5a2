/* The reverse pass: how much each rounding can add to the error of one node. */
#ifndef NUMFUZZ_ADJOINT_H
#define NUMFUZZ_ADJOINT_H

#include "analysis/range/rules/pass.h"

struct adjoint {
  struct interval total; /* Over all the paths from this node to the result. */
  double by_use;         /* The sum of the sizes of what each use of it contributes. */
  double share;          /* The most that its own error adds. */
};

/* A limit of the node's absolute error, from the pass's last run. `adjoints` has room for every
   node of the term, and is filled in for those of the cone. */
double adjoint_error(struct range_pass *pass, struct adjoint *adjoints, node_id result);

#endif
