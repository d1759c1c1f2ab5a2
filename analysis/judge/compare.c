/* [judge] A grade against a declared bound, for all admitted values of the integers. */
#include "analysis/bound/compare.h"
#include "analysis/judge/judge.h"

static struct normal_form declared_in_form(struct judge *judge,
                                           const struct nf_expression *declared, double unit)
{
  struct vocabulary words = machine_vocabulary(judge->machine, unit);
  return bound_form(&words, declared);
}

bool grade_within(struct judge *judge, const struct term *term, struct grade grade,
                  const struct nf_expression *declared, double unit)
{
  double down, up;
  if (!grade_is_finite(grade) || grade_is_zero(grade) || !declared)
    return grade_is_finite(grade);
  if (bound_constant(declared, unit, &down, &up) && grade_limit(term->grades, grade) <= down)
    return true;
  struct vocabulary words = machine_vocabulary(judge->machine, unit);
  return pieces_at_most(judge->symbols, term->facts, &words, grade_pieces(term->grades, grade),
                        declared);
}

static symbol_id first_named(const struct symbols *symbols, const struct poly *poly)
{
  symbol_id first = 0;
  if (!poly)
    return 0;
  FOR_EACH_SYMBOL (id, poly) {
    const struct symbol *symbol = symbol_at(symbols, id);
    symbol_id own = symbol->kind == SYMBOL_QUOTIENT ? first_named(symbols, symbol->first)
                    : symbol->name                  ? id
                                                    : 0;
    first = own && (!first || own < first) ? own : first;
  }
  return first;
}

struct breach first_breach(struct judge *judge, const struct measure *measure,
                           const struct nf_expression *declared)
{
  const struct term *term = measure->instance->term;
  struct normal_form form = declared_in_form(judge, declared, measure->unit);
  struct pieces pieces = grade_pieces(term->grades, measure->grade);
  struct breach first = { 0, 0, -WIDE_MAX };
  for (unsigned i = 0; i < pieces.count * form.count; i++) {
    const struct poly *piece = pieces.items[i / form.count];
    const struct pieces *clause = &form.clauses[i % form.count];
    const struct facts *facts =
        piece_exceeding(judge->symbols, judge->arena, term->facts, piece, clause);
    symbol_id symbol = first.symbol ? first.symbol : first_named(judge->symbols, piece);
    for (unsigned j = 0; !symbol && j < clause->count; j++)
      symbol = first_named(judge->symbols, clause->items[j]);
    if (!facts || !symbol)
      continue;
    /* The least from zero up, or else the greatest below it. */
    const struct poly *value = poly_symbol(judge->arena, symbol);
    wide highest = poly_maximum(judge->symbols, facts, value);
    wide least = highest < 0 ? highest
                             : -poly_maximum(judge->symbols, facts_with(judge->arena, facts, value),
                                             poly_negate(judge->arena, value));
    if (!first.symbol || least < first.value)
      first = (struct breach){ symbol, least, first.last };
    first.last = highest > first.last ? highest : first.last;
  }
  return first;
}

double declared_value(struct judge *judge, const struct term *term,
                      const struct nf_expression *declared, double unit)
{
  double down, value = INFINITY;
  if (bound_constant(declared, unit, &down, &value))
    return value;
  struct normal_form form = declared_in_form(judge, declared, unit);
  value = INFINITY;
  for (unsigned i = 0; i < form.count; i++)
    value =
        fmin(value, grade_limit(term->grades, grade_from_pieces(term->grades, form.clauses[i].items,
                                                                form.clauses[i].count)));
  return value;
}
