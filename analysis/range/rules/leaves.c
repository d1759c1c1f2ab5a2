/* The values that come from outside the term: constants, inputs, integers and calls. */
#include "analysis/range/rules/factors.h"

void rule_constant(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct nf_real constant = sweep->term->constants.items[node->a];
  struct value *value = &sweep->values[id];
  if (constant.kind != NF_FINITE) {
    unsigned infinity = constant.negative ? ODD_MINUS_INFINITY : ODD_PLUS_INFINITY;
    value->oddities = constant.kind == NF_NAN ? ODD_NAN : infinity;
    return;
  }
  value->in[IDEAL] = interval_of(nf_real_down(constant), nf_real_up(constant));
  value->in[COMPUTED] = value->in[IDEAL];
  if (!nf_real_is_zero(constant))
    value->bits = (struct bits){ constant.exponent, nf_real_width(constant) };
  value->fixed = true;
  factors_constant(sweep, id);
  flush_operand(sweep, value, node->format);
}

/* The bits of any such number in this interval. */
static struct bits bits_within(struct bits bits, struct interval range)
{
  if (interval_largest(range) == 0)
    return BITS_OF_ZERO;
  return bits_above(bits, interval_least(range));
}

static struct interval finite_numbers(const struct sweep *sweep, enum nf_format format)
{
  return sweep->finite_formats && format <= NF_DOUBLE ? interval_around(grid_largest(format))
                                                      : INTERVAL_ALL;
}

static struct interval in_box(const struct sweep *sweep, node_id id, struct interval range)
{
  return sweep->box ? interval_meet(range, sweep->box[id]) : range;
}

bool is_exact_input(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, term_strip(term, id));
  return node->op == OP_INPUT && term->inputs.items[node->a].grade == 0;
}

void rule_input(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  const struct input *input = &sweep->term->inputs.items[node->a];
  struct value *value = &sweep->values[id];
  struct interval ideal = interval_of(input->low, input->high);
  if (input->positive)
    ideal = interval_meet(ideal, INTERVAL_NONNEGATIVE);
  struct interval computed = interval_meet(ideal, finite_numbers(sweep, node->format));
  if (input->positive && sweep->finite_formats)
    computed = interval_meet(computed,
                             interval_of(power_of_two_down(grid_quantum(node->format)), INFINITY));

  if (input->grade == 0) {
    ideal = computed = in_box(sweep, id, computed);
  } else {
    /* [input-grade] */
    double relative = expm1_up(input->grade), stretch = add_up(1, relative);
    struct interval factor = { div_down(1, stretch), stretch };
    ideal = in_box(sweep, id, ideal);
    computed = interval_meet(computed, interval_multiply(ideal, factor));
    value->envelope.relative = relative;
    value->own = interval_around(mul_up(relative, interval_largest(ideal)));
  }
  value->in[IDEAL] = ideal;
  value->in[COMPUTED] = computed;
  value->bits = bits_within(bits_of_format(node->format), computed);
  flush_operand(sweep, value, node->format);
}

static double wide_up(wide integer)
{
  if (integer >= WIDE_MAX || integer <= -WIDE_MAX)
    return integer > 0 ? INFINITY : -0x1p126;
  double nearest = (double)integer;
  return nearest < 0x1p127 && (wide)nearest < integer ? next_up(nearest) : nearest;
}

struct interval integer_range(const struct integer *integer)
{
  return interval_of(-wide_up(integer->low <= -WIDE_MAX ? WIDE_MAX : -integer->low),
                     wide_up(integer->high));
}

/* [exact-integer] */
void rule_integer(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct value *value = &sweep->values[id];
  struct interval range = in_box(sweep, id, integer_range(&sweep->term->integers.items[node->a]));
  range = interval_of(ceil(range.low), floor(range.high));
  value->in[IDEAL] = value->in[COMPUTED] = range;
  value->bits = (struct bits){ 0, WIDTH_UNKNOWN };
  round_value(sweep, id, 0);
  if (node->b && sweep->values[node->b].error != 0) {
    value->oddities |= sweep->values[node->b].oddities & ODD_DOMAIN;
    value_diverge(value, INFINITY);
  }
}

/* How far the errors of the arguments move the ideal result, as a relative precision. */
static double moved_by_arguments(struct sweep *sweep, const struct node *node, struct value *value)
{
  const struct term *term = sweep->term;
  const struct call *call = &term->calls.items[node->b];
  double moved = 0;
  for (node_id id = node->a; id; id = term_node(term, id)->b) {
    uint32_t parameter = term_node(term, id)->c;
    double grade = precision_of_error_up(value_relative_error(&sweep->values[id]));
    value->oddities |= sweep->values[id].oddities & ODD_DOMAIN;
    sweep->steps++;
    if (grade == 0)
      continue;
    if (parameter >= call->contract->parameter_count || isinf(grade))
      moved = INFINITY;
    else if (grade > call->input_grades[parameter])
      moved = add_up(moved, mul_up(grade_limit(term->grades, call->sensitivity[parameter]), grade));
  }
  return moved;
}

static bool arguments_are_finite(const struct sweep *sweep, const struct node *node)
{
  for (node_id id = node->a; id; id = term_node(sweep->term, id)->b)
    if (sweep->values[id].oddities & (ODD_NAN | ODD_INFINITE))
      return false;
  return true;
}

/* [call-error] */
void rule_call(struct sweep *sweep, node_id id)
{
  const struct term *term = sweep->term;
  const struct node *node = term_node(term, id);
  const struct call *call = &term->calls.items[node->b];
  const struct nf_range *returns = &call->contract->returns;
  struct value *value = &sweep->values[id];
  struct interval range = INTERVAL_ALL;
  if (call->output < 0 && returns->declared)
    range = interval_of(nf_real_down(returns->low), nf_real_up(returns->high));
  else
    value->oddities = ODD_NAN;
  value->in[IDEAL] = range;
  value->in[COMPUTED] = interval_meet(range, finite_numbers(sweep, node->format));
  struct bits bits = waver_as_result(sweep, id);
  value->bits = bits_within(bits, range);

  double moved = moved_by_arguments(sweep, node, value);
  double absolute = grade_limit(term->grades, call->errors[NF_ABSOLUTE]);
  value->envelope = ENVELOPE_NONE;
  value->flips = true;
  value->own = interval_around(add_up(absolute, mul_up(expm1_up(moved), interval_largest(range))));
  /* Any other callee's grade is silent about the runs in which it underflows. */
  if (call->contract->strict) {
    double grade = add_up(grade_limit(term->grades, call->errors[NF_FORWARD]), moved);
    if (grade < INFINITY)
      value->envelope = (struct envelope){ expm1_up(grade), 0 };
  } else {
    value->exceptions = RAISES_OVERFLOW | RAISES_UNDERFLOW;
  }
  if (!arguments_are_finite(sweep, node)) {
    value_anything(value, node->format);
    value->bits = bits;
    value->exceptions |= RAISES_INVALID;
  } else if (node->c && sweep->values[node->c].error != 0) {
    value_diverge(value, INFINITY);
  }
  flush_operand(sweep, value, node->format);
}
