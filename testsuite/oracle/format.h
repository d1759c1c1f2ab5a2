/* The five floating-point formats. A finite number is held as its ordinal: how many steps it lies
   from zero, with its sign. Neighbours then differ by one, and order is that of the integers. */
#ifndef ORACLE_FORMAT_H
#define ORACLE_FORMAT_H

#include "testsuite/oracle/support.h"
#include <mpfr.h>

__extension__ typedef __int128 ordinal;

struct format {
  const char *name;
  const char *literal_suffix;
  const char *libm_suffix;
  int precision;
  int max_exponent;
  size_t size;
  bool explicit_bit; /* The leading bit of the significand is stored. */
};

enum { HALF, SINGLE, DOUBLE, EXTENDED, QUAD, FORMAT_COUNT };
extern const struct format formats[FORMAT_COUNT];

/* The ordinal of 2^exponent, for an exponent in the normal range. */
ordinal format_power(const struct format *format, int exponent);
ordinal format_largest(const struct format *format);
/* `value` needs at least the format's precision. */
void format_value(const struct format *format, ordinal number, mpfr_ptr value);
/* Saturates at the largest finite number. */
ordinal format_round(const struct format *format, mpfr_srcptr value, mpfr_rnd_t direction);
/* The sign is given apart, since zero has two. */
void format_store(const struct format *format, ordinal number, bool negative, void *memory);
/* Past the largest for an infinity or a NaN. */
ordinal format_load(const struct format *format, const void *memory);
/* In hexadecimal, without a suffix. */
const char *format_text(const struct format *format, ordinal number);

#endif
