/* [flags-flush] With each of these, the driver leaves subnormal numbers alone. */
/* { dg-do run } */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-Ofast -O2" } */
/* { dg-options "-O2 -ffast-math -fno-fast-math" } */
/* { dg-options "-O2 -funsafe-math-optimizations -fno-unsafe-math-optimizations" } */
/* { dg-options "-O2 -freciprocal-math" } */
#include <numfuzz.h>

#pragma GCC optimize("no-reciprocal-math")

NUMFUZZ_STRICT NUMFUZZ_GRADE("1u") __attribute__((noipa)) float difference(float x NUMFUZZ_RANGE(0, 1), float y NUMFUZZ_RANGE(0, 1))
{
  return x - y;
}

int main(void) { return difference(0x1.8p-126f, 0x1p-126f) * 0x1p100 == 0; }
