/* Numbers seen as bits: punning, and the masks with which vector code sets signs and selects. */
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"
#include <string.h>

static const struct nf_real *constant_of(const struct machine *machine, struct value value)
{
  if (value.kind == VALUE_REAL)
    return value.real;
  bool is_node = value.kind == VALUE_FLOAT || value.kind == VALUE_BITS;
  return is_node ? term_constant_value(machine->term, value.ref) : NULL;
}

bool value_bits(const struct machine *machine, struct value value, const struct ir_type *type,
                uint64_t *bits)
{
  const struct nf_real *real = constant_of(machine, value);
  *bits = (uint64_t)value.integer;
  if (!real || type->size > 8)
    return value.kind == VALUE_INTEGER && type->size <= 8;
  double number = nf_real_down(*real);
  if (type->size == 8) {
    memcpy(bits, &number, sizeof number);
  } else {
    float narrow = (float)number;
    uint32_t narrow_bits;
    memcpy(&narrow_bits, &narrow, sizeof narrow);
    *bits = narrow_bits;
  }
  return real->kind != NF_NAN && type->size >= 4;
}

struct value value_from_bits(struct machine *machine, uint64_t bits, const struct ir_type *type)
{
  if (type->kind == IR_INTEGER || type->kind == IR_POINTER)
    return value_integer(type->kind == IR_INTEGER ? integer_wrap(bits, type) : (int64_t)bits);
  if (type->kind != IR_FLOAT || (bits && type->size != 8 && type->size != 4))
    return value_unknown(machine, type,
                         reason_new(machine, REASON_BITS, "this number is made from bits"));
  uint32_t narrow_bits = (uint32_t)bits;
  float narrow;
  double number;
  memcpy(&narrow, &narrow_bits, sizeof narrow);
  memcpy(&number, &bits, sizeof number);
  number = type->size == 8 ? number : narrow;
  /* A NaN is a mask more often than not, so it keeps its bits. */
  if (isnan(number))
    return value_integer((int64_t)bits);
  return value_node(VALUE_FLOAT,
                    term_constant(machine->term, nf_real_from_double(number), type->format));
}

struct value bits_of_part(struct machine *machine, struct value whole, const struct ir_type *type)
{
  value_escape(machine, whole);
  if (whole.kind == VALUE_FLOAT)
    whole.kind = VALUE_BITS;
  return integer_fresh(machine, type, value_dependence(machine, whole));
}

struct value cell_byte(struct machine *machine, const struct cell *cell, int64_t offset)
{
  uint64_t bits;
  int64_t index = offset - cell->offset;
  if (cell->value.kind == VALUE_UNDEFINED || cell->value.kind == VALUE_UNKNOWN)
    return cell->value;
  if (!value_bits(machine, cell->value, cell->type, &bits))
    return bits_of_part(machine, cell->value, type_of_bytes(1));
  index = machine->host->big_endian ? cell->type->size - 1 - index : index;
  return value_integer((int64_t)(bits >> (8 * index) & 0xff));
}

const struct ir_type *type_of_bits(struct machine *machine, node_id node, int64_t size)
{
  struct ir_type type = { IR_FLOAT, size, .format = term_node(machine->term, node)->format };
  return arena_copy(machine->arena, &type, 1, sizeof type);
}

struct value value_reinterpret(struct machine *machine, const struct state *state,
                               struct value value, const struct ir_type *from,
                               const struct ir_type *to)
{
  uint64_t bits;
  if (from == to || value.kind == VALUE_UNDEFINED || value.kind == VALUE_UNKNOWN ||
      (from->kind == to->kind &&
       (to->kind == IR_POINTER || (to->kind == IR_FLOAT && from->format == to->format))))
    return value;
  if (from->kind == IR_INTEGER && to->kind == IR_INTEGER)
    return integer_convert(machine, state, value, from, to);
  if (value_bits(machine, value, from, &bits))
    return value_from_bits(machine, bits, to);
  if (to->kind == IR_INTEGER && from->kind == IR_FLOAT)
    return value_node(VALUE_BITS, state_float(machine, NULL, value));
  if (to->kind == IR_FLOAT && value.kind == VALUE_BITS &&
      term_node(machine->term, value.ref)->format == to->format)
    return value_node(VALUE_FLOAT, value.ref);
  if (value_may_be_address(value) && !type_is_real(to))
    return value;
  if (to->kind == IR_POINTER)
    return value_because(
        reason_new(machine, REASON_UNKNOWN_POINTER, "this pointer is made from an integer"));
  return value_unknown(machine, to,
                       reason_new(machine, REASON_BITS, "this number is made from bits"));
}

/* The bits of x combined with a constant; zero if that does more than touch the sign. */
static node_id with_mask(struct machine *machine, enum ir_opcode opcode, node_id x, uint64_t mask,
                         unsigned bits)
{
  struct term *term = machine->term;
  enum nf_format format = term_node(term, x)->format;
  uint64_t sign = (uint64_t)1 << (bits - 1), all = sign | (sign - 1);
  mask = (opcode == IR_AND ? ~mask : mask) & all;
  if (!mask)
    return x;
  if (opcode == IR_AND && mask == all)
    return term_constant(term, nf_real_from_double(0), format);
  if (mask != sign)
    return 0;
  if (opcode != IR_XOR)
    x = term_arithmetic(term, OP_ABS, format, x, 0, 0, machine->location);
  return opcode == IR_AND ? x
                          : term_arithmetic(term, OP_NEGATE, format, x, 0, 0, machine->location);
}

/* The same, with a mask that a test chose between two constants. */
static node_id with_choice(struct machine *machine, enum ir_opcode opcode, node_id x,
                           const struct poly *mask, unsigned bits)
{
  symbol_id id = mask->terms[0].symbols[0];
  struct symbol symbol = *symbol_at(&machine->symbols, id);
  node_id arms[2] = { 0, 0 };
  for (unsigned i = 0; i < 2 && symbol.kind == SYMBOL_CHOICE; i++) {
    const struct poly *arm =
        poly_substitute(machine->arena, mask, id, i ? symbol.second : symbol.first);
    if (poly_is_constant(arm))
      arms[i] = with_mask(machine, opcode, x, (uint64_t)poly_constant_term(arm).numerator, bits);
  }
  return arms[0] && arms[1]
             ? term_select(machine->term, symbol.source, arms[0], arms[1], machine->location)
             : 0;
}

static bool has_no_bits(const struct term *term, node_id id)
{
  return term_is_zero(term, id) && !term_constant_value(term, id)->negative;
}

/* (t ? x : 0) | (t ? 0 : y) */
static node_id blend(struct machine *machine, node_id a, node_id b)
{
  struct term *term = machine->term;
  struct node x = *term_node(term, a), y = *term_node(term, b);
  if (x.op != OP_SELECT || y.op != OP_SELECT || x.c != y.c)
    return 0;
  if (has_no_bits(term, x.b) && has_no_bits(term, y.a))
    return term_select(term, x.c, x.a, y.b, machine->location);
  return has_no_bits(term, x.a) && has_no_bits(term, y.b)
             ? term_select(term, x.c, y.a, x.b, machine->location)
             : 0;
}

bool bits_operation(struct machine *machine, const struct state *state, enum ir_opcode opcode,
                    const struct ir_type *type, struct value a, struct value b,
                    struct value *result)
{
  if (opcode == IR_NOT || (a.kind != VALUE_BITS && b.kind != VALUE_BITS))
    return false;
  if (a.kind != VALUE_BITS)
    return bits_operation(machine, state, opcode, type, b, a, result);
  node_id x = state_float(machine, state, a), node = 0;
  if (b.kind == VALUE_INTEGER)
    node = with_mask(machine, opcode, x, (uint64_t)b.integer, type->bits);
  else if (b.kind == VALUE_POLY)
    node = with_choice(machine, opcode, x, b.poly, type->bits);
  else if (b.kind == VALUE_BITS && opcode != IR_AND)
    node = blend(machine, x, b.ref);
  *result = value_node(VALUE_BITS, node);
  return node != 0;
}
