#include "analysis/bound/evaluate.h"
#include "analysis/base/directed.h"

/* Sets `value` to that of the node. Any operands are in `value` and `right`. */
static bool apply(const struct nf_expression *node, double unit, const struct valuation *names,
                  mpq_t value, const mpq_t right)
{
  switch (node->kind) {
  case NF_NUMBER:
    if (mpq_set_str(value, node->number, 10) || !mpz_sgn(mpq_denref(value)))
      return false;
    mpq_canonicalize(value);
    return true;
  case NF_UNIT: mpq_set_d(value, unit); return true;
  case NF_NAME: return names && names->name(names->context, &node->name, value);
  case NF_ADD: mpq_add(value, value, right); return true;
  case NF_SUBTRACT: mpq_sub(value, value, right); return true;
  case NF_MULTIPLY: mpq_mul(value, value, right); return true;
  case NF_DIVIDE:
    if (!mpq_sgn(right))
      return false;
    mpq_div(value, value, right);
    return true;
  case NF_MAX: mpq_set(value, mpq_cmp(right, value) > 0 ? right : value); return true;
  case NF_MIN: mpq_set(value, mpq_cmp(right, value) < 0 ? right : value); return true;
  }
  return false;
}

bool bound_evaluate(const struct nf_expression *bound, double unit, const struct valuation *names,
                    mpq_t value)
{
  if (bound->left && !bound_evaluate(bound->left, unit, names, value))
    return false;
  if (!bound->right)
    return apply(bound, unit, names, value, value);
  mpq_t right;
  mpq_init(right);
  bool known =
      bound_evaluate(bound->right, unit, names, right) && apply(bound, unit, names, value, right);
  mpq_clear(right);
  return known;
}

bool bound_constant(const struct nf_expression *bound, double unit, double *down, double *up)
{
  mpq_t value, near;
  mpq_inits(value, near, NULL);
  bool known = bound_evaluate(bound, unit, NULL, value);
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

static enum bound_truth truth(bool holds) { return holds ? BOUND_TRUE : BOUND_FALSE; }

enum bound_truth bound_at_most_at(const struct valuation *names, const struct nf_expression *a,
                                  double unit_of_a, const struct nf_expression *b, double unit_of_b)
{
  mpq_t small, large;
  mpq_inits(small, large, NULL);
  enum bound_truth result = BOUND_UNKNOWN;
  if (bound_evaluate(a, unit_of_a, names, small) && bound_evaluate(b, unit_of_b, names, large))
    result = truth(mpq_sgn(small) <= 0 || mpq_cmp(small, large) <= 0);
  mpq_clears(small, large, NULL);
  return result;
}

enum bound_truth requirement_holds_at(const struct valuation *names,
                                      const struct nf_requirement *requirement)
{
  mpq_t difference;
  mpq_init(difference);
  bool known = bound_evaluate(requirement->difference, 0, names, difference);
  int sign = mpq_sgn(difference);
  mpq_clear(difference);
  if (known)
    switch (requirement->comparison) {
    case NF_AT_LEAST: return truth(sign >= 0);
    case NF_ABOVE: return truth(sign > 0);
    case NF_EQUAL: return truth(sign == 0);
    case NF_UNEQUAL: return truth(sign != 0);
    }
  return BOUND_UNKNOWN;
}
