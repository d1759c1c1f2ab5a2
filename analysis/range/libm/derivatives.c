/* The derivatives and the condition numbers of the library's smooth functions. Those of one operand
   are the CALCULUS of library.def, which is written in the helpers here. */
#include "analysis/range/libm/elementary.h"

#define LOG_OF_TWO ((struct interval){ 0x1.62e42fefa39efp-1, 0x1.62e42fefa39f0p-1 })
#define LOG_OF_TEN ((struct interval){ 0x1.26bb1bbb55515p+1, 0x1.26bb1bbb55516p+1 })

/* Below this, 1 + |x| is as good a condition number as any. */
#define NEAR_ZERO 0x1p-30
#define BELOW_HALF_PI 1.5

#define NO_CALCULUS CALCULUS(INTERVAL_ALL, INFINITY, INFINITY)

/* Where the divisor is zero alone, the derivative is infinite and not absent. */
static struct interval over(struct interval a, struct interval b)
{
  return interval_is_zero(b) ? INTERVAL_ALL : interval_divide(a, b);
}

static struct interval reciprocal(struct interval x) { return over(INTERVAL_ONE, x); }

static struct interval one_minus_square(struct interval x)
{
  struct interval size = interval_abs(x);
  return interval_multiply(interval_subtract(INTERVAL_ONE, size), interval_add(INTERVAL_ONE, size));
}

static struct interval gaussian(struct images *images, struct interval x)
{
  struct interval bell = unary_image(images, LIB_EXP, interval_negate(interval_square(x)));
  return interval_multiply(bell, interval_divide(interval_point(2), interval_sqrt(INTERVAL_PI)));
}

static struct interval derivative(struct images *images, enum library_function function,
                                  struct interval x, struct interval image)
{
  switch (function) {
#define CALCULUS(derivative, condition, steep) derivative
#define LIBRARY(id, name, arity, graph, result, errors, code, forms, calculus)                     \
  case LIB_##id:                                                                                   \
    return calculus;
#include "analysis/term/library.def"
#undef CALCULUS
  }
  return INTERVAL_ALL;
}

static void power_slopes(struct images *images, struct interval x, struct interval y,
                         struct interval image, struct interval slopes[2])
{
  struct interval lower = elementary_image(images, LIB_POW, x, interval_subtract(y, INTERVAL_ONE));
  slopes[0] = interval_multiply(y, lower);
  slopes[1] = x.low > 0 ? interval_multiply(image, unary_image(images, LIB_LOG, x)) : INTERVAL_ALL;
}

void elementary_slopes(struct images *images, enum library_function function, struct interval a,
                       struct interval b, struct interval image, struct interval slopes[2])
{
  a = interval_meet(a, elementary_domain(function));
  if (library_family(function) == FAMILY_POWER) {
    power_slopes(images, a, b, image, slopes);
  } else if (library_family(function) == FAMILY_NORM) {
    slopes[0] = interval_meet(over(a, image), interval_around(1));
    slopes[1] = interval_meet(over(b, image), interval_around(1));
  } else if (library_family(function) == FAMILY_ANGLE) {
    struct interval square = interval_add(interval_square(a), interval_square(b));
    bool jumps = b.low <= 0 && interval_holds(a, 0);
    slopes[0] = jumps ? INTERVAL_ALL : over(b, square);
    slopes[1] = jumps ? INTERVAL_ALL : over(interval_negate(a), square);
  } else {
    slopes[0] = derivative(images, function, a, image);
    slopes[1] = library_arity(function) == 1 ? INTERVAL_ZERO : INTERVAL_ALL;
  }
}

/* |x f'(x) / f(x)| straight from its definition, which is tight only on a narrow interval. */
static double condition_over(struct images *images, enum library_function function,
                             struct interval x)
{
  struct interval image = unary_image(images, function, x);
  struct interval rate = interval_multiply(x, derivative(images, function, x, image));
  return interval_holds(image, 0) ? INFINITY : interval_largest(interval_divide(rate, image));
}

/* At one point, for a function that is odd or else zero at zero, and whose condition number stays
   below 1 + |x| there. */
static double condition_at(struct images *images, enum library_function function, double x)
{
  if (fabs(x) < NEAR_ZERO)
    return add_up(1, fabs(x));
  return isinf(x) ? INFINITY : condition_over(images, function, interval_point(x));
}

static double sine_condition(struct images *images, struct interval size)
{
  if (size.high >= INTERVAL_PI.low)
    return condition_over(images, LIB_SIN, size);
  /* x cot x falls from 1, through 0, all the way to pi. */
  double near = lesser(1, condition_at(images, LIB_SIN, size.low));
  return size.high < BELOW_HALF_PI ? near : greater(near, condition_at(images, LIB_SIN, size.high));
}

static double tangent_condition(struct images *images, struct interval size)
{
  if (size.high < INTERVAL_PI.low / 2)
    return condition_at(images, LIB_TAN, size.high);
  struct interval twice = interval_multiply(size, interval_point(2));
  return interval_largest(over(twice, unary_image(images, LIB_SIN, twice)));
}

/* For a condition number that falls from 1 as |x| grows. */
static double falling_condition(struct images *images, enum library_function function,
                                struct interval size)
{
  return lesser(1, condition_at(images, function, size.low));
}

/* For one that is largest at an end of any interval. */
static double condition_at_ends(struct images *images, enum library_function function,
                                struct interval x)
{
  return greater(condition_over(images, function, interval_point(x.low)),
                 condition_over(images, function, interval_point(x.high)));
}

static double logarithm_condition(struct images *images, struct interval x)
{
  return interval_largest(reciprocal(unary_image(images, LIB_LOG, x)));
}

/* Each row names the end at which the condition number is largest: docs/libm.md. */
static double condition(struct images *images, enum library_function function, struct interval x)
{
  struct interval size = interval_abs(x);
  switch (function) {
#define CALCULUS(derivative, condition, steep) condition
#define LIBRARY(id, name, arity, graph, result, errors, code, forms, calculus)                     \
  case LIB_##id:                                                                                   \
    return calculus;
#include "analysis/term/library.def"
#undef CALCULUS
  }
  return INFINITY;
}

/* a^2 / (a^2 + b^2) */
static double share_of_square(struct interval a, struct interval b)
{
  double largest = interval_largest(a);
  if (largest == 0)
    return 0;
  double ratio = div_down(interval_least(b), largest);
  return div_up(1, add_down(1, mul_down(ratio, ratio)));
}

void elementary_conditions(struct images *images, enum library_function function, struct interval a,
                           struct interval b, double conditions[2])
{
  if (interval_is_empty(a) || interval_is_empty(b)) {
    conditions[0] = conditions[1] = INFINITY;
  } else if (library_family(function) == FAMILY_POWER) {
    conditions[0] = interval_largest(b);
    conditions[1] = a.low > 0
                        ? mul_up(conditions[0], interval_largest(unary_image(images, LIB_LOG, a)))
                        : INFINITY;
  } else if (library_family(function) == FAMILY_NORM) {
    conditions[0] = share_of_square(a, b);
    conditions[1] = share_of_square(b, a);
  } else if (library_family(function) == FAMILY_ANGLE) {
    /* Both are |sin t cos t / t| at the angle t. */
    double angle = interval_least(elementary_image(images, function, interval_abs(a), b));
    conditions[0] = conditions[1] = angle > 0.5 ? div_up(0.5, angle) : 1;
  } else {
    conditions[0] = condition(images, function, a);
    conditions[1] = library_arity(function) == 1 ? 0 : INFINITY;
  }
}

double elementary_steep_error(struct images *images, enum library_function function, double error,
                              struct interval a, struct interval b)
{
  if (isinf(error))
    return error;
  if (library_family(function) == FAMILY_POWER && a.low >= 0 && interval_is_point(b) && b.low > 0 &&
      b.low < 1)
    return elementary_image(images, function, interval_point(error), b).high;
  switch (function) {
#define CALCULUS(derivative, condition, steep) steep
#define LIBRARY(id, name, arity, graph, result, errors, code, forms, calculus)                     \
  case LIB_##id:                                                                                   \
    return calculus;
#include "analysis/term/library.def"
#undef CALCULUS
  }
  return INFINITY;
}
