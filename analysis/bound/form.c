#include "analysis/bound/form.h"
#include <gmp.h>

static bool evaluate(const struct nf_expression *bound, double unit, mpq_t value)
{
  if (bound->kind == NF_NAME)
    return false;
  if (bound->kind == NF_UNIT) {
    mpq_set_d(value, unit);
    return true;
  }
  if (bound->kind == NF_NUMBER) {
    if (mpq_set_str(value, bound->number, 10) || !mpz_sgn(mpq_denref(value)))
      return false;
    mpq_canonicalize(value);
    return true;
  }
  mpq_t right;
  mpq_init(right);
  bool known = evaluate(bound->left, unit, value) && evaluate(bound->right, unit, right) &&
               (bound->kind != NF_DIVIDE || mpq_sgn(right));
  switch (known ? bound->kind : NF_NAME) {
  case NF_ADD: mpq_add(value, value, right); break;
  case NF_SUBTRACT: mpq_sub(value, value, right); break;
  case NF_MULTIPLY: mpq_mul(value, value, right); break;
  case NF_DIVIDE: mpq_div(value, value, right); break;
  case NF_MAX:
  case NF_MIN:
    if ((mpq_cmp(right, value) > 0) == (bound->kind == NF_MAX))
      mpq_set(value, right);
    break;
  default: break;
  }
  mpq_clear(right);
  return known;
}

bool declared_constant(const struct nf_expression *bound, double unit, double *down, double *up)
{
  mpq_t value, near;
  mpq_inits(value, near, NULL);
  bool known = evaluate(bound, unit, value);
  *down = *up = 0;
  if (known && mpq_sgn(value) > 0) {
    mpq_set_d(near, DBL_MAX);
    *down = mpq_cmp(value, near) > 0 ? DBL_MAX : mpq_get_d(value); /* Toward zero. */
    mpq_set_d(near, *down);
    *up = mpq_equal(value, near) ? *down : next_up(*down);
  }
  mpq_clears(value, near, NULL);
  return known;
}

static bool to_wide(const mpz_t integer, wide *value)
{
  uint64_t words[2] = { 0, 0 };
  if (mpz_sizeinbase(integer, 2) > 125)
    return false;
  mpz_export(words, NULL, -1, sizeof words[0], 0, 0, integer);
  *value = ((wide)words[1] << 64 | words[0]) * mpz_sgn(integer);
  return true;
}

/* Invalid if the bound is no constant, or too long a fraction. */
static struct rational exact_constant(const struct nf_expression *bound, double unit)
{
  mpq_t value;
  mpq_init(value);
  struct rational fraction = { 0, 0 };
  if (evaluate(bound, unit, value) && to_wide(mpq_numref(value), &fraction.numerator))
    to_wide(mpq_denref(value), &fraction.denominator);
  mpq_clear(value);
  return fraction;
}

static bool join(struct pieces *clause, const struct poly *piece)
{
  if (!piece || clause->count == GRADE_MAX_PIECES)
    return false;
  clause->items[clause->count++] = piece;
  return true;
}

static void single(struct declared *form, const struct poly *piece)
{
  *form = (struct declared){ piece != NULL, { { 1, { piece } } } };
}

static const struct poly *as_poly(const struct declared *form)
{
  return form->count == 1 && form->clauses[0].count == 1 ? form->clauses[0].items[0] : NULL;
}

/* Two clauses as one: their maximum, or their sum. */
static bool combine_clauses(struct arena *arena, enum nf_expression_kind kind,
                            const struct pieces *a, const struct pieces *b, struct pieces *both)
{
  bool fits = true;
  *both = kind == NF_MAX ? *a : (struct pieces){ 0 };
  for (unsigned j = 0; j < b->count; j++) {
    if (kind == NF_MAX)
      fits &= join(both, b->items[j]);
    for (unsigned i = 0; kind == NF_ADD && i < a->count; i++)
      fits &= join(both, poly_add(arena, a->items[i], b->items[j]));
  }
  return fits;
}

/* a = a `kind` b, for NF_ADD, NF_MAX and NF_MIN. */
static void combine(struct arena *arena, enum nf_expression_kind kind, struct declared *a,
                    const struct declared *b)
{
  unsigned count = kind == NF_MIN ? a->count + b->count : a->count * b->count;
  bool fits = a->count && b->count && count <= DECLARED_MAX_CLAUSES;
  struct declared result = *a;
  for (unsigned i = 0; fits && i < count; i++)
    if (kind != NF_MIN)
      fits = combine_clauses(arena, kind, &a->clauses[i / b->count], &b->clauses[i % b->count],
                             &result.clauses[i]);
    else if (i >= a->count)
      result.clauses[i] = b->clauses[i - a->count];
  result.count = fits ? count : 0;
  *a = result;
}

/* A negative factor swaps minimum and maximum. */
static void scale(struct arena *arena, struct declared *form, struct rational factor)
{
  enum nf_expression_kind inner = factor.numerator < 0 ? NF_MIN : NF_MAX;
  struct declared result = { 0 }, clause = { 0 }, piece;
  for (unsigned i = 0; i < form->count; i++) {
    for (unsigned j = 0; j < form->clauses[i].count; j++) {
      single(j ? &piece : &clause, poly_scale(arena, form->clauses[i].items[j], factor));
      if (j)
        combine(arena, inner, &clause, &piece);
    }
    if (i)
      combine(arena, inner == NF_MIN ? NF_MAX : NF_MIN, &result, &clause);
    else
      result = clause;
  }
  *form = result;
}

static void multiply(struct arena *arena, struct declared *a, struct declared *b)
{
  if (poly_is_constant(as_poly(b))) {
    scale(arena, a, poly_constant_term(as_poly(b)));
  } else if (poly_is_constant(as_poly(a))) {
    scale(arena, b, poly_constant_term(as_poly(a)));
    *a = *b;
  } else {
    single(a, poly_multiply(arena, as_poly(a), as_poly(b)));
  }
}

static struct declared *form_of(const struct vocabulary *words, const struct nf_expression *bound)
{
  struct arena *arena = words->arena;
  if (bound->kind <= NF_NAME) {
    struct declared *leaf = NEW(arena, struct declared, 1);
    single(leaf, bound->kind == NF_NAME ? words->name(words->context, &bound->name)
                                        : poly_constant(arena, exact_constant(bound, words->unit)));
    return leaf;
  }
  struct declared *left = form_of(words, bound->left), *right = form_of(words, bound->right);
  if (bound->kind == NF_DIVIDE) {
    const struct poly *divisor = as_poly(right);
    single(right,
           poly_is_constant(divisor)
               ? poly_constant(arena, rational_divide(rational_of(1), poly_constant_term(divisor)))
               : NULL);
  }
  if (bound->kind == NF_SUBTRACT)
    scale(arena, right, rational_of(-1));
  if (bound->kind == NF_MULTIPLY || bound->kind == NF_DIVIDE)
    multiply(arena, left, right);
  else
    combine(arena, bound->kind == NF_SUBTRACT ? NF_ADD : bound->kind, left, right);
  return left;
}

struct declared declared_form(const struct vocabulary *words, const struct nf_expression *bound)
{
  /* A final u goes in with the scale, which nearly cancels it; alone it can overflow a fraction. */
  bool in_units = bound->kind == NF_MULTIPLY && bound->right->kind == NF_UNIT;
  struct declared *form = form_of(words, in_units ? bound->left : bound);
  struct rational factor = rational_up(1 / GRADE_SCALE, 0);
  scale(words->arena, form,
        in_units ? rational_multiply(factor, exact_constant(bound->right, words->unit)) : factor);
  return *form;
}

const struct poly *declared_poly(const struct vocabulary *words,
                                 const struct nf_expression *difference)
{
  return as_poly(form_of(words, difference));
}

struct pieces declared_pieces(const struct vocabulary *words, const struct nf_expression *bound)
{
  struct declared form = declared_form(words, bound);
  return form.count ? form.clauses[0] : (struct pieces){ 0 };
}
