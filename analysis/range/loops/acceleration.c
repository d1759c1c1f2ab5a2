#include "analysis/range/loops/acceleration.h"

static const struct offset unrelated = { .base = 0 };

struct offset repeat_step(struct offset step, double count)
{
  for (int run = 0; run < RUN_COUNT; run++)
    step.in[run] =
        interval_multiply(interval_hull(step.in[run], INTERVAL_ZERO), interval_of(0, count));
  step.error = mul_up(step.error, count);
  return step;
}

static struct offset offset_of(const struct range_pass *pass, const struct loop_span *body,
                               node_id id)
{
  return id > pass->term->loops.items[body->loop].begin ? pass->accelerations[id].offset
                                                        : unrelated;
}

static struct offset add_offsets(struct offset a, struct offset b)
{
  for (int run = 0; run < RUN_COUNT; run++)
    a.in[run] = interval_add(a.in[run], b.in[run]);
  a.error = add_up(a.error, b.error);
  return a;
}

static struct offset rounding_of(const struct enclosure *value)
{
  return (struct offset){ .in = { INTERVAL_ZERO, value->own },
                          .error = interval_largest(value->own) };
}

static struct offset summand(const struct enclosure *value, bool negated)
{
  struct offset offset = { .error = value->error };
  for (int run = 0; run < RUN_COUNT; run++) {
    struct interval range = enclosure_as_summand(value, run);
    offset.in[run] = negated ? interval_negate(range) : range;
  }
  return offset;
}

static struct offset product(const struct enclosure *a, const struct enclosure *b)
{
  struct offset offset = { .error = add_up(mul_up(a->error, interval_largest(b->in[COMPUTED])),
                                           mul_up(b->error, interval_largest(a->in[IDEAL]))) };
  for (int run = 0; run < RUN_COUNT; run++)
    offset.in[run] = interval_multiply(a->in[run], b->in[run]);
  return offset;
}

static struct offset through_sum(const struct range_pass *pass, const struct loop_span *body,
                                 node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *values = pass->values;
  struct offset from, added;
  if (node->op == OP_FMA) {
    from = offset_of(pass, body, node->c);
    added = product(&values[node->a], &values[node->b]);
  } else {
    struct offset left = offset_of(pass, body, node->a), right = offset_of(pass, body, node->b);
    bool on_right = node->op == OP_ADD && right.base &&
                    (!left.base || term_node(pass->term, right.base)->b == id);
    from = on_right ? right : left;
    added = summand(&values[on_right ? node->a : node->b], node->op == OP_SUBTRACT);
  }
  /* A sum that has been cut no longer tells its rounding from the rest of its error. */
  if (!from.base || interval_is_zero(values[id].slopes[node->op == OP_FMA ? 2 : 0]))
    return unrelated;
  return add_offsets(add_offsets(from, added), rounding_of(&values[id]));
}

static struct offset through_choice(const struct range_pass *pass, const struct loop_span *body,
                                    const struct node *node)
{
  struct offset a = offset_of(pass, body, node->a), b = offset_of(pass, body, node->b);
  if (a.base != b.base)
    return unrelated;
  for (int run = 0; run < RUN_COUNT; run++)
    a.in[run] = interval_hull(a.in[run], b.in[run]);
  a.error = greater(a.error, b.error);
  if (pass->values[node->c].error != 0)
    a.error = interval_distance(a.in[COMPUTED], a.in[IDEAL]);
  return a;
}

static struct offset through_carry(const struct range_pass *pass, const struct loop_span *body,
                                   node_id id)
{
  const struct node *node = term_node(pass->term, id);
  if (node->variant != CARRY_VARIABLE)
    return unrelated;
  if (node->c == body->loop)
    return (struct offset){ .base = id };
  struct offset start = offset_of(pass, body, node->a), step = pass->accelerations[id].step;
  if (!start.base || !step.base)
    return unrelated;
  return add_offsets(start, repeat_step(step, pass->term->loops.items[node->c].max_count));
}

static struct offset through(const struct range_pass *pass, const struct loop_span *body,
                             node_id id)
{
  const struct node *node = term_node(pass->term, id);
  const struct enclosure *value = &pass->values[id];
  if (value->specials & (SPECIAL_INFINITE | SPECIAL_UNDEFINED_ALONE))
    return unrelated;
  switch ((enum op)node->op) {
  case OP_CARRY: return through_carry(pass, body, id);
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_FMA: return through_sum(pass, body, id);
  case OP_SELECT: return through_choice(pass, body, node);
  case OP_COPY:
  case OP_REFINE: return offset_of(pass, body, node->a);
  case OP_CONVERT:
    if (interval_is_zero(value->slopes[0]))
      return unrelated;
    return add_offsets(offset_of(pass, body, node->a), rounding_of(value));
  case OPS_LEAF:
  case OP_MULTIPLY:
  case OP_DIVIDE:
  case OP_SQRT:
  case OP_NEGATE:
  case OP_ABS:
  case OP_MIN:
  case OP_MAX:
  case OP_LIBRARY:
  case OPS_CALL:
  case OP_ANY:
  case OP_DEPEND:
  case OP_LOOP:
  case OPS_INNER_TEST: break;
  }
  return unrelated;
}

void measure_steps(struct range_pass *pass, const struct loop_span *body)
{
  const node_id *nodes = pass->cone->nodes;
  for (size_t at = body->begin; at < body->end; at++)
    pass->accelerations[nodes[at]].offset = through(pass, body, nodes[at]);
  for (size_t at = body->begin; at < body->end; at++) {
    const struct node *node = term_node(pass->term, nodes[at]);
    if (!is_carry_of(node, body->loop))
      continue;
    struct offset step = offset_of(pass, body, node->b);
    pass->accelerations[nodes[at]].step = step.base == nodes[at] ? step : unrelated;
  }
}
