/* [backward-system] The equations of one route, from the results back to the inputs. In that order
   a tree is solved by substitution alone. */
#include "analysis/backward/system/system.h"

/* The levels of && and || that are decided by their parts. */
enum { MAX_LOGIC = 4 };
/* In one equation: two factors and the result. */
enum { MAX_UNKNOWNS = 3 };

enum move_state { STATE_UNNEEDED, STATE_FIXED, STATE_UNKNOWN };

static bool failed(const struct system_solver *system)
{
  return system->conflict.kind != CONFLICT_NONE;
}

static void fail(struct system_solver *system, enum conflict_kind kind, node_id at,
                 node_id rounding)
{
  if (!failed(system))
    system->conflict = (struct conflict){ .kind = kind, .at = at, .rounding = rounding };
}

static bool decide(const struct term *term, struct branch_route *route, node_id test,
                   unsigned levels)
{
  const struct node *node = term_node(term, test);
  if (levels && node->op == OP_NOT)
    return !decide(term, route, node->a, levels - 1);
  if (levels && (node->op == OP_AND || node->op == OP_OR)) {
    bool first = decide(term, route, node->a, levels - 1);
    return first == (node->op == OP_AND) ? decide(term, route, node->b, levels - 1) : first;
  }
  if (!route->outcomes[test]) {
    bool holds = !route->guiding || route->guiding[test];
    route->decisions[route->count++] = (struct decision){ test, holds };
    route->outcomes[test] = holds ? 1 : -1;
  }
  return route->outcomes[test] > 0;
}

/* False for the arm that the route does not take. */
static bool is_taken(struct system_solver *system, node_id id, const struct link *link)
{
  const struct term *term = system->problem->graph->term;
  const struct node *node = term_node(term, id);
  return node->op != OP_SELECT || link->role != ROLE_ARM ||
         decide(term, system->route, node->c, MAX_LOGIC) == (link->side == 0);
}

static void need_operands(struct system_solver *system, node_id id)
{
  FOR_EACH_LINK (link, system->problem->graph, id)
    if (is_taken(system, id, link))
      system->states[link->node] = STATE_UNKNOWN;
}

/* An equation being written: the sum of its entries and `rest` is zero. */
struct equation {
  struct entry entries[MAX_UNKNOWNS];
  uint32_t count;
  struct error rest;
};

static void add_value(struct system_solver *system, struct equation *equation, node_id id,
                      struct rational factor)
{
  if (system->states[id] == STATE_FIXED)
    equation->rest = errors_add(&system->errors, equation->rest, system->moves[id], factor);
  else
    equation->entries[equation->count++] = (struct entry){ id, factor };
}

static void add_link(struct system_solver *system, struct equation *equation, node_id user,
                     const struct link *link)
{
  struct rational factor = link->role == ROLE_FACTOR
                               ? rational_make(link->numerator, link->denominator)
                               : rational_of(1);
  struct error view =
      errors_source(&system->errors, SOURCE_VIEW, user, problem_view_cost(system->problem, link));
  if (view.record)
    system->errors.records.items[view.record].link = link;
  add_value(system, equation, link->node, factor);
  equation->rest = errors_add(&system->errors, equation->rest, view, factor);
}

static struct equation side_of(struct system_solver *system, node_id id, unsigned side)
{
  struct equation equation = { .count = 0 };
  FOR_EACH_LINK (link, system->problem->graph, id)
    if (link_is_factor(link, side))
      add_link(system, &equation, id, link);
  return equation;
}

static void subtract(struct system_solver *system, struct equation *equation, struct error error)
{
  equation->rest = errors_add(&system->errors, equation->rest, error, rational_of(-1));
}

static void require(struct system_solver *system, node_id at, const struct equation *equation)
{
  struct errors *errors = &system->errors;
  struct error left =
      elimination_require(&system->elimination,
                          (struct move_row){ equation->entries, equation->count, equation->rest });
  if (errors_size(errors, left, system->max_steps) == 0)
    return;
  errors_expand(errors, &left, 1, system->max_steps, true);
  node_id rounding = 0;
  for (size_t i = 0; i < errors->columns.count && !rounding; i++)
    rounding = errors->records.items[errors->columns.items[i].record].node;
  fail(system, CONFLICT_EQUATION, at, rounding);
}

static struct error rounding_of(struct system_solver *system, node_id id)
{
  return errors_source(&system->errors, SOURCE_ROUNDING, id, problem_cost(system->problem, id));
}

/* The arm whose move a choice has; null if that is a zero. Both arms of an OP_ANY are held. */
static const struct link *taken_arm(struct system_solver *system, node_id id)
{
  FOR_EACH_LINK (link, system->problem->graph, id)
    if (link->role == ROLE_ARM && is_taken(system, id, link))
      return link;
  return NULL;
}

static void fix(struct system_solver *system, node_id id, struct error move)
{
  system->states[id] = STATE_FIXED;
  system->moves[id] = move;
}

static bool operands_fixed(const struct system_solver *system, node_id id, enum role role)
{
  FOR_EACH_LINK (link, system->problem->graph, id)
    if (link->role == role && system->states[link->node] != STATE_FIXED)
      return false;
  return true;
}

/* [backward-blend] */
static void fix_equation(struct system_solver *system, node_id id)
{
  const struct use_vertex *vertex = &system->problem->graph->vertices[id];
  struct errors *errors = &system->errors;
  if (!vertex->sides || !operands_fixed(system, id, ROLE_FACTOR))
    return;
  struct equation first = side_of(system, id, 0);
  if (vertex->sides == 2) {
    struct equation second = side_of(system, id, 1);
    double larger = fmax(errors_size(errors, first.rest, 0), errors_size(errors, second.rest, 0));
    subtract(system, &second, first.rest);
    if (second.rest.record && (vertex->flags & VERTEX_BLENDS)) {
      fix(system, id, errors_source(errors, SOURCE_FORWARD, id, add_up(larger, vertex->cost)));
      return;
    }
    require(system, id, &second);
  }
  subtract(system, &first, rounding_of(system, id));
  fix(system, id, first.rest);
}

/* [backward-call] Its backward bounds serve if each argument that they move can move. */
static bool moves_arguments(const struct system_solver *system, node_id id)
{
  const struct call *call = graph_call(system->problem->graph, id);
  FOR_EACH_LINK (link, system->problem->graph, id)
    if (link->role == ROLE_ARGUMENT && system->states[link->node] == STATE_FIXED &&
        !grade_is_zero(call->backward[link->numerator]))
      return false;
  return call->has_backward;
}

static struct error declared_source(struct system_solver *system, enum error_source source,
                                    node_id id, struct grade size)
{
  if (system->problem->scaling)
    return ERROR_ZERO;
  if (grade_is_constant(size) && grade_is_finite(size))
    return errors_source(&system->errors, source, id, size.code);
  fail(system, CONFLICT_CALL, id, 0);
  return ERROR_ZERO;
}

/* Gives the move of a value that no choice of the inputs' moves can affect. */
static void fix_if_forced(struct system_solver *system, node_id id)
{
  const struct graph *graph = system->problem->graph;
  const struct link *arm;
  struct equation equation = { .count = 0 };
  switch ((enum vertex_rule)graph->vertices[id].rule) {
  case RULE_INPUT:
    if (problem_moves(system->problem, id) && !(graph->vertices[id].flags & VERTEX_ALIASED))
      PUSH(system->errors.arena, system->inputs, id);
    else
      fix(system, id, ERROR_ZERO);
    break;
  case RULE_EQUATION: fix_equation(system, id); break;
  case RULE_CHOICE:
    if (term_node(graph->term, id)->op != OP_SELECT) {
      fix(system, id, ERROR_ZERO);
    } else if ((arm = taken_arm(system, id)) && system->states[arm->node] == STATE_FIXED) {
      add_link(system, &equation, id, arm);
      fix(system, id, equation.rest);
    }
    break;
  case RULE_CALL:
    fix(system, id,
        moves_arguments(system, id) ? ERROR_ZERO
                                    : declared_source(system, SOURCE_FORWARD, id,
                                                      graph_call(graph, id)->errors[NF_FORWARD]));
    break;
  case RULE_UNUSED:
  case RULE_OPAQUE: fail(system, CONFLICT_OPAQUE, id, 0); break;
  }
}

/* What a use asks of its operand whatever the user's own move is. */
static void require_of_operands(struct system_solver *system, node_id id)
{
  const struct problem *problem = system->problem;
  const struct node *node = term_node(problem->graph->term, id);
  bool is_moving_call = node->op == OP_CALL && moves_arguments(system, id);
  FOR_EACH_LINK (link, problem->graph, id) {
    if (link->role == ROLE_FACTOR || link->role == ROLE_SIGN ||
        (link->role == ROLE_ARM && node->op == OP_SELECT))
      continue;
    struct equation equation = { .count = 0 };
    add_link(system, &equation, id, link);
    if (link->role == ROLE_RESULT && problem->scaling)
      subtract(system, &equation,
               errors_source(&system->errors, SOURCE_SCALING, link->node, GRADE_SCALE));
    if (link->role == ROLE_ARGUMENT && is_moving_call)
      subtract(system, &equation,
               declared_source(system, SOURCE_CALLEE, id,
                               graph_call(problem->graph, id)->backward[link->numerator]));
    require(system, id ? id : link->node, &equation);
  }
}

static void require_own_move(struct system_solver *system, node_id id)
{
  const struct use_vertex *vertex = &system->problem->graph->vertices[id];

  struct error rounding = rounding_of(system, id);
  for (unsigned side = 0; side < vertex->sides; side++) {
    struct equation equation = side_of(system, id, side);
    add_value(system, &equation, id, rational_of(-1));
    subtract(system, &equation, rounding);
    require(system, id, &equation);
  }
  const struct link *arm = taken_arm(system, id);
  if (arm) {
    struct equation equation = { .count = 0 };
    add_link(system, &equation, id, arm);
    add_value(system, &equation, id, rational_of(-1));
    require(system, id, &equation);
  }
}

/* Whether an earlier-met result of the same call has asked for the arguments' moves already. */
static bool repeats_call(const struct system_solver *system, node_id id, uint32_t *sites)
{
  const struct graph *graph = system->problem->graph;
  if (graph->vertices[id].rule != RULE_CALL || graph_call(graph, id)->sole_result)
    return false;
  uint32_t *seen = &sites[term_node(graph->term, id)->a], site = graph_call(graph, id)->site + 1;
  bool repeats = *seen == site;
  *seen = site;
  return repeats;
}

static bool goes_on(struct system_solver *system)
{
  if (system->errors.overflowed || system->errors.steps > system->max_steps)
    system->conflict = (struct conflict){ .kind = CONFLICT_BUDGET };
  return !failed(system);
}

void system_eliminate(struct system_solver *system)
{
  const struct graph *graph = system->problem->graph;
  const node_id *used = graph->used.items;
  uint32_t *sites = NEW(graph->term->arena, uint32_t, graph->term->nodes.count);
  system->errors.steps += graph->term->nodes.count;
  need_operands(system, 0);
  for (size_t i = graph->used.count; i-- > 0;)
    if (system->states[used[i]] != STATE_UNNEEDED)
      need_operands(system, used[i]);
  for (size_t i = 0; i < graph->used.count && goes_on(system); i++)
    if (system->states[used[i]] != STATE_UNNEEDED)
      fix_if_forced(system, used[i]);
  if (goes_on(system))
    require_of_operands(system, 0);
  for (size_t i = graph->used.count; goes_on(system) && i-- > 0;) {
    if (system->states[used[i]] == STATE_UNKNOWN)
      require_own_move(system, used[i]);
    if (system->states[used[i]] != STATE_UNNEEDED && !repeats_call(system, used[i], sites))
      require_of_operands(system, used[i]);
  }
}
