#include "plugin/symbols/types.h"
#include "plugin/symbols/contracts.h"
#include "plugin/flags/arithmetic.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "real.h"

namespace
{

hash_map<tree, const ir_type *> types;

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
             TYPE_PRECISION(type) <= 64) {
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

int by_offset(const void *left, const void *right)
{
  int64_t a = static_cast<const ir_field *>(left)->offset;
  int64_t b = static_cast<const ir_field *>(right)->offset;
  return (a > b) - (a < b);
}

void describe_record(tree type, ir_type *record)
{
  auto_vec<ir_field> fields;
  for (tree field = TYPE_FIELDS(type); field; field = DECL_CHAIN(field))
    if (TREE_CODE(field) == FIELD_DECL && !DECL_BIT_FIELD_TYPE(field) && has_fixed_offset(field) &&
        !(DECL_SIZE(field) && integer_zerop(DECL_SIZE(field)) &&
          TREE_CODE(TREE_TYPE(field)) != ARRAY_TYPE))
      fields.safe_push({ DECL_NAME(field) ? IDENTIFIER_POINTER(DECL_NAME(field)) : nullptr,
                         int_byte_position(field), type_of_declaration(field) });
  gcc_stablesort(fields.address(), fields.length(), sizeof(ir_field), by_offset);
  record->fields = keep(fields);
  record->field_count = fields.length();
}

void describe_pointer(tree type, ir_type *pointer)
{
  tree target = TREE_CODE(type) == NULLPTR_TYPE ? void_type_node : TREE_TYPE(type);
  pointer->to_const = TYPE_READONLY(strip_array_types(target));
  pointer->is_restrict = TYPE_RESTRICT(type);
  pointer->element = type_of(target);
}

/* Vectors of one-bit masks have no address for each lane, and some vectors no fixed length. */
bool has_lanes(tree type)
{
  unsigned HOST_WIDE_INT count;
  return TREE_CODE(type) == COMPLEX_TYPE ||
         (VECTOR_TYPE_P(type) && TYPE_VECTOR_SUBPARTS(type).is_constant(&count) &&
          static_cast<int64_t>(count) * size_of(TREE_TYPE(type)) == size_of(type));
}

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

bool has_mutable_floats(tree type)
{
  type = TYPE_MAIN_VARIANT(strip_array_types(type));
  if (!RECORD_OR_UNION_TYPE_P(type))
    return false;
  for (tree field = TYPE_FIELDS(type); field; field = DECL_CHAIN(field))
    if (TREE_CODE(field) == FIELD_DECL &&
        (is_mutable(field) ? holds_floats(TREE_TYPE(field)) : has_mutable_floats(TREE_TYPE(field))))
      return true;
  return false;
}

/* A pointer to `base<derived>` is made to be cast down, and const does not cover what is mutable.
 */
bool finds_floats_behind(tree target, sought what, hash_set<tree> (&seen)[2])
{
  tree derived = derived_argument(TYPE_MAIN_VARIANT(target));
  tree whole = derived ? derived : target;
  return finds_floats(whole, what, !TYPE_READONLY(target), seen) || has_mutable_floats(whole);
}

bool finds_floats(tree type, sought what)
{
  if (FLOAT_TYPE_P(type) || INTEGRAL_TYPE_P(type))
    return FLOAT_TYPE_P(type) && what != WRITABLE;
  hash_set<tree> seen[2];
  return finds_floats(type, what, false, seen);
}

} // namespace

const ir_type *type_of(tree type)
{
  if (RECORD_OR_UNION_TYPE_P(type))
    type = TYPE_MAIN_VARIANT(type);
  if (const ir_type **known = types.get(type))
    return *known;
  bool is_pointer = POINTER_TYPE_P(type) || TREE_CODE(type) == NULLPTR_TYPE;
  bool is_array = TREE_CODE(type) == ARRAY_TYPE || has_lanes(type);
  if (!is_pointer && !is_array && !RECORD_OR_UNION_TYPE_P(type)) {
    const ir_type *scalar = scalar_type(type);
    types.put(type, scalar);
    return scalar;
  }
  /* Entered before its parts, which may lead back to it. */
  ir_type *result = allocate<ir_type>();
  result->kind = is_pointer ? IR_POINTER : is_array ? IR_ARRAY : IR_RECORD;
  result->size = size_of(type);
  types.put(type, result);
  if (is_pointer)
    describe_pointer(type, result);
  else if (is_array)
    result->element = type_of(TREE_TYPE(type));
  else
    describe_record(type, result);
  if (const nf_contract *contract = contract_of_pointer(type))
    *result = *with_contract(result, contract);
  return result;
}

const ir_type *type_of_declaration(tree declaration)
{
  const ir_type *type = type_of(TREE_TYPE(declaration));
  return DECL_ATTRIBUTES(declaration) ? with_contract(type, contract_of_pointer(declaration))
                                      : type;
}

const ir_type *with_contract(const ir_type *type, const nf_contract *contract)
{
  if (!contract || !type->element || type->contract == contract)
    return type;
  ir_type *copy = allocate<ir_type>();
  *copy = *type;
  if (type->element->kind == IR_CODE)
    copy->contract = contract;
  else
    copy->element = with_contract(type->element, contract);
  return copy;
}

const ir_type *array_of(const ir_type *element, int64_t size)
{
  ir_type *array = allocate<ir_type>();
  array->kind = IR_ARRAY;
  array->size = size;
  array->element = element;
  return array;
}

bool same_representation(const ir_type *a, const ir_type *b)
{
  bool is_shared = a->kind == IR_INTEGER || a->kind == IR_FLOAT || a->kind == IR_FOREIGN;
  return a == b || (!is_shared && a->kind == b->kind && a->size == b->size);
}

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
