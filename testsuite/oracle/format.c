#include "testsuite/oracle/format.h"

#include <string.h>

__extension__ typedef unsigned __int128 bits;

const struct format formats[FORMAT_COUNT] = {
  [HALF] = { "_Float16", "f16", "f", 11, 15, 2, false },
  [SINGLE] = { "float", "f", "f", 24, 127, 4, false },
  [DOUBLE] = { "double", "", "", 53, 1023, 8, false },
  [EXTENDED] = { "long double", "L", "l", 64, 16383, 16, true },
  [QUAD] = { "_Float128", "f128", "f128", 113, 16383, 16, false },
};

static ordinal binade(const struct format *format) { return (ordinal)1 << (format->precision - 1); }

ordinal format_power(const struct format *format, int exponent)
{
  return (exponent + format->max_exponent) * binade(format);
}

ordinal format_largest(const struct format *format)
{
  return format_power(format, format->max_exponent + 1) - 1;
}

void format_value(const struct format *format, ordinal number, mpfr_ptr value)
{
  ordinal size = number < 0 ? -number : number;
  int biased = (int)(size >> (format->precision - 1));
  ordinal significand = (size & (binade(format) - 1)) + (biased ? binade(format) : 0);
  int exponent = (biased ? biased : 1) - format->max_exponent - format->precision + 1;
  if (significand >> 64) {
    mpfr_set_ui_2exp(value, (uint64_t)(significand >> 64), 64, MPFR_RNDN);
    mpfr_add_ui(value, value, (uint64_t)significand, MPFR_RNDN);
    mpfr_mul_2si(value, value, exponent, MPFR_RNDN);
  } else
    mpfr_set_ui_2exp(value, (uint64_t)significand, exponent, MPFR_RNDN);
  mpfr_setsign(value, value, number < 0, MPFR_RNDN);
}

ordinal format_round(const struct format *format, mpfr_srcptr value, mpfr_rnd_t direction)
{
  if (mpfr_zero_p(value) || mpfr_nan_p(value))
    return 0;
  int sign = mpfr_signbit(value) ? -1 : 1;
  if (mpfr_inf_p(value) || mpfr_get_exp(value) > format->max_exponent + 1)
    return sign * format_largest(format);
  long exponent = mpfr_get_exp(value) - 1;
  if (exponent < 1 - format->max_exponent)
    exponent = 1 - format->max_exponent;
  MPFR_DECL_INIT(scaled, 128);
  mpfr_mul_2si(scaled, value, format->precision - 1 - exponent, direction);
  mpfr_rint(scaled, scaled, direction);
  mpfr_abs(scaled, scaled, MPFR_RNDN);
  mpfr_div_2ui(scaled, scaled, 64, MPFR_RNDN);
  uint64_t high = mpfr_get_ui(scaled, MPFR_RNDZ);
  mpfr_sub_ui(scaled, scaled, high, MPFR_RNDN);
  mpfr_mul_2ui(scaled, scaled, 64, MPFR_RNDN);
  ordinal size = format_power(format, (int)exponent - 1) + ((ordinal)high << 64) +
                 mpfr_get_ui(scaled, MPFR_RNDZ);
  return sign * (size > format_largest(format) ? format_largest(format) : size);
}

static bits sign_bit(const struct format *format)
{
  return (bits)(format->max_exponent + 1) << (format->precision + format->explicit_bit);
}

/* Storing and loading assume a little-endian machine. */
void format_store(const struct format *format, ordinal number, bool negative, void *memory)
{
  bits word = (bits)(number < 0 ? -number : number);
  if (format->explicit_bit && word >> 63)
    word = word >> 63 << 64 | (uint64_t)word | (bits)1 << 63;
  if (negative)
    word |= sign_bit(format);
  memcpy(memory, &word, format->size);
}

ordinal format_load(const struct format *format, const void *memory)
{
  bits word = 0;
  memcpy(&word, memory, format->size);
  bits size = word & (sign_bit(format) - 1);
  if (format->explicit_bit)
    size = size >> 64 << 63 | (size & INT64_MAX);
  return word & sign_bit(format) ? -(ordinal)size : (ordinal)size;
}

const char *format_text(const struct format *format, ordinal number)
{
  MPFR_DECL_INIT(value, 128);
  char text[64];
  format_value(format, number, value);
  mpfr_snprintf(text, sizeof text, "%Ra", value);
  return print("%s", text);
}
