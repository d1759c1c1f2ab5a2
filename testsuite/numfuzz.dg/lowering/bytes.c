/* [load] [effects] [result-bits] Memory that is written or read as bytes. */
/* { dg-both-sides } */
#include "../rule.h"
#include <stdint.h>
#include <string.h>

union word {
  double d;
  uint64_t u;
  uint32_t half[2];
  float f[2];
};
struct workspace {
  void *block;
  double *v;
  float *narrow;
  int n;
};
struct tagged {
  char tag;
  double x;
};
union word global_word;

/* Writes of another type */

NUMFUZZ_RETURNS(2, 2)
double bad_cleared_through_void(struct workspace *w)
{
  double *v = w->v;
  v[0] = 2;
  memset(w->block, 0, 64);
  return v[0];
}

NUMFUZZ_RETURNS(2, 2)
double bad_copied_through_void(struct workspace *w, uint64_t bits)
{
  double *v = w->v;
  v[0] = 2;
  memcpy(w->block, &bits, sizeof bits);
  return v[0];
}

NUMFUZZ_RETURNS(2, 2)
double bad_cleared_past_header(struct workspace *w)
{
  double *v = w->v;
  v[0] = 2;
  memset(w + 1, 0, 64);
  return v[0];
}

NUMFUZZ_RETURNS(2, 2)
double bad_cleared_past_array(struct workspace *w)
{
  w->narrow[0] = 2;
  memset(w->v, 0, 64);
  return w->narrow[0];
}

NUMFUZZ_RETURNS(2, 2)
double bad_global_through_union(union word *p)
{
  global_word.d = 2;
  p->u = 0;
  return global_word.d;
}

GRADE(TIGHT("1u", "0.99u"))
void cleared_then_filled(struct workspace *w, double a)
{
  memset(w->v, 0, w->n * sizeof *w->v);
  for (int i = 1; i < w->n; i++)
    w->v[i] = a * a;
}

/* Parts of a number */

GRADE("9u")
double bad_half_cleared(double x, int low RANGE(0, 1))
{
  union word h = { x * x };
  h.half[low] = 0;
  return h.d;
}

GRADE("9u")
double bad_byte_cleared(double x, int k)
{
  double t[2] = { x * x, x * x };
  ((char *)t)[k] = 0;
  return t[1];
}

GRADE("9u")
double bad_cleared_across(double x, int k)
{
  double t[3] = { x * x, x * x, x * x };
  memset((char *)t + 4 * k, 0, 8);
  return t[1];
}

GRADE("9u")
double bad_copied_across(double x, int k)
{
  double t[3] = { x * x, x * x, x * x };
  memcpy((char *)t + k, &x, sizeof x);
  return t[1];
}

GRADE("9u")
double bad_read_across(double x, int k)
{
  double t[3] = { x * x, x * x, x * x }, y;
  memcpy(&y, (char *)t + k, sizeof y);
  return y;
}

GRADE("9u")
double bad_struct_by_bytes(double x, int k)
{
  struct tagged t = { 0, x * x };
  ((char *)&t)[k] = 0;
  return t.x;
}

GRADE("9u")
double bad_half_of_earlier(int n, double x)
{
  union word t[64];
  double last = 0;
  for (int i = 0; i < 64; i++)
    t[i].d = x * x;
  for (int i = 0; i < n; i++) {
    last = t[i].d;
    t[i + 1].half[0] = 0;
  }
  return last;
}

GRADE(TIGHT("1u", "0.99u"))
double whole_cleared(double x, int k)
{
  union word t[2] = { { x * x }, { x * x } };
  t[k].u = 0;
  return t[1].d;
}

GRADE(TIGHT("1u", "0.99u"))
double tags_cleared(double x, int k)
{
  struct tagged t[2] = { { 0, x * x }, { 0, x * x } };
  t[k].tag = 0;
  return t[1].x;
}

/* What a test showed of a number does not outlast its arm. */

static double negated(const union word *p)
{
  union word t = { .u = p->u ^ 1ull << 63 };
  return t.d;
}

NUMFUZZ_RETURNS(TIGHT(-1, 0), 1)
double after_arm(const union word *x RANGE(-1, 1), int i, double *size)
{
  if (x[i].d < 0)
    *size = negated(&x[i]);
  return negated(&x[i]);
}

/* Results */

GRADE("9u")
void bad_half_of_result(double x, union word *out, int i)
{
  out[i].d = x * x;
  out[i].half[0] = 0;
}

GRADE("9u")
double bad_written_by_bytes(double a, double b, void *out)
{
  double t = a * b - a;
  for (unsigned i = 0; i < sizeof t; i++)
    ((char *)out)[i] = ((char *)&t)[i];
  return a;
}

GRADE("9u")
double bad_any_number_of_bytes(double a, double b, size_t n, unsigned char *out)
{
  double t[2] = { a * b - a, a };
  for (size_t i = 0; i < n; i++)
    out[i] = ((unsigned char *)t)[i];
  return a;
}

GRADE("9u")
double bad_most_significant_first(double a, double b, unsigned char *out)
{
  union word t = { a * b - a };
  for (int i = 0; i < 8; i++)
    out[i] = t.u >> (56 - 8 * i);
  return a;
}

GRADE("9u")
double bad_swapped(double a, double b, uint64_t *out)
{
  union word t = { a * b - a };
  *out = __builtin_bswap64(t.u);
  return a;
}

GRADE("9u")
double bad_in_halves(double a, double b, uint32_t out[2])
{
  union word t = { a * b - a };
  out[0] = t.half[0];
  out[1] = t.half[1];
  return a;
}

GRADE(TIGHT("1u", "0.99u"))
double exact_by_bytes(double a, unsigned char *out)
{
  for (unsigned i = 0; i < sizeof a; i++)
    out[i] = ((unsigned char *)&a)[i];
  return a * a;
}

GRADE(TIGHT("1u", "0.99u"))
double quantised(double a, unsigned char *out)
{
  *out = a * 255;
  return a * a;
}

GRADE(TIGHT("1u", "0.99u"))
void cleared_by_bytes(double a, double *out)
{
  for (unsigned i = 0; i < sizeof *out; i++)
    ((char *)out)[i] = 0;
  out[1] = a * a;
}
