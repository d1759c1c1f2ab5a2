#include "analysis/search/describe.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BRIEF_INPUTS = 12, LEAST_DIGITS = 3, MOST_DIGITS = 60 };

/* As printf's %a writes a double: with a leading 1, whatever the format. */
static const char *hexadecimal(struct arena *arena, mpfr_srcptr number)
{
  if (mpfr_zero_p(number))
    return "0x0p+0";
  MPFR_DECL_INIT(rest, IDEAL_INPUT_PRECISION);
  long exponent = mpfr_get_exp(number) - 1;
  mpfr_mul_2si(rest, number, -exponent, MPFR_RNDN);
  mpfr_abs(rest, rest, MPFR_RNDN);
  char digits[IDEAL_INPUT_PRECISION / 4 + 2] = "";
  size_t count = 0;
  for (mpfr_frac(rest, rest, MPFR_RNDN); !mpfr_zero_p(rest); mpfr_frac(rest, rest, MPFR_RNDN)) {
    mpfr_mul_2si(rest, rest, 4, MPFR_RNDN);
    digits[count++] = "0123456789abcdef"[mpfr_get_ui(rest, MPFR_RNDZ)];
  }
  return arena_format(arena, "%s0x1%s%sp%+ld", mpfr_sgn(number) < 0 ? "-" : "", count ? "." : "",
                      digits, exponent);
}

/* An index that the integers give is spelled out. */
static const char *input_name(struct point_run *run, const struct variable *variable)
{
  struct input input = *variable->input;
  if (input.address && run_step(run, variable->step) == RUN_DONE) {
    input.offset = (int64_t)run->states[variable->step].integer;
    input.address = NULL;
  }
  /* The term's arena must not fail while the search holds its own. */
  struct term naming = *run->program->term;
  naming.arena = run->program->arena;
  return term_input_name(&naming, &input);
}

static const char *assignment(struct point_run *run, const struct variable *variable)
{
  const struct program *program = run->program;
  struct arena *arena = program->arena;
  struct setting setting = run->point->settings[variable - program->variables.items];
  if (!variable->input) {
    symbol_id symbol = program->steps.items[variable->step].source;
    return arena_format(arena, "%s = %.0Lf", symbol_at(program->term->symbols, symbol)->name,
                        setting.value);
  }
  MPFR_DECL_INIT(computed, IDEAL_INPUT_PRECISION);
  MPFR_DECL_INIT(ideal, IDEAL_INPUT_PRECISION);
  number_set_host(computed, setting.value);
  ideal_input(ideal, variable, setting);
  const char *text =
      arena_format(arena, "%s = %s", input_name(run, variable), hexadecimal(arena, computed));
  if (mpfr_equal_p(computed, ideal))
    return text;
  return arena_format(arena, "%s (ideally %s)", text, hexadecimal(arena, ideal));
}

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* Integers first, as they say how many of the others there are; then as the parameters stand. */
static int compare_variables(const void *left, const void *right)
{
  const struct variable *a = *(const struct variable *const *)left;
  const struct variable *b = *(const struct variable *const *)right;
  if (!a->input || !b->input)
    return a->input || b->input ? ORDER(!b->input, !a->input) : ORDER(a->step, b->step);
  if (a->input->parameter != b->input->parameter)
    return ORDER((unsigned)a->input->parameter, (unsigned)b->input->parameter);
  if (a->input->object != b->input->object)
    return ORDER(a->input->object, b->input->object);
  return a->input->offset != b->input->offset ? ORDER(a->input->offset, b->input->offset)
                                              : ORDER(a->step, b->step);
}

static const char *join(struct arena *arena, const char *const *parts, size_t count)
{
  size_t size = 1;
  for (size_t i = 0; i < count; i++)
    size += strlen(parts[i]) + 2;
  char *text = NEW(arena, char, size);
  for (size_t i = 0, used = 0; i < count; i++)
    used += (size_t)snprintf(text + used, size - used, "%s%s", i ? ", " : "", parts[i]);
  return text;
}

static void describe_inputs(struct point_run *run, struct counterexample *found)
{
  const struct program *program = run->program;
  static const char *const modes[] = { [NF_NEAREST] = "rounding = nearest",
                                       [NF_UPWARD] = "rounding = up",
                                       [NF_DOWNWARD] = "rounding = down",
                                       [NF_TOWARD_ZERO] = "rounding = zero" };
  struct arena *arena = program->arena;
  size_t count = program->variables.count, used = 0;
  const struct variable **order = NEW(arena, const struct variable *, count + 1);
  for (size_t i = 0; i < count; i++)
    order[i] = &program->variables.items[i];
  qsort(order, count, sizeof(const struct variable *), compare_variables);

  const char **parts = NEW(arena, const char *, count + 1);
  if (program->rounding == NF_ANY_ROUNDING)
    parts[used++] = modes[run->point->rounding];
  for (size_t i = 0; i < count; i++)
    parts[used++] = assignment(run, order[i]);
  found->brief = found->inputs = join(arena, parts, used);
  if (used > BRIEF_INPUTS + BRIEF_INPUTS / 2)
    found->brief = arena_format(arena, "%s and %zu more (the report has them all)",
                                join(arena, parts, BRIEF_INPUTS), used - BRIEF_INPUTS);
}

static const char *decimal(struct arena *arena, mpfr_srcptr number, int digits)
{
  if (mpfr_zero_p(number))
    return "0";
  char text[MOST_DIGITS + 32];
  mpfr_snprintf(text, sizeof text, "%.*Rg", digits, number);
  return arena_format(arena, "%s", text);
}

/* Enough to show where the two numbers part, and a little of how far. */
static int telling_digits(mpfr_srcptr a, mpfr_srcptr b)
{
  MPFR_DECL_INIT(gap, 53);
  mpfr_sub(gap, a, b, MPFR_RNDN);
  if (!mpfr_regular_p(a) || !mpfr_regular_p(b) || !mpfr_regular_p(gap))
    return mpfr_zero_p(gap) ? DBL_DECIMAL_DIG : LEAST_DIGITS;
  double shared = 0.30103 * (double)(mpfr_get_exp(a) - mpfr_get_exp(gap));
  return (int)fmin(MOST_DIGITS, LEAST_DIGITS + fmax(0, shared));
}

static void describe_results(const struct trial *trial, struct counterexample *found)
{
  struct arena *arena = trial->program->arena;
  const struct span *computed = trial->result, *ideal = trial->ideal->value;
  mpfr_srcptr nearest =
      mpfr_less_p(computed->low, ideal->low) ? span_high(computed) : computed->low;
  int digits = telling_digits(nearest, ideal->low);
  if (digits < DBL_DECIMAL_DIG && trial->claim.is_range)
    digits = DBL_DECIMAL_DIG;
  found->ideal = span_holds_zero(ideal) ? "0" : decimal(arena, ideal->low, digits);
  found->computed = decimal(arena, computed->low, digits);
  const char *high = decimal(arena, span_high(computed), digits);
  if (strcmp(found->computed, high) != 0)
    found->computed = arena_format(arena, "between %s and %s", found->computed, high);
}

void describe_point(struct trial *trial, struct counterexample *found)
{
  describe_inputs(trial->computed, found);
  describe_results(trial, found);
}
