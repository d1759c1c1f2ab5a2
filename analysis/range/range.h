/* What the ranges of the inputs reveal of each value. */
#ifndef NUMFUZZ_RANGE_H
#define NUMFUZZ_RANGE_H

#include "analysis/term/term.h"

/* For a node in a loop, these hold in every iteration. */
struct node_range {
  /* It holds the computed value and the ideal one, each in any run that reaches the node. An
     infinite end is no limit, and low > high means that no run does. */
  double low, high;
  /* For OP_ADD, OP_SUBTRACT and OP_FMA: limits of |term| / |sum| for the two terms (the product
     first), on ideal values. For OP_LIBRARY: limits of |x f'(x) / f(x)| for each operand, between
     its computed and ideal values. Infinite where there is none. */
  double weights[2];
  /* A limit of |computed - ideal|; infinite for none. For a test, zero if it is stable. */
  double error;
  bool exact;              /* It does not round. */
  bool can_hold, can_fail; /* For a test: in either run. */
  bool irregular;          /* It may be a NaN or an infinity, or outside a domain. */
  bool undefined_alone;    /* The ideal run may leave a domain that the computed run stays in. */
};

/* One for each node, with the inputs anywhere in their declared ranges. */
const struct node_range *ranges_infer(const struct term *term);

#endif
