/* Moves that chance would never make: one variable is solved for, by the secant method, so that one
   step of the computed run lands where it does the most harm. */
#include "analysis/search/moves.h"

/* A goal lies beside the worst point by a power of two in this span, in ulps. */
enum { BESIDE_EXPONENT = -6, BESIDE_BINADES = 10 };
enum { AIM_PRECISION = 191, AIM_ITERATIONS = 5, AIM_COST = 8 };

static bool compares(const struct step *step) { return op_is_comparison(step->op); }

/* Whether it jumps where its operand passes a whole number, or a half. */
static bool jumps(const struct step *step)
{
  return step->kind == STEP_TRUNCATE ||
         (step->op == OP_LIBRARY && library_family(step->variant) == FAMILY_INTEGER);
}

static bool jumps_at_halves(const struct step *step)
{
  enum to_integer to = step->op == OP_LIBRARY ? library_row(step->variant)->to_integer : TO_ZERO;
  return to == TO_NEAREST_AWAY || to == TO_NEAREST_EVEN || to == TO_MODE;
}

static bool can_vanish(const struct step *step)
{
  return op_is_sum(step->op) || step->op == OP_LIBRARY;
}

static bool can_aim_at(const struct step *step)
{
  return compares(step) || jumps(step) || can_vanish(step) || op_is_arithmetic(step->op);
}

/* What is steered: the difference of a test's sides, the operand of a jump, or else the step's
   value before it is rounded. */
static bool measure(struct mover *mover, const struct input_point *point, const struct step *step,
                    mpfr_ptr quantity)
{
  struct point_run *run = mover->run;
  run_start(run, point);
  for (unsigned i = 0; i < step->arity; i++)
    if (run_step(run, step->operands[i]) != RUN_DONE)
      return false;
  struct operation operation = run_operation(run, step);
  operation.op = compares(step) ? OP_SUBTRACT : jumps(step) ? OP_COPY : operation.op;
  struct corners corners;
  if (!operation_corners(&operation, &corners))
    return false;
  operation_apply(&operation, quantity, corners.at[0], MPFR_RNDN);
  run->work->spent += AIM_COST + operation_cost(&operation, AIM_PRECISION);
  return mpfr_number_p(quantity);
}

/* Moves a number to where rounding changes it most: beside a midpoint, or in a directed mode beside
   a number of the format; and often to the foot of a binade, where that counts for most. */
static void to_worst_rounding(struct mover *mover, mpfr_ptr goal, enum nf_format format,
                              enum nf_rounding rounding)
{
  int precision = format_precision(format), sign = mpfr_sgn(goal);
  mpfr_exp_t ulp = mpfr_get_exp(goal) - precision;
  mpfr_mul_2si(goal, goal, -ulp, MPFR_RNDN);
  mpfr_abs(goal, goal, MPFR_RNDN);
  if (one_in(mover, 2)) {
    ulp += one_in(mover, 3);
    double rise = ldexp((double)random_fraction(mover), random_below(mover, (size_t)precision - 4));
    mpfr_set_ui_2exp(goal, 1, precision - 1, MPFR_RNDN);
    mpfr_add_d(goal, goal, rise, MPFR_RNDN);
  }
  mpfr_floor(goal, goal);
  double beside = ldexp(random_sign(mover), BESIDE_EXPONENT - random_below(mover, BESIDE_BINADES));
  mpfr_add_d(goal, goal, (rounding == NF_NEAREST ? 0.5 : 1) + beside, MPFR_RNDN);
  mpfr_mul_2si(goal, goal, ulp, MPFR_RNDN);
  mpfr_setsign(goal, goal, sign < 0, MPFR_RNDN);
}

static void choose_goal(struct mover *mover, const struct input_point *point,
                        const struct step *step, mpfr_srcptr quantity, mpfr_ptr goal)
{
  mpfr_set(goal, quantity, MPFR_RNDN);
  if (jumps(step)) {
    mpfr_ceil(goal, goal);
    if (jumps_at_halves(step))
      mpfr_sub_d(goal, goal, 0.5, MPFR_RNDN);
  } else if (compares(step) || mpfr_zero_p(goal) || (can_vanish(step) && one_in(mover, 4))) {
    mpfr_set_zero(goal, 1);
  } else {
    to_worst_rounding(mover, goal, step->format, point->rounding);
  }
}

/* A floating-point input that the step depends on, found by a random descent; or null. */
static const struct step *choose_input(struct mover *mover, const struct step *step)
{
  const struct step *steps = mover->program->steps.items;
  while (step->arity) {
    unsigned first = (unsigned)random_below(mover, step->arity);
    const struct step *next = &steps[step->operands[first]];
    step = next->op == OP_CONSTANT ? &steps[step->operands[(first + 1) % step->arity]] : next;
    mover->run->work->spent++;
  }
  return step->op == OP_INPUT ? step : NULL;
}

static long double shortfall(mpfr_ptr quantity, mpfr_srcptr goal)
{
  mpfr_sub(quantity, quantity, goal, MPFR_RNDN);
  return mpfr_get_ld(quantity, MPFR_RNDN);
}

bool move_to_aim(struct mover *mover, struct input_point *point)
{
  const struct program *program = mover->program;
  if (!mover->step_count)
    return false;
  const struct step *step =
      &program->steps.items[mover->steps[random_below(mover, mover->step_count)]];
  const struct step *input = can_aim_at(step) ? choose_input(mover, step) : NULL;
  MPFR_DECL_INIT(quantity, AIM_PRECISION);
  MPFR_DECL_INIT(goal, AIM_PRECISION);
  if (!input || !measure(mover, point, step, quantity))
    return false;
  choose_goal(mover, point, step, quantity, goal);

  const struct variable *variable = &program->variables.items[input->variable];
  long double *value = &point->settings[input->variable].value;
  long double last = *value, last_miss = shortfall(quantity, goal);
  long double stride = ldexpl(last == 0 ? 1 : fabsl(last), -format_precision(variable->format) / 3);
  *value = variable_admit(variable, last < variable->high ? last + stride : last - stride);
  for (int i = 0; i < AIM_ITERATIONS && *value != last && measure(mover, point, step, quantity);
       i++) {
    long double miss = shortfall(quantity, goal);
    if (miss == 0 || miss == last_miss)
      break;
    long double next = *value - miss * ((*value - last) / (miss - last_miss));
    last = *value;
    last_miss = miss;
    *value = variable_admit(variable, next);
  }
  if (one_in(mover, 4))
    *value =
        variable_admit(variable, *value + random_sign(mover) * variable_spacing(variable, *value));
  return true;
}
