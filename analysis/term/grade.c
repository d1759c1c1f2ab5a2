#include "analysis/term/grade.h"
#include <stdio.h>
#include <stdlib.h>

/* Significant bits that a constant keeps on becoming a coefficient, and that a factor keeps. */
enum { CONSTANT_BITS = 44, FACTOR_BITS = 14, MAX_FRACTION_BITS = 100 };
enum { MAX_CANDIDATES = GRADE_MAX_PIECES * GRADE_MAX_PIECES + 1 };

struct candidates {
  unsigned count;
  const struct poly *items[MAX_CANDIDATES];
};

void grades_begin(struct grades *grades, const struct facts *of_case)
{
  grades->facts = grades->of_case = of_case;
}

static void check(bool holds, const char *fault)
{
  if (VERIFYING && !holds) {
    fprintf(stderr, "numfuzz: %s\n", fault);
    abort();
  }
}

void grades_assume(struct grades *grades, const struct facts *facts)
{
  check(!VERIFYING || facts_shared(facts, grades->of_case) == grades->of_case,
        "grades are made under the facts of another case");
  grades->facts = facts;
}

void grades_expect_case(const struct grades *grades)
{
  check(grades->facts == grades->of_case, "a loop's facts are in force outside it");
}

static struct rational coefficient_up(double value, int significant)
{
  int bits = value > 0 && isfinite(value) ? significant - ilogb(value) : 0;
  return rational_up(value, bits < 0 ? 0 : bits > MAX_FRACTION_BITS ? MAX_FRACTION_BITS : bits);
}

struct pieces grade_pieces(struct grades *grades, struct grade a)
{
  if (!grade_is_constant(a))
    return grades->table.items[(size_t)(-a.code) - 1];
  struct rational value = coefficient_up(a.code / GRADE_SCALE, CONSTANT_BITS);
  return (struct pieces){ 1, { poly_constant(grades->symbols->arena, value) } };
}

/* The largest of the candidates, without those that another covers. */
static struct grade largest(struct grades *grades, const struct candidates *candidates)
{
  struct symbols *symbols = grades->symbols;
  struct pieces kept = { 0 };
  for (unsigned i = 0; i < candidates->count; i++) {
    const struct poly *piece = candidates->items[i];
    bool covered = false;
    for (unsigned j = 0; piece && j < kept.count && !covered; j++)
      covered = prove_at_most(symbols, grades->facts, piece, kept.items[j]);
    if (covered)
      continue;
    unsigned count = 0;
    for (unsigned j = 0; j < kept.count; j++)
      if (!prove_at_most(symbols, grades->facts, kept.items[j], piece))
        kept.items[count++] = kept.items[j];
    if (!piece || count == GRADE_MAX_PIECES)
      return GRADE_INFINITE;
    kept.items[count] = piece;
    kept.count = count + 1;
  }
  if (kept.count == 1 && poly_is_constant(kept.items[0]))
    return grade_of(
        fmax(0, mul_up(rational_to_double_up(poly_constant_term(kept.items[0])), GRADE_SCALE)));
  PUSH(symbols->arena, grades->table, kept);
  return (struct grade){ -(double)grades->table.count };
}

static struct grade largest_or_zero(struct grades *grades, struct candidates *candidates)
{
  candidates->items[candidates->count++] = poly_integer(grades->symbols->arena, 0);
  return largest(grades, candidates);
}

struct grade grade_from_pieces(struct grades *grades, const struct poly *const *pieces,
                               unsigned count)
{
  struct candidates candidates = { 0 };
  if (count >= MAX_CANDIDATES)
    return GRADE_INFINITE;
  for (unsigned i = 0; i < count; i++)
    candidates.items[candidates.count++] = pieces[i];
  return largest_or_zero(grades, &candidates);
}

/* Some piece of a grade is at least zero, so pieces can be added and multiplied pair by pair. */
static struct grade pairwise(struct grades *grades, struct pieces a, struct pieces b,
                             const struct poly *(*operation)(struct arena *, const struct poly *,
                                                             const struct poly *))
{
  struct candidates candidates = { 0 };
  for (unsigned i = 0; i < a.count; i++)
    for (unsigned j = 0; j < b.count; j++)
      candidates.items[candidates.count++] =
          operation(grades->symbols->arena, a.items[i], b.items[j]);
  return largest(grades, &candidates);
}

struct grade grade_add_pieces(struct grades *grades, struct grade a, struct grade b)
{
  if (!grade_is_finite(a) || !grade_is_finite(b))
    return GRADE_INFINITE;
  if (grade_is_zero(a) || grade_is_zero(b))
    return grade_is_zero(a) ? b : a;
  return pairwise(grades, grade_pieces(grades, a), grade_pieces(grades, b), poly_add);
}

struct grade grade_max_pieces(struct grades *grades, struct grade a, struct grade b)
{
  if (!grade_is_finite(a) || !grade_is_finite(b))
    return GRADE_INFINITE;
  if (grade_is_zero(a) || grade_is_zero(b) || a.code == b.code)
    return grade_is_zero(a) ? b : a;
  struct pieces sides[2] = { grade_pieces(grades, a), grade_pieces(grades, b) };
  struct candidates candidates = { 0 };
  for (unsigned side = 0; side < 2; side++)
    for (unsigned i = 0; i < sides[side].count; i++)
      candidates.items[candidates.count++] = sides[side].items[i];
  return largest(grades, &candidates);
}

struct grade grade_min(struct grades *grades, struct grade a, struct grade b)
{
  return grade_at_most(grades, b, a) ? b : a;
}

struct grade grade_times(struct grades *grades, struct grade a, const struct poly *count)
{
  if (grade_is_zero(a) || (count && !count->count))
    return GRADE_ZERO;
  if (!grade_is_finite(a))
    return a;
  return pairwise(grades, grade_pieces(grades, a), (struct pieces){ 1, { count } }, poly_multiply);
}

struct grade grade_scale(struct grades *grades, struct grade a, double factor)
{
  if (grade_is_constant(a))
    return grade_of(mul_up(a.code, factor));
  if (factor == 1)
    return a;
  return grade_times(grades, a,
                     poly_constant(grades->symbols->arena, coefficient_up(factor, FACTOR_BITS)));
}

struct grade grade_multiply(struct grades *grades, struct grade a, struct grade b)
{
  if (grade_is_constant(a) || grade_is_constant(b))
    return grade_is_constant(a) ? grade_scale(grades, b, a.code) : grade_scale(grades, a, b.code);
  struct pieces scaled = grade_pieces(grades, b);
  for (unsigned i = 0; i < scaled.count; i++)
    scaled.items[i] =
        poly_scale(grades->symbols->arena, scaled.items[i], rational_up(GRADE_SCALE, 53));
  return pairwise(grades, grade_pieces(grades, a), scaled, poly_multiply);
}

static bool mentions(struct grades *grades, struct grade a, symbol_id symbol)
{
  if (grade_is_constant(a))
    return false;
  struct pieces pieces = grade_pieces(grades, a);
  for (unsigned i = 0; i < pieces.count; i++)
    if (poly_mentions(pieces.items[i], symbol))
      return true;
  return false;
}

struct grade grade_substitute(struct grades *grades, struct grade a, symbol_id symbol,
                              const struct poly *value)
{
  if (!mentions(grades, a, symbol))
    return a;
  struct pieces pieces = grade_pieces(grades, a);
  for (unsigned i = 0; i < pieces.count; i++)
    pieces.items[i] = poly_substitute(grades->symbols->arena, pieces.items[i], symbol, value);
  return grade_from_pieces(grades, pieces.items, pieces.count);
}

/* slope * symbol is at most slope * high or slope * low, even if the slope holds the symbol. */
static void add_ends(struct grades *grades, struct candidates *candidates, const struct poly *piece,
                     symbol_id symbol, const struct poly *const ends[2], unsigned degree)
{
  struct arena *arena = grades->symbols->arena;
  if (candidates->count + 2 >= MAX_CANDIDATES || degree > POLY_MAX_DEGREE) {
    candidates->items[0] = NULL;
    candidates->count = 1;
  } else if (!poly_mentions(piece, symbol)) {
    candidates->items[candidates->count++] = piece;
  } else {
    const struct poly *rest, *slope = poly_slope(arena, piece, symbol, &rest);
    bool rises = prove_nonnegative(grades->symbols, grades->facts, slope);
    bool falls =
        !rises && prove_nonnegative(grades->symbols, grades->facts, poly_negate(arena, slope));
    for (unsigned end = rises; end < (falls ? 1U : 2U); end++)
      add_ends(grades, candidates, poly_add(arena, rest, poly_multiply(arena, slope, ends[end])),
               symbol, ends, degree + 1);
  }
}

struct grade grade_over(struct grades *grades, struct grade a, symbol_id symbol,
                        const struct poly *low, const struct poly *high)
{
  if (!mentions(grades, a, symbol))
    return a;
  struct pieces pieces = grade_pieces(grades, a);
  struct candidates candidates = { 0 };
  const struct poly *ends[2] = { low, high };
  for (unsigned i = 0; i < pieces.count; i++)
    add_ends(grades, &candidates, pieces.items[i], symbol, ends, 0);
  return largest_or_zero(grades, &candidates);
}

bool grade_at_most(struct grades *grades, struct grade a, struct grade b)
{
  if (a.code == b.code || !grade_is_finite(b) || grade_is_zero(a))
    return true;
  if (!grade_is_finite(a) || (grade_is_constant(a) && grade_is_constant(b)))
    return grade_is_finite(a) && a.code <= b.code;
  /* A constant is rounded up on becoming a piece, which the larger side cannot afford. */
  struct pieces smaller = grade_pieces(grades, a), larger = grade_pieces(grades, b);
  if (grade_is_constant(b) &&
      (!larger.items[0] ||
       rational_to_double_up(poly_constant_term(larger.items[0])) * GRADE_SCALE != b.code))
    return grade_limit(grades, a) <= b.code;
  for (unsigned i = 0; i < smaller.count; i++) {
    bool covered = false;
    for (unsigned j = 0; j < larger.count && !covered; j++)
      covered = prove_at_most(grades->symbols, grades->facts, smaller.items[i], larger.items[j]);
    if (!covered)
      return false;
  }
  return true;
}

double grade_limit(struct grades *grades, struct grade a)
{
  if (grade_is_constant(a))
    return a.code;
  struct pieces pieces = grade_pieces(grades, a);
  double limit = 0;
  for (unsigned i = 0; i < pieces.count; i++) {
    const struct poly *piece = pieces.items[i];
    if (!piece->count)
      continue;
    const struct poly *whole = poly_clear_denominators(grades->symbols->arena, piece);
    wide most = poly_maximum(grades->symbols, grades->facts, whole);
    if (most == WIDE_MAX)
      return INFINITY;
    struct rational unit =
        rational_divide(piece->terms[0].coefficient, whole->terms[0].coefficient);
    limit = fmax(limit, rational_to_double_up(rational_multiply(rational_of(most), unit)));
  }
  return mul_up(limit, GRADE_SCALE);
}

double grade_typical(const struct grades *grades, struct grade a)
{
  if (grade_is_constant(a))
    return a.code;
  const struct pieces *pieces = &grades->table.items[(size_t)(-a.code) - 1];
  double most = 0;
  for (unsigned i = 0; i < pieces->count; i++) {
    double sum = 0;
    for (unsigned j = 0; j < pieces->items[i]->count; j++) {
      const struct monomial *term = &pieces->items[i]->terms[j];
      double product = rational_to_double_up(term->coefficient);
      for (unsigned k = 0; k < POLY_MAX_DEGREE && term->symbols[k]; k++)
        product *= 1000;
      sum += product;
    }
    most = fmax(most, sum);
  }
  return most * GRADE_SCALE;
}
