#include "analysis/backward/linearity/path.h"

/* The outcomes in a path; those compared past the point where two paths part; and the levels of
   && and || that are taken apart. */
enum { MAX_DEPTH = 1024, MAX_COMPARED = 16, MAX_LOGIC = 3 };
enum { FIRST_TABLE_SIZE = 64, TABLE_GROWTH = 4 };

void paths_init(struct paths *paths, const struct term *term)
{
  *paths = (struct paths){ .term = term };
  PUSH(term->arena, paths->steps, (struct path_step){ 0 });
}

static path_id *slot_of(const struct paths *paths, struct path_step step)
{
  uint64_t key = ((uint64_t)step.parent << 33 | (uint64_t)step.test << 1 | step.holds);
  for (size_t at = (size_t)(key * GOLDEN_RATIO_64 >> 32);; at++) {
    path_id *slot = &paths->table[at & (paths->table_size - 1)];
    const struct path_step *held = &paths->steps.items[*slot];
    if (!*slot ||
        (held->parent == step.parent && held->test == step.test && held->holds == step.holds))
      return slot;
  }
}

static path_id extend(struct paths *paths, path_id path, node_id test, bool holds)
{
  struct path_step step = { path, test, paths->steps.items[path].depth + 1, holds };
  if (step.depth > MAX_DEPTH)
    return path;
  if (2 * paths->steps.count > paths->table_size) {
    paths->table_size = paths->table_size ? TABLE_GROWTH * paths->table_size : FIRST_TABLE_SIZE;
    paths->table = NEW(paths->term->arena, path_id, paths->table_size);
    for (path_id id = 1; id < paths->steps.count; id++)
      *slot_of(paths, paths->steps.items[id]) = id;
  }
  path_id *slot = slot_of(paths, step);
  if (!*slot) {
    *slot = (path_id)paths->steps.count;
    PUSH(paths->term->arena, paths->steps, step);
  }
  return *slot;
}

static path_id with_parts(struct paths *paths, path_id path, node_id test, bool holds,
                          unsigned levels)
{
  const struct node *node = term_node(paths->term, test);
  for (; node->op == OP_NOT; node = term_node(paths->term, test)) {
    test = node->a;
    holds = !holds;
  }
  if (levels && node->op == (holds ? OP_AND : OP_OR)) {
    path = with_parts(paths, path, node->a, holds, levels - 1);
    path = with_parts(paths, path, node->b, holds, levels - 1);
  }
  return extend(paths, path, test, holds);
}

path_id path_with(struct paths *paths, path_id path, node_id test, bool holds)
{
  return with_parts(paths, path, test, holds, MAX_LOGIC);
}

path_id path_outside(struct paths *paths, path_id path, uint32_t loop)
{
  const struct loop *range = &paths->term->loops.items[loop];
  path_id kept[MAX_DEPTH], base = path;
  unsigned count = 0, above_base = 0;
  for (path_id at = path; at; at = paths->steps.items[at].parent) {
    const struct path_step *step = &paths->steps.items[at];
    if (step->test < range->begin || step->test >= range->end) {
      kept[count++] = at;
    } else {
      base = step->parent;
      above_base = count;
    }
  }
  while (above_base--) {
    struct path_step step = paths->steps.items[kept[above_base]];
    base = extend(paths, base, step.test, step.holds);
  }
  return base;
}

path_id path_outside_all(struct paths *paths, path_id path, uint32_t loop)
{
  while (loop && paths->term->loops.items[loop].parent)
    loop = paths->term->loops.items[loop].parent;
  return loop ? path_outside(paths, path, loop) : path;
}

/* Where two paths part, and the first outcomes of each from there on, last first. */
struct path_fork {
  path_id common;
  struct path_step steps[2][MAX_COMPARED];
  unsigned counts[2];
};

static void find_fork(const struct paths *paths, path_id a, path_id b, struct path_fork *fork)
{
  path_id ends[2] = { a, b };
  unsigned seen[2] = { 0, 0 };
  while (ends[0] != ends[1]) {
    unsigned side = paths->steps.items[ends[0]].depth < paths->steps.items[ends[1]].depth;
    fork->steps[side][seen[side]++ % MAX_COMPARED] = paths->steps.items[ends[side]];
    ends[side] = paths->steps.items[ends[side]].parent;
  }
  fork->common = ends[0];
  for (unsigned side = 0; side < 2; side++)
    fork->counts[side] = seen[side] < MAX_COMPARED ? seen[side] : MAX_COMPARED;
}

static bool second_has(const struct path_fork *fork, node_id test, bool holds)
{
  for (unsigned i = 0; i < fork->counts[1]; i++)
    if (fork->steps[1][i].test == test && fork->steps[1][i].holds == holds)
      return true;
  return false;
}

path_id path_join(struct paths *paths, path_id a, path_id b)
{
  if (!a || !b)
    return 0;
  struct path_fork fork;
  find_fork(paths, a, b, &fork);
  path_id path = fork.common;
  for (unsigned i = fork.counts[0]; i-- > 0;)
    if (second_has(&fork, fork.steps[0][i].test, fork.steps[0][i].holds))
      path = extend(paths, path, fork.steps[0][i].test, fork.steps[0][i].holds);
  return path;
}

bool paths_exclude(const struct paths *paths, path_id a, path_id b)
{
  if (!a || !b)
    return false;
  struct path_fork fork;
  find_fork(paths, a, b, &fork);
  for (unsigned i = 0; i < fork.counts[0]; i++)
    if (second_has(&fork, fork.steps[0][i].test, !fork.steps[0][i].holds))
      return true;
  return false;
}
