/* What rounding to a format does to a value. */
#ifndef NUMFUZZ_RANGE_ROUNDING_H
#define NUMFUZZ_RANGE_ROUNDING_H

#include "analysis/range/rules/pass.h"

/* Rounds a value whose computed interval, bits and envelope are those of the exact result, which
   if not zero is at least `least`. */
void round_value(struct range_pass *pass, node_id id, double least);
/* [late-rounding] A function's result may stay in a register, or be a product that GCC sees. Marks
   it so, and returns the bits that all its forms have. */
struct bits mark_late_result(struct range_pass *pass, node_id id);
/* The most that an underflow costs. */
double underflow_cost(const struct term *term, enum nf_format format);
/* For a value that no rounding made. Where subnormal operands are read as zero, the computed run
   may see zero in its place. */
void flush_operand(const struct range_pass *pass, struct enclosure *value, enum nf_format format);
/* Notes an overflow if the computed interval reaches one. */
void check_overflow(struct range_pass *pass, node_id id);

#endif
