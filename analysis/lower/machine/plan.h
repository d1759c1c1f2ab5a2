/* What one lowering is asked to do, and what comes of it. */
#ifndef NUMFUZZ_LOWER_PLAN_H
#define NUMFUZZ_LOWER_PLAN_H

#include "analysis/term/term.h"

/* Lowers one function, as often as its cases need. Symbols keep their meaning from one to the next.
 */
struct machine;

struct lower_plan {
  const struct facts *facts; /* The case of the integer arguments. */
  uint64_t max_ops;
  bool may_split;      /* It may ask for the case to be split. */
  bool unroll_bounded; /* Unroll a loop whose count has a small limit, rather than summarise it. */
  bool summarise_long; /* Summarise every fixed loop but the shortest. */
};

/* An integer precondition of a callee that could not be established. */
struct unmet {
  const char *callee, *condition;
  bool relied_on; /* As for an obligation. */
  nf_location location;
};

/* Exactly one of `term`, `split` and `failure.key` is set. */
struct lowered {
  struct term *term;
  const struct poly *split; /* Lower again where this is at least zero, and where it is not. */
  struct reason failure;
  uint64_t steps;
  bool has_loop;        /* It met one, of any kind. */
  bool out_of_budget;   /* That is the failure. */
  nf_location too_long; /* A fixed loop that was summarised because of its length. */
  bool assumes_no_alias, assumes_positive;
  LIST(struct unmet) unmet;
};

enum nf_rounding machine_rounding(const struct machine *machine);

#endif
