/* Finds what there is to check in a parsed file, without changing anything in it. */
#ifndef NUMFUZZ_TASKS_H
#define NUMFUZZ_TASKS_H

#include "plugin/base/gcc.h"

struct task {
  tree declaration; /* A function, or a variable with function pointers in its initializer. */
  bool has_claims;
  bool is_analysed;     /* For its claims, or for `infer`. */
  bool uses_contracts;  /* It may break a precondition, or hand over a function. */
  const char *accident; /* Why an earlier try at it did not finish; or null. */
};

/* Builds every contract on the way, and so posts the errors in them. */
void find_tasks(vec<task> &tasks);

#endif
