/* [flags-imposed] The calls that C++ makes without naming a function. */
/* { dg-options "-O2" } */
/* { dg-options "-Os" } */
#include <numfuzz.h>

#define FORCED __attribute__((always_inline))
#define FAST __attribute__((optimize("fast-math")))
#define ONE NUMFUZZ_GRADE("1u")

struct built {
  double v;
  ONE FORCED built(double x) : v(x / 49) {} /* { dg-warning "numfuzz-grade" } */
};
FAST double builds(double x) { return built(x).v; }

struct built_safely {
  double v;
  ONE FORCED built_safely(double x) : v(x / 49) {}
};
double builds_safely(double x) { return built_safely(x).v; }

struct ended {
  double *v;
  ONE FORCED ~ended() { *v /= 49; } /* { dg-warning "numfuzz-grade" } */
};
FAST void ends(double *x) { ended at = { x }; }

double seed;
struct element {
  double v;
  ONE FORCED element() : v(seed / 49) {} /* { dg-warning "numfuzz-grade" } */
};
struct row {
  element at[4];
  FAST row() : at{} {}
};
row make_row() { return row(); }

template <typename T>
ONE FORCED inline T quotient(T x) { return x / 49; } /* { dg-warning "numfuzz-grade" } */
template <typename F>
FORCED inline double apply(F f, double x) { return f(x); }
FAST double through_lambda(double x)
{
  return apply([](double y) FORCED { return quotient(y); }, x);
}

struct base {
  virtual double f(double x) const = 0;
};
struct derived : base {
  ONE double f(double x) const override { return x / 49; } /* { dg-warning "numfuzz-grade" } */
};
FAST __attribute__((flatten)) double devirtualised(const base &b, double x) { return b.f(x + 1); }
