/* Recursive descent over this grammar. After the first error every rule returns null.

     requirement = sum ("<" | "<=" | ">" | ">=" | "==" | "!=") sum
     sum         = product {("+" | "-") product}
     product     = factor {("*" | "/") factor | "u"}
     factor      = number | "u" | name | ("+" | "-") factor | "(" sum ")"
                 | ("max" | "min") "(" sum "," sum {"," sum} ")"
     name        = (word | "$" digits) {("." | "->") word} */
#include "attributes/bound.h"
#include "analysis/bound/evaluate.h"
#include "attributes/number.h"
#include <float.h>
#include <limits.h>
#include <string.h>

typedef const struct nf_expression *expression;

struct parse {
  struct bound_parser *parser;
  const char *at;
  int nesting, operations;
  bool has_unit; /* `u` is the unit roundoff. */
};

static const char out_of_memory[] = "out of memory";

__attribute__((format(printf, 2, 3))) static expression fail(struct parse *p, const char *format,
                                                             ...)
{
  if (p->parser->error)
    return NULL;
  va_list arguments;
  va_start(arguments, format);
  const char *message = arena_vformat(p->parser->arena, format, arguments);
  va_end(arguments);
  p->parser->error = message ? message : out_of_memory;
  return NULL;
}

static void *allocate(struct parse *p, size_t size)
{
  void *memory = arena_alloc(p->parser->arena, size, 1);
  if (!memory && !p->parser->error)
    p->parser->error = out_of_memory;
  return memory;
}

/* Tokens */

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Bytes past ASCII belong to names, as they do in C. */
static bool starts_word(char c)
{
  bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  return is_letter || c == '_' || c == '$' || (unsigned char)c > SCHAR_MAX;
}

static const char *past_spaces(const char *text) { return text + strspn(text, " \t\r\n"); }

static size_t word_length(const char *text)
{
  size_t length = 0;
  while (starts_word(text[length]) || (length && is_digit(text[length])))
    length++;
  return length;
}

static bool is_word(const char *text, const char *word)
{
  return word_length(text) == strlen(word) && !strncmp(text, word, strlen(word));
}

/* The length of the "." or "->" at `text`, if a field's name follows. */
static size_t selector_length(const char *text)
{
  size_t length = text[0] == '.' ? 1 : text[0] == '-' && text[1] == '>' ? 2 : 0;
  return length && word_length(past_spaces(text + length)) ? length : 0;
}

static char peek(struct parse *p)
{
  p->at = past_spaces(p->at);
  return *p->at;
}

static bool take(struct parse *p, const char *token)
{
  if (peek(p) != token[0] || strncmp(p->at, token, strlen(token)) != 0)
    return false;
  p->at += strlen(token);
  return true;
}

static bool take_unit(struct parse *p)
{
  return p->has_unit && peek(p) == 'u' && is_word(p->at, "u") &&
         !selector_length(past_spaces(p->at + 1)) && take(p, "u");
}

/* A hint for each slip that people make; never a guess at what they meant. */
static expression unexpected(struct parse *p, const char *wanted)
{
  char c = peek(p);
  if (!c)
    return fail(p, "expected %s at the end", wanted);
  if (c == ',' && is_digit(p->at[1]))
    return fail(p, "unexpected ','; a decimal point is written '.'");
  if (is_word(p->at, "ulp") || is_word(p->at, "ulps") || is_word(p->at, "ULP"))
    return fail(p, "'ulp' is not a unit here; write 'u', the unit roundoff: an error of 1 ulp is "
                   "between 1u and 2u under round-to-nearest");
  if (is_word(p->at, "eps") || is_word(p->at, "epsilon"))
    return fail(p, "'eps' is not a unit here; write 'u', the unit roundoff, which is half the "
                   "machine epsilon under round-to-nearest");
  if (is_word(p->at, "U"))
    return fail(p, "unexpected 'U'; the unit roundoff is written 'u'");
  if (c == '^' || (c == '*' && p->at[1] == '*'))
    return fail(p, "there are no powers; write 'n*n', or '0x1p-53' for a power of two");
  if (word_length(p->at))
    return fail(p, "expected %s before '%.*s'; a product is written with '*'", wanted,
                (int)word_length(p->at), p->at);
  return fail(p, "expected %s before '%s'", wanted, p->at);
}

/* Expressions */

static struct nf_expression *leaf(struct parse *p, enum nf_expression_kind kind)
{
  struct nf_expression *node = allocate(p, sizeof *node);
  if (node)
    node->kind = kind;
  return node;
}

/* Whether it has no names and is zero, taking any value for u. */
static bool is_zero(expression e)
{
  mpq_t value;
  mpq_init(value);
  bool zero = bound_evaluate(e, DBL_EPSILON / 2, NULL, value) && !mpq_sgn(value);
  mpq_clear(value);
  return zero;
}

static expression operation(struct parse *p, enum nf_expression_kind kind, expression left,
                            expression right)
{
  if (!left || !right)
    return NULL;
  if (++p->operations > BOUND_MAX_OPERATIONS)
    return fail(p, "it has more than the limit of %d operations", BOUND_MAX_OPERATIONS);
  if (kind == NF_DIVIDE && is_zero(right))
    return fail(p, "it divides by zero");
  struct nf_expression *node = leaf(p, kind);
  if (node) {
    node->left = left;
    node->right = right;
  }
  return node;
}

static expression number_leaf(struct parse *p, const char *digits)
{
  struct nf_expression *node = digits ? leaf(p, NF_NUMBER) : NULL;
  if (node)
    node->number = digits;
  return node;
}

static expression number(struct parse *p)
{
  mpq_t value;
  mpq_init(value);
  const char *error = number_read(&p->at, value);
  char *digits = NULL;
  if (!error)
    digits = allocate(p, mpz_sizeinbase(mpq_numref(value), 10) +
                             mpz_sizeinbase(mpq_denref(value), 10) + sizeof "-/");
  if (digits)
    mpq_get_str(digits, 10, value);
  mpq_clear(value);
  return error ? fail(p, "%s", error) : number_leaf(p, digits);
}

static expression name(struct parse *p)
{
  struct nf_expression *node = leaf(p, NF_NAME);
  char *text = allocate(p, strlen(p->at) + 1);
  if (!node || !text)
    return NULL;
  node->name.text = text;
  for (bool is_field = true;; is_field = !is_field) {
    peek(p);
    size_t length = is_field ? word_length(p->at) : selector_length(p->at);
    if (!length)
      break;
    text = (char *)memcpy(text, p->at, length) + length;
    p->at += length;
  }
  if (peek(p) == '(')
    return fail(p, "unknown function '%s'; there are only 'max' and 'min'", node->name.text);
  const char *error =
      p->parser->resolve ? p->parser->resolve(p->parser->context, &node->name) : NULL;
  return error ? fail(p, "%s", error) : node;
}

static expression sum(struct parse *p);

static expression closed(struct parse *p, expression inside)
{
  return !inside || take(p, ")") ? inside : unexpected(p, "')'");
}

static expression extremum(struct parse *p, enum nf_expression_kind kind)
{
  p->at = past_spaces(p->at + strlen("max")) + strlen("(");
  expression result = sum(p);
  if (result && peek(p) != ',')
    return unexpected(p, "',' and a second argument");
  while (result && take(p, ","))
    result = operation(p, kind, result, sum(p));
  return closed(p, result);
}

static bool at_call(struct parse *p, const char *function)
{
  return is_word(p->at, function) && *past_spaces(p->at + strlen(function)) == '(';
}

static expression factor(struct parse *p);

static expression nested_factor(struct parse *p)
{
  if (take(p, "("))
    return closed(p, sum(p));
  if (take(p, "+"))
    return factor(p);
  if (take(p, "-")) {
    expression negated = factor(p);
    return operation(p, NF_SUBTRACT, number_leaf(p, "0"), negated);
  }
  return extremum(p, at_call(p, "max") ? NF_MAX : NF_MIN);
}

static expression factor(struct parse *p)
{
  char c = peek(p);
  if (c == '(' || c == '+' || c == '-' || at_call(p, "max") || at_call(p, "min")) {
    if (++p->nesting > BOUND_MAX_NESTING)
      return fail(p, "it is nested deeper than the limit of %d", BOUND_MAX_NESTING);
    expression inside = nested_factor(p);
    p->nesting--;
    return inside;
  }
  if (is_digit(c) || c == '.')
    return number(p);
  if (take_unit(p))
    return leaf(p, NF_UNIT);
  return starts_word(c) ? name(p) : unexpected(p, "a number or a name");
}

static expression product(struct parse *p)
{
  expression result = factor(p);
  while (result) {
    if (peek(p) == '*' && p->at[1] != '*' && take(p, "*"))
      result = operation(p, NF_MULTIPLY, result, factor(p));
    else if (take(p, "/"))
      result = operation(p, NF_DIVIDE, result, factor(p));
    else if (!nf_expression_mentions(result, NF_UNIT) && take_unit(p))
      result = operation(p, NF_MULTIPLY, result, leaf(p, NF_UNIT));
    else
      break;
  }
  return result;
}

static expression sum(struct parse *p)
{
  expression result = product(p);
  while (result) {
    if (take(p, "+"))
      result = operation(p, NF_ADD, result, product(p));
    else if (take(p, "-"))
      result = operation(p, NF_SUBTRACT, result, product(p));
    else
      break;
  }
  return result;
}

static expression first_sum(struct parse *p)
{
  p->parser->error = NULL;
  if (strlen(p->at) > BOUND_MAX_LENGTH)
    return fail(p, "it is longer than the limit of %d bytes", BOUND_MAX_LENGTH);
  return peek(p) ? sum(p) : fail(p, "it is empty");
}

static expression at_end(struct parse *p, expression whole)
{
  return whole && peek(p) ? unexpected(p, "an operator") : whole;
}

const struct nf_expression *bound_parse(struct bound_parser *parser, const char *text)
{
  struct parse p = { .parser = parser, .at = text, .has_unit = true };
  return at_end(&p, first_sum(&p));
}

/* Requirements */

static bool varies(expression e) { return nf_expression_mentions(e, NF_NAME); }

static bool is_linear(expression e)
{
  switch (e->kind) {
  case NF_NUMBER:
  case NF_UNIT:
  case NF_NAME: return true;
  case NF_ADD:
  case NF_SUBTRACT: return is_linear(e->left) && is_linear(e->right);
  case NF_MULTIPLY:
    return !(varies(e->left) && varies(e->right)) && is_linear(e->left) && is_linear(e->right);
  case NF_DIVIDE: return !varies(e->right) && is_linear(e->left) && is_linear(e->right);
  case NF_MAX:
  case NF_MIN: return false;
  }
  return false;
}

static expression comparison(struct parse *p, expression left, enum nf_comparison *found)
{
  static const struct {
    const char *token;
    enum nf_comparison comparison;
    bool swapped;
  } signs[] = { { ">=", NF_AT_LEAST, false }, { "<=", NF_AT_LEAST, true },
                { ">", NF_ABOVE, false },     { "<", NF_ABOVE, true },
                { "==", NF_EQUAL, false },    { "!=", NF_UNEQUAL, false } };
  for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
    if (take(p, signs[i].token)) {
      *found = signs[i].comparison;
      expression other = sum(p);
      return signs[i].swapped ? operation(p, NF_SUBTRACT, other, left)
                              : operation(p, NF_SUBTRACT, left, other);
    }
  if (peek(p) == '=')
    return fail(p, "unexpected '='; equality is written '=='");
  return unexpected(p, "one of >=, <=, >, <, == and !=");
}

bool bound_parse_requirement(struct bound_parser *parser, const char *text,
                             struct nf_requirement *requirement)
{
  struct parse p = { .parser = parser, .at = text };
  expression difference = first_sum(&p);
  if (difference)
    difference = comparison(&p, difference, &requirement->comparison);
  if (difference && peek(&p) && strchr("<>=!&|", *p.at))
    difference = fail(&p, "it must be one comparison; repeat the attribute for each");
  difference = at_end(&p, difference);
  if (difference && !varies(difference))
    difference = fail(&p, "it names no parameter");
  if (difference && !is_linear(difference))
    difference = fail(&p, "it is not linear in the parameters");
  requirement->difference = difference;
  return difference != NULL;
}
