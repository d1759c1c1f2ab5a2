/* The signs that each value can have, in the computed run and in the ideal one. */
#ifndef NUMFUZZ_SIGNS_H
#define NUMFUZZ_SIGNS_H

#include "analysis/term/term.h"

/* A set of these; the empty set is a value that no run reaches. */
enum sign { SIGN_NEGATIVE = 1, SIGN_ZERO = 2, SIGN_POSITIVE = 4, SIGN_ANY = 7 };

struct node_range;

/* One set for each node. Without `ranges` they rest only on the signs of inputs, so they hold too
   for inputs moved by any relative amount, in a run that takes the same branches. */
uint8_t *signs_infer(const struct term *term, const struct node_range *ranges);

/* The same without ranges, for runs that underflow too. */
uint8_t *signs_with_underflow(const struct term *term);

/* Whether the two terms of an OP_ADD, OP_SUBTRACT or OP_FMA never have opposite signs. */
bool signs_agree(const struct term *term, const uint8_t *signs, node_id sum);

#endif
