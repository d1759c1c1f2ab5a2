#include "plugin/symbols/scalars.h"
#include "plugin/base/memory.h"
#include "plugin/base/trees.h"
#include "plugin/symbols/definitions.h"

namespace
{

/* Whether any function of the file is compiled with -fwrapv, and so may have others inlined. */
bool signed_overflow_wraps()
{
  static const bool wraps = [] {
    bool any = flag_wrapv;
    for (tree function : definitions())
      any |= opt_for_fn(function, flag_wrapv) != 0;
    return any;
  }();
  return wraps;
}

/* Scalar types that differ only in name share one description, so they compare equal. */
const ir_type *interned(const ir_type &scalar)
{
  static auto_vec<const ir_type *> known;
  for (const ir_type *other : known)
    if (other->kind == scalar.kind && other->size == scalar.size && other->bits == scalar.bits &&
        other->is_unsigned == scalar.is_unsigned && other->format == scalar.format &&
        other->is_real == scalar.is_real)
      return other;
  ir_type *copy = allocate<ir_type>();
  *copy = scalar;
  known.safe_push(copy);
  return copy;
}

} // namespace

const ir_type *scalar_type(tree type)
{
  ir_type scalar = {};
  scalar.kind = IR_FOREIGN;
  scalar.size = size_of(type);
  if (VOID_TYPE_P(type)) {
    scalar.kind = IR_VOID;
  } else if (FUNC_OR_METHOD_TYPE_P(type)) {
    scalar.kind = IR_CODE;
    scalar.size = 0;
  } else if ((INTEGRAL_TYPE_P(type) || TREE_CODE(type) == OFFSET_TYPE) && scalar.size &&
             TYPE_PRECISION(type) <= HOST_BITS_PER_WIDE_INT) {
    scalar.kind = IR_INTEGER;
    scalar.bits = TYPE_PRECISION(type);
    scalar.is_unsigned = TYPE_UNSIGNED(type);
    scalar.wraps = scalar.is_unsigned || signed_overflow_wraps();
  } else if (SCALAR_FLOAT_TYPE_P(type) && format_of(type, &scalar.format)) {
    scalar.kind = IR_FLOAT;
  } else {
    scalar.format = NF_HALF;
    scalar.is_real = FLOAT_TYPE_P(type);
  }
  return interned(scalar);
}
