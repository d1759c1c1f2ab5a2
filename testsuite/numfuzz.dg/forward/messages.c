/* What a maintainer is told. */
#include "../rule.h"

GRADE("3u")
double area(double w, double h, double cut) /* { dg-warning "rounding error of 'area' has no relative bound; 3u is declared .shown false. .numfuzz-grade." } */
{
  return w * h - cut; /* { dg-message "this subtraction can cancel, and its left operand carries 1u of error" } */
}
/* { dg-message "numfuzz_termwise..2u... can be proved" .-4 } */

GRADE("2u")
double affine(double a, double x, double b) /* { dg-warning "no relative bound" } */
{
  return a * x + b; /* { dg-message "may differ in sign" } */
}
/* { dg-message "with 'numfuzz_positive' on its inputs this can be proved" .-4 } */

GRADE("2u")
double eighth(double x) /* { dg-warning "may reach 7u; 2u is declared" } */
{
  x *= x; /* { dg-message "adds about 57% of the bound" } */
  x *= x;
  return x * x;
}

GRADE("9u")
double step(double x, double y) /* { dg-warning "no relative bound" } */
{
  if (x * y > 1) /* { dg-message "this test may go one way" } */
    return x;
  return y;
}

GRADE("10u")
POSITIVE double sum(const double *x, int n) /* { dg-warning "may reach .n - 1..u; 10u is declared" } */
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}
/* { dg-message "first passes the declared one at n = 12" .-7 } */

GRADE("9*n*u")
double squaring(double x, int n) /* { dg-warning "no relative bound" } */
{
  for (int i = 0; i < n; i++) /* { dg-message "grows faster than linearly" } */
    x *= x;
  return x;
}

GRADE("1u")
int nothing(double x, double *unused) { return x > 0; } /* { dg-warning "no floating-point result" } */

GRADE("2u")
double norm2(double x, double y) { return sqrt(x * x + y * y); }
/* { dg-report norm2 { .forward.u == 2 and .assumes == ["no-underflow", "no-overflow"] } } */

/* [library-huge-angle] */
NUMFUZZ_GRADE("2.01u")
double any_angle(double x) /* { dg-warning "numfuzz-grade" } */
{
  return __builtin_sin(x); /* { dg-message "beyond 1e8; rule those out with numfuzz_range" } */
}
