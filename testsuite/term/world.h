/* The inputs of one run: the arguments, and all the memory that they and the globals reach. */
#ifndef TERM_WORLD_H
#define TERM_WORLD_H

#include "analysis/lower/lower.h"
#include "analysis/lower/machine/machine.h"
#include "testsuite/term/number.h"

struct block {
  char *start;
  char *entry; /* A copy, as it is before the run. */
  size_t size;
  char *first;                /* Where a pointer to the block points. */
  const struct ir_type *type; /* Of its elements. Memory of no type is filled with doubles. */
  bool untyped;               /* A `void *` leads to it. */
  int parameter;              /* That reaches it; -1 for a global. */
  const char *name;
};

union argument {
  number real;
  int64_t integer;
  char *pointer;
};

struct world {
  struct arena *arena;
  const struct machine *machine;
  enum nf_rounding mode;
  union argument *arguments;
  LIST(struct block) blocks;
};

/* The same seed gives the same arguments. Only one world exists at a time. */
struct world *world_draw(struct arena *arena, const struct machine *machine, uint64_t seed);
/* Takes back what a run wrote. */
void world_restore(const struct world *world);
const struct block *world_block_at(const struct world *world, const char *address, size_t size);
/* The block of an object that is a parameter's own or a global, or null. */
const struct block *world_block_of(const struct world *world, uint32_t object);
const char *world_text(const struct world *world);

/* Calls `visit` for each scalar of a value, and for all members of a union. */
typedef void scalar_visitor(void *context, const struct ir_type *type, size_t offset);
void visit_scalars(const struct ir_type *type, size_t offset, scalar_visitor *visit, void *context);

static inline const char *block_entry(const struct block *block, const char *address)
{
  return block->entry + (address - block->start);
}

#endif
