/* [within] Whether a value stays in a range: each end is a maximum of its own. */
#include "analysis/bisect/bisect.h"
#include "analysis/bisect/boxes.h"

struct range_end {
  bool upper;
  bool undefined; /* In the last box, some run may have no number here. */
};

static double measure_end(struct maximiser *maximiser, const struct target *target)
{
  const struct range_pass *pass = maximiser->pass;
  const struct enclosure *value = &pass->values[target->nodes[0]];
  struct range_end *side = maximiser->context;
  unsigned fatal = SPECIAL_NAN | SPECIAL_UNDEFINED_ALONE |
                   (range_pass_guards_hold(pass) ? 0 : SPECIAL_UNDEFINED);
  side->undefined = value->specials & fatal;
  if (side->undefined ||
      (value->specials & (side->upper ? SPECIAL_PLUS_INFINITY : SPECIAL_MINUS_INFINITY)))
    return INFINITY;
  return side->upper ? enclosure_hull(value).high : -enclosure_hull(value).low;
}

static double measure_undefined(struct maximiser *maximiser, const struct target *target)
{
  measure_end(maximiser, target);
  return ((struct range_end *)maximiser->context)->undefined ? INFINITY : 0;
}

/* The upper end, or the negative of the lower one. */
static double search_end(struct maximiser *maximiser, node_id node, bool upper, double known,
                         double goal)
{
  if (known <= goal)
    return known;
  struct target target = { .nodes = &node, .count = 1, .bound = known };
  struct range_end side = { .upper = upper };
  struct maximiser search = *maximiser;
  search.context = &side;
  search.targets = &target;
  search.target_count = 1;
  search.goal = goal;
  return maximise(&search).bound;
}

bool bisect_within(const struct term *term, const struct node_range *ranges, node_id node,
                   double low, double high, double *found_low, double *found_high)
{
  const struct node_range *known = &ranges[node];
  *found_low = known->low;
  *found_high = known->high;
  if (!known->irregular && known->low >= low && known->high <= high)
    return true;

  struct arena_mark mark = arena_mark(term->arena);
  struct maximiser maximiser = { .measure = measure_undefined,
                                 .pass = range_pass_new(term),
                                 .persistent = true };
  maximiser.pass->finite_formats = true;
  bool defined = !known->irregular || search_end(&maximiser, node, true, INFINITY, 0) <= 0;
  maximiser.measure = measure_end;
  *found_low = defined ? -search_end(&maximiser, node, false, -known->low, -low) : -INFINITY;
  *found_high = defined ? search_end(&maximiser, node, true, known->high, high) : INFINITY;
  if (range_pass_is_releasable(term))
    arena_release(term->arena, mark);
  return defined && *found_low >= low && *found_high <= high;
}
