/* Holds what is assumed of libm against MPFR, in every format and rounding mode: at random, at the
   edges of its methods, and around the worst operands so far.
   With an argument, it takes that many samples and prints the worst error of each function. */
#define _GNU_SOURCE
#define MPFR_WANT_FLOAT128
#include "analysis/term/library.h"
#include "testsuite/unit/check.h"
#include "testsuite/unit/draws.h"
#include <fenv.h>
#include <math.h>
#include <mpfr.h>

enum { DEFAULT_SAMPLES = 1500, GUARD_BITS = 20, NEWTON_STEPS = 6 };

#if (defined __x86_64__ || defined __i386__) && defined __GLIBC__ && !defined __clang__
#define HAS_WIDE_FORMATS 1
typedef _Float128 widest;
#define IN_QUAD(name, ...) name##f128(__VA_ARGS__)
#define FROM_MPFR mpfr_get_float128
#define TO_MPFR mpfr_set_float128
#else
#define HAS_WIDE_FORMATS 0
typedef long double widest;
#define IN_QUAD(name, ...) name##l(__VA_ARGS__)
#define FROM_MPFR mpfr_get_ld
#define TO_MPFR mpfr_set_ld
#endif

#define UNARY(name)                                                                                \
  static widest call_##name(enum nf_format format, widest x, widest y)                             \
  {                                                                                                \
    (void)y;                                                                                       \
    if (format <= NF_DOUBLE)                                                                       \
      return format == NF_SINGLE ? name##f((float)x) : name((double)x);                            \
    return format == NF_EXTENDED ? name##l((long double)x) : IN_QUAD(name, x);                     \
  }                                                                                                \
  static int exact_##name(mpfr_t to, mpfr_t x, mpfr_t y)                                           \
  {                                                                                                \
    (void)y;                                                                                       \
    return mpfr_##name(to, x, MPFR_RNDZ);                                                          \
  }

#define BINARY(name)                                                                               \
  static widest call_##name(enum nf_format format, widest x, widest y)                             \
  {                                                                                                \
    if (format <= NF_DOUBLE)                                                                       \
      return format == NF_SINGLE ? name##f((float)x, (float)y) : name((double)x, (double)y);       \
    return format == NF_EXTENDED ? name##l((long double)x, (long double)y) : IN_QUAD(name, x, y);  \
  }                                                                                                \
  static int exact_##name(mpfr_t to, mpfr_t x, mpfr_t y)                                           \
  {                                                                                                \
    return mpfr_##name(to, x, y, MPFR_RNDZ);                                                       \
  }

/* clang-format off */
#define FUNCTIONS(ONE, TWO)                                                                        \
  ONE(exp) ONE(exp2) ONE(expm1) ONE(log) ONE(log2) ONE(log10) ONE(log1p) TWO(pow) ONE(cbrt)        \
  TWO(hypot) ONE(sin) ONE(cos) ONE(tan) ONE(asin) ONE(acos) ONE(atan) TWO(atan2) ONE(sinh)         \
  ONE(cosh) ONE(tanh) ONE(erf)
/* clang-format on */

FUNCTIONS(UNARY, BINARY)

/* GCC merges a sine and a cosine into one call. */
static widest call_sincos(enum nf_format format, widest x, int part)
{
  float single[2];
  double twice[2];
  long double extended[2];
  widest quad[2];
  switch (format) {
  case NF_SINGLE: sincosf((float)x, single, single + 1); return single[part];
  case NF_DOUBLE: sincos((double)x, twice, twice + 1); return twice[part];
  case NF_EXTENDED: sincosl((long double)x, extended, extended + 1); return extended[part];
  default: IN_QUAD(sincos, x, quad, quad + 1); return quad[part];
  }
}

static widest call_merged_sin(enum nf_format format, widest x, widest y)
{
  (void)y;
  return call_sincos(format, x, 0);
}

static widest call_merged_cos(enum nf_format format, widest x, widest y)
{
  (void)y;
  return call_sincos(format, x, 1);
}

#define ENTRY(name) { #name, call_##name, exact_##name },
static const struct subject {
  const char *name;
  widest (*call)(enum nf_format format, widest x, widest y);
  int (*exact)(mpfr_t to, mpfr_t x, mpfr_t y);
} subjects[] = { { "sin", call_merged_sin, exact_sin },
                 { "cos", call_merged_cos, exact_cos },
                 FUNCTIONS(ENTRY, ENTRY) };

static const int modes[] = { [NF_NEAREST] = FE_TONEAREST,
                             [NF_UPWARD] = FE_UPWARD,
                             [NF_DOWNWARD] = FE_DOWNWARD,
                             [NF_TOWARD_ZERO] = FE_TOWARDZERO };

/* One function in one format. Errors are kept for round-to-nearest, and for the other modes. */
struct trial {
  const struct subject *subject;
  enum library_function function;
  enum nf_format format;
  struct worst {
    double share; /* Of the assumed error. */
    double ulps;
    widest x, y;
  } worst[2];
};

static int draw_between(int low, int high) { return low + (int)random_below(high - low + 1); }
static widest draw_sign(void) { return random_below(2) ? 1 : -1; }
static widest scaled(widest x, int exponent) { return IN_QUAD(ldexp, x, exponent); }

static widest in_format(enum nf_format format, widest x)
{
  if (format <= NF_DOUBLE)
    return format == NF_SINGLE ? (widest)(float)x : (widest)(double)x;
  return format == NF_EXTENDED ? (widest)(long double)x : x;
}

static widest draw_significand(void)
{
  return 1 + scaled(random_bits(), -64) + scaled(random_bits(), -128);
}

/* The number itself, a neighbour, or one at any distance up to a quarter of its size. */
static widest draw_beside(enum nf_format format, widest x)
{
  int precision = format_precision(format);
  if (random_below(2))
    return x + scaled(x, -precision) * draw_between(-3, 3);
  return x + scaled(x, -draw_between(3, precision)) * draw_significand() * draw_sign();
}

/* Mostly of moderate size, where the functions switch between methods; else tiny or huge. */
static int draw_exponent(enum nf_format format)
{
  int precision = format_precision(format), emax = format_emax(format);
  switch (random_below(8)) {
  case 0: return draw_between(2 - emax - precision, emax);
  case 1: return draw_between(-precision - 2, precision + 2);
  case 2: return draw_between(-14, 14);
  default: return draw_between(-4, 3);
  }
}

/* A number at which some function changes its method, or has a zero or a pole. */
static widest draw_threshold(enum nf_format format)
{
  int precision = format_precision(format), emax = format_emax(format);
  widest ln2 = IN_QUAD(log, 2), quarter_pi = IN_QUAD(atan, 1);
  switch (random_below(8)) {
  case 0: return 1;
  case 1: return scaled(1, draw_exponent(format));
  case 2: return scaled(draw_between(32, 63), draw_exponent(format) - 5);
  case 3: return scaled(IN_QUAD(sqrt, draw_between(2, 3)), draw_between(-2, 1));
  case 4: return ln2 / 2 * draw_between(1, random_below(2) ? 6 : 2 * precision);
  case 5: return (random_below(2) ? ln2 : 1) * (emax + draw_between(-2, precision));
  case 6: return quarter_pi * draw_between(1, 16);
  default: return 2 * quarter_pi * draw_between(1, 1 << draw_between(1, 30));
  }
}

/* Of the numbers with one exponent, one of those nearest to a multiple of pi / 2. Their
   significands are the denominators of a continued fraction's convergents. */
static widest draw_hard_angle(enum nf_format format)
{
  int precision = format_precision(format);
  int size = draw_between(1, random_below(2) ? precision : format_emax(format));
  mpfr_t rest, whole;
  mpfr_inits2(size + 2 * precision + GUARD_BITS, rest, whole, NULL);
  mpfr_const_pi(rest, MPFR_RNDN);
  mpfr_ui_div(rest, 2, rest, MPFR_RNDN);
  mpfr_mul_2si(rest, rest, size - precision, MPFR_RNDN);
  mpfr_frac(rest, rest, MPFR_RNDN);
  mpfr_prec_round(rest, 2 * precision + GUARD_BITS, MPFR_RNDN);
  widest before = 0, last = 0, next = 1;
  while (next < scaled(1, precision)) {
    before = last;
    last = next;
    mpfr_ui_div(rest, 1, rest, MPFR_RNDN);
    mpfr_modf(whole, rest, rest, MPFR_RNDN);
    next = FROM_MPFR(whole, MPFR_RNDN) * last + before;
  }
  mpfr_clears(rest, whole, NULL);
  return scaled(random_below(4) ? last : before, size - precision) * draw_between(1, 3);
}

static widest draw_operand(enum nf_format format)
{
  return draw_sign() * (random_below(2) ? scaled(draw_significand(), draw_exponent(format))
                                        : draw_beside(format, draw_threshold(format)));
}

/* Whole and half exponents, and those that take the power to any size that the format holds. */
static widest draw_power(enum nf_format format, widest x)
{
  switch (random_below(5)) {
  case 0: return draw_between(-4, 4);
  case 1: return (widest)draw_between(-20, 20) / 2;
  case 2: return draw_between(-1100, 1100);
  case 3: return random_between(-1, 1) * format_emax(format) / IN_QUAD(log2, x < 0 ? -x : x);
  default: return draw_operand(format);
  }
}

/* Moves x to where the result is beside a power of two, below which an ulp is relatively least. */
static widest aim_at_power_of_two(const struct trial *trial, widest x, widest y)
{
  enum nf_format format = trial->format;
  int exponent = 0;
  widest fraction = IN_QUAD(frexp, trial->subject->call(format, x, y), &exponent);
  widest goal = draw_beside(format, scaled(IN_QUAD(round, 1.5 * fraction), exponent));
  goal = scaled(goal, -(int)random_below(2));
  for (int i = 0; i < NEWTON_STEPS; i++) {
    widest step = scaled(x, -format_precision(format) / 2), at = trial->subject->call(format, x, y);
    widest next = x - (at - goal) * step / (trial->subject->call(format, x + step, y) - at);
    x = isfinite(next) ? next : x;
  }
  return x;
}

/* In ulps of the exact result. At a power of two that is the gap below. */
static double ulps_between(mpfr_t got, mpfr_t exact, bool inexact, enum nf_format format)
{
  long exponent = mpfr_get_exp(exact) - (!inexact && mpfr_min_prec(exact) == 1);
  if (exponent < 2 - format_emax(format))
    exponent = 2 - format_emax(format);
  MPFR_DECL_INIT(error, 53);
  mpfr_sub(error, got, exact, MPFR_RNDZ);
  mpfr_mul_2si(error, error, format_precision(format) - exponent, MPFR_RNDZ);
  return fabs(mpfr_get_d(error, MPFR_RNDZ));
}

/* [library-limits] The exact result was cut toward zero. */
static bool keeps_its_side(enum library_function function, mpfr_t got, mpfr_t exact, bool inexact)
{
  bool by_one = function == LIB_EXP || function == LIB_EXP2 || function == LIB_SIN ||
                function == LIB_COS || function == LIB_COSH || function == LIB_TANH ||
                function == LIB_ERF || (function == LIB_EXPM1 && mpfr_sgn(exact) < 0);
  int side = mpfr_cmpabs_ui(exact, 1), got_side = mpfr_cmpabs_ui(got, 1);
  if (side == 0 && !inexact)
    return !by_one || got_side == 0;
  return !by_one || (side < 0 ? got_side <= 0 : got_side >= 0);
}

static void try_mode(struct trial *trial, enum nf_rounding mode, widest x, widest y, mpfr_t exact,
                     bool inexact)
{
  static const struct nf_options options;
  fesetround(modes[mode]);
  volatile widest result = trial->subject->call(trial->format, x, y);
  fesetround(FE_TONEAREST);
  /* An overflow is left out of every proof. */
  if (isinf(result) && mpfr_regular_p(exact) && mpfr_get_exp(exact) > format_emax(trial->format))
    return;
  MPFR_DECL_INIT(got, 128);
  TO_MPFR(got, result, MPFR_RNDN);
  double ulps = mpfr_zero_p(exact) ? 0 : ulps_between(got, exact, inexact, trial->format);
  double last = (double)(library_arity(trial->function) > 1 ? y : x);
  double assumed = library_ulps_within(&options, trial->function, trial->format, mode, last, last);
  struct worst *worst = &trial->worst[mode != NF_NEAREST];
  if (ulps / assumed > worst->share)
    *worst = (struct worst){ ulps / assumed, ulps, x, y };
  bool holds = CHECK(ulps <= assumed);
  if ((trial->function == LIB_SIN || trial->function == LIB_COS) &&
      ulps >
          library_ulps(&options, trial->function, trial->format, mode)) /* [library-huge-angle] */
    holds &=
        CHECK(fabsl((long double)(result - FROM_MPFR(exact, MPFR_RNDN))) <= LIBRARY_ANGLE_ERROR);
  holds &= CHECK(result == 0 || mpfr_sgn(got) == mpfr_sgn(exact));
  holds &= CHECK(mode != NF_NEAREST || keeps_its_side(trial->function, got, exact, inexact));
  if (!holds && checks_failed < 50)
    fprintf(stderr, "  %s(%La, %La) is %g ulps off in %s, mode %d\n", trial->subject->name,
            (long double)x, (long double)y, ulps, format_name(trial->format), mode);
}

static void try_operands(struct trial *trial, widest x, widest y)
{
  x = in_format(trial->format, x);
  y = in_format(trial->format, y);
  if (!isfinite(x) || !isfinite(y))
    return;
  mpfr_t first, second, exact;
  mpfr_inits2(format_precision(trial->format), first, second, NULL);
  mpfr_init2(exact, format_precision(trial->format) + GUARD_BITS);
  TO_MPFR(first, x, MPFR_RNDN);
  TO_MPFR(second, y, MPFR_RNDN);
  bool inexact = trial->subject->exact(exact, first, second) != 0;
  bool counts = mpfr_regular_p(exact) ? mpfr_get_exp(exact) <= format_emax(trial->format) + 1
                                      : mpfr_zero_p(exact) && !inexact;
  for (int mode = NF_NEAREST; counts && mode <= NF_TOWARD_ZERO; mode++)
    try_mode(trial, mode, x, y, exact, inexact);
  mpfr_clears(first, second, exact, NULL);
}

static void try_special_points(struct trial *trial)
{
  /* The exact cases, and then operands with errors that are among the worst known. */
  static const double points[] = { 0,
                                   0.5,
                                   1,
                                   2,
                                   3,
                                   8,
                                   10,
                                   1000,
                                   0x1.2d97c8p+2,
                                   0x1.f37c8ap+95,
                                   0x1.c5c6f6p-7,
                                   0x1.633ce7d69ea7bp+9,
                                   0x1.6ac5b262ca1ffp+849,
                                   0x1.69eab0985179bp+246,
                                   0x1.4c96c11134d36p+578 };
  const size_t count = sizeof points / sizeof *points;
  for (size_t i = 0; i < 2 * count; i++)
    for (size_t j = 0; j < (library_arity(trial->function) > 1 ? 2 * count : 1); j++)
      try_operands(trial, points[i / 2] * (i % 2 ? -1 : 1), points[j / 2] * (j % 2 ? -1 : 1));
}

static void try_sample(struct trial *trial)
{
  enum nf_format format = trial->format;
  const struct worst *worst = &trial->worst[random_below(2)];
  widest x = draw_operand(format), y = 0;
  if (trial->function >= LIB_SIN && trial->function <= LIB_TAN && !random_below(3))
    x = draw_sign() * draw_hard_angle(format);
  else if (trial->function == LIB_POW)
    y = draw_power(format, in_format(format, x));
  else if (library_arity(trial->function) > 1)
    y = random_below(2) ? draw_operand(format) : x * draw_operand(format);
  switch (random_below(4)) {
  case 0: try_operands(trial, aim_at_power_of_two(trial, x, y), y); break;
  case 1: try_operands(trial, draw_beside(format, worst->x), worst->y); break;
  default: try_operands(trial, x, y);
  }
}

static void test_accuracy(const struct subject *subject, long samples, bool print)
{
  enum library_function function = LIB_EXP;
  if (!CHECK(library_find(subject->name, &function)))
    return;
  for (int format = NF_SINGLE; format <= (HAS_WIDE_FORMATS ? NF_QUAD : NF_DOUBLE); format++) {
    struct trial trial = { subject, function, .format = format };
    try_special_points(&trial);
    for (long i = 0; i < samples; i++)
      try_sample(&trial);
    CHECK(trial.worst[0].ulps > 0.4);
    if (print)
      printf("%s %s %.3f (%.0f%%) %.3f (%.0f%%)\n", subject->name, format_name(format),
             trial.worst[0].ulps, 100 * trial.worst[0].share, trial.worst[1].ulps,
             100 * trial.worst[1].share);
  }
}

/* The functions that are assumed exact, at and beside the halves and the ends of the fractions. */
static void test_steps(void)
{
  static const struct {
    double (*call)(double);
    int (*exact)(mpfr_ptr to, mpfr_srcptr x, mpfr_rnd_t mode);
  } steps[] = { { floor, mpfr_rint_floor }, { ceil, mpfr_rint_ceil }, { trunc, mpfr_rint_trunc },
                { round, mpfr_rint_round }, { rint, mpfr_rint },      { nearbyint, mpfr_rint } };
  static const mpfr_rnd_t directions[] = { MPFR_RNDN, MPFR_RNDU, MPFR_RNDD, MPFR_RNDZ };
  MPFR_DECL_INIT(exact, 53);
  for (unsigned sample = 0; sample < DEFAULT_SAMPLES; sample++) {
    widest half = scaled(random_below(2), draw_between(0, 53)) + draw_between(-4, 4) / 2.0;
    volatile double x = (double)draw_beside(NF_DOUBLE, draw_sign() * half);
    size_t step = random_below(sizeof steps / sizeof *steps);
    enum nf_rounding mode = random_below(NF_ANY_ROUNDING);
    mpfr_set_d(exact, x, MPFR_RNDN);
    steps[step].exact(exact, exact, directions[mode]);
    fesetround(modes[mode]);
    volatile double got = steps[step].call(x);
    fesetround(FE_TONEAREST);
    CHECK_EQUAL(got, mpfr_get_d(exact, MPFR_RNDN));
  }
}

/* [library-small-powers] [library-huge-angle] */
static void test_exceptions(void)
{
  const struct nf_options options = { 0 };
  CHECK_EQUAL(library_ulps_within(&options, LIB_POW, NF_EXTENDED, NF_NEAREST, -3, -3), 3.52);
  CHECK_EQUAL(library_ulps_within(&options, LIB_POW, NF_EXTENDED, NF_UPWARD, -9, 9), 7.04);
  CHECK_EQUAL(library_ulps_within(&options, LIB_POW, NF_EXTENDED, NF_NEAREST, 0, 9), 1.3);
  CHECK_EQUAL(library_ulps_within(&options, LIB_POW, NF_EXTENDED, NF_NEAREST, -1.9, 2.9), 1);
  CHECK_EQUAL(library_ulps_within(&options, LIB_POW, NF_DOUBLE, NF_NEAREST, -9, 9), 1);
  CHECK_EQUAL(library_ulps_within(&options, LIB_TAN, NF_DOUBLE, NF_NEAREST, -1e8, 1e8), 1);
  CHECK_EQUAL(library_ulps_within(&options, LIB_TAN, NF_DOUBLE, NF_NEAREST, -2e8, 0), 200000);
  CHECK_EQUAL(library_ulps_within(&options, LIB_SIN, NF_SINGLE, NF_NEAREST, 0, 2e8), 1);
}

static void test_names(void)
{
  enum library_function function = LIB_EXP;
  CHECK(library_find("erff", &function) && function == LIB_ERF);
  CHECK(library_find("ceil", &function) && function == LIB_CEIL);
  CHECK(library_find("log1pl", &function) && function == LIB_LOG1P);
  CHECK(library_find("atan2f128", &function) && library_arity(function) == 2);
  CHECK(!library_find("erfc", &function));
  CHECK(!library_find("exp10", &function));
  CHECK(library_name_matches("sqrtf64x", "sqrt"));
  CHECK(!library_name_matches("sqrtff", "sqrt"));
}

static void test_overrides(void)
{
  const struct nf_ulp_override list[] = { { "expf64", 9 }, { "sinf", 8 }, { "exp", 7 } };
  const struct nf_options options = { .ulps = list, .ulp_count = 3 };
  CHECK_EQUAL(library_ulps(&options, LIB_EXP, NF_DOUBLE, NF_NEAREST), 9);
  CHECK_EQUAL(library_ulps(&options, LIB_EXP, NF_DOUBLE, NF_UPWARD), 9);
  CHECK_EQUAL(library_ulps(&options, LIB_EXP2, NF_DOUBLE, NF_NEAREST), 1);
  CHECK_EQUAL(library_ulps(&options, LIB_SIN, NF_SINGLE, NF_NEAREST), 8);
  CHECK_EQUAL(library_ulps(&options, LIB_SIN, NF_DOUBLE, NF_NEAREST), 1);
  CHECK_EQUAL(library_ulps(&options, LIB_FLOOR, NF_DOUBLE, NF_NEAREST), 0);
}

int main(int count, char **arguments)
{
  test_names();
  test_overrides();
  test_exceptions();
  test_steps();
#ifdef __i386__
  library_select_i386();
#endif
  long samples = count > 1 ? strtol(arguments[1], NULL, 10) : DEFAULT_SAMPLES;
  for (size_t i = 0; i < sizeof subjects / sizeof *subjects; i++)
    test_accuracy(&subjects[i], samples, count > 1);
  mpfr_free_cache();
  return check_status();
}
