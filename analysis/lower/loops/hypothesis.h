/* What a loop is supposed to do to the state, from one iteration to the next.

   [loop-hypothesis] The body is lowered once from a state that the hypothesis says holds after any
   number k of iterations. If the state that comes round again is the one that it says holds after
   k + 1, it is right by induction. If not, it is weakened and the body is lowered again. */
#ifndef NUMFUZZ_HYPOTHESIS_H
#define NUMFUZZ_HYPOTHESIS_H

#include "analysis/lower/machine/machine.h"

enum slot_kind {
  SLOT_CARRIED, /* A floating-point number. */
  SLOT_STEPPED, /* An integer or pointer that moves by `step` each time. */
  SLOT_VARYING, /* Some integer, or some place in the same object. */
  SLOT_UNKNOWN
};

/* A register, or a place in memory, that changes. The place may move with the counter. */
struct slot {
  enum slot_kind kind;
  uint32_t object; /* Zero for a register. */
  uint32_t index;
  const struct poly *address;
  const struct ir_type *type;
  const struct poly *step;
  bool tainted;  /* It may come to differ between the two runs. */
  uint8_t flags; /* Of a carried node. */
  /* In the current pass. */
  struct value first, head;
  node_id carry;
};

/* An object that changes in ways that no slot describes. */
struct changed_object {
  uint32_t object;
  bool has_stores, only_floats;
  struct log_list spoilers;
  struct summary *summary; /* In the current pass. */
};

struct hypothesis {
  struct machine *machine;
  struct state *entry;
  uint32_t header;
  uint64_t born; /* Objects made since are the body's own. */
  symbol_id counter;
  const struct poly *count; /* The counter never passes it; null if that is not known. */
  LIST(struct slot) slots;
  LIST(struct changed_object) objects;
  nf_location location;
  /* In the current pass: the state at the header, and the loop's number in the term. */
  struct state *head;
  uint32_t loop;
};

/* hypothesis.c */
/* Opens the loop in the term, and makes `head`. */
void hypothesis_assume(struct hypothesis *hypothesis);
/* These weaken it to cover the state that came round, and say whether they had to. */
bool hypothesis_learn_integers(struct hypothesis *hypothesis, struct state *back);
bool hypothesis_learn_rest(struct hypothesis *hypothesis, struct state *back);
bool hypothesis_add_place(struct hypothesis *hypothesis, uint32_t object,
                          const struct poly *address, const struct ir_type *type);
/* What a slot holds in a state, for iteration `iteration`. */
struct value slot_read(const struct hypothesis *hypothesis, const struct slot *slot,
                       struct state *state, const struct poly *iteration);
void slot_write(const struct hypothesis *hypothesis, const struct slot *slot, struct state *state,
                struct value value);
/* What the slot's carry takes of the value: the number, or whether both runs agree on it. */
node_id slot_node(struct machine *machine, const struct slot *slot, const struct state *state,
                  struct value value);
bool hypothesis_is_invariant(const struct hypothesis *hypothesis, const struct poly *poly);
/* The counter plus an offset. */
const struct poly *hypothesis_iteration(const struct hypothesis *hypothesis, int offset);

/* close.c: ties the carries and sums up the stores. True if it found another slot instead. */
bool hypothesis_close(struct hypothesis *hypothesis, struct state *back, bool runs_to_count);

#endif
