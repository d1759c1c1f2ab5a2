#include "analysis/judge/uses_compare.h"
#include "analysis/bound/compare.h"
#include "analysis/bound/requirement.h"
#include "analysis/bound/same.h"
#include <math.h>

struct named_symbol {
  const struct nf_name *name;
  symbol_id symbol;
};

struct contract_comparison {
  struct arena *arena;
  struct arena scratch;
  struct symbols symbols;
  const struct facts *facts; /* The pointer's preconditions on integers. */
  const struct nf_contract *pointer;
  const struct ir_function *function;
  struct vocabulary words;
  LIST(struct named_symbol) names;
};

static const char *const error_attributes[NF_ERROR_KINDS] = { "numfuzz_grade", "numfuzz_termwise",
                                                              "numfuzz_absolute" };

/* Bounds */

static symbol_id symbol_of_name(struct contract_comparison *c, const struct nf_name *name)
{
  for (size_t i = 0; i < c->names.count; i++)
    if (name_same(c->names.items[i].name, name))
      return c->names.items[i].symbol;
  wide limit = (wide)1 << (name->type->bits - !name->type->is_unsigned);
  struct symbol symbol = { .kind = SYMBOL_INPUT,
                           .name = name->text,
                           .at_entry = true,
                           .low = name->type->is_unsigned ? 0 : -limit,
                           .high = limit - 1 };
  const struct nf_range *range = &nf_contract_parameter(c->pointer, name->parameter)->range;
  if (!name->offset_count && range->declared) {
    double low = ceil(nf_real_down(range->low)), high = floor(nf_real_up(range->high));
    if (low > (double)symbol.low && low < (double)limit)
      symbol.low = (wide)low;
    if (high < (double)symbol.high && high >= (double)symbol.low)
      symbol.high = (wide)high;
  }
  symbol_id id = symbol_add(&c->symbols, symbol);
  PUSH(c->arena, c->names, (struct named_symbol){ name, id });
  return id;
}

static const struct poly *poly_of_name(void *context, const struct nf_name *name)
{
  struct contract_comparison *c = context;
  return poly_symbol(c->arena, symbol_of_name(c, name));
}

static bool may_have_format(const struct ir_function *function, enum nf_format format)
{
  if (!function || function->result->kind != IR_FLOAT)
    return true;
  for (size_t i = 0; i < function->parameter_count; i++) {
    const struct ir_type *type = function->parameters[i].type;
    if (type->kind == IR_FLOAT ? type->format == format : type->kind != IR_INTEGER)
      return true;
  }
  return function->result->format == format;
}

/* For each value that u can have here, under any rounding mode. */
static bool is_at_most(struct contract_comparison *c, const struct nf_expression *a,
                       const struct nf_expression *b)
{
  for (int format = 0; format < NF_FORMAT_COUNT; format++)
    for (int directed = 0; directed < 2 && may_have_format(c->function, format); directed++) {
      c->words.unit = ldexp(1, directed - format_precision(format));
      if (!bound_at_most(&c->symbols, c->facts, &c->words, a, c->words.unit, b))
        return false;
    }
  return true;
}

static void begin(struct contract_comparison *c, struct arena *arena, struct offer offer,
                  const struct nf_contract *pointer)
{
  *c = (struct contract_comparison){ .arena = arena,
                                     .pointer = pointer,
                                     .function = offer.function };
  c->scratch.escape = arena->escape;
  c->symbols = (struct symbols){ .arena = arena, .scratch = &c->scratch };
  c->words = (struct vocabulary){ arena, 0, poly_of_name, c };
  c->facts = requirements_as_facts(&c->words, pointer->requirements, pointer->requirement_count);
}

/* Constant arguments */

struct constant_arguments {
  const int64_t *values;
  const bool *known;
  size_t count;
};

static bool value_of_name(const void *context, const struct nf_name *name, mpq_t value)
{
  const struct constant_arguments *arguments = context;
  if (name->offset_count || name->parameter >= arguments->count ||
      !arguments->known[name->parameter])
    return false;
  if (name->type->is_unsigned)
    mpq_set_ui(value, (uint64_t)arguments->values[name->parameter], 1);
  else
    mpq_set_si(value, arguments->values[name->parameter], 1);
  return true;
}

bool requirement_is_broken(const struct nf_requirement *requirement, const int64_t *values,
                           const bool *known, size_t count)
{
  struct constant_arguments arguments = { values, known, count };
  struct valuation names = { value_of_name, &arguments };
  return requirement_holds_at(&names, requirement) == BOUND_FALSE;
}

/* Preconditions */

static const char *parameter_name(const struct contract_comparison *c, size_t index)
{
  return c->function && index < c->function->parameter_count
             ? arena_format(c->arena, "'%s'", c->function->parameters[index].name)
             : arena_format(c->arena, "parameter %zu", index + 1);
}

static bool is_above_zero(struct nf_real value)
{
  return !value.negative && !nf_real_is_zero(value);
}

static bool is_positive(const struct nf_parameter *given)
{
  return given->positive || (given->range.declared && is_above_zero(given->range.low));
}

static bool is_within(const struct nf_parameter *given, const struct nf_range *range)
{
  struct nf_real low = given->range.declared ? given->range.low : nf_real_from_double(-INFINITY);
  struct nf_real high = given->range.declared ? given->range.high : nf_real_from_double(INFINITY);
  if (given->positive && low.negative)
    low = nf_real_from_double(0);
  return nf_real_compare(range->low, low) <= 0 && nf_real_compare(high, range->high) <= 0;
}

/* What the offer relies on of a function that it is passed, the pointer's callers must supply. */
static bool supplies_callback(struct contract_comparison *c, struct offer offer, size_t index)
{
  const struct nf_contract *wanted = nf_contract_parameter(offer.contract, index)->pointee;
  if (offer.function && index < offer.function->parameter_count)
    wanted = offer.function->parameters[index].type->contract;
  struct offer given = { nf_contract_parameter(c->pointer, index)->pointee, NULL,
                         offer.positive_inputs };
  return !wanted || wanted == given.contract ||
         (!compare_preconditions(c->arena, given, wanted) &&
          !compare_claims(c->arena, given, wanted));
}

static const char *first_unmet_precondition(struct contract_comparison *c, struct offer offer)
{
  /* A pointer with no prototype lists no parameters, and so asks nothing of them. */
  size_t count = offer.function   ? offer.function->parameter_count
                 : offer.contract ? offer.contract->parameter_count
                                  : 0;
  for (size_t i = 0; i < count; i++) {
    const struct nf_parameter *wanted = nf_contract_parameter(offer.contract, i);
    const struct nf_parameter *given = nf_contract_parameter(c->pointer, i);
    const char *name = parameter_name(c, i);
    if (wanted->positive && !is_positive(given))
      return arena_format(
          c->arena, "it needs %s to be positive, which the pointer does not ask of its callers",
          name);
    if (wanted->range.declared && !is_within(given, &wanted->range))
      return arena_format(
          c->arena, "it needs %s in a range that the pointer does not ask of its callers", name);
    if (!supplies_callback(c, offer, i))
      return arena_format(
          c->arena, "it needs %s to meet a contract that the pointer does not ask of its callers",
          name);
  }
  for (size_t i = 0; offer.contract && i < offer.contract->requirement_count; i++)
    if (!requirements_imply(&c->symbols, &c->words, c->pointer->requirements,
                            c->pointer->requirement_count, &offer.contract->requirements[i]))
      return arena_format(c->arena,
                          "it requires \"%s\", which the pointer does not ask of its callers",
                          offer.contract->requirements[i].text);
  return NULL;
}

const char *compare_preconditions(struct arena *arena, struct offer offer,
                                  const struct nf_contract *pointer)
{
  struct contract_comparison c;
  begin(&c, arena, offer, pointer);
  const char *obstacle = first_unmet_precondition(&c, offer);
  arena_free(&c.scratch);
  return obstacle;
}

/* Claims */

static bool gives(struct contract_comparison *c, const struct nf_claim *offered,
                  const struct nf_claim *wanted)
{
  return !wanted->text ||
         (offered->text &&
          (!wanted->bound || (offered->bound && is_at_most(c, offered->bound, wanted->bound))));
}

static const char *shortfall(struct contract_comparison *c, const char *attribute,
                             const char *subject, const struct nf_claim *offered,
                             const struct nf_claim *wanted)
{
  if (gives(c, offered, wanted))
    return NULL;
  const char *on = subject ? arena_format(c->arena, " on %s", subject) : "";
  if (!offered->text)
    return arena_format(c->arena, "it declares no %s%s", attribute, on);
  return arena_format(c->arena, "its %s%s is %s, and the pointer's is %s", attribute, on,
                      offered->bound ? offered->text : "unbounded", wanted->text);
}

static const char *parameter_shortfall(struct contract_comparison *c,
                                       const struct nf_contract *offered, size_t index)
{
  const struct nf_parameter *has = nf_contract_parameter(offered, index);
  const struct nf_parameter *wants = nf_contract_parameter(c->pointer, index);
  const char *name = parameter_name(c, index), *obstacle = NULL;
  for (int kind = 0; kind < NF_ERROR_KINDS && !obstacle; kind++)
    obstacle = shortfall(c, error_attributes[kind], name,
                         has->errors[kind].text ? &has->errors[kind] : &offered->errors[kind],
                         &wants->errors[kind]);
  if (!obstacle)
    obstacle = shortfall(c, "numfuzz_sensitivity", name, &has->sensitivity, &wants->sensitivity);
  if (!obstacle)
    obstacle = shortfall(c, "bean_linear", name, &has->linear, &wants->linear);
  if (!obstacle && wants->input_grade.text &&
      !(has->input_grade.text && gives(c, &wants->input_grade, &has->input_grade)))
    obstacle =
        arena_format(c->arena, "its claims do not allow for the error that %s may carry", name);
  return obstacle;
}

/* A backward bound also says that no other input is moved. */
static const char *extra_linear_input(struct contract_comparison *c,
                                      const struct nf_contract *offered)
{
  bool wants_backward = c->pointer->composable.text;
  for (size_t i = 0; i < c->pointer->parameter_count; i++)
    wants_backward |= c->pointer->parameters[i].linear.text != NULL;
  for (size_t i = 0; wants_backward && i < offered->parameter_count; i++)
    if (offered->parameters[i].linear.text && !nf_contract_parameter(c->pointer, i)->linear.text)
      return arena_format(c->arena, "its backward bound moves %s, and the pointer's does not",
                          parameter_name(c, i));
  return NULL;
}

/* Under inputs=positive, claims cover only the positive values of an input with no precondition. A
   range on the pointer's parameter lifts that convention from its callers. */
static const char *uncovered_input(struct contract_comparison *c, const struct nf_contract *offered)
{
  for (size_t i = 0; i < c->pointer->parameter_count; i++) {
    const struct nf_parameter *given = &c->pointer->parameters[i];
    bool is_integer = c->function && i < c->function->parameter_count &&
                      c->function->parameters[i].type->kind == IR_INTEGER;
    if (!is_integer && given->range.declared && !is_positive(given) &&
        !nf_contract_parameter(offered, i)->range.declared)
      return arena_format(c->arena, "under inputs=positive its claims need %s to be positive",
                          parameter_name(c, i));
  }
  return NULL;
}

static const char *first_shortfall(struct contract_comparison *c, const struct nf_contract *offered)
{
  const struct nf_contract *wanted = c->pointer;
  const char *obstacle = NULL;
  for (int kind = 0; kind < NF_ERROR_KINDS && !obstacle; kind++)
    obstacle =
        shortfall(c, error_attributes[kind], NULL, &offered->errors[kind], &wanted->errors[kind]);
  for (size_t i = 0; i < wanted->parameter_count && !obstacle; i++)
    obstacle = parameter_shortfall(c, offered, i);
  if (!obstacle)
    obstacle = shortfall(c, "bean_composable", NULL, &offered->composable, &wanted->composable);
  if (obstacle)
    return obstacle;
  if (wanted->returns.declared &&
      (!offered->returns.declared ||
       !is_within(&(struct nf_parameter){ .range = offered->returns }, &wanted->returns)))
    return "it declares no numfuzz_returns within the pointer's";
  if (wanted->strict && !offered->strict)
    return "it is not declared numfuzz_strict";
  return extra_linear_input(c, offered);
}

const char *compare_claims(struct arena *arena, struct offer offer,
                           const struct nf_contract *pointer)
{
  static const struct nf_contract silent;
  if (!nf_contract_claims(pointer))
    return NULL;
  struct contract_comparison c;
  begin(&c, arena, offer, pointer);
  const char *obstacle = first_shortfall(&c, offer.contract ? offer.contract : &silent);
  if (!obstacle && offer.positive_inputs)
    obstacle = uncovered_input(&c, offer.contract);
  arena_free(&c.scratch);
  return obstacle;
}
