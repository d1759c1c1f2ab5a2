/* [strict] The usual grade holds once ranges rule every exception out. */
/* { dg-both-sides } */
#include "../rule.h"

#define STRICT NUMFUZZ_STRICT

GRADE(TIGHT("1u", "0.9u"))
STRICT double product(double x RANGE(1e-100, 1e100), double y RANGE(1e-100, 1e100)) { return x * y; }
/* { dg-report product { .assumes | any(. == "no-underflow" or . == "no-overflow") | not } } */

/* Without the attribute, the runs that raise an exception are left out. */
GRADE(TIGHT("1u", "0.9u"))
double lenient(double x, double y) { return x * y; }
/* { dg-report lenient { .assumes | contains(["no-underflow", "no-overflow"]) } } */

GRADE("1000u")
STRICT double bad_overflow(double x RANGE(1, 1e200)) { return x * x; }
GRADE("1000u")
STRICT double bad_underflow(double x RANGE(1e-200, 1)) { return x * x; }
GRADE("1000u")
STRICT double bad_invalid(double x RANGE(-1, 1)) { return sqrt(x); }
GRADE("1000u")
STRICT double bad_division(int n RANGE(0, 9)) { return 1.0 / n; }
/* { dg-report bad_overflow { .forward.reason == "overflow" } } */
/* { dg-report bad_underflow { .forward.reason == "underflow" } } */
/* { dg-report bad_invalid { .forward.reason == "invalid" } } */
/* { dg-report bad_division { .forward.reason == "divide-by-zero" } } */

/* The square may underflow, but the sum hides it. */
GRADE(TIGHT("1.5u", "0.9u"))
STRICT double harmless(double x RANGE(-1, 1)) { return 1 + x * x; }

GRADE("1u")
STRICT double strict_callee(double x);
GRADE("1u")
double lenient_callee(double x);
GRADE(TIGHT("1u", "0.9u"))
STRICT double caller(double x) { return strict_callee(x); }
GRADE("1000u")
STRICT double bad_caller(double x) { return lenient_callee(x); }
/* { dg-report bad_caller { .forward.reason == "not-strict" } } */
