#include "analysis/report/values.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The length of the UTF-8 sequence that starts here, or zero (RFC 3629, section 4). */
static size_t sequence_length(const unsigned char *at)
{
  if (at[0] < 0x80)
    return 1;
  if (at[0] < 0xc2 || at[0] > 0xf4)
    return 0;
  size_t length = at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : 4;
  unsigned low = at[0] == 0xe0 ? 0xa0 : at[0] == 0xf0 ? 0x90 : 0x80;
  unsigned high = at[0] == 0xed ? 0x9f : at[0] == 0xf4 ? 0x8f : 0xbf;
  if (at[1] < low || at[1] > high)
    return 0;
  for (size_t i = 2; i < length; i++)
    if ((at[i] & 0xc0) != 0x80)
      return 0;
  return length;
}

json_t *value_of_text(const char *text)
{
  if (!text)
    return json_null();
  char *clean = malloc(4 * strlen(text) + 1);
  if (!clean)
    return NULL;
  size_t size = 0;
  for (const unsigned char *at = (const unsigned char *)text; *at;) {
    size_t length = sequence_length(at);
    if (!length)
      size += (size_t)snprintf(clean + size, 5, "\\x%02x", *at++);
    for (; length; length--)
      clean[size++] = (char)*at++;
  }
  json_t *value = json_stringn(clean, size);
  free(clean);
  return value;
}

json_t *value_of_number(double number)
{
  if (!isfinite(number))
    return json_null();
  if (number == floor(number) && fabs(number) <= 0x1p53)
    return json_integer((json_int_t)number);
  return json_real(number);
}

static json_t *shortest_decimal(double value)
{
  char text[32];
  for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, value);
    if (strtod(text, NULL) == value)
      break;
  }
  return json_string(text);
}

json_t *value_of_real(struct nf_real real)
{
  const char *sign = real.negative ? "-" : "";
  if (real.kind != NF_FINITE)
    return json_sprintf("%sinf", sign);
  if (nf_real_fits(real, NF_DOUBLE))
    return shortest_decimal(nf_real_down(real));
  const char *suffix = nf_real_fits(real, NF_EXTENDED) ? "L" : "f128";
  if (real.high)
    return json_sprintf("%s0x%" PRIx64 "%016" PRIx64 "p%d%s", sign, real.high, real.low,
                        (int)real.exponent, suffix);
  return json_sprintf("%s0x%" PRIx64 "p%d%s", sign, real.low, (int)real.exponent, suffix);
}
