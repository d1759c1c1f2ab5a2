#include "plugin/symbols/names.h"
#include "plugin/base/cxx.h"
#include "plugin/base/suggest.h"
#include "plugin/base/trees.h"
#include "plugin/symbols/scalars.h"

/* An old-style definition may take as a float what its prototype has callers pass as a double. */
static bool is_narrowed(tree parameter, tree passed)
{
  tree own = TREE_TYPE(parameter);
  return (SCALAR_FLOAT_TYPE_P(own) || INTEGRAL_TYPE_P(own)) &&
         (SCALAR_FLOAT_TYPE_P(passed) || INTEGRAL_TYPE_P(passed)) &&
         TYPE_PRECISION(own) < TYPE_PRECISION(passed);
}

signature::signature(tree function)
{
  tree type = DECL_P(function) ? TREE_TYPE(function) : function;
  location = DECL_P(function) ? DECL_SOURCE_LOCATION(function) : UNKNOWN_LOCATION;
  result = TREE_TYPE(type);
  is_method = TREE_CODE(type) == METHOD_TYPE;
  argument_types(type, types);
  tree parameter = DECL_P(function) ? DECL_ARGUMENTS(function) : NULL_TREE;
  if (parameter && (!prototype_p(type) || unsigned(list_length(parameter)) == types.length())) {
    for (unsigned i = 0; parameter; parameter = DECL_CHAIN(parameter), i++) {
      hidden += is_cxx() && DECL_ARTIFICIAL(parameter) && hidden == i;
      if (i == types.length())
        types.safe_push(TREE_TYPE(parameter));
      else if (!is_narrowed(parameter, types[i]))
        types[i] = TREE_TYPE(parameter);
      declarations.safe_push(parameter);
    }
  } else {
    hidden = is_method;
    declarations.safe_grow_cleared(types.length());
  }
}

namespace
{

/* Follows a name such as "m->rows.count", one word at a time. */
class path
{
public:
  path(name_scope &scope, nf_name *name) : scope(scope), name(name), rest(name->text) {}
  const char *resolve();

private:
  const char *next_word();
  const char *start();
  const char *start_at_position(const char *word);
  const char *select();
  void enter_pointer();
  bool enter_field(tree record, const char *word, suggestion &closest);
  void start_at(unsigned parameter);

  name_scope &scope;
  nf_name *name;
  const char *rest;
  tree type = NULL_TREE;
  auto_vec<int64_t> offsets; /* The last is that of the object in hand, unless it is a parameter. */
  bool is_bit_field = false;
};

const char *path::next_word()
{
  size_t length = strcspn(rest, ".-");
  rest += length;
  return format("%.*s", static_cast<int>(length), rest - length);
}

void path::start_at(unsigned parameter)
{
  name->parameter = parameter;
  type = scope.function.types[parameter];
  if (RECORD_OR_UNION_TYPE_P(type))
    offsets.safe_push(0);
}

void path::enter_pointer()
{
  type = TREE_TYPE(type);
  offsets.safe_push(0);
}

/* A class's own fields hide those of its bases and anonymous members. */
bool path::enter_field(tree record, const char *word, suggestion &closest)
{
  for (bool named : { true, false })
    for (tree field = TYPE_FIELDS(record); field; field = DECL_CHAIN(field)) {
      if (TREE_CODE(field) != FIELD_DECL || named != (DECL_NAME(field) != NULL_TREE) ||
          !has_fixed_offset(field))
        continue;
      if (named)
        closest.consider(IDENTIFIER_POINTER(DECL_NAME(field)));
      if (named && id_equal(DECL_NAME(field), word)) {
        type = TREE_TYPE(field);
        is_bit_field = DECL_BIT_FIELD_TYPE(field) != NULL_TREE;
      } else if (named || !RECORD_OR_UNION_TYPE_P(TREE_TYPE(field)) ||
                 !enter_field(TREE_TYPE(field), word, closest)) {
        continue;
      }
      offsets.last() += int_byte_position(field);
      return true;
    }
  return false;
}

const char *path::start_at_position(const char *word)
{
  char *end;
  unsigned long position = strtoul(word + 1, &end, 10);
  unsigned written = scope.function.types.length() - scope.function.hidden;
  if (*end || !position || position > written)
    return format("'%s' is no parameter's position; the function has %u", word, written);
  start_at(scope.function.hidden + position - 1);
  return nullptr;
}

const char *path::start()
{
  const signature &function = scope.function;
  const char *word = next_word();
  if (word[0] == '$' && ISDIGIT(word[1]))
    return start_at_position(word);
  suggestion closest(word);
  unsigned index = function.hidden, named = 0;
  for (tree entry = scope.parameters; entry && index < function.types.length();
       entry = TREE_CHAIN(entry), index++)
    if (tree identifier = TREE_PURPOSE(entry)) {
      if (id_equal(identifier, word)) {
        start_at(index);
        return nullptr;
      }
      closest.consider(IDENTIFIER_POINTER(identifier));
      named++;
    }
  if (function.is_method) {
    start_at(0);
    if (!strcmp(word, "this"))
      return nullptr;
    enter_pointer();
    if (enter_field(TYPE_MAIN_VARIANT(type), word, closest))
      return nullptr;
  }
  const char *hint = closest.hint();
  if (!*hint && function.hidden + named < function.types.length())
    hint = "; a parameter whose name is not known here is written by position, as $1 or $2";
  else if (!*hint)
    hint = " of this declaration (a macro or a constant works only outside a string)";
  return format("'%s' is not a parameter%s", word, hint);
}

const char *path::select()
{
  const char *owner = format("%.*s", static_cast<int>(rest - name->text), name->text);
  bool arrow = *rest == '-';
  rest += arrow ? 2 : 1;
  const char *word = next_word();
  bool is_pointer = TREE_CODE(type) == POINTER_TYPE;
  if (is_pointer)
    enter_pointer();
  if (!RECORD_OR_UNION_TYPE_P(type))
    return format("'%s' has no fields", owner);
  if (arrow != is_pointer)
    return format("'%s' is %sa pointer; write '%s%s%s'", owner, is_pointer ? "" : "not ", owner,
                  is_pointer ? "->" : ".", word);
  if (!COMPLETE_TYPE_P(type)) {
    scope.met_incomplete_type = true;
    return format("the type of '%s' is never completed in this file", owner);
  }
  suggestion closest(word);
  if (enter_field(TYPE_MAIN_VARIANT(type), word, closest))
    return nullptr;
  return format("'%s' has no field '%s'%s", owner, word, closest.hint());
}

const char *path::resolve()
{
  const char *error = start();
  for (; !error; error = select()) {
    if (TREE_CODE(type) == REFERENCE_TYPE)
      enter_pointer();
    if (!*rest)
      break;
  }
  if (error)
    return error;
  if (is_bit_field)
    return format("'%s' is a bit-field, which a bound cannot name", name->text);
  if (!INTEGRAL_TYPE_P(type))
    return format("'%s' is not an integer", name->text);
  name->type = scalar_type(type);
  if (name->type->kind != IR_INTEGER)
    return format("'%s' is wider than 64 bits", name->text);
  name->offsets = keep(offsets);
  name->offset_count = offsets.length();
  return nullptr;
}

} // namespace

const char *resolve_name(void *scope, nf_name *name)
{
  return path(*static_cast<name_scope *>(scope), name).resolve();
}
