#include "plugin/read/operands.h"
#include "plugin/symbols/types.h"

bool is_scalar(const ir_type *type) { return type->kind != IR_ARRAY && type->kind != IR_RECORD; }

unsigned lane_count(tree type)
{
  const ir_type *described = type_of(type);
  if (is_scalar(described))
    return 1;
  if (AGGREGATE_TYPE_P(type) || !described->element->size)
    return 0;
  int64_t count = described->size / described->element->size;
  return count <= lanes::MOST ? static_cast<unsigned>(count) : 0;
}

const ir_type *lane_type(tree type)
{
  const ir_type *described = type_of(type);
  return described->kind == IR_ARRAY ? described->element : described;
}

/* Variables */

bool operands::is_register(tree operand) const
{
  return (TREE_CODE(operand) == SSA_NAME || DECL_P(operand)) && is_gimple_reg(operand) &&
         is_scalar(type_of(TREE_TYPE(operand)));
}

static bool is_temporary(tree variable)
{
  return TREE_CODE(variable) == SSA_NAME || DECL_ARTIFICIAL(variable);
}

/* A temporary's type promises nothing: only what it is given may meet a contract. */
static const ir_type *type_of_variable(tree variable)
{
  if (!is_temporary(variable))
    return type_of_declaration(variable);
  const ir_type *type = type_of(TREE_TYPE(variable));
  return type->contract && is_gimple_reg(variable) ? type_of(ptr_type_node) : type;
}

ir_ref operands::holder_of(tree variable)
{
  if (ir_ref *known = variables.get(variable))
    return *known;
  ir_ref holder;
  if (TREE_CODE(variable) == STRING_CST || (VAR_P(variable) && is_global_var(variable)))
    holder = global(variable);
  else if (is_register(variable))
    holder = emitter::variable(type_of_variable(variable));
  else
    holder = local(type_of_variable(variable));
  bind(variable, holder);
  return holder;
}

const ir_type *operands::declared_type(tree operand)
{
  const ir_type *own = type_of(TREE_TYPE(operand)), *outer = nullptr;
  if (!pointed_function_type(TREE_TYPE(operand)))
    return own;
  if (is_register(operand))
    return type(holder_of(operand));
  switch (TREE_CODE(operand)) {
  case VAR_DECL:
  case PARM_DECL: return type_of_declaration(operand);
  case COMPONENT_REF: return type_of_declaration(TREE_OPERAND(operand, 1));
  case ARRAY_REF: outer = declared_type(TREE_OPERAND(operand, 0)); break;
  case MEM_REF:
    operand = TREE_OPERAND(operand, 0);
    if (TREE_CODE(operand) != ADDR_EXPR) {
      outer = declared_type(operand);
      break;
    }
    outer = declared_type(TREE_OPERAND(operand, 0));
    if (outer->contract && same_representation(outer, own))
      return outer;
    break;
  default: break;
  }
  return outer && outer->element && same_representation(outer->element, own) && !own->contract
             ? outer->element
             : own;
}

/* Places */

place operands::nowhere(const char *what)
{
  escape(what);
  return { zero(address_type), 0 };
}

place operands::spilled(tree operand)
{
  tree type = TREE_TYPE(operand);
  place copy = { local(type_of(type)), 0 };
  if (TREE_CODE(operand) == CONSTRUCTOR && !CONSTRUCTOR_NELTS(operand)) {
    fill(copy, index(0), index(type_of(type)->size), type_of(type));
    return copy;
  }
  if (!lane_count(type) || !(is_register(operand) || is_gimple_min_invariant(operand)))
    return nowhere("an operand with no model here");
  lanes values = read(operand);
  for (unsigned i = 0; i < values.count; i++)
    store(lane_type(type), copy + i * lane_type(type)->size, values[i]);
  return copy;
}

place operands::scaled(place at, tree count, ir_ref stride)
{
  return subscripted(at, binary(IR_MULTIPLY, convert(index_type, value(count)), stride));
}

/* A reference gives a variable size or offset in units of its alignment. */
ir_ref operands::variable_bytes(tree units, unsigned unit_size)
{
  return binary(IR_MULTIPLY, convert(index_type, value(units)), index(unit_size));
}

place operands::element_place(tree reference)
{
  tree array = TREE_OPERAND(reference, 0), position = TREE_OPERAND(reference, 1);
  tree element = TREE_TYPE(TREE_TYPE(array));
  if (!integer_zerop(array_ref_low_bound(reference)))
    return nowhere("an array that does not start at zero");
  place start = place_of(array);
  if (tree units = TREE_OPERAND(reference, 3))
    return scaled(start, position, variable_bytes(units, TYPE_ALIGN_UNIT(element)));
  int64_t size = int_size_in_bytes(element), bytes;
  if (size < 0)
    return nowhere("an array whose elements have no known size");
  if (tree_fits_shwi_p(position) && !__builtin_mul_overflow(tree_to_shwi(position), size, &bytes) &&
      bytes == static_cast<int32_t>(bytes))
    return start + bytes;
  return scaled(start, position, index(size));
}

place operands::field_place(tree reference)
{
  tree field = TREE_OPERAND(reference, 1);
  place record = place_of(TREE_OPERAND(reference, 0));
  if (tree units = TREE_OPERAND(reference, 2))
    return moved(record, variable_bytes(units, DECL_OFFSET_ALIGN(field) / BITS_PER_UNIT)) +
           tree_to_shwi(DECL_FIELD_BIT_OFFSET(field)) / BITS_PER_UNIT;
  return has_fixed_offset(field) ? record + int_byte_position(field)
                                 : nowhere("a field with no known offset");
}

place operands::place_of(tree operand)
{
  if (!ADDR_SPACE_GENERIC_P(TYPE_ADDR_SPACE(TREE_TYPE(operand))))
    return nowhere("memory in another address space");
  if (reverse_storage_order_for_component_p(operand))
    return nowhere("memory in reverse storage order");
  switch (TREE_CODE(operand)) {
  case SSA_NAME:
  case VAR_DECL:
  case PARM_DECL:
  case RESULT_DECL:
    if (is_register(operand))
      return spilled(operand);
    if (TREE_CODE(operand) != SSA_NAME && DECL_HAS_VALUE_EXPR_P(operand))
      return nowhere("a variable that stands for an expression");
    return { holder_of(operand), 0 };
  case STRING_CST: return { holder_of(operand), 0 };
  case MEM_REF:
    if (TREE_CODE(TREE_OPERAND(operand, 0)) == ADDR_EXPR)
      return place_of(TREE_OPERAND(TREE_OPERAND(operand, 0), 0)) +
             int_cst_value(TREE_OPERAND(operand, 1));
    return { value(TREE_OPERAND(operand, 0)), int_cst_value(TREE_OPERAND(operand, 1)) };
  case COMPONENT_REF: return field_place(operand);
  case ARRAY_REF:
  case ARRAY_RANGE_REF: return element_place(operand);
  case REALPART_EXPR:
  case VIEW_CONVERT_EXPR: return place_of(TREE_OPERAND(operand, 0));
  case IMAGPART_EXPR: return place_of(TREE_OPERAND(operand, 0)) + type_of(TREE_TYPE(operand))->size;
  case BIT_FIELD_REF:
    return place_of(TREE_OPERAND(operand, 0)) +
           int_cst_value(TREE_OPERAND(operand, 2)) / BITS_PER_UNIT;
  case CONST_DECL: return place_of(DECL_INITIAL(operand));
  case WITH_SIZE_EXPR: return nowhere("an object of variable size");
  default: return spilled(operand);
  }
}

/* Bit-fields are reached a byte at a time, so that their neighbours are left alone. */

bool operands::find_bit_field(tree reference, bit_field *found)
{
  tree position, width;
  if (TREE_CODE(reference) == BIT_FIELD_REF) {
    position = TREE_OPERAND(reference, 2);
    width = TREE_OPERAND(reference, 1);
  } else if (TREE_CODE(reference) == COMPONENT_REF &&
             DECL_BIT_FIELD_TYPE(TREE_OPERAND(reference, 1))) {
    position = DECL_FIELD_BIT_OFFSET(TREE_OPERAND(reference, 1));
    width = DECL_SIZE(TREE_OPERAND(reference, 1));
  } else {
    return false;
  }
  found->shift = tree_to_uhwi(position) % BITS_PER_UNIT;
  found->width = tree_to_uhwi(width);
  const ir_type *type = type_of(TREE_TYPE(reference));
  if (!found->shift && found->width == type->size * BITS_PER_UNIT)
    return false;
  found->first_byte = place_of(reference);
  if (!BYTES_BIG_ENDIAN && type->kind == IR_INTEGER && found->width <= 64)
    return true;
  escape("a bit-field with no model here");
  return false;
}

ir_ref operands::read_bits(const bit_field &field, const ir_type *type)
{
  const ir_type *word = type_of(uint64_type_node), *byte = type_of(unsigned_char_type_node);
  ir_ref bits = 0;
  for (unsigned at = 0; at < field.shift + field.width; at += BITS_PER_UNIT) {
    ir_ref part = convert(word, load(byte, field.first_byte + at / BITS_PER_UNIT));
    bits = at ? binary(IR_OR, bits, binary(IR_SHIFT_LEFT, part, index(at - field.shift)))
              : binary(IR_SHIFT_RIGHT, part, index(field.shift));
  }
  return convert(
      type, convert(type_of(build_nonstandard_integer_type(field.width, type->is_unsigned)), bits));
}

void operands::write_bits(const bit_field &field, ir_ref value)
{
  const ir_type *word = type_of(uint64_type_node), *byte = type_of(unsigned_char_type_node);
  ir_ref bits = convert(word, value);
  for (unsigned at = 0; at < field.shift + field.width; at += BITS_PER_UNIT) {
    unsigned low = at ? 0 : field.shift, high = MIN(field.shift + field.width - at, BITS_PER_UNIT);
    int64_t mask = (1 << high) - (1 << low);
    place target = field.first_byte + at / BITS_PER_UNIT;
    ir_ref part = convert(byte, at ? binary(IR_SHIFT_RIGHT, bits, index(at - field.shift))
                                   : binary(IR_SHIFT_LEFT, bits, index(field.shift)));
    part = binary(IR_AND, part, integer(byte, mask));
    store(byte, target,
          binary(IR_OR, part, binary(IR_AND, load(byte, target), integer(byte, ~mask))));
  }
}

/* Values */

ir_ref operands::unknown_constant(tree constant)
{
  const ir_type *type = type_of(TREE_TYPE(constant));
  return unknown(type, type->is_real ? "a constant in a format that is not IEEE binary"
                                     : "a constant with no model here");
}

ir_ref operands::value(tree scalar)
{
  if (is_register(scalar))
    return holder_of(scalar);
  tree_code code = TREE_CODE(scalar);
  if (CONSTANT_CLASS_P(scalar) || code == ADDR_EXPR) {
    if (ir_ref known = constant(scalar))
      return known;
    if (code != ADDR_EXPR || TREE_CODE(TREE_OPERAND(scalar, 0)) == LABEL_DECL)
      return unknown_constant(scalar);
    return address(place_of(TREE_OPERAND(scalar, 0)));
  }
  const ir_type *type = declared_type(scalar);
  if (code == VIEW_CONVERT_EXPR && is_register(TREE_OPERAND(scalar, 0)) &&
      type_of(TREE_TYPE(TREE_OPERAND(scalar, 0)))->size == type->size)
    return operation(IR_BITCAST, type, value(TREE_OPERAND(scalar, 0)));
  if (code == CONSTRUCTOR)
    return unknown_constant(scalar);
  bit_field field;
  if (find_bit_field(scalar, &field))
    return read_bits(field, type);
  return load(type, place_of(scalar), TREE_THIS_VOLATILE(scalar));
}

void operands::assign(tree scalar, ir_ref value)
{
  bit_field field;
  if (is_register(scalar) && variables.get(scalar)) {
    move(holder_of(scalar), value);
  } else if (is_register(scalar)) {
    /* An SSA name is assigned once, so it can keep the contract of what it is given. */
    bool inherits = TREE_CODE(scalar) == SSA_NAME && type(value)->contract;
    bind(scalar, variable_holding(inherits ? type(value) : type_of_variable(scalar), value));
  } else if (get_base_address(scalar) && is_register(get_base_address(scalar))) {
    escape("a write to a part of a scalar");
  } else if (find_bit_field(scalar, &field)) {
    write_bits(field, value);
  } else {
    store(declared_type(scalar), place_of(scalar), value, TREE_THIS_VOLATILE(scalar));
  }
}

ir_ref operands::argument(tree operand)
{
  return is_scalar(type_of(TREE_TYPE(operand))) ? value(operand) : address(place_of(operand));
}

lanes operands::load_lanes(const ir_type *type, unsigned count, place from, bool is_volatile)
{
  lanes result;
  for (unsigned i = 0; i < count; i++)
    result.add(load(type, from + i * type->size, is_volatile));
  return result;
}

lanes operands::read(tree operand)
{
  tree type = TREE_TYPE(operand);
  if (is_scalar(type_of(type)))
    return { value(operand) };
  if (TREE_CODE(operand) == COMPLEX_CST)
    return { value(TREE_REALPART(operand)), value(TREE_IMAGPART(operand)) };
  if (TREE_CODE(operand) != VECTOR_CST)
    return load_lanes(lane_type(type), lane_count(type), place_of(operand),
                      TREE_THIS_VOLATILE(operand));
  lanes result;
  for (unsigned i = 0; i < lane_count(type); i++)
    result.add(value(VECTOR_CST_ELT(operand, i)));
  return result;
}

void operands::write(tree operand, const lanes &values)
{
  tree type = TREE_TYPE(operand);
  if (!values.count || values.count != lane_count(type))
    return escape("a vector operation with no model here");
  if (is_scalar(type_of(type)))
    return assign(operand, values[0]);
  place target = place_of(operand);
  for (unsigned i = 0; i < values.count; i++)
    store(this->type(values[i]), target + i * lane_type(type)->size, values[i],
          TREE_THIS_VOLATILE(operand));
}

void operands::spoil(tree operand, const char *what, const vec<ir_ref> &arguments)
{
  tree type = TREE_TYPE(operand);
  lanes values;
  for (unsigned i = 0; i < lane_count(type); i++)
    values.add(unknown(lane_type(TYPE_MAIN_VARIANT(type)), what, arguments));
  if (values.count)
    return write(operand, values);
  auto_vec<ir_ref> reached;
  reached.safe_splice(arguments);
  reached.safe_push(address(place_of(operand)));
  unknown(nullptr, what, reached, true);
}
