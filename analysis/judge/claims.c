/* Each claim of a contract, and its verdict. */
#include "analysis/judge/judge.h"
#include <stdlib.h>

/* By enum quantity, and then the claim that measures none. */
enum { CLAIM_RETURNS = QUANTITY_COMPOSABLE + 1 };

static const struct {
  const char *attribute, *tag, *noun, *lack;
} kinds[] = {
  { "numfuzz_grade", "numfuzz-grade", "rounding error", "has no relative bound" },
  { "numfuzz_termwise", "numfuzz-termwise", "termwise error", "has no bound" },
  { "numfuzz_absolute", "numfuzz-absolute", "absolute error", "has no bound" },
  { "numfuzz_sensitivity", "numfuzz-sensitivity", "sensitivity", "has no bound" },
  { "bean_linear", "numfuzz-backward", "backward error", "has no bound" },
  { "bean_composable", "numfuzz-composable", NULL, NULL },
  { "numfuzz_returns", "numfuzz-returns", NULL, NULL },
};

struct claim {
  unsigned kind;
  int parameter;
  struct nf_claim declared;
  const struct measures *measures; /* Once they are taken. */
};

struct claims {
  struct claim *items;
  size_t count, capacity;
};

static void add(struct arena *arena, struct claims *claims, unsigned kind, int parameter,
                struct nf_claim declared)
{
  if (declared.text)
    PUSH(arena, *claims, (struct claim){ kind, parameter, declared, NULL });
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
    add(arena, &claims, CLAIM_RETURNS, ALL_RESULTS,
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

void claims_list(struct judge *judge)
{
  const struct ir_function *function = judge->function;
  struct claims claims = claims_of(judge);
  for (size_t i = 0; i < claims.count; i++) {
    const struct claim *claim = &claims.items[i];
    struct nf_finding finding = { kinds[claim->kind].attribute,
                                  claim->parameter < 0
                                      ? function->name
                                      : function->parameters[claim->parameter].name,
                                  claim->declared.text,
                                  judge->contract->trusted ? NF_TRUSTED : NF_UNPROVED,
                                  kinds[claim->kind].tag,
                                  .location = function->location };
    if (!judge->contract->trusted)
      finding.message = arena_format(judge->out,
                                     "%s of '%s' is not proved: the analysis reached its limit of "
                                     "memory; lower max-ops, or split the function",
                                     finding.attribute, function->name);
    PUSH(judge->out, judge->findings->contracts, finding);
  }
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
  const char *noun = kinds[claim->kind].noun, *function = judge->function->name;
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
  if (worst && claim->kind <= QUANTITY_ABSOLUTE)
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
  else if (!declared_constant(declared, words.unit, &down, &up) &&
           !declared_form(&words, declared).count)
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

static void judge_bound(struct judge *judge, const struct claim *claim, struct nf_finding *finding)
{
  struct question question = question_of(claim);
  struct measures measures =
      *(claim->measures ? claim->measures : measure_claims(judge, &question, 1));
  struct measure *worst = measures_worst(measures);
  struct nf_bound bound = spell_bound(judge, measures, question.quantity);
  record(judge, claim, bound, worst);
  if (worst && worst->holds) {
    finding->verdict = NF_PROVED;
    finding->message = NULL;
    return;
  }
  const char *subject = subject_of(judge, claim);
  if (!worst && !bound.reason) {
    conclude(judge, finding,
             arena_format(judge->arena, "%s means nothing, as no floating-point result is %s",
                          subject,
                          claim->parameter >= 0 && claim->kind <= QUANTITY_ABSOLUTE
                              ? "written through it"
                              : "returned or written"));
    return;
  }
  if (!worst || (bound.reason && grade_is_finite(worst->grade)))
    note_add(judge, finding, bound.location, "%s", bound.detail);
  if (worst) {
    if (!bound.reason && question.declared)
      note_breach(judge, finding, measures, question.declared);
    explain_failure(judge, finding, worst, question);
  }
  if (claim->kind <= QUANTITY_ABSOLUTE)
    refute_error(judge, finding, measures, question);
  if (worst && bound.reason)
    explain_remedies(judge, finding, question);
  conclude(judge, finding,
           bound.reason ? arena_format(judge->arena, "%s %s", subject, kinds[claim->kind].lack)
                        : arena_format(judge->arena, "%s may reach %s", subject, bound.text));
}

static void fail(struct judge *judge, struct nf_finding *finding, struct reason reason,
                 const char *inferred)
{
  if (reason.key)
    note_add(judge, finding, reason.location, "%s", reason.text);
  conclude(judge, finding, inferred);
}

static bool returns_within(struct judge *judge, struct cases *cases, struct nf_finding *finding)
{
  struct reason reason = cases->failure;
  const char *name = judge->function->name;
  for (size_t i = 0; i < cases->list.count && !reason.key; i++) {
    struct instance *instance = &cases->list.items[i];
    const struct term *term = instance->term;
    reason = obligations_unmet(judge, instance, false);
    if (!reason.key && judge->strict)
      reason = strict_obstacle(instance, false);
    for (size_t j = 0; j < term->results.count && !reason.key; j++) {
      const struct result *result = &term->results.items[j];
      double found[2];
      if (result->parameter >= 0 ||
          node_within(instance, result->node, &judge->contract->returns, found))
        continue;
      if (!finding)
        return false;
      const struct forward *forward = instance_forward(instance, false, false);
      const struct node *lost =
          term_node(term, forward_find_loss(forward, result->node, false).node);
      refute_range(judge, finding, term, result->node);
      fail(judge, finding, lost->op == OP_OPAQUE ? term->reasons.items[lost->a] : reason,
           arena_format(judge->arena, "the result of '%s' may lie anywhere in [%g, %g]", name,
                        found[0], found[1]));
      return false;
    }
  }
  if (reason.key && finding)
    fail(judge, finding, reason,
         arena_format(judge->arena, "the result of '%s' has no known range", name));
  return !reason.key;
}

static bool is_composable(struct judge *judge, const struct claim *claim,
                          struct nf_finding *finding)
{
  const struct measure *worst = measures_worst(*claim->measures);
  struct reason reason = worst && !worst->holds ? worst->reason : judge->cases.failure;
  if (reason.key)
    fail(judge, finding, reason,
         arena_format(judge->arena,
                      "the linear inputs of '%s' cannot take a change of its result one for one",
                      judge->function->name));
  return !reason.key;
}

/* One attribute on a function stands for a claim on each parameter, and warns once. */
static void warn_once(struct judge *judge, struct claims claims)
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

void claims_judge(struct judge *judge)
{
  struct claims claims = claims_of(judge);
  for (size_t i = 0; claims.count && i < judge->cases.list.count; i++)
    obligations_report(judge, &judge->cases.list.items[i]);
  measure_backward_claims(judge, claims);
  for (size_t i = 0; i < claims.count; i++) {
    struct nf_finding *finding = &judge->findings->contracts.items[i];
    unsigned kind = claims.items[i].kind;
    bool holds = false;
    if (kind == QUANTITY_COMPOSABLE)
      holds = is_composable(judge, &claims.items[i], finding);
    else if (kind == CLAIM_RETURNS)
      holds = returns_within(judge, &judge->cases, NULL) ||
              (cases_unrolled(judge) && returns_within(judge, judge->unrolled, NULL)) ||
              returns_within(judge, &judge->cases, finding);
    else
      judge_bound(judge, &claims.items[i], finding);
    if (holds) {
      finding->verdict = NF_PROVED;
      finding->message = NULL;
    }
  }
  warn_once(judge, claims);
}
