/* What the user asks of the analysis, for every function of a file. */
#ifndef NUMFUZZ_INTERFACE_OPTIONS_H
#define NUMFUZZ_INTERFACE_OPTIONS_H

#include "analysis/base/real.h"
#include <stddef.h>

enum { NF_DEFAULT_EFFORT = 2000, NF_DEFAULT_MAX_OPS = 10000000 };

struct nf_ulp_override {
  const char *name; /* "exp" or "expf": one function in one format. */
  double ulps;
};

struct nf_options {
  bool infer, dump, strict, positive_inputs;
  bool report;               /* The findings go to a report, so shares are wanted. */
  enum nf_rounding rounding; /* Under NF_NEAREST, a function with `rounding_math`... */
  bool rounding_given;       /* ...gets NF_ANY_ROUNDING unless the user named the mode. */
  const struct nf_ulp_override *ulps;
  size_t ulp_count;
  uint64_t effort; /* Boxes that one bisection may examine. */
  uint64_t max_ops;
};

#endif
