/* Lowering: a partial evaluator that runs a function's integers, addresses, memory and visible
   calls away, and leaves a term. */
#ifndef NUMFUZZ_LOWER_H
#define NUMFUZZ_LOWER_H

#include "analysis/bound/form.h"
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

struct machine *machine_new(struct arena *arena, struct arena *scratch, const struct ir_host *host,
                            const struct nf_options *options, struct ir_function *function,
                            const struct nf_contract *contract);
struct symbols *machine_symbols(struct machine *machine);
enum nf_rounding machine_rounding(const struct machine *machine);
/* The words of the function's own contract. */
struct vocabulary machine_vocabulary(struct machine *machine, double unit);
/* What its `numfuzz_requires` say. */
const struct facts *machine_requirements(struct machine *machine);

struct lowered lower(struct machine *machine, struct lower_plan plan);

/* The format of the first floating-point number in the type, or behind it; false if none. */
bool layout_find_format(const struct ir_type *type, enum nf_format *format);

#endif
