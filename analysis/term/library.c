/* The names of libm's functions, and the accuracy that is assumed of each: see docs/libm.md. */
#include "analysis/term/library.h"
#include <math.h>
#include <string.h>

enum { NO_OVERFLOW = false, CAN_OVERFLOW = true };
enum { ANY_BITS = 0 };
enum { ANY_MODE = false, NEEDS_NEAREST = true };
enum { IGNORES_ZERO_SIGN = false, SEES_ZERO_SIGN = true };

/* clang-format off */
#define GRAPH(family, to_integer, low, high, poles) family, to_integer, low, high, poles
#define RESULT(sign, least, limits, growth) sign, least, limits, growth
#define ERRORS(accuracy, nearest, directed, on_i386) accuracy, nearest, directed, on_i386
#define ULPS(binary32, binary64, extended, binary128) { binary32, binary64, extended, binary128 }
#define ON_I386(format, nearest, directed) { format, nearest, directed }
#define SAME_ON_I386 ON_I386(NF_FORMAT_COUNT, 0, 0)
#define NO_ERRORS ERRORS(ACCURACY_EXACT, ULPS(0, 0, 0, 0), ULPS(0, 0, 0, 0), SAME_ON_I386)
#define CODE(expansion, zeros) expansion, zeros
#define FORMS(mpfr, cost, max_bits, host) cost, max_bits
/* clang-format on */

const struct library_row library_rows[LIB_COUNT] = {
#define LIBRARY(id, name, arity, graph, result, errors, code, forms, calculus)                     \
  { name, arity, graph, result, errors, code, forms },
#include "analysis/term/library.def"
};

static bool is_i386;

void library_select_i386(void) { is_i386 = true; }

/* [library-huge-angle] Beyond this, a double is reduced with too few bits of pi. */
static const double HUGE_ANGLE = 1e8, HUGE_ANGLE_ULPS = 200000;

/* [library-small-powers] The x87's powl multiplies these out. Other modes cost twice as much. */
static const struct {
  double exponent, nearest;
} small_powers[] = { { 3, 1.3 }, { -2, 1.92 }, { -3, 3.52 } };

static const struct {
  const char *text;
  enum nf_format format;
} suffixes[] = {
  { "", NF_DOUBLE },   { "f", NF_SINGLE },    { "l", NF_EXTENDED },
  { "f16", NF_HALF },  { "f32", NF_SINGLE },  { "f64", NF_DOUBLE },
  { "f128", NF_QUAD }, { "f32x", NF_DOUBLE }, { "f64x", NF_EXTENDED },
};

const char *library_name(enum library_function function) { return library_rows[function].name; }
unsigned library_arity(enum library_function function) { return library_rows[function].arity; }

bool library_is_total(enum library_function function)
{
  const struct library_row *row = library_row(function);
  return row->low == -INFINITY && row->high == INFINITY && row->poles == POLES_NONE;
}

/* The format that `name` spells after `stem` on x86, or NF_FORMAT_COUNT. */
static enum nf_format format_of_name(const char *name, const char *stem)
{
  size_t length = strlen(stem);
  if (strncmp(name, stem, length) != 0)
    return NF_FORMAT_COUNT;
  for (size_t i = 0; i < sizeof suffixes / sizeof *suffixes; i++)
    if (strcmp(name + length, suffixes[i].text) == 0)
      return suffixes[i].format;
  return NF_FORMAT_COUNT;
}

const char *library_suffix(enum nf_format format)
{
  size_t i = 0;
  while (suffixes[i].format != format)
    i++;
  return suffixes[i].text;
}

bool library_name_matches(const char *name, const char *stem)
{
  return format_of_name(name, stem) != NF_FORMAT_COUNT;
}

bool library_find(const char *name, enum library_function *function)
{
  for (int i = 0; i < LIB_COUNT; i++)
    if (library_name_matches(name, library_rows[i].name)) {
      *function = (enum library_function)i;
      return true;
    }
  return false;
}

/* The user's figure, or zero. Two names may spell one format, and then the larger counts. */
static double given_ulps(const struct nf_options *options, enum library_function function,
                         enum nf_format format)
{
  double ulps = 0;
  for (size_t i = 0; i < options->ulp_count; i++)
    if (format_of_name(options->ulps[i].name, library_rows[function].name) == format)
      ulps = fmax(ulps, options->ulps[i].ulps);
  return ulps;
}

double library_ulps(const struct nf_options *options, enum library_function function,
                    enum nf_format format, enum nf_rounding rounding)
{
  if (library_is_exact(function))
    return 0;
  double given = given_ulps(options, function, format);
  if (given > 0)
    return given;
  bool nearest = rounding == NF_NEAREST;
  const struct library_row *row = library_row(function);
  if (is_i386 && row->on_i386.format == format)
    return nearest ? row->on_i386.nearest : row->on_i386.directed;
  return (nearest ? row->nearest : row->directed)[format == NF_HALF ? 0 : format - NF_SINGLE];
}

static double with_small_powers(double ulps, enum nf_rounding rounding, double low, double high)
{
  for (size_t i = 0; i < sizeof small_powers / sizeof *small_powers; i++)
    if (low <= small_powers[i].exponent && small_powers[i].exponent <= high)
      ulps = fmax(ulps, small_powers[i].nearest * (rounding == NF_NEAREST ? 1 : 2));
  return ulps;
}

double library_ulps_within(const struct nf_options *options, enum library_function function,
                           enum nf_format format, enum nf_rounding rounding, double low,
                           double high)
{
  double ulps = library_ulps(options, function, format, rounding);
  if (given_ulps(options, function, format) > 0)
    return ulps;
  switch (library_row(function)->accuracy) {
  case ACCURACY_EXACT:
  case ACCURACY_UNIFORM: return ulps;
  case ACCURACY_BUT_HUGE_ANGLES:
    return format == NF_DOUBLE && (low < -HUGE_ANGLE || high > HUGE_ANGLE) ? HUGE_ANGLE_ULPS : ulps;
  case ACCURACY_BUT_SMALL_POWERS:
    return format == NF_EXTENDED ? with_small_powers(ulps, rounding, low, high) : ulps;
  }
  return INFINITY;
}
