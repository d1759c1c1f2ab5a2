/* Relative bounds through sums whose terms may have opposite signs. */
#include "short.h"

/* [weights] */
GRADE("1.34u")
double mild(double x IN(-0.5, 0.5)) { return 1 - x * x; }
GRADE("0.6u")
double mild_tighter(double x IN(-0.5, 0.5)) { return 1 - x * x; } /* { dg-warning "numfuzz-grade" } */
GRADE("2.76u")
double shrink(double w IN(0, 1)) { return w / (1 + sqrt(1 - w)); }
GRADE("1.5u")
double shrink_tighter(double w IN(0, 1)) { return w / (1 + sqrt(1 - w)); } /* { dg-warning "numfuzz-grade" } */
GRADE("1.34u")
double fused(double x IN(-1, 1), double y IN(-1, 1)) { return fma(x * y, 0.25, 1); }
GRADE("0.6u")
double fused_tighter(double x IN(-1, 1), double y IN(-1, 1)) { return fma(x * y, 0.25, 1); } /* { dg-warning "numfuzz-grade" } */
GRADE("1.34u")
long double extended(long double x IN(-0.5, 0.5)) { return 1 - x * x; }
GRADE("0.6u")
long double extended_tighter(long double x IN(-0.5, 0.5)) { return 1 - x * x; } /* { dg-warning "numfuzz-grade" } */
GRADE("1e6u")
double cancels(double x IN(0, 1)) { return 1 - x * x; } /* { dg-warning "numfuzz-grade" } */

/* [weights-factored] */
GRADE("1.6u")
double kernel(double x IN(-0.78, 0.78))
{
  double z = x * x;
  return x + z * x * (-1. / 6 + z * (1. / 120));
}
GRADE("0.9u")
double kernel_tighter(double x IN(-0.78, 0.78)) { return kernel(x); } /* { dg-warning "numfuzz-grade" } */
GRADE("2.5u")
double series(double x IN(-0.78, 0.78)) { return x - x * x * x / 6 + x * x * x * x * x / 120; }
GRADE("0.9u")
double series_tighter(double x IN(-0.78, 0.78)) { return x - x * x * x / 6 + x * x * x * x * x / 120; } /* { dg-warning "numfuzz-grade" } */
GRADE("2.5u")
double both_parities(double x IN(-0.25, 0.25)) { return x - x * x / 2 + x * x * x / 3; }
GRADE("0.9u")
double both_parities_tighter(double x IN(-0.25, 0.25)) { return x - x * x / 2 + x * x * x / 3; } /* { dg-warning "numfuzz-grade" } */
GRADE("3.5u")
double of_a_product(double x IN(-0.7, 0.7), double y IN(-0.7, 0.7))
{
  double t = x * y;
  return t - t * t * t / 3;
}
GRADE("1u")
double of_a_product_tighter(double x IN(-0.7, 0.7), double y IN(-0.7, 0.7)) { return of_a_product(x, y); } /* { dg-warning "numfuzz-grade" } */
GRADE("2.01u")
double unbounded_factor(double x, double y IN(-0.5, 0.5)) { return x + x * y; }
GRADE("0.9u")
double unbounded_factor_tighter(double x, double y IN(-0.5, 0.5)) { return x + x * y; } /* { dg-warning "numfuzz-grade" } */
GRADE("4u")
double with_a_sine(double x IN(-1, 1)) { return x - 0.5 * sin(x); }
GRADE("0.9u")
double with_a_sine_tighter(double x IN(-1, 1)) { return x - 0.5 * sin(x); } /* { dg-warning "numfuzz-grade" } */
GRADE("1e6u")
double other_root(double x IN(-3, 3)) { return x - x * x * x / 6; } /* { dg-warning "numfuzz-grade" } */
GRADE("100u")
double ideally_zero(double x IN(1, 2), double y IN(1, 2), double z IN(1e-9, 1)) { return z + (x * y * 3 - x * 3 * y); } /* { dg-warning "numfuzz-grade" } */

/* [refine-interval] */
GRADE("1.4u")
double guarded(double x) { return x > -0.5 && x < 0.5 ? 1 - x * x : 1; }
GRADE("0.6u")
double guarded_tighter(double x) { return x > -0.5 && x < 0.5 ? 1 - x * x : 1; } /* { dg-warning "numfuzz-grade" } */
GRADE("1.4u")
double guarded_by_size(double x IN(-9, 9)) { return fabs(x) < 0.5 ? 1 - x * x : 1; }
GRADE("0.6u")
double guarded_by_size_tighter(double x IN(-9, 9)) { return fabs(x) < 0.5 ? 1 - x * x : 1; } /* { dg-warning "numfuzz-grade" } */
GRADE("1.4u")
double computed_before_the_test(double x IN(0, 9))
{
  double r = 1 - x * x;
  return x < 0.5 ? r : 1;
}
GRADE("0.6u")
double computed_before_the_test_tighter(double x IN(0, 9)) { return computed_before_the_test(x); } /* { dg-warning "numfuzz-grade" } */
GRADE("1e6u")
double other_arm(double x IN(0, 9)) { return x < 0.5 ? 1 : 1 - x * x; } /* { dg-warning "numfuzz-grade" } */

/* [relative-from-absolute] */
GRADE("2.6u")
double offset(double x IN(0, 1), double y IN(0, 1), double z IN(0, 1)) { return 2 + (x * y - z); }
GRADE("0.9u")
double offset_tighter(double x IN(0, 1), double y IN(0, 1), double z IN(0, 1)) { return 2 + (x * y - z); } /* { dg-warning "numfuzz-grade" } */
GRADE("3.6u")
double exponent(double x IN(0, 1), double y IN(0, 1), double z IN(0, 1)) { return exp(x * y - z); }
GRADE("0.9u")
double exponent_tighter(double x IN(0, 1), double y IN(0, 1), double z IN(0, 1)) { return exp(x * y - z); } /* { dg-warning "numfuzz-grade" } */

/* [input-grade] */
GRADE("2.01u")
double graded(double x IN(0, 0.25) NUMFUZZ_INPUT_GRADE("3u")) { return 1 - x; }
GRADE("0.99u")
double graded_tighter(double x IN(0, 0.25) NUMFUZZ_INPUT_GRADE("3u")) { return 1 - x; } /* { dg-warning "numfuzz-grade" } */
