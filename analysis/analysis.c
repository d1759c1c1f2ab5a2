/* The whole pipeline, for one function. */
#include "analysis/analysis.h"
#include "analysis/judge/judge.h"

#define MEMORY_LIMIT ((size_t)1500 << 20)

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
  return cases->failure.key != NULL;
}

static void analyse(struct judge *judge, struct arena *scratch)
{
  const struct nf_options *options = judge->options;
  struct nf_findings *findings = judge->findings;
  bool has_claims = nf_contract_claims(judge->contract);
  claims_list(judge);
  if ((judge->contract && judge->contract->trusted) ||
      (!has_claims && !may_have_results(judge->function)))
    return;
  findings->has_results = true;
  judge->machine =
      machine_new(judge->arena, scratch, judge->host, options, judge->function, judge->contract);
  judge->symbols = machine_symbols(judge->machine);
  judge->cases = cases_lower(judge, false);
  findings->has_results = has_results(&judge->cases);
  claims_judge(judge);
  if ((options->infer || options->dump) && findings->has_results)
    infer_bounds(judge);
  if (options->infer && findings->has_results)
    infer_note(judge);
  if (has_claims)
    assumptions_note_overflow(judge);
  if (options->report)
    assumptions_list(judge);
  if (options->dump)
    findings->dump = dump_types(judge);
}

static void analyse_within_memory(struct judge *judge, struct arena *scratch)
{
  jmp_buf exhausted;
  jmp_buf *outer = judge->out->escape;
  judge->arena->escape = judge->out->escape = scratch->escape = &exhausted;
  if (!setjmp(exhausted))
    analyse(judge, scratch);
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
  struct arena work = { .limit = MEMORY_LIMIT }, scratch = { 0 };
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
