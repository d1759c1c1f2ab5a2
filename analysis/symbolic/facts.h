/* The integers that lowering cannot run away, what is known of them, and what follows. */
#ifndef NUMFUZZ_FACTS_H
#define NUMFUZZ_FACTS_H

#include "analysis/symbolic/poly.h"

enum symbol_kind {
  SYMBOL_INPUT,    /* An integer parameter, or an integer that the caller left in memory. */
  SYMBOL_COUNTER,  /* The iterations that a summarised loop has completed. */
  SYMBOL_QUOTIENT, /* floor(first / divisor) */
  SYMBOL_CHOICE,   /* `source` is a test: first if it holds, else second. */
  SYMBOL_TRUNCATE, /* `source` is a floating-point value, rounded toward zero. */
  SYMBOL_UNKNOWN
};

struct symbol {
  enum symbol_kind kind;
  wide low, high;
  const char *name; /* As a bound would spell it, if one can. */
  const struct poly *first, *second;
  wide divisor;
  uint32_t source; /* A node. */
  /* A test node, if any: the symbol is the same in the computed and ideal runs if that is stable.
   */
  uint32_t dependence;
  symbol_id scope;  /* The counter of the innermost loop in which it varies, if any. */
  bool at_entry;    /* The arguments determine it. */
  bool may_be_huge; /* As an offset it may wrap around, like a size_t that holds -1. */
  /* Deciding whether this is at least zero would do away with the symbol. */
  const struct poly *split;
};

/* A list that shares its tail: each integer polynomial is at least zero, or else not zero. */
struct facts {
  const struct facts *rest;
  const struct poly *poly;
  bool is_nonzero;
  unsigned length;
};

/* For any lists with a `rest` and a `length`: moves both on to the tail that they share. */
#define SEEK_SHARED_TAIL(a, b)                                                                     \
  while ((a) != (b)) {                                                                             \
    if (!(b) || ((a) && (a)->length >= (b)->length))                                               \
      (a) = (a)->rest;                                                                             \
    else                                                                                           \
      (b) = (b)->rest;                                                                             \
  }

struct symbols {
  struct arena *arena;
  struct arena *scratch; /* The prover's, released after each question. */
  LIST(struct symbol) list;
  symbol_id shadow_scope; /* See overlap.c. */
  uint64_t work;          /* Steps that the prover has taken. */
  uint64_t work_limit;    /* If not zero, past this it proves only the obvious. */
};

/* Marks a second copy of a symbol, as it is in another iteration. */
#define SYMBOL_SHADOW 0x80000000U

symbol_id symbol_add(struct symbols *symbols, struct symbol symbol);
const struct symbol *symbol_at(const struct symbols *symbols, symbol_id id);

/* The facts, and that `poly` is at least zero. */
const struct facts *facts_with(struct arena *arena, const struct facts *facts,
                               const struct poly *poly);
const struct facts *facts_with_nonzero(struct arena *arena, const struct facts *facts,
                                       const struct poly *poly);
/* The facts, and that `poly` is above zero. */
const struct facts *facts_with_positive(struct arena *arena, const struct facts *facts,
                                        const struct poly *poly);
const struct facts *facts_shared(const struct facts *a, const struct facts *b);

/* These answer true only with a proof. */
bool prove_nonnegative(struct symbols *symbols, const struct facts *facts, const struct poly *poly);
bool prove_at_most(struct symbols *symbols, const struct facts *facts, const struct poly *a,
                   const struct poly *b);
/* Whether the newest fact cannot hold along with the others. */
bool prove_impossible(struct symbols *symbols, const struct facts *facts);

/* Limits of an integer polynomial, from those of its symbols one by one; WIDE_MAX or its negative
   for none. */
void poly_limits(const struct symbols *symbols, const struct facts *facts, const struct poly *poly,
                 wide *low, wide *high);
/* The least upper limit of an integer polynomial that the prover can show. */
wide poly_maximum(struct symbols *symbols, const struct facts *facts, const struct poly *poly);
bool poly_at_entry(const struct symbols *symbols, const struct poly *poly);
/* The highest scope among its symbols. */
symbol_id poly_scope(const struct symbols *symbols, const struct poly *poly);
/* A polynomial that is at least `poly`, over symbols that `keep` accepts; null if none is found. */
const struct poly *poly_bound_above(struct symbols *symbols, const struct facts *facts,
                                    const struct poly *poly,
                                    bool (*keep)(const struct symbol *, symbol_id, const void *),
                                    const void *context);
/* "2.5*n + 1" */
const char *poly_text(const struct symbols *symbols, const struct poly *poly);

#endif
