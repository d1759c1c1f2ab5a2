/* Symbols for the integers that are no polynomial of others, and what they depend on. */
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/state.h"

static bool is_huge(const struct machine *machine, wide value)
{
  return value >= (wide)1 << (machine->host->pointer_bits - 1);
}

static bool has_huge_part(const struct machine *machine, const struct poly *poly)
{
  if (!poly)
    return false;
  FOR_EACH_SYMBOL (id, poly) {
    if (symbol_at(&machine->symbols, id)->may_be_huge)
      return true;
  }
  return is_huge(machine, poly_constant_term(poly).numerator);
}

const struct poly *symbol_new(struct machine *machine, struct symbol symbol)
{
  /* [address] Only inputs are assumed not to be huge. */
  if (symbol.kind == SYMBOL_CHOICE || symbol.kind == SYMBOL_QUOTIENT)
    symbol.may_be_huge =
        has_huge_part(machine, symbol.first) || has_huge_part(machine, symbol.second);
  else
    symbol.may_be_huge =
        symbol.kind != SYMBOL_INPUT && symbol.low >= 0 && is_huge(machine, symbol.high);
  machine->steps += STEPS_PER_RECORD;
  return poly_symbol(machine->arena, symbol_add(&machine->symbols, symbol));
}

struct value integer_fresh(struct machine *machine, const struct ir_type *type, node_id dependence)
{
  struct symbol symbol = { SYMBOL_UNKNOWN, .dependence = dependence,
                           .scope = machine_scope(machine) };
  integer_limits(type, &symbol.low, &symbol.high);
  return (struct value){ VALUE_POLY, .poly = symbol_new(machine, symbol) };
}

/* [integer-dependence] */
node_id poly_dependence(struct machine *machine, const struct poly *poly)
{
  node_id dependence = 0;
  if (!poly)
    return 0;
  FOR_EACH_SYMBOL (id, poly) {
    dependence = term_both(machine->term, dependence, symbol_at(&machine->symbols, id)->dependence);
  }
  return dependence;
}

static node_id test_dependence(const struct term *term, node_id test)
{
  const struct node *node = term_node(term, test);
  if (node->op == OP_NOT)
    node = term_node(term, node->a);
  return node->op == OP_INTEGER_TEST ? node->b : test;
}

node_id value_dependence(struct machine *machine, struct value value)
{
  struct term *term = machine->term;
  switch ((enum value_kind)value.kind) {
  case VALUE_POLY:
  case VALUE_POINTER_POLY: return poly_dependence(machine, value.poly);
  case VALUE_TEST: return test_dependence(term, value.ref);
  case VALUE_BITS:
  case VALUE_FLOAT:
    machine->reads_bits |= value.kind == VALUE_BITS;
    return term_share(term,
                      (struct node){ OP_OBSERVE, .a = value.ref, .location = machine->location });
  case VALUE_CHOICE: {
    node_id first = value_dependence(machine, value.choice->arms[0]);
    return term_both(term, test_dependence(term, value.choice->test),
                     term_both(term, first, value_dependence(machine, value.choice->arms[1])));
  }
  case VALUE_UNDEFINED:
  case VALUE_UNKNOWN: return state_float(machine, NULL, value);
  case VALUE_INTEGER:
  case VALUE_REAL:
  case VALUE_POINTER:
  case VALUE_FUNCTION:
  case VALUE_CONTRACT: break;
  }
  return 0;
}

/* Only a symbol that refers to no node can outlast the term. */
const struct poly *symbol_derived(struct machine *machine, struct memo_key key,
                                  struct symbol symbol)
{
  struct symbols *symbols = &machine->symbols;
  const struct memo_entry *known = memo_find(&machine->lasting, &key);
  known = known || !machine->term ? known : memo_find(&machine->loads, &key);
  if (known)
    return known->value.poly;
  const struct poly *operands[2] = { key.first, key.second };
  for (unsigned i = 0; i < 2 && operands[i]; i++) {
    symbol_id scope = poly_scope(symbols, operands[i]);
    symbol.scope = scope > symbol.scope ? scope : symbol.scope;
    symbol.dependence =
        term_both(machine->term, symbol.dependence, poly_dependence(machine, operands[i]));
    FOR_EACH_SYMBOL (id, operands[i]) {
      symbol.split = symbol.split ? symbol.split : symbol_at(symbols, id)->split;
    }
  }
  if (symbol.dependence && machine_scope(machine) > symbol.scope)
    symbol.scope = machine_scope(machine);
  struct value value = { VALUE_POLY, .poly = symbol_new(machine, symbol) };
  memo_add(machine->arena, symbol.dependence ? &machine->loads : &machine->lasting, key, value,
           NULL);
  return value.poly;
}

const struct poly *symbol_choice(struct machine *machine, node_id test,
                                 const struct poly *const arms[2],
                                 const struct facts *const facts[2])
{
  struct symbol symbol = { SYMBOL_CHOICE,
                           WIDE_MAX,
                           -WIDE_MAX,
                           .first = arms[0],
                           .second = arms[1],
                           .source = test,
                           .dependence = test_dependence(machine->term, test),
                           .scope = machine_scope(machine),
                           .split = test_split(machine, test) };
  for (unsigned i = 0; i < 2; i++) {
    wide low, high;
    poly_limits(&machine->symbols, facts[i], arms[i], &low, &high);
    symbol.low = low < symbol.low ? low : symbol.low;
    symbol.high = high > symbol.high ? high : symbol.high;
    symbol.dependence =
        term_both(machine->term, symbol.dependence, poly_dependence(machine, arms[i]));
  }
  return symbol_new(machine, symbol);
}

const struct poly *symbol_floor(struct machine *machine, const struct poly *poly, wide divisor)
{
  struct arena *arena = machine->arena;
  if (!poly || divisor > INT64_MAX)
    return NULL;
  /* Whole multiples come out, so that (n - 4) / 4 and n / 4 share a symbol. */
  const struct poly *whole =
      poly_integer(arena, wide_floor_divide(poly_constant_term(poly).numerator, divisor));
  wide common = divisor;
  for (unsigned i = 0; i < poly->count && poly->terms[i].symbols[0]; i++) {
    struct monomial term = poly->terms[i];
    common = wide_gcd(common, term.coefficient.numerator);
    term.coefficient = rational_make(term.coefficient.numerator, divisor);
    if (term.coefficient.denominator == 1)
      whole = poly_add(arena, whole, poly_monomial(arena, term));
  }
  const struct poly *rest =
      poly_subtract(arena, poly, poly_scale(arena, whole, rational_of(divisor)));
  if (!rest || poly_is_constant(rest))
    return rest ? whole : NULL;
  rest = poly_offset(arena, rest, -(poly_constant_term(rest).numerator % common));
  rest = poly_scale(arena, rest, rational_make(1, common));
  divisor /= common;
  struct symbol symbol = { SYMBOL_QUOTIENT, .first = rest, .divisor = divisor,
                           .at_entry = poly_at_entry(&machine->symbols, rest) };
  poly_limits(&machine->symbols, NULL, rest, &symbol.low, &symbol.high);
  symbol.low = symbol.low == -WIDE_MAX ? symbol.low : wide_floor_divide(symbol.low, divisor);
  symbol.high = symbol.high == WIDE_MAX ? symbol.high : wide_floor_divide(symbol.high, divisor);
  return poly_add(
      arena, whole,
      symbol_derived(machine, (struct memo_key){ MEMO_QUOTIENT, 0, (int64_t)divisor, rest, NULL },
                     symbol));
}

static bool may_stand_in_grade(const struct symbol *symbol, symbol_id id, const void *context)
{
  const struct machine *machine = context;
  for (uint32_t loop = machine->loop; loop; loop = machine->term->loops.items[loop].parent)
    if (machine->term->loops.items[loop].counter == id)
      return true;
  return symbol->at_entry;
}

const struct poly *symbols_bound_above(struct machine *machine, const struct facts *facts,
                                       const struct poly *poly)
{
  machine_split_symbols(machine, poly);
  return poly_bound_above(&machine->symbols, facts, poly, may_stand_in_grade, machine);
}
