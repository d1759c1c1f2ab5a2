/* [hazard] Operations that may raise an exception, and values that may leave a range. */
#include "analysis/range/declared.h"
#include "analysis/bisect/hazard.h"

static enum reason_key exception_key(unsigned exceptions)
{
  if (exceptions & RAISES_INVALID)
    return REASON_INVALID;
  if (exceptions & RAISES_DIVIDE_BY_ZERO)
    return REASON_DIVIDE_BY_ZERO;
  return exceptions & RAISES_OVERFLOW ? REASON_OVERFLOW : REASON_UNDERFLOW;
}

static void use_operands(const struct range_pass *pass, const struct node *node, bool *used)
{
  if (node->op == OP_SELECT) {
    const struct enclosure *test = &pass->values[node->c];
    used[node->a] |= (test->outcomes[COMPUTED] & MAY_HOLD) != 0;
    used[node->b] |= (test->outcomes[COMPUTED] & MAY_FAIL) != 0;
    used[node->c] = true;
  } else if (node->op == OP_AND || node->op == OP_OR) {
    unsigned goes_on = node->op == OP_AND ? MAY_HOLD : MAY_FAIL;
    used[node->a] = true;
    used[node->b] |= (pass->values[node->a].outcomes[COMPUTED] & goes_on) != 0;
  } else {
    node_id operands[3];
    for (unsigned i = node_operands(node, operands); i-- > 0;)
      used[operands[i]] = true;
  }
}

struct hazard hazard_in_box(const struct range_pass *pass, const struct target *target,
                            unsigned exceptions, bool *used)
{
  const struct term *term = pass->term;
  const struct cone *cone = &target->space.cone;
  for (size_t at = 0; at < cone->count; at++)
    used[cone->nodes[at]] = false;
  for (size_t at = 0; at < cone->count; at++)
    if (term_node(term, cone->nodes[at])->op == OP_CARRY)
      used[cone->nodes[at]] = used[term_node(term, cone->nodes[at])->b] = true;
  for (size_t i = 0; i < target->count; i++)
    used[target->nodes[i]] = true;
  for (size_t i = 0; i < term->guards.count; i++)
    used[term->guards.items[i]] = true;

  struct hazard hazard = { 0, NO_REASON };
  for (size_t at = cone->count; at-- > 0;) {
    node_id id = cone->nodes[at];
    if (!used[id])
      continue;
    use_operands(pass, term_node(term, id), used);
    if (pass->values[id].exceptions & exceptions)
      hazard = (struct hazard){ id, exception_key(pass->values[id].exceptions & exceptions) };
  }
  return hazard;
}

struct hazard_query {
  unsigned exceptions;
  bool *used;
  struct hazard found;
};

static double measure_hazard(struct maximiser *maximiser, const struct target *target)
{
  struct hazard_query *query = maximiser->context;
  query->found = hazard_in_box(maximiser->pass, target, query->exceptions, query->used);
  return query->found.node ? INFINITY : 0;
}

static struct maximiser in_finite_formats(const struct term *term, struct target *targets,
                                          size_t count)
{
  struct maximiser maximiser = {
    .pass = range_pass_new(term), .targets = targets, .target_count = count, .persistent = true
  };
  maximiser.pass->finite_formats = true;
  return maximiser;
}

static struct hazard find_among(const struct term *term, const node_id *nodes, size_t count,
                                unsigned exceptions)
{
  struct target target = { .nodes = nodes, .count = count, .bound = INFINITY };
  struct hazard_query query = { .exceptions = exceptions,
                                .used = NEW(term->arena, bool, term->nodes.count) };
  struct maximiser maximiser = in_finite_formats(term, &target, 1);
  maximiser.measure = measure_hazard;
  maximiser.context = &query;
  return maximise(&maximiser).bound > 0 ? query.found : (struct hazard){ 0, NO_REASON };
}

struct hazard ranges_find_hazard(const struct term *term, bool underflow)
{
  size_t count = 0;
  node_id *roots = NEW(term->arena, node_id, term->results.count + term->obligations.count);
  for (size_t i = 0; i < term->results.count; i++)
    roots[count++] = term->results.items[i].node;
  for (size_t i = 0; i < term->obligations.count; i++)
    roots[count++] = term->obligations.items[i].node;
  unsigned exceptions = RAISES_OVERFLOW | RAISES_INVALID | RAISES_DIVIDE_BY_ZERO;
  return find_among(term, roots, count, exceptions | (underflow ? RAISES_UNDERFLOW : 0));
}

static struct interval range_of(const struct node_range *range)
{
  return interval_of(range->low, range->high);
}

/* A pole is no overflow of the declared ranges. */
static bool grows_without_a_pole(const struct node *node, const struct node_range *ranges)
{
  if (node->op == OP_DIVIDE)
    return !interval_holds(range_of(&ranges[node->b]), 0);
  if (node->op != OP_LIBRARY)
    return op_is_arithmetic(node->op);
  if (node_is_library(node, FAMILY_POWER))
    return ranges[node->b].low >= 0 || ranges[node->a].low > 0;
  return library_row(node->variant)->can_overflow;
}

static bool passes_its_format(const struct term *term, const struct node_range *ranges, node_id id)
{
  return interval_largest(range_of(&ranges[id])) > grid_largest(term_node(term, id)->format);
}

static bool overflows_first(const struct term *term, const struct node_range *ranges, node_id id)
{
  const struct node *node = term_node(term, id);
  if (node->format > NF_DOUBLE || !grows_without_a_pole(node, ranges) ||
      !passes_its_format(term, ranges, id))
    return false;
  node_id operands[3];
  for (unsigned i = node_operands(node, operands); i-- > 0;)
    if (passes_its_format(term, ranges, operands[i]))
      return false;
  return true;
}

static double measure_overflow(struct maximiser *maximiser, const struct target *target)
{
  return maximiser->pass->values[target->nodes[0]].exceptions & RAISES_OVERFLOW ? INFINITY : 0;
}

struct hazard ranges_plain_overflow(const struct term *term, const struct node_range *ranges)
{
  struct hazard none = { 0, NO_REASON };
  if (!term_has_declared_ranges(term))
    return none;
  const bool *live = term_live(term, false);
  node_id id = 1;
  while (id < term->nodes.count && !(live[id] && overflows_first(term, ranges, id)))
    id++;
  if (id == term->nodes.count)
    return none;
  struct target target = { .nodes = &id, .count = 1, .bound = INFINITY };
  struct maximiser maximiser = in_finite_formats(term, &target, 1);
  maximiser.measure = measure_overflow;
  maximiser.persistent = false;
  return maximise(&maximiser).bound > 0 ? (struct hazard){ id, REASON_OVERFLOW } : none;
}
