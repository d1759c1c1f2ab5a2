/* [weights-factored] The two terms of x + x^3 * p are x times 1 and x times x^2 * p. Their weights
   are those of the cofactors, which stay bounded where x itself passes through zero. */
#include "analysis/range/rules/factors.h"
#include <stdlib.h>

enum { MAX_FACTORS = 4, MAX_POWER = 64 };

struct factor {
  node_id base; /* Without its refinements, so that equal bases are seen to be equal. */
  node_id node; /* With them, for its range. */
  int power;
};

/* The ideal value is the product of the factors, and of a number in `rest`. */
struct factored {
  struct factor items[MAX_FACTORS];
  unsigned count;
  struct interval rest;
};

struct factored *factors_new(const struct term *term)
{
  return NEW(term->arena, struct factored, term->nodes.count);
}

void factors_reset(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct factored *factored = &pass->factored[id];
  factored->items[0] =
      (struct factor){ node->op == OP_REFINE ? term_strip(pass->term, id) : id, id, 1 };
  factored->count = 1;
  factored->rest = INTERVAL_ONE;
}

void factors_constant(struct range_pass *pass, node_id id)
{
  pass->factored[id].count = 0;
  pass->factored[id].rest = pass->values[id].in[IDEAL];
}

void factors_inherit(struct range_pass *pass, node_id id, node_id from, struct interval scale)
{
  if (!from)
    return;
  pass->factored[id] = pass->factored[from];
  pass->factored[id].rest = interval_multiply(pass->factored[from].rest, scale);
}

static struct interval evaluate(const struct range_pass *pass, const struct factored *factored)
{
  struct interval product = factored->rest;
  for (unsigned i = 0; i < factored->count; i++) {
    const struct factor *factor = &factored->items[i];
    if (factor->power)
      product = interval_multiply(
          product, interval_power(pass->values[factor->node].in[IDEAL], factor->power));
  }
  return product;
}

static struct factor *find(struct factored *factored, node_id base)
{
  for (unsigned i = 0; i < factored->count; i++)
    if (factored->items[i].base == base)
      return &factored->items[i];
  return NULL;
}

/* Of two nodes with one base, the one that is known better. */
static node_id narrower(const struct range_pass *pass, node_id a, node_id b)
{
  return interval_within(pass->values[a].in[IDEAL], pass->values[b].in[IDEAL]) ? a : b;
}

/* Multiplies, or with a `direction` of -1 divides. Fails if the result is too long. */
static bool combine(const struct range_pass *pass, struct factored *into, const struct factored *by,
                    int direction, bool *merged)
{
  into->rest = (direction > 0 ? interval_multiply : interval_divide)(into->rest, by->rest);
  for (unsigned i = 0; i < by->count; i++) {
    struct factor factor = by->items[i], *same = find(into, factor.base);
    factor.power *= direction;
    if (!same && into->count == MAX_FACTORS)
      return false;
    if (!same) {
      into->items[into->count++] = factor;
      continue;
    }
    *merged = true;
    same->node = narrower(pass, same->node, factor.node);
    same->power += factor.power;
    if (abs(same->power) > MAX_POWER)
      return false;
    if (same->power == 0)
      *same = into->items[--into->count];
  }
  return true;
}

void factors_product(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct interval *ideal = &pass->values[id].in[IDEAL];
  struct factored product = pass->factored[node->a];
  bool merged = false;
  if (!combine(pass, &product, &pass->factored[node->b], node->op == OP_DIVIDE ? -1 : 1, &merged))
    return;
  if (merged)
    *ideal = interval_meet(*ideal, evaluate(pass, &product));
  pass->factored[id] = product;
}

/* A limit of |a| / |a + b|, where a + b is above zero. It is largest at an end of a. */
static double weight_in_positive_sum(struct interval a, struct interval b)
{
  double at_low = isinf(a.low) ? 1 : div_up(fabs(a.low), add_down(a.low, b.low));
  double at_high = isinf(a.high) ? 1 : div_up(fabs(a.high), add_down(a.high, b.low));
  return greater(at_low, at_high);
}

/* [weights] A limit of |a| / |a + b|. */
static double weight(struct interval a, struct interval b)
{
  /* A term that is ideally zero need not be so as computed. It then has no grade, which a weight of
     zero would hide. */
  if (interval_is_empty(a) || interval_is_empty(b) || interval_is_zero(a))
    return DBL_MIN;
  if (add_down(a.low, b.low) > 0)
    return weight_in_positive_sum(a, b);
  if (add_up(a.high, b.high) < 0)
    return weight_in_positive_sum(interval_negate(a), interval_negate(b));
  return intervals_agree_in_sign(a, b) || interval_is_zero(b) ? 1 : INFINITY;
}

static void weigh(struct enclosure *sum, struct interval first, struct interval second)
{
  sum->weights[0] = lesser(sum->weights[0], weight(first, second));
  sum->weights[1] = lesser(sum->weights[1], weight(second, first));
}

/* Takes out of both what they have in common, and returns that. */
static struct factored extract_common(const struct range_pass *pass, struct factored *first,
                                      struct factored *second)
{
  struct factored common = { .rest = INTERVAL_ONE };
  for (unsigned i = 0; i < first->count; i++) {
    struct factor *left = &first->items[i], *right = find(second, left->base);
    if (!right || (left->power > 0) != (right->power > 0))
      continue;
    int power = abs(left->power) < abs(right->power) ? left->power : right->power;
    left->node = right->node = narrower(pass, left->node, right->node);
    left->power -= power;
    right->power -= power;
    common.items[common.count++] = (struct factor){ left->base, left->node, power };
  }
  return common;
}

void factors_sum(struct range_pass *pass, node_id id, struct interval first, struct interval second)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *sum = &pass->values[id];
  weigh(sum, first, second);

  struct factored left = pass->factored[node->a];
  struct factored right = pass->factored[node->op == OP_FMA ? node->c : node->b];
  bool merged = false;
  if (node->op == OP_FMA && !combine(pass, &left, &pass->factored[node->b], 1, &merged))
    return;
  if (node->op == OP_SUBTRACT)
    right.rest = interval_negate(right.rest);
  struct factored common = extract_common(pass, &left, &right);
  if (!common.count) {
    if (sum->fixed)
      factors_constant(pass, id);
    return;
  }
  first = evaluate(pass, &left);
  second = evaluate(pass, &right);
  weigh(sum, first, second);
  common.rest = interval_add(first, second);
  sum->in[IDEAL] = interval_meet(sum->in[IDEAL], evaluate(pass, &common));
  /* A cofactor that may vanish would hide that the sum cancels against itself further on. */
  if (!interval_holds(common.rest, 0))
    pass->factored[id] = common;
}
