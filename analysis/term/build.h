/* Making terms. Equal subterms are shared, and steps that are plainly exact are marked or folded.
 */
#ifndef NUMFUZZ_BUILD_H
#define NUMFUZZ_BUILD_H

#include "analysis/term/term.h"

struct term *term_new(struct arena *arena, struct symbols *symbols,
                      const struct nf_options *options);

/* Appends the node as it is. */
node_id term_append(struct term *term, struct node node);
/* The same, unless an equal node is there already. */
node_id term_share(struct term *term, struct node node);
/* Keeps the nodes from `first` on from being shared with later ones. */
void term_stop_sharing(struct term *term, node_id first);

/* A point in the building of a term, to go back to. */
struct term_mark {
  size_t nodes, inputs, symbolic_inputs, calls, loops, guards, obligations;
};
struct term_mark term_mark(const struct term *term);
void term_rewind(struct term *term, struct term_mark mark);

node_id term_constant(struct term *term, struct nf_real value, enum nf_format format);
node_id term_input(struct term *term, struct input input, enum nf_format format,
                   nf_location location);
node_id term_opaque(struct term *term, struct reason reason);
/* An operation of KIND_ARITHMETIC or KIND_EXACT. */
node_id term_arithmetic(struct term *term, enum op op, enum nf_format format, node_id a, node_id b,
                        node_id c, nf_location location);
/* OP_LESS, OP_LESS_EQUAL or OP_EQUAL. */
node_id term_compare(struct term *term, enum op op, node_id a, node_id b, nf_location location);
node_id term_truth(struct term *term, bool value);
/* 1 or 0 if the test is a constant, else -1. */
int term_known_truth(const struct term *term, node_id test);
node_id term_not(struct term *term, node_id test);
/* OP_AND or OP_OR. */
node_id term_logic(struct term *term, enum op op, node_id a, node_id b);
/* A test that is stable if both are; either may be absent. */
node_id term_both(struct term *term, node_id a, node_id b);
node_id term_select(struct term *term, node_id test, node_id a, node_id b, nf_location location);
node_id term_any(struct term *term, node_id a, node_id b, node_id test, nf_location location);

#endif
