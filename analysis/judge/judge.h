/* Judging: bounds against claims, as findings. Shared by the files of this folder. */
#ifndef NUMFUZZ_JUDGE_H
#define NUMFUZZ_JUDGE_H

#include "analysis/backward/backward.h"
#include "analysis/forward/blame.h"
#include "analysis/lower/lower.h"
#include "analysis/bisect/bisect.h"

/* The function in one case of its integer arguments, and what has been worked out about it. */
struct instance {
  struct lowered lowered;
  struct term *term;
  const struct node_range *ranges;
  const uint8_t *underflow_signs;
  struct forward *forward[2];    /* Without ranges, and with. */
  struct backward *backward;     /* For the declared linear parameters. */
  const struct reason *unmet[2]; /* See obligations_unmet: without underflow, and with. */
};

/* Cases that together cover all admitted arguments, unless `failure.key` is set. */
struct cases {
  LIST(struct instance) list;
  struct reason failure;
};

/* One question about the results of one format, in one case. */
struct task;
/* Improves the task's bound if it can. True if no later pass is to be tried. */
typedef bool measure_pass(struct task *task);

struct judge {
  struct arena *arena; /* For the work; findings go in `out`. */
  struct arena *out;
  const struct ir_host *host;
  const struct nf_options *options;
  struct ir_function *function;
  const struct nf_contract *contract;
  struct machine *machine;
  struct symbols *symbols;
  struct nf_findings *findings;
  bool strict;
  measure_pass *const *passes; /* In the order to try them, up to a null. */
  struct cases cases;
  struct cases *unrolled; /* The same with bounded loops unrolled, once that has been tried. */
  LIST(struct instance *) instances; /* Of every lowering: a proof may rest on any of them. */
};

/* What a claim bounds. An enum nf_error_kind converts to it. */
enum quantity {
  QUANTITY_FORWARD = NF_FORWARD,
  QUANTITY_TERMWISE = NF_TERMWISE,
  QUANTITY_ABSOLUTE = NF_ABSOLUTE,
  QUANTITY_SENSITIVITY = NF_ERROR_KINDS,
  QUANTITY_BACKWARD,
  QUANTITY_COMPOSABLE, /* Zero or infinite. */
  QUANTITY_RETURNS     /* A range, and so never measured. */
};

/* Whether it is an enum nf_error_kind: how far the results are from the ideal ones. */
static inline bool quantity_is_error(enum quantity quantity)
{
  switch (quantity) {
  case QUANTITY_FORWARD:
  case QUANTITY_TERMWISE:
  case QUANTITY_ABSOLUTE: return true;
  case QUANTITY_SENSITIVITY:
  case QUANTITY_BACKWARD:
  case QUANTITY_COMPOSABLE:
  case QUANTITY_RETURNS: break;
  }
  return false;
}

/* Whether a forward grade bounds it. */
static inline bool quantity_is_relative(enum quantity quantity)
{
  return quantity == QUANTITY_FORWARD || quantity == QUANTITY_TERMWISE;
}

enum { ALL_RESULTS = -2 };

struct question {
  enum quantity quantity;
  int parameter; /* The output, or ALL_RESULTS; for a sensitivity or a move, the input. */
  const struct nf_expression *declared; /* Null to ask for the best bound. */
};

/* A bound on the results of one format, in one case. */
struct measure {
  struct instance *instance;
  struct grade grade;
  double unit;
  bool holds;                    /* It is within what is declared. */
  node_id worst;                 /* The result that sets it. */
  const struct forward *forward; /* That gave it, or lost it. */
  struct reason reason;          /* Why it is infinite, if `forward` does not tell. */
  struct share_list shares;
};

struct measures {
  struct measure *items;
  size_t count, capacity;
};

/* Why a claim that has no bound to show is not proved. */
struct shortfall {
  struct reason reason;
  struct instance *instance; /* Null unless a result may leave its declared range: */
  node_id result;
  double range[2];
};

struct claim {
  enum quantity kind;
  int parameter;
  struct nf_claim declared;
  size_t finding;                  /* Its index among the findings. */
  const struct measures *measures; /* Once they are taken. */
  struct nf_bound bound;           /* That they give, if the claim is of one. */
  struct shortfall shortfall;
};

struct claims {
  struct claim *items;
  size_t count, capacity;
};

/* cases.c */
struct cases cases_lower(struct judge *judge, bool unroll_bounded);
/* One case again, with the values of the symbol from zero to `last` each on its own. */
struct cases cases_refine(struct judge *judge, const struct facts *facts, symbol_id symbol,
                          wide last);
/* Null if unrolling would change nothing, or failed. */
struct cases *cases_unrolled(struct judge *judge);
/* Null if the term is too large. */
const struct node_range *instance_ranges(struct instance *instance);
struct forward *instance_forward(struct instance *instance, bool with_ranges, bool termwise);
bool instance_is_small(const struct instance *instance);

/* measure.c */
measure_pass measure_obligations, measure_strictly, measure_by_grades, measure_by_ranges,
    measure_by_bisection, measure_by_backward;
struct measures measure_all(struct judge *judge, struct cases *cases, struct question question);
/* The one that is furthest from holding, or else the largest; null if there are none. */
struct measure *measures_worst(struct measures measures);
bool question_covers(struct question question, const struct result *result);
double parameter_unit(const struct judge *judge, int parameter);
struct backward_goal *backward_goals(struct judge *judge, const struct term *term);
/* Why the claims may fail in runs that raise an exception; no key if none can. */
struct reason strict_obstacle(struct instance *instance, bool underflow);

/* retry.c */
/* The measures of each of some claims, all on the same cases: ones in which all the claims hold, if
   some way to lower the function gives such. */
struct measures *measure_claims(struct judge *judge, const struct question *questions,
                                size_t count);

/* compare.c */
bool grade_within(struct judge *judge, const struct term *term, struct grade grade,
                  const struct nf_expression *declared, double unit);
/* The first value of a parameter at which the grade may pass the declared bound; no symbol if that
   cannot be said. */
struct breach {
  symbol_id symbol;
  wide value;
  wide last; /* No greater value does. */
};
struct breach first_breach(struct judge *judge, const struct measure *measure,
                           const struct nf_expression *declared);
/* The declared bound in a case that pins its parameters, rounded up; infinite if it is not known.
 */
double declared_value(struct judge *judge, const struct term *term,
                      const struct nf_expression *declared, double unit);

/* spell.c */
/* Rounded up to a few digits. */
const char *spell_number(struct arena *arena, double value);
/* In u, or as a plain number. */
const char *spell_error(struct arena *arena, double value, double unit, bool in_units);
/* One bound that covers all the measures. */
struct nf_bound spell_bound(struct judge *judge, struct measures measures, enum quantity quantity);

/* explain.c */
void note_add(struct judge *judge, struct nf_finding *finding, nf_location location,
              const char *format, ...) __attribute__((format(printf, 4, 5)));
/* Why an infinite measure is. */
struct reason explain_loss(struct judge *judge, const struct measure *measure,
                           enum quantity quantity);
struct share_list explain_shares(struct measure *measure, enum quantity quantity);
/* Adds the notes of an error claim that is not proved. */
void explain_failure(struct judge *judge, struct nf_finding *finding, struct measure *measure,
                     struct question question);
void explain_remedies(struct judge *judge, struct nf_finding *finding, struct question question);

/* refute.c: these search for an input that breaks the claim, and note what they find. */
void refute_error(struct judge *judge, struct nf_finding *finding, struct measures measures,
                  struct question question);
void refute_range(struct judge *judge, struct nf_finding *finding, const struct term *term,
                  node_id result);

/* obligations.c: the callees' preconditions. */
/* Makes a finding of each that may not hold. */
void obligations_report(struct judge *judge, struct instance *instance);
/* One on which the bounds rest, and that may not hold; no key if all do. Runs that underflow count
   if `underflow` or a claim of the function says so. */
struct reason obligations_unmet(struct judge *judge, struct instance *instance, bool underflow);
bool result_within(struct instance *instance, node_id node, const struct nf_range *range,
                   bool underflow, double found[2]);

/* claims.c */
/* Lists every claim as not proved, so that none is lost if the analysis cannot finish. */
struct claims claims_list(struct judge *judge);
/* The work that they share: the callees' preconditions, and the one backward solution. */
void claims_prepare(struct judge *judge, struct claims claims);
bool claim_prove(struct judge *judge, struct claim *claim);
/* For one that is not proved, in this order: its notes, a counterexample, and its warning. */
void claim_explain(struct judge *judge, const struct claim *claim);
void claim_refute(struct judge *judge, const struct claim *claim);
void claim_warn(struct judge *judge, const struct claim *claim);
/* One attribute on a function stands for a claim on each parameter, and warns once. */
void claims_warn_once(struct judge *judge, struct claims claims);

/* infer.c */
void infer_bounds(struct judge *judge);
void infer_note(struct judge *judge);
/* For the report, unless it has shares already. */
void shares_record(struct judge *judge, struct measure *measure, enum quantity quantity);
/* assumptions.c */
void assumptions_list(struct judge *judge);
void assumptions_note_overflow(struct judge *judge);
/* dump.c */
const char *dump_types(struct judge *judge);

#endif
