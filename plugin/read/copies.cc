#include "plugin/read/copies.h"
#include "plugin/symbols/types.h"

namespace
{

/* The type of `size` bytes at `pointer`, going by its own type. A size of zero is unknown. */
const ir_type *evident_type(tree pointer, int64_t size)
{
  if (!POINTER_TYPE_P(TREE_TYPE(pointer)))
    return nullptr;
  const ir_type *type =
      type_of(TREE_CODE(pointer) == ADDR_EXPR ? TREE_TYPE(TREE_OPERAND(pointer, 0))
                                              : TREE_TYPE(TREE_TYPE(pointer)));
  while (type->kind == IR_ARRAY && (!size || !type->size || size % type->size))
    type = type->element;
  if (type->size <= 1 || size % type->size)
    return nullptr;
  return size == type->size ? type : array_of(type, size);
}

bool has_floats(const ir_type *type)
{
  while (type && type->kind == IR_ARRAY)
    type = type->element;
  return type && (type->kind == IR_FLOAT || type->kind == IR_RECORD);
}

const ir_type *either(const ir_type *target, const ir_type *source)
{
  return !target || (has_floats(source) && !has_floats(target)) ? source : target;
}

/* GCC makes these of memcpy's pointers, with a type that only gives the size. */
bool is_untyped(tree reference)
{
  return TREE_CODE(reference) == MEM_REF &&
         TYPE_REF_CAN_ALIAS_ALL(TREE_TYPE(TREE_OPERAND(reference, 1)));
}

const ir_type *type_behind(tree reference)
{
  const ir_type *own = type_of(TREE_TYPE(reference));
  if (!is_untyped(reference) || has_floats(own))
    return own;
  const ir_type *type = evident_type(TREE_OPERAND(reference, 0), own->size);
  const ir_type *unit = type && type->kind == IR_ARRAY ? type->element : type;
  return unit && int_cst_value(TREE_OPERAND(reference, 1)) % unit->size == 0 ? type : nullptr;
}

bool is_any_of(const char *name, std::initializer_list<const char *> names)
{
  for (const char *other : names)
    if (!strcmp(name, other))
      return true;
  return false;
}

} // namespace

const ir_type *copied_type(tree target, tree source)
{
  return either(type_behind(target), type_behind(source));
}

bool read_memory_call(operands &out, gcall *call, const char *name)
{
  bool gives_end = is_any_of(name, { "mempcpy", "__mempcpy_chk" });
  bool copies =
      gives_end || is_any_of(name, { "memcpy", "memmove", "__memcpy_chk", "__memmove_chk" });
  if (!(copies || is_any_of(name, { "memset", "__memset_chk" })) || gimple_call_num_args(call) < 3)
    return false;
  tree target = gimple_call_arg(call, 0), source = gimple_call_arg(call, 1),
       size = gimple_call_arg(call, 2);
  if (!POINTER_TYPE_P(TREE_TYPE(target)) || !INTEGRAL_TYPE_P(TREE_TYPE(size)) ||
      !(copies ? POINTER_TYPE_P(TREE_TYPE(source)) : INTEGRAL_TYPE_P(TREE_TYPE(source))))
    return false;
  int64_t known_size = tree_fits_shwi_p(size) ? tree_to_shwi(size) : 0;
  const ir_type *type = either(evident_type(target, known_size), evident_type(source, known_size));
  place to = { out.value(target), 0 };
  ir_ref from = out.value(source), count = out.value(size);
  if (copies)
    out.copy(to, { from, 0 }, count, type);
  else
    out.fill(to, out.convert(type_of(unsigned_char_type_node), from), count, type);
  if (tree result = gimple_call_lhs(call))
    out.assign(result, gives_end ? out.moved(to, count).base : to.base);
  return true;
}

bool read_folded_copy(operands &out, gimple *first, gimple *second)
{
  if (!gimple_assign_single_p(first) || !gimple_assign_single_p(second))
    return false;
  tree carrier = gimple_assign_lhs(first), source = gimple_assign_rhs1(first),
       target = gimple_assign_lhs(second);
  if (!INTEGRAL_TYPE_P(TREE_TYPE(carrier)) || gimple_assign_rhs1(second) != carrier ||
      !is_untyped(source) || !is_untyped(target) || !out.is_register(carrier) ||
      !(TREE_CODE(carrier) == SSA_NAME || DECL_ARTIFICIAL(carrier)) || TREE_THIS_VOLATILE(source) ||
      TREE_THIS_VOLATILE(target))
    return false;
  out.spoil(carrier, "the bits that memcpy moved");
  place to = out.place_of(target);
  out.copy(to, out.place_of(source), out.index(type_of(TREE_TYPE(carrier))->size),
           copied_type(target, source));
  return true;
}
