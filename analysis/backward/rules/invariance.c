#include "analysis/backward/rules/invariance.h"
#include "analysis/forward/signs.h"

/* Passes over a term with loops before the carries are given up on. */
enum { MAX_PASSES = 8 };

static enum invariance weaker(enum invariance a, enum invariance b)
{
  return (enum invariance)(a & b);
}

static enum invariance of_product(enum invariance a, enum invariance b)
{
  enum invariance both = weaker(a, b);
  if ((a == INVARIANT_ZERO || b == INVARIANT_ZERO) && both != INVARIANT_NOTHING)
    return INVARIANT_ZERO;
  return weaker(both, INVARIANT_SIGN);
}

static enum invariance of_sum(enum invariance a, enum invariance b, bool same_sign)
{
  if (has_every_move(a) || has_every_move(b))
    return weaker(a, b);
  return weaker(weaker(a, b), same_sign ? INVARIANT_SIGN : INVARIANT_DEFINED);
}

static enum invariance sign_if(bool condition)
{
  return condition ? INVARIANT_SIGN : INVARIANT_NOTHING;
}

static enum invariance of_constant(struct nf_real value)
{
  if (value.kind != NF_FINITE)
    return INVARIANT_NONFINITE;
  return nf_real_is_zero(value) ? INVARIANT_ZERO : INVARIANT_SIGN;
}

static enum invariance of_comparison(enum invariance a, enum invariance b)
{
  return sign_if(keeps_sign(weaker(a, b)) && (has_every_move(a) || has_every_move(b)));
}

static enum invariance of_library(const struct node *node, enum invariance a, enum invariance b)
{
  switch (library_family((enum library_function)node->variant)) {
  case FAMILY_POWER:
    return sign_if((node->flags & NODE_EXACT) && keeps_sign(a)); /* See factor.c. */
  case FAMILY_NORM: return of_sum(a, b, true);
  case FAMILY_CUBE_ROOT: return a;
  case FAMILY_MONOTONE:
  case FAMILY_EVEN:
  case FAMILY_SINE:
  case FAMILY_COSINE:
  case FAMILY_TANGENT:
  case FAMILY_ANGLE:
  case FAMILY_INTEGER:
  case FAMILY_REMAINDER:
  case FAMILY_COPY_SIGN: break;
  }
  return INVARIANT_NOTHING;
}

static enum invariance invariance_of(const struct term *term, const struct invariances *invariances,
                                     node_id id)
{
  const struct node *node = term_node(term, id);
  const uint8_t *kind = invariances->kinds;
  switch ((enum op)node->op) {
  case OP_NONE: return INVARIANT_ZERO;
  case OP_CONSTANT: return of_constant(term->constants.items[node->a]);
  case OP_INPUT:
  case OP_TRUE: return INVARIANT_SIGN;
  case OP_INTEGER:
  case OP_INTEGER_TEST: return sign_if(keeps_sign(kind[node->b]));
  case OP_ADD:
  case OP_SUBTRACT:
    return of_sum(kind[node->a], kind[node->b], signs_agree(term, invariances->signs, id));
  case OP_FMA:
    return of_sum(of_product(kind[node->a], kind[node->b]), kind[node->c],
                  signs_agree(term, invariances->signs, id));
  case OP_MULTIPLY: return of_product(kind[node->a], kind[node->b]);
  case OP_DIVIDE: return of_product(kind[node->a], sign_if(keeps_sign(kind[node->b])));
  case OP_SQRT: return keeps_sign(kind[node->a]) ? kind[node->a] : INVARIANT_NOTHING;
  case OP_REFINE:
    return node->variant == IS_EQUAL && term_is_zero(term, node->b) ? INVARIANT_ZERO
                                                                    : kind[node->a];
  case OP_CONVERT:
  case OP_COPY:
  case OP_NEGATE:
  case OP_ABS: return kind[node->a];
  case OP_MIN:
  case OP_MAX: return weaker(weaker(kind[node->a], kind[node->b]), INVARIANT_SIGN);
  case OP_LIBRARY: return of_library(node, kind[node->a], kind[node->b]);
  case OP_SELECT:
  case OP_ANY:
    return keeps_sign(kind[node->c]) ? weaker(kind[node->a], kind[node->b]) : INVARIANT_NOTHING;
  case OP_DEPEND: return keeps_sign(kind[node->b]) ? kind[node->a] : INVARIANT_NOTHING;
  case OP_CARRY: return weaker(weaker(kind[node->a], kind[node->b]), INVARIANT_SIGN);
  case OP_LESS:
  case OP_LESS_EQUAL:
  case OP_EQUAL: return of_comparison(kind[node->a], kind[node->b]);
  case OP_NOT: return sign_if(keeps_sign(kind[node->a]));
  case OP_AND:
  case OP_OR:
  case OP_BOTH: return sign_if(keeps_sign(weaker(kind[node->a], kind[node->b])));
  case OP_OPAQUE:
  case OP_ARGUMENT:
  case OP_CALL:
  case OP_LOOP:
  case OP_OBSERVE: break;
  }
  return INVARIANT_NOTHING;
}

static uint8_t coarser(uint8_t a, uint8_t b)
{
  return !a || (b && format_precision(b - 1) < format_precision(a - 1)) ? b : a;
}

static uint8_t view_of(const struct term *term, const uint8_t *views, const struct node *node)
{
  if (op_is_test((enum op)node->op))
    return 0;
  if (node_rounds(node) || node->op == OP_LIBRARY || node->op == OP_CALL) {
    bool may_be_wide = term->arithmetic.excess_precision &&
                       format_precision(node->format) < format_precision(NF_EXTENDED);
    bool may_fuse = term_may_fuse(term, (node_id)(node - term->nodes.items));
    return may_be_wide || may_fuse ? node->format + 1 : 0;
  }
  /* The compiler may see through anything that does not round. */
  node_id operands[3];
  uint8_t view = 0;
  for (unsigned i = node_operands(node, operands); i-- > 0;)
    view = coarser(view, views[operands[i]]);
  return view;
}

static bool keeps_move(enum op op)
{
  return op == OP_COPY || op == OP_NEGATE || op == OP_ABS || op == OP_REFINE;
}

/* Returns whether anything changed. */
static bool refine(const struct term *term, struct invariances *invariances, bool give_up)
{
  bool changed = false;
  bool two_views = term->arithmetic.may_fuse || term->arithmetic.excess_precision;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    uint8_t kind = invariance_of(term, invariances, id);
    uint8_t view = two_views ? view_of(term, invariances->views, node) : 0;
    if (node->op == OP_CARRY && give_up) {
      kind = INVARIANT_NOTHING;
      view = two_views ? NF_HALF + 1 : 0;
    }
    changed |= kind != invariances->kinds[id] || view != invariances->views[id];
    invariances->kinds[id] = kind;
    invariances->views[id] = view;
    bool passes = keeps_move((enum op)node->op) && !has_every_move(kind);
    invariances->roots[id] = passes ? invariances->roots[node->a] : id;
  }
  return changed;
}

struct invariances invariances_infer(const struct term *term)
{
  size_t count = term->nodes.count;
  struct invariances invariances = { NEW(term->arena, node_id, count),
                                     NEW(term->arena, uint8_t, count),
                                     NEW(term->arena, uint8_t, count), signs_infer(term, NULL) };
  /* Induction: assume the best of each carry, and weaken it until its loop bears that out. */
  for (size_t id = 0; id < count; id++)
    invariances.kinds[id] = INVARIANT_ZERO;
  for (unsigned pass = 1; refine(term, &invariances, pass > MAX_PASSES); pass++)
    if (!term_has_loops(term))
      break;
  return invariances;
}
