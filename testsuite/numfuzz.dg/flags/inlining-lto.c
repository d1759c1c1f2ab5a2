/* [flags-imposed] At link time `flatten` reaches into other files. */
/* { dg-options "-O2 -flto -ffat-lto-objects -ffast-math" } */
#include <numfuzz.h>

NUMFUZZ_GRADE("1u")
double flattened(double x); /* { dg-warning "link time.*numfuzz-unchecked" } */
NUMFUZZ_GRADE("1u")
double called(double x);
NUMFUZZ_GRADE("1u")
__attribute__((noinline)) double kept_apart(double x);

__attribute__((flatten)) double flat(double x) { return flattened(x + 1) + kept_apart(x); }
double plain(double x) { return called(x + 1); }
