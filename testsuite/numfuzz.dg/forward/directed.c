/* [rounding-directed] Errors of one direction offset in a quotient. */
/* { dg-options "-O2 -frounding-math -fplugin-arg-numfuzz-rounding=up" } */
/* { dg-options "-O2 -frounding-math -fplugin-arg-numfuzz-rounding=down" } */
/* { dg-options "-O0 -frounding-math -fplugin-arg-numfuzz-rounding=zero" } */
/* { dg-both-sides } */
#include "../rule.h"

GRADE(TIGHT("1u", "0.99u"))
POSITIVE double share(double x, double y) { return x / (x + y); }

GRADE(TIGHT("2u", "1.99u"))
POSITIVE double ratio(double x, double y) { return (x * y) / (x + y); }

GRADE(TIGHT("3u", "2.99u"))
POSITIVE double product(double x, double y) { return (x * y) * (x + y); }

GRADE(1.2e-16)
double bad_nearest_only(double x, double y) { return x * y; }
