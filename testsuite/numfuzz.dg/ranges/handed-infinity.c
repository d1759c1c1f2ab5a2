/* [call-error] [within] [finite] A callee may return an infinity or a NaN, and a global hold one. */
#include "short.h"

GRADE("1u")
STRICT RETURNS(0, INFINITY)
double distance(double x);
GRADE("1u")
STRICT RETURNS(0, 1e9) double near(double x);
GRADE("1u")
RETURNS(-INFINITY, 0)
double log_chance(double x);
GRADE("1u")
double root(double x);
double lower, upper;
float tolerance;

RETURNS(0, INFINITY)
double near_or_less(double x) { return isinf(near(x)) ? -1 : 1; }
RETURNS(0, INFINITY)
double far_or_less(double x) { return isinf(distance(x)) ? -1 : 1; } /* { dg-warning "numfuzz-returns" } */
RETURNS(-1, 1)
double possible(double x) { return log_chance(x) == -INFINITY ? -1 : 1; }
RETURNS(0, 1)
double impossible(double x) { return log_chance(x) == -INFINITY ? -1 : 1; } /* { dg-warning "numfuzz-returns" } */

GRADE("1u")
double near_arm(double x, double a, double b) { return isinf(near(x)) ? a * a - b * b : a; }
GRADE("1u")
double far_arm(double x, double a, double b) { return isinf(distance(x)) ? a * a - b * b : a; } /* { dg-warning "numfuzz-grade" } */

RETURNS(0, INFINITY)
double far_rooted(double x, double y) { return sqrt(distance(x) + distance(y)); }
RETURNS(0, INFINITY)
STRICT double near_weighted(double x, double w IN(0, 1)) { return w * near(x); }
RETURNS(0, INFINITY)
double far_doubled(double x, double w IN(1, 2)) { return w * distance(x); }
RETURNS(0, INFINITY)
STRICT double far_weighted(double x, double w IN(0, 1)) { return w * distance(x); } /* { dg-warning "numfuzz-returns" } */

RETURNS(0, INFINITY)
double size_of_number(double x) { return fabs(log_chance(x)); }
RETURNS(0, INFINITY)
double size_of_anything(double x) { return fabs(root(x)); } /* { dg-warning "numfuzz-returns" } */

static int is_unset(double x) { return isinf(x); }
RETURNS(-1, 1)
double widened(void) { return is_unset(tolerance) ? -1 : 1; }
RETURNS(0, 1)
double widened_tighter(void) { return is_unset(tolerance) ? -1 : 1; } /* { dg-warning "numfuzz-returns" } */
RETURNS(0, 1)
double chosen(int up) { return is_unset(up ? upper : lower) ? -1 : 1; } /* { dg-warning "numfuzz-returns" } */
RETURNS(0, 1)
double width(void) { return is_unset(upper - lower) ? -1 : 1; } /* { dg-warning "numfuzz-returns" } */

GRADE("1u")
double nearest(int n, const double *x, double a, double b) /* { dg-warning "numfuzz-grade" } */
{
  double least = distance(x[0]);
  for (int i = 1; i < n; i++)
    least = fmin(least, distance(x[i]));
  return least == INFINITY ? a * a - b * b : a;
}

/* GCC spells these with the largest number. */
RETURNS(0, 1)
double input_is_set(double x) { return x < INFINITY ? 1 : -1; }
RETURNS(0, 1)
double is_set(void) { return upper < INFINITY ? 1 : -1; } /* { dg-warning "numfuzz-returns" } */
RETURNS(0, 1)
double is_huge(void) { return tolerance > 1e300 ? -1 : 1; } /* { dg-warning "numfuzz-returns" } */
GRADE("1u")
STRICT double safe_arm(double a IN(1, 2)) { return lower > -INFINITY ? a : a * 1e300; }
GRADE("1u")
STRICT double overflowing_arm(double a IN(1, 2)) { return lower > -INFINITY ? a : a * 1e308; } /* { dg-warning "numfuzz-grade" } */

RETURNS(0, 1)
double near_an_end(double x, int up) { return near(x) == (up ? INFINITY : -INFINITY) ? -1 : 1; }
RETURNS(0, 1)
double at_an_end(double x, int up) /* { dg-warning "numfuzz-returns" } */
{
  double end = up ? INFINITY : -INFINITY;
  return distance(x) == end ? -1 : 1;
}

GRADE("1u")
RETURNS(1, INFINITY)
double condition(double x);
GRADE("1u")
RETURNS(1, 1e9)
double modest(double x);

GRADE("4u")
double never_singular(double x, double a, double b)
{
  double reciprocal = 1 / modest(x);
  return reciprocal > 0 ? a : reciprocal + a * a - b * b;
}
GRADE("4u")
double singular(double x, double a, double b) /* { dg-warning "numfuzz-grade" } */
{
  double reciprocal = 1 / condition(x);
  return reciprocal > 0 ? a : reciprocal + a * a - b * b;
}
GRADE("9u")
double finite_power(double x POSITIVE, double a, double b)
{
  double weight = pow(x, -2.5);
  return weight > 0 ? a : weight + a * a - b * b;
}
GRADE("9u")
double infinite_power(int far, double x POSITIVE, double a, double b) /* { dg-warning "numfuzz-grade" } */
{
  double weight = pow(far ? INFINITY : x, -2.5);
  return weight > 0 ? a : weight + a * a - b * b;
}

typedef RETURNS(-INFINITY, INFINITY) double (*never_nan)(double);
never_nan declared = distance;
never_nan undeclared = root; /* { dg-warning "numfuzz-pointer" } */

GRADE("3u")
double floor_of_number(double x, double a, double y) { return fmax(distance(x), y) + a * a; }
GRADE("3u")
double floor_at_zero(double x, double a) { return fmax(fabs(root(x)), 0) + a * a; }
GRADE("3u")
double floor_of_nan(double x, double a, double y) { return fmax(fabs(root(x)), y) + a * a; } /* { dg-warning "numfuzz-grade" } */
GRADE("0")
double ceiling_of_nan(double x, double y POSITIVE) { return fmin(0 * root(x), y * 3); } /* { dg-warning "numfuzz-grade" } */

GRADE("0")
RETURNS(0, INFINITY)
double exact_size(double x);
GRADE("0")
double exact_or_nan(double x);
GRADE("3u")
double above_number(double x, double a, double b) { return islessequal(a, exact_size(x)) ? 1 : a * (b * b) + b * b; }
GRADE("3u")
double above_nan(double x, double a, double b) { return islessequal(a, fabs(exact_or_nan(x))) ? 1 : a * (b * b) + b * b; } /* { dg-warning "numfuzz-grade" } */
GRADE("3u")
double sign_of_nan(double x, double a, double b) /* { dg-warning "numfuzz-grade" } */
{
  double v = exact_or_nan(x);
  return isgreaterequal(v, 0) ? 1 : copysign(a * a, v) - b * b;
}
