/* Images of intervals. A function that is monotone, or is so in each quadrant, is evaluated at the
   ends by MPFR; the periodic ones go to MPFI. */
#include "analysis/range/libm/elementary.h"
#include "analysis/term/library_mpfr.h"
#include <mpfi.h>
#include <string.h>

enum {
  MEMO_BITS = 9,
  /* mpfr_erf can hang if a partial sum of its series cancels in all the bits that it works with,
     as one does near sqrt(3). Results much wider than the operands rule that out. */
  RESULT_BITS = 120
};

/* An interval wider than this holds a whole period. */
#define BEYOND_TWO_PI 7

struct images {
  struct memo {
    int key; /* One more than the function; zero for none. */
    double a, b;
    struct interval image;
  } memos[1 << MEMO_BITS];
  uint64_t computed;
};

struct images *images_new(const struct term *term)
{
  for (size_t id = 0; id < term->nodes.count; id++)
    if (term->nodes.items[id].op == OP_LIBRARY)
      return NEW(term->arena, struct images, 1);
  return NULL;
}

uint64_t images_computed(const struct images *images) { return images ? images->computed : 0; }

/* An infinite result is a limit, and stands for the numbers beyond the doubles. */
static struct interval enclose(mpfr_srcptr low, mpfr_srcptr high)
{
  if (mpfr_nan_p(low) || mpfr_nan_p(high))
    return INTERVAL_ALL;
  return (struct interval){ lesser(mpfr_get_d(low, MPFR_RNDD), DBL_MAX),
                            greater(mpfr_get_d(high, MPFR_RNDU), -DBL_MAX) };
}

static struct interval compute_at_point(enum library_function function, double a, double b)
{
  /* A power far outside the doubles is not worth computing, and MPFR 4.2.0 has faults there. */
  double binades =
      library_family(function) == FAMILY_POWER && a > 0 && isfinite(a) ? b * log2(a) : 0;
  if (fabs(binades) > 2 * DBL_MAX_EXP)
    return binades > 0 ? interval_of(DBL_MAX, INFINITY) : interval_of(0, DBL_TRUE_MIN);

  MPFR_DECL_INIT(x, DBL_MANT_DIG);
  MPFR_DECL_INIT(y, DBL_MANT_DIG);
  MPFR_DECL_INIT(low, RESULT_BITS);
  MPFR_DECL_INIT(high, RESULT_BITS);
  mpfr_set_d(x, a, MPFR_RNDN);
  mpfr_set_d(y, b, MPFR_RNDN);
  int inexact = library_mpfr(function, low, x, y, MPFR_RNDD);
  mpfr_set(high, low, MPFR_RNDN);
  if (inexact)
    mpfr_nextabove(high);
  return enclose(low, high);
}

typedef int periodic_function(mpfi_ptr, mpfi_srcptr);

static struct interval compute_over(periodic_function *periodic, double low, double high)
{
  mpfi_t x, y;
  mpfi_init2(x, DBL_MANT_DIG);
  mpfi_init2(y, DBL_MANT_DIG);
  mpfi_interv_d(x, low, high);
  periodic(y, x);
  MPFR_DECL_INIT(left, DBL_MANT_DIG);
  MPFR_DECL_INIT(right, DBL_MANT_DIG);
  mpfi_get_left(left, y);
  mpfi_get_right(right, y);
  mpfi_clear(x);
  mpfi_clear(y);
  return enclose(left, right);
}

/* The compiler shares MPFR's exponent range and flags, and may have narrowed the range. */
static struct interval compute(enum library_function function, double a, double b)
{
  mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
  mpfr_flags_t flags = mpfr_flags_save();
  mpfr_set_emin(MPFR_EMIN_DEFAULT);
  mpfr_set_emax(MPFR_EMAX_DEFAULT);
  enum library_family family = library_family(function);
  periodic_function *periodic = family == FAMILY_SINE      ? mpfi_sin
                                : family == FAMILY_COSINE  ? mpfi_cos
                                : family == FAMILY_TANGENT ? mpfi_tan
                                                           : NULL;
  struct interval image =
      periodic ? compute_over(periodic, a, b) : compute_at_point(function, a, b);
  mpfr_set_emin(emin);
  mpfr_set_emax(emax);
  mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
  return image;
}

/* The function at (a, b) or, if it is periodic, over [a, b]. */
static struct interval recall(struct images *images, enum library_function function, double a,
                              double b)
{
  /* Zero has no sign among the reals. */
  const double operands[2] = { a == 0 ? 0 : a, b == 0 ? 0 : b };
  uint64_t bits[2];
  memcpy(bits, operands, sizeof bits);
  uint64_t hash =
      (bits[0] ^ bits[0] >> 32) * GOLDEN_RATIO_64 + (bits[1] ^ bits[1] >> 32) + function;
  struct memo *memo = &images->memos[hash * GOLDEN_RATIO_64 >> (64 - MEMO_BITS)];
  if (memo->key != (int)function + 1 || memo->a != a || memo->b != b) {
    *memo = (struct memo){ (int)function + 1, a, b, compute(function, operands[0], operands[1]) };
    images->computed++;
  }
  return memo->image;
}

static struct interval at_ends(struct images *images, enum library_function function,
                               struct interval a, double b)
{
  return interval_hull(recall(images, function, a.low, b), recall(images, function, a.high, b));
}

static struct interval at_corners(struct images *images, enum library_function function,
                                  struct interval a, struct interval b)
{
  if (interval_is_empty(a) || interval_is_empty(b))
    return INTERVAL_EMPTY;
  return interval_hull(at_ends(images, function, a, b.low), at_ends(images, function, a, b.high));
}

static struct interval power_image(struct images *images, struct interval x, struct interval y)
{
  struct interval image = at_corners(images, LIB_POW, interval_meet(x, INTERVAL_NONNEGATIVE), y);
  struct interval integers = interval_of(ceil(y.low), floor(y.high));
  if (x.low >= 0 || interval_is_empty(integers))
    return image;
  struct interval size = at_corners(
      images, LIB_POW, interval_meet(interval_negate(x), INTERVAL_NONNEGATIVE), integers);
  bool one = interval_is_point(integers), odd = one && fmod(integers.low, 2) != 0;
  if (!odd)
    image = interval_hull(image, size);
  return odd || !one ? interval_hull(image, interval_negate(size)) : image;
}

/* Zero may stand for a negative zero, whose angle on the left is -pi. */
static struct interval angle_image(struct images *images, struct interval y, struct interval x)
{
  if (x.low <= 0 && interval_holds(y, 0))
    return interval_around(INTERVAL_PI.high);
  return at_corners(images, LIB_ATAN2, y, x);
}

static struct interval periodic_image(struct images *images, enum library_function function,
                                      struct interval a, struct interval whole)
{
  return a.high - a.low > BEYOND_TWO_PI ? whole : recall(images, function, a.low, a.high);
}

struct interval elementary_domain(enum library_function function)
{
  return (struct interval){ library_row(function)->low, library_row(function)->high };
}

struct interval elementary_image(struct images *images, enum library_function function,
                                 struct interval a, struct interval b)
{
  a = interval_meet(a, elementary_domain(function));
  if (interval_is_empty(a) || interval_is_empty(b))
    return INTERVAL_EMPTY;
  switch (library_family(function)) {
  case FAMILY_MONOTONE:
  case FAMILY_CUBE_ROOT: return at_ends(images, function, a, 0);
  case FAMILY_EVEN: return at_ends(images, function, interval_abs(a), 0);
  case FAMILY_SINE:
  case FAMILY_COSINE: return periodic_image(images, function, a, interval_around(1));
  case FAMILY_TANGENT: return periodic_image(images, function, a, INTERVAL_ALL);
  case FAMILY_POWER: return power_image(images, a, b);
  case FAMILY_NORM: return at_corners(images, function, interval_abs(a), interval_abs(b));
  case FAMILY_ANGLE: return angle_image(images, a, b);
  case FAMILY_INTEGER:
  case FAMILY_REMAINDER:
  case FAMILY_COPY_SIGN: break;
  }
  return INTERVAL_ALL;
}
