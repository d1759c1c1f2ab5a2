#include "analysis/lower/machine/memo.h"

static uint32_t hash_of(const struct memo_key *key)
{
  uint64_t hash =
      ((uint64_t)key->object << 8 | key->topic) * 0x9e3779b97f4a7c15U + (uint64_t)key->number;
  if (key->first)
    hash += poly_hash(key->first) * 3 + poly_hash(key->second);
  return (uint32_t)(hash * 0x9e3779b97f4a7c15U >> 32);
}

static bool same_poly(const struct poly *a, const struct poly *b)
{
  return a == b || poly_equal(a, b);
}

const struct memo_entry *memo_find(const struct memo *memo, const struct memo_key *key)
{
  uint32_t at = memo->bucket_count ? memo->buckets[hash_of(key) & (memo->bucket_count - 1)] : 0;
  for (; at; at = memo->entries.items[at - 1].older) {
    const struct memo_key *old = &memo->entries.items[at - 1].key;
    if (old->number == key->number && old->object == key->object && old->topic == key->topic &&
        same_poly(old->first, key->first) && same_poly(old->second, key->second))
      return &memo->entries.items[at - 1];
  }
  return NULL;
}

static void link_entry(struct memo *memo, uint32_t index)
{
  uint32_t *bucket = &memo->buckets[memo->entries.items[index].hash & (memo->bucket_count - 1)];
  memo->entries.items[index].older = *bucket;
  *bucket = index + 1;
}

void memo_add(struct arena *arena, struct memo *memo, struct memo_key key, struct value value,
              const void *detail)
{
  uint32_t count = (uint32_t)memo->entries.count;
  if (2 * count >= memo->bucket_count) {
    memo->bucket_count = memo->bucket_count ? 4 * memo->bucket_count : 32;
    memo->buckets = NEW(arena, uint32_t, memo->bucket_count);
    for (uint32_t i = 0; i < count; i++)
      link_entry(memo, i);
  }
  PUSH(arena, memo->entries, (struct memo_entry){ key, value, detail, hash_of(&key), 0 });
  link_entry(memo, count);
}

void memo_truncate(struct memo *memo, size_t count)
{
  while (memo->entries.count > count) {
    const struct memo_entry *entry = &memo->entries.items[--memo->entries.count];
    memo->buckets[entry->hash & (memo->bucket_count - 1)] = entry->older;
  }
}
