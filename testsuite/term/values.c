/* Sets of possible values. One that outgrows its room becomes any number. */
#include "testsuite/term/run.h"
#include <string.h>

void gather_begin(struct gathering *set)
{
  set->extent = LISTED;
  set->count = 0;
}

void gather_extent(struct gathering *set, enum extent extent)
{
  set->extent = extent > set->extent ? extent : set->extent;
}

static bool same_bits(number a, number b)
{
  uint64_t bits[2][2];
  memcpy(bits[0], &a, sizeof a);
  memcpy(bits[1], &b, sizeof b);
  return bits[0][0] == bits[1][0] && bits[0][1] == bits[1][1];
}

/* A product takes in its rounded value. */
static bool takes_in(const struct possibility *a, const struct possibility *b)
{
  return same_bits(a->value, b->value) &&
         (!b->is_product || (a->is_product && same_bits(a->factors[0], b->factors[0]) &&
                             same_bits(a->factors[1], b->factors[1])));
}

void gather(struct gathering *set, struct possibility item)
{
  for (unsigned i = 0; i < set->count; i++)
    if (takes_in(&set->items[i], &item))
      return;
  if (set->count == MAX_POSSIBILITIES)
    gather_extent(set, ANY_NUMBER);
  else
    set->items[set->count++] = item;
}

struct values gathered(struct run *run, const struct gathering *set)
{
  if (set->extent != LISTED || !set->count)
    return (struct values){ .extent = set->extent };
  return (struct values){ LISTED, set->count,
                          arena_copy(run->arena, set->items, set->count, sizeof *set->items) };
}

struct values values_union(struct run *run, struct values a, struct values b)
{
  if (values_none(a) || values_none(b))
    return values_none(a) ? b : a;
  struct gathering set;
  gather_begin(&set);
  gather_extent(&set, a.extent > b.extent ? a.extent : b.extent);
  for (unsigned i = 0; i < a.count + b.count; i++)
    gather(&set, i < a.count ? a.items[i] : b.items[i - a.count]);
  return gathered(run, &set);
}
