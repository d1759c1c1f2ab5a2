/* Bounds as text that can be pasted into a contract, and is then proved. */
#include "analysis/bound/compare.h"
#include "analysis/judge/judge.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mpfr.h>

enum { DIGITS = 5, DECIMALS = 10000, MAX_SPELLED_PIECES = 4, SMALL_PIECE = 64 };

/* Numbers between these are written in full, with no exponent. */
#define LEAST_PLAIN 1e4
#define MOST_PLAIN 1e15
/* Coefficients between these are cut to a few decimals. */
#define LEAST_TIDIED 0.01
#define MOST_TIDIED 1e12

const char *spell_number(struct arena *arena, double value)
{
  if (!isfinite(value))
    return "inf";
  char text[64];
  mpfr_flags_t flags = mpfr_flags_save();
  MPFR_DECL_INIT(number, DBL_MANT_DIG);
  mpfr_set_d(number, value, MPFR_RNDU);
  bool is_plain = value >= LEAST_PLAIN && value < MOST_PLAIN;
  mpfr_snprintf(text, sizeof text, is_plain ? "%.*RUf" : "%.*RUg",
                is_plain ? value != floor(value) : DIGITS, number);
  mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
  /* Whatever the locale's decimal point. */
  for (char *comma = strchr(text, ','); comma; comma = strchr(comma, ','))
    *comma = '.';
  return arena_format(arena, "%s", text);
}

const char *spell_error(struct arena *arena, double value, double unit, bool in_units)
{
  if (!in_units || !isfinite(value))
    return spell_number(arena, value);
  return arena_format(arena, "%su", spell_number(arena, div_up(value, unit)));
}

/* With long fractions rounded up, in each term whose symbols' product is not negative. */
static const struct poly *tidied(struct judge *judge, const struct facts *facts,
                                 const struct poly *piece)
{
  const struct poly *tidy = poly_integer(judge->arena, 0);
  for (unsigned i = 0; i < piece->count; i++) {
    struct monomial term = piece->terms[i];
    struct monomial bare = term;
    bare.coefficient = rational_of(1);
    double size = rational_to_double_up(term.coefficient);
    if (term.coefficient.denominator > DECIMALS && fabs(size) < MOST_TIDIED &&
        (fabs(size) > LEAST_TIDIED || !term.symbols[0]) &&
        prove_nonnegative(judge->symbols, facts, poly_monomial(judge->arena, bare)))
      term.coefficient = rational_make((wide)ceil(mul_up(size, DECIMALS)), DECIMALS);
    tidy = poly_add(judge->arena, tidy, poly_monomial(judge->arena, term));
  }
  return tidy ? tidy : piece;
}

struct candidate {
  const struct poly *piece; /* In the unit of the text. */
  const struct poly *named; /* By piece_in_names. */
  const struct facts *facts;
  double size, most; /* For typical integers, and at most for those of its case. */
  size_t order;
};

static int larger_first(const void *a, const void *b)
{
  const struct candidate *x = a, *y = b;
  if (x->size != y->size)
    return x->size < y->size ? 1 : -1;
  return (x->order > y->order) - (x->order < y->order);
}

static const char *spell_pieces(struct judge *judge, struct candidate *candidates, size_t count,
                                bool in_units)
{
  struct arena *arena = judge->arena;
  const struct poly *kept[MAX_SPELLED_PIECES + 1] = { poly_integer(arena, 0) };
  unsigned kept_count = 1;
  const char *text = NULL;
  if (count)
    qsort(candidates, count, sizeof *candidates, larger_first);
  for (size_t i = 0; i < count; i++) {
    bool covered = false;
    for (unsigned j = 0; j < kept_count && !covered; j++)
      covered = prove_at_most(judge->symbols, candidates[i].facts, candidates[i].piece, kept[j]);
    if (covered)
      continue;
    /* What holds for a few lengths only must not set the slope for all. */
    const struct poly *piece =
        candidates[i].most <= SMALL_PIECE && candidates[0].most > SMALL_PIECE
            ? poly_constant(arena, rational_up(candidates[i].most, DBL_MANT_DIG))
            : candidates[i].named;
    if (!piece || kept_count > MAX_SPELLED_PIECES)
      return NULL;
    kept[kept_count++] = piece = tidied(judge, candidates[i].facts, piece);
    const char *own = poly_text(judge->symbols, piece);
    text = text ? arena_format(arena, "max(%s, %s)", text, own) : own;
  }
  if (!text || !in_units)
    return text ? text : in_units ? "0u" : "0";
  return arena_format(arena, kept_count == 2 && kept[1]->count > 1 ? "(%s)*u" : "%s*u", text);
}

static const char *spell_symbolic(struct judge *judge, struct measures measures, bool in_units)
{
  struct arena *arena = judge->arena;
  LIST(struct candidate) candidates = { 0 };
  for (size_t i = 0; i < measures.count; i++) {
    const struct measure *measure = &measures.items[i];
    const struct term *term = measure->instance->term;
    struct pieces pieces = grade_pieces(term->grades, measure->grade);
    double unit = in_units ? measure->unit : 1;
    for (unsigned j = 0; j < pieces.count; j++) {
      const struct poly *piece =
          poly_scale(arena, pieces.items[j], rational_up(GRADE_SCALE / unit, DBL_MANT_DIG));
      if (!piece)
        return NULL;
      const struct poly *named = piece_in_names(judge->symbols, term->facts, piece);
      struct grade grade = grade_from_pieces(term->grades, named ? &named : &piece, 1);
      double most = grade_limit(term->grades, grade) / GRADE_SCALE;
      double size = fmin(most, grade_typical(term->grades, grade) / GRADE_SCALE);
      PUSH(arena, candidates,
           (struct candidate){ piece, named, term->facts, size, most, candidates.count });
    }
  }
  return spell_pieces(judge, candidates.items, candidates.count, in_units);
}

static struct nf_bound no_bound(struct judge *judge, struct reason reason)
{
  return (struct nf_bound){ "inf", .reason = reason_key_name(reason.key),
                            .detail = arena_format(judge->out, "%s", reason.text),
                            .location = reason.location };
}

struct nf_bound spell_bound(struct judge *judge, struct measures measures, enum quantity quantity)
{
  bool in_units = quantity != QUANTITY_ABSOLUTE && quantity != QUANTITY_SENSITIVITY;
  struct nf_bound bound = { .is_constant = true };
  if (judge->cases.failure.key)
    return no_bound(judge, judge->cases.failure);
  for (size_t i = 0; i < measures.count; i++) {
    const struct measure *measure = &measures.items[i];
    if (!grade_is_finite(measure->grade))
      return no_bound(judge, explain_loss(judge, measure, quantity));
    bound.is_constant &= grade_is_constant(measure->grade);
    bound.value = fmax(bound.value, measure->grade.code);
    bound.units = in_units ? fmax(bound.units, div_up(measure->grade.code, measure->unit)) : 0;
  }
  if (bound.is_constant) {
    bound.text = in_units ? spell_error(judge->out, bound.units, 1, true)
                          : spell_number(judge->out, bound.value);
    return bound;
  }
  const char *text = spell_symbolic(judge, measures, in_units);
  if (!text)
    return no_bound(
        judge,
        (struct reason){ REASON_LOOP,
                         "the bound grows with a count that is no parameter, nor a field of one",
                         judge->function->location });
  return (struct nf_bound){ .text = arena_format(judge->out, "%s", text) };
}
