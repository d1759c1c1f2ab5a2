/* Intervals of MPFR numbers, and the operations of the calculus on them.

   The ideal run needs intervals because its values have no finite form. The computed run needs them
   where the compiler or the library has a choice. Both find the extremes of an operation among a
   few corners of its operands, and differ only in how they round there. Numbers live in an arena,
   so they are never cleared, swapped or resized. */
#ifndef NUMFUZZ_SPAN_H
#define NUMFUZZ_SPAN_H

#include "analysis/term/term.h"
#include <mpfr.h>

/* Only a point may be infinite or a NaN. A point does not use `high`. */
struct span {
  mpfr_t low, high;
  bool is_point;
};

void number_init(struct arena *arena, mpfr_ptr number, mpfr_prec_t precision);
void number_set_real(mpfr_ptr number, struct nf_real value);
void number_set_wide(mpfr_ptr number, wide value);
void number_set_host(mpfr_ptr number, long double value);
/* Toward zero. False if it is not finite, or too large. */
bool number_get_wide(mpfr_srcptr number, wide *value);

struct span *span_new(struct arena *arena, mpfr_prec_t precision);

static inline mpfr_srcptr span_high(const struct span *span)
{
  return span->is_point ? span->low : span->high;
}

static inline bool span_is_finite(const struct span *span)
{
  return mpfr_number_p(span->low) && mpfr_number_p(span_high(span));
}

static inline bool span_holds_zero(const struct span *span)
{
  return mpfr_sgn(span->low) <= 0 && mpfr_sgn(span_high(span)) >= 0;
}

/* The end that is farther from zero. */
mpfr_srcptr span_outer(const struct span *span);
/* Widens it to hold a number that fits its precision, or with `first` makes it that number. False
   if that would break the rule on points. */
bool span_include(struct span *span, mpfr_srcptr number, bool first);
/* Of OP_LESS, OP_LESS_EQUAL or OP_EQUAL: 1 or 0 if all pairs of members agree, else -1. */
int span_compare(enum op op, const struct span *a, const struct span *b);

/* An operation of KIND_ARITHMETIC, KIND_EXACT or KIND_LIBRARY, on its operands. */
struct operation {
  enum op op;
  enum library_function function;
  mpfr_rnd_t mode; /* The processor's, which rint and nearbyint follow in both runs. */
  unsigned arity;
  const struct span *operands[3];
};

struct corners {
  unsigned count;
  bool is_ordered; /* There are two, and the first gives the least result. */
  mpfr_srcptr at[8][3];
};

/* Correctly rounded; returns MPFR's ternary value. */
int operation_apply(const struct operation *operation, mpfr_ptr result, const mpfr_srcptr *at,
                    mpfr_rnd_t direction);
/* Operands at which it takes its extremes. False if they are not known. */
bool operation_corners(const struct operation *operation, struct corners *corners);
/* Encloses the unrounded results. `scratch` has the precision of `result`. */
bool operation_enclose(const struct operation *operation, struct span *result, mpfr_ptr scratch);
/* The steps that one operation_apply counts for. */
unsigned operation_cost(const struct operation *operation, mpfr_prec_t precision);

#endif
