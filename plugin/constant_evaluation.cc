#include "plugin/constant_evaluation.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "cp/cp-tree.h"
#include "langhooks.h"
#include "tree-inline.h"

// NOLINTBEGIN(readability-redundant-declaration)
extern constexpr_fundef *retrieve_constexpr_fundef(tree) FRONT_END_SYMBOL;
extern void cp_fold_function(tree) FRONT_END_SYMBOL;
extern void cp_genericize(tree) FRONT_END_SYMBOL;
// NOLINTEND(readability-redundant-declaration)

namespace
{

/* The body that the front end keeps for its evaluator, from before any branch was dropped. */
const constexpr_fundef *kept_definition(tree function)
{
  if (!is_cxx() || !DECL_LANG_SPECIFIC(function) || DECL_THUNK_P(function))
    return nullptr;
  const constexpr_fundef *kept = retrieve_constexpr_fundef(function);
  if (!kept && cloned_from(function))
    kept = retrieve_constexpr_fundef(cloned_from(function));
  /* An instance of a constexpr template need not be fit for a constant expression. */
  return kept && kept->body && kept->body != error_mark_node && kept->result != error_mark_node
             ? kept
             : nullptr;
}

bool is_if_consteval(tree code ATTRIBUTE_UNUSED)
{
#ifdef IF_STMT_CONSTEVAL_P
  return TREE_CODE(code) == IF_STMT && IF_STMT_CONSTEVAL_P(code);
#else
  return false;
#endif
}

bool is_builtin_test(tree code)
{
  tree callee = TREE_CODE(code) == CALL_EXPR ? get_callee_fndecl(code) : NULL_TREE;
  return callee && fndecl_built_in_p(callee, CP_BUILT_IN_IS_CONSTANT_EVALUATED, BUILT_IN_FRONTEND);
}

tree find_test(tree *node, int *descend, void *)
{
  *descend = !TYPE_P(*node);
  return is_if_consteval(*node) || is_builtin_test(*node) ? *node : NULL_TREE;
}

/* GCC refuses to lower a call of a consteval function, so the callees lose that mark meanwhile. */
tree settle_tests(tree *node, int *descend, void *unmarked)
{
  tree code = *node;
  *descend = !TYPE_P(code);
  if (is_builtin_test(code)) {
    *node = boolean_true_node;
  } else if (is_if_consteval(code)) {
    *node = build4(IF_STMT, TREE_TYPE(code), boolean_true_node, THEN_CLAUSE(code),
                   ELSE_CLAUSE(code), IF_SCOPE(code));
    TREE_SIDE_EFFECTS(*node) = true;
  } else if (TREE_CODE(code) == FUNCTION_DECL && is_consteval(code)) {
    LANG_DECL_FN_CHECK(code)->immediate_fn_p = false;
    static_cast<vec<tree> *>(unmarked)->safe_push(code);
  }
  return NULL_TREE;
}

/* An ordinary function of the same type and flags, with no body yet. */
tree blank_copy(tree function)
{
  tree copy = copy_node(function);
  lang_hooks.dup_lang_specific_decl(copy);
  LANG_DECL_FN_CHECK(copy)->immediate_fn_p = false;
  DECL_NAME(copy) = get_identifier(plain_name(function));
  SET_DECL_ASSEMBLER_NAME(copy, clone_function_name_numbered("numfuzz", "constant"));
  DECL_STRUCT_FUNCTION(copy) = nullptr;
  DECL_EXTERNAL(copy) = TREE_PUBLIC(copy) = DECL_COMDAT(copy) = DECL_WEAK(copy) = false;
  DECL_INITIAL(copy) = make_node(BLOCK);
  BLOCK_SUPERCONTEXT(DECL_INITIAL(copy)) = copy;
  return copy;
}

/* The evaluator still needs what is kept, and GCC copies a body only out of a function. */
void copy_body(const constexpr_fundef &kept, tree copy)
{
  constexpr_fundef lent = kept;
  auto exchange = [&lent] {
    std::swap(DECL_SAVED_TREE(lent.decl), lent.body);
    std::swap(DECL_ARGUMENTS(lent.decl), lent.parms);
    std::swap(DECL_RESULT(lent.decl), lent.result);
  };
  exchange();
  DECL_SAVED_TREE(copy) = copy_fn(lent.decl, DECL_ARGUMENTS(copy), DECL_RESULT(copy));
  exchange();
}

} // namespace

bool is_constexpr(tree function) { return kept_definition(function); }

bool is_consteval(tree function) { return is_cxx() && DECL_IMMEDIATE_FUNCTION_P(function); }

tree constant_body_of(tree function)
{
  const constexpr_fundef *kept = kept_definition(function);
  return kept ? kept->body : NULL_TREE;
}

bool tests_for_constant_evaluation(tree function)
{
  tree body = constant_body_of(function);
  return walk_tree_without_duplicates(&body, find_test, nullptr);
}

tree constant_version_of(tree function)
{
  const constexpr_fundef *kept = kept_definition(function);
  if (!kept)
    return NULL_TREE;
  tree copy = blank_copy(function);
  current_function_decl = copy;
  copy_body(*kept, copy);
  /* A destructor as written has one more parameter than its clones, for virtual bases. */
  if (int count = list_length(DECL_ARGUMENTS(function)))
    DECL_CHAIN(chain_index(count - 1, DECL_ARGUMENTS(copy))) = NULL_TREE;
  current_function_decl = NULL_TREE;

  push_struct_function(copy);
  cfun->language = allocate<language_function>();
  auto_vec<tree> unmarked;
  walk_tree(&DECL_SAVED_TREE(copy), settle_tests, &unmarked, nullptr);
  cp_fold_function(copy);
  cp_genericize(copy);
  for (tree callee : unmarked)
    LANG_DECL_FN_CHECK(callee)->immediate_fn_p = true;
  pop_cfun();
  return copy;
}
