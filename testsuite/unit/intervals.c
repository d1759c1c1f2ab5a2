/* Interval arithmetic and the library's functions against MPFR: each answer holds the exact values
   at sample points, and its ends are reached. */
#include "analysis/range/libm/elementary.h"
#include "analysis/range/interval/grid.h"
#include "analysis/term/build.h"
#include "testsuite/unit/check.h"
#include "testsuite/unit/draws.h"
#include <mpfr.h>

enum { PRECISION = 200, ARITHMETIC_TRIALS = 20000, LIBRARY_TRIALS = 150 };

typedef int unary_function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
typedef int binary_function(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

static double draw_number(void)
{
  static const double edges[] = { 0,
                                  1,
                                  2,
                                  0.5,
                                  3.141592653589793,
                                  DBL_MIN,
                                  DBL_MAX,
                                  0x1p-960,
                                  DBL_TRUE_MIN,
                                  710,
                                  1.5707963267948966 };
  double size = random_between(1, 2);
  switch (random_below(6)) {
  case 0: size = edges[random_below(sizeof edges / sizeof *edges)]; break;
  case 1: size = ldexp(size, (int)random_below(2090) - 1070); break;
  case 2: size = random_below(9); break;
  default: size = ldexp(size, (int)random_below(8) - 5); break;
  }
  return random_below(2) ? size : -size;
}

static struct interval draw_interval(void)
{
  double a = draw_number(), b = draw_number();
  unsigned kind = random_below(12);
  if (kind < 4)
    b = kind == 0 ? a : a * random_between(0.99, 1);
  return interval_of(kind == 4 ? -INFINITY : lesser(a, b), kind == 5 ? INFINITY : greater(a, b));
}

static double draw_member(struct interval a)
{
  double low = greater(a.low, -DBL_MAX), high = lesser(a.high, DBL_MAX), x = draw_number();
  if (interval_holds(a, x))
    return x;
  unsigned kind = random_below(3);
  return kind == 0 ? low : (kind == 1 ? high : random_between(low, high));
}

static struct interval exactly(unary_function *unary, binary_function *binary, double a, double b)
{
  MPFR_DECL_INIT(x, DBL_MANT_DIG);
  MPFR_DECL_INIT(y, DBL_MANT_DIG);
  MPFR_DECL_INIT(result, DBL_MANT_DIG);
  mpfr_set_d(x, a + 0.0, MPFR_RNDN);
  mpfr_set_d(y, b + 0.0, MPFR_RNDN);
  double ends[2];
  for (int up = 0; up < 2; up++) {
    mpfr_rnd_t mode = up ? MPFR_RNDU : MPFR_RNDD;
    (void)(unary ? unary(result, x, mode) : binary(result, x, y, mode));
    ends[up] = mpfr_get_d(result, mode);
  }
  /* A pole, or outside the domain. */
  return isinf(ends[0]) && ends[0] == ends[1] ? INTERVAL_EMPTY : interval_of(ends[0], ends[1]);
}

static bool check_within(struct interval inner, struct interval outer, const char *what,
                         struct interval a, struct interval b)
{
  if (CHECK(interval_within(inner, outer)))
    return true;
  fprintf(stderr, "  %s([%a, %a], [%a, %a]): [%a, %a] is not in [%a, %a]\n", what, a.low, a.high,
          b.low, b.high, inner.low, inner.high, outer.low, outer.high);
  return false;
}

static bool is_moderate(struct interval a)
{
  return interval_largest(a) < 0x1p100 && interval_least(a) > 0x1p-100;
}

static void test_operation(const char *name, binary_function *exact,
                           struct interval (*operation)(struct interval, struct interval))
{
  for (int trial = 0; trial < ARITHMETIC_TRIALS; trial++) {
    struct interval a = draw_interval(), b = draw_interval(), result = operation(a, b);
    check_within(exactly(NULL, exact, draw_member(a), draw_member(b)), result, name, a, b);
    if (!is_moderate(a) || !is_moderate(b))
      continue;
    struct interval corners = INTERVAL_EMPTY;
    for (int i = 0; i < 4; i++)
      corners = interval_hull(corners,
                              exactly(NULL, exact, i & 1 ? a.low : a.high, i & 2 ? b.low : b.high));
    check_within(result, corners, name, a, b);
  }
}

static void test_powers(void)
{
  for (int trial = 0; trial < ARITHMETIC_TRIALS; trial++) {
    struct interval a = draw_interval();
    double x = draw_member(a);
    int power = (int)random_below(15) - 7;
    check_within(exactly(NULL, mpfr_pow, x, power), interval_power(a, power), "power", a,
                 interval_point(power));
    check_within(exactly(mpfr_sqrt, NULL, x, 0), interval_sqrt(a), "sqrt", a, a);
    check_within(exactly(mpfr_sqr, NULL, x, 0), interval_square(a), "square", a, a);
    CHECK(interval_square(a).low >= 0);
  }
  CHECK_EQUAL(interval_power(interval_of(-1, 2), 3).low, -1);
  CHECK_EQUAL(interval_sqrt(interval_of(-1, 9)).high, 3);
  CHECK(interval_is_empty(interval_divide(INTERVAL_ONE, INTERVAL_ZERO)));
}

static void test_grid(void)
{
  for (int trial = 0; trial < ARITHMETIC_TRIALS; trial++) {
    double x = ldexp(random_between(-2, 2), (int)random_below(275) - 150);
    struct interval around = grid_outward(NF_SINGLE, interval_point(x));
    CHECK_EQUAL(grid_nearest(NF_SINGLE, interval_point(x)).low, (float)x);
    CHECK(interval_holds(around, x) && around.low == (float)around.low);
    CHECK_EQUAL(around.high, nextafterf((float)around.low, INFINITY));
    CHECK_EQUAL(grid_half_ulp(NF_SINGLE, fabs(x)), (around.high - around.low) / 2);
    CHECK(interval_is_empty(grid_inward(NF_SINGLE, interval_point(x))));
  }
  CHECK_EQUAL(grid_half_ulp(NF_DOUBLE, 2), 0x1p-53);
  CHECK_EQUAL(grid_half_ulp(NF_QUAD, 3), 0x1p-112);
  CHECK_EQUAL(grid_half_ulp(NF_DOUBLE, 0x1p-1050), DBL_TRUE_MIN);
  CHECK_EQUAL(grid_largest(NF_SINGLE), FLT_MAX);
  CHECK_EQUAL(grid_largest(NF_HALF), 65504);
}

static unary_function *const unary[LIB_COUNT] = {
  [LIB_EXP] = mpfr_exp,     [LIB_EXP2] = mpfr_exp2, [LIB_EXPM1] = mpfr_expm1,
  [LIB_LOG] = mpfr_log,     [LIB_LOG2] = mpfr_log2, [LIB_LOG10] = mpfr_log10,
  [LIB_LOG1P] = mpfr_log1p, [LIB_CBRT] = mpfr_cbrt, [LIB_SIN] = mpfr_sin,
  [LIB_COS] = mpfr_cos,     [LIB_TAN] = mpfr_tan,   [LIB_ASIN] = mpfr_asin,
  [LIB_ACOS] = mpfr_acos,   [LIB_ATAN] = mpfr_atan, [LIB_SINH] = mpfr_sinh,
  [LIB_COSH] = mpfr_cosh,   [LIB_TANH] = mpfr_tanh, [LIB_ERF] = mpfr_erf
};
static binary_function *const binary[LIB_COUNT] = {
  [LIB_POW] = mpfr_pow, [LIB_HYPOT] = mpfr_hypot, [LIB_ATAN2] = mpfr_atan2
};

struct difference {
  double slope, condition;
};

/* By a relative step of 2^-100 in one operand. Both are NaN if that says nothing. */
static struct difference differentiate(enum library_function function, const double at[2], int side)
{
  mpfr_t x[2], step, before, after;
  mpfr_inits2(PRECISION, x[0], x[1], step, before, after, NULL);
  mpfr_set_d(x[0], at[0], MPFR_RNDN);
  mpfr_set_d(x[1], at[1], MPFR_RNDN);
  mpfr_mul_2si(step, x[side], -100, MPFR_RNDN);
  for (int moved = 0; moved < 2; moved++) {
    mpfr_ptr to = moved ? after : before;
    (void)(unary[function] ? unary[function](to, x[0], MPFR_RNDN)
                           : binary[function](to, x[0], x[1], MPFR_RNDN));
    mpfr_add(x[side], x[side], step, MPFR_RNDN);
  }
  struct difference found = { NAN, NAN };
  mpfr_sub(after, after, before, MPFR_RNDN);
  if (mpfr_regular_p(before) && mpfr_regular_p(after) &&
      mpfr_get_exp(after) > mpfr_get_exp(before) - 150) {
    mpfr_div(step, after, step, MPFR_RNDN);
    mpfr_div(after, after, before, MPFR_RNDN);
    found = (struct difference){ mpfr_get_d(step, MPFR_RNDZ),
                                 ldexp(fabs(mpfr_get_d(after, MPFR_RNDZ)), 100) };
  }
  mpfr_clears(x[0], x[1], step, before, after, NULL);
  return found;
}

static void check_rates(struct images *images, enum library_function function,
                        const struct interval box[2], const double at[2], int side)
{
  if (fabs(at[0]) > 0x1p20 || fabs(at[1]) > 0x1p20)
    return;
  struct difference found = differentiate(function, at, side);
  if (!isfinite(found.slope))
    return;
  struct interval slopes[2], image = elementary_image(images, function, box[0], box[1]);
  double conditions[2];
  elementary_slopes(images, function, box[0], box[1], image, slopes);
  elementary_conditions(images, function, box[0], box[1], conditions);
  const char *name = library_name(function);
  check_within(interval_point(found.slope),
               interval_widen(slopes[side], fabs(found.slope) * 1e-12 + DBL_MIN), name, box[0],
               box[1]);
  check_within(interval_point(found.condition), interval_of(0, conditions[side] * (1 + 1e-12)),
               name, box[0], box[1]);
  if (interval_is_point(box[0]) && interval_is_point(box[1]) && is_moderate(box[0]) &&
      is_moderate(image) && function != LIB_ATAN2 && (side == 0 || at[0] > 0))
    check_within(interval_point(conditions[side]), interval_of(0, found.condition * (1 + 1e-6)),
                 name, box[0], box[1]);
}

static void test_function(struct images *images, enum library_function function)
{
  const char *name = library_name(function);
  for (int trial = 0; trial < LIBRARY_TRIALS; trial++) {
    const struct interval box[2] = { draw_interval(),
                                     binary[function] ? draw_interval() : INTERVAL_ZERO };
    struct interval image = elementary_image(images, function, box[0], box[1]);
    for (int sample = 0; sample < 4; sample++) {
      const double at[2] = { draw_member(box[0]), draw_member(box[1]) };
      struct interval exact = exactly(unary[function], binary[function], at[0], at[1]);
      check_within(exact, image, name, box[0], box[1]);
      if (interval_is_point(box[0]) && interval_is_point(box[1]) && at[0] != 0 &&
          !interval_is_empty(exact))
        check_within(image, exact, name, box[0], box[1]);
      for (unsigned side = 0; side < library_arity(function); side++)
        check_rates(images, function, box, at, (int)side);
    }
  }
}

static double condition_on(struct images *images, enum library_function function, double low,
                           double high)
{
  double conditions[2];
  elementary_conditions(images, function, interval_of(low, high), INTERVAL_ZERO, conditions);
  return conditions[0];
}

static void test_conditions_at_zeros_and_open_ends(struct images *images)
{
  CHECK_EQUAL(condition_on(images, LIB_LOG1P, 0, INFINITY), 1);
  CHECK_EQUAL(condition_on(images, LIB_EXPM1, -INFINITY, 0), 1);
  CHECK_EQUAL(condition_on(images, LIB_ATAN, -INFINITY, INFINITY), 1);
  CHECK_EQUAL(condition_on(images, LIB_TANH, -INFINITY, INFINITY), 1);
  CHECK_EQUAL(condition_on(images, LIB_ERF, -INFINITY, INFINITY), 1);
  CHECK_EQUAL(condition_on(images, LIB_SIN, -2, 2), 1);
  CHECK_EQUAL(condition_on(images, LIB_SIN, -4, 4), INFINITY);
  CHECK_EQUAL(condition_on(images, LIB_LOG, 0.5, 2), INFINITY);
  CHECK(condition_on(images, LIB_LOG, 0, 0.25) < 0.722);
  CHECK(condition_on(images, LIB_TAN, -0.5, 0.5) < 1.189);
  CHECK(condition_on(images, LIB_ASIN, -0.5, 0.5) < 1.103);
  CHECK(condition_on(images, LIB_CBRT, -INFINITY, INFINITY) < 0.334);
}

/* GCC narrows the exponent range while it folds constants. */
static void test_mpfr_state_is_kept(struct images *images)
{
  mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
  mpfr_set_emin(-20);
  mpfr_set_emax(20);
  mpfr_clear_flags();
  struct interval large = unary_image(images, LIB_EXP2, interval_point(1000.0));
  struct interval sine = unary_image(images, LIB_SIN, interval_of(0x1p-300, 0x1p-299));
  CHECK(mpfr_get_emin() == -20 && mpfr_get_emax() == 20 && mpfr_flags_save() == 0);
  mpfr_set_emin(emin);
  mpfr_set_emax(emax);
  CHECK(interval_holds(interval_of(0.985, 0.986),
                       unary_image(images, LIB_ERF, interval_point(sqrt(3))).low));
  CHECK(large.low == 0x1p1000 && large.high == 0x1p1000);
  CHECK(sine.low == next_down(0x1p-300) && sine.high == 0x1p-299);
}

int main(void)
{
  test_operation("add", mpfr_add, interval_add);
  test_operation("subtract", mpfr_sub, interval_subtract);
  test_operation("multiply", mpfr_mul, interval_multiply);
  test_operation("divide", mpfr_div, interval_divide);
  test_powers();
  test_grid();

  struct arena arena = { 0 };
  const struct nf_options options = { 0 };
  struct term *term = term_new(&arena, NULL, &options);
  term_append(term, (struct node){ .op = OP_LIBRARY });
  struct images *images = images_new(term);
  for (int function = 0; function < LIB_COUNT; function++)
    if (!library_is_exact(function) && CHECK(unary[function] || binary[function]))
      test_function(images, function);
  test_conditions_at_zeros_and_open_ends(images);
  test_mpfr_state_is_kept(images);
  arena_free(&arena);
  mpfr_free_cache();
  return check_status();
}
