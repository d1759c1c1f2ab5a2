/* [rounding-directed] Fused, 0 - x*w rounds the negated product up, and so the product down. */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-O2 -mfma -frounding-math -fplugin-arg-numfuzz-rounding=up" } */
/* { dg-both-sides } */
#include "../rule.h"

GRADE(TIGHT("n*u", "max(n-1,1)*u"))
POSITIVE double subtracted(int n RANGE(1, 4), const double *x, const double *w)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s -= x[i] * w[i];
  return s;
}
