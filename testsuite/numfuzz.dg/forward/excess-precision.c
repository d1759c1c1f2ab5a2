/* [excess-precision] An x87 result is charged a rounding to 64 bits, and one to its own format. */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-O0 -mfpmath=387" } */
/* { dg-options "-O2 -mfpmath=387 -fexcess-precision=fast" } */
/* { dg-options "-O2 -mfpmath=387 -fexcess-precision=standard" } */
/* { dg-both-sides } */
#include "../rule.h"

/* The first costs 2^-64. Standard precision spells the second as a conversion, which is charged
   both again. */
GRADE(TIGHT("u + 0x1p-63", "u + 0x1p-65"))
double product(double x, double y) { return x * y; }
GRADE(TIGHT("u + 0x1p-63", "u + 0x1p-65"))
float single(float x, float y) { return x / y; }

/* The x87's own format is rounded once. */
GRADE(TIGHT("1u", "0.999u"))
long double extended(long double x, long double y) { return x * y; }

/* True with SSE. Here 1 + (2^-53 + 2^-64) is rounded to a tie, and then down to 1. */
GRADE("1u")
double bad_rounded_twice(double x, double y) { return x + y; }
