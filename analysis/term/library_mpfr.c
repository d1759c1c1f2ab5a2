#include "analysis/term/library_mpfr.h"

#define CASE(id, value)                                                                            \
  case LIB_##id:                                                                                   \
    return value;
#define FORMS(mpfr, cost, max_bits, host) mpfr
#define APPLY_1(mpfr) mpfr(result, a, direction)
#define APPLY_2(mpfr) mpfr(result, a, b, direction)

int library_mpfr(enum library_function function, mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b,
                 mpfr_rnd_t direction)
{
  switch (function) {
#define LIBRARY(id, name, arity, graph, results, errors, code, forms, calculus)                    \
  CASE(id, APPLY_##arity(forms))
#include "analysis/term/library.def"
  }
  mpfr_set_nan(result);
  return 0;
}
