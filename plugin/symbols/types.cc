#include "plugin/symbols/types.h"
#include "plugin/base/memory.h"
#include "plugin/symbols/contracts.h"
#include "plugin/symbols/scalars.h"

namespace
{

hash_map<tree, const ir_type *> types;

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
  pointer->to_const = TYPE_READONLY(strip_array_types(target)) && !has_mutable_floats(target);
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
