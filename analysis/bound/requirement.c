#include "analysis/bound/requirement.h"
#include "analysis/bound/same.h"

const struct facts *requirements_as_facts(const struct vocabulary *words,
                                          const struct nf_requirement *given, size_t count)
{
  struct arena *arena = words->arena;
  const struct facts *facts = NULL;
  for (size_t i = 0; i < count; i++) {
    const struct poly *difference = bound_poly(words, given[i].difference);
    switch (given[i].comparison) {
    case NF_AT_LEAST: facts = facts_with(arena, facts, difference); break;
    case NF_ABOVE: facts = facts_with_positive(arena, facts, difference); break;
    case NF_EQUAL:
      facts = facts_with(arena, facts, poly_negate(arena, difference));
      facts = facts_with(arena, facts, difference);
      break;
    case NF_UNEQUAL: facts = facts_with_nonzero(arena, facts, difference); break;
    }
  }
  return facts;
}

bool requirements_imply(struct symbols *symbols, const struct vocabulary *words,
                        const struct nf_requirement *given, size_t count,
                        const struct nf_requirement *wanted)
{
  for (size_t i = 0; i < count; i++)
    if (given[i].comparison == wanted->comparison &&
        bound_same(given[i].difference, wanted->difference))
      return true;
  struct arena *arena = words->arena;
  const struct facts *facts = requirements_as_facts(words, given, count);
  const struct poly *whole = poly_clear_denominators(arena, bound_poly(words, wanted->difference));
  const struct poly *negated = poly_negate(arena, whole);
  switch (wanted->comparison) {
  case NF_AT_LEAST: return prove_nonnegative(symbols, facts, whole);
  case NF_ABOVE: return prove_nonnegative(symbols, facts, poly_offset(arena, whole, -1));
  case NF_EQUAL:
    return prove_nonnegative(symbols, facts, whole) && prove_nonnegative(symbols, facts, negated);
  case NF_UNEQUAL:
    return prove_nonnegative(symbols, facts, poly_offset(arena, whole, -1)) ||
           prove_nonnegative(symbols, facts, poly_offset(arena, negated, -1));
  }
  return false;
}
