/* Only the front end's macros are used here, and no function of it. */
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "cp/cp-tree.h"

// NOLINTBEGIN(readability-redundant-declaration)
extern saved_scope *scope_chain FRONT_END_SYMBOL;
extern tree cp_global_trees[CPTI_MAX] FRONT_END_SYMBOL;
// NOLINTEND(readability-redundant-declaration)

bool is_cxx() { return &scope_chain != nullptr; }

bool parsing_template() { return is_cxx() && scope_chain && processing_template_decl; }

static tree template_info(tree function)
{
  return DECL_LANG_SPECIFIC(function) && !DECL_THUNK_P(function) ? DECL_TEMPLATE_INFO(function)
                                                                 : NULL_TREE;
}

tree template_pattern(tree function)
{
  if (!is_cxx() || !template_info(function) || DECL_TEMPLATE_SPECIALIZATION(function))
    return NULL_TREE;
  tree from = TI_TEMPLATE(template_info(function));
  if (TREE_CODE(from) != TEMPLATE_DECL)
    return NULL_TREE;
  /* A member template of a class template is instantiated in two steps. */
  while (DECL_TEMPLATE_INFO(from) && !DECL_TEMPLATE_SPECIALIZATION(from) &&
         TREE_CODE(DECL_TI_TEMPLATE(from)) == TEMPLATE_DECL)
    from = DECL_TI_TEMPLATE(from);
  return DECL_TEMPLATE_RESULT(from);
}

tree redeclared_friend(tree function)
{
  if (!template_pattern(function) || DECL_CLASS_SCOPE_P(function))
    return NULL_TREE;
  tree own = DECL_TEMPLATE_RESULT(TI_TEMPLATE(template_info(function)));
  return own == template_pattern(function) ? NULL_TREE : own;
}

bool is_cloned_for_output(tree function)
{
  return is_cxx() && DECL_NAME(function) && DECL_MAYBE_IN_CHARGE_CDTOR_P(function);
}

tree cloned_from(tree function)
{
  return is_cxx() && DECL_CLONED_FUNCTION_P(function) ? DECL_CLONED_FUNCTION(function) : NULL_TREE;
}

bool has_c_linkage(tree function)
{
  return !is_cxx() || (DECL_LANG_SPECIFIC(function) && DECL_LANGUAGE(function) == lang_c);
}

bool is_in_template_block(tree function)
{
  return parsing_template() && current_function_decl && !DECL_CLASS_SCOPE_P(function) &&
         !template_info(function);
}

tree declared_outside_block(tree function)
{
  if (!is_cxx() || !DECL_LANG_SPECIFIC(function) || !DECL_LOCAL_DECL_P(function))
    return function;
  tree outer = DECL_LOCAL_DECL_ALIAS(function);
  return outer && TREE_CODE(outer) == FUNCTION_DECL ? outer : function;
}

bool is_pure_virtual(tree function)
{
  return is_cxx() && DECL_LANG_SPECIFIC(function) && DECL_PURE_VIRTUAL_P(function);
}

bool is_mutable(tree field) { return is_cxx() && DECL_MUTABLE_P(field); }

static bool derives_from(tree binfo, tree base)
{
  for (unsigned i = 0; i < BINFO_N_BASE_BINFOS(binfo); i++)
    if (BINFO_TYPE(BINFO_BASE_BINFO(binfo, i)) == base ||
        derives_from(BINFO_BASE_BINFO(binfo, i), base))
      return true;
  return false;
}

tree derived_argument(tree record)
{
  if (!is_cxx() || !CLASS_TYPE_P(record) || !CLASSTYPE_TEMPLATE_INFO(record))
    return NULL_TREE;
  tree arguments = TI_ARGS(CLASSTYPE_TEMPLATE_INFO(record));
  if (TMPL_ARGS_HAVE_MULTIPLE_LEVELS(arguments))
    arguments = TMPL_ARGS_LEVEL(arguments, TMPL_ARGS_DEPTH(arguments));
  for (int i = 0; i < TREE_VEC_LENGTH(arguments); i++) {
    tree argument = TREE_VEC_ELT(arguments, i);
    if (argument && TREE_CODE(argument) == RECORD_TYPE && TYPE_BINFO(argument) &&
        derives_from(TYPE_BINFO(argument), record))
      return argument;
  }
  return NULL_TREE;
}

const char *plain_name(tree declaration)
{
  tree name = DECL_NAME(declaration);
  if (!name)
    return "(unnamed)";
  if (!is_cxx() || TREE_CODE(declaration) != FUNCTION_DECL)
    return IDENTIFIER_POINTER(name);
  if (IDENTIFIER_CDTOR_P(name) && TYPE_NAME(DECL_CONTEXT(declaration)))
    return format("%s%s", IDENTIFIER_DTOR_P(name) ? "~" : "",
                  plain_name(TYPE_NAME(DECL_CONTEXT(declaration))));
  if (!IDENTIFIER_CONV_OP_P(name))
    return IDENTIFIER_POINTER(name);
  tree target = TYPE_NAME(TREE_TYPE(TREE_TYPE(declaration)));
  return target && DECL_P(target) ? format("operator %s", plain_name(target)) : "operator";
}

bool is_dependent_attribute(tree attribute) { return is_cxx() && ATTR_IS_DEPENDENT(attribute); }

tree callee_operand(tree code)
{
  if (TREE_CODE(code) == CALL_EXPR)
    return CALL_EXPR_FN(code);
  return is_cxx() && TREE_CODE(code) == AGGR_INIT_EXPR ? AGGR_INIT_EXPR_FN(code) : NULL_TREE;
}

void implied_constructors(tree code, vec<tree> &found)
{
  if (!is_cxx() || TREE_CODE(code) != VEC_INIT_EXPR)
    return;
  tree element = TYPE_MAIN_VARIANT(strip_array_types(TREE_TYPE(code)));
  if (!CLASS_TYPE_P(element))
    return;
  for (tree member = TYPE_FIELDS(element); member; member = DECL_CHAIN(member))
    if (TREE_CODE(member) == FUNCTION_DECL && DECL_CXX_CONSTRUCTOR_P(member))
      found.safe_push(member);
}
