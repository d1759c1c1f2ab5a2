#include "plugin/symbols/declaration.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/trees.h"
#include "plugin/symbols/symbols.h"
#include "cp/cp-tree.h"

namespace
{

const char *name_of(tree declaration) { return IDENTIFIER_POINTER(DECL_NAME(declaration)); }

const char *qualifiers(tree type)
{
  return format("%s%s%s%s", TYPE_READONLY(type) ? "const " : "",
                TYPE_VOLATILE(type) ? "volatile " : "", TYPE_RESTRICT(type) ? "__restrict " : "",
                TYPE_ATOMIC(type) ? "_Atomic " : "");
}

/* The namespaces that a C++ declaration stands in. */
struct scope {
  const char *opening = nullptr; /* "namespace a { namespace b" */
  const char *closing = "";      /* " } }" */
  const char *prefix = "";       /* "a::b::" */
  bool is_namespace = true;

  explicit scope(tree declaration)
  {
    for (tree at = DECL_CONTEXT(declaration); at && TREE_CODE(at) != TRANSLATION_UNIT_DECL;
         at = DECL_CONTEXT(at)) {
      is_namespace = TREE_CODE(at) == NAMESPACE_DECL;
      if (!is_namespace)
        return;
      const char *name = DECL_NAME(at) ? name_of(at) : nullptr;
      enclose(format("%snamespace%s%s", DECL_NAMESPACE_INLINE_P(at) ? "inline " : "",
                     name ? " " : "", name ? name : ""));
      prefix = name ? format("%s::%s", name, prefix) : prefix;
    }
  }

  void enclose(const char *outer)
  {
    opening = opening ? format("%s { %s", outer, opening) : outer;
    closing = format("%s }", closing);
  }
};

class speller
{
public:
  const ir_declaration *spell(tree function);

private:
  const char *obstacle = nullptr;
  auto_vec<const char *> preamble, headers;

  const char *refuse(const char *why)
  {
    obstacle = obstacle ? obstacle : why;
    return "";
  }
  const char *from_header(tree name);
  const char *c_tagged(tree type);
  const char *cxx_tagged(tree type);
  const char *specifier(tree type);
  const char *length_of(tree array);
  const char *argument_list(tree type);
  const char *declare(tree type, const char *inner);
  void check_kind(tree function);
  void check_cxx_kind(tree function);
};

const char *const unnamed = "one of its types has no name outside its file";

/* A type that only its own header can name. */
const char *speller::from_header(tree name)
{
  if (!name || TREE_CODE(name) != TYPE_DECL || !DECL_NAME(name) || !scope(name).is_namespace ||
      IDENTIFIER_ANON_P(DECL_NAME(name)))
    return refuse(unnamed);
  const char *file = DECL_SOURCE_FILE(name);
  if (!file || !strcmp(file, main_input_filename))
    return refuse(unnamed);
  headers.safe_push(file);
  return format("%s%s", scope(name).prefix, name_of(name));
}

const char *keyword(tree type)
{
  return TREE_CODE(type) == UNION_TYPE    ? "union"
         : TREE_CODE(type) == RECORD_TYPE ? "struct"
                                          : "enum";
}

const char *speller::c_tagged(tree type)
{
  tree tag = TYPE_NAME(TYPE_MAIN_VARIANT(type));
  if (!tag || TREE_CODE(tag) != IDENTIFIER_NODE)
    return from_header(TYPE_NAME(type));
  const char *text = format("%s %s", keyword(type), IDENTIFIER_POINTER(tag));
  preamble.safe_push(format("%s;", text));
  return text;
}

const char *speller::cxx_tagged(tree type)
{
  tree main = TYPE_MAIN_VARIANT(type), name = TYPE_NAME(main);
  if (TREE_CODE(type) == ENUMERAL_TYPE || !name || !DECL_IMPLICIT_TYPEDEF_P(name) ||
      IDENTIFIER_ANON_P(DECL_NAME(name)))
    return from_header(TYPE_NAME(type));
  if (!CLASS_TYPE_P(main) || CLASSTYPE_TEMPLATE_INFO(main))
    return refuse("one of its types is an instance of a template");
  scope home(name);
  if (!home.is_namespace)
    return refuse("one of its types is local to a class or a function");
  const char *text = format("%s %s;", keyword(type), name_of(name));
  preamble.safe_push(home.opening ? format("%s { %s%s", home.opening, text, home.closing) : text);
  return format("%s%s", home.prefix, name_of(name));
}

/* The compiler's own name for an arithmetic type. */
const char *built_in_name(tree type)
{
  tree main = TYPE_MAIN_VARIANT(type);
  tree name = TYPE_NAME(TYPE_CANONICAL(main) ? TYPE_CANONICAL(main) : main);
  return name && TREE_CODE(name) == TYPE_DECL && DECL_IS_UNDECLARED_BUILTIN(name) ? name_of(name)
                                                                                  : nullptr;
}

const char *speller::specifier(tree type)
{
  switch (TREE_CODE(type)) {
  case RECORD_TYPE:
  case UNION_TYPE:
  case ENUMERAL_TYPE:
    if (built_in_name(type))
      return refuse("it takes a va_list");
    return is_cxx() ? cxx_tagged(type) : c_tagged(type);
  case COMPLEX_TYPE: return format("__complex__ %s", specifier(TREE_TYPE(type)));
  case VECTOR_TYPE:
    return format("%s __attribute__((__vector_size__(%d)))", specifier(TREE_TYPE(type)),
                  static_cast<int>(int_size_in_bytes(type)));
  default: return built_in_name(type) ? built_in_name(type) : refuse(unnamed);
  }
}

const char *speller::length_of(tree array)
{
  if (RECORD_OR_UNION_TYPE_P(TREE_TYPE(array)) || TREE_CODE(TREE_TYPE(array)) == ENUMERAL_TYPE)
    return refuse("it takes rows of a type that its tag alone leaves incomplete");
  tree last = TYPE_DOMAIN(array) ? TYPE_MAX_VALUE(TYPE_DOMAIN(array)) : NULL_TREE;
  if (!last)
    return COMPLETE_TYPE_P(array) ? "0" : "";
  if (TREE_CODE(last) == INTEGER_CST)
    return format(HOST_WIDE_INT_PRINT_UNSIGNED, TREE_INT_CST_LOW(last) + 1);
  return "*";
}

const char *speller::argument_list(tree type)
{
  if (is_cxx() && TYPE_RAISES_EXCEPTIONS(type))
    return refuse("it takes a pointer to a noexcept function");
  const char *list = "";
  for (tree at = TYPE_ARG_TYPES(type); at && !VOID_TYPE_P(TREE_VALUE(at)); at = TREE_CHAIN(at))
    list = format("%s%s%s", list, *list ? ", " : "", declare(TREE_VALUE(at), ""));
  if (stdarg_p(type))
    return format("%s, ...", list);
  return *list || !prototype_p(type) ? list : "void";
}

/* A declaration that gives the declarator `inner` this type. */
const char *speller::declare(tree type, const char *inner)
{
  for (;; type = TREE_TYPE(type)) {
    tree_code code = TREE_CODE(type);
    if ((code == ARRAY_TYPE || code == FUNCTION_TYPE) && (*inner == '*' || *inner == '&'))
      inner = format("(%s)", inner);
    if (code == POINTER_TYPE)
      inner = format("*%s%s", qualifiers(type), inner);
    else if (code == REFERENCE_TYPE)
      inner = format("%s%s", TYPE_REF_IS_RVALUE(type) ? "&&" : "&", inner);
    else if (code == ARRAY_TYPE)
      inner = format("%s[%s]", inner, length_of(type));
    else if (code == FUNCTION_TYPE)
      inner = format("%s(%s)", inner, argument_list(type));
    else
      return format("%s%s%s%s", qualifiers(type), specifier(type), *inner ? " " : "", inner);
  }
}

void speller::check_cxx_kind(tree function)
{
  if (!DECL_LANG_SPECIFIC(function) || DECL_ARTIFICIAL(function) || DECL_FRIEND_CONTEXT(function))
    refuse("only its class can declare it");
  else if (DECL_TEMPLATE_INFO(function))
    refuse("it is an instance of a template");
  else if (returns_in_place(TREE_TYPE(function)))
    refuse("it constructs its result in place");
  else if (FNDECL_USED_AUTO(function))
    refuse("its return type is deduced");
  else if (lookup_attribute("target", DECL_ATTRIBUTES(function)))
    refuse("another declaration would be another version of it");
}

void speller::check_kind(tree function)
{
  tree type = TREE_TYPE(function);
  if (!DECL_NAME(function) || !scope(function).is_namespace)
    refuse("only its class or function can declare it");
  else if (stdarg_p(type))
    refuse("it is variadic");
  else if (list_length(DECL_ARGUMENTS(function)) != type_num_arguments(type))
    refuse("it has no prototype of its own");
  else if (is_cxx())
    check_cxx_kind(function);
  for (tree at = TYPE_ATTRIBUTES(type); at; at = TREE_CHAIN(at)) {
    const attribute_spec *known = lookup_attribute_spec(get_attribute_name(at));
    if (known && known->affects_type_identity)
      refuse("it has a calling convention of its own");
  }
}

/* The words that must match the function's other declarations, lest its linkage change. */
const char *storage_words(tree function)
{
  if (lookup_attribute("gnu_inline", DECL_ATTRIBUTES(function)) && TREE_PUBLIC(function))
    return "extern __inline__ __attribute__((__gnu_inline__)) ";
  const char *how = DECL_DECLARED_INLINE_P(function) ? "__inline__ " : "";
  if (!is_cxx())
    return format("%s%s", TREE_PUBLIC(function) ? "" : "static ", how);
  return format("%s%s", DECL_THIS_STATIC(function) ? "static " : "",
                DECL_IMMEDIATE_FUNCTION_P(function)   ? "consteval "
                : DECL_DECLARED_CONSTEXPR_P(function) ? "constexpr "
                                                      : how);
}

bool never_throws(tree type)
{
  tree promise = TYPE_RAISES_EXCEPTIONS(type);
  return promise &&
         (TREE_PURPOSE(promise) ? integer_onep(TREE_PURPOSE(promise)) : !TREE_VALUE(promise));
}

const ir_declaration *speller::spell(tree function)
{
  ir_declaration *result = allocate<ir_declaration>();
  result->language = is_cxx() ? "c++" : "c";
  check_kind(function);
  if ((result->obstacle = obstacle))
    return result;

  tree type = TREE_TYPE(function), types = TYPE_ARG_TYPES(type);
  auto_vec<const char *> parameters;
  for (tree at = DECL_ARGUMENTS(function); at && types; at = DECL_CHAIN(at)) {
    parameters.safe_push(declare(
        TREE_VALUE(types), DECL_NAME(at) ? name_of(at) : format("arg%u", parameters.length() + 1)));
    types = TREE_CHAIN(types);
  }
  /* The parameters go where the mark is, which may be in the middle of the result's type. */
  const char *whole = declare(TREE_TYPE(type), format("%s@", name_of(function)));
  const char *mark = strchr(whole, '@');
  result->head = format("%s%.*s", storage_words(function), static_cast<int>(mark - whole), whole);
  result->tail = format("%s%s", is_cxx() && never_throws(type) ? " noexcept" : "", mark + 1);
  scope home(function);
  if (is_cxx() && DECL_LANGUAGE(function) == lang_c)
    home.enclose("extern \"C\"");
  result->scope = home.opening;
  result->parameters = keep(parameters);
  result->preamble = keep(preamble);
  result->preamble_count = preamble.length();
  result->headers = keep(headers);
  result->header_count = headers.length();
  result->obstacle = obstacle;
  return result;
}

} // namespace

const ir_declaration *spell_declaration(const ir_function *function)
{
  return speller().spell(declaration_of(function));
}
