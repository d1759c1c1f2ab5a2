/* NumFuzz's typing rules, read as an inference of grades. `before_rounding` is their table, with a
   case for each operation, and `forward_visit` adds (Rnd). The proofs are in docs/rules/forward.md.

   The thesis types a term with a sensitivity s to each variable, and binds a variable of grade r by
   (MLet), for a grade of s * r + q. Here every operand is such a variable, whose grade is known
   when its user is reached. So each rule is (Op) and (MLet) in one step: the operation's type says
   how the operands' grades combine.

     sigma & tau -o num     the larger of the two grades     add, for terms of one sign
     sigma (x) tau -o num   their sum                        mul, div
     !s sigma -o num        s times the grade                sqrt, with s = 1/2

   A lane is one way to measure error: how far above, how far below, or termwise. */
#include "analysis/forward/pass.h"
#include "analysis/range/range.h"

static struct grade either_way(const struct forward_pass *pass, node_id id)
{
  return grade_max(pass->grades, pass->lanes[LANE_ABOVE][id], pass->lanes[LANE_BELOW][id]);
}

static bool is_exact(const struct forward_pass *pass, node_id id)
{
  return grade_is_zero(pass->lanes[LANE_ABOVE][id]) && grade_is_zero(pass->lanes[LANE_BELOW][id]);
}

static bool is_finite(const struct forward_pass *pass, node_id id)
{
  return grade_is_finite(pass->lanes[LANE_ABOVE][id]) &&
         grade_is_finite(pass->lanes[LANE_BELOW][id]);
}

static bool is_zero(const struct forward_pass *pass, node_id id)
{
  return pass->presence[id] == IS_ZERO;
}

/* Ranges that show no error say nothing of a moved input. */
static bool has_no_error(const struct forward_pass *pass, node_id id)
{
  return pass->result.ranges && pass->moved < 0 && pass->result.ranges[id].error == 0;
}

/* 1 or 0 if ranges decide the test, else -1. */
static int outcome(const struct forward_pass *pass, node_id test)
{
  const struct node_range *ranges = pass->result.ranges;
  return ranges && !(ranges[test].can_hold && ranges[test].can_fail) ? ranges[test].can_hold : -1;
}

/* [stable] A test has grade zero if both runs agree on it, and else none. */
static struct grade stable_if(const struct forward_pass *pass, node_id test, bool operands_agree)
{
  bool stable = operands_agree || outcome(pass, test) >= 0 || has_no_error(pass, test);
  return stable ? GRADE_ZERO : GRADE_INFINITE;
}

/* A finite grade keeps a sign, so a comparison with zero needs no more. */
static bool compares_alike(const struct forward_pass *pass, const struct node *node)
{
  if (is_zero(pass, node->a) || is_zero(pass, node->b))
    return is_finite(pass, node->a) && is_finite(pass, node->b);
  return is_exact(pass, node->a) && is_exact(pass, node->b);
}

/* (+ E) The thesis scales the grade of the test by some s > 0, and its two outcomes lie infinitely
   far apart. So a grade that hangs on a test stands only if that is stable, or absent. */
static struct grade given(const struct forward_pass *pass, node_id test, struct grade grade)
{
  return is_exact(pass, test) ? grade : GRADE_INFINITE;
}

/* (Rnd) [rounding] [rounding-directed] */
static struct grade rounding(const struct forward_pass *pass, node_id id, const struct node *node,
                             enum lane lane)
{
  const struct forward *result = &pass->result;
  enum nf_rounding mode = pass->direction;
  if (pass->moved >= 0 || (node->flags & NODE_EXACT) ||
      (result->ranges && result->ranges[id].exact))
    return GRADE_ZERO;
  if (lane != LANE_TERMWISE && mode != NF_NEAREST && mode != NF_ANY_ROUNDING) {
    uint8_t grows = mode == NF_UPWARD ? SIGN_POSITIVE : mode == NF_DOWNWARD ? SIGN_NEGATIVE : 0;
    if (!(result->signs[id] & ~SIGN_ZERO & (lane == LANE_ABOVE ? grows : ~grows)))
      return GRADE_ZERO;
  }
  return grade_of(term_rounding_cost(result->term, node->format));
}

/* [sum-weighted] The grade of a value whose relative error is at most the sum of w (e^q - 1). */
static struct grade weighted(const struct forward_pass *pass, const double weights[2],
                             struct grade a, struct grade b)
{
  struct grades *grades = pass->grades;
  /* A term that is ideally zero has no weight, yet its computed value may be anything. */
  if (!grade_is_finite(a) || !grade_is_finite(b))
    return GRADE_INFINITE;
  struct grade linear =
      grade_add(grades, grade_scale(grades, a, weights[0]), grade_scale(grades, b, weights[1]));
  if (pass->moved >= 0 || grade_is_zero(linear) || !grade_is_finite(linear))
    return linear;
  double largest = fmax(grade_limit(grades, a), grade_limit(grades, b));
  double inflation = div_up(expm1_up(largest), largest);
  double error = mul_up(grade_limit(grades, linear), inflation);
  return error < 1 && isfinite(largest)
             ? grade_scale(grades, linear, div_up(inflation, add_down(1, -error)))
             : GRADE_INFINITE;
}

/* The grade of a sum's first term, which for a fused one is the product. */
static struct grade first_term(const struct forward_pass *pass, const struct node *node,
                               enum lane lane)
{
  const struct grade *grades = pass->lanes[lane];
  return node->op == OP_FMA ? grade_add(pass->grades, grades[node->a], grades[node->b])
                            : grades[node->a];
}

/* [sum-same-sign] [sum-exact] [sum-termwise], before the rounding. */
static struct grade sum(const struct forward_pass *pass, node_id id, const struct node *node,
                        enum lane lane)
{
  struct grades *grades = pass->grades;
  node_id second = node->op == OP_FMA ? node->c : node->b;
  struct grade a = first_term(pass, node, lane), b = pass->lanes[lane][second];
  bool agree = lane == LANE_TERMWISE || signs_agree(pass->result.term, pass->result.signs, id) ||
               is_zero(pass, second);
  struct grade grade = agree ? grade_max(grades, a, b) : GRADE_INFINITE;
  if (lane == LANE_TERMWISE || (agree && (!pass->result.ranges || a.code == b.code)))
    return grade;
  const double *weights =
      pass->result.ranges ? pass->result.ranges[id].weights : (double[]){ INFINITY, INFINITY };
  if (agree && grade_is_constant(a) && grade_is_constant(b) && grade_is_finite(grade)) {
    /* The weights add up to 1, so only the difference between the grades is weighted. */
    struct grade least = grade_of(fmin(a.code, b.code));
    struct grade rest = weighted(pass, weights, grade_of(add_up(a.code, -least.code)),
                                 grade_of(add_up(b.code, -least.code)));
    return grade_min(grades, grade, grade_add(grades, least, rest));
  }
  if (agree)
    return grade;
  a = grade_max(grades, first_term(pass, node, LANE_ABOVE), first_term(pass, node, LANE_BELOW));
  return weighted(pass, weights, a, either_way(pass, second));
}

/* [libm] The condition numbers, if ranges give any, are the sensitivities. */
static struct grade library(const struct forward_pass *pass, node_id id, const struct node *node)
{
  struct grades *grades = pass->grades;
  struct grade a = either_way(pass, node->a), b = either_way(pass, node->b);
  if (!grade_is_finite(a) || !grade_is_finite(b))
    return has_no_error(pass, id) ? GRADE_ZERO : GRADE_INFINITE;
  if (library_family(node->variant) == FAMILY_COPY_SIGN)
    return a;
  if (library_is_exact(node->variant))
    return (grade_is_zero(a) && grade_is_zero(b)) || has_no_error(pass, id) ? GRADE_ZERO
                                                                            : GRADE_INFINITE;
  const double *weights =
      pass->result.ranges ? pass->result.ranges[id].weights : (double[]){ INFINITY, INFINITY };
  struct grade grade =
      grade_add(grades, grade_scale(grades, a, weights[0]), grade_scale(grades, b, weights[1]));
  if (library_family(node->variant) == FAMILY_NORM)
    grade = grade_min(grades, grade_max(grades, a, b), grade);
  return pass->moved >= 0
             ? grade
             : grade_add(grades, grade, grade_of(forward_library_cost(&pass->result, node)));
}

double forward_library_cost(const struct forward *forward, const struct node *node)
{
  const struct term *term = forward->term;
  double ulps = term_library_ulps(term, node);
  if (forward->ranges) {
    const struct node_range *last = &forward->ranges[node_last_operand(node)];
    ulps = fmin(ulps, library_ulps_within(term->options, node->variant, node->format,
                                          term->rounding, last->low, last->high));
  }
  return precision_of_error_up(mul_up(ulps, 2 * format_unit(node->format, NF_NEAREST)));
}

/* (-o E) [call-contract] The contract is the callee's type. */
static struct grade call(const struct forward_pass *pass, const struct node *node, enum lane lane)
{
  const struct term *term = pass->result.term;
  const struct call *callee = &term->calls.items[node->b];
  struct grades *grades = pass->grades;
  struct grade grade = pass->moved >= 0
                           ? GRADE_ZERO
                           : callee->errors[lane == LANE_TERMWISE ? NF_TERMWISE : NF_FORWARD];
  for (const struct node *argument = term_node(term, node->a); argument->op;
       argument = term_node(term, argument->b)) {
    struct grade error = either_way(pass, argument->a);
    if (grade_at_most(grades, error,
                      grade_of(pass->moved >= 0 ? 0 : callee->input_grades[argument->c])))
      continue;
    if (lane == LANE_TERMWISE || !grade_is_finite(error))
      return GRADE_INFINITE;
    grade =
        grade_add(grades, grade, grade_multiply(grades, callee->sensitivity[argument->c], error));
  }
  return given(pass, node->c, grade);
}

/* (Var) A lone number moves one way, so that its effects on a dividend and a divisor offset. */
static struct grade input(const struct forward_pass *pass, const struct node *node, enum lane lane)
{
  const struct input *input = &pass->result.term->inputs.items[node->a];
  if (pass->moved < 0)
    return grade_of(input->grade);
  return grade_of(input->parameter == pass->moved && (input->object || lane == LANE_ABOVE));
}

static bool adds_zero(const struct forward_pass *pass, const struct node *node)
{
  return op_is_sum(node->op) && (is_zero(pass, node->a) || is_zero(pass, node->b));
}

/* [exact-zero] A zero term leaves the other's grade, whatever its sign. */
static struct grade sum_with_zero(const struct forward_pass *pass, const struct node *node,
                                  enum lane lane)
{
  const struct grade *own = pass->lanes[lane];
  if (node->op != OP_FMA)
    return grade_max(pass->grades, own[node->a], own[node->b]);
  return grade_is_finite(first_term(pass, node, lane)) ? own[node->c] : GRADE_INFINITE;
}

/* A divisor that is too large makes the quotient too small. */
static struct grade divisor(const struct forward_pass *pass, node_id id, enum lane lane)
{
  if (lane == LANE_TERMWISE)
    return either_way(pass, id);
  return pass->lanes[lane == LANE_ABOVE ? LANE_BELOW : LANE_ABOVE][id];
}

static struct grade before_rounding(const struct forward_pass *pass, node_id id,
                                    const struct node *node, enum lane lane)
{
  struct grades *grades = pass->grades;
  const struct grade *of = pass->lanes[lane];
  const node_id a = node->a, b = node->b, c = node->c;
  bool termwise = lane == LANE_TERMWISE;
  switch ((enum op)node->op) {
  /* (Unit), (Const) and (Var), each lifted by (Ret). */
  case OP_NONE:
  case OP_CONSTANT: return GRADE_ZERO;
  case OP_INTEGER: return given(pass, b, GRADE_ZERO);
  case OP_INPUT: return input(pass, node, lane);

  /* add : num & num -o num */
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_FMA:
    return adds_zero(pass, node) ? sum_with_zero(pass, node, lane) : sum(pass, id, node, lane);

  /* mul, div : num (x) num -o num [product] */
  case OP_MULTIPLY: return grade_add(grades, of[a], of[b]);
  case OP_DIVIDE: return grade_add(grades, of[a], divisor(pass, b, lane));

  /* sqrt : !0.5 num -o num [root] */
  case OP_SQRT: return termwise ? GRADE_INFINITE : grade_scale(grades, of[a], 0.5);

  /* num -o num */
  case OP_CONVERT:
  case OP_COPY:
  case OP_NEGATE:
  case OP_ABS:
  case OP_REFINE: return of[a];

  /* num & num -o num [extremum] */
  case OP_MIN:
  case OP_MAX:
    return termwise && (node->flags & NODE_FROM_BRANCH) ? GRADE_INFINITE
                                                        : grade_max(grades, of[a], of[b]);

  /* !s num (x) !t num -o M[q] num, and so on for more operands. */
  case OP_LIBRARY: return termwise ? GRADE_INFINITE : library(pass, id, node);
  case OP_CALL: return call(pass, node, lane);
  case OP_ARGUMENT:
    return GRADE_ZERO; /* No value: the call reads its operand's grade. */

  /* (+ E), with (MSub) to give both arms one grade. */
  case OP_SELECT:
    if (outcome(pass, c) >= 0)
      return of[outcome(pass, c) ? a : b];
    /* fall through */
  case OP_ANY: return is_exact(pass, c) ? grade_max(grades, of[a], of[b]) : GRADE_INFINITE;
  case OP_DEPEND: return given(pass, b, of[a]);

  /* !inf num -o unit + unit */
  case OPS_COMPARISON: return stable_if(pass, id, compares_alike(pass, node));
  case OP_INTEGER_TEST: return stable_if(pass, id, is_exact(pass, b));
  case OPS_LOGIC:
  case OPS_STABILITY: return stable_if(pass, id, is_exact(pass, a) && is_exact(pass, b));

  /* No rule. A carry gets its grade by induction: induction.c. */
  case OP_OPAQUE:
  case OP_LOOP:
  case OP_CARRY: break;
  }
  return GRADE_INFINITE;
}

static bool scales(const struct forward_pass *pass, const struct node *node)
{
  return node->op == OP_MULTIPLY &&
         (pass->presence[node->a] == IS_POWER_OF_TWO || pass->presence[node->b] == IS_POWER_OF_TWO);
}

/* [exact-zero] [exact-scaling] In a loop's first iteration a value can be zero that later is not.
 */
static enum presence presence_of(const struct forward_pass *pass, node_id id,
                                 const struct node *node)
{
  const uint8_t *presence = pass->presence;
  if (node->op == OP_NONE)
    return IS_ABSENT;
  if (pass->result.signs[id] == SIGN_ZERO)
    return IS_ZERO;
  switch ((enum op)node->op) {
  case OP_MULTIPLY: return is_zero(pass, node->a) || is_zero(pass, node->b) ? IS_ZERO : IS_PRESENT;
  case OP_ADD:
  case OP_SUBTRACT: return is_zero(pass, node->a) && is_zero(pass, node->b) ? IS_ZERO : IS_PRESENT;
  case OP_FMA: return adds_zero(pass, node) && is_zero(pass, node->c) ? IS_ZERO : IS_PRESENT;
  case OP_SELECT:
  case OP_ANY: return presence_of_either(presence[node->a], presence[node->b]);
  case OP_CONSTANT:
    return nf_real_is_power_of_two(pass->result.term->constants.items[node->a]) ? IS_POWER_OF_TWO
                                                                                : IS_PRESENT;
  case OP_DIVIDE:
  case OP_SQRT:
  case OP_CONVERT:
  case OP_COPY:
  case OP_NEGATE:
  case OP_ABS:
  case OP_REFINE: return is_zero(pass, node->a) ? IS_ZERO : IS_PRESENT;
  case OP_NONE:
  case OP_INPUT:
  case OP_INTEGER:
  case OP_OPAQUE:
  case OP_MIN:
  case OP_MAX:
  case OP_LIBRARY:
  case OPS_CALL:
  case OP_DEPEND:
  case OP_LOOP:
  case OP_CARRY:
  case OP_INTEGER_TEST:
  case OPS_INNER_TEST: break;
  }
  return IS_PRESENT;
}

void forward_visit(struct forward_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->result.term, id);
  if (node->op == OP_CARRY)
    return;
  enum presence presence = presence_of(pass, id, node);
  bool rounds = node_rounds(node) && !adds_zero(pass, node) && !scales(pass, node), finite = true;
  if (presence == IS_ZERO && (node->flags & (NODE_MAYBE_NAN | NODE_MAYBE_INFINITE)))
    presence = IS_PRESENT;
  for (unsigned i = 0; i < pass->active_count; i++) {
    enum lane lane = pass->active[i];
    struct grade grade = before_rounding(pass, id, node, lane);
    if (presence == IS_ZERO && grade_is_finite(grade))
      grade = GRADE_ZERO;
    else if (rounds)
      grade = grade_add(pass->grades, grade, rounding(pass, id, node, lane));
    if (lane != LANE_TERMWISE) {
      finite &= grade_is_finite(grade);
    } else if (finite) {
      /* [termwise-of-forward] M is at least the ideal value's magnitude. */
      struct grade forward = either_way(pass, id);
      if (!grade_is_finite(grade) ||
          (grade_is_constant(grade) && grade_is_constant(forward) && forward.code < grade.code))
        grade = forward;
    }
    pass->lanes[lane][id] = grade;
  }
  pass->presence[id] = finite ? presence : IS_PRESENT;
}
