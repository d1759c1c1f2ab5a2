/* From a term to its graph: the rules are applied to what a result or a guard needs. */
#include "analysis/backward/rules/rules.h"

bool loop_within(const struct term *term, uint32_t inner, uint32_t outer)
{
  while (inner && inner != outer)
    inner = term->loops.items[inner].parent;
  return inner == outer;
}

void graph_share(struct graph *graph, node_id id, struct overlap overlap)
{
  if (graph->overlaps && !(graph->vertices[id].flags & VERTEX_SHARED))
    graph->overlaps[id] = overlap;
  graph->vertices[id].flags |= VERTEX_SHARED;
}

/* The links made so far are the work list. */
static void build_vertices(struct graph_builder *builder)
{
  struct graph *graph = builder->graph;
  builder->vertex = &graph->vertices[0];
  rules_apply_to_results(builder);
  for (size_t next = 0; next < graph->links.count; next++) {
    node_id id = graph->links.items[next].node;
    if (graph->vertices[id].rule != RULE_UNUSED)
      continue;
    builder->vertex = &graph->vertices[id];
    builder->vertex->first_link = (uint32_t)graph->links.count;
    rules_apply(builder, id);
    double cost = builder->vertex->cost;
    graph->largest_cost = fmax(graph->largest_cost, cost);
    if (cost > 0 && (cost < graph->smallest_cost || graph->smallest_cost == 0))
      graph->smallest_cost = cost;
  }
}

/* Carries, constants and inputs may stand deeper than they belong. */
static void assign_loops(struct graph *graph)
{
  const struct term *term = graph->term;
  uint32_t open = 0;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    while (open && id >= term->loops.items[open].end)
      open = term->loops.items[open].parent;
    if (node->op == OP_LOOP)
      open = node->a;
    uint32_t loop = node->op == OP_CONSTANT ? 0 : node->op == OP_CARRY ? node->c : open;
    if (node->op == OP_INPUT && loop_within(term, open, graph_input(graph, id)->loop))
      loop = graph_input(graph, id)->loop;
    graph->vertices[id].loop = loop;
  }
}

/* Ends the open loops that `id` is past, and returns the innermost left. */
static uint32_t close_loops(struct graph *graph, uint32_t open, node_id id)
{
  const struct term *term = graph->term;
  while (open && (id >= term->loops.items[open].end || id == term->nodes.count)) {
    const struct loop *loop = &term->loops.items[open];
    if (graph->bodies[open].members.count)
      PUSH(term->arena, graph->bodies[loop->parent].members, loop->begin);
    open = loop->parent;
  }
  return open;
}

static void list_members(struct graph *graph)
{
  const struct term *term = graph->term;
  uint32_t open = 0;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    open = close_loops(graph, open, id);
    if (node->op == OP_LOOP)
      open = node->a;
    if (graph->vertices[id].rule == RULE_UNUSED)
      continue;
    struct loop_body *body = &graph->bodies[graph->vertices[id].loop];
    PUSH(term->arena, graph->used, id);
    PUSH(term->arena, body->members, id);
    if (node->op == OP_CARRY)
      PUSH(term->arena, body->carries, id);
  }
  close_loops(graph, open, (node_id)term->nodes.count);
}

static bool zero_at_first(const struct graph_builder *builder, node_id id, uint32_t loop)
{
  const struct use_vertex *vertex = &builder->graph->vertices[root(builder, id)];
  return vertex->loop == loop && (vertex->flags & VERTEX_ZERO_AT_FIRST);
}

/* [backward-first-sum] */
static void find_first_zero(struct graph_builder *builder, node_id id)
{
  const struct node *node = term_node(builder->term, id);
  struct use_vertex *vertex = &builder->graph->vertices[id];
  if (node->op == OP_CARRY) {
    if (node->variant == CARRY_VARIABLE && invariance(builder, node->a) == INVARIANT_ZERO &&
        node->a)
      vertex->flags |= VERTEX_ZERO_AT_FIRST;
    return;
  }
  bool is_sum = node->op == OP_ADD || node->op == OP_SUBTRACT;
  if (!is_sum && node->op != OP_MULTIPLY && node->op != OP_FMA)
    return;
  bool a = zero_at_first(builder, node->a, vertex->loop);
  if (!a && !zero_at_first(builder, node->b, vertex->loop))
    return;
  if (node->op == OP_MULTIPLY)
    vertex->flags |= VERTEX_ZERO_AT_FIRST;
  else if (vertex->sides == 2)
    vertex->zero_side = is_sum && !a ? 2 : 1;
}

struct graph *graph_build(const struct term *term, bool explain)
{
  struct graph *graph = NEW(term->arena, struct graph, 1);
  graph->term = term;
  graph->vertices = NEW(term->arena, struct use_vertex, term->nodes.count);
  graph->bodies = NEW(term->arena, struct loop_body, term->loops.count + 1);
  graph->overlaps = explain ? NEW(term->arena, struct overlap, term->nodes.count) : NULL;
  graph->links.items = NEW(term->arena, struct link, 1);
  graph->links.capacity = 1;
  struct graph_builder builder = { graph, term, invariances_infer(term), NULL };
  graph->views = builder.invariances.views;
  assign_loops(graph);
  build_vertices(&builder);
  list_members(graph);
  for (size_t i = 0; i < graph->used.count; i++)
    if (graph->vertices[graph->used.items[i]].loop)
      find_first_zero(&builder, graph->used.items[i]);
  return graph;
}
