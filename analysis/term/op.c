#include "analysis/term/op.h"

enum { NO_ROUNDING = false, ROUNDS = true, THIS_PASS = false, ANY_PASS = true };

#define IS_OPERAND(field)                                                                          \
  ((field) == FIELD_NUMBER || (field) == FIELD_NUMBER_IF_ANY || (field) == FIELD_TEST ||           \
   (field) == FIELD_TEST_IF_ANY || (field) == FIELD_ARGUMENT_IF_ANY)

const struct op_row op_rows[OP_COUNT] = {
#define OP(id, text, noun, kind, sort, a, b, c, rounds, raises, product, spans)                    \
  { text,                                                                                          \
    noun,                                                                                          \
    KIND_##kind,                                                                                   \
    SORT_##sort,                                                                                   \
    { FIELD_##a, FIELD_##b, FIELD_##c },                                                           \
    { IS_OPERAND(FIELD_##a), IS_OPERAND(FIELD_##b), IS_OPERAND(FIELD_##c) },                       \
    rounds,                                                                                        \
    spans,                                                                                         \
    raises,                                                                                        \
    PRODUCT_##product },
#include "analysis/term/ops.def"
};

_Static_assert(OP_NONE == 0, "a zeroed node is OP_NONE");
