#include "analysis/range/interval/grid.h"
#include <string.h>

enum { FRACTION_BITS = DBL_MANT_DIG - 1, BIAS = DBL_MAX_EXP - 1 };

int binade_of(double x)
{
  if (x < DBL_MIN)
    return ilogb(x);
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return (int)(bits >> FRACTION_BITS) - BIAS;
}

int binade_below(double x)
{
  int binade = binade_of(x);
  return binade - (x == power_of_two_down(binade));
}

double power_of_two_down(int exponent)
{
  if (exponent > BIAS)
    return DBL_MAX;
  if (exponent < 1 - BIAS - FRACTION_BITS)
    return 0;
  uint64_t bits = exponent > -BIAS ? (uint64_t)(exponent + BIAS) << FRACTION_BITS
                                   : (uint64_t)1 << (exponent + BIAS + FRACTION_BITS - 1);
  double power;
  memcpy(&power, &bits, sizeof power);
  return power;
}

double power_of_two_up(int exponent)
{
  return exponent > BIAS ? INFINITY : greater(power_of_two_down(exponent), DBL_TRUE_MIN);
}

int grid_quantum(enum nf_format format)
{
  return 2 - format_emax(format) - format_precision(format);
}

double grid_least_normal(enum nf_format format) { return power_of_two_up(1 - format_emax(format)); }

double grid_largest(enum nf_format format)
{
  if (format >= NF_DOUBLE)
    return DBL_MAX;
  return power_of_two_down(format_emax(format) + 1) * (1 - format_unit(format, NF_NEAREST));
}

/* The exponent of the gap between the format's numbers in a binade. */
static int gap_in(enum nf_format format, int binade)
{
  int gap = binade + 1 - format_precision(format), finest = grid_quantum(format);
  return gap > finest ? gap : finest;
}

double grid_half_ulp(enum nf_format format, double magnitude)
{
  if (magnitude == 0 || isinf(magnitude))
    return magnitude;
  return power_of_two_up(gap_in(format, binade_below(magnitude)) - 1);
}

static double snap(enum nf_format format, double x, double (*to_integer)(double))
{
  if (format >= NF_DOUBLE || x == 0 || isinf(x))
    return x;
  double gap = power_of_two_down(gap_in(format, binade_of(fabs(x))));
  return to_integer(x / gap) * gap;
}

/* An end that rounding carried past the doubles is brought back, if it is on the inner side. */
static struct interval with_finite_inner_ends(double low, double high)
{
  return interval_of(lesser(low, DBL_MAX), greater(high, -DBL_MAX));
}

struct interval grid_outward(enum nf_format format, struct interval a)
{
  return interval_of(snap(format, a.low, floor), snap(format, a.high, ceil));
}

struct interval grid_inward(enum nf_format format, struct interval a)
{
  return with_finite_inner_ends(snap(format, a.low, ceil), snap(format, a.high, floor));
}

struct interval grid_nearest(enum nf_format format, struct interval a)
{
  return with_finite_inner_ends(snap(format, a.low, rint), snap(format, a.high, rint));
}
