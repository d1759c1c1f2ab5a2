/* The rules for the operations that round once. Each finds the exact result of the operation in
   both runs, with the slopes of [error-forward] and the envelope of [error-envelope]. */
#include "analysis/range/rules/rounding.h"
#include "analysis/range/rules/rules.h"
#include "analysis/range/rules/factors.h"
#include "analysis/range/rules/relations.h"

/* One of the two terms of a sum, or a product before it is rounded. */
struct summand {
  struct interval in[RUN_COUNT];
  struct envelope envelope;
  struct bits bits;
};

static struct summand summand_of(const struct enclosure *value, bool negated)
{
  struct summand summand = { { value->in[IDEAL], enclosure_as_summand(value, COMPUTED) },
                             value->envelope,
                             value->bits };
  for (int run = 0; negated && run < RUN_COUNT; run++)
    summand.in[run] = interval_negate(summand.in[run]);
  return summand;
}

/* (1 + a) (1 + b) - 1 */
static double compound(double a, double b) { return add_up(add_up(a, b), mul_up(a, b)); }

/* Also sets the slopes of the two factors. */
static struct summand multiply(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  bool square = same_number(pass->term, node->a, node->b);
  struct summand product;
  for (int run = 0; run < RUN_COUNT; run++)
    product.in[run] = square ? interval_square(interval_meet(a->in[run], b->in[run]))
                             : interval_multiply(a->in[run], b->in[run]);
  double largest_a = mul_up(interval_largest(a->in[IDEAL]), add_up(1, a->envelope.relative));
  product.envelope.relative = compound(a->envelope.relative, b->envelope.relative);
  product.envelope.floor = add_up(mul_up(a->envelope.floor, interval_largest(b->in[COMPUTED])),
                                  mul_up(b->envelope.floor, largest_a));
  /* [exact-product] A factor of one bit is a power of two, and adds none. */
  product.bits.quantum = a->bits.quantum + b->bits.quantum;
  product.bits.width = a->bits.width + b->bits.width - (a->bits.width == 1 || b->bits.width == 1);
  pass->values[id].slopes[0] = b->in[COMPUTED];
  pass->values[id].slopes[1] = a->in[IDEAL];
  return product;
}

void rule_product(struct range_pass *pass, node_id id)
{
  struct enclosure *value = &pass->values[id];
  struct summand product = multiply(pass, id);
  value->in[IDEAL] = product.in[IDEAL];
  value->in[COMPUTED] = product.in[COMPUTED];
  value->envelope = product.envelope;
  value->bits = product.bits;
  factors_product(pass, id);
  round_value(pass, id, 0);
}

static struct envelope sum_envelope(const struct enclosure *sum, const struct summand *a,
                                    const struct summand *b)
{
  double relative = add_up(mul_up(sum->weights[0], a->envelope.relative),
                           mul_up(sum->weights[1], b->envelope.relative));
  if (intervals_agree_in_sign(a->in[IDEAL], b->in[IDEAL]))
    relative = lesser(relative, greater(a->envelope.relative, b->envelope.relative));
  if (isinf(relative))
    return ENVELOPE_NONE;
  return (struct envelope){ relative, add_up(a->envelope.floor, b->envelope.floor) };
}

/* [exact-sterbenz] Terms of opposite signs, each at most twice the other. */
static bool cancels_exactly(struct interval a, struct interval b)
{
  return intervals_agree_in_sign(a, interval_negate(b)) &&
         interval_largest(a) <= mul_down(2, interval_least(b)) &&
         interval_largest(b) <= mul_down(2, interval_least(a));
}

static struct bits sum_bits(const struct summand *a, const struct summand *b)
{
  struct bits bits = { a->bits.quantum < b->bits.quantum ? a->bits.quantum : b->bits.quantum,
                       WIDTH_UNKNOWN };
  if (a->bits.width == 0 || b->bits.width == 0 || cancels_exactly(a->in[COMPUTED], b->in[COMPUTED]))
    bits.width = a->bits.width > b->bits.width ? a->bits.width : b->bits.width;
  return bits;
}

/* [rounding-small-term] A term that is a number of the format is a candidate for the nearest. */
static double cost_of_adding(const struct term *term, enum nf_format format,
                             const struct summand *kept, const struct summand *added)
{
  if (term->rounding != NF_NEAREST || term->arithmetic.excess_precision ||
      term->arithmetic.flushes_subnormals || kept->bits.width > format_precision(format) ||
      kept->bits.quantum < grid_quantum(format))
    return INFINITY;
  return interval_largest(added->in[COMPUTED]);
}

void rule_sum(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  bool fused = node->op == OP_FMA, subtracts = node->op == OP_SUBTRACT;
  struct summand a = fused ? multiply(pass, id) : summand_of(&pass->values[node->a], false);
  struct summand b = summand_of(&pass->values[fused ? node->c : node->b], subtracts);
  if (!fused)
    value->slopes[0] = INTERVAL_ONE;
  value->slopes[fused ? 2 : 1] = interval_point(subtracts ? -1 : 1);
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_add(a.in[run], b.in[run]);
  value->bits = sum_bits(&a, &b);
  value->flips |= !intervals_agree_in_sign(a.in[IDEAL], b.in[IDEAL]);
  factors_sum(pass, id, a.in[IDEAL], b.in[IDEAL]);
  if (subtracts)
    relate_difference(pass, id);
  value->envelope = sum_envelope(value, &a, &b);
  round_value(pass, id, 0);

  double cost = lesser(cost_of_adding(pass->term, node->format, &a, &b),
                       cost_of_adding(pass->term, node->format, &b, &a));
  value->own = interval_meet(value->own, interval_around(cost));
}

/* A divisor that is an integer is not between zero and one. */
static struct interval without_zero(struct interval divisor)
{
  return interval_of(divisor.low == 0 ? 1 : divisor.low, divisor.high == 0 ? -1 : divisor.high);
}

static struct envelope quotient_envelope(const struct enclosure *a, const struct enclosure *b)
{
  double below = enclosure_relative_error(b), least = interval_least(b->in[COMPUTED]);
  if (below >= 1 || (a->envelope.floor > 0 && (least == 0 || isinf(least))))
    return ENVELOPE_NONE;
  return (struct envelope){ div_up(add_up(a->envelope.relative, below), add_down(1, -below)),
                            div_up(a->envelope.floor, least) };
}

void rule_quotient(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct enclosure *value = &pass->values[id];
  struct interval divisor = b->in[COMPUTED];
  if (interval_holds(divisor, 0))
    value->exceptions = interval_is_zero(a->in[COMPUTED]) ? RAISES_INVALID : RAISES_DIVIDE_BY_ZERO;
  if (interval_holds(b->in[IDEAL], 0))
    leave_domain(value, !b->flips);
  if (b->bits.quantum >= 0)
    divisor = without_zero(divisor);
  bool is_integer = term_node(pass->term, node->b)->op == OP_INTEGER;
  value->in[COMPUTED] = interval_divide(a->in[COMPUTED], divisor);
  value->in[IDEAL] =
      interval_divide(a->in[IDEAL], is_integer ? without_zero(b->in[IDEAL]) : b->in[IDEAL]);
  factors_product(pass, id);
  relate_quotient(pass, id);

  value->slopes[0] = interval_divide(INTERVAL_ONE, divisor);
  value->slopes[1] = interval_negate(interval_multiply(value->in[IDEAL], value->slopes[0]));
  value->envelope = quotient_envelope(a, b);
  double largest = interval_largest(divisor), least = 0;
  value->bits = BITS_UNKNOWN;
  if (b->bits.width == 1)
    value->bits.width = a->bits.width;
  if (largest > 0 && largest < INFINITY) {
    least = div_down(lesser(enclosure_least_nonzero(a), DBL_MAX), largest);
    if (b->bits.width == 1)
      value->bits.quantum = a->bits.quantum - binade_of(largest);
  }
  round_value(pass, id, least);
}

void rule_root(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *a = &pass->values[node->a];
  struct enclosure *value = &pass->values[id];
  if (a->in[COMPUTED].low < 0)
    value->exceptions = RAISES_INVALID;
  if (a->in[IDEAL].low < 0)
    leave_domain(value, enclosure_keeps_sign(a));
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_sqrt(a->in[run]);
  struct interval both = interval_add(value->in[IDEAL], value->in[COMPUTED]);
  value->slopes[0] = interval_is_zero(both) ? INTERVAL_ZERO : interval_divide(INTERVAL_ONE, both);
  /* [error-at-a-root] */
  value->error = sqrt_up(a->error);
  double relative = a->envelope.relative;
  value->envelope = ENVELOPE_NONE;
  if (relative < 1)
    value->envelope =
        (struct envelope){ div_up(relative, add_down(2, -relative)), sqrt_up(a->envelope.floor) };
  /* A root that is not zero is at least 2^(quantum / 2), and no rounding of it has more bits than
     the widest format. */
  int finest = a->bits.quantum / 2 - 1 - format_precision(NF_QUAD);
  value->bits = (struct bits){ finest, WIDTH_UNKNOWN };
  round_value(pass, id, sqrt_down(enclosure_least_nonzero(a)));
}

void rule_convert(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  enclosure_copy(value, &pass->values[node->a], 0);
  factors_inherit(pass, id, node->a, INTERVAL_ONE);
  round_value(pass, id, 0);
}
