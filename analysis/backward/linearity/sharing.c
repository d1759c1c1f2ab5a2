/* Which values one run may use twice: [backward-exclusive]. One pass from the
   results gives each use the path on which it happens. */
#include "analysis/backward/linearity/linearity.h"
#include "analysis/backward/linearity/unique.h"

/* Uses of one value that are checked for being exclusive. */
enum { MAX_USES = 64 };

struct use {
  uint32_t earlier;
  node_id user;
  path_id path;
  uint32_t count; /* Of this use and the earlier ones. */
};

/* For a vertex, or for a loop under its OP_LOOP. */
struct usage {
  uint32_t last_use;
  uint32_t site; /* For an OP_ARGUMENT: one more than the last call site that counted it. */
  bool reached, feeds_sum, has_view;
};

struct sharing_pass {
  struct graph *graph;
  const struct term *term;
  struct paths paths;
  struct usage *usages;
  path_id *needs; /* By node: a path that holds wherever it is needed. */
  LIST(struct use) uses;
  LIST(struct link *) second_views;
};

static void reach(struct sharing_pass *pass, node_id id, path_id path)
{
  struct usage *usage = &pass->usages[id];
  pass->needs[id] = usage->reached ? path_join(&pass->paths, pass->needs[id], path) : path;
  usage->reached = true;
}

static void count_use(struct sharing_pass *pass, node_id id, node_id user, path_id path)
{
  if (pass->graph->vertices[id].flags & VERTEX_SHARED)
    return;
  uint32_t last = pass->usages[id].last_use, count = pass->uses.items[last].count + 1;
  for (uint32_t at = last; at; at = pass->uses.items[at].earlier)
    if (count > MAX_USES || !paths_exclude(&pass->paths, pass->uses.items[at].path, path)) {
      graph_share(pass->graph, id, (struct overlap){ { user, pass->uses.items[at].user }, 0 });
      return;
    }
  pass->usages[id].last_use = (uint32_t)pass->uses.count;
  PUSH(pass->term->arena, pass->uses, (struct use){ last, user, path, count });
}

/* The path as it stands inside the loop `inner`, for a use from the loop `outer` around it. */
static path_id enter(struct sharing_pass *pass, path_id path, uint32_t outer, uint32_t inner,
                     bool last_pass)
{
  if (inner == outer)
    return path;
  const struct loop *loop = &pass->term->loops.items[inner];
  path = enter(pass, path, outer, loop->parent, last_pass);
  reach(pass, loop->begin, path);
  return last_pass ? path_with(&pass->paths, path, loop->begin, true) : path;
}

static bool sees_any_pass(const struct sharing_pass *pass, node_id user, const struct link *link,
                          uint32_t from)
{
  const struct node *node = term_node(pass->term, user), *used = term_node(pass->term, link->node);
  uint32_t loop = pass->graph->vertices[link->node].loop;
  if (!loop)
    return false;
  /* A guard, or a test that an integer depends on, must be kept in every pass. */
  if (link->role == ROLE_SIGN)
    return op_is_test((enum op)used->op) && node->op != OP_SELECT && node->op != OP_NOT &&
           node->op != OP_AND && node->op != OP_OR;
  if (node->op == OP_ANY)
    return true;
  if (node->op == OP_CARRY && link->role == ROLE_HELD && node->variant == CARRY_VARIABLE)
    return loop_within(pass->term, loop, node->c);
  /* What an inner loop stored is reached through each loop around it in turn, or else is taken to
     be from any of their passes. */
  return used->op == OP_CARRY && used->variant == CARRY_STORED &&
         !loop_within(pass->term, from, pass->term->loops.items[loop].parent);
}

static bool is_sum(const struct node *node)
{
  return node->op == OP_ADD || node->op == OP_SUBTRACT;
}

/* [backward-two-views] A shared value's move is reckoned from one view of it: the rounded product,
   or under excess precision what its first use sees. */
static void note_view(struct sharing_pass *pass, node_id user, struct link *link, bool repeated)
{
  const struct node *node = term_node(pass->term, user);
  struct usage *usage = &pass->usages[link->node];
  bool feeds_sum = is_sum(node) || node->op == OP_CARRY ||
                   (user && !node_rounds(node) && pass->usages[user].feeds_sum);
  usage->feeds_sum |= feeds_sum;
  bool differs = pass->term->arithmetic.excess_precision ? usage->has_view || repeated : false;
  usage->has_view = true;
  if (differs || (feeds_sum && pass->term->arithmetic.may_fuse))
    PUSH(pass->term->arena, pass->second_views, link);
}

/* Follows one link of a user that stands in the loop `from`. */
static void follow(struct sharing_pass *pass, node_id user, struct link *link, path_id path,
                   uint32_t from, bool counts)
{
  const struct term *term = pass->term;
  struct use_vertex *vertex = &pass->graph->vertices[link->node];
  bool any_pass = sees_any_pass(pass, user, link, from), repeated = false;
  for (; !loop_within(term, vertex->loop, from); from = term->loops.items[from].parent) {
    path = path_outside(&pass->paths, path, from);
    repeated = true;
  }
  if (any_pass)
    path = path_outside_all(&pass->paths, path, vertex->loop);
  path = enter(pass, path, from, vertex->loop, !any_pass);
  reach(pass, link->node, path);
  vertex->flags |= any_pass ? VERTEX_ANY_PASS : 0;
  bool is_zero = vertex->rule == RULE_EQUATION && !vertex->sides;
  if (link->role == ROLE_SIGN || is_zero)
    return;
  vertex->flags |= VERTEX_DEMANDED;
  if (repeated || any_pass)
    graph_share(pass->graph, link->node, (struct overlap){ { user, user }, 0 });
  else if (counts)
    count_use(pass, link->node, user, path);
  if (pass->graph->views[link->node])
    note_view(pass, user, link, repeated);
}

static bool is_next_value(const struct node *node, const struct link *link)
{
  return node->op == OP_CARRY && (link->role == ROLE_HELD || link->side == 1);
}

static path_id path_of_link(struct sharing_pass *pass, const struct node *node,
                            const struct link *link, path_id path)
{
  if (node->op == OP_SELECT && link->role == ROLE_ARM)
    return path_with(&pass->paths, path, node->c, link->side == 0);
  if ((node->op == OP_AND || node->op == OP_OR) && link->side == 1)
    return path_with(&pass->paths, path, node->a, node->op == OP_AND);
  return path;
}

static void follow_vertex(struct sharing_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  uint32_t loop = pass->graph->vertices[id].loop;
  path_id path = pass->needs[id];
  bool counts = true;
  if (node->op == OP_CALL && !graph_call(pass->graph, id)->sole_result) {
    /* All results of one call are one use of its arguments. */
    uint32_t site = graph_call(pass->graph, id)->site + 1;
    counts = pass->usages[node->a].site != site;
    pass->usages[node->a].site = site;
    path = 0;
  } else if (node->op == OP_CARRY) {
    path = path_outside(&pass->paths, path, loop);
    loop = pass->term->loops.items[loop].parent;
  }
  FOR_EACH_LINK (link, pass->graph, id)
    if (!is_next_value(node, link))
      follow(pass, id, link, path_of_link(pass, node, link, path), loop, counts);
}

static void follow_next_values(struct sharing_pass *pass, uint32_t loop)
{
  const struct loop_body *body = &pass->graph->bodies[loop];
  node_id begin = pass->term->loops.items[loop].begin;
  path_id path = pass->needs[begin];
  path = body->revisited ? path_outside_all(&pass->paths, path, loop)
                         : path_outside(&pass->paths, path, loop);
  path = path_with(&pass->paths, path, begin, false);
  for (size_t i = 0; i < body->carries.count; i++) {
    node_id carry = body->carries.items[i];
    FOR_EACH_LINK (link, pass->graph, carry)
      if (is_next_value(term_node(pass->term, carry), link))
        follow(pass, carry, link, path, loop, true);
  }
}

static void follow_body(struct sharing_pass *pass, uint32_t loop)
{
  const struct loop_body *body = &pass->graph->bodies[loop];
  if (loop)
    follow_next_values(pass, loop);
  for (size_t i = body->members.count; i-- > 0;) {
    const struct node *node = term_node(pass->term, body->members.items[i]);
    if (node->op == OP_LOOP)
      follow_body(pass, node->a);
    else
      follow_vertex(pass, body->members.items[i]);
  }
}

static void find_revisited_loops(struct sharing_pass *pass, node_id user)
{
  struct graph *graph = pass->graph;
  FOR_EACH_LINK (link, graph, user) {
    const struct use_vertex *vertex = &graph->vertices[link->node];
    if (vertex->link_count && sees_any_pass(pass, user, link, graph->vertices[user].loop))
      for (uint32_t loop = vertex->loop; loop; loop = pass->term->loops.items[loop].parent)
        graph->bodies[loop].revisited = true;
  }
}

/* [backward-composable] Where a loop's stores are results and nothing else, the values stored take
   their place, so that each can be scaled. */
static void expose_stored_results(struct graph *graph)
{
  const struct term *term = graph->term;
  uint32_t *uses = NEW(term->arena, uint32_t, term->nodes.count);
  for (size_t i = 0; i < graph->links.count; i++)
    uses[graph->links.items[i].node]++;
  /* A vertex's links come after the link that first reached it. */
  for (size_t i = 0; i < graph->links.count; i++) {
    struct link *result = &graph->links.items[i];
    const struct node *node = term_node(term, result->node);
    if (result->role != ROLE_RESULT || node->op != OP_CARRY || node->variant != CARRY_STORED ||
        uses[result->node] != 1)
      continue;
    result->role = ROLE_HELD;
    FOR_EACH_LINK (link, graph, result->node)
      link->role = ROLE_RESULT;
  }
}

void graph_check_linearity(struct graph *graph, const bool *movable)
{
  const struct term *term = graph->term;
  struct sharing_pass pass = { .graph = graph, .term = term };
  pass.usages = NEW(term->arena, struct usage, term->nodes.count);
  pass.needs = NEW(term->arena, path_id, term->nodes.count);
  paths_init(&pass.paths, term);
  PUSH(term->arena, pass.uses, (struct use){ 0 });
  if (term_has_loops(term)) {
    find_revisited_loops(&pass, 0);
    for (size_t i = 0; i < graph->used.count; i++)
      find_revisited_loops(&pass, graph->used.items[i]);
  }
  follow_vertex(&pass, 0);
  follow_body(&pass, 0);
  for (size_t i = 0; i < pass.second_views.count; i++) {
    struct link *link = pass.second_views.items[i];
    if (graph->vertices[link->node].flags & VERTEX_SHARED)
      link->view = graph->views[link->node];
  }
  graph_find_aliases(graph, &pass.paths, pass.needs, movable);
  if (term_has_loops(term))
    expose_stored_results(graph);
}
