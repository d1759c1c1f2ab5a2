/* [loop-hypothesis] [loop-count] [loop-induction] [cases] [integer-wrap] [judge] */
/* { dg-both-sides } */
#include "../rule.h"

GRADE(TIGHT("(n-1)*u", "(n-1.01)*u"))
POSITIVE double up(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE double down(const double *x, int n)
{
  double s = 0;
  for (int i = n - 1; i >= 0; i--)
    s += x[i];
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE double down_unsigned(const double *x, size_t n)
{
  double s = 0;
  for (size_t i = n; i-- > 0;)
    s += x[i];
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE double consumed(const double *x, unsigned n)
{
  double s = 0;
  while (n--)
    s += *x++;
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE double to_end(const double *x, size_t n)
{
  double s = 0;
  for (const double *end = x + n; x != end; x++)
    s += *x;
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE double below_end(const double *x, int n)
{
  double s = 0;
  for (const double *end = x + n; x < end; x++)
    s += *x;
  return s;
}

GRADE(TIGHT("n*u", "(n-1)*u"))
POSITIVE double inclusive(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i <= n; i++)
    s += x[i];
  return s;
}

GRADE(TIGHT("(b-a-1)*u", "(b-a-2)*u"))
POSITIVE double between(const double *x, int a, int b)
{
  double s = 0;
  for (int i = a; i < b; i++)
    s += x[i];
  return s;
}

GRADE(TIGHT("(n-1)/2*u", "(n/2-1)*u"))
POSITIVE double evens(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n; i += 2)
    s += x[i];
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE double strided(const double *x, int n, int inc RANGE(1, 1000))
{
  double s = 0;
  for (int i = 0; i < n * inc; i += inc)
    s += x[i];
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
POSITIVE double stepped(const double *x, int n, int step RANGE(1, 1000))
{
  double s = 0;
  for (int i = 0; i < n; i += step)
    s += x[i];
  return s;
}

GRADE(TIGHT("(min(m,n)-1)*u", "(min(m,n)-2)*u"))
POSITIVE double shorter(const double *x, int m, int n)
{
  double s = 0;
  for (int i = 0; i < (m < n ? m : n); i++)
    s += x[i];
  return s;
}

GRADE(TIGHT("(m*n-1)*u", "(m*n-2)*u"))
POSITIVE double nested(const double *x, int m, int n)
{
  double s = 0;
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++)
      s += x[i * n + j];
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
double positives(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    if (x[i] > 0)
      s += x[i];
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
double leading(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n && x[i] > 0; i++)
    s += x[i];
  return s;
}

TERMWISE(TIGHT("n*u", "(n-1)*u"))
double gathered(const double *x, const double *y, const int *at, int n)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i] * y[at[i]];
  return s;
}

GRADE(TIGHT("9u", "8.99u"))
POSITIVE double bounded(const double *x, int n RANGE(0, 10))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}

GRADE(TIGHT("254u", "253u"))
POSITIVE double by_type(const double *x, unsigned char n)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}

GRADE(TIGHT("n*u", "(n-1)*u"))
double at_least_once(const double *x, int n RANGE(1, 1e9))
{
  double s = 0;
  int i = 0;
  do
    s += x[i] * x[i];
  while (++i < n);
  return s;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
double product(const double *x, int n)
{
  double p = n > 0 ? x[0] : 1;
  for (int i = 1; i < n; i++)
    p *= x[i];
  return p;
}

GRADE(TIGHT("(n-1)*u", "(n-2)*u"))
double product_from_one(const double *x, int n)
{
  double p = 1;
  for (int i = 0; i < n; i++)
    p *= x[i];
  return p;
}

GRADE(TIGHT("1u", "0.99u"))
double largest(const double *x, const double *y, size_t n)
{
  double m = 0;
  for (size_t i = 0; i < n; i++) {
    double d = fabs(x[i] - y[i]);
    if (d > m)
      m = d;
  }
  return m;
}

GRADE(TIGHT("(n/2+2)*u", "(n/2+1.9)*u"))
float rms(const float *x, unsigned n)
{
  float s = 0;
  for (unsigned i = 0; i < n; i++)
    s += x[i] * x[i];
  return sqrtf(s / n);
}

GRADE(TIGHT("n*u", "(n-1)*u"))
POSITIVE double mean(const double *x, int n) { return up(x, n) / n; }

GRADE(TIGHT("(1+n/1e8)*u", "1u"))
float wide_sum(const float *x, int n RANGE(0, 2e9))
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += fabs(x[i]);
  return s;
}

GRADE(TIGHT("(m+n-2)*u", "(m+n-3)*u"))
POSITIVE double by_rows(const double *x, int m RANGE(1, 1e9), int n RANGE(1, 1e9))
{
  double s = 0;
  for (int i = 0; i < m; i++)
    s += up(x + i * n, n);
  return s;
}

struct vector {
  size_t size, stride;
  const double *data;
};
GRADE(TIGHT("(v->size-1)*u", "(v->size-2)*u"))
double in_struct(const struct vector *v)
{
  double s = 0;
  for (size_t i = 0; i < v->size; i++)
    s += fabs(v->data[i * v->stride]);
  return s;
}

TERMWISE(TIGHT("(n/4+4.25)*u", "(n/4+4)*u"))
double unrolled(size_t n, const double *x, const double *y)
{
  double s[4] = { 0 };
  size_t i = 0;
  for (; i + 4 <= n; i += 4)
    for (int j = 0; j < 4; j++)
      s[j] += x[i + j] * y[i + j];
  double total = (s[0] + s[1]) + (s[2] + s[3]);
  for (; i < n; i++)
    total += x[i] * y[i];
  return total;
}

TERMWISE(TIGHT("n*u", "(n-1)*u"))
float by_blocks(const float *x, const float *y, unsigned n)
{
  float s = 0;
  for (unsigned left = n >> 2; left > 0; left--) {
    s += *x++ * *y++;
    s += *x++ * *y++;
    s += *x++ * *y++;
    s += *x++ * *y++;
  }
  for (unsigned left = n % 4; left > 0; left--)
    s += *x++ * *y++;
  return s;
}

TERMWISE(TIGHT("n*u", "(n-1)*u"))
double either_stride(int n, const double *x, int incx, const double *y, int incy)
{
  double s = 0;
  int ix = incx < 0 ? (1 - n) * incx : 0, iy = incy < 0 ? (1 - n) * incy : 0;
  for (int i = 0; i < n; i++, ix += incx, iy += incy)
    s += x[ix] * y[iy];
  return s;
}

GRADE(TIGHT("(2.5*n+2)*u", "2.4*n*u"))
double scaled_norm(const double *x, int n)
{
  double scale = 0, squares = 1;
  for (int i = 0; i < n; i++) {
    double a = fabs(x[i]);
    if (a == 0)
      continue;
    if (a > scale) {
      squares = 1 + squares * (scale / a) * (scale / a);
      scale = a;
    } else {
      squares += (a / scale) * (a / scale);
    }
  }
  return scale * sqrt(squares);
}

TERMWISE(TIGHT("(2*n-2)*u", "(2*n-3)*u"))
double horner(const double *c, int n, double x)
{
  double p = 0;
  for (int i = n - 1; i >= 0; i--)
    p = p * x + c[i];
  return p;
}

GRADE(TIGHT("n*u", "(n-1)*u"))
POSITIVE double powers(const double *c, int n, double x)
{
  double s = 0, p = 1;
  for (int i = 0; i < n; i++, p *= x)
    s += c[i] * p;
  return s;
}

GRADE("n*n*u")
POSITIVE double triangle(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    for (int j = 0; j <= i; j++)
      s += x[i * n + j];
  return s;
}

GRADE("1000*n*u")
POSITIVE double bad_triangle(const double *x, int n) { return triangle(x, n); }

GRADE("1e6u")
POSITIVE double bad_constant(const double *x, int n) { return up(x, n); }

GRADE("m*u")
POSITIVE double bad_other_length(const double *x, int m, int n) { return up(x, n); }

GRADE("1e6*n*u")
double bad_signed(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}

GRADE("n*u")
POSITIVE double bad_wraps_at_zero(const double *x, unsigned n)
{
  double s = 0;
  for (unsigned i = 0; i < n - 1; i++)
    s += x[0];
  return s;
}

GRADE("n*u")
POSITIVE double bad_negative_count(const double *x, int n)
{
  double s = 0;
  for (unsigned i = 0; i < (unsigned)n; i++)
    s += x[0];
  return s;
}

GRADE("n*u")
POSITIVE double bad_runs_past(const double *x, int n)
{
  double s = 0;
  while (n--)
    s += x[0];
  return s;
}

GRADE("n*u")
POSITIVE double bad_wrapping_step(const double *x, unsigned char n)
{
  double s = 0;
  for (unsigned char i = 0; i < n; i += 7)
    s += x[0];
  return s;
}

GRADE("n*u")
POSITIVE double bad_steps_back(const double *x, const int *again, int n)
{
  double s = 0;
  for (int i = 0; i < n; i += *again++ ? 0 : 1)
    s += x[i];
  return s;
}

GRADE("n*u")
POSITIVE double bad_sentinel(const double *x, int n)
{
  double s = 0;
  for (; *x != 1; x++)
    s += *x;
  return s;
}

GRADE("n*u")
POSITIVE double bad_late_change(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n; i++)
    s = i < 100 ? s + x[i] : s * s;
  return s;
}

GRADE("1e6*n*u")
POSITIVE double bad_unstable_exit(const double *x, int n)
{
  double s = 0;
  for (int i = 0; i < n && s < 1; i++)
    s += x[i];
  return s;
}

GRADE("1e6*n*u")
double bad_converges(double x, int n)
{
  double r = 1;
  while (fabs(r * r - x) > 1e-9)
    r = (r + x / r) / 2;
  return r;
}

GRADE("1e6*n*u")
double bad_counted(const double *x, int n)
{
  int k = 0;
  for (int i = 0; i < n; i++)
    k += x[i] * x[i] > 2;
  return k;
}

GRADE("1e6*n*u")
double bad_argmax(const double *x, const double *y, int n)
{
  int k = 0;
  for (int i = 1; i < n; i++)
    if (x[i] * y[i] > x[k] * y[k])
      k = i;
  return x[k];
}

GRADE("0u")
double argmax(const double *x, int n)
{
  int k = 0;
  for (int i = 1; i < n; i++)
    if (x[i] > x[k])
      k = i;
  return x[k];
}

GRADE("1e6*n*u")
POSITIVE double bad_sign_turns(const double *x, int n)
{
  double s = 0, t = 1;
  for (int i = 0; i < n; i++, t = -t)
    s += t * x[i];
  return s;
}

GRADE("1e6*n*u")
POSITIVE double bad_delayed(const double *x, int n)
{
  double a = 1, b = 1, c = 1, d = 1, e = 1, s = 0;
  for (int i = 0; i < n; i++) {
    s += a * x[i];
    a = b;
    b = c;
    c = d;
    d = e;
    e = -1;
  }
  return s;
}

GRADE(TIGHT("n*u", "(n-2)*u"))
POSITIVE double walk_to_end(const double *x, int n)
{
  double s = 0;
  for (const double *end = x + n; x != end; x++)
    s += *x;
  return s;
}

/* A path that never returns excuses no other path for the same arguments. */
struct span {
  const double *first, *last;
};
GRADE("1u")
double bad_beside_endless(const struct span *span, double x)
{
  const double *at = span->first;
  if (at > span->last && x > 1)
    return x * x * x * x;
  while (at != span->last)
    at++;
  return x * x;
}

GRADE("1u")
double bad_endless_for_some(double x, int n)
{
  if (n < 0)
    return x * x;
  for (long i = 0;; i++)
    x *= 3;
}

GRADE("1u")
double bad_endless_by_rounding(double x, double y, const double *at, int n)
{
  if (x * x > y)
    for (const double *end = at + n; at != end; at++)
      x = 1;
  return x;
}

/* The remainder loop runs alone only if n / 4 is zero, and then n is at most 3. */
#define ROUNDED_DOWN(name, type, whole)         \
  GRADE(TIGHT("(n/4+2.25)*u", "(n/4+2)*u"))     \
  POSITIVE double name(const double *x, type n) \
  {                                             \
    double even = 0, odd = 0;                   \
    type i = 0;                                 \
    for (; i < (whole); i += 4) {               \
      even += x[i];                             \
      odd += x[i + 1];                          \
    }                                           \
    for (; i < n; i++)                          \
      even += x[i];                             \
    return even + odd;                          \
  }
ROUNDED_DOWN(by_mask, unsigned, n & ~3U)
ROUNDED_DOWN(by_remainder, unsigned long, n - n % 4)
ROUNDED_DOWN(by_quotient, int, n / 4 * 4)
/* { dg-report by_mask { .forward.text == "(n/4 + 2.25)*u" } } */
