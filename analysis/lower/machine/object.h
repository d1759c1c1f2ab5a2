/* Memory as lowering sees it: objects that do not overlap, each with cells at known offsets and,
   over those, a log of what could not be placed exactly. */
#ifndef NUMFUZZ_OBJECT_H
#define NUMFUZZ_OBJECT_H

#include "analysis/lower/machine/cells.h"
#include "analysis/lower/machine/layout.h"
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
  symbol_id counters[LIMIT_LOOP_NESTING];
  const struct poly *counts[LIMIT_LOOP_NESTING];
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
  bool is_linked;          /* A callee may have pointed another of its outputs at it. */
  bool zeroed;             /* What no cell covers is zero. */
  bool escaped;            /* Unknown code may hold its address. */
  bool is_free;            /* Its number can be used again. */
  wide stride;   /* It divides each step that led to an address which is not a constant. */
  uint64_t born; /* A stamp. */
  struct contents initial;
  LIST(node_id) inputs; /* Those read so far near its start, by offset: see inputs.c. */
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

#endif
