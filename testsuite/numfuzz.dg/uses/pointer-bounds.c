/* [pointer-contract] A function's bound is compared with a pointer's as a grade is with a claim. */
#include <numfuzz.h>

NUMFUZZ_GRADE("max(m, n)*u")
double larger(double x, int m, int n);
NUMFUZZ_GRADE("n*u")
double linear(double x, int m, int n);
NUMFUZZ_GRADE("1e-50")
double tiny(double x);
NUMFUZZ_GRADE("u")
NUMFUZZ_REQUIRES("n > 0")
double counted(double x, int n);

NUMFUZZ_GRADE("(max(m, 0) + max(n, 0))*u")
double (*parts)(double x, int m, int n) = larger;
NUMFUZZ_GRADE("(m + n)*u")
double (*sum)(double x, int m, int n) = larger; /* { dg-warning "'larger'" } */

NUMFUZZ_GRADE("n*u/(1 - n*u)")
double (*few)(double x, int m, int n NUMFUZZ_RANGE(0, 100)) = linear;
NUMFUZZ_GRADE("n*u/(1 - n*u)")
double (*many)(double x, int m, int n) = linear; /* { dg-warning "'linear'" } */

NUMFUZZ_GRADE("2e-50")
double (*above)(double x) = tiny;
NUMFUZZ_GRADE("9e-51")
double (*below)(double x) = tiny; /* { dg-warning "'tiny'" } */

NUMFUZZ_GRADE("u")
NUMFUZZ_REQUIRES("n != 0")
NUMFUZZ_REQUIRES("n >= 0")
double (*natural)(double x, int n) = counted;
NUMFUZZ_GRADE("u")
NUMFUZZ_REQUIRES("n != 0")
double (*any)(double x, int n) = counted; /* { dg-warning "'counted'" } */
