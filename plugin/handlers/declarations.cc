/* No plugin event shows a declaration before it is merged, or the parameters of a function
   pointer. Two target hooks that both front ends call do, so they are wrapped. */
#include "plugin/handlers/declarations.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/trees.h"
#include "plugin/handlers/clause.h"
#include "target.h"

extern const char *pch_file FRONT_END_SYMBOL;

const char prototype_attribute[] = "numfuzz prototype";

namespace
{

/* Flags are kept as identifiers, because those are restored with a precompiled header. */
const char clause_marker[] = "numfuzz has clauses";
const char pointer_marker[] = "numfuzz has pointer clauses";
/* Its chain is `recorded`, for the same reason. */
const char record_marker[] = "numfuzz has declarations";

tree recorded;
const ggc_root_tab roots[] = { { &recorded, 1, sizeof(tree), gt_ggc_mx_tree_node, nullptr },
                               LAST_GGC_ROOT_TAB };

/* Parameters whose declarator may still be open: in C all, in C++ the annotated ones. Neither
   list survives a garbage collection, for GCC frees the functions that they point to by hand. */
auto_vec<tree> open_parameters;
auto_vec<tree> closed_parameters; /* Annotated, and to be found a function by then. */
auto_vec<location_t> stray_parameters;

void (*insert_target_attributes)(tree, tree *);
tree (*merge_target_attributes)(tree, tree);
void (*before_function_merge)(tree, tree);

bool is_stored(tree attribute)
{
  tree name = get_attribute_name(attribute);
  return is_attribute_p(clause_attribute, name) || is_attribute_p(prototype_attribute, name);
}

bool is_ours(tree attribute) { return is_stored(attribute) || is_unhandled(attribute); }
bool is_clause(tree attribute)
{
  return is_attribute_p(clause_attribute, get_attribute_name(attribute));
}

bool any_of(tree attributes, bool (*test)(tree))
{
  for (; attributes && attributes != error_mark_node; attributes = TREE_CHAIN(attributes))
    if (test(attributes))
      return true;
  return false;
}

/* A copy of the entries for which `test` gives `wanted`. */
tree filtered(tree attributes, bool (*test)(tree), bool wanted)
{
  tree result = NULL_TREE;
  for (; attributes; attributes = TREE_CHAIN(attributes))
    if (test(attributes) == wanted) {
      tree copy = copy_node(attributes);
      TREE_CHAIN(copy) = result;
      result = copy;
    }
  return nreverse(result);
}

/* Removes those entries from a declaration, and returns them. */
tree take(tree declaration, bool (*test)(tree))
{
  tree attributes = DECL_ATTRIBUTES(declaration);
  if (!any_of(attributes, test))
    return NULL_TREE;
  DECL_ATTRIBUTES(declaration) = filtered(attributes, test, false);
  return filtered(attributes, test, true);
}

void store(tree declaration, const prototype &source)
{
  tree pair = make_tree_vec(2);
  TREE_VEC_ELT(pair, 0) = source.attributes;
  TREE_VEC_ELT(pair, 1) = source.parameters;
  DECL_ATTRIBUTES(declaration) =
      with_attribute(DECL_ATTRIBUTES(declaration), prototype_attribute, pair);
}

tree written_parameters(tree function)
{
  tree parameter = DECL_ARGUMENTS(function);
  while (parameter && is_cxx() && DECL_ARTIFICIAL(parameter))
    parameter = DECL_CHAIN(parameter);
  return parameter;
}

bool parameters_have(tree function, bool (*test)(tree))
{
  for (tree parameter = DECL_ARGUMENTS(function); parameter; parameter = DECL_CHAIN(parameter))
    if (any_of(DECL_ATTRIBUTES(parameter), test))
      return true;
  return false;
}

/* Redeclarations */

/* A merge keeps only one spelling of the type, so what a typedef says moves to the declaration. */
void inherit_from_type(tree declaration)
{
  auto_vec<prototype> inherited;
  prototypes_of_type(TREE_TYPE(declaration), inherited);
  for (const prototype &source : inherited)
    store(declaration, source);
}

/* A result has no declaration that could keep its typedef's contract. */
void compare_results(tree earlier, tree later)
{
  auto_vec<prototype> a, b;
  prototypes_of_type(TREE_TYPE(TREE_TYPE(earlier)), a);
  prototypes_of_type(TREE_TYPE(TREE_TYPE(later)), b);
  bool same = a.length() == b.length();
  for (unsigned i = 0; same && i < a.length(); i++)
    same = a[i].attributes == b[i].attributes && a[i].parameters == b[i].parameters;
  if (same)
    return;
  post(MESSAGE_ERROR, DECL_SOURCE_LOCATION(later),
       "the contract of the returned function pointer disagrees with another declaration; use the "
       "same typedef in both");
  post(MESSAGE_DETAIL, DECL_SOURCE_LOCATION(earlier), "the other declaration is here");
}

/* Moves a function's clauses into a stored prototype, which outlives the merge. */
void seal(tree function)
{
  inherit_from_type(function);
  if (!any_of(DECL_ATTRIBUTES(function), is_clause) && !parameters_have(function, is_stored))
    return;
  /* In C the parameters were stored when they were parsed, and may not be attached yet. */
  if (!DECL_ARGUMENTS(function) || (!is_cxx() && prototype_p(TREE_TYPE(function)))) {
    auto_vec<prototype> own;
    prototypes_in(DECL_ATTRIBUTES(function), own);
    if (!own.is_empty() && own.last().parameters)
      store(function, { take(function, is_clause), own.last().parameters });
    return;
  }
  tree parameters = NULL_TREE;
  for (tree parameter = written_parameters(function); parameter; parameter = DECL_CHAIN(parameter))
    parameters = tree_cons(DECL_NAME(parameter), take(parameter, is_stored), parameters);
  store(function, { take(function, is_clause), nreverse(parameters) });
}

/* The attributes of a template's parameters that wait for its arguments go to both. */
void share_unhandled(tree earlier, tree later)
{
  tree a = DECL_ARGUMENTS(earlier), b = DECL_ARGUMENTS(later);
  for (; a && b; a = DECL_CHAIN(a), b = DECL_CHAIN(b))
    if (tree both = chainon(take(a, is_unhandled), take(b, is_unhandled))) {
      DECL_ATTRIBUTES(a) = chainon(copy_list(both), DECL_ATTRIBUTES(a));
      DECL_ATTRIBUTES(b) = chainon(both, DECL_ATTRIBUTES(b));
    }
}

tree on_merge(tree earlier, tree later)
{
  if (TREE_CODE(earlier) == FUNCTION_DECL && TREE_CODE(later) == FUNCTION_DECL) {
    before_function_merge(earlier, later);
    seal(earlier);
    seal(later);
    share_unhandled(earlier, later);
    compare_results(earlier, later);
  } else if (VAR_P(earlier) && VAR_P(later) && TREE_TYPE(earlier) != TREE_TYPE(later)) {
    inherit_from_type(earlier);
    inherit_from_type(later);
  }
  tree merged = merge_target_attributes(earlier, later);
  /* GCC instantiates only the dependent attributes that lead the list. */
  if (is_cxx() && any_of(merged, is_unhandled))
    return chainon(filtered(merged, is_dependent_attribute, true),
                   filtered(merged, is_dependent_attribute, false));
  return merged;
}

/* The parameters of function pointers */

bool is_last_open(tree parameter)
{
  return !open_parameters.is_empty() && open_parameters.last() == parameter;
}

void close_parameters(unsigned from)
{
  for (unsigned i = from; i < open_parameters.length(); i++)
    if (any_of(DECL_ATTRIBUTES(open_parameters[i]), is_stored))
      closed_parameters.safe_push(open_parameters[i]);
  open_parameters.truncate(from);
}

void find_strays()
{
  close_parameters(0);
  for (tree parameter : closed_parameters)
    if (!DECL_CONTEXT(parameter))
      stray_parameters.safe_push(DECL_SOURCE_LOCATION(parameter));
  closed_parameters.truncate(0);
}

int order_after(tree owner, tree parameter)
{
  return linemap_compare_locations(line_table, DECL_SOURCE_LOCATION(owner),
                                   DECL_SOURCE_LOCATION(parameter));
}

/* The first open parameter that is written after the name of `owner`. Where GCC keeps no columns,
   it is the first of the last `count`. */
unsigned first_parameter_of(tree owner, unsigned count)
{
  unsigned end = open_parameters.length(), first = end;
  while (first && order_after(owner, open_parameters[first - 1]) > 0)
    first--;
  while (first && end - first < count && !order_after(owner, open_parameters[first - 1]) &&
         open_parameters[first - 1] != owner)
    first--;
  return first;
}

bool ends_list_of(tree chain, const vec<tree> &types)
{
  unsigned count = list_length(chain);
  if (count > types.length())
    return false;
  for (unsigned i = types.length() - count; chain; chain = DECL_CHAIN(chain), i++)
    if (TREE_CODE(TREE_TYPE(chain)) != TREE_CODE(types[i]))
      return false;
  return true;
}

/* Moves the clauses of a chain of parameters into a prototype's list of `count`. */
tree take_parameters(tree chain, unsigned count)
{
  tree list = NULL_TREE;
  for (unsigned i = list_length(chain); i < count; i++)
    list = tree_cons(NULL_TREE, NULL_TREE, list);
  for (; chain; chain = DECL_CHAIN(chain))
    list = tree_cons(DECL_NAME(chain), take(chain, is_stored), list);
  return nreverse(list);
}

void claim_parameters(tree owner, bool has_clauses)
{
  tree function_type = pointed_function_type(TREE_TYPE(owner));
  if (!function_type)
    return;
  auto_vec<tree, 16> types;
  argument_types(function_type, types);
  unsigned first = first_parameter_of(owner, types.length());
  if (first == open_parameters.length())
    return;
  tree chain = open_parameters[first];
  for (tree parameter = chain; parameter; parameter = DECL_CHAIN(parameter))
    has_clauses |= any_of(DECL_ATTRIBUTES(parameter), is_stored);
  has_clauses = has_clauses && ends_list_of(chain, types);
  if (has_clauses)
    store(owner, { NULL_TREE, take_parameters(chain, types.length()) });
  close_parameters(first);
  if (has_clauses)
    note_clause(owner);
}

/* C starts a function off with the attributes of the typedef that it returns. */
void disinherit(tree function)
{
  static unsigned newest;
  if (DECL_UID(function) > newest) {
    newest = DECL_UID(function);
    take(function, is_stored);
  }
}

/* Comes before the handlers of `attributes`. C++ gives a function its parameters by itself. */
void on_attributes(tree node, tree *attributes)
{
  insert_target_attributes(node, attributes);
  bool is_function = TREE_CODE(node) == FUNCTION_DECL;
  if (is_function && !is_cxx())
    disinherit(node);
  if (DECL_P(node) && !(is_function && is_cxx()) && !open_parameters.is_empty())
    claim_parameters(node, any_of(*attributes, is_unhandled));
  if (is_function)
    close_parameters(0);
  else if (TREE_CODE(node) == PARM_DECL && !is_cxx() && !is_last_open(node))
    open_parameters.safe_push(node);
}

/* Events */

void record(tree declaration)
{
  if (parsing_template() || (recorded && TREE_VALUE(recorded) == declaration))
    return;
  recorded = tree_cons(NULL_TREE, declaration, recorded);
  if (is_precompiling_header())
    TREE_CHAIN(get_identifier(record_marker)) = recorded;
}

void on_declaration(void *data, void *)
{
  tree declaration = static_cast<tree>(data);
  if (!DECL_P(declaration) || TREE_CODE(declaration) == PARM_DECL)
    return;
  if (is_cxx() && TREE_CODE(declaration) == FIELD_DECL)
    claim_parameters(declaration, false);
  if (is_annotated(declaration))
    record(declaration);
}

/* In a template, GCC gives no handler an attribute that follows the parameters in [[ ]]. */
void check_function_type(tree function)
{
  if (!FUNC_OR_METHOD_TYPE_P(TREE_TYPE(function)))
    return;
  for (tree entry = TYPE_ATTRIBUTES(TREE_TYPE(function)); entry; entry = TREE_CHAIN(entry))
    if (is_unhandled(entry))
      post(MESSAGE_ERROR, DECL_SOURCE_LOCATION(function),
           format("'%s' %s", IDENTIFIER_POINTER(get_attribute_name(entry)), not_for_types));
}

void on_definition(void *data, void *)
{
  tree function = static_cast<tree>(data);
  if (!function || TREE_CODE(function) != FUNCTION_DECL)
    return;
  check_function_type(function);
  if (flag_syntax_only || is_annotated(function))
    record(function);
}

void on_collection(void *, void *) { find_strays(); }

} // namespace

void watch_declarations(const char *plugin_name, void (*before_merge)(tree earlier, tree later))
{
  before_function_merge = before_merge;
  insert_target_attributes = targetm.insert_attributes;
  merge_target_attributes = targetm.merge_decl_attributes;
  targetm.insert_attributes = on_attributes;
  targetm.merge_decl_attributes = on_merge;
  register_callback(plugin_name, PLUGIN_REGISTER_GGC_ROOTS, nullptr,
                    const_cast<ggc_root_tab *>(roots));
  register_callback(plugin_name, PLUGIN_GGC_START, on_collection, nullptr);
  register_callback(plugin_name, PLUGIN_FINISH_DECL, on_declaration, nullptr);
  register_callback(plugin_name, PLUGIN_FINISH_PARSE_FUNCTION, on_definition, nullptr);
}

void note_clause(tree declaration)
{
  get_identifier(clause_marker);
  if (TREE_CODE(declaration) != FUNCTION_DECL && pointed_function_type(TREE_TYPE(declaration)))
    get_identifier(pointer_marker);
  /* Other declarations may yet be merged and freed, so they are recorded when finished. */
  if (TREE_CODE(declaration) == FIELD_DECL)
    record(declaration);
  if (TREE_CODE(declaration) == PARM_DECL && is_cxx() && !is_last_open(declaration))
    open_parameters.safe_push(declaration);
}

/* A module brings along no marker, only the names of the attributes in what is used of it. */
static bool may_have_imported_clauses()
{
  return flag_modules && is_cxx() &&
         (maybe_get_identifier(clause_attribute) || maybe_get_identifier(prototype_attribute));
}

bool file_has_clauses()
{
  return maybe_get_identifier(clause_marker) || may_have_imported_clauses();
}

bool file_has_pointer_clauses()
{
  return maybe_get_identifier(pointer_marker) || may_have_imported_clauses();
}

bool is_annotated(tree declaration)
{
  return any_of(DECL_ATTRIBUTES(declaration), is_ours) ||
         (TREE_CODE(declaration) == FUNCTION_DECL && parameters_have(declaration, is_ours));
}

static void add_stored(tree attributes, vec<prototype> &found)
{
  for (tree stored = attributes; (stored = lookup_attribute(prototype_attribute, stored));
       stored = TREE_CHAIN(stored)) {
    tree pair = TREE_VALUE(TREE_VALUE(stored));
    found.safe_push({ TREE_VEC_ELT(pair, 0), TREE_VEC_ELT(pair, 1) });
  }
}

void prototypes_of_function(tree function, vec<prototype> &found)
{
  if (typedef_variant_p(TREE_TYPE(function)))
    prototypes_of_type(TREE_TYPE(function), found);
  if (!is_annotated(function))
    return;
  add_stored(DECL_ATTRIBUTES(function), found);
  tree parameters = NULL_TREE;
  for (tree parameter = written_parameters(function); parameter; parameter = DECL_CHAIN(parameter))
    parameters = tree_cons(DECL_NAME(parameter), DECL_ATTRIBUTES(parameter), parameters);
  found.safe_push({ DECL_ATTRIBUTES(function), nreverse(parameters) });
}

void prototypes_in(tree attributes, vec<prototype> &found)
{
  add_stored(attributes, found);
  if (any_of(attributes, is_clause))
    found.safe_push({ attributes, found.is_empty() ? NULL_TREE : found.last().parameters });
}

void prototypes_of_type(tree type, vec<prototype> &found)
{
  if (TYPE_P(type) && typedef_variant_p(type)) {
    prototypes_of_type(DECL_ORIGINAL_TYPE(TYPE_NAME(type)), found);
    prototypes_in(DECL_ATTRIBUTES(TYPE_NAME(type)), found);
  } else if (POINTER_TYPE_P(type) || TREE_CODE(type) == ARRAY_TYPE) {
    prototypes_of_type(TREE_TYPE(type), found);
  }
}

tree recorded_declarations() { return recorded; }

bool is_precompiling_header() { return pch_file != nullptr; }

void restore_declarations()
{
  if (tree marker = maybe_get_identifier(record_marker))
    recorded = TREE_CHAIN(marker);
}

void report_stray_parameters()
{
  find_strays();
  for (location_t location : stray_parameters)
    post(MESSAGE_ERROR, location,
         "an attribute on this parameter of a function type would be lost; give the function "
         "pointer's type a typedef of its own");
}

static void remove_from(tree declaration)
{
  take(declaration, is_stored);
  if (TREE_CODE(declaration) == FUNCTION_DECL)
    for (tree parameter = DECL_ARGUMENTS(declaration); parameter; parameter = DECL_CHAIN(parameter))
      take(parameter, is_stored);
}

void remove_clauses()
{
  for (tree entry = recorded; entry; entry = TREE_CHAIN(entry))
    remove_from(TREE_VALUE(entry));
  recorded = NULL_TREE;
  symtab_node *node;
  FOR_EACH_SYMBOL (node) {
    remove_from(node->decl);
  }
}
