/* [inline-rounding] Without -frounding-math, GCC's code for some functions assumes the mode. */
/* { dg-options "-O2 -fplugin-arg-numfuzz-rounding=up" } */
/* { dg-options "-O2 -fno-trapping-math -fplugin-arg-numfuzz-rounding=down" } */
/* { dg-options "-O2 -fno-math-errno -fplugin-arg-numfuzz-rounding=any" } */
/* { dg-both-sides } */
#include "../rule.h"

GRADE("0u")
double bad_rint(double x) { return rint(x); }
GRADE("0u")
float bad_rintf(float x) { return rintf(x); }
GRADE("0u")
double bad_nearbyint(double x) { return -nearbyint(-x); }
GRADE("0u")
double bad_round(double x) { return round(x); }
GRADE("1u")
double bad_lround(double x) { return lround(x); }
GRADE("1u")
double bad_lrint(double x) { return -lrint(-x); }
GRADE("0u")
double bad_chosen(double x, double y) { return llround(x) > 0 ? x : y; }

GRADE("0u")
double floored(double x) { return floor(x); }
GRADE("0u")
double ceiled(double x) { return ceil(x); }
GRADE("0u")
double truncated(double x) { return trunc(x); }

GRADE("0u")
__attribute__((optimize("rounding-math"))) double with_the_flag(double x) { return rint(x); }

/* [copies-differ] The visible copy is folded to nearest, and the other runs in the mode. */
__attribute__((noipa)) static double third_of(double x) { return x / 3; }
NUMFUZZ_ABSOLUTE(1e-30)
double bad_folded_copy(void)
{
  double one = 1;
  return third_of(one) - one / 3;
}
