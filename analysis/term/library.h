/* The functions of libm that the calculus knows, beyond those that are operations of its own. */
#ifndef NUMFUZZ_LIBRARY_H
#define NUMFUZZ_LIBRARY_H

#include "analysis/interface/findings.h"
#include "analysis/interface/options.h"

enum library_function {
#define LIBRARY(id, ...) LIB_##id,
#include "analysis/term/library.def"
};

/* It stands outside enum library_function, so that a switch needs no case for it. */
enum {
  LIB_COUNT = 0
#define LIBRARY(...) +1
#include "analysis/term/library.def"
};

/* The shape of its graph, which says where it takes its extremes. */
enum library_family {
  FAMILY_MONOTONE,  /* Of one operand, and rising or falling on its whole domain. */
  FAMILY_EVEN,      /* The same, of |a|. */
  FAMILY_CUBE_ROOT, /* Monotone, and a constant power of its operand too. */
  FAMILY_SINE,
  FAMILY_COSINE,
  FAMILY_TANGENT,
  FAMILY_POWER, /* a to the b. */
  FAMILY_NORM,  /* The length of (a, b). */
  FAMILY_ANGLE, /* The angle of (b, a). */
  /* These are exact, and jump. The ideal run applies them too. */
  FAMILY_INTEGER,   /* a, taken to an integer. */
  FAMILY_REMAINDER, /* a - n * b, where n is a / b taken to an integer. */
  FAMILY_COPY_SIGN  /* |a| with the sign of b. */
};

/* Which integer those two families take. */
enum to_integer {
  TO_NO_INTEGER,
  TO_BELOW,
  TO_ABOVE,
  TO_ZERO,
  TO_NEAREST_AWAY,
  TO_NEAREST_EVEN,
  TO_MODE /* As the processor's rounding mode says. */
};

/* Where in [low, high] it has no finite value. */
enum library_poles { POLES_NONE, POLES_AT_LOW, POLES_OF_FAMILY };

enum library_sign {
  RESULT_ANY,
  RESULT_POSITIVE,
  RESULT_POSITIVE_IF_FINITE, /* An infinite operand may make it zero. */
  RESULT_NONNEGATIVE,
  RESULT_AS_OPERAND,
  RESULT_AS_OPERAND_OR_ZERO,
  RESULT_OF_POWER,
  RESULT_OF_NORM,
  RESULT_COPIED
};

/* Underflow: how near to zero an exact result can be that is not zero. An operand counts for at
   most 1 here. */
enum library_least {
  LEAST_OF_IMAGE, /* Nothing is claimed beyond the image of the operands. */
  LEAST_HALF_OPERAND,
  LEAST_ROOT_OF_OPERAND,
  LEAST_EITHER_OPERAND,
  LEAST_QUARTER_UNIT,          /* u / 4, as its only zero is at 1. */
  LEAST_NORMAL,                /* It is not subnormal in float or double. */
  LEAST_HALF_OPERAND_OR_NORMAL /* The lesser of those two. */
};

/* [library-limits] What a result does not cross besides zero, under round-to-nearest. */
enum library_limits { LIMITS_ZERO, LIMITS_MINUS_ONE, LIMITS_ONES };

enum library_accuracy {
  ACCURACY_EXACT,
  ACCURACY_UNIFORM,         /* The row's figures hold for all operands. */
  ACCURACY_BUT_HUGE_ANGLES, /* [library-huge-angle] */
  ACCURACY_BUT_SMALL_POWERS /* [library-small-powers] */
};

enum { LIBRARY_FORMATS = 4 };

/* The columns of library.def that are plain data. */
struct library_row {
  const char *name; /* Of the function for double: "exp". */
  unsigned arity;
  enum library_family family;
  enum to_integer to_integer;
  double low, high;
  enum library_poles poles;
  enum library_sign sign;
  enum library_least least;
  enum library_limits limits;
  bool can_overflow; /* Away from its poles. */
  enum library_accuracy accuracy;
  double nearest[LIBRARY_FORMATS], directed[LIBRARY_FORMATS];
  struct {
    enum nf_format format;
    double nearest, directed;
  } on_i386;
  bool needs_nearest, sees_zero_sign;
  unsigned mpfr_cost, mpfr_max_bits; /* The second is zero for no limit. */
};

extern const struct library_row library_rows[LIB_COUNT];

static inline const struct library_row *library_row(enum library_function function)
{
  return &library_rows[function];
}

static inline enum library_family library_family(enum library_function function)
{
  return library_rows[function].family;
}

static inline bool library_is_exact(enum library_function function)
{
  return library_rows[function].accuracy == ACCURACY_EXACT;
}

const char *library_name(enum library_function function);
unsigned library_arity(enum library_function function);
/* Whether it is defined and finite for all real arguments. */
bool library_is_total(enum library_function function);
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
