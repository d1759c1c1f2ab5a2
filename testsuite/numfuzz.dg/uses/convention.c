/* [pointer-contract] under inputs=positive. */
/* { dg-options "-O2 -fplugin-arg-numfuzz-inputs=positive" } */
#include "../rule.h"

typedef GRADE("2u") double (*unranged)(double x, double y);
typedef GRADE("2u") double (*above_zero)(double x RANGE(1, 2), double y RANGE(1, 2));
typedef GRADE("2u") double (*either_sign)(double x RANGE(-1, 1), double y RANGE(-1, 1));

/* x = 0.1, y = -0.01 cancels. */
GRADE("2u")
double sum(double x, double y) { return x * x + y; }
GRADE("2u")
double product(double x, double y) { return x * x * y; }
GRADE("2u")
double elsewhere(double x, double y);
GRADE("2u")
double ranged_elsewhere(double x RANGE(-2, 2), double y RANGE(-2, 2));

unranged a = sum;
above_zero b = sum, c = elsewhere;
either_sign d = product, e = ranged_elsewhere;
either_sign f = sum;       /* { dg-warning "'sum'" } */
either_sign g = elsewhere; /* { dg-warning "'elsewhere'" } */

either_sign widened(unranged pointer) { return pointer; } /* { dg-warning "numfuzz-pointer" } */
