/* Absolute and relative bounds, as measures of a box. */
#include "analysis/range/declared.h"
#include "analysis/bisect/bisect.h"
#include "analysis/forward/forward.h"
#include "analysis/bisect/adjoint.h"
#include "analysis/bisect/blame.h"
#include "analysis/bisect/hazard.h"

/* The forward pass takes about a step for this many nodes; with loops or calls, this many steps a
 * node. */
enum { FORWARD_NODES_PER_STEP = 4, FORWARD_STEPS_PER_NODE = 8 };

struct bisection {
  const struct term *term;
  const struct node_range *ranges;
  struct node_range *in_box; /* The same, but for the cone that was published last. */
  struct adjoint *adjoints;
  bool *used; /* Set only if the runs that underflow count for a relative bound. */
  LIST(struct target) targets;
};

/* [split] A result that is any of several values, the same one in both runs, is each of them: so
   the body of a loop that stores its results is split like straight-line code. */
static unsigned alternatives(const struct bisection *bisection, node_id id, node_id parts[2])
{
  const struct node *node = term_node(bisection->term, id);
  parts[0] = node->op == OP_CARRY ? node->b : node->a;
  parts[1] = node->b;
  if (node->op == OP_ANY)
    return !node->c || bisection->ranges[node->c].error == 0 ? 2 : 0;
  if (node->op == OP_DEPEND)
    return bisection->ranges[node->b].error == 0;
  if (node->op == OP_SELECT) {
    const struct node *test = term_node(bisection->term, node->c);
    return test->op == OP_INTEGER_TEST && !test->b ? 2 : 0;
  }
  return node->op == OP_COPY || (node->op == OP_CARRY && node->variant == CARRY_STORED);
}

static void find_targets(struct bisection *bisection, const node_id *nodes, size_t count)
{
  struct arena *arena = bisection->term->arena;
  size_t room = bisection->term->nodes.count, found = 0;
  bool *seen = NEW(arena, bool, room);
  node_id *list = NEW(arena, node_id, room);
  for (size_t given = 0, at = 0; given < count || at < found;) {
    node_id parts[2];
    unsigned part_count = 1;
    if (given < count)
      parts[0] = nodes[given++];
    else if (!(part_count = alternatives(bisection, list[at++], parts)))
      PUSH(arena, bisection->targets, (struct target){ .nodes = &list[at - 1], .count = 1 });
    for (unsigned i = 0; i < part_count; i++) {
      if (!seen[parts[i]])
        list[found++] = parts[i];
      seen[parts[i]] = true;
    }
  }
  /* The guards must hold even where there is no result. */
  static const node_id none = 0;
  if (!bisection->targets.count)
    PUSH(arena, bisection->targets, (struct target){ .nodes = &none, .count = 1 });
}

static node_id unstable_guard(const struct term *term, const struct node_range *ranges)
{
  for (size_t i = 0; i < term->guards.count; i++)
    if (ranges[term->guards.items[i]].error != 0)
      return term->guards.items[i];
  return 0;
}

static struct maximiser prepare(struct bisection *bisection, double goal)
{
  const struct term *term = bisection->term;
  bisection->adjoints = NEW(term->arena, struct adjoint, term->nodes.count);
  bisection->in_box =
      arena_copy(term->arena, bisection->ranges, term->nodes.count, sizeof *bisection->ranges);
  return (struct maximiser){ .context = bisection,
                             .pass = range_pass_new(term),
                             .targets = bisection->targets.items,
                             .target_count = bisection->targets.count,
                             .goal = goal,
                             .persistent = goal > 0 };
}

static double measure_absolute(struct maximiser *maximiser, const struct target *target)
{
  struct bisection *bisection = maximiser->context;
  double error = adjoint_error(maximiser->pass, bisection->adjoints, target->nodes[0]);
  return range_pass_guards_hold(maximiser->pass) ? error : INFINITY;
}

/* The parts of each place are added largest first. */
static struct share_list shares_of(const struct bisection *bisection, const struct cone *cone)
{
  const struct term *term = bisection->term;
  struct error_tally nodes = { .arena = term->arena }, places = nodes;
  for (size_t at = 0; at < cone->count; at++) {
    node_id id = cone->nodes[at];
    tally_charge(&nodes, term_node(term, id)->location, id, id, bisection->adjoints[id].share);
  }
  struct share_list parts = tally_shares(&nodes, tally_total(&nodes));
  for (size_t i = 0; i < parts.count; i++)
    tally_charge(&places, parts.items[i].location, 0, 0, parts.items[i].share);
  return tally_shares(&places, 1);
}

static struct reason blame(const struct term *term, const struct node_range *ranges, node_id id)
{
  node_id guard = unstable_guard(term, ranges);
  return blame_absolute(term, ranges, guard ? guard : id);
}

struct bisected bisect_absolute(const struct term *term, const struct node_range *ranges,
                                const node_id *nodes, size_t count, double goal)
{
  struct bisection bisection = { .term = term, .ranges = ranges };
  bool guarded = !unstable_guard(term, ranges), splits = goal > 0 || term_has_declared_ranges(term);
  node_id loosest = 0;
  for (size_t i = 0; i < count; i++)
    if (ranges[nodes[i]].error > ranges[loosest].error)
      loosest = nodes[i];
  if (guarded && !loosest)
    return (struct bisected){ .bound = 0 };
  if (!splits && (!guarded || isinf(ranges[loosest].error)))
    return (struct bisected){ .bound = INFINITY, .reason = blame(term, ranges, loosest) };

  find_targets(&bisection, nodes, count);
  for (size_t i = 0; i < bisection.targets.count; i++) {
    struct target *target = &bisection.targets.items[i];
    target->bound = guarded ? ranges[target->nodes[0]].error : INFINITY;
  }
  struct maximiser maximiser = prepare(&bisection, goal);
  maximiser.measure = measure_absolute;
  struct maximum worst = maximise(&maximiser);
  struct bisected result = { .bound = worst.bound };
  if (isinf(worst.bound))
    result.reason = blame(term, ranges, worst.target->nodes[0]);
  else
    result.shares = shares_of(&bisection, &worst.target->space.cone);
  return result;
}

static double limit_of_grade(const struct forward *forward, node_id id)
{
  return grade_limit(forward->term->grades, forward_grade(forward, id));
}

static double forward_in_box(struct bisection *bisection, struct range_pass *pass,
                             const struct target *target)
{
  const struct term *term = bisection->term;
  const struct cone *cone = &target->space.cone;
  range_pass_publish(pass, cone, bisection->in_box);
  struct arena_mark mark = arena_mark(term->arena);
  const struct forward *forward = forward_infer_for(term, bisection->in_box, target->nodes, 1);
  double grade = limit_of_grade(forward, target->nodes[0]);
  pass->steps += term->nodes.count / FORWARD_NODES_PER_STEP;
  if (range_pass_is_releasable(term))
    arena_release(term->arena, mark);
  else
    pass->steps += FORWARD_STEPS_PER_NODE * term->nodes.count;
  for (size_t at = 0; at < cone->count; at++)
    bisection->in_box[cone->nodes[at]] = bisection->ranges[cone->nodes[at]];
  return grade;
}

/* [relative-from-absolute] */
static double measure_relative(struct maximiser *maximiser, const struct target *target)
{
  struct bisection *bisection = maximiser->context;
  struct range_pass *pass = maximiser->pass;
  struct enclosure value = pass->values[target->nodes[0]];
  value.error = measure_absolute(maximiser, target);
  double grade = INFINITY;
  if (range_pass_guards_hold(pass) && !(value.specials & SPECIAL_UNDEFINED_ALONE))
    grade = precision_of_error_up(enclosure_relative_error(&value));
  if (grade <= maximiser->goal ||
      (bisection->used && hazard_in_box(pass, target, RAISES_UNDERFLOW, bisection->used).node))
    return grade;
  return lesser(grade, forward_in_box(bisection, pass, target));
}

static struct bisected bisect_grade(struct bisection *bisection, const node_id *nodes, size_t count,
                                    double goal)
{
  const struct term *term = bisection->term;
  struct bisected result = { .bound = INFINITY,
                             .reason = { REASON_CANCELLATION,
                                         "no relative bound follows from the ranges", 0 } };
  if (goal == 0 && !term_has_declared_ranges(term))
    return result;
  find_targets(bisection, nodes, count);
  node_id *wanted = NEW(term->arena, node_id, bisection->targets.count);
  for (size_t i = 0; i < bisection->targets.count; i++)
    wanted[i] = bisection->targets.items[i].nodes[0];
  const struct forward *forward =
      bisection->used
          ? NULL
          : forward_infer_for(term, bisection->ranges, wanted, bisection->targets.count);
  for (size_t i = 0; i < bisection->targets.count; i++) {
    struct target *target = &bisection->targets.items[i];
    target->bound = forward ? limit_of_grade(forward, target->nodes[0]) : INFINITY;
  }
  struct maximiser maximiser = prepare(bisection, goal);
  maximiser.measure = measure_relative;
  maximiser.pass->conditions = true;
  struct maximum worst = maximise(&maximiser);
  result.bound = worst.bound;
  result.reason.location = term_node(term, worst.target->nodes[0])->location;
  return result;
}

struct bisected bisect_relative(const struct term *term, const struct node_range *ranges,
                                const node_id *nodes, size_t count, double goal)
{
  struct bisection bisection = { .term = term, .ranges = ranges };
  return bisect_grade(&bisection, nodes, count, goal);
}

struct bisected bisect_relative_with_underflow(const struct term *term,
                                               const struct node_range *ranges,
                                               const node_id *nodes, size_t count, double goal)
{
  struct bisection bisection = { .term = term,
                                 .ranges = ranges,
                                 .used = NEW(term->arena, bool, term->nodes.count) };
  return bisect_grade(&bisection, nodes, count, goal);
}
