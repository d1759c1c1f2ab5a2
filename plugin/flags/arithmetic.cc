#include "plugin/flags/arithmetic.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/flags/inlining.h"
#include "plugin/handlers/declarations.h"
#include "plugin/symbols/contracts.h"
#include "plugin/symbols/definitions.h"
#include "target.h"
#include "flags.h"
#include "internal-fn.h"
#include "opts.h"
#include "toplev.h"

namespace
{

enum : flag_set {
  OFAST = 1 << 0,
  FAST_MATH = 1 << 1,
  UNSAFE_MATH = 1 << 2,
  ASSOCIATIVE_MATH = 1 << 3,
  RECIPROCAL_MATH = 1 << 4,
  FINITE_MATH = 1 << 5,
  NO_SIGNED_ZEROS = 1 << 6,
  NO_ROUNDING_MATH = 1 << 7,
  CONTRACTION = 1 << 8,
  ALWAYS_UNSAFE = OFAST | FAST_MATH | UNSAFE_MATH | ASSOCIATIVE_MATH | RECIPROCAL_MATH
};

/* Of the first flag in the set; null if it is empty. */
const char *name_of(flag_set flags)
{
  static const char *const names[] = { "-Ofast",
                                       "-ffast-math",
                                       "-funsafe-math-optimizations",
                                       "-fassociative-math",
                                       "-freciprocal-math",
                                       "-ffinite-math-only",
                                       "-fno-signed-zeros",
                                       "-fno-rounding-math" };
  return flags ? names[ctz_hwi(flags)] : nullptr;
}

bool some_caller_fuses;
/* By DECL_UID, the flags that a body was parsed with, where a later declaration gave it others. */
hash_map<int_hash<unsigned, 0, UINT_MAX>, flag_set> parsed_with;

flag_set unsafe_flag_in(cl_optimization *flags)
{
  if (flags->x_flag_unsafe_math_optimizations) {
    if (!fast_math_flags_struct_set_p(flags))
      return UNSAFE_MATH;
    return flags->x_optimize_fast ? OFAST : FAST_MATH;
  }
  if (flags->x_flag_associative_math)
    return ASSOCIATIVE_MATH;
  return flags->x_flag_reciprocal_math ? RECIPROCAL_MATH : flag_set();
}

/* [flags-flush] The driver links in the code that turns flushing on if one of three options is
   given, and is not undone by its own negation or, for -Ofast, by another level. */
bool starts_with_flushing()
{
  bool ofast = false, fast_math = false, unsafe_math = false;
  for (unsigned i = 0; i < save_decoded_options_count; i++) {
    const cl_decoded_option &option = save_decoded_options[i];
    if (option.opt_index == OPT_ffast_math)
      fast_math = option.value;
    else if (option.opt_index == OPT_funsafe_math_optimizations)
      unsafe_math = option.value;
    else if (option.opt_index < N_OPTS && cl_options[option.opt_index].opt_text[1] == 'O')
      ofast = option.opt_index == OPT_Ofast;
  }
  return ofast || fast_math || unsafe_math;
}

/* These take effect when the program starts, so they reach every function. */
const char *x87_precision_flag()
{
  for (unsigned i = 0; i < save_decoded_options_count; i++) {
    const char *text = save_decoded_options[i].orig_option_with_args_text;
    if (text && (!strcmp(text, "-mpc32") || !strcmp(text, "-mpc64")))
      return text;
  }
  return nullptr;
}

/* Vector clones include one for AVX-512, and an accelerator may fuse too. */
bool has_clones_for_other_targets(tree function)
{
  for (const char *name :
       { "target_clones", "simd", "omp declare simd", "omp declare target", "oacc function" })
    if (has_attribute(function, name))
      return true;
  return false;
}

/* Of the current function's target. */
bool target_has_fma()
{
  return direct_internal_fn_supported_p(IFN_FMA, double_type_node, OPTIMIZE_FOR_BOTH) ||
         direct_internal_fn_supported_p(IFN_FMA, float_type_node, OPTIMIZE_FOR_BOTH) ||
         has_clones_for_other_targets(current_function_decl);
}

/* The vectorizer's patterns for alternating signs and complex products fuse whatever
   -ffp-contract says, and `omp simd` runs it whatever the other options say. */
bool contracts(tree function)
{
  return opt_for_fn(function, flag_fp_contract_mode) == FP_CONTRACT_FAST ||
         opt_for_fn(function, flag_tree_loop_vectorize) ||
         opt_for_fn(function, flag_tree_slp_vectorize) ||
         (opt_for_fn(function, optimize) && (flag_openmp || flag_openmp_simd || flag_openacc));
}

/* An unsafe flag stands alone, as it leaves nothing for the others to spoil. */
flag_set flags_of(tree function)
{
  flag_set flags = unsafe_flag_in(opts_for_fn(function));
  if (!flags) {
    flags |= opt_for_fn(function, flag_finite_math_only) ? FINITE_MATH : flag_set();
    flags |= opt_for_fn(function, flag_signed_zeros) ? flag_set() : NO_SIGNED_ZEROS;
    flags |= opt_for_fn(function, flag_rounding_math) ? flag_set() : NO_ROUNDING_MATH;
  }
  return contracts(function) ? flags | CONTRACTION : flags;
}

/* Inlining takes no notice of -ffp-contract. Short of `flatten`, which under LTO may be in any
   file, a function with an `optimize` attribute goes only into callers with the same options. They
   may have another target and, if those options are the file's, no attribute to keep them apart. */
bool may_fuse_in_caller(tree function)
{
  if (has_attribute(function, "always_inline"))
    return true;
  if (!opt_for_fn(function, optimize) || has_attribute(function, "noinline"))
    return false;
  return !has_attribute(function, "optimize") || contracts(function) || flag_lto ||
         opts_for_fn(function) == TREE_OPTIMIZATION(optimization_default_node) ||
         (foreign_flags_of(function).imposed & CONTRACTION);
}

bool has_excess_precision()
{
  flt_eval_method method = targetm.c.excess_precision(EXCESS_PRECISION_TYPE_IMPLICIT);
  return method == FLT_EVAL_METHOD_UNPREDICTABLE ||
         method == FLT_EVAL_METHOD_PROMOTE_TO_LONG_DOUBLE ||
         method == FLT_EVAL_METHOD_PROMOTE_TO_DOUBLE;
}

/* On 32-bit x86 libgcc uses the x87, whatever this file does. */
bool libgcc_has_excess_precision()
{
#ifdef TARGET_80387
  return !TARGET_64BIT;
#else
  return false;
#endif
}

/* A constructor's clones, like other aliases, share one body. */
bool has_claims_as_alias(tree function)
{
  for (tree other : definitions())
    if (other != function && aliased(other) == function &&
        nf_contract_claims(contract_of_function(other)))
      return true;
  return false;
}

/* Any other function is only analysed as part of a caller, whose unsafe flag then covers it. */
bool is_checked_alone(tree function)
{
  return nf_contract_claims(contract_of_function(function)) || has_claims_as_alias(function) ||
         (file_has_pointer_clauses() && has_address_taken(function));
}

const char *unsafe_flag_of(tree function, const arithmetic_uses &uses, bool on_x87)
{
  flag_set harmful = ALWAYS_UNSAFE;
  harmful |= uses.non_finite ? FINITE_MATH : flag_set();
  harmful |= uses.sign_of_zero ? NO_SIGNED_ZEROS : flag_set();
  if (const char *flag = name_of(flags_of(function) & harmful))
    return flag;
  const flag_set *earlier = parsed_with.get(DECL_UID(DECL_ORIGIN(function)));
  if (const char *flag = earlier ? name_of(*earlier & harmful) : nullptr)
    return format("%s, which only a declaration ahead of the body can undo,", flag);
  harmful |= opt_for_fn(function, flag_rounding_math) ? NO_ROUNDING_MATH : flag_set();
  foreign_flags foreign = foreign_flags_of(function);
  if (const char *flag = name_of(foreign.adopted & harmful))
    return format("%s, taken over from an inlined callee,", flag);
  if ((foreign.imposed & ALWAYS_UNSAFE) && !is_checked_alone(function))
    harmful &= ~ALWAYS_UNSAFE;
  if (const char *flag = name_of(foreign.imposed & harmful))
    return format("%s, in a caller that this may be inlined into,", flag);
  return on_x87 ? x87_precision_flag() : nullptr;
}

/* The file that defines such a function cannot know what becomes of it. */
void report_flattened_declarations()
{
  for (tree entry = recorded_declarations(); entry; entry = TREE_CHAIN(entry)) {
    tree function = TREE_VALUE(entry);
    if (TREE_CODE(function) != FUNCTION_DECL || has_body(aliased(function)) ||
        !nf_contract_claims(contract_of_function(function)))
      continue;
    if (const char *flag = name_of(foreign_flags_of(function).imposed & ALWAYS_UNSAFE))
      post(MESSAGE_FAILURE, DECL_SOURCE_LOCATION(function),
           format("'%s' was not checked under %s, with which 'flatten' may inline it at link time "
                  "[numfuzz-unchecked]",
                  plain_name(function), flag));
  }
}

} // namespace

/* The front end has already folded the body under the flags that it had then. */
void note_redeclaration(tree earlier, tree later)
{
  if (DECL_INITIAL(earlier) && DECL_FUNCTION_SPECIFIC_OPTIMIZATION(later))
    parsed_with.get_or_insert(DECL_UID(earlier)) |= flags_of(earlier);
}

void survey_callers()
{
  survey_inlining(flags_of);
  if (flag_lto)
    report_flattened_declarations();
  hash_set<tree> targets;
  for (tree function : definitions()) {
    /* Such a function has no code of its own, and the intrinsics' headers are full of them. */
    if (!DECL_STRUCT_FUNCTION(function) ||
        (has_attribute(function, "always_inline") && DECL_EXTERNAL(function)))
      continue;
    tree target = DECL_FUNCTION_SPECIFIC_TARGET(function);
    if (some_caller_fuses || !contracts(function) ||
        (targets.add(target ? target : void_node) && !has_clones_for_other_targets(function)))
      continue;
    push_cfun(DECL_STRUCT_FUNCTION(function));
    some_caller_fuses = target_has_fma();
    pop_cfun();
  }
}

ir_arithmetic arithmetic_of(tree function, const arithmetic_uses &uses)
{
  ir_arithmetic result = {};
  result.excess_precision =
      has_excess_precision() || (uses.complex_product && libgcc_has_excess_precision());
  result.unsafe_flag = unsafe_flag_of(function, uses, result.excess_precision || uses.extended);
  result.may_fuse = (target_has_fma() && (contracts(function) || uses.complex_product)) ||
                    (may_fuse_in_caller(function) && (some_caller_fuses || flag_lto));
  result.rounding_math = opt_for_fn(function, flag_rounding_math);
  result.flushes_subnormals = starts_with_flushing();
  return result;
}
