/* [finite] [sign-of-zero] What is true of the computed run alone is not folded. */
/* { dg-both-sides } */
#include "../rule.h"
#include <float.h>

GRADE("9u")
POSITIVE double bad_passes_largest(double a, double b) { return a + b > DBL_MAX ? -1 : a + b; }

GRADE("9u")
POSITIVE float bad_within_largest(float a, float b) { return fabsf(a + b) <= FLT_MAX ? a + b : -1; }

GRADE("9u")
double bad_inexact_input(double a NUMFUZZ_INPUT_GRADE("1u")) { return a >= -DBL_MAX ? a : 1; }

GRADE(TIGHT("1u", "0.99u"))
double exact_input(double a) { return fabs(a) > DBL_MAX ? a * a - a : a * a; }

GRADE(TIGHT("1u", "0.99u"))
double saturated(double a, double b) { return a + b > DBL_MAX ? DBL_MAX : a + b; }

TERMWISE(TIGHT("3u", "2.99u"))
double classified(double a, double b, double c)
{
  double q = (a * b - a) / c;
  return isinf(q) || !isfinite(q) || isnan(q) ? -1 : q;
}

/* The ideal discriminant may be negative where the computed one is zero. */
GRADE("9u")
double bad_has_roots(double a, double b, double c) { return isnan(sqrt(b * b - 4 * a * c)) ? 0 : a; }

GRADE("9u")
double bad_has_pole(double a, double b, double c) { return isinf(1 / (a * b * c - a)) ? 0 : a; }

GRADE("9u")
double bad_outside_domain(double a, double b) { return isnan(2 * acos(a * b) + 1) ? 0 : a; }

GRADE("9u")
double bad_undefined_earlier(int n, const double *x, double a)
{
  double s = 0;
  for (int i = 0; i < n; i++) {
    if (isnan(s))
      return 0;
    s += sqrt(x[i] * x[i] - a);
  }
  return a;
}

/* 0 + -0 is +0. */
GRADE("9u")
double bad_sum_from_zero(double a, double b, double x)
{
  double s = 0;
  s += x;
  return copysign(a * a, s) + copysign(b * b, x);
}

NUMFUZZ_RETURNS(0, INFINITY)
double bad_no_square(double x, double y)
{
  double zero = 0;
  return copysign(1, fma(x, y, zero)) * copysign(1, x * y);
}

NUMFUZZ_RETURNS(0, INFINITY)
double bad_magnitudes(double x) { return atan2(x < 0 ? -x : x, -1) * atan2(fabs(x), -1); }

NUMFUZZ_RETURNS(0, INFINITY)
double bad_truncated(double x) { return copysign(1, (long)x) * copysign(1, trunc(x)); }

GRADE(TIGHT("2u", "1.99u"))
double one_sign(double a, double b, double x) { return copysign(a * a, x) + copysign(b * b, x); }

GRADE(TIGHT("2u", "1.99u"))
double away_from_zero(double a, double x)
{
  double s = 0;
  s += a * a;
  return x + copysign(s, x);
}

/* A global is not an input: it may be kept at an infinity or a NaN. */
static double least = INFINITY, cached = NAN;
void set(double x) { least = cached = x; }

GRADE(TIGHT("2u", "1.99u"))
double global_infinity(double x) { return isinf(least) ? x * x * x : x; }

GRADE(TIGHT("2u", "1.99u"))
double global_nan(double x) { return isnan(cached) ? x * x * x : x; }
