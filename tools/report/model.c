#include "tools/report/model.h"

#include <string.h>

const char *const error_attributes[] = { [NF_FORWARD] = "numfuzz_grade",
                                         [NF_TERMWISE] = "numfuzz_termwise",
                                         [NF_ABSOLUTE] = "numfuzz_absolute" };

bool has_backward_bound(const struct function *function)
{
  bool some = false;
  for (size_t i = 0; i < function->parameters.count; i++) {
    const struct reported_bound *backward = &function->parameters.items[i].backward;
    if (backward->text && !is_finite(backward))
      return false;
    some |= is_finite(backward);
  }
  return some;
}

bool has_bound(const struct function *function)
{
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    if (is_finite(&function->errors[kind]))
      return true;
  return has_backward_bound(function);
}

/* Termwise bounds are the hardest to lose, so what loses one is the deepest cause. */
const struct reported_bound *lost_bound(const struct function *function)
{
  static const enum nf_error_kind order[] = { NF_TERMWISE, NF_FORWARD, NF_ABSOLUTE };
  for (int i = 0; i < NF_ERROR_KINDS; i++)
    if (function->errors[order[i]].reason)
      return &function->errors[order[i]];
  for (size_t i = 0; i < function->parameters.count; i++)
    if (function->parameters.items[i].backward.reason)
      return &function->parameters.items[i].backward;
  return NULL;
}

const struct parameter *find_parameter(const struct function *function, const char *name)
{
  for (size_t i = 0; i < function->parameters.count; i++)
    if (same_text(function->parameters.items[i].name, name))
      return &function->parameters.items[i];
  return NULL;
}

bool is_own_claim(const struct function *function, const struct contract *contract)
{
  static const char *const claims[] = { "numfuzz_grade",       "numfuzz_termwise",
                                        "numfuzz_absolute",    "numfuzz_returns",
                                        "numfuzz_sensitivity", "bean_linear",
                                        "bean_composable" };
  if (!same_text(contract->subject, function->name) && !find_parameter(function, contract->subject))
    return false;
  for (size_t i = 0; i < sizeof claims / sizeof *claims; i++)
    if (same_text(contract->attribute, claims[i]))
      return true;
  return false;
}

const char *contract_text(const struct function *function, const struct contract *contract)
{
  const char *text = contract->attribute;
  if (*contract->declared)
    text = TEXT(same_text(text, "numfuzz_returns") ? "%s(%s)" : "%s(\"%s\")", text,
                contract->declared);
  return same_text(contract->subject, function->name) ? text
                                                      : TEXT("%s on %s", text, contract->subject);
}

const enum nf_verdict verdicts[] = { NF_PROVED, NF_TRUSTED, NF_UNPROVED, NF_REFUTED };

const char *verdicts_text(const struct function *const *functions, size_t count)
{
  text_list parts = { 0 };
  for (size_t v = 0; v < VERDICT_COUNT; v++) {
    size_t given = 0;
    for (size_t i = 0; i < count; i++)
      for (size_t j = 0; j < functions[i]->contracts.count; j++)
        given += functions[i]->contracts.items[j].verdict == verdicts[v];
    if (given)
      PUSH(&memory, parts, TEXT("%zu %s", given, nf_verdict_name(verdicts[v])));
  }
  return list_joined(&parts, ", ");
}

const char *backward_text(const struct function *function)
{
  text_list parts = { 0 };
  for (size_t i = 0; i < function->parameters.count; i++) {
    const struct parameter *parameter = &function->parameters.items[i];
    if (parameter->backward.text)
      PUSH(&memory, parts, TEXT("%s: %s", parameter->name, parameter->backward.text));
  }
  return parts.count && !has_backward_bound(function) ? "inf" : list_joined(&parts, ", ");
}

text_list preconditions(const struct function *function)
{
  text_list list = { 0 };
  for (size_t i = 0; i < function->parameters.count; i++) {
    const struct parameter *parameter = &function->parameters.items[i];
    if (parameter->positive)
      PUSH(&memory, list, TEXT("%s > 0", parameter->name));
    if (parameter->low)
      PUSH(&memory, list, TEXT("%s in [%s, %s]", parameter->name, parameter->low, parameter->high));
  }
  for (size_t i = 0; i < function->requires.count; i++)
    PUSH(&memory, list, function->requires.items[i]);
  return list;
}

const char *place_text(const struct source_place *place)
{
  return place->file ? TEXT("%s:%d", place->file, place->line) : "";
}

const char *build_text(const struct build *build)
{
  size_t bounded = 0;
  for (size_t i = 0; i < build->functions.count; i++)
    bounded += has_bound(build->functions.items[i]);
  const char *verdicts =
      verdicts_text((const struct function *const *)build->functions.items, build->functions.count);
  return TEXT("%s in %s, %zu with a bound. Contracts: %s.",
              counted(build->functions.count, "function"), counted(build->report_count, "report"),
              bounded, *verdicts ? verdicts : "none");
}
