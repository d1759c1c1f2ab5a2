/* [flags-flush] With each of these, the driver links in the code that flushes subnormal numbers. */
/* { dg-do run } */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-Ofast -fno-fast-math" } */
/* { dg-options "-O2 -ffast-math -fno-unsafe-math-optimizations" } */
/* { dg-options "-O2 -funsafe-math-optimizations -fno-fast-math" } */
/* { dg-options "-O2 -funsafe-math-optimizations" } */
#include <numfuzz.h>

#pragma GCC optimize("no-fast-math", "no-unsafe-math-optimizations")

NUMFUZZ_STRICT NUMFUZZ_GRADE("1u") __attribute__((noipa)) float difference(float x NUMFUZZ_RANGE(0, 1), float y NUMFUZZ_RANGE(0, 1)) /* { dg-warning "numfuzz-grade" } */
{
  return x - y;
}

int main(void) { return difference(0x1.8p-126f, 0x1p-126f) * 0x1p100 != 0; }
