/* Whether two bounds are written alike. */
#ifndef NUMFUZZ_BOUND_SAME_H
#define NUMFUZZ_BOUND_SAME_H

#include "analysis/interface/contract.h"

/* Names with no type are told apart by their text. */
bool name_same(const struct nf_name *a, const struct nf_name *b);
/* Whether they are the same, but for the spelling of numbers and names and the order of operands
   that commute. */
bool bound_same(const struct nf_expression *a, const struct nf_expression *b);

#endif
