/* Linear combinations of the roundings, with exact coefficients. Each is kept as the sum of two
   earlier ones, so a long chain costs one record a step, and is written out only on demand. */
#ifndef NUMFUZZ_BACKWARD_ERRORS_H
#define NUMFUZZ_BACKWARD_ERRORS_H

#include "analysis/backward/rules/graph.h"

/* A multiple of a record. All zero bytes are the error zero. */
struct error {
  uint32_t record;
  struct rational factor;
};

/* An unknown of bounded size. */
enum error_source {
  SOURCE_NONE,     /* A sum of two errors. */
  SOURCE_ROUNDING, /* Of `node`: ln(rounded / exact). */
  SOURCE_VIEW,     /* ln(the operand of `link` / the view that `node` has of it). */
  SOURCE_FORWARD,  /* The whole move of `node`, below which nothing moves. */
  SOURCE_CALLEE,   /* The move that the call `node` asks of an argument. */
  SOURCE_SCALING   /* The move that the caller asks of a result. */
};

struct record {
  struct error parts[2];
  struct rational size; /* A limit of its magnitude, in units of GRADE_SCALE. */
  node_id node;
  const struct link *link;
  uint32_t factors; /* While it waits to be written out: one more than where its factors are. */
  uint8_t source;   /* enum error_source */
  bool tight;       /* The size is the least one. */
};

/* A record, and where its factor in each of several errors is. */
struct error_column {
  uint32_t record, factors;
};

struct errors {
  struct arena *arena;
  LIST(struct record) records;
  uint64_t steps;
  bool overflowed; /* A coefficient grew too large, so nothing here holds. */
  /* What was last written out. */
  LIST(struct error_column) columns;
  LIST(struct rational) factors;
  LIST(uint32_t) waiting; /* A heap, latest first. */
};

#define ERROR_ZERO ((struct error){ 0 })

void errors_init(struct errors *errors, struct arena *arena);
struct error errors_source(struct errors *errors, enum error_source source, node_id node,
                           double size);
struct error errors_scale(struct errors *errors, struct error a, struct rational factor);
/* a + factor * b */
struct error errors_add(struct errors *errors, struct error a, struct error b,
                        struct rational factor);

/* Writes `count` errors out together, as multiples of the same records, into `columns` and
   `factors`. It stops after `max_steps` and, unless `fully`, once all that is left is one tight
   record. */
void errors_expand(struct errors *errors, const struct error *rows, size_t count,
                   uint64_t max_steps, bool fully);
/* A limit of the magnitude; the least one if `max_steps` suffice. */
double errors_size(struct errors *errors, struct error a, uint64_t max_steps);

static inline struct rational rational_abs(struct rational a)
{
  return a.numerator < 0 ? rational_negate(a) : a;
}

#endif
