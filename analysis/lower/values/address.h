/* Pointers and their offsets. */
#ifndef NUMFUZZ_LOWER_ADDRESS_H
#define NUMFUZZ_LOWER_ADDRESS_H

#include "analysis/lower/machine/machine.h"

const struct poly *pointer_address(struct machine *machine, struct value pointer);
int64_t pointer_constant_part(struct value pointer);
/* Whether that part says which member the address is in. It does not in `s.v[i - 1]`. */
bool pointer_names_member(struct machine *machine, struct value pointer);
struct value pointer_at(uint32_t object, const struct poly *address);
struct value pointer_offset(struct machine *machine, struct value pointer, struct value bytes);
/* The same, for the program's own arithmetic on pointers. */
struct value pointer_step(struct machine *machine, const struct state *state, struct value pointer,
                          struct value bytes, bool is_subscript);
/* The count of bytes as pointer_offset needs it: without a part that may wrap around. */
struct value offset_as_signed(struct machine *machine, const struct state *state,
                              struct value bytes);
/* Whether it is surely a multiple of the unit. */
bool address_is_aligned(struct machine *machine, const struct poly *address, int64_t unit);

#endif
