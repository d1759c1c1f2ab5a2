/* Operands for which libm passes its usual error. */
/* { dg-do compile { target x86_64-*-* } } */
/* { dg-both-sides } */
#include "../rule.h"

/* [library-small-powers] */
GRADE(TIGHT("7.05u", "4.8u"))
long double inverse_cube(long double r) { return powl(r, -3); }
GRADE(TIGHT("3.85u", "2.7u"))
long double inverse_square(long double r) { return powl(r, -2); }
GRADE(TIGHT("2.61u", "2.01u"))
long double cube(long double r) { return powl(r, 3); }
GRADE(TIGHT("7.05u", "4.8u"))
long double whole_power(long double r, int n) { return powl(r, n); }
GRADE("2.01u")
long double fourth(long double r) { return powl(r, 4); }
GRADE("2.01u")
long double root(long double r, long double y RANGE(0, 1)) { return powl(r, y); }
GRADE("2.01u")
double in_double(double r) { return pow(r, -3); }

/* [library-huge-angle] */
GRADE(TIGHT("400001u", "100000u"))
double any_sine(double x) { return sin(x); }
GRADE(TIGHT("400001u", "100000u"))
double any_tangent(double x) { return tan(x); }
GRADE("2.01u")
double bad_cosine(double x RANGE(0, 1e300)) { return cos(x); }
GRADE("2.01u")
double cosine(double x RANGE(-1e8, 1e8)) { return cos(x); }
GRADE("2.01u")
double half_angle(double x RANGE(-2e8, 2e8)) { return sin(x / 2); }
GRADE("2.01u")
float in_float(float x) { return sinf(x); }
NUMFUZZ_ABSOLUTE(TIGHT(0x1p-53, 0x1p-54))
double absolutely(double x) { return sin(x); }

/* [copies-differ] GCC folds the visible call correctly, and libm may give the other number. */
__attribute__((noipa)) static double root_of(double x) { return cbrt(x); }
NUMFUZZ_ABSOLUTE(1e-30)
double bad_folded_copy(void)
{
  double x = 27;
  return root_of(x) - cbrt(x);
}
