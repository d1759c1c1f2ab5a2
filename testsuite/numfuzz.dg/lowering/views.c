/* [call-contract] [effects] [result-bits] Pointers that pass through callees with no visible body. */
/* { dg-both-sides } */
#include "../rule.h"
#include <stdlib.h>

struct view {
  int count;
  double *data;
};
struct narrow_view {
  int count;
  float *data;
};
struct header {
  int count, kind;
};
union either {
  float f;
  double d;
};

GRADE("0u")
struct view first_row(const struct view *matrix);
GRADE("0u")
void advance(struct view *current, struct view *next);
GRADE("1u")
void scale(const struct view *v, double by), scale_own(struct view *v, double by), fill(double *to, double x);
GRADE("1u")
double fill_narrow(const struct narrow_view *v, float x), square(double x);
GRADE("1u")
union either tagged(float x);
NUMFUZZ_RETURNS(0, 1)
double first(const double *from RANGE(0, 1));
void *new_mutex(void);

GRADE("0u")
void bad_through_returned_view(struct view *matrix, double by)
{
  struct view row = first_row(matrix);
  scale(&row, by);
}

GRADE("0u")
double bad_after_swap(double by)
{
  double p[1] = { by }, q[1] = { by };
  struct view a = { 1, p }, b = { 1, q };
  advance(&a, &b);
  q[0] = by;
  scale_own(&a, by);
  return q[0];
}

GRADE(TIGHT("0x1p-24", "0x1.fp-25"))
float *narrow_on_the_heap(float x)
{
  struct narrow_view v = { 4, malloc(4 * sizeof x) };
  fill_narrow(&v, x);
  return v.data;
}

GRADE(1e-15)
union either bad_narrow_member(float x) { return tagged(x); }

NUMFUZZ_RETURNS(0, 1)
double bad_payload_read(const struct header *h) { return first((const double *)(h + 1)); }

GRADE("0u")
double bad_payload_written(struct header *h, double x)
{
  fill((double *)(h + 1), x);
  return x;
}

/* These pointers lead to no numbers that a callee made. */

GRADE(TIGHT("1u", "0.99u"))
double *own_data(struct view *v, double by)
{
  scale_own(v, by);
  return v->data;
}

struct filter {
  double gain;
  void *lock;
};

GRADE(TIGHT("1u", "0.99u"))
void with_handle(struct filter *restrict f, double x)
{
  f->lock = new_mutex();
  f->gain = x * x;
}

GRADE(TIGHT("1u", "0.99u"))
void row_pointers(int n, double **rows, double *block, double x)
{
  double y = square(x);
  for (int i = 0; i < n; i++) {
    rows[i] = block + i;
    block[i] = y;
  }
}

/* Numbers in the bytes of a local struct */

struct pool {
  size_t used;
  _Alignas(double) unsigned char bytes[64];
};
GRADE("0u")
double total(const struct view *v), decode(const unsigned long long *bits);

GRADE("9u")
double bad_read_from_pool(double x)
{
  struct pool pool;
  struct view v = { 1, (double *)pool.bytes };
  v.data[0] = x * x - x;
  return total(&v);
}

GRADE("0u")
double bad_written_in_pool(double x)
{
  struct pool pool;
  struct view v = { 1, (double *)pool.bytes };
  v.data[0] = x;
  scale(&v, x);
  return *(double *)pool.bytes;
}

GRADE("9u")
double bad_read_as_bits(double x)
{
  union {
    double number;
    unsigned long long bits;
  } from = { x * x - x };
  unsigned long long bits = from.bits;
  return decode(&bits);
}
