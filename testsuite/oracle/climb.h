/* Searches for the inputs on which a function comes nearest to its bounds. */
#ifndef ORACLE_CLIMB_H
#define ORACLE_CLIMB_H

#include "testsuite/oracle/trial.h"

struct summit {
  struct measure worst[KIND_COUNT]; /* Each was confirmed at a higher precision, if above 1. */
  long runs;                        /* That took some measure. */
  enum kind broken;
  const char *breach;       /* The bound that an input breaks, and that input; or null. */
  const char *highest_move; /* The same for the worst backward error, if that is the only bound. */
};

/* `effort` is about the number of runs of a short function. */
struct summit climb(const struct subject *subject, uint64_t seed, int effort);

#endif
