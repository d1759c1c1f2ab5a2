/* A rule for each operation; visit.c chooses among them. */
#ifndef NUMFUZZ_RANGE_RULES_H
#define NUMFUZZ_RANGE_RULES_H

#include "analysis/range/rules/pass.h"

/* Each fills in a value that starts as enclosure_nothing. */
void rule_constant(struct range_pass *pass, node_id id);
void rule_input(struct range_pass *pass, node_id id);
void rule_integer(struct range_pass *pass, node_id id);
void rule_call(struct range_pass *pass, node_id id);
void rule_sum(struct range_pass *pass, node_id id);
void rule_product(struct range_pass *pass, node_id id);
void rule_quotient(struct range_pass *pass, node_id id);
void rule_root(struct range_pass *pass, node_id id);
void rule_convert(struct range_pass *pass, node_id id);
void rule_sign(struct range_pass *pass, node_id id);
void rule_extremum(struct range_pass *pass, node_id id);
void rule_select(struct range_pass *pass, node_id id);
void rule_any(struct range_pass *pass, node_id id);
void rule_refine(struct range_pass *pass, node_id id);
void rule_test(struct range_pass *pass, node_id id);
void rule_library(struct range_pass *pass, node_id id);
void rule_stepwise(struct range_pass *pass, node_id id);
/* This one adds to what the carry holds already. */
void rule_carry(struct range_pass *pass, node_id id);

/* Whether its ideal value is a number of its format, the same as the computed one. */
bool is_exact_input(const struct term *term, node_id id);
/* Where operand 0 or 1 of a library function lies in either run. */
struct interval library_operand(const struct range_pass *pass, const struct node *node,
                                int operand);

#endif
