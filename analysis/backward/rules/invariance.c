/* What holds of each value whatever the moves are: [backward-zero], [backward-sign], and which
   values fusing or excess precision can show in two forms, [backward-two-views]. */
#include "analysis/backward/rules/graph.h"
#include "analysis/forward/signs.h"

/* Passes over a term with loops before the carries are given up on. */
enum { MAX_PASSES = 8 };

static enum nature weaker(enum nature a, enum nature b) { return a < b ? a : b; }

static enum nature of_product(enum nature a, enum nature b)
{
  enum nature both = weaker(a, b);
  if ((a == NATURE_ZERO || b == NATURE_ZERO) && both != NATURE_FRAGILE)
    return NATURE_ZERO;
  return weaker(both, NATURE_FIRM);
}

static enum nature of_sum(enum nature a, enum nature b, bool same_sign)
{
  if (a >= NATURE_ENDLESS || b >= NATURE_ENDLESS)
    return weaker(a, b);
  return weaker(weaker(a, b), same_sign ? NATURE_FIRM : NATURE_DEFINED);
}

static enum nature firm_if(bool condition) { return condition ? NATURE_FIRM : NATURE_FRAGILE; }

static enum nature of_constant(struct nf_real value)
{
  if (value.kind != NF_FINITE)
    return NATURE_ENDLESS;
  return nf_real_is_zero(value) ? NATURE_ZERO : NATURE_FIRM;
}

static enum nature of_comparison(enum nature a, enum nature b)
{
  return firm_if(weaker(a, b) >= NATURE_FIRM && (a >= NATURE_ENDLESS || b >= NATURE_ENDLESS));
}

static enum nature nature_of(const struct term *term, const struct natures *natures, node_id id)
{
  const struct node *node = term_node(term, id);
  const uint8_t *kind = natures->kinds;
  switch ((enum op)node->op) {
  case OP_NONE: return NATURE_ZERO;
  case OP_CONSTANT: return of_constant(term->constants.items[node->a]);
  case OP_INPUT:
  case OP_TRUE: return NATURE_FIRM;
  case OP_INTEGER:
  case OP_INTEGER_TEST: return firm_if(kind[node->b] >= NATURE_FIRM);
  case OP_ADD:
  case OP_SUBTRACT:
    return of_sum(kind[node->a], kind[node->b], signs_agree(term, natures->signs, id));
  case OP_FMA:
    return of_sum(of_product(kind[node->a], kind[node->b]), kind[node->c],
                  signs_agree(term, natures->signs, id));
  case OP_MULTIPLY: return of_product(kind[node->a], kind[node->b]);
  case OP_DIVIDE: return of_product(kind[node->a], firm_if(kind[node->b] >= NATURE_FIRM));
  case OP_SQRT: return kind[node->a] >= NATURE_FIRM ? kind[node->a] : NATURE_FRAGILE;
  case OP_REFINE:
    return node->variant == IS_EQUAL && term_is_zero(term, node->b) ? NATURE_ZERO : kind[node->a];
  case OP_CONVERT:
  case OP_COPY:
  case OP_NEGATE:
  case OP_ABS: return kind[node->a];
  case OP_MIN:
  case OP_MAX: return weaker(weaker(kind[node->a], kind[node->b]), NATURE_FIRM);
  case OP_LIBRARY:
    if (node->variant == LIB_POW && (node->flags & NODE_EXACT)) /* See factor.c. */
      return firm_if(kind[node->a] >= NATURE_FIRM);
    if (node->variant == LIB_HYPOT)
      return of_sum(kind[node->a], kind[node->b], true);
    return node->variant == LIB_CBRT ? kind[node->a] : NATURE_FRAGILE;
  case OP_SELECT:
  case OP_ANY:
    return kind[node->c] >= NATURE_FIRM ? weaker(kind[node->a], kind[node->b]) : NATURE_FRAGILE;
  case OP_DEPEND: return kind[node->b] >= NATURE_FIRM ? kind[node->a] : NATURE_FRAGILE;
  case OP_CARRY: return weaker(weaker(kind[node->a], kind[node->b]), NATURE_FIRM);
  case OP_LESS:
  case OP_LESS_EQUAL:
  case OP_EQUAL: return of_comparison(kind[node->a], kind[node->b]);
  case OP_NOT: return firm_if(kind[node->a] >= NATURE_FIRM);
  case OP_AND:
  case OP_OR:
  case OP_BOTH: return firm_if(weaker(kind[node->a], kind[node->b]) >= NATURE_FIRM);
  default: return NATURE_FRAGILE;
  }
}

static uint8_t coarser(uint8_t a, uint8_t b) { return !a || (b && b < a) ? b : a; }

static uint8_t slack_of(const struct term *term, const uint8_t *slacks, const struct node *node)
{
  if (op_is_test((enum op)node->op))
    return 0;
  if (node_rounds(node) || node->op == OP_LIBRARY || node->op == OP_CALL) {
    bool may_be_wide = term->arithmetic.excess_precision && node->format < NF_EXTENDED;
    bool may_fuse = term_may_fuse(term, (node_id)(node - term->nodes.items));
    return may_be_wide || may_fuse ? node->format + 1 : 0;
  }
  /* The compiler may see through anything that does not round. */
  node_id operands[3];
  uint8_t slack = 0;
  for (unsigned i = node_operands(node, operands); i-- > 0;)
    slack = coarser(slack, slacks[operands[i]]);
  return slack;
}

static bool keeps_move(enum op op)
{
  return op == OP_COPY || op == OP_NEGATE || op == OP_ABS || op == OP_REFINE;
}

/* Returns whether anything changed. */
static bool refine(const struct term *term, struct natures *natures, bool give_up)
{
  bool changed = false;
  bool two_views = term->arithmetic.may_fuse || term->arithmetic.excess_precision;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    uint8_t kind = nature_of(term, natures, id);
    uint8_t slack = two_views ? slack_of(term, natures->slacks, node) : 0;
    if (node->op == OP_CARRY && give_up) {
      kind = NATURE_FRAGILE;
      slack = two_views ? NF_HALF + 1 : 0;
    }
    changed |= kind != natures->kinds[id] || slack != natures->slacks[id];
    natures->kinds[id] = kind;
    natures->slacks[id] = slack;
    bool passes = keeps_move((enum op)node->op) && kind < NATURE_ENDLESS;
    natures->roots[id] = passes ? natures->roots[node->a] : id;
  }
  return changed;
}

struct natures natures_infer(const struct term *term)
{
  size_t count = term->nodes.count;
  struct natures natures = { NEW(term->arena, node_id, count), NEW(term->arena, uint8_t, count),
                             NEW(term->arena, uint8_t, count), signs_infer(term, NULL) };
  /* Induction: assume the best of each carry, and weaken it until its loop bears that out. */
  for (size_t id = 0; id < count; id++)
    natures.kinds[id] = NATURE_ZERO;
  for (unsigned pass = 1; refine(term, &natures, pass > MAX_PASSES); pass++)
    if (!term_has_loops(term))
      break;
  return natures;
}
