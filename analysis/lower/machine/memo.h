/* A table of answers already given, from which the newest can be taken back. */
#ifndef NUMFUZZ_MEMO_H
#define NUMFUZZ_MEMO_H

#include "analysis/lower/machine/value.h"

enum memo_topic {
  MEMO_LOAD,  /* An object, its version, and an address. */
  MEMO_INPUT, /* An object and an offset or address: what the caller left there. */
  MEMO_QUOTIENT,
  MEMO_WRAP,
  MEMO_SIGNED,
  MEMO_OPERATION,
  MEMO_SAME_ADDRESS,
  MEMO_DEFINED, /* A node that the ideal run is required to have a value for. */
  MEMO_GLOBAL,
  MEMO_HEAP,
  MEMO_CFG
};

struct memo_key {
  uint32_t topic, object;
  int64_t number;
  const struct poly *first, *second;
};

struct memo_entry {
  struct memo_key key;
  struct value value;
  const void *detail;
  uint32_t hash, older; /* The next in its bucket, plus one. */
};

struct memo {
  LIST(struct memo_entry) entries;
  uint32_t *buckets;
  uint32_t bucket_count;
};

/* The key of something that the host keeps at this address. */
static inline struct memo_key memo_key_of(enum memo_topic topic, uint32_t object, const void *thing)
{
  return (struct memo_key){ topic, object, (int64_t)(intptr_t)thing, NULL, NULL };
}

/* The newest entry with this key, or null. */
const struct memo_entry *memo_find(const struct memo *memo, const struct memo_key *key);
void memo_add(struct arena *arena, struct memo *memo, struct memo_key key, struct value value,
              const void *detail);
void memo_truncate(struct memo *memo, size_t count);

#endif
