/* [flush] A program that is linked with -ffast-math reads subnormal numbers as zero. */
/* { dg-options "-O2 -ffast-math" } */
#include "short.h"

#define AS_WRITTEN __attribute__((optimize("no-fast-math")))

GRADE("1u")
STRICT AS_WRITTEN double normal_input(double x IN(1e-300, 1)) { return x * 1e300; }
GRADE("1u")
STRICT AS_WRITTEN double subnormal_input(double x IN(1e-310, 1)) { return x * 1e300; } /* { dg-warning "numfuzz-grade" } */
GRADE("1u")
STRICT AS_WRITTEN double subnormal_constant(double x IN(1e100, 1e200)) { return x * 1e-310; } /* { dg-warning "numfuzz-grade" } */

ABSOLUTE(2.3e-308)
AS_WRITTEN double flushed_result(double x IN(1e-300, 2e-300)) { return x * 1e-10; }
ABSOLUTE(1e-310)
AS_WRITTEN double flushed_result_tighter(double x IN(1e-300, 2e-300)) { return x * 1e-10; } /* { dg-warning "numfuzz-absolute" } */

ABSOLUTE(0)
AS_WRITTEN double normal_remainder(double x IN(3, 4)) { return fmod(x, 2.5) > 0 ? 1 : 0; }
ABSOLUTE(0.5)
AS_WRITTEN double subnormal_remainder(double x IN(3e-308, 4e-308)) { return fmod(x, 2.5e-308) > 0 ? 1 : 0; } /* { dg-warning "numfuzz-absolute" } */

RETURNS(-1, DBL_MIN)
AS_WRITTEN double taken_for_zero(double x IN(0, 1)) { return x == 0 ? x : -1; }
RETURNS(-1, 0)
AS_WRITTEN double taken_for_zero_tighter(double x IN(0, 1)) { return x == 0 ? x : -1; } /* { dg-warning "numfuzz-returns" } */

/* GCC may leave a step on constants to the machine. */
ABSOLUTE(0)
AS_WRITTEN double widened_normal(void)
{
  float least = 0x1p-126f;
  return least;
}
ABSOLUTE(0)
AS_WRITTEN double widened_subnormal(void) /* { dg-warning "numfuzz-absolute" } */
{
  float tiny = 0x1p-127f;
  return tiny;
}
ABSOLUTE(0)
AS_WRITTEN double scaled_subnormal(void) /* { dg-warning "numfuzz-absolute" } */
{
  double tiny = 0x1p-1030;
  return tiny * 0x1p1000;
}
