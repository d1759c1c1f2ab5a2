/* [backward-system] Every route through the branches in turn; a bound is the worst over them. */
#include "analysis/backward/system/system.h"
#include <string.h>

/* About one input in this many is expected to raise a bound, and so to need steps. */
enum { INPUTS_PER_RAISE = 16 };

struct route_search {
  const struct problem *problem;
  struct branch_route route;
  uint64_t steps, work; /* What is left. */
};

static struct route_search begin_search(const struct problem *problem)
{
  const struct term *term = problem->graph->term;
  struct branch_route route = { .decisions = NEW(term->arena, struct decision, term->nodes.count),
                                .outcomes = NEW(term->arena, int8_t, term->nodes.count) };
  return (struct route_search){ problem, route, LIMIT_SYSTEM_STEPS, LIMIT_SYSTEM_PIVOTS };
}

static bool next_route(struct branch_route *route)
{
  while (route->count && !route->decisions[route->count - 1].holds)
    route->outcomes[route->decisions[--route->count].test] = 0;
  if (!route->count)
    return false;
  struct decision *last = &route->decisions[route->count - 1];
  last->holds = false;
  route->outcomes[last->test] = -1;
  return true;
}

static struct system_solver *solve_route(struct route_search *search)
{
  const struct term *term = search->problem->graph->term;
  struct system_solver *system = NEW(term->arena, struct system_solver, 1);
  *system = (struct system_solver){ .problem = search->problem,
                                    .route = &search->route,
                                    .max_steps = search->steps,
                                    .work = search->work,
                                    .states = NEW(term->arena, uint8_t, term->nodes.count),
                                    .moves = NEW(term->arena, struct error, term->nodes.count) };
  errors_init(&system->errors, term->arena);
  elimination_init(&system->elimination, &system->errors, term->nodes.count);
  system_eliminate(system);
  if (system->conflict.kind == CONFLICT_NONE)
    system_choose(system);
  return system;
}

/* Only a move that would raise its parameter's bound is written out further. `worst` is the input
   that set each bound. */
static void measure(struct system_solver *system, struct grade *bounds, node_id *worst)
{
  for (size_t i = 0; i < system->inputs.count; i++) {
    node_id input = system->inputs.items[i];
    int parameter = graph_input(system->problem->graph, input)->parameter;
    if (errors_size(&system->errors, system->moves[input], 0) <= bounds[parameter].code)
      continue;
    uint64_t steps = system_steps_each(system, (system->inputs.count - i) / INPUTS_PER_RAISE);
    double size = errors_size(&system->errors, system->moves[input], steps);
    if (size > bounds[parameter].code) {
      bounds[parameter] = grade_of(size);
      worst[parameter] = input;
    }
  }
  if (system->errors.overflowed)
    system->conflict.kind = CONFLICT_BUDGET;
}

static void list_contributions(struct system_solver *system, node_id input, double *sizes)
{
  struct errors *errors = &system->errors;
  memset(sizes, 0, system->problem->graph->term->nodes.count * sizeof(double));
  errors_expand(errors, &system->moves[input], 1, LIMIT_SYSTEM_STEPS, true);
  for (size_t i = 0; i < errors->columns.count; i++) {
    struct error_column column = errors->columns.items[i];
    sizes[errors->records.items[column.record].node] += errors_size(
        errors, (struct error){ column.record, errors->factors.items[column.factors] }, 0);
  }
}

/* With `sizes`, also says by node what moves the parameter `blamed` most. */
static struct solver_outcome solve_routes(const struct problem *problem, int blamed, double *sizes)
{
  const struct term *term = problem->graph->term;
  struct solver_outcome outcome = { .conflict.kind = CONFLICT_BUDGET,
                                    .bounds =
                                        NEW(term->arena, struct grade, term->parameter_count) };
  if (term->nodes.count > LIMIT_SYSTEM_NODES)
    return outcome;
  node_id *worst = NEW(term->arena, node_id, term->parameter_count);
  struct route_search search = begin_search(problem);
  for (unsigned count = 0; count < LIMIT_SYSTEM_ROUTES; count++) {
    struct arena_mark mark = arena_mark(term->arena);
    struct system_solver *system = solve_route(&search);
    if (sizes)
      worst[blamed] = 0;
    if (system->conflict.kind == CONFLICT_NONE)
      measure(system, outcome.bounds, worst);
    search.steps -= system->errors.steps < search.steps ? system->errors.steps : search.steps;
    search.work = system->work;
    struct conflict conflict = system->conflict;
    if (sizes && worst[blamed])
      list_contributions(system, worst[blamed], sizes);
    arena_release(term->arena, mark);
    if (conflict.kind != CONFLICT_NONE || !next_route(&search.route)) {
      outcome.conflict = conflict;
      break;
    }
  }
  return outcome;
}

struct solver_outcome system_solve(const struct problem *problem)
{
  return solve_routes(problem, 0, NULL);
}

contribution_list system_blame(const struct problem *problem, int parameter)
{
  const struct term *term = problem->graph->term;
  double *sizes = NEW(term->arena, double, term->nodes.count);
  contribution_list found = { 0 };
  solve_routes(problem, parameter, sizes);
  for (node_id id = 1; id < term->nodes.count; id++)
    if (sizes[id] > 0)
      PUSH(term->arena, found, (struct contribution){ id, sizes[id], false });
  return found;
}

struct system_solver *system_solve_run(const struct problem *problem, const bool *outcomes)
{
  struct route_search *search = NEW(problem->graph->term->arena, struct route_search, 1);
  *search = begin_search(problem);
  search->route.guiding = outcomes;
  return solve_route(search);
}
