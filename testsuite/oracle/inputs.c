#include "testsuite/oracle/inputs.h"

#include "testsuite/oracle/bounds.h"
#include <math.h>
#include <string.h>

static void set_cell(struct argument *argument, int cell, ordinal value)
{
  value = value < argument->low ? argument->low : value > argument->high ? argument->high : value;
  argument->cells[cell] = value;
  unsigned char *memory = argument->image + cell * argument->size;
  if (argument->scalar->format)
    format_store(argument->scalar->format, value, is_negative(argument, cell), memory);
  else
    memcpy(memory, &value, argument->size);
}

static ordinal wide_bits(struct random *random, int count)
{
  ordinal high = random_bits(random) >> 1;
  return (high << 64 | random_bits(random)) >> (127 - count);
}

static ordinal rounded(const struct format *format, double value, mpfr_rnd_t direction)
{
  MPFR_DECL_INIT(exact, 53);
  mpfr_set_d(exact, value, MPFR_RNDN);
  return format_round(format, exact, direction);
}

/* Floating-point numbers */

enum { FEW_INPUTS = 3 };

enum style {
  STYLE_PLAIN,     /* Any significand. */
  STYLE_LOW,       /* Just above a power of two, where a rounding costs most. */
  STYLE_SHORT,     /* Few bits: exact results, and ties. */
  STYLE_HALF_FULL, /* Products just fail to fit. */
  STYLE_POWER,     /* Within a few steps of a power of two. */
  STYLE_UNIFORM,   /* In the range. */
  STYLE_END,       /* Of the range; or zero. */
  STYLE_ABSORBED,  /* About u, so that a sum near 1 loses all of it. */
  STYLE_EXTREME,   /* Near underflow or overflow, or their square roots. */
  STYLE_LARGEST,   /* The largest number, or one that a sum with it absorbs. */
  STYLE_COUNT
};

static ordinal draw_fraction(struct random *random, enum style style, int bits)
{
  int kept = style == STYLE_SHORT ? 3 : bits / 2 + 1;
  switch (style) {
  case STYLE_LOW: return wide_bits(random, bits - random_between(random, 3, bits / 2 + 1));
  case STYLE_SHORT:
  case STYLE_HALF_FULL: return wide_bits(random, kept) << (bits - kept);
  case STYLE_POWER: return random_between(random, -2, 3);
  default: return wide_bits(random, bits);
  }
}

static ordinal draw_uniform(struct random *random, const struct argument *argument)
{
  const struct format *format = argument->scalar->format;
  MPFR_DECL_INIT(low, 128);
  MPFR_DECL_INIT(width, 128);
  ordinal limit = format_power(format, 10);
  format_value(format, argument->low == -format_largest(format) ? -limit : argument->low, low);
  format_value(format, argument->high == format_largest(format) ? limit : argument->high, width);
  mpfr_sub(width, width, low, MPFR_RNDN);
  mpfr_mul_d(width, width, (double)(random_bits(random) >> 11) * 0x1p-53, MPFR_RNDN);
  mpfr_add(low, low, width, MPFR_RNDN);
  return format_round(format, low, MPFR_RNDN) ^ wide_bits(random, format->precision / 2);
}

static ordinal draw_size(struct random *random, const struct format *format, enum style style,
                         int spread)
{
  int top = format->max_exponent;
  if (style == STYLE_ABSORBED)
    return format_power(format, -format->precision) + spread % 3 - 1;
  if (style == STYLE_LARGEST)
    return one_in(random, 2) ? format_largest(format)
                             : format_power(format, top - format->precision - 1 - spread % 3);
  int exponent = random_between(random, -spread, spread) % (top / 3);
  if (style == STYLE_EXTREME) {
    const int edges[] = { 1 - top, -top, -top / 2, -top / 2 - 3, top / 2, top - 1 };
    exponent = edges[random_below(random, COUNT(edges))];
  }
  return format_power(format, exponent) + draw_fraction(random, style, format->precision - 1);
}

static ordinal draw_real(struct random *random, const struct argument *argument, enum style style,
                         int spread, bool any_sign)
{
  const struct format *format = argument->scalar->format;
  if (style == STYLE_END) {
    ordinal inward =
        one_in(random, 2) ? 0 : wide_bits(random, random_below(random, format->precision - 3));
    ordinal end = one_in(random, 2) ? argument->low + inward : argument->high - inward;
    bool is_open = end > format_power(format, 14) || end < -format_power(format, 14);
    return is_open || one_in(random, 6) ? 0 : end;
  }
  for (int attempt = 0; attempt < 4 && style != STYLE_UNIFORM; attempt++) {
    ordinal value = draw_size(random, format, style, spread);
    if (argument->high <= 0 || (argument->low < 0 && any_sign && one_in(random, 2)))
      value = -value;
    if (value >= argument->low && value <= argument->high)
      return value;
  }
  return draw_uniform(random, argument);
}

static enum style draw_style(struct random *random)
{
  return one_in(random, 3) ? STYLE_LOW : (enum style)random_below(random, STYLE_COUNT);
}

static int draw_spread(struct random *random)
{
  static const int spreads[] = { 0, 0, 1, 2, 5, 12, 40 };
  return spreads[random_below(random, COUNT(spreads))];
}

void inputs_draw_reals(struct inputs *inputs, const struct place *places, size_t count)
{
  struct random *random = &inputs->random;
  enum style styles[MAX_PARAMETERS], shared = draw_style(random);
  for (int i = 0; i < inputs->function->parameter_count; i++)
    styles[i] = one_in(random, 3) ? draw_style(random) : shared;
  int spread = draw_spread(random), leaning = random_between(random, -1, 1);
  bool any_sign = one_in(random, 2), first[MAX_PARAMETERS] = { 0 };
  size_t zero = one_in(random, 4) ? (size_t)random_below(random, count) : count;
  for (size_t i = 0; i < count; i++) {
    struct argument *argument = &inputs->arguments[places[i].parameter];
    enum style style = styles[places[i].parameter];
    if (style == STYLE_LARGEST && count > FEW_INPUTS) /* Or the run would only overflow. */
      style = STYLE_ABSORBED;
    if (style == STYLE_ABSORBED && !first[places[i].parameter])
      style = STYLE_POWER;
    else if (style >= STYLE_END && style != STYLE_ABSORBED && one_in(random, 3))
      style = STYLE_PLAIN;
    first[places[i].parameter] = true;
    argument->leanings[places[i].cell] = (signed char)(leaning             ? leaning
                                                       : one_in(random, 2) ? 1
                                                                           : -1);
    set_cell(argument, places[i].cell,
             i == zero && argument->low <= 0 && argument->high >= 0
                 ? 0
                 : draw_real(random, argument, style, spread, any_sign));
  }
}

/* To cancel a value that the run met, to tie with it in a test, or to be absorbed by it. */
static ordinal near_intermediate(struct random *random, const struct argument *argument,
                                 ordinal old)
{
  const struct format *format = argument->scalar->format;
  mpfr_srcptr target = reals_at(random_below(random, reals_count()))->value;
  MPFR_DECL_INIT(value, 128);
  mpfr_set(value, target, MPFR_RNDN);
  if (one_in(random, 2)) {
    /* Should a second value be proportional to this input, it now comes to the first. */
    format_value(format, old, value);
    mpfr_mul(value, value, target, MPFR_RNDN);
    mpfr_div(value, value, reals_at(random_below(random, reals_count()))->value, MPFR_RNDN);
  } else if (one_in(random, 4) && mpfr_regular_p(target))
    mpfr_set_ui_2exp(value, 1, mpfr_get_exp(target) - 1 - format->precision, MPFR_RNDN);
  if (!mpfr_number_p(value))
    return old;
  ordinal near = format_round(format, value, MPFR_RNDN);
  near += one_in(random, 2) ? 0 : random_between(random, -2, 2);
  return near < argument->low || near > argument->high || (argument->low < 0 && one_in(random, 3))
             ? -near
             : near;
}

struct change inputs_mutate(struct inputs *inputs, struct place place)
{
  struct random *random = &inputs->random;
  struct argument *argument = &inputs->arguments[place.parameter];
  struct change change = { place, argument->cells[place.cell], argument->leanings[place.cell] };
  int bits = argument->scalar->format->precision - 1, how = random_below(random, 12);
  ordinal value = change.cell, sign = one_in(random, 2) ? 1 : -1;
  if (how < 2)
    value += sign * random_between(random, 1, 4);
  else if (how < 5)
    value += sign * wide_bits(random, random_between(random, 2, bits));
  else if (how < 6)
    value += sign * ((ordinal)random_between(random, 1, 3) << bits);
  else if (how < 7)
    argument->leanings[place.cell] = (signed char)-change.leaning;
  else if (how < 10 && reals_count())
    value = near_intermediate(random, argument, value);
  else {
    enum style style = draw_style(random);
    value = draw_real(random, argument, style, draw_spread(random), true);
  }
  set_cell(argument, place.cell, value);
  return change;
}

void inputs_undo(struct inputs *inputs, struct change change)
{
  struct argument *argument = &inputs->arguments[change.place.parameter];
  argument->leanings[change.place.cell] = change.leaning;
  set_cell(argument, change.place.cell, change.cell);
}

/* Integers */

static ordinal draw_big(struct random *random)
{
  ordinal size = one_in(random, 2) ? wide_bits(random, random_between(random, 1, 63))
                                   : ((ordinal)1 << formats[random_below(random, 3)].precision) + 1;
  return one_in(random, 4) ? -size : size;
}

static ordinal draw_small(struct random *random, const struct argument *argument,
                          bool *long_allowed)
{
  static const int common[] = { -2, -1, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7, 8, 9 };
  if (argument->high - argument->low < SMALL_RANGE)
    return one_in(random, 3)
               ? argument->high
               : argument->low + random_below(random, (size_t)(argument->high - argument->low) + 1);
  if (!*long_allowed || !one_in(random, 12))
    return common[random_below(random, COUNT(common))];
  *long_allowed = false;
  return random_between(random, 10, 40);
}

bool inputs_draw_integers(struct inputs *inputs)
{
  const struct function *function = inputs->function;
  struct random *random = &inputs->random;
  bool long_allowed = true;
  for (int i = 0; i < function->parameter_count; i++) {
    struct argument *argument = &inputs->arguments[i];
    if (argument->scalar->format)
      continue;
    size_t variety = random_between(random, 1, 5);
    for (int cell = 0; cell < argument->count; cell++)
      set_cell(argument, cell,
               argument->count > 1 ? random_below(random, variety)
               : !strcmp(function->parameters[i].name, "big")
                   ? draw_big(random)
                   : draw_small(random, argument, &long_allowed));
    inputs->integers[i] = (int64_t)argument->cells[0];
  }
  for (int i = 0; i < function->requirement_count; i++)
    if (!requirement_holds(function->requirements[i],
                           &(struct scope){ function, inputs->integers, 0 }))
      return false;
  return true;
}

static void set_limits(struct argument *argument, const struct precondition *precondition)
{
  const struct type *scalar = argument->scalar;
  if (scalar->format) {
    argument->low = rounded(scalar->format, precondition->low, MPFR_RNDU);
    argument->high = rounded(scalar->format, precondition->high, MPFR_RNDD);
    if (precondition->positive && argument->low < 1)
      argument->low = 1;
    return;
  }
  ordinal high = ((ordinal)1 << (scalar->bits - !scalar->is_unsigned)) - 1;
  ordinal low = scalar->is_unsigned ? 0 : -high - 1;
  argument->low = precondition->low > (double)low ? (ordinal)ceil(precondition->low) : low;
  argument->high = precondition->high < (double)high ? (ordinal)floor(precondition->high) : high;
}

void inputs_start(struct inputs *inputs, const struct function *function, uint64_t seed)
{
  inputs->function = function;
  inputs->random = (struct random){ ~seed };
  for (int i = 0; i < function->parameter_count; i++) {
    const struct type *type = function->parameters[i].type;
    struct argument *argument = &inputs->arguments[i];
    argument->count = type->kind == TYPE_POINTER ? WINDOW : type->cells;
    argument->scalar = cell_type(type->kind == TYPE_POINTER ? type->element : type, 0);
    const struct format *format = argument->scalar->format;
    argument->size = format ? format->size : (size_t)argument->scalar->bits / 8;
    if (!argument->size)
      die("no inputs can be made for '%s' of %s", function->parameters[i].name, function->name);
    set_limits(argument, &function->parameters[i].precondition);
    for (int cell = 0; format && cell < argument->count; cell++) {
      argument->leanings[cell] = 1;
      set_cell(argument, cell, draw_size(&inputs->random, format, STYLE_PLAIN, 1));
    }
  }
}

const char *place_name(const struct function *function, struct place place)
{
  if (place.parameter == RETURNED)
    return is_aggregate(function->result) ? print("result[%d]", place.cell) : "the result";
  const struct parameter *parameter = &function->parameters[place.parameter];
  if (parameter->type->kind == TYPE_POINTER)
    return print("%s[%d]", parameter->name, place.cell - ORIGIN);
  return is_aggregate(parameter->type) ? print("%s[%d]", parameter->name, place.cell)
                                       : parameter->name;
}

const char *inputs_text(const struct inputs *inputs, const struct run *run)
{
  const struct function *function = inputs->function;
  struct text text = { 0 };
  for (int i = 0; i < function->parameter_count; i++) {
    const struct argument *argument = &inputs->arguments[i];
    if (argument->scalar->format)
      continue;
    text_print(&text, " %s =", function->parameters[i].name);
    int first = argument->count == WINDOW ? ORIGIN : 0;
    for (int cell = first; cell < argument->count && cell < first + 40; cell++)
      text_print(&text, " %lld", (long long)argument->cells[cell]);
    text_print(&text, ";");
  }
  for (size_t i = 0; i < run->read_count; i++) {
    struct place place = run->reads[i];
    const struct argument *argument = &inputs->arguments[place.parameter];
    bool is_minus_zero = !argument->cells[place.cell] && is_negative(argument, place.cell);
    text_print(&text, " %s = %s%s", place_name(function, place), is_minus_zero ? "-" : "",
               format_text(argument->scalar->format, argument->cells[place.cell]));
    if (function->parameters[place.parameter].precondition.input_grade)
      text_print(&text, " (ideally %s)", argument->leanings[place.cell] > 0 ? "larger" : "smaller");
    text_print(&text, ";");
  }
  return text_string(&text);
}
