#include "analysis/range/declared.h"
#include "analysis/bisect/space.h"
#include <stdlib.h>

/* [split] A node that is reached across iterations stands for many values at once. */
enum visit { UNSEEN, SEEN_ONCE, SEEN_AS_MANY };

struct cone_finder {
  const struct term *term;
  uint8_t *visits;
  bool *in_loop;
  node_id *pending, *found;
  size_t pending_count, found_count;
};

struct cone_finder *cone_finder_new(const struct term *term)
{
  struct arena *arena = term->arena;
  size_t count = term->nodes.count;
  struct cone_finder *finder = NEW(arena, struct cone_finder, 1);
  *finder = (struct cone_finder){ .term = term,
                                  .visits = NEW(arena, uint8_t, count),
                                  .in_loop = NEW(arena, bool, count),
                                  .pending = NEW(arena, node_id, 2 * count),
                                  .found = NEW(arena, node_id, count) };
  for (size_t i = 1; i < term->loops.count; i++) {
    const struct loop *loop = &term->loops.items[i];
    for (node_id id = loop->begin; !loop->parent && id < loop->end && id < count; id++)
      finder->in_loop[id] = true;
  }
  return finder;
}

static bool is_unplaced_input(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, id);
  return node->op == OP_INPUT && term->inputs.items[node->a].address;
}

static void visit(struct cone_finder *finder, node_id id, bool many)
{
  many = many && (finder->in_loop[id] || is_unplaced_input(finder->term, id));
  enum visit kind = many ? SEEN_AS_MANY : SEEN_ONCE;
  if (!id || finder->visits[id] >= kind)
    return;
  if (finder->visits[id] == UNSEEN)
    finder->found[finder->found_count++] = id;
  finder->visits[id] = kind;
  finder->pending[finder->pending_count++] = id;
}

static void visit_operands(struct cone_finder *finder, node_id id)
{
  const struct term *term = finder->term;
  const struct node *node = term_node(term, id);
  bool many = finder->visits[id] == SEEN_AS_MANY || node_spans_iterations(node);
  node_id operands[3];
  for (unsigned i = node_operands(node, operands); i-- > 0;)
    visit(finder, operands[i], many);
  if (node->op != OP_CARRY)
    return;
  visit(finder, node->b, true);
  visit(finder, term->loops.items[node->c].begin, true);
}

static int by_id(const void *a, const void *b)
{
  node_id left = *(const node_id *)a, right = *(const node_id *)b;
  return (left > right) - (left < right);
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

struct input_space input_space_of(struct cone_finder *finder, const node_id *roots, size_t count)
{
  const struct term *term = finder->term;
  finder->found_count = 0;
  for (size_t i = 0; i < count; i++)
    visit(finder, roots[i], false);
  for (size_t i = 0; i < term->guards.count; i++)
    visit(finder, term->guards.items[i], false);
  while (finder->pending_count)
    visit_operands(finder, finder->pending[--finder->pending_count]);

  size_t found = finder->found_count, leaves = 0;
  node_id *nodes = arena_copy(term->arena, finder->found, found, sizeof *nodes);
  qsort(nodes, found, sizeof *nodes, by_id);
  struct axis axis;
  for (size_t at = 0; at < found; at++)
    leaves += find_axis(term, nodes[at], &axis);
  struct input_space space = { { nodes, found }, NEW(term->arena, struct axis, leaves), 0 };
  for (size_t at = 0; at < found; at++) {
    if (finder->visits[nodes[at]] == SEEN_ONCE && find_axis(term, nodes[at], &axis))
      space.axes[space.axis_count++] = axis;
    finder->visits[nodes[at]] = UNSEEN;
  }
  return space;
}
