/* One instruction at a time. */
#include "analysis/lower/execution/execution.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/memory/merge.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

static struct value execute(struct machine *machine, struct state *state,
                            const struct ir_instruction *instruction);

/* Runs the instruction once for each pointer that the register may hold. */
static struct value for_each_arm(struct machine *machine, struct state *state,
                                 const struct ir_instruction *instruction, ir_ref ref)
{
  const struct frame *frame = machine->frame;
  struct value whole = *register_at(frame, state, ref);
  const struct choice *choice = whole.choice;
  if (machine->loop)
    machine_split(machine, test_split(machine, choice->test));
  int truth = state_decide(machine, state, choice->test);
  struct state *sides[2] = { truth ? state : NULL, truth < 0
                                                       ? state_branch(machine, state, choice->test)
                                                   : truth ? NULL
                                                           : state };
  for (unsigned i = 0; i < 2; i++) {
    if (!sides[i])
      continue;
    *register_at(frame, sides[i], ref) = choice->arms[i];
    sides[i]->result = execute(machine, sides[i], instruction);
    *register_at(frame, sides[i], ref) = whole;
  }
  if (truth >= 0)
    return state->result;
  if (!state->dead && !sides[1]->dead) {
    state_merge(machine, state, sides[1], MERGE_IN_INSTRUCTION,
                instruction->to ? register_type(frame, instruction->to) : NULL);
    return state->result;
  }
  if (state->dead) {
    struct state dead = *state;
    *state = *sides[1];
    *sides[1] = dead;
  }
  state_free(machine, sides[1]);
  return state->result;
}

/* The register, among those whose memory the instruction uses, that holds a choice; or zero. */
static ir_ref chosen_pointer(const struct frame *frame, const struct state *state,
                             const struct ir_instruction *instruction)
{
  if (register_at(frame, state, instruction->a)->kind == VALUE_CHOICE)
    return instruction->a;
  if (instruction->opcode != IR_LOAD && instruction->opcode != IR_STORE &&
      register_at(frame, state, instruction->b)->kind == VALUE_CHOICE)
    return instruction->b;
  return 0;
}

static struct value load(struct machine *machine, struct state *state,
                         const struct ir_instruction *instruction, struct value pointer,
                         const struct ir_type *type)
{
  if (pointer.kind == VALUE_INTEGER && !pointer.integer) {
    state_halt(machine, state);
    return pointer;
  }
  pointer = pointer_offset(machine, pointer, value_integer(instruction->offset));
  struct value value = memory_load(machine, state, pointer, type);
  if (!instruction->is_volatile || !value_is_pointer(pointer) ||
      !object_is_external(object_at(machine, pointer.ref)))
    return value;
  /* Something else may write it, so no two reads are known to agree. */
  if (type->kind == IR_INTEGER)
    return integer_fresh(machine, type, value_dependence(machine, value));
  if (type->kind != IR_FLOAT)
    return value;
  return value_node(VALUE_FLOAT, term_any(machine->term, state_float(machine, NULL, value), 0, 0,
                                          machine->location));
}

static struct value access_memory(struct machine *machine, struct state *state,
                                  const struct ir_instruction *instruction, struct value a,
                                  struct value b)
{
  const struct frame *frame = machine->frame;
  ir_ref chosen = chosen_pointer(frame, state, instruction);
  if (chosen)
    return for_each_arm(machine, state, instruction, chosen);
  if (instruction->opcode == IR_LOAD)
    return load(machine, state, instruction, a, register_type(frame, instruction->to));
  if (instruction->opcode == IR_CALL)
    return call_instruction(machine, state, instruction);
  if (instruction->opcode == IR_STORE) {
    if (a.kind != VALUE_INTEGER)
      a = pointer_offset(machine, a, value_integer(instruction->offset));
    memory_store(machine, state, a,
                 instruction->type ? instruction->type : register_type(frame, instruction->b), b);
  } else {
    struct value size =
        offset_as_signed(machine, state, *register_at(frame, state, instruction->c));
    (instruction->opcode == IR_COPY ? memory_copy : memory_fill)(machine, state, a, b, size,
                                                                 instruction->type);
  }
  return a;
}

/* `op` is the same operation on floating-point numbers, if there is one. */
static struct value arithmetic(struct machine *machine, struct state *state,
                               const struct ir_instruction *instruction, enum op op, struct value a,
                               struct value b)
{
  const struct ir_type *type = register_type(machine->frame, instruction->to);
  if (type->kind == IR_FLOAT && op)
    return float_operation(machine, state, op, type->format, (struct value[]){ a, b },
                           op == OP_NEGATE || op == OP_ABS ? 1 : 2);
  if (type->kind == IR_INTEGER)
    return integer_operation(machine, state, instruction->opcode, type, a, b,
                             instruction->b ? register_type(machine->frame, instruction->b) : type);
  return value_unknown(
      machine, type,
      reason_new(machine, REASON_UNSUPPORTED, "arithmetic on this type is not modelled"));
}

static struct value choose(struct machine *machine, struct state *state,
                           const struct ir_instruction *instruction, struct value a, struct value b)
{
  const struct frame *frame = machine->frame;
  node_id test = test_of_value(machine, state, *register_at(frame, state, instruction->c),
                               register_type(frame, instruction->c));
  int truth = state_decide(machine, state, test);
  if (truth >= 0)
    return truth ? a : b;
  struct state *other = state_branch(machine, state, test);
  state->result = a;
  other->result = b;
  state_merge(machine, state, other, MERGE_IN_INSTRUCTION, register_type(frame, instruction->to));
  return state->result;
}

static struct value distance(struct machine *machine, struct value a, struct value b,
                             const struct ir_type *type)
{
  if (value_is_pointer(a) && value_is_pointer(b) && a.ref == b.ref)
    return integer_of_poly(
        machine,
        poly_subtract(machine->arena, pointer_address(machine, a), pointer_address(machine, b)),
        type);
  if (a.kind == VALUE_INTEGER && value_equal(a, b))
    return value_integer(0);
  node_id first = value_dependence(machine, a);
  return integer_fresh(machine, type,
                       term_both(machine->term, first, value_dependence(machine, b)));
}

static struct value scramble(struct machine *machine, struct state *state,
                             const struct ir_instruction *instruction)
{
  node_id dependence = 0;
  for (size_t i = 0; i < instruction->argument_count; i++)
    dependence = term_both(
        machine->term, dependence,
        value_dependence(machine, *register_at(machine->frame, state, instruction->arguments[i])));
  const struct ir_type *type = register_type(machine->frame, instruction->to);
  return instruction->to && type->kind == IR_INTEGER
             ? integer_fresh(machine, type, dependence)
             : value_because(
                   reason_new(machine, REASON_UNSUPPORTED, "this operation is not modelled"));
}

static struct value execute(struct machine *machine, struct state *state,
                            const struct ir_instruction *instruction)
{
  const struct frame *frame = machine->frame;
  struct value a = *register_at(frame, state, instruction->a),
               b = *register_at(frame, state, instruction->b);
  const struct ir_type *type = register_type(frame, instruction->to),
                       *type_a = register_type(frame, instruction->a);
  enum op op = OP_NONE;
  switch (instruction->opcode) {
  case IR_MOVE: return a;
  case IR_CONVERT: return value_convert(machine, state, a, type_a, type);
  case IR_BITCAST: return value_reinterpret(machine, state, a, type_a, type);
  case IR_LESS:
  case IR_LESS_EQUAL:
  case IR_EQUAL:
  case IR_UNEQUAL:
  case IR_UNORDERED: return value_compare(machine, state, instruction->opcode, type_a, a, b);
  case IR_SELECT: return choose(machine, state, instruction, a, b);
  case IR_OFFSET: return pointer_step(machine, state, a, b, instruction->is_subscript);
  case IR_DISTANCE: return distance(machine, a, b, type);
  case IR_LOAD:
  case IR_STORE:
  case IR_COPY:
  case IR_FILL:
  case IR_CALL: return access_memory(machine, state, instruction, a, b);
  case IR_SCRAMBLE: return scramble(machine, state, instruction);
  case IR_UNKNOWN: return call_instruction(machine, state, instruction);
  case IR_ADD: op = OP_ADD; break;
  case IR_SUBTRACT: op = OP_SUBTRACT; break;
  case IR_MULTIPLY: op = OP_MULTIPLY; break;
  case IR_DIVIDE: op = OP_DIVIDE; break;
  case IR_NEGATE: op = OP_NEGATE; break;
  case IR_ABS: op = OP_ABS; break;
  case IR_MIN: op = OP_MIN; break;
  case IR_MAX: op = OP_MAX; break;
  case IR_REMAINDER:
  case IR_AND:
  case IR_OR:
  case IR_XOR:
  case IR_NOT:
  case IR_SHIFT_LEFT:
  case IR_SHIFT_RIGHT: break;
  }
  return arithmetic(machine, state, instruction, op, a, b);
}

/* Counting and addressing with constants, which is most of what a long fixed loop does. */
static bool execute_quickly(struct machine *machine, const struct frame *frame,
                            const struct state *state, const struct ir_instruction *instruction)
{
  const struct value *a = register_at(frame, state, instruction->a),
                     *b = register_at(frame, state, instruction->b);
  uint64_t x = (uint64_t)a->integer, y = (uint64_t)b->integer, bits;
  if (instruction->opcode == IR_OFFSET && a->kind == VALUE_POINTER && b->kind == VALUE_INTEGER) {
    *register_at(frame, state, instruction->to) =
        value_pointer(a->ref, sign_extend(x + y, machine->host->pointer_bits));
    return true;
  }
  const struct ir_type *type = register_type(frame, instruction->a);
  if (a->kind != VALUE_INTEGER || type->kind != IR_INTEGER ||
      (instruction->b && b->kind != VALUE_INTEGER))
    return false;
  enum ir_opcode opcode = instruction->opcode;
  if (opcode == IR_CONVERT) {
    bits = x;
  } else if (opcode == IR_MULTIPLY) {
    bits = x * y;
  } else if (opcode == IR_ADD || opcode == IR_SUBTRACT) {
    bits = opcode == IR_ADD ? x + y : x - y;
  } else if (opcode == IR_LESS || opcode == IR_LESS_EQUAL) {
    bool less = type->is_unsigned ? x < y : a->integer < b->integer;
    machine->last_gap = less ? y - x : x - y;
    bits = less || (x == y && opcode == IR_LESS_EQUAL);
  } else {
    return false;
  }
  type = register_type(frame, instruction->to);
  if (type->kind == IR_INTEGER)
    *register_at(frame, state, instruction->to) = value_integer(integer_wrap(bits, type));
  return type->kind == IR_INTEGER;
}

void execute_instructions(struct machine *machine, struct state *state,
                          const struct ir_block *block)
{
  const struct frame *frame = machine->frame;
  machine->steps += block->instruction_count + 1;
  for (size_t i = 0; i < block->instruction_count && !state->dead; i++) {
    const struct ir_instruction *instruction = &block->instructions[i];
    if (execute_quickly(machine, frame, state, instruction))
      continue;
    if (instruction->location)
      machine->location = instruction->location;
    struct value value = execute(machine, state, instruction);
    if (instruction->to)
      *register_at(frame, state, instruction->to) = value;
  }
}
