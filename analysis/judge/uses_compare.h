/* Whether one contract follows from another, by what they declare alone. */
#ifndef NUMFUZZ_USES_COMPARE_H
#define NUMFUZZ_USES_COMPARE_H

#include "analysis/interface/findings.h"
#include "analysis/interface/options.h"

/* Something that is handed to a pointer under contract. */
struct offer {
  const struct nf_contract *contract; /* May be null. */
  const struct ir_function *function; /* Null for another pointer. */
  bool positive_inputs;               /* Its claims are made under inputs=positive. */
};

/* These return null, or the first thing that stands in the way, as a clause about "it". */

/* Whether a call that the pointer's contract allows meets the offer's preconditions. */
const char *compare_preconditions(struct arena *arena, struct offer offer,
                                  const struct nf_contract *pointer);
/* Whether the offer's claims give the pointer's. */
const char *compare_claims(struct arena *arena, struct offer offer,
                           const struct nf_contract *pointer);

/* Whether a requirement is false of these arguments. `values[i]` counts if `known[i]`. */
bool requirement_is_broken(const struct nf_requirement *requirement, const int64_t *values,
                           const bool *known, size_t count);

#endif
