/* The math library of the machine that the compiler runs on. */
#ifndef NUMFUZZ_HOST_H
#define NUMFUZZ_HOST_H

#include "analysis/search/span.h"

/* Its result for an OP_LIBRARY that rounds, in the operation's mode. False, with `result` left
   alone, if it lacks the function or the format. The rounding mode and errno are left as found. */
bool host_library(const struct operation *operation, enum nf_format format, const mpfr_srcptr *at,
                  mpfr_ptr result);

#endif
