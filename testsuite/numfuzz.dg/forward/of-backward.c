/* [forward-of-backward] A grade from backward bounds, each times its input's sensitivity. The
   callees' own grades are loose, so only that rule gives these figures. */
/* { dg-both-sides } */
#include "../rule.h"

#define MOVED(bound, sensitivity) BEAN_LINEAR(bound) NUMFUZZ_SENSITIVITY(sensitivity)

GRADE("100u")
double cube(double x MOVED("2u", 3));
GRADE(TIGHT("6u", "5.99u"))
double one_input(double x) { return cube(x); }

GRADE("100u")
double root_times(double x MOVED("4u", 0.5), double y MOVED("1u", 3));
GRADE(TIGHT("5u", "4.99u"))
double two_inputs(double x, double y) { return root_times(x, y); }

/* The smaller of the two bounds stands. */
GRADE("3u")
double sharp(double x MOVED("2u", 3));
GRADE(TIGHT("3u", "2.99u"))
double by_grade(double x) { return sharp(x); }

/* With no sensitivity, a small move may change the result by any amount. */
GRADE("100u")
double steep(double x BEAN_LINEAR("2u"));
GRADE(TIGHT("100u", "99u"))
double no_sensitivity(double x) { return steep(x); }

/* A backward bound knows nothing of the error that an input brings with it: 3 * 10u here. */
GRADE("29u")
double bad_inexact_input(double x NUMFUZZ_INPUT_GRADE("10u")) { return cube(x); }
