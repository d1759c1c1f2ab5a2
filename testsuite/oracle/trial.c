#include "testsuite/oracle/trial.h"

#include <fenv.h>
#include <math.h>
#include <string.h>

/* The ideal run's view of the inputs. */
struct view {
  const struct inputs *inputs;
  long double moves[MAX_PARAMETERS];   /* Each cell moves this far, the way it leans. */
  long double reaches[MAX_PARAMETERS]; /* As a fraction of each cell. */
};

/* The compiled code's memory. It may stray past the window where it takes another branch. */
enum { CELL_BYTES = 16, MARGIN = 1 << 14 };
static _Alignas(CELL_BYTES) unsigned char memory[MAX_PARAMETERS][2 * MARGIN + WINDOW * CELL_BYTES];
static _Alignas(CELL_BYTES) unsigned char returned[WINDOW * CELL_BYTES];

const struct format *place_format(const struct inputs *inputs, struct place place)
{
  return place.parameter == RETURNED ? cell_type(inputs->function->result, place.cell)->format
                                     : inputs->arguments[place.parameter].scalar->format;
}

static struct scope scope_of(const struct subject *subject, const struct inputs *inputs,
                             const struct format *format)
{
  return (struct scope){ subject->function, inputs->integers,
                         format ? ldexpl(1, subject->is_directed - format->precision) : 0 };
}

static int64_t supply_integer(const void *context, struct place place)
{
  const struct view *view = context;
  return (int64_t)view->inputs->arguments[place.parameter].cells[place.cell];
}

/* By a factor just short of e^distance, unless that leaves the range or the format. */
static void move(mpfr_ptr value, const struct argument *argument, long double distance, int leaning)
{
  MPFR_DECL_INIT(factor, 192);
  MPFR_DECL_INIT(moved, 192);
  mpfr_set_d(factor, (double)expm1l(distance) * (1 - 0x1p-40), MPFR_RNDN);
  mpfr_add_ui(factor, factor, 1, MPFR_RNDN);
  (leaning > 0 ? mpfr_mul : mpfr_div)(moved, value, factor, MPFR_RNDN);
  const struct format *format = argument->scalar->format;
  format_value(format, format_largest(format), factor);
  if (mpfr_cmpabs(moved, factor) <= 0 && format_round(format, moved, MPFR_RNDD) >= argument->low &&
      format_round(format, moved, MPFR_RNDU) <= argument->high)
    mpfr_set(value, moved, MPFR_RNDN);
}

static const struct real *supply_real(const void *context, struct place place)
{
  const struct view *view = context;
  const struct argument *argument = &view->inputs->arguments[place.parameter];
  struct real *real = real_new();
  format_value(argument->scalar->format, argument->cells[place.cell], real->value);
  mpfr_setsign(real->value, real->value, is_negative(argument, place.cell), MPFR_RNDN);
  if (view->moves[place.parameter] != 0)
    move(real->value, argument, view->moves[place.parameter], argument->leanings[place.cell]);
  real_finish(real, true);
  real->reach = real->size * view->reaches[place.parameter];
  return real;
}

static bool run_ideal(const struct view *view, struct run *run)
{
  return machine_run(view->inputs->function, &(struct source){ supply_integer, supply_real, view },
                     run);
}

/* Returns the exceptions that it raised. */
static int run_compiled(const struct subject *subject, const struct inputs *inputs)
{
  void *arguments[MAX_PARAMETERS];
  for (int i = 0; i < subject->function->parameter_count; i++) {
    const struct argument *argument = &inputs->arguments[i];
    memcpy(memory[i] + MARGIN, argument->image, argument->count * argument->size);
    arguments[i] = memory[i] + MARGIN + (argument->count == WINDOW ? ORIGIN * argument->size : 0);
  }
  feclearexcept(FE_ALL_EXCEPT);
  fesetround(subject->rounding);
  subject->compiled.call(subject->compiled.address, arguments, returned);
  int raised = fetestexcept(FE_UNDERFLOW | FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO);
  fesetround(FE_TONEAREST);
  return raised;
}

static long double distance(mpfr_srcptr a, mpfr_srcptr b)
{
  MPFR_DECL_INIT(difference, 53);
  mpfr_sub(difference, a, b, MPFR_RNDN);
  return mpfr_nan_p(difference) ? INFINITY : fabsl(approximate(difference));
}

/* |ln(a / b)| */
static long double relative_precision(mpfr_srcptr a, mpfr_srcptr b)
{
  if (mpfr_equal_p(a, b))
    return 0;
  if (!mpfr_regular_p(a) || !mpfr_regular_p(b) || mpfr_sgn(a) != mpfr_sgn(b))
    return INFINITY;
  MPFR_DECL_INIT(quotient, 64);
  mpfr_sub(quotient, a, b, MPFR_RNDN);
  mpfr_div(quotient, quotient, mpfr_cmpabs(a, b) < 0 ? a : b, MPFR_RNDN);
  return log1pl(fabsl(approximate(quotient)));
}

/* An error below `noise` may be the working precision's own. */
static void record(struct measure *worst, struct measure measure, long double error,
                   long double bound, long double noise)
{
  measure.is_taken = true;
  measure.error = error <= noise ? 0 : error;
  measure.bound = bound;
  measure.ratio = measure.error == 0 || isinf(bound) ? 0 : error / bound;
  if (!worst->is_taken || measure.ratio > worst->ratio ||
      (measure.ratio == worst->ratio && measure.error > worst->error))
    *worst = measure;
}

struct comparison {
  const struct subject *subject;
  const struct inputs *inputs;
  bool covered[KIND_COUNT];
  struct measure *measures;
  /* For the format of the latest result. */
  const struct format *format;
  long double bounds[BACKWARD], unit;
};

static ordinal computed_at(const struct inputs *inputs, struct place place)
{
  const struct format *format = place_format(inputs, place);
  const unsigned char *base =
      place.parameter == RETURNED ? returned : memory[place.parameter] + MARGIN;
  return format_load(format, base + place.cell * format->size);
}

static void compare_result(struct comparison *comparison, struct place place,
                           const struct real *ideal)
{
  const struct format *format = place_format(comparison->inputs, place);
  if (format != comparison->format) {
    struct scope scope = scope_of(comparison->subject, comparison->inputs, format);
    for (int kind = 0; kind < BACKWARD; kind++)
      comparison->bounds[kind] = bound_value(comparison->subject->bounds.errors[kind], &scope);
    comparison->format = format;
    comparison->unit = scope.unit;
  }
  struct measure measure = { .unit = comparison->unit,
                             .place = place,
                             .computed = computed_at(comparison->inputs, place),
                             .ideal = approximate(ideal->value) };
  MPFR_DECL_INIT(computed, 128);
  if (measure.computed <= format_largest(format) && measure.computed >= -format_largest(format))
    format_value(format, measure.computed, computed);
  long double noise = ldexpl(1, 24 - (int)reals_precision()),
              gap = distance(computed, ideal->value);
  long double gap_noise = isfinite(ideal->magnitude) ? noise * ideal->magnitude : 0;
  long double share = gap <= gap_noise ? 0 : isinf(gap) ? gap : gap / ideal->magnitude;
  const long double errors[] = { relative_precision(computed, ideal->value), log1pl(share), gap };
  for (int kind = 0; kind < BACKWARD; kind++)
    if (comparison->covered[kind])
      record(&comparison->measures[kind], measure, errors[kind], comparison->bounds[kind],
             kind == ABSOLUTE ? gap_noise : noise);
  /* If the computed result is the ideal one for moved inputs, it is within reach. For a function
     linear in those inputs this is the Oettli-Prager test. */
  if (comparison->covered[BACKWARD] && !isnan(ideal->reach))
    record(&comparison->measures[BACKWARD], measure, gap, ideal->reach, gap_noise);
}

/* A cell that only the compiled code wrote is a result too. */
static void compare_stray_writes(struct comparison *comparison, const struct view *view,
                                 const struct run *run)
{
  const struct inputs *inputs = comparison->inputs;
  for (size_t i = 0; i < run->result_count; i++) {
    struct place place = run->results[i].place;
    if (place.parameter == RETURNED)
      continue;
    const struct argument *argument = &inputs->arguments[place.parameter];
    size_t at = place.cell * argument->size;
    memcpy(memory[place.parameter] + MARGIN + at, argument->image + at, argument->size);
  }
  for (int i = 0; i < inputs->function->parameter_count; i++) {
    const struct argument *argument = &inputs->arguments[i];
    if (!argument->scalar->format ||
        !memcmp(memory[i] + MARGIN, argument->image, argument->count * argument->size))
      continue;
    for (struct place place = { i, 0 }; place.cell < argument->count; place.cell++)
      if (computed_at(inputs, place) != argument->cells[place.cell])
        compare_result(comparison, place, supply_real(view, place));
  }
}

static bool measure_errors(const struct subject *subject, const struct inputs *inputs,
                           struct trial *trial)
{
  const struct function *function = subject->function;
  struct view view = { .inputs = inputs };
  bool inputs_exact = true;
  for (int i = 0; i < function->parameter_count; i++) {
    struct scope scope = scope_of(subject, inputs, inputs->arguments[i].scalar->format);
    const char *grade = function->parameters[i].precondition.input_grade;
    if (grade)
      view.moves[i] = bound_value((struct bound){ grade, INFINITY }, &scope);
    if (subject->bounds.backward[i].text)
      view.reaches[i] = expm1l(bound_value(subject->bounds.backward[i], &scope));
    inputs_exact &= !grade;
  }
  if (!run_ideal(&view, &trial->run))
    return false;
  int raised = run_compiled(subject, inputs);
  if (function->is_strict)
    raised &= ~(FE_UNDERFLOW | FE_OVERFLOW);
  bool backward = subject->bounds.has[BACKWARD] && inputs_exact && trial->run.reach_holds &&
                  trial->run.is_regular;
  struct comparison comparison = {
    .subject = subject,
    .inputs = inputs,
    .covered = { !raised, !raised, !(raised & ~FE_UNDERFLOW), !raised && backward },
    .measures = trial->measures,
  };
  for (size_t i = 0; i < trial->run.result_count; i++)
    compare_result(&comparison, trial->run.results[i].place, trial->run.results[i].real);
  compare_stray_writes(&comparison, &view, &trial->run);
  return true;
}

static bool measure_sensitivity(const struct subject *subject, const struct inputs *inputs,
                                struct nudge nudge, struct trial *trial)
{
  static struct run moved;
  struct view view = { .inputs = inputs };
  if (!run_ideal(&view, &trial->run))
    return false;
  view.moves[nudge.parameter] = nudge.distance;
  if (!trial->run.is_regular || !run_ideal(&view, &moved) || !moved.is_regular)
    return true;
  struct scope scope = scope_of(subject, inputs, inputs->arguments[nudge.parameter].scalar->format);
  long double bound = bound_value(subject->bounds.sensitivity[nudge.parameter], &scope);
  for (size_t i = 0; i < moved.result_count && i < trial->run.result_count; i++) {
    const struct result *before = &trial->run.results[i], *after = &moved.results[i];
    if (before->place.parameter != after->place.parameter ||
        before->place.cell != after->place.cell)
      break;
    struct measure measure = { .place = before->place, .ideal = approximate(before->real->value) };
    record(&trial->measures[SENSITIVITY], measure,
           relative_precision(before->real->value, after->real->value) / nudge.distance, bound,
           0x1p-60L);
  }
  return true;
}

bool run_trial(const struct subject *subject, const struct inputs *inputs,
               const struct nudge *nudge, mpfr_prec_t precision, struct trial *trial)
{
  reals_reset(precision, subject->rounding == FE_DOWNWARD);
  memset(trial->measures, 0, sizeof trial->measures);
  return nudge ? measure_sensitivity(subject, inputs, *nudge, trial)
               : measure_errors(subject, inputs, trial);
}
