/* The names of libm's functions, and the accuracy that is assumed of each: see docs/libm.md. */
#include "analysis/term/library.h"
#include <math.h>
#include <string.h>

/* Errors are in ulps, by format from binary32 on. They are assumptions: what samples of glibc on
   x86-64 show, plus a safety margin. */
static const struct {
  const char *name;
  unsigned arity;
  double nearest[4], directed[4];
} functions[LIB_COUNT] = {
  [LIB_EXP] = { "exp", 1, { 1, 1, 1.5, 1 }, { 3, 2, 3, 2 } },
  [LIB_EXP2] = { "exp2", 1, { 1, 1, 1, 1.5 }, { 3, 2, 3, 4 } },
  [LIB_EXPM1] = { "expm1", 1, { 1, 1, 3.5, 2.5 }, { 3, 3, 7, 5 } },
  [LIB_LOG] = { "log", 1, { 1, 1, 1, 1.5 }, { 3, 2, 3, 3 } },
  [LIB_LOG2] = { "log2", 1, { 1, 2, 1, 3.5 }, { 4, 4, 2, 7 } },
  [LIB_LOG10] = { "log10", 1, { 2.5, 2, 1.5, 2.5 }, { 5, 4, 3, 5 } },
  [LIB_LOG1P] = { "log1p", 1, { 1.5, 1, 3, 4 }, { 3, 3, 6, 8 } },
  [LIB_POW] = { "pow", 2, { 1, 1, 1, 40 }, { 3, 2.1, 5, 40 } },
  [LIB_CBRT] = { "cbrt", 1, { 1, 4, 1, 1 }, { 2, 8, 3, 2 } },
  [LIB_HYPOT] = { "hypot", 2, { 1, 1, 1, 1 }, { 2, 2, 2, 2 } },
  [LIB_SIN] = { "sin", 1, { 1, 1, 2, 2 }, { 2.1, 2, 4, 4 } },
  [LIB_COS] = { "cos", 1, { 1, 1, 2, 2 }, { 2.1, 2, 4, 4 } },
  [LIB_TAN] = { "tan", 1, { 1.5, 1, 2, 1.5 }, { 3, 2, 4, 3 } },
  [LIB_ASIN] = { "asin", 1, { 1, 1, 1.5, 1.5 }, { 2, 3, 3, 3 } },
  [LIB_ACOS] = { "acos", 1, { 1, 1, 2, 1.5 }, { 2, 2, 4, 3 } },
  [LIB_ATAN] = { "atan", 1, { 1, 1, 1, 1.5 }, { 3, 2, 2, 3 } },
  [LIB_ATAN2] = { "atan2", 2, { 2, 1, 1, 2 }, { 4, 2, 2, 4 } },
  [LIB_SINH] = { "sinh", 1, { 2, 2, 3.5, 2.5 }, { 4, 5, 7, 5 } },
  [LIB_COSH] = { "cosh", 1, { 2, 2, 3.5, 2 }, { 4, 5, 7, 4 } },
  [LIB_TANH] = { "tanh", 1, { 2.5, 2.5, 3.5, 2.5 }, { 5, 5, 7, 5 } },
  [LIB_ERF] = { "erf", 1, { 1, 1.5, 1.5, 1.5 }, { 2.5, 3, 3, 3 } },
  [LIB_FLOOR] = { .name = "floor", .arity = 1 },
  [LIB_CEIL] = { .name = "ceil", .arity = 1 },
  [LIB_TRUNC] = { .name = "trunc", .arity = 1 },
  [LIB_ROUND] = { .name = "round", .arity = 1 },
  [LIB_RINT] = { .name = "rint", .arity = 1 },
  [LIB_NEARBYINT] = { .name = "nearbyint", .arity = 1 },
  [LIB_ROUNDEVEN] = { .name = "roundeven", .arity = 1 },
  [LIB_FMOD] = { .name = "fmod", .arity = 2 },
  [LIB_REMAINDER] = { .name = "remainder", .arity = 2 },
  [LIB_COPYSIGN] = { .name = "copysign", .arity = 2 },
};

/* Where the code for 32-bit x86 is less accurate. */
static const struct {
  enum library_function function;
  enum nf_format format;
  double nearest, directed;
} on_i386[] = { { LIB_POW, NF_DOUBLE, 1.6, 3.5 },
                { LIB_SINH, NF_DOUBLE, 3, 6 },
                { LIB_COSH, NF_DOUBLE, 3, 6 },
                { LIB_CBRT, NF_EXTENDED, 4, 8 } };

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

const char *library_name(enum library_function function) { return functions[function].name; }
unsigned library_arity(enum library_function function) { return functions[function].arity; }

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
    if (library_name_matches(name, functions[i].name)) {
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
    if (format_of_name(options->ulps[i].name, functions[function].name) == format)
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
  for (size_t i = 0; is_i386 && i < sizeof on_i386 / sizeof *on_i386; i++)
    if (on_i386[i].function == function && on_i386[i].format == format)
      return nearest ? on_i386[i].nearest : on_i386[i].directed;
  const double *row = nearest ? functions[function].nearest : functions[function].directed;
  return row[format == NF_HALF ? 0 : format - NF_SINGLE];
}

double library_ulps_within(const struct nf_options *options, enum library_function function,
                           enum nf_format format, enum nf_rounding rounding, double low,
                           double high)
{
  double ulps = library_ulps(options, function, format, rounding);
  if (given_ulps(options, function, format) > 0)
    return ulps;
  if (function >= LIB_SIN && function <= LIB_TAN && format == NF_DOUBLE)
    return low < -HUGE_ANGLE || high > HUGE_ANGLE ? HUGE_ANGLE_ULPS : ulps;
  if (function != LIB_POW || format != NF_EXTENDED)
    return ulps;
  for (size_t i = 0; i < sizeof small_powers / sizeof *small_powers; i++)
    if (low <= small_powers[i].exponent && small_powers[i].exponent <= high)
      ulps = fmax(ulps, small_powers[i].nearest * (rounding == NF_NEAREST ? 1 : 2));
  return ulps;
}
