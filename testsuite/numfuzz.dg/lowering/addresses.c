/* [address] An unsigned index may hold -1. */
/* { dg-both-sides } */
#include "../rule.h"
#include <stdint.h>
#include <string.h>

struct stack {
  size_t top;
  double items[8];
};
static const size_t previous[] = { -1, 0, 1 };
size_t find(int key);

GRADE("1u")
double bad_first_push(size_t n, const double *z, double *stack, double a)
{
  size_t top = -1;
  stack[0] = 1;
  for (size_t i = 0; i < n; i++)
    if (z[i] < 0)
      stack[++top] = z[i];
  return stack[0] + a * a;
}

GRADE("9u")
double bad_top_in_memory(size_t n, const double *z, double a)
{
  struct stack stack = { -1, { 1 } };
  double *items = stack.items;
  for (size_t i = 0; i < n; i++)
    if (z[i] < 0)
      items[++stack.top] = z[i];
  return items[0] + a * a;
}

GRADE(TIGHT("2u", "1.99u"))
double after_last(size_t n, const int *flag, double a)
{
  double table[4] = { a * a * a, a, a, a };
  const double *p = table;
  uint64_t last = -1;
  for (size_t i = 0; i < n; i++)
    if (flag[i])
      last = i;
  return p[last + 1];
}

GRADE(TIGHT("2u", "1.99u"))
double after_entry(unsigned k, double a)
{
  double table[3] = { a * a * a, a, a };
  const double *p = table;
  return p[previous[k] + 1];
}

GRADE(TIGHT("2u", "1.99u"))
double after_found(int key, double a)
{
  size_t at = find(key);
  double table[5] = { a * a * a, a, a, a, a };
  const double *p = table;
  return p[(at & ~(size_t)3) + 4];
}

GRADE(TIGHT("2u", "1.99u"))
double nothing_copied(int key, double a, const double *restrict from, double *restrict to)
{
  size_t last = find(key);
  double t[8] = { a * a * a };
  memcpy(t, from, (last + 1) * sizeof *t);
  return t[0];
}

/* A test against a length shows that it is not negative. */
GRADE(TIGHT("1u", "0.99u"))
double below_length(int key, size_t n, double a)
{
  size_t at = find(key);
  double table[4] = { a * a * a, a * a, a, a };
  const double *p = table;
  return at < n ? p[at + 1] : a;
}

/* Neighbours stay neighbours. */
double neighbours(int key, const double *restrict x BEAN_LINEAR(TIGHT("0.5u", "0.49u")))
{
  size_t at = find(key);
  return x[at] * x[at + 1];
}
