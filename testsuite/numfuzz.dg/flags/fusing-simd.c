/* `omp simd` runs the vectorizer, whose patterns fuse. */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-O1 -mfma -ffp-contract=off -fopenmp-simd" } */
#include <numfuzz.h>

NUMFUZZ_GRADE("9u")
double cancels(double x, double y) { return x * y - x * y; } /* { dg-warning "numfuzz-grade" } */

NUMFUZZ_GRADE("9u")
__attribute__((noinline, optimize("O0"))) double not_optimised(double x, double y) { return x * y - x * y; }
