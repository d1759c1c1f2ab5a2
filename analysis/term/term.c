#include "analysis/term/term.h"

enum { MAX_PRODUCT_DEPTH = 6 };

unsigned node_operands(const struct node *node, node_id operands[3])
{
  const bool *is_operand = op_row(node->op)->is_operand;
  unsigned count = 0;
  if (is_operand[0] && node->a)
    operands[count++] = node->a;
  if (is_operand[1] && node->b)
    operands[count++] = node->b;
  if (is_operand[2] && node->c)
    operands[count++] = node->c;
  return count;
}

/* [rounding] [excess-precision] */
double term_rounding_cost(const struct term *term, enum nf_format format)
{
  double cost = format_unit(format, term->rounding);
  if (term->arithmetic.excess_precision && format < NF_EXTENDED)
    cost = add_up(cost, format_unit(NF_EXTENDED, term->rounding));
  return cost;
}

/* Ends that hold the computed value, as far as the node itself shows. */
static void plain_limits(const struct term *term, node_id id, double *low, double *high)
{
  const struct node *node = term_node(term, term_strip(term, id));
  while (node->op == OP_CONVERT && (node->flags & NODE_EXACT))
    node = term_node(term, term_strip(term, node->a));
  *low = -INFINITY;
  *high = INFINITY;
  if (node->op == OP_CONSTANT && term->constants.items[node->a].kind == NF_FINITE) {
    *low = nf_real_down(term->constants.items[node->a]);
    *high = nf_real_up(term->constants.items[node->a]);
  } else if (node->op == OP_INPUT) {
    const struct input *input = &term->inputs.items[node->a];
    *low = input->positive ? fmax(input->low, 0) : input->low;
    *high = input->high;
  }
}

double term_library_ulps(const struct term *term, const struct node *node)
{
  double low, high;
  plain_limits(term, node_last_operand(node), &low, &high);
  return library_ulps_within(term->options, node->variant, node->format, term->rounding, low, high);
}

/* GCC does this to pow(x, 1) and pow(x, 2). */
static bool may_be_multiplied_out(const struct term *term, const struct node *node)
{
  double low, high;
  plain_limits(term, node->b, &low, &high);
  return library_family(node->variant) == FAMILY_POWER && low <= 2 && high >= 1;
}

/* Whether GCC may find a product here, or behind steps that it can remove. */
static bool may_be_product(const struct term *term, node_id id, unsigned depth)
{
  const struct node *node = term_node(term, term_strip(term, id));
  if (depth == MAX_PRODUCT_DEPTH)
    return true;
  switch (op_row(node->op)->product) {
  case PRODUCT_NEVER: return false;
  case PRODUCT_ALWAYS: break;
  case PRODUCT_IF_EXACT: return node->flags & NODE_EXACT;
  case PRODUCT_IF_SMALL_POWER: return may_be_multiplied_out(term, node);
  case PRODUCT_IF_A_IS: return may_be_product(term, node->a, depth + 1);
  case PRODUCT_IF_EITHER_IS:
    return may_be_product(term, node->a, depth + 1) || may_be_product(term, node->b, depth + 1);
  }
  return true;
}

/* [fused-product] */
bool term_may_fuse(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, id);
  if (!term->arithmetic.may_fuse || (node->op == OP_CONVERT && (node->flags & NODE_EXACT)))
    return false;
  return may_be_product(term, id, 0);
}

node_id term_strip(const struct term *term, node_id id)
{
  while (term_node(term, id)->op == OP_REFINE || term_node(term, id)->op == OP_COPY)
    id = term_node(term, id)->a;
  return id;
}

const struct nf_real *term_constant_value(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, term_strip(term, id));
  return node->op == OP_CONSTANT ? &term->constants.items[node->a] : NULL;
}

bool term_is_zero(const struct term *term, node_id id)
{
  const struct nf_real *value = term_constant_value(term, id);
  return value && nf_real_is_zero(*value);
}

bool *term_live(const struct term *term, bool obligations)
{
  bool *live = NEW(term->arena, bool, term->nodes.count);
  for (size_t i = 0; i < term->results.count; i++)
    live[term->results.items[i].node] = true;
  for (size_t i = 0; i < term->guards.count; i++)
    live[term->guards.items[i]] = true;
  for (size_t i = 0; obligations && i < term->obligations.count; i++)
    live[term->obligations.items[i].node] = true;
  for (node_id id = (node_id)term->nodes.count - 1, again = 0; id;) {
    node_id operands[3];
    for (unsigned i = live[id] ? node_operands(term_node(term, id), operands) : 0; i--;) {
      if (operands[i] > id && operands[i] > again && !live[operands[i]])
        again = operands[i];
      live[operands[i]] = true;
    }
    /* A carry has woken a later node: go through its loop once more. */
    if (again && term_node(term, id)->op == OP_LOOP) {
      id = again;
      again = 0;
    } else {
      id--;
    }
  }
  return live;
}
