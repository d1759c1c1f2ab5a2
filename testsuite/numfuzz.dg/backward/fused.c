/* [backward-two-views] A sum may see a product unrounded. */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-O2 -mfma -ffp-contract=fast" } */
#include <math.h>
#include <numfuzz.h>

double one_use(double a, double x BEAN_LINEAR("2u"), double y BEAN_LINEAR("1u")) { return a * x + y; }
double one_use_tighter(double a, double x BEAN_LINEAR("1.99u"), double y BEAN_LINEAR("1u")) { return a * x + y; } /* { dg-warning "backward" } */

void two_uses(double a, double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u"), double z BEAN_LINEAR("3u"), double *out)
{
  double p = a * x;
  out[0] = p;
  out[1] = (p + y) * z;
}

void two_uses_tighter(double a, double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u"), double z BEAN_LINEAR("2u"), double *out) /* { dg-warning "backward" } */
{
  double p = a * x;
  out[0] = p;
  out[1] = (p + y) * z;
}

double residual(double a, double x BEAN_LINEAR_ANY) { return (a * x - a * x) * a; } /* { dg-warning "backward" } */

/* [fused-product] GCC makes a product of pow(x, 2). */
void power(double x BEAN_LINEAR("1.1u"), double y BEAN_LINEAR("1u"), double z BEAN_LINEAR("3u"), double *out)
{
  out[0] = pow(x, 2);
  out[1] = (out[0] + y) * z;
}

void power_tighter(double x BEAN_LINEAR("1.1u"), double y BEAN_LINEAR("1u"), double z BEAN_LINEAR("2u"), double *out) /* { dg-warning "backward" } */
{
  out[0] = pow(x, 2);
  out[1] = (out[0] + y) * z;
}
