/* Random terms, run by MPFR in both semantics beside what the range analysis says of every node.
   The computed run takes every liberty that the flags allow: it rounds in any admitted direction,
   fuses or not at each sum, and keeps excess precision or not at each use.
   An argument sets the number of terms. */
#include "analysis/bisect/bisect.h"
#include "analysis/term/build.h"
#include "analysis/term/verify.h"
#include "testsuite/unit/check.h"
#include "testsuite/unit/draws.h"
#include <mpfr.h>

enum { DEFAULT_TERMS = 400, POINTS = 30, MAX_NODES = 200, IDEAL_BITS = 2400, EFFORT = 40 };

struct maker {
  struct term *term;
  enum nf_format format;
  node_id pool[MAX_NODES];
  unsigned count;
};

static double draw_end(enum nf_format format)
{
  static const double round_numbers[] = { 0, 1, 2, 0.5, 3, 10 };
  double size = round_numbers[random_below(6)];
  if (random_below(2))
    size = ldexp(1 + random_below(1024), (int)random_below(6) - 12);
  if (random_below(20) == 0)
    size = ldexp(size, format == NF_HALF ? -11 : (format == NF_SINGLE ? -70 : -530));
  return random_below(3) ? size : -size;
}

static node_id pick(const struct maker *maker)
{
  unsigned recent = maker->count < 3 || random_below(2) ? maker->count : 3;
  return maker->pool[maker->count - 1 - random_below(recent)];
}

static node_id make_input(struct maker *maker)
{
  double a = draw_end(maker->format), b = draw_end(maker->format);
  struct input input = { .low = fmin(a, b), .high = fmax(a, b), .base = "x" };
  input.high = random_below(16) ? input.high : INFINITY;
  input.grade = random_below(12) ? 0 : 4 * format_unit(maker->format, NF_NEAREST);
  return term_input(maker->term, input, maker->format, 0);
}

static node_id make_constant(struct maker *maker)
{
  double value = maker->format == NF_HALF ? 1 + random_below(2000) : (float)random_between(1, 2);
  value = ldexp(value, (int)random_below(4) - (maker->format == NF_HALF ? 11 : 2));
  if (random_below(2))
    value = (double)random_below(5) - 1;
  return term_constant(maker->term, nf_real_from_double(value), maker->format);
}

static node_id operate(struct maker *maker, enum op op, node_id a, node_id b)
{
  bool unary = op == OP_SQRT || op == OP_NEGATE || op == OP_ABS;
  return term_arithmetic(maker->term, op, maker->format, a, unary ? 0 : b,
                         op == OP_FMA ? pick(maker) : 0, 0);
}

static node_id refine(struct maker *maker, node_id a, enum relation relation, node_id b)
{
  return term_append(maker->term,
                     (struct node){ OP_REFINE, maker->format, 0, relation, a, b, 0, 0 });
}

static node_id make_arm(struct maker *maker, node_id p, enum relation relation, node_id q,
                        node_id shared)
{
  node_id arm = refine(maker, p, relation, q);
  for (unsigned steps = random_below(3); steps > 0; steps--) {
    node_id other = random_below(3) ? (random_below(2) ? shared : q) : arm;
    arm = operate(maker, OP_ADD + random_below(5), arm, other);
  }
  return random_below(5) ? arm : shared;
}

static node_id make_branch(struct maker *maker)
{
  static const enum relation holds[] = { IS_LESS, IS_LESS_EQUAL, IS_EQUAL };
  static const enum relation fails[] = { IS_GREATER_EQUAL, IS_GREATER, IS_UNEQUAL };
  unsigned kind = random_below(3);
  node_id p = pick(maker), q = random_below(2) ? pick(maker) : make_constant(maker);
  node_id test = term_compare(maker->term, OP_LESS + kind, p, q, 0), shared = pick(maker);
  node_id a = make_arm(maker, p, holds[kind], q, shared), b = pick(maker);
  if (random_below(4))
    b = make_arm(maker, p, fails[kind], q, shared);
  else
    test = term_logic(maker->term, OP_AND, test, term_compare(maker->term, OP_LESS, b, shared, 0));
  return term_append(maker->term, (struct node){ OP_SELECT, maker->format, 0, 0, a, b, test, 0 });
}

static node_id make_node(struct maker *maker)
{
  static const enum op ops[] = { OP_ADD,      OP_ADD,      OP_SUBTRACT, OP_SUBTRACT, OP_MULTIPLY,
                                 OP_MULTIPLY, OP_MULTIPLY, OP_DIVIDE,   OP_SQRT,     OP_FMA,
                                 OP_NEGATE,   OP_ABS,      OP_MIN,      OP_MAX };
  unsigned kind = random_below(20);
  if (kind < 14)
    return operate(maker, ops[kind], pick(maker), pick(maker));
  if (kind < 15)
    return make_constant(maker);
  if (kind < 17)
    return make_branch(maker);
  if (kind < 18) {
    enum nf_format other = random_below(NF_FORMAT_COUNT);
    node_id away = term_arithmetic(maker->term, OP_CONVERT, other, pick(maker), 0, 0, 0);
    away = term_arithmetic(maker->term, OP_MULTIPLY, other, away, away, 0, 0);
    return term_arithmetic(maker->term, OP_CONVERT, maker->format, away, 0, 0, 0);
  }
  enum library_function function = random_below(LIB_COUNT);
  node_id a = pick(maker), b = library_arity(function) == 2 ? pick(maker) : 0;
  return term_append(maker->term,
                     (struct node){ OP_LIBRARY, maker->format, 0, function, a, b, 0, 0 });
}

static node_id make_term(struct term *term)
{
  struct maker maker = {
    term, random_below(2) ? random_below(NF_FORMAT_COUNT) : NF_HALF, { 0 }, 0
  };
  term->rounding = random_below(2) ? NF_NEAREST : random_below(NF_ANY_ROUNDING + 1);
  term->arithmetic.may_fuse = random_below(4) == 0;
  term->arithmetic.excess_precision = random_below(6) == 0;
  for (unsigned inputs = 1 + random_below(3); inputs > 0; inputs--)
    maker.pool[maker.count++] = make_input(&maker);
  for (unsigned nodes = 2 + random_below(10); nodes > 0; nodes--) {
    node_id node = make_node(&maker);
    maker.pool[maker.count++] = node;
  }
  node_id result = maker.pool[maker.count - 1];
  PUSH(term->arena, term->results, (struct result){ result, -1, maker.format });
  return result;
}

/* One run. A NaN is a node that it does not define, and a test is 0 or 1. */
struct run {
  const struct term *term;
  bool ideal;
  mpfr_t values[MAX_NODES], unrounded[MAX_NODES], operands[3];
  bool raised[MAX_NODES]; /* Underflow, here or in what it uses. */
};

static mpfr_rnd_t draw_direction(enum nf_rounding rounding)
{
  static const mpfr_rnd_t modes[] = { MPFR_RNDN, MPFR_RNDU, MPFR_RNDD, MPFR_RNDZ };
  return modes[rounding == NF_ANY_ROUNDING ? random_below(4) : rounding];
}

/* Returns whether it underflows. An overflow leaves a NaN. */
static bool round_to(mpfr_t x, enum nf_format format, mpfr_rnd_t mode)
{
  if (!mpfr_regular_p(x))
    return false;
  long least = 2 - format_emax(format), exponent = mpfr_get_exp(x);
  long gap = (exponent > least ? exponent : least) - format_precision(format);
  mpfr_mul_2si(x, x, -gap, MPFR_RNDN);
  bool inexact = mpfr_rint(x, x, mode) != 0;
  mpfr_mul_2si(x, x, gap, MPFR_RNDN);
  if (exponent > format_emax(format))
    mpfr_set_nan(x);
  return inexact && exponent < least;
}

static int by_library(mpfr_t to, enum library_function function, mpfr_t a, mpfr_t b)
{
  static int (*const unary[LIB_COUNT])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {
    [LIB_EXP] = mpfr_exp,          [LIB_EXP2] = mpfr_exp2,      [LIB_EXPM1] = mpfr_expm1,
    [LIB_LOG] = mpfr_log,          [LIB_LOG2] = mpfr_log2,      [LIB_LOG10] = mpfr_log10,
    [LIB_LOG1P] = mpfr_log1p,      [LIB_CBRT] = mpfr_cbrt,      [LIB_SIN] = mpfr_sin,
    [LIB_COS] = mpfr_cos,          [LIB_TAN] = mpfr_tan,        [LIB_ASIN] = mpfr_asin,
    [LIB_ACOS] = mpfr_acos,        [LIB_ATAN] = mpfr_atan,      [LIB_SINH] = mpfr_sinh,
    [LIB_COSH] = mpfr_cosh,        [LIB_TANH] = mpfr_tanh,      [LIB_ERF] = mpfr_erf,
    [LIB_FLOOR] = mpfr_rint_floor, [LIB_CEIL] = mpfr_rint_ceil, [LIB_TRUNC] = mpfr_rint_trunc,
    [LIB_ROUND] = mpfr_rint_round, [LIB_RINT] = mpfr_rint,      [LIB_NEARBYINT] = mpfr_rint,
    [LIB_ROUNDEVEN] = mpfr_rint,
  };
  static int (*const binary[LIB_COUNT])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t) = {
    [LIB_POW] = mpfr_pow,   [LIB_HYPOT] = mpfr_hypot,         [LIB_ATAN2] = mpfr_atan2,
    [LIB_FMOD] = mpfr_fmod, [LIB_REMAINDER] = mpfr_remainder, [LIB_COPYSIGN] = mpfr_copysign
  };
  /* Such a point is skipped: huge arguments are slow, and mpfr_erf may abort on a long one. */
  if (mpfr_cmpabs_ui(a, 300) > 0 || (binary[function] && mpfr_cmpabs_ui(b, 300) > 0) ||
      (function == LIB_ERF && mpfr_min_prec(a) > 500))
    mpfr_set_erangeflag();
  else if (unary[function])
    return unary[function](to, a, MPFR_RNDN);
  else
    return binary[function](to, a, b, MPFR_RNDN);
  return 0;
}

static bool is_related(enum relation relation, int order)
{
  const bool holds[] = { order<0, order <= 0, order == 0, order != 0, order >= 0, order> 0 };
  return holds[relation];
}

static void compute(mpfr_t to, const struct node *node, mpfr_t *x)
{
  switch (node->op) {
  case OP_ADD: mpfr_add(to, x[0], x[1], MPFR_RNDN); break;
  case OP_SUBTRACT: mpfr_sub(to, x[0], x[1], MPFR_RNDN); break;
  case OP_MULTIPLY: mpfr_mul(to, x[0], x[1], MPFR_RNDN); break;
  case OP_DIVIDE: mpfr_div(to, x[0], x[1], MPFR_RNDN); break;
  case OP_SQRT: mpfr_sqrt(to, x[0], MPFR_RNDN); break;
  case OP_FMA: mpfr_fma(to, x[0], x[1], x[2], MPFR_RNDN); break;
  case OP_NEGATE: mpfr_neg(to, x[0], MPFR_RNDN); break;
  case OP_ABS: mpfr_abs(to, x[0], MPFR_RNDN); break;
  case OP_MIN: mpfr_min(to, x[0], x[1], MPFR_RNDN); break;
  case OP_MAX: mpfr_max(to, x[0], x[1], MPFR_RNDN); break;
  case OP_LIBRARY: by_library(to, node->variant, x[0], x[1]); break;
  case OP_TRUE: mpfr_set_ui(to, 1, MPFR_RNDN); break;
  case OP_LESS: mpfr_set_si(to, mpfr_less_p(x[0], x[1]), MPFR_RNDN); break;
  case OP_LESS_EQUAL: mpfr_set_si(to, mpfr_lessequal_p(x[0], x[1]), MPFR_RNDN); break;
  case OP_EQUAL: mpfr_set_si(to, mpfr_equal_p(x[0], x[1]), MPFR_RNDN); break;
  case OP_NOT: mpfr_set_si(to, mpfr_zero_p(x[0]), MPFR_RNDN); break;
  default: mpfr_set(to, x[0], MPFR_RNDN); break;
  }
  if (mpfr_zero_p(to))
    mpfr_set_zero(to, 1);
}

static void pass_on(struct run *run, node_id id, node_id from, node_id test)
{
  mpfr_set(run->values[id], run->values[from], MPFR_RNDN);
  mpfr_set(run->unrounded[id], run->unrounded[from], MPFR_RNDN);
  run->raised[id] = run->raised[from] || run->raised[test];
}

/* Returns whether the node only passes a value on. */
static bool run_choice(struct run *run, node_id id)
{
  const struct node *node = term_node(run->term, id);
  if (node->op == OP_SELECT || node->op == OP_AND) {
    node_id test = node->op == OP_AND ? node->a : node->c;
    node_id arms[2] = { node->op == OP_AND ? test : node->b,
                        node->op == OP_AND ? node->b : node->a };
    pass_on(run, id, mpfr_nan_p(run->values[test]) ? test : arms[!mpfr_zero_p(run->values[test])],
            test);
  } else if (node->op == OP_REFINE) {
    pass_on(run, id, mpfr_nan_p(run->values[node->b]) ? node->b : node->a, node->b);
    if (!mpfr_nan_p(run->values[id]) &&
        !is_related(node->variant, mpfr_cmp(run->values[id], run->values[node->b]))) {
      mpfr_set_nan(run->values[id]);
      mpfr_set_nan(run->unrounded[id]);
    }
  }
  return node->op == OP_SELECT || node->op == OP_AND || node->op == OP_REFINE;
}

static bool may_see_unrounded(const struct run *run, const struct node *node)
{
  if (run->ideal || op_is_test(node->op))
    return false;
  return run->term->arithmetic.excess_precision
             ? (op_kind(node->op) == KIND_LEAF || op_is_arithmetic(node->op)) &&
                   !(node->flags & NODE_EXACT)
             : node->op == OP_ADD || node->op == OP_SUBTRACT;
}

static void run_operation(struct run *run, node_id id)
{
  const struct term *term = run->term;
  const struct node *node = term_node(term, id);
  node_id operands[3];
  bool defined = true;
  run->raised[id] = false;
  for (unsigned i = node_operands(node, operands); i-- > 0;) {
    bool early = may_see_unrounded(run, node) && random_below(2);
    mpfr_set(run->operands[i], (early ? run->unrounded : run->values)[operands[i]], MPFR_RNDN);
    defined &= !mpfr_nan_p(run->values[operands[i]]);
    run->raised[id] |= run->raised[operands[i]];
  }
  mpfr_ptr value = run->values[id];
  mpfr_set_nan(value);
  if (defined)
    compute(value, node, run->operands);
  if (mpfr_inf_p(value))
    mpfr_set_nan(value);

  mpfr_rnd_t mode = draw_direction(term->rounding);
  bool rounds = !run->ideal && !op_is_test(node->op) && node->op != OP_LIBRARY;
  bool excess = term->arithmetic.excess_precision && node->format < NF_EXTENDED;
  if (rounds && excess)
    round_to(value, NF_EXTENDED, mode);
  mpfr_set(run->unrounded[id], value, MPFR_RNDN);
  if (!run->ideal && node->op == OP_LIBRARY)
    mode = random_below(2) ? MPFR_RNDU : MPFR_RNDD;
  if (!run->ideal && !op_is_test(node->op))
    run->raised[id] |= round_to(value, node->format, mode);
  bool fusible =
      node->op == OP_MULTIPLY && term->arithmetic.may_fuse && !term->arithmetic.excess_precision;
  if (!(rounds && (excess || fusible)) || mpfr_nan_p(value))
    mpfr_set(run->unrounded[id], value, MPFR_RNDN);
}

static void run_term(struct run *run)
{
  for (node_id id = 1; id < run->term->nodes.count; id++) {
    const struct node *node = term_node(run->term, id);
    if (node->op == OP_CONSTANT)
      mpfr_set_d(run->values[id], nf_real_up(run->term->constants.items[node->a]) + 0.0, MPFR_RNDN);
    if (node->op == OP_CONSTANT || node->op == OP_INPUT) {
      mpfr_set(run->unrounded[id], run->values[id], MPFR_RNDN);
      run->raised[id] = false;
    } else if (!run_choice(run, id)) {
      run_operation(run, id);
    }
  }
}

static void draw_inputs(struct run *ideal, struct run *computed)
{
  for (size_t i = 0; i < ideal->term->inputs.count; i++) {
    const struct input *input = &ideal->term->inputs.items[i];
    enum nf_format format = term_node(ideal->term, input->node)->format;
    mpfr_ptr x = computed->values[input->node], wanted = ideal->values[input->node];
    double high = fmin(input->high, 50), near = random_between(input->low, high);
    unsigned kind = random_below(8);
    near = kind == 0 ? input->low : (kind == 1 ? high : (kind == 2 ? rint(near) : near));
    near = kind == 3 ? ldexp(near, -(int)random_below(format == NF_HALF ? 16 : 140)) : near;
    mpfr_set_d(x, near, MPFR_RNDN);
    if (kind > 1)
      mpfr_add_d(x, x, near * random_between(-4, 4) * format_unit(format, NF_NEAREST), MPFR_RNDN);
    round_to(x, format, MPFR_RNDN);
    if (mpfr_cmp_d(x, input->low) < 0 || mpfr_cmp_d(x, high) > 0 || mpfr_zero_p(x))
      mpfr_set_d(x, mpfr_zero_p(x) && input->low <= 0 && high >= 0 ? 0 : input->low + 0.0,
                 MPFR_RNDN);
    mpfr_mul_d(wanted, x, random_between(-0.99, 0.99) * input->grade, MPFR_RNDN);
    mpfr_add(wanted, wanted, x, MPFR_RNDN);
    if (mpfr_cmp_d(wanted, input->low) < 0 || mpfr_cmp_d(wanted, high) > 0)
      mpfr_set(wanted, x, MPFR_RNDN);
  }
}

/* The ideal run is itself rounded, to IDEAL_BITS, so it may step over a limit by a hair. */
static bool lies_in(mpfr_t x, double low, double high)
{
  MPFR_DECL_INIT(near, 1500);
  mpfr_set(near, x, MPFR_RNDN);
  bool negligible = mpfr_regular_p(x) && mpfr_get_exp(x) < -2200 && low <= 0 && high >= 0;
  return mpfr_nan_p(x) || negligible || (mpfr_cmp_d(near, low) >= 0 && mpfr_cmp_d(near, high) <= 0);
}

static bool is_within(mpfr_t computed, mpfr_t ideal, double error)
{
  MPFR_DECL_INIT(difference, IDEAL_BITS);
  mpfr_sub(difference, computed, ideal, MPFR_RNDN);
  return lies_in(difference, -error, error);
}

static bool has_grade(mpfr_t computed, mpfr_t ideal, double grade)
{
  MPFR_DECL_INIT(ratio, 300);
  if (isinf(grade) || is_within(computed, ideal, 0))
    return true;
  mpfr_div(ratio, computed, ideal, MPFR_RNDN);
  mpfr_log(ratio, ratio, MPFR_RNDN);
  return !mpfr_nan_p(ratio) && lies_in(ratio, -grade, grade);
}

static bool weights_hold(struct run *ideal, const struct node *node, node_id id,
                         const double weights[2])
{
  MPFR_DECL_INIT(share, 60);
  for (int i = 0; i < 2 && mpfr_regular_p(ideal->values[id]); i++) {
    mpfr_div(share, ideal->values[i ? node->b : node->a], ideal->values[id], MPFR_RNDZ);
    if (fabs(mpfr_get_d(share, MPFR_RNDZ)) > weights[i])
      return false;
  }
  return true;
}

static bool check_node(struct run *ideal, struct run *computed, const struct node_range *range,
                       node_id id)
{
  const struct node *node = term_node(ideal->term, id);
  mpfr_ptr x = ideal->values[id], y = computed->values[id];
  bool holds = CHECK(is_within(y, x, range->error));
  if (op_is_test(node->op))
    return holds & CHECK(lies_in(x, !range->can_fail, range->can_hold)) &
           CHECK(lies_in(y, !range->can_fail, range->can_hold));
  if (node->op == OP_ADD || node->op == OP_SUBTRACT)
    holds &= CHECK(weights_hold(ideal, node, id, range->weights));
  return holds & CHECK(lies_in(x, range->low, range->high)) &
         CHECK(lies_in(y, range->low, range->high)) &
         CHECK(is_within(computed->unrounded[id], x, range->error));
}

struct claims {
  const struct node_range *ranges;
  node_id result;
  double absolute, grade, grade_with_underflow, low, high;
  bool within, may_underflow;
};

static struct claims analyse(const struct term *term, node_id result)
{
  term_assert_valid(term);
  struct claims claims = { .ranges = ranges_infer(term), .result = result };
  double goal = random_below(2) ? 0 : DBL_MIN;
  claims.absolute = bisect_absolute(term, claims.ranges, &result, 1, goal).bound;
  claims.grade = bisect_relative(term, claims.ranges, &result, 1, goal).bound;
  claims.grade_with_underflow =
      bisect_relative_with_underflow(term, claims.ranges, &result, 1, goal).bound;
  claims.within = bisect_within(term, claims.ranges, result, -1, 1, &claims.low, &claims.high);
  claims.may_underflow = ranges_find_hazard(term, true).node != 0;
  return claims;
}

static bool check_result(struct run *ideal, struct run *computed, const struct claims *claims)
{
  mpfr_ptr x = ideal->values[claims->result], y = computed->values[claims->result];
  bool underflows = computed->raised[claims->result];
  if (mpfr_nan_p(y))
    return true;
  if (mpfr_nan_p(x))
    return CHECK(isinf(claims->absolute)) & CHECK(!claims->within);
  return CHECK(is_within(y, x, claims->absolute)) &
         CHECK(underflows || has_grade(y, x, claims->grade)) &
         CHECK(has_grade(y, x, claims->grade_with_underflow)) &
         CHECK(lies_in(x, claims->low, claims->high) && lies_in(y, claims->low, claims->high)) &
         CHECK(!underflows || claims->may_underflow);
}

static void show(struct run *ideal, struct run *computed, const struct claims *claims)
{
  const struct term *term = ideal->term;
  fprintf(stderr, "rounding %d, fusing %d, excess %d: result %u, absolute %g, grades %g and %g\n",
          term->rounding, term->arithmetic.may_fuse, term->arithmetic.excess_precision,
          claims->result, claims->absolute, claims->grade, claims->grade_with_underflow);
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    const struct node_range *range = &claims->ranges[id];
    mpfr_fprintf(stderr, "  %u: op %d.%d %s(%u, %u, %u) in [%a, %a] +- %g: %.15Ra for %.15Ra\n", id,
                 node->op, node->variant, format_name(node->format), node->a, node->b, node->c,
                 range->low, range->high, range->error, computed->values[id], ideal->values[id]);
  }
}

/* Returns whether it got a finite absolute bound. */
static bool test_term(struct run *ideal, struct run *computed)
{
  struct arena arena = { 0 }, scratch = { 0 };
  struct symbols symbols = { .arena = &arena, .scratch = &scratch };
  const struct nf_options options = { .effort = EFFORT };
  struct term *term = term_new(&arena, &symbols, &options);
  struct claims claims = analyse(term, make_term(term));
  ideal->term = computed->term = term;
  bool holds = true;
  for (int point = 0; point < POINTS && holds; point++) {
    mpfr_clear_flags();
    draw_inputs(ideal, computed);
    run_term(ideal);
    run_term(computed);
    if (mpfr_erangeflag_p())
      continue;
    for (node_id id = 1; id < term->nodes.count && holds; id++)
      holds = check_node(ideal, computed, &claims.ranges[id], id);
    holds = holds && check_result(ideal, computed, &claims);
  }
  if (!holds)
    show(ideal, computed, &claims);
  arena_free(&arena);
  arena_free(&scratch);
  return isfinite(claims.absolute);
}

static void for_each_number(struct run *run, bool clear)
{
  for (int i = 0; i < 2 * MAX_NODES + 3; i++) {
    mpfr_ptr x = i < 3 ? run->operands[i] : (i % 2 ? run->values : run->unrounded)[(i - 3) / 2];
    if (clear)
      mpfr_clear(x);
    else
      mpfr_init2(x, IDEAL_BITS);
  }
}

int main(int count, char **arguments)
{
  struct run ideal = { .ideal = true }, computed = { .ideal = false };
  for_each_number(&ideal, false);
  for_each_number(&computed, false);
  long terms = count > 1 ? strtol(arguments[1], NULL, 10) : DEFAULT_TERMS, bounded = 0;
  for (long i = 0; i < terms && checks_failed < 10; i++)
    bounded += test_term(&ideal, &computed);
  CHECK(bounded > terms / 2);
  for_each_number(&ideal, true);
  for_each_number(&computed, true);
  mpfr_free_cache();
  return check_status();
}
