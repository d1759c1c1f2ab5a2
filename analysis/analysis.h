/* The analysis, as its host sees it. */
#ifndef NUMFUZZ_ANALYSIS_H
#define NUMFUZZ_ANALYSIS_H

#include "analysis/interface/findings.h"
#include "analysis/interface/options.h"

/* Judges the body of `function` against `contract`, which is usually its own and may be null.
   The findings live in `arena`. Null only if memory ran out before any could be made. */
struct nf_findings *nf_analyse(struct arena *arena, const struct ir_host *host,
                               const struct nf_options *options, struct ir_function *function,
                               const struct nf_contract *contract);

/* Adds to `findings` the faults that any function can commit: handing over a function that does
   not meet a pointer's contract and, if it is under no contract itself, a constant argument that
   breaks a precondition. */
void nf_check_uses(struct arena *arena, const struct ir_host *host,
                   const struct nf_options *options, struct ir_function *function,
                   struct nf_findings *findings);

/* Adds a finding at `location` for each function in the variable's initializer that does not meet
   the contract of the pointer that holds it. */
void nf_check_initializers(struct arena *arena, const struct ir_host *host,
                           const struct nf_options *options, struct ir_global *variable,
                           nf_location location, struct nf_findings *findings);

#endif
