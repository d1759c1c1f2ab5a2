/* The places in the source that move a parameter most. */
#include "analysis/backward/explain.h"
#include "analysis/backward/solution.h"
#include "analysis/backward/system/system.h"
#include "analysis/term/tally.h"
#include <stdlib.h>

enum { MAX_NOTES = 3 };

/* The tally keeps apart operations of two kinds at one location, and what each absorbs. */
static unsigned kind_of(const struct node *node, bool absorbed) { return 2U * node->op + absorbed; }
static bool is_absorbed(const struct tally_entry *place) { return place->kind % 2; }

static int by_location(const void *a, const void *b)
{
  const struct tally_entry *left = a, *right = b;
  if (left->location != right->location)
    return left->location < right->location ? -1 : 1;
  return (left->kind > right->kind) - (left->kind < right->kind);
}

/* What a loop repeats counts for more than what happens once. */
static bool outweighs(const struct graph *graph, const struct tally_entry *a,
                      const struct tally_entry *b)
{
  bool repeats = graph->vertices[a->node].loop, other = graph->vertices[b->node].loop;
  return repeats != other ? repeats : a->size > b->size;
}

static struct error_tally tally_of(const struct term *term, contribution_list found)
{
  struct error_tally tally = { .arena = term->arena };
  for (size_t i = 0; i < found.count; i++) {
    struct contribution part = found.items[i];
    const struct node *node = term_node(term, part.node);
    if (isfinite(part.size))
      tally_charge(&tally, node->location, kind_of(node, part.absorbed), part.node, part.size);
  }
  return tally;
}

static const char *describe(const struct graph *graph, const struct tally_entry *place,
                            const struct backward_goal *goal)
{
  const struct term *term = graph->term;
  const char *operation = operation_name(term, place->node);
  bool in_loop = graph->vertices[place->node].loop;
  if (is_absorbed(place) && in_loop)
    return arena_format(term->arena, "'%s' absorbs the error of this %s's other operand",
                        goal->name, operation);
  const char *how_often = in_loop ? " in an iteration" : "";
  if (place->count > 1)
    how_often = arena_format(term->arena, ", in %zu steps", place->count);
  double units = place->size / (goal->unit > 0 ? goal->unit : GRADE_SCALE);
  if (is_absorbed(place))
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
  struct error_tally tally = tally_of(graph->term, contributions(backward->solution, parameter));
  struct tally_entry *places = tally.entries.items;
  size_t count = tally.entries.count;
  if (count)
    qsort(places, count, sizeof *places, by_location);
  for (unsigned notes = 0; notes < MAX_NOTES && count; notes++) {
    struct tally_entry *top = places;
    for (size_t i = 1; i < count; i++)
      top = outweighs(graph, &places[i], top) ? &places[i] : top;
    PUSH(term->arena, backward->notes,
         (struct nf_note){ top->location, describe(graph, top, &backward->goals[parameter]) });
    *top = places[--count];
  }
}
