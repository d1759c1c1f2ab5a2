#include "analysis/forward/blame.h"
#include "analysis/range/range.h"

/* The iterations that a loop counts for, as in grade_typical. */
enum { TYPICAL_COUNT = 1000, MAX_PLACES = 1024 };

static double size_of(const struct forward *forward, node_id id, bool termwise)
{
  const struct grades *grades = forward->term->grades;
  if (termwise)
    return grade_typical(grades, forward->termwise[id]);
  return fmax(grade_typical(grades, forward->above[id]), grade_typical(grades, forward->below[id]));
}

/* Whether the node's termwise grade rests on that of this operand, and not on its forward grade. */
static bool stays_termwise(const struct node *node, node_id operand)
{
  if (op_is_test(node->op) || node->op == OP_SQRT || node->op == OP_LIBRARY ||
      node->op == OP_ARGUMENT)
    return false;
  return node->op != OP_DIVIDE || operand != node->b;
}

static bool is_lost(const struct forward *forward, node_id id, bool termwise)
{
  const struct term *term = forward->term;
  for (; term_node(term, id)->op == OP_ARGUMENT; id = term_node(term, id)->b)
    if (isinf(size_of(forward, term_node(term, id)->a, false)))
      return true;
  return isinf(size_of(forward, id, termwise));
}

/* Whether the node would lose the bound even on an operand with a finite grade. */
static bool is_fragile(const struct forward *forward, struct loss loss)
{
  enum op op = term_node(forward->term, loss.node)->op;
  if (op_is_sum(op))
    return !loss.termwise && !signs_agree(forward->term, forward->signs, loss.node);
  return op == OP_OBSERVE || op == OP_LIBRARY || op_is_comparison(op);
}

/* A depth-first search for a node that lost the bound by itself. Round a loop every node inherits
   the loss, so the next best is one that is fragile, and then a carry whose grade only ever grew.
 */
struct loss forward_find_loss(const struct forward *forward, node_id result, bool termwise)
{
  const struct term *term = forward->term;
  bool *seen = NEW(term->arena, bool, term->nodes.count);
  LIST(struct loss) stack = { 0 };
  struct loss fallback = { forward->unstable_guard ? forward->unstable_guard : result,
                           termwise && !forward->unstable_guard };
  struct loss fragile = { 0, false };
  PUSH(term->arena, stack, fallback);
  while (stack.count) {
    struct loss loss = stack.items[--stack.count];
    const struct node *node = term_node(term, loss.node);
    node_id operands[3];
    bool inherited = false;
    for (unsigned i = node->op == OP_REFINE ? (operands[0] = node->a, 1)
                                            : node_operands(node, operands);
         i--;) {
      struct loss source = { operands[i], loss.termwise && stays_termwise(node, operands[i]) };
      if (!is_lost(forward, source.node, source.termwise))
        continue;
      inherited = true;
      if (!seen[source.node])
        PUSH(term->arena, stack, source);
      seen[source.node] = true;
    }
    if (!inherited)
      return loss;
    if (node->op == OP_CARRY)
      fallback = loss;
    if (is_fragile(forward, loss))
      fragile = loss;
  }
  return fragile.node ? fragile : fallback;
}

struct error_flow {
  const struct forward *forward;
  bool termwise;
  float *weights; /* How much of each node's error reaches the result. */
  struct error_tally tally;
};

static double own_cost(const struct forward *forward, node_id id)
{
  const struct term *term = forward->term;
  const struct node *node = term_node(term, id);
  if (node->op == OP_INPUT)
    return term->inputs.items[node->a].grade;
  if (node->op == OP_LIBRARY)
    return forward_library_cost(forward, node);
  if (node->op == OP_CALL) {
    const struct grade *errors = term->calls.items[node->b].errors;
    return fmin(grade_typical(term->grades, errors[NF_FORWARD]),
                grade_typical(term->grades, errors[NF_TERMWISE]));
  }
  bool exact = !node_rounds(node) || (forward->ranges && forward->ranges[id].exact);
  return exact ? 0 : term_rounding_cost(term, node->format);
}

/* A sum or a choice passes its weight to its worse operand, and the rest to all of theirs. */
static void spread(struct error_flow *flow, node_id id, float weight)
{
  const struct forward *forward = flow->forward;
  const struct node *node = term_node(forward->term, id);
  node_id operands[3];
  unsigned count =
      node->op == OP_REFINE ? (operands[0] = node->a, 1) : node_operands(node, operands);
  double inherited = 0, sizes[3];
  unsigned worst = 0;
  for (unsigned i = 0; i < count; i++) {
    sizes[i] = size_of(forward, operands[i], flow->termwise);
    worst = sizes[i] > sizes[worst] ? i : worst;
    inherited += sizes[i];
  }
  if (node->op == OP_CARRY) {
    bool grows = !grade_is_constant(flow->termwise ? forward->termwise[id] : forward->above[id]);
    flow->weights[node->b] +=
        weight *
        (grows ? (float)fmin(TYPICAL_COUNT, forward->term->loops.items[node->c].max_count) : 1);
    flow->weights[node->a] += weight;
    return;
  }
  bool to_all = node->op == OP_MULTIPLY || node->op == OP_DIVIDE || node->op == OP_ARGUMENT ||
                node->op == OP_CALL || (node->op == OP_FMA && worst < 2);
  double own = own_cost(forward, id), passed = size_of(forward, id, flow->termwise) - own;
  double scale = to_all || !count || !(sizes[worst] > 0) || isinf(inherited)
                     ? 1
                     : fmax(0, passed) / sizes[worst];
  tally_charge(&flow->tally, node->location, 0, id, weight * own);
  for (unsigned i = 0; i < count; i++)
    if (to_all ? node->op != OP_FMA || i < 2 : i == worst)
      flow->weights[operands[i]] +=
          weight * (float)(node->flags & NODE_SEALED && node->op != OP_SQRT ? 1 : scale);
}

struct share_list forward_shares(const struct forward *forward, node_id result, bool termwise)
{
  const struct term *term = forward->term;
  struct error_flow flow = { forward,
                             termwise,
                             NEW(term->arena, float, term->nodes.count),
                             { .arena = term->arena, .max_entries = MAX_PLACES } };
  bool *followed = NEW(term->arena, bool, term->nodes.count);
  flow.weights[result] = 1;
  for (unsigned round = 0; round <= (term_has_loops(term) ? LIMIT_LOOP_NESTING : 0); round++)
    for (node_id id = (node_id)term->nodes.count - 1; id; id--) {
      float weight = flow.weights[id];
      if (!(weight > 0) || followed[id])
        continue;
      flow.weights[id] = 0;
      followed[id] = term_node(term, id)->op == OP_CARRY;
      if (term_node(term, id)->op == OP_ARGUMENT || size_of(forward, id, termwise) > 0)
        spread(&flow, id, weight);
    }
  return tally_shares(&flow.tally, tally_total(&flow.tally));
}
