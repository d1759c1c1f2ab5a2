/* A name in libm-ulp means the format that the target gives its type. */
/* { dg-do compile { target x86_64-*-* } } */
/* { dg-options "-O2 -mlong-double-64" } */
/* { dg-options "-O2 -mlong-double-80" } */
/* { dg-options "-O2 -mlong-double-128" } */
/* { dg-additional-options "-fplugin-arg-numfuzz-libm-ulp=expl:9,logf64x:9,sinf32:9,sinf:2,atanf32x:9,tanf128:9" } */
/* { dg-both-sides } */
#define _GNU_SOURCE
#include "../rule.h"

GRADE(TIGHT("18.01u", "17u"))
long double in_long_double(long double x) { return expl(x); }
GRADE(TIGHT("18.01u", "17u"))
_Float64x in_extended(_Float64x x) { return logf64x(x); }
GRADE(TIGHT("18.01u", "17u"))
float larger_of_two(float x) { return sinf(x); }
GRADE(TIGHT("18.01u", "17u"))
double by_another_name(double x) { return atan(x); }
GRADE(TIGHT("18.01u", "17u"))
_Float128 in_quad(_Float128 x) { return tanf128(x); }
GRADE("2.01u")
float other_format(float x) { return expf(x); }
