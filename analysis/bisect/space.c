#include "analysis/bisect/space.h"
#include <stdlib.h>

/* An integer that ranges wider than this has, most likely, only the limits of its type. */
#define DECLARED_INTEGER_LIMIT 0x1p30

/* [split] A node that is reached across iterations stands for many values at once. */
enum visit { UNSEEN, SEEN_ONCE, SEEN_AS_MANY };

struct surveyor {
  const struct term *term;
  uint8_t *visits;
  bool *in_loop;
  node_id *pending, *found;
  size_t pending_count, found_count;
};

struct surveyor *surveyor_new(const struct term *term)
{
  struct arena *arena = term->arena;
  size_t count = term->nodes.count;
  struct surveyor *surveyor = NEW(arena, struct surveyor, 1);
  *surveyor = (struct surveyor){ .term = term,
                                 .visits = NEW(arena, uint8_t, count),
                                 .in_loop = NEW(arena, bool, count),
                                 .pending = NEW(arena, node_id, 2 * count),
                                 .found = NEW(arena, node_id, count) };
  for (size_t i = 1; i < term->loops.count; i++) {
    const struct loop *loop = &term->loops.items[i];
    for (node_id id = loop->begin; !loop->parent && id < loop->end && id < count; id++)
      surveyor->in_loop[id] = true;
  }
  return surveyor;
}

static bool is_unplaced_input(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, id);
  return node->op == OP_INPUT && term->inputs.items[node->a].address;
}

static void visit(struct surveyor *surveyor, node_id id, bool many)
{
  many = many && (surveyor->in_loop[id] || is_unplaced_input(surveyor->term, id));
  enum visit kind = many ? SEEN_AS_MANY : SEEN_ONCE;
  if (!id || surveyor->visits[id] >= kind)
    return;
  if (surveyor->visits[id] == UNSEEN)
    surveyor->found[surveyor->found_count++] = id;
  surveyor->visits[id] = kind;
  surveyor->pending[surveyor->pending_count++] = id;
}

static void visit_operands(struct surveyor *surveyor, node_id id)
{
  const struct term *term = surveyor->term;
  const struct node *node = term_node(term, id);
  bool many = surveyor->visits[id] == SEEN_AS_MANY || node_spans_iterations(node);
  node_id operands[3];
  for (unsigned i = node_operands(node, operands); i-- > 0;)
    visit(surveyor, operands[i], many);
  if (node->op != OP_CARRY)
    return;
  visit(surveyor, node->b, true);
  visit(surveyor, term->loops.items[node->c].begin, true);
}

static int by_id(const void *a, const void *b)
{
  node_id left = *(const node_id *)a, right = *(const node_id *)b;
  return (left > right) - (left < right);
}

static bool input_is_declared(const struct input *input)
{
  return (input->low != 0 && isfinite(input->low)) || (input->high != 0 && isfinite(input->high));
}

static bool integer_is_declared(const struct integer *integer)
{
  return interval_largest(integer_range(integer)) < DECLARED_INTEGER_LIMIT;
}

static bool find_axis(const struct term *term, node_id id, struct axis *axis)
{
  const struct node *node = term_node(term, id);
  if (node->op == OP_INPUT) {
    const struct input *input = &term->inputs.items[node->a];
    double low = input->positive ? greater(input->low, 0) : input->low;
    *axis = (struct axis){ id, interval_of(low, input->high), input_is_declared(input) };
  } else if (node->op == OP_INTEGER && !node->b) {
    const struct integer *integer = &term->integers.items[node->a];
    *axis = (struct axis){ id, integer_range(integer), integer_is_declared(integer) };
  } else {
    return false;
  }
  return axis->range.low < axis->range.high;
}

struct region region_of(struct surveyor *surveyor, const node_id *roots, size_t count)
{
  const struct term *term = surveyor->term;
  surveyor->found_count = 0;
  for (size_t i = 0; i < count; i++)
    visit(surveyor, roots[i], false);
  for (size_t i = 0; i < term->guards.count; i++)
    visit(surveyor, term->guards.items[i], false);
  while (surveyor->pending_count)
    visit_operands(surveyor, surveyor->pending[--surveyor->pending_count]);

  size_t found = surveyor->found_count, leaves = 0;
  node_id *nodes = arena_copy(term->arena, surveyor->found, found, sizeof *nodes);
  qsort(nodes, found, sizeof *nodes, by_id);
  struct axis axis;
  for (size_t at = 0; at < found; at++)
    leaves += find_axis(term, nodes[at], &axis);
  struct region region = { { nodes, found }, NEW(term->arena, struct axis, leaves), 0 };
  for (size_t at = 0; at < found; at++) {
    if (surveyor->visits[nodes[at]] == SEEN_ONCE && find_axis(term, nodes[at], &axis))
      region.axes[region.axis_count++] = axis;
    surveyor->visits[nodes[at]] = UNSEEN;
  }
  return region;
}

/* A loop's counter and a tested integer have ranges too, but nobody declared them. */
static bool is_ranged_argument(const struct term *term, const struct node *node)
{
  const struct poly *poly = node->op == OP_INTEGER ? term->integers.items[node->a].poly : NULL;
  if (!poly || !poly_at_entry(term->symbols, poly))
    return false;
  FOR_EACH_SYMBOL (id, poly) {
    const struct symbol *symbol = symbol_at(term->symbols, id);
    if (!integer_is_declared(&(struct integer){ NULL, symbol->low, symbol->high }))
      return false;
  }
  return true;
}

bool term_has_declared_ranges(const struct term *term)
{
  for (size_t i = 0; i < term->inputs.count; i++)
    if (input_is_declared(&term->inputs.items[i]))
      return true;
  for (node_id id = 1; term->integers.count && id < term->nodes.count; id++)
    if (is_ranged_argument(term, term_node(term, id)))
      return true;
  return false;
}
