/* The random oracle for backward error. For each program it builds the moved inputs from the
   solution, and checks that the ideal program on them gives all the computed results, and that each
   is within its bound. A bound for any n is checked against the same program unrolled. An argument
   multiplies the number of programs. */
#include "analysis/backward/rules/factor.h"
#include "testsuite/unit/backward/generate.h"
#include "testsuite/unit/backward/witness.h"
#include "testsuite/unit/check.h"

enum { PROGRAMS = 1500, LOOP_PROGRAMS = 1000, RUNS = 3 };

#define UNIT 0x1p-24

static struct {
  unsigned long swept, eliminated, loops, growing, factored;
  double closest; /* The largest ratio of a move to its bound. */
} seen;

static void choose_goals(uint64_t *state, struct backward_goal *goals)
{
  static const char *const names[PARAMETERS] = { "a", "b", "c", "d" };
  bool limited = draw(state, 2);
  for (int i = 0; i < PARAMETERS; i++) {
    goals[i] = (struct backward_goal){ .name = names[i], .linear = draw(state, 4), .unit = UNIT };
    goals[i].limit =
        limited && draw(state, 5) ? grade_of(draw(state, 9) * UNIT / 2) : GRADE_INFINITE;
  }
}

/* Mostly just above a power of two, where a rounding can cost most; sometimes zero or a tie. */
static double awkward_number(uint64_t *state)
{
  unsigned kind = draw(state, 40);
  double size = kind < 3 ? kind : 1 + ldexp(draw(state, kind < 25 ? 1 << 17 : 1 << 23), -23);
  return ldexp(draw(state, 2) ? size : -size, kind < 3 ? 0 : (int)draw(state, 5) - 2);
}

/* A sum may see a product unrounded. One that has no other use in a run is then never rounded. */
static void choose_fusing(const struct term *term, const struct graph *graph, uint64_t *state,
                          uint8_t *fused)
{
  for (node_id id = 1; term->arithmetic.may_fuse && id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    unsigned which = 1 + draw(state, 2);
    node_id product = which == 1 ? node->a : node->b;
    if ((node->op == OP_ADD || node->op == OP_SUBTRACT) &&
        term_node(term, product)->op == OP_MULTIPLY &&
        (graph->vertices[product].flags & VERTEX_SHARED))
      fused[id] = (uint8_t)which;
  }
}

static bool check_moves(const struct term *term, const struct backward *backward,
                        const struct run *computed, mpfr_srcptr moves)
{
  struct run ideal = { .values = new_numbers(term->arena, term->nodes.count) };
  bool holds = true;
  for (size_t i = 0; i < term->inputs.count; i++) {
    const struct input *input = &term->inputs.items[i];
    double move = fabs(mpfr_get_d(&moves[input->node], MPFR_RNDN));
    bool linear = input->parameter >= 0 && backward->goals[input->parameter].linear;
    double bound = linear ? backward->bounds[input->parameter].code : 0;
    holds &= CHECK(move <= bound * (1 + 1e-9) + 1e-60);
    seen.closest = bound > 0 ? fmax(seen.closest, move / bound) : seen.closest;
    scale_by_exp(&ideal.values[input->node], &computed->values[input->node], &moves[input->node]);
  }
  evaluate(term, &ideal);
  for (size_t i = 0; i < term->results.count; i++) {
    node_id result = term->results.items[i].node;
    holds &= CHECK(numbers_agree(&computed->values[result], &ideal.values[result]));
  }
  return holds;
}

static bool check_run(const struct backward *backward, uint64_t *state)
{
  const struct problem *problem = backward->solution->problem;
  /* A factored term rounds elsewhere, and is solved for all roundings: check it as it stands. */
  const struct term *term = problem->graph->term;
  size_t count = term->nodes.count;
  struct run computed = { new_numbers(term->arena, count), new_numbers(term->arena, count),
                          NEW(term->arena, uint8_t, count) };
  struct run unmoved = { .values = new_numbers(term->arena, count) };
  for (size_t i = 0; i < term->inputs.count; i++) {
    node_id input = term->inputs.items[i].node;
    mpfr_set_d(&computed.values[input], awkward_number(state), MPFR_RNDN);
    mpfr_set(&unmoved.values[input], &computed.values[input], MPFR_RNDN);
  }
  choose_fusing(term, problem->graph, state, computed.fused);
  if (!evaluate(term, &computed))
    return true;
  struct witness witness = { term, problem->graph, &computed, new_numbers(term->arena, count), NULL,
                             NULL };
  if (backward->solution->by_system) {
    seen.eliminated++;
    evaluate(term, &unmoved);
    if (!CHECK(replay_system(&witness, problem, unmoved.values)))
      return false;
  } else {
    seen.swept++;
    replay_sweep(&witness, problem);
  }
  return check_moves(term, backward, &computed, witness.moves);
}

static bool meets_limits(const struct backward *backward)
{
  for (int i = 0; i < PARAMETERS && backward->solved; i++)
    if (backward->goals[i].linear && backward->bounds[i].code > backward->goals[i].limit.code)
      return false;
  return backward->solved;
}

/* What is proposed is proved when it is declared. */
static bool check_proposal(struct term *term, struct backward_goal *goals, uint64_t *state)
{
  for (int i = 0; i < PARAMETERS; i++) {
    goals[i].discrete = !goals[i].linear;
    goals[i].linear = false;
  }
  const struct backward *proposed = backward_propose(term, goals);
  if (!proposed->solved)
    return true;
  for (int i = 0; i < PARAMETERS; i++)
    goals[i].limit = proposed->bounds[i];
  return CHECK(meets_limits(backward_infer(term, goals, false, false))) &&
         check_run(proposed, state);
}

/* [backward-factor] Both forms have the same ideal results. */
static bool check_factored(const struct term *term, uint64_t *state)
{
  const struct term *factored = term_factored(term);
  if (!factored)
    return true;
  struct run first = { .values = new_numbers(term->arena, term->nodes.count) };
  struct run second = { .values = new_numbers(term->arena, factored->nodes.count) };
  for (size_t i = 0; i < term->inputs.count; i++) {
    double value = ldexp(draw(state, 1 << 30) - 0x1p29 + 0.5, -28);
    mpfr_set_d(&first.values[term->inputs.items[i].node], value, MPFR_RNDN);
    mpfr_set_d(&second.values[factored->inputs.items[i].node], value, MPFR_RNDN);
  }
  evaluate(term, &first);
  evaluate(factored, &second);
  for (node_id id = 1; id < term->nodes.count; id++)
    if (!mpfr_number_p(&first.values[id]))
      return true;
  bool holds = true;
  for (size_t i = 0; i < term->results.count; i++)
    holds &= CHECK(numbers_agree(&first.values[term->results.items[i].node],
                                 &second.values[factored->results.items[i].node]));
  return holds;
}

static bool check_program(struct arena arenas[2], uint64_t seed)
{
  struct term *term = generate(arenas, seed, 0, 0);
  struct backward_goal goals[PARAMETERS];
  uint64_t state = seed;
  choose_goals(&state, goals);
  if (!check_factored(term, &state))
    return false;
  struct backward *backward = backward_infer(term, goals, seed % 2, true);
  if (!backward->solved)
    return CHECK(backward->reason.key && backward->reason.text);
  backward_blame(term, backward, 0);
  bool holds = CHECK(grade_is_zero(backward->bounds[0]) == !backward->notes.count);
  for (unsigned run = 0; run < RUNS; run++)
    holds = holds && check_run(backward, &state);
  return holds && check_proposal(term, goals, &state);
}

static bool check_loops(struct arena arenas[2], uint64_t seed)
{
  static const int lengths[] = { 0, 1, 2, 3, 7 };
  struct term *term = generate(arenas, seed, 2, -1);
  struct backward_goal goals[PARAMETERS];
  uint64_t state = seed;
  choose_goals(&state, goals);
  const struct backward *summary = backward_infer(term, goals, seed % 2, true);
  if (!summary->solved || !term_has_loops(term))
    return true;
  seen.loops++;
  seen.factored += summary->solution->problem->graph->term != term;
  seen.growing += !grade_is_constant(summary->bounds[0]);
  bool holds = true;
  for (size_t i = 0; holds && i < sizeof lengths / sizeof *lengths; i++) {
    struct term *unrolled = generate(arenas, seed, 2, lengths[i]);
    for (int j = 0; j < PARAMETERS; j++)
      goals[j].limit = grade_substitute(term->grades, summary->bounds[j], 1,
                                        poly_integer(term->arena, lengths[i]));
    for (int j = 0; j < PARAMETERS; j++)
      goals[j].limit = grade_of(goals[j].limit.code * (1 + 1e-5));
    const struct backward *backward = backward_infer(unrolled, goals, false, false);
    holds = CHECK(meets_limits(backward)) && check_run(backward, &state);
  }
  return holds;
}

static void check_seeds(bool (*check)(struct arena *, uint64_t), const char *kind, uint64_t count)
{
  for (uint64_t seed = 1; seed <= count; seed++) {
    struct arena arenas[2] = { { 0 }, { 0 } };
    if (!check(arenas, seed))
      fprintf(stderr, "  in %s %llu\n", kind, (unsigned long long)seed);
    arena_free(&arenas[0]);
    arena_free(&arenas[1]);
  }
}

int main(int count, char **arguments)
{
  uint64_t scale = count > 1 ? strtoull(arguments[1], NULL, 10) : 1;
  check_seeds(check_program, "program", scale * PROGRAMS);
  check_seeds(check_loops, "loop program", scale * LOOP_PROGRAMS);
  printf("%lu runs by the sweep, %lu by the system; %lu loop programs, %lu with a bound in n, %lu "
         "factored; "
         "largest move %.3f of its bound\n",
         seen.swept, seen.eliminated, seen.loops, seen.growing, seen.factored, seen.closest);
  CHECK(seen.swept > 1000 && seen.eliminated > 300 && seen.growing > 50 && seen.factored > 20);
  CHECK(seen.closest > 0.95);
  mpfr_free_cache();
  return check_status();
}
