/* A radix tree over chunks of the object. It grows upward, so the old root is the first child. */
#include "analysis/lower/machine/cells.h"
#include <string.h>

enum { FANOUT_BITS = 4, FANOUT = 1 << FANOUT_BITS };

struct branch {
  uint64_t stamp;
  void *children[FANOUT];
};

struct chunk {
  uint64_t stamp;
  unsigned count, capacity;
  struct cell cells[]; /* By rising offset. */
};

/* Negative offsets get the odd keys. */
static uint64_t key_of(int64_t offset)
{
  return offset < 0 ? (uint64_t)~offset / CHUNK_BYTES * 2 + 1 : (uint64_t)offset / CHUNK_BYTES * 2;
}

static unsigned digit(uint64_t key, unsigned level)
{
  return key >> (FANOUT_BITS * (level - 1)) & (FANOUT - 1);
}

static const struct cell *overlapping(const struct chunk *chunk, int64_t offset, int64_t size)
{
  for (unsigned i = 0; chunk && i < chunk->count; i++)
    if (chunk->cells[i].offset - offset > -chunk->cells[i].type->size)
      return chunk->cells[i].offset - offset < size ? &chunk->cells[i] : NULL;
  return NULL;
}

const struct cell *cells_find(const struct cells *cells, int64_t offset, int64_t size)
{
  uint64_t key = key_of(offset);
  const void *node = key >> (FANOUT_BITS * cells->height) ? NULL : cells->root;
  for (unsigned level = cells->height; node && level; level--)
    node = ((const struct branch *)node)->children[digit(key, level)];
  return overlapping(node, offset, size);
}

static struct chunk *own_chunk(struct arena *arena, struct chunk *chunk, uint64_t stamp)
{
  unsigned count = chunk ? chunk->count : 0;
  if (chunk && chunk->stamp == stamp && count < chunk->capacity)
    return chunk;
  unsigned capacity = chunk && chunk->stamp != stamp ? count + 1 : 2 * count + 2;
  struct chunk *copy = arena_alloc(arena, 1, sizeof *copy + capacity * sizeof(struct cell));
  *copy = (struct chunk){ stamp, count, capacity };
  if (count)
    memcpy(copy->cells, chunk->cells, count * sizeof(struct cell));
  return copy;
}

void cells_put(struct arena *arena, struct cells *cells, uint64_t stamp, struct cell cell)
{
  uint64_t key = key_of(cell.offset);
  for (; key >> (FANOUT_BITS * cells->height); cells->height++)
    cells->root =
        arena_copy(arena, &(struct branch){ stamp, { cells->root } }, 1, sizeof(struct branch));
  void **link = &cells->root;
  for (unsigned level = cells->height; level; level--) {
    struct branch *branch = *link;
    if (!branch || branch->stamp != stamp) {
      branch = branch ? arena_copy(arena, branch, 1, sizeof *branch) : NEW(arena, struct branch, 1);
      branch->stamp = stamp;
      *link = branch;
    }
    link = &branch->children[digit(key, level)];
  }
  struct chunk *chunk = *link = own_chunk(arena, *link, stamp);
  struct cell *old = chunk->cells;
  unsigned first = 0;
  /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every cell below `count` has a type. */
  while (first < chunk->count && old[first].offset - cell.offset <= -old[first].type->size)
    first++;
  unsigned last = first;
  while (last < chunk->count && old[last].offset - cell.offset < cell.type->size)
    last++;
  memmove(&old[first + 1], &old[last], (chunk->count - last) * sizeof cell);
  old[first] = cell;
  chunk->count += first + 1 - last;
}

static void chunk_difference(struct arena *arena, const struct chunk *a, const struct chunk *b,
                             struct cell_list *list)
{
  for (unsigned i = 0; i < a->count; i++) {
    const struct cell *cell = &a->cells[i], *other = overlapping(b, cell->offset, cell->type->size);
    if (!other || other->offset != cell->offset || other->type->size != cell->type->size ||
        !value_equal(other->value, cell->value))
      PUSH(arena, *list, *cell);
  }
}

void cells_difference(struct arena *arena, struct cells a, struct cells b, struct cell_list *list)
{
  for (; b.height > a.height; b.height--)
    b.root = b.root ? ((struct branch *)b.root)->children[0] : NULL;
  if (!a.root || a.root == b.root)
    return;
  if (!a.height) {
    chunk_difference(arena, a.root, b.root, list);
    return;
  }
  for (unsigned i = 0; i < FANOUT; i++) {
    struct cells other = { NULL, a.height - 1 };
    if (b.root && b.height == a.height)
      other.root = ((struct branch *)b.root)->children[i];
    else if (b.root && i == 0)
      other = b;
    cells_difference(arena, (struct cells){ ((struct branch *)a.root)->children[i], a.height - 1 },
                     other, list);
  }
}

struct cell_list cells_all(struct arena *arena, struct cells cells)
{
  struct cell_list list = { 0 };
  cells_difference(arena, cells, (struct cells){ 0 }, &list);
  return list;
}
