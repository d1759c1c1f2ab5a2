/* The functions of libm that lowering knows. */
#include "analysis/lower/calls/calls.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

static bool has_stem(const char *name, const char *const *stems)
{
  for (; *stems; stems++)
    if (library_name_matches(name, *stems))
      return true;
  return false;
}

static bool takes_floats(const struct invocation *call, size_t count)
{
  bool matches = call->count == count && call->result->kind == IR_FLOAT;
  for (size_t i = 0; matches && i < count; i++)
    matches = call->types[i]->kind == IR_FLOAT && call->types[i]->format == call->result->format;
  return matches;
}

/* [inline-rounding] An unknown value if GCC may expand or fold the function for a mode that the run
   is not in; else zero. */
static node_id assumes_nearest(struct machine *machine, const char *name)
{
  if (machine->term->rounding == NF_NEAREST || machine->term->arithmetic.rounding_math)
    return 0;
  return term_opaque(machine->term,
                     *reason_new(machine, REASON_UNSAFE_MATH,
                                 "GCC's own code for '%s' is right only under round-to-nearest; "
                                 "compile with -frounding-math",
                                 name));
}

static struct value apply(struct machine *machine, const struct state *state,
                          enum library_function function, enum nf_format format,
                          const struct value *arguments)
{
  struct term *term = machine->term;
  node_id a = state_float(machine, state, arguments[0]);
  node_id b = library_arity(function) > 1 ? state_float(machine, state, arguments[1]) : 0;
  node_id result = unsafe_arithmetic(machine);
  const struct nf_real *sign = function == LIB_COPYSIGN ? term_constant_value(term, b) : NULL;
  if (!result && library_row(function)->needs_nearest)
    result = assumes_nearest(machine, library_name(function));
  if (!result && sign && !term_is_zero(term, b)) { /* A zero's sign is not followed. */
    bool negative = sign->negative;
    result = term_arithmetic(term, OP_ABS, format, a, 0, 0, machine->location);
    result = negative ? term_arithmetic(term, OP_NEGATE, format, result, 0, 0, machine->location)
                      : result;
  }
  bool sees_zeros = term->merges_zeros && library_row(function)->sees_zero_sign;
  if (!result) /* [sign-of-zero] */
    result = (sees_zeros ? term_append : term_share)(
        term, (struct node){ OP_LIBRARY, format, 0, function, a, b, 0, machine->location });
  return value_node(VALUE_FLOAT, result);
}

/* [exact-scaling] The number times a power of two of which nothing else is known. */
static struct value scaled(struct machine *machine, const struct state *state, struct value number,
                           enum nf_format format, node_id dependence)
{
  struct term *term = machine->term;
  struct input input = { .parameter = -1,
                         .high = INFINITY,
                         .positive = true,
                         .loop = machine->loop,
                         .base = "a power of two" };
  node_id power =
      term_any(term, term_input(term, input, NF_QUAD, machine->location), 0, 0, machine->location);
  struct node product = { OP_MULTIPLY,
                          format,
                          NODE_EXACT,
                          .a = state_float(machine, state, number),
                          .b = float_provided(machine, power, dependence),
                          .location = machine->location };
  node_id unsafe = unsafe_arithmetic(machine);
  return value_node(VALUE_FLOAT, unsafe ? unsafe : term_append(term, product));
}

static struct value scaled_by(struct machine *machine, const struct state *state,
                              struct value number, enum nf_format format, struct value exponent)
{
  struct nf_real power = nf_real_make(false, 0, 1, (int16_t)exponent.integer);
  if (exponent.kind != VALUE_INTEGER || exponent.integer != power.exponent ||
      !nf_real_fits(power, format))
    return scaled(machine, state, number, format, value_dependence(machine, exponent));
  struct value operands[2] = { number, value_node(VALUE_FLOAT,
                                                  term_constant(machine->term, power, format)) };
  return float_operation(machine, state, OP_MULTIPLY, format, operands, 2);
}

/* Those that are spelled in other operations. */
static bool call_derived(struct machine *machine, struct state *state,
                         const struct invocation *call, struct value *result)
{
  static const struct ir_type exponent_type = { IR_INTEGER, 4, .bits = 32 };
  const char *name = call->function->library_name;
  const struct value *arguments = call->arguments;
  enum nf_format format = call->result->format;
  if (call->count != 2 || call->result->kind != IR_FLOAT || call->types[0]->kind != IR_FLOAT ||
      call->types[0]->format != format)
    return false;
  bool has_output = call->types[1]->kind == IR_POINTER;
  if ((library_name_matches(name, "ldexp") || library_name_matches(name, "scalbn")) &&
      call->types[1]->kind == IR_INTEGER) {
    *result = scaled_by(machine, state, arguments[0], format, arguments[1]);
  } else if (library_name_matches(name, "frexp") && has_output) {
    node_id dependence = value_dependence(machine, arguments[0]);
    memory_store(machine, state, arguments[1], &exponent_type,
                 integer_fresh(machine, &exponent_type, dependence));
    *result = scaled(machine, state, arguments[0], format, dependence);
  } else if (library_name_matches(name, "modf") && has_output) {
    memory_store(machine, state, arguments[1], call->result,
                 apply(machine, state, LIB_TRUNC, format, arguments));
    struct value one =
        value_node(VALUE_FLOAT, term_constant(machine->term, nf_real_from_double(1), format));
    *result = apply(machine, state, LIB_FMOD, format, (struct value[]){ arguments[0], one });
  } else if (library_name_matches(name, "fdim") && takes_floats(call, 2)) {
    struct value operands[2] = { float_operation(machine, state, OP_SUBTRACT, format, arguments, 2),
                                 value_from_bits(machine, 0, call->result) };
    *result = float_operation(machine, state, OP_MAX, format, operands, 2);
  } else {
    return false;
  }
  return true;
}

static bool call_math(struct machine *machine, struct state *state, const struct invocation *call,
                      struct value *result)
{
  static const struct {
    const char *name;
    enum op op;
    unsigned arity;
  } operations[] = { { "sqrt", OP_SQRT, 1 },
                     { "fabs", OP_ABS, 1 },
                     { "fma", OP_FMA, 3 },
                     { "fmin", OP_MIN, 2 },
                     { "fmax", OP_MAX, 2 } };
  const char *name = call->function->library_name;
  for (size_t i = 0; i < sizeof operations / sizeof *operations; i++)
    if (library_name_matches(name, operations[i].name) && takes_floats(call, operations[i].arity)) {
      *result = float_operation(machine, state, operations[i].op, call->result->format,
                                call->arguments, operations[i].arity);
      return true;
    }
  enum library_function function;
  if (library_find(name, &function) && takes_floats(call, library_arity(function))) {
    *result = apply(machine, state, function, call->result->format, call->arguments);
    return true;
  }
  if (library_name_matches(name, "sincos") && call->count == 3 &&
      call->types[0]->kind == IR_FLOAT) {
    for (unsigned i = 0; i < 2; i++)
      memory_store(
          machine, state, call->arguments[1 + i], call->types[0],
          apply(machine, state, i ? LIB_COS : LIB_SIN, call->types[0]->format, call->arguments));
    return true;
  }
  return call_derived(machine, state, call, result);
}

/* Those that give an integer which their arguments determine. */
static bool call_observer(struct machine *machine, const struct invocation *call,
                          struct value *result)
{
  static const char *const roundings[] = { "lrint", "llrint", "lround", "llround", NULL };
  static const char *const others[] = { "ilogb", "signbit", "__signbit", "__fpclassify", NULL };
  const char *name = call->function->library_name;
  bool rounds = has_stem(name, roundings);
  if (call->count != 1 || call->result->kind != IR_INTEGER || !(rounds || has_stem(name, others)))
    return false;
  node_id unknown = rounds ? assumes_nearest(machine, name) : 0;
  *result = integer_fresh(machine, call->result,
                          unknown ? unknown : value_dependence(machine, call->arguments[0]));
  return true;
}

/* Those with no model here that still write nothing but errno. lgamma is not one: it sets signgam.
 */
static bool call_unmodelled(struct machine *machine, struct state *state,
                            const struct invocation *call, struct value *result)
{
  static const char *const stems[] = {
    "acosh",     "asinh",      "atanh",    "erfc",         "exp10",        "pow10",
    "tgamma",    "j0",         "j1",       "jn",           "y0",           "y1",
    "yn",        "logb",       "scalb",    "scalbln",      "significand",  "drem",
    "nextafter", "nexttoward", "nextup",   "nextdown",     "powi",         "fmaxmag",
    "fminmag",   "fmaximum",   "fminimum", "fmaximum_num", "fminimum_num", NULL
  };
  const char *name = call->function->library_name;
  if (call->result->kind != IR_FLOAT || !has_stem(name, stems))
    return false;
  *result =
      call_unknown(machine, state, call,
                   reason_new(machine, REASON_UNKNOWN_CALL,
                              "the accuracy of '%s' is not known; declare a contract for it", name),
                   false);
  return true;
}

bool call_libm(struct machine *machine, struct state *state, const struct invocation *call,
               struct value *result)
{
  return call_math(machine, state, call, result) || call_observer(machine, call, result) ||
         call_unmodelled(machine, state, call, result);
}
