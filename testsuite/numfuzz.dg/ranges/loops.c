/* Ranges and absolute bounds through memory and loops. */
#include "short.h"

/* [loop-unrolled] */
RETURNS(0, 1000)
double sum_range(int n IN(0, 1000), const double *x IN(0, 1))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}
RETURNS(0, 999)
double sum_range_tighter(int n IN(0, 1000), const double *x IN(0, 1)) { return sum_range(n, x); } /* { dg-warning "numfuzz-returns" } */
ABSOLUTE(3.8e-11)
double sum(int n IN(0, 1000), const double *x IN(0, 1))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}
ABSOLUTE(1e-11)
double sum_tighter(int n IN(0, 1000), const double *x IN(0, 1)) { return sum(n, x); } /* { dg-warning "numfuzz-absolute" } */
ABSOLUTE(1e-13)
double norm(int n IN(0, 100), const double *x IN(-1, 1))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i] * x[i];
  return sqrt(s);
}
ABSOLUTE(1e-16)
double norm_tighter(int n IN(0, 100), const double *x IN(-1, 1)) { return norm(n, x); } /* { dg-warning "numfuzz-absolute" } */

/* [loop-acceleration] */
RETURNS(0, 1.001e6)
double long_sum_range(int n IN(0, 1000000), const double *x IN(0, 1))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}
RETURNS(0, 0.999e6)
double long_sum_range_tighter(int n IN(0, 1000000), const double *x IN(0, 1)) { return long_sum_range(n, x); } /* { dg-warning "numfuzz-returns" } */
ABSOLUTE(6e-5)
double long_dot(int n IN(0, 1000000), const double *x IN(-1, 1), const double *y IN(-1, 1))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i] * y[i];
  return s;
}
ABSOLUTE(1e-5)
double long_dot_tighter(int n IN(0, 1000000), const double *x IN(-1, 1), const double *y IN(-1, 1)) { return long_dot(n, x, y); } /* { dg-warning "numfuzz-absolute" } */
ABSOLUTE(6e-5)
double nested(int m IN(0, 1000), int n IN(0, 1000), const double *a IN(0, 1))
{
  double s = 0;
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++)
      s += a[i * n + j];
  return s;
}
ABSOLUTE(1e-5)
double nested_tighter(int m IN(0, 1000), int n IN(0, 1000), const double *a IN(0, 1)) { return nested(m, n, a); } /* { dg-warning "numfuzz-absolute" } */
ABSOLUTE(0)
double counted(int n, const double *x)
{
  double count = 0;
  for (int i = 0; i < n; i++)
    if (x[i] > 0)
      count += 1;
  return count;
}
ABSOLUTE(1e300)
double without_range(int n IN(0, 10), const double *x) /* { dg-warning "numfuzz-absolute" } */
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}

/* [loop-fixpoint] */
RETURNS(-2.1, 2.1)
double filter_range(int n, const double *x IN(-1, 1))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s = 0.5 * s + x[i];
  return s;
}
RETURNS(-1.9, 1.9)
double filter_range_tighter(int n, const double *x IN(-1, 1)) { return filter_range(n, x); } /* { dg-warning "numfuzz-returns" } */
ABSOLUTE(3e-14)
double filter(int n, const double *x IN(-1, 1))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s = 0.9 * s + x[i];
  return s;
}
ABSOLUTE(1e-15)
double filter_tighter(int n, const double *x IN(-1, 1)) { return filter(n, x); } /* { dg-warning "numfuzz-absolute" } */
RETURNS(0, 3)
double largest(int n, const double *x IN(-3, 3))
{
  double m = 0;
  for (int i = 0; i < n; i++)
    m = fmax(m, fabs(x[i]));
  return m;
}
RETURNS(0, 2.9)
double largest_tighter(int n, const double *x IN(-3, 3)) { return largest(n, x); } /* { dg-warning "numfuzz-returns" } */
ABSOLUTE(1e300)
double growing(int n, const double *x IN(-1, 1)) /* { dg-warning "numfuzz-absolute" } */
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s = 1.1 * s + x[i];
  return s;
}

/* [split] A map is as tight as its body; the elements of a fold need not lie in one box. */
ABSOLUTE(5e-16)
void map(int n, double *restrict y, const double *x IN(-2, 2))
{
  for (int i = 0; i < n; i++)
    y[i] = 1 / (x[i] * x[i] - x[i] + 1);
}
ABSOLUTE(5e-17)
void map_tighter(int n, double *restrict y, const double *x IN(-2, 2)) { map(n, y, x); } /* { dg-warning "numfuzz-absolute" } */
RETURNS(-2, 2)
double last_step(int n, const double *x IN(-1, 1))
{
  double before = 0, step = 0;
  for (int i = 0; i < n; i++) {
    step = i ? x[i] - before : 0;
    before = x[i];
  }
  return step;
}
RETURNS(-1, 1)
double last_step_tighter(int n, const double *x IN(-1, 1)) { return last_step(n, x); } /* { dg-warning "numfuzz-returns" } */

/* [slices] */
ABSOLUTE(1e-12)
double fold_of_poles(int n IN(0, 100), const double *x IN(-2, 2))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += 1 / (x[i] * x[i] - x[i] + 1);
  return s;
}
ABSOLUTE(1e-14)
double fold_of_poles_tighter(int n IN(0, 100), const double *x IN(-2, 2)) { return fold_of_poles(n, x); } /* { dg-warning "numfuzz-absolute" } */
ABSOLUTE(1e-13)
double entropy(const double *p IN(0, 1))
{
  double s = 0;
  for (int i = 0; i < 8; i++)
    s -= p[i] > 0 ? p[i] * log(p[i]) : 0;
  return s;
}
ABSOLUTE(1e-16)
double entropy_tighter(const double *p IN(0, 1)) { return entropy(p); } /* { dg-warning "numfuzz-absolute" } */
RETURNS(0, 2.2)
double variances(const double *p IN(0, 1))
{
  double s = 0;
  for (int i = 0; i < 8; i++)
    s += p[i] * (1 - p[i]);
  return s;
}
RETURNS(0, 1.99)
double variances_tighter(const double *p IN(0, 1)) { return variances(p); } /* { dg-warning "numfuzz-returns" } */

/* Many results share one budget. */
ABSOLUTE(1.1e-14)
void product(double (*restrict c)[16], const double (*a)[16] IN(-1, 1), const double (*b)[16] IN(-1, 1))
{
  for (int i = 0; i < 16; i++)
    for (int j = 0; j < 16; j++) {
      double s = 0;
      for (int k = 0; k < 16; k++)
        s += a[i][k] * b[k][j];
      c[i][j] = s;
    }
}
ABSOLUTE(5e-15)
void product_tighter(double (*restrict c)[16], const double (*a)[16] IN(-1, 1), const double (*b)[16] IN(-1, 1)) { product(c, a, b); } /* { dg-warning "numfuzz-absolute" } */
