/* Bounds that are tightened by splitting the inputs' ranges, within the effort budget. */
#ifndef NUMFUZZ_BISECT_H
#define NUMFUZZ_BISECT_H

#include "analysis/range/range.h"
#include "analysis/term/tally.h"

struct bisected {
  double bound;             /* The worst over the nodes; infinite for none. */
  struct reason reason;     /* Why there is none. */
  struct share_list shares; /* The roundings that make up an absolute bound, largest first. */
};

/* Each stops once its bound is at most `goal`; a goal of zero asks for the best it can do. Guards
   are considered. `ranges` are those of ranges_infer. */
struct bisected bisect_absolute(const struct term *term, const struct node_range *ranges,
                                const node_id *nodes, size_t count, double goal);
/* The forward grade. It is quickly infinite where no input has a range to split. */
struct bisected bisect_relative(const struct term *term, const struct node_range *ranges,
                                const node_id *nodes, size_t count, double goal);
/* The same, over the runs that underflow too: for `numfuzz_strict`, where ranges_find_hazard finds
   an underflow and no other hazard. */
struct bisected bisect_relative_with_underflow(const struct term *term,
                                               const struct node_range *ranges,
                                               const node_id *nodes, size_t count, double goal);
/* Whether the node lies in [low, high] in both runs. *found_low and *found_high enclose it. */
bool bisect_within(const struct term *term, const struct node_range *ranges, node_id node,
                   double low, double high, double *found_low, double *found_high);

/* An operation that may raise an exception. */
struct hazard {
  node_id node; /* Zero for none. */
  enum reason_key exception;
};

/* The first such among the live nodes, under the effort budget. Underflow is left out unless
   `underflow` is set. */
struct hazard ranges_find_hazard(const struct term *term, bool underflow);
/* The first overflow that finite declared ranges plainly reach, if any: for a note. */
struct hazard ranges_plain_overflow(const struct term *term, const struct node_range *ranges);

#endif
