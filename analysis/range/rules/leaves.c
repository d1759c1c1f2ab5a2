/* The values that come from outside the term: constants, inputs, integers and calls. */
#include "analysis/range/rules/rounding.h"
#include "analysis/range/rules/rules.h"
#include "analysis/range/rules/factors.h"

void rule_constant(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct nf_real constant = pass->term->constants.items[node->a];
  struct enclosure *value = &pass->values[id];
  if (constant.kind != NF_FINITE) {
    unsigned infinity = constant.negative ? SPECIAL_MINUS_INFINITY : SPECIAL_PLUS_INFINITY;
    value->specials = constant.kind == NF_NAN ? SPECIAL_NAN : infinity;
    return;
  }
  value->in[IDEAL] = interval_of(nf_real_down(constant), nf_real_up(constant));
  value->in[COMPUTED] = value->in[IDEAL];
  if (!nf_real_is_zero(constant))
    value->bits = (struct bits){ constant.exponent, nf_real_width(constant) };
  value->fixed = true;
  factors_constant(pass, id);
  flush_operand(pass, value, node->format);
}

/* The bits of any such number in this interval. */
static struct bits bits_within(struct bits bits, struct interval range)
{
  if (interval_largest(range) == 0)
    return BITS_OF_ZERO;
  return bits_above(bits, interval_least(range));
}

static struct interval finite_numbers(const struct range_pass *pass, enum nf_format format)
{
  return pass->finite_formats && format <= NF_DOUBLE ? interval_around(grid_largest(format))
                                                     : INTERVAL_ALL;
}

static struct interval in_box(const struct range_pass *pass, node_id id, struct interval range)
{
  return pass->box ? interval_meet(range, pass->box[id]) : range;
}

bool is_exact_input(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, term_strip(term, id));
  return node->op == OP_INPUT && term->inputs.items[node->a].grade == 0;
}

void rule_input(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct input *input = &pass->term->inputs.items[node->a];
  struct enclosure *value = &pass->values[id];
  struct interval ideal = interval_of(input->low, input->high);
  if (input->positive)
    ideal = interval_meet(ideal, INTERVAL_NONNEGATIVE);
  struct interval computed = interval_meet(ideal, finite_numbers(pass, node->format));
  if (input->positive && pass->finite_formats)
    computed = interval_meet(computed,
                             interval_of(power_of_two_down(grid_quantum(node->format)), INFINITY));

  if (input->grade == 0) {
    computed = in_box(pass, id, computed);
    ideal = node->flags & NODE_FOREIGN ? in_box(pass, id, ideal) : computed; /* [finite] */
  } else {
    /* [input-grade] */
    double relative = expm1_up(input->grade), stretch = add_up(1, relative);
    struct interval factor = { div_down(1, stretch), stretch };
    ideal = in_box(pass, id, ideal);
    computed = interval_meet(computed, interval_multiply(ideal, factor));
    value->envelope.relative = relative;
    value->own = interval_around(mul_up(relative, interval_largest(ideal)));
  }
  value->in[IDEAL] = ideal;
  value->in[COMPUTED] = computed;
  value->bits = bits_within(bits_of_format(node->format), computed);
  flush_operand(pass, value, node->format);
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
void rule_integer(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  struct interval range = in_box(pass, id, integer_range(&pass->term->integers.items[node->a]));
  range = interval_of(ceil(range.low), floor(range.high));
  value->in[IDEAL] = value->in[COMPUTED] = range;
  value->bits = (struct bits){ 0, WIDTH_UNKNOWN };
  round_value(pass, id, 0);
  if (node->b && pass->values[node->b].error != 0) {
    value->specials |= pass->values[node->b].specials & SPECIAL_DOMAIN;
    enclosure_diverge(value, INFINITY);
  }
}

/* How far the errors of the arguments move the ideal result, as a relative precision. */
static double moved_by_arguments(struct range_pass *pass, const struct node *node,
                                 struct enclosure *value)
{
  const struct term *term = pass->term;
  const struct call *call = &term->calls.items[node->b];
  double moved = 0;
  for (node_id id = node->a; id; id = term_node(term, id)->b) {
    uint32_t parameter = term_node(term, id)->c;
    double grade = precision_of_error_up(enclosure_relative_error(&pass->values[id]));
    value->specials |= pass->values[id].specials & SPECIAL_DOMAIN;
    pass->steps++;
    if (grade == 0)
      continue;
    if (parameter >= call->contract->parameter_count || isinf(grade))
      moved = INFINITY;
    else if (grade > call->input_grades[parameter])
      moved = add_up(moved, mul_up(grade_limit(term->grades, call->sensitivity[parameter]), grade));
  }
  return moved;
}

static bool arguments_are_finite(const struct range_pass *pass, const struct node *node)
{
  for (node_id id = node->a; id; id = term_node(pass->term, id)->b)
    if (pass->values[id].specials & (SPECIAL_NAN | SPECIAL_INFINITE))
      return false;
  return true;
}

/* [call-error] */
void rule_call(struct range_pass *pass, node_id id)
{
  const struct term *term = pass->term;
  const struct node *node = term_node(term, id);
  const struct call *call = &term->calls.items[node->b];
  const struct nf_range *returns = &call->contract->returns;
  struct enclosure *value = &pass->values[id];
  struct interval range = INTERVAL_ALL;
  if (call->output < 0 && returns->declared)
    range = interval_of(nf_real_down(returns->low), nf_real_up(returns->high));
  else
    value->specials = SPECIAL_NAN;
  if (node->flags & NODE_MAYBE_INFINITE)
    value->specials |= (range.low == -INFINITY ? SPECIAL_MINUS_INFINITY : 0) |
                       (range.high == INFINITY ? SPECIAL_PLUS_INFINITY : 0);
  value->in[IDEAL] = range;
  value->in[COMPUTED] = interval_meet(range, finite_numbers(pass, node->format));
  struct bits bits = mark_late_result(pass, id);
  value->bits = bits_within(bits, range);

  double moved = moved_by_arguments(pass, node, value);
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
  if (!arguments_are_finite(pass, node)) {
    enclosure_anything(value, node->format);
    value->bits = bits;
    value->exceptions |= RAISES_INVALID;
  } else if (node->c && pass->values[node->c].error != 0) {
    enclosure_diverge(value, INFINITY);
  }
  flush_operand(pass, value, node->format);
}
