/* [hazard] Claims that hold with underflow and overflow included. */
#include "short.h"

GRADE("2u")
STRICT double moderate(double x IN(1e-100, 1e100), double y IN(1e-100, 1e100)) { return sqrt(x * x + y * y); }
GRADE("2u")
STRICT double overflows(double x IN(1, 1e200), double y IN(1, 1e200)) { return sqrt(x * x + y * y); } /* { dg-warning "numfuzz-grade" } */
GRADE("2u")
STRICT double underflows(double x IN(1e-200, 1), double y IN(1e-200, 1)) { return sqrt(x * x + y * y); } /* { dg-warning "numfuzz-grade" } */
GRADE("2u")
STRICT double widened(float x, float y) { return sqrt((double)x * x + (double)y * y); }
GRADE("1u")
STRICT float narrowed(double x IN(1, 1e39)) { return x; } /* { dg-warning "numfuzz-grade" } */

GRADE("1u")
STRICT double sums_do_not_underflow(double x IN(-1, 1), double y IN(-1, 1)) { return x + y; }
GRADE("1u")
STRICT double absorbed(double x) { return x + 1; }
GRADE("1u")
STRICT double sum_overflows(double x, double y) { return x + y; } /* { dg-warning "numfuzz-grade" } */
GRADE("1u")
STRICT double zero_or_not_tiny(double x IN(1, 2), double y IN(1, 2)) { return (x - y) * (x - y); }
GRADE("2u")
STRICT double harmless_underflow(double x IN(-1, 1)) { return 1 + x * x; }
GRADE("0u")
STRICT double halved(double x IN(0, 1)) { return x / 2; } /* { dg-warning "numfuzz-grade" } */

GRADE("1u")
STRICT POSITIVE double root(double x) { return sqrt(x); }
GRADE("1u")
STRICT double root_of_negative(double x IN(-1, 1)) { return sqrt(x); } /* { dg-warning "numfuzz-grade" } */
GRADE("1u")
STRICT double by_zero(int n IN(0, 9)) { return 1.0 / n; } /* { dg-warning "numfuzz-grade" } */
GRADE("1u")
STRICT double guarded(double x IN(0, 9)) { return x < 0.5 ? 2 : 1 / x; }
GRADE("2.01u")
STRICT double exponential(double x IN(-700, 700)) { return exp(x); }
GRADE("2u")
STRICT double exponential_overflows(double x IN(0, 710)) { return exp(x); } /* { dg-warning "numfuzz-grade" } */
GRADE("2u")
STRICT double exponential_underflows(double x IN(-710, 0)) { return exp(x); } /* { dg-warning "numfuzz-grade" } */
GRADE("2.01u")
STRICT POSITIVE double logarithm(double x) { return log(x); }
GRADE("2u")
STRICT double logarithm_of_zero(double x IN(0, 1)) { return log(x); } /* { dg-warning "numfuzz-grade" } */

/* [signs] A bound that underflows to zero keeps nothing positive. */
STRICT RETURNS(0, 1) double of_positive(double x POSITIVE);
STRICT RETURNS(0, 1) double above_constant(double p) { return p > 0 ? of_positive(p) : 0; }
STRICT RETURNS(0, 1) double above_underflow(double p, double y IN(-1000, 0)) /* { dg-warning "numfuzz-returns" } */
{
  return p >= exp(y) ? of_positive(p) : 0; /* { dg-warning "numfuzz-precondition" } */
}
STRICT RETURNS(0, INFINITY)
double arm_of_underflow(double x IN(-1000, 0)) /* { dg-warning "numfuzz-returns" } */
{
  double p = exp(x);
  return p > 0 ? p : p + x;
}
