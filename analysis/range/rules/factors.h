/* Ideal values as products of powers of earlier values, so that common factors can cancel. */
#ifndef NUMFUZZ_FACTORS_H
#define NUMFUZZ_FACTORS_H

#include "analysis/range/rules/pass.h"

struct factored *factors_new(const struct term *term);
/* The node is its own only factor. */
void factors_reset(struct range_pass *pass, node_id id);
void factors_constant(struct range_pass *pass, node_id id);
/* The node is `from` times a number in `scale`. */
void factors_inherit(struct range_pass *pass, node_id id, node_id from, struct interval scale);
/* These narrow the node's ideal interval, and the second also sets its weights. */
void factors_product(struct range_pass *pass, node_id id);
void factors_sum(struct range_pass *pass, node_id id, struct interval first,
                 struct interval second);

#endif
