/* What a register or a cell of memory holds while lowering runs. */
#ifndef NUMFUZZ_VALUE_H
#define NUMFUZZ_VALUE_H

#include "analysis/term/term.h"

enum value_kind {
  VALUE_UNDEFINED,
  VALUE_INTEGER, /* Also a null pointer, and the bits of a NaN. */
  /* In a type that wraps, the integer is only congruent to the polynomial: see integer_exact. */
  VALUE_POLY,
  VALUE_TEST,         /* 1 if the test `ref` holds, else 0. */
  VALUE_BITS,         /* An integer with the bits of the node `ref`. */
  VALUE_REAL,         /* A constant in the format `ref` that has no node yet. */
  VALUE_FLOAT,        /* The node `ref`. */
  VALUE_POINTER,      /* Into the object `ref`, at offset `integer`... */
  VALUE_POINTER_POLY, /* ...or at offset `poly`. */
  VALUE_FUNCTION,
  VALUE_CONTRACT, /* Some function that meets `contract`. */
  VALUE_CHOICE,   /* One of two pointers. */
  VALUE_UNKNOWN
};

struct value {
  uint32_t kind; /* enum value_kind */
  uint32_t ref;
  union {
    int64_t integer;
    const struct poly *poly;
    const struct nf_real *real;
    struct ir_function *function;
    const struct nf_contract *contract;
    const struct choice *choice;
    const struct reason *reason;
  };
};

struct choice {
  node_id test;
  unsigned depth;
  struct value arms[2]; /* If it holds, and if not. */
};

static inline struct value value_integer(int64_t integer)
{
  return (struct value){ VALUE_INTEGER, .integer = integer };
}

static inline struct value value_node(enum value_kind kind, node_id node)
{
  return (struct value){ kind, node, .integer = 0 };
}

static inline struct value value_pointer(uint32_t object, int64_t offset)
{
  return (struct value){ VALUE_POINTER, object, .integer = offset };
}

static inline struct value value_because(const struct reason *reason)
{
  return (struct value){ VALUE_UNKNOWN, .reason = reason };
}

static inline bool value_is_pointer(struct value value)
{
  return value.kind == VALUE_POINTER || value.kind == VALUE_POINTER_POLY;
}

/* Of data or of code. */
static inline bool value_is_address(struct value value)
{
  switch ((enum value_kind)value.kind) {
  case VALUE_POINTER:
  case VALUE_POINTER_POLY:
  case VALUE_FUNCTION:
  case VALUE_CONTRACT:
  case VALUE_CHOICE: return true;
  case VALUE_UNDEFINED:
  case VALUE_INTEGER:
  case VALUE_POLY:
  case VALUE_TEST:
  case VALUE_BITS:
  case VALUE_REAL:
  case VALUE_FLOAT:
  case VALUE_UNKNOWN: break;
  }
  return false;
}

static inline bool value_may_be_address(struct value value)
{
  return value.kind == VALUE_UNKNOWN || value_is_address(value);
}

/* A constant, a polynomial, or nothing yet. */
static inline bool value_is_count(struct value value)
{
  return value.kind == VALUE_INTEGER || value.kind == VALUE_POLY || value.kind == VALUE_UNDEFINED;
}

static inline bool value_equal(struct value a, struct value b)
{
  if (a.kind != b.kind || a.ref != b.ref)
    return false;
  bool symbolic = a.kind == VALUE_POLY || a.kind == VALUE_POINTER_POLY;
  return a.integer == b.integer || (symbolic && poly_equal(a.poly, b.poly));
}

#endif
