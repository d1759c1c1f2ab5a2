/* Parses expressions into typed trees, with C's conversions made explicit. */
#include "testsuite/oracle/ideal/parser.h"
#include "testsuite/oracle/ideal/real.h"

#include <stdlib.h>
#include <string.h>

struct node *new_node(enum node_kind kind, const struct type *type, struct node *a, struct node *b)
{
  struct node *node = allocate(sizeof *node);
  *node = (struct node){ .kind = kind, .type = type, .a = a, .b = b };
  return node;
}

static const struct type *plain_int(void) { return integer_type(32, false); }

static struct node *integer(int64_t value, const struct type *type)
{
  struct node *node = new_node(NODE_INTEGER, type, NULL, NULL);
  node->integer = value;
  return node;
}

/* Between floating-point formats there is nothing to do: the ideal program does not round. */
struct node *convert(struct node *node, const struct type *type)
{
  bool needed =
      type->kind == TYPE_INTEGER || (type->kind == TYPE_REAL && node->type->kind == TYPE_INTEGER);
  return needed ? new_node(NODE_CAST, type, node, NULL) : node;
}

static const struct type *common_type(const struct type *a, const struct type *b)
{
  if (a->kind != TYPE_INTEGER)
    return a;
  if (b->kind != TYPE_INTEGER)
    return b;
  int bits = a->bits == 64 || b->bits == 64 ? 64 : 32;
  return integer_type(bits,
                      (a->bits == bits && a->is_unsigned) || (b->bits == bits && b->is_unsigned));
}

static struct node *offset(struct node *base, struct node *count, int cells,
                           const struct type *target)
{
  struct node *node = new_node(NODE_OFFSET, pointer_to(target), base, count);
  node->integer = cells;
  return node;
}

static bool is_ordering(int op)
{
  return op == '<' || op == '>' || op == PAIR('<', '=') || op == PAIR('>', '=');
}

static struct node *binary(int op, struct node *a, struct node *b)
{
  const struct type *element = a->type->element;
  if (element && !b->type->element && (op == '+' || op == '-'))
    return offset(a, b, op == '+' ? element->cells : -element->cells, element);
  if (op == PAIR('&', '&') || op == PAIR('|', '|'))
    return new_node(op == PAIR('&', '&') ? NODE_AND : NODE_OR, plain_int(), a, b);
  bool shifts = op == PAIR('<', '<') || op == PAIR('>', '>');
  const struct type *type = common_type(a->type, shifts ? a->type : b->type);
  struct node *node = new_node(NODE_BINARY, type, convert(a, type), convert(b, type));
  node->op = op;
  if (is_ordering(op) || op == PAIR('=', '=') || op == PAIR('!', '='))
    node->type = plain_int();
  else if (element)
    node->type = integer_type(64, false);
  return node;
}

static struct node *load(const struct parser *parser, struct node *address)
{
  if (!address->type->element)
    syntax_error(parser, "not a pointer");
  return new_node(NODE_LOAD, address->type->element, address, NULL);
}

static struct node *address_of(const struct parser *parser, const struct node *place)
{
  if (place->kind != NODE_LOAD)
    syntax_error(parser, "not an lvalue");
  return place->a;
}

/* `op` is zero for a plain assignment. */
static struct node *assign(const struct parser *parser, struct node *place, int op,
                           struct node *value)
{
  if (op)
    value = binary(op, new_node(NODE_CURRENT, place->type, NULL, NULL), value);
  struct node *node =
      new_node(NODE_ASSIGN, place->type, address_of(parser, place), convert(value, place->type));
  node->op = op;
  return node;
}

static bool same_tree(const struct node *a, const struct node *b)
{
  if (!a || !b)
    return a == b;
  return a->kind == b->kind && a->op == b->op && a->integer == b->integer &&
         a->library == b->library && (a->kind != NODE_REAL || mpfr_equal_p(a->real, b->real)) &&
         same_tree(a->a, b->a) && same_tree(a->b, b->b) && same_tree(a->c, b->c);
}

bool compares(const struct node *test, const struct node *value)
{
  return test->kind == NODE_BINARY && is_ordering(test->op) && value->type->kind == TYPE_REAL &&
         (same_tree(test->a, value) || same_tree(test->b, value));
}

static struct node *real_constant(const struct format *format, ordinal number)
{
  mpfr_ptr value = new_mpfr(128);
  format_value(format, number, value);
  if (number > format_largest(format))
    mpfr_set_inf(value, 1);
  struct node *node = new_node(NODE_REAL, real_type(format), NULL, NULL);
  node->real = value;
  return node;
}

/* A floating-point constant is the number that the compiler makes of it. */
static struct node *real_literal(const char *text)
{
  MPFR_DECL_INIT(written, 512);
  char *suffix;
  mpfr_strtofr(written, text, &suffix, 0, MPFR_RNDN);
  for (const struct format *format = formats; format < formats + FORMAT_COUNT; format++)
    if (!strcmp(suffix, format->literal_suffix))
      return real_constant(format, format_round(format, written, MPFR_RNDN));
  die("cannot read the constant %s", text);
}

static struct node *literal(const char *text)
{
  if (strpbrk(text, text[1] == 'x' ? ".p" : ".e"))
    return real_literal(text);
  char *suffix;
  uint64_t value = strtoull(text, &suffix, 0);
  bool is_unsigned = strpbrk(suffix, "uU");
  bool is_long = strpbrk(suffix, "lL") || value > (is_unsigned ? UINT32_MAX : INT32_MAX);
  return integer((int64_t)value, integer_type(is_long ? 64 : 32, is_unsigned));
}

static struct node *parse_arguments(struct parser *parser, struct node *call)
{
  expect(parser, "(");
  struct node **link = &call->a;
  for (int i = 0; !accept(parser, ")"); i++) {
    if (i)
      expect(parser, ",");
    *link = parse_assignment(parser);
    if (call->function && i < call->function->parameter_count)
      *link = convert(*link, call->function->parameters[i].type);
    else if (call->library)
      *link = convert(*link, call->type);
    link = &(*link)->next;
  }
  return call;
}

static struct node *infinity(void)
{
  return real_constant(&formats[SINGLE], format_largest(&formats[SINGLE]) + 1);
}

/* An ideal value past a format's largest number is still finite. */
static struct node *parse_class_test(struct parser *parser, int op)
{
  struct node *size = new_node(NODE_LIBRARY, real_type(&formats[DOUBLE]), NULL, NULL);
  size->library = find_library_function("fabs");
  return binary(op, parse_arguments(parser, size), infinity());
}

static struct node *parse_library_call(struct parser *parser)
{
  if (accept(parser, "INFINITY"))
    return infinity();
  if (accept(parser, "isinf"))
    return parse_class_test(parser, PAIR('=', '='));
  if (accept(parser, "isfinite"))
    return parse_class_test(parser, '<');
  if (accept(parser, "memcpy") || accept(parser, "memmove"))
    return parse_arguments(parser, new_node(NODE_COPY, plain_int(), NULL, NULL));
  if (accept(parser, "memset"))
    return parse_arguments(parser, new_node(NODE_CLEAR, plain_int(), NULL, NULL));
  struct node *call = new_node(NODE_LIBRARY, real_type(&formats[DOUBLE]), NULL, NULL);
  call->library = find_library_function(take(parser, TOKEN_WORD));
  if (!call->library)
    syntax_error(parser, "unknown name before this");
  return parse_arguments(parser, call);
}

static struct node *parse_primary(struct parser *parser)
{
  if (parser->token.kind == TOKEN_NUMBER)
    return literal(take(parser, TOKEN_NUMBER));
  const struct name *name = look_up(parser);
  if (!name)
    return parse_library_call(parser);
  advance(parser);
  if (name->function) {
    struct node *call = new_node(NODE_CALL, name->type, NULL, NULL);
    call->function = name->function;
    return parse_arguments(parser, call);
  }
  struct node *address = new_node(NODE_LOCAL, pointer_to(name->type), NULL, NULL);
  address->integer = name->variable;
  return load(parser, address);
}

static struct node *parse_member(struct parser *parser, struct node *record)
{
  for (int i = 0; i < record->type->field_count; i++) {
    const struct field *field = &record->type->fields[i];
    if (accept(parser, field->name))
      return load(parser, offset(record, integer(field->offset, plain_int()), 1, field->type));
  }
  syntax_error(parser, "no such field");
}

static struct node *parse_suffixes(struct parser *parser, struct node *node)
{
  for (;;) {
    int sign = (unsigned char)*parser->token.start;
    if (accept(parser, "[")) {
      node = load(parser, binary('+', node, parse_expression(parser)));
      expect(parser, "]");
    } else if (accept(parser, "."))
      node = parse_member(parser, node);
    else if (accept(parser, "->"))
      node = parse_member(parser, load(parser, node));
    else if (accept(parser, "++") || accept(parser, "--")) {
      node = assign(parser, node, sign, integer(1, plain_int()));
      node->integer = true;
    } else
      return node;
  }
}

static struct node *parse_unary(struct parser *parser);

/* After "(": a cast, or an expression in parentheses. For `sizeof`, a cast takes no operand. */
static struct node *parse_parenthesis(struct parser *parser, bool for_sizeof)
{
  const struct type *type = parse_base_type(parser);
  if (!type) {
    struct node *inner = parse_expression(parser);
    expect(parser, ")");
    return parse_suffixes(parser, inner);
  }
  const char *name;
  type = parse_declarator(parser, type, &name);
  expect(parser, ")");
  if (for_sizeof)
    return integer(0, type);
  struct node *operand = parse_unary(parser);
  return type->element ? offset(operand, integer(0, plain_int()), 0, type->element)
                       : convert(operand, type);
}

static struct node *parse_unary(struct parser *parser)
{
  int sign = (unsigned char)*parser->token.start;
  if (accept(parser, "("))
    return parse_parenthesis(parser, false);
  if (accept(parser, "sizeof")) {
    struct node *of = accept(parser, "(") ? parse_parenthesis(parser, true) : parse_unary(parser);
    return integer(of->type->cells, integer_type(64, true));
  }
  if (accept(parser, "++") || accept(parser, "--"))
    return assign(parser, parse_unary(parser), sign, integer(1, plain_int()));
  if (accept(parser, "*"))
    return load(parser, parse_unary(parser));
  if (accept(parser, "&"))
    return address_of(parser, parse_unary(parser));
  if (accept(parser, "!"))
    return binary(PAIR('=', '='), parse_unary(parser), integer(0, plain_int()));
  if (accept(parser, "~"))
    return binary('^', parse_unary(parser), integer(-1, plain_int()));
  if (!accept(parser, "-"))
    return parse_suffixes(parser, parse_primary(parser));
  struct node *operand = parse_unary(parser);
  return operand->type->kind == TYPE_REAL ? new_node(NODE_NEGATE, operand->type, operand, NULL)
                                          : binary('-', integer(0, plain_int()), operand);
}

static int precedence(const struct parser *parser)
{
  static const char *const levels[][4] = {
    { "||" },
    { "&&" },
    { "|" },
    { "^" },
    { "&" },
    { "==", "!=" },
    { "<", ">", "<=", ">=" },
    { "<<", ">>" },
    { "+", "-" },
    { "*", "/", "%" },
  };
  for (size_t level = 0; level < COUNT(levels); level++)
    for (size_t i = 0; i < COUNT(levels[0]) && levels[level][i]; i++)
      if (looking_at(parser, levels[level][i]))
        return (int)level + 1;
  return 0;
}

static int operator_of(const char *spelling, size_t length)
{
  return length == 2 ? PAIR(spelling[0], spelling[1]) : length == 1 ? spelling[0] : 0;
}

static struct node *parse_binary(struct parser *parser, int above)
{
  struct node *left = parse_unary(parser);
  for (int level; (level = precedence(parser)) > above;) {
    int op = operator_of(parser->token.start, parser->token.length);
    advance(parser);
    left = binary(op, left, parse_binary(parser, level));
  }
  return left;
}

static struct node *parse_choice(struct parser *parser)
{
  struct node *test = parse_binary(parser, 0);
  if (!accept(parser, "?"))
    return test;
  struct node *yes = parse_expression(parser);
  expect(parser, ":");
  struct node *no = parse_choice(parser);
  const struct type *type = common_type(yes->type, no->type);
  struct node *node = new_node(NODE_CHOICE, type, test, convert(yes, type));
  node->c = convert(no, type);
  node->is_extremum = compares(test, node->b) || compares(test, node->c);
  return node;
}

struct node *parse_assignment(struct parser *parser)
{
  struct node *left = parse_choice(parser);
  struct token token = parser->token;
  if (token.kind != TOKEN_SIGN || token.start[token.length - 1] != '=')
    return left;
  advance(parser);
  return assign(parser, left, operator_of(token.start, token.length - 1), parse_assignment(parser));
}

struct node *parse_expression(struct parser *parser)
{
  struct node *left = parse_assignment(parser);
  if (!accept(parser, ","))
    return left;
  struct node *right = parse_expression(parser);
  return new_node(NODE_COMMA, right->type, left, right);
}
