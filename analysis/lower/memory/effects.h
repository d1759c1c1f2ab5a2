/* What a write, or code that cannot be seen, may do to other memory. */
#ifndef NUMFUZZ_LOWER_EFFECTS_H
#define NUMFUZZ_LOWER_EFFECTS_H

#include "analysis/lower/machine/machine.h"

/* Notes a write to the object, which others may overlap. A null type is any. */
void effects_of_write(struct machine *machine, struct state *state, uint32_t object,
                      const struct ir_type *type);
/* The same for memcpy and memset, which may run on into other arrays of one allocation. */
void effects_of_block_write(struct machine *machine, struct state *state, uint32_t object);
/* Whether two objects may have some scalar in common. */
bool effects_may_share(const struct machine *machine, uint32_t a, uint32_t b);
/* A callee may write what untyped memory points to, even through a pointer to const. */
void effects_of_handing(struct machine *machine, const struct state *state, struct value argument);
/* Unknown code runs. With `only_globals` it keeps to those, and to what it is handed. */
void effects_of_unknown_code(struct machine *machine, struct state *state,
                             const struct reason *reason, bool only_globals);
/* Unknown code may get to see that this happened, and the value that came with it. */
void effects_reveal(struct machine *machine, const struct state *state, struct value value);
/* A test that is stable if the integers and pointers in the object are the same in both runs. With
   `with_reals` it is of all that this function wrote there, and not of what other code did. */
node_id effects_dependence(struct machine *machine, const struct state *state, uint32_t object,
                           bool with_reals);
/* Adds the objects that the value reaches; false if it may reach others too. */
bool effects_reach(struct machine *machine, const struct state *state, struct value value,
                   struct object_list *list);
/* Whether pointers in the function's own object lead to it again. */
bool effects_lead_back(struct machine *machine, const struct state *state, uint32_t object);
/* Whether other code may have put pointers in it, which effects_reach cannot follow. */
bool effects_may_hold_unseen_pointers(const struct machine *machine, const struct state *state,
                                      uint32_t id);
void effects_clobber(struct machine *machine, struct state *state, uint32_t object,
                     const struct reason *reason);
/* The barrier that an object would have had, were it known from the start. */
const struct log *effects_so_far(struct machine *machine, const struct object *object);

#endif
