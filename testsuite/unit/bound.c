#include "attributes/bound.h"
#include "analysis/bound/evaluate.h"
#include "analysis/bound/same.h"
#include "testsuite/unit/check.h"

static struct arena arena;

static const char *shown(const struct nf_expression *e)
{
  static const char *const signs[] = { [NF_ADD] = "+",    [NF_SUBTRACT] = "-", [NF_MULTIPLY] = "*",
                                       [NF_DIVIDE] = "/", [NF_MAX] = "max",    [NF_MIN] = "min" };
  if (!e->left)
    return e->kind == NF_NUMBER ? e->number : e->kind == NF_UNIT ? "U" : e->name.text;
  return arena_format(&arena, "(%s %s %s)", signs[e->kind], shown(e->left), shown(e->right));
}

/* The tree in prefix form, or the error. */
static const char *bound(const char *text)
{
  struct bound_parser parser = { .arena = &arena };
  const struct nf_expression *e = bound_parse(&parser, text);
  return e ? shown(e) : parser.error;
}

static const char *requirement(const char *text)
{
  static const char *const signs[] = { ">=", ">", "==", "!=" };
  struct bound_parser parser = { .arena = &arena };
  struct nf_requirement result;
  if (!bound_parse_requirement(&parser, text, &result))
    return parser.error;
  return arena_format(&arena, "%s %s 0", shown(result.difference), signs[result.comparison]);
}

static const char *repeated(const char *before, int count, const char *middle, const char *after)
{
  const char *text = middle;
  while (count--)
    text = arena_format(&arena, "%s%s%s", before, text, after);
  return text;
}

static void test_numbers(void)
{
  CHECK_TEXT(bound("2.5"), "5/2");
  CHECK_TEXT(bound(".5"), "1/2");
  CHECK_TEXT(bound("3."), "3");
  CHECK_TEXT(bound("010"), "10");
  CHECK_TEXT(bound("1e-15"), "1/1000000000000000");
  CHECK_TEXT(bound("1.25E+3"), "1250");
  CHECK_TEXT(bound("0x1p-50"), "1/1125899906842624");
  CHECK_TEXT(bound("0X1.8P1"), "3");
  CHECK_TEXT(bound("0xe"), "14");
}

static void test_expressions(void)
{
  CHECK_TEXT(bound("3u"), "(* 3 U)");
  CHECK_TEXT(bound(" 2.5 u "), "(* 5/2 U)");
  CHECK_TEXT(bound("u"), "U");
  CHECK_TEXT(bound("(n/2+1)*u"), "(* (+ (/ n 2) 1) U)");
  CHECK_TEXT(bound("(n + 1)u"), "(* (+ n 1) U)");
  CHECK_TEXT(bound("1/2u"), "(* (/ 1 2) U)");
  CHECK_TEXT(bound("a - b - c"), "(- (- a b) c)");
  CHECK_TEXT(bound("-n*+u"), "(* (- 0 n) U)");
  CHECK_TEXT(bound("max(m, n, 2) * min(1,u)"), "(* (max (max m n) 2) (min 1 U))");
  CHECK_TEXT(bound("v -> shape . rows*u"), "(* v->shape.rows U)");
  CHECK_TEXT(bound("u->size*u"), "(* u->size U)");
  CHECK_TEXT(bound("max*$2"), "(* max $2)");
}

static void test_errors(void)
{
  static const char *const rows[][2] = {
    { "", "empty" },
    { "2,5u", "decimal point" },
    { "3ulp", "'ulp' is not a unit" },
    { "2 eps", "half the machine epsilon" },
    { "3U", "written 'u'" },
    { "2n", "written with '*'" },
    { "2u u", "written with '*'" },
    { "2^-53", "no powers" },
    { "n**2", "no powers" },
    { "(n", "expected ')' at the end" },
    { "n)", "before ')'" },
    { "n +", "a number or a name" },
    { "1e", "exponent has no digits" },
    { "0x", "no digits" },
    { "1.2.3", "before '.3'" },
    { "log(n)", "unknown function 'log'" },
    { "max(n)", "second argument" },
    { "u/(2-2)", "divides by zero" },
    { "1e5001", "limit of 5000" },
    { "0x1p-17001", "limit of 17000" },
    { "1e99999999999999999999", "limit of 5000" },
  };
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
    if (!CHECK(strstr(bound(rows[i][0]), rows[i][1])))
      (void)fprintf(stderr, "  \"%s\" gave: %s\n", rows[i][0], bound(rows[i][0]));
}

static void test_limits(void)
{
  CHECK_TEXT(bound(repeated("(", BOUND_MAX_NESTING, "n", ")")), "n");
  CHECK(strstr(bound(repeated("(", BOUND_MAX_NESTING + 1, "n", ")")), "nested deeper"));
  CHECK(strstr(bound(repeated("-", BOUND_MAX_NESTING + 1, "n", "")), "nested deeper"));
  CHECK(bound(repeated("", BOUND_MAX_OPERATIONS, "n", "+1"))[0] == '(');
  CHECK(strstr(bound(repeated("", BOUND_MAX_OPERATIONS + 1, "n", "+1")), "200 operations"));
  CHECK_TEXT(bound(repeated(" ", BOUND_MAX_LENGTH - 1, "n", "")), "n");
  CHECK(strstr(bound(repeated(" ", BOUND_MAX_LENGTH, "n", "")), "1000 bytes"));
}

static void test_requirements(void)
{
  CHECK_TEXT(requirement("lda >= n"), "(- lda n) >= 0");
  CHECK_TEXT(requirement("n <= lda"), "(- lda n) >= 0");
  CHECK_TEXT(requirement("u > 0"), "(- u 0) > 0");
  CHECK_TEXT(requirement("2*n < v->size"), "(- v->size (* 2 n)) > 0");
  CHECK_TEXT(requirement("m == n"), "(- m n) == 0");
  CHECK_TEXT(requirement("step != 0"), "(- step 0) != 0");
  CHECK(strstr(requirement("m = n"), "'=='"));
  CHECK(strstr(requirement("n"), "one of >="));
  CHECK(strstr(requirement("0 < n < 9"), "one comparison"));
  CHECK(strstr(requirement("m > 0 && n > 0"), "one comparison"));
  CHECK(strstr(requirement("size >= m*n"), "not linear"));
  CHECK(strstr(requirement("1/n >= 1"), "not linear"));
  CHECK(strstr(requirement("2 > 1"), "no parameter"));
}

static bool same(const char *a, const char *b)
{
  struct bound_parser parser = { .arena = &arena };
  return bound_same(bound_parse(&parser, a), bound_parse(&parser, b));
}

/* Only n is known, and it is 6. */
static bool six(const void *context, const struct nf_name *name, mpq_t value)
{
  (void)context;
  mpq_set_si(value, 6, 1);
  return !strcmp(name->text, "n");
}

static const char *value_of(const char *text)
{
  struct bound_parser parser = { .arena = &arena };
  char digits[64];
  mpq_t value;
  mpq_init(value);
  bool known =
      bound_evaluate(bound_parse(&parser, text), 0.25, &(struct valuation){ six, NULL }, value);
  gmp_snprintf(digits, sizeof digits, "%Qd", value);
  mpq_clear(value);
  return known ? arena_format(&arena, "%s", digits) : NULL;
}

static enum bound_truth truth_of(const char *text)
{
  struct bound_parser parser = { .arena = &arena };
  struct nf_requirement parsed;
  CHECK(bound_parse_requirement(&parser, text, &parsed));
  return requirement_holds_at(&(struct valuation){ six, NULL }, &parsed);
}

static void test_values(void)
{
  CHECK_TEXT(value_of("(n/4 + 0.1)*u"), "2/5");
  CHECK_TEXT(value_of("min(n, 2) - max(n, 2)"), "-4");
  CHECK_TEXT(value_of("1/(n - 6)"), NULL);
  CHECK_TEXT(value_of("0*m"), NULL);
  CHECK(truth_of("n >= 6") == BOUND_TRUE && truth_of("n >= 7") == BOUND_FALSE);
  CHECK(truth_of("n > 5") == BOUND_TRUE && truth_of("n > 6") == BOUND_FALSE);
  CHECK(truth_of("n == 6") == BOUND_TRUE && truth_of("n == 5") == BOUND_FALSE);
  CHECK(truth_of("n != 5") == BOUND_TRUE && truth_of("n != 6") == BOUND_FALSE);
  CHECK(truth_of("m >= n") == BOUND_UNKNOWN);
}

static const char *refuse(void *context, struct nf_name *name)
{
  return strcmp(name->text, context) ? NULL : "refused";
}

int main(void)
{
  test_numbers();
  test_expressions();
  test_errors();
  test_limits();
  test_requirements();
  test_values();
  CHECK(same("2u", "u * 2.0"));
  CHECK(same("(n+1)*u", "u*(1 + n)"));
  CHECK(!same("n-1", "1-n"));
  CHECK(!same("n*u", "m*u"));

  char unwanted[] = "v->size";
  struct bound_parser parser = { .arena = &arena, .resolve = refuse, .context = unwanted };
  CHECK(bound_parse(&parser, "n*u"));
  CHECK(!bound_parse(&parser, "n + v->size"));
  CHECK_TEXT(parser.error, "refused");

  struct arena full = { .limit = 1 };
  parser.arena = &full;
  CHECK(!bound_parse(&parser, "2u"));
  CHECK_TEXT(parser.error, "out of memory");
  arena_free(&arena);
  return check_status();
}
