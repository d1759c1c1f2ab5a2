/* The forward pass: a rule for each node, and then the best of the limits of its error. */
#include "analysis/range/rules/pass.h"
#include "analysis/range/libm/elementary.h"
#include "analysis/range/rules/factors.h"
#include "analysis/range/loops/fixpoint.h"
#include "analysis/range/rules/jump.h"
#include "analysis/bisect/space.h"
#include "analysis/range/slices.h"

/* Below this, a relative error says more than the absolute one that it came from. */
#define SMALL_RELATIVE_ERROR 0x1p-8

struct sweep *sweep_new(const struct term *term)
{
  struct sweep *sweep = NEW(term->arena, struct sweep, 1);
  sweep->term = term;
  sweep->ranged = term_has_declared_ranges(term);
  sweep->values = NEW(term->arena, struct value, term->nodes.count);
  sweep->values[0] = value_nothing();
  sweep->values[0].oddities = ODD_ABSENT;
  sweep->factored = factors_new(term);
  sweep->drifts = drifts_new(term);
  sweep->fork = fork_new(term);
  sweep->images = images_new(term);
  sweep->slicing = slicing_new(sweep);
  return sweep;
}

bool sweep_is_releasable(const struct term *term)
{
  return !term_has_loops(term) && term->calls.count == 0;
}

/* Arithmetic on an infinite constant is not followed. Returns whether that settles the node. */
static bool meets_infinity(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct value *value = &sweep->values[id];
  node_id operands[3];
  unsigned count = node_operands(node, operands), oddities = 0;
  value->fixed = true;
  for (unsigned i = 0; i < count; i++) {
    oddities |= sweep->values[operands[i]].oddities;
    value->flips |= sweep->values[operands[i]].flips;
    value->fixed &= sweep->values[operands[i]].fixed;
  }
  value->oddities = (uint8_t)oddities;
  if (!(oddities & ODD_INFINITE))
    return false;
  value_anything(value, node->format);
  value->oddities |= ODD_INFINITE;
  value->exceptions = RAISES_INVALID;
  return true;
}

static void if_finite(void (*rule)(struct sweep *, node_id), struct sweep *sweep, node_id id)
{
  if (!meets_infinity(sweep, id))
    rule(sweep, id);
}

static void apply_rule(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct value *value = &sweep->values[id];
  switch ((enum op)node->op) {
  case OP_NONE: value->oddities = ODD_ABSENT; break;
  case OP_LOOP: break;
  case OP_CONSTANT: rule_constant(sweep, id); break;
  case OP_INPUT: rule_input(sweep, id); break;
  case OP_INTEGER: rule_integer(sweep, id); break;
  case OP_CALL: rule_call(sweep, id); break;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_FMA: if_finite(rule_sum, sweep, id); break;
  case OP_MULTIPLY: if_finite(rule_product, sweep, id); break;
  case OP_DIVIDE: if_finite(rule_quotient, sweep, id); break;
  case OP_SQRT: if_finite(rule_root, sweep, id); break;
  case OP_LIBRARY:
    if_finite(library_is_exact(node->variant) ? rule_stepwise : rule_library, sweep, id);
    break;
  case OP_CONVERT: rule_convert(sweep, id); break;
  case OP_COPY:
  case OP_ARGUMENT:
    value_copy(value, &sweep->values[node->a], 0);
    factors_inherit(sweep, id, node->a, INTERVAL_ONE);
    break;
  case OP_NEGATE:
  case OP_ABS: rule_sign(sweep, id); break;
  case OP_MIN:
  case OP_MAX: rule_extremum(sweep, id); break;
  case OP_SELECT: rule_select(sweep, id); break;
  case OP_ANY:
  case OP_DEPEND: rule_any(sweep, id); break;
  case OP_REFINE: rule_refine(sweep, id); break;
  case OP_CARRY: /* These and tests have rules, but never come here. */
  case OP_INTEGER_TEST:
  case OPS_INNER_TEST:
  case OP_OPAQUE:
    value_anything(value, node->format);
    value->outcomes[IDEAL] = value->outcomes[COMPUTED] = MAY_EITHER;
    break;
  }
}

/* [error-forward] */
static double carried_error(const struct sweep *sweep, const struct node *node,
                            const struct value *value)
{
  const node_id operands[3] = { node->a, node->b, node->c };
  double error = interval_largest(value->own);
  for (int i = 0; i < 3; i++)
    if (!interval_is_zero(value->slopes[i]))
      error = add_up(error,
                     mul_up(interval_largest(value->slopes[i]), sweep->values[operands[i]].error));
  return error;
}

/* A rule leaves a limit of its own in `error`, or infinity. */
static void settle_error(const struct sweep *sweep, const struct node *node, struct value *value)
{
  if (value->oddities & ODD_STRAY) {
    value_diverge(value, INFINITY);
    return;
  }
  double carried = carried_error(sweep, node, value), error = value->error;
  double size = interval_largest(value->in[IDEAL]);
  error = lesser(error, add_up(mul_up(value->envelope.relative, size), value->envelope.floor));
  /* [error-by-range] */
  if (!(value->oddities & ~ODD_PARTIAL))
    error = lesser(error, interval_distance(value_as_summand(value, COMPUTED), value->in[IDEAL]));
  /* [adjoint-cut] */
  if (carried > 2 * error)
    value_cut(value, error);
  value->error = lesser(error, carried);

  if (value->error == 0) {
    value->envelope = (struct envelope){ 0, 0 };
  } else if (value->envelope.floor >= value->error || value->envelope.relative >= 1) {
    double relative = value_relative_error(value);
    value->envelope = relative < SMALL_RELATIVE_ERROR ? (struct envelope){ relative, 0 }
                                                      : (struct envelope){ 0, value->error };
  }
  value->flips = value->flips && !value_keeps_sign(value);
}

void sweep_node(struct sweep *sweep, node_id id)
{
  const struct node *node = term_node(sweep->term, id);
  struct value *value = &sweep->values[id];
  sweep->steps++;
  factors_reset(sweep, id);
  if (node->op == OP_CARRY) {
    rule_carry(sweep, id);
    return;
  }
  *value = value_nothing();
  value->error = INFINITY;
  if (op_is_test(node->op)) {
    rule_test(sweep, id);
    return;
  }
  apply_rule(sweep, id);
  slicing_apply(sweep->slicing, id, value);
  settle_error(sweep, node, value);
}

void sweep_span(struct sweep *sweep, size_t begin, size_t end)
{
  for (size_t at = begin; at < end;) {
    node_id id = sweep->cone->nodes[at];
    sweep->position = at;
    sweep_node(sweep, id);
    at = term_node(sweep->term, id)->op == OP_LOOP ? sweep_loop(sweep, at) : at + 1;
  }
}

void sweep_run(struct sweep *sweep, const struct cone *cone)
{
  sweep->cone = cone;
  sweep->first_step = sweep->steps;
  sweep_span(sweep, 0, cone->count);
}

bool sweep_guards_hold(const struct sweep *sweep)
{
  for (size_t i = 0; i < sweep->term->guards.count; i++)
    if (sweep->values[sweep->term->guards.items[i]].error != 0)
      return false;
  return true;
}

static struct interval published_interval(const struct value *value)
{
  struct interval range = value_hull(value);
  if (value->oddities & ODD_PLUS_INFINITY)
    range = interval_hull(range, interval_of(DBL_MAX, INFINITY));
  if (value->oddities & ODD_MINUS_INFINITY)
    range = interval_hull(range, interval_of(-INFINITY, -DBL_MAX));
  /* An empty range would say that no run gets here. */
  if (interval_is_empty(range) && (value->oddities & (ODD_NAN | ODD_STRAY)))
    return INTERVAL_ALL;
  return range;
}

void sweep_publish(const struct sweep *sweep, const struct cone *cone, struct node_range *ranges)
{
  for (size_t at = 0; at < cone->count; at++) {
    const struct value *value = &sweep->values[cone->nodes[at]];
    struct interval range = published_interval(value);
    unsigned outcomes = value->outcomes[IDEAL] | value->outcomes[COMPUTED];
    ranges[cone->nodes[at]] = (struct node_range){
      .low = range.low,
      .high = range.high,
      .weights = { value->weights[0], value->weights[1] },
      .error = value->error,
      .exact = value->exact,
      .can_hold = outcomes & MAY_HOLD,
      .can_fail = outcomes & MAY_FAIL,
      .irregular = value->oddities & (ODD_NAN | ODD_INFINITE | ODD_DOMAIN),
      .strays = value->oddities & ODD_STRAY,
    };
  }
}

const struct node_range *ranges_infer(const struct term *term)
{
  struct node_range *ranges = NEW(term->arena, struct node_range, term->nodes.count);
  struct arena_mark mark = arena_mark(term->arena);
  node_id *nodes = NEW(term->arena, node_id, term->nodes.count);
  for (node_id id = 0; id < term->nodes.count; id++)
    nodes[id] = id;
  struct cone all = { nodes, term->nodes.count };
  struct sweep *sweep = sweep_new(term);
  sweep->conditions = true;
  sweep_run(sweep, &all);
  sweep_publish(sweep, &all, ranges);
  if (sweep_is_releasable(term))
    arena_release(term->arena, mark);
  return ranges;
}
