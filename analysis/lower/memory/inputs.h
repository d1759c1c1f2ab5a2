/* What the parameters and memory hold at entry. */
#ifndef NUMFUZZ_LOWER_INPUTS_H
#define NUMFUZZ_LOWER_INPUTS_H

#include "analysis/lower/machine/machine.h"

/* What an object holds before it is written. The state is null for the one at entry. */
struct value input_load(struct machine *machine, const struct state *state, struct value pointer,
                        const struct ir_type *type);
/* Forgets the inputs of the term from this one on. */
void inputs_forget(struct machine *machine, size_t first);
/* The value of a parameter of the function under analysis. */
struct value input_parameter(struct machine *machine, unsigned index);
/* Narrows the limits of an integer to what a precondition admits. */
void integer_admitted(const struct nf_parameter *declared, wide *low, wide *high);
/* An input as the case pins it: a constant, where it leaves one value. */
struct value input_pinned(struct machine *machine, struct value value);

#endif
