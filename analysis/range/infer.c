#include "analysis/range/infer.h"
#include "analysis/range/declared.h"
#include "analysis/range/libm/elementary.h"
#include "analysis/range/loops/fixpoint.h"
#include "analysis/range/rules/factors.h"
#include "analysis/range/rules/jump.h"
#include "analysis/range/slices.h"

struct range_pass *range_pass_new(const struct term *term)
{
  struct range_pass *pass = NEW(term->arena, struct range_pass, 1);
  pass->term = term;
  pass->ranged = term_has_declared_ranges(term);
  pass->values = NEW(term->arena, struct enclosure, term->nodes.count);
  pass->values[0] = enclosure_nothing();
  pass->values[0].specials = SPECIAL_ABSENT;
  pass->factored = factors_new(term);
  pass->accelerations = accelerations_new(term);
  pass->undo = undo_log_new(term);
  pass->images = images_new(term);
  pass->slicing = slicing_new(pass);
  return pass;
}

bool range_pass_is_releasable(const struct term *term)
{
  return !term_has_loops(term) && term->calls.count == 0;
}

void range_pass_run(struct range_pass *pass, const struct cone *cone)
{
  pass->cone = cone;
  pass->first_step = pass->steps;
  range_visit_span(pass, 0, cone->count);
}

bool range_pass_guards_hold(const struct range_pass *pass)
{
  for (size_t i = 0; i < pass->term->guards.count; i++)
    if (pass->values[pass->term->guards.items[i]].error != 0)
      return false;
  return true;
}

static struct interval published_interval(const struct enclosure *value)
{
  struct interval range = enclosure_hull(value);
  if (value->specials & SPECIAL_PLUS_INFINITY)
    range = interval_hull(range, interval_of(DBL_MAX, INFINITY));
  if (value->specials & SPECIAL_MINUS_INFINITY)
    range = interval_hull(range, interval_of(-INFINITY, -DBL_MAX));
  /* An empty range would say that no run gets here. */
  if (interval_is_empty(range) && (value->specials & (SPECIAL_NAN | SPECIAL_UNDEFINED_ALONE)))
    return INTERVAL_ALL;
  return range;
}

void range_pass_publish(const struct range_pass *pass, const struct cone *cone,
                        struct node_range *ranges)
{
  for (size_t at = 0; at < cone->count; at++) {
    const struct enclosure *value = &pass->values[cone->nodes[at]];
    struct interval range = published_interval(value);
    unsigned outcomes = value->outcomes[IDEAL] | value->outcomes[COMPUTED];
    ranges[cone->nodes[at]] = (struct node_range){
      .low = range.low,
      .high = range.high,
      .weights = { value->weights[0], value->weights[1] },
      .error = value->error,
      .exact = value->exact,
      .can_hold = outcomes & MAY_HOLD,
      .can_fail = outcomes & MAY_FAIL,
      .irregular = value->specials & (SPECIAL_NAN | SPECIAL_INFINITE | SPECIAL_DOMAIN),
      .undefined_alone = value->specials & SPECIAL_UNDEFINED_ALONE,
    };
  }
}

const struct node_range *ranges_infer(const struct term *term)
{
  struct node_range *ranges = NEW(term->arena, struct node_range, term->nodes.count);
  struct arena_mark mark = arena_mark(term->arena);
  node_id *nodes = NEW(term->arena, node_id, term->nodes.count);
  for (node_id id = 0; id < term->nodes.count; id++)
    nodes[id] = id;
  struct cone all = { nodes, term->nodes.count };
  struct range_pass *pass = range_pass_new(term);
  pass->conditions = true;
  range_pass_run(pass, &all);
  range_pass_publish(pass, &all, ranges);
  if (range_pass_is_releasable(term))
    arena_release(term->arena, mark);
  return ranges;
}
