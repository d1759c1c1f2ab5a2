/* Requirements on integers, as facts for the prover and as things to prove. */
#ifndef NUMFUZZ_BOUND_REQUIREMENT_H
#define NUMFUZZ_BOUND_REQUIREMENT_H

#include "analysis/bound/form.h"

/* One that is no polynomial is left out. */
const struct facts *requirements_as_facts(const struct vocabulary *words,
                                          const struct nf_requirement *given, size_t count);
/* True only with a proof. */
bool requirements_imply(struct symbols *symbols, const struct vocabulary *words,
                        const struct nf_requirement *given, size_t count,
                        const struct nf_requirement *wanted);

#endif
