/* Integer arithmetic, on constants and on polynomials.

   [integer-wrap] Where overflow is undefined, a polynomial is the integer. In a type that wraps it
   is only congruent to it, which is all that sums, products and addresses need; anything else must
   first prove that it is in range. */
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

void integer_limits(const struct ir_type *type, wide *low, wide *high)
{
  unsigned bits = type->kind == IR_INTEGER && type->bits ? type->bits : 64;
  *low = type->is_unsigned ? 0 : -((wide)1 << (bits - 1));
  *high = *low + ((wide)1 << bits) - 1;
}

static bool wraps(const struct ir_type *type) { return type->is_unsigned || type->wraps; }

/* With the coefficients brought near zero, modulo 2^bits. */
static const struct poly *reduce(struct arena *arena, const struct poly *poly, unsigned bits)
{
  const struct poly *reduced = poly;
  for (unsigned i = 0; poly && i < poly->count && bits > 1; i++) {
    struct monomial term = poly->terms[i];
    term.coefficient.numerator -= sign_extend((uint64_t)term.coefficient.numerator, bits);
    if (term.coefficient.numerator)
      reduced = poly_subtract(arena, reduced, poly_monomial(arena, term));
  }
  return reduced;
}

struct value integer_of_poly(struct machine *machine, const struct poly *poly,
                             const struct ir_type *type)
{
  machine->steps += STEPS_PER_RECORD;
  if (wraps(type))
    poly = reduce(machine->arena, poly, type->bits);
  if (!poly)
    return value_unknown(
        machine, type,
        reason_new(machine, REASON_INTEGER, "this integer is too involved to follow"));
  if (poly_is_constant(poly))
    return value_integer(integer_wrap((uint64_t)poly_constant_term(poly).numerator, type));
  return (struct value){ VALUE_POLY, .poly = poly };
}

const struct poly *integer_poly(struct machine *machine, struct value value,
                                const struct ir_type *type)
{
  struct arena *arena = machine->arena;
  if (value.kind == VALUE_POLY)
    return value.poly;
  if (value.kind == VALUE_INTEGER)
    return poly_integer(arena, type->bits > 1 ? sign_extend((uint64_t)value.integer, type->bits)
                                              : value.integer);
  if (value.kind == VALUE_TEST)
    return symbol_choice(machine, value.ref,
                         (const struct poly *[]){ poly_integer(arena, 1), poly_integer(arena, 0) },
                         (const struct facts *[]){ NULL, NULL });
  value_escape(machine, value);
  return integer_fresh(machine, type, value_dependence(machine, value)).poly;
}

/* The integer of this type that is congruent to the polynomial. */
static const struct poly *in_range(struct machine *machine, const struct state *state,
                                   const struct poly *poly, const struct ir_type *type)
{
  static const int turns[] = { 0, 1, -1 };
  struct arena *arena = machine->arena;
  struct symbols *symbols = &machine->symbols;
  const struct facts *facts = state ? state->facts : NULL;
  struct symbol symbol = { .kind = SYMBOL_UNKNOWN };
  integer_limits(type, &symbol.low, &symbol.high);
  if (machine->guessing || !poly)
    return poly;
  const struct poly *low = poly_integer(arena, symbol.low),
                    *high = poly_integer(arena, symbol.high);
  for (unsigned i = 0; i < 3; i++) {
    const struct poly *moved = poly_offset(arena, poly, turns[i] * (symbol.high - symbol.low + 1));
    bool above = prove_at_most(symbols, facts, low, moved);
    if (above && prove_at_most(symbols, facts, moved, high))
      return moved;
    if (!i && poly_at_entry(symbols, poly))
      symbol.split = above ? poly_subtract(arena, high, poly) : poly_subtract(arena, poly, low);
  }
  if (machine->loop && poly_scope(symbols, poly) >= machine_scope(machine))
    machine->term->loops.items[machine->loop].wraps_at = machine->location;
  return symbol_derived(
      machine, (struct memo_key){ MEMO_WRAP, type->is_unsigned, type->bits, poly, NULL }, symbol);
}

const struct poly *integer_exact(struct machine *machine, const struct state *state,
                                 struct value value, const struct ir_type *type)
{
  if (value.kind == VALUE_INTEGER)
    return poly_integer(machine->arena, integer_value(value.integer, type));
  const struct poly *poly = integer_poly(machine, value, type);
  return value.kind == VALUE_POLY && wraps(type) ? in_range(machine, state, poly, type) : poly;
}

struct value integer_convert(struct machine *machine, const struct state *state, struct value value,
                             const struct ir_type *from, const struct ir_type *to)
{
  if (value.kind == VALUE_INTEGER)
    return value_integer(integer_wrap((uint64_t)value.integer, to));
  if (value.kind == VALUE_TEST ? to->bits > 1 || to->is_unsigned
                               : value.kind != VALUE_POLY && to->bits == from->bits)
    return value;
  bool widens = to->bits > from->bits;
  const struct poly *poly =
      widens ? integer_exact(machine, state, value, from) : integer_poly(machine, value, from);
  if (!wraps(to) && !widens && (wraps(from) || to->bits < from->bits))
    poly = in_range(machine, state, reduce(machine->arena, poly, to->bits), to);
  return integer_of_poly(machine, poly, to);
}

/* `sign >= 0 ? a : b` */
static const struct poly *by_sign(struct machine *machine, const struct state *state,
                                  const struct poly *sign, const struct poly *a,
                                  const struct poly *b)
{
  struct arena *arena = machine->arena;
  if (!sign || !a || !b || poly_equal(a, b))
    return sign && b ? a : NULL;
  node_id test = test_of_poly(machine, sign, false);
  int truth = state_decide(machine, state, test);
  if (truth >= 0)
    return truth ? a : b;
  const struct facts *facts[2] = { facts_with(arena, state->facts, sign),
                                   facts_with_positive(arena, state->facts,
                                                       poly_negate(arena, sign)) };
  return symbol_choice(machine, test, (const struct poly *[]){ a, b }, facts);
}

static bool fold(enum ir_opcode opcode, const struct ir_type *type, int64_t a, int64_t b,
                 int64_t *result)
{
  uint64_t x = (uint64_t)a, y = (uint64_t)b, bits = 0;
  wide left = integer_value(a, type), right = integer_value(b, type);
  if (((opcode == IR_DIVIDE || opcode == IR_REMAINDER) && !b) ||
      ((opcode == IR_SHIFT_LEFT || opcode == IR_SHIFT_RIGHT) && y >= type->bits))
    return false;
  switch (opcode) {
  case IR_ADD: bits = x + y; break;
  case IR_SUBTRACT: bits = x - y; break;
  case IR_MULTIPLY: bits = x * y; break;
  case IR_DIVIDE: bits = (uint64_t)(left / right); break;
  case IR_REMAINDER: bits = (uint64_t)(left % right); break;
  case IR_NEGATE: bits = -x; break;
  case IR_ABS: bits = left < 0 ? -x : x; break;
  case IR_MIN: bits = left < right ? x : y; break;
  case IR_MAX: bits = left > right ? x : y; break;
  case IR_AND: bits = x & y; break;
  case IR_OR: bits = x | y; break;
  case IR_XOR: bits = x ^ y; break;
  case IR_NOT: bits = ~x; break;
  case IR_SHIFT_LEFT: bits = x << y; break;
  case IR_SHIFT_RIGHT: bits = (uint64_t)(left >> y); break;
  case IR_MOVE:
  case IR_CONVERT:
  case IR_BITCAST:
  case IR_LESS:
  case IR_LESS_EQUAL:
  case IR_EQUAL:
  case IR_UNEQUAL:
  case IR_UNORDERED:
  case IR_SELECT:
  case IR_OFFSET:
  case IR_DISTANCE:
  case IR_LOAD:
  case IR_STORE:
  case IR_COPY:
  case IR_FILL:
  case IR_CALL:
  case IR_SCRAMBLE:
  case IR_UNKNOWN: return false;
  }
  *result = integer_wrap(bits, type);
  return true;
}

/* Logic on values that are 0 or 1; zero if this is none. */
static node_id logic(struct machine *machine, enum ir_opcode opcode, const struct ir_type *type,
                     struct value a, struct value b)
{
  struct term *term = machine->term;
  bool is_bit = type->bits == 1 && type->is_unsigned;
  if (opcode == IR_NOT)
    return is_bit ? term_not(term, test_of_value(machine, NULL, a, type)) : 0;
  node_id tests[2];
  for (unsigned i = 0; i < 2; i++) {
    struct value value = i ? b : a;
    if (value.kind != VALUE_TEST && !is_bit &&
        (value.kind != VALUE_INTEGER || (uint64_t)value.integer > 1))
      return 0;
    tests[i] = test_of_value(machine, NULL, value, type);
  }
  if (opcode == IR_XOR)
    return test_select(machine, tests[1], term_not(term, tests[0]), tests[0]);
  return term_logic(term, opcode == IR_AND ? OP_AND : OP_OR, tests[0], tests[1]);
}

static bool is_power_of_two(wide value) { return value > 0 && !(value & (value - 1)); }

/* An operation that needs the integers themselves, with a constant on the right; else null. */
static const struct poly *by_constant(struct machine *machine, const struct state *state,
                                      enum ir_opcode opcode, const struct ir_type *type,
                                      const struct poly *a, wide b)
{
  struct arena *arena = machine->arena;
  wide mask = sign_extend((uint64_t)b, type->bits), divisor = mask < 0 ? -mask : mask + 1;
  if (opcode == IR_SHIFT_RIGHT && b >= 0 && b < type->bits)
    return symbol_floor(machine, a, (wide)1 << b);
  if (opcode == IR_AND && is_power_of_two(divisor)) {
    const struct poly *high =
        poly_scale(arena, symbol_floor(machine, a, divisor), rational_of(divisor));
    return mask < 0 ? high : poly_subtract(arena, a, high);
  }
  if ((opcode != IR_DIVIDE && opcode != IR_REMAINDER) || b <= 0)
    return NULL;
  const struct poly *down = symbol_floor(machine, a, b);
  const struct poly *up =
      type->is_unsigned ? down : symbol_floor(machine, poly_offset(arena, a, b - 1), b);
  if (opcode == IR_DIVIDE)
    return by_sign(machine, state, a, down, up);
  return by_sign(machine, state, a,
                 poly_subtract(arena, a, poly_scale(arena, down, rational_of(b))),
                 poly_subtract(arena, a, poly_scale(arena, up, rational_of(b))));
}

static const struct poly *exact_operation(struct machine *machine, const struct state *state,
                                          enum ir_opcode opcode, const struct ir_type *type,
                                          const struct poly *a, const struct poly *b)
{
  struct arena *arena = machine->arena;
  if (!a || !b)
    return NULL;
  if (opcode == IR_MIN || opcode == IR_MAX)
    return by_sign(machine, state,
                   opcode == IR_MAX ? poly_subtract(arena, a, b) : poly_subtract(arena, b, a), a,
                   b);
  if (opcode == IR_AND && poly_is_constant(a) && !poly_is_constant(b))
    return exact_operation(machine, state, opcode, type, b, a);
  const struct poly *result = poly_is_constant(b) ? by_constant(machine, state, opcode, type, a,
                                                                poly_constant_term(b).numerator)
                                                  : NULL;
  if (result)
    return result;
  struct symbol symbol = { .kind = SYMBOL_UNKNOWN };
  integer_limits(type, &symbol.low, &symbol.high);
  if (opcode == IR_AND && poly_is_constant(b) && poly_constant_term(b).numerator >= 0) {
    symbol.low = 0;
    symbol.high = poly_constant_term(b).numerator;
  }
  return symbol_derived(
      machine,
      (struct memo_key){ MEMO_OPERATION, opcode, 2 * type->bits + type->is_unsigned, a, b },
      symbol);
}

static const struct poly *ring_operation(struct arena *arena, enum ir_opcode opcode,
                                         const struct poly *a, const struct poly *b)
{
  if (opcode == IR_NEGATE || opcode == IR_NOT)
    return poly_offset(arena, poly_negate(arena, a), -(opcode == IR_NOT));
  return (opcode == IR_ADD        ? poly_add
          : opcode == IR_SUBTRACT ? poly_subtract
                                  : poly_multiply)(arena, a, b);
}

struct value integer_operation(struct machine *machine, const struct state *state,
                               enum ir_opcode opcode, const struct ir_type *type, struct value a,
                               struct value b, const struct ir_type *type_b)
{
  struct arena *arena = machine->arena;
  struct value result = value_integer(0);
  if (opcode == IR_NEGATE || opcode == IR_ABS || opcode == IR_NOT)
    b = result;
  if (a.kind == VALUE_INTEGER && b.kind == VALUE_INTEGER &&
      fold(opcode, type, a.integer, b.integer, &result.integer))
    return result;
  if (opcode == IR_AND || opcode == IR_OR || opcode == IR_XOR || opcode == IR_NOT) {
    node_id test = logic(machine, opcode, type, a, b);
    if (test)
      return value_of_test(machine, test);
    if (bits_operation(machine, state, opcode, type, a, b, &result))
      return result;
  }
  const struct poly *poly;
  if (opcode == IR_SHIFT_LEFT && b.kind == VALUE_INTEGER && (uint64_t)b.integer < type->bits) {
    poly = poly_scale(arena, integer_poly(machine, a, type), rational_of((wide)1 << b.integer));
    if (!wraps(type)) /* GCC lets a signed shift wrap. */
      poly = in_range(machine, state, poly, type);
  } else if (opcode == IR_ADD || opcode == IR_SUBTRACT || opcode == IR_MULTIPLY ||
             opcode == IR_NEGATE || opcode == IR_NOT) {
    poly = integer_poly(machine, a, type);
    poly = ring_operation(arena, opcode, poly, integer_poly(machine, b, type));
  } else if (opcode == IR_ABS) {
    poly = integer_exact(machine, state, a, type);
    poly = by_sign(machine, state, poly, poly, poly_negate(arena, poly));
  } else {
    poly = integer_exact(machine, state, a, type);
    poly = exact_operation(machine, state, opcode, type, poly,
                           integer_exact(machine, state, b, type_b));
  }
  return integer_of_poly(machine, poly, type);
}
