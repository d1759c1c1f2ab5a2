/* The library for 32-bit x86 has errors of its own. */
/* { dg-do compile { target x86_64-*-* } } */
/* { dg-options "-O2 -m32 -msse2 -mfpmath=sse" } */
/* { dg-both-sides } */
#include <numfuzz.h>

NUMFUZZ_GRADE("8.01u")
long double root(long double x) { return __builtin_cbrtl(x); }
NUMFUZZ_GRADE("6u")
long double bad_root(long double x) { return __builtin_cbrtl(x); }
NUMFUZZ_GRADE("6.01u")
double catenary(double x) { return __builtin_cosh(x); }
NUMFUZZ_GRADE("4.01u")
double bad_catenary(double x) { return __builtin_cosh(x); }
NUMFUZZ_GRADE("2.01u")
double as_usual(double x) { return __builtin_exp(x); }
