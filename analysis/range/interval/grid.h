/* Where the numbers of a format lie. The two widest formats hold every double, and numbers beyond
   the doubles at both ends, so for them these functions answer as near as a double can. */
#ifndef NUMFUZZ_GRID_H
#define NUMFUZZ_GRID_H

#include "analysis/base/real.h"
#include "analysis/range/interval/interval.h"

/* floor(log2 x), for a finite x above zero. */
int binade_of(double x);
/* The same, but one less for a power of two: x <= 2^(1 + the result). */
int binade_below(double x);
double power_of_two_up(int exponent);
double power_of_two_down(int exponent);

/* Every number of the format is a multiple of two to this power. */
int grid_quantum(enum nf_format format);
/* The least normal number, rounded up; the largest finite number, rounded down. */
double grid_least_normal(enum nf_format format);
double grid_largest(enum nf_format format);
/* Half of the widest gap between numbers of at most this magnitude. */
double grid_half_ulp(enum nf_format format, double magnitude);

/* These round as if the format had no largest number. */
struct interval grid_outward(enum nf_format format, struct interval a);
struct interval grid_inward(enum nf_format format, struct interval a);
/* Holds the nearest number to each member. */
struct interval grid_nearest(enum nf_format format, struct interval a);

#endif
