/* [loop-dependence] [loop-cover] [loop-recurrence] */
/* { dg-both-sides } */
#include "../rule.h"
#include <stdlib.h>
#include <string.h>
#define REQUIRES NUMFUZZ_REQUIRES

TERMWISE(TIGHT("2u", "1.99u"))
void axpy(int n, double a, const double *x, double *y)
{
  for (int i = 0; i < n; i++)
    y[i] += a * x[i];
}

GRADE(TIGHT("1u", "0.99u"))
REQUIRES("inc != 0")
void scale(int n, double a, double *x, int inc)
{
  for (int i = 0; i < n; i++)
    x[i * inc] *= a;
}

GRADE(TIGHT("n*u", "(n-1)*u"))
void any_stride(int n, double a, double *x, int inc)
{
  for (int i = 0; i < n; i++)
    x[i * inc] *= a;
}

GRADE(TIGHT("2u", "1.99u"))
void twice(int n, double a, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] *= a;
  for (int i = 0; i < n; i++)
    x[i] /= a;
}

GRADE(TIGHT("1u", "0.99u"))
void looks_ahead(int n, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] *= x[i + 1];
}

GRADE(TIGHT("1u", "0.99u"))
void looks_back_going_down(int n, double *x)
{
  for (int i = n - 1; i > 0; i--)
    x[i] -= x[i - 1];
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE void prefix(int n, double *x)
{
  for (int i = 1; i < n; i++)
    x[i] += x[i - 1];
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
void cumulative(int n, const double *x POSITIVE, double *y)
{
  y[0] = x[0];
  for (int i = 1; i < n; i++)
    y[i] = y[i - 1] + x[i];
}

TERMWISE(TIGHT("2*n*u", "(2*n-1)*u"))
void filter(int n, double a, const double *x, double *y)
{
  for (int i = 0; i < n; i++)
    y[i + 1] = x[i] + a * y[i];
}

GRADE(TIGHT("n*u", "(n-1)*u"))
POSITIVE void far_back(int n, int lag, double *x)
{
  for (int i = 0; i < n; i++)
    x[i + lag] += x[i];
}

GRADE(TIGHT("n*u", "(n-1)*u"))
POSITIVE void histogram(int n, const int *bin, const double *w, double *h)
{
  for (int i = 0; i < n; i++)
    h[bin[i]] += w[i];
}

TERMWISE(TIGHT("2u", "1.99u"))
void interleaved(int n, double c, double s, double *z)
{
  for (int i = 0; i < n; i++) {
    double re = z[2 * i], im = z[2 * i + 1];
    z[2 * i] = c * re - s * im;
    z[2 * i + 1] = s * re + c * im;
  }
}

GRADE(TIGHT("1u", "0.99u"))
void sometimes(int n, double a, double *x)
{
  for (int i = 0; i < n; i++) {
    if (x[i] < 0)
      continue;
    x[i] *= a;
  }
}

GRADE(TIGHT("(n/2+2)*u", "(n/2+1.9)*u"))
void normalise(int n, double *x)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i] * x[i];
  s = sqrt(s);
  if (s > 0)
    for (int i = 0; i < n; i++)
      x[i] /= s;
}

TERMWISE(TIGHT("n*u", "(n-1)*u"))
void into_output(int n, const double *x, const double *y, double *out)
{
  *out = 0;
  for (int i = 0; i < n; i++)
    *out += x[i] * y[i];
}

GRADE(TIGHT("n*u", "(n-1)*u"))
double by_temporary(int n, const double *x)
{
  double t[n], s = 0;
  for (int i = 0; i < n; i++)
    t[i] = x[i] * x[i];
  for (int i = 0; i < n; i++)
    s += t[i];
  return s;
}

GRADE(TIGHT("1u", "0.99u"))
void by_copy(size_t n, const double *x POSITIVE, double *y)
{
  memcpy(y, x, n * sizeof *y);
  for (size_t i = 0; i < n; i++)
    y[i] = y[i] + 1;
}

TERMWISE(TIGHT("m*u", "(m-1)*u"))
void convolve(int n, int m, const double *h, const double *x, double *y)
{
  for (int i = 0; i < n; i++) {
    double s = 0;
    for (int j = 0; j < m; j++)
      s += h[j] * x[i - j];
    y[i] = s;
  }
}

TERMWISE(TIGHT("n*u", "(n-1)*u"))
void lower_product(int n, const double *l, const double *x, double *y)
{
  for (int i = 0; i < n; i++) {
    y[i] = 0;
    for (int j = 0; j < i + 1; j++)
      y[i] += l[i * n + j] * x[j];
  }
}

TERMWISE(TIGHT("n*u", "(n-1)*u"))
void upper_in_place(int n, const double *r, double *x)
{
  for (int i = 0; i < n; i++) {
    double s = 0;
    for (int j = i; j < n; j++)
      s += r[i * n + j] * x[j];
    x[i] = s;
  }
}

TERMWISE(TIGHT("k*u", "(k-1)*u"))
void product_ijp(int m, int n, int k, const double *a, const double *b, double *c)
{
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++) {
      c[i * n + j] = 0;
      for (int p = 0; p < k; p++)
        c[i * n + j] += a[i * k + p] * b[p * n + j];
    }
}

TERMWISE(TIGHT("k*u", "(k-1)*u"))
void product_ipj(int m, int n, int k, const double *a, const double *b, double *c)
{
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < n; j++)
      c[i * n + j] = 0;
    for (int p = 0; p < k; p++)
      for (int j = 0; j < n; j++)
        c[i * n + j] += a[i * k + p] * b[p * n + j];
  }
}

TERMWISE(TIGHT("(k+1)*u", "k*u"))
REQUIRES("ldc >= n")
void update_pij(int m, int n, int k, const double *a, const double *b, double *c, int ldc)
{
  for (int p = 0; p < k; p++)
    for (int i = 0; i < m; i++)
      for (int j = 0; j < n; j++)
        c[i * ldc + j] += a[i * k + p] * b[p * n + j];
}

TERMWISE(TIGHT("2u", "1.99u"))
REQUIRES("lda >= m")
void rank_one_by_columns(int m, int n, const double *x, const double *y, double *a, int lda)
{
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++)
      a[j * lda + i] += x[i] * y[j];
}

TERMWISE(TIGHT("n*u", "(n-1)*u"))
void variable_rows(int m, int n, const double a[m][n], const double *x, double *y)
{
  for (int i = 0; i < m; i++) {
    double s = 0;
    for (int j = 0; j < n; j++)
      s += a[i][j] * x[j];
    y[i] = s;
  }
}

TERMWISE(TIGHT("2u", "1.99u"))
void unrolled_axpy(int n, double a, const double *x, double *y)
{
  int m = n % 4;
  for (int i = 0; i < m; i++)
    y[i] += a * x[i];
  for (int i = m; i + 3 < n; i += 4)
    for (int j = 0; j < 4; j++)
      y[i + j] += a * x[i + j];
}

GRADE("100u")
void bad_stride(int n, double a, double *x, int inc)
{
  for (int i = 0; i < n; i++)
    x[i * inc] *= a;
}

GRADE("100u")
void bad_rows(int m, int n, double a, double *x, int lda)
{
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++)
      x[i * lda + j] *= a;
}

GRADE("100u")
void bad_wrapping_index(unsigned n, double a, double *x)
{
  for (unsigned i = 0; i < n; i++)
    x[i * 65536u] *= a;
}

GRADE("100u")
void bad_ring(int n, double a, double *x)
{
  for (int i = 0; i < n; i++)
    x[i % 8] *= a;
}

GRADE("100u")
void bad_halves(int n, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] = x[i / 2] * 3;
}

GRADE("1u")
void bad_reversed(int n, double *x)
{
  for (int i = 0; i < n; i++)
    x[i] = x[n - 1 - i] * 3;
}

GRADE("1000*n*u")
void bad_fibonacci(int n, double *x)
{
  for (int i = 0; i < n; i++)
    x[i + 2] = x[i + 1] * x[i];
}

GRADE("1e6*n*u")
double bad_partly_set(int n, const double *x, double *t)
{
  double s = 0;
  for (int i = 0; i < n - 1; i++)
    t[i] = x[i] * x[i];
  for (int i = 0; i < n; i++)
    s += t[i];
  return s;
}

GRADE("1e6*n*u")
double bad_left_early(int n, const double *x, double *t)
{
  double s = 0;
  for (int i = 0; i < n; i++) {
    if (x[i] < 0)
      break;
    t[i] = x[i];
  }
  for (int i = 0; i < n; i++)
    s += t[i];
  return s;
}

GRADE("1e6u")
double bad_two_elements(int n, const double *x, double *t)
{
  for (int i = 0; i < n; i++)
    t[i] = x[i];
  return n > 1 ? t[0] * t[1] + 1 : 0;
}

GRADE("100u")
void bad_swapped(int n, double *a, double *b)
{
  for (int i = 0; i < n; i++) {
    *b = *a * 3;
    double *t = a;
    a = b;
    b = t;
  }
}

TERMWISE(TIGHT("4*n*u", "2*n*u"))
void biquad(const float *c, const float *x, float *y, int n)
{
  float x1 = 0, x2 = 0, y1 = 0, y2 = 0;
  for (int i = 0; i < n; i++) {
    y[i] = c[0] * x[i] + c[1] * x1 + c[2] * x2 - c[3] * y1 - c[4] * y2;
    x2 = x1;
    x1 = x[i];
    y2 = y1;
    y1 = y[i];
  }
}

/* [cases] At n = 1 the subtraction is of zero. */
void solve_by_sums(int n, const double *l BEAN_LINEAR(TIGHT("n*u", "(n-1)*u")), const double *b, double *x)
{
  for (int i = 0; i < n; i++) {
    double s = 0;
    for (int j = 0; j < i; j++)
      s += l[i * n + j] * x[j];
    x[i] = (b[i] - s) / l[i * n + i];
  }
}

/* The inner loop is lowered again for its recurrence while the outer one is open. */
GRADE("0u")
double bad_lowered_twice(int n, double *y)
{
  for (int i = n - 1; i >= 0; i--)
    for (int j = 0; j < i; j++) {
      double before = y[j - 1];
      y[j] -= y[i * n + j];
    }
  return y[0];
}

void spoil(double *);
void notify(void);
double *watched;

GRADE("0u")
double bad_spoilt_after_covering(int n RANGE(1, 10000), double x)
{
  double t[10000];
  for (int i = 0; i < n; i++) {
    t[i] = x;
    spoil(t);
  }
  return t[0];
}

GRADE("0u")
double bad_rows_allocated(int n, double **rows, double x)
{
  for (int i = 0; i < n; i++) {
    double *row = malloc(sizeof *row);
    *row = x * x;
    rows[i] = row;
  }
  return x;
}

GRADE("0u")
double bad_swapped_pointer_escapes(int n, double x)
{
  double a = x, b = x, *p = &a, *q = &b;
  for (int i = 0; i < n; i++) {
    double *t = p;
    p = q;
    q = t;
  }
  watched = p;
  notify();
  watched = NULL;
  return n > 0 ? a : x;
}

/* Only the first iteration has an inner loop to go round. */
GRADE(TIGHT("3u", "1.5u"))
void shrinking_rows(int m NUMFUZZ_RANGE(0, 2), const double *x NUMFUZZ_RANGE(5, 8), double *y, double a NUMFUZZ_POSITIVE)
{
  for (int i = m - 1; i >= 0; i--) {
    double s = 1;
    for (int j = 0; j < i; j++)
      s = s * a + x[2 * i + j] * x[2 * i + j];
    y[i] *= s;
  }
}
