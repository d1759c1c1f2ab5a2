/* Memory as lowering sees it: objects that do not overlap, each with cells at known offsets and,
   over those, a log of what could not be placed exactly. */
#ifndef NUMFUZZ_MEMORY_H
#define NUMFUZZ_MEMORY_H

#include "analysis/lower/cells.h"
#include "analysis/lower/layout.h"
#include "analysis/symbolic/overlap.h"

struct machine;
struct state;

enum object_kind {
  OBJECT_LOCAL,
  OBJECT_ALLOCATED,
  OBJECT_CONSTANT,
  OBJECT_ARGUMENT, /* An aggregate that the function under analysis receives by value. */
  OBJECT_GLOBAL,
  /* What a pointer parameter reaches. All that it reaches through further pointers of one type is
     one object, in which each pointer has its own unknown offset. */
  OBJECT_CALLER
};

/* The stores of one statement, in every iteration of the loops that were summarised around it. */
struct store {
  struct access access;
  const struct ir_type *type;
  struct value value;
  struct value written; /* As a result: the same, but blind to barriers. */
  bool punned;          /* The memory may not be of this type. */
  bool fills;           /* A callee's output: what is read later is taken to be written. */
  /* If `levels` is not zero, it happens for all values of these counters below these counts,
     innermost first. */
  unsigned levels;
  symbol_id counters[TERM_MAX_NESTING];
  const struct poly *counts[TERM_MAX_NESTING];
};

/* A load that may see what an earlier iteration stored. It is settled when the loop closes. */
struct reload {
  const struct summary *summary;
  struct access access;
  const struct ir_type *type;
  bool punned;
  node_id carry, any;
};

/* What the earlier iterations of one loop stored in one object. */
struct summary {
  bool open; /* Its body is being lowered, and `stores` is not known yet. */
  bool only_floats;
  uint32_t loop;
  symbol_id counter;
  LIST(struct store) stores;
};

enum log_kind {
  LOG_STORE,
  LOG_LOOP,
  LOG_BARRIER, /* It may have changed, but not through the parameter: no result is lost. */
  LOG_CLOBBER  /* Unknown values were written to it. */
};

struct log {
  const struct log *rest;
  unsigned length;
  enum log_kind kind;
  const struct store *store;
  struct summary *summary;
  const struct reason *reason;
  const struct ir_type *only; /* A barrier spares the types that do not alias this one... */
  bool spares_reals;          /* ...or the floating-point ones. */
};

struct log_list {
  struct log *items;
  size_t count, capacity;
};

struct contents {
  uint64_t stamp;
  uint32_t version; /* Zero until it is written, and another after each write. */
  struct cells cells;
  const struct log *log; /* Once there is one, the cells stay as they are. */
};

struct object {
  enum object_kind kind;
  struct layout layout;
  const char *name;
  const struct ir_type *named_type; /* For place_at. */
  int parameter;                    /* That reaches it, or -1. */
  uint64_t receivers; /* A bit for each parameter through which fresh memory is handed back. */
  bool to_const, is_restrict;
  bool is_private;         /* No pointer parameter reaches it. */
  bool is_indirect;        /* Its parameter reaches it through a further pointer. */
  bool is_walked_by_bytes; /* An address that is not a constant may lie inside any scalar. */
  bool hides_numbers;      /* It may hold or reach numbers of a type that its layout lacks. */
  bool reaches_unplanned;  /* Some numbers that it leads to have no object yet. */
  bool zeroed;             /* What no cell covers is zero. */
  bool escaped;            /* Unknown code may hold its address. */
  bool is_free;            /* Its number can be used again. */
  wide stride;   /* It divides each step that led to an address which is not a constant. */
  uint64_t born; /* A stamp. */
  struct contents initial;
  LIST(node_id) inputs; /* Those read so far near its start, by offset: see pristine.c. */
};

/* The contents of every object, by number; null for the initial ones. */
struct table {
  uint64_t stamp;
  uint32_t count;
  struct contents *items[];
};

struct object_list {
  uint32_t *items;
  size_t count, capacity;
};

static inline bool object_list_has(const struct object_list *list, uint32_t object)
{
  for (size_t i = 0; i < list->count; i++)
    if (list->items[i] == object)
      return true;
  return false;
}

enum { MAX_RECEIVERS = 64 };

static inline uint64_t receiver_bit(int parameter)
{
  return parameter >= 0 && parameter < MAX_RECEIVERS ? (uint64_t)1 << parameter : 0;
}

static inline bool object_is_external(const struct object *object)
{
  return object->kind == OBJECT_GLOBAL || object->kind == OBJECT_CALLER;
}

/* The run makes it, so it does not outlast one lowering. */
static inline bool object_is_transient(const struct object *object)
{
  return object->kind == OBJECT_LOCAL || object->kind == OBJECT_ALLOCATED;
}

static inline bool object_holds_inputs(const struct object *object)
{
  return !object_is_transient(object) && object->kind != OBJECT_CONSTANT;
}

static inline bool log_spoils(const struct log *entry)
{
  return entry->kind != LOG_STORE && entry->kind != LOG_LOOP;
}

static inline const struct contents *table_entry(const struct table *table, uint32_t object)
{
  return table && object < table->count ? table->items[object] : NULL;
}

/* object.c */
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

/* pristine.c: what an object holds before it is written. The state is null for the one at entry. */
struct value pristine_load(struct machine *machine, const struct state *state, struct value pointer,
                           const struct ir_type *type);
/* Forgets the inputs of the term from this one on. */
void pristine_forget(struct machine *machine, size_t first);
/* The value of a parameter of the function under analysis. */
struct value pristine_parameter(struct machine *machine, unsigned index);
/* Narrows the limits of an integer to what a precondition admits. */
void integer_admitted(const struct nf_parameter *declared, wide *low, wide *high);
/* An input as the case pins it: a constant, where it leaves one value. */
struct value pristine_pinned(struct machine *machine, struct value value);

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

/* effects.c */
/* Notes a write to the object, which others may overlap. A null type is any. */
void effects_of_write(struct machine *machine, struct state *state, uint32_t object,
                      const struct ir_type *type);
/* The same for memcpy and memset, which may run on into other arrays of one allocation. */
void effects_of_block_write(struct machine *machine, struct state *state, uint32_t object);
/* Whether two objects may have some scalar in common. */
bool effects_may_share(const struct machine *machine, uint32_t a, uint32_t b);
/* A callee may write what untyped memory points to, even through a pointer to const. */
void effects_of_handing(struct machine *machine, const struct state *state, struct value argument);
/* Unknown code runs. With `only_globals` it keeps to those, and to what it is handed. */
void effects_of_unknown_code(struct machine *machine, struct state *state,
                             const struct reason *reason, bool only_globals);
/* Unknown code may get hold of the value. */
void effects_escape(struct machine *machine, struct value value);
/* Unknown code may get to see that this happened, and the value that came with it. */
void effects_reveal(struct machine *machine, const struct state *state, struct value value);
/* A test that is stable if the integers and pointers in the object are the same in both runs. With
   `with_reals` it is of all that this function wrote there, and not of what other code did. */
node_id effects_dependence(struct machine *machine, const struct state *state, uint32_t object,
                           bool with_reals);
/* Adds the objects that the value reaches; false if it may reach others too. */
bool effects_reach(struct machine *machine, const struct state *state, struct value value,
                   struct object_list *list);
/* Whether pointers in the function's own object lead to it again. */
bool effects_lead_back(struct machine *machine, const struct state *state, uint32_t object);
/* Whether other code may have put pointers in it, which effects_reach cannot follow. */
bool effects_may_hold_unseen_pointers(const struct machine *machine, const struct state *state,
                                      uint32_t id);
void effects_clobber(struct machine *machine, struct state *state, uint32_t object,
                     const struct reason *reason);
/* The barrier that an object would have had, were it known from the start. */
const struct log *effects_so_far(struct machine *machine, const struct object *object);

/* copy.c */
void memory_copy(struct machine *machine, struct state *state, struct value to, struct value from,
                 struct value size, const struct ir_type *type);
void memory_fill(struct machine *machine, struct state *state, struct value to, struct value byte,
                 struct value size, const struct ir_type *type);

/* cover.c: whether the store surely wrote these bytes. */
bool store_covers(struct machine *machine, const struct store *store, struct access access);

/* results.c */
/* What a pointer that is handed back adds: both runs must choose the same fresh memory, and what
   code with no visible body left in it has no bound. */
void results_of_pointer(struct machine *machine, struct value pointer, const struct ir_type *type,
                        int parameter);
void results_of_memory(struct machine *machine, struct state *state, uint32_t object,
                       int parameter);

#endif
