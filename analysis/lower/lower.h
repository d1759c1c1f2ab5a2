/* Lowering: a partial evaluator that runs a function's integers, addresses, memory and visible
   calls away, and leaves a term. */
#ifndef NUMFUZZ_LOWER_H
#define NUMFUZZ_LOWER_H

#include "analysis/bound/form.h"
#include "analysis/lower/machine/layout.h"
#include "analysis/lower/machine/plan.h"

struct machine *machine_new(struct arena *arena, struct arena *scratch, const struct ir_host *host,
                            const struct nf_options *options, struct ir_function *function,
                            const struct nf_contract *contract);
struct symbols *machine_symbols(struct machine *machine);
/* The words of the function's own contract. */
struct vocabulary machine_vocabulary(struct machine *machine, double unit);
/* What its `numfuzz_requires` say. */
const struct facts *machine_requirements(struct machine *machine);

struct lowered lower(struct machine *machine, struct lower_plan plan);

#endif
