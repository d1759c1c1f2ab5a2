#include "plugin/symbols/constants.h"
#include "plugin/symbols/symbols.h"
#include "plugin/symbols/types.h"

namespace
{

/* Takes one step from an address toward the object that it is in; null if the step is not fixed.
   GCC's own function for this has a symbol that depends on the target, and would keep a compiler
   for another target from loading the plugin far enough to be told so. */
tree step_outward(tree part, int64_t *offset)
{
  tree second = TREE_OPERAND_LENGTH(part) > 1 ? TREE_OPERAND(part, 1) : NULL_TREE;
  switch (TREE_CODE(part)) {
  case POINTER_PLUS_EXPR:
  case MEM_REF:
    if (TREE_CODE(second) != INTEGER_CST)
      return NULL_TREE;
    *offset += int_cst_value(second);
    break;
  case COMPONENT_REF:
    if (!has_fixed_offset(second))
      return NULL_TREE;
    *offset += int_byte_position(second);
    break;
  case ARRAY_REF:
    if (!tree_fits_shwi_p(second) ||
        tree_to_shwi(second) != static_cast<int32_t>(tree_to_shwi(second)) ||
        int_size_in_bytes(TREE_TYPE(part)) < 0)
      return NULL_TREE;
    *offset += tree_to_shwi(second) * int_size_in_bytes(TREE_TYPE(part));
    break;
  case COMPOUND_LITERAL_EXPR: return COMPOUND_LITERAL_EXPR_DECL(part);
  case ADDR_EXPR:
    return TREE_OPERAND(part, 0);
  CASE_CONVERT:
    break;
  default: return NULL_TREE;
  }
  /* What is moved or dereferenced must itself be an address, not a pointer's value. */
  tree outer = TREE_OPERAND(part, 0);
  bool is_address = TREE_CODE(outer) == ADDR_EXPR || TREE_CODE(outer) == POINTER_PLUS_EXPR ||
                    CONVERT_EXPR_P(outer);
  return handled_component_p(part) || is_address ? outer : NULL_TREE;
}

void read_address(tree value, ir_register *result)
{
  tree base =
      TREE_CODE(value) == ADDR_EXPR || TREE_CODE(value) == POINTER_PLUS_EXPR ? value : NULL_TREE;
  while (base && EXPR_P(base))
    base = step_outward(base, &result->integer);
  if (!base)
    return;
  if (TREE_CODE(base) == FUNCTION_DECL && !result->integer) {
    result->kind = IR_ADDRESS_OF_FUNCTION;
    result->function = function_of(base);
  } else if (TREE_CODE(base) == STRING_CST || (VAR_P(base) && is_global_var(base))) {
    result->kind = IR_ADDRESS_OF_GLOBAL;
    result->global = global_of(base);
  }
}

const int64_t most_scalars = 1 << 21;

/* Lists an initializer's scalars, or with no list only finds out whether it can. */
class flattener
{
public:
  explicit flattener(vec<ir_initializer> *found) : found(found) {}
  bool add(tree value, int64_t offset);

private:
  bool add_string(tree string, int64_t offset);
  bool add_elements(tree constructor, int64_t offset);
  bool add_fields(tree constructor, int64_t offset);

  vec<ir_initializer> *found;
  int64_t room = most_scalars;
};

bool flattener::add_string(tree string, int64_t offset)
{
  tree element = TREE_TYPE(TREE_TYPE(string));
  int64_t size = int_size_in_bytes(element), length = TREE_STRING_LENGTH(string);
  if (int_size_in_bytes(TREE_TYPE(string)) >= 0)
    length = MIN(length, int_size_in_bytes(TREE_TYPE(string)));
  if (!INTEGRAL_TYPE_P(element) || size <= 0 || (room -= length) < 0)
    return false;
  auto bytes = reinterpret_cast<const unsigned char *>(TREE_STRING_POINTER(string));
  for (int64_t at = 0; found && at + size <= length; at += size)
    found->safe_push({ offset + at, constant_register(native_interpret_expr(
                                        element, bytes + at, static_cast<int>(size))) });
  return true;
}

bool flattener::add_elements(tree constructor, int64_t offset)
{
  tree type = TREE_TYPE(constructor);
  int64_t size = int_size_in_bytes(TREE_TYPE(type)), next = 0;
  if (!CONSTRUCTOR_NELTS(constructor))
    return true;
  for (const constructor_elt &element : *CONSTRUCTOR_ELTS(constructor)) {
    tree index = element.index;
    bool is_range = index && TREE_CODE(index) == RANGE_EXPR;
    tree low = is_range ? TREE_OPERAND(index, 0) : index;
    tree high = is_range ? TREE_OPERAND(index, 1) : index;
    if (size < 0 || (index && !(tree_fits_shwi_p(low) && tree_fits_shwi_p(high))) ||
        (VECTOR_TYPE_P(type) && VECTOR_TYPE_P(TREE_TYPE(element.value))))
      return false;
    int64_t last = index ? tree_to_shwi(high) : next;
    for (next = index ? tree_to_shwi(low) : next; next <= last; next++)
      if (!add(element.value, offset + next * size))
        return false;
  }
  return true;
}

bool flattener::add_fields(tree constructor, int64_t offset)
{
  if (!CONSTRUCTOR_NELTS(constructor))
    return true;
  for (const constructor_elt &element : *CONSTRUCTOR_ELTS(constructor)) {
    tree field = element.index;
    if (!field || TREE_CODE(field) != FIELD_DECL || !has_fixed_offset(field))
      return false;
    if (DECL_BIT_FIELD_TYPE(field) ? !found && !integer_zerop(element.value)
                                   : !add(element.value, offset + int_byte_position(field)))
      return false;
  }
  return true;
}

bool flattener::add(tree value, int64_t offset)
{
  value = tree_strip_any_location_wrapper(value);
  tree type = TREE_TYPE(value);
  if (--room < 0 || value == error_mark_node ||
      (AGGREGATE_TYPE_P(type) && TYPE_REVERSE_STORAGE_ORDER(type)))
    return false;
  unsigned HOST_WIDE_INT count;
  switch (TREE_CODE(value)) {
  case STRING_CST: return add_string(value, offset);
  case CONSTRUCTOR:
    return RECORD_OR_UNION_TYPE_P(type)
               ? add_fields(value, offset)
               : type_of(type)->kind == IR_ARRAY && add_elements(value, offset);
  case COMPLEX_CST:
    return add(TREE_REALPART(value), offset) &&
           add(TREE_IMAGPART(value), offset + int_size_in_bytes(TREE_TYPE(type)));
  case VECTOR_CST:
    if (type_of(type)->kind != IR_ARRAY || !VECTOR_CST_NELTS(value).is_constant(&count))
      return false;
    for (unsigned i = 0; i < count; i++)
      if (!add(VECTOR_CST_ELT(value, i), offset + i * int_size_in_bytes(TREE_TYPE(type))))
        return false;
    return true;
  default:
    if (AGGREGATE_TYPE_P(type) || type_of(type)->kind == IR_ARRAY)
      return false;
    if (found)
      found->safe_push({ offset, constant_register(value) });
    return true;
  }
}

} // namespace

ir_register constant_register(tree value)
{
  ir_register result = {};
  result.type = type_of(TREE_TYPE(value));
  if (result.type->kind == IR_POINTER)
    STRIP_NOPS(value);
  if (TREE_CODE(value) == INTEGER_CST && result.type->kind != IR_FOREIGN) {
    result.kind = IR_CONSTANT_INTEGER;
    result.integer = static_cast<int64_t>(TREE_INT_CST_LOW(value));
  } else if (TREE_CODE(value) == REAL_CST && result.type->kind == IR_FLOAT) {
    result.kind = IR_CONSTANT_REAL;
    result.real = real_of(value);
  } else if (result.type->kind == IR_POINTER) {
    read_address(value, &result);
  }
  return result;
}

bool can_read_initializers(tree value) { return flattener(nullptr).add(value, 0); }

void read_initializers(tree value, vec<ir_initializer> &found)
{
  if (value)
    flattener(&found).add(value, 0);
}
