/* [pointer-contract]: whatever is put in a function pointer under contract must meet that
   contract, since a call through the pointer relies on it. [constant-argument]: a function under no
   contract is told only of the preconditions that its constants break. */
#include "analysis/analysis.h"
#include "analysis/judge/uses_compare.h"
#include <string.h>

/* The assignments to one variable, as a list. */
struct definition {
  const struct ir_instruction *instruction; /* Null for a parameter. */
  const struct ir_block *block;
  const struct definition *next;
};

struct checker {
  struct arena *arena;
  const struct ir_host *host;
  const struct nf_options *options;
  struct nf_findings *findings;
  const struct ir_body *body;
  const struct ir_block *block; /* The one in hand. */
  const struct definition **definitions;
  unsigned *visits, visit;
  unsigned depth; /* Of calls whose results are being followed. */
};

/* One handing over, and the pointer that receives. */
struct handover {
  const struct nf_contract *contract;
  const char *receiver; /* "parameter 'f' of 'integrate'" */
  nf_location location;
};

static struct nf_finding *add_finding(struct checker *c, struct nf_finding finding)
{
  PUSH(c->arena, c->findings->contracts, finding);
  return &c->findings->contracts.items[c->findings->contracts.count - 1];
}

static void add_definition(struct checker *c, ir_ref variable,
                           const struct ir_instruction *instruction)
{
  struct definition *added = NEW(c->arena, struct definition, 1);
  *added = (struct definition){ instruction, c->block, c->definitions[variable] };
  c->definitions[variable] = added;
}

static void find_definitions(struct checker *c, const struct ir_function *function)
{
  const struct ir_body *body = c->body;
  c->definitions = NEW(c->arena, const struct definition *, body->register_count);
  c->visits = NEW(c->arena, unsigned, body->register_count);
  for (size_t i = 0; i < function->parameter_count; i++)
    add_definition(c, function->parameters[i].to, NULL);
  for (c->block = body->blocks; c->block < body->blocks + body->block_count; c->block++)
    for (size_t i = 0; i < c->block->instruction_count; i++)
      if (c->block->instructions[i].to)
        add_definition(c, c->block->instructions[i].to, &c->block->instructions[i]);
}

/* Function pointers */

static const struct nf_claim *first_claim(const struct nf_contract *contract)
{
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    if (contract->errors[kind].text)
      return &contract->errors[kind];
  return NULL;
}

static struct nf_finding *add_unmet(struct checker *c, const struct handover *to, const char *name,
                                    const char *obstacle)
{
  const struct nf_claim *claim = first_claim(to->contract);
  const char *offered = name ? arena_format(c->arena, "'%s'", name) : "this function pointer";
  struct nf_finding *finding = add_finding(
      c, (struct nf_finding){ .attribute = "pointer",
                              .subject = name ? name : "pointer",
                              .declared = claim ? claim->text : "",
                              .verdict = NF_UNPROVED,
                              .tag = "numfuzz-pointer",
                              .location = to->location,
                              .message = arena_format(c->arena,
                                                      "%s is not proved to meet the contract of %s",
                                                      offered, to->receiver) });
  if (obstacle)
    PUSH(c->arena, finding->notes, (struct nf_note){ to->location, obstacle });
  return finding;
}

static const struct nf_finding *first_failure(const struct nf_findings *findings)
{
  for (size_t i = 0; i < findings->contracts.count; i++)
    if (nf_verdict_fails(findings->contracts.items[i].verdict) &&
        findings->contracts.items[i].message)
      return &findings->contracts.items[i];
  return NULL;
}

static void check_body(struct checker *c, const struct handover *to, struct ir_function *function)
{
  struct nf_options options = *c->options;
  options.infer = options.dump = options.report = false;
  const struct nf_findings *result =
      nf_analyse(c->arena, c->host, &options, function, to->contract);
  const struct nf_finding *failure = result ? first_failure(result) : NULL;
  if (result && !failure)
    return;
  struct nf_finding *finding = add_unmet(c, to, function->name, result ? NULL : "memory ran out");
  if (!failure)
    return;
  if (failure->verdict == NF_REFUTED) {
    finding->verdict = NF_REFUTED;
    finding->counterexample = failure->counterexample;
    finding->message =
        arena_format(c->arena, "'%s' breaks the contract of %s", function->name, to->receiver);
  }
  PUSH(c->arena, finding->notes, (struct nf_note){ failure->location, failure->message });
  for (size_t i = 0; i < failure->notes.count; i++)
    PUSH(c->arena, finding->notes, failure->notes.items[i]);
}

/* The declared claims are tried first: they are cheaper, and are checked where the body is. */
static void check_function(struct checker *c, const struct handover *to,
                           struct ir_function *function)
{
  struct offer offer = { function->contract, function, c->options->positive_inputs };
  const char *obstacle = compare_preconditions(c->arena, offer, to->contract);
  if (function->parameter_count < to->contract->parameter_count)
    obstacle = "its parameters are not those of the pointer";
  if (!obstacle) {
    obstacle = compare_claims(c->arena, offer, to->contract);
    bool is_trusted = function->contract && function->contract->trusted;
    if (obstacle && !is_trusted && c->host->body(function, false)) {
      check_body(c, to, function);
      return;
    }
  }
  if (obstacle)
    add_unmet(c, to, function->name, obstacle);
}

static void check_pointer(struct checker *c, const struct handover *to,
                          const struct nf_contract *contract)
{
  if (contract == to->contract)
    return;
  struct offer offer = { contract, NULL, c->options->positive_inputs };
  const char *obstacle = compare_preconditions(c->arena, offer, to->contract);
  if (!obstacle)
    obstacle = compare_claims(c->arena, offer, to->contract);
  if (obstacle)
    add_unmet(
        c, to, NULL,
        contract
            ? obstacle
            : "it comes from a pointer with no contract; declare that one with the same typedef");
}

static void check_constant(struct checker *c, const struct handover *to,
                           const struct ir_register *value)
{
  if (value->kind == IR_ADDRESS_OF_FUNCTION)
    check_function(c, to, value->function);
  else if (value->kind != IR_CONSTANT_INTEGER || value->integer)
    check_pointer(c, to, NULL);
}

static bool passes_value_on(const struct ir_instruction *instruction)
{
  return instruction && (instruction->opcode == IR_MOVE || instruction->opcode == IR_SELECT ||
                         instruction->opcode == IR_CONVERT);
}

static void check_value(struct checker *c, const struct handover *to, ir_ref value);

/* A visible function stands for all that it returns, as when C++ converts a lambda. Returns false
   for any other source. */
static bool check_returned(struct checker *c, const struct handover *to,
                           const struct ir_instruction *call)
{
  const unsigned deepest = 2;
  if (!call || call->opcode != IR_CALL || c->depth == deepest)
    return false;
  struct ir_function *callee = c->body->registers[call->a].function;
  struct checker inner = *c;
  inner.body = callee ? c->host->body(callee, false) : NULL;
  inner.depth++;
  if (!inner.body)
    return false;
  find_definitions(&inner, callee);
  for (size_t i = 0; i < inner.body->block_count; i++)
    if (inner.body->blocks[i].exit == IR_RETURN)
      check_value(&inner, to, inner.body->blocks[i].value);
  return true;
}

/* A variable with no contract stands for everything that is ever assigned to it. */
static void check_value(struct checker *c, const struct handover *to, ir_ref value)
{
  LIST(ir_ref) pending = { 0 };
  bool has_unknown_source = false;
  c->visit++;
  for (; value; value = pending.count ? pending.items[--pending.count] : 0) {
    const struct ir_register *source = &c->body->registers[value];
    if (c->visits[value] == c->visit)
      continue;
    c->visits[value] = c->visit;
    if (source->kind != IR_VARIABLE)
      check_constant(c, to, source);
    else if (source->type->contract)
      check_pointer(c, to, source->type->contract);
    else
      for (const struct definition *d = c->definitions[value]; d; d = d->next) {
        has_unknown_source |=
            !passes_value_on(d->instruction) && !check_returned(c, to, d->instruction);
        if (passes_value_on(d->instruction))
          PUSH(c->arena, pending, d->instruction->a);
        if (passes_value_on(d->instruction) && d->instruction->opcode == IR_SELECT)
          PUSH(c->arena, pending, d->instruction->b);
      }
  }
  if (has_unknown_source)
    check_pointer(c, to, NULL);
}

static const struct nf_contract *contract_behind(const struct ir_type *type)
{
  return type->contract || type->kind != IR_POINTER || !type->element ? type->contract
                                                                      : type->element->contract;
}

/* The type of the pointer at this offset in an object, if a contract stands on it or behind it. */
static const struct ir_type *pointer_at_offset(const struct ir_type *type, int64_t offset)
{
  if (type->kind == IR_ARRAY)
    return type->element->size ? pointer_at_offset(type->element, offset % type->element->size)
                               : NULL;
  const struct ir_type *found = !offset && contract_behind(type) ? type : NULL;
  for (size_t i = 0; i < type->field_count && !found; i++) {
    const struct ir_field *field = &type->fields[i];
    if (offset >= field->offset &&
        (offset < field->offset + field->type->size || !field->type->size))
      found = pointer_at_offset(field->type, offset - field->offset);
  }
  return found;
}

static const struct nf_contract *contract_at(const struct ir_type *type, int64_t offset)
{
  type = pointer_at_offset(type, offset);
  return type ? type->contract : NULL;
}

static bool points_to_pointers(const struct ir_type *type)
{
  return type->element && type->element->element;
}

/* A pointer may also point to a table of function pointers under contract. */
static void check_passed_table(struct checker *c, const struct handover *to,
                               const struct ir_register *table)
{
  if (table->kind == IR_ADDRESS_OF_LOCAL)
    check_pointer(c, to, contract_at(table->local, 0));
  else if (table->kind == IR_ADDRESS_OF_GLOBAL)
    check_pointer(c, to, contract_at(table->global->type, table->integer));
  else if (table->kind == IR_VARIABLE && points_to_pointers(table->type))
    check_pointer(c, to, contract_at(table->type->element, 0));
}

static void hand_over(struct checker *c, const struct ir_type *type, const char *receiver,
                      nf_location location, ir_ref value)
{
  struct handover to = { contract_behind(type), receiver, location };
  if (type->contract)
    check_value(c, &to, value);
  else if (to.contract)
    check_passed_table(c, &to, &c->body->registers[value]);
}

/* `type` is that of the object that gets the variable's initial value. */
static void check_table(struct checker *c, struct ir_global *variable, const struct ir_type *type,
                        const char *receiver, nf_location location)
{
  size_t count = 0;
  const struct ir_initializer *entries = c->host->initializers(variable, &count);
  for (size_t i = 0; i < count; i++) {
    const struct ir_type *pointer = pointer_at_offset(type, entries[i].offset);
    if (pointer && entries[i].value.type->kind == IR_POINTER)
      (pointer->contract ? check_constant : check_passed_table)(
          c, &(struct handover){ contract_behind(pointer), receiver, location }, &entries[i].value);
  }
}

/* A large local table is initialised by a copy of a constant. */
static void check_copy(struct checker *c, const struct ir_instruction *copy)
{
  const struct ir_register *to = &c->body->registers[copy->a], *from = &c->body->registers[copy->b];
  const struct ir_type *type = copy->type;
  if (to->kind == IR_ADDRESS_OF_LOCAL && type && to->local->size == type->size)
    type = to->local;
  if (type && from->kind == IR_ADDRESS_OF_GLOBAL && !from->integer &&
      from->global->type->size == type->size && from->global->is_constant)
    check_table(c, from->global, type, "a pointer that it initialises", copy->location);
}

/* Constant arguments */

/* Follows variables that are assigned only once, and in this block: further off, a test on the
   variable may stand in between. */
static const struct ir_register *constant_of(const struct checker *c, ir_ref value)
{
  const int longest_chain = 8;
  for (int i = 0; i < longest_chain; i++) {
    const struct ir_register *source = &c->body->registers[value];
    const struct definition *only = c->definitions[value];
    if (source->kind != IR_VARIABLE)
      return source;
    if (!only || only->next || !only->instruction || only->instruction->opcode != IR_MOVE ||
        only->block != c->block)
      return NULL;
    value = only->instruction->a;
  }
  return NULL;
}

static bool number_of(const struct ir_register *constant, struct nf_real *number)
{
  if (constant->kind == IR_CONSTANT_REAL) {
    *number = constant->real;
    return true;
  }
  bool negative = !constant->type->is_unsigned && constant->integer < 0;
  uint64_t bits = (uint64_t)constant->integer;
  *number = nf_real_make(negative, 0, negative ? -bits : bits, 0);
  return constant->kind == IR_CONSTANT_INTEGER && constant->type->kind == IR_INTEGER;
}

static void add_broken(struct checker *c, nf_location location, const char *callee,
                       const char *attribute, const char *declared, const char *message)
{
  add_finding(c, (struct nf_finding){ .attribute = attribute,
                                      .subject = callee,
                                      .declared = declared,
                                      .verdict = NF_REFUTED,
                                      .tag = "numfuzz-precondition",
                                      .message = message,
                                      .location = location });
}

static void check_number(struct checker *c, nf_location location, const char *callee,
                         const char *what, const struct nf_parameter *parameter,
                         struct nf_real number)
{
  const struct nf_range *range = &parameter->range;
  bool is_nan = number.kind == NF_NAN;
  if (parameter->positive && (is_nan || number.negative || nf_real_is_zero(number))) {
    add_broken(
        c, location, callee, "numfuzz_positive", "",
        arena_format(c->arena, "%s must be positive, and is given %g", what, nf_real_down(number)));
  } else if (range->declared && (is_nan || nf_real_compare(number, range->low) < 0 ||
                                 nf_real_compare(number, range->high) > 0)) {
    const char *ends =
        arena_format(c->arena, "[%.17g, %.17g]", nf_real_down(range->low), nf_real_up(range->high));
    add_broken(c, location, callee, "numfuzz_range", ends,
               arena_format(c->arena, "%s must be in %s, and is given %.17g", what, ends,
                            nf_real_down(number)));
  }
}

/* Calls */

struct callee {
  const struct ir_function *function; /* Null for a pointer. */
  const struct nf_contract *contract;
  const char *name, *quoted;
};

static struct callee callee_of(struct checker *c, const struct ir_instruction *call)
{
  const struct ir_register *target = &c->body->registers[call->a];
  const struct ir_register *constant = target->type->contract ? NULL : constant_of(c, call->a);
  if (target->kind == IR_ADDRESS_OF_FUNCTION)
    constant = target;
  if (!constant || constant->kind != IR_ADDRESS_OF_FUNCTION)
    return (struct callee){ NULL, target->type->contract, "pointer", "this function pointer" };
  const struct ir_function *function = constant->function;
  return (struct callee){ function, function->contract, function->name,
                          arena_format(c->arena, "'%s'", function->name) };
}

static const char *parameter_of(struct checker *c, const struct callee *callee, size_t index)
{
  if (callee->function && index < callee->function->parameter_count &&
      callee->function->parameters[index].name[0] != '$')
    return arena_format(c->arena, "parameter '%s' of %s", callee->function->parameters[index].name,
                        callee->quoted);
  return arena_format(c->arena, "parameter %zu of %s", index + 1, callee->quoted);
}

static void check_constant_arguments(struct checker *c, const struct ir_instruction *call,
                                     const struct callee *callee)
{
  size_t count = call->argument_count;
  int64_t *values = NEW(c->arena, int64_t, count);
  bool *known = NEW(c->arena, bool, count);
  for (size_t i = 0; i < count; i++) {
    const struct ir_register *constant = constant_of(c, call->arguments[i]);
    struct nf_real number;
    if (!constant || !number_of(constant, &number))
      continue;
    known[i] = constant->kind == IR_CONSTANT_INTEGER;
    values[i] = constant->integer;
    check_number(c, call->location, callee->name, parameter_of(c, callee, i),
                 nf_contract_parameter(callee->contract, i), number);
  }
  for (size_t i = 0; i < callee->contract->requirement_count; i++) {
    const struct nf_requirement *requirement = &callee->contract->requirements[i];
    if (requirement_is_broken(requirement, values, known, count))
      add_broken(c, call->location, callee->name, "numfuzz_requires", requirement->text,
                 arena_format(c->arena, "%s requires \"%s\", which these arguments break",
                              callee->quoted, requirement->text));
  }
}

static void check_argument(struct checker *c, const struct ir_instruction *call,
                           const struct callee *callee, size_t index)
{
  const struct nf_contract *contract = nf_contract_parameter(callee->contract, index)->pointee;
  const struct ir_type *type = c->body->registers[call->arguments[index]].type;
  if (callee->function && index < callee->function->parameter_count) {
    type = callee->function->parameters[index].type;
    contract = points_to_pointers(type) ? type->element->contract : type->contract;
  }
  if (!contract)
    return;
  struct handover to = { contract, parameter_of(c, callee, index), call->location };
  if (points_to_pointers(type))
    check_passed_table(c, &to, &c->body->registers[call->arguments[index]]);
  else
    check_value(c, &to, call->arguments[index]);
}

static void check_call(struct checker *c, const struct ir_instruction *call, bool checks_constants)
{
  struct callee callee = callee_of(c, call);
  for (size_t i = 0; i < call->argument_count; i++)
    check_argument(c, call, &callee, i);
  if (checks_constants && callee.contract)
    check_constant_arguments(c, call, &callee);
}

/* Bodies */

static void check_instruction(struct checker *c, const struct ir_instruction *instruction,
                              bool checks_constants)
{
  const char *receiver = "the pointer that it is assigned to";
  if (instruction->opcode == IR_CALL)
    check_call(c, instruction, checks_constants);
  else if (instruction->opcode == IR_COPY)
    check_copy(c, instruction);
  else if (instruction->opcode == IR_STORE)
    hand_over(c, instruction->type, receiver, instruction->location, instruction->b);
  else if (passes_value_on(instruction)) {
    const struct ir_type *type = c->body->registers[instruction->to].type;
    hand_over(c, type, receiver, instruction->location, instruction->a);
    if (instruction->opcode == IR_SELECT)
      hand_over(c, type, receiver, instruction->location, instruction->b);
  }
}

static void check_blocks(struct checker *c, const struct ir_function *function)
{
  bool checks_constants = !nf_contract_claims(function->contract);
  for (const struct ir_block *block = c->body->blocks;
       block < c->body->blocks + c->body->block_count; block++) {
    c->block = block;
    for (size_t i = 0; i < block->instruction_count; i++)
      check_instruction(c, &block->instructions[i], checks_constants);
    if (block->exit == IR_RETURN)
      hand_over(c, function->result, "the pointer that is returned", block->location, block->value);
  }
}

void nf_check_uses(struct arena *arena, const struct ir_host *host,
                   const struct nf_options *options, struct ir_function *function,
                   struct nf_findings *findings)
{
  struct checker c = { .arena = arena,
                       .host = host,
                       .options = options,
                       .findings = findings,
                       .body = host->body(function, true) };
  if (!c.body)
    return;
  find_definitions(&c, function);
  check_blocks(&c, function);
}

void nf_check_initializers(struct arena *arena, const struct ir_host *host,
                           const struct nf_options *options, struct ir_global *variable,
                           nf_location location, struct nf_findings *findings)
{
  struct checker c = { .arena = arena, .host = host, .options = options, .findings = findings };
  check_table(&c, variable, variable->type,
              arena_format(arena, "a pointer in '%s'", variable->name), location);
}
