#include "plugin/host.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/constant_evaluation.h"
#include "plugin/read/body.h"
#include "plugin/symbols/declaration.h"
#include "plugin/symbols/definitions.h"
#include "plugin/symbols/symbols.h"
#include "plugin/symbols/types.h"

namespace
{

struct body_record {
  const ir_body *body;
  const ir_body *constant_body; /* In a constant expression, if that differs. */
  bool was_read, differs_when_constant;
};

hash_map<const ir_function *, body_record *> bodies;
bool met_constant_test;

body_record *record_of(const ir_function *function)
{
  body_record *&record = bodies.get_or_insert(function);
  if (!record)
    record = allocate<body_record>();
  return record;
}

/* An alias may have any type. */
bool takes_same_parameters(const ir_function *a, const ir_function *b)
{
  if (a->parameter_count != b->parameter_count || !same_representation(a->result, b->result))
    return false;
  for (size_t i = 0; i < a->parameter_count; i++)
    if (!same_representation(a->parameters[i].type, b->parameters[i].type))
      return false;
  return true;
}

const ir_body *read_code(const ir_function *function, tree definition, tree code)
{
  return read_body(definition, code, parameters_of(declaration_of(function)),
                   function->parameter_count);
}

const ir_body *read_constant_body(const ir_function *function, tree definition)
{
  tree code = constant_version_of(definition);
  return code ? read_code(function, definition, code) : nullptr;
}

const ir_body *body_of(ir_function *function, bool as_written)
{
  tree declaration = declaration_of(function);
  if (!as_written && (function->library_name || is_replaceable(declaration) ||
                      is_replaceable(aliased(declaration))))
    return nullptr;
  body_record *record = record_of(function);
  if (!record->was_read) {
    record->was_read = true;
    tree definition = aliased(declaration);
    if (!has_body(definition) || !takes_same_parameters(function, function_of(definition)))
      return nullptr;
    record->differs_when_constant =
        !is_consteval(definition) && tests_for_constant_evaluation(definition);
    record->body = is_consteval(definition) ? read_constant_body(function, definition)
                                            : read_code(function, definition, definition);
  }
  met_constant_test |= record->differs_when_constant;
  return record->body;
}

const ir_body *body_when_constant(ir_function *function, bool as_written)
{
  const ir_body *usual = body_of(function, as_written);
  body_record *record = record_of(function);
  if (!usual || !record->differs_when_constant)
    return usual;
  if (!record->constant_body)
    record->constant_body = read_constant_body(function, aliased(declaration_of(function)));
  return record->constant_body;
}

} // namespace

const ir_host *unit_host()
{
  static ir_host host;
  host.body = body_of;
  host.initializers = initializers_of;
  host.position = position_of;
  host.declaration = spell_declaration;
  host.pointer_bits = TYPE_PRECISION(ptr_type_node);
  host.big_endian = BYTES_BIG_ENDIAN;
  return &host;
}

const ir_host *constant_host()
{
  static ir_host host = *unit_host();
  host.body = body_when_constant;
  return &host;
}

bool hosts_differed()
{
  bool differed = met_constant_test;
  met_constant_test = false;
  return differed;
}

void withhold_body(tree function) { record_of(function_of(function))->was_read = true; }
