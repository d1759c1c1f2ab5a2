#include "plugin/base/trees.h"
#include "plugin/base/cxx.h"
#include "real.h"

namespace
{

enum sought { HELD, REACHED, WRITABLE };

bool finds_floats_behind(tree target, sought what, hash_set<tree> (&seen)[2]);

/* `writable` says whether a store to this object would be seen by the caller. What an incomplete
   type holds is not known, and other files must come to the same answer, so it counts. */
bool finds_floats(tree type, sought what, bool writable, hash_set<tree> (&seen)[2])
{
  writable &= !TYPE_P(type) || !TYPE_READONLY(type);
  if (FLOAT_TYPE_P(type))
    return what != WRITABLE || writable;
  if (TREE_CODE(type) == ARRAY_TYPE)
    return finds_floats(TREE_TYPE(type), what, writable, seen);
  if (POINTER_TYPE_P(type))
    return what != HELD && finds_floats_behind(TREE_TYPE(type), what, seen);
  if (VOID_TYPE_P(type))
    return what == WRITABLE && writable;
  if (!RECORD_OR_UNION_TYPE_P(type) || seen[writable].add(TYPE_MAIN_VARIANT(type)))
    return false;
  if (!COMPLETE_TYPE_P(type))
    return true;
  for (tree field = TYPE_FIELDS(TYPE_MAIN_VARIANT(type)); field; field = DECL_CHAIN(field))
    if (TREE_CODE(field) == FIELD_DECL && finds_floats(TREE_TYPE(field), what, writable, seen))
      return true;
  return false;
}

bool has_mutable(tree type, bool (*counts)(tree))
{
  type = TYPE_MAIN_VARIANT(strip_array_types(type));
  if (!RECORD_OR_UNION_TYPE_P(type))
    return false;
  for (tree field = TYPE_FIELDS(type); field; field = DECL_CHAIN(field))
    if (TREE_CODE(field) == FIELD_DECL &&
        (is_mutable(field) ? counts(TREE_TYPE(field)) : has_mutable(TREE_TYPE(field), counts)))
      return true;
  return false;
}

/* A pointer to `base<derived>` is made to be cast down, and const does not cover what is mutable.
 */
bool finds_floats_behind(tree target, sought what, hash_set<tree> (&seen)[2])
{
  tree derived = derived_argument(TYPE_MAIN_VARIANT(target));
  tree whole = derived ? derived : target;
  return finds_floats(whole, what, !TYPE_READONLY(target), seen) ||
         has_mutable(whole, holds_floats);
}

bool finds_floats(tree type, sought what)
{
  if (FLOAT_TYPE_P(type) || INTEGRAL_TYPE_P(type))
    return FLOAT_TYPE_P(type) && what != WRITABLE;
  hash_set<tree> seen[2];
  return finds_floats(type, what, false, seen);
}

} // namespace

bool format_of(tree type, nf_format *format)
{
  const real_format *real = REAL_MODE_FORMAT(TYPE_MODE(type));
  if (real->b != 2 || !real->has_inf || !real->has_denorm || real->pnan < real->p)
    return false;
  for (int i = 0; i < NF_FORMAT_COUNT; i++) {
    *format = static_cast<nf_format>(i);
    if (real->p == format_precision(*format) && real->emax == format_emax(*format) + 1)
      return true;
  }
  return false;
}

int64_t size_of(tree type) { return COMPLETE_TYPE_P(type) ? MAX(int_size_in_bytes(type), 0) : 0; }

nf_real real_of(tree constant)
{
  const REAL_VALUE_TYPE *value = TREE_REAL_CST_PTR(constant);
  bool negative = real_isneg(value);
  if (!real_isfinite(value))
    return { 0, 0, 0, static_cast<uint8_t>(real_isnan(value) ? NF_NAN : NF_INFINITE), negative };
  /* The significand, which GCC keeps in [0.5, 1), is scaled into an integer. */
  const int bits = 127;
  int exponent = real_exponent(value) - bits;
  REAL_VALUE_TYPE magnitude = real_value_abs(value), scaled;
  if (real_equal(&magnitude, &dconst0))
    return nf_real_make(negative, 0, 0, 0);
  real_ldexp(&scaled, &magnitude, -exponent);
  bool failed = false;
  wide_int significand = real_to_integer(&scaled, &failed, bits + 1);
  return nf_real_make(negative, significand.elt(1), significand.elt(0), exponent);
}

bool is_binary_float(tree type)
{
  nf_format format;
  return SCALAR_FLOAT_TYPE_P(type) && format_of(type, &format);
}

bool has_fixed_offset(tree field)
{
  return DECL_FIELD_OFFSET(field) && tree_fits_shwi_p(DECL_FIELD_OFFSET(field)) &&
         TREE_TYPE(field) != error_mark_node;
}

void argument_types(tree function_type, vec<tree> &found)
{
  for (tree entry = TYPE_ARG_TYPES(function_type); entry && !VOID_TYPE_P(TREE_VALUE(entry));
       entry = TREE_CHAIN(entry))
    found.safe_push(TREE_VALUE(entry));
}

tree pointed_function_type(tree type)
{
  while (type && (POINTER_TYPE_P(type) || TREE_CODE(type) == ARRAY_TYPE))
    type = TREE_TYPE(type);
  return type && TREE_CODE(type) == FUNCTION_TYPE ? type : NULL_TREE;
}

bool has_mutable_floats(tree type) { return has_mutable(type, reaches_floats); }
bool holds_floats(tree type) { return finds_floats(type, HELD); }
bool reaches_floats(tree type) { return finds_floats(type, REACHED); }
bool may_receive_floats(tree type) { return finds_floats(type, WRITABLE); }

bool type_has_integer_in(tree type, nf_real low, nf_real high)
{
  int bits = TYPE_PRECISION(type) - !TYPE_UNSIGNED(type);
  double past_most = __builtin_ldexp(1, bits), least = TYPE_UNSIGNED(type) ? 0 : -past_most;
  double first = __builtin_ceil(nf_real_down(low)), last = __builtin_floor(nf_real_up(high));
  return first <= last && first < past_most && last >= least;
}
