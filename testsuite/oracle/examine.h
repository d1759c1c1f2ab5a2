/* Puts a batch of programs through the plugin, and holds what it says against their runs. */
#ifndef ORACLE_EXAMINE_H
#define ORACLE_EXAMINE_H

#include "testsuite/oracle/compiler.h"

/* Those below KIND_COUNT are a breach of that kind of bound. */
enum fault {
  FAULT_NONE = -1,
  FAULT_COMPILER = KIND_COUNT, /* It crashed, hung or refused the code. */
  FAULT_RUN,                   /* The compiled code or the oracle did. */
  FAULT_NOT_PROVED,            /* An inferred bound, when declared. */
  FAULT_PROVED                 /* A bound that a run broke, when declared. */
};

struct tally {
  long functions, failed;
  long bounded; /* Functions with a forward, termwise or absolute bound. */
  long runs, redeclared, false_claims, false_sets;
  struct {
    long inferred, measured, above_half;
    double largest_ratio;
  } kinds[KIND_COUNT];
};

struct specimen {
  const char *source;
  uint64_t seed;
};

struct verdict {
  enum fault fault;
  char message[2048];
  struct tally tally;
};

struct examination {
  struct compiler compiler;
  int effort;
  bool redeclare; /* Also declare each inferred bound, and some that runs have broken. */
};

/* It works in child processes, so a crash is one more verdict. `verdicts` is from `share`. */
void examine(const struct examination *examination, const struct specimen *specimens, size_t count,
             struct verdict *verdicts);
/* Zeroed memory that child processes write to as well. */
void *share(size_t size);
void tally_add(struct tally *sum, const struct tally *part);

#endif
