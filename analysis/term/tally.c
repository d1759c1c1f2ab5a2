#include "analysis/term/tally.h"
#include <stdlib.h>

enum { FIRST_SLOTS = 32, GROWTH = 4 };

static uint32_t *slot_of(const struct error_tally *tally, nf_location location, unsigned kind)
{
  size_t at = (size_t)((((uint64_t)kind << 32) + location) * GOLDEN_RATIO_64 >> 32);
  for (;; at++) {
    uint32_t *slot = &tally->slots[at & (tally->slot_count - 1)];
    const struct tally_entry *entry = *slot ? &tally->entries.items[*slot - 1] : NULL;
    if (!entry || (entry->location == location && entry->kind == kind))
      return slot;
  }
}

static void make_room(struct error_tally *tally)
{
  tally->slot_count = tally->slot_count ? GROWTH * tally->slot_count : FIRST_SLOTS;
  tally->slots = NEW(tally->arena, uint32_t, tally->slot_count);
  for (uint32_t i = 0; i < tally->entries.count; i++)
    *slot_of(tally, tally->entries.items[i].location, tally->entries.items[i].kind) = i + 1;
}

void tally_charge(struct error_tally *tally, nf_location location, unsigned kind, node_id node,
                  double size)
{
  if (!(size > 0))
    return;
  if (2 * tally->entries.count >= tally->slot_count)
    make_room(tally);
  uint32_t *slot = slot_of(tally, location, kind);
  if (!*slot) {
    if (tally->max_entries && tally->entries.count == tally->max_entries)
      return;
    PUSH(tally->arena, tally->entries, (struct tally_entry){ location, kind, node, 0, 0 });
    *slot = (uint32_t)tally->entries.count;
  }
  struct tally_entry *entry = &tally->entries.items[*slot - 1];
  entry->node = node < entry->node ? node : entry->node;
  entry->count++;
  entry->size += size;
}

static int by_size(const void *a, const void *b)
{
  const struct tally_entry *x = a, *y = b;
  if (x->size != y->size)
    return x->size < y->size ? 1 : -1;
  if (x->location != y->location)
    return x->location < y->location ? -1 : 1;
  return (x->kind > y->kind) - (x->kind < y->kind);
}

void tally_sort(struct error_tally *tally)
{
  if (tally->entries.count)
    qsort(tally->entries.items, tally->entries.count, sizeof *tally->entries.items, by_size);
}

double tally_total(const struct error_tally *tally)
{
  double total = 0;
  for (size_t i = 0; i < tally->entries.count; i++)
    total += tally->entries.items[i].size;
  return total;
}

struct share_list tally_shares(struct error_tally *tally, double whole)
{
  struct share_list shares = { 0 };
  struct tally_entry *entries = tally->entries.items;
  if (!isfinite(whole))
    return shares;
  for (size_t i = 0; i < tally->entries.count; i++)
    entries[i].size /= whole;
  tally_sort(tally);
  for (size_t i = 0; i < tally->entries.count; i++)
    PUSH(tally->arena, shares, (struct nf_share){ entries[i].location, entries[i].size });
  return shares;
}
