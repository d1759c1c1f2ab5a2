/* How far one point is from breaking a claim. Each figure is rigorous: it is a lower limit under
   every evaluation that the computed run stands for. */
#ifndef NUMFUZZ_TRIAL_H
#define NUMFUZZ_TRIAL_H

#include "analysis/search/run.h"

struct trial_claim {
  bool is_range; /* The value lies in [low, high]. Otherwise its error is of this kind: */
  enum nf_error_kind kind;
  double low, high;
  unsigned covered; /* The enum run_exception that a run may raise, and still count. */
};

/* The score of a point that does not count. */
#define NO_SCORE (-INFINITY)

struct trial {
  const struct program *program;
  struct trial_claim claim;
  struct work work;
  struct point_run *computed;
  struct point_run *ideals[2]; /* The second is finer, for points that the first leaves open. */
  /* Of the last point that got a score. */
  struct span *result;
  const struct step_state *ideal;
};

enum confirmation {
  TRIAL_CONFIRMED,
  TRIAL_UNCHECKED, /* Nothing is known against the point. */
  TRIAL_REJECTED
};

struct trial *trial_new(const struct program *program, struct trial_claim claim, uint64_t limit);
/* The error of one target as the claim measures it, or how far it is outside the range. It is
   negative by the margin that is left, where there is one. Only the target and the conditions are
   run. With `finely` the ideal value gets all the precision there is. */
double trial_score(struct trial *trial, const struct input_point *point, size_t target,
                   bool finely);
/* Whether the proof would cover the rest of the run that was scored last. */
enum confirmation trial_confirm(struct trial *trial);

#endif
