/* [constant-evaluation] A contract holds in a constant expression as well as at run time. */
/* { dg-options "-O0 -std=c++20" } */
/* { dg-options "-O2 -std=c++2b" } */
/* { dg-options "-std=c++20 -O1 -fsyntax-only" } */
#include <numfuzz.h>
#include <type_traits>

#define ONE NUMFUZZ_GRADE("1u")

ONE constexpr double both(double x) { return std::is_constant_evaluated() ? x * 3 : x / 3; }

ONE constexpr double when_constant(double x) /* { dg-warning "2u" } */
{                                            /* { dg-message "in a constant expression" .-1 } */
  return __builtin_is_constant_evaluated() ? x * x * x : x;
}

ONE constexpr double at_run_time(double x) /* { dg-warning "2u" } */
{                                          /* { dg-bogus "in a constant expression" .-1 } */
  return std::is_constant_evaluated() ? x : x * x * x;
}

template <typename T>
constexpr T helper(T x) { return std::is_constant_evaluated() ? x * x * x : x; }
ONE constexpr double through_callee(double x) { return helper(x); } /* { dg-warning "2u" } */
NUMFUZZ_GRADE("2u")
constexpr double allows_for_it(double x) { return helper(x); }
NUMFUZZ_GRADE("0u")
double never_constant(double x) { return helper(x); }

constexpr double (*pointer)(double) = helper<double>;
ONE constexpr double through_pointer(double x) { return pointer(x); } /* { dg-warning "2u" } */

ONE constexpr double through_lambda(double x) /* { dg-warning "2u" } */
{
  return [&] { return __builtin_is_constant_evaluated() ? x * x * x : x; }();
}

/* All the tests of one evaluation agree. */
ONE constexpr double consistent(double x)
{
  double y = std::is_constant_evaluated() ? x * 3 : x;
  return std::is_constant_evaluated() ? y : y * 3;
}

struct scaler {
  double *target;
  constexpr scaler(double *x) : target(x)
  {
    if (__builtin_is_constant_evaluated())
      *target *= 3;
  }
  constexpr ~scaler()
  {
    if (__builtin_is_constant_evaluated())
      *target *= 5;
  }
};
NUMFUZZ_GRADE("2u")
constexpr void scoped(double *x)
{
  scaler guard(x);
  *x = -*x;
}
ONE constexpr void scoped_tightly(double *x) /* { dg-warning "2u" } */
{
  scaler guard(x);
  *x = -*x;
}

ONE constexpr double root(double x NUMFUZZ_POSITIVE) { return x / 3; }
ONE constexpr double misuses(double x) /* { dg-warning "numfuzz-grade" } */
{
  return std::is_constant_evaluated() ? root(x) * 3 : x; /* { dg-warning "numfuzz-precondition" } */
}

NUMFUZZ_GRADE("0u")
consteval double magnitude(double x)
{
  if (x > 0)
    return x;
  return -x;
}

consteval double power(double x, int n)
{
  double product = x;
  for (int i = 1; i < n; i++)
    switch (i) {
    default: product *= x;
    }
  return product;
}
NUMFUZZ_GRADE("3u")
consteval double fourth(double x) { return power(magnitude(x), 4); }
NUMFUZZ_GRADE("2u")
consteval double fourth_tightly(double x) { return power(x, 4); }  /* { dg-warning "3u" } */
ONE consteval double only_constant(double x) { return helper(x); } /* { dg-warning "2u" } */
NUMFUZZ_GRADE("0u")
consteval double never_run(double x) { return std::is_constant_evaluated() ? x : x * 3; }

struct literal {
  double v;
  ONE consteval literal(double x) : v(x > 0 ? x * x * x : x) {} /* { dg-warning "2u" } */
};

static_assert(both(1) == 3 && fourth(2) == 16 && literal(2).v == 8);

/* No constant expression can call this instance. */
struct handle {
  handle();
};
template <typename T>
ONE constexpr double unfit(double x)
{
  T unused;
  return std::is_constant_evaluated() ? x * 3 : x;
}
template double unfit<handle>(double);
