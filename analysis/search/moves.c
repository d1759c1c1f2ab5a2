#include "analysis/search/moves.h"

enum { DRAW_COST = 4 };

enum style {
  STYLE_UNIFORM,
  STYLE_NEAR_ONE, /* Just above a power of two, where a rounding costs the most. */
  STYLE_MODERATE,
  STYLE_NEAR_END,
  STYLE_SPREAD, /* Far enough apart for one term of a sum to vanish in another. */
  STYLE_SPECIAL,
  STYLE_FAR
};

enum { STYLE_COUNT = STYLE_FAR + 1 };

struct mover *mover_new(struct point_run *run, bool goes_far)
{
  const struct program *program = run->program;
  struct mover *mover = NEW(program->arena, struct mover, 1);
  *mover = (struct mover){ .program = program,
                           .run = run,
                           .goes_far = goes_far,
                           .steps = NEW(program->arena, step_id, program->steps.count),
                           .variables = NEW(program->arena, uint32_t, program->steps.count) };
  return mover;
}

void mover_focus(struct mover *mover)
{
  const struct point_run *run = mover->run;
  mover->step_count = mover->variable_count = 0;
  for (size_t i = 0; i < run->trail_length; i++) {
    const struct step *step = &mover->program->steps.items[run->trail[i]];
    if (step->op == OP_INPUT || step->kind == STEP_INTEGER_INPUT)
      mover->variables[mover->variable_count++] = step->variable;
    else if (step->op != OP_CONSTANT)
      mover->steps[mover->step_count++] = run->trail[i];
  }
}

static int random_between(struct mover *mover, int low, int high)
{
  return low + random_below(mover, (size_t)(high - low) + 1);
}

/* In [0, 1), with a size that is spread evenly over so many binades. */
static long double random_small(struct mover *mover, int binades)
{
  return ldexpl(random_fraction(mover), -random_below(mover, (size_t)binades + 1));
}

static long double in_binades(struct mover *mover, int low, int high)
{
  return ldexpl(1 + random_fraction(mover), random_between(mover, low, high));
}

static bool admits(const struct variable *variable, long double value)
{
  return value >= variable->low && value <= variable->high;
}

static bool has_two_ends(const struct variable *variable)
{
  return !variable->input || (isfinite(variable->input->low) && isfinite(variable->input->high));
}

static long double across_range(struct mover *mover, const struct variable *variable)
{
  long double share = random_fraction(mover);
  return variable->low * (1 - share) + variable->high * share;
}

static long double across_exponents(struct mover *mover, const struct variable *variable)
{
  long double near = fabsl(variable_admit(variable, 0));
  long double far = fmaxl(fabsl(variable->low), fabsl(variable->high));
  if (far == 0)
    return 0;
  return in_binades(mover, ilogbl(near > 0 ? near : variable_spacing(variable, 0)), ilogbl(far));
}

/* An end that no precondition gives is of interest only to a claim that goes far. */
static long double near_end(struct mover *mover, const struct variable *variable)
{
  bool is_low = one_in(mover, 2);
  long double end = is_low ? variable->low : variable->high;
  if (variable->input && !mover->goes_far &&
      isinf(is_low ? variable->input->low : variable->input->high))
    return in_binades(mover, -2, 2);
  if (one_in(mover, 8))
    return end;
  long double reach = has_two_ends(variable) ? variable->high / 4 - variable->low / 4 : fabsl(end);
  int binades = one_in(mover, 2) ? 6 : format_precision(variable->format);
  return end + (is_low ? reach : -reach) * random_small(mover, binades);
}

static long double special_value(struct mover *mover)
{
  static const long double values[] = { 0, 1, 2, 3, 0.5L, 0.1L, 10, 1.41421356237309504880L };
  const struct program *program = mover->program;
  if (!program->constants.count || one_in(mover, 2))
    return values[random_below(mover, sizeof values / sizeof *values)];
  step_id constant = program->constants.items[random_below(mover, program->constants.count)];
  return nf_real_down(*term_constant_value(program->term, program->steps.items[constant].source));
}

static long double draw_size(struct mover *mover, const struct variable *variable, enum style style)
{
  int precision = format_precision(variable->format);
  switch (style) {
  case STYLE_NEAR_ONE: return 1 + random_small(mover, one_in(mover, 2) ? 8 : precision);
  case STYLE_MODERATE: return in_binades(mover, -5, 4);
  case STYLE_SPREAD: return in_binades(mover, -precision - 4, one_in(mover, 2) ? precision + 4 : 0);
  case STYLE_SPECIAL: return special_value(mover);
  case STYLE_FAR: return across_exponents(mover, variable);
  case STYLE_UNIFORM:
  case STYLE_NEAR_END: break;
  }
  return in_binades(mover, -1, 0);
}

/* Mostly small, as a large integer may overflow where the term takes it not to. */
static long double draw_integer(struct mover *mover, const struct variable *variable)
{
  long double start = variable_admit(variable, 0);
  switch (random_below(mover, 8)) {
  case 0:
    return start + random_sign(mover) * ldexpl(random_fraction(mover), random_below(mover, 65));
  case 1: return ldexpl(1, random_below(mover, 64)) + random_between(mover, -3, 3);
  case 2: return start + random_between(mover, -128, 128);
  case 3: return start - random_below(mover, 5);
  default: return start + random_below(mover, 9);
  }
}

static long double draw_real(struct mover *mover, const struct variable *variable, enum style style,
                             int sign)
{
  if (style == STYLE_NEAR_END)
    return near_end(mover, variable);
  if (style == STYLE_UNIFORM && has_two_ends(variable))
    return across_range(mover, variable);
  long double value = sign * draw_size(mover, variable, style);
  if (!admits(variable, value) && !admits(variable, -value)) {
    if (has_two_ends(variable) && one_in(mover, 2))
      return across_range(mover, variable);
    value = has_two_ends(variable) ? across_exponents(mover, variable)
                                   : variable_admit(variable, 0) * (1 + fabsl(value));
  }
  return admits(variable, value) ? value : -value;
}

static void draw(struct mover *mover, struct input_point *point, size_t index, enum style style,
                 int sign)
{
  const struct variable *variable = &mover->program->variables.items[index];
  long double value =
      variable->input ? draw_real(mover, variable, style, sign) : draw_integer(mover, variable);
  point->settings[index] = (struct setting){ variable_admit(variable, value), random_sign(mover) };
  mover->run->work->spent += DRAW_COST;
}

static enum style random_style(struct mover *mover)
{
  if (one_in(mover, 3))
    return one_in(mover, 2) ? STYLE_UNIFORM : STYLE_NEAR_ONE;
  return random_below(mover, mover->goes_far || one_in(mover, 8) ? STYLE_COUNT : STYLE_FAR);
}

static void draw_rounding(struct mover *mover, struct input_point *point)
{
  if (mover->program->rounding == NF_ANY_ROUNDING)
    point->rounding = random_below(mover, NF_ANY_ROUNDING);
}

void move_afresh(struct mover *mover, struct input_point *point)
{
  enum style style = random_style(mover);
  bool is_mixed = one_in(mover, 3), is_signed = one_in(mover, 2);
  for (size_t i = 0; i < mover->program->variables.count; i++)
    draw(mover, point, i, is_mixed ? random_style(mover) : style,
         is_signed ? random_sign(mover) : 1);
  draw_rounding(mover, point);
}

/* The worst case of a long sum: one term of 1, and the others each just too small to move it, or
   just large enough. The root of such a term does the same for a sum of products. */
bool move_to_pattern(struct mover *mover, struct input_point *point, unsigned number)
{
  static const long double terms[] = { 1, 1 + 0x1p-13L, 1 - 0x1p-9L, 0x1p-8L };
  enum { TERMS = sizeof terms / sizeof *terms };
  if (number >= 4 * TERMS)
    return false;
  bool is_product = number % 2, leads_last = number / 2 % 2;
  size_t seen = 0, leaders = is_product ? 2 : 1;
  for (size_t i = 0; i < mover->variable_count; i++) {
    uint32_t index = mover->variables[leads_last ? mover->variable_count - 1 - i : i];
    const struct variable *variable = &mover->program->variables.items[index];
    if (!variable->input)
      continue;
    long double small = terms[number / 4] * format_unit(variable->format, point->rounding);
    point->settings[index].value = variable_admit(variable, seen++ < leaders ? 1
                                                            : is_product     ? sqrtl(small)
                                                                             : small);
  }
  mover->run->work->spent += 2 * mover->variable_count;
  return true;
}

static uint32_t random_variable(struct mover *mover)
{
  return mover->variables[random_below(mover, mover->variable_count)];
}

/* By anything from an ulp to its own size. Most such moves keep the sizes of all values, and draw
   their rounding errors anew. */
static long double shake(struct mover *mover, const struct variable *variable, long double value)
{
  if (!variable->input || value == 0 || one_in(mover, 4))
    return value + variable_spacing(variable, value) * random_between(mover, -4, 4);
  int binades = one_in(mover, 4) ? 6 : format_precision(variable->format) - 4;
  return value + value * random_sign(mover) * random_small(mover, binades);
}

static void move_one(struct mover *mover, struct input_point *point, uint32_t index)
{
  const struct variable *variable = &mover->program->variables.items[index];
  struct setting *setting = &point->settings[index];
  long double value = setting->value;
  switch (random_below(mover, 12)) {
  case 0:
  case 1: draw(mover, point, index, random_style(mover), random_sign(mover)); return;
  case 2: value = ldexpl(value, random_sign(mover) * (1 << random_below(mover, 6))); break;
  case 3:
    value = point->settings[random_variable(mover)].value * (one_in(mover, 4) ? -1 : 1);
    value = shake(mover, variable, value);
    break;
  case 4:
    if (variable->input && variable->input->grade > 0)
      setting->shift = -setting->shift;
    else
      value = variable->low < 0 ? -value : shake(mover, variable, value);
    break;
  default: value = shake(mover, variable, value); break;
  }
  setting->value = variable_admit(variable, value);
  mover->run->work->spent += DRAW_COST;
}

void move_nearby(struct mover *mover, struct input_point *point)
{
  if (one_in(mover, 16))
    draw_rounding(mover, point);
  if (!mover->variable_count)
    return;
  do
    move_one(mover, point, random_variable(mover));
  while (one_in(mover, 4));
}
