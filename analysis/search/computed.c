/* The computed semantics: a span that holds the value under every evaluation that the compiler and
   the library may choose. Without fusing, excess precision or libm it is a point. */
#include "analysis/search/host.h"
#include "analysis/search/run.h"

/* These bits hold a number of any format; a call of the host costs this many steps. */
enum { ANY_FORMAT_BITS = 128, HOST_COST = 6 };

/* The values that one step may have, as they are gathered. */
struct choices {
  struct point_run *run;
  enum nf_format format;
  struct span *span;
  bool is_started, is_broken;
};

static bool is_kept_wide(const struct point_run *run, enum nf_format format)
{
  return run->program->term->arithmetic.excess_precision && format < NF_EXTENDED;
}

/* Gives a number that was rounded to a format's precision that format's range too. Tininess is
   judged before rounding, which raises underflow in every case in which some processor does. */
static void fit_range(struct point_run *run, mpfr_ptr number, int ternary, enum nf_format format)
{
  mpfr_exp_t emax = format_emax(format), least_normal = 2 - emax;
  bool is_regular = mpfr_regular_p(number);
  if (is_regular && mpfr_get_exp(number) > least_normal && mpfr_get_exp(number) <= emax + 1)
    return;
  bool is_tiny = mpfr_zero_p(number) || (is_regular && mpfr_get_exp(number) < least_normal);
  if (is_regular && mpfr_get_exp(number) == least_normal)
    is_tiny = mpfr_min_prec(number) == 1 && ternary * mpfr_sgn(number) > 0;
  if (is_regular) {
    if (mpfr_get_exp(number) > emax + 1)
      run->raised |= RAISED_OTHER;
    mpfr_exp_t old_emin = mpfr_get_emin(), old_emax = mpfr_get_emax();
    mpfr_set_emin(least_normal + 1 - format_precision(format));
    mpfr_set_emax(emax + 1);
    ternary = mpfr_subnormalize(number, mpfr_check_range(number, ternary, run->mode), run->mode);
    mpfr_set_emin(old_emin);
    mpfr_set_emax(old_emax);
  }
  if (is_tiny && ternary)
    run->raised |= RAISED_UNDERFLOW;
  if (is_tiny && is_regular && run->program->term->arithmetic.flushes_subnormals)
    run->is_doubtful = true;
  if (!mpfr_number_p(number))
    run->raised |= RAISED_OTHER;
}

static mpfr_ptr round_number(struct point_run *run, mpfr_srcptr number, enum nf_format format)
{
  mpfr_ptr result = run->rounded[format];
  fit_range(run, result, mpfr_set(result, number, run->mode), format);
  return result;
}

static void allow(struct choices *choices, mpfr_srcptr number)
{
  choices->is_broken |= !span_include(choices->span, number, !choices->is_started);
  choices->is_started = true;
}

/* [search-excess] The x87 rounds to its own format, and perhaps again when it spills. */
static void allow_rounded(struct choices *choices, const struct operation *operation,
                          const mpfr_srcptr *at)
{
  struct point_run *run = choices->run;
  bool is_wide = is_kept_wide(run, choices->format);
  enum nf_format format = is_wide ? NF_EXTENDED : choices->format;
  mpfr_ptr result = run->rounded[format];
  fit_range(run, result, operation_apply(operation, result, at, run->mode), format);
  allow(choices, result);
  if (is_wide)
    allow(choices, round_number(run, result, choices->format));
  run->work->spent += operation_cost(operation, format_precision(format)) + 2U * is_wide;
}

/* The numbers within so many ulps of one. */
static void allow_around(struct choices *choices, mpfr_srcptr number, double ulps)
{
  struct point_run *run = choices->run;
  if (!mpfr_number_p(number))
    return;
  mpfr_exp_t least = 2 - format_emax(choices->format);
  mpfr_exp_t exponent =
      mpfr_zero_p(number) || mpfr_get_exp(number) < least ? least : mpfr_get_exp(number);
  MPFR_DECL_INIT(reach, DBL_MANT_DIG);
  MPFR_DECL_INIT(centre, ANY_FORMAT_BITS);
  mpfr_set(centre, number, MPFR_RNDN);
  mpfr_set_d(reach, ceil(ulps), MPFR_RNDN);
  mpfr_mul_2si(reach, reach, exponent - format_precision(choices->format), MPFR_RNDN);
  mpfr_ptr end = run->rounded[choices->format];
  mpfr_sub(end, centre, reach, MPFR_RNDD);
  allow(choices, end);
  mpfr_add(end, centre, reach, MPFR_RNDU);
  allow(choices, end);
}

/* [search-library] The correctly rounded result, and the host's. Where the host cannot answer, any
   result within the assumed error; that also covers arguments between the corners. */
static void allow_library(struct choices *choices, const struct operation *operation,
                          const mpfr_srcptr *corner, bool is_sharp)
{
  struct point_run *run = choices->run;
  enum nf_format format = choices->format;
  /* An argument loses its excess precision as it is passed. */
  MPFR_DECL_INIT(first, ANY_FORMAT_BITS);
  MPFR_DECL_INIT(second, ANY_FORMAT_BITS);
  mpfr_set(first, round_number(run, corner[0], format), MPFR_RNDN);
  mpfr_set(second, round_number(run, corner[1], format), MPFR_RNDN);
  const mpfr_srcptr at[3] = { first, second, first };
  const struct span *last = operation->operands[operation->arity - 1];
  mpfr_ptr result = run->rounded[format];
  fit_range(run, result, operation_apply(operation, result, at, run->mode), format);
  allow(choices, result);
  if (is_sharp && host_library(operation, format, at, result))
    allow(choices, result);
  else
    allow_around(choices, result,
                 library_ulps_within(run->program->term->options, operation->function, format,
                                     run->point->rounding, mpfr_get_d(last->low, MPFR_RNDD),
                                     mpfr_get_d(span_high(last), MPFR_RNDU)));
  run->work->spent += operation_cost(operation, format_precision(format)) + HOST_COST;
}

static void allow_operation(struct choices *choices, const struct operation *operation)
{
  struct corners corners;
  if (!operation_corners(operation, &corners)) {
    choices->is_broken = true;
    return;
  }
  for (unsigned i = 0; i < corners.count; i++)
    if (operation->op == OP_LIBRARY && !library_is_exact(operation->function))
      allow_library(choices, operation, corners.at[i], corners.count == 1);
    else
      allow_rounded(choices, operation, corners.at[i]);
}

/* [search-fused] Either term of a sum may arrive as an unrounded product, but not both. */
static void allow_fused(struct choices *choices, const struct step *step,
                        const struct operation *sum)
{
  for (unsigned i = 0; i < 2; i++) {
    struct operation fused = *sum;
    fused.operands[i] = choices->run->states[step->operands[i]].unrounded;
    if (fused.operands[i])
      allow_operation(choices, &fused);
  }
}

/* False if the product cannot be kept, so that a fused sum of it would be missed. */
static bool keep_unrounded(struct point_run *run, const struct step *step,
                           struct operation operation, struct step_state *state)
{
  if (!term_may_fuse(run->program->term, step->source))
    return true;
  if (step->op == OP_NEGATE || step->op == OP_ABS || step->op == OP_CONVERT)
    operation.operands[0] = run->states[step->operands[0]].unrounded;
  else if (step->op == OP_MIN || step->op == OP_MAX)
    return true;
  if (!operation.operands[0])
    return true;
  if (!state->own_unrounded)
    state->own_unrounded = span_new(run->program->arena, mpfr_get_prec(run->scratch));
  state->unrounded = state->own_unrounded;
  run->work->spent += 2;
  return operation_enclose(&operation, state->own_unrounded, run->scratch) ||
         state->own_unrounded->is_point;
}

static bool may_flip_sign(const struct point_run *run, const struct step *step)
{
  if (step->op == OP_ABS)
    return mpfr_sgn(run->states[step->operands[0]].value->low) < 0;
  return step->op == OP_NEGATE ||
         (step->op == OP_LIBRARY && library_family(step->variant) == FAMILY_COPY_SIGN);
}

/* [search-directed] Even with -frounding-math GCC moves a change of sign across a rounding, which
   turns up into down. Without it, so does a subtraction or a negative constant, and constants are
   folded to nearest. */
static bool may_be_rewritten(const struct point_run *run, const struct step *step,
                             const struct step_state *state)
{
  bool is_lopsided = run->mode == MPFR_RNDU || run->mode == MPFR_RNDD;
  if (is_lopsided && may_flip_sign(run, step))
    return true;
  if (run->mode == MPFR_RNDN || run->program->term->arithmetic.rounding_math)
    return false;
  if (step->op == OP_CONSTANT)
    return is_lopsided && mpfr_sgn(state->value->low) < 0;
  return state->is_constant || (is_lopsided && step->op == OP_SUBTRACT);
}

static enum run_outcome compute(struct point_run *run, const struct step *step,
                                const struct operation *operation, struct step_state *state)
{
  struct choices choices = { run, step->format, state->own_value, false, false };
  allow_operation(&choices, operation);
  state->unrounded = NULL;
  if (run->program->term->arithmetic.may_fuse && !choices.is_broken) {
    if (step->op == OP_ADD || step->op == OP_SUBTRACT)
      allow_fused(&choices, step, operation);
    choices.is_broken |= !keep_unrounded(run, step, *operation, state);
  }
  state->is_constant = step->arity > 0;
  for (unsigned i = 0; i < step->arity; i++)
    state->is_constant &= run->states[step->operands[i]].is_constant;
  return choices.is_broken ? RUN_UNDECIDED : RUN_DONE;
}

enum run_outcome computed_step(struct point_run *run, const struct step *step,
                               const struct operation *operation, struct step_state *state)
{
  const struct term *term = run->program->term;
  bool is_new = !state->own_value;
  if (is_new) {
    enum nf_format room = is_kept_wide(run, step->format) ? NF_EXTENDED : step->format;
    state->value = state->own_value = span_new(run->program->arena, format_precision(room));
  }
  enum run_outcome outcome = RUN_DONE;
  mpfr_ptr number = state->own_value->low;
  if (operation) {
    outcome = compute(run, step, operation, state);
  } else if (step->op == OP_INPUT) {
    number_set_host(number, run->point->settings[step->variable].value);
  } else if (is_new) {
    number_set_real(number, *term_constant_value(term, step->source));
    state->is_constant = true;
  }
  if (!operation && term->arithmetic.flushes_subnormals && mpfr_regular_p(number))
    round_number(run, number, step->format);
  run->is_doubtful |= may_be_rewritten(run, step, state);
  return outcome;
}

bool computed_result(struct point_run *run, step_id id, struct span *result)
{
  const struct span *value = run->states[id].value;
  enum nf_format format = run->program->steps.items[id].format;
  bool is_wide = is_kept_wide(run, format) && span_is_finite(value);
  span_include(result, is_wide ? round_number(run, value->low, format) : value->low, true);
  return value->is_point ||
         span_include(result, is_wide ? round_number(run, value->high, format) : value->high,
                      false);
}
