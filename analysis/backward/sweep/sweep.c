/* The sizes of moves: forward through the forced values, then backward as demands on the linear
   ones. A size bounds the sum of the absolute coefficients of the roundings in a move. */
#include "analysis/backward/sweep/sweep.h"
#include <string.h>

/* A demand that depends on integers is shared out in these many parts. */
enum { SHARES = 16 };
/* Rounds of making overloaded values discrete. */
enum { MAX_RELIEFS = 16 };

struct grade sweep_restate(const struct sweep_solver *sweep, struct grade size)
{
  if (grade_is_constant(size))
    return size;
  struct pieces pieces = grade_pieces(sweep->grades, size);
  return grade_from_pieces(sweep->grades, pieces.items, pieces.count);
}

struct grade link_size(const struct sweep_solver *sweep, const struct link *link)
{
  bool forced = sweep->types[link->node] == MOVE_FORCED;
  return grade_add(sweep->grades,
                   forced ? sweep_restate(sweep, sweep->sizes[link->node]) : GRADE_ZERO,
                   grade_of(problem_view_cost(sweep->problem, link)));
}

/* Of its factors that are not linear. */
static struct grade side_size(const struct sweep_solver *sweep, node_id id, unsigned side)
{
  struct grade size = GRADE_ZERO;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link_is_factor(link, side) && link_type(sweep, link) == MOVE_FORCED)
      size =
          grade_add(sweep->grades, size,
                    grade_scale(sweep->grades, link_size(sweep, link), link_weight(link, div_up)));
  return size;
}

struct grade sweep_forced_size(const struct sweep_solver *sweep, node_id id)
{
  struct grade size = GRADE_ZERO;
  for (unsigned side = 0; side < sweep->graph->vertices[id].sides; side++)
    if (side_type(sweep, id, side) == MOVE_FORCED)
      size = grade_max(sweep->grades, size, side_size(sweep, id, side));
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link->role == ROLE_ARM)
      size = grade_max(sweep->grades, size, link_size(sweep, link));
  return size;
}

void sweep_forced_body(struct sweep_solver *sweep, uint32_t loop)
{
  const node_list *members = &sweep->graph->bodies[loop].members;
  sweep->steps += loop ? members->count : 0;
  for (size_t i = 0; i < members->count && !sweep_failed(sweep); i++) {
    node_id id = members->items[i];
    const struct node *node = term_node(sweep->graph->term, id);
    if (node->op == OP_LOOP)
      sweep_forced_loop(sweep, node->a);
    else if (sweep->types[id] != MOVE_FORCED || node->op == OP_CARRY)
      continue;
    else if (node->op == OP_CALL)
      sweep->sizes[id] = graph_call(sweep->graph, id)->errors[NF_FORWARD];
    else
      sweep->sizes[id] = grade_add(sweep->grades, sweep_forced_size(sweep, id),
                                   grade_of(problem_cost(sweep->problem, id)));
  }
}

void sweep_demand(struct sweep_solver *sweep, node_id user, const struct link *link,
                  struct grade size)
{
  const struct term *term = sweep->graph->term;
  sweep->reached[link->node] = true;
  for (uint32_t loop = sweep->graph->vertices[link->node].loop; loop;
       loop = term->loops.items[loop].parent)
    sweep->entered[loop] = true;
  if (link->role == ROLE_RESULT && sweep->problem->scaling)
    size = grade_of(GRADE_SCALE);
  if (grade_is_zero(size) || link_type(sweep, link) != MOVE_LINEAR)
    return;
  struct grade *largest = &sweep->sizes[link->node];
  if (grade_typical(sweep->grades, size) >= grade_typical(sweep->grades, *largest))
    sweep->largest_user[link->node] = user;
  *largest = grade_max(sweep->grades, *largest, size);
}

static void demand_factor(struct sweep_solver *sweep, node_id id, const struct link *link,
                          struct grade size)
{
  double inverse = div_up(link->denominator, fabs((double)link->numerator));
  sweep_demand(sweep, id, link, grade_scale(sweep->grades, size, inverse));
}

/* [backward-split] Bean's (Mul) and (Div) give each factor half. This leaves the two equal room, or
 * in a loop equal parts of their room. */
static void split_demand(struct sweep_solver *sweep, node_id id,
                         const struct link *const factors[2], struct grade size)
{
  double room[2] = { link_capacity(sweep, factors[0]), link_capacity(sweep, factors[1]) };
  struct grade parts[2];
  sweep->splits = true;
  if (grade_is_constant(size) && grade_is_finite(size) && !sweep->graph->vertices[id].loop) {
    double first = fmin(size.code, fmax(0, (size.code + (room[0] - room[1])) / 2));
    parts[0] = grade_of(first);
    parts[1] = grade_of(add_up(size.code, -first));
    sweep->first_shares[id] = size.code > 0 ? first / size.code : 0;
  } else {
    double total = fmax(room[0], 0) + fmax(room[1], 0);
    double share = total > 0 ? round(SHARES * fmax(room[0], 0) / total) / SHARES : 0.5;
    parts[0] = grade_scale(sweep->grades, size, share);
    parts[1] = grade_scale(sweep->grades, size, 1 - share);
    sweep->first_shares[id] = share;
  }
  for (unsigned i = 0; i < 2; i++)
    demand_factor(sweep, id, factors[i], parts[i]);
}

static void demand_side(struct sweep_solver *sweep, node_id id, unsigned side, struct grade size)
{
  const struct link *factors[2];
  unsigned count = 0;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link_is_factor(link, side) && link_type(sweep, link) == MOVE_LINEAR)
      factors[count++] = link;
  if (!count)
    return;
  size = grade_add(sweep->grades, size, side_size(sweep, id, side));
  if (count == 2)
    split_demand(sweep, id, factors, size);
  else
    demand_factor(sweep, id, factors[0], size);
}

/* [backward-first-sum] The rounding costs nothing in pass zero, so `cost` times the counter bounds
   it as well as `cost` does. That is the better charge on a demand that falls at least as fast. */
static struct grade add_later_cost(struct sweep_solver *sweep, struct grade size, double cost,
                                   const struct loop *loop)
{
  struct grades *grades = sweep->grades;
  struct arena *arena = grades->symbols->arena;
  if (grade_is_constant(size))
    return grade_add(grades, size, grade_of(cost));
  const struct poly *once = grade_pieces(grades, grade_of(cost)).items[0], *rest;
  const struct poly *rising = poly_multiply(arena, once, poly_symbol(arena, loop->counter));
  struct pieces pieces = grade_pieces(grades, size);
  for (unsigned i = 0; i < pieces.count; i++) {
    const struct poly *slope = poly_slope(arena, pieces.items[i], loop->counter, &rest);
    bool falls = prove_at_most(grades->symbols, grades->facts, once, poly_negate(arena, slope));
    pieces.items[i] = poly_add(arena, pieces.items[i], falls ? rising : once);
  }
  return grade_from_pieces(grades, pieces.items, pieces.count);
}

/* A forced move that grows with the counter may join the demand later, and undo its fall. */
static bool has_forced_carry(const struct sweep_solver *sweep, uint32_t loop)
{
  const node_list *carries = &sweep->graph->bodies[loop].carries;
  for (size_t i = 0; i < carries->count; i++)
    if (sweep->types[carries->items[i]] == MOVE_FORCED)
      return true;
  return false;
}

/* Bean's (Let): the demand on a value is added to what its own operation asks of its operands. */
static void demand_equation(struct sweep_solver *sweep, node_id id, struct grade own)
{
  const struct use_vertex *vertex = &sweep->graph->vertices[id];
  const struct loop *loop = &sweep->graph->term->loops.items[vertex->loop];
  bool linear = sweep->types[id] == MOVE_LINEAR;
  double cost = linear && (vertex->flags & VERTEX_DEMANDED) ? problem_cost(sweep->problem, id) : 0;
  if (!linear)
    own = sweep_forced_size(sweep, id);
  for (unsigned side = 0; side < vertex->sides; side++) {
    bool exact_at_first = vertex->zero_side && vertex->zero_side != side + 1 && cost > 0 &&
                          !has_forced_carry(sweep, vertex->loop);
    demand_side(sweep, id, side,
                exact_at_first ? add_later_cost(sweep, own, cost, loop)
                               : grade_add(sweep->grades, own, grade_of(cost)));
  }
}

static void demand_arguments(struct sweep_solver *sweep, node_id id, struct grade own)
{
  const struct grade *declared = graph_call(sweep->graph, id)->backward;
  if (!call_moves_arguments(sweep, id))
    return;
  FOR_EACH_LINK (link, sweep->graph, id)
    if (link->role == ROLE_ARGUMENT)
      sweep_demand(
          sweep, id, link,
          sweep->problem->scaling
              ? own
              : grade_add(sweep->grades, own, sweep_restate(sweep, declared[link->numerator])));
}

static bool is_in_arguments(struct grades *grades, struct grade size)
{
  struct pieces pieces =
      grade_is_constant(size) ? (struct pieces){ 0 } : grade_pieces(grades, size);
  for (unsigned i = 0; i < pieces.count; i++)
    if (!poly_at_entry(grades->symbols, pieces.items[i]))
      return false;
  return true;
}

static void record_move(struct sweep_solver *sweep, node_id id, struct grade size)
{
  struct grades *grades = sweep->grades;
  int parameter = graph_input(sweep->graph, id)->parameter;
  struct grade *bound = &sweep->outcome.bounds[parameter];
  size = sweep_over_loops(sweep, size, 1);
  if (!is_in_arguments(grades, size))
    size = grade_of(grade_limit(grades, size));
  if (grade_typical(grades, size) > grade_typical(grades, *bound))
    sweep->worst_inputs[parameter] = id;
  const struct facts *inner = grades->facts;
  grades_assume(grades, sweep->graph->term->facts);
  *bound = grade_max(grades, *bound, sweep_restate(sweep, size));
  grades_assume(grades, inner);
}

/* Passes on the demand on a value, which is then spent. */
static void demand_vertex(struct sweep_solver *sweep, node_id id)
{
  struct grade own = GRADE_ZERO;
  if (sweep->types[id] == MOVE_LINEAR) {
    own = sweep->sizes[id];
    sweep->sizes[id] = GRADE_ZERO;
  }
  sweep->reached[id] = false;
  FOR_EACH_LINK (link, sweep->graph, id)
    sweep_demand(sweep, id, link, link->role == ROLE_ARM ? own : GRADE_ZERO);
  enum vertex_rule rule = (enum vertex_rule)sweep->graph->vertices[id].rule;
  if (rule == RULE_EQUATION)
    demand_equation(sweep, id, own);
  else if (rule == RULE_CALL)
    demand_arguments(sweep, id, own);
  else if (rule == RULE_INPUT && !grade_is_zero(own))
    record_move(sweep, id, own);
}

void sweep_demand_body(struct sweep_solver *sweep, uint32_t loop)
{
  const node_list *members = &sweep->graph->bodies[loop].members;
  sweep->steps += loop ? members->count : 0;
  for (size_t i = members->count; i-- > 0 && !sweep_failed(sweep);) {
    node_id id = members->items[i];
    const struct node *node = term_node(sweep->graph->term, id);
    if (node->op == OP_LOOP)
      sweep_demand_loop(sweep, node->a);
    else if (node->op != OP_CARRY &&
             (sweep->reached[id] || (sweep->graph->vertices[id].flags & VERTEX_ANY_PASS)))
      demand_vertex(sweep, id);
  }
}

struct sweep_solver *sweep_solver_new(const struct graph *graph)
{
  const struct term *term = graph->term;
  struct arena *arena = term->arena;
  size_t nodes = term->nodes.count, loops = term->loops.count;
  struct sweep_solver *sweep = NEW(arena, struct sweep_solver, 1);
  *sweep = (struct sweep_solver){ .graph = graph,
                                  .grades = term->grades,
                                  .types = NEW(arena, uint8_t, nodes),
                                  .held = NEW(arena, bool, nodes),
                                  .capacities = NEW(arena, double, nodes),
                                  .sizes = NEW(arena, struct grade, nodes),
                                  .reached = NEW(arena, bool, nodes),
                                  .first_shares = NEW(arena, double, nodes),
                                  .largest_user = NEW(arena, node_id, nodes),
                                  .open = NEW(arena, bool, loops),
                                  .going_round = NEW(arena, bool, loops),
                                  .entered = NEW(arena, bool, loops) };
  return sweep;
}

static void reset(struct sweep_solver *sweep, const struct problem *problem)
{
  const struct term *term = sweep->graph->term;
  sweep->problem = problem;
  sweep->outcome =
      (struct solver_outcome){ .bounds = NEW(term->arena, struct grade, term->parameter_count) };
  sweep->worst_inputs = NEW(term->arena, node_id, term->parameter_count);
  sweep->pins = sweep->splits = false;
  sweep->steps = 0;
  memset(sweep->held, 0, term->nodes.count * sizeof(bool));
  memset(sweep->reached, 0, term->nodes.count * sizeof(bool));
  memset(sweep->largest_user, 0, term->nodes.count * sizeof(node_id));
  memset(sweep->entered, 0, term->loops.count * sizeof(bool));
}

static void sweep_forward(struct sweep_solver *sweep)
{
  for (unsigned round = 0; sweep_classify(sweep); round++) {
    memset(sweep->sizes, 0, sweep->graph->term->nodes.count * sizeof(struct grade));
    sweep_forced_body(sweep, 0);
    sweep_find_capacities(sweep);
    if (!sweep->problem->relieves || round == MAX_RELIEFS || !sweep_relieve(sweep))
      return;
  }
}

struct solver_outcome sweep_solve(struct sweep_solver *sweep, const struct problem *problem)
{
  reset(sweep, problem);
  grades_expect_case(sweep->grades);
  sweep_forward(sweep);
  FOR_EACH_LINK (link, sweep->graph, 0)
    sweep_demand(sweep, 0, link, GRADE_ZERO);
  sweep_demand_body(sweep, 0);
  grades_expect_case(sweep->grades);
  return sweep->outcome;
}

/* The part of a demand on `user` that reaches its operand `id`. */
static double gain(const struct sweep_solver *sweep, node_id user, node_id id, double *absorbed)
{
  FOR_EACH_LINK (link, sweep->graph, user) {
    if (link->node != id || link->role != ROLE_FACTOR)
      continue;
    *absorbed = grade_typical(sweep->grades, side_size(sweep, user, link->side));
    if (sweep->types[user] != MOVE_LINEAR)
      *absorbed += grade_typical(sweep->grades, sweep_forced_size(sweep, user));
    double share = 1;
    FOR_EACH_LINK (other, sweep->graph, user)
      if (other != link && link_is_factor(other, link->side) &&
          link_type(sweep, other) == MOVE_LINEAR)
        share = link < other ? sweep->first_shares[user] : 1 - sweep->first_shares[user];
    return share / link_weight(link, div_up);
  }
  return 1;
}

static double own_cost(const struct sweep_solver *sweep, node_id user, node_id id)
{
  FOR_EACH_LINK (link, sweep->graph, user)
    if (link->node == id && link->role == ROLE_ARGUMENT)
      return grade_typical(sweep->grades,
                           graph_call(sweep->graph, user)->backward[link->numerator]);
  return sweep->types[user] == MOVE_LINEAR ? sweep->graph->vertices[user].cost : 0;
}

/* Follows the largest demands back from the input that moves most, once round any loop. */
contribution_list sweep_blame(const struct sweep_solver *sweep, int parameter)
{
  const struct term *term = sweep->graph->term;
  bool *visited = NEW(term->arena, bool, term->nodes.count);
  contribution_list found = { 0 };
  double factor = 1;
  for (node_id id = sweep->worst_inputs[parameter]; id && sweep->largest_user[id];) {
    node_id user = sweep->largest_user[id];
    if (visited[user])
      break;
    visited[user] = true;
    double absorbed = 0;
    factor *= gain(sweep, user, id, &absorbed);
    PUSH(term->arena, found,
         (struct contribution){ user, factor * own_cost(sweep, user, id), false });
    PUSH(term->arena, found, (struct contribution){ user, factor * absorbed, true });
    id = user;
  }
  return found;
}
