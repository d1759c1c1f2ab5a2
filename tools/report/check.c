/* Holds a build to its baseline. */
#include "tools/report/commands.h"

#include "tools/report/compare.h"
#include "tools/report/paths.h"
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct baseline_checker {
  FILE *out;
  const struct function *old, *now; /* Either may be null. */
  size_t worse, better;
};

static void tell(const struct baseline_checker *checker, const char *kind, const char *text)
{
  const struct function *function = checker->now ? checker->now : checker->old;
  fprintf(checker->out, "%s: %s: '%s': %s\n",
          checker->now ? place_text(&function->place) : function->place.file, kind, function->name,
          text);
}

static void worse(struct baseline_checker *checker, const char *text)
{
  checker->worse++;
  tell(checker, "error", text);
}

static void better(struct baseline_checker *checker, const char *text)
{
  checker->better++;
  tell(checker, "note", text);
}

/* What a parameter of the baseline is now: that of the same name, or else a new one in its place.
 */
static const struct parameter *successor(const struct baseline_checker *checker, const char *name)
{
  const struct parameter *old = find_parameter(checker->old, name);
  const struct parameter *now = find_parameter(checker->now, name);
  if (now || !old || checker->old->parameters.count != checker->now->parameters.count)
    return now;
  now = &checker->now->parameters.items[old - checker->old->parameters.items];
  return find_parameter(checker->old, now->name) ? NULL : now;
}

/* A text of the baseline, with today's names for the parameters. */
static const char *renamed(const struct baseline_checker *checker, const char *text)
{
  const char *result = "";
  for (const char *at = text; *at;) {
    int length = 0;
    while (isalnum((unsigned char)at[length]) || at[length] == '_')
      length++;
    const char *word = TEXT("%.*s", length ? length : 1, at);
    bool is_field = at > text && (at[-1] == '.' || (at > text + 1 && !strncmp(at - 2, "->", 2)));
    const struct parameter *now = is_field || !strcmp(word, "u") ? NULL : successor(checker, word);
    result = TEXT("%s%s", result, now ? now->name : word);
    at += strlen(word);
  }
  return result;
}

static const char *measure_text(struct bound_text measure, struct bound_text other)
{
  return measure.precision && other.precision && measure.precision != other.precision
             ? TEXT("%s with u = 2^-%d", measure.text, measure.precision)
             : measure.text;
}

static void check_measure(struct baseline_checker *checker, const char *what, struct bound_text old,
                          struct bound_text now)
{
  old.text = renamed(checker, old.text);
  const char *from = measure_text(old, now), *to = measure_text(now, old);
  if (at_most(checker->now, now, old)) {
    if (!at_most(checker->now, old, now))
      better(checker, TEXT("%s improved from %s to %s", what, from, to));
    return;
  }
  const char *where = where_above(checker->now, now, old);
  if (where)
    worse(checker, TEXT("%s got worse, from %s to %s%s%s", what, from, to,
                        *where ? ", as for " : "", where));
  else
    worse(checker,
          TEXT("%s changed from %s to %s, which is not proved to be as good", what, from, to));
}

static void check_bound(struct baseline_checker *checker, const char *what, struct bound_text old,
                        const struct reported_bound *now, int precision)
{
  bool had_one = old.text && !same_text(old.text, "inf");
  if (had_one && is_finite(now)) {
    check_measure(checker, what, old, (struct bound_text){ now->text, precision });
  } else if (is_finite(now)) {
    better(checker, TEXT("%s is new: %s", what, now->text));
  } else if (had_one) {
    worse(checker,
          TEXT("%s of %s was lost%s", what, old.text, now->text ? "" : " (none was computed)"));
    if (now->detail)
      fprintf(checker->out, "%s: note: %s\n",
              place_text(now->place.file ? &now->place : &checker->now->place), now->detail);
  }
}

static long double range_end(const char *text, long double otherwise)
{
  return text ? strtold(text, NULL) : otherwise;
}

/* The same bound for fewer inputs is a bound lost for the others. */
static void check_preconditions(struct baseline_checker *checker, const struct parameter *old,
                                const struct parameter *now)
{
  long double low = range_end(old->low, now->is_unsigned ? 0 : -INFINITY);
  if (now->positive && !old->positive && low <= 0)
    worse(checker, TEXT("its bounds now need %s > 0", now->name));
  if (range_end(now->low, -INFINITY) > (old->positive && low < 0 ? 0 : low) ||
      range_end(now->high, INFINITY) < range_end(old->high, INFINITY))
    worse(checker, TEXT("its bounds now need %s in [%s, %s]", now->name, now->low, now->high));
}

static void check_parameter(struct baseline_checker *checker, const struct parameter *old)
{
  static const struct parameter gone;
  const struct parameter *now = successor(checker, old->name);
  now = now ? now : &gone;
  int precision = old->precision ? old->precision : checker->old->precision;
  const char *name = now->name ? now->name : old->name;
  if (old->backward.text || (has_backward_bound(checker->now) && !has_backward_bound(checker->old)))
    check_bound(checker, TEXT("backward bound on '%s'", name),
                (struct bound_text){ old->backward.text, precision }, &now->backward,
                now->precision);
  if (old->sensitivity.text && now->name)
    check_bound(checker, TEXT("sensitivity to '%s'", name),
                (struct bound_text){ old->sensitivity.text, 0 }, &now->sensitivity, 0);
  check_preconditions(checker, old, now);
}

/* A backward bound says that no other input is moved. */
static void check_linear_set(struct baseline_checker *checker)
{
  if (!has_backward_bound(checker->old))
    return;
  for (size_t i = 0; i < checker->old->parameters.count; i++) {
    const struct parameter *old = &checker->old->parameters.items[i];
    const struct parameter *now = successor(checker, old->name);
    if (now && !old->backward.text && is_finite(&now->backward) &&
        !at_most(checker->now, (struct bound_text){ now->backward.text, 0 },
                 (struct bound_text){ "0", 0 }))
      worse(checker,
            TEXT("its backward bound now moves '%s' too, by %s", now->name, now->backward.text));
  }
}

static void check_assumptions(struct baseline_checker *checker)
{
  const struct function *old = checker->old, *now = checker->now;
  struct function before = { 0 };
  for (size_t i = 0; i < old->requires.count; i++)
    PUSH(&memory, before.requires, renamed(checker, old->requires.items[i]));
  for (size_t i = 0; i < now->requires.count; i++)
    if (!requirement_follows(&before, now->requires.items[i]))
      worse(checker, TEXT("its bounds now need %s", now->requires.items[i]));
  if (old->strict && !now->strict)
    worse(checker, "numfuzz_strict vanished");
  for (size_t i = 0; i < now->assumes.count; i++) {
    const char *assumption = now->assumes.items[i];
    if (list_has(&old->assumes, assumption))
      continue;
    const char *text = TEXT("its bounds now assume %s", assumption);
    /* These two come from options, and change what every bound means. */
    if (!strcmp(assumption, "positive-inputs") || starts_with(assumption, ROUNDING_ASSUMPTION))
      worse(checker, text);
    else
      tell(checker, "note", text);
  }
}

static bool is_successor(const struct baseline_checker *checker, const struct contract *old,
                         const struct contract *now)
{
  const struct parameter *parameter = successor(checker, old->subject);
  return same_text(old->attribute, now->attribute) &&
         same_text(parameter ? parameter->name : old->subject, now->subject);
}

/* As the report gives it: "0, 1". */
static bool range_within(const char *inner, const char *outer)
{
  const char *inner_high = strchr(inner, ','), *outer_high = strchr(outer, ',');
  return inner_high && outer_high &&
         strtold(inner + (*inner == '['), NULL) >= strtold(outer + (*outer == '['), NULL) &&
         strtold(inner_high + 1, NULL) <= strtold(outer_high + 1, NULL);
}

static bool claims_as_much(const struct baseline_checker *checker, const struct contract *old,
                           const struct contract *now)
{
  const char *before = renamed(checker, old->declared);
  if (!*before || same_text(before, now->declared))
    return true;
  if (same_text(old->attribute, "numfuzz_returns"))
    return range_within(now->declared, before);
  return at_most(checker->now, (struct bound_text){ now->declared, checker->now->precision },
                 (struct bound_text){ before, checker->now->precision });
}

static void check_old_contract(struct baseline_checker *checker, const struct contract *old)
{
  const struct contract *now = NULL;
  for (size_t i = 0; i < checker->now->contracts.count; i++) {
    const struct contract *candidate = &checker->now->contracts.items[i];
    if (is_successor(checker, old, candidate) &&
        (!now || same_text(candidate->declared, old->declared)))
      now = candidate;
  }
  const char *text = contract_text(checker->old, old);
  if (!now && is_own_claim(checker->old, old))
    worse(checker, TEXT("%s vanished", text));
  else if (!now || has_failed(old))
    checker->better += !now || !has_failed(now);
  else if (!claims_as_much(checker, old, now))
    worse(checker, TEXT("%s was weakened to %s", text, contract_text(checker->now, now)));
  else if (now->verdict == NF_TRUSTED && old->verdict == NF_PROVED)
    worse(checker, TEXT("%s was proved, and is now only trusted", text));
}

/* A contract that fails passes the check only if the baseline accepts that. */
static void check_failures(struct baseline_checker *checker)
{
  for (size_t i = 0; i < checker->now->contracts.count; i++) {
    const struct contract *now = &checker->now->contracts.items[i];
    bool accepted = !has_failed(now);
    for (size_t j = 0; checker->old && j < checker->old->contracts.count; j++) {
      const struct contract *old = &checker->old->contracts.items[j];
      accepted |= is_successor(checker, old, now) && has_failed(old);
    }
    if (!accepted)
      worse(checker,
            TEXT("%s is %s", contract_text(checker->now, now), nf_verdict_name(now->verdict)));
  }
}

static void check_function(struct baseline_checker *checker)
{
  const struct function *old = checker->old, *now = checker->now;
  if (!has_bound(old) && !old->contracts.count)
    return;
  if (!now) {
    worse(checker, TEXT("it is in no report, so its %s",
                        old->contracts.count ? "contract vanished" : "bounds were lost"));
    return;
  }
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    check_bound(checker, TEXT("%s bound", nf_error_name(kind)),
                (struct bound_text){ old->errors[kind].text, old->precision }, &now->errors[kind],
                now->precision);
  for (size_t i = 0; i < old->parameters.count; i++)
    check_parameter(checker, &old->parameters.items[i]);
  check_linear_set(checker);
  check_assumptions(checker);
  for (size_t i = 0; i < old->contracts.count; i++)
    check_old_contract(checker, &old->contracts.items[i]);
}

static bool is_in_file(const struct function *now, const char *tail)
{
  unsigned length = 1;
  for (const char *at = tail; *at; at++)
    length += *at == '/';
  return same_text(path_shown(path_tail(now->place.path, length)), tail);
}

/* For each function of the build, its entry in the baseline: that with its symbol and file or,
   if it has moved, one with its symbol whose file no longer holds it. */
static const struct function **match(const function_list *baseline, const function_list *build,
                                     bool *is_matched)
{
  const struct function **entries = NEW(&memory, const struct function *, build->count);
  for (int moved = 0; moved < 2; moved++) {
    for (size_t i = 0; i < baseline->count; i++) {
      const struct function *old = baseline->items[i];
      bool was_matched = is_matched[i];
      for (size_t j = 0; j < build->count && !was_matched; j++) {
        if (entries[j] || strcmp(old->symbol, build->items[j]->symbol) ||
            !(moved || is_in_file(build->items[j], old->place.file)))
          continue;
        entries[j] = old;
        is_matched[i] = true;
      }
    }
  }
  return entries;
}

int write_check(FILE *out, const struct request *request)
{
  const function_list baseline = read_baseline(request->baseline);
  const function_list *build = &request->build.functions;
  bool *is_matched = NEW(&memory, bool, baseline.count);
  const struct function **entries = match(&baseline, build, is_matched);
  struct baseline_checker checker = { .out = out };
  size_t added = 0;
  for (size_t i = 0; i < build->count; i++) {
    checker.old = entries[i];
    checker.now = build->items[i];
    if (checker.old)
      check_function(&checker);
    else
      added += has_bound(checker.now) || checker.now->contracts.count;
    check_failures(&checker);
  }
  for (size_t i = 0; i < baseline.count; i++) {
    checker.old = baseline.items[i];
    checker.now = NULL;
    if (!is_matched[i])
      check_function(&checker);
  }
  fprintf(out, "%s checked: %s, %s, %s\n", counted(baseline.count, "function"),
          counted(checker.worse, "regression"), counted(checker.better, "improvement"),
          counted(added, "new function"));
  if (checker.worse || checker.better || added)
    fprintf(out, "To %s, write %s again with `numfuzz-report baseline`.\n",
            checker.worse ? "accept this" : "keep the gains", printable(request->baseline));
  return checker.worse ? STATUS_WORSE : 0;
}
