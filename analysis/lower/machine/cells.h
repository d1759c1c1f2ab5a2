/* The scalars written at known offsets of one object. Copies share their structure: a part is
   changed in place only by the owner whose stamp it bears. */
#ifndef NUMFUZZ_CELLS_H
#define NUMFUZZ_CELLS_H

#include "analysis/lower/machine/value.h"

/* No cell crosses a multiple of this. */
enum { CHUNK_BYTES = 64 };

struct cell {
  int64_t offset;
  const struct ir_type *type;
  struct value value;
};

struct cells {
  void *root;
  unsigned height;
};

struct cell_list {
  struct cell *items;
  size_t count, capacity;
};

static inline bool cell_fits(int64_t offset, int64_t size)
{
  return size > 0 && (offset & (CHUNK_BYTES - 1)) + size <= CHUNK_BYTES;
}

/* The first cell that overlaps these bytes, which lie in one chunk; or null. */
const struct cell *cells_find(const struct cells *cells, int64_t offset, int64_t size);
/* Adds the cell, and drops those that it overlaps. */
void cells_put(struct arena *arena, struct cells *cells, uint64_t stamp, struct cell cell);
/* Appends the cells of `a` that `b` does not hold just so. */
void cells_difference(struct arena *arena, struct cells a, struct cells b, struct cell_list *list);
struct cell_list cells_all(struct arena *arena, struct cells cells);

#endif
