/* The state of one pass of the range rules over a term, with the inputs in a box. The proofs are in
   docs/rules/ranges.md and docs/rules/absolute.md. */
#ifndef NUMFUZZ_RANGE_PASS_H
#define NUMFUZZ_RANGE_PASS_H

#include "analysis/range/rules/enclosure.h"

/* Some nodes in rising order, along with all that they use. */
struct cone {
  const node_id *nodes;
  size_t count;
};

/* [slices] */
struct slicing {
  uint32_t *index;         /* By node: one more than its place in `joins`, or zero. */
  struct enclosure *joins; /* Over all the slices. */
};

struct range_pass {
  const struct term *term;
  struct enclosure *values;
  /* Null, or for each input and integer node the part of its range that the box holds. */
  struct interval *box;
  bool finite_formats; /* No computed value is taken to pass the largest of its format. */
  bool conditions;     /* The weights of library functions are wanted. */
  bool ranged;         /* Some input has a declared range. */
  uint64_t steps;      /* Work so far, in nodes. */

  const struct cone *cone;
  size_t position;
  uint64_t first_step;
  struct factored *factored;          /* See factors.c. */
  struct acceleration *accelerations; /* See loops/. */
  struct undo_log *undo;              /* See jump.c. */
  struct slicing *slicing;            /* Or null. */
  struct images *images;              /* See libm/. */
};

/* Makes the node's enclosure from those of its operands. */
void range_visit(struct range_pass *pass, node_id id);
/* What a carry holds in the first iteration. */
struct enclosure carry_first_value(const struct range_pass *pass, const struct node *carry);
struct interval integer_range(const struct integer *integer);

/* Whether the node may depend on what an operand was in any iteration, and not just in this one. */
static inline bool node_spans_iterations(const struct node *node)
{
  return op_row(node->op)->spans_iterations;
}

#endif
