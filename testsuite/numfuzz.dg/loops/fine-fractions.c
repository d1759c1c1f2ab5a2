/* In the unit of _Float128, this bound's slope is too small to write beside a grade. */
/* { dg-require-effective-target float128 } */
/* { dg-both-sides } */
#include "../rule.h"

GRADE(TIGHT("(n/0x1p89 + 1)*u", "(n/0x1p89 + 0.99)*u"))
POSITIVE float narrowed(int n RANGE(0, 1000), const _Float128 *x, _Float128 *square)
{
  _Float128 sum = 0;
  for (int i = 0; i < n; i++)
    sum += x[i];
  *square = x[0] * x[0];
  return sum;
}
