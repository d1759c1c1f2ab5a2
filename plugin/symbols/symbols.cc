#include "plugin/symbols/symbols.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/symbols/constants.h"
#include "plugin/symbols/contracts.h"
#include "plugin/symbols/definitions.h"
#include "plugin/symbols/library.h"
#include "plugin/symbols/names.h"
#include "plugin/symbols/types.h"
#include "target.h"
#include "calls.h"

namespace
{

struct function_record {
  ir_function function;
  ir_parameter *parameters;
};

struct global_record {
  ir_global global;
  const ir_initializer *initializers;
  size_t count;
  bool was_read;
};

hash_map<tree, function_record *> functions;
hash_map<tree, global_record *> globals;

void describe_parameters(tree function, function_record *record)
{
  signature written(function);
  unsigned count = written.types.length();
  bool in_place = returns_in_place(TREE_TYPE(function));
  record->parameters = allocate<ir_parameter>(count + in_place);
  for (unsigned i = 0; i < count; i++) {
    tree type = written.types[i], declaration = written.declarations[i];
    ir_parameter &parameter = record->parameters[i];
    parameter.name = declaration && DECL_NAME(declaration) ? plain_name(declaration)
                     : i < written.hidden                  ? "this"
                                                           : format("$%u", i + 1 - written.hidden);
    parameter.type =
        with_contract(type_of(is_passed_in_place(type) ? build_pointer_type(type) : type),
                      nf_contract_parameter(record->function.contract, i)->pointee);
    parameter.location = plain_location(DECL_SOURCE_LOCATION(declaration ? declaration : function));
  }
  if (in_place)
    record->parameters[count] = { "result", type_of(build_pointer_type(written.result)), 0,
                                  record->function.location };
  record->function.parameters = record->parameters;
  record->function.parameter_count = count + in_place;
  record->function.result = type_of(in_place ? void_type_node : written.result);
}

function_record *record_of(tree declaration)
{
  if (function_record **known = functions.get(declaration))
    return *known;
  function_record *record = allocate<function_record>();
  functions.put(declaration, record);
  ir_function &function = record->function;
  function.name = plain_name(declaration);
  function.symbol =
      targetm.strip_name_encoding(IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME(declaration)));
  function.library_name = library_name_of(declaration);
  function.location = plain_location(location_of_definition(declaration));
  function.contract = contract_of_function(declaration);
  function.is_pure = (flags_from_decl_or_type(declaration) & (ECF_CONST | ECF_PURE)) &&
                     !returns_in_place(TREE_TYPE(declaration));
  function.is_variadic = stdarg_p(TREE_TYPE(declaration));
  function.host_data = declaration;
  describe_parameters(declaration, record);
  return record;
}

bool is_constant_variable(tree variable)
{
  if (!TREE_READONLY(variable) || TREE_THIS_VOLATILE(variable) || !DECL_INITIAL(variable) ||
      DECL_INITIAL(variable) == error_mark_node)
    return false;
  return ctor_for_folding(variable) != error_mark_node &&
         can_read_initializers(DECL_INITIAL(variable));
}

/* An alias may have its address taken instead. */
bool is_private_variable(tree variable)
{
  return !TREE_PUBLIC(variable) && !TREE_ADDRESSABLE(variable) && !DECL_PRESERVE_P(variable) &&
         vec_safe_is_empty(alias_pairs);
}

} // namespace

ir_function *function_of(tree function) { return &record_of(function)->function; }

ir_parameter *parameters_of(tree function) { return record_of(function)->parameters; }

tree declaration_of(const ir_function *function) { return static_cast<tree>(function->host_data); }

ir_global *global_of(tree object)
{
  /* A weak alias of a constant may come to name another. */
  if (VAR_P(object) && !(DECL_WEAK(object) && TREE_READONLY(aliased(object))))
    object = aliased(object);
  if (global_record **known = globals.get(object))
    return &(*known)->global;
  global_record *record = allocate<global_record>();
  globals.put(object, record);
  if (VAR_P(object))
    record->global = { plain_name(object), type_of_declaration(object),
                       is_constant_variable(object), is_private_variable(object), object };
  else
    record->global = { "a string literal", type_of(TREE_TYPE(object)),
                       can_read_initializers(object), false, object };
  return &record->global;
}

const ir_initializer *initializers_of(ir_global *global, size_t *count)
{
  tree object = static_cast<tree>(global->host_data);
  global_record *record = *globals.get(object);
  if (!record->was_read) {
    auto_vec<ir_initializer> found;
    read_initializers(VAR_P(object) ? DECL_INITIAL(object) : object, found);
    record->initializers = keep(found);
    record->count = found.length();
    record->was_read = true;
  }
  *count = record->count;
  return record->initializers;
}
