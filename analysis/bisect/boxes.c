/* The box with the worst bound is cut in two, again and again. Each bound holds of its box whatever
   is chosen here, so nothing in this file bears on soundness but that the halves cover the whole.
 */
#include "analysis/bisect/boxes.h"

enum {
  STEPS_PER_BOX = 200, /* Larger boxes use up the effort sooner. */
  PROBE_PERIOD = 8,    /* How often a single point is measured, to see how much is left to gain. */
  MAX_OPEN_AXES = 12,  /* With more inputs that have no range, cutting those is hopeless. */
  MAX_CUTS = 64,       /* Along one axis. */
  IDLE_CUT_COST = 2    /* An axis whose cut gained nothing waits this many turns more. */
};

enum {
  HALVING_CUTS = 8,      /* After this many cuts toward zero, each skips more binades. */
  LEAST_OPEN_GROWTH = 4, /* A range with no upper end is cut at least this far beyond its lower. */
  WIDE_RATIO = 1 << 10,  /* A range whose ends differ by more is cut between its exponents. */
  PROBE_OFFSET_PARTS = 7 /* A probe moves off the middle by one such part of a quarter. */
};

/* A bound this near to the measure at some point is as good as it will get. */
#define TOLERANCE 0x1p-10

/* A box is its parent with one axis narrowed. The first box of a target has no parent. */
struct box {
  const struct box *parent;
  struct target *target;
  struct interval range;
  unsigned axis;
  unsigned cost; /* What its cut adds to the turns that the axis has had. */
  unsigned depth;
  bool measured;
  double bound;
};

struct box_search {
  struct maximiser *maximiser;
  struct arena *arena;
  struct cone_finder *finder;
  LIST(struct box *) heap;
  unsigned *turns, *cuts; /* By axis, for the box that is loaded. */
  bool every_axis;
  double seen; /* The largest measure at a point. */
  uint64_t boxes, last_step;
};

/* Among equals the deepest goes first, so that a plateau is probed and not paved. */
static bool is_worse(const struct box *a, const struct box *b)
{
  return a->bound > b->bound || (a->bound == b->bound && a->depth > b->depth);
}

static void push(struct box_search *search, struct box *box)
{
  PUSH(search->arena, search->heap, box);
  struct box **heap = search->heap.items;
  size_t at = search->heap.count - 1;
  for (; at > 0 && is_worse(box, heap[(at - 1) / 2]); at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = box;
}

static void pop(struct box_search *search)
{
  struct box **heap = search->heap.items;
  size_t count = --search->heap.count, at = 0;
  for (size_t child = 1; child < count; child = 2 * at + 1) {
    child += child + 1 < count && is_worse(heap[child + 1], heap[child]);
    if (!is_worse(heap[child], heap[count]))
      break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = heap[count];
}

static void load(struct box_search *search, const struct box *box)
{
  struct maximiser *maximiser = search->maximiser;
  struct target *target = box->target;
  struct input_space *space = &target->space;
  if (!space->cone.nodes)
    *space = input_space_of(search->finder, target->nodes, target->count);
  struct interval *ranges = maximiser->pass->box;
  for (size_t at = 0; at < space->cone.count; at++)
    ranges[space->cone.nodes[at]] = INTERVAL_ALL;
  for (unsigned axis = 0; axis < space->axis_count; axis++) {
    ranges[space->axes[axis].node] = space->axes[axis].range;
    search->turns[axis] = search->cuts[axis] = 0;
  }
  for (; box->parent; box = box->parent) {
    if (!search->cuts[box->axis]++)
      ranges[space->axes[box->axis].node] = box->range;
    search->turns[box->axis] += box->cost;
  }
}

static double measure(struct box_search *search, const struct target *target)
{
  struct maximiser *maximiser = search->maximiser;
  range_pass_run(maximiser->pass, &target->space.cone);
  return maximiser->measure(maximiser, target);
}

/* For a range with no negative member. One that spans many binades is cut between its exponents. */
static double middle_of_positive(struct interval range, unsigned cuts)
{
  if (isinf(range.high))
    return range.low < 1 ? 1 : lesser(range.low * greater(range.low, LEAST_OPEN_GROWTH), DBL_MAX);
  if (range.low == 0)
    return ldexp(range.high, cuts < HALVING_CUTS ? -1 : -(int)cuts);
  if (range.high > WIDE_RATIO * range.low)
    return sqrt(range.low) * sqrt(range.high);
  return range.low + (range.high - range.low) / 2;
}

static double middle(struct interval range, unsigned cuts)
{
  if (range.low < 0 && range.high > 0)
    return 0;
  return range.low >= 0 ? middle_of_positive(range, cuts)
                        : -middle_of_positive(interval_negate(range), cuts);
}

static bool is_open(const struct box_search *search, const struct axis *axis)
{
  return axis->declared || search->every_axis;
}

/* The axis that has had the fewest turns, or the number of axes if none can be cut. */
static unsigned choose_axis(const struct box_search *search, const struct input_space *space)
{
  unsigned best = space->axis_count;
  for (unsigned axis = 0; axis < space->axis_count; axis++) {
    if (!is_open(search, &space->axes[axis]) || search->cuts[axis] >= MAX_CUTS ||
        (best < space->axis_count && search->turns[axis] >= search->turns[best]))
      continue;
    struct interval range = search->maximiser->pass->box[space->axes[axis].node];
    double cut = middle(range, search->cuts[axis]);
    if (range.low < cut && cut < range.high)
      best = axis;
  }
  return best;
}

/* Measures one point of the loaded box. No bound will ever be much below that. */
static void probe(struct box_search *search, const struct target *target)
{
  const struct range_pass *pass = search->maximiser->pass;
  for (unsigned i = 0; i < target->space.axis_count; i++) {
    const struct axis *axis = &target->space.axes[i];
    struct interval *range = &pass->box[axis->node];
    if (!is_open(search, axis))
      continue;
    /* Off the middle, since round numbers make operations exact. */
    double point = middle(*range, search->cuts[i]);
    point +=
        (middle(interval_of(point, range->high), search->cuts[i]) - point) / PROBE_OFFSET_PARTS;
    bool whole = term_node(pass->term, axis->node)->op == OP_INTEGER;
    *range = interval_meet(*range, interval_point(whole ? rint(point) : point));
  }
  search->seen = greater(search->seen, measure(search, target));
}

static void cut(struct box_search *search, const struct box *box, unsigned axis)
{
  struct interval *range = &search->maximiser->pass->box[box->target->space.axes[axis].node];
  double at = middle(*range, search->cuts[axis]);
  const struct interval halves[2] = { { range->low, at }, { at, range->high } };
  struct box *children = NEW(search->arena, struct box, 2);
  bool gained = isinf(box->bound);
  for (int i = 0; i < 2; i++) {
    *range = halves[i];
    double bound = lesser(box->bound, measure(search, box->target));
    gained |= bound < box->bound - fabs(box->bound) * TOLERANCE / 4;
    children[i] = (struct box){ box, box->target, halves[i], axis, 1, box->depth + 1, true, bound };
  }
  pop(search);
  for (int i = 0; i < 2; i++) {
    children[i].cost += gained ? 0 : IDLE_CUT_COST;
    push(search, &children[i]);
  }
  search->boxes += 2;
}

static bool is_settled(const struct box_search *search, double bound)
{
  const struct maximiser *maximiser = search->maximiser;
  if (bound <= maximiser->goal)
    return true;
  if (maximiser->persistent && search->seen <= maximiser->goal)
    return false;
  return search->seen > -INFINITY && bound <= search->seen + fabs(search->seen) * TOLERANCE;
}

/* Works on the worst box. Returns false if there is nothing more to do. */
static bool improve(struct box_search *search)
{
  struct maximiser *maximiser = search->maximiser;
  struct box *box = search->heap.items[0];
  uint64_t effort = maximiser->pass->term->options->effort;
  if (is_settled(search, box->bound) || maximiser->pass->steps > search->last_step)
    return false;
  load(search, box);
  if (!box->measured) {
    pop(search);
    box->bound = lesser(box->bound, measure(search, box->target));
    box->measured = true;
    push(search, box);
    return true;
  }
  unsigned axis = choose_axis(search, &box->target->space);
  if (axis == box->target->space.axis_count || search->boxes / maximiser->target_count >= effort)
    return false;
  bool probes = search->boxes % (2 * (uint64_t)PROBE_PERIOD) == 0;
  cut(search, box, axis);
  if (probes) {
    load(search, search->heap.items[0]);
    probe(search, search->heap.items[0]->target);
  }
  return true;
}

static const struct box *run_search(struct box_search *search)
{
  struct maximiser *maximiser = search->maximiser;
  uint64_t effort = maximiser->pass->term->options->effort;
  search->heap.count = search->boxes = 0;
  search->seen = -INFINITY;
  search->last_step =
      maximiser->pass->steps + (effort < UINT32_MAX ? effort : UINT32_MAX) * STEPS_PER_BOX;
  struct box *roots = NEW(search->arena, struct box, maximiser->target_count);
  size_t i = 0;
  do {
    roots[i] =
        (struct box){ .target = &maximiser->targets[i], .bound = maximiser->targets[i].bound };
    push(search, &roots[i]);
  } while (++i < maximiser->target_count);
  while (improve(search))
    continue;
  return search->heap.items[0];
}

static bool has_few_undeclared_axes(const struct input_space *space)
{
  unsigned count = 0;
  for (unsigned axis = 0; axis < space->axis_count; axis++)
    count += !space->axes[axis].declared;
  return count > 0 && count <= MAX_OPEN_AXES;
}

struct maximum maximise(struct maximiser *maximiser)
{
  struct range_pass *pass = maximiser->pass;
  const struct term *term = pass->term;
  struct box_search search = { .maximiser = maximiser,
                               .arena = term->arena,
                               .turns = NEW(term->arena, unsigned, term->nodes.count),
                               .cuts = NEW(term->arena, unsigned, term->nodes.count) };
  search.finder = cone_finder_new(term);
  pass->box = NEW(term->arena, struct interval, term->nodes.count);
  /* The first search is the one that `infer` makes, so a bound that it found is found again. */
  const struct box *worst = run_search(&search);
  if (maximiser->persistent && worst->bound > maximiser->goal &&
      has_few_undeclared_axes(&worst->target->space)) {
    search.every_axis = true;
    const struct box *again = run_search(&search);
    worst = again->bound < worst->bound ? again : worst;
  }
  load(&search, worst);
  measure(&search, worst->target);
  return (struct maximum){ worst->bound, worst->target };
}
