/* The rule for a smooth function of the library, which is assumed accurate to some ulps. */
#include "analysis/range/elementary.h"
#include "analysis/range/factors.h"

/* A call into MPFR takes about as long as this many nodes. */
enum { STEPS_PER_IMAGE = 20 };

/* pow(1, NaN) is 1, so a NaN in a function of two counts as any number. */
struct interval library_operand(const struct sweep *sweep, const struct node *node, int operand)
{
  if (library_arity(node->variant) == 1)
    return operand ? INTERVAL_ZERO : value_hull(&sweep->values[node->a]);
  const struct value *value = &sweep->values[operand ? node->b : node->a];
  return value->oddities & ODD_NAN ? INTERVAL_ALL : value_hull(value);
}

static bool is_logarithm(enum library_function function)
{
  return function >= LIB_LOG && function <= LIB_LOG1P;
}

static bool is_whole(const struct value *value)
{
  return value->error == 0 && value->bits.quantum >= 0;
}

static unsigned domain_faults(const struct sweep *sweep, const struct node *node, enum run run)
{
  struct interval a = sweep->values[node->a].in[run], domain = elementary_domain(node->variant);
  unsigned faults = interval_within(a, domain) ? 0 : RAISES_INVALID;
  if (is_logarithm(node->variant) && interval_holds(a, domain.low))
    faults |= RAISES_DIVIDE_BY_ZERO;
  if (node->variant != LIB_POW)
    return faults;
  const struct value *exponent = &sweep->values[node->b];
  if (a.low < 0 && !is_whole(exponent))
    faults |= RAISES_INVALID;
  if (interval_holds(a, 0) && exponent->in[run].low < 0)
    faults |= RAISES_DIVIDE_BY_ZERO;
  return faults;
}

static void check_domain(const struct sweep *sweep, const struct node *node, struct value *value)
{
  const struct value *a = &sweep->values[node->a];
  value->exceptions = (uint8_t)domain_faults(sweep, node, COMPUTED);
  if (!domain_faults(sweep, node, IDEAL))
    return;
  bool edge_is_zero = node->variant == LIB_POW || elementary_domain(node->variant).low == 0;
  bool agree = edge_is_zero ? value_keeps_sign(a) : a->error == 0;
  leave_domain(value, agree && (node->variant != LIB_POW || sweep->values[node->b].error == 0));
}

/* No exact result but zero is nearer to zero than this. */
static double least_result(const struct sweep *sweep, const struct node *node,
                           struct interval image)
{
  const struct value *a = &sweep->values[node->a];
  double least = lesser(value_least_nonzero(a), 1), normal = grid_least_normal(node->format);
  /* No float or double is so near a multiple of pi / 2 as to make a result subnormal. */
  double apart = node->format == NF_HALF || node->format > NF_DOUBLE ? 0 : normal;
  switch (node->variant) {
  case LIB_LOG:
  case LIB_LOG2:
  case LIB_LOG10:
  case LIB_ACOS: return format_unit(node->format, NF_NEAREST) / 4;
  case LIB_COS: return apart;
  case LIB_SIN:
  case LIB_TAN: return lesser(mul_down(least, 0.5), apart);
  case LIB_CBRT: return sqrt_down(least);
  case LIB_HYPOT: return lesser(least, value_least_nonzero(&sweep->values[node->b]));
  case LIB_EXP:
  case LIB_EXP2:
  case LIB_POW:
  case LIB_ATAN2: return interval_least(image);
  default: return mul_down(least, 0.5);
  }
}

/* [library-limits] A result does not cross zero. Under round-to-nearest it does not cross 1 or -1
   either, where the function levels off or starts there. */
static struct interval natural_limits(enum library_function function, enum nf_rounding rounding,
                                      struct interval image)
{
  bool by_one = function == LIB_EXP || function == LIB_EXP2 || function == LIB_SIN ||
                function == LIB_COS || function == LIB_COSH || function == LIB_TANH ||
                function == LIB_ERF;
  struct interval limits = INTERVAL_ALL;
  for (int edge = -1; edge <= 1; edge++) {
    bool kept = by_one || (function == LIB_EXPM1 && edge == -1);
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
static struct envelope approximate(struct sweep *sweep, node_id id, struct interval image)
{
  const struct term *term = sweep->term;
  const struct node *node = term_node(term, id);
  struct value *value = &sweep->values[id];
  struct interval last = sweep->values[node_last_operand(node)].in[COMPUTED];
  double ulps = library_ulps_within(term->options, node->variant, node->format, term->rounding,
                                    last.low, last.high);
  struct envelope cost = { mul_up(2 * ulps, format_unit(node->format, NF_NEAREST)), 0 };
  double least = greater(interval_least(image), least_result(sweep, node, image));
  if (least < grid_least_normal(node->format) && !interval_is_zero(image)) {
    value->exceptions |= RAISES_UNDERFLOW;
    cost.floor = mul_up(ulps, power_of_two_up(grid_quantum(node->format)));
    if (term->arithmetic.flushes_subnormals)
      cost.floor = add_up(cost.floor, underflow_cost(term, node->format));
  }
  double half_ulp = grid_half_ulp(node->format, interval_largest(image));
  double error = mul_up(2 * ulps, half_ulp);
  if (node->variant == LIB_SIN || node->variant == LIB_COS) { /* [library-huge-angle] */
    double usual = library_ulps(term->options, node->variant, node->format, term->rounding);
    error = lesser(error, greater(mul_up(2 * usual, half_ulp), LIBRARY_ANGLE_ERROR));
  }
  value->own = interval_around(greater(error, cost.floor));

  struct interval scaled = interval_multiply(image, interval_widen(INTERVAL_ONE, cost.relative));
  struct interval computed =
      interval_meet(interval_add(image, value->own), interval_widen(scaled, cost.floor));
  struct bits bits = waver_as_result(sweep, id);
  computed = (value->wavers ? grid_outward : grid_inward)(node->format, computed);

  value->in[COMPUTED] =
      interval_meet(computed, natural_limits(node->variant, term->rounding, image));
  value->bits = bits_above(bits, interval_least(value->in[COMPUTED]));
  return cost;
}

/* [error-at-a-root] What an error in the operand can do where the slope is unbounded. */
static double error_without_slope(struct images *images, const struct node *node, double error,
                                  struct interval base, struct interval exponent)
{
  struct interval moved = interval_point(lesser(error, DBL_MAX));
  if (isinf(error))
    return error;
  if (node->variant == LIB_ASIN || node->variant == LIB_ACOS)
    return mul_up(2.25, sqrt_up(error));
  if (node->variant == LIB_CBRT)
    return mul_up(1.6, unary_image(images, LIB_CBRT, moved).high);
  if (node->variant == LIB_POW && base.low >= 0 && interval_is_point(exponent) &&
      exponent.low > 0 && exponent.low < 1)
    return elementary_image(images, LIB_POW, moved, exponent).high;
  return INFINITY;
}

/* The operands' relative errors, carried through the condition numbers. */
static struct envelope carry_relative(const struct value *value, const struct value *a,
                                      const struct value *b, struct envelope cost)
{
  double first = value_relative_error(a), second = value_relative_error(b);
  if (first >= 1 || second >= 1)
    return ENVELOPE_NONE;
  double moved = expm1_up(add_up(mul_up(value->weights[0], precision_of_error_up(first)),
                                 mul_up(value->weights[1], precision_of_error_up(second))));
  return (struct envelope){ add_up(moved, mul_up(cost.relative, add_up(1, moved))), cost.floor };
}

/* [weights-factored] If f(0) = 0, then f(x) is x times a slope between 0 and x. */
static void factor_out_operand(struct sweep *sweep, node_id id, struct interval x,
                               struct interval image)
{
  const struct node *node = term_node(sweep->term, id);
  if (library_arity(node->variant) != 1 || !interval_holds(x, 0) || !interval_is_bounded(x) ||
      !interval_is_zero(unary_image(sweep->images, node->variant, INTERVAL_ZERO)))
    return;
  struct interval slopes[2];
  elementary_slopes(sweep->images, node->variant, x, INTERVAL_ZERO, image, slopes);
  if (slopes[0].low > 0 && slopes[0].high < 2 * slopes[0].low)
    factors_inherit(sweep, id, node->a, slopes[0]);
}

void rule_library(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  const struct value *a = &sweep->values[node->a], *b = &sweep->values[node->b];
  struct value *value = &sweep->values[id];
  struct images *images = sweep->images;
  uint64_t computed_before = images_computed(images);
  struct interval x = library_operand(sweep, node, 0), y = library_operand(sweep, node, 1);
  /* Zero has no logarithm, and the next number of a format has a modest one. */
  if (node->variant >= LIB_LOG && node->variant <= LIB_LOG10 &&
      is_exact_input(sweep->term, node->a))
    x = interval_meet(x, interval_of(power_of_two_down(grid_quantum(node->format)), INFINITY));
  struct interval image = elementary_image(images, node->variant, x, y);
  value->in[IDEAL] = image;
  check_domain(sweep, node, value);
  struct envelope cost = approximate(sweep, id, image);
  check_overflow(sweep, id);
  value->flips = true;

  bool inexact = a->error != 0 || b->error != 0;
  if (inexact && !interval_is_empty(image))
    elementary_slopes(images, node->variant, x, y, image, value->slopes);
  bool steep = !interval_is_bounded(value->slopes[0]) || !interval_is_bounded(value->slopes[1]);
  if (sweep->conditions || steep)
    elementary_conditions(images, node->variant, x, y, value->weights);
  if (steep && b->error == 0)
    value->error = add_up(error_without_slope(images, node, a->error, x, y), value->own.high);
  value->envelope = carry_relative(value, a, b, cost);
  if (sweep->conditions)
    factor_out_operand(sweep, id, x, image);
  sweep->steps += STEPS_PER_IMAGE * (images_computed(images) - computed_before);
}
