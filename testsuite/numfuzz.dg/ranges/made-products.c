/* [fused-product] GCC makes products of other operations, and may fuse those too. */
/* { dg-do compile { target x86_64-*-* } } */
/* { dg-options "-O2 -mfma -flto" } */
/* { dg-both-sides } */
#include "../rule.h"

#define RETURNS NUMFUZZ_RETURNS

NUMFUZZ_ABSOLUTE(0x1p-52)
RETURNS(1, 4)
double area(double x RANGE(1, 2), double y RANGE(1, 2));

static float narrowed(double x) { return (float)x; }

/* The test sees the rounded product, and the difference need not. */
RETURNS(0, 4)
double bad_square(double x RANGE(1, 2), double y RANGE(1, 4)) { return pow(x, 2) >= y ? pow(x, 2) - y : 0; }

RETURNS(0, 4)
double bad_callee(double x RANGE(1, 2), double y RANGE(1, 4))
{
  double p = area(x, x);
  return p >= y ? p - y : 0;
}

RETURNS(0, 4)
float bad_narrowed(float x RANGE(1, 2), float y RANGE(1, 4))
{
  return narrowed((double)x * x) >= y ? narrowed((double)x * x) - y : 0;
}

/* Of two copies, one may be fused and one not. */
NUMFUZZ_ABSOLUTE(0)
double bad_copies(double x RANGE(1, 2)) { return pow(x, 2) - pow(x, 2); }

RETURNS(0, 8)
double cube(double x RANGE(1, 2), double y RANGE(1, 4))
{
  double p = pow(x, 3);
  return p >= y ? p - y : 0;
}

RETURNS(0, 4)
double halved(double x RANGE(2, 8), double y RANGE(1, 4))
{
  double p = x / 2;
  return p >= y ? p - y : 0;
}
