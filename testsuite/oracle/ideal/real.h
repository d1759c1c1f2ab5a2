/* The numbers of the ideal program, at a precision far above that of any format. */
#ifndef ORACLE_REAL_H
#define ORACLE_REAL_H

#include "testsuite/oracle/format.h"

struct real {
  mpfr_t value;
  long double size;      /* |value| */
  long double magnitude; /* The M of a termwise bound. */
  /* At least as far as the value can move when each input moves by its backward bound. */
  long double reach;
  bool is_exact; /* The working precision has lost nothing. */
};

struct library_function;

/* One that is never cleared. */
mpfr_ptr new_mpfr(mpfr_prec_t precision);
long double approximate(mpfr_srcptr value);

/* Forgets all numbers, and sets the precision of those to come. Zeros have the signs that IEEE 754
   gives them, and that of x - x depends on whether the computed run rounds down. */
void reals_reset(mpfr_prec_t precision, bool rounds_down);
mpfr_prec_t reals_precision(void);
/* Those made since, oldest first. */
size_t reals_count(void);
const struct real *reals_at(size_t index);

/* To make an input or a constant: set the value of a new number, then finish it. */
struct real *real_new(void);
struct real *real_finish(struct real *real, bool is_exact);

const struct real *real_integer(int64_t value, bool is_unsigned);
const struct real *real_negate(const struct real *a);
/* `op` is one of + - * /. */
const struct real *real_arithmetic(int op, const struct real *a, const struct real *b);
/* a, with the magnitude of b if that is larger. */
const struct real *real_widen(const struct real *a, const struct real *b);
/* By its name in any format; null if unknown. */
const struct library_function *find_library_function(const char *name);
/* Whether its result depends on the sign of a zero that is not known to be exact. */
bool reads_doubtful_sign(const struct library_function *function,
                         const struct real *const arguments[3]);
const struct real *real_call(const struct library_function *function,
                             const struct real *const arguments[3]);

#endif
