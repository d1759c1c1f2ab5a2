/* [late-rounding] Any value may be kept in 64 bits, and rounded later. */
/* { dg-do compile { target x86_64-*-* i?86-*-* } } */
/* { dg-options "-O2 -mfpmath=387" } */
#include "short.h"

ABSOLUTE(0x1.002p-52)
double rounded_twice(double x IN(1, 2), double y IN(1, 2)) { return x + y; }
ABSOLUTE(0x1p-52)
double rounded_twice_tighter(double x IN(1, 2), double y IN(1, 2)) { return x + y; } /* { dg-warning "numfuzz-absolute" } */
GRADE("0u")
double inputs_are_exact(double x IN(1, 2), double y IN(1, 2)) { return x - y; }

RETURNS(0, 1)
double fraction(double x);
RETURNS(0, 1)
double returned_wide(double x)
{
  double t = fraction(x);
  return t < 1 ? t : 0;
}
RETURNS(0, 0x1.fffffffffffffp-1)
double returned_wide_tighter(double x) /* { dg-warning "numfuzz-returns" } */
{
  double t = fraction(x);
  return t < 1 ? t : 0;
}

/* [finite] A sum may pass DBL_MAX in a register, and raise nothing. */
GRADE("9u")
double seems_infinite(double a, double b) { return isinf(a + b) ? a : a + b; } /* { dg-warning "numfuzz-grade" } */
GRADE("1.01u")
double stays_finite(double a IN(0, 1), double b IN(0, 1)) { return isinf(a + b) ? a : a + b; }
GRADE("1.01u")
double finite_input(double a, double b) { return isfinite(a) ? a + b : a * b - a; }
