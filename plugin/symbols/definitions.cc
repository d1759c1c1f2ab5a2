#include "plugin/symbols/definitions.h"
#include "plugin/base/cxx.h"
#include "plugin/base/messages.h"
#include "plugin/handlers/declarations.h"
#include "target.h"

namespace
{

tree attribute_of(tree declaration, const char *name)
{
  return lookup_attribute(name, DECL_ATTRIBUTES(declaration));
}

int by_position(const void *left, const void *right)
{
  tree a = *static_cast<const tree *>(left), b = *static_cast<const tree *>(right);
  nf_location at_a = plain_location(location_of_definition(a));
  nf_location at_b = plain_location(location_of_definition(b));
  if (at_a != at_b)
    return at_a < at_b ? -1 : 1;
  return (DECL_UID(a) > DECL_UID(b)) - (DECL_UID(a) < DECL_UID(b));
}

/* For a declaration with no body, the definition that it names by another route. */
hash_map<tree, tree> defined_as;

const char *alias_name(tree declaration)
{
  tree attribute = attribute_of(declaration, "alias");
  return attribute ? TREE_STRING_POINTER(TREE_VALUE(TREE_VALUE(attribute))) : nullptr;
}

/* Null where the name is yet to be made up, since asking for it could change what is emitted. */
const char *evident_symbol(tree function)
{
  if (DECL_ASSEMBLER_NAME_SET_P(function))
    return targetm.strip_name_encoding(IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME_RAW(function)));
  bool is_nested = !TREE_PUBLIC(function) && decl_function_context(function);
  return has_c_linkage(function) && !is_nested ? plain_name(function) : nullptr;
}

/* GCC does not merge declarations that meet only in the object file: those with an `asm` label,
   a weakref, extern "C" ones in two namespaces, and in C++ those at block scope. Their contracts
   are checked against the definition, as an alias's is. */
void add_other_declarations(vec<tree> &found)
{
  hash_map<nofree_string_hash, tree> by_symbol;
  hash_set<tree> is_found;
  for (tree function : found) {
    is_found.add(function);
    bool is_only_inline = DECL_EXTERNAL(function) && !DECL_COMDAT(function) && has_body(function);
    const char *symbol = evident_symbol(function);
    if (symbol && !is_only_inline && !DECL_FUNCTION_VERSIONED(function))
      by_symbol.put(symbol, function);
  }
  for (tree entry = recorded_declarations(); entry; entry = TREE_CHAIN(entry)) {
    tree function = TREE_VALUE(entry);
    if (TREE_CODE(function) != FUNCTION_DECL || DECL_SAVED_TREE(function) ||
        DECL_FUNCTION_VERSIONED(function) || is_found.contains(function))
      continue;
    tree definition = declared_outside_block(function);
    if (!is_found.contains(definition)) {
      const char *symbol =
          alias_name(definition) ? alias_name(definition) : evident_symbol(definition);
      tree *known = symbol ? by_symbol.get(symbol) : nullptr;
      definition = known ? *known : NULL_TREE;
    }
    if (definition && !defined_as.put(function, definition))
      found.safe_push(function);
  }
}

/* Under -fsyntax-only C++ enters nothing in the call graph, and it never enters a consteval
   function, so those come from the parser's events. */
void collect(vec<tree> &found)
{
  hash_set<tree> seen;
  cgraph_node *node;
  FOR_EACH_FUNCTION(node)
  {
    bool is_defined = node->alias ? !node->cpp_implicit_alias && !node->weakref : node->definition;
    if (is_defined && !node->thunk && !seen.add(node->decl))
      found.safe_push(node->decl);
  }
  for (tree entry = recorded_declarations(); entry; entry = TREE_CHAIN(entry)) {
    tree function = TREE_VALUE(entry);
    if (TREE_CODE(function) == FUNCTION_DECL && DECL_SAVED_TREE(function) &&
        !is_cloned_for_output(function) && !seen.add(function))
      found.safe_push(function);
  }
  add_other_declarations(found);
  found.qsort(by_position);
}

/* With `asm` labels, several declarations may name one variable. One of them stands for all. */
tree namesake(tree variable)
{
  static hash_map<nofree_string_hash, tree> first;
  bool known;
  tree &chosen = first.get_or_insert(
      targetm.strip_name_encoding(IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME(variable))), &known);
  if (!known)
    chosen = variable;
  return chosen == variable ? NULL_TREE : chosen;
}

tree alias_target(tree declaration)
{
  if (tree *definition = defined_as.get(declaration))
    return *definition;
  symtab_node *node = symtab_node::get(declaration);
  if (node && node->alias && node->cpp_implicit_alias)
    return node->analyzed ? node->get_alias_target()->decl : node->alias_target;
  const char *name = alias_name(declaration);
  if (!name || attribute_of(declaration, "ifunc"))
    return VAR_P(declaration) &&
                   (TREE_PUBLIC(declaration) || DECL_ASSEMBLER_NAME_SET_P(declaration))
               ? namesake(declaration)
               : NULL_TREE;
  node = symtab_node::get_for_asmname(get_identifier(name));
  return node && TREE_CODE(node->decl) == TREE_CODE(declaration) ? node->decl : NULL_TREE;
}

} // namespace

const vec<tree> &definitions()
{
  static auto_vec<tree> all;
  static bool collected;
  if (!collected)
    collect(all);
  collected = true;
  return all;
}

tree aliased(tree declaration)
{
  /* A cycle is an error that GCC has yet to report. */
  const int longest_chain = 16;
  for (int i = 0; i < longest_chain; i++)
    if (tree target = alias_target(declaration))
      declaration = target;
    else
      break;
  return declaration;
}

location_t location_of_definition(tree declaration)
{
  function *body =
      TREE_CODE(declaration) == FUNCTION_DECL ? DECL_STRUCT_FUNCTION(declaration) : nullptr;
  if (body && body->function_start_locus && DECL_IN_SYSTEM_HEADER(declaration) &&
      !in_system_header_at(body->function_start_locus))
    return body->function_start_locus;
  return DECL_SOURCE_LOCATION(declaration);
}

bool has_body(tree function)
{
  cgraph_node *node = cgraph_node::get(function);
  if (node && (node->alias || node->thunk || node->dispatcher_function))
    return false;
  return DECL_STRUCT_FUNCTION(function) &&
         (DECL_SAVED_TREE(function) || gimple_has_body_p(function));
}

/* Interposing on a shared library's function is not expected; docs/flags.md says so. */
bool is_replaceable(tree function)
{
  return (DECL_WEAK(function) && !DECL_COMDAT(function) && !DECL_ONE_ONLY(function)) ||
         attribute_of(function, "weak") || attribute_of(function, "omp declare variant base");
}
