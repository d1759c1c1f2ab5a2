/* [within] Whether a value stays in a range: each end is a maximum of its own. */
#include "analysis/bisect/bisect.h"
#include "analysis/bisect/boxes.h"

struct side {
  bool upper;
  bool undefined; /* In the last box, some run may have no number here. */
};

static double measure_end(struct maximiser *maximiser, const struct target *target)
{
  const struct sweep *sweep = maximiser->sweep;
  const struct value *value = &sweep->values[target->nodes[0]];
  struct side *side = maximiser->context;
  unsigned fatal = ODD_NAN | ODD_STRAY | (sweep_guards_hold(sweep) ? 0 : ODD_PARTIAL);
  side->undefined = value->oddities & fatal;
  if (side->undefined || (value->oddities & (side->upper ? ODD_PLUS_INFINITY : ODD_MINUS_INFINITY)))
    return INFINITY;
  return side->upper ? value_hull(value).high : -value_hull(value).low;
}

static double measure_undefined(struct maximiser *maximiser, const struct target *target)
{
  measure_end(maximiser, target);
  return ((struct side *)maximiser->context)->undefined ? INFINITY : 0;
}

/* The upper end, or the negative of the lower one. */
static double search_end(struct maximiser *maximiser, node_id node, bool upper, double known,
                         double goal)
{
  if (known <= goal)
    return known;
  struct target target = { .nodes = &node, .count = 1, .bound = known };
  struct side side = { .upper = upper };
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
                                 .sweep = sweep_new(term),
                                 .persistent = true };
  maximiser.sweep->finite_formats = true;
  bool defined = !known->irregular || search_end(&maximiser, node, true, INFINITY, 0) <= 0;
  maximiser.measure = measure_end;
  *found_low = defined ? -search_end(&maximiser, node, false, -known->low, -low) : -INFINITY;
  *found_high = defined ? search_end(&maximiser, node, true, known->high, high) : INFINITY;
  if (sweep_is_releasable(term))
    arena_release(term->arena, mark);
  return defined && *found_low >= low && *found_high <= high;
}
