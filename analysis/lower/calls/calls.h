/* Calls whose body is not run. */
#ifndef NUMFUZZ_LOWER_CALLS_H
#define NUMFUZZ_LOWER_CALLS_H

#include "analysis/lower/machine/machine.h"

/* unknown.c */
/* Notes what the types of a call with no visible body show: numbers that an object's own type
   lacks, and fresh memory that may come back. */
void call_note_types(struct machine *machine, const struct invocation *call);
struct value call_unknown(struct machine *machine, struct state *state,
                          const struct invocation *call, const struct reason *reason, bool writes);

/* libc.c and libm.c: false if the function is not one that they know. */
bool call_libm(struct machine *machine, struct state *state, const struct invocation *call,
               struct value *result);
bool call_library(struct machine *machine, struct state *state, const struct invocation *call,
                  struct value *result);

/* preconditions.c */
void call_preconditions(struct machine *machine, struct state *state, const struct invocation *call,
                        const struct nf_contract *contract, bool relied_on);

/* contract.c */
struct value call_by_contract(struct machine *machine, struct state *state,
                              const struct invocation *call, const struct nf_contract *contract);

#endif
