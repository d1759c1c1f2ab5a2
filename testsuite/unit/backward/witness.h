/* The moves that a solution gives the inputs in one computed run. */
#ifndef NUMFUZZ_TEST_BACKWARD_WITNESS_H
#define NUMFUZZ_TEST_BACKWARD_WITNESS_H

#include "analysis/backward/solution.h"
#include "analysis/backward/sweep/sweep.h"
#include "analysis/backward/system/system.h"
#include "testsuite/unit/backward/evaluate.h"

struct witness {
  const struct term *term;
  const struct graph *graph;
  const struct run *computed;
  mpfr_ptr moves; /* By node. */
  struct sweep_solver *sweep;
  bool *reached;
};

/* ln(a / b); zero for two zeros. */
static void log_ratio(mpfr_ptr to, mpfr_srcptr a, mpfr_srcptr b)
{
  mpfr_div(to, a, b, MPFR_RNDN);
  if (mpfr_zero_p(b))
    mpfr_set_ui(to, 1, MPFR_RNDN);
  mpfr_log(to, to, MPFR_RNDN);
}

static void scale_by_exp(mpfr_ptr to, mpfr_srcptr value, mpfr_srcptr move)
{
  MPFR_DECL_INIT(factor, PRECISION);
  mpfr_exp(factor, move, MPFR_RNDN);
  mpfr_mul(to, value, factor, MPFR_RNDN);
}

static void rounding_of(const struct witness *witness, node_id id, mpfr_ptr to)
{
  log_ratio(to, &witness->computed->values[id], &witness->computed->unrounded[id]);
}

/* Which operand of a sum a link stands for. */
static unsigned operand_index(const struct witness *witness, node_id id, const struct link *link)
{
  return link->side || term_node(witness->term, id)->a != link->node ? 2 : 1;
}

/* What the move of an operand gains as its user sees it. */
static void view_of(const struct witness *witness, node_id id, const struct link *link, mpfr_ptr to)
{
  unsigned fused = witness->computed->fused[id];
  const struct node *node = term_node(witness->term, id);
  mpfr_set_zero(to, 1);
  if (fused && link->node == (fused == 1 ? node->a : node->b) &&
      (node->a != node->b || operand_index(witness, id, link) == fused))
    rounding_of(witness, link->node, to);
}

static bool is_taken(const struct witness *witness, node_id id, const struct link *link)
{
  const struct node *node = term_node(witness->term, id);
  if (link->role == ROLE_ARM)
    return mpfr_zero_p(&witness->computed->values[node->c]) == link->side;
  if ((node->op == OP_AND || node->op == OP_OR) && link->side)
    return mpfr_zero_p(&witness->computed->values[node->a]) == (node->op == OP_OR);
  return true;
}

/* Of the factors that are not linear. */
static void side_move(const struct witness *witness, node_id id, unsigned side, mpfr_ptr to)
{
  MPFR_DECL_INIT(part, PRECISION);
  mpfr_set_zero(to, 1);
  FOR_EACH_LINK (link, witness->graph, id) {
    if (!link_is_factor(link, side) || link_type(witness->sweep, link) == MOVE_LINEAR)
      continue;
    view_of(witness, id, link, part);
    mpfr_add(part, part, &witness->moves[link->node], MPFR_RNDN);
    mpfr_mul_si(part, part, link->numerator, MPFR_RNDN);
    mpfr_div_ui(part, part, link->denominator, MPFR_RNDN);
    mpfr_add(to, to, part, MPFR_RNDN);
  }
}

/* Of a value with two sides that each move as they must. */
static void blended_move(const struct witness *witness, node_id id, mpfr_ptr to)
{
  const struct node *node = term_node(witness->term, id);
  mpfr_ptr moved = new_numbers(witness->term->arena, 3);
  for (unsigned i = 0; i < 3; i++)
    mpfr_set(&moved[i], operand_of(witness->term, witness->computed, id, i + 1), MPFR_RNDN);
  for (unsigned side = 0; side < 2; side++) {
    mpfr_ptr value = &moved[side && node->op == OP_FMA ? 2 : side];
    side_move(witness, id, side, to);
    scale_by_exp(value, value, to);
  }
  operate(witness->term, node, to, &moved[0], &moved[1], &moved[2]);
  log_ratio(to, to, &witness->computed->values[id]);
}

static void find_forced_move(const struct witness *witness, node_id id)
{
  MPFR_DECL_INIT(rounding, PRECISION);
  const struct use_vertex *vertex = &witness->graph->vertices[id];
  mpfr_ptr move = &witness->moves[id];
  FOR_EACH_LINK (link, witness->graph, id)
    if (link->role == ROLE_ARM && is_taken(witness, id, link))
      mpfr_set(move, &witness->moves[link->node], MPFR_RNDN);
  if (!vertex->sides)
    return;
  bool first_is_free = side_type(witness->sweep, id, 0) == MOVE_LINEAR;
  if (vertex->sides == 2 && (vertex->flags & VERTEX_BLENDS) && !first_is_free &&
      side_type(witness->sweep, id, 1) != MOVE_LINEAR) {
    blended_move(witness, id, move);
    return;
  }
  side_move(witness, id, first_is_free, move);
  rounding_of(witness, id, rounding);
  mpfr_sub(move, move, rounding, MPFR_RNDN);
}

static void demand_of_side(const struct witness *witness, node_id id, unsigned side,
                           mpfr_srcptr wanted)
{
  MPFR_DECL_INIT(left, PRECISION);
  MPFR_DECL_INIT(part, PRECISION);
  unsigned linear = 0;
  side_move(witness, id, side, left);
  mpfr_sub(left, wanted, left, MPFR_RNDN);
  FOR_EACH_LINK (link, witness->graph, id)
    linear += link_is_factor(link, side) && link_type(witness->sweep, link) == MOVE_LINEAR;
  FOR_EACH_LINK (link, witness->graph, id) {
    if (!link_is_factor(link, side) || link_type(witness->sweep, link) != MOVE_LINEAR)
      continue;
    mpfr_ptr move = &witness->moves[link->node];
    mpfr_mul_d(part, left, linear-- == 2 ? witness->sweep->first_shares[id] : 1, MPFR_RNDN);
    mpfr_sub(left, left, part, MPFR_RNDN);
    mpfr_mul_ui(part, part, link->denominator, MPFR_RNDN);
    mpfr_div_si(move, part, link->numerator, MPFR_RNDN);
    view_of(witness, id, link, part);
    mpfr_sub(move, move, part, MPFR_RNDN);
  }
}

static void pass_demand_on(const struct witness *witness, node_id id)
{
  MPFR_DECL_INIT(wanted, PRECISION);
  const struct use_vertex *vertex = &witness->graph->vertices[id];
  bool linear = witness->sweep->types[id] == MOVE_LINEAR;
  FOR_EACH_LINK (link, witness->graph, id) {
    if (!is_taken(witness, id, link))
      continue;
    witness->reached[link->node] = true;
    if (linear && link->role == ROLE_ARM)
      mpfr_set(&witness->moves[link->node], &witness->moves[id], MPFR_RNDN);
  }
  if (!linear && vertex->sides == 2) {
    side_move(witness, id, side_type(witness->sweep, id, 0) == MOVE_LINEAR, wanted);
  } else {
    rounding_of(witness, id, wanted);
    mpfr_mul_ui(wanted, wanted, (vertex->flags & VERTEX_DEMANDED) != 0, MPFR_RNDN);
    mpfr_add(wanted, wanted, &witness->moves[id], MPFR_RNDN);
  }
  for (unsigned side = 0; side < vertex->sides; side++)
    demand_of_side(witness, id, side, wanted);
}

static void replay_sweep(struct witness *witness, const struct problem *problem)
{
  const struct graph *graph = witness->graph;
  witness->sweep = sweep_solver_new(graph);
  witness->reached = NEW(witness->term->arena, bool, witness->term->nodes.count);
  sweep_solve(witness->sweep, problem);
  for (size_t i = 0; i < graph->used.count; i++)
    if (witness->sweep->types[graph->used.items[i]] == MOVE_FORCED)
      find_forced_move(witness, graph->used.items[i]);
  FOR_EACH_LINK (link, graph, 0)
    witness->reached[link->node] = true;
  for (size_t i = graph->used.count; i-- > 0;)
    if (witness->reached[graph->used.items[i]])
      pass_demand_on(witness, graph->used.items[i]);
}

static void add_multiple(mpfr_ptr to, mpfr_srcptr values, struct error error)
{
  MPFR_DECL_INIT(part, PRECISION);
  if (!error.record)
    return;
  mpfr_set_zero(part, 1);
  for (int shift = 96; shift >= 0; shift -= 32) {
    mpfr_mul_2ui(part, part, 32, MPFR_RNDN);
    mpfr_add_ui(part, part, (uint32_t)(error.factor.denominator >> shift), MPFR_RNDN);
  }
  mpfr_div(part, &values[error.record], part, MPFR_RNDN);
  for (int shift = 0; shift <= 96; shift += 32) {
    MPFR_DECL_INIT(digit, PRECISION);
    wide digits = error.factor.numerator >> shift;
    mpfr_mul_d(digit, part, ldexp(shift == 96 ? (double)digits : (uint32_t)digits, shift),
               MPFR_RNDN);
    mpfr_add(to, to, digit, MPFR_RNDN);
  }
}

/* `unmoved` is the ideal run on the inputs as they are. */
static bool replay_system(struct witness *witness, const struct problem *problem,
                          mpfr_srcptr unmoved)
{
  const struct term *term = witness->term;
  bool *outcomes = NEW(term->arena, bool, term->nodes.count);
  for (node_id id = 1; id < term->nodes.count; id++)
    outcomes[id] = !mpfr_zero_p(&witness->computed->values[id]);
  struct system_solver *system = system_solve_run(problem, outcomes);
  mpfr_ptr values = new_numbers(term->arena, system->errors.records.count);
  for (size_t i = 1; i < system->errors.records.count; i++) {
    const struct record *record = &system->errors.records.items[i];
    if (record->source == SOURCE_ROUNDING)
      rounding_of(witness, record->node, &values[i]);
    else if (record->source == SOURCE_VIEW)
      view_of(witness, record->node, record->link, &values[i]);
    else if (record->source == SOURCE_FORWARD)
      log_ratio(&values[i], &unmoved[record->node], &witness->computed->values[record->node]);
    for (unsigned part = 0; part < 2; part++)
      add_multiple(&values[i], values, record->parts[part]);
  }
  for (size_t i = 0; i < system->inputs.count; i++)
    add_multiple(&witness->moves[system->inputs.items[i]], values,
                 system->moves[system->inputs.items[i]]);
  return system->conflict.kind == CONFLICT_NONE;
}

#endif
