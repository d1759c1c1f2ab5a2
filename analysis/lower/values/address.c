/* [address] An offset is computed modulo the size of a pointer. The polynomial that is kept for it
   is the offset itself, so that two addresses can be compared. */
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"

const struct poly *pointer_address(struct machine *machine, struct value pointer)
{
  return pointer.kind == VALUE_POINTER ? poly_integer(machine->arena, pointer.integer)
                                       : pointer.poly;
}

int64_t pointer_constant_part(struct value pointer)
{
  return pointer.kind == VALUE_POINTER ? pointer.integer
                                       : (int64_t)poly_constant_term(pointer.poly).numerator;
}

struct value pointer_at(uint32_t object, const struct poly *address)
{
  if (poly_is_constant(address))
    return value_pointer(object, (int64_t)poly_constant_term(address).numerator);
  return (struct value){ VALUE_POINTER_POLY, object, .poly = address };
}

struct value pointer_offset(struct machine *machine, struct value pointer, struct value bytes)
{
  unsigned bits = machine->host->pointer_bits;
  if (bytes.kind == VALUE_INTEGER &&
      (!bytes.integer || pointer.kind == VALUE_POINTER || pointer.kind == VALUE_INTEGER)) {
    if (bytes.integer)
      pointer.integer = sign_extend((uint64_t)pointer.integer + (uint64_t)bytes.integer, bits);
    return pointer;
  }
  if (pointer.kind == VALUE_CHOICE) {
    struct choice *choice = arena_copy(machine->arena, pointer.choice, 1, sizeof *choice);
    for (unsigned i = 0; i < 2; i++)
      choice->arms[i] = pointer_offset(machine, choice->arms[i], bytes);
    return (struct value){ VALUE_CHOICE, .choice = choice };
  }
  if (pointer.kind == VALUE_UNKNOWN)
    return pointer;
  if (!value_is_pointer(pointer))
    return value_because(
        reason_new(machine, REASON_UNKNOWN_POINTER, "where this points is not known"));
  struct ir_type offsets = { IR_INTEGER, 8, .bits = bits, .wraps = true };
  const struct poly *step = integer_poly(machine, bytes, &offsets);
  struct value sum = integer_of_poly(
      machine, poly_add(machine->arena, pointer_address(machine, pointer), step), &offsets);
  return sum.kind == VALUE_INTEGER ? value_pointer(pointer.ref, sum.integer)
                                   : pointer_at(pointer.ref, sum.poly);
}

bool address_is_aligned(struct machine *machine, const struct poly *address, int64_t unit)
{
  return poly_is_integral(poly_scale(machine->arena, address, rational_make(1, unit)));
}

static bool is_small(const struct symbol *symbol, symbol_id id, const void *context)
{
  (void)id;
  (void)context;
  return !symbol->may_be_huge;
}

static bool may_wrap(struct machine *machine, const struct state *state,
                     const struct monomial *term)
{
  for (unsigned i = 0; i < POLY_MAX_DEGREE && term->symbols[i]; i++)
    if (symbol_at(&machine->symbols, term->symbols[i])->may_be_huge &&
        !poly_bound_above(&machine->symbols, state->facts,
                          poly_symbol(machine->arena, term->symbols[i]), is_small, NULL))
      return true;
  return false;
}

struct value offset_as_signed(struct machine *machine, const struct state *state,
                              struct value bytes)
{
  struct arena *arena = machine->arena;
  if (bytes.kind != VALUE_POLY || machine->guessing)
    return bytes;
  const struct poly *rest = bytes.poly;
  wide unit = 0;
  for (unsigned i = 0; i < bytes.poly->count; i++)
    if (may_wrap(machine, state, &bytes.poly->terms[i])) {
      rest = poly_subtract(arena, rest, poly_monomial(arena, bytes.poly->terms[i]));
      unit = wide_gcd(unit, bytes.poly->terms[i].coefficient.numerator);
    }
  if (!unit)
    return bytes;
  const struct poly *huge =
      poly_scale(arena, poly_subtract(arena, bytes.poly, rest), rational_make(1, unit));
  struct symbol symbol = { .kind = SYMBOL_UNKNOWN };
  integer_limits(type_of_offsets(), &symbol.low, &symbol.high);
  const struct poly *index =
      symbol_derived(machine, (struct memo_key){ MEMO_SIGNED, 0, 0, huge, NULL }, symbol);
  return integer_of_poly(machine,
                         poly_add(arena, rest, poly_scale(arena, index, rational_of(unit))),
                         type_of_offsets());
}

bool pointer_names_member(struct machine *machine, struct value pointer)
{
  const struct ir_type *element = object_at(machine, pointer.ref)->layout.type;
  if (pointer.kind == VALUE_POINTER || !layout_is_known((struct layout){ element, false }))
    return true;
  while (element->kind == IR_ARRAY)
    element = element->element;
  const struct ir_type *scalar = layout_uniform(element);
  return (scalar && scalar->kind != IR_POINTER) ||
         address_is_aligned(
             machine, poly_offset(machine->arena, pointer.poly, -pointer_constant_part(pointer)),
             element->size);
}

static void note_step(struct machine *machine, struct value pointer, struct value bytes,
                      bool is_subscript)
{
  if (pointer.kind == VALUE_CHOICE) {
    note_step(machine, pointer.choice->arms[0], bytes, is_subscript);
    note_step(machine, pointer.choice->arms[1], bytes, is_subscript);
  } else if (pointer.kind == VALUE_POINTER_POLY ||
             (pointer.kind == VALUE_POINTER && bytes.kind != VALUE_INTEGER)) {
    const struct poly *step = integer_poly(machine, bytes, type_of_offsets());
    struct object *object = object_at(machine, pointer.ref);
    const struct ir_type *scalar = layout_uniform(object->layout.type);
    int64_t unit = scalar ? scalar->size : layout_is_known(object->layout) && !is_subscript ? 2 : 1;
    object->is_walked_by_bytes |= !address_is_aligned(machine, step, unit);
    for (unsigned i = 0; i < step->count; i++)
      object->stride = wide_gcd(object->stride, step->terms[i].coefficient.numerator);
  }
}

struct value pointer_step(struct machine *machine, const struct state *state, struct value pointer,
                          struct value bytes, bool is_subscript)
{
  bytes = offset_as_signed(machine, state, bytes);
  note_step(machine, pointer, bytes, is_subscript);
  return pointer_offset(machine, pointer, bytes);
}
