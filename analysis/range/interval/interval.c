#include "analysis/range/interval/interval.h"
#include <stdlib.h>

/* b has no negative member. */
static struct interval times_nonnegative(struct interval a, struct interval b)
{
  return (struct interval){ mul_down(a.low, a.low >= 0 ? b.low : b.high),
                            mul_up(a.high, a.high >= 0 ? b.high : b.low) };
}

struct interval interval_multiply(struct interval a, struct interval b)
{
  if (interval_is_empty(a) || interval_is_empty(b))
    return INTERVAL_EMPTY;
  if (b.low >= 0)
    return times_nonnegative(a, b);
  if (b.high <= 0)
    return times_nonnegative(interval_negate(a), interval_negate(b));
  return (struct interval){ lesser(mul_down(a.low, b.high), mul_down(a.high, b.low)),
                            greater(mul_up(a.low, b.low), mul_up(a.high, b.high)) };
}

/* The upper end of a / b, where b has no negative member and some positive one. */
static double quotient_up(double a, struct interval b)
{
  if (a <= 0)
    return div_up(a, b.high);
  return b.low == 0 ? INFINITY : div_up(a, b.low);
}

struct interval interval_divide(struct interval a, struct interval b)
{
  if (interval_is_empty(a) || interval_is_empty(b) || interval_is_zero(b))
    return INTERVAL_EMPTY;
  if (b.low < 0 && b.high > 0)
    return interval_is_zero(a) ? a : INTERVAL_ALL;
  if (b.high <= 0) {
    a = interval_negate(a);
    b = interval_negate(b);
  }
  return (struct interval){ -quotient_up(-a.low, b), quotient_up(a.high, b) };
}

struct interval interval_square(struct interval a)
{
  return interval_multiply(interval_abs(a), interval_abs(a));
}

static struct interval power_by_squaring(struct interval base, unsigned exponent)
{
  struct interval power = exponent & 1 ? base : INTERVAL_ONE;
  while (exponent >>= 1) {
    base = interval_square(base);
    if (exponent & 1)
      power = interval_multiply(power, base);
  }
  return power;
}

struct interval interval_power(struct interval a, int exponent)
{
  if (exponent == 1 || interval_is_empty(a))
    return a;
  unsigned size = (unsigned)abs(exponent);
  struct interval power = power_by_squaring(a, size);
  /* An odd power rises, so its ends are those of the two halves. */
  if (size % 2 && a.low < 0 && a.high > 0)
    power = (struct interval){ power_by_squaring((struct interval){ a.low, 0 }, size).low,
                               power_by_squaring((struct interval){ 0, a.high }, size).high };
  return exponent < 0 ? interval_divide(INTERVAL_ONE, power) : power;
}

struct interval interval_sqrt(struct interval a)
{
  if (a.high < 0)
    return INTERVAL_EMPTY;
  return (struct interval){ sqrt_down(greater(a.low, 0)), sqrt_up(a.high) };
}
