/* [judge] Declared bounds that are no minimum of maxima of polynomials. */
/* { dg-both-sides } */
#include "../rule.h"

static double power(double x, int n)
{
  double p = x;
  for (int i = 0; i < n; i++)
    p *= x;
  return p;
}

GRADE(TIGHT("max(m, 1)*max(n, 0)*u", "max(m, 0)*max(n, 0)*u"))
double product_of_maxima(double x, int m, int n) { return power(x, n); }

GRADE(TIGHT("n*n*n*u", "(n*n*n - 1)*u"))
double cube(double x, int n) { return power(x, n); }

/* Too large a count to write in units of a double's u. */
GRADE(TIGHT("1e30*n", "1e30*(n - 1)"))
double huge(double x, int n) { return power(x, n); }
