/* Loops: values that hold in every iteration. */
#ifndef NUMFUZZ_FIXPOINT_H
#define NUMFUZZ_FIXPOINT_H

#include "analysis/range/rules/pass.h"

/* Null for a term without loops. */
struct acceleration *accelerations_new(const struct term *term);
/* Visits the positions [begin, end) of the cone, which hold whole loops. */
void range_visit_span(struct range_pass *pass, size_t begin, size_t end);

#endif
