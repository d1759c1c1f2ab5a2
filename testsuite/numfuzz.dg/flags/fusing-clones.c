/* A function's vector clone for AVX-512 fuses, whatever the file's target. */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-O2 -fopenmp-simd" } */
/* { dg-options "-O2 -fopenmp" } */
/* { dg-both-sides } */
#include <numfuzz.h>

#define CANCELS(name) \
  NUMFUZZ_GRADE("9u") \
  double name(double x, double y) { return x * y - x * y; }

__attribute__((noinline)) CANCELS(kept_apart);
__attribute__((noinline, simd)) CANCELS(bad_by_attribute);
#pragma omp declare simd
__attribute__((noinline)) CANCELS(bad_by_pragma);
#pragma omp declare simd
double bad_by_prototype(double x, double y);
__attribute__((noinline)) CANCELS(bad_by_prototype);
CANCELS(bad_inlinable);
