/* The search goes back from the value, to the first place at which the bound is lost. */
#include "analysis/bisect/blame.h"
#include "analysis/range/interval/interval.h"

typedef bool symptom(const struct node *node, const struct node_range *range);

static bool has_no_bound(const struct node *node, const struct node_range *range)
{
  (void)node;
  return isinf(range->error);
}

static bool has_no_range(const struct node *node, const struct node_range *range)
{
  return !op_is_test(node->op) && !interval_is_bounded(interval_of(range->low, range->high));
}

static node_id operand_with(const struct term *term, const struct node_range *ranges, node_id id,
                            symptom *shows)
{
  node_id operands[3];
  unsigned count = node_operands(term_node(term, id), operands);
  for (unsigned i = 0; i < count; i++)
    if (operands[i] < id && shows(term_node(term, operands[i]), &ranges[operands[i]]))
      return operands[i];
  return 0;
}

static node_id trace(const struct term *term, const struct node_range *ranges, node_id id,
                     symptom *shows)
{
  for (node_id next; (next = operand_with(term, ranges, id, shows));)
    id = next;
  return id;
}

/* What a loop feeds into a carry may show the symptom for a cause of its own. */
static node_id cause_in_loop(const struct term *term, const struct node_range *ranges,
                             node_id carry)
{
  const struct loop *loop = &term->loops.items[term_node(term, carry)->c];
  for (node_id id = loop->begin + 1; id < loop->end && id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    if (node->op == OP_OPAQUE ||
        ((node->op == OP_INPUT || node->op == OP_CALL) && has_no_range(node, &ranges[id])))
      return id;
    node_id outer = operand_with(term, ranges, id, has_no_range);
    if (outer && outer < loop->begin)
      return trace(term, ranges, outer, has_no_range);
  }
  return carry;
}

static struct reason because(enum reason_key key, const struct node *node, const char *text)
{
  return (struct reason){ key, text, node->location };
}

static bool may_pass_non_finite(const struct term *term, const struct node_range *ranges,
                                const struct node *call)
{
  for (node_id id = call->a; id; id = term_node(term, id)->b)
    if (ranges[id].irregular && (term_node(term, term_node(term, id)->a)->flags & NODE_INHERITED))
      return true;
  return false;
}

static struct reason blame_call(const struct term *term, const struct node_range *ranges,
                                const struct node *node, bool for_range)
{
  const struct call *call = &term->calls.items[node->b];
  if (may_pass_non_finite(term, ranges, node))
    return because(REASON_CALL_CONTRACT, node,
                   arena_format(term->arena,
                                "the contract of '%s' covers only finite arguments; if one comes "
                                "from a call, declare 'numfuzz_returns' on that function",
                                call->name));
  const char *lack = "the range of its result; declare 'numfuzz_returns' on it";
  if (!for_range && !grade_is_finite(call->errors[NF_ABSOLUTE]))
    lack = "an error that includes underflow; declare 'numfuzz_absolute' on it";
  else if (!for_range)
    lack = "what the error of its arguments does; declare 'numfuzz_sensitivity' and "
           "'numfuzz_returns' on it";
  return because(
      REASON_CALL_CONTRACT, node,
      arena_format(term->arena, "the contract of '%s' does not give %s", call->name, lack));
}

static struct reason blame_size(const struct term *term, const struct node_range *ranges,
                                node_id id)
{
  id = trace(term, ranges, id, has_no_range);
  if (term_node(term, id)->op == OP_CARRY)
    id = cause_in_loop(term, ranges, id);
  const struct node *node = term_node(term, id);
  if (node->op == OP_OPAQUE)
    return term->reasons.items[node->a];
  if (node->op == OP_CALL)
    return blame_call(term, ranges, node, true);
  if (node->op == OP_INPUT)
    return because(REASON_UNBOUNDED_RANGE, node,
                   arena_format(term->arena,
                                "'%s' has no finite range; declare 'numfuzz_range' on it",
                                term_input_name(term, &term->inputs.items[node->a])));
  if (node->op == OP_CARRY)
    return (struct reason){ REASON_UNBOUNDED_LOOP,
                            "a value or its error may grow without limit in this loop; declare a "
                            "smaller 'numfuzz_range' on its count",
                            term->loops.items[node->c].location };
  if (node->op == OP_DIVIDE)
    return because(REASON_SINGULARITY, node, "this divisor may come arbitrarily near zero");
  return because(REASON_UNBOUNDED_RANGE, node, "this value may be arbitrarily large");
}

struct reason blame_absolute(const struct term *term, const struct node_range *ranges, node_id id)
{
  id = trace(term, ranges, id, has_no_bound);
  const struct node *node = term_node(term, id);
  if (node->op == OP_OPAQUE || node->op == OP_CARRY)
    return blame_size(term, ranges, id);
  if (op_is_test(node->op))
    return because(REASON_UNSTABLE_TEST, node,
                   "this test may go differently in the computed and the ideal run, and what "
                   "depends on it has no bound");
  if (node->op == OP_CALL)
    return blame_call(term, ranges, node, false);
  node_id large = operand_with(term, ranges, id, has_no_range);
  if (large || node->op == OP_INPUT || !ranges[id].undefined_alone)
    return blame_size(term, ranges, large ? large : id);
  if (node->op == OP_DIVIDE)
    return because(REASON_SINGULARITY, node, "this divisor may come arbitrarily near zero");
  return because(REASON_DOMAIN, node,
                 "without rounding, this operand may lie outside the function's domain");
}
