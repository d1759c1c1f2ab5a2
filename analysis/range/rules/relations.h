/* What intervals miss because two operands are related. */
#ifndef NUMFUZZ_RELATIONS_H
#define NUMFUZZ_RELATIONS_H

#include "analysis/range/rules/pass.h"

bool same_number(const struct term *term, node_id a, node_id b);
/* These narrow the node's intervals before it is rounded, and the first may find it exact. */
void relate_difference(struct range_pass *pass, node_id id);
void relate_quotient(struct range_pass *pass, node_id id);

#endif
