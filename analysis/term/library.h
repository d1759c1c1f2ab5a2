/* The functions of libm that the calculus knows, beyond those that are operations of its own. */
#ifndef NUMFUZZ_LIBRARY_H
#define NUMFUZZ_LIBRARY_H

#include "analysis/interface/findings.h"
#include "analysis/interface/options.h"

enum library_function {
  LIB_EXP,
  LIB_EXP2,
  LIB_EXPM1,
  LIB_LOG,
  LIB_LOG2,
  LIB_LOG10,
  LIB_LOG1P,
  LIB_POW,
  LIB_CBRT,
  LIB_HYPOT,
  LIB_SIN,
  LIB_COS,
  LIB_TAN,
  LIB_ASIN,
  LIB_ACOS,
  LIB_ATAN,
  LIB_ATAN2,
  LIB_SINH,
  LIB_COSH,
  LIB_TANH,
  LIB_ERF,
  /* From here on they are exact, and jump. The ideal run applies them too. */
  LIB_FLOOR,
  LIB_CEIL,
  LIB_TRUNC,
  LIB_ROUND,
  LIB_RINT,
  LIB_NEARBYINT,
  LIB_ROUNDEVEN,
  LIB_FMOD,
  LIB_REMAINDER,
  LIB_COPYSIGN,
  LIB_COUNT
};

static inline bool library_is_exact(enum library_function function)
{
  return function >= LIB_FLOOR;
}

/* Of the function for double: "exp". */
const char *library_name(enum library_function function);
unsigned library_arity(enum library_function function);
/* Whether `name` is `stem` with the suffix of some format, or none: "expf" or "expf128" for "exp".
 */
bool library_name_matches(const char *name, const char *stem);
/* Finds a function by its name in any format. */
bool library_find(const char *name, enum library_function *function);
/* What an nf_ulp_override's name ends in for this format, whatever the target calls it. */
const char *library_suffix(enum nf_format format);
/* From here on, the errors are those of the library for 32-bit x86. */
void library_select_i386(void);
/* The error that is usually assumed of it, in ulps of the exact result. */
double library_ulps(const struct nf_options *options, enum library_function function,
                    enum nf_format format, enum nf_rounding rounding);
/* The error for a bound to rest on, if the last operand lies in [low, high]. */
double library_ulps_within(const struct nf_options *options, enum library_function function,
                           enum nf_format format, enum nf_rounding rounding, double low,
                           double high);

/* [library-huge-angle] A sine or cosine that passes its usual error is still within this. */
#define LIBRARY_ANGLE_ERROR 0x1p-80

#endif
