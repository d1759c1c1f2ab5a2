/* What lowering knows and leaves out of a term, noted as it goes by. */
#ifndef TERM_OBSERVE_H
#define TERM_OBSERVE_H

#include "analysis/lower/lower.h"
#include "analysis/lower/machine/machine.h"

/* A load of an integer or a pointer that the caller left in memory. */
struct entry_load {
  uint32_t object;
  const struct poly *address;
  const struct ir_type *type;
  struct value value;
};

/* What a symbol stands for, where `struct symbol` does not say. At most one is set. */
struct definition {
  const struct entry_load *load;
  const struct memo_key *key;
};

/* Forgets the last function. */
void observe_begin(struct arena *arena);
struct definition observed_symbol(symbol_id symbol);
/* The load that gave a pointer to a fixed place in the object, or null. */
const struct entry_load *observed_origin(uint32_t object);
/* The guard under which the loop goes round again; zero if it never does. */
node_id observed_repeat(const struct term *term, uint32_t loop);

#endif
