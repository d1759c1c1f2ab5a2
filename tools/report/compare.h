/* Compares bounds given as text, for all values of the integers in them. */
#ifndef NUMFUZZ_COMMAND_COMPARE_H
#define NUMFUZZ_COMMAND_COMPARE_H

#include "tools/report/model.h"

/* A bound or "inf", in which u is 2^-precision. Zero stands for the other side's precision. */
struct bound_text {
  const char *text;
  int precision;
};

/* What is wrong with a bound's text, or null. */
const char *bound_fault(const char *text);

/* True only with a proof that a is at most b, for all integers that `function` admits. */
bool at_most(const struct function *function, struct bound_text a, struct bound_text b);
/* Admitted values for which a passes b, as "n = 0", or "" for constants; null if a short search
   finds none. */
const char *where_above(const struct function *function, struct bound_text a, struct bound_text b);
/* A bound that covers both. */
const char *worse_of(const struct function *function, const char *a, const char *b);
/* Its value with every integer at 1000: to rank, never to prove. */
double typical_size(const struct function *function, const char *text);
/* Whether the requirements of `function` imply this one. */
bool requirement_follows(const struct function *function, const char *requirement);

#endif
