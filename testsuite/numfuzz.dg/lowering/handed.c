/* [call-contract] [effects] What a callee with no visible body reads and writes in memory. */
/* { dg-both-sides } */
#include "../rule.h"
#include <stdlib.h>
#define FOLLOWS NUMFUZZ_SENSITIVITY(1)

struct narrow_first {
  float f;
  double d;
};
struct wide_first {
  double d;
  float f;
};
struct outputs {
  double *d;
  float *f;
};
struct inputs {
  const float *f;
  const double *d;
};

GRADE("0u")
double get(const struct narrow_first *m FOLLOWS);
GRADE("1u")
void fill(struct narrow_first *m, double x);
GRADE("1u")
struct wide_first make(double x);
GRADE("1u")
void fill_both(const struct outputs *to, double x);
GRADE("1u")
double tolerant(const struct inputs *from NUMFUZZ_INPUT_GRADE("1u"));
GRADE("0u")
void unpack(const void *bytes FOLLOWS, double *out);
GRADE("0u")
double pick(const int *which, double a, double b);
GRADE("0u")
double pivot(int *which, double a FOLLOWS);
GRADE("0u")
double get_scale(void);
int peek(void);
void bump(void);
double scale, *watched;
int mode;

GRADE("0u")
double bad_second_format_read(double x, double y)
{
  struct narrow_first m = { 1, x * y };
  return get(&m);
}

GRADE("0u")
double bad_second_format_written(double x)
{
  struct narrow_first m = { 1, 2 };
  fill(&m, x);
  return m.d;
}

GRADE(TIGHT("0x1p-24", "0x1.fp-25"))
double own_unit_returned(double x) { return make(x).f; }

GRADE(TIGHT("0x1p-24", "0x1.fp-25"))
double own_unit_written(double x)
{
  double d = 0;
  float f = 0;
  struct outputs to = { &d, &f };
  fill_both(&to, x);
  return f;
}

GRADE("1u")
double bad_input_grade_unit(double x)
{
  float f = 0;
  double d = x * x * x * x;
  struct inputs from = { &f, &d };
  return tolerant(&from);
}

GRADE("0u")
double bad_untyped(double x, double y)
{
  double *p = malloc(sizeof *p), out;
  *p = x * y;
  unpack(p, &out);
  return out;
}

GRADE("0u")
double stable_integer(double x, double y)
{
  int which = x > y;
  return pick(&which, x, y);
}

GRADE("0u")
double bad_unstable_integer(double x, double y)
{
  int which = x * y > 1;
  return pick(&which, x, y);
}

GRADE("0u")
double bad_integer_from_callee(double x, double y)
{
  int which;
  pivot(&which, x * y);
  return pick(&which, x, y);
}

GRADE("0u")
double exact_global(double x)
{
  scale = x;
  return get_scale();
}

GRADE("0u")
double bad_rounded_global(double x, double y)
{
  scale = x * y;
  return get_scale();
}

GRADE("0u")
double bad_unstable_global(double x, double y)
{
  if (x * y > 1)
    mode = 1;
  return get_scale();
}

/* [integer-dependence] */
GRADE("0u")
double told_only_integers(int n, double x, double y)
{
  if (n)
    bump();
  mode = n;
  return peek() ? x : y;
}

GRADE("0u")
double bad_told_by_call(double x, double y)
{
  if (x * y > 1)
    bump();
  return peek() ? x : y;
}

GRADE("0u")
double bad_told_by_store(double x, double y)
{
  if (x * y > 1)
    mode = 1;
  return peek() ? x : y;
}

GRADE("0u")
double bad_told_by_address(double x, double y)
{
  double t = x * y;
  watched = &t;
  double r = peek() ? x : y;
  watched = NULL;
  return r;
}

GRADE("0u")
double bad_told_by_contract(double x, double y)
{
  pivot(NULL, x * y);
  return peek() ? x : y;
}

GRADE("1u")
double bad_told_by_output(double x, double y, double *out)
{
  *out = x * y;
  return peek() ? x : y;
}

GRADE("1u")
double write_at(size_t address, double x);

GRADE("0u")
double bad_address_as_integer(double x)
{
  double t = x;
  write_at((size_t)&t, x);
  return t;
}

/* What the callee can reach without being handed it */

typedef GRADE("1u") double (*accurate)(double);
GRADE("1u")
double apply(accurate f, double x);
static double factor;
GRADE("1u")
static double scaled(double x) { return factor * x; }

GRADE("9u")
double bad_static_in_callback(double x, double y)
{
  factor = x * y - x;
  return apply(scaled, x);
}

GRADE(TIGHT("1u", "0.99u"))
double exact_in_callback(double x, double y)
{
  factor = y;
  return apply(scaled, x);
}

GRADE("9u")
double bad_watched_local(double x, double y)
{
  double t = x * y - x;
  watched = &t;
  x = get_scale();
  watched = NULL;
  return x;
}

double shared[2];
GRADE("1u")
void transform(const double *from, double *to);

GRADE("9u")
void bad_global_and_output(double *to) { transform(shared, to); }

GRADE(TIGHT("1u", "0.99u"))
void global_and_restricted(double *restrict to) { transform(shared, to); }

/* Memory that lies deep, or behind no type */

#define FOUR(name)          \
  struct name##0 * name##0; \
  struct name##1 * name##1; \
  struct name##2 * name##2; \
  struct name##3 * name##3;
#define SIXTEEN(name) FOUR(name##0) FOUR(name##1) FOUR(name##2) FOUR(name##3)
struct crowded {
  SIXTEEN(a)
  SIXTEEN(b)
  SIXTEEN(c)
  SIXTEEN(d)
  float *late;
};
GRADE("5u")
double fill_late(struct crowded *to, double x), *fresh(double x), with_context(const void *context, double x);

GRADE("1u")
double bad_past_many_pointers(struct crowded *to, double x)
{
  fill_late(to, x);
  return x;
}

GRADE("1u")
double bad_behind_context(const void *context, double x)
{
  with_context(context, x);
  return ((const struct outputs *)context)->d[0];
}

GRADE("1u")
double bad_fresh_from_callee(struct outputs *to, double x)
{
  to->d = fresh(x);
  return x;
}

GRADE("1u")
double bad_fresh_from_loop(int n, double x, double **to)
{
  double *last = NULL;
  for (int i = 0; i < n; i++)
    last = fresh(x);
  *to = last;
  return x;
}

/* Memory of no declared type */

GRADE(TIGHT("1u", "0.99u"))
double through_the_heap(double x)
{
  double *from = malloc(2 * sizeof x), *to = malloc(2 * sizeof x);
  from[0] = from[1] = x;
  transform(from, to);
  return to[1];
}

GRADE(TIGHT("1u", "0.99u"))
double kept_on_the_heap(int n, const double *x)
{
  double *kept = calloc(n, sizeof *x), *end = kept;
  for (int i = 0; i < n; i++)
    if (x[i] > 0)
      *end++ = x[i] * x[i];
  return kept[0];
}

/* Pointers that other code set, or that lead back */

NUMFUZZ_RETURNS(0, 1)
double first(const struct inputs *from RANGE(0, 1));
struct inputs global_inputs;
void load(struct inputs *);

NUMFUZZ_RETURNS(0, 1)
double bad_global_pointers(void) { return first(&global_inputs); }

NUMFUZZ_RETURNS(0, 1)
double bad_loaded_pointers(void)
{
  struct inputs from;
  load(&from);
  return first(&from);
}

struct small {
  double *data, buffer[2];
};
GRADE("1u")
void scale_all(const struct small *v);

GRADE(TIGHT("1u", "0.99u"))
double small_buffer(double x)
{
  struct small v = { v.buffer, { x, x } };
  scale_all(&v);
  return v.buffer[0];
}

GRADE("0u")
double by_handle(size_t handle);

GRADE("9u")
double bad_read_by_handle(double x)
{
  double t = x * x - x;
  return by_handle((size_t)&t);
}

struct base {
  int kind;
};
struct derived {
  struct base base;
  double size;
};
GRADE("0u")
double area(const struct base *);

GRADE("9u")
double bad_read_as_derived(struct base *b, double x)
{
  ((struct derived *)b)->size = x * x - x;
  x = area(b);
  ((struct derived *)b)->size = 0;
  return x;
}
