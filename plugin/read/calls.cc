#include "plugin/read/calls.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/read/copies.h"
#include "plugin/read/x86.h"
#include "plugin/symbols/library.h"
#include "plugin/symbols/names.h"
#include "plugin/symbols/symbols.h"
#include "plugin/symbols/types.h"
#include "internal-fn.h"

extern "C" {
#include "analysis/term/library.h"
}

namespace
{

const char changes_environment[] = "a change of the floating-point environment";

void read_arguments(operands &out, gcall *call, vec<ir_ref> &arguments)
{
  for (unsigned i = 0; i < gimple_call_num_args(call); i++)
    arguments.safe_push(out.argument(gimple_call_arg(call, i)));
}

void read_opaque(operands &out, gcall *call, const char *what)
{
  auto_vec<ir_ref> arguments;
  read_arguments(out, call, arguments);
  if (tree chain = gimple_call_chain(call))
    arguments.safe_push(out.value(chain));
  if (!(gimple_call_flags(call) & (ECF_CONST | ECF_PURE)))
    out.unknown(nullptr, what, arguments, true);
  if (tree result = gimple_call_lhs(call))
    out.spoil(result, what, arguments);
}

/* Built-in functions, by what they come to */

enum treatment {
  ORDINARY,
  IGNORED,
  IDENTITY,
  SCRAMBLED,
  ENVIRONMENT,
  PARALLEL,
  VARIADIC,
  SIGN_OF_ZERO, /* Ordinary, but it matters to -fno-signed-zeros. */
  PART_OR_CONJUGATE,
  MODULUS,
  SINE_AND_COSINE
};

bool is_libm_suffix(const char *rest)
{
  return !*rest || !strcmp(rest, "l") || !strcmp(rest, "q") ||
         (*rest == 'f' && (!rest[1] || ISDIGIT(rest[1])));
}

/* A pattern is a name, a prefix with '*' after it, or a stem with '?' for libm's suffixes. */
bool matches(const char *name, const char *pattern)
{
  size_t length = strcspn(pattern, "*?");
  if (strncmp(name, pattern, length) != 0)
    return false;
  const char *rest = name + length;
  if (pattern[length] == '?')
    return is_libm_suffix(rest);
  return pattern[length] == '*' || !*rest;
}

treatment treatment_of(const char *name)
{
  static const struct {
    treatment how;
    const char *patterns[12];
  } table[] = {
    { IGNORED,
      { "prefetch", "stack_restore", "__ubsan_*", "__asan_*", "__sanitizer_*",
        "__cyg_profile_func_*" } },
    { IDENTITY,
      { "expect", "expect_with_probability", "assume_aligned", "speculation_safe_value*" } },
    { SCRAMBLED,
      { "constant_p", "object_size", "dynamic_object_size", "clz*", "ctz*", "clrsb*", "ffs*",
        "parity*", "popcount*", "bswap*" } },
    { ENVIRONMENT, { "fesetround", "fesetenv", "feupdateenv", "fesetmode" } },
    { PARALLEL, { "GOMP_*", "GOACC_*", "_ITM_*" } },
    { VARIADIC, { "va_start", "va_end", "va_copy", "va_arg_pack*", "next_arg" } },
    { SIGN_OF_ZERO, { "signbit?", "__signbit?", "carg?" } },
    { PART_OR_CONJUGATE, { "creal?", "cimag?", "conj?" } },
    { MODULUS, { "cabs?" } },
    { SINE_AND_COSINE, { "sincos?", "cexpi?" } },
  };
  for (const auto &row : table)
    for (const char *pattern : row.patterns)
      if (pattern && matches(name, pattern))
        return row.how;
  for (const auto &row : library_rows)
    if (row.sees_zero_sign && !strncmp(name, row.name, strlen(row.name)) &&
        is_libm_suffix(name + strlen(row.name)))
      return SIGN_OF_ZERO;
  return ORDINARY;
}

void read_identity(operands &out, gcall *call)
{
  if (tree result = gimple_call_lhs(call))
    out.assign(result,
               out.convert(type_of(TREE_TYPE(result)), out.value(gimple_call_arg(call, 0))));
}

/* What the compiler knows of an argument does not depend on its value. */
void read_scrambled(operands &out, gcall *call, const char *name)
{
  tree result = gimple_call_lhs(call);
  if (!result)
    return;
  auto_vec<ir_ref> arguments;
  for (unsigned i = 0; i < gimple_call_num_args(call); i++)
    if (INTEGRAL_TYPE_P(TREE_TYPE(gimple_call_arg(call, i))))
      arguments.safe_push(out.value(gimple_call_arg(call, i)));
  lanes values;
  for (unsigned i = 0; i < lane_count(TREE_TYPE(result)); i++)
    values.add(out.scramble(lane_type(TREE_TYPE(result)), format("%s", name), arguments));
  out.write(result, values);
}

bool read_complex_function(operands &out, gcall *call, const char *name)
{
  tree result = gimple_call_lhs(call);
  if (gimple_call_num_args(call) != 1 ||
      TREE_CODE(TREE_TYPE(gimple_call_arg(call, 0))) != COMPLEX_TYPE)
    return false;
  if (!result)
    return true;
  lanes z = out.read(gimple_call_arg(call, 0));
  if (matches(name, "conj?"))
    out.write(result, { z[0], out.negate(z[1]) });
  else if (matches(name, "cabs?"))
    out.write(result, { call_libm(out, "hypot", { z[0], z[1] }) });
  else
    out.write(result, { z[matches(name, "cimag?")] });
  return true;
}

bool read_sine_and_cosine(operands &out, gcall *call)
{
  unsigned count = gimple_call_num_args(call);
  if ((count != 1 && count != 3) || !SCALAR_FLOAT_TYPE_P(TREE_TYPE(gimple_call_arg(call, 0))))
    return false;
  ir_ref angle = out.value(gimple_call_arg(call, 0));
  ir_ref sine = call_libm(out, "sin", { angle }), cosine = call_libm(out, "cos", { angle });
  if (count == 3) {
    out.store(out.type(angle), { out.value(gimple_call_arg(call, 1)), 0 }, sine);
    out.store(out.type(angle), { out.value(gimple_call_arg(call, 2)), 0 }, cosine);
  } else if (tree result = gimple_call_lhs(call)) {
    out.write(result, { cosine, sine });
  }
  return true;
}

/* Returns false if it is to stay a call. */
bool read_library_call(operands &out, gcall *call, const char *name, bool is_builtin)
{
  /* Its preconditions are checked only at a call. */
  bool has_contract = function_of(gimple_call_fndecl(call))->contract;
  if (!has_contract && read_memory_call(out, call, name))
    return true;
  if (!strcmp(name, "stack_save")) {
    if (tree result = gimple_call_lhs(call))
      out.assign(result, out.zero(out.address_type));
    return true;
  }
  treatment how = treatment_of(name);
  if (!is_builtin && (how == IGNORED || how == IDENTITY || how == SCRAMBLED))
    return false;
  switch (how) {
  case IGNORED: return !gimple_call_lhs(call);
  case IDENTITY: read_identity(out, call); return true;
  case SCRAMBLED: read_scrambled(out, call, name); return true;
  case ENVIRONMENT: out.escape(changes_environment); return true;
  case PARALLEL: out.escape("an OpenMP, OpenACC or transactional region"); return true;
  case VARIADIC: read_opaque(out, call, "a variable argument list"); return true;
  case SIGN_OF_ZERO: out.uses.sign_of_zero = true; return false;
  case PART_OR_CONJUGATE:
  case MODULUS: return !has_contract && read_complex_function(out, call, name);
  case SINE_AND_COSINE: return !has_contract && read_sine_and_cosine(out, call);
  case ORDINARY: break;
  }
  return false;
}

/* GCC marks these noreturn, yet the function that calls them does return. */
bool returns_for_caller(tree function)
{
  return fndecl_built_in_p(function, BUILT_IN_RETURN) ||
         fndecl_built_in_p(function, BUILT_IN_EH_RETURN);
}

void read_vector_conversion(operands &out, gcall *call)
{
  tree result = gimple_call_lhs(call);
  if (!result)
    return;
  lanes values = out.read(gimple_call_arg(call, 0));
  for (unsigned i = 0; i < values.count; i++)
    values.at[i] = out.convert(lane_type(TREE_TYPE(result)), values[i]);
  out.write(result, values);
}

void read_internal_call(operands &out, gcall *call)
{
  internal_fn code = gimple_call_internal_fn(call);
  const char *name = internal_fn_name(code);
  bool only_checks = matches(name, "UBSAN_*") || matches(name, "ASAN_*") || matches(name, "TSAN_*");
  if (is_deferred_init(code) || code == IFN_FALLTHROUGH || (only_checks && !gimple_call_lhs(call)))
    return;
  if (matches(name, "GOMP_SIM*"))
    return out.escape("an OpenMP simd loop with a reduction or private variables");
  if (matches(name, "GOMP_*") || matches(name, "GOACC_*") || code == IFN_UNIQUE)
    return out.escape("an OpenMP or OpenACC region");
  switch (code) {
  case IFN_BUILTIN_EXPECT:
  case IFN_ANNOTATE:
  case IFN_LAUNDER: return read_identity(out, call);
  case IFN_ADD_OVERFLOW:
  case IFN_SUB_OVERFLOW:
  case IFN_MUL_OVERFLOW: return read_scrambled(out, call, name);
  case IFN_VEC_CONVERT: return read_vector_conversion(out, call);
  case IFN_VA_ARG: return read_opaque(out, call, "a variable argument list");
  default: return read_opaque(out, call, format("GCC's internal function %s", name));
  }
}

void read_target_call(operands &out, gcall *call, const char *name)
{
  for (const char *part : { "ldmxcsr", "fldenv", "fxrstor", "xrstor", "set_fpcr", "set_fpscr" })
    if (strstr(name, part))
      return out.escape(changes_environment);
  if (!read_x86_builtin(out, call, name))
    read_opaque(out, call, format("the intrinsic '%s'", name));
}

/* Ordinary calls */

/* C promotes some arguments, and without a prototype, or through a cast, they may be anything. */
bool fit_arguments(operands &out, gcall *call, tree callee, vec<ir_ref> &arguments)
{
  signature expected(callee);
  unsigned count = expected.types.length();
  tree type = DECL_P(callee) ? TREE_TYPE(callee) : callee;
  if (arguments.length() < count ||
      (arguments.length() > count && prototype_p(type) && !stdarg_p(type)))
    return false;
  for (unsigned i = 0; i < count; i++) {
    const ir_type *given = type_of(TREE_TYPE(gimple_call_arg(call, i)));
    const ir_type *wanted =
        is_passed_in_place(expected.types[i]) ? out.address_type : type_of(expected.types[i]);
    bool is_promoted =
        given->kind == wanted->kind &&
        (given->kind == IR_INTEGER ? given->size >= wanted->size
                                   : given->kind == IR_FLOAT && expected.declarations[i] &&
                                         type_of(DECL_ARG_TYPE(expected.declarations[i])) == given);
    if (is_promoted)
      arguments[i] = out.convert(wanted, arguments[i]);
    else if (!same_representation(given, wanted))
      return false;
  }
  if (!same_representation(type_of(expected.result), type_of(TREE_TYPE(gimple_call_fntype(call)))))
    return false;
  if (returns_in_place(type)) {
    tree result = gimple_call_lhs(call);
    arguments.safe_insert(count, result ? out.address(out.place_of(result))
                                        : out.local(type_of(expected.result)));
  }
  return true;
}

/* Where the callee is not known, its type alone says which arguments must meet a contract. */
void hand_over_by_type(operands &out, gcall *call)
{
  auto_vec<tree, 8> types;
  argument_types(gimple_call_fntype(call), types);
  for (unsigned i = 0; i < types.length() && i < gimple_call_num_args(call); i++)
    if (type_of(types[i])->contract && POINTER_TYPE_P(TREE_TYPE(gimple_call_arg(call, i))))
      out.variable_holding(type_of(types[i]), out.value(gimple_call_arg(call, i)));
}

void read_ordinary_call(operands &out, gcall *call)
{
  tree function = gimple_call_fndecl(call), result = gimple_call_lhs(call);
  tree type = gimple_call_fntype(call);
  if (!function || gimple_call_chain(call))
    hand_over_by_type(out, call);
  if (gimple_call_chain(call))
    return read_opaque(out, call, "a call of a nested function");
  if (gimple_call_va_arg_pack_p(call))
    return read_opaque(out, call, "a variable argument list");
  if (TREE_CODE(gimple_call_fn(call)) == OBJ_TYPE_REF)
    return read_opaque(out, call, "a virtual call");
  auto_vec<ir_ref> arguments;
  read_arguments(out, call, arguments);
  if (!fit_arguments(out, call, function ? function : type, arguments))
    return read_opaque(out, call, "a call that does not match the function's type");
  ir_ref callee = out.value(gimple_call_fn(call));
  const ir_type *returned = function ? function_of(function)->result : type_of(TREE_TYPE(type));
  if (returns_in_place(type)) {
    out.call(callee, type_of(void_type_node), arguments);
  } else if (!is_scalar(returned)) {
    out.call(callee, returned, arguments,
             result ? out.address(out.place_of(result)) : out.local(returned));
  } else if (ir_ref value = out.call(callee, returned, arguments)) {
    if (result)
      out.assign(result, out.convert(type_of(TREE_TYPE(result)), value));
  }
}

} // namespace

ir_ref call_libm(operands &out, const char *stem, std::initializer_list<ir_ref> arguments)
{
  const ir_type *type = out.type(*arguments.begin());
  auto_vec<ir_ref, 3> list;
  for (ir_ref argument : arguments)
    list.safe_push(argument);
  static const char *const suffixes[NF_FORMAT_COUNT] = { "f16", "f", "", "l", "f128" };
  const char *suffix = type == type_of(long_double_type_node) ? "l" : suffixes[type->format];
  tree function = builtin_named(format("%s%s", stem, suffix));
  if (function && type_of(TREE_TYPE(TREE_TYPE(function))) == type)
    return out.call(out.constant(build_fold_addr_expr(function)), type, list);
  return out.unknown(type, "a library function in this format", list);
}

void read_call(operands &out, gcall *call)
{
  tree function = gimple_call_fndecl(call);
  const char *library_name = function ? function_of(function)->library_name : nullptr;
  if (gimple_call_internal_p(call))
    read_internal_call(out, call);
  else if (function && returns_for_caller(function))
    out.escape("a return through a built-in function");
  else if (function && fndecl_built_in_p(function, BUILT_IN_MD))
    read_target_call(out, call, plain_name(function));
  else if (!library_name ||
           !read_library_call(out, call, library_name, fndecl_built_in_p(function)))
    read_ordinary_call(out, call);
  if (gimple_call_noreturn_p(call))
    out.halt();
}

void read_assembly(operands &out, gasm *statement)
{
  const char *what = "inline assembly";
  if (gimple_asm_nlabels(statement))
    return out.escape("inline assembly that jumps");
  char *text = const_cast<char *>(format("%s", gimple_asm_string(statement)));
  for (char *at = text; *at; at++)
    *at = TOLOWER(*at);
  for (const char *word :
       { "ldmxcsr", "fldcw", "fldenv", "rstor", "finit", "fninit", "fpcr", "fpscr" })
    if (strstr(text, word))
      return out.escape(changes_environment);

  auto_vec<ir_ref> arguments;
  bool touches_memory = gimple_asm_clobbers_memory_p(statement);
  for (unsigned i = 0; i < gimple_asm_ninputs(statement); i++) {
    tree input = TREE_VALUE(gimple_asm_input_op(statement, i));
    arguments.safe_push(VOID_TYPE_P(TREE_TYPE(input)) ? out.address(out.place_of(input))
                                                      : out.argument(input));
    touches_memory |= POINTER_TYPE_P(TREE_TYPE(input));
  }
  if (touches_memory)
    out.unknown(nullptr, what, arguments, true);
  for (unsigned i = 0; i < gimple_asm_noutputs(statement); i++) {
    tree output = TREE_VALUE(gimple_asm_output_op(statement, i));
    if (VOID_TYPE_P(TREE_TYPE(output)))
      return out.escape("inline assembly that writes memory of no type");
    out.spoil(output, what, arguments);
  }
}
