/* What the range analysis knows of one value: where it lies in each run, and how far apart the
   two are.

   A node is defined in a run if its operands are, its refinements hold, and it stays in its domain.
   Intervals speak of the runs that define a node, and errors of inputs at which both runs do. */
#ifndef NUMFUZZ_RANGE_ENCLOSURE_H
#define NUMFUZZ_RANGE_ENCLOSURE_H

#include "analysis/range/interval/grid.h"
#include "analysis/term/term.h"

/* What a value may be besides the finite numbers in its intervals. Where its error is finite, one
   of the first four is the same in both runs. */
enum special {
  SPECIAL_NAN = 1,
  SPECIAL_PLUS_INFINITY = 2,
  SPECIAL_MINUS_INFINITY = 4,
  SPECIAL_ABSENT = 8,           /* OP_NONE */
  SPECIAL_UNDEFINED = 16,       /* The ideal run may have left a domain... */
  SPECIAL_UNDEFINED_ALONE = 32, /* ...even though the computed run has not. */
  SPECIAL_INFINITE = SPECIAL_PLUS_INFINITY | SPECIAL_MINUS_INFINITY,
  SPECIAL_DOMAIN = SPECIAL_UNDEFINED | SPECIAL_UNDEFINED_ALONE
};

enum outcome { MAY_HOLD = 1, MAY_FAIL = 2, MAY_EITHER = 3 };
enum run { IDEAL, COMPUTED, RUN_COUNT };

/* |computed - ideal| <= relative * |ideal| + floor. The floor is what underflow adds. */
struct envelope {
  double relative, floor;
};

#define ENVELOPE_NONE ((struct envelope){ INFINITY, INFINITY })

/* A computed value is a multiple of 2^quantum, with at most `width` significant bits. */
struct bits {
  int quantum, width;
};

enum { QUANTUM_LIMIT = 1 << 16, WIDTH_UNKNOWN = 1 << 10 };

#define BITS_OF_ZERO ((struct bits){ QUANTUM_LIMIT, 0 })
#define BITS_UNKNOWN ((struct bits){ -QUANTUM_LIMIT, WIDTH_UNKNOWN })

struct enclosure {
  struct interval in[RUN_COUNT];
  double error; /* For a test, zero if it is stable and infinite if not. */
  struct envelope envelope;
  struct bits bits;
  /* computed - ideal is `own`, plus the same difference of each operand times its slope. */
  struct interval slopes[3], own;
  double weights[2];
  uint8_t specials, exceptions;
  uint8_t outcomes[RUN_COUNT];
  /* Some uses of a late-rounded value see it before its rounding to `pending`, and some after. */
  bool rounds_late;
  uint8_t pending; /* enum nf_format */
  bool trimmed;    /* Its computed interval holds it only as it is after that rounding. */
  bool flips;      /* The computed value may have a sign that the ideal one lacks. */
  bool exact;      /* It does not round, unless it underflows. */
  bool fixed;      /* It is made of constants alone. */
};

struct enclosure enclosure_nothing(void);
/* Any number of the format, unrelated between the runs. */
void enclosure_anything(struct enclosure *value, enum nf_format format);
/* The same number as `from`, which is operand 0, 1 or 2. */
void enclosure_copy(struct enclosure *value, const struct enclosure *from, int operand);
/* Makes it stand for `other` too, the same one of the two in both runs. */
void enclosure_join(struct enclosure *value, const struct enclosure *other);
/* Takes its error as its own, in place of what the slopes carry. */
void enclosure_cut(struct enclosure *value, double error);
/* Makes the two runs' values unrelated, but for a limit of their distance. */
void enclosure_diverge(struct enclosure *value, double distance);
/* A limit of |computed - ideal| / |ideal|. */
double enclosure_relative_error(const struct enclosure *value);
/* Whether the two runs agree in sign, and in being zero. */
bool enclosure_keeps_sign(const struct enclosure *value);
/* No computed value but zero is nearer to zero than this. */
double enclosure_least_nonzero(const struct enclosure *value);
/* A test has shown that the computed value, as it saw it, lies in this interval. */
void enclosure_trim(const struct term *term, struct enclosure *value, struct interval seen);
/* What a sum may see of the value in this run. */
struct interval enclosure_as_summand(const struct enclosure *value, enum run run);
/* Notes that the operation may be given an operand outside its domain. */
void leave_domain(struct enclosure *value, bool operands_agree);
struct bits bits_of_format(enum nf_format format);
/* The same bits, for numbers that are zero or at least `least` in size. */
struct bits bits_above(struct bits bits, double least);

static inline struct interval enclosure_hull(const struct enclosure *value)
{
  return interval_hull(value->in[IDEAL], value->in[COMPUTED]);
}

#endif
