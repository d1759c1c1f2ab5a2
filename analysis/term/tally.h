/* Error added up by the place in the source that makes it: for notes and reports, not for proofs.
 */
#ifndef NUMFUZZ_TALLY_H
#define NUMFUZZ_TALLY_H

#include "analysis/term/term.h"

/* All that one place contributes. */
struct tally_entry {
  nf_location location;
  unsigned kind; /* The caller's: it keeps apart operations that have one location. */
  node_id node;  /* The earliest that was charged here. */
  size_t count;  /* Of charges. */
  double size;
};

/* It starts zeroed but for its first two fields. */
struct error_tally {
  struct arena *arena;
  size_t max_entries;               /* If not zero, later places are left out. */
  LIST(struct tally_entry) entries; /* In the order of their first charges. */
  uint32_t *slots;                  /* A hash table of one more than each entry's index. */
  size_t slot_count;
};

/* A size that is not positive is left out. */
void tally_charge(struct error_tally *tally, nf_location location, unsigned kind, node_id node,
                  double size);
/* Puts the largest first, and equal ones by location and kind. Nothing may be charged after. */
void tally_sort(struct error_tally *tally);

struct share_list {
  struct nf_share *items;
  size_t count, capacity;
};

double tally_total(const struct error_tally *tally);
/* Each entry's part of `whole`, largest first; none if that is infinite. It sorts. */
struct share_list tally_shares(struct error_tally *tally, double whole);

#endif
