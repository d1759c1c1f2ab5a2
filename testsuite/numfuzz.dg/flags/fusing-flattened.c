/* A function that forbids fusing is inlined only by `flatten`. */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-options "-O2" } */
/* { dg-both-sides } */
#include <numfuzz.h>

#define CANCELS(name) \
  NUMFUZZ_GRADE("9u") \
  double name(double x, double y) { return x * y - x * y; }

#define APART __attribute__((optimize("fp-contract=off", "no-tree-loop-vectorize", "no-tree-slp-vectorize")))
APART CANCELS(forbidden);
APART CANCELS(bad_flattened);
__attribute__((target("fma"), flatten)) double flat(double x, double y) { return bad_flattened(x, y); }
