#include "analysis/bound/form.h"
#include <stdlib.h>

enum { WIDE_BITS = 127, MAX_SHIFT = 120 };

static bool to_wide(const mpz_t integer, wide *value)
{
  uint64_t words[2] = { 0, 0 };
  if (mpz_sizeinbase(integer, 2) > WIDE_BITS)
    return false;
  mpz_export(words, NULL, -1, sizeof words[0], 0, 0, integer);
  *value = ((wide)words[1] << 64 | words[0]) * mpz_sgn(integer);
  return true;
}

/* Invalid if it is too long a fraction. */
static struct rational fraction_of(const struct nf_expression *number)
{
  mpq_t value;
  mpq_init(value);
  wide numerator = 0, denominator = 0;
  if (bound_evaluate(number, 0, NULL, value) && to_wide(mpq_numref(value), &numerator))
    to_wide(mpq_denref(value), &denominator);
  mpq_clear(value);
  return rational_make(numerator, denominator);
}

static bool join(struct pieces *clause, const struct poly *piece)
{
  if (!piece || clause->count == GRADE_MAX_PIECES)
    return false;
  clause->items[clause->count++] = piece;
  return true;
}

static void single(struct normal_form *form, const struct poly *piece)
{
  *form = (struct normal_form){ piece != NULL, 0, { { 1, { piece } } } };
}

const struct poly *form_poly(const struct normal_form *form)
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

/* a = a `kind` b, for NF_ADD, NF_MAX and NF_MIN, where the exponents agree. */
static void combine(struct arena *arena, enum nf_expression_kind kind, struct normal_form *a,
                    const struct normal_form *b)
{
  unsigned count = kind == NF_MIN ? a->count + b->count : a->count * b->count;
  bool fits = a->count && b->count && count <= FORM_MAX_CLAUSES;
  struct normal_form result = *a;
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
void form_scale(struct arena *arena, struct normal_form *form, struct rational factor)
{
  enum nf_expression_kind inner = factor.numerator < 0 ? NF_MIN : NF_MAX;
  struct normal_form result = { 0 }, clause = { 0 }, piece;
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
  result.exponent = form->exponent;
  *form = result;
}

static bool is_zero(const struct normal_form *form)
{
  return form_poly(form) && !form_poly(form)->count;
}

int form_common_exponent(const struct normal_form *a, const struct normal_form *b)
{
  return is_zero(a) || (!is_zero(b) && b->exponent > a->exponent) ? b->exponent : a->exponent;
}

void form_align(struct arena *arena, struct normal_form *form, int exponent)
{
  while (form->exponent != exponent) {
    int gap = abs(form->exponent - exponent), shift = gap < MAX_SHIFT ? gap : MAX_SHIFT;
    wide power = (wide)1 << shift;
    bool grows = form->exponent > exponent;
    form_scale(arena, form, grows ? rational_of(power) : rational_make(1, power));
    form->exponent += grows ? -shift : shift;
  }
}

static void align_and_combine(struct arena *arena, enum nf_expression_kind kind,
                              struct normal_form *a, struct normal_form *b)
{
  int exponent = form_common_exponent(a, b);
  form_align(arena, a, exponent);
  form_align(arena, b, exponent);
  combine(arena, kind, a, b);
}

static void multiply(struct arena *arena, struct normal_form *a, struct normal_form *b)
{
  int exponent = a->exponent + b->exponent;
  if (poly_is_constant(form_poly(b))) {
    form_scale(arena, a, poly_constant_term(form_poly(b)));
  } else if (poly_is_constant(form_poly(a))) {
    form_scale(arena, b, poly_constant_term(form_poly(a)));
    *a = *b;
  } else {
    single(a, poly_multiply(arena, form_poly(a), form_poly(b)));
  }
  a->exponent = exponent;
}

static void divide(struct arena *arena, struct normal_form *a, const struct normal_form *b)
{
  if (poly_is_constant(form_poly(b)))
    form_scale(arena, a, rational_divide(rational_of(1), poly_constant_term(form_poly(b))));
  else
    a->count = 0;
  a->exponent -= b->exponent;
}

static void power_of_two(struct arena *arena, struct normal_form *form, double value)
{
  int exponent;
  single(form, frexp(value, &exponent) == 0.5 ? poly_integer(arena, 1) : NULL);
  form->exponent = exponent - 1;
}

struct normal_form form_of(const struct vocabulary *words, const struct nf_expression *bound)
{
  struct arena *arena = words->arena;
  struct normal_form form = bound->left ? form_of(words, bound->left) : (struct normal_form){ 0 };
  struct normal_form right =
      bound->right ? form_of(words, bound->right) : (struct normal_form){ 0 };
  switch (bound->kind) {
  case NF_NUMBER: single(&form, poly_constant(arena, fraction_of(bound))); break;
  case NF_UNIT: power_of_two(arena, &form, words->unit); break;
  case NF_NAME: single(&form, words->name(words->context, &bound->name)); break;
  case NF_SUBTRACT:
    form_scale(arena, &right, rational_of(-1));
    align_and_combine(arena, NF_ADD, &form, &right);
    break;
  case NF_ADD:
  case NF_MAX:
  case NF_MIN: align_and_combine(arena, bound->kind, &form, &right); break;
  case NF_MULTIPLY: multiply(arena, &form, &right); break;
  case NF_DIVIDE: divide(arena, &form, &right); break;
  }
  return form;
}

struct normal_form bound_form(const struct vocabulary *words, const struct nf_expression *bound)
{
  struct normal_form form = form_of(words, bound);
  form_align(words->arena, &form, ilogb(GRADE_SCALE));
  return form;
}

struct pieces bound_pieces(const struct vocabulary *words, const struct nf_expression *bound)
{
  struct normal_form form = bound_form(words, bound);
  return form.count ? form.clauses[0] : (struct pieces){ 0 };
}

const struct poly *bound_poly(const struct vocabulary *words, const struct nf_expression *bound)
{
  struct normal_form form = form_of(words, bound);
  form_align(words->arena, &form, 0);
  return form_poly(&form);
}
