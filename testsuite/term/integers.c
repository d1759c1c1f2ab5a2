/* The values of symbols, polynomials and addresses in a run. */
#include "analysis/lower/values/integer.h"
#include "testsuite/term/observe.h"
#include "testsuite/term/run.h"
#include <string.h>

static const struct integer_value no_integer = { .kind = NO_INTEGER },
                                  some_integer = { .kind = SOME_INTEGER };

static struct integer_value known(wide value)
{
  return (struct integer_value){ KNOWN_INTEGER, value };
}

static wide wrapped(wide value, unsigned bits, bool is_unsigned)
{
  wide turn = (wide)1 << bits;
  value &= turn - 1;
  return is_unsigned || value < turn / 2 ? value : value - turn;
}

/* The integer or pointer that the load read. */
static struct integer_value loaded(struct run *run, const struct entry_load *load)
{
  struct integer_value at = run_address(run, load->object, run_poly(run, load->address));
  if (at.kind != KNOWN_INTEGER)
    return at;
  const char *address = (const char *)(uintptr_t)at.value;
  const struct block *block = world_block_at(run->world, address, load->type->size);
  if (!block)
    return some_integer;
  uint64_t bits = 0;
  memcpy(&bits, block_entry(block, address), load->type->size);
  return known(load->type->kind == IR_POINTER
                   ? bits
                   : wrapped(bits, load->type->bits, load->type->is_unsigned));
}

/* An object behind pointers in memory starts where its origin says; with none, at address zero. */
struct integer_value run_address(struct run *run, uint32_t object, struct integer_value offset)
{
  const struct block *block = world_block_of(run->world, object);
  const struct entry_load *origin = observed_origin(object);
  struct integer_value base = known(block ? (uintptr_t)block->first : 0);
  if (!block && origin) {
    base = loaded(run, origin);
    base.value -= origin->value.integer;
  } else if (!block && object_at(run->world->machine, object)->kind != OBJECT_CALLER) {
    base = some_integer;
  }
  if (offset.kind != KNOWN_INTEGER || base.kind != KNOWN_INTEGER)
    return offset.kind != KNOWN_INTEGER ? offset : base;
  return known((uintptr_t)base.value + (uintptr_t)offset.value);
}

static struct integer_value from_memory(struct run *run, const struct entry_load *load)
{
  struct integer_value value = loaded(run, load);
  if (value.kind != KNOWN_INTEGER || load->value.kind != VALUE_POINTER_POLY)
    return value;
  struct integer_value base = run_address(run, load->value.ref, known(0));
  wide scale = load->value.poly->terms[0].coefficient.numerator, gap = value.value - base.value;
  return base.kind != KNOWN_INTEGER || gap % scale ? some_integer : known(gap / scale);
}

static struct integer_value from_parameter(struct run *run, symbol_id id)
{
  const struct machine *machine = run->world->machine;
  for (size_t i = 0; i < machine->function->parameter_count; i++) {
    const struct ir_type *type = machine->function->parameters[i].type;
    if (machine->parameters[i].kind == VALUE_POLY &&
        machine->parameters[i].poly->terms[0].symbols[0] == id)
      return known(wrapped(run->world->arguments[i].integer, type->bits, type->is_unsigned));
  }
  return some_integer;
}

static struct integer_value from_key(struct run *run, const struct memo_key *key)
{
  struct integer_value first = run_poly(run, key->first);
  if (first.kind != KNOWN_INTEGER)
    return first;
  if (key->topic == MEMO_SIGNED)
    return known((int64_t)first.value);
  if (key->topic == MEMO_WRAP)
    return known(wrapped(first.value, (unsigned)key->number, key->object));
  struct integer_value second = run_poly(run, key->second);
  if (second.kind != KNOWN_INTEGER)
    return second;
  unsigned bits = (unsigned)key->number / 2;
  wide a = first.value, b = second.value;
  bool shifts = b >= 0 && b < bits;
  switch (key->object) {
  case IR_DIVIDE: return b ? known(a / b) : some_integer;
  case IR_REMAINDER: return b ? known(a % b) : some_integer;
  case IR_AND: return known(a & b);
  case IR_OR: return known(a | b);
  case IR_XOR: return known(a ^ b);
  case IR_SHIFT_LEFT:
    return shifts ? known(wrapped((uint64_t)a << b, bits, key->number % 2)) : some_integer;
  case IR_SHIFT_RIGHT: return shifts ? known(a >> b) : some_integer;
  default: return some_integer;
  }
}

static struct integer_value truncated(struct run *run, node_id source)
{
  struct values values = run_values(run, source);
  struct integer_value result = values_none(values) ? no_integer : some_integer;
  for (unsigned i = 0; i < values.count; i++) {
    number value = values.items[i].value;
    if (!(magnitude(value) < 0x1p64) || (i && (wide)value != result.value))
      return some_integer;
    result = known((wide)value);
  }
  return result;
}

static struct integer_value counted(struct run *run, symbol_id id)
{
  for (uint32_t loop = 1; loop < run->term->loops.count; loop++)
    if (run->term->loops.items[loop].counter == id) {
      run_loop(run, loop);
      return run->loops[loop].counter;
    }
  return some_integer;
}

static struct integer_value defined(struct run *run, symbol_id id, const struct symbol *symbol)
{
  struct definition definition = observed_symbol(id);
  if (definition.load)
    return from_memory(run, definition.load);
  if (definition.key)
    return from_key(run, definition.key);
  switch (symbol->kind) {
  case SYMBOL_INPUT: return from_parameter(run, id);
  case SYMBOL_COUNTER: return counted(run, id);
  case SYMBOL_TRUNCATE: return truncated(run, symbol->source);
  case SYMBOL_QUOTIENT: {
    struct integer_value value = run_poly(run, symbol->first);
    value.value = value.value / symbol->divisor - (value.value % symbol->divisor < 0);
    return value;
  }
  case SYMBOL_CHOICE: {
    unsigned outcome = run_test(run, symbol->source);
    if (outcome == HOLDS || outcome == FAILS)
      return run_poly(run, outcome == HOLDS ? symbol->first : symbol->second);
    return outcome ? some_integer : no_integer;
  }
  default: return some_integer;
  }
}

static struct integer_value symbol_value(struct run *run, symbol_id id)
{
  const struct symbol *symbol = symbol_at(run->term->symbols, id);
  struct integer_value value = defined(run, id, symbol);
  if (value.kind != KNOWN_INTEGER || (symbol->low <= value.value && value.value <= symbol->high))
    return value;
  run_note_dropped(run, "the symbol #%u is %lld, outside its limits", id, (long long)value.value);
  return no_integer;
}

struct integer_value run_poly(struct run *run, const struct poly *poly)
{
  if (!poly)
    return some_integer;
  wide sum = 0, denominator = 1;
  bool is_known = true;
  for (unsigned i = 0; i < poly->count; i++) {
    const struct monomial *term = &poly->terms[i];
    wide product = term->coefficient.numerator, below = term->coefficient.denominator;
    for (unsigned j = 0; j < POLY_MAX_DEGREE && term->symbols[j]; j++) {
      struct integer_value factor = symbol_value(run, term->symbols[j]);
      if (factor.kind == NO_INTEGER)
        return no_integer;
      is_known &=
          factor.kind == KNOWN_INTEGER && !__builtin_mul_overflow(product, factor.value, &product);
    }
    is_known = is_known && !__builtin_mul_overflow(product, denominator, &product) &&
               !__builtin_mul_overflow(sum, below, &sum) &&
               !__builtin_add_overflow(sum, product, &sum) &&
               !__builtin_mul_overflow(denominator, below, &denominator);
  }
  return is_known && sum % denominator == 0 ? known(sum / denominator) : some_integer;
}

unsigned run_sign_test(struct run *run, const struct poly *poly, bool is_zero)
{
  struct integer_value value = run_poly(run, poly);
  if (value.kind != KNOWN_INTEGER)
    return value.kind == NO_INTEGER ? 0 : EITHER;
  return (is_zero ? value.value == 0 : value.value >= 0) ? HOLDS : FAILS;
}

/* The oldest first: a later fact may have no meaning where an earlier one fails. */
unsigned run_facts(struct run *run, const struct facts *facts)
{
  unsigned before = facts ? run_facts(run, facts->rest) : HOLDS;
  if (!facts || before == FAILS)
    return before;
  unsigned outcome = run_sign_test(run, facts->poly, facts->is_nonzero);
  /* A fact of a choice may speak of the arm that was not taken, which has no value. */
  if (outcome == EITHER || !outcome)
    return EITHER;
  return outcome == (facts->is_nonzero ? FAILS : HOLDS) ? before : FAILS;
}
