/* Both sides are brought to normal form, and the prover compares their pieces. Where that fails, as
   for a product of maxima, a `max` or `min` is split into its two cases. */
#include "analysis/bound/compare.h"
#include "analysis/bound/same.h"
#include <string.h>

enum { MAX_SPLITS = 1 << 14 };
enum { SMALL, LARGE, SIDES };

struct inequality {
  struct symbols *symbols;
  struct arena *arena; /* The prover's scratch, released after each case. */
  struct vocabulary words[SIDES];
  const struct pieces *grade; /* The small side, if that is no expression. */
  unsigned splits;
};

/* Pieces */

static bool can_be_named(const struct symbol *symbol, symbol_id id, const void *context)
{
  (void)id;
  (void)context;
  return symbol->name && !strchr(symbol->name, '[');
}

const struct poly *piece_in_names(struct symbols *symbols, const struct facts *facts,
                                  const struct poly *piece)
{
  return poly_bound_above(symbols, facts, piece, can_be_named, NULL);
}

const struct facts *piece_exceeding(struct symbols *symbols, struct arena *arena,
                                    const struct facts *facts, const struct poly *piece,
                                    const struct pieces *clause)
{
  for (unsigned i = 0; i <= clause->count; i++) {
    const struct poly *limit = i < clause->count ? clause->items[i] : poly_integer(arena, 0);
    if (prove_at_most(symbols, facts, piece, limit))
      return NULL;
    facts = facts_with_positive(arena, facts, poly_subtract(arena, piece, limit));
  }
  return facts ? facts : facts_with(arena, NULL, poly_integer(arena, 0));
}

static bool piece_at_most(struct inequality *q, const struct facts *facts, const struct poly *piece,
                          const struct pieces *clause)
{
  if (!piece_exceeding(q->symbols, q->arena, facts, piece, clause))
    return true;
  /* With products, the prover may need to know first that the piece is positive: n <= n*n*n. */
  const struct facts *positive = facts_with_positive(q->arena, facts, piece);
  if (!poly_is_constant(piece) && !piece_exceeding(q->symbols, q->arena, positive, piece, clause))
    return true;
  /* Long fractions can overflow the prover; this is the way by which a grade is spelled. */
  const struct poly *named = piece_in_names(q->symbols, facts, piece);
  return named && named != piece && !piece_exceeding(q->symbols, q->arena, facts, named, clause);
}

/* Forms */

static bool form_at_most(struct inequality *q, const struct facts *facts,
                         const struct normal_form *small, const struct pieces *clause)
{
  for (unsigned i = 0; i < small->count; i++) {
    const struct pieces *own = &small->clauses[i];
    unsigned proved = 0;
    while (proved < own->count && piece_at_most(q, facts, own->items[proved], clause))
      proved++;
    if (proved == own->count)
      return true;
  }
  return false;
}

/* The same or less. A quotient such as n*u / (1 - n*u) is no smaller than with its divisor at its
   largest, if that stays above zero; a negative one counts as zero either way. */
static struct normal_form form_below(struct inequality *q, const struct facts *facts,
                                     const struct nf_expression *bound)
{
  const struct vocabulary *words = &q->words[LARGE];
  struct normal_form form = form_of(words, bound);
  if (form.count || bound->kind != NF_DIVIDE)
    return form;
  const struct poly *divisor = bound_poly(words, bound->right);
  const struct poly *whole = poly_clear_denominators(q->arena, divisor);
  wide most = poly_maximum(q->symbols, facts, whole);
  if (most == WIDE_MAX || !whole->count ||
      !prove_nonnegative(q->symbols, facts, poly_offset(q->arena, whole, -1)))
    return form;
  struct rational step =
      rational_divide(divisor->terms[0].coefficient, whole->terms[0].coefficient);
  form = bound_form(words, bound->left);
  form_scale(q->arena, &form,
             rational_divide(rational_of(1), rational_multiply(rational_of(most), step)));
  return form;
}

static bool holds_in_form(struct inequality *q, const struct facts *facts,
                          const struct nf_expression *const bounds[SIDES])
{
  struct normal_form small = q->grade ? (struct normal_form){ 1, ilogb(GRADE_SCALE), { *q->grade } }
                                      : form_of(&q->words[SMALL], bounds[SMALL]);
  struct normal_form large = form_below(q, facts, bounds[LARGE]), aligned = large;
  int exponent = q->grade ? small.exponent : form_common_exponent(&small, &large);
  form_align(q->arena, &small, exponent);
  form_align(q->arena, &aligned, exponent);
  /* A count that is too large to write in a finer unit is at least the same count of that unit. */
  if (aligned.count)
    large = aligned;
  else if (large.count && large.exponent < exponent) /* Too small for a coarser one. */
    form_align(q->arena, &small, large.exponent);
  for (unsigned i = 0; i < large.count; i++)
    if (!form_at_most(q, facts, &small, &large.clauses[i]))
      return false;
  /* A bound with no form is still at least zero. */
  return large.count || form_at_most(q, facts, &small, &(struct pieces){ 0 });
}

/* Cases */

/* The first `max` or `min` that has none inside it. */
static const struct nf_expression *first_extremum(const struct nf_expression *bound)
{
  if (!bound)
    return NULL;
  const struct nf_expression *inner = first_extremum(bound->left);
  inner = inner ? inner : first_extremum(bound->right);
  return !inner && (bound->kind == NF_MAX || bound->kind == NF_MIN) ? bound : inner;
}

static const struct nf_expression *replaced(struct arena *arena, const struct nf_expression *bound,
                                            const struct nf_expression *node,
                                            const struct nf_expression *replacement)
{
  if (!bound || bound == node)
    return bound ? replacement : NULL;
  struct nf_expression *copy = arena_copy(arena, bound, 1, sizeof *bound);
  copy->left = replaced(arena, bound->left, node, replacement);
  copy->right = replaced(arena, bound->right, node, replacement);
  return copy;
}

static bool holds(struct inequality *q, const struct facts *facts,
                  const struct nf_expression *const bounds[SIDES]);

static bool holds_by_cases(struct inequality *q, const struct facts *facts,
                           const struct nf_expression *const bounds[SIDES])
{
  int side = first_extremum(bounds[SMALL]) ? SMALL : LARGE;
  const struct nf_expression *node = first_extremum(bounds[side]);
  if (!node || ++q->splits > MAX_SPLITS)
    return false;
  struct nf_expression difference = { NF_SUBTRACT, .left = node->left, .right = node->right };
  struct normal_form form = form_of(&q->words[side], &difference);
  const struct poly *excess = form_poly(&form);
  for (int left_is_less = 0; excess && left_is_less < 2; left_is_less++) {
    const struct facts *known =
        left_is_less ? facts_with_positive(q->arena, facts, poly_negate(q->arena, excess))
                     : facts_with(q->arena, facts, excess);
    const struct nf_expression *chosen[SIDES] = { bounds[SMALL], bounds[LARGE] };
    chosen[side] = replaced(q->arena, bounds[side], node,
                            left_is_less == (node->kind == NF_MIN) ? node->left : node->right);
    if (!prove_impossible(q->symbols, known) && !holds(q, known, chosen))
      return false;
  }
  return excess != NULL;
}

static bool holds(struct inequality *q, const struct facts *facts,
                  const struct nf_expression *const bounds[SIDES])
{
  arena_alloc(q->arena, 0, 0); /* Keeps one block, as the prover does. */
  struct arena_mark mark = arena_mark(q->arena);
  bool proved = holds_in_form(q, facts, bounds) || holds_by_cases(q, facts, bounds);
  arena_release(q->arena, mark);
  return proved;
}

static struct inequality inequality_in(struct symbols *symbols, struct vocabulary words)
{
  words.arena = symbols->scratch;
  return (struct inequality){ symbols, symbols->scratch, { words, words }, NULL, 0 };
}

bool pieces_at_most(struct symbols *symbols, const struct facts *facts,
                    const struct vocabulary *words, struct pieces a, const struct nf_expression *b)
{
  struct inequality q = inequality_in(symbols, *words);
  q.grade = &a;
  return holds(&q, facts, (const struct nf_expression *[]){ NULL, b });
}

bool bound_at_most(struct symbols *symbols, const struct facts *facts,
                   const struct vocabulary *words, const struct nf_expression *a, double unit_of_a,
                   const struct nf_expression *b)
{
  if (unit_of_a == words->unit && bound_same(a, b))
    return true;
  enum bound_truth constants = bound_at_most_at(NULL, a, unit_of_a, b, words->unit);
  if (constants != BOUND_UNKNOWN)
    return constants == BOUND_TRUE;
  struct inequality q = inequality_in(symbols, *words);
  q.words[SMALL].unit = unit_of_a;
  return holds(&q, facts, (const struct nf_expression *[]){ a, b });
}
