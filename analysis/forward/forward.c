#include "analysis/forward/pass.h"

/* Whether GCC might compute with some value's negation in its place. */
static bool may_move_a_sign(const struct term *term, const uint8_t *signs)
{
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    bool has_factors = node->op == OP_MULTIPLY || node->op == OP_DIVIDE || node->op == OP_FMA;
    bool is_square = has_factors && term_strip(term, node->a) == term_strip(term, node->b);
    bool may_negate_product = node->op == OP_SUBTRACT && term_may_fuse(term, node->b);
    if (node_changes_sign(node) || may_negate_product ||
        (node->op == OP_CONSTANT && (signs[id] & SIGN_NEGATIVE)) ||
        (has_factors && !is_square && ((signs[node->a] | signs[node->b]) & SIGN_NEGATIVE)))
      return true;
  }
  return false;
}

/* [rounding-directed] */
static enum nf_rounding kept_direction(const struct term *term, const uint8_t *signs)
{
  bool is_lopsided = term->rounding == NF_UPWARD || term->rounding == NF_DOWNWARD;
  return is_lopsided && may_move_a_sign(term, signs) ? NF_ANY_ROUNDING : term->rounding;
}

static struct forward *infer(const struct term *term, const struct node_range *ranges,
                             bool termwise, int moved, const node_id *nodes, size_t count)
{
  struct arena *arena = term->arena;
  struct forward_pass pass = { { term, ranges, .signs = signs_infer(term, ranges) },
                               term->grades,
                               .moved = moved };
  pass.direction = kept_direction(term, pass.result.signs);
  bool directed = moved >= 0 || (pass.direction != NF_NEAREST && pass.direction != NF_ANY_ROUNDING);
  bool wanted[LANE_COUNT] = { true, directed, termwise };
  for (enum lane lane = 0; lane < LANE_COUNT; lane++)
    if (wanted[lane]) {
      pass.active[pass.active_count++] = lane;
      pass.lanes[lane] = NEW(arena, struct grade, term->nodes.count);
    }
  if (!directed)
    pass.lanes[LANE_BELOW] = pass.lanes[LANE_ABOVE];
  pass.presence = NEW(arena, uint8_t, term->nodes.count);
  pass.result.outlives = term_has_loops(term) ? forward_find_outliving(term) : NULL;
  for (size_t i = 0; pass.result.outlives && i < count; i++)
    pass.result.outlives[nodes[i]] = true;
  pass.presence[0] = IS_ABSENT;
  term->symbols->work = 0;
  term->symbols->work_limit = LIMIT_FORWARD_PROVER_STEPS;
  grades_expect_case(term->grades);
  forward_visit_span(&pass, 1, (node_id)term->nodes.count);
  grades_expect_case(term->grades);
  term->symbols->work_limit = 0;
  struct forward *forward = arena_copy(arena, &pass.result, 1, sizeof pass.result);
  forward->above = pass.lanes[LANE_ABOVE];
  forward->below = pass.lanes[LANE_BELOW];
  forward->termwise = pass.lanes[LANE_TERMWISE];
  for (size_t i = term->guards.count; i--;)
    if (!grade_is_zero(forward->above[term->guards.items[i]]))
      forward->unstable_guard = term->guards.items[i];
  return forward;
}

struct forward *forward_infer(const struct term *term, const struct node_range *ranges,
                              bool termwise)
{
  return infer(term, ranges, termwise, -1, NULL, 0);
}

struct forward *forward_infer_for(const struct term *term, const struct node_range *ranges,
                                  const node_id *nodes, size_t count)
{
  return infer(term, ranges, false, -1, nodes, count);
}

/* [sensitivity] */
struct forward *forward_sensitivity(const struct term *term, const struct node_range *ranges,
                                    int parameter)
{
  return infer(term, ranges, false, parameter, NULL, 0);
}

static bool is_unknown(const struct forward *forward, node_id id)
{
  return forward->unstable_guard || (id && forward->outlives && !forward->outlives[id]);
}

struct grade forward_grade(const struct forward *forward, node_id id)
{
  return is_unknown(forward, id)
             ? GRADE_INFINITE
             : grade_max(forward->term->grades, forward->above[id], forward->below[id]);
}

struct grade forward_termwise(const struct forward *forward, node_id id)
{
  return is_unknown(forward, id) ? GRADE_INFINITE : forward->termwise[id];
}
