/* Bounds written back into the source as contracts. */
#ifndef ORACLE_REDECLARE_H
#define ORACLE_REDECLARE_H

#include "testsuite/oracle/trial.h"

struct claims {
  struct text on_function, on_parameters[MAX_PARAMETERS];
  size_t count;
  bool are_false;
  const char
      *refutation; /* If set, a run that the backward claims, taken together, do not cover. */
};

struct claims inferred_claims(const struct bounds *bounds);
/* The same, but for the backward bounds: those are shared out unevenly among the parameters, and
   are together just too tight for some run. As inferred, if no such set is found. */
struct claims uneven_claims(const struct subject *subject, uint64_t seed, int effort);
/* Each just below the error of some run. */
struct claims false_claims(const struct bounds *bounds, const struct measure worst[KIND_COUNT]);
/* Copies the source from `at` to the end of the function's parameters, and returns that place. */
const char *write_claims(struct text *out, const char *at, const struct function *function,
                         const struct claims *claims);
/* What is wrong with the verdicts in the function's entry in the report; or null. */
const char *claims_complaint(const struct claims *claims, const json_t *entry);

#endif
