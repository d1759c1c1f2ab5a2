/* [split] Branch and bound: the largest value of some measure over the inputs' ranges. */
#ifndef NUMFUZZ_BOXES_H
#define NUMFUZZ_BOXES_H

#include "analysis/range/infer.h"
#include "analysis/bisect/space.h"

/* One thing to measure. */
struct target {
  const node_id *nodes; /* What it depends on; the first is its subject. */
  size_t count;
  double bound;             /* What is known already. */
  struct input_space space; /* Made when it is first needed. */
};

struct maximiser {
  /* A limit over the box that the pass has just been run on. */
  double (*measure)(struct maximiser *maximiser, const struct target *target);
  void *context;
  struct range_pass *pass;
  struct target *targets;
  size_t target_count;
  double goal;     /* A bound at or below this is good enough. */
  bool persistent; /* A contract waits on it, so inputs without a range are split too. */
};

struct maximum {
  double bound;
  const struct target *target; /* The worst. The pass and the measure last ran on its worst box. */
};

/* There is at least one target. */
struct maximum maximise(struct maximiser *maximiser);

#endif
