/* Values that are used more than once. */
#include <math.h>
#include <numfuzz.h>

/* [backward-pin] */
BEAN_LINEAR("2u")
double shared_factor(double x, double y, double z) { return x * y + x * z; }
BEAN_LINEAR("0.9u")
double shared_factor_tighter(double x, double y, double z) { return x * y + x * z; } /* { dg-warning "backward" } */

void reused_result(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u"), double a, double *out)
{
  out[0] = a * x;
  out[1] = out[0] * y;
}

void reused_result_tighter(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("0.99u"), double a, double *out) /* { dg-warning "backward" } */
{
  out[0] = a * x;
  out[1] = out[0] * y;
}

BEAN_LINEAR("2u")
double norm(double x, double y) { return sqrt(x * x + y * y); }
BEAN_LINEAR("1.99u")
double norm_tighter(double x, double y) { return sqrt(x * x + y * y); } /* { dg-warning "backward" } */

/* [backward-system] */
double growth(double x BEAN_LINEAR("1u"), double a BEAN_LINEAR("1u")) { return x + a * x; }
double growth_tighter(double x BEAN_LINEAR("1u"), double a BEAN_LINEAR("0.99u")) { return x + a * x; } /* { dg-warning "backward" } */

double mixed_root(double a BEAN_LINEAR("1u"), double b BEAN_LINEAR("4u")) { return a + sqrt(a * b); }
double mixed_root_tighter(double a BEAN_LINEAR("1u"), double b BEAN_LINEAR("3.99u")) { return a + sqrt(a * b); } /* { dg-warning "backward" } */

double cube(double x BEAN_LINEAR("0.667u")) { return x * x * x; }
double cube_tighter(double x BEAN_LINEAR("0.666u")) { return x * x * x; } /* { dg-warning "backward" } */

BEAN_LINEAR_ANY double ratio(double x, double y) { return x / (x + y); } /* { dg-warning "backward" } */

double twice(double x BEAN_LINEAR_ANY, double y) { return x * y + x; } /* { dg-warning "backward" } */

double one_plus_square(double x BEAN_LINEAR_ANY) { return 1 + x * x; } /* { dg-warning "backward" } */

void butterfly(double x BEAN_LINEAR_ANY, double y, double *out) { out[0] = x + y, out[1] = x - y; } /* { dg-warning "backward" } */

void copy_and_scale(double x BEAN_LINEAR_ANY, double a, double *out) { out[0] = x, out[1] = a * x; } /* { dg-warning "backward" } */

/* [backward-free-variables] The shared factor takes the sum's rounding. */
double balanced(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u"), double z BEAN_LINEAR("1u")) { return x * y + x * z; }
double balanced_tighter(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u"), double z BEAN_LINEAR("0.4u")) { return x * y + x * z; } /* { dg-warning "backward" } */

/* [backward-factor] */
double grows(double x BEAN_LINEAR("3u"), double z) { return x + x * z * z; }
double grows_tighter(double x BEAN_LINEAR("2.99u"), double z) { return x + x * z * z; } /* { dg-warning "backward" } */

/* Substitution leaves the right-hand side alone. */
void substitute(const double l[4][4] BEAN_LINEAR("4u"), const double b[4], double x[4])
{
  for (int i = 0; i < 4; i++) {
    double s = b[i];
    for (int j = 0; j < i; j++)
      s -= l[i][j] * x[j];
    x[i] = s / l[i][i];
  }
}

void substitute_tighter(const double l[4][4] BEAN_LINEAR("3.99u"), const double b[4], double x[4]) /* { dg-warning "backward" } */
{
  for (int i = 0; i < 4; i++) {
    double s = b[i];
    for (int j = 0; j < i; j++)
      s -= l[i][j] * x[j];
    x[i] = s / l[i][i];
  }
}

/* [backward-unique] */
double may_coincide(const double *x BEAN_LINEAR_ANY, int i, int j, double a) { return a * x[i] + x[j]; } /* { dg-warning "backward" } */

double neighbours(const double *x BEAN_LINEAR("2u"), int i, double a) { return a * x[i] + x[i + 1]; }
double neighbours_tighter(const double *x BEAN_LINEAR("1.99u"), int i, double a) { return a * x[i] + x[i + 1]; } /* { dg-warning "backward" } */

void cholesky(const double a[2][2] BEAN_LINEAR_ANY, double *l) /* { dg-warning "backward" } */
{
  l[0] = sqrt(a[0][0]);
  l[1] = a[1][0] / l[0];
  l[2] = sqrt(a[1][1] - l[1] * l[1]) - l[0];
}
