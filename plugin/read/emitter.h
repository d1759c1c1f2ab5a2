/* Builds one IR body. It knows GCC's types and constants, but no GIMPLE. */
#ifndef NUMFUZZ_EMITTER_H
#define NUMFUZZ_EMITTER_H

#include "plugin/flags/arithmetic.h"

/* The memory at a register's address plus some bytes. */
struct place {
  ir_ref base;
  int64_t offset;

  place operator+(int64_t bytes) const { return { base, offset + bytes }; }
};

class emitter
{
public:
  emitter();
  const ir_body *finish(tree function);

  /* Registers */
  ir_ref variable(const ir_type *type);
  ir_ref local(const ir_type *type);
  ir_ref global(tree object);
  /* Zero for a tree that is no constant in the IR. */
  ir_ref constant(tree value);
  ir_ref integer(const ir_type *type, int64_t value);
  ir_ref index(int64_t value) { return integer(index_type, value); }
  ir_ref zero(const ir_type *type);
  const ir_type *type(ir_ref value) const { return registers[value].type; }

  /* Instructions. Those that return a register put their result in a new one. */
  ir_ref operation(ir_opcode opcode, const ir_type *result, ir_ref a, ir_ref b = 0, ir_ref c = 0);
  ir_ref binary(ir_opcode opcode, ir_ref a, ir_ref b) { return operation(opcode, type(a), a, b); }
  ir_ref negate(ir_ref a) { return operation(IR_NEGATE, type(a), a); }
  ir_ref test(ir_opcode opcode, ir_ref a, ir_ref b) { return operation(opcode, truth_type, a, b); }
  ir_ref select(ir_ref test, ir_ref a, ir_ref b)
  {
    return operation(IR_SELECT, type(a), a, b, test);
  }
  ir_ref convert(const ir_type *to, ir_ref value);
  ir_ref address(place at);
  place moved(place at, ir_ref bytes)
  {
    return { operation(IR_OFFSET, address_type, at.base, bytes), at.offset };
  }
  place subscripted(place array, ir_ref bytes);
  ir_ref load(const ir_type *type, place from, bool is_volatile = false);
  void store(const ir_type *type, place to, ir_ref value, bool is_volatile = false);
  /* In these two, a result that was only just made is not copied. */
  void move(ir_ref to, ir_ref value);
  ir_ref variable_holding(const ir_type *wanted, ir_ref value);
  void copy(place to, place from, ir_ref size, const ir_type *type);
  void fill(place to, ir_ref byte, ir_ref size, const ir_type *type);
  /* An aggregate result goes to the address `slot`, and then there is no register. */
  ir_ref call(ir_ref callee, const ir_type *result, const vec<ir_ref> &arguments, ir_ref slot = 0);
  ir_ref scramble(const ir_type *type, const char *name, const vec<ir_ref> &arguments);
  /* With a null type there is no register. */
  ir_ref unknown(const ir_type *type, const char *what,
                 const vec<ir_ref> &arguments = vec<ir_ref>(), bool touches_memory = false);

  /* Blocks. What is emitted after a block's end, and before the next begins, is dropped. */
  uint32_t add_block();
  void begin(uint32_t block);
  bool has_ended() const { return ended; }
  void jump(uint32_t target) { end({ nullptr, 0, IR_JUMP, 0, { target, 0 }, 0, nullptr }); }
  void branch(ir_ref test, uint32_t yes, uint32_t no)
  {
    end({ nullptr, 0, IR_BRANCH, test, { yes, no }, 0, nullptr });
  }
  void leave(ir_ref value) { end({ nullptr, 0, IR_RETURN, value, {}, 0, nullptr }); }
  void halt() { end({ nullptr, 0, IR_HALT, 0, {}, 0, nullptr }); }
  /* Goes on in a block that nothing jumps to, where the uses of contracts can still be seen. */
  void escape(const char *what);
  bool has_escaped() const { return escaped; }

  const ir_type *const address_type, *const index_type, *const truth_type;
  nf_location location = 0;
  arithmetic_uses uses = {};

private:
  ir_ref add_register(const ir_register &added);
  ir_instruction &add(ir_opcode opcode, const ir_type *result);
  bool can_take_over(ir_ref value, const ir_type *wanted) const;
  void end(ir_block block);

  auto_vec<ir_register> registers;
  auto_vec<ir_block> blocks;
  auto_vec<ir_instruction> instructions; /* Of the current block. */
  hash_map<tree, ir_ref> constants;
  uint32_t current = 0;
  ir_ref fresh = 0; /* The last instruction's result, if it was made for it. */
  bool ended = true, escaped = false;
};

#endif
