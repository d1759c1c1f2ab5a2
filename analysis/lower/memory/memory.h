/* Reading and writing memory. */
#ifndef NUMFUZZ_LOWER_MEMORY_H
#define NUMFUZZ_LOWER_MEMORY_H

#include "analysis/lower/machine/machine.h"

/* contents.c */
uint32_t object_new(struct machine *machine, struct object object);
uint32_t object_new_local(struct machine *machine, const struct ir_type *type);
void object_free(struct machine *machine, struct state *state, uint32_t object);
uint32_t object_of_global(struct machine *machine, struct ir_global *global);
const struct contents *contents_of(const struct machine *machine, const struct state *state,
                                   uint32_t object);
struct contents *contents_to_write(struct machine *machine, struct state *state, uint32_t object);
void log_push(struct machine *machine, struct state *state, uint32_t object, struct log entry);
/* Whether the two are barriers or clobbers that spoil the same. */
bool log_same_effect(const struct log *a, const struct log *b);

/* load.c */
struct value memory_load(struct machine *machine, struct state *state, struct value pointer,
                         const struct ir_type *type);
/* The same, blind to barriers. */
struct value memory_load_written(struct machine *machine, struct state *state, struct value pointer,
                                 const struct ir_type *type);
/* The same, from the cells alone. */
struct value memory_load_cell(struct machine *machine, struct state *state, uint32_t object,
                              int64_t offset, const struct ir_type *type);
/* A node that stands for every number of this type in the object; zero if none is set. */
node_id memory_any_float(struct machine *machine, struct state *state, uint32_t object,
                         const struct ir_type *type);
/* Whether the memory there may not be of this type. */
bool access_is_punned(struct machine *machine, struct value pointer, const struct ir_type *type);
/* Whether the types let a load see the store. */
bool store_may_reach(const struct store *store, const struct ir_type *type, bool punned);
/* Whether a store that reaches a load may write only some of its bytes. */
bool store_may_split(struct machine *machine, uint32_t object, const struct store *store,
                     struct access access, bool punned);

/* store.c */
void memory_store(struct machine *machine, struct state *state, struct value pointer,
                  const struct ir_type *type, struct value value);
/* Stores the value at any number of unknown places in the object. */
void memory_scatter(struct machine *machine, struct state *state, uint32_t object,
                    const struct ir_type *type, struct value value);
void memory_store_cell(struct machine *machine, struct state *state, uint32_t object,
                       struct cell cell);
/* Some place in the object. */
struct value pointer_anywhere(struct machine *machine, uint32_t object);
/* Fails unless the pointer's target is known; false if the write can be left out. */
bool pointer_is_writable(struct machine *machine, struct state *state, struct value pointer);

/* copy.c */
void memory_copy(struct machine *machine, struct state *state, struct value to, struct value from,
                 struct value size, const struct ir_type *type);
void memory_fill(struct machine *machine, struct state *state, struct value to, struct value byte,
                 struct value size, const struct ir_type *type);

/* cover.c: whether the store surely wrote these bytes. */
bool store_covers(struct machine *machine, const struct store *store, struct access access);

#endif
