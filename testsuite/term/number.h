/* Arithmetic in each rounding mode and each format but NF_HALF, on numbers held in the widest. */
#ifndef TERM_NUMBER_H
#define TERM_NUMBER_H

#include "analysis/term/term.h"

typedef _Float128 number;

static inline number magnitude(number x) { return __builtin_fabsf128(x); }
static inline bool is_finite(number x) { return __builtin_isfinite(x); }
static inline bool is_nan(number x) { return x != x; }
static inline bool is_negative(number x) { return __builtin_copysignf128(1, x) < 0; }

/* Any mode but NF_ANY_ROUNDING. */
void set_rounding(enum nf_rounding mode);

/* The bytes that hold a number's bits, without padding. */
size_t number_size(enum nf_format format);
number number_load(const void *place, enum nf_format format);
/* Rounds to nearest. */
void number_store(void *place, enum nf_format format, number value);
number number_scaled(number value, int exponent);
number number_of_real(struct nf_real real);
number least_normal(enum nf_format format);
const char *number_text(struct arena *arena, number value);

/* OP_ADD to OP_CONVERT, correctly rounded. Only the operand of a conversion may be wider. */
number number_operate(enum op op, enum nf_format format, enum nf_rounding mode,
                      const number operands[3]);

/* Lists the numbers of the format within `ulps` of the function's exact value, and returns how
   many. Zero if there are more than `room`, or that value is no normal number or zero. `mode` is
   for rint. */
size_t number_library(enum library_function function, enum nf_format format, enum nf_rounding mode,
                      double ulps, const number operands[2], number *results, size_t room);

#endif
