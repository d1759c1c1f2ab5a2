/* [pointer-contract], by declared claims alone. */
/* { dg-options "-O2" } */
#include <numfuzz.h>

typedef NUMFUZZ_GRADE("(n+1)*u") NUMFUZZ_REQUIRES("step >= n") double (*reduction)(int n, int step, const double *x NUMFUZZ_RANGE(1, 2));

NUMFUZZ_GRADE("count*u")
double tighter(int count, int, const double *);
NUMFUZZ_GRADE("(n/2+1/2)*u")
NUMFUZZ_REQUIRES("s + 1 > n")
double halved(int n, int s, const double *x NUMFUZZ_POSITIVE);
NUMFUZZ_GRADE("2*n*u")
double steeper(int n, int, const double *);
NUMFUZZ_GRADE("step*u")
double other_name(int, int step, const double *);
NUMFUZZ_GRADE("n*u")
NUMFUZZ_REQUIRES("step > n")
double stricter(int n, int step, const double *);
NUMFUZZ_GRADE("n*u")
double narrower(int n, int, const double *x NUMFUZZ_RANGE(1, 1.5));

reduction a = tighter, b = halved;
reduction c = steeper;    /* { dg-warning "'steeper'" } */
reduction d = other_name; /* { dg-warning "'other_name'" } */
reduction e = stricter;   /* { dg-warning "'stricter'" } */
/* { dg-message "requires \"step > n\"" .-1 } */
reduction f = narrower; /* { dg-warning "'narrower'" } */

typedef double (*backward)(double x BEAN_LINEAR("2u"), double y);
double moves_one(double x BEAN_LINEAR("1u"), double y);
BEAN_LINEAR("1u")
double moves_both(double x, double y);
double moves_far(double x BEAN_LINEAR_ANY, double y);

backward g = moves_one;
backward h = moves_both; /* { dg-warning "'moves_both'" } */
backward i = moves_far;  /* { dg-warning "'moves_far'" } */

typedef NUMFUZZ_GRADE(1e-15) NUMFUZZ_RETURNS(0, 2) double (*bounded)(double);
NUMFUZZ_GRADE("4u")
NUMFUZZ_RETURNS(0, 1)
double inside(double);
NUMFUZZ_GRADE("10u")
NUMFUZZ_RETURNS(0, 1)
double too_many(double);
NUMFUZZ_GRADE("4u")
NUMFUZZ_RETURNS(-1, 1)
double too_wide(double);

bounded j = inside;
bounded k = too_many; /* { dg-warning "'too_many'" } */
bounded l = too_wide; /* { dg-warning "'too_wide'" } */

/* With no prototype, a pointer asks nothing of its arguments. */
typedef NUMFUZZ_GRADE("2u") double (*unprototyped)();
NUMFUZZ_GRADE("2u")
double of_any(double x);
NUMFUZZ_GRADE("2u")
double of_positive(double x NUMFUZZ_POSITIVE);

unprototyped takes_any = of_any;
unprototyped takes_positive = of_positive; /* { dg-warning "'of_positive'" } */
