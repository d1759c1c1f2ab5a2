/* One run of the forward rules over a term, shared by the files of this folder. */
#ifndef NUMFUZZ_FORWARD_PASS_H
#define NUMFUZZ_FORWARD_PASS_H

#include "analysis/forward/forward.h"

enum lane { LANE_ABOVE, LANE_BELOW, LANE_TERMWISE, LANE_COUNT };

/* What a node is in this iteration, beyond what its signs say of all. */
enum presence { IS_PRESENT, IS_ZERO, IS_POWER_OF_TWO, IS_ABSENT };

static inline enum presence presence_of_either(enum presence a, enum presence b)
{
  return a == b || b == IS_ABSENT ? a : a == IS_ABSENT ? b : IS_PRESENT;
}

struct forward_pass {
  struct forward result;
  struct grades *grades;
  struct grade *lanes[LANE_COUNT];
  enum lane active[LANE_COUNT]; /* The lanes with arrays of their own. */
  unsigned active_count;
  enum nf_rounding direction; /* The term's mode, as far as the machine code keeps to it. */
  uint8_t *presence;
  int moved; /* The parameter whose sensitivity is sought, or -1. */
  const struct poly *assumed[LIMIT_LOOP_NESTING]; /* Of the counters of the loops around. */
  unsigned depth;
  uint64_t visits;
};

/* rules.c */
void forward_visit(struct forward_pass *pass, node_id id);
/* induction.c */
void forward_visit_span(struct forward_pass *pass, node_id begin, node_id end);
bool *forward_find_outliving(const struct term *term);

#endif
