/* The front end has turned a quotient into a product by the time that it sees a later attribute. */
/* { dg-options "-O2 -ffast-math -Wno-attributes" } */
/* { dg-both-sides } */
#include <numfuzz.h>

#define EXCEPTED NUMFUZZ_GRADE("1u") __attribute__((optimize("no-fast-math")))

EXCEPTED double ahead(double x);
double ahead(double x) { return x / 49; }

EXCEPTED double repeated(double x) { return x / 49; }
EXCEPTED double repeated(double x);

double bad_late(double x) { return x / 49; }
EXCEPTED double bad_late(double x);
