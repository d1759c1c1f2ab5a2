#include "analysis/search/trial.h"

/* MPFR is fastest just short of a whole number of words. */
enum { COARSE_PRECISION = 127, COARSE_WIDE_PRECISION = 255, FINE_PRECISION = 2303 };
enum { NARROW_RESULT_PRECISION = 63 };
enum { SCORE_COST = 8, MAX_ADDRESS_PAIRS = 1000000 };

static struct point_run *ideal_run(struct trial *trial, bool is_fine)
{
  if (!trial->ideals[is_fine]) {
    mpfr_prec_t coarse =
        trial->program->widest > NF_DOUBLE ? COARSE_WIDE_PRECISION : COARSE_PRECISION;
    trial->ideals[is_fine] =
        run_new(trial->program, is_fine ? FINE_PRECISION : coarse, &trial->work);
    trial->ideals[is_fine]->wants_magnitude =
        !trial->claim.is_range && trial->claim.kind == NF_TERMWISE;
  }
  return trial->ideals[is_fine];
}

struct trial *trial_new(const struct program *program, struct trial_claim claim, uint64_t limit)
{
  struct trial *trial = NEW(program->arena, struct trial, 1);
  trial->program = program;
  trial->claim = claim;
  /* Building the program, and making room for its values. */
  trial->work = (struct work){ 8 * program->steps.count, limit };
  trial->computed = run_new(program, 0, &trial->work);
  trial->result = span_new(program->arena, program->widest > NF_DOUBLE ? COARSE_PRECISION
                                                                       : NARROW_RESULT_PRECISION);
  return trial;
}

/* At most ln(1 + gap / size); below zero it only ranks. */
static double precision_down(mpfr_srcptr gap, mpfr_srcptr size)
{
  if (mpfr_zero_p(gap))
    return 0;
  MPFR_DECL_INIT(quotient, 53);
  mpfr_div(quotient, gap, size, MPFR_RNDZ);
  if (mpfr_inf_p(quotient))
    return mpfr_sgn(gap) > 0 ? INFINITY : -DBL_MAX;
  double ratio = fabs(mpfr_get_d(quotient, MPFR_RNDZ));
  if (mpfr_sgn(gap) < 0)
    return -ratio;
  if (ratio < 0x1p-20)
    return fmax(0, add_down(ratio, -mul_up(ratio, ratio / 2)));
  return log1p(ratio) * (1 - 0x1p-40);
}

/* [search-refute] The two spans are at least as far apart as their nearest ends. */
static double error_between(enum nf_error_kind kind, const struct span *computed,
                            const struct step_state *ideal)
{
  if (!span_is_finite(computed))
    return INFINITY;
  const struct span *lower = computed, *upper = ideal->value;
  if (mpfr_greater_p(lower->low, upper->low)) {
    lower = ideal->value;
    upper = computed;
  }
  mpfr_srcptr from = span_high(lower), to = upper->low;
  MPFR_DECL_INIT(gap, 53);
  mpfr_sub(gap, to, from, MPFR_RNDD);
  if (kind == NF_ABSOLUTE)
    return fmax(mpfr_get_d(gap, MPFR_RNDD), -DBL_MAX);
  if (kind == NF_TERMWISE)
    return precision_down(gap, ideal->magnitude);
  if (mpfr_sgn(gap) > 0 && mpfr_sgn(from) <= 0 && mpfr_sgn(to) >= 0)
    return INFINITY;
  return precision_down(gap, mpfr_sgn(from) > 0 ? from : to);
}

static double distance_outside(const struct trial_claim *claim, const struct span *value)
{
  MPFR_DECL_INIT(below, 53);
  MPFR_DECL_INIT(above, 53);
  mpfr_d_sub(below, claim->low, span_high(value), MPFR_RNDD);
  mpfr_sub_d(above, value->low, claim->high, MPFR_RNDD);
  return fmax(fmax(mpfr_get_d(below, MPFR_RNDD), mpfr_get_d(above, MPFR_RNDD)), -DBL_MAX);
}

static enum run_outcome run_target(struct point_run *run, const struct input_point *point,
                                   step_id target)
{
  run_start(run, point);
  enum run_outcome outcome = run_conditions(run);
  return outcome == RUN_DONE ? run_step(run, target) : outcome;
}

static bool is_covered(const struct trial *trial)
{
  return !(trial->computed->raised & ~trial->claim.covered);
}

/* Whether cancellation has left too few bits to measure a relative error by. */
static bool is_blurred(const struct trial *trial, const struct span *ideal)
{
  return !trial->claim.is_range && trial->claim.kind == NF_FORWARD && !ideal->is_point &&
         span_holds_zero(ideal);
}

double trial_score(struct trial *trial, const struct input_point *point, size_t target, bool finely)
{
  step_id id = trial->program->targets.items[target];
  trial->work.spent += SCORE_COST;
  if (run_target(trial->computed, point, id) != RUN_DONE ||
      !computed_result(trial->computed, id, trial->result) || !is_covered(trial))
    return NO_SCORE;
  /* On a long trail, one fine run would use up the budget. */
  bool can_refine = trial->computed->trail_length < 1000;
  struct point_run *ideal = ideal_run(trial, finely && can_refine);
  enum run_outcome outcome = run_target(ideal, point, id);
  if (can_refine && !finely &&
      (outcome == RUN_UNDECIDED ||
       (outcome == RUN_DONE && is_blurred(trial, ideal->states[id].value)))) {
    ideal = ideal_run(trial, true);
    outcome = run_target(ideal, point, id);
  }
  /* An infinite or NaN constant is no ideal number. */
  if (outcome != RUN_DONE || !span_is_finite(ideal->states[id].value))
    return NO_SCORE;
  trial->ideal = &ideal->states[id];
  if (trial->claim.is_range)
    return fmax(distance_outside(&trial->claim, trial->result),
                distance_outside(&trial->claim, trial->ideal->value));
  return error_between(trial->claim.kind, trial->result, trial->ideal);
}

static wide address_of(const struct point_run *run, const struct variable *variable)
{
  return variable->input->address ? run->states[variable->step].integer : variable->input->offset;
}

/* Two inputs that are one number in memory cannot be set apart. */
static bool overlaps_another(const struct point_run *run, const struct variable *variable)
{
  const wide room = format_precision(variable->format) > 53 ? 16
                    : variable->format == NF_DOUBLE         ? 8
                                                            : 4;
  for (size_t i = 0; i < run->program->variables.count; i++) {
    const struct variable *other = &run->program->variables.items[i];
    if (other == variable || !other->input || other->input->object != variable->input->object)
      continue;
    wide distance = address_of(run, other) - address_of(run, variable);
    if (distance > -room && distance < room)
      return true;
  }
  return false;
}

static enum confirmation confirm_addresses(struct trial *trial)
{
  const struct program *program = trial->program;
  size_t indexed = 0;
  for (size_t i = 0; i < program->variables.count; i++) {
    const struct variable *variable = &program->variables.items[i];
    if (variable->input && variable->input->address) {
      indexed++;
      if (run_step(trial->computed, variable->step) != RUN_DONE)
        return TRIAL_UNCHECKED;
    }
  }
  if (indexed * program->variables.count > MAX_ADDRESS_PAIRS)
    return TRIAL_UNCHECKED;
  trial->work.spent += indexed * program->variables.count / 8;
  for (size_t i = 0; indexed && i < program->variables.count; i++) {
    const struct variable *variable = &program->variables.items[i];
    if (variable->input && variable->input->address &&
        (address_of(trial->computed, variable) < 0 || overlaps_another(trial->computed, variable)))
      return TRIAL_REJECTED;
  }
  return TRIAL_CONFIRMED;
}

enum confirmation trial_confirm(struct trial *trial)
{
  const struct program *program = trial->program;
  if (!program->is_whole)
    return TRIAL_UNCHECKED;
  trial->work.spent += (program->results.count + program->variables.count) / 8;
  for (size_t i = 0; i < program->results.count; i++) {
    enum run_outcome outcome = run_step(trial->computed, program->results.items[i]);
    if (outcome == RUN_UNKNOWN)
      return TRIAL_UNCHECKED;
    if (outcome != RUN_DONE && outcome != RUN_ABSENT)
      return TRIAL_REJECTED;
  }
  if (!is_covered(trial))
    return TRIAL_REJECTED;
  return trial->computed->is_doubtful ? TRIAL_UNCHECKED : confirm_addresses(trial);
}
