/* [loop-acceleration] How far one pass through a loop's body can move each variable that it adds
 * to. */
#ifndef NUMFUZZ_ACCELERATION_H
#define NUMFUZZ_ACCELERATION_H

#include "analysis/range/rules/pass.h"

/* A value less the carry `base`, in each run, and how much larger its error may be. */
struct offset {
  node_id base; /* Zero if it is no carry plus something. */
  struct interval in[RUN_COUNT];
  double error;
};

struct acceleration {
  struct offset offset; /* From a carry of the loop that was measured last. */
  struct offset step;   /* For a carry: from one iteration to the next. */
};

/* The positions [begin, end) of the cone. */
struct loop_span {
  uint32_t loop;
  size_t begin, end;
};

static inline bool is_carry_of(const struct node *node, uint32_t loop)
{
  return node->op == OP_CARRY && node->c == loop;
}

/* Sets the step of each of the loop's carries, from the values of the last pass. */
void measure_steps(struct range_pass *pass, const struct loop_span *body);
/* The sum of any number of steps up to `count`. */
struct offset repeat_step(struct offset step, double count);

#endif
