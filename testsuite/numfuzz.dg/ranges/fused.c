/* [late-rounding] A product may reach a sum unrounded. */
/* { dg-do compile { target x86_64-*-* } } */
/* { dg-options "-O2 -mfma" } */
#include "short.h"

/* Fused, this is the rounding error of the product, and not zero. */
ABSOLUTE(0)
double residual(double x IN(1, 2), double y IN(1, 2)) /* { dg-warning "numfuzz-absolute" } */
{
  double p = x * y;
  return (p + 0x1p-60) - p - 0x1p-60;
}
GRADE("0u")
double exact_products(float x IN(1, 1.4), float y IN(1, 1.4)) { return (double)x * y - 1.5; }
RETURNS(0, 1)
double clamped(double x IN(0, 2), double y IN(0, 2))
{
  double p = x * y;
  return p > 1 ? 1 : p;
}
RETURNS(0, 1)
double tested_then_fused(double x IN(0, 2), double y IN(0, 2)) { return x * y <= 1 ? 1 - x * y : 0; } /* { dg-warning "numfuzz-returns" } */
