/* What each operation is in MPFR, and where it takes its extremes. */
#include "analysis/search/span.h"
#include "analysis/term/library_mpfr.h"
#include <stdlib.h>

/* Reducing an argument costs more the larger it is, so these are the largest that are tried. */
enum { MAX_REDUCED_EXPONENT = 1100 };
/* An operation costs one step more for every so many bits. */
enum { BITS_PER_STEP = 256, LIMB_BITS = 64 };

static enum library_function function_of(const struct operation *operation)
{
  mpfr_rnd_t mode = operation->mode;
  if (library_row(operation->function)->to_integer != TO_MODE || mode == MPFR_RNDN)
    return operation->function;
  return mode == MPFR_RNDU ? LIB_CEIL : mode == MPFR_RNDD ? LIB_FLOOR : LIB_TRUNC;
}

int operation_apply(const struct operation *operation, mpfr_ptr result, const mpfr_srcptr *at,
                    mpfr_rnd_t direction)
{
  switch (operation->op) {
  case OP_ADD: return mpfr_add(result, at[0], at[1], direction);
  case OP_SUBTRACT: return mpfr_sub(result, at[0], at[1], direction);
  case OP_MULTIPLY: return mpfr_mul(result, at[0], at[1], direction);
  case OP_DIVIDE: return mpfr_div(result, at[0], at[1], direction);
  case OP_SQRT: return mpfr_sqrt(result, at[0], direction);
  case OP_FMA: return mpfr_fma(result, at[0], at[1], at[2], direction);
  case OP_NEGATE: return mpfr_neg(result, at[0], direction);
  case OP_ABS: return mpfr_abs(result, at[0], direction);
  case OP_MIN: return mpfr_min(result, at[0], at[1], direction);
  case OP_MAX: return mpfr_max(result, at[0], at[1], direction);
  case OP_CONVERT:
  case OP_COPY: return mpfr_set(result, at[0], direction);
  case OP_LIBRARY:
    return library_mpfr(function_of(operation), result, at[0], at[operation->arity > 1], direction);
  case OPS_NO_FUNCTION: break;
  }
  mpfr_set_nan(result);
  return 0;
}

unsigned operation_cost(const struct operation *operation, mpfr_prec_t precision)
{
  unsigned size = 1 + (unsigned)precision / BITS_PER_STEP;
  enum op op = operation->op;
  if (op == OP_LIBRARY)
    return library_row(operation->function)->mpfr_cost * (size + (precision > LIMB_BITS)) *
           (size > 2 ? 2 : 1);
  return op == OP_DIVIDE || op == OP_SQRT || op == OP_FMA ? 2 * size : size;
}

static bool changes_sign(const struct span *span)
{
  return !span->is_point && mpfr_sgn(span->low) < 0 && mpfr_sgn(span->high) > 0;
}

static bool is_reducible(const struct span *span)
{
  mpfr_srcptr outer = span_outer(span);
  return !mpfr_regular_p(outer) || labs(mpfr_get_exp(outer)) <= MAX_REDUCED_EXPONENT;
}

/* Whether the sine or cosine has no zero in the span. Its zeros are more than 1 apart. */
static bool keeps_sign(int (*wave)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const struct span *span)
{
  if (span->is_point)
    return true;
  MPFR_DECL_INIT(rough, 8);
  mpfr_sub(rough, span->high, span->low, MPFR_RNDU);
  if (mpfr_cmp_ui(rough, 1) > 0)
    return false;
  wave(rough, span->low, MPFR_RNDN);
  int sign = mpfr_sgn(rough);
  wave(rough, span->high, MPFR_RNDN);
  return sign == mpfr_sgn(rough);
}

static bool is_short_enough(enum library_function function, const struct span *span)
{
  mpfr_prec_t most = library_row(function)->mpfr_max_bits;
  return !most || (mpfr_min_prec(span->low) <= most && mpfr_min_prec(span_high(span)) <= most);
}

/* In each operand, with the other fixed anywhere. A term does not keep the sign of a zero, so a
   result that hangs on one is refused too. */
static bool library_is_monotone(enum library_function function, const struct span *a,
                                const struct span *b)
{
  switch (library_family(function)) {
  case FAMILY_MONOTONE:
  case FAMILY_CUBE_ROOT:
  case FAMILY_INTEGER: return true;
  case FAMILY_EVEN: return !changes_sign(a);
  case FAMILY_SINE:
  case FAMILY_TANGENT: return is_reducible(a) && keeps_sign(mpfr_cos, a);
  case FAMILY_COSINE: return is_reducible(a) && keeps_sign(mpfr_sin, a);
  case FAMILY_NORM: return !changes_sign(a) && !changes_sign(b);
  case FAMILY_POWER:
    return mpfr_sgn(a->low) > 0 || (b->is_point && (a->is_point || !span_holds_zero(a)));
  case FAMILY_ANGLE: return !span_holds_zero(a) || mpfr_sgn(b->low) > 0;
  case FAMILY_REMAINDER: return a->is_point && b->is_point && is_reducible(a) && is_reducible(b);
  case FAMILY_COPY_SIGN: return !changes_sign(a) && !span_holds_zero(b);
  }
  return false;
}

static bool is_monotone(const struct operation *operation)
{
  const struct span *a = operation->operands[0], *b = operation->operands[1];
  switch (operation->op) {
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_MULTIPLY:
  case OP_SQRT:
  case OP_FMA:
  case OP_CONVERT:
  case OP_COPY:
  case OP_NEGATE: return true;
  case OP_DIVIDE: return b->is_point || !span_holds_zero(b);
  case OP_ABS: return !changes_sign(a);
  /* Of a NaN, fmin and a comparison give different results, and the term stands for either. */
  case OP_MIN:
  case OP_MAX: return !mpfr_nan_p(a->low) && !mpfr_nan_p(b->low);
  case OP_LIBRARY:
    return is_short_enough(operation->function, a) &&
           library_is_monotone(operation->function, a, b);
  case OPS_NO_FUNCTION: break;
  }
  return false;
}

static bool is_negative(const struct span *span) { return mpfr_sgn(span->low) < 0; }

/* For each operand, whether the result falls as it rises. False if that varies or is not known. */
static bool find_slopes(const struct operation *operation, bool falls[3])
{
  const struct span *a = operation->operands[0], *b = operation->operands[1];
  switch (operation->op) {
  case OP_SUBTRACT: falls[1] = true; return true;
  case OP_NEGATE: falls[0] = true; return true;
  case OP_ABS: falls[0] = is_negative(a); return true;
  case OP_MULTIPLY:
  case OP_DIVIDE:
  case OP_FMA:
    falls[0] = is_negative(b);
    falls[1] = is_negative(a) != (operation->op == OP_DIVIDE);
    return !changes_sign(a) && !changes_sign(b);
  case OP_ADD:
  case OP_SQRT:
  case OP_CONVERT:
  case OP_COPY:
  case OP_MIN:
  case OP_MAX: return true;
  case OP_LIBRARY:
  case OPS_NO_FUNCTION: break;
  }
  return false;
}

bool operation_corners(const struct operation *operation, struct corners *corners)
{
  if (!is_monotone(operation))
    return false;
  unsigned wide_operands = 0;
  for (unsigned i = 0; i < operation->arity; i++)
    wide_operands |= (unsigned)!operation->operands[i]->is_point << i;
  bool falls[3] = { false };
  corners->is_ordered = wide_operands && find_slopes(operation, falls);
  corners->count = 0;
  for (unsigned raised = 0; raised <= wide_operands; raised++) {
    if (raised & ~wide_operands || (corners->is_ordered && raised && raised != wide_operands))
      continue;
    for (unsigned i = 0; i < 3; i++) {
      const struct span *operand = operation->operands[i < operation->arity ? i : 0];
      corners->at[corners->count][i] =
          (raised >> i & 1) != falls[i] ? span_high(operand) : operand->low;
    }
    corners->count++;
  }
  return true;
}

static bool enclose_corners(const struct operation *operation, const struct corners *corners,
                            struct span *result, mpfr_ptr scratch)
{
  for (unsigned i = 0; i < corners->count; i++) {
    bool inexact = operation_apply(operation, scratch, corners->at[i], MPFR_RNDD);
    if (!span_include(result, scratch, i == 0))
      return false;
    if (inexact) {
      mpfr_nextabove(scratch);
      if (!span_include(result, scratch, false))
        return false;
    }
  }
  return true;
}

bool operation_enclose(const struct operation *operation, struct span *result, mpfr_ptr scratch)
{
  struct corners corners;
  if (!operation_corners(operation, &corners))
    return false;
  if (corners.count == 1) {
    result->is_point = !operation_apply(operation, result->low, corners.at[0], MPFR_RNDD);
    if (!result->is_point) {
      mpfr_set(result->high, result->low, MPFR_RNDN);
      mpfr_nextabove(result->high);
    }
  } else if (corners.is_ordered) {
    operation_apply(operation, result->low, corners.at[0], MPFR_RNDD);
    operation_apply(operation, result->high, corners.at[1], MPFR_RNDU);
    result->is_point = mpfr_equal_p(result->low, result->high);
  } else if (!enclose_corners(operation, &corners, result, scratch)) {
    return false;
  }
  return span_is_finite(result);
}
