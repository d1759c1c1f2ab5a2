/* [backward-together] Each lowering has its own solution, and one must meet all the claims. */
/* { dg-options "-O2" } */
/* { dg-both-sides } */
#include "../rule.h"

#define DOT                   \
  double s = 0;               \
  for (int i = 0; i < n; i++) \
    s += x[i] * y[i];         \
  return s;

/* The summarised loop leaves x still and the unrolled one spares y, or the other way round. The
   moves add up to 8.25u, and x = {1 + 2^-26, 1, ...}, y = {1 + 2^-27, 0x1.ffp-54, ...} is 15.97u off. */
double bad_unrolled(int n RANGE(1, 16), const double *x BEAN_LINEAR("0.25u"), const double *y BEAN_LINEAR("8u")) { DOT }
double bad_swapped(int n RANGE(1, 16), const double *x BEAN_LINEAR("8u"), const double *y BEAN_LINEAR("0.25u")){ DOT } BEAN_COMPOSABLE
    double bad_composed(int n RANGE(1, 16), const double *x BEAN_LINEAR("0.25u"), const double *y BEAN_LINEAR("8u")) { DOT }

double even(int n RANGE(1, 16), const double *x BEAN_LINEAR("8u"), const double *y BEAN_LINEAR(TIGHT("8u", "7.9u"))) { DOT }
/* Only the unrolled loop splits the error so finely. */
double uneven(int n RANGE(1, 16), const double *x BEAN_LINEAR("0.25u"), const double *y BEAN_LINEAR(TIGHT("15.75u", "15.7u"))){ DOT } BEAN_COMPOSABLE
    double composed(int n RANGE(1, 16), const double *x BEAN_LINEAR("0.25u"), const double *y BEAN_LINEAR(TIGHT("15.75u", "15.7u"))) { DOT }

/* The same with short lengths as cases of their own. */
double bad_short(int n RANGE(1, 8), const double *x BEAN_LINEAR("0.125u"), const double *y BEAN_LINEAR("n/2*u")) { DOT }
double any_move(int n RANGE(1, 16), const double *x BEAN_LINEAR("0.25u"), const double *y BEAN_LINEAR_ANY) { DOT }
