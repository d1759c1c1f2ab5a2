/* One correct rounding: whether it is exact, what it costs, and what it may raise. */
#include "analysis/range/rules/rounding.h"

static int clamp_quantum(int quantum)
{
  return quantum > QUANTUM_LIMIT ? QUANTUM_LIMIT
                                 : (quantum < -QUANTUM_LIMIT ? -QUANTUM_LIMIT : quantum);
}

/* [exact-width] A multiple of 2^q that is at most 2^e has at most e - q bits. */
static struct bits narrowed_by_size(struct bits bits, double largest)
{
  if (largest == 0)
    return BITS_OF_ZERO;
  bits.quantum = clamp_quantum(bits.quantum);
  if (bits.width > WIDTH_UNKNOWN)
    bits.width = WIDTH_UNKNOWN;
  if (largest < INFINITY) {
    int width = binade_below(largest) + 1 - bits.quantum;
    if (width < bits.width)
      bits.width = width > 1 ? width : 1;
  }
  return bits;
}

/* How many half ulps one rounding may cost. */
static double half_ulps(const struct term *term, enum nf_format format)
{
  return term_rounding_cost(term, format) / format_unit(format, NF_NEAREST);
}

double underflow_cost(const struct term *term, enum nf_format format)
{
  if (term->arithmetic.flushes_subnormals)
    return grid_least_normal(format);
  return mul_up(power_of_two_up(grid_quantum(format) - 1), half_ulps(term, format));
}

/* [flush] */
void flush_operand(const struct range_pass *pass, struct enclosure *value, enum nf_format format)
{
  double normal = grid_least_normal(format);
  if (!pass->term->arithmetic.flushes_subnormals || enclosure_least_nonzero(value) >= normal)
    return;
  value->in[COMPUTED] = interval_hull(value->in[COMPUTED], INTERVAL_ZERO);
  value->own = interval_widen(value->own, normal);
  value->envelope.floor = add_up(value->envelope.floor, normal);
  value->exceptions |= RAISES_UNDERFLOW;
  value->fixed = false;
}

static bool may_underflow(const struct term *term, enum nf_format format, struct bits bits,
                          double least)
{
  if (least >= grid_least_normal(format))
    return false;
  if (term->arithmetic.flushes_subnormals)
    return bits.quantum < 1 - format_emax(format);
  return bits.quantum < grid_quantum(format);
}

/* Adding less than half a gap to the largest number leaves it as it is. */
static bool absorbs_at_the_top(const struct range_pass *pass, const struct node *node)
{
  if ((node->op != OP_ADD && node->op != OP_SUBTRACT) || pass->term->rounding != NF_NEAREST)
    return false;
  const struct enclosure *a = &pass->values[node->a], *b = &pass->values[node->b];
  double smaller = lesser(interval_largest(a->in[COMPUTED]), interval_largest(b->in[COMPUTED]));
  int quarter_gap = format_emax(node->format) - format_precision(node->format) - 1;
  return smaller < power_of_two_down(quarter_gap);
}

static bool can_grow(const struct range_pass *pass, const struct node *node)
{
  if (node->op == OP_CONVERT)
    return node->format < term_node(pass->term, node->a)->format;
  return node->op != OP_SQRT && !absorbs_at_the_top(pass, node);
}

void check_overflow(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  double largest = grid_largest(node->format);
  if (interval_largest(value->in[COMPUTED]) <= largest)
    return;
  if (can_grow(pass, node))
    value->exceptions |= RAISES_OVERFLOW;
  else if (pass->finite_formats && node->format <= NF_DOUBLE && !value->rounds_late)
    value->in[COMPUTED] = interval_meet(value->in[COMPUTED], interval_around(largest));
}

/* [late-rounding] Decides whether some uses may see the value before a rounding and some after. */
static void decide_late_rounding(struct range_pass *pass, node_id id, bool representable)
{
  const struct term *term = pass->term;
  const struct node *node = term_node(term, id);
  struct enclosure *value = &pass->values[id];
  bool excess = term->arithmetic.excess_precision && node->format <= NF_EXTENDED;
  value->pending = node->format;
  value->rounds_late =
      !representable && ((excess && node->format < NF_EXTENDED) || term_may_fuse(term, id));
  if (!excess || !((node->flags & NODE_EXACT) || node->op == OP_CONVERT))
    return;
  /* A step that does not round hands on its operand's register, and the rounding that it awaits. */
  node_id operands[3];
  for (unsigned i = node_operands(node, operands); i-- > 0;) {
    const struct enclosure *operand = &pass->values[operands[i]];
    value->rounds_late |= operand->rounds_late;
    if (operand->rounds_late && operand->pending < value->pending)
      value->pending = operand->pending;
  }
}

static struct bits bits_of_any_form(const struct term *term, node_id id,
                                    const struct enclosure *value)
{
  if (!value->rounds_late)
    return bits_of_format(term_node(term, id)->format);
  return term_may_fuse(term, id) ? BITS_UNKNOWN : bits_of_format(NF_EXTENDED);
}

struct bits mark_late_result(struct range_pass *pass, node_id id)
{
  const struct term *term = pass->term;
  struct enclosure *value = &pass->values[id];
  value->pending = term_node(term, id)->format;
  value->rounds_late = (term->arithmetic.excess_precision && value->pending < NF_EXTENDED) ||
                       term_may_fuse(term, id);
  return bits_of_any_form(term, id, value);
}

static struct bits rounded_bits(const struct term *term, node_id id, const struct enclosure *value,
                                double least)
{
  struct bits bits = value->bits, format = bits_of_any_form(term, id, value);
  if (format.width < bits.width)
    bits.width = format.width;
  if (format.quantum > bits.quantum)
    bits.quantum = format.quantum;
  return bits_above(bits, least);
}

/* The result of an operation on two doubles as the machine gives it, and its error. */
static bool round_doubles(enum op op, double a, double b, double *rounded, struct interval *error)
{
  if (op == OP_ADD || op == OP_SUBTRACT) {
    b = op == OP_ADD ? b : -b;
    *rounded = a + b;
    *error = interval_point(fabs(a) >= fabs(b) ? (*rounded - a) - b : (*rounded - b) - a);
  } else if (op == OP_MULTIPLY) {
    *rounded = a * b;
    *error = interval_point(fma(-a, b, *rounded));
  } else if (op == OP_DIVIDE) {
    *rounded = a / b;
    *error = interval_divide(interval_point(fma(*rounded, b, -a)), interval_point(b));
  } else if (op == OP_SQRT) {
    *rounded = sqrt(a);
    *error =
        interval_divide(interval_point(fma(*rounded, *rounded, -a)),
                        interval_add(interval_sqrt(interval_point(a)), interval_point(*rounded)));
  } else {
    return false;
  }
  return isfinite(*rounded) && fabs(*rounded) >= DIRECTED_TINY && fabs(a) >= DIRECTED_TINY;
}

/* [rounding-of-constants] */
static void round_constants(struct range_pass *pass, node_id id, struct interval unrounded)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  struct interval rounded = grid_nearest(node->format, unrounded), error;
  if (node->format == NF_DOUBLE) {
    struct interval a = pass->values[node->a].in[COMPUTED];
    struct interval b = node->b ? pass->values[node->b].in[COMPUTED] : INTERVAL_ZERO;
    if (!interval_is_point(a) || !interval_is_point(b) ||
        !round_doubles(node->op, a.low, b.low, &rounded.low, &error))
      return;
    rounded.high = rounded.low;
  } else {
    error = interval_subtract(rounded, unrounded);
  }
  if (value->rounds_late)
    error = interval_hull(error, INTERVAL_ZERO);
  else
    value->in[COMPUTED] = rounded;
  value->own = interval_meet(value->own, error);
}

void round_value(struct range_pass *pass, node_id id, double least)
{
  const struct term *term = pass->term;
  const struct node *node = term_node(term, id);
  struct enclosure *value = &pass->values[id];
  struct interval unrounded = value->in[COMPUTED];
  double largest = interval_largest(unrounded);
  value->bits = narrowed_by_size(value->bits, largest);
  least = greater(least, enclosure_least_nonzero(value));
  bool fits = value->bits.width <= format_precision(node->format);
  bool underflows = may_underflow(term, node->format, value->bits, least);
  value->exact = fits || (node->flags & NODE_EXACT);
  decide_late_rounding(pass, id, fits && !underflows);

  /* [rounding-half-ulp] */
  double cost = 0;
  if (!value->exact) {
    double unit = term_rounding_cost(term, node->format);
    struct envelope *envelope = &value->envelope;
    cost = mul_up(grid_half_ulp(node->format, largest), half_ulps(term, node->format));
    envelope->relative = add_up(envelope->relative, mul_up(unit, add_up(1, envelope->relative)));
    envelope->floor = add_up(envelope->floor, mul_up(unit, envelope->floor));
  }
  if (underflows) {
    cost = greater(cost, underflow_cost(term, node->format));
    value->envelope.floor = add_up(value->envelope.floor, underflow_cost(term, node->format));
    value->exceptions |= RAISES_UNDERFLOW;
  }
  value->own = interval_around(cost);
  value->error = add_up(value->error, cost);

  /* [rounding-monotone] */
  bool flushes = underflows && term->arithmetic.flushes_subnormals;
  bool nearest = term->rounding == NF_NEAREST && !term->arithmetic.excess_precision;
  if (value->rounds_late)
    value->in[COMPUTED] = grid_outward(value->pending, unrounded);
  else if (cost > 0)
    value->in[COMPUTED] = (nearest ? grid_nearest : grid_outward)(node->format, unrounded);
  if (flushes)
    value->in[COMPUTED] = interval_hull(value->in[COMPUTED], INTERVAL_ZERO);
  if (value->fixed && cost > 0 && nearest && !underflows)
    round_constants(pass, id, unrounded);
  value->bits = rounded_bits(term, id, value, least);
  check_overflow(pass, id);
}
