/* The part of a term that some nodes depend on, and the inputs along which it may be split. */
#ifndef NUMFUZZ_REGION_H
#define NUMFUZZ_REGION_H

#include "analysis/range/rules/pass.h"

struct axis {
  node_id node; /* An input or an integer. */
  struct interval range;
  bool declared; /* It has a range of its own, and not just that of its type or its sign. */
};

struct region {
  struct cone cone;
  struct axis *axes;
  unsigned axis_count;
};

/* The working memory that the regions of one term share. */
struct surveyor;

struct surveyor *surveyor_new(const struct term *term);
/* That of these nodes and of the guards. */
struct region region_of(struct surveyor *surveyor, const node_id *roots, size_t count);
/* Whether an input, or an integer that the arguments fix, has a range of its own. */
bool term_has_declared_ranges(const struct term *term);

#endif
