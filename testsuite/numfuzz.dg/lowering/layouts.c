/* [load] [effects] A declared type does not tell all that memory holds. */
/* { dg-both-sides } */
#include "../rule.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#define RETURNS NUMFUZZ_RETURNS

struct point {
  double x, y;
};
struct path {
  size_t count, capacity;
  struct point points[4];
};

GRADE(TIGHT("2u", "1.99u"))
double copied_from_one(size_t i RANGE(1, 4), size_t j RANGE(1, 4), double x)
{
  struct path p = { 4, 4, { { x, x }, { x * x * x, x } } };
  p.points[i - 1] = p.points[j - 1];
  return p.points[0].x;
}

RETURNS(1, 1)
double bad_copied_untyped(struct path *p, const void *from, size_t i RANGE(1, 4))
{
  p->points[0].y = 1;
  memcpy((char *)p + 16 * i, from, 16);
  return p->points[0].y;
}

RETURNS(0, 0)
float bad_filled_by_words(int n RANGE(0, 4), const uint32_t *words)
{
  union {
    uint32_t words[4];
    struct {
      uint32_t id;
      float x, y, z;
    };
  } packet = { { 0 } };
  for (int i = 0; i < n; i++)
    packet.words[i] = words[i];
  return packet.x;
}

struct frame {
  char sync, flags[3];
  float value;
};

RETURNS(0, 0)
float bad_filled_after_sync(int n RANGE(0, 7), const char *bytes)
{
  struct frame frame = { 0 };
  char *to = (char *)&frame + 1;
  for (int i = 0; i < n; i++)
    to[i] = bytes[i];
  return frame.value;
}

RETURNS(0, TIGHT(1, 0.5))
float only_flags_filled(int n, const char *bytes)
{
  struct frame frame = { .value = 1 };
  for (int i = 0; i < n; i++)
    frame.flags[i] = bytes[i];
  return frame.value;
}

GRADE(TIGHT("2u", "1.99u"))
double narrow_member_merged(int wide, double x)
{
  union {
    int i;
    long l;
  } v;
  if (wide)
    v.l = 0;
  else
    v.i = 7;
  return !wide && v.i ? x * x * x : x;
}

static const struct {
  int count;
  double entries[];
} flexible = { 3, { 20, 30, 40 } };

RETURNS(0, TIGHT(40, 39))
double flexible_table(int i) { return flexible.entries[i]; }

/* Addresses that are kept as integers, or come back from a pure function */

struct request {
  uint64_t address;
};
void submit(struct request *), poke(void);
double *search(double *, int) __attribute__((pure));
double *found;

GRADE("9u")
double bad_address_in_integer(double x)
{
  double t = x;
  struct request request = { (uintptr_t)&t };
  submit(&request);
  return t;
}

GRADE("9u")
double bad_address_from_pure(double x)
{
  double t[2] = { x, x };
  found = search(t, 2);
  poke();
  return t[0];
}

/* Numbers past the end of the declared type */

struct matrix {
  int order;
  double *entries;
};
struct base {
  int kind;
};
struct derived {
  struct base base;
  double value;
};
void update(struct base *);

RETURNS(1, 1)
double bad_behind_header(struct matrix *m)
{
  double *own = (double *)(m + 1), *entries = m->entries;
  own[0] = 1;
  entries[0] = 2;
  return own[0];
}

GRADE("9u")
double bad_derived_updated(struct base *b, double x)
{
  ((struct derived *)b)->value = x;
  update(b);
  return x;
}

/* Pointers beside pointers of other types */

typedef GRADE("0u") double (*exact)(double);
struct pointers {
  int *indices;
  double *rows[4];
  union {
    int *integers;
    double *reals;
  };
  double *weights;
  exact checked;
  double (*unchecked[4])(double);
};

RETURNS(1, 1)
double bad_row_from_one(struct pointers *p, int i RANGE(1, 4))
{
  double *row = p->rows[i - 1], *weights = p->weights;
  row[0] = 1;
  weights[0] = 2;
  return row[0];
}

RETURNS(1, 1)
double bad_union_of_pointers(struct pointers *p)
{
  double *reals = p->reals, *weights = p->weights;
  reals[0] = 1;
  weights[0] = 2;
  return reals[0];
}

GRADE("9u")
double bad_neighbours_contract(struct pointers *p, int i RANGE(1, 4), double x) { return p->unchecked[i - 1](x); }

GRADE("0u")
double own_contract(struct pointers *p, double x) { return p->checked(x); }

/* [result-bits] Fresh memory that is handed back */

GRADE("9u")
double *bad_chosen_buffer(double x, double y)
{
  double *one = malloc(sizeof x), *two = malloc(sizeof x);
  *one = 1;
  *two = 2;
  return x * x >= y ? one : two;
}

GRADE(TIGHT("1u", "0.99u"))
double *chosen_buffer(double x, double y)
{
  double *one = malloc(sizeof x), *two = malloc(sizeof x);
  *one = x * x;
  *two = 2;
  return x >= y ? one : two;
}

void two_receivers(double x, struct matrix *m GRADE(TIGHT("2u", "1.99u")), double **last)
{
  double *entries = malloc(sizeof x);
  *entries = x * x * x;
  m->entries = entries;
  *last = entries;
}
