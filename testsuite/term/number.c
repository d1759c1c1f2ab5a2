#define MPFR_WANT_FLOAT128
#include "testsuite/term/number.h"
#include <fenv.h>
#include <mpfr.h>
#include <string.h>

enum { QUAD_PRECISION = 113, GUARD_BITS = 24 };

void set_rounding(enum nf_rounding mode)
{
  static const int modes[] = { FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO };
  fesetround(modes[mode]);
}

size_t number_size(enum nf_format format)
{
  static const size_t sizes[NF_FORMAT_COUNT] = { 2, 4, 8, 10, 16 };
  return sizes[format];
}

union bits {
  float single;
  double plain;
  long double extended;
  number quad;
};

number number_load(const void *place, enum nf_format format)
{
  union bits bits = { .quad = 0 };
  memcpy(&bits, place, number_size(format));
  switch (format) {
  case NF_SINGLE: return bits.single;
  case NF_DOUBLE: return bits.plain;
  case NF_EXTENDED: return bits.extended;
  default: return bits.quad;
  }
}

void number_store(void *place, enum nf_format format, number value)
{
  volatile number operand = value; /* So that it is rounded here, in the current mode. */
  volatile union bits bits;
  switch (format) {
  case NF_SINGLE: bits.single = (float)operand; break;
  case NF_DOUBLE: bits.plain = (double)operand; break;
  case NF_EXTENDED: bits.extended = (long double)operand; break;
  default: bits.quad = operand; break;
  }
  union bits copy = bits;
  memcpy(place, &copy, number_size(format));
}

number number_scaled(number value, int exponent)
{
  return value * __builtin_ldexpl(1, exponent / 2) * __builtin_ldexpl(1, exponent - exponent / 2);
}

number number_of_real(struct nf_real real)
{
  number value = real.kind == NF_NAN ? NAN
                 : real.kind == NF_INFINITE
                     ? INFINITY
                     : number_scaled((number)real.high * 0x1p64 + real.low, real.exponent);
  return real.negative ? -value : value;
}

number least_normal(enum nf_format format)
{
  return format == NF_SINGLE ? FLT_MIN : format == NF_DOUBLE ? DBL_MIN : LDBL_MIN;
}

const char *number_text(struct arena *arena, number value)
{
  if (is_nan(value) || (double)value == value)
    return arena_format(arena, "%a", (double)value);
  char text[64];
  MPFR_DECL_INIT(x, QUAD_PRECISION);
  mpfr_set_float128(x, value, MPFR_RNDN);
  mpfr_snprintf(text, sizeof text, "%Ra", x);
  return arena_format(arena, "%s", text);
}

#define OPERATE(type, suffix)                                                                      \
  do {                                                                                             \
    volatile type a = (type)operands[0], b = (type)operands[1], c = (type)operands[2];             \
    result = op == OP_ADD        ? a + b                                                           \
             : op == OP_SUBTRACT ? a - b                                                           \
             : op == OP_MULTIPLY ? a * b                                                           \
             : op == OP_DIVIDE   ? a / b                                                           \
             : op == OP_SQRT     ? __builtin_sqrt##suffix(a)                                       \
                                 : __builtin_fma##suffix(a, b, c);                                     \
  } while (0)

static number narrowed(number value, enum nf_format format)
{
  union bits bits;
  number_store(&bits, format, value);
  return number_load(&bits, format);
}

number number_operate(enum op op, enum nf_format format, enum nf_rounding mode,
                      const number operands[3])
{
  volatile number result = operands[0];
  if (mode != NF_NEAREST)
    set_rounding(mode);
  if (op == OP_CONVERT)
    result = narrowed(result, format);
  else if (format == NF_SINGLE)
    OPERATE(float, f);
  else if (format == NF_DOUBLE)
    OPERATE(double, );
  else if (format == NF_EXTENDED)
    OPERATE(long double, l);
  else
    OPERATE(number, f128);
  if (mode != NF_NEAREST)
    set_rounding(NF_NEAREST);
  return result;
}

/* False for a function that this file does not know. */
static bool apply(mpfr_ptr result, enum library_function function, enum nf_rounding mode,
                  mpfr_srcptr a, mpfr_srcptr b)
{
  static int (*const unary[LIB_COUNT])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
    [LIB_EXP] = mpfr_exp,
    [LIB_EXP2] = mpfr_exp2,
    [LIB_EXPM1] = mpfr_expm1,
    [LIB_LOG] = mpfr_log,
    [LIB_LOG2] = mpfr_log2,
    [LIB_LOG10] = mpfr_log10,
    [LIB_LOG1P] = mpfr_log1p,
    [LIB_CBRT] = mpfr_cbrt,
    [LIB_SIN] = mpfr_sin,
    [LIB_COS] = mpfr_cos,
    [LIB_TAN] = mpfr_tan,
    [LIB_ASIN] = mpfr_asin,
    [LIB_ACOS] = mpfr_acos,
    [LIB_ATAN] = mpfr_atan,
    [LIB_SINH] = mpfr_sinh,
    [LIB_COSH] = mpfr_cosh,
    [LIB_TANH] = mpfr_tanh,
    [LIB_ERF] = mpfr_erf,
    [LIB_FLOOR] = mpfr_rint_floor,
    [LIB_CEIL] = mpfr_rint_ceil,
    [LIB_TRUNC] = mpfr_rint_trunc,
    [LIB_ROUND] = mpfr_rint_round,
    [LIB_ROUNDEVEN] = mpfr_rint_roundeven,
  };
  static int (*const binary[LIB_COUNT])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t) = {
    [LIB_POW] = mpfr_pow,   [LIB_HYPOT] = mpfr_hypot,         [LIB_ATAN2] = mpfr_atan2,
    [LIB_FMOD] = mpfr_fmod, [LIB_REMAINDER] = mpfr_remainder, [LIB_COPYSIGN] = mpfr_copysign,
  };
  static const mpfr_rnd_t modes[] = { MPFR_RNDN, MPFR_RNDU, MPFR_RNDD, MPFR_RNDZ };
  if (function == LIB_RINT || function == LIB_NEARBYINT)
    mpfr_rint(result, a, modes[mode]);
  else if (unary[function])
    unary[function](result, a, MPFR_RNDN);
  else if (binary[function])
    binary[function](result, a, b, MPFR_RNDN);
  else
    return false;
  return true;
}

size_t number_library(enum library_function function, enum nf_format format, enum nf_rounding mode,
                      double ulps, const number operands[2], number *results, size_t room)
{
  int precision = format_precision(format), emax = format_emax(format);
  MPFR_DECL_INIT(a, QUAD_PRECISION);
  MPFR_DECL_INIT(b, QUAD_PRECISION);
  MPFR_DECL_INIT(exact, QUAD_PRECISION + GUARD_BITS);
  mpfr_set_float128(a, operands[0], MPFR_RNDN);
  mpfr_set_float128(b, operands[1], MPFR_RNDN);
  mpfr_clear_flags();
  if (!apply(exact, function, mode, a, b) || !mpfr_number_p(exact) || mpfr_underflow_p())
    return 0;
  if (mpfr_zero_p(exact) || library_is_exact(function)) {
    results[0] = mpfr_get_float128(exact, MPFR_RNDN);
    return 1;
  }
  if (mpfr_get_exp(exact) <= 2 - emax || mpfr_get_exp(exact) > emax)
    return 0;
  MPFR_DECL_INIT(slack, QUAD_PRECISION);
  mpfr_set_d(slack, ulps, MPFR_RNDN);
  mpfr_mul_2si(slack, slack, mpfr_get_exp(exact) - precision, MPFR_RNDN);
  mpfr_t candidate, last;
  mpfr_inits2(precision, candidate, last, (mpfr_ptr)NULL);
  mpfr_sub(candidate, exact, slack, MPFR_RNDU);
  mpfr_add(last, exact, slack, MPFR_RNDD);
  size_t count = 0;
  for (; mpfr_lessequal_p(candidate, last) && count < room; mpfr_nextabove(candidate))
    results[count++] = mpfr_get_float128(candidate, MPFR_RNDN);
  count = mpfr_lessequal_p(candidate, last) ? 0 : count;
  mpfr_clears(candidate, last, (mpfr_ptr)NULL);
  return count;
}
