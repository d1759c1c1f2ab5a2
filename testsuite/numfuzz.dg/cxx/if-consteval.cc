/* [constant-evaluation] GCC drops the first branch as soon as it has parsed the function. */
/* { dg-require-effective-target if_consteval } */
/* { dg-additional-options "-std=c++2b" } */
/* { dg-both-sides } */
#include <numfuzz.h>

/* clang-format off */
#define ONE NUMFUZZ_GRADE("1u")

consteval double cube(double x) { return x * x * x; }

ONE constexpr double both(double x)
{
  if consteval { return x * 3; } else { return x / 3; }
}

ONE constexpr double bad_first(double x)
{
  if consteval { return cube(x); }
  return x;
}

ONE constexpr double bad_negated(double x)
{
  if !consteval { return x; } else { return x * x * x; }
}

template <typename T> constexpr T helper(T x)
{
  if consteval { x *= 3; }
  return x * 5;
}
ONE constexpr double bad_through_callee(double x) { return helper(x); }
NUMFUZZ_GRADE("2u") constexpr double allows_for_it(double x) { return helper(x); }
ONE double never_constant(double x) { return helper(x); }
