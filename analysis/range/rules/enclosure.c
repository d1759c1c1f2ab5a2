#include "analysis/range/rules/enclosure.h"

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

struct enclosure enclosure_nothing(void)
{
  return (struct enclosure){ .in = { INTERVAL_EMPTY, INTERVAL_EMPTY },
                             .bits = BITS_OF_ZERO,
                             .weights = { INFINITY, INFINITY } };
}

void enclosure_anything(struct enclosure *value, enum nf_format format)
{
  value->in[IDEAL] = value->in[COMPUTED] = INTERVAL_ALL;
  value->bits = bits_of_format(format);
  value->specials |= SPECIAL_NAN;
  enclosure_diverge(value, INFINITY);
}

void enclosure_copy(struct enclosure *value, const struct enclosure *from, int operand)
{
  *value = enclosure_nothing();
  enclosure_join(value, from);
  value->slopes[operand] = INTERVAL_ONE;
  value->fixed = from->fixed;
}

void enclosure_join(struct enclosure *value, const struct enclosure *other)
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
  value->specials |= other->specials;
  if (other->rounds_late && (!value->rounds_late || other->pending < value->pending))
    value->pending = other->pending;
  value->rounds_late |= other->rounds_late;
  value->trimmed |= other->trimmed;
  value->flips |= other->flips;
}

void enclosure_cut(struct enclosure *value, double error)
{
  value->slopes[0] = value->slopes[1] = value->slopes[2] = INTERVAL_ZERO;
  value->own = interval_around(error);
  value->error = error;
}

void enclosure_diverge(struct enclosure *value, double distance)
{
  /* One run may have a NaN, say, where the other has a number. */
  if (value->specials)
    distance = INFINITY;
  if (value->specials & SPECIAL_UNDEFINED)
    value->specials |= SPECIAL_UNDEFINED_ALONE;
  enclosure_cut(value, distance);
  value->envelope = ENVELOPE_NONE;
  value->flips = true;
}

double enclosure_relative_error(const struct enclosure *value)
{
  if (value->error == 0)
    return 0;
  double least = interval_least(value->in[IDEAL]);
  if (least == 0 || isinf(least))
    return value->envelope.floor == 0 ? value->envelope.relative : INFINITY;
  return lesser(div_up(value->error, least),
                add_up(value->envelope.relative, div_up(value->envelope.floor, least)));
}

bool enclosure_keeps_sign(const struct enclosure *value)
{
  return enclosure_relative_error(value) < 1;
}

double enclosure_least_nonzero(const struct enclosure *value)
{
  return greater(interval_least(value->in[COMPUTED]), power_of_two_down(value->bits.quantum));
}

/* All that may round to a member of the interval, or that a member may round to. */
static struct interval with_other_forms(const struct enclosure *value, struct interval seen)
{
  if (interval_is_empty(seen))
    return seen;
  return grid_outward(value->pending, interval_of(next_down(seen.low), next_up(seen.high)));
}

/* [late-rounding] */
void enclosure_trim(const struct term *term, struct enclosure *value, struct interval seen)
{
  if (value->rounds_late && term->arithmetic.excess_precision)
    seen = with_other_forms(value, seen);
  value->trimmed |= value->rounds_late && !interval_within(value->in[COMPUTED], seen);
  value->in[COMPUTED] = interval_meet(value->in[COMPUTED], seen);
}

struct interval enclosure_as_summand(const struct enclosure *value, enum run run)
{
  return run == COMPUTED && value->trimmed ? with_other_forms(value, value->in[run])
                                           : value->in[run];
}

void leave_domain(struct enclosure *value, bool operands_agree)
{
  value->specials |= operands_agree ? SPECIAL_UNDEFINED : SPECIAL_DOMAIN;
}
