/* [flags-imposed] [flags-adopted] Each way in which a body gets another function's flags. */
/* { dg-options "-O2" } */
/* { dg-both-sides } */
#include <math.h>
#include <numfuzz.h>

#define FORCED static inline __attribute__((always_inline))
#define FAST __attribute__((optimize("fast-math")))
#define FLAT __attribute__((flatten))
#define QUOTIENT(name) \
  NUMFUZZ_GRADE("1u")  \
  double name(double x) { return x / 49; }

static QUOTIENT(bad_flattened);
static QUOTIENT(bad_flattened_deeply);
static __attribute__((noinline)) QUOTIENT(kept_apart);
static QUOTIENT(behind_a_call);
static double middle(double x) { return bad_flattened_deeply(x) + kept_apart(x); }
static __attribute__((noinline)) double barrier(double x) { return behind_a_call(x); }
FAST FLAT double flat(double x) { return bad_flattened(x + 1) + middle(x) + barrier(x); }

static QUOTIENT(flattened_safely);
FLAT double safely_flat(double x) { return flattened_safely(x + 1); }

static QUOTIENT(bad_flattened_in_wrapper);
FORCED FLAT double flat_wrapper(double x) { return bad_flattened_in_wrapper(x + 1); }
FAST double has_flat_wrapper(double x) { return flat_wrapper(x); }

static QUOTIENT(bad_by_alias);
static double other_name(double) __attribute__((alias("bad_by_alias")));
FAST FLAT double calls_alias(double x) { return other_name(x + 1); }

inline __attribute__((always_inline)) QUOTIENT(bad_in_fast_wrapper);
extern inline FAST __attribute__((always_inline, gnu_inline)) double fast_wrapper(double x)
{
  return bad_in_fast_wrapper(x);
}
double safe_caller(double x) { return fast_wrapper(x); }

FORCED QUOTIENT(bad_in_safe_wrappers);
FORCED double inner(double x) { return bad_in_safe_wrappers(x); }
FORCED double outer(double x) { return inner(x); }
FAST double fast_caller(double x) { return outer(x); }

/* Once it is in an ordinary function, that function's flags protect it. */
FORCED QUOTIENT(shielded);
static double shield(double x) { return shielded(x * 3); }
FAST double beyond_shield(double x) { return shield(x); }

FORCED QUOTIENT(bad_by_pointer);
static QUOTIENT(bad_by_table);
static double (*const table[])(double) = { bad_by_table };
FORCED double apply(double (*f)(double), double x) { return f(x); }
FAST double applies(double x) { return apply(bad_by_pointer, x); }
FAST FLAT double looks_up(double x) { return table[0](x + 1); }

/* A caller with no arithmetic takes the flags of the first callee that has some. */
FORCED FAST void fast_step(double *x) { *x *= 3; }
NUMFUZZ_GRADE("1u")
FORCED void bad_sibling(double *x) { *x /= 49; }
void steps(double *x, double *y) { bad_sibling(y), fast_step(x), bad_sibling(x); }

FORCED void plain_step(double *x) { *x /= 49; }
NUMFUZZ_GRADE("1u")
void bad_adopts(double *x)
{
  double spare[1] = { 0 };
  fast_step(spare), plain_step(x), fast_step(spare);
}

/* A helper with no contract counts only where a function under contract calls it. */
NUMFUZZ_GRADE("1u")
void shares_helper(double *x) { plain_step(x); }
FAST void fast_user(double *x) { plain_step(x); }

/* The lesser flags are imposed too. */
NUMFUZZ_GRADE("1u")
FORCED double bad_sign(double x, double y) { return copysign(x, y * 0); }
FORCED QUOTIENT(needs_no_sign);
__attribute__((optimize("no-signed-zeros"))) double unsigned_zeros(double x)
{
  return bad_sign(x, x) + needs_no_sign(x);
}

FORCED double least(double x)
{
  double bound = INFINITY;
  return x < bound ? x : bound;
}
NUMFUZZ_GRADE("1u")
__attribute__((optimize("finite-math-only"))) double bad_finite(double x)
{
  return least(x);
}

FORCED __attribute__((optimize("rounding-math"))) QUOTIENT(bad_rounding);
double rounds_to_nearest(double x) { return bad_rounding(x * 3); }
