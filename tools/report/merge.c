#include "tools/report/merge.h"

#include "tools/report/compare.h"
#include <stdlib.h>

/* Whether the other's bound took over. */
static bool merge_bound(const struct function *function, struct reported_bound *bound,
                        const struct reported_bound *other)
{
  if (!other->text || same_text(bound->text, other->text))
    return false;
  const char *worse = bound->text ? worse_of(function, bound->text, other->text) : other->text;
  if (worse == bound->text)
    return false;
  *bound = *other;
  bound->text = worse;
  return true;
}

static bool same_linear_set(const struct function *a, const struct function *b)
{
  for (size_t i = 0; i < a->parameters.count; i++)
    if (!a->parameters.items[i].backward.text != !b->parameters.items[i].backward.text)
      return false;
  return true;
}

/* `infer` computes all three errors, so after it no backward bound means that there is none. */
static bool was_asked_backward(const struct function *function)
{
  const struct reported_bound *errors = function->errors;
  return *backward_text(function) ||
         (errors[NF_FORWARD].text && errors[NF_TERMWISE].text && errors[NF_ABSOLUTE].text);
}

static void merge_preconditions(struct parameter *parameter, const struct parameter *other)
{
  parameter->positive |= other->positive;
  parameter->discrete |= other->discrete;
  if (other->low && (!parameter->low || strtold(other->low, NULL) > strtold(parameter->low, NULL)))
    parameter->low = other->low;
  if (other->high &&
      (!parameter->high || strtold(other->high, NULL) < strtold(parameter->high, NULL)))
    parameter->high = other->high;
}

static void merge_parameters(struct function *function, const struct function *other)
{
  static const struct reported_bound lost = {
    .text = "inf",
    .reason = "differs-between-files",
    .detail = "its parameters differ from one file to another"
  };
  bool aligned = function->parameters.count == other->parameters.count;
  bool agree = aligned && (same_linear_set(function, other) || !was_asked_backward(function) ||
                           !was_asked_backward(other));
  for (size_t i = 0; i < function->parameters.count; i++) {
    struct parameter *parameter = &function->parameters.items[i];
    if (aligned) {
      const struct parameter *twin = &other->parameters.items[i];
      merge_bound(function, &parameter->sensitivity, &twin->sensitivity);
      merge_bound(function, &parameter->backward, &twin->backward);
      merge_preconditions(parameter, twin);
      if (twin->precision < parameter->precision)
        parameter->precision = twin->precision;
    } else {
      parameter->sensitivity = lost;
    }
    if (!agree && is_finite(&parameter->backward))
      parameter->backward = lost;
  }
}

static void merge_contract(struct function *function, const struct contract *other)
{
  for (size_t i = 0; i < function->contracts.count; i++) {
    struct contract *contract = &function->contracts.items[i];
    if (same_text(contract->attribute, other->attribute) &&
        same_text(contract->subject, other->subject) &&
        same_text(contract->declared, other->declared) &&
        (is_own_claim(function, other) || contract->place.line == other->place.line)) {
      if (other->verdict > contract->verdict)
        *contract = *other;
      return;
    }
  }
  PUSH(&memory, function->contracts, *other);
}

static bool same_declaration(const struct declaration *a, const struct declaration *b)
{
  if (!same_text(a->head, b->head) || a->parameters.count != b->parameters.count)
    return false;
  for (size_t i = 0; i < a->parameters.count; i++)
    if (!same_text(a->parameters.items[i], b->parameters.items[i]))
      return false;
  return true;
}

void merge_function(struct function *function, const struct function *other)
{
  merge_parameters(function, other);
  bool grew = false;
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    grew |= merge_bound(function, &function->errors[kind], &other->errors[kind]);
  if (other->shares.count && (grew || !function->shares.count))
    function->shares = other->shares;
  if (other->precision < function->precision)
    function->precision = other->precision;
  function->sightings += other->sightings;
  function->has_results |= other->has_results;
  function->trusted |= other->trusted;
  function->strict &= other->strict;
  for (size_t i = 0; i < other->contracts.count; i++)
    merge_contract(function, &other->contracts.items[i]);
  for (size_t i = 0; i < other->assumes.count; i++)
    list_insert(&function->assumes, other->assumes.items[i]);
  for (size_t i = 0; i < other->requires.count; i++)
    list_insert(&function->requires, other->requires.items[i]);
  for (size_t i = 0; i < other->uses.count; i++)
    list_insert(&function->uses, other->uses.items[i]);
  if (!function->demanding)
    function->demanding = other->demanding;
  for (int language = 0; language < LANGUAGES; language++) {
    struct declaration **mine = &function->declarations[language];
    struct declaration *theirs = other->declarations[language];
    if (!*mine)
      *mine = theirs;
    else if (theirs && !(*mine)->obstacle && !same_declaration(*mine, theirs))
      (*mine)->obstacle = "its declaration differs from one file to another";
  }
}
