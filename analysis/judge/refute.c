/* Asking the search for an input that breaks a claim. It runs terms without loops, so a length is
   first fixed where the inferred bound passes the declared one. */
#include "analysis/judge/judge.h"
#include "analysis/search/search.h"

enum {
  SHORT_LENGTH = 6,
  LONG_LENGTH = 20,
  MAX_LENGTH = 256,
  PAST_BREACH = 4, /* A factor. */
  MAX_FIXED_OPS = 100000,
  MAX_PINNED = 24
};

static const struct facts *pin(struct arena *arena, const struct facts *facts, symbol_id symbol,
                               wide value)
{
  const struct poly *gap = poly_offset(arena, poly_symbol(arena, symbol), -value);
  return facts_with(arena, facts_with(arena, facts, gap), poly_negate(arena, gap));
}

/* The case with each named integer fixed: one as asked, and the rest small. Null if that fails. */
static const struct facts *pin_all(struct judge *judge, const struct facts *facts,
                                   struct breach breach, wide length)
{
  struct arena *arena = judge->arena;
  struct symbols *symbols = judge->symbols;
  const struct facts *pins = breach.symbol ? pin(arena, NULL, breach.symbol, breach.value) : NULL;
  const struct facts *all = breach.symbol ? pin(arena, facts, breach.symbol, breach.value) : facts;
  for (symbol_id id = 1, count = 0; id < symbols->list.count; id++) {
    if (!symbol_at(symbols, id)->name || id == breach.symbol)
      continue;
    const struct poly *symbol = poly_symbol(arena, id);
    wide high = poly_maximum(symbols, all, symbol),
         low = -poly_maximum(symbols, all, poly_negate(arena, symbol));
    wide wanted = breach.symbol ? 1 : length, value = wanted < low    ? low
                                                      : wanted > high ? high
                                                                      : wanted;
    if (++count > MAX_PINNED || value < symbol_at(symbols, id)->low ||
        value > symbol_at(symbols, id)->high)
      return NULL;
    pins = pin(arena, pins, id, value);
    all = pin(arena, all, id, value);
  }
  for (; facts; facts = facts->rest) {
    const struct poly *poly =
        facts->is_nonzero ? poly_offset(arena, poly_multiply(arena, facts->poly, facts->poly), -1)
                          : facts->poly;
    if (!prove_nonnegative(symbols, pins, poly))
      return NULL;
  }
  return pins;
}

static const struct term *lower_pinned(struct judge *judge, const struct facts *pins)
{
  return pins ? lower(judge->machine, (struct lower_plan){ pins, .max_ops = MAX_FIXED_OPS }).term
              : NULL;
}

static const struct term *runnable(struct judge *judge, const struct measure *measure,
                                   const struct nf_expression *declared)
{
  const struct term *term = measure->instance->term;
  double down, up;
  if (!term_has_loops(term) && bound_constant(declared, measure->unit, &down, &up))
    return term;
  struct breach breach = grade_is_finite(measure->grade) ? first_breach(judge, measure, declared)
                                                         : (struct breach){ 0 };
  const struct facts *pins = NULL;
  /* The bound is seldom reached, so a length well past the breach is the likelier one. */
  for (unsigned i = 0; i < 2 && !pins && breach.value <= MAX_LENGTH; i++)
    pins = pin_all(judge, term->facts,
                   (struct breach){ breach.symbol, .value = i || breach.value < 1
                                                                ? breach.value
                                                                : PAST_BREACH * breach.value },
                   SHORT_LENGTH);
  return lower_pinned(judge, pins);
}

/* Which values a global variable can really hold is not known. */
static bool reads_global(const struct term *term)
{
  for (size_t i = 0; i < term->inputs.count; i++)
    if (term->inputs.items[i].parameter < 0)
      return true;
  return false;
}

static void note_found(struct judge *judge, struct nf_finding *finding,
                       const struct counterexample *found, const char *outcome)
{
  finding->verdict = NF_REFUTED;
  finding->counterexample = arena_format(judge->out, "%s", found->inputs);
  note_add(judge, finding, 0, "%s%s%s%s", *found->brief ? "with " : "", found->brief,
           *found->brief ? " " : "", outcome);
}

/* *unit becomes that of the result concerned. */
static struct counterexample search_term(struct judge *judge, const struct term *term,
                                         struct question question, double *unit)
{
  LIST(struct search_target) targets = { 0 };
  for (size_t i = 0; term && i < term->results.count; i++) {
    const struct result *result = &term->results.items[i];
    if (!question_covers(question, result))
      continue;
    *unit = format_unit(result->format, term->rounding);
    PUSH(judge->arena, targets,
         (struct search_target){ result->node,
                                 declared_value(judge, term, question.declared, *unit) });
  }
  if (!targets.count || reads_global(term))
    return (struct counterexample){ .searched = false };
  struct counterexample found = search_error(term, (enum nf_error_kind)question.quantity,
                                             targets.items, targets.count, judge->strict);
  *unit = format_unit(term_node(term, targets.items[found.target].node)->format, term->rounding);
  return found;
}

void refute_error(struct judge *judge, struct nf_finding *finding, struct measures measures,
                  struct question question)
{
  const struct measure *measure = measures_worst(measures);
  struct counterexample found = { .searched = false };
  double unit = 0;
  if (measure && !obligations_unmet(judge, measure->instance, false).key)
    found = search_term(judge, runnable(judge, measure, question.declared), question, &unit);
  /* With no bound to say where the claim breaks, a loop or a recursion gets a longer run. */
  bool grows = measure ? term_has_loops(measure->instance->term) && !grade_is_finite(measure->grade)
                       : judge->cases.failure.key == REASON_RECURSION;
  if (grows && !found.refuted) {
    const struct facts *pins =
        pin_all(judge, machine_requirements(judge->machine), (struct breach){ 0 }, LONG_LENGTH);
    double longer_unit = 0;
    struct counterexample longer =
        search_term(judge, lower_pinned(judge, pins), question, &longer_unit);
    if (longer.refuted || !found.searched) {
      found = longer;
      unit = longer_unit;
    }
  }
  if (!found.searched)
    return;
  const char *error =
      spell_error(judge->arena, found.largest, unit, question.quantity != QUANTITY_ABSOLUTE);
  finding->largest_seen = found.largest;
  if (found.refuted)
    note_found(judge, finding, &found,
               arena_format(judge->arena, "the result is %s, not %s%s%s", found.computed,
                            found.ideal, isfinite(found.largest) ? ": an error of " : "",
                            isfinite(found.largest) ? error : ""));
  else if (found.largest > 0)
    note_add(judge, finding, 0,
             "no input that breaks it was confirmed; the largest error seen is %s", error);
}

void refute_range(struct judge *judge, struct nf_finding *finding, const struct term *term,
                  node_id result)
{
  const struct nf_range *range = &judge->contract->returns;
  if (reads_global(term))
    return;
  struct counterexample found =
      search_escape(term, result, nf_real_down(range->low), nf_real_up(range->high));
  if (found.refuted)
    note_found(judge, finding, &found,
               arena_format(judge->arena, "the result is %s, and ideally %s", found.computed,
                            found.ideal));
}
