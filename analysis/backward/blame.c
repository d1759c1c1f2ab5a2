/* The places in the source that move a parameter most. */
#include "analysis/backward/explain.h"
#include "analysis/backward/solution.h"
#include "analysis/backward/system/system.h"
#include <stdlib.h>

enum { MAX_NOTES = 3 };

/* All that one place contributes. */
struct place {
  nf_location location;
  unsigned kind; /* Operations of two kinds can have one location. */
  struct contribution total;
  size_t count;
};

static int by_location(const void *a, const void *b)
{
  const struct place *left = a, *right = b;
  if (left->location != right->location)
    return left->location < right->location ? -1 : 1;
  if (left->kind != right->kind)
    return left->kind < right->kind ? -1 : 1;
  return left->total.node < right->total.node ? -1 : left->total.node > right->total.node;
}

/* What a loop repeats counts for more than what happens once. */
static bool outweighs(const struct graph *graph, const struct place *a, const struct place *b)
{
  bool repeats = graph->vertices[a->total.node].loop, other = graph->vertices[b->total.node].loop;
  return repeats != other ? repeats : a->total.size > b->total.size;
}

static size_t merge_places(const struct term *term, contribution_list found, struct place *places)
{
  size_t count = 0, merged = 0;
  for (size_t i = 0; i < found.count; i++) {
    struct contribution part = found.items[i];
    const struct node *node = term_node(term, part.node);
    if (part.size > 0 && isfinite(part.size))
      places[count++] = (struct place){ node->location, 2U * node->op + part.absorbed, part, 1 };
  }
  qsort(places, count, sizeof(struct place), by_location);
  for (size_t i = 0; i < count; i++) {
    struct place *last = &places[merged ? merged - 1 : 0];
    if (merged && last->location == places[i].location && last->kind == places[i].kind) {
      last->total.size += places[i].total.size;
      last->count++;
    } else {
      places[merged++] = places[i];
    }
  }
  return merged;
}

static const char *describe(const struct graph *graph, const struct place *place,
                            const struct backward_goal *goal)
{
  const struct term *term = graph->term;
  const char *operation = operation_name(term, place->total.node);
  bool in_loop = graph->vertices[place->total.node].loop;
  if (place->total.absorbed && in_loop)
    return arena_format(term->arena, "'%s' absorbs the error of this %s's other operand",
                        goal->name, operation);
  const char *how_often = in_loop ? " in an iteration" : "";
  if (place->count > 1)
    how_often = arena_format(term->arena, ", in %zu steps", place->count);
  double units = place->total.size / (goal->unit > 0 ? goal->unit : GRADE_SCALE);
  if (place->total.absorbed)
    return arena_format(term->arena, "the error of this %s's other operand moves '%s' by %.6gu%s",
                        operation, goal->name, units, how_often);
  return arena_format(term->arena, "this %s moves '%s' by %.6gu%s", operation, goal->name, units,
                      how_often);
}

static contribution_list contributions(const struct backward_solution *solution, int parameter)
{
  if (solution->by_system)
    return system_blame(solution->problem, parameter);
  struct sweep_solver *sweep = sweep_solver_new(solution->problem->graph);
  sweep_solve(sweep, solution->problem);
  return sweep_blame(sweep, parameter);
}

void backward_blame(const struct term *term, struct backward *backward, int parameter)
{
  if (!backward->solved)
    return;
  const struct graph *graph = backward->solution->problem->graph;
  contribution_list found = contributions(backward->solution, parameter);
  struct place *places = NEW(term->arena, struct place, found.count + 1);
  size_t count = merge_places(graph->term, found, places);
  for (unsigned notes = 0; notes < MAX_NOTES && count; notes++) {
    struct place *top = places;
    for (size_t i = 1; i < count; i++)
      top = outweighs(graph, &places[i], top) ? &places[i] : top;
    PUSH(term->arena, backward->notes,
         (struct nf_note){ top->location, describe(graph, top, &backward->goals[parameter]) });
    *top = places[--count];
  }
}
