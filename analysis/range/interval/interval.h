/* Closed intervals of real numbers with ends that are doubles, rounded outward. An infinite end is
   no limit, and is not itself a member. Any operation on the empty interval gives it back. */
#ifndef NUMFUZZ_INTERVAL_H
#define NUMFUZZ_INTERVAL_H

#include "analysis/base/directed.h"
#include <stdbool.h>

struct interval {
  double low, high;
};

#define INTERVAL_EMPTY ((struct interval){ INFINITY, -INFINITY })
#define INTERVAL_ALL ((struct interval){ -INFINITY, INFINITY })
#define INTERVAL_NONNEGATIVE ((struct interval){ 0, INFINITY })
#define INTERVAL_ZERO ((struct interval){ 0, 0 })
#define INTERVAL_ONE ((struct interval){ 1, 1 })

/* Unlike fmin and fmax these are inlined. Neither operand is a NaN. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

static inline double sqrt_up(double x)
{
  double root = sqrt(x);
  if (x == 0 || isinf(x))
    return root;
  return x < DIRECTED_TINY || fma(-root, root, x) > 0 ? next_up(root) : root;
}

static inline double sqrt_down(double x)
{
  double root = sqrt(x);
  if (x == 0 || isinf(x))
    return root;
  return x < DIRECTED_TINY || fma(-root, root, x) < 0 ? next_down(root) : root;
}

static inline struct interval interval_of(double low, double high)
{
  return low <= high ? (struct interval){ low, high } : INTERVAL_EMPTY;
}

static inline struct interval interval_point(double x) { return (struct interval){ x, x }; }
static inline struct interval interval_around(double r) { return (struct interval){ -r, r }; }

static inline bool interval_is_empty(struct interval a) { return a.low > a.high; }
static inline bool interval_is_point(struct interval a) { return a.low == a.high; }
static inline bool interval_is_zero(struct interval a) { return a.low == 0 && a.high == 0; }
static inline bool interval_holds(struct interval a, double x) { return a.low <= x && x <= a.high; }

static inline bool interval_within(struct interval a, struct interval b)
{
  return a.low >= b.low && a.high <= b.high;
}

/* The largest and the least absolute value: zero and infinity for the empty interval. */
static inline double interval_largest(struct interval a)
{
  return greater(greater(-a.low, a.high), 0);
}

static inline double interval_least(struct interval a)
{
  return greater(greater(a.low, -a.high), 0);
}

static inline bool interval_is_bounded(struct interval a) { return interval_largest(a) < INFINITY; }

static inline bool intervals_agree_in_sign(struct interval a, struct interval b)
{
  return (a.low >= 0 && b.low >= 0) || (a.high <= 0 && b.high <= 0);
}

static inline struct interval interval_hull(struct interval a, struct interval b)
{
  return (struct interval){ lesser(a.low, b.low), greater(a.high, b.high) };
}

static inline struct interval interval_meet(struct interval a, struct interval b)
{
  return interval_of(greater(a.low, b.low), lesser(a.high, b.high));
}

static inline struct interval interval_negate(struct interval a)
{
  return (struct interval){ -a.high, -a.low };
}

static inline struct interval interval_abs(struct interval a)
{
  return interval_of(interval_least(a), interval_largest(a));
}

static inline struct interval interval_add(struct interval a, struct interval b)
{
  if (interval_is_empty(a) || interval_is_empty(b))
    return INTERVAL_EMPTY;
  return (struct interval){ add_down(a.low, b.low), add_up(a.high, b.high) };
}

static inline struct interval interval_subtract(struct interval a, struct interval b)
{
  return interval_add(a, interval_negate(b));
}

static inline struct interval interval_widen(struct interval a, double radius)
{
  return interval_add(a, interval_around(radius));
}

/* The most that a member of one can differ from a member of the other. */
static inline double interval_distance(struct interval a, struct interval b)
{
  return interval_largest(interval_subtract(a, b));
}

struct interval interval_multiply(struct interval a, struct interval b);
/* Over the members of b other than zero. */
struct interval interval_divide(struct interval a, struct interval b);
struct interval interval_square(struct interval a);
struct interval interval_power(struct interval a, int exponent);
/* Over the members that are not negative. */
struct interval interval_sqrt(struct interval a);

#endif
