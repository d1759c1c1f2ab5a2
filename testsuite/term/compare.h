/* Holding what the compiled function did against a term's run. */
#ifndef TERM_COMPARE_H
#define TERM_COMPARE_H

#include "testsuite/term/run.h"

struct verdict {
  const char *fault; /* Null if they agree. */
  unsigned compared; /* Results that were found among listed possibilities. */
};

/* The world's memory is as the function left it. */
struct verdict compare_run(struct run *run, number returned);

#endif
