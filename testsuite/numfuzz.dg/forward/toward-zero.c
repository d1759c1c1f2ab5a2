/* [rounding-directed] Rounding toward zero takes no notice of signs. */
/* { dg-options "-O2 -frounding-math -fplugin-arg-numfuzz-rounding=zero" } */
/* { dg-both-sides } */
#include "../rule.h"

GRADE(TIGHT("1u", "0.99u"))
POSITIVE double negated_share(double x, double y) { return -x / (x + y); }
