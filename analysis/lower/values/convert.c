/* Making numbers: floating-point operations and conversions. */
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

struct value value_unknown(struct machine *machine, const struct ir_type *type,
                           const struct reason *reason)
{
  if (type && type->kind == IR_FLOAT) {
    node_id node = term_opaque(machine->term, *reason);
    machine->term->nodes.items[node].format = type->format;
    return value_node(VALUE_FLOAT, node);
  }
  if (type && type->kind == IR_INTEGER)
    return integer_fresh(machine, type, term_opaque(machine->term, *reason));
  return value_because(reason);
}

node_id unsafe_arithmetic(struct machine *machine)
{
  const char *flag = machine->frame ? machine->frame->unsafe_flag : NULL;
  if (!flag)
    return 0;
  return term_opaque(machine->term,
                     *reason_new(machine, REASON_UNSAFE_MATH,
                                 "%s lets GCC change this arithmetic; drop it, or give the "
                                 "function __attribute__((noinline, optimize(\"no-fast-math\")))",
                                 flag));
}

struct value float_operation(struct machine *machine, const struct state *state, enum op op,
                             enum nf_format format, const struct value *operands, unsigned count)
{
  node_id nodes[3] = { 0, 0, 0 };
  for (unsigned i = 0; i < count; i++)
    nodes[i] = state_float(machine, state, operands[i]);
  node_id result = unsafe_arithmetic(machine);
  if (!result)
    result =
        term_arithmetic(machine->term, op, format, nodes[0], nodes[1], nodes[2], machine->location);
  return value_node(VALUE_FLOAT, result);
}

node_id float_depending(struct machine *machine, node_id node, node_id test)
{
  if (!test)
    return node;
  return term_share(machine->term,
                    (struct node){ OP_DEPEND, term_node(machine->term, node)->format, .a = node,
                                   .b = test, .location = machine->location });
}

node_id float_provided(struct machine *machine, node_id node, node_id test)
{
  if (!test)
    return node;
  return term_select(machine->term, test_stable_as(machine, test), node, 0,
                     term_node(machine->term, test)->location);
}

node_id zero_provided(struct machine *machine, node_id test)
{
  return float_provided(machine, term_constant(machine->term, nf_real_from_double(0), NF_DOUBLE),
                        test);
}

/* [integer-to-float] */
static node_id constant_to_float(struct machine *machine, const struct poly *poly,
                                 enum nf_format format)
{
  wide number = poly_constant_term(poly).numerator;
  struct nf_real real = nf_real_make(number < 0, 0, (uint64_t)(number < 0 ? -number : number), 0);
  node_id exact = term_constant(machine->term, real, nf_real_fits(real, format) ? format : NF_QUAD);
  return term_arithmetic(machine->term, OP_CONVERT, format, exact, 0, 0, machine->location);
}

/* Such as `x < 0 ? -1 : 1`, on a floating-point test of this iteration. */
static bool is_choice_of_constants(const struct machine *machine, const struct symbol *symbol)
{
  return symbol->kind == SYMBOL_CHOICE && symbol->dependence &&
         symbol->scope == machine_scope(machine) && poly_is_constant(symbol->first) &&
         poly_is_constant(symbol->second);
}

static struct value integer_to_float(struct machine *machine, const struct state *state,
                                     struct value value, const struct ir_type *from,
                                     enum nf_format format)
{
  struct term *term = machine->term;
  const struct poly *poly = integer_exact(machine, state, value, from);
  if (poly_is_constant(poly))
    return value_node(VALUE_FLOAT, constant_to_float(machine, poly, format));
  const struct symbol *symbol =
      poly ? symbol_at(&machine->symbols, poly->terms[0].symbols[0]) : NULL;
  if (symbol && !poly_equal(poly, poly_symbol(machine->arena, poly->terms[0].symbols[0])))
    symbol = NULL;
  if (symbol && is_choice_of_constants(machine, symbol)) {
    node_id holds = constant_to_float(machine, symbol->first, format);
    node_id fails = constant_to_float(machine, symbol->second, format);
    return value_node(VALUE_FLOAT,
                      term_select(term, symbol->source, holds, fails, machine->location));
  }
  if (symbol && symbol->kind == SYMBOL_TRUNCATE && !machine->strict) {
    /* There and back is `trunc`, whose jump ranges can bound. */
    term->merges_zeros = true;
    node_id whole =
        term_share(term, (struct node){ OP_LIBRARY, term_node(term, symbol->source)->format, 0,
                                        LIB_TRUNC, symbol->source, .location = machine->location });
    return value_node(VALUE_FLOAT,
                      term_arithmetic(term, OP_CONVERT, format, whole, 0, 0, machine->location));
  }
  struct integer integer = { poly, 0, 0 };
  integer_limits(from, &integer.low, &integer.high);
  wide high = poly_maximum(&machine->symbols, state->facts, poly);
  wide low = -poly_maximum(&machine->symbols, state->facts, poly_negate(machine->arena, poly));
  integer.low = low > integer.low ? low : integer.low;
  integer.high = high < integer.high ? high : integer.high;
  wide exact = (wide)1 << format_precision(format);
  PUSH(machine->arena, term->integers, integer);
  struct node node = { OP_INTEGER,
                       format,
                       integer.low >= -exact && integer.high <= exact ? NODE_EXACT : 0,
                       .a = (uint32_t)term->integers.count - 1,
                       .b = poly_dependence(machine, poly),
                       .location = machine->location };
  return value_node(VALUE_FLOAT, term_share(term, node));
}

static struct value float_to_integer(struct machine *machine, const struct state *state,
                                     struct value value, const struct ir_type *to)
{
  node_id node = state_float(machine, state, value);
  const struct nf_real *constant = term_constant_value(machine->term, node);
  double toward_zero = !constant            ? NAN
                       : constant->negative ? nf_real_up(*constant)
                                            : nf_real_down(*constant);
  wide low, high;
  integer_limits(to, &low, &high);
  if (fabs(toward_zero) < 0x1p52 && (wide)toward_zero >= low && (wide)toward_zero <= high)
    return value_integer((int64_t)toward_zero);
  value = integer_fresh(machine, to, value_dependence(machine, value_node(VALUE_FLOAT, node)));
  struct symbol *symbol = &machine->symbols.list.items[value.poly->terms[0].symbols[0]];
  symbol->kind = SYMBOL_TRUNCATE;
  symbol->source = node;
  return value;
}

struct value value_convert(struct machine *machine, const struct state *state, struct value value,
                           const struct ir_type *from, const struct ir_type *to)
{
  if (from->kind == IR_FLOAT && to->kind == IR_FLOAT)
    return float_operation(machine, state, OP_CONVERT, to->format, &value, 1);
  if (from->kind == IR_FLOAT && to->kind == IR_INTEGER)
    return float_to_integer(machine, state, value, to);
  if (from->kind == IR_INTEGER && to->kind == IR_FLOAT)
    return integer_to_float(machine, state, value, from, to->format);
  if (from->kind == IR_INTEGER && to->kind == IR_INTEGER)
    return integer_convert(machine, state, value, from, to);
  if (from->size == to->size && !type_is_real(from) && !type_is_real(to))
    return value_reinterpret(machine, state, value, from, to);
  if (value.kind == VALUE_INTEGER && !value.integer && to->kind == IR_POINTER)
    return value;
  if (from->kind == IR_POINTER && to->kind == IR_INTEGER)
    return integer_of_poly(machine, integer_poly(machine, value, to), to);
  return value_unknown(machine, to,
                       value.kind == VALUE_UNKNOWN ? value.reason
                                                   : reason_new(machine, REASON_UNSUPPORTED,
                                                                "this conversion is not modelled"));
}
