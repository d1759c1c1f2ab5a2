/* Each claim of a contract, and its verdict. */
#include "analysis/judge/judge.h"
#include <stdlib.h>

struct wording {
  const char *attribute, *tag, *noun, *lack;
};

static struct wording wording_of(enum quantity kind)
{
  switch (kind) {
  case QUANTITY_FORWARD:
    return (struct wording){ "numfuzz_grade", "numfuzz-grade", "rounding error",
                             "has no relative bound" };
  case QUANTITY_TERMWISE:
    return (struct wording){ "numfuzz_termwise", "numfuzz-termwise", "termwise error",
                             "has no bound" };
  case QUANTITY_ABSOLUTE:
    return (struct wording){ "numfuzz_absolute", "numfuzz-absolute", "absolute error",
                             "has no bound" };
  case QUANTITY_SENSITIVITY:
    return (struct wording){ "numfuzz_sensitivity", "numfuzz-sensitivity", "sensitivity",
                             "has no bound" };
  case QUANTITY_BACKWARD:
    return (struct wording){ "bean_linear", "numfuzz-backward", "backward error", "has no bound" };
  case QUANTITY_COMPOSABLE:
    return (struct wording){ "bean_composable", "numfuzz-composable", NULL, NULL };
  case QUANTITY_RETURNS:
    return (struct wording){ "numfuzz_returns", "numfuzz-returns", NULL, NULL };
  }
  abort();
}

static void add(struct arena *arena, struct claims *claims, enum quantity kind, int parameter,
                struct nf_claim declared)
{
  size_t finding = claims->count;
  if (declared.text)
    PUSH(arena, *claims, (struct claim){ kind, parameter, declared, .finding = finding });
}

static struct nf_finding *finding_of(struct judge *judge, const struct claim *claim)
{
  return &judge->findings->contracts.items[claim->finding];
}

static struct claims claims_of(struct judge *judge)
{
  struct arena *arena = judge->out;
  const struct nf_contract *contract = judge->contract;
  struct claims claims = { 0 };
  if (!contract)
    return claims;
  for (unsigned kind = 0; kind < NF_ERROR_KINDS; kind++)
    add(arena, &claims, kind, ALL_RESULTS, contract->errors[kind]);
  if (contract->returns.declared)
    add(arena, &claims, QUANTITY_RETURNS, ALL_RESULTS,
        (struct nf_claim){ arena_format(arena, "[%.15g, %.15g]",
                                        nf_real_down(contract->returns.low),
                                        nf_real_up(contract->returns.high)),
                           NULL, contract->returns.location });
  for (int i = 0; (size_t)i < judge->function->parameter_count; i++) {
    const struct nf_parameter *parameter = nf_contract_parameter(contract, (size_t)i);
    for (unsigned kind = 0; kind < NF_ERROR_KINDS; kind++)
      add(arena, &claims, kind, i, parameter->errors[kind]);
    add(arena, &claims, QUANTITY_SENSITIVITY, i, parameter->sensitivity);
    add(arena, &claims, QUANTITY_BACKWARD, i, parameter->linear);
  }
  add(arena, &claims, QUANTITY_COMPOSABLE, ALL_RESULTS, contract->composable);
  return claims;
}

struct claims claims_list(struct judge *judge)
{
  const struct ir_function *function = judge->function;
  struct claims claims = claims_of(judge);
  for (size_t i = 0; i < claims.count; i++) {
    const struct claim *claim = &claims.items[i];
    struct nf_finding finding = { wording_of(claim->kind).attribute,
                                  claim->parameter < 0
                                      ? function->name
                                      : function->parameters[claim->parameter].name,
                                  claim->declared.text,
                                  judge->contract->trusted ? NF_TRUSTED : NF_UNPROVED,
                                  wording_of(claim->kind).tag,
                                  .location = function->location };
    if (!judge->contract->trusted)
      finding.message = arena_format(judge->out,
                                     "%s of '%s' is not proved: the analysis reached its limit of "
                                     "memory; lower max-ops, or split the function",
                                     finding.attribute, function->name);
    PUSH(judge->out, judge->findings->contracts, finding);
  }
  return claims;
}

static void conclude(struct judge *judge, struct nf_finding *finding, const char *inferred)
{
  const char *declared = *finding->declared
                             ? arena_format(judge->arena, "%s is declared", finding->declared)
                             : arena_format(judge->arena, "%s is declared", finding->attribute);
  finding->message = arena_format(judge->out, "%s; %s (%s)", inferred, declared,
                                  finding->verdict == NF_REFUTED ? "shown false" : "not proved");
}

static const char *subject_of(struct judge *judge, const struct claim *claim)
{
  const char *noun = wording_of(claim->kind).noun, *function = judge->function->name;
  if (claim->parameter < 0)
    return arena_format(judge->arena, "%s of '%s'", noun, function);
  const char *parameter = judge->function->parameters[claim->parameter].name;
  if (claim->kind == QUANTITY_SENSITIVITY)
    return arena_format(judge->arena, "%s of '%s' to '%s'", noun, function, parameter);
  return arena_format(judge->arena, "%s of '%s' in '%s'", noun, parameter, function);
}

static void record(struct judge *judge, const struct claim *claim, struct nf_bound bound,
                   struct measure *worst)
{
  struct nf_findings *findings = judge->findings;
  if (claim->kind == QUANTITY_SENSITIVITY)
    findings->parameters[claim->parameter].sensitivity = bound;
  else if (claim->kind == QUANTITY_BACKWARD)
    findings->parameters[claim->parameter].backward = bound;
  else if (claim->parameter == ALL_RESULTS)
    findings->errors[claim->kind] = bound;
  if (worst && quantity_is_error(claim->kind))
    shares_record(judge, worst, claim->kind);
}

static void note_breach(struct judge *judge, struct nf_finding *finding, struct measures measures,
                        const struct nf_expression *declared)
{
  struct breach first = { 0 };
  for (size_t i = 0; i < measures.count; i++) {
    const struct measure *measure = &measures.items[i];
    struct breach own = measure->holds || !grade_is_finite(measure->grade)
                            ? first
                            : first_breach(judge, measure, declared);
    if (!first.symbol || (own.symbol == first.symbol && own.value < first.value))
      first = own;
  }
  struct vocabulary words = machine_vocabulary(judge->machine, measures.items[0].unit);
  double down, up;
  if (first.symbol)
    note_add(judge, finding, 0, "the inferred bound first passes the declared one at %s = %lld",
             symbol_at(judge->symbols, first.symbol)->name, (long long)first.value);
  else if (!bound_constant(declared, words.unit, &down, &up) && !bound_form(&words, declared).count)
    note_add(judge, finding, 0,
             "a declared bound can only be decided if it is a polynomial in the parameters, or a "
             "minimum or maximum of such");
}

static struct question question_of(const struct claim *claim)
{
  return (struct question){ claim->kind, claim->parameter, claim->declared.bound };
}

static bool is_backward(const struct claim *claim)
{
  return claim->kind == QUANTITY_BACKWARD || claim->kind == QUANTITY_COMPOSABLE;
}

/* [backward-together] */
static void measure_backward_claims(struct judge *judge, struct claims claims)
{
  LIST(struct question) questions = { 0 };
  for (size_t i = 0; i < claims.count; i++)
    if (is_backward(&claims.items[i]))
      PUSH(judge->arena, questions, question_of(&claims.items[i]));
  if (!questions.count)
    return;
  const struct measures *measures = measure_claims(judge, questions.items, questions.count);
  for (size_t i = 0; i < claims.count; i++)
    if (is_backward(&claims.items[i]))
      claims.items[i].measures = measures++;
}

void claims_prepare(struct judge *judge, struct claims claims)
{
  for (size_t i = 0; claims.count && i < judge->cases.list.count; i++)
    obligations_report(judge, &judge->cases.list.items[i]);
  measure_backward_claims(judge, claims);
}

static bool bound_holds(struct judge *judge, struct claim *claim)
{
  struct question question = question_of(claim);
  if (!claim->measures)
    claim->measures = measure_claims(judge, &question, 1);
  struct measure *worst = measures_worst(*claim->measures);
  claim->bound = spell_bound(judge, *claim->measures, question.quantity);
  record(judge, claim, claim->bound, worst);
  return worst && worst->holds;
}

static bool returns_within(struct judge *judge, struct cases *cases, struct shortfall *shortfall)
{
  struct reason reason = cases->failure;
  for (size_t i = 0; i < cases->list.count && !reason.key; i++) {
    struct instance *instance = &cases->list.items[i];
    const struct term *term = instance->term;
    reason = obligations_unmet(judge, instance, false);
    if (!reason.key && judge->strict)
      reason = strict_obstacle(instance, false);
    for (size_t j = 0; j < term->results.count && !reason.key; j++) {
      const struct result *result = &term->results.items[j];
      if (result->parameter >= 0 || result_within(instance, result->node, &judge->contract->returns,
                                                  judge->strict, shortfall->range))
        continue;
      shortfall->instance = instance;
      shortfall->result = result->node;
      return false;
    }
  }
  shortfall->reason = reason;
  return !reason.key;
}

static bool is_composable(struct judge *judge, struct claim *claim)
{
  const struct measure *worst = measures_worst(*claim->measures);
  claim->shortfall.reason = worst && !worst->holds ? worst->reason : judge->cases.failure;
  return !claim->shortfall.reason.key;
}

static bool claim_holds(struct judge *judge, struct claim *claim)
{
  switch (claim->kind) {
  case QUANTITY_FORWARD:
  case QUANTITY_TERMWISE:
  case QUANTITY_ABSOLUTE:
  case QUANTITY_SENSITIVITY:
  case QUANTITY_BACKWARD: return bound_holds(judge, claim);
  case QUANTITY_COMPOSABLE: return is_composable(judge, claim);
  case QUANTITY_RETURNS:
    return returns_within(judge, &judge->cases, &claim->shortfall) ||
           (cases_unrolled(judge) &&
            returns_within(judge, judge->unrolled, &(struct shortfall){ 0 }));
  }
  return false;
}

bool claim_prove(struct judge *judge, struct claim *claim)
{
  if (!claim_holds(judge, claim))
    return false;
  struct nf_finding *finding = finding_of(judge, claim);
  finding->verdict = NF_PROVED;
  finding->message = NULL;
  return true;
}

/* Whether a claim of a bound has no result to speak of. */
static bool is_vacuous(const struct claim *claim)
{
  return !claim->measures->count && !claim->bound.reason;
}

void claim_explain(struct judge *judge, const struct claim *claim)
{
  if (!claim->bound.text || is_vacuous(claim))
    return;
  struct nf_finding *finding = finding_of(judge, claim);
  struct question question = question_of(claim);
  struct measures measures = *claim->measures;
  struct measure *worst = measures_worst(measures);
  struct nf_bound bound = claim->bound;
  if (!worst || (bound.reason && grade_is_finite(worst->grade)))
    note_add(judge, finding, bound.location, "%s", bound.detail);
  if (worst) {
    if (!bound.reason && question.declared)
      note_breach(judge, finding, measures, question.declared);
    explain_failure(judge, finding, worst, question);
  }
}

void claim_refute(struct judge *judge, const struct claim *claim)
{
  struct nf_finding *finding = finding_of(judge, claim);
  if (claim->shortfall.instance)
    refute_range(judge, finding, claim->shortfall.instance->term, claim->shortfall.result);
  else if (quantity_is_error(claim->kind) && !is_vacuous(claim))
    refute_error(judge, finding, *claim->measures, question_of(claim));
}

static void warn_of_bound(struct judge *judge, const struct claim *claim,
                          struct nf_finding *finding)
{
  const char *subject = subject_of(judge, claim);
  struct nf_bound bound = claim->bound;
  if (is_vacuous(claim)) {
    conclude(judge, finding,
             arena_format(
                 judge->arena, "%s means nothing, as no floating-point result is %s", subject,
                 claim->parameter >= 0 && quantity_is_error(claim->kind) ? "written through it"
                                                                         : "returned or written"));
    return;
  }
  if (claim->measures->count && bound.reason)
    explain_remedies(judge, finding, question_of(claim));
  conclude(judge, finding,
           bound.reason ? arena_format(judge->arena, "%s %s", subject, wording_of(claim->kind).lack)
                        : arena_format(judge->arena, "%s may reach %s", subject, bound.text));
}

static void fail(struct judge *judge, struct nf_finding *finding, struct reason reason,
                 const char *inferred)
{
  if (reason.key)
    note_add(judge, finding, reason.location, "%s", reason.text);
  conclude(judge, finding, inferred);
}

static void warn_of_range(struct judge *judge, const struct shortfall *shortfall,
                          struct nf_finding *finding)
{
  const char *name = judge->function->name;
  if (!shortfall->instance) {
    fail(judge, finding, shortfall->reason,
         arena_format(judge->arena, "the result of '%s' has no known range", name));
    return;
  }
  const struct term *term = shortfall->instance->term;
  const struct forward *forward = instance_forward(shortfall->instance, false, false);
  const struct node *lost =
      term_node(term, forward_find_loss(forward, shortfall->result, false).node);
  fail(judge, finding, lost->op == OP_OPAQUE ? term->reasons.items[lost->a] : shortfall->reason,
       arena_format(judge->arena, "the result of '%s' may lie anywhere in [%g, %g]", name,
                    shortfall->range[0], shortfall->range[1]));
}

void claim_warn(struct judge *judge, const struct claim *claim)
{
  struct nf_finding *finding = finding_of(judge, claim);
  switch (claim->kind) {
  case QUANTITY_FORWARD:
  case QUANTITY_TERMWISE:
  case QUANTITY_ABSOLUTE:
  case QUANTITY_SENSITIVITY:
  case QUANTITY_BACKWARD: warn_of_bound(judge, claim, finding); break;
  case QUANTITY_COMPOSABLE:
    fail(judge, finding, claim->shortfall.reason,
         arena_format(judge->arena,
                      "the linear inputs of '%s' cannot take a change of its result one for one",
                      judge->function->name));
    break;
  case QUANTITY_RETURNS: warn_of_range(judge, &claim->shortfall, finding); break;
  }
}

void claims_warn_once(struct judge *judge, struct claims claims)
{
  struct nf_finding *findings = judge->findings->contracts.items;
  for (size_t i = 0; i < claims.count; i++)
    for (size_t j = 0; j < i && claims.items[i].kind == QUANTITY_BACKWARD; j++) {
      const struct nf_bound *bound =
          &judge->findings->parameters[claims.items[i].parameter].backward;
      if (claims.items[j].kind == QUANTITY_BACKWARD && findings[j].message &&
          (bound->reason || claims.items[j].declared.location == claims.items[i].declared.location))
        findings[i].message = NULL;
    }
}
