/* [libm] The condition number times the operand's grade, plus the function's own error. An ulp is
   just over 2u. */
/* { dg-both-sides } */
#include "../rule.h"

/* An exact operand needs no condition number. */
GRADE(TIGHT("2.001u", "2u"))
double own_error(double x) { return exp(x); }
GRADE(TIGHT("4.001u", "4u"))
double two_ulps(double x) { return log2(x); }

/* Condition numbers of 1, 1/3 and 3, on the whole line. */
GRADE(TIGHT("3.001u", "3u"))
double kept(double x, double y) { return atan(x * y); }
GRADE(TIGHT("9.001u", "9u"))
double damped(double x, double y) { return cbrt(x * y * y * y); }
GRADE(TIGHT("5.001u", "5u"))
double magnified(double x) { return pow(x * x, 3); }

/* That of exp is the size of its operand, so it takes a range. */
GRADE(TIGHT("12.001u", "11.5u"))
double ranged(double x RANGE(-10, 10) NUMFUZZ_INPUT_GRADE("1u")) { return exp(x); }
GRADE("1000000u")
double bad_unranged(double x, double y) { return log(x * y); }
/* { dg-report bad_unranged { .forward.reason == "ill-conditioned" } } */

/* The larger of 2u and 1u, not their sum. */
GRADE(TIGHT("4.001u", "4u"))
double length(double x, double y) { return hypot(x * y * y, y * y); }

GRADE(TIGHT("1u", "0.99u"))
double exact_step(double x) { return floor(x) * x; }
GRADE("1000000u")
double bad_rounded_step(double x, double y) { return floor(x * y); }
/* { dg-report bad_rounded_step { .forward.reason == "discontinuity" } } */

/* { dg-report own_error { .assumes | any(. == "libm:exp:1ulp") } } */
/* { dg-report exact_step { .assumes | any(startswith("libm:")) | not } } */
