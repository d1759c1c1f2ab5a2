/* What is inferred, suggested or assumed rests on the same checks as a proof. */
/* { dg-options "-O2 -fplugin-arg-numfuzz-infer" } */
#include "../rule.h"

/* [call-precondition] An absolute bound covers runs in which the product underflows to zero. */
GRADE("1u")
NUMFUZZ_ABSOLUTE("1e-10")
NUMFUZZ_RETURNS(0, 1)
double ratio(double x POSITIVE NUMFUZZ_SENSITIVITY(0));

double may_vanish(double x RANGE(1e-200, 1), double y RANGE(1e-200, 1)) { return ratio(x * y); }
/* { dg-report may_vanish { .absolute.text == "inf" and .forward.u == 1 } } */
double stays_positive(double x RANGE(1e-100, 1), double y RANGE(1e-100, 1)) { return ratio(x * y); }
/* { dg-report stays_positive { .absolute.value < 1e-9 } } */

GRADE("1u")
NUMFUZZ_RETURNS(1, 2)
double narrow(double x RANGE(1, 2));
GRADE("1u")
NUMFUZZ_RETURNS(1, 2)
double wide(double x POSITIVE);

GRADE("9u")
double range_unmet(double x, double y) /* { dg-bogus "on its inputs this can be proved" } */
{                                      /* { dg-warning "no relative bound" .-1 } */
  return narrow(x) + y;                /* { dg-warning "requires x in" } */
}

GRADE("9u")
double sign_unmet(double x, double y) /* { dg-message "on its inputs this can be proved" } */
{                                     /* { dg-warning "no relative bound" .-1 } */
  return wide(x) + y;                 /* { dg-warning "requires x > 0" } */
}

/* [cases] Only the unrolled loop sees which functions are called. */
static double angle(double x) { return atan(x); }
static double side(double x) { return cbrt(x); }

GRADE("90u")
double through_table(int n RANGE(1, 2), double x)
{
  double (*table[2])(double) = { angle, side }, product = 1;
  for (int i = 0; i < n; i++)
    product *= table[i](x);
  return product;
}
/* { dg-report through_table { [.assumes[] | select(startswith("libm:"))] | length == 2 } } */
