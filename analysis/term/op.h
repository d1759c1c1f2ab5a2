/* The operations of the calculus, and the columns of their table, ops.def. */
#ifndef NUMFUZZ_OP_H
#define NUMFUZZ_OP_H

#include <stdbool.h>
#include <stdint.h>

enum op {
#define OP(id, ...) OP_##id,
#include "analysis/term/ops.def"
};

/* It stands outside enum op, so that a switch needs no case for it. */
enum {
  OP_COUNT = 0
#define OP(...) +1
#include "analysis/term/ops.def"
};

enum op_kind {
  KIND_LEAF,       /* It is made from no number of the term. */
  KIND_ARITHMETIC, /* A correctly rounded function of its operands. */
  KIND_EXACT,      /* One of its operands, or the negation of one. */
  KIND_LIBRARY,    /* A function of library.def. */
  KIND_CALL,       /* A part of a call by contract. */
  KIND_FLOW,       /* A choice, a loop, or what one of them shows. */
  KIND_COMPARISON, /* Of two numbers. */
  KIND_LOGIC,      /* A truth function of its operands. */
  KIND_STABILITY   /* A test of no known outcome, which counts only for being stable or not. */
};

/* The operations of each kind, for a switch in which they are alike: `case OPS_LEAF:`. */
/* clang-format off */
#define OPS_LEAF OP_NONE: case OP_CONSTANT: case OP_INPUT: case OP_INTEGER: case OP_OPAQUE: \
  case OP_INTEGER_TEST
#define OPS_ARITHMETIC OP_ADD: case OP_SUBTRACT: case OP_MULTIPLY: case OP_DIVIDE: case OP_SQRT: \
  case OP_FMA: case OP_CONVERT
#define OPS_EXACT OP_COPY: case OP_NEGATE: case OP_ABS: case OP_MIN: case OP_MAX
#define OPS_CALL OP_ARGUMENT: case OP_CALL
#define OPS_FLOW OP_SELECT: case OP_ANY: case OP_DEPEND: case OP_REFINE: case OP_LOOP: case OP_CARRY
#define OPS_COMPARISON OP_LESS: case OP_LESS_EQUAL: case OP_EQUAL
#define OPS_LOGIC OP_TRUE: case OP_NOT: case OP_AND: case OP_OR
#define OPS_STABILITY OP_OBSERVE: case OP_BOTH
/* All tests but OP_INTEGER_TEST, which is a leaf. */
#define OPS_INNER_TEST OPS_COMPARISON: case OPS_LOGIC: case OPS_STABILITY
/* All that are no function from numbers to a number. */
#define OPS_NO_FUNCTION OPS_LEAF: case OPS_CALL: case OPS_FLOW: case OPS_INNER_TEST
/* clang-format on */

enum sort { SORT_NOTHING, SORT_NUMBER, SORT_TEST, SORT_EITHER, SORT_ARGUMENT };

/* What a, b or c of a node holds. */
enum field {
  FIELD_UNUSED,
  /* An operand of this sort. One "if any" may be zero. */
  FIELD_NUMBER,
  FIELD_NUMBER_IF_ANY,
  FIELD_TEST,
  FIELD_TEST_IF_ANY,
  FIELD_ARGUMENT_IF_ANY,
  /* An index into this list of the term. */
  FIELD_CONSTANT,
  FIELD_INPUT,
  FIELD_INTEGER,
  FIELD_REASON,
  FIELD_CALL,
  FIELD_LOOP,
  FIELD_PARAMETER /* Of the callee. */
};

enum exception {
  RAISES_NOTHING = 0,
  RAISES_OVERFLOW = 1,
  RAISES_UNDERFLOW = 2,
  RAISES_INVALID = 4,
  RAISES_DIVIDE_BY_ZERO = 8,
  RAISES_OUT_OF_RANGE = RAISES_OVERFLOW | RAISES_UNDERFLOW,
  RAISES_ANYTHING = RAISES_OUT_OF_RANGE | RAISES_INVALID | RAISES_DIVIDE_BY_ZERO
};

/* [fused-product] When GCC may find a product in a node, or behind steps that it can remove. */
enum product {
  PRODUCT_NEVER,
  PRODUCT_ALWAYS,
  PRODUCT_IF_EXACT,
  PRODUCT_IF_SMALL_POWER,
  PRODUCT_IF_A_IS,
  PRODUCT_IF_EITHER_IS
};

struct op_row {
  const char *text, *noun;
  enum op_kind kind;
  enum sort sort;
  enum field fields[3];
  bool is_operand[3]; /* By field. */
  bool rounds, spans_iterations;
  uint8_t raises;
  enum product product;
};

extern const struct op_row op_rows[OP_COUNT];

static inline const struct op_row *op_row(enum op op) { return &op_rows[op]; }
static inline enum op_kind op_kind(enum op op) { return op_rows[op].kind; }
static inline bool op_is_test(enum op op) { return op_rows[op].sort == SORT_TEST; }
static inline bool op_is_comparison(enum op op) { return op_kind(op) == KIND_COMPARISON; }
static inline bool op_is_arithmetic(enum op op) { return op_kind(op) == KIND_ARITHMETIC; }
static inline bool op_is_sum(enum op op)
{
  return op == OP_ADD || op == OP_SUBTRACT || op == OP_FMA;
}

#endif
