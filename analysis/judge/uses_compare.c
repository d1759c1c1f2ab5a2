#include "analysis/judge/uses_compare.h"
#include "analysis/symbolic/facts.h"
#include <math.h>
#include <string.h>

struct named_symbol {
  const struct nf_name *name;
  symbol_id symbol;
};

struct comparison {
  struct arena *arena;
  struct arena scratch;
  struct symbols symbols;
  const struct facts *facts; /* The pointer's preconditions on integers. */
  const struct nf_contract *pointer;
  const struct ir_function *function;
  struct rational unit;
  LIST(struct named_symbol) names;
};

static const char *const error_attributes[NF_ERROR_KINDS] = { "numfuzz_grade", "numfuzz_termwise",
                                                              "numfuzz_absolute" };

/* Bounds as polynomials */

static struct rational rational_of_text(const char *text)
{
  wide parts[2] = { 0, strchr(text, '/') ? 0 : 1 };
  for (wide *part = parts; *text; text++) {
    if (*text == '/')
      part = &parts[1];
    else if (*part > WIDE_MAX / 16)
      return (struct rational){ 0 };
    else
      *part = *part * 10 + (*text - '0');
  }
  return rational_make(parts[0], parts[1]);
}

static bool is_same_name(const struct nf_name *a, const struct nf_name *b)
{
  bool same = a->parameter == b->parameter && a->offset_count == b->offset_count;
  for (size_t i = 0; same && i < a->offset_count; i++)
    same = a->offsets[i] == b->offsets[i];
  return same;
}

static symbol_id symbol_of_name(struct comparison *c, const struct nf_name *name)
{
  for (size_t i = 0; i < c->names.count; i++)
    if (is_same_name(c->names.items[i].name, name))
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

static const struct poly *combine(struct arena *arena, enum nf_expression_kind kind,
                                  const struct poly *left, const struct poly *right)
{
  if (!left || !right)
    return NULL;
  switch (kind) {
  case NF_ADD: return poly_add(arena, left, right);
  case NF_SUBTRACT: return poly_subtract(arena, left, right);
  case NF_MULTIPLY: return poly_multiply(arena, left, right);
  case NF_DIVIDE:
    return poly_is_constant(right)
               ? poly_scale(arena, left, rational_divide(rational_of(1), poly_constant_term(right)))
               : NULL;
  default: return NULL;
  }
}

/* Null for a bound with `max`, `min` or a name in a divisor. */
static const struct poly *poly_of(struct comparison *c, const struct nf_expression *e)
{
  switch (e->kind) {
  case NF_NUMBER: return poly_constant(c->arena, rational_of_text(e->number));
  case NF_UNIT: return poly_constant(c->arena, c->unit);
  case NF_NAME: return poly_symbol(c->arena, symbol_of_name(c, &e->name));
  default: return combine(c->arena, e->kind, poly_of(c, e->left), poly_of(c, e->right));
  }
}

static bool is_identical(const struct nf_expression *a, const struct nf_expression *b)
{
  if (a->kind != b->kind)
    return false;
  if (a->left)
    return is_identical(a->left, b->left) && is_identical(a->right, b->right);
  return a->kind == NF_NUMBER ? !strcmp(a->number, b->number)
                              : a->kind == NF_UNIT || is_same_name(&a->name, &b->name);
}

/* A bound below zero counts as zero, so only the case in which `a` is positive matters. */
static bool is_at_most_with_unit(struct comparison *c, const struct nf_expression *a,
                                 const struct nf_expression *b)
{
  const struct poly *small = poly_of(c, a), *large = poly_of(c, b);
  if (!small || !large)
    return false;
  if (poly_is_constant(small) && poly_constant_term(small).numerator <= 0)
    return true;
  const struct facts *facts =
      poly_is_constant(small) ? c->facts : facts_with_positive(c->arena, c->facts, small);
  return prove_at_most(&c->symbols, facts, small, large);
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

static bool is_multiple_of_unit(const struct nf_expression *e)
{
  return e->kind == NF_MULTIPLY && e->right->kind == NF_UNIT;
}

/* For each value that u can have here, under any rounding mode. */
static bool is_at_most(struct comparison *c, const struct nf_expression *a,
                       const struct nf_expression *b)
{
  if (is_identical(a, b))
    return true;
  if (is_multiple_of_unit(a) && is_multiple_of_unit(b))
    return is_at_most(c, a->left, b->left);
  for (int format = 0; format < NF_FORMAT_COUNT; format++)
    for (int directed = 0; directed < 2 && may_have_format(c->function, format); directed++) {
      c->unit = rational_make(1, (wide)1 << (format_precision(format) - directed));
      if (!is_at_most_with_unit(c, a, b))
        return false;
    }
  return true;
}

/* Requirements */

static bool follows(struct comparison *c, const struct nf_requirement *requirement)
{
  for (size_t i = 0; i < c->pointer->requirement_count; i++)
    if (c->pointer->requirements[i].comparison == requirement->comparison &&
        is_identical(c->pointer->requirements[i].difference, requirement->difference))
      return true;
  const struct poly *value = poly_clear_denominators(c->arena, poly_of(c, requirement->difference));
  const struct poly *negated = poly_negate(c->arena, value);
  bool above = prove_nonnegative(&c->symbols, c->facts, poly_offset(c->arena, value, -1));
  switch (requirement->comparison) {
  case NF_ABOVE: return above;
  case NF_UNEQUAL:
    return above || prove_nonnegative(&c->symbols, c->facts, poly_offset(c->arena, negated, -1));
  case NF_AT_LEAST: return prove_nonnegative(&c->symbols, c->facts, value);
  default:
    return prove_nonnegative(&c->symbols, c->facts, value) &&
           prove_nonnegative(&c->symbols, c->facts, negated);
  }
}

static void begin(struct comparison *c, struct arena *arena, struct offer offer,
                  const struct nf_contract *pointer)
{
  *c = (struct comparison){ .arena = arena, .pointer = pointer, .function = offer.function };
  c->scratch.escape = arena->escape;
  c->symbols = (struct symbols){ .arena = arena, .scratch = &c->scratch };
  for (size_t i = 0; i < pointer->requirement_count; i++) {
    const struct poly *value =
        poly_clear_denominators(arena, poly_of(c, pointer->requirements[i].difference));
    enum nf_comparison comparison = pointer->requirements[i].comparison;
    if (!value || comparison == NF_UNEQUAL)
      continue;
    c->facts = (comparison == NF_ABOVE ? facts_with_positive : facts_with)(arena, c->facts, value);
    if (comparison == NF_EQUAL)
      c->facts = facts_with(arena, c->facts, poly_negate(arena, value));
  }
}

static const struct poly *value_of(struct arena *arena, const struct nf_expression *e,
                                   const int64_t *values, const bool *known, size_t count)
{
  if (e->kind == NF_NUMBER)
    return poly_constant(arena, rational_of_text(e->number));
  if (e->left)
    return combine(arena, e->kind, value_of(arena, e->left, values, known, count),
                   value_of(arena, e->right, values, known, count));
  const struct nf_name *name = &e->name;
  if (e->kind != NF_NAME || name->offset_count || name->parameter >= count ||
      !known[name->parameter])
    return NULL;
  int64_t value = values[name->parameter];
  return poly_integer(arena, name->type->is_unsigned ? (wide)(uint64_t)value : value);
}

bool requirement_is_broken(struct arena *arena, const struct nf_requirement *requirement,
                           const int64_t *values, const bool *known, size_t count)
{
  const struct poly *value = value_of(arena, requirement->difference, values, known, count);
  if (!value)
    return false;
  wide difference = poly_constant_term(value).numerator;
  switch (requirement->comparison) {
  case NF_AT_LEAST: return difference < 0;
  case NF_ABOVE: return difference <= 0;
  case NF_EQUAL: return difference != 0;
  default: return difference == 0;
  }
}

/* Preconditions */

static const char *parameter_name(const struct comparison *c, size_t index)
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
static bool supplies_callback(struct comparison *c, struct offer offer, size_t index)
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

static const char *first_unmet_precondition(struct comparison *c, struct offer offer)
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
    if (!follows(c, &offer.contract->requirements[i]))
      return arena_format(c->arena,
                          "it requires \"%s\", which the pointer does not ask of its callers",
                          offer.contract->requirements[i].text);
  return NULL;
}

const char *compare_preconditions(struct arena *arena, struct offer offer,
                                  const struct nf_contract *pointer)
{
  struct comparison c;
  begin(&c, arena, offer, pointer);
  const char *obstacle = first_unmet_precondition(&c, offer);
  arena_free(&c.scratch);
  return obstacle;
}

/* Claims */

static bool gives(struct comparison *c, const struct nf_claim *offered,
                  const struct nf_claim *wanted)
{
  return !wanted->text ||
         (offered->text &&
          (!wanted->bound || (offered->bound && is_at_most(c, offered->bound, wanted->bound))));
}

static const char *shortfall(struct comparison *c, const char *attribute, const char *subject,
                             const struct nf_claim *offered, const struct nf_claim *wanted)
{
  if (gives(c, offered, wanted))
    return NULL;
  const char *on = subject ? arena_format(c->arena, " on %s", subject) : "";
  if (!offered->text)
    return arena_format(c->arena, "it declares no %s%s", attribute, on);
  return arena_format(c->arena, "its %s%s is %s, and the pointer's is %s", attribute, on,
                      offered->bound ? offered->text : "unbounded", wanted->text);
}

static const char *parameter_shortfall(struct comparison *c, const struct nf_contract *offered,
                                       size_t index)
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
static const char *extra_linear_input(struct comparison *c, const struct nf_contract *offered)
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
static const char *uncovered_input(struct comparison *c, const struct nf_contract *offered)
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

static const char *first_shortfall(struct comparison *c, const struct nf_contract *offered)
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
      !is_within(&(struct nf_parameter){ .range = offered->returns }, &wanted->returns))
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
  struct comparison c;
  begin(&c, arena, offer, pointer);
  const char *obstacle = first_shortfall(&c, offer.contract ? offer.contract : &silent);
  if (!obstacle && offer.positive_inputs)
    obstacle = uncovered_input(&c, offer.contract);
  arena_free(&c.scratch);
  return obstacle;
}
