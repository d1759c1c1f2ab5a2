#include "analysis/backward/explain.h"

const char *operation_name(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, id);
  if (node->op == OP_LIBRARY)
    return arena_format(term->arena, "call of '%s'",
                        library_name((enum library_function)node->variant));
  if (node->op == OP_CALL)
    return arena_format(term->arena, "call of '%s'", term->calls.items[node->b].name);
  if (node->op == OP_CARRY && node->variant == CARRY_STORED)
    return "store";
  return op_row((enum op)node->op)->noun;
}

static const char *value_name(const struct graph *graph, node_id id)
{
  const struct term *term = graph->term;
  if (graph->vertices[id].rule == RULE_INPUT && graph_input(graph, id)->address &&
      graph_input(graph, id)->base)
    return arena_format(term->arena, "an element of '%s'", graph_input(graph, id)->base);
  if (graph->vertices[id].rule == RULE_INPUT)
    return arena_format(term->arena, "'%s'", term_input_name(term, graph_input(graph, id)));
  if (term_node(term, id)->op == OP_CONSTANT)
    return "a constant";
  if (term_node(term, id)->op == OP_CARRY && term_node(term, id)->variant == CARRY_VARIABLE)
    return "a variable of the loop";
  return arena_format(term->arena, "the result of a %s", operation_name(term, id));
}

static nf_location location_of(const struct graph *graph, node_id id, node_id otherwise)
{
  nf_location location = term_node(graph->term, id)->location;
  return location ? location : term_node(graph->term, otherwise)->location;
}

/* The value that cannot move, and the use through which it was found. */
struct obstacle {
  node_id value, user;
  bool shared;
};

/* Whether the operand has a part in what stops its user from moving. */
static bool hinders(const struct sweep_solver *sweep, node_id user, const struct link *link,
                    bool at_conflict)
{
  if (link->role == ROLE_SIGN)
    return false;
  if (link->role == ROLE_HELD || link->role == ROLE_RESULT)
    return at_conflict && (sweep_pins(sweep, link->node) || link_type(sweep, link) == MOVE_FORCED);
  if (link->role == ROLE_FACTOR && !sweep_pins(sweep, link->node) &&
      side_type(sweep, user, link->side) == MOVE_LINEAR)
    return false;
  return link_type(sweep, link) != MOVE_LINEAR;
}

enum { RANK_CONSTANT = 1, RANK_INPUT = 2, RANK_CALL = 3 };

/* How well a value that is fixed in itself explains a conflict; zero if it is not such a value. */
static unsigned leaf_rank(const struct graph *graph, node_id id)
{
  const struct use_vertex *vertex = &graph->vertices[id];
  if (vertex->rule == RULE_CALL)
    return RANK_CALL;
  return vertex->rule == RULE_INPUT ? RANK_INPUT : vertex->link_count ? 0 : RANK_CONSTANT;
}

/* The nearest value that is shared or that is a fixed term of a sum; else any that is fixed. */
static struct obstacle find_obstacle(const struct sweep_solver *sweep, node_id start,
                                     bool at_conflict)
{
  const struct graph *graph = sweep->graph;
  struct arena *arena = graph->term->arena;
  bool *queued = NEW(arena, bool, graph->term->nodes.count);
  node_list queue = { 0 };
  struct obstacle fallback = { start, start, graph->vertices[start].flags & VERTEX_SHARED };
  unsigned best_rank = 0;
  if (sweep_pins(sweep, start))
    return fallback;
  PUSH(arena, queue, start);
  for (size_t next = 0; next < queue.count; next++) {
    node_id user = queue.items[next];
    struct obstacle term_of_sum = { 0 };
    FOR_EACH_LINK (link, graph, user) {
      if (!hinders(sweep, user, link, at_conflict && !next) || queued[link->node])
        continue;
      struct obstacle found = { link->node, user, sweep_pins(sweep, link->node) };
      unsigned rank = leaf_rank(graph, link->node);
      if (found.shared)
        return found;
      if (rank && graph->vertices[user].sides == 2 && !term_of_sum.value)
        term_of_sum = found;
      fallback = rank > best_rank ? found : fallback;
      best_rank = rank > best_rank ? rank : best_rank;
      queued[link->node] = true;
      PUSH(arena, queue, link->node);
    }
    if (term_of_sum.value)
      return term_of_sum;
  }
  return fallback;
}

/* The nearest rounding that a forced value, or a side of a conflict, has in its move. */
static node_id find_rounding(const struct sweep_solver *sweep, node_id id, bool own_counts)
{
  const struct graph *graph = sweep->graph;
  for (size_t steps = 0; steps <= graph->used.count; steps++, own_counts = true) {
    if (own_counts && (graph->vertices[id].cost > 0 || graph->vertices[id].rule == RULE_CALL ||
                       sweep->types[id] != MOVE_FORCED))
      break;
    node_id next = id;
    FOR_EACH_LINK (link, graph, id)
      if (link->role != ROLE_SIGN && link_type(sweep, link) == MOVE_FORCED)
        next = link->node;
    if (next == id)
      break;
    id = next;
  }
  return id;
}

struct conflict_cause {
  const struct graph *graph;
  struct conflict conflict;
  struct obstacle obstacle;
  node_id rounding;
};

static struct conflict_cause trace(const struct sweep_solver *sweep, struct conflict conflict)
{
  node_id start = conflict.value ? conflict.value : conflict.at;
  struct conflict_cause cause = { sweep->graph, conflict,
                                  find_obstacle(sweep, start, !conflict.value), conflict.rounding };
  if (!cause.rounding)
    cause.rounding = find_rounding(sweep, start, conflict.value != 0);
  return cause;
}

static struct reason opaque_reason(const struct graph *graph, node_id id)
{
  const struct node *node = term_node(graph->term, id);
  if (node->op == OP_OPAQUE)
    return graph->term->reasons.items[node->a];
  return (struct reason){ REASON_EXCESS_PRECISION,
                          "under excess precision, this test may see its operand rounded or not",
                          node->location };
}

static struct reason call_reason(const struct graph *graph, node_id id)
{
  const struct call *call = graph_call(graph, id);
  const char *fault = call->has_backward
                          ? "moves its linear arguments, and one of them cannot move here"
                          : "declares no backward bound: it needs 'bean_linear'";
  return (struct reason){ REASON_BACKWARD_CALL,
                          arena_format(graph->term->arena, "'%s' %s", call->name, fault),
                          location_of(graph, id, 0) };
}

static struct reason shared_reason(const struct conflict_cause *cause)
{
  const struct graph *graph = cause->graph;
  node_id value = cause->obstacle.value;
  nf_location location = location_of(graph, cause->obstacle.user, value);
  if (graph->vertices[value].flags & VERTEX_ALIASED)
    return (struct reason){
      REASON_NOT_UNIQUE,
      arena_format(graph->term->arena, "%s may be read twice, and one move cannot serve both uses",
                   value_name(graph, value)),
      location_of(graph, value, cause->obstacle.user)
    };
  return (struct reason){
    REASON_USED_TWICE,
    arena_format(graph->term->arena, "%s is used more than once, and its uses need different moves",
                 value_name(graph, value)),
    location
  };
}

static struct reason fixed_reason(const struct conflict_cause *cause)
{
  const struct graph *graph = cause->graph;
  node_id value = cause->obstacle.value;
  const char *name = value_name(graph, value), *why = "cannot move";
  if (graph->vertices[value].rule == RULE_INPUT)
    why = "is discrete";
  else if (graph->vertices[value].rule == RULE_CALL)
    why = graph_call(graph, value)->contract->composable.text
              ? "can move only if it is the sole result and all linear arguments can move"
              : "cannot move, as that function is not 'bean_composable'";
  else if (term_node(graph->term, value)->op == OP_LIBRARY)
    why = "is known only for an operand that does not move";
  bool scaling = cause->conflict.kind == CONFLICT_SCALING;
  const char *text =
      scaling
          ? arena_format(graph->term->arena, "a result cannot be scaled: %s %s", name, why)
          : arena_format(graph->term->arena, "no input can absorb the rounding of this %s: %s %s",
                         operation_name(graph->term, cause->rounding), name, why);
  return (struct reason){ scaling ? REASON_NOT_COMPOSABLE : REASON_UNABSORBED_ROUNDING, text,
                          location_of(graph, scaling ? cause->obstacle.user : cause->rounding,
                                      cause->conflict.at) };
}

struct reason conflict_reason(const struct sweep_solver *sweep, struct conflict conflict)
{
  const struct graph *graph = sweep->graph;
  nf_location location = location_of(graph, conflict.at, 0);
  if (conflict.kind == CONFLICT_OPAQUE)
    return opaque_reason(graph, conflict.at);
  if (conflict.kind == CONFLICT_BUDGET)
    return (struct reason){ REASON_TOO_LARGE,
                            "the equations for a backward bound are too large to solve", location };
  if (conflict.kind == CONFLICT_GROWTH)
    return (struct reason){
      REASON_LOOP_GROWTH,
      "the backward error may grow faster than the count of this loop, or that count has no limit",
      graph->term->loops.items[term_node(graph->term, conflict.at)->a].location
    };
  struct conflict_cause cause = trace(sweep, conflict);
  if (cause.obstacle.shared)
    return shared_reason(&cause);
  return conflict.kind == CONFLICT_CALL ? call_reason(graph, conflict.at) : fixed_reason(&cause);
}

static void note(const struct graph *graph, struct backward *backward, nf_location location,
                 const char *text)
{
  PUSH(graph->term->arena, backward->notes,
       (struct nf_note){ location ? location : backward->reason.location, text });
}

/* What a user asks of a value; `again` if another move has been spoken of already. */
static const char *demand_text(const struct graph *graph, node_id user, node_id value, bool again)
{
  const struct term *term = graph->term;
  const char *name = value_name(graph, value);
  if (!user)
    return arena_format(term->arena, "%s is a result, so it must not move", name);
  const char *operation = operation_name(term, user);
  if (term_node(term, user)->op == OP_SELECT)
    return arena_format(term->arena, "%s is passed on here, to a use that needs another move",
                        name);
  if (op_is_test((enum op)term_node(term, user)->op))
    return arena_format(term->arena, "this test may go the other way if %s moves", name);
  FOR_EACH_LINK (link, graph, user)
    if (link->node == value && (link->role == ROLE_HELD || link->role == ROLE_RESULT))
      return arena_format(term->arena, "this %s needs %s unmoved", operation, name);
  return arena_format(term->arena, "this %s needs %s moved %s", operation, name,
                      again ? "by another amount" : "to absorb rounding errors");
}

static void note_uses(const struct graph *graph, node_id value, struct backward *backward)
{
  struct arena *arena = graph->term->arena;
  struct overlap overlap = graph->overlaps[value];
  const char *name = value_name(graph, value);
  if (overlap.alias == value && !graph->vertices[value].loop) {
    note(graph, backward, location_of(graph, value, 0),
         "there are too many reads to compare them all");
  } else if (overlap.alias == value) {
    note(graph, backward, location_of(graph, value, 0),
         "two iterations may read the same element; if they never do, declare why, as with "
         "numfuzz_requires(\"stride != 0\") or numfuzz_requires(\"lda >= n\")");
  } else if (overlap.alias) {
    note(graph, backward, location_of(graph, overlap.alias, value), "this is the other read");
  } else if (overlap.users[0] == overlap.users[1] && graph->vertices[overlap.users[0]].loop) {
    note(graph, backward, location_of(graph, overlap.users[0], value),
         arena_format(arena, "this %s may use %s again in each iteration",
                      operation_name(graph->term, overlap.users[0]), name));
  } else if (overlap.users[0] == overlap.users[1]) {
    note(graph, backward, location_of(graph, overlap.users[0], value),
         overlap.users[0] ? arena_format(arena, "this %s uses %s twice",
                                         operation_name(graph->term, overlap.users[0]), name)
                          : arena_format(arena, "%s is two of the results", name));
  } else {
    for (unsigned i = 0; i < 2; i++) {
      bool again = i && !op_is_test((enum op)term_node(graph->term, overlap.users[0])->op);
      note(graph, backward, location_of(graph, overlap.users[i], value),
           demand_text(graph, overlap.users[i], value, again));
    }
  }
}

void conflict_explain(const struct sweep_solver *sweep, struct conflict conflict,
                      struct backward *backward)
{
  const struct graph *graph = sweep->graph;
  struct arena *arena = graph->term->arena;
  backward->reason = conflict_reason(sweep, conflict);
  if (conflict.kind == CONFLICT_OPAQUE || conflict.kind == CONFLICT_BUDGET ||
      conflict.kind == CONFLICT_GROWTH)
    return;
  struct conflict_cause cause = trace(sweep, conflict);
  node_id value = cause.obstacle.value, user = cause.obstacle.user;
  if (cause.obstacle.shared)
    note_uses(graph, value, backward);
  else if (user != value && user != cause.rounding && graph->vertices[user].sides == 2)
    note(graph, backward, location_of(graph, user, 0),
         arena_format(arena, "both sides of this %s must move alike, and %s stays where it is",
                      operation_name(graph->term, user), value_name(graph, value)));
  else if (conflict.kind == CONFLICT_HELD && conflict.at)
    note(graph, backward, location_of(graph, conflict.at, conflict.value),
         demand_text(graph, conflict.at, conflict.value, false));
  if (conflict.unsettled)
    note(graph, backward, 0,
         "there may still be a bound, but the function has too many operations or branches for the "
         "search");
}
