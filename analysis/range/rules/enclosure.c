/* What the rules do with values, whatever their operation. */
#include "analysis/range/rules/pass.h"

struct bits bits_of_format(enum nf_format format)
{
  return (struct bits){ grid_quantum(format), format_precision(format) };
}

struct bits bits_above(struct bits bits, double least)
{
  if (least > 0 && least < INFINITY && bits.width < WIDTH_UNKNOWN &&
      binade_of(least) + 1 - bits.width > bits.quantum)
    bits.quantum = binade_of(least) + 1 - bits.width;
  return bits;
}

struct value value_nothing(void)
{
  return (struct value){ .in = { INTERVAL_EMPTY, INTERVAL_EMPTY },
                         .bits = BITS_OF_ZERO,
                         .weights = { INFINITY, INFINITY } };
}

void value_anything(struct value *value, enum nf_format format)
{
  value->in[IDEAL] = value->in[COMPUTED] = INTERVAL_ALL;
  value->bits = bits_of_format(format);
  value->oddities |= ODD_NAN;
  value_diverge(value, INFINITY);
}

void value_copy(struct value *value, const struct value *from, int operand)
{
  *value = value_nothing();
  value_join(value, from);
  value->slopes[operand] = INTERVAL_ONE;
  value->fixed = from->fixed;
}

void value_join(struct value *value, const struct value *other)
{
  for (int run = 0; run < RUN_COUNT; run++)
    value->in[run] = interval_hull(value->in[run], other->in[run]);
  value->error = greater(value->error, other->error);
  value->envelope.relative = greater(value->envelope.relative, other->envelope.relative);
  value->envelope.floor = greater(value->envelope.floor, other->envelope.floor);
  if (other->bits.quantum < value->bits.quantum)
    value->bits.quantum = other->bits.quantum;
  if (other->bits.width > value->bits.width)
    value->bits.width = other->bits.width;
  value->oddities |= other->oddities;
  if (other->wavers && (!value->wavers || other->pending < value->pending))
    value->pending = other->pending;
  value->wavers |= other->wavers;
  value->trimmed |= other->trimmed;
  value->flips |= other->flips;
}

void value_cut(struct value *value, double error)
{
  value->slopes[0] = value->slopes[1] = value->slopes[2] = INTERVAL_ZERO;
  value->own = interval_around(error);
  value->error = error;
}

void value_diverge(struct value *value, double distance)
{
  /* One run may have a NaN, say, where the other has a number. */
  if (value->oddities)
    distance = INFINITY;
  if (value->oddities & ODD_PARTIAL)
    value->oddities |= ODD_STRAY;
  value_cut(value, distance);
  value->envelope = ENVELOPE_NONE;
  value->flips = true;
}

double value_relative_error(const struct value *value)
{
  if (value->error == 0)
    return 0;
  double least = interval_least(value->in[IDEAL]);
  if (least == 0 || isinf(least))
    return value->envelope.floor == 0 ? value->envelope.relative : INFINITY;
  return lesser(div_up(value->error, least),
                add_up(value->envelope.relative, div_up(value->envelope.floor, least)));
}

bool value_keeps_sign(const struct value *value) { return value_relative_error(value) < 1; }

double value_least_nonzero(const struct value *value)
{
  return greater(interval_least(value->in[COMPUTED]), power_of_two_down(value->bits.quantum));
}

/* All that may round to a member of the interval, or that a member may round to. */
static struct interval with_other_forms(const struct value *value, struct interval seen)
{
  if (interval_is_empty(seen))
    return seen;
  return grid_outward(value->pending, interval_of(next_down(seen.low), next_up(seen.high)));
}

/* [waver] */
void value_trim(const struct term *term, struct value *value, struct interval seen)
{
  if (value->wavers && term->arithmetic.excess_precision)
    seen = with_other_forms(value, seen);
  value->trimmed |= value->wavers && !interval_within(value->in[COMPUTED], seen);
  value->in[COMPUTED] = interval_meet(value->in[COMPUTED], seen);
}

struct interval value_as_summand(const struct value *value, enum run run)
{
  return run == COMPUTED && value->trimmed ? with_other_forms(value, value->in[run])
                                           : value->in[run];
}

void leave_domain(struct value *value, bool operands_agree)
{
  value->oddities |= operands_agree ? ODD_PARTIAL : ODD_DOMAIN;
}
