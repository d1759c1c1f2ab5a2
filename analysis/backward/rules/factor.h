/* [backward-factor] Takes repeated factors out of products and sums, so that the sweep sees one use
   of them: `w*x*x` becomes `w * x^2`, and `x + a*x` becomes `x * (1 + a)`. */
#ifndef NUMFUZZ_BACKWARD_FACTOR_H
#define NUMFUZZ_BACKWARD_FACTOR_H

#include "analysis/term/term.h"

/* A term with the same ideal results, and the same computed ones if its operations err as the
   original's did. It is for backward bounds only. Null if there is nothing to take out. */
const struct term *term_factored(const struct term *term);

#endif
