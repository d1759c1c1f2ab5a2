/* Chooses between the solvers: the sweep first, and the linear system for what it does not prove.
 */
#include "analysis/backward/explain.h"
#include "analysis/backward/linearity/linearity.h"
#include "analysis/backward/rules/factor.h"
#include "analysis/backward/solution.h"
#include "analysis/backward/system/system.h"

/* Sizes in nodes. Where no declared bound asks for it, the system is tried on a term that the sweep
   cannot solve up to SMALL, and to better the sweep's bounds up to TINY. */
enum { TINY = 40, SMALL = 300, MAX_SUGGESTED = 16 };

/* A later solution replaces an earlier one only below this fraction of its load. */
#define CLEAR_GAIN 0.99

static struct problem *new_problem(const struct graph *graph, const struct backward_goal *goals,
                                   bool balanced, bool scaling)
{
  const struct term *term = graph->term;
  bool *linear = NEW(term->arena, bool, term->parameter_count);
  double *weights = NEW(term->arena, double, term->parameter_count);
  for (size_t i = 0; i < term->parameter_count; i++) {
    linear[i] = goals[i].linear;
    weights[i] = scaling    ? GRADE_SCALE
                 : balanced ? (goals[i].unit > 0 ? goals[i].unit : GRADE_SCALE)
                            : grade_typical(term->grades, goals[i].limit);
  }
  struct problem *problem = NEW(term->arena, struct problem, 1);
  *problem = (struct problem){ graph, linear, weights, balanced, false, scaling, true };
  return problem;
}

static struct backward_solution by_sweep(struct sweep_solver *sweep, const struct problem *problem)
{
  return (struct backward_solution){ problem, false, sweep_solve(sweep, problem) };
}

static struct backward_solution by_system(const struct problem *problem)
{
  return (struct backward_solution){ problem, true, system_solve(problem) };
}

static bool system_may_help(const struct backward_solution *swept)
{
  const struct graph *graph = swept->problem->graph;
  for (size_t i = 0; i < graph->used.count; i++)
    if (graph->vertices[graph->used.items[i]].loop)
      return false;
  return swept->outcome.conflict.kind != CONFLICT_OPAQUE;
}

/* The largest ratio of a bound to its weight. */
static double load(const struct backward_solution *solution, const double *weights)
{
  const struct term *term = solution->problem->graph->term;
  double worst = 0;
  for (size_t i = 0; i < term->parameter_count; i++)
    if (!grade_is_zero(solution->outcome.bounds[i]) && isfinite(weights[i]))
      worst = fmax(worst, grade_typical(term->grades, solution->outcome.bounds[i]) / weights[i]);
  return worst;
}

/* The system finds a true contradiction, where the sweep may only have made too much discrete. */
static struct backward_solution either(struct backward_solution first,
                                       struct backward_solution second)
{
  if (solution_exists(&first))
    return first;
  first.outcome.conflict.unsettled |= second.outcome.conflict.kind == CONFLICT_BUDGET;
  return solution_exists(&second) || second.outcome.conflict.kind == CONFLICT_EQUATION ? second
                                                                                       : first;
}

/* With no limits to guide it. `thorough` tries the system on a term of any size. */
static struct backward_solution solve_balanced(struct sweep_solver *sweep,
                                               const struct backward_goal *goals, bool thorough)
{
  const struct problem *problem = new_problem(sweep->graph, goals, true, false);
  struct backward_solution swept = by_sweep(sweep, problem);
  size_t size = sweep->graph->used.count;
  bool worthwhile = solution_exists(&swept) ? size <= TINY && (sweep->pins || sweep->splits)
                                            : size <= SMALL || thorough;
  if (!worthwhile || !system_may_help(&swept))
    return swept;
  struct backward_solution exact = by_system(problem);
  if (solution_exists(&swept) && solution_exists(&exact) &&
      load(&exact, problem->weights) < CLEAR_GAIN * load(&swept, problem->weights))
    return exact;
  return either(swept, exact);
}

/* How many limits it misses; more than all of them if there is no solution. */
static size_t misses(const struct backward_solution *solution, const struct backward_goal *goals)
{
  const struct term *term = solution->problem->graph->term;
  if (!solution_exists(solution))
    return term->parameter_count + 1;
  size_t count = 0;
  for (size_t i = 0; i < term->parameter_count; i++)
    count += goals[i].linear &&
             !grade_at_most(term->grades, solution->outcome.bounds[i], goals[i].limit);
  return count;
}

static struct backward_solution closer(struct backward_solution first,
                                       struct backward_solution second,
                                       const struct backward_goal *goals, const double *weights)
{
  if (!solution_exists(&first) || !solution_exists(&second))
    return either(first, second);
  size_t missed = misses(&first, goals), other = misses(&second, goals);
  if (missed != other)
    return missed < other ? first : second;
  return load(&second, weights) < CLEAR_GAIN * load(&first, weights) ? second : first;
}

/* The balanced solution is among those tried, so whatever is proposed is also proved. */
static struct backward_solution solve(struct sweep_solver *sweep, const struct backward_goal *goals)
{
  bool limited = false;
  for (size_t i = 0; i < sweep->graph->term->parameter_count; i++)
    limited |= goals[i].linear && grade_is_finite(goals[i].limit);
  if (!limited)
    return solve_balanced(sweep, goals, true);
  const struct problem *problem = new_problem(sweep->graph, goals, false, false);
  struct backward_solution best = by_sweep(sweep, problem);
  if (solution_exists(&best) && misses(&best, goals)) {
    struct problem *relieving = new_problem(sweep->graph, goals, false, false);
    relieving->relieves = true;
    struct backward_solution relieved = by_sweep(sweep, relieving);
    if (!misses(&relieved, goals))
      return relieved;
  }
  if (misses(&best, goals) && system_may_help(&best))
    best = closer(best, by_system(problem), goals, problem->weights);
  if (misses(&best, goals))
    best = closer(best, solve_balanced(sweep, goals, false), goals, problem->weights);
  return best;
}

/* A callee composes only with its own backward bounds. The system, or a sweep that made a linear
   input discrete, may have used its forward grade instead. */
static bool calls_compose(const struct backward_solution *solution)
{
  const struct problem *problem = solution->problem;
  bool holds_input = problem->relieves;
  for (size_t i = 0; i < problem->graph->term->parameter_count; i++)
    holds_input |= problem->linear[i] && !(problem->weights[i] > 0);
  return !solution->by_system && !holds_input;
}

/* [backward-composable] The equations are linear, so a solution for scaled results with no rounding
   can be added to the one that is found already. */
static void check_composable(struct sweep_solver *sweep, const struct backward_goal *goals,
                             struct backward *backward)
{
  const struct term *term = sweep->graph->term;
  struct problem *problem = new_problem(sweep->graph, goals, false, true);
  problem->calls_compose = calls_compose(backward->solution);
  struct backward_solution best = by_sweep(sweep, problem);
  struct conflict conflict = best.outcome.conflict;
  struct backward_goal *limits =
      arena_copy(term->arena, goals, term->parameter_count, sizeof *goals);
  for (size_t i = 0; i < term->parameter_count; i++)
    limits[i].limit = grade_of(GRADE_SCALE);
  if (misses(&best, limits) && system_may_help(&best))
    best = closer(best, by_system(problem), limits, problem->weights);
  backward->composable = !misses(&best, limits);
  if (!solution_exists(&best)) {
    backward->reason = conflict_reason(sweep, conflict);
    return;
  }
  for (size_t i = 0; i < term->parameter_count; i++)
    if (!grade_at_most(term->grades, best.outcome.bounds[i], limits[i].limit))
      backward->reason = (struct reason){
        REASON_NOT_COMPOSABLE,
        arena_format(term->arena, "scaling a result by e^t moves '%s' by %g|t|, not by |t| at most",
                     goals[i].name,
                     grade_typical(term->grades, best.outcome.bounds[i]) / GRADE_SCALE),
        term->results.count ? term_node(term, term->results.items[0].node)->location : 0
      };
}

/* By parameter: whether a result depends on it, and it is not declared discrete. */
static bool *find_candidates(const struct graph *graph, const struct backward_goal *goals)
{
  const struct term *term = graph->term;
  bool *candidates = NEW(term->arena, bool, term->parameter_count);
  for (size_t i = 0; i < term->inputs.count; i++) {
    const struct input *input = &term->inputs.items[i];
    if (input->parameter >= 0 && graph->vertices[input->node].rule != RULE_UNUSED)
      candidates[input->parameter] = !goals[input->parameter].discrete;
  }
  return candidates;
}

static bool is_solvable(struct sweep_solver *sweep, const struct backward_goal *goals)
{
  struct backward_solution swept = by_sweep(sweep, new_problem(sweep->graph, goals, true, false));
  if (!solution_exists(&swept) && sweep->graph->used.count <= SMALL && system_may_help(&swept))
    swept = by_system(swept.problem);
  return solution_exists(&swept);
}

/* A linear input may always stay where it is, so making one discrete never mends anything. */
static void suggest_linear(struct sweep_solver *sweep, const struct backward_goal *goals,
                           struct backward *backward)
{
  const struct term *term = sweep->graph->term;
  size_t count = term->parameter_count, tried = 0;
  const bool *candidates = find_candidates(sweep->graph, goals);
  struct backward_goal *wider = arena_copy(term->arena, goals, count, sizeof *goals);
  for (size_t i = 0; i < count; i++)
    wider[i].linear |= candidates[i];
  if (!is_solvable(sweep, wider))
    return;
  const char *names = NULL;
  nf_location location = 0;
  for (size_t i = count; i-- > 0;) {
    if (goals[i].linear || !candidates[i])
      continue;
    wider[i].linear = false;
    if (tried++ < MAX_SUGGESTED && is_solvable(sweep, wider))
      continue;
    wider[i].linear = true;
    names = arena_format(term->arena, "'%s'%s%s", goals[i].name, names ? " and " : "",
                         names ? names : "");
    location = goals[i].location;
  }
  if (names)
    PUSH(term->arena, backward->notes,
         (struct nf_note){ location ? location : backward->reason.location,
                           arena_format(term->arena,
                                        "there is a backward bound if %s may move too: use "
                                        "'bean_linear'",
                                        names) });
}

/* With `all`, for any parameter that may yet be made linear. */
static struct sweep_solver *prepare(const struct term *term, const struct backward_goal *goals,
                                    bool all, bool explain)
{
  bool *movable = NEW(term->arena, bool, term->parameter_count);
  for (size_t i = 0; i < term->parameter_count; i++)
    movable[i] = goals[i].linear || (all && !goals[i].discrete);
  struct graph *graph = graph_build(term, explain);
  graph_check_linearity(graph, movable);
  return sweep_solver_new(graph);
}

static struct backward *conclude(struct sweep_solver *sweep, const struct backward_goal *goals,
                                 struct backward_solution solution)
{
  struct arena *arena = sweep->graph->term->arena;
  struct backward *backward = NEW(arena, struct backward, 1);
  backward->solved = solution_exists(&solution);
  backward->goals = arena_copy(arena, goals, sweep->graph->term->parameter_count, sizeof *goals);
  backward->bounds = solution.outcome.bounds;
  backward->solution = arena_copy(arena, &solution, 1, sizeof solution);
  if (!backward->solved)
    backward->reason = conflict_reason(sweep, solution.outcome.conflict);
  return backward;
}

static void explain_failure(const struct term *term, const struct term *factored,
                            struct backward *backward)
{
  const struct backward_goal *goals = backward->goals;
  struct sweep_solver *sweep = prepare(term, goals, true, true);
  struct conflict conflict = backward->solution->outcome.conflict;
  by_sweep(sweep, new_problem(sweep->graph, goals, true, false));
  conflict_explain(sweep, conflict, backward);
  if (conflict.kind != CONFLICT_OPAQUE && term->nodes.count <= LIMIT_BACKWARD_PROPOSED)
    suggest_linear(factored ? prepare(factored, goals, true, false) : sweep, goals, backward);
}

static struct backward *infer_as_written(const struct term *term, const struct backward_goal *goals,
                                         bool composable)
{
  struct sweep_solver *sweep = prepare(term, goals, false, false);
  struct backward *backward = conclude(sweep, goals, solve(sweep, goals));
  if (backward->solved && composable)
    check_composable(sweep, goals, backward);
  return backward;
}

/* Null if factoring cannot help. */
static const struct term *second_form(const struct term *term, const struct backward *backward)
{
  bool worthwhile = backward->solution->outcome.conflict.kind != CONFLICT_OPAQUE;
  return worthwhile && term->nodes.count <= LIMIT_BACKWARD_PROPOSED ? term_factored(term) : NULL;
}

static size_t failures(const struct backward *backward, bool composable)
{
  return misses(backward->solution, backward->goals) + (composable && !backward->composable);
}

struct backward *backward_infer(const struct term *term, const struct backward_goal *goals,
                                bool composable, bool explain)
{
  grades_expect_case(term->grades);
  struct backward *backward = infer_as_written(term, goals, composable);
  const struct term *factored = failures(backward, composable) ? second_form(term, backward) : NULL;
  if (factored) {
    struct backward *second = infer_as_written(factored, goals, composable);
    if (failures(second, composable) < failures(backward, composable))
      backward = second;
  }
  if (!backward->solved && explain)
    explain_failure(term, factored, backward);
  grades_expect_case(term->grades);
  return backward;
}

/* Leaves out the parameters that did not have to move, if that costs nothing. */
static struct backward_solution narrow(struct sweep_solver *sweep, struct backward_goal *goals,
                                       struct backward_solution widest)
{
  const struct term *term = sweep->graph->term;
  size_t moved = 0, unmoved = 0;
  for (size_t i = 0; i < term->parameter_count; i++) {
    bool moves = !grade_is_zero(widest.outcome.bounds[i]);
    moved += moves;
    unmoved += goals[i].linear && !moves;
    goals[i].linear = moves;
  }
  if (moved && unmoved) {
    struct backward_solution narrower = solve_balanced(sweep, goals, false);
    const double *weights = widest.problem->weights;
    if (solution_exists(&narrower) && load(&narrower, weights) <= load(&widest, weights))
      return narrower;
  }
  for (size_t i = 0; i < term->parameter_count; i++)
    goals[i].linear = widest.problem->linear[i];
  return widest;
}

static struct backward *propose_as_written(const struct term *term, struct backward_goal *goals)
{
  struct sweep_solver *sweep = prepare(term, goals, true, false);
  const bool *candidates = find_candidates(sweep->graph, goals);
  struct backward_goal *chosen =
      arena_copy(term->arena, goals, term->parameter_count, sizeof *goals);
  for (size_t i = 0; i < term->parameter_count; i++)
    chosen[i].linear = candidates[i];
  struct backward_solution solution = solve_balanced(sweep, chosen, false);
  if (solution_exists(&solution)) {
    solution = narrow(sweep, chosen, solution);
    for (size_t i = 0; i < term->parameter_count; i++)
      goals[i].linear = chosen[i].linear;
  }
  return conclude(sweep, goals, solution);
}

struct backward *backward_propose(const struct term *term, struct backward_goal *goals)
{
  if (term->nodes.count > LIMIT_BACKWARD_PROPOSED) {
    struct backward *backward = NEW(term->arena, struct backward, 1);
    backward->reason =
        (struct reason){ REASON_TOO_LARGE, "the function is too large to propose linear parameters",
                         0 };
    return backward;
  }
  struct backward *backward = propose_as_written(term, goals);
  const struct term *factored = backward->solved ? NULL : second_form(term, backward);
  struct backward *second = factored ? propose_as_written(factored, goals) : backward;
  return second->solved ? second : backward;
}
