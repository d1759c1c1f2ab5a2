/* Tests. */
#ifndef NUMFUZZ_LOWER_COMPARE_H
#define NUMFUZZ_LOWER_COMPARE_H

#include "analysis/lower/machine/machine.h"

/* compare.c */
/* That the polynomial is at least zero, or is zero. */
node_id test_of_poly(struct machine *machine, const struct poly *poly, bool is_zero);
/* That the value is not zero. */
node_id test_of_value(struct machine *machine, const struct state *state, struct value value,
                      const struct ir_type *type);
/* A test of no known outcome that is stable if this one is. */
node_id test_stable_as(struct machine *machine, node_id test);
/* `test ? a : b`, on tests. */
node_id test_select(struct machine *machine, node_id test, node_id a, node_id b);
struct value value_of_test(struct machine *machine, node_id test);
/* IR_LESS to IR_UNORDERED, on operands of any one type. */
struct value value_compare(struct machine *machine, const struct state *state,
                           enum ir_opcode opcode, const struct ir_type *type, struct value a,
                           struct value b);

/* finite.c */
/* Whether the value is a NaN in neither run. It may add guards to make that so. */
bool finite_is_number(struct machine *machine, node_id id);
/* For `id` against a constant that it passes in neither run: 1 if the constant is above, -1 if
   below, and 0 if this is no such comparison. *reachable says whether `id` can equal it. */
int finite_limit(struct machine *machine, node_id id, node_id limit, bool *reachable);
/* Extends those guards to what the carry takes round its loop. */
void finite_follow_carry(struct machine *machine, node_id carry);

#endif
