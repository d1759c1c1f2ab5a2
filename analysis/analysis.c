/* The analysis of one function. `analyse` is the whole pipeline. */
#include "analysis/analysis.h"
#include "analysis/judge/judge.h"

/* Whether its type lets it return or write floating-point numbers. */
static bool may_have_results(const struct ir_function *function)
{
  enum nf_format format;
  bool found = layout_find_format(function->result, &format);
  for (size_t i = 0; i < function->parameter_count && !found; i++) {
    const struct ir_type *type = function->parameters[i].type;
    found = type->kind != IR_FLOAT && layout_find_format(type, &format);
  }
  return found;
}

static bool has_results(const struct cases *cases)
{
  for (size_t i = 0; i < cases->list.count; i++)
    if (cases->list.items[i].term->results.count)
      return true;
  return cases->failure.key != NO_REASON;
}

static void analyse(struct judge *judge, struct claims claims)
{
  /* Each bound is sought by these passes, cheapest first, until one proves it. Signs, grades,
     ranges and the backward solution are worked out when first wanted, and kept for the next bound.
   */
  static measure_pass *const passes[] = {
    measure_obligations,  /* The callees' preconditions. */
    measure_strictly,     /* Exceptions, under numfuzz_strict. */
    measure_by_grades,    /* forward/: signs, and NumFuzz's rules. */
    measure_by_ranges,    /* range/: intervals, and the same rules with them. */
    measure_by_bisection, /* range/: error terms, box by box. */
    measure_by_backward,  /* backward/: Bean's rules. */
    NULL
  };
  judge->passes = passes;
  judge->cases = cases_lower(judge, false); /* lower/: from the IR to terms. */
  judge->findings->has_results = has_results(&judge->cases);
  claims_prepare(judge, claims);
  for (size_t i = 0; i < claims.count; i++) {
    struct claim *claim = &claims.items[i];
    if (claim_prove(judge, claim)) /* By the passes; failing that, on other lowerings. */
      continue;
    claim_explain(judge, claim);
    claim_refute(judge, claim); /* search/: an input that breaks it. */
    claim_warn(judge, claim);
  }
  claims_warn_once(judge, claims);
}

/* What is wanted beside the verdicts. */
static void describe(struct judge *judge)
{
  const struct nf_options *options = judge->options;
  struct nf_findings *findings = judge->findings;
  if ((options->infer || options->dump) && findings->has_results)
    infer_bounds(judge);
  if (options->infer && findings->has_results)
    infer_note(judge);
  if (nf_contract_claims(judge->contract))
    assumptions_note_overflow(judge);
  if (options->report)
    assumptions_list(judge);
  if (options->dump)
    findings->dump = dump_types(judge);
}

static void analyse_if_wanted(struct judge *judge, struct arena *scratch)
{
  struct claims claims = claims_list(judge);
  if ((judge->contract && judge->contract->trusted) ||
      (!nf_contract_claims(judge->contract) && !may_have_results(judge->function)))
    return;
  judge->findings->has_results = true;
  judge->machine = machine_new(judge->arena, scratch, judge->host, judge->options, judge->function,
                               judge->contract);
  judge->symbols = machine_symbols(judge->machine);
  analyse(judge, claims);
  describe(judge);
}

static void analyse_within_memory(struct judge *judge, struct arena *scratch)
{
  jmp_buf exhausted;
  jmp_buf *outer = judge->out->escape;
  judge->arena->escape = judge->out->escape = scratch->escape = &exhausted;
  if (!setjmp(exhausted))
    analyse_if_wanted(judge, scratch);
  judge->out->escape = outer;
  judge->arena->escape = scratch->escape = NULL;
}

struct nf_findings *nf_analyse(struct arena *arena, const struct ir_host *host,
                               const struct nf_options *options, struct ir_function *function,
                               const struct nf_contract *contract)
{
  struct nf_findings *findings = NEW(arena, struct nf_findings, 1);
  struct nf_parameter_findings *parameters =
      NEW(arena, struct nf_parameter_findings, function->parameter_count);
  if (!findings || !parameters)
    return NULL;
  *findings = (struct nf_findings){ function, .parameters = parameters };
  for (size_t i = 0; i < function->parameter_count; i++)
    parameters[i].name = function->parameters[i].name;
  struct arena work = { .limit = ((size_t)LIMIT_MEGABYTES << 20) }, scratch = { 0 };
  struct judge judge = { &work,
                         arena,
                         host,
                         options,
                         function,
                         contract,
                         .findings = findings,
                         .strict = options->strict || (contract && contract->strict) };
  analyse_within_memory(&judge, &scratch);
  arena_free(&work);
  arena_free(&scratch);
  return nf_contract_claims(contract) && !findings->contracts.count ? NULL : findings;
}
