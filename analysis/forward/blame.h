/* Where a forward grade comes from, or where it is lost. */
#ifndef NUMFUZZ_FORWARD_BLAME_H
#define NUMFUZZ_FORWARD_BLAME_H

#include "analysis/forward/forward.h"
#include "analysis/term/tally.h"

struct loss {
  node_id node;  /* The first on the way to the result that has no bound, or is unstable. */
  bool termwise; /* The kind of grade that it lacks. */
};

/* For a result with no bound. */
struct loss forward_find_loss(const struct forward *forward, node_id result, bool termwise);

/* For a result with a bound: the places whose roundings make it up, largest first. */
struct share_list forward_shares(const struct forward *forward, node_id result, bool termwise);

#endif
