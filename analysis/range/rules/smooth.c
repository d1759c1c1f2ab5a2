/* The rule for a smooth function of the library, which is assumed accurate to some ulps. */
#include "analysis/range/rules/rounding.h"
#include "analysis/range/rules/rules.h"
#include "analysis/range/libm/elementary.h"
#include "analysis/range/rules/factors.h"

/* A call into MPFR takes about as long as this many nodes. */
enum { STEPS_PER_IMAGE = 20 };

/* pow(1, NaN) is 1, so a NaN in a function of two counts as any number. */
struct interval library_operand(const struct range_pass *pass, const struct node *node, int operand)
{
  if (library_arity(node->variant) == 1)
    return operand ? INTERVAL_ZERO : enclosure_hull(&pass->values[node->a]);
  const struct enclosure *value = &pass->values[operand ? node->b : node->a];
  return value->specials & SPECIAL_NAN ? INTERVAL_ALL : enclosure_hull(value);
}

static bool is_whole(const struct enclosure *value)
{
  return value->error == 0 && value->bits.quantum >= 0;
}

static unsigned domain_faults(const struct range_pass *pass, const struct node *node, enum run run)
{
  struct interval a = pass->values[node->a].in[run], domain = elementary_domain(node->variant);
  unsigned faults = interval_within(a, domain) ? 0 : RAISES_INVALID;
  if (library_row(node->variant)->poles == POLES_AT_LOW && interval_holds(a, domain.low))
    faults |= RAISES_DIVIDE_BY_ZERO;
  if (!node_is_library(node, FAMILY_POWER))
    return faults;
  const struct enclosure *exponent = &pass->values[node->b];
  if (a.low < 0 && !is_whole(exponent))
    faults |= RAISES_INVALID;
  if (interval_holds(a, 0) && exponent->in[run].low < 0)
    faults |= RAISES_DIVIDE_BY_ZERO;
  return faults;
}

static void check_domain(const struct range_pass *pass, const struct node *node,
                         struct enclosure *value)
{
  const struct enclosure *a = &pass->values[node->a];
  value->exceptions = (uint8_t)domain_faults(pass, node, COMPUTED);
  if (!domain_faults(pass, node, IDEAL))
    return;
  const struct library_row *row = library_row(node->variant);
  bool is_power = row->family == FAMILY_POWER;
  bool edge_is_zero = is_power || (row->low == 0 && row->high == INFINITY);
  bool agree = edge_is_zero ? enclosure_keeps_sign(a) : a->error == 0;
  leave_domain(value, agree && (!is_power || pass->values[node->b].error == 0));
}

/* No exact result but zero is nearer to zero than this. */
static double least_result(const struct range_pass *pass, const struct node *node,
                           struct interval image)
{
  const struct enclosure *a = &pass->values[node->a];
  double least = lesser(enclosure_least_nonzero(a), 1), normal = grid_least_normal(node->format);
  /* No float or double is so near a multiple of pi / 2 as to make a result subnormal. */
  double apart = node->format == NF_HALF || node->format > NF_DOUBLE ? 0 : normal;
  switch (library_row(node->variant)->least) {
  case LEAST_OF_IMAGE: break;
  case LEAST_HALF_OPERAND: return mul_down(least, 0.5);
  case LEAST_ROOT_OF_OPERAND: return sqrt_down(least);
  case LEAST_EITHER_OPERAND: return lesser(least, enclosure_least_nonzero(&pass->values[node->b]));
  case LEAST_QUARTER_UNIT: return format_unit(node->format, NF_NEAREST) / 4;
  case LEAST_NORMAL: return apart;
  case LEAST_HALF_OPERAND_OR_NORMAL: return lesser(mul_down(least, 0.5), apart);
  }
  return interval_least(image);
}

/* [library-limits] A result does not cross zero. Under round-to-nearest it does not cross 1 or -1
   either, where the function levels off or starts there. */
static struct interval natural_limits(enum library_function function, enum nf_rounding rounding,
                                      struct interval image)
{
  enum library_limits by = library_row(function)->limits;
  struct interval limits = INTERVAL_ALL;
  for (int edge = -1; edge <= 1; edge++) {
    bool kept = by == LIMITS_ONES || (by == LIMITS_MINUS_ONE && edge == -1);
    if (edge != 0 && !(kept && rounding == NF_NEAREST))
      continue;
    if (image.low >= edge)
      limits.low = greater(limits.low, edge);
    if (image.high <= edge)
      limits.high = lesser(limits.high, edge);
  }
  return limits;
}

/* [library-error] Makes the computed interval from the exact one, and returns what that costs. */
static struct envelope approximate(struct range_pass *pass, node_id id, struct interval image)
{
  const struct term *term = pass->term;
  const struct node *node = term_node(term, id);
  struct enclosure *value = &pass->values[id];
  struct interval last = pass->values[node_last_operand(node)].in[COMPUTED];
  double ulps = library_ulps_within(term->options, node->variant, node->format, term->rounding,
                                    last.low, last.high);
  struct envelope cost = { mul_up(2 * ulps, format_unit(node->format, NF_NEAREST)), 0 };
  double least = greater(interval_least(image), least_result(pass, node, image));
  if (least < grid_least_normal(node->format) && !interval_is_zero(image)) {
    value->exceptions |= RAISES_UNDERFLOW;
    cost.floor = mul_up(ulps, power_of_two_up(grid_quantum(node->format)));
    if (term->arithmetic.flushes_subnormals)
      cost.floor = add_up(cost.floor, underflow_cost(term, node->format));
  }
  double half_ulp = grid_half_ulp(node->format, interval_largest(image));
  double error = mul_up(2 * ulps, half_ulp);
  /* [library-huge-angle] */
  if (node_is_library(node, FAMILY_SINE) || node_is_library(node, FAMILY_COSINE)) {
    double usual = library_ulps(term->options, node->variant, node->format, term->rounding);
    error = lesser(error, greater(mul_up(2 * usual, half_ulp), LIBRARY_ANGLE_ERROR));
  }
  value->own = interval_around(greater(error, cost.floor));

  struct interval scaled = interval_multiply(image, interval_widen(INTERVAL_ONE, cost.relative));
  struct interval computed =
      interval_meet(interval_add(image, value->own), interval_widen(scaled, cost.floor));
  struct bits bits = mark_late_result(pass, id);
  computed = (value->rounds_late ? grid_outward : grid_inward)(node->format, computed);

  value->in[COMPUTED] =
      interval_meet(computed, natural_limits(node->variant, term->rounding, image));
  value->bits = bits_above(bits, interval_least(value->in[COMPUTED]));
  return cost;
}

/* The operands' relative errors, carried through the condition numbers. */
static struct envelope carry_relative(const struct enclosure *value, const struct enclosure *a,
                                      const struct enclosure *b, struct envelope cost)
{
  double first = enclosure_relative_error(a), second = enclosure_relative_error(b);
  if (first >= 1 || second >= 1)
    return ENVELOPE_NONE;
  double moved = expm1_up(add_up(mul_up(value->weights[0], precision_of_error_up(first)),
                                 mul_up(value->weights[1], precision_of_error_up(second))));
  return (struct envelope){ add_up(moved, mul_up(cost.relative, add_up(1, moved))), cost.floor };
}

/* [weights-factored] If f(0) = 0, then f(x) is x times a slope between 0 and x. */
static void factor_out_operand(struct range_pass *pass, node_id id, struct interval x,
                               struct interval image)
{
  const struct node *node = term_node(pass->term, id);
  if (library_arity(node->variant) != 1 || !interval_holds(x, 0) || !interval_is_bounded(x) ||
      !interval_is_zero(unary_image(pass->images, node->variant, INTERVAL_ZERO)))
    return;
  struct interval slopes[2];
  elementary_slopes(pass->images, node->variant, x, INTERVAL_ZERO, image, slopes);
  if (slopes[0].low > 0 && slopes[0].high < 2 * slopes[0].low)
    factors_inherit(pass, id, node->a, slopes[0]);
}

void rule_library(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  struct enclosure *value = &pass->values[id];
  struct images *images = pass->images;
  uint64_t computed_before = images_computed(images);
  struct interval x = library_operand(pass, node, 0), y = library_operand(pass, node, 1);
  /* Zero has no logarithm, say, and the next number of a format has a modest one. */
  const struct library_row *row = library_row(node->variant);
  if (row->poles == POLES_AT_LOW && row->low == 0 && is_exact_input(pass->term, node->a))
    x = interval_meet(x, interval_of(power_of_two_down(grid_quantum(node->format)), INFINITY));
  struct interval image = elementary_image(images, node->variant, x, y);
  value->in[IDEAL] = image;
  check_domain(pass, node, value);
  struct envelope cost = approximate(pass, id, image);
  check_overflow(pass, id);
  value->flips = true;

  bool inexact = a->error != 0 || b->error != 0;
  if (inexact && !interval_is_empty(image))
    elementary_slopes(images, node->variant, x, y, image, value->slopes);
  bool steep = !interval_is_bounded(value->slopes[0]) || !interval_is_bounded(value->slopes[1]);
  if (pass->conditions || steep)
    elementary_conditions(images, node->variant, x, y, value->weights);
  if (steep && b->error == 0)
    value->error =
        add_up(elementary_steep_error(images, node->variant, a->error, x, y), value->own.high);
  value->envelope = carry_relative(value, a, b, cost);
  if (pass->conditions)
    factor_out_operand(pass, id, x, image);
  pass->steps += STEPS_PER_IMAGE * (images_computed(images) - computed_before);
}
