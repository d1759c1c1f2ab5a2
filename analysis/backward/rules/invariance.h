/* What holds of each value whatever the moves are: [backward-zero], [backward-sign], and which
   values fusing or excess precision can show in two forms, [backward-two-views]. */
#ifndef NUMFUZZ_BACKWARD_INVARIANCE_H
#define NUMFUZZ_BACKWARD_INVARIANCE_H

#include "analysis/term/term.h"

enum { HAS_IDEAL_VALUE = 1, KEEPS_SIGN = 2, HAS_EVERY_MOVE = 4, STAYS_ZERO = 8 };

/* Sets of those properties. A test that keeps its sign always goes one way. */
enum invariance {
  INVARIANT_NOTHING = 0,
  INVARIANT_DEFINED = HAS_IDEAL_VALUE,
  INVARIANT_SIGN = INVARIANT_DEFINED | KEEPS_SIGN,
  INVARIANT_NONFINITE = INVARIANT_SIGN | HAS_EVERY_MOVE, /* An infinity, a NaN, or else zero. */
  INVARIANT_ZERO = INVARIANT_NONFINITE | STAYS_ZERO
};

/* By node. */
struct invariances {
  node_id *roots; /* The node that has the same move, once signs and copies are stripped. */
  uint8_t *kinds; /* enum invariance */
  uint8_t *views; /* If not zero, a use may see one rounding to format `view - 1` left out. */
  const uint8_t *signs;
};

struct invariances invariances_infer(const struct term *term);

static inline bool keeps_sign(enum invariance known) { return known & KEEPS_SIGN; }
static inline bool has_every_move(enum invariance known) { return known & HAS_EVERY_MOVE; }

#endif
