/* The sweep's first pass: which values can take a demand, and how large a one. */
#include "analysis/backward/sweep/sweep.h"

/* Passes in which carries may still cease to be linear. */
enum { MAX_PASSES = 64 };
/* More than any demand that is worth sharing out, yet exact when a few roundings are taken off. */
#define UNLIMITED_ROUNDINGS 0x1p30

enum move_type link_type(const struct sweep_solver *sweep, const struct link *link)
{
  enum move_type type =
      sweep_pins(sweep, link->node) ? MOVE_DISCRETE : (enum move_type)sweep->types[link->node];
  return link->view && !sweep->problem->scaling ? MOVE_FORCED : type;
}

enum move_type side_type(const struct sweep_solver *sweep, node_id id, unsigned side)
{
  enum move_type type = MOVE_DISCRETE;
  FOR_EACH_LINK (link, sweep->graph, id) {
    if (!link_is_factor(link, side) || link_type(sweep, link) == MOVE_DISCRETE)
      continue;
    type = link_type(sweep, link);
    if (type == MOVE_LINEAR)
      break;
  }
  return type;
}

bool call_moves_arguments(const struct sweep_solver *sweep, node_id id)
{
  const struct call *call = graph_call(sweep->graph, id);
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link->role == ROLE_ARGUMENT && link_type(sweep, link) != MOVE_LINEAR &&
        !(link_type(sweep, link) == MOVE_DISCRETE &&
          grade_is_zero(call->backward[link->numerator])))
      return false;
  return call->has_backward;
}

/* [backward-absorb], [backward-blend] */
static enum move_type equation_type(struct sweep_solver *sweep, node_id id)
{
  const struct use_vertex *vertex = &sweep->graph->vertices[id];
  unsigned fixed = 0, forced = 0;
  for (unsigned side = 0; side < vertex->sides; side++) {
    enum move_type type = side_type(sweep, id, side);
    fixed += type != MOVE_LINEAR;
    forced += type == MOVE_FORCED;
  }
  if (fixed == 2 && forced && !(vertex->flags & VERTEX_BLENDS))
    sweep_fail(sweep, CONFLICT_SIDES, id, 0);
  if (!fixed)
    return MOVE_LINEAR;
  return forced || problem_cost(sweep->problem, id) > 0 ? MOVE_FORCED : MOVE_DISCRETE;
}

/* The type of a value that may be of either. */
static enum move_type join(enum move_type a, enum move_type b)
{
  if (a == MOVE_FORCED || b == MOVE_FORCED)
    return MOVE_FORCED;
  return a == MOVE_DISCRETE || b == MOVE_DISCRETE ? MOVE_DISCRETE : MOVE_LINEAR;
}

static enum move_type join_of_role(const struct sweep_solver *sweep, node_id id, enum role role)
{
  enum move_type type = MOVE_LINEAR;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link->role == role)
      type = join(type, link_type(sweep, link));
  return type;
}

/* [backward-call] */
static enum move_type call_type(struct sweep_solver *sweep, node_id id)
{
  const struct call *call = graph_call(sweep->graph, id);
  enum move_type arguments = join_of_role(sweep, id, ROLE_ARGUMENT);
  if (call_moves_arguments(sweep, id)) {
    bool composes =
        call->contract->composable.text && call->sole_result && sweep->problem->calls_compose;
    return composes && arguments == MOVE_LINEAR ? MOVE_LINEAR : MOVE_DISCRETE;
  }
  if (sweep->problem->scaling)
    return MOVE_DISCRETE;
  if (arguments == MOVE_FORCED || !grade_is_finite(call->errors[NF_FORWARD]))
    sweep_fail(sweep, CONFLICT_CALL, id, 0);
  return grade_is_zero(call->errors[NF_FORWARD]) ? MOVE_DISCRETE : MOVE_FORCED;
}

static enum move_type type_of(struct sweep_solver *sweep, node_id id)
{
  switch ((enum vertex_rule)sweep->graph->vertices[id].rule) {
  case RULE_INPUT: return problem_moves(sweep->problem, id) ? MOVE_LINEAR : MOVE_DISCRETE;
  case RULE_EQUATION: return equation_type(sweep, id);
  case RULE_CHOICE: return join_of_role(sweep, id, ROLE_ARM);
  case RULE_CALL: return call_type(sweep, id);
  case RULE_UNUSED:
  case RULE_OPAQUE: break;
  }
  sweep_fail(sweep, CONFLICT_OPAQUE, id, 0);
  return MOVE_DISCRETE;
}

static void check_held(struct sweep_solver *sweep, node_id id)
{
  FOR_EACH_LINK (link, sweep->graph, id) {
    enum move_type type = link_type(sweep, link);
    if (link->role == ROLE_RESULT && sweep->problem->scaling && type != MOVE_LINEAR)
      sweep_fail(sweep, CONFLICT_SCALING, id, link->node);
    if ((link->role == ROLE_RESULT || link->role == ROLE_HELD) && type == MOVE_FORCED)
      sweep_fail(sweep, CONFLICT_HELD, id, link->node);
  }
}

static double unlimited_capacity(const struct sweep_solver *sweep)
{
  return UNLIMITED_ROUNDINGS * (sweep->problem->scaling ? GRADE_SCALE : sweep->graph->largest_cost);
}

double link_capacity(const struct sweep_solver *sweep, const struct link *link)
{
  return mul_down(sweep->capacities[link->node], link_weight(link, div_down));
}

static double side_capacity(const struct sweep_solver *sweep, node_id id, unsigned side)
{
  double capacity = -problem_cost(sweep->problem, id);
  FOR_EACH_LINK (link, sweep->graph, id) {
    if (!link_is_factor(link, side))
      continue;
    if (link_type(sweep, link) == MOVE_LINEAR)
      capacity = add_down(capacity, link_capacity(sweep, link));
    else
      capacity = add_down(capacity, -grade_typical(sweep->grades, link_size(sweep, link)) *
                                        link_weight(link, div_up));
  }
  return capacity;
}

static double capacity_of(const struct sweep_solver *sweep, node_id id)
{
  const struct problem *problem = sweep->problem;
  const struct use_vertex *vertex = &sweep->graph->vertices[id];
  double capacity = unlimited_capacity(sweep);
  if (vertex->rule == RULE_INPUT) {
    double limit = problem->weights[graph_input(sweep->graph, id)->parameter];
    return problem->balanced ? 0 : isinf(limit) ? capacity : limit;
  }
  for (unsigned side = 0; side < vertex->sides; side++)
    capacity = fmin(capacity, side_capacity(sweep, id, side));
  FOR_EACH_LINK (link, sweep->graph, id) {
    double spent = 0;
    if (link->role == ROLE_ARGUMENT && !problem->scaling)
      spent = grade_typical(sweep->grades, graph_call(sweep->graph, id)->backward[link->numerator]);
    if ((link->role == ROLE_ARM && link->node < id) || link->role == ROLE_ARGUMENT)
      capacity = fmin(capacity, add_down(sweep->capacities[link->node], -spent));
  }
  return fmax(capacity, -unlimited_capacity(sweep));
}

void sweep_find_capacities(struct sweep_solver *sweep)
{
  const struct graph *graph = sweep->graph;
  for (size_t i = 0; i < graph->used.count; i++) {
    node_id id = graph->used.items[i];
    if (sweep->types[id] != MOVE_LINEAR)
      continue;
    sweep->capacities[id] = capacity_of(sweep, id);
    sweep->pins |= sweep_pins(sweep, id);
  }
}

static bool relieve_side(struct sweep_solver *sweep, node_id id, unsigned side)
{
  double room = side_capacity(sweep, id, side);
  if (sweep->types[id] != MOVE_LINEAR)
    room += problem_cost(sweep->problem, id) -
            grade_typical(sweep->grades, sweep_forced_size(sweep, id));
  bool overloaded = room < 0 && side_type(sweep, id, side) == MOVE_LINEAR;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link_is_factor(link, side) && link_type(sweep, link) == MOVE_LINEAR)
      overloaded &= sweep->capacities[link->node] >= 0;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (overloaded && link_is_factor(link, side))
      sweep->held[link->node] = true;
  return overloaded;
}

bool sweep_relieve(struct sweep_solver *sweep)
{
  const struct graph *graph = sweep->graph;
  bool relieved = false;
  for (size_t i = 0; i < graph->used.count; i++)
    for (unsigned side = 0; side < graph->vertices[graph->used.items[i]].sides; side++)
      relieved |= relieve_side(sweep, graph->used.items[i], side);
  return relieved;
}

/* Every carry starts linear. Types are only ever joined, so a conflict is final. */
bool sweep_classify(struct sweep_solver *sweep)
{
  const struct graph *graph = sweep->graph;
  for (size_t i = 0; i < graph->used.count; i++)
    sweep->types[graph->used.items[i]] = MOVE_LINEAR;
  bool changed = true;
  for (unsigned pass = 0; changed && !sweep_failed(sweep); pass++) {
    changed = false;
    for (size_t i = 0; i < graph->used.count; i++) {
      node_id id = graph->used.items[i];
      enum move_type type = join(sweep->types[id], type_of(sweep, id));
      if (type != sweep->types[id]) {
        sweep->types[id] = type;
        changed = term_has_loops(graph->term);
      }
      check_held(sweep, id);
    }
    if (pass == MAX_PASSES)
      sweep_fail(sweep, CONFLICT_BUDGET, 0, 0);
  }
  check_held(sweep, 0);
  return !sweep_failed(sweep);
}
