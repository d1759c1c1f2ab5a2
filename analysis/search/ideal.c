/* The ideal semantics: a span that holds the exact value, and a limit of the termwise magnitude. */
#include "analysis/search/run.h"

/* Enough for an upper limit that is as good as the claim's own double. */
enum { MAGNITUDE_PRECISION = 63 };
/* See ideal_input. */
enum { GUARD_BITS = 12 };
#define GRADE_MARGIN 0x1p-20

void ideal_input(mpfr_ptr ideal, const struct variable *variable, struct setting setting)
{
  number_set_host(ideal, setting.value);
  double grade = variable->input->grade;
  /* An infinite grade stands for one that depends on an integer, and may be zero. */
  if (!setting.shift || grade == 0 || isinf(grade))
    return;
  /* Both 1 + d and 1 - d are within e^g for d = g / (1 + g). The grade was rounded up, hence the
     margin; a few bits past the format keep the number short to print. */
  double share = grade / (1 + grade) * (1 - GRADE_MARGIN);
  MPFR_DECL_INIT(move, DBL_MANT_DIG);
  MPFR_DECL_INIT(moved, IDEAL_INPUT_PRECISION);
  mpfr_mul_d(move, ideal, setting.shift * share, MPFR_RNDZ);
  mpfr_abs(move, move, MPFR_RNDN);
  mpfr_rnd_t back = setting.shift > 0 ? MPFR_RNDD : MPFR_RNDU;
  (setting.shift > 0 ? mpfr_add : mpfr_sub)(moved, ideal, move, back);
  mpfr_prec_round(moved, format_precision(variable->format) + GUARD_BITS, back);
  if (mpfr_cmp_ld(moved, variable->low) >= 0 && mpfr_cmp_ld(moved, variable->high) <= 0)
    mpfr_set(ideal, moved, MPFR_RNDN);
}

static void divide_magnitude(mpfr_ptr result, mpfr_srcptr dividend, const struct span *divisor)
{
  mpfr_div(result, dividend, mpfr_sgn(divisor->low) > 0 ? divisor->low : span_high(divisor),
           MPFR_RNDA);
  mpfr_abs(result, result, MPFR_RNDN);
}

static void find_magnitude(struct point_run *run, const struct step *step, struct step_state *state)
{
  if (!state->own_magnitude) {
    state->own_magnitude = NEW(run->program->arena, __mpfr_struct, 1);
    number_init(run->program->arena, state->own_magnitude, MAGNITUDE_PRECISION);
  }
  mpfr_ptr result = state->own_magnitude;
  const struct step_state *a = &run->states[step->operands[0]],
                          *b = &run->states[step->operands[1]],
                          *c = &run->states[step->operands[2]];
  switch ((enum op)step->op) {
  case OP_ADD:
  case OP_SUBTRACT: mpfr_add(result, a->magnitude, b->magnitude, MPFR_RNDU); break;
  case OP_MULTIPLY: mpfr_mul(result, a->magnitude, b->magnitude, MPFR_RNDU); break;
  case OP_FMA: mpfr_fma(result, a->magnitude, b->magnitude, c->magnitude, MPFR_RNDU); break;
  case OP_DIVIDE: divide_magnitude(result, a->magnitude, b->value); break;
  case OP_MIN:
  case OP_MAX: mpfr_max(result, a->magnitude, b->magnitude, MPFR_RNDU); break;
  case OP_CONVERT:
  case OP_COPY:
  case OP_NEGATE:
  case OP_ABS: mpfr_set(result, a->magnitude, MPFR_RNDU); break;
  case OP_SQRT:
  case OP_LIBRARY:
  case OPS_NO_FUNCTION: mpfr_abs(result, span_outer(state->value), MPFR_RNDU); break;
  }
  state->magnitude = result;
  run->work->spent++;
}

static bool has_only_points(const struct operation *operation)
{
  for (unsigned i = 0; i < operation->arity; i++)
    if (!operation->operands[i]->is_point)
      return false;
  return true;
}

static enum run_outcome enclose(struct point_run *run, const struct operation *operation,
                                struct span *value)
{
  bool is_sharp = has_only_points(operation);
  run->work->spent += (uint64_t)operation_cost(operation, run->precision) *
                      (is_sharp                      ? 1
                       : operation->op == OP_LIBRARY ? 2 * operation->arity
                                                     : 2);
  if (operation_enclose(operation, value, run->scratch))
    return RUN_DONE;
  return is_sharp ? RUN_EXCLUDED : RUN_UNDECIDED;
}

enum run_outcome ideal_step(struct point_run *run, const struct step *step,
                            const struct operation *operation, struct step_state *state)
{
  const struct program *program = run->program;
  bool is_new = !state->own_value;
  if (is_new)
    state->value = state->own_value = span_new(program->arena, run->precision);
  if (operation) {
    enum run_outcome outcome = enclose(run, operation, state->own_value);
    if (outcome != RUN_DONE)
      return outcome;
  } else if (step->op == OP_INPUT) {
    ideal_input(state->own_value->low, &program->variables.items[step->variable],
                run->point->settings[step->variable]);
  } else if (is_new) {
    number_set_real(state->own_value->low, *term_constant_value(program->term, step->source));
  }
  if (run->wants_magnitude)
    find_magnitude(run, step, state);
  return RUN_DONE;
}
