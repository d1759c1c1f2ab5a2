#include "plugin/handlers/clause.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/trees.h"
#include "plugin/handlers/constant.h"
#include "plugin/handlers/declarations.h"
#include "plugin.h"

extern "C" {
#include "attributes/bound.h"
}

const char clause_attribute[] = "numfuzz clause";
const char not_for_types[] =
    "applies to a declaration, not to a type; put it in front of the declaration";

namespace
{

enum argument_form { NOTHING, GRADE, OPTIONAL_GRADE, QUANTITY, INTERVAL, COMPARISON };
enum { ON_FUNCTION = 1, ON_POINTER = 2, ON_PARAMETER = 4, ANYWHERE = 7 };

const struct {
  const char *name;
  argument_form form;
  int places;
} kinds[] = {
  { "numfuzz_grade", GRADE, ANYWHERE },
  { "numfuzz_termwise", GRADE, ANYWHERE },
  { "numfuzz_absolute", QUANTITY, ANYWHERE },
  { "numfuzz_sensitivity", QUANTITY, ON_PARAMETER },
  { "numfuzz_returns", INTERVAL, ON_FUNCTION | ON_POINTER },
  { "bean_linear", OPTIONAL_GRADE, ANYWHERE },
  { "bean_composable", NOTHING, ON_FUNCTION | ON_POINTER },
  { "numfuzz_positive", NOTHING, ANYWHERE },
  { "numfuzz_range", INTERVAL, ON_PARAMETER },
  { "numfuzz_requires", COMPARISON, ON_FUNCTION | ON_POINTER },
  { "numfuzz_input_grade", GRADE, ON_PARAMETER },
  { "bean_discrete", NOTHING, ON_PARAMETER },
  { "numfuzz_strict", NOTHING, ON_FUNCTION | ON_POINTER },
  { "numfuzz_trusted", NOTHING, ON_FUNCTION },
};
static_assert(ARRAY_SIZE(kinds) == CLAUSE_KINDS, "each kind of clause needs a row");

clause_kind kind_named(tree name)
{
  int kind = 0;
  while (kind < CLAUSE_KINDS && !is_attribute_p(kinds[kind].name, name))
    kind++;
  return static_cast<clause_kind>(kind);
}

/* Each check returns null, or the rest of a sentence that starts with the attribute's name. */

int place_of(tree node)
{
  if (TREE_CODE(node) == FUNCTION_DECL)
    return ON_FUNCTION;
  if (DECL_P(node) && pointed_function_type(TREE_TYPE(node)))
    return ON_POINTER;
  return TREE_CODE(node) == PARM_DECL ? ON_PARAMETER : 0;
}

const char *check_place(clause_kind kind, tree node)
{
  int allowed = kinds[kind].places, place = place_of(node);
  if (place == ON_FUNCTION && is_in_template_block(node))
    return "would be lost at block scope in a template; declare the function outside it";
  if (allowed & place)
    return nullptr;
  if (TYPE_P(node))
    return not_for_types;
  if (allowed == ON_PARAMETER && place == ON_POINTER)
    return "does not apply to a function pointer; put it on one of the pointer's own parameters";
  if (allowed == ON_PARAMETER)
    return "applies only to a parameter";
  if (allowed == ON_FUNCTION)
    return "applies only to a function";
  if (allowed == ANYWHERE)
    return "applies only to a function, a function pointer or a parameter";
  return "applies only to a function or a function pointer";
}

const char *quoted(const char *text)
{
  const int most = 60;
  return strlen(text) > most ? format("\"%.*s...\"", most, text) : format("\"%s\"", text);
}

const char *check_text(clause_kind kind, const char *text)
{
  arena scratch = {};
  bound_parser parser = { &scratch, nullptr, nullptr, nullptr };
  nf_requirement requirement;
  const char *error = nullptr;
  if (kinds[kind].form == COMPARISON) {
    if (!bound_parse_requirement(&parser, text, &requirement))
      error = format("has a malformed comparison %s: %s", quoted(text), parser.error);
  } else if (const nf_expression *bound = bound_parse(&parser, text)) {
    if (kind == CLAUSE_SENSITIVITY && nf_expression_mentions(bound, NF_UNIT))
      error = format("is a plain factor, so %s must not be in terms of u", quoted(text));
  } else {
    error = format("has a malformed bound %s: %s", quoted(text), parser.error);
  }
  arena_free(&scratch);
  return error;
}

const char *read_bare_bound(tree argument, clause *result)
{
  bare_number number;
  if (!read_number(argument, &number))
    return "needs a string or a constant number";
  if (number.value.kind != NF_FINITE)
    return "needs a finite bound";
  if (number.value.negative && !nf_real_is_zero(number.value))
    return format("has a negative bound, %s", number.shortest);
  const char *unit = "";
  if (kinds[result->kind].form != QUANTITY) {
    double value = nf_real_up(number.value);
    if (value >= 0.1 && nf_real_down(number.value) < 1)
      return format("is ambiguous with %s: write \"%su\" for that much of one rounding, or \"%s\" "
                    "for the bound itself",
                    number.shortest, number.shortest, number.shortest);
    unit = value >= 1 ? "u" : "";
  }
  result->text = format("%s%s", number.shortest, unit);
  result->exact = format("%s%s", number.exact, unit);
  return nullptr;
}

const char *read_text(tree argument, clause *result)
{
  tree string = string_constant_of(argument);
  if (!string)
    return kinds[result->kind].form == COMPARISON ? "needs a string, such as \"lda >= n\""
                                                  : read_bare_bound(argument, result);
  const char *text = TREE_STRING_POINTER(string);
  if (int_size_in_bytes(TREE_TYPE(TREE_TYPE(string))) != 1)
    return "needs an ordinary string, not a wide one";
  if (strlen(text) + 1 < static_cast<size_t>(TREE_STRING_LENGTH(string)))
    return "has a null character in its string";
  result->text = result->exact = text;
  return check_text(result->kind, text);
}

const char *read_interval(tree arguments, clause *result)
{
  bare_number low, high;
  if (!read_number(TREE_VALUE(arguments), &low) ||
      !read_number(TREE_VALUE(TREE_CHAIN(arguments)), &high))
    return "needs two constant numbers";
  if (low.value.kind == NF_NAN || high.value.kind == NF_NAN)
    return "has an end that is not a number";
  int order = nf_real_compare(low.value, high.value);
  if (order > 0)
    return format("is an empty range: %s is above %s", low.shortest, high.shortest);
  if (!order && low.value.kind == NF_INFINITE)
    return "is an empty range: it holds no finite number";
  result->low = low.value;
  result->high = high.value;
  return nullptr;
}

/* The stored form is one string: the clause's bytes, then its two texts. */
tree packed(const clause &source)
{
  clause head = source;
  head.text = head.exact = nullptr;
  size_t text_size = strlen(source.text) + 1, exact_size = strlen(source.exact) + 1;
  size_t size = sizeof head + text_size + exact_size;
  char *bytes = allocate<char>(size);
  memcpy(bytes, &head, sizeof head);
  memcpy(bytes + sizeof head, source.text, text_size);
  memcpy(bytes + sizeof head + text_size, source.exact, exact_size);
  return build_string(static_cast<int>(size), bytes);
}

bool has_error_argument(tree arguments)
{
  for (; arguments; arguments = TREE_CHAIN(arguments))
    if (arguments == error_mark_node || TREE_VALUE(arguments) == error_mark_node)
      return true;
  return false;
}

tree handle(tree *node, tree name, tree arguments, int flags, bool *no_add)
{
  *no_add = true;
  /* As in `double *NUMFUZZ_POSITIVE x`: GCC is to try again on the declaration. */
  if (TYPE_P(*node) &&
      (flags & (ATTR_FLAG_DECL_NEXT | ATTR_FLAG_FUNCTION_NEXT | ATTR_FLAG_ARRAY_NEXT)))
    return tree_cons(name, arguments, NULL_TREE);
  if (has_error_argument(arguments))
    return NULL_TREE;

  clause result = {};
  result.kind = kind_named(name);
  result.location = plain_location(DECL_P(*node) ? DECL_SOURCE_LOCATION(*node) : input_location);
  result.file = htab_hash_string(main_input_filename);
  result.text = result.exact = "";
  const char *error = check_place(result.kind, *node);
  if (!error && arguments)
    error = kinds[result.kind].form == INTERVAL ? read_interval(arguments, &result)
                                                : read_text(TREE_VALUE(arguments), &result);
  if (error) {
    post(MESSAGE_ERROR, result.location, format("'%s' %s", kinds[result.kind].name, error));
    show_messages();
    return NULL_TREE;
  }
  DECL_ATTRIBUTES(*node) = with_attribute(DECL_ATTRIBUTES(*node), clause_attribute, packed(result));
  note_clause(*node);
  return NULL_TREE;
}

} // namespace

void register_clause_attributes()
{
  static attribute_spec specs[CLAUSE_KINDS + 2];
  for (int kind = 0; kind < CLAUSE_KINDS; kind++) {
    argument_form form = kinds[kind].form;
    specs[kind].name = kinds[kind].name;
    specs[kind].max_length = form == NOTHING ? 0 : form == INTERVAL ? 2 : 1;
    specs[kind].min_length = form == OPTIONAL_GRADE ? 0 : specs[kind].max_length;
    specs[kind].handler = handle;
  }

  /* The `copy` attribute applies the stored forms anew. */
  specs[CLAUSE_KINDS].name = clause_attribute;
  specs[CLAUSE_KINDS + 1].name = prototype_attribute;
  specs[CLAUSE_KINDS].max_length = specs[CLAUSE_KINDS + 1].max_length = 1;
  for (const attribute_spec &spec : specs)
    register_attribute(&spec);
}

const char *clause_name(clause_kind kind) { return kinds[kind].name; }

clause clause_of(tree attribute)
{
  const char *bytes = TREE_STRING_POINTER(TREE_VALUE(TREE_VALUE(attribute)));
  clause result;
  memcpy(&result, bytes, sizeof result);
  result.text = bytes + sizeof result;
  result.exact = result.text + strlen(result.text) + 1;
  if (flag_modules && result.file != htab_hash_string(main_input_filename))
    result.location = UNKNOWN_LOCATION;
  return result;
}

bool is_unhandled(tree attribute)
{
  tree name = get_attribute_name(attribute);
  char first = IDENTIFIER_POINTER(name)[0];
  return (first == 'n' || first == 'b') && kind_named(name) != CLAUSE_KINDS;
}

bool file_mentions_attributes()
{
  for (const auto &kind : kinds)
    if (maybe_get_identifier(kind.name) || maybe_get_identifier(format("__%s__", kind.name)))
      return true;
  return false;
}

tree with_attribute(tree attributes, const char *name, tree value)
{
  return chainon(copy_list(attributes),
                 build_tree_list(get_identifier(name), build_tree_list(NULL_TREE, value)));
}
