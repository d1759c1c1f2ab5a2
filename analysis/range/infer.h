/* The range analysis as a pass that can be run again and again, on one box after another. */
#ifndef NUMFUZZ_RANGE_INFER_H
#define NUMFUZZ_RANGE_INFER_H

#include "analysis/range/range.h"
#include "analysis/range/rules/pass.h"

/* It takes all its memory from the term's arena here, and none later. */
struct range_pass *range_pass_new(const struct term *term);
void range_pass_run(struct range_pass *pass, const struct cone *cone);
/* Whether the last run found every guard stable. */
bool range_pass_guards_hold(const struct range_pass *pass);
/* Writes the cone's nodes in the form that other passes read. */
void range_pass_publish(const struct range_pass *pass, const struct cone *cone,
                        struct node_range *ranges);
/* Whether the work on this term only ever takes fresh memory, so that it may be given back. */
bool range_pass_is_releasable(const struct term *term);

#endif
