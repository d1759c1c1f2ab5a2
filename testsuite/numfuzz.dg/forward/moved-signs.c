/* [rounding-directed] GCC drops a sign that nothing sees, so a rounding may go the other way. */
/* { dg-options "-O2 -frounding-math -fplugin-arg-numfuzz-rounding=up" } */
/* { dg-options "-O2 -frounding-math -fplugin-arg-numfuzz-rounding=down" } */
/* { dg-both-sides } */
#include "../rule.h"
#include <stdint.h>
#include <string.h>

static double square(double t) { return t * t; }
static double scaled(double alpha, double x, double y) { return alpha * x * y; }
static double divided(double x, double alpha) { return x / alpha; }

static double flipped(double x)
{
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  bits ^= UINT64_C(1) << 63;
  memcpy(&x, &bits, sizeof bits);
  return x;
}

GRADE(TIGHT("2u", "1.9u"))
POSITIVE double magnitude(double x, double y, double w) { return fabs(-x * y) * w; }

GRADE(TIGHT("3u", "2.9u"))
POSITIVE double negated(double x, double y) { return square(-x * y); }

GRADE(TIGHT("3u", "2.9u"))
POSITIVE double by_a_factor(double x, double y) { return square(scaled(-1, x, y)); }

GRADE(TIGHT("3u", "2.9u"))
POSITIVE double by_a_divisor(double x, double y) { return square(divided(x, -1) * y); }

GRADE(TIGHT("3u", "2.9u"))
POSITIVE double by_its_bit(double x, double y) { return square(flipped(x) * y); }

/* A caller may pass -a, and inline this. */
GRADE(TIGHT("3u", "2.9u"))
double by_the_caller(double x RANGE(-2, -1), double y RANGE(1, 2)) { return square(x * y); }

/* [copies-differ] One copy of the product loses its sign, and the other keeps it. */
NUMFUZZ_ABSOLUTE(1e-17)
double bad_copies(double x RANGE(1, 2), double y RANGE(1, 2)) { return fabs(-x * y) + -x * y; }
