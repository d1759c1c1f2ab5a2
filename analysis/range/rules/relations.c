#include "analysis/range/rules/relations.h"

/* How many refinements of one value are searched for a relation. */
enum { MAX_REFINEMENTS = 8 };

bool same_number(const struct term *term, node_id a, node_id b)
{
  return a == b || term_strip(term, a) == term_strip(term, b);
}

/* Whether a test that the run has passed puts `a` on this side of b. */
static bool refined_against(const struct term *term, node_id a, node_id b, bool below)
{
  for (int depth = 0; depth < MAX_REFINEMENTS; depth++) {
    const struct node *node = term_node(term, a);
    if (node->op != OP_REFINE)
      break;
    bool on_side = below ? relation_is_at_most(node->variant) : relation_is_at_least(node->variant);
    if (on_side && same_number(term, node->b, b))
      return true;
    a = node->a;
  }
  return false;
}

static bool has_operand(const struct term *term, const struct node *node, node_id operand)
{
  return same_number(term, node->a, operand) || same_number(term, node->b, operand);
}

/* [ordered] Whether a <= b in each run that defines both. */
static bool is_at_most(const struct term *term, node_id a, node_id b)
{
  const struct node *left = term_node(term, term_strip(term, a));
  const struct node *right = term_node(term, term_strip(term, b));
  if (left->op == OP_MIN && right->op == OP_MAX && has_operand(term, right, left->a) &&
      has_operand(term, right, left->b))
    return true;
  return left == right || (left->op == OP_MIN && has_operand(term, left, b)) ||
         (right->op == OP_MAX && has_operand(term, right, a)) ||
         refined_against(term, a, b, true) || refined_against(term, b, a, false);
}

/* A relation between late-rounded operands need not hold of what the operation sees. */
static void narrow(struct range_pass *pass, node_id id, struct interval limit)
{
  const struct node *node = term_node(pass->term, id);
  struct enclosure *value = &pass->values[id];
  value->in[IDEAL] = interval_meet(value->in[IDEAL], limit);
  if (!pass->values[node->a].rounds_late && !pass->values[node->b].rounds_late)
    value->in[COMPUTED] = interval_meet(value->in[COMPUTED], limit);
}

/* [fraction] x - floor(x) and its kin. */
static void relate_fraction(struct range_pass *pass, node_id id)
{
  const struct term *term = pass->term;
  const struct node *node = term_node(term, id);
  const struct node *whole = term_node(term, term_strip(term, node->b));
  if (!node_is_library(whole, FAMILY_INTEGER) || !same_number(term, whole->a, node->a))
    return;
  const struct enclosure *x = &pass->values[node->a];
  struct interval range = enclosure_hull(x), limit = interval_around(0.5);
  enum to_integer to = library_row(whole->variant)->to_integer;
  bool no_larger = true;
  if (to == TO_MODE && term->rounding != NF_NEAREST) {
    limit = interval_around(1);
    no_larger = false;
  } else if (to == TO_BELOW || to == TO_ABOVE || to == TO_ZERO) {
    bool down = to == TO_BELOW || (to == TO_ZERO && range.high > 0);
    bool up = to == TO_ABOVE || (to == TO_ZERO && range.low < 0);
    limit = interval_of(up ? -1 : 0, down ? 1 : 0);
    no_larger = to == TO_ZERO || (down ? range.low >= 0 : range.high <= 0);
  }
  narrow(pass, id, limit);
  if (no_larger && !x->rounds_late)
    pass->values[id].bits.width = x->bits.width;
}

void relate_difference(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  if (pass->values[id].specials & SPECIAL_NAN)
    return;
  if (is_at_most(pass->term, node->b, node->a))
    narrow(pass, id, INTERVAL_NONNEGATIVE);
  if (is_at_most(pass->term, node->a, node->b))
    narrow(pass, id, interval_negate(INTERVAL_NONNEGATIVE));
  relate_fraction(pass, id);
}

/* Whether `sum` adds something that is not negative to `part`. */
static bool exceeds_its_part(const struct range_pass *pass, node_id sum, node_id part)
{
  const struct node *node = term_node(pass->term, term_strip(pass->term, sum));
  if (node->op != OP_ADD || !has_operand(pass->term, node, part) ||
      pass->term->arithmetic.flushes_subnormals)
    return false;
  node_id other = same_number(pass->term, node->a, part) ? node->b : node->a;
  return enclosure_hull(&pass->values[other]).low >= 0 && !pass->values[other].trimmed;
}

void relate_quotient(struct range_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  if ((pass->values[id].specials & SPECIAL_NAN) || enclosure_hull(&pass->values[node->a]).low < 0 ||
      enclosure_hull(&pass->values[node->b]).low < 0)
    return;
  if (is_at_most(pass->term, node->a, node->b) || exceeds_its_part(pass, node->b, node->a))
    narrow(pass, id, interval_of(0, 1));
  if (is_at_most(pass->term, node->b, node->a))
    narrow(pass, id, interval_of(1, INFINITY));
}
