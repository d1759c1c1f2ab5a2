/* Reads bounds, and what a report says of their names, for the analysis's comparer. What that
   cannot prove counts as worse. */
#include "tools/report/compare.h"

#include "analysis/bound/compare.h"
#include "analysis/bound/requirement.h"
#include "attributes/bound.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TRIALS = 20000, TYPICAL_INTEGER = 1000 };

/* The end of a range is read exactly below this. */
#define EXACT_LIMIT 0x1p62L

struct bound_question {
  struct arena arena, scratch;
  struct symbols symbols;
  const struct function *function;
  LIST(symbol_id) names;
  LIST(struct nf_requirement) requirements;
};

static struct bound_question *ask(struct bound_question *question, const struct function *function)
{
  *question = (struct bound_question){ .function = function };
  question->arena.escape = question->scratch.escape = memory.escape;
  question->symbols = (struct symbols){ .arena = &question->arena, .scratch = &question->scratch };
  return question;
}

static void forget(struct bound_question *question)
{
  arena_free(&question->arena);
  arena_free(&question->scratch);
}

static wide range_end(const char *text, wide otherwise)
{
  long double value = text ? strtold(text, NULL) : INFINITY;
  return fabsl(value) < EXACT_LIMIT && value == floorl(value) ? (wide)value : otherwise;
}

/* Here `parameter` numbers the question's names. */
static const char *resolve(void *context, struct nf_name *name)
{
  struct bound_question *question = context;
  for (name->parameter = 0; name->parameter < question->names.count; name->parameter++)
    if (same_text(symbol_at(&question->symbols, question->names.items[name->parameter])->name,
                  name->text))
      return NULL;
  struct symbol symbol = { .kind = SYMBOL_INPUT, .low = -WIDE_MAX, .high = WIDE_MAX };
  const struct parameter *parameter = find_parameter(question->function, name->text);
  if (parameter) {
    symbol.low = range_end(parameter->low, parameter->is_unsigned ? 0 : -WIDE_MAX);
    symbol.high = range_end(parameter->high, WIDE_MAX);
  }
  symbol.name = name->text;
  symbol_id id = symbol_add(&question->symbols, symbol);
  PUSH(&question->arena, question->names, id);
  return NULL;
}

static const struct nf_expression *parse(struct bound_question *question, const char *text)
{
  struct bound_parser parser = { &question->arena, resolve, question, NULL };
  return bound_parse(&parser, text);
}

static bool parse_requirement(struct bound_question *question, const char *text,
                              struct nf_requirement *requirement)
{
  struct bound_parser parser = { &question->arena, resolve, question, NULL };
  return bound_parse_requirement(&parser, text, requirement);
}

static void read_requirements(struct bound_question *question)
{
  struct nf_requirement requirement;
  for (size_t i = 0; i < question->function->requires.count; i++)
    if (parse_requirement(question, question->function->requires.items[i], &requirement))
      PUSH(&question->arena, question->requirements, requirement);
}

static const struct poly *poly_of_name(void *context, const struct nf_name *name)
{
  struct bound_question *question = context;
  return poly_symbol(&question->arena, question->names.items[name->parameter]);
}

static struct vocabulary vocabulary_of(struct bound_question *question, double unit)
{
  return (struct vocabulary){ &question->arena, unit, poly_of_name, question };
}

/* The context is an array with a value for each of the question's names. */
static bool value_of_name(const void *context, const struct nf_name *name, mpq_t value)
{
  mpq_set_si(value, ((const long *)context)[name->parameter], 1);
  return true;
}

static double unit_of(int precision) { return ldexp(1, -(precision ? precision : DBL_MANT_DIG)); }

struct parsed_bound {
  const struct nf_expression *bound;
  double unit;
};

static bool parse_sides(struct bound_question *question, struct bound_text a, struct bound_text b,
                        struct parsed_bound sides[2])
{
  sides[0] = (struct parsed_bound){ parse(question, a.text),
                                    unit_of(a.precision ? a.precision : b.precision) };
  sides[1] = (struct parsed_bound){ parse(question, b.text),
                                    unit_of(b.precision ? b.precision : a.precision) };
  return sides[0].bound && sides[1].bound;
}

/* A division by zero counts as above. */
static bool is_above(const struct parsed_bound sides[2], const long *values)
{
  return bound_at_most_at(&(struct valuation){ value_of_name, values }, sides[0].bound,
                          sides[0].unit, sides[1].bound, sides[1].unit) != BOUND_TRUE;
}

static bool side_at_most(struct bound_question *question, const struct parsed_bound sides[2])
{
  if (question->names.count)
    read_requirements(question);
  struct vocabulary words = vocabulary_of(question, sides[1].unit);
  const struct facts *facts =
      requirements_as_facts(&words, question->requirements.items, question->requirements.count);
  return bound_at_most(&question->symbols, facts, &words, sides[0].bound, sides[0].unit,
                       sides[1].bound);
}

bool at_most(const struct function *function, struct bound_text a, struct bound_text b)
{
  if (same_text(b.text, "inf") || (same_text(a.text, b.text) && a.precision == b.precision))
    return true;
  if (same_text(a.text, "inf"))
    return false;
  struct bound_question question;
  struct parsed_bound sides[2];
  bool holds = parse_sides(ask(&question, function), a, b, sides) && side_at_most(&question, sides);
  forget(&question);
  return holds;
}

static bool are_admitted(struct bound_question *question, const long *values)
{
  bool admitted = true;
  for (size_t i = 0; i < question->names.count; i++) {
    const struct symbol *symbol = symbol_at(&question->symbols, question->names.items[i]);
    admitted &= symbol->low <= values[i] && values[i] <= symbol->high;
  }
  struct valuation names = { value_of_name, values };
  for (size_t i = 0; i < question->requirements.count && admitted; i++)
    admitted = requirement_holds_at(&names, &question->requirements.items[i]) == BOUND_TRUE;
  return admitted;
}

static const char *search_above(struct bound_question *question, const struct parsed_bound sides[2])
{
  static const long samples[] = { 1, 2, 3, 4, 5, 8, 16, 100, 1000, 1000000, 1000000000, 0, -1 };
  const size_t kinds = sizeof samples / sizeof *samples;
  read_requirements(question);
  long *values = NEW(&question->arena, long, question->names.count);
  for (size_t trial = 0; trial < MAX_TRIALS; trial++) {
    size_t rest = trial;
    for (size_t i = 0; i < question->names.count; i++, rest /= kinds)
      values[i] = samples[rest % kinds];
    if (rest)
      break;
    if (!are_admitted(question, values) || !is_above(sides, values))
      continue;
    text_list parts = { 0 };
    for (size_t i = 0; i < question->names.count; i++)
      PUSH(&memory, parts,
           TEXT("%s = %ld", symbol_at(&question->symbols, question->names.items[i])->name,
                values[i]));
    return list_joined(&parts, ", ");
  }
  return NULL;
}

const char *where_above(const struct function *function, struct bound_text a, struct bound_text b)
{
  struct bound_question question;
  struct parsed_bound sides[2];
  const char *where = NULL;
  if (parse_sides(ask(&question, function), a, b, sides))
    where =
        question.names.count ? search_above(&question, sides) : (is_above(sides, NULL) ? "" : NULL);
  forget(&question);
  return where;
}

const char *worse_of(const struct function *function, const char *a, const char *b)
{
  /* In a fixed order, so that the order of the reports does not show. */
  struct bound_text first = { strcmp(a, b) < 0 ? a : b, function->precision };
  struct bound_text second = { strcmp(a, b) < 0 ? b : a, function->precision };
  if (at_most(function, second, first))
    return first.text;
  return at_most(function, first, second) ? second.text
                                          : TEXT("max(%s, %s)", first.text, second.text);
}

double typical_size(const struct function *function, const char *text)
{
  struct bound_question question;
  const struct nf_expression *bound = parse(ask(&question, function), text);
  long *values = NEW(&question.arena, long, question.names.count);
  for (size_t i = 0; i < question.names.count; i++)
    values[i] = TYPICAL_INTEGER;
  mpq_t value;
  mpq_init(value);
  bool known = bound && bound_evaluate(bound, unit_of(function->precision),
                                       &(struct valuation){ value_of_name, values }, value);
  double size = known ? mpq_get_d(value) : 0;
  mpq_clear(value);
  forget(&question);
  return fmin(size, DBL_MAX);
}

bool requirement_follows(const struct function *function, const char *text)
{
  if (list_has(&function->requires, text))
    return true;
  struct bound_question question;
  struct nf_requirement requirement;
  read_requirements(ask(&question, function));
  struct vocabulary words = vocabulary_of(&question, 0);
  bool follows = parse_requirement(&question, text, &requirement) &&
                 requirements_imply(&question.symbols, &words, question.requirements.items,
                                    question.requirements.count, &requirement);
  forget(&question);
  return follows;
}

const char *bound_fault(const char *text)
{
  static struct arena arena;
  arena.escape = memory.escape;
  struct bound_parser parser = { .arena = &arena };
  const char *fault = NULL;
  if (!same_text(text, "inf") && !bound_parse(&parser, text))
    fault = TEXT("%s", parser.error);
  arena_free(&arena);
  return fault;
}
