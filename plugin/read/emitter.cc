#include "plugin/read/emitter.h"
#include "plugin/base/memory.h"
#include "plugin/symbols/constants.h"
#include "plugin/symbols/symbols.h"
#include "plugin/symbols/types.h"

emitter::emitter()
    : address_type(type_of(ptr_type_node)), index_type(type_of(ssizetype)),
      truth_type(type_of(boolean_type_node))
{
  variable(type_of(void_type_node));
}

const ir_body *emitter::finish(tree function)
{
  ir_body *body = allocate<ir_body>();
  *body = { keep(registers), registers.length(), keep(blocks), blocks.length(),
            arithmetic_of(function, uses) };
  return body;
}

/* Registers */

ir_ref emitter::add_register(const ir_register &added)
{
  uses.extended |= added.type->kind == IR_FLOAT && added.type->format == NF_EXTENDED;
  uses.non_finite |= added.kind == IR_CONSTANT_REAL && added.real.kind != NF_FINITE;
  registers.safe_push(added);
  return registers.length() - 1;
}

static ir_register blank(ir_register_kind kind, const ir_type *type)
{
  ir_register result = {};
  result.kind = kind;
  result.type = type;
  return result;
}

ir_ref emitter::variable(const ir_type *type) { return add_register(blank(IR_VARIABLE, type)); }

ir_ref emitter::local(const ir_type *type)
{
  ir_register added = blank(IR_ADDRESS_OF_LOCAL, address_type);
  added.local = type;
  return add_register(added);
}

ir_ref emitter::global(tree object)
{
  ir_register added = blank(IR_ADDRESS_OF_GLOBAL, address_type);
  added.global = global_of(object);
  return add_register(added);
}

ir_ref emitter::constant(tree value)
{
  if (ir_ref *known = constants.get(value))
    return *known;
  ir_register added = constant_register(value);
  ir_ref result = added.kind == IR_VARIABLE ? 0 : add_register(added);
  constants.put(value, result);
  return result;
}

ir_ref emitter::integer(const ir_type *type, int64_t value)
{
  ir_register added = blank(IR_CONSTANT_INTEGER, type);
  added.integer = type->kind != IR_INTEGER ? value
                  : type->is_unsigned      ? static_cast<int64_t>(zext_hwi(value, type->bits))
                                           : sext_hwi(value, type->bits);
  return add_register(added);
}

ir_ref emitter::zero(const ir_type *type)
{
  if (type->kind == IR_FOREIGN)
    return unknown(type, "a number with no model here");
  return add_register(blank(type->kind == IR_FLOAT ? IR_CONSTANT_REAL : IR_CONSTANT_INTEGER, type));
}

/* Instructions */

ir_instruction &emitter::add(ir_opcode opcode, const ir_type *result)
{
  ir_instruction added = {};
  added.opcode = opcode;
  added.location = location;
  added.type = result;
  added.to = fresh = result ? variable(result) : 0;
  return *instructions.safe_push(added);
}

static const char *foreign_operation(const ir_type *type)
{
  return type->is_real ? "arithmetic in a format that is not IEEE binary"
                       : "arithmetic on integers wider than 64 bits";
}

ir_ref emitter::operation(ir_opcode opcode, const ir_type *result, ir_ref a, ir_ref b, ir_ref c)
{
  for (const ir_type *involved : { type(a), result })
    if (involved->kind == IR_FOREIGN && opcode != IR_MOVE) {
      auto_vec<ir_ref, 3> arguments;
      for (ir_ref operand : { a, b, c })
        if (operand)
          arguments.quick_push(operand);
      return unknown(result, foreign_operation(involved), arguments);
    }
  ir_instruction &added = add(opcode, result);
  added.a = a;
  added.b = b;
  added.c = c;
  return added.to;
}

ir_ref emitter::convert(const ir_type *to, ir_ref value)
{
  if (same_representation(to, type(value)))
    return value;
  if (registers[value].kind == IR_CONSTANT_INTEGER && type(value)->kind == IR_INTEGER &&
      to->kind == IR_INTEGER)
    return integer(to, registers[value].integer);
  return operation(IR_CONVERT, to, value);
}

ir_ref emitter::address(place at)
{
  return at.offset ? operation(IR_OFFSET, address_type, at.base, index(at.offset)) : at.base;
}

place emitter::subscripted(place array, ir_ref bytes)
{
  place element = moved(array, bytes);
  instructions.last().is_subscript = true;
  return element;
}

ir_ref emitter::load(const ir_type *type, place from, bool is_volatile)
{
  ir_instruction &added = add(IR_LOAD, type);
  added.a = from.base;
  added.offset = from.offset;
  added.is_volatile = is_volatile;
  return added.to;
}

void emitter::store(const ir_type *type, place to, ir_ref value, bool is_volatile)
{
  ir_instruction &added = add(IR_STORE, nullptr);
  added.type = type;
  added.a = to.base;
  added.offset = to.offset;
  added.b = value;
  added.is_volatile = is_volatile;
}

/* A function pointer is always moved, since the two registers' types tell which contract it came
   with and which it must meet. */
bool emitter::can_take_over(ir_ref value, const ir_type *wanted) const
{
  return value == fresh && same_representation(wanted, type(value)) && !wanted->contract &&
         !type(value)->contract;
}

ir_ref emitter::variable_holding(const ir_type *wanted, ir_ref value)
{
  if (!can_take_over(value, wanted)) {
    ir_ref result = variable(wanted);
    move(result, value);
    return result;
  }
  registers[value].type = wanted;
  fresh = 0;
  return value;
}

void emitter::move(ir_ref to, ir_ref value)
{
  if (!can_take_over(value, type(to))) {
    add(IR_MOVE, nullptr).a = value;
    instructions.last().type = type(to);
  }
  instructions.last().to = to;
  fresh = 0;
}

void emitter::copy(place to, place from, ir_ref size, const ir_type *type)
{
  ir_ref target = address(to), source = address(from);
  ir_instruction &added = add(IR_COPY, nullptr);
  added.a = target;
  added.b = source;
  added.c = size;
  added.type = type;
}

void emitter::fill(place to, ir_ref byte, ir_ref size, const ir_type *type)
{
  ir_ref target = address(to);
  ir_instruction &added = add(IR_FILL, nullptr);
  added.a = target;
  added.b = byte;
  added.c = size;
  added.type = type;
}

static void set_arguments(ir_instruction &instruction, const vec<ir_ref> &arguments)
{
  instruction.arguments = keep(arguments);
  instruction.argument_count = arguments.length();
}

ir_ref emitter::call(ir_ref callee, const ir_type *result, const vec<ir_ref> &arguments,
                     ir_ref slot)
{
  ir_instruction &added = add(IR_CALL, slot || result->kind == IR_VOID ? nullptr : result);
  added.type = result;
  added.a = callee;
  added.b = slot;
  set_arguments(added, arguments);
  return added.to;
}

ir_ref emitter::scramble(const ir_type *type, const char *name, const vec<ir_ref> &arguments)
{
  if (type->kind != IR_INTEGER)
    return unknown(type, name, arguments);
  ir_instruction &added = add(IR_SCRAMBLE, type);
  added.text = name;
  set_arguments(added, arguments);
  return added.to;
}

ir_ref emitter::unknown(const ir_type *type, const char *what, const vec<ir_ref> &arguments,
                        bool touches_memory)
{
  ir_instruction &added = add(IR_UNKNOWN, type);
  added.text = what;
  added.touches_memory = touches_memory;
  set_arguments(added, arguments);
  return added.to;
}

/* Blocks */

uint32_t emitter::add_block()
{
  blocks.safe_push({ nullptr, 0, IR_HALT, 0, {}, 0, nullptr });
  return blocks.length() - 1;
}

void emitter::begin(uint32_t block)
{
  instructions.truncate(0);
  current = block;
  fresh = 0;
  ended = false;
}

void emitter::escape(const char *what)
{
  end({ nullptr, 0, IR_ESCAPE, 0, {}, 0, what });
  begin(add_block());
  escaped = true;
}

void emitter::end(ir_block block)
{
  if (ended)
    return;
  block.instructions = keep(instructions);
  block.instruction_count = instructions.length();
  block.location = location;
  blocks[current] = block;
  ended = true;
}
