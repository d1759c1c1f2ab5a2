/* The verifier: whether a term has the form that term.h and ops.def give it, and that every pass
   relies on. Only the sanitized build and the tests call it. */
#ifndef NUMFUZZ_VERIFY_H
#define NUMFUZZ_VERIFY_H

#include "analysis/term/term.h"

struct term_fault {
  const char *text; /* Null if the term is well formed. */
  node_id node;     /* Zero if no one node is at fault. */
};

/* The first fault. */
struct term_fault term_verify(const struct term *term);
/* Prints the fault and aborts, if there is one. */
void term_assert_valid(const struct term *term);

/* The same in the sanitized build, and nothing in any other. */
static inline void term_check(const struct term *term)
{
  if (VERIFYING)
    term_assert_valid(term);
}

#endif
