/* [cases] Other ways to lower a function, for claims that its first cases do not prove.

   [backward-together] Each lowering has its own backward solution, so claims that must hold of one
   solution change lowering together. */
#include "analysis/judge/judge.h"

struct attempt {
  struct judge *judge;
  const struct question *questions;
  size_t count;
  struct measures *measures; /* By question. */
};

static struct attempt measure_each(struct attempt attempt, struct cases *cases)
{
  attempt.measures = NEW(attempt.judge->arena, struct measures, attempt.count);
  for (size_t i = 0; i < attempt.count; i++)
    attempt.measures[i] = measure_all(attempt.judge, cases, attempt.questions[i]);
  return attempt;
}

static bool all_hold(struct attempt attempt)
{
  for (size_t i = 0; i < attempt.count; i++)
    if (attempt.measures[i].count && !measures_worst(attempt.measures[i])->holds)
      return false;
  return true;
}

static void append(struct attempt to, struct attempt from)
{
  for (size_t i = 0; i < to.count; i++)
    for (size_t j = 0; j < from.measures[i].count; j++)
      PUSH(to.judge->arena, to.measures[i], from.measures[i].items[j]);
}

/* The short lengths that hold all the failures in one case; no symbol if there are none such. */
static struct breach short_breach(struct attempt failed)
{
  struct breach all = { 0 };
  for (size_t i = 0; i < failed.count; i++)
    for (size_t j = 0; j < failed.measures[i].count; j++) {
      const struct measure *measure = &failed.measures[i].items[j];
      const struct nf_expression *declared = failed.questions[i].declared;
      if (measure->holds)
        continue;
      struct breach own = declared && grade_is_finite(measure->grade)
                              ? first_breach(failed.judge, measure, declared)
                              : (struct breach){ 0 };
      /* Only a value that is fixed for the whole run can tell cases apart. */
      if (!own.symbol || own.last > LIMIT_SHORT_LENGTH ||
          !symbol_at(failed.judge->symbols, own.symbol)->at_entry)
        return (struct breach){ 0 };
      if (!all.symbol || (own.symbol == all.symbol && own.last > all.last))
        all = own;
    }
  return all;
}

/* A bound that is right for long loops may overstate the shortest. Makes the measures of one case
   ones that all hold, if it can. */
static bool mend_short_lengths(struct attempt *attempt, const struct instance *instance)
{
  struct breach breach = short_breach(*attempt);
  if (!breach.symbol)
    return false;
  struct cases cases =
      cases_refine(attempt->judge, instance->term->facts, breach.symbol, breach.last);
  *attempt = measure_each(*attempt, &cases);
  return !cases.failure.key && all_hold(*attempt);
}

struct measures *measure_claims(struct judge *judge, const struct question *questions, size_t count)
{
  struct attempt first = { judge, questions, count, NEW(judge->arena, struct measures, count) };
  struct attempt mended = { judge, questions, count, NEW(judge->arena, struct measures, count) };
  bool holds = true;
  for (size_t i = 0; !judge->cases.failure.key && i < judge->cases.list.count; i++) {
    struct instance *instance = &judge->cases.list.items[i];
    struct attempt own = measure_each(first, &(struct cases){ .list = { instance, 1, 1 } });
    append(first, own);
    holds = holds && (all_hold(own) || mend_short_lengths(&own, instance));
    append(mended, own);
  }
  if (holds)
    return mended.measures;
  if (!cases_unrolled(judge))
    return first.measures;
  struct attempt unrolled = measure_each(first, judge->unrolled);
  return unrolled.measures->count && all_hold(unrolled) ? unrolled.measures : first.measures;
}
