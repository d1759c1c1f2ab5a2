/* [jump-of-a-step] The library functions that are exact, and jump: floor, fmod, copysign. */
#include "analysis/range/rules/rounding.h"
#include "analysis/range/rules/rules.h"

/* The analysis itself runs in round-to-nearest, so rint stands for ties to even. */
static struct interval to_integer(const struct term *term, enum library_function function,
                                  struct interval x)
{
  switch (library_row(function)->to_integer) {
  case TO_BELOW: return interval_of(floor(x.low), floor(x.high));
  case TO_ABOVE: return interval_of(ceil(x.low), ceil(x.high));
  case TO_ZERO: return interval_of(trunc(x.low), trunc(x.high));
  case TO_NEAREST_AWAY: return interval_of(round(x.low), round(x.high));
  case TO_MODE:
    if (term->rounding != NF_NEAREST)
      return interval_of(floor(x.low), ceil(x.high));
    /* fall through */
  case TO_NEAREST_EVEN: return interval_of(rint(x.low), rint(x.high));
  case TO_NO_INTEGER: break;
  }
  return INTERVAL_ALL;
}

static void apply_to_integer(struct range_pass *pass, const struct node *node,
                             struct enclosure *value)
{
  const struct enclosure *a = &pass->values[node->a];
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = to_integer(pass->term, node->variant, a->in[run]);
  value->bits = (struct bits){ 0, a->bits.width };
  if (a->error == 0)
    return;
  value->own = interval_around(add_up(floor(a->error), 1));
  value->envelope = ENVELOPE_NONE;
}

/* Holds the integer n of a - n * b. */
static struct interval whole_quotient(bool truncates, struct interval a, struct interval b)
{
  struct interval quotient = interval_divide(a, b);
  if (truncates)
    return interval_of(trunc(quotient.low), trunc(quotient.high));
  quotient = interval_widen(quotient, 0.5);
  return interval_of(ceil(quotient.low), floor(quotient.high));
}

static void apply_remainder(struct range_pass *pass, const struct node *node,
                            struct enclosure *value)
{
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct interval x = library_operand(pass, node, 0), y = library_operand(pass, node, 1);
  bool truncates = library_row(node->variant)->to_integer == TO_ZERO; /* Else it is the nearest. */
  struct interval quotient = whole_quotient(truncates, x, y);
  struct interval range = interval_subtract(x, interval_multiply(quotient, y));
  double modulus = mul_up(interval_largest(y), truncates ? 1 : 0.5);
  range = interval_meet(range, interval_around(lesser(modulus, interval_largest(x))));
  if (truncates)
    range = interval_meet(range, interval_hull(x, INTERVAL_ZERO));
  value->in[IDEAL] = value->in[COMPUTED] = range;
  value->bits.quantum = a->bits.quantum < b->bits.quantum ? a->bits.quantum : b->bits.quantum;
  value->bits.width = a->bits.width > b->bits.width ? a->bits.width : b->bits.width;
  if (interval_holds(y, 0)) {
    value->exceptions = RAISES_INVALID;
    leave_domain(value, !b->flips);
  }
  flush_operand(pass, value, node->format);
  if (a->error == 0 && b->error == 0)
    return;
  value->envelope = ENVELOPE_NONE;
  if (interval_is_point(quotient)) {
    value->slopes[0] = INTERVAL_ONE;
    value->slopes[1] = interval_negate(quotient);
  } else {
    value->own = INTERVAL_ALL;
  }
}

static void apply_sign(struct range_pass *pass, const struct node *node, struct enclosure *value)
{
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct interval from = library_operand(pass, node, 1);
  struct interval sign = interval_of(from.low > 0 ? 1 : -1, from.high < 0 ? -1 : 1);
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_multiply(sign, interval_abs(a->in[run]));
  value->bits = a->bits;
  /* An inexact zero may have either sign. */
  if (b->error == 0 || interval_is_point(sign)) {
    value->slopes[0] = interval_around(1);
    value->envelope = a->envelope;
  } else {
    value->own = INTERVAL_ALL;
    value->envelope = ENVELOPE_NONE;
  }
}

void rule_stepwise(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct enclosure *value = &pass->values[id];
  value->exact = value->flips = true;
  switch (library_family(node->variant)) {
  case FAMILY_INTEGER: apply_to_integer(pass, node, value); break;
  case FAMILY_REMAINDER: apply_remainder(pass, node, value); break;
  case FAMILY_COPY_SIGN: apply_sign(pass, node, value); break;
  case FAMILY_MONOTONE:
  case FAMILY_EVEN:
  case FAMILY_CUBE_ROOT:
  case FAMILY_SINE:
  case FAMILY_COSINE:
  case FAMILY_TANGENT:
  case FAMILY_POWER:
  case FAMILY_NORM:
  case FAMILY_ANGLE: enclosure_anything(value, node->format); break;
  }

  /* Expanded in line, it may hand on an operand that is not yet rounded. */
  if (pass->term->arithmetic.excess_precision && (a->rounds_late || b->rounds_late)) {
    struct interval computed = value->in[COMPUTED];
    value->rounds_late = true;
    value->pending = a->rounds_late && a->pending < node->format ? a->pending : node->format;
    value->in[COMPUTED] = grid_outward(value->pending, computed);
    value->own = interval_widen(value->own,
                                mul_up(2, grid_half_ulp(node->format, interval_largest(computed))));
    value->envelope = ENVELOPE_NONE;
  }
}
