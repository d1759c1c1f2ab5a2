/* The part of a term that some nodes depend on, and the inputs along which it may be split. */
#ifndef NUMFUZZ_SPACE_H
#define NUMFUZZ_SPACE_H

#include "analysis/range/rules/pass.h"

struct axis {
  node_id node; /* An input or an integer. */
  struct interval range;
  bool declared; /* It has a range of its own, and not just that of its type or its sign. */
};

struct input_space {
  struct cone cone;
  struct axis *axes;
  unsigned axis_count;
};

/* The working memory that the spaces of one term share. */
struct cone_finder;

struct cone_finder *cone_finder_new(const struct term *term);
/* That of these nodes and of the guards. */
struct input_space input_space_of(struct cone_finder *finder, const node_id *roots, size_t count);

#endif
