#include "plugin/symbols/contracts.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/trees.h"
#include "plugin/handlers/clause.h"
#include "plugin/handlers/declarations.h"
#include "plugin/symbols/names.h"

extern "C" {
#include "analysis/bound/same.h"
#include "attributes/bound.h"
}

namespace
{

hash_map<tree, const nf_contract *> contracts;

const nf_contract *merge_pointer(tree type, const vec<prototype> &prototypes);

bool is_positive(nf_real value) { return !value.negative && !nf_real_is_zero(value); }

const char *difference(const nf_claim &a, const nf_claim &b)
{
  if (!strcmp(a.text, b.text))
    return format("\"%s\" names other parameters there", a.text);
  bool a_is_later = a.location > b.location;
  return format("\"%s\" here, \"%s\" there", (a_is_later ? a : b).text, (a_is_later ? b : a).text);
}

/* Which of `errors` a clause claims; null if it claims no error. */
nf_claim *error_claim(clause_kind kind, nf_claim *errors)
{
  return kind == CLAUSE_GRADE      ? &errors[NF_FORWARD]
         : kind == CLAUSE_TERMWISE ? &errors[NF_TERMWISE]
         : kind == CLAUSE_ABSOLUTE ? &errors[NF_ABSOLUTE]
                                   : nullptr;
}

class merger
{
public:
  /* From a declaration or a function type. */
  explicit merger(tree from);
  const nf_contract *merge(const vec<prototype> &prototypes);

private:
  void add_all(const prototype &source);
  void add_list(tree attributes, int parameter);
  void add_to_function(const clause &source);
  void add_to_parameter(const clause &source, unsigned index);
  void add_claim(const clause &source, nf_claim *claim);
  void add_range(const clause &source, nf_range *range);
  void add_requirement(const clause &source);
  void finish_parameter(unsigned index, const vec<prototype> &prototypes);
  void spread(unsigned index);
  void check_domain(unsigned index);
  bool fits(const clause &source, bool condition, const char *lack, tree subject = NULL_TREE);
  void fail(const clause &source, const char *why);
  void fail_to_parse(const clause &source, const bound_parser &parser);
  void disagree(const clause &source, location_t other, const char *how);
  bool has_results() const;
  bool has_inputs() const;
  const char *parameter_name(unsigned index) const;

  signature function;
  bool is_defined;
  /* An attribute on a template need not make sense for every type that it is given. */
  bool is_instance;
  bool is_unusable = false;
  name_scope scope;
  nf_contract *contract = allocate<nf_contract>();
  nf_parameter *parameters;
  nf_parameter all_inputs = {}; /* What the function's own attributes say of its parameters. */
  auto_vec<nf_requirement> requirements;
};

merger::merger(tree from)
    : function(from), is_defined(DECL_P(from) && DECL_INITIAL(from)),
      is_instance(DECL_P(from) && template_pattern(from)), scope{ function, NULL_TREE, false },
      parameters(allocate<nf_parameter>(function.types.length()))
{
}

/* Errors */

void merger::fail(const clause &source, const char *why)
{
  post(MESSAGE_ERROR, source.location, format("'%s' %s", clause_name(source.kind), why));
}

/* An instance drops a clause in silence only if its subject has no numbers to speak of. */
bool merger::fits(const clause &source, bool condition, const char *lack, tree subject)
{
  if (!condition && !is_instance)
    fail(source, lack);
  else if (!condition && subject && reaches_floats(subject))
    post(MESSAGE_FAILURE, source.location,
         format("'%s' %s [numfuzz-unchecked]", clause_name(source.kind), lack));
  return condition;
}

/* A file that only declares the function need not have the types that its bounds look into. */
void merger::fail_to_parse(const clause &source, const bound_parser &parser)
{
  if (scope.met_incomplete_type && !is_defined)
    is_unusable = true;
  else
    fail(source, format("has a bad name in \"%s\": %s", source.text, parser.error));
  scope.met_incomplete_type = false;
}

/* GCC merges attributes in no particular order, and the error belongs at the later one. */
void merger::disagree(const clause &source, location_t other, const char *how)
{
  post(MESSAGE_ERROR, MAX(source.location, other),
       format("'%s' disagrees with another declaration: %s", clause_name(source.kind), how));
  post(MESSAGE_DETAIL, MIN(source.location, other), "the other declaration is here");
}

const char *merger::parameter_name(unsigned index) const
{
  tree declaration = function.declarations[index];
  return declaration && DECL_NAME(declaration)
             ? format("'%s'", plain_name(declaration))
             : format("parameter %u", index + 1 - function.hidden);
}

/* One clause */

void merger::add_claim(const clause &source, nf_claim *claim)
{
  nf_claim added = { format("%s", source.text), nullptr, source.location };
  if (*source.exact) {
    bound_parser parser = { &unit_arena, resolve_name, &scope, nullptr };
    added.bound = bound_parse(&parser, source.exact);
    if (!added.bound)
      return fail_to_parse(source, parser);
  }
  if (claim->bound && added.bound && !bound_same(claim->bound, added.bound))
    disagree(source, claim->location, difference(added, *claim));
  else if (added.bound || !claim->text)
    *claim = added;
}

void merger::add_range(const clause &source, nf_range *range)
{
  if (range->declared &&
      (nf_real_compare(range->low, source.low) || nf_real_compare(range->high, source.high)))
    disagree(source, range->location, "the ranges differ");
  else
    *range = { true, source.low, source.high, source.location };
}

void merger::add_requirement(const clause &source)
{
  nf_requirement added = { format("%s", source.text), nullptr, NF_AT_LEAST, source.location };
  bound_parser parser = { &unit_arena, resolve_name, &scope, nullptr };
  if (!bound_parse_requirement(&parser, source.text, &added))
    return fail_to_parse(source, parser);
  for (const nf_requirement &known : requirements)
    if (known.comparison == added.comparison && bound_same(known.difference, added.difference))
      return;
  requirements.safe_push(added);
}

bool merger::has_inputs() const
{
  for (tree type : function.types)
    if (reaches_floats(type))
      return true;
  return false;
}

bool merger::has_results() const
{
  for (tree type : function.types)
    if (may_receive_floats(type))
      return true;
  return reaches_floats(function.result);
}

void merger::add_to_function(const clause &source)
{
  const char *no_results = "is on a function that neither returns floating-point numbers nor can "
                           "write them through a parameter";
  const char *no_inputs = "is on a function that has no floating-point inputs";
  switch (source.kind) {
  case CLAUSE_RETURNS:
    if (fits(source, holds_floats(function.result),
             "is on a function that returns no floating-point number", function.result))
      add_range(source, &contract->returns);
    break;
  case CLAUSE_LINEAR:
    if (fits(source, has_inputs(), no_inputs))
      add_claim(source, &all_inputs.linear);
    break;
  case CLAUSE_POSITIVE:
    all_inputs.positive = fits(source, has_inputs(), no_inputs);
    all_inputs.range.location = source.location;
    break;
  case CLAUSE_REQUIRES: add_requirement(source); break;
  case CLAUSE_STRICT: contract->strict = true; break;
  case CLAUSE_TRUSTED: contract->trusted = true; break;
  case CLAUSE_COMPOSABLE:
    if (fits(source, has_results(), no_results))
      add_claim(source, &contract->composable);
    break;
  case CLAUSE_GRADE:
  case CLAUSE_TERMWISE:
  case CLAUSE_ABSOLUTE:
    if (fits(source, has_results(), no_results))
      add_claim(source, error_claim(source.kind, contract->errors));
    break;
  case CLAUSE_SENSITIVITY:
  case CLAUSE_RANGE:
  case CLAUSE_INPUT_GRADE:
  case CLAUSE_DISCRETE:
  case CLAUSE_KINDS: fail(source, "applies only to a parameter");
  }
}

void merger::add_to_parameter(const clause &source, unsigned index)
{
  nf_parameter &parameter = parameters[index];
  tree type = function.types[index];
  if (nf_claim *claim = error_claim(source.kind, parameter.errors)) {
    if (fits(source, may_receive_floats(type),
             "is on a parameter through which no floating-point number can be written; for the "
             "error that an input carries, use 'numfuzz_input_grade'",
             type))
      add_claim(source, claim);
    return;
  }
  bool is_domain = source.kind == CLAUSE_RANGE || source.kind == CLAUSE_POSITIVE;
  bool is_opaque = POINTER_TYPE_P(type) && VOID_TYPE_P(TREE_TYPE(type));
  if (!fits(source, reaches_floats(type) || is_opaque || (is_domain && INTEGRAL_TYPE_P(type)),
            is_domain ? "is on a parameter that is no integer and has no floating-point numbers"
                      : "is on a parameter that has no floating-point numbers"))
    return;
  switch (source.kind) {
  case CLAUSE_SENSITIVITY: add_claim(source, &parameter.sensitivity); break;
  case CLAUSE_LINEAR: add_claim(source, &parameter.linear); break;
  case CLAUSE_INPUT_GRADE: add_claim(source, &parameter.input_grade); break;
  case CLAUSE_RANGE: add_range(source, &parameter.range); break;
  case CLAUSE_DISCRETE: parameter.discrete = true; break;
  case CLAUSE_POSITIVE:
    parameter.positive = true;
    if (!parameter.range.declared)
      parameter.range.location = source.location;
    break;
  case CLAUSE_GRADE:
  case CLAUSE_TERMWISE:
  case CLAUSE_ABSOLUTE: break; /* Added above. */
  case CLAUSE_RETURNS:
  case CLAUSE_COMPOSABLE:
  case CLAUSE_REQUIRES:
  case CLAUSE_STRICT:
  case CLAUSE_TRUSTED:
  case CLAUSE_KINDS: fail(source, "applies only to a function or a function pointer");
  }
}

/* One prototype */

/* A `parameter` below zero stands for the function. */
void merger::add_list(tree attributes, int parameter)
{
  for (; attributes; attributes = TREE_CHAIN(attributes)) {
    if (is_unhandled(attributes) && is_defined)
      post(MESSAGE_ERROR, function.location,
           format("GCC did not apply the template's arguments to '%s'; put it on the template's "
                  "first declaration",
                  IDENTIFIER_POINTER(get_attribute_name(attributes))));
    if (!is_attribute_p(clause_attribute, get_attribute_name(attributes)))
      continue;
    clause source = clause_of(attributes);
    source.location = source.location ? source.location : function.location;
    if (parameter < 0)
      add_to_function(source);
    else
      add_to_parameter(source, parameter);
  }
}

void merger::add_all(const prototype &source)
{
  scope.parameters = source.parameters;
  add_list(source.attributes, -1);
  unsigned index = function.hidden;
  bool matches = index + list_length(source.parameters) == function.types.length();
  for (tree entry = source.parameters; entry; entry = TREE_CHAIN(entry), index++) {
    tree first = lookup_attribute(clause_attribute, TREE_VALUE(entry));
    if (first && !matches)
      fail(clause_of(first), "is on a parameter whose position is not fixed; declare a function "
                             "with a parameter pack only once");
    else if (matches && !pointed_function_type(function.types[index]))
      add_list(TREE_VALUE(entry), static_cast<int>(index));
  }
}

/* All prototypes */

void merger::spread(unsigned index)
{
  nf_parameter &parameter = parameters[index];
  if (all_inputs.positive && !parameter.range.location)
    parameter.range.location = all_inputs.range.location;
  parameter.positive |= all_inputs.positive;
  if (all_inputs.linear.text && !parameter.discrete && !parameter.linear.bound)
    parameter.linear = all_inputs.linear;
}

void merger::check_domain(unsigned index)
{
  nf_range &range = parameters[index].range;
  tree type = function.types[index];
  bool positive = parameters[index].positive;
  if (positive && range.declared && !is_positive(range.high))
    post(MESSAGE_ERROR, range.location,
         format("'numfuzz_range' and 'numfuzz_positive' leave %s an empty range",
                parameter_name(index)));
  if (!INTEGRAL_TYPE_P(type))
    return;
  nf_real one = nf_real_from_double(1);
  if (positive && !range.declared)
    range = { true, one, nf_real_from_double(__builtin_inf()), range.location };
  if (positive && nf_real_compare(range.low, one) < 0)
    range.low = one;
  if (range.declared && !type_has_integer_in(type, range.low, range.high))
    post(MESSAGE_ERROR, range.location,
         format("'numfuzz_range' is an empty range for %s: it holds no integer of that type",
                parameter_name(index)));
}

void merger::finish_parameter(unsigned index, const vec<prototype> &prototypes)
{
  nf_parameter &parameter = parameters[index];
  tree type = function.types[index];
  if (pointed_function_type(type) && index >= function.hidden) {
    auto_vec<prototype> own;
    prototypes_of_type(type, own);
    for (const prototype &source : prototypes)
      if (tree entry = chain_index(static_cast<int>(index - function.hidden), source.parameters))
        prototypes_in(TREE_VALUE(entry), own);
    parameter.pointee = merge_pointer(type, own);
    return;
  }
  if (parameter.discrete && parameter.linear.text)
    post(MESSAGE_ERROR, parameter.linear.location,
         format("'bean_linear' and 'bean_discrete' disagree about %s", parameter_name(index)));
  if ((all_inputs.positive || all_inputs.linear.text) && reaches_floats(type))
    spread(index);
  check_domain(index);
}

const nf_contract *merger::merge(const vec<prototype> &prototypes)
{
  for (const prototype &source : prototypes)
    add_all(source);
  bool any_linear = false;
  for (unsigned i = 0; i < function.types.length(); i++) {
    finish_parameter(i, prototypes);
    any_linear |= parameters[i].linear.text != nullptr;
  }
  if (all_inputs.linear.text && !any_linear && !is_instance)
    post(MESSAGE_ERROR, all_inputs.linear.location,
         "'bean_linear' is on a function whose inputs are all 'bean_discrete'");
  contract->parameters = parameters;
  contract->parameter_count = function.types.length();
  contract->requirements = keep(requirements);
  contract->requirement_count = requirements.length();
  return is_unusable ? nullptr : contract;
}

bool has_error_type(tree function_type)
{
  auto_vec<tree> types;
  argument_types(function_type, types);
  return TREE_TYPE(function_type) == error_mark_node || types.contains(error_mark_node);
}

const nf_contract *merge_pointer(tree type, const vec<prototype> &prototypes)
{
  tree function_type = pointed_function_type(type);
  if (prototypes.is_empty() || has_error_type(function_type))
    return nullptr;
  return merger(function_type).merge(prototypes);
}

unsigned count_kind(const vec<prototype> &prototypes, tree name)
{
  unsigned count = 0;
  for (const prototype &source : prototypes)
    for (tree entry = source.attributes; (entry = lookup_attribute(clause_attribute, entry));
         entry = TREE_CHAIN(entry))
      count += is_attribute_p(clause_name(clause_of(entry).kind), name);
  return count;
}

/* An instance misses what its template was told after the instance was first declared. */
void add_pattern(tree pattern, vec<prototype> &prototypes)
{
  auto_vec<prototype> later;
  prototypes_of_function(pattern, later);
  if (later.is_empty())
    return;
  /* The last is the declaration as it stands, and GCC does bring its parameters up to date. */
  prototype current = later.pop();
  for (tree entry = current.attributes; entry; entry = TREE_CHAIN(entry))
    if (is_unhandled(entry) && !count_kind(prototypes, get_attribute_name(entry)))
      later.safe_push({ build_tree_list(TREE_PURPOSE(entry), NULL_TREE), NULL_TREE });
  prototypes.safe_splice(later);
}

const nf_contract *merge_function(tree function)
{
  /* The clones of a constructor have stale copies of its attributes. */
  tree written = DECL_ORIGIN(function);
  auto_vec<prototype> prototypes;
  prototypes_of_function(written, prototypes);
  if (tree pattern = template_pattern(written))
    add_pattern(pattern, prototypes);
  if (tree pattern = redeclared_friend(written))
    add_pattern(pattern, prototypes);
  if (prototypes.is_empty() || has_error_type(TREE_TYPE(function)))
    return nullptr;
  return merger(function).merge(prototypes);
}

} // namespace

const nf_contract *contract_of_function(tree function)
{
  if (const nf_contract **known = contracts.get(function))
    return *known;
  const nf_contract *contract =
      FUNC_OR_METHOD_TYPE_P(TREE_TYPE(function)) ? merge_function(function) : nullptr;
  if (contract)
    contracts.put(function, contract);
  return contract;
}

const nf_contract *contract_of_pointer(tree node)
{
  tree type = DECL_P(node) ? TREE_TYPE(node) : node;
  if (!pointed_function_type(type))
    return nullptr;
  if (DECL_P(node) && !is_annotated(node))
    node = type;
  if (const nf_contract **known = contracts.get(node))
    return *known;
  auto_vec<prototype> prototypes;
  prototypes_of_type(type, prototypes);
  if (DECL_P(node) && TREE_CODE(node) != TYPE_DECL)
    prototypes_in(DECL_ATTRIBUTES(node), prototypes);
  const nf_contract *contract = merge_pointer(type, prototypes);
  contracts.put(node, contract);
  return contract;
}
