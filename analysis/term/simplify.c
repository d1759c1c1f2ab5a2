/* Operations whose exactness, or whose meaning, can be seen as they are built. */
#include "analysis/term/build.h"

static node_id share(struct term *term, enum op op, enum nf_format format, uint8_t flags, node_id a,
                     node_id b, nf_location location)
{
  return term_share(term, (struct node){ op, format, flags, 0, a, b, 0, location });
}

/* [flush] Whether the machine may take this number, or leave it, as zero. */
static bool may_flush(const struct term *term, struct nf_real value, enum nf_format format)
{
  return term->arithmetic.flushes_subnormals && value.kind == NF_FINITE &&
         !nf_real_is_zero(value) &&
         value.exponent + nf_real_width(value) <= 1 - format_emax(format);
}

static bool as_double(const struct term *term, node_id id, double *value)
{
  const struct nf_real *real = term_constant_value(term, id);
  if (!real || real->kind != NF_FINITE || may_flush(term, *real, term_node(term, id)->format))
    return false;
  *value = nf_real_down(*real);
  return *value == nf_real_up(*real);
}

/* A constant, if the operands are and the step is exact; else zero. */
static node_id fold(struct term *term, enum op op, enum nf_format format, node_id a, node_id b)
{
  double x, y = 0, up, down;
  if (!as_double(term, a, &x) || (b && !as_double(term, b, &y)))
    return 0;
  if (op == OP_ADD || op == OP_SUBTRACT) {
    up = add_up(x, op == OP_ADD ? y : -y);
    down = add_down(x, op == OP_ADD ? y : -y);
  } else if (op == OP_MULTIPLY) {
    up = mul_up(x, y);
    down = mul_down(x, y);
  } else if (op == OP_DIVIDE && y != 0) {
    up = div_up(x, y);
    down = div_down(x, y);
  } else if (op == OP_SQRT && x >= 0) {
    up = sqrt(x);
    down = mul_up(up, up) == x && mul_down(up, up) == x ? up : NAN;
  } else if ((op == OP_MIN || op == OP_MAX) && (x != y || !signbit(x) == !signbit(y))) {
    up = down = (x < y) == (op == OP_MIN) ? x : y;
  } else {
    return 0;
  }
  struct nf_real value = nf_real_from_double(up);
  if (up == 0 && (op == OP_MULTIPLY || op == OP_DIVIDE))
    value.negative = !signbit(x) != !signbit(y);
  /* The sign of a sum that cancels depends on the rounding mode. */
  if (up == 0 && (op == OP_ADD || op == OP_SUBTRACT) && term->rounding != NF_NEAREST &&
      !signbit(x) != !signbit(op == OP_ADD ? y : -y))
    return 0;
  return up == down && nf_real_fits(value, format) && !may_flush(term, value, format)
             ? term_constant(term, value, format)
             : 0;
}

static node_id signed_copy(struct term *term, enum op op, enum nf_format format, node_id a,
                           nf_location location)
{
  const struct nf_real *constant = term_constant_value(term, a);
  if (constant) {
    struct nf_real value = *constant;
    value.negative = op == OP_NEGATE && !value.negative;
    return term_constant(term, value, format);
  }
  struct node operand = *term_node(term, a);
  if (operand.op == OP_NEGATE && op == OP_NEGATE)
    return operand.a;
  if (operand.op == OP_ABS && op == OP_ABS)
    return a;
  return share(term, op, format, 0, operand.op == OP_NEGATE ? operand.a : a, 0, location);
}

/* [late-rounding] Whether two copies of a sum with this operand may differ in the machine code. */
static bool may_round_late(const struct term *term, node_id id)
{
  enum op op = term_node(term, term_strip(term, id))->op;
  return term_may_fuse(term, id) ||
         (term->arithmetic.excess_precision && op != OP_INPUT && op != OP_CONSTANT);
}

/* [exact-zero] [exact-scaling] */
static node_id sum(struct term *term, enum op op, enum nf_format format, node_id a, node_id b,
                   nf_location location)
{
  if (term_is_zero(term, a) && term_is_zero(term, b))
    return share(term, op, format, NODE_EXACT, a, b, location);
  term->merges_zeros |= term_is_zero(term, a) || term_is_zero(term, b);
  if (term_is_zero(term, b))
    return a;
  if (term_is_zero(term, a))
    return op == OP_ADD ? b : signed_copy(term, OP_NEGATE, format, b, location);
  if (may_round_late(term, a) || may_round_late(term, b))
    return term_append(term, (struct node){ op, format, 0, 0, a, b, 0, location });
  if (op == OP_SUBTRACT)
    return share(term, op, format, 0, a, b, location);
  if (a == b)
    return share(term, OP_MULTIPLY, format, NODE_EXACT, a,
                 term_constant(term, nf_real_from_double(2), format), location);
  return share(term, op, format, 0, a < b ? a : b, a < b ? b : a, location);
}

/* [exact-scaling] */
static node_id product(struct term *term, enum op op, enum nf_format format, node_id a, node_id b,
                       nf_location location)
{
  const struct nf_real *left = term_constant_value(term, a), *right = term_constant_value(term, b);
  if (op == OP_MULTIPLY && (left ? !right || nf_real_is_power_of_two(*left) : !right && a > b)) {
    node_id first = a;
    a = b;
    b = first;
    right = left;
  }
  bool scales = right && nf_real_is_power_of_two(*right);
  if (scales && right->exponent == 0)
    return right->negative ? signed_copy(term, OP_NEGATE, format, a, location) : a;
  return share(term, op, format, scales ? NODE_EXACT : 0, a, b, location);
}

/* [exact-widening] */
static node_id convert(struct term *term, enum nf_format format, node_id a, nf_location location)
{
  struct node operand = *term_node(term, a);
  const struct nf_real *constant = term_constant_value(term, a);
  if (constant && nf_real_fits(*constant, format) && !may_flush(term, *constant, format) &&
      !may_flush(term, *constant, operand.format))
    return term_constant(term, *constant, format);
  if (operand.format == format)
    return a;
  bool was_widened = operand.op == OP_CONVERT && (operand.flags & NODE_EXACT) &&
                     term_node(term, operand.a)->format <= format &&
                     !term->arithmetic.excess_precision;
  if (was_widened)
    return convert(term, format, operand.a, location);
  return share(term, OP_CONVERT, format, operand.format < format ? NODE_EXACT : 0, a, 0, location);
}

static node_id unordered(struct term *term, node_id a, node_id b, nf_location location)
{
  if (!((term_node(term, a)->flags | term_node(term, b)->flags) & NODE_MAYBE_NAN))
    return 0;
  return term_opaque(
      term, (struct reason){ REASON_NAN, "this compares a value that may be a NaN", location });
}

node_id term_arithmetic(struct term *term, enum op op, enum nf_format format, node_id a, node_id b,
                        node_id c, nf_location location)
{
  node_id folded = term_node(term, a)->op == OP_CONSTANT ? fold(term, op, format, a, b) : 0;
  if (folded)
    return folded;
  switch (op) {
  case OP_ADD:
  case OP_SUBTRACT: return sum(term, op, format, a, b, location);
  case OP_MULTIPLY:
  case OP_DIVIDE: return product(term, op, format, a, b, location);
  case OP_FMA:
    term->merges_zeros |= term_is_zero(term, c);
    if (term_is_zero(term, c))
      return term_arithmetic(term, OP_MULTIPLY, format, a, b, 0, location);
    return term_share(term, (struct node){ op, format, 0, 0, a, b, c, location });
  case OP_CONVERT: return convert(term, format, a, location);
  case OP_NEGATE:
  case OP_ABS: return signed_copy(term, op, format, a, location);
  case OP_MIN:
  case OP_MAX:
    folded = unordered(term, a, b, location);
    return folded ? folded : share(term, op, format, 0, a, b, location);
  case OP_SQRT:
  case OP_COPY: return share(term, op, format, 0, a, 0, location);
  case OP_LIBRARY:
  case OPS_NO_FUNCTION: break;
  }
  return term_opaque(term, (struct reason){ REASON_UNKNOWN, "no rule gives a bound", location });
}

node_id term_truth(struct term *term, bool value)
{
  node_id yes = share(term, OP_TRUE, 0, 0, 0, 0, 0);
  return value ? yes : share(term, OP_NOT, 0, 0, yes, 0, 0);
}

int term_known_truth(const struct term *term, node_id test)
{
  const struct node *node = term_node(term, test);
  if (node->op == OP_NOT)
    return term_node(term, node->a)->op == OP_TRUE ? 0 : -1;
  return node->op == OP_TRUE ? 1 : -1;
}

node_id term_compare(struct term *term, enum op op, node_id a, node_id b, nf_location location)
{
  const struct nf_real *left = term_constant_value(term, a), *right = term_constant_value(term, b);
  if ((left && left->kind == NF_NAN) || (right && right->kind == NF_NAN))
    return term_truth(term, false);
  if (left && right) {
    int order = nf_real_compare(*left, *right);
    return term_truth(term, op == OP_LESS ? order < 0 : op == OP_EQUAL ? order == 0 : order <= 0);
  }
  node_id unknown = unordered(term, a, b, location);
  return unknown ? unknown : share(term, op, 0, 0, a, b, location);
}

node_id term_not(struct term *term, node_id test)
{
  const struct node *node = term_node(term, test);
  return node->op == OP_NOT ? node->a : share(term, OP_NOT, 0, 0, test, 0, node->location);
}

node_id term_logic(struct term *term, enum op op, node_id a, node_id b)
{
  int neutral = op == OP_AND, left = term_known_truth(term, a), right = term_known_truth(term, b);
  if (left == neutral || right == !neutral || a == b)
    return b;
  if (right == neutral || left == !neutral)
    return a;
  return share(term, op, 0, 0, a, b, term_node(term, b)->location);
}

node_id term_both(struct term *term, node_id a, node_id b)
{
  if (!a || !b || a == b)
    return a ? a : b;
  return share(term, OP_BOTH, 0, 0, a, b, term_node(term, b)->location);
}

static bool same_value(const struct term *term, node_id a, node_id b)
{
  const struct nf_real *left = term_constant_value(term, a), *right = term_constant_value(term, b);
  if (left && right && left->kind != NF_NAN && right->kind != NF_NAN)
    return nf_real_compare(*left, *right) == 0 && left->negative == right->negative;
  return term_strip(term, a) == term_strip(term, b);
}

static bool is_negation(const struct term *term, node_id a, node_id b)
{
  const struct node *node = term_node(term, term_strip(term, a));
  return node->op == OP_NEGATE && same_value(term, node->a, b);
}

/* With the test failed, x lies beyond `limit`. If `inner` only holds x back at a further constant,
   the whole is a clamp. */
static node_id clamp(struct term *term, enum op outer, node_id x, node_id limit, node_id inner,
                     nf_location location)
{
  struct node node = *term_node(term, inner);
  if (node.op != (outer == OP_MAX ? OP_MIN : OP_MAX))
    return 0;
  node_id far = same_value(term, node.a, x) ? node.b : same_value(term, node.b, x) ? node.a : 0;
  const struct nf_real *near_end = term_constant_value(term, limit);
  const struct nf_real *far_end = term_constant_value(term, far);
  if (!near_end || !far_end || (nf_real_compare(*near_end, *far_end) < 0) != (outer == OP_MAX))
    return 0;
  inner = share(term, node.op, node.format, 0, x, term_strip(term, far), node.location);
  return share(term, outer, node.format, NODE_FROM_BRANCH, inner, limit, location);
}

/* [select-extremum] `low < high ? a : b` as a continuous function, if it is one; else zero. */
static node_id continuous(struct term *term, node_id low, node_id high, node_id a, node_id b,
                          nf_location location)
{
  enum nf_format format = term_node(term, a)->format;
  if (same_value(term, a, low) && same_value(term, b, high))
    return share(term, OP_MIN, format, 0, low, high, location);
  if (same_value(term, a, high) && same_value(term, b, low))
    return share(term, OP_MAX, format, 0, low, high, location);
  if (term_is_zero(term, high) && is_negation(term, a, low) && same_value(term, b, low))
    return signed_copy(term, OP_ABS, format, low, location);
  if (term_is_zero(term, low) && same_value(term, a, high) && is_negation(term, b, high))
    return signed_copy(term, OP_ABS, format, high, location);
  if (same_value(term, a, high) && term_constant_value(term, high))
    return clamp(term, OP_MAX, low, high, b, location);
  if (same_value(term, a, low) && term_constant_value(term, low))
    return clamp(term, OP_MIN, high, low, b, location);
  return 0;
}

node_id term_select(struct term *term, node_id test, node_id a, node_id b, nf_location location)
{
  int truth = term_known_truth(term, test);
  if (truth >= 0)
    return truth ? a : b;
  if (same_value(term, a, b))
    return a == b ? a : term_strip(term, a);
  struct node condition = *term_node(term, test);
  if (condition.op == OP_NOT)
    return term_select(term, condition.a, b, a, location);
  node_id simple = 0;
  if (a && b && (condition.op == OP_LESS || condition.op == OP_LESS_EQUAL))
    simple = continuous(term, condition.a, condition.b, a, b, location);
  term->merges_zeros |= simple != 0;
  if (simple)
    return simple;
  enum nf_format format = term_node(term, a ? a : b)->format;
  return term_share(term, (struct node){ OP_SELECT, format, 0, 0, a, b, test, location });
}
