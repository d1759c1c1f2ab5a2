#include "testsuite/oracle/climb.h"

#include <math.h>

/* Past 512 bits, mpfr_erf of MPFR 4.2.0 can abort. */
enum { PRECISION = 192, SECOND_PRECISION = 512, STEPS_PER_RUN = 150, RUNS_PER_ASCENT = 14 };

/* Errors and magnitudes are summed up in floating point themselves. */
#define TOLERANCE 0x1p-38L

struct climber {
  const struct subject *subject;
  struct inputs inputs;
  struct trial trial;
  struct summit summit;
  long steps_left;
  enum kind goal;
  bool only_backward;
  struct nudge nudge;
};

static bool try_at(struct climber *climber, mpfr_prec_t precision, struct trial *trial)
{
  const struct nudge *nudge = climber->goal == SENSITIVITY ? &climber->nudge : NULL;
  return run_trial(climber->subject, &climber->inputs, nudge, precision, trial);
}

/* A measure that is an artefact of the working precision changes with it. */
static bool is_confirmed(struct climber *climber, enum kind kind)
{
  static struct trial again;
  const struct measure *first = &climber->trial.measures[kind], *second = &again.measures[kind];
  return try_at(climber, SECOND_PRECISION, &again) && second->is_taken &&
         second->ideal == first->ideal &&
         (second->error == first->error ||
          fabsl(second->error - first->error) < first->error * TOLERANCE) &&
         (second->ratio > 1 + TOLERANCE) == (first->ratio > 1 + TOLERANCE);
}

static const char *describe(const struct climber *climber, enum kind kind)
{
  const struct subject *subject = climber->subject;
  const struct measure *measure = &climber->trial.measures[kind];
  const struct parameter *parameters = subject->function->parameters;
  struct text text = { 0 };
  text_print(&text, "%s of %s is %.6Lg, which is %.9Lg times its bound", kind_names[kind],
             place_name(subject->function, measure->place), measure->error, measure->ratio);
  if (kind < BACKWARD)
    text_print(&text, " %s", subject->bounds.errors[kind].text);
  for (int i = 0; kind == BACKWARD && i < subject->function->parameter_count; i++)
    if (subject->bounds.backward[i].text)
      text_print(&text, " (%s: %s)", parameters[i].name, subject->bounds.backward[i].text);
  text_print(&text, "\n  input:%s\n  ideal %.20Lg",
             inputs_text(&climber->inputs, &climber->trial.run), measure->ideal);
  if (kind == SENSITIVITY)
    text_print(&text, "; %s has sensitivity %s, and is moved by %Lg",
               parameters[climber->nudge.parameter].name,
               subject->bounds.sensitivity[climber->nudge.parameter].text, climber->nudge.distance);
  else
    text_print(&text, " = %La, computed %s", measure->ideal,
               format_text(place_format(&climber->inputs, measure->place), measure->computed));
  return text_string(&text);
}

static void note(struct climber *climber, enum kind kind)
{
  const struct measure *measure = &climber->trial.measures[kind];
  struct measure *worst = &climber->summit.worst[kind];
  if (!measure->is_taken || (worst->is_taken && measure->ratio <= worst->ratio))
    return;
  if (measure->ratio > 1 + TOLERANCE) {
    if (!is_confirmed(climber, kind))
      return;
    climber->summit.broken = kind;
    climber->summit.breach = describe(climber, kind);
    climber->steps_left = 0;
  }
  *worst = *measure;
  if (climber->only_backward && kind == BACKWARD)
    climber->summit.highest_move = describe(climber, kind);
}

/* Runs the present inputs. Their height is the goal's ratio, or negative if there is none. */
static long double try_inputs(struct climber *climber)
{
  bool ran = try_at(climber, PRECISION, &climber->trial);
  long steps = climber->trial.run.steps;
  /* Long runs count for less than they cost, or loops would get too few. */
  climber->steps_left -= STEPS_PER_RUN + steps / 4;
  for (int kind = 0; ran && kind < KIND_COUNT; kind++)
    note(climber, (enum kind)kind);
  const struct measure *measure = &climber->trial.measures[climber->goal];
  climber->summit.runs += ran && measure->is_taken;
  return !ran ? -2 : measure->is_taken ? measure->ratio : -1;
}

static bool choose_goal(struct climber *climber)
{
  static const enum kind shares[] = { FORWARD,  FORWARD,  FORWARD,  TERMWISE,   TERMWISE,
                                      ABSOLUTE, ABSOLUTE, BACKWARD, SENSITIVITY };
  static const long double distances[] = { 0x1p-30L, 0x1p-30L, 0x1p-8L, 0.5L };
  const struct bounds *bounds = &climber->subject->bounds;
  struct random *random = &climber->inputs.random;
  climber->goal = climber->only_backward ? BACKWARD : shares[random_below(random, COUNT(shares))];
  int parameter = random_below(random, climber->subject->function->parameter_count);
  climber->nudge = (struct nudge){ parameter, distances[random_below(random, COUNT(distances))] };
  return climber->goal == SENSITIVITY ? bounds->sensitivity[parameter].text &&
                                            climber->inputs.arguments[parameter].scalar->format
                                      : bounds->has[climber->goal];
}

/* From a fresh start, keeps each change of one input that does no harm. */
static void ascend(struct climber *climber)
{
  struct inputs *inputs = &climber->inputs;
  const struct run *run = &climber->trial.run;
  if (!choose_goal(climber) || !inputs_draw_integers(inputs)) {
    climber->steps_left -= STEPS_PER_RUN / 4;
    return;
  }
  if (try_inputs(climber) < -1 && run->read_count > WINDOW / 4)
    return;
  inputs_draw_reals(inputs, run->reads, run->read_count);
  long double height = try_inputs(climber);
  size_t length = height < 0 ? 2 : RUNS_PER_ASCENT + run->read_count;
  for (size_t i = 0; i < length && run->read_count && climber->steps_left > 0; i++) {
    struct change change =
        inputs_mutate(inputs, run->reads[random_below(&inputs->random, run->read_count)]);
    long double next = try_inputs(climber);
    if (next < height)
      inputs_undo(inputs, change);
    else {
      length += next > 0 && next > height * 1.05L ? 3 : 0;
      height = next;
    }
  }
}

struct summit climb(const struct subject *subject, uint64_t seed, int effort)
{
  static struct climber climber;
  climber.subject = subject;
  climber.only_backward = true;
  for (int kind = 0; kind < KIND_COUNT; kind++)
    climber.only_backward &= subject->bounds.has[kind] == (kind == BACKWARD);
  climber.summit = (struct summit){ 0 };
  climber.steps_left = (long)effort * STEPS_PER_RUN;
  inputs_start(&climber.inputs, subject->function, seed);
  while (climber.steps_left > 0)
    ascend(&climber);
  return climber.summit;
}
