#include "plugin/tasks.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/options.h"
#include "plugin/base/trees.h"
#include "plugin/constant_evaluation.h"
#include "plugin/flags/inlining.h"
#include "plugin/handlers/declarations.h"
#include "plugin/symbols/contracts.h"
#include "plugin/symbols/definitions.h"

namespace
{

bool has_preconditions(const nf_contract *contract)
{
  if (!contract)
    return false;
  for (size_t i = 0; i < contract->parameter_count; i++)
    if (contract->parameters[i].positive || contract->parameters[i].range.declared)
      return true;
  return contract->requirement_count != 0;
}

/* What may be handed to a pointer under contract: a function, or another pointer to one. */
bool is_handed_over(tree node)
{
  static const bool matters = file_has_pointer_clauses();
  return matters && (EXPR_P(node) || DECL_P(node)) && TREE_TYPE(node) &&
         POINTER_TYPE_P(TREE_TYPE(node)) && pointed_function_type(TREE_TYPE(node));
}

tree find_use(tree *node, int *descend, void *seen);

tree find_use_in(tree *node, void *seen)
{
  return walk_tree(node, find_use, seen, static_cast<hash_set<tree> *>(seen));
}

tree find_use(tree *node, int *descend, void *seen)
{
  *descend = !TYPE_P(*node);
  if (TREE_CODE(*node) == FUNCTION_DECL)
    return has_preconditions(contract_of_function(*node)) ? *node : NULL_TREE;
  if (is_handed_over(*node))
    return *node;
  /* To call a function is not to hand it over. */
  if (TREE_CODE(*node) == CALL_EXPR && CALL_EXPR_FN(*node) &&
      TREE_CODE(CALL_EXPR_FN(*node)) == ADDR_EXPR) {
    static_cast<hash_set<tree> *>(seen)->add(CALL_EXPR_FN(*node));
    return find_use_in(&TREE_OPERAND(CALL_EXPR_FN(*node), 0), seen);
  }
  /* Not every front end's walk enters the initializer of a local variable. */
  if (TREE_CODE(*node) == DECL_EXPR && VAR_P(DECL_EXPR_DECL(*node)))
    return find_use_in(&DECL_INITIAL(DECL_EXPR_DECL(*node)), seen);
  return NULL_TREE;
}

/* An estimate from above, which spares most functions the lowering. */
bool may_use_contracts(tree *code)
{
  hash_set<tree> seen;
  return find_use_in(code, &seen);
}

/* The compiled body has lost the first branch of `if consteval`. */
bool may_use_contracts_when_constant(tree function)
{
  tree body = constant_body_of(function);
  return body && may_use_contracts(&body);
}

bool is_from_system(tree function)
{
  return in_system_header_at(plain_location(location_of_definition(function)));
}

bool is_worth_inferring(tree function)
{
  return !is_from_system(function) && has_body(function) &&
         (!DECL_ARTIFICIAL(function) || DECL_LAMBDA_FUNCTION_P(function));
}

void build_contracts()
{
  auto_vec<tree> declarations;
  for (tree entry = recorded_declarations(); entry; entry = TREE_CHAIN(entry))
    declarations.safe_push(TREE_VALUE(entry));
  declarations.reverse();
  for (tree declaration : declarations)
    if (TREE_CODE(declaration) == FUNCTION_DECL)
      contract_of_function(declaration);
    else
      contract_of_pointer(declaration);
}

bool has_claims(tree function) { return nf_contract_claims(contract_of_function(function)); }

bool other_version_has_claims(tree function)
{
  cgraph_node *node = DECL_FUNCTION_VERSIONED(function) ? cgraph_node::get(function) : nullptr;
  cgraph_function_version_info *version = node ? node->function_version() : nullptr;
  while (version && version->prev)
    version = version->prev;
  for (; version; version = version->next)
    if (has_claims(version->this_node->decl))
      return true;
  return false;
}

void post_uncovered(tree function, const char *why)
{
  post(MESSAGE_FAILURE, location_of_definition(function),
       format("'%s' was not checked: %s [numfuzz-unchecked]", plain_name(function), why));
}

/* Where a contract seems to speak of code that it is not on. */
void report_uncovered_code()
{
  for (tree entry = recorded_declarations(); entry; entry = TREE_CHAIN(entry)) {
    tree function = TREE_VALUE(entry);
    if (TREE_CODE(function) == FUNCTION_DECL && is_pure_virtual(function) &&
        !DECL_INITIAL(function) && has_claims(function) && !contract_of_function(function)->trusted)
      post_uncovered(function, "it is pure virtual, and overriders do not inherit its contract");
  }
  for (tree function : definitions())
    if (has_body(function) && !has_claims(function) && other_version_has_claims(function))
      post_uncovered(function, "the contract is only on its version for another target");
}

void find_tables(vec<task> &tasks)
{
  auto_vec<task> tables;
  varpool_node *node;
  FOR_EACH_VARIABLE(node)
  {
    tree variable = node->decl;
    if (DECL_INITIAL(variable) && DECL_INITIAL(variable) != error_mark_node &&
        !DECL_VIRTUAL_P(variable) && may_use_contracts(&DECL_INITIAL(variable)))
      tables.safe_push({ variable, false, false, true, nullptr });
  }
  tables.reverse();
  tasks.safe_splice(tables);
}

} // namespace

void find_tasks(vec<task> &tasks)
{
  bool has_clauses = file_has_clauses();
  if (has_clauses) {
    build_contracts();
    report_uncovered_code();
  } else if (!options.analysis.infer) {
    return;
  }
  for (tree function : definitions()) {
    task next = { function, false, false, false, nullptr };
    next.has_claims = has_clauses && has_claims(function);
    next.is_analysed = next.has_claims || (options.analysis.infer && is_worth_inferring(function));
    if (has_clauses && has_body(function) && (next.has_claims || !is_from_system(function)))
      next.uses_contracts = next.is_analysed || flattens_other_files(function) ||
                            may_use_contracts(&DECL_SAVED_TREE(function)) ||
                            may_use_contracts_when_constant(function);
    if (next.is_analysed || next.uses_contracts)
      tasks.safe_push(next);
  }
  if (file_has_pointer_clauses())
    find_tables(tasks);
}
