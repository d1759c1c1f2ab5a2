#include "plugin/symbols/library.h"
#include "plugin/base/memory.h"
#include "plugin/base/trees.h"
#include "plugin/symbols/definitions.h"
#include "target.h"

namespace
{

const char *without_prefix(const char *name, const char *prefix)
{
  return strncmp(name, prefix, strlen(prefix)) ? name : name + strlen(prefix);
}

/* glibc's headers redirect to "__exp_finite", "__memcpy_chk" and "__printf_chk". Only the first
   kind takes the same arguments as the plain function. */
const char *without_finite(const char *name)
{
  const char *end = strstr(name, "_finite");
  if (!end || end[strlen("_finite")] || name[0] != '_' || name[1] != '_' || end < name + 2)
    return name;
  return format("%.*s", static_cast<int>(end - name - 2), name + 2);
}

bool same_machine_types(tree a, tree b)
{
  auto_vec<tree> left, right;
  argument_types(a, left);
  argument_types(b, right);
  left.safe_push(TREE_TYPE(a));
  right.safe_push(TREE_TYPE(b));
  if (left.length() != right.length())
    return false;
  for (unsigned i = 0; i < left.length(); i++)
    if (TYPE_MODE(left[i]) != TYPE_MODE(right[i]))
      return false;
  return true;
}

const char *linker_name(tree function)
{
  const char *name = targetm.strip_name_encoding(IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME(function)));
  return without_finite(without_prefix(name, "__builtin_"));
}

/* The library's headers wrap some functions in inline definitions, to check their arguments. */
bool is_defined_by_program(tree function)
{
  return aliased(function) != function || lookup_attribute("ifunc", DECL_ATTRIBUTES(function)) ||
         (has_body(function) && !(DECL_EXTERNAL(function) && DECL_IN_SYSTEM_HEADER(function)));
}

/* The vector variants of libm are less accurate than the scalar ones. */
bool has_vector_variant(tree function)
{
  return lookup_attribute("omp declare simd", DECL_ATTRIBUTES(function));
}

/* __builtin_exp becomes a call of the program's own exp, if it has one. */
bool is_shadowed(const char *name)
{
  tree identifier = maybe_get_identifier(name);
  symtab_node *node = identifier ? symtab_node::get_for_asmname(identifier) : nullptr;
  for (; node; node = node->next_sharing_asm_name)
    if (TREE_CODE(node->decl) == FUNCTION_DECL && is_defined_by_program(node->decl))
      return true;
  return false;
}

/* GCC merges the sine and cosine of one angle into a call of sincos. */
bool merges_into_shadowed(const char *name)
{
  const size_t stem = strlen("sin");
  return (!strncmp(name, "sin", stem) || !strncmp(name, "cos", stem)) &&
         is_shadowed(format("sincos%s", name + stem));
}

} // namespace

tree builtin_named(const char *name)
{
  static hash_map<nofree_string_hash, tree> builtins;
  if (builtins.is_empty())
    for (int code = BUILT_IN_NONE + 1; code < END_BUILTINS; code++)
      if (tree builtin = builtin_decl_explicit(static_cast<built_in_function>(code)))
        builtins.put(without_prefix(IDENTIFIER_POINTER(DECL_NAME(builtin)), "__builtin_"), builtin);
  tree *found = builtins.get(name);
  return found ? *found : NULL_TREE;
}

const char *library_name_of(tree function)
{
  if (!TREE_PUBLIC(function) || is_defined_by_program(function) || has_vector_variant(function) ||
      is_replaceable(function) || fndecl_built_in_p(function, BUILT_IN_MD))
    return nullptr;
  if (DECL_IS_REPLACEABLE_OPERATOR(function))
    return DECL_IS_OPERATOR_NEW_P(function) ? "operator new" : "operator delete";
  if (fndecl_built_in_p(function, BUILT_IN_NORMAL) &&
      ALLOCA_FUNCTION_CODE_P(DECL_FUNCTION_CODE(function)))
    return "alloca";
  const char *name = linker_name(function);
  if (tree builtin = builtin_named(name)) {
    bool matches =
        builtin == function || same_machine_types(TREE_TYPE(builtin), TREE_TYPE(function));
    bool is_taken = (!has_body(function) && is_shadowed(name)) || merges_into_shadowed(name);
    return matches && !is_taken ? name : nullptr;
  }
  bool is_mangled = name[0] == '_' && name[1] == 'Z';
  return DECL_IN_SYSTEM_HEADER(function) && !is_mangled && !has_body(function) ? name : nullptr;
}
