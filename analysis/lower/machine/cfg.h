/* The control-flow graph of a body: its blocks in order, its loops, and a home for each register.
 */
#ifndef NUMFUZZ_CFG_H
#define NUMFUZZ_CFG_H

#include "analysis/lower/machine/value.h"

/* Only registers that outlive a block belong to a state, and so are copied at a branch. */
enum bank { BANK_STATE, BANK_FRAME, BANK_CONSTANT, BANK_COUNT };

struct home {
  uint32_t bank, index;
};

/* Blocks are known by their position. Every edge leads to a later one, or back to the header of a
   loop around it, and a loop is a run of positions. */
struct cfg_block {
  const struct ir_block *block;
  uint32_t targets[2];
  uint32_t loop_end; /* For a header, the position after its loop; else zero. */
};

struct cfg {
  struct ir_function *function;
  const struct ir_body *body;
  bool irreducible; /* Some loop has two entries; there are then no blocks. */
  struct cfg_block *blocks;
  uint32_t block_count;
  struct home *homes; /* By register. */
  uint32_t bank_sizes[BANK_COUNT];
  ir_ref *state_registers; /* By index in the state. */
  LIST(ir_ref) addresses;  /* Registers whose value each call must set. */
  struct value *constants;
  uint64_t *live; /* By position, a set of state indices; null if all count as live. */
  struct frame *free_frames;
  struct value *free_registers;
};

struct cfg *cfg_new(struct arena *arena, struct ir_function *function, const struct ir_body *body);
bool cfg_is_live(const struct cfg *cfg, uint32_t position, uint32_t index);
/* The value of an integer, real or function constant. */
struct value constant_value(const struct ir_register *constant);

static inline const struct ir_type *cfg_state_type(const struct cfg *cfg, uint32_t index)
{
  return cfg->body->registers[cfg->state_registers[index]].type;
}

#endif
