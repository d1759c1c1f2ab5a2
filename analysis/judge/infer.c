/* The `infer` option: every bound that no claim asked for, and a note ready to paste. */
#include "analysis/judge/judge.h"

void shares_record(struct judge *judge, struct measure *measure, enum quantity quantity)
{
  if (!judge->options->report || judge->findings->shares.count ||
      !instance_is_small(measure->instance))
    return;
  struct share_list shares = explain_shares(measure, quantity);
  for (size_t i = 0; i < shares.count; i++)
    PUSH(judge->out, judge->findings->shares, shares.items[i]);
}

static bool is_input(const struct judge *judge, size_t parameter)
{
  for (size_t i = 0; i < judge->cases.list.count; i++) {
    const struct term *term = judge->cases.list.items[i].term;
    for (size_t j = 0; j < term->inputs.count; j++)
      if (term->inputs.items[j].parameter == (int)parameter)
        return true;
  }
  return false;
}

static void infer_errors(struct judge *judge)
{
  struct nf_bound *errors = judge->findings->errors;
  for (unsigned kind = 0; kind < NF_ERROR_KINDS; kind++) {
    struct measures measures =
        measure_all(judge, &judge->cases, (struct question){ kind, ALL_RESULTS, NULL });
    struct nf_bound bound = spell_bound(judge, measures, kind);
    /* [termwise-of-forward] */
    if (kind == NF_TERMWISE && errors[NF_FORWARD].is_constant &&
        (bound.reason || (bound.is_constant && errors[NF_FORWARD].units < bound.units)))
      bound = errors[NF_FORWARD];
    /* A claim may have been proved by more effort than is spent here. */
    if (!errors[kind].text || errors[kind].reason ||
        (errors[kind].is_constant && bound.is_constant && bound.value < errors[kind].value))
      errors[kind] = bound;
    if (measures.count)
      shares_record(judge, measures_worst(measures), kind);
  }
}

/* The largest case chooses the linear parameters, and the others must go along. */
static void propose_linear(struct judge *judge)
{
  struct instance *instances = judge->cases.list.items, *largest = instances;
  size_t count = judge->function->parameter_count;
  for (size_t i = 0; i < judge->cases.list.count; i++)
    largest = instances[i].term->nodes.count > largest->term->nodes.count ? &instances[i] : largest;
  if (!instance_is_small(largest))
    return;
  struct backward_goal *goals = backward_goals(judge, largest->term);
  struct backward *proposed = backward_propose(largest->term, goals);
  bool solved = proposed && proposed->solved;
  for (size_t i = 0; i < judge->cases.list.count && solved; i++) {
    instances[i].backward = &instances[i] == largest
                                ? proposed
                                : backward_infer(instances[i].term, goals, false, false);
    solved = instances[i].backward->solved;
  }
  for (size_t i = 0; i < count && solved; i++)
    if (goals[i].linear) {
      struct question question = { QUANTITY_BACKWARD, (int)i, NULL };
      judge->findings->parameters[i].backward =
          spell_bound(judge, measure_all(judge, &judge->cases, question), QUANTITY_BACKWARD);
      solved = !judge->findings->parameters[i].backward.reason;
    }
  /* The bounds hold together or not at all. */
  for (size_t i = 0; i < count && !solved; i++)
    judge->findings->parameters[i].backward = (struct nf_bound){ 0 };
}

static void append_attribute(struct judge *judge, struct nf_text *text, const char *name,
                             const struct nf_bound *bound)
{
  if (bound->text && !bound->reason)
    text_append(judge->out, text, "%s%s(\"%s\")", text->count ? ", " : "", name, bound->text);
}

void infer_note(struct judge *judge)
{
  static const char *const names[NF_ERROR_KINDS] = { "numfuzz_grade", "numfuzz_termwise",
                                                     "numfuzz_absolute" };
  struct nf_findings *findings = judge->findings;
  const struct ir_function *function = judge->function;
  struct nf_text own = { 0 }, note = { 0 };
  for (unsigned kind = 0; kind < NF_ERROR_KINDS; kind++)
    append_attribute(judge, &own, names[kind], &findings->errors[kind]);
  if (own.count)
    text_append(judge->out, &note, "'%s' has __attribute__((%s))", function->name, own.items);
  else
    text_append(judge->out, &note, "'%s' has no forward bound", function->name);
  for (size_t i = 0; i < function->parameter_count; i++) {
    struct nf_text parameter = { 0 };
    append_attribute(judge, &parameter, "numfuzz_sensitivity",
                     &findings->parameters[i].sensitivity);
    append_attribute(judge, &parameter, "bean_linear", &findings->parameters[i].backward);
    if (parameter.count)
      text_append(judge->out, &note, "; '%s' has __attribute__((%s))", function->parameters[i].name,
                  parameter.items);
  }
  PUSH(judge->out, findings->notes, (struct nf_note){ function->location, note.items });
  const struct nf_bound *loosest = &findings->errors[NF_TERMWISE];
  if (!own.count)
    PUSH(judge->out, findings->notes,
         (struct nf_note){ loosest->location ? loosest->location : function->location,
                           loosest->detail });
}

void infer_bounds(struct judge *judge)
{
  size_t size = 0, count = judge->function->parameter_count;
  bool any_linear = false;
  infer_errors(judge);
  for (size_t i = 0; i < judge->cases.list.count; i++)
    size += judge->cases.list.items[i].term->nodes.count;
  for (size_t i = 0; i < count && !judge->cases.failure.key; i++) {
    struct nf_bound *sensitivity = &judge->findings->parameters[i].sensitivity;
    any_linear |= nf_contract_parameter(judge->contract, i)->linear.text != NULL;
    if (sensitivity->text || size * count > LIMIT_SENSITIVITY_WORK || !is_input(judge, i))
      continue;
    struct question question = { QUANTITY_SENSITIVITY, (int)i, NULL };
    *sensitivity =
        spell_bound(judge, measure_all(judge, &judge->cases, question), QUANTITY_SENSITIVITY);
  }
  if (!any_linear && !judge->cases.failure.key && judge->cases.list.count)
    propose_linear(judge);
}
