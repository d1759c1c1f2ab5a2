/* The sweep's first pass: which values can take a demand, and how large a one. */
#include "analysis/backward/sweep/sweep.h"

/* Passes in which carries may still lose their flexibility. */
enum { MAX_PASSES = 64 };

enum stance link_stance(const struct sweep *sweep, const struct link *link)
{
  enum stance stance =
      sweep_pins(sweep, link->node) ? STANCE_STILL : (enum stance)sweep->stances[link->node];
  return link->loose && !sweep->problem->scaling ? STANCE_RIGID : stance;
}

enum stance side_stance(const struct sweep *sweep, node_id id, unsigned side)
{
  enum stance stance = STANCE_STILL;
  FOR_EACH_LINK (link, sweep->graph, id) {
    if (!link_is_factor(link, side) || link_stance(sweep, link) == STANCE_STILL)
      continue;
    stance = link_stance(sweep, link);
    if (stance == STANCE_FLEXIBLE)
      break;
  }
  return stance;
}

bool call_moves_arguments(const struct sweep *sweep, node_id id)
{
  const struct call *call = graph_call(sweep->graph, id);
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link->role == ROLE_ARGUMENT && link_stance(sweep, link) != STANCE_FLEXIBLE &&
        !(link_stance(sweep, link) == STANCE_STILL &&
          grade_is_zero(call->backward[link->numerator])))
      return false;
  return call->has_backward;
}

/* [backward-absorb], [backward-blend] */
static enum stance equation_stance(struct sweep *sweep, node_id id)
{
  const struct vertex *vertex = &sweep->graph->vertices[id];
  unsigned fixed = 0, rigid = 0;
  for (unsigned side = 0; side < vertex->sides; side++) {
    enum stance stance = side_stance(sweep, id, side);
    fixed += stance != STANCE_FLEXIBLE;
    rigid += stance == STANCE_RIGID;
  }
  if (fixed == 2 && rigid && !(vertex->flags & VERTEX_BLENDS))
    sweep_fail(sweep, CONFLICT_SIDES, id, 0);
  if (!fixed)
    return STANCE_FLEXIBLE;
  return rigid || problem_cost(sweep->problem, id) > 0 ? STANCE_RIGID : STANCE_STILL;
}

static enum stance least_free(const struct sweep *sweep, node_id id, enum role role)
{
  enum stance stance = STANCE_FLEXIBLE;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link->role == role && link_stance(sweep, link) > stance)
      stance = link_stance(sweep, link);
  return stance;
}

/* [backward-call] */
static enum stance call_stance(struct sweep *sweep, node_id id)
{
  const struct call *call = graph_call(sweep->graph, id);
  enum stance arguments = least_free(sweep, id, ROLE_ARGUMENT);
  if (call_moves_arguments(sweep, id)) {
    bool composes =
        call->contract->composable.text && call->sole_result && sweep->problem->calls_compose;
    return composes && arguments == STANCE_FLEXIBLE ? STANCE_FLEXIBLE : STANCE_STILL;
  }
  if (sweep->problem->scaling)
    return STANCE_STILL;
  if (arguments == STANCE_RIGID || !grade_is_finite(call->errors[NF_FORWARD]))
    sweep_fail(sweep, CONFLICT_CALL, id, 0);
  return grade_is_zero(call->errors[NF_FORWARD]) ? STANCE_STILL : STANCE_RIGID;
}

static enum stance stance_of(struct sweep *sweep, node_id id)
{
  switch ((enum rule)sweep->graph->vertices[id].rule) {
  case RULE_INPUT: return problem_moves(sweep->problem, id) ? STANCE_FLEXIBLE : STANCE_STILL;
  case RULE_EQUATION: return equation_stance(sweep, id);
  case RULE_CHOICE: return least_free(sweep, id, ROLE_ARM);
  case RULE_CALL: return call_stance(sweep, id);
  default: sweep_fail(sweep, CONFLICT_OPAQUE, id, 0); return STANCE_STILL;
  }
}

static void check_held(struct sweep *sweep, node_id id)
{
  FOR_EACH_LINK (link, sweep->graph, id) {
    enum stance stance = link_stance(sweep, link);
    if (link->role == ROLE_RESULT && sweep->problem->scaling && stance != STANCE_FLEXIBLE)
      sweep_fail(sweep, CONFLICT_SCALING, id, link->node);
    if ((link->role == ROLE_RESULT || link->role == ROLE_HELD) && stance == STANCE_RIGID)
      sweep_fail(sweep, CONFLICT_HELD, id, link->node);
  }
}

/* More than any demand that is worth sharing out, yet exact when a few roundings are taken off. */
static double boundless(const struct sweep *sweep)
{
  return 0x1p30 * (sweep->problem->scaling ? GRADE_SCALE : sweep->graph->largest_cost);
}

double link_capacity(const struct sweep *sweep, const struct link *link)
{
  return mul_down(sweep->capacities[link->node], link_weight(link, div_down));
}

static double side_capacity(const struct sweep *sweep, node_id id, unsigned side)
{
  double capacity = -problem_cost(sweep->problem, id);
  FOR_EACH_LINK (link, sweep->graph, id) {
    if (!link_is_factor(link, side))
      continue;
    if (link_stance(sweep, link) == STANCE_FLEXIBLE)
      capacity = add_down(capacity, link_capacity(sweep, link));
    else
      capacity = add_down(capacity, -grade_typical(sweep->grades, link_size(sweep, link)) *
                                        link_weight(link, div_up));
  }
  return capacity;
}

static double capacity_of(const struct sweep *sweep, node_id id)
{
  const struct problem *problem = sweep->problem;
  const struct vertex *vertex = &sweep->graph->vertices[id];
  double capacity = boundless(sweep);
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
  return fmax(capacity, -boundless(sweep));
}

void sweep_find_capacities(struct sweep *sweep)
{
  const struct graph *graph = sweep->graph;
  for (size_t i = 0; i < graph->used.count; i++) {
    node_id id = graph->used.items[i];
    if (sweep->stances[id] != STANCE_FLEXIBLE)
      continue;
    sweep->capacities[id] = capacity_of(sweep, id);
    sweep->pins |= sweep_pins(sweep, id);
  }
}

static bool relieve_side(struct sweep *sweep, node_id id, unsigned side)
{
  double room = side_capacity(sweep, id, side);
  if (sweep->stances[id] != STANCE_FLEXIBLE)
    room += problem_cost(sweep->problem, id) -
            grade_typical(sweep->grades, sweep_forced_size(sweep, id));
  bool overloaded = room < 0 && side_stance(sweep, id, side) == STANCE_FLEXIBLE;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link_is_factor(link, side) && link_stance(sweep, link) == STANCE_FLEXIBLE)
      overloaded &= sweep->capacities[link->node] >= 0;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (overloaded && link_is_factor(link, side))
      sweep->held[link->node] = true;
  return overloaded;
}

bool sweep_relieve(struct sweep *sweep)
{
  const struct graph *graph = sweep->graph;
  bool relieved = false;
  for (size_t i = 0; i < graph->used.count; i++)
    for (unsigned side = 0; side < graph->vertices[graph->used.items[i]].sides; side++)
      relieved |= relieve_side(sweep, graph->used.items[i], side);
  return relieved;
}

/* Every carry starts flexible. Stances only ever stiffen, so a conflict is final. */
bool sweep_classify(struct sweep *sweep)
{
  const struct graph *graph = sweep->graph;
  for (size_t i = 0; i < graph->used.count; i++)
    sweep->stances[graph->used.items[i]] = STANCE_FLEXIBLE;
  bool changed = true;
  for (unsigned pass = 0; changed && !sweep_failed(sweep); pass++) {
    changed = false;
    for (size_t i = 0; i < graph->used.count; i++) {
      node_id id = graph->used.items[i];
      enum stance stance = stance_of(sweep, id);
      if (stance > sweep->stances[id]) {
        sweep->stances[id] = stance;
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
