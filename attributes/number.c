#include "attributes/number.h"
#include "attributes/bound.h"
#include <stdlib.h>

enum { HEX_DIGIT_BITS = 4 };

/* Not <ctype.h>, whose answers depend on the locale. */
static int lower_case(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

static int digit_value(char c, int base)
{
  int value = base;
  if (c >= '0' && c <= '9')
    value = c - '0';
  else if (lower_case(c) >= 'a' && lower_case(c) <= 'f')
    value = lower_case(c) - 'a' + 10;
  return value < base ? value : -1;
}

/* Appends digits to `significand`, and returns how many. */
static long read_digits(const char **text, int base, mpz_t significand)
{
  long count = 0;
  for (; digit_value(**text, base) >= 0; ++*text, count++) {
    mpz_mul_ui(significand, significand, (unsigned long)base);
    mpz_add_ui(significand, significand, (unsigned long)digit_value(**text, base));
  }
  return count;
}

static const char *read_exponent(const char **text, bool hexadecimal, long *exponent)
{
  if (lower_case(**text) != (hexadecimal ? 'p' : 'e'))
    return NULL;
  bool negative = *++*text == '-';
  if (negative || **text == '+')
    ++*text;
  if (digit_value(**text, 10) < 0)
    return "an exponent has no digits";
  for (; digit_value(**text, 10) >= 0; ++*text) {
    *exponent = *exponent * 10 + digit_value(**text, 10);
    if (hexadecimal && *exponent > BOUND_MAX_BINARY_EXPONENT)
      return "a binary exponent is past the limit of 17000";
    if (!hexadecimal && *exponent > BOUND_MAX_DECIMAL_EXPONENT)
      return "a decimal exponent is past the limit of 5000";
  }
  if (negative)
    *exponent = -*exponent;
  return NULL;
}

static void scale(mpq_t value, unsigned long radix, long exponent)
{
  mpz_ui_pow_ui(mpq_denref(value), radix, (unsigned long)labs(exponent));
  if (exponent > 0) {
    mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
    mpz_set_ui(mpq_denref(value), 1);
  }
  mpq_canonicalize(value);
}

const char *number_read(const char **text, mpq_t value)
{
  bool hexadecimal = (*text)[0] == '0' && lower_case((*text)[1]) == 'x';
  int base = hexadecimal ? 16 : 10;
  if (hexadecimal)
    *text += 2;
  mpq_set_ui(value, 0, 1);
  long whole = read_digits(text, base, mpq_numref(value)), fraction = 0, exponent = 0;
  if (**text == '.') {
    ++*text;
    fraction = read_digits(text, base, mpq_numref(value));
  }
  if (!whole && !fraction)
    return "a number has no digits";
  const char *error = read_exponent(text, hexadecimal, &exponent);
  if (!error)
    scale(value, hexadecimal ? 2 : 10, exponent - fraction * (hexadecimal ? HEX_DIGIT_BITS : 1));
  return error;
}
