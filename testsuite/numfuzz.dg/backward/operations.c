/* The equations of single operations, and [backward-sweep] over trees. */
#include <math.h>
#include <numfuzz.h>

/* [backward-sum] */
double add(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u")) { return x + y; }
double add_tighter(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("0.99u")) { return x + y; } /* { dg-warning "backward" } */

double subtract(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u")) { return x - y; }
double subtract_tighter(double x BEAN_LINEAR("0.99u"), double y BEAN_LINEAR("1u")) { return x - y; } /* { dg-warning "backward" } */

double larger(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("2u"), double a) { return fmax(x, a * y) * a; }
double larger_tighter(double x BEAN_LINEAR("0.99u"), double y BEAN_LINEAR("2u"), double a) { return fmax(x, a * y) * a; } /* { dg-warning "backward" } */

double one_plus(double x BEAN_LINEAR_ANY) { return 1 + x; } /* { dg-warning "backward" } */

double discrete_term(double x BEAN_LINEAR_ANY, double y) { return x + y; } /* { dg-warning "backward" } */

/* [backward-product] */
double scale(double a, double x BEAN_LINEAR("1u")) { return a * x; }
double scale_tighter(double a, double x BEAN_LINEAR("0.99u")) { return a * x; } /* { dg-warning "backward" } */

double reciprocal(double x BEAN_LINEAR("1u")) { return 1 / x; }
double reciprocal_tighter(double x BEAN_LINEAR("0.99u")) { return 1 / x; } /* { dg-warning "backward" } */

double square(double x BEAN_LINEAR("0.5u")) { return x * fabs(x); }
double square_tighter(double x BEAN_LINEAR("0.49u")) { return x * fabs(x); } /* { dg-warning "backward" } */

double root(double x BEAN_LINEAR("2u")) { return sqrt(x); }
double root_tighter(double x BEAN_LINEAR("1.99u")) { return sqrt(x); } /* { dg-warning "backward" } */

double fused(double a, double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u")) { return fma(a, x, y); }
double fused_tighter(double a, double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("0.99u")) { return fma(a, x, y); } /* { dg-warning "backward" } */

/* The unit is the parameter's own. */
float narrow(double x BEAN_LINEAR("536870912u")) { return x; }
float narrow_tighter(double x BEAN_LINEAR("536870911u")) { return x; } /* { dg-warning "backward" } */

float single(float x BEAN_LINEAR("1u"), float a) { return a * x; }
float single_tighter(float x BEAN_LINEAR("0.99u"), float a) { return a * x; } /* { dg-warning "backward" } */

/* [backward-split] */
double split(double x BEAN_LINEAR("0.25u"), double y BEAN_LINEAR("0.75u")) { return x * y; }
double split_tighter(double x BEAN_LINEAR("0.25u"), double y BEAN_LINEAR("0.74u")) { return x * y; } /* { dg-warning "backward" } */

double thirds(double x BEAN_LINEAR("0.67u"), double y BEAN_LINEAR("0.67u"), double z BEAN_LINEAR("0.67u")) { return x * y / z; }
double thirds_tighter(double x BEAN_LINEAR("0.67u"), double y BEAN_LINEAR("0.67u"), double z BEAN_LINEAR("0.65u")) { return x * y / z; } /* { dg-warning "backward" } */

double uneven(double a BEAN_LINEAR("0u"), double b BEAN_LINEAR("2u"), double c BEAN_LINEAR("1.5u"), double d BEAN_LINEAR("0.5u")) { return a * b - c * d; }
double uneven_tighter(double a BEAN_LINEAR("0u"), double b BEAN_LINEAR("2u"), double c BEAN_LINEAR("1.5u"), double d BEAN_LINEAR("0.4u")) { return a * b - c * d; } /* { dg-warning "backward" } */

double one_unlimited(double x BEAN_LINEAR("0u"), double y BEAN_LINEAR_ANY) { return x * y; }

/* [backward-zero] */
double from_zero(double x BEAN_LINEAR("1u"), double y BEAN_LINEAR("1u"), double z) { return 0.0 * (z * z - z) + x + y; }
double from_zero_tighter(double x BEAN_LINEAR("0.99u"), double y BEAN_LINEAR("1u"), double z) { return 0.0 * (z * z - z) + x + y; } /* { dg-warning "backward" } */

double from_infinity(double x BEAN_LINEAR("0u"), double y BEAN_LINEAR("0u")) { return fmin(fmin(INFINITY, x), y); }

/* [backward-absorb] */
double absorbed(double x, double y BEAN_LINEAR("2u")) { return (1 + x) * y; }
double absorbed_tighter(double x, double y BEAN_LINEAR("1.99u")) { return (1 + x) * y; } /* { dg-warning "backward" } */

double absorbed_later(double b, double l BEAN_LINEAR("1u"), double x, double d BEAN_LINEAR("2u")) { return (b - l * x) / d; }
double absorbed_later_tighter(double b, double l BEAN_LINEAR("1u"), double x, double d BEAN_LINEAR("1.99u")) { return (b - l * x) / d; } /* { dg-warning "backward" } */

/* [backward-blend] */
double blended(double z, double y BEAN_LINEAR("3u")) { return (1 + z * z) * y; }
double blended_tighter(double z, double y BEAN_LINEAR("2.99u")) { return (1 + z * z) * y; } /* { dg-warning "backward" } */

double cancels(double z, double y BEAN_LINEAR_ANY) { return (1 - z * z) * y; } /* { dg-warning "backward" } */

/* [backward-relieve] */
double relieved(double a, double x BEAN_LINEAR("0.1u"), double y BEAN_LINEAR("2u")) { return a * x * y; }
double relieved_tighter(double a, double x BEAN_LINEAR("0.1u"), double y BEAN_LINEAR("1.8u")) { return a * x * y; } /* { dg-warning "backward" } */

/* [backward-library] An ulp is up to 2u. */
double length(double x BEAN_LINEAR("2.01u"), double y BEAN_LINEAR("2.01u")) { return hypot(x, y); }
double length_tighter(double x BEAN_LINEAR("1.9u"), double y BEAN_LINEAR("2.01u")) { return hypot(x, y); } /* { dg-warning "backward" } */

double power(double x BEAN_LINEAR("0.81u")) { return pow(x, 2.5); }
double power_tighter(double x BEAN_LINEAR("0.79u")) { return pow(x, 2.5); } /* { dg-warning "backward" } */

double cube_root(double x BEAN_LINEAR_ANY) { return cbrt(x); }

double damped(double t, double x BEAN_LINEAR("3.01u")) { return exp(t) * x; }
double damped_tighter(double t, double x BEAN_LINEAR("2.9u")) { return exp(t) * x; } /* { dg-warning "backward" } */

double signed_like(double x BEAN_LINEAR("1u"), double a) { return copysign(a * x, x); }
double signed_like_tighter(double x BEAN_LINEAR("0.99u"), double a) { return copysign(a * x, x); } /* { dg-warning "backward" } */

double exponential(double x BEAN_LINEAR_ANY) { return exp(x); } /* { dg-warning "backward" } */

double of_rounded(double t, double x BEAN_LINEAR_ANY) { return exp(t * t) * x; } /* { dg-warning "backward" } */

/* [library-small-powers] */
long double small_power(long double r BEAN_LINEAR("2.4u")) { return powl(r, -3); }
long double small_power_tighter(long double r BEAN_LINEAR("2.3u")) { return powl(r, -3); } /* { dg-warning "backward" "" { target x86_64-*-* } } */
