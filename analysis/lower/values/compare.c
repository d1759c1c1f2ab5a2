/* Comparisons of integers, pointers and floating-point numbers, as tests of the term. */
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

enum { MAX_EXPANDED_CHOICES = 4, MAX_STATUS_SPREAD = 256 };

struct value value_of_test(struct machine *machine, node_id test)
{
  int truth = term_known_truth(machine->term, test);
  return truth < 0 ? value_node(VALUE_TEST, test) : value_integer(truth);
}

static node_id integer_test(struct machine *machine, const struct poly *poly, bool is_zero,
                            node_id dependence)
{
  struct term *term = machine->term;
  PUSH(machine->arena, term->integers, (struct integer){ poly, 0, 0 });
  return term_share(term, (struct node){ OP_INTEGER_TEST, .variant = is_zero,
                                         .a = (uint32_t)term->integers.count - 1, .b = dependence,
                                         .location = machine->location });
}

/* A test of a status code, or of a choice between arguments, is best seen as a test of what chose
 * it. */
static bool tests_a_choice(const struct symbol *symbol, const struct poly *poly)
{
  if (symbol->kind != SYMBOL_CHOICE || poly->terms[0].symbols[1] ||
      (poly->count > 1 && poly->terms[1].symbols[0]))
    return false;
  return symbol->split ||
         (symbol->low < WIDE_MAX / 2 && symbol->high <= symbol->low + MAX_STATUS_SPREAD &&
          (poly_is_constant(symbol->first) || poly_is_constant(symbol->second)));
}

static node_id poly_test(struct machine *machine, const struct poly *poly, bool is_zero,
                         unsigned choices)
{
  struct term *term = machine->term;
  struct arena *arena = machine->arena;
  if (!poly)
    return term_opaque(
        term, *reason_new(machine, REASON_INTEGER, "this integer is too involved to follow"));
  if (poly_is_constant(poly)) {
    wide value = poly_constant_term(poly).numerator;
    return term_truth(term, is_zero ? value == 0 : value >= 0);
  }
  symbol_id id = poly->terms[0].symbols[0];
  struct symbol symbol = *symbol_at(&machine->symbols, id);
  if (choices && tests_a_choice(&symbol, poly)) {
    node_id first =
        poly_test(machine, poly_substitute(arena, poly, id, symbol.first), is_zero, choices - 1);
    node_id second =
        poly_test(machine, poly_substitute(arena, poly, id, symbol.second), is_zero, choices - 1);
    return test_select(machine, symbol.source, first, second);
  }
  if (poly->terms[0].coefficient.numerator > 0)
    return integer_test(machine, poly, is_zero, poly_dependence(machine, poly));
  if (is_zero)
    return poly_test(machine, poly_negate(arena, poly), true, 0);
  return term_not(term,
                  poly_test(machine, poly_offset(arena, poly_negate(arena, poly), -1), false, 0));
}

node_id test_of_poly(struct machine *machine, const struct poly *poly, bool is_zero)
{
  return poly_test(machine, poly, is_zero, MAX_EXPANDED_CHOICES);
}

node_id test_stable_as(struct machine *machine, node_id test)
{
  nf_location location = term_node(machine->term, test)->location;
  return term_share(machine->term,
                    (struct node){ OP_BOTH, .a = test, .b = test, .location = location });
}

node_id test_select(struct machine *machine, node_id test, node_id a, node_id b)
{
  struct term *term = machine->term;
  node_id opposite = term_not(term, test);
  if (a == b)
    return a;
  if (term_known_truth(term, a) == 1)
    return term_logic(term, OP_OR, test, b);
  if (term_known_truth(term, b) == 1)
    return term_logic(term, OP_OR, opposite, a);
  node_id first = term_logic(term, OP_AND, test, a);
  return term_logic(term, OP_OR, first, term_logic(term, OP_AND, opposite, b));
}

static node_id order_test(struct machine *machine, enum ir_opcode opcode, const struct poly *a,
                          const struct poly *b)
{
  const struct poly *gap = poly_subtract(machine->arena, b, a);
  if (poly_is_constant(gap)) {
    wide distance = poly_constant_term(gap).numerator;
    machine->last_gap = (uint64_t)(distance < 0 ? -distance : distance);
  }
  machine->steps += STEPS_PER_LOOKUP;
  return test_of_poly(machine, poly_offset(machine->arena, gap, -(opcode == IR_LESS)),
                      opcode == IR_EQUAL);
}

/* Whether two unrelated addresses are equal is unknown, but the same each time it is asked. */
static node_id same_address(struct machine *machine, struct value a, struct value b)
{
  bool both = value_is_pointer(b);
  struct memo_key key = { MEMO_SAME_ADDRESS, (uint32_t)object_at(machine, a.ref)->born,
                          both ? (int64_t)object_at(machine, b.ref)->born : 0,
                          pointer_address(machine, a), both ? pointer_address(machine, b) : NULL };
  return test_of_poly(
      machine, symbol_derived(machine, key, (struct symbol){ SYMBOL_UNKNOWN, .high = 1 }), true);
}

static bool is_null(struct value value) { return value.kind == VALUE_INTEGER && !value.integer; }

static node_id compare_pointers(struct machine *machine, enum ir_opcode opcode, struct value a,
                                struct value b)
{
  struct term *term = machine->term;
  if (a.kind == VALUE_CHOICE || b.kind == VALUE_CHOICE) {
    const struct choice *choice = (a.kind == VALUE_CHOICE ? a : b).choice;
    node_id arms[2];
    for (unsigned i = 0; i < 2; i++)
      arms[i] = a.kind == VALUE_CHOICE ? compare_pointers(machine, opcode, choice->arms[i], b)
                                       : compare_pointers(machine, opcode, a, choice->arms[i]);
    return test_select(machine, choice->test, arms[0], arms[1]);
  }
  if (a.kind == VALUE_INTEGER && b.kind == VALUE_INTEGER)
    return order_test(machine, opcode, poly_integer(machine->arena, (uint64_t)a.integer),
                      poly_integer(machine->arena, (uint64_t)b.integer));
  if (value_is_pointer(a) && value_is_pointer(b) && a.ref == b.ref)
    return order_test(machine, opcode, pointer_address(machine, a), pointer_address(machine, b));
  if (opcode == IR_EQUAL && is_null(a))
    return compare_pointers(machine, opcode, b, a);
  if (opcode == IR_EQUAL && a.kind == VALUE_FUNCTION &&
      (is_null(b) ? a.function->library_name || machine->host->body(a.function, false)
                  : value_equal(a, b)))
    return term_truth(term, !is_null(b));
  if (opcode == IR_EQUAL && value_is_pointer(a) && (is_null(b) || value_is_pointer(b))) {
    enum object_kind kind = object_at(machine, a.ref)->kind;
    if (kind == OBJECT_LOCAL || kind == OBJECT_ARGUMENT ||
        (is_null(b) ? kind == OBJECT_CONSTANT : object_at(machine, b.ref)->kind == OBJECT_LOCAL))
      return term_truth(term, false);
    return same_address(machine, a, b);
  }
  node_id first = value_dependence(machine, a);
  return integer_test(machine, NULL, false, term_both(term, first, value_dependence(machine, b)));
}

/* A test of no known outcome, which is stable if the value has a grade. */
static node_id classify(struct machine *machine, node_id id)
{
  struct term *term = machine->term;
  node_id zero = term_constant(term, nf_real_from_double(0), term_node(term, id)->format);
  return integer_test(machine, NULL, false,
                      term_compare(term, OP_EQUAL, id, zero, machine->location));
}

/* What a global or a callee supplies may be an infinity, but then in both runs. */
static bool is_foreign_against_infinity(const struct term *term, node_id id, node_id limit)
{
  const struct nf_real *constant = term_constant_value(term, limit);
  const struct node *node = term_node(term, term_strip(term, id));
  return constant && constant->kind == NF_INFINITE && node->flags & NODE_FOREIGN &&
         term->hides_infinity;
}

static node_id is_nan(struct machine *machine, node_id id)
{
  struct term *term = machine->term;
  const struct nf_real *constant = term_constant_value(term, id);
  if (constant || finite_is_number(machine, id))
    return term_truth(term, constant && constant->kind == NF_NAN);
  return classify(machine, id);
}

/* [finite] On the x87 a value may pass its format's largest number with no exception, and then
   count as infinite or not. */
static node_id may_seem_infinite(struct machine *machine, node_id id)
{
  struct term *term = machine->term;
  enum nf_format format = term_node(term, id)->format;
  int precision = format_precision(format);
  node_id number = term_node(term, id)->op == OP_ABS ? term_node(term, id)->a : id;
  if (!term->arithmetic.excess_precision || precision >= format_precision(NF_EXTENDED) ||
      op_kind(term_node(term, term_strip(term, number))->op) == KIND_LEAF)
    return term_truth(term, false);
  node_id size = term_arithmetic(term, OP_ABS, format, id, 0, 0, machine->location);
  struct nf_real largest =
      nf_real_make(false, 0, ((uint64_t)1 << precision) - 1, format_emax(format) + 1 - precision);
  node_id beyond =
      term_compare(term, OP_LESS, term_constant(term, largest, format), size, machine->location);
  const struct reason *reason = reason_new(machine, REASON_EXCESS_PRECISION,
                                           "on the x87 this value may seem infinite with no "
                                           "overflow; declare ranges that keep it finite");
  return term_logic(term, OP_AND, beyond, term_opaque(term, *reason));
}

static node_id compare_floats(struct machine *machine, enum ir_opcode opcode, node_id a, node_id b)
{
  struct term *term = machine->term;
  if (opcode == IR_UNORDERED) {
    node_id first = is_nan(machine, a);
    return a == b ? first : term_logic(term, OP_OR, first, is_nan(machine, b));
  }
  if (a == b && opcode == IR_EQUAL && !term->arithmetic.excess_precision)
    return term_not(term, is_nan(machine, a));
  if (is_foreign_against_infinity(term, a, b) || is_foreign_against_infinity(term, b, a))
    return classify(machine, term_constant_value(term, a) ? b : a);
  bool reachable = false;
  int order = finite_limit(machine, a, b, &reachable);
  node_id number = order ? a : b;
  order = order ? order : -finite_limit(machine, b, a, &reachable);
  if (order && (!reachable || opcode == (order > 0 ? IR_LESS_EQUAL : IR_LESS))) {
    node_id infinite = may_seem_infinite(machine, number);
    return order > 0 && opcode != IR_EQUAL ? term_not(term, infinite) : infinite;
  }
  return term_compare(term,
                      opcode == IR_LESS    ? OP_LESS
                      : opcode == IR_EQUAL ? OP_EQUAL
                                           : OP_LESS_EQUAL,
                      a, b, machine->location);
}

/* Two integers, or two places in one object, that are known. */
static struct value compare_known(struct machine *machine, enum ir_opcode opcode, wide a, wide b)
{
  machine->last_gap = (uint64_t)(a < b ? b - a : a - b);
  if (opcode == IR_LESS || opcode == IR_LESS_EQUAL)
    return value_integer(a < b || (a == b && opcode == IR_LESS_EQUAL));
  return value_integer((a == b) == (opcode == IR_EQUAL));
}

struct value value_compare(struct machine *machine, const struct state *state,
                           enum ir_opcode opcode, const struct ir_type *type, struct value a,
                           struct value b)
{
  if (a.kind == VALUE_POINTER && b.kind == VALUE_POINTER && a.ref == b.ref)
    return compare_known(machine, opcode, a.integer, b.integer);
  if (a.kind == VALUE_INTEGER && b.kind == VALUE_INTEGER && type->kind == IR_INTEGER)
    return compare_known(machine, opcode, integer_value(a.integer, type),
                         integer_value(b.integer, type));
  bool negated = opcode == IR_UNEQUAL;
  node_id test;
  opcode = negated ? IR_EQUAL : opcode;
  machine->last_gap = 0;
  if (type->kind == IR_FLOAT) {
    node_id left = state_float(machine, state, a), right = state_float(machine, state, b);
    test = unsafe_arithmetic(machine);
    test = test ? test : compare_floats(machine, opcode, left, right);
  } else if (type->kind != IR_INTEGER || value_is_address(a) || value_is_address(b)) {
    test = compare_pointers(machine, opcode, a, b);
  } else if (a.kind == VALUE_TEST && opcode == IR_EQUAL && b.kind == VALUE_INTEGER &&
             (uint64_t)b.integer <= 1) {
    test = b.integer ? a.ref : term_not(machine->term, a.ref);
  } else {
    const struct poly *left = integer_exact(machine, state, a, type);
    test = order_test(machine, opcode, left, integer_exact(machine, state, b, type));
  }
  return value_of_test(machine, negated ? term_not(machine->term, test) : test);
}

node_id test_of_value(struct machine *machine, const struct state *state, struct value value,
                      const struct ir_type *type)
{
  if (value.kind != VALUE_TEST && value.kind != VALUE_INTEGER)
    value = value_compare(machine, state, IR_UNEQUAL, type, value, value_integer(0));
  return value.kind == VALUE_TEST ? value.ref : term_truth(machine->term, value.integer != 0);
}
