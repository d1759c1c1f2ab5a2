/* Expands the grammar. It supplies the names $fresh and $constant itself, and binds $name, the two
   formats $T and $U, their libm suffixes $f and $g, $mixed if they differ, and
   $largest, the largest number of $T. */
#include "testsuite/oracle/format.h"
#include "testsuite/oracle/generate/grammar.h"

#include <math.h>
#include <string.h>

struct binding {
  const char *name, *text;
  const struct binding *outer;
};

/* The symbols being expanded, innermost first. */
struct ancestor {
  const struct symbol *symbol;
  const struct ancestor *outer;
};

struct generator {
  struct random random;
  const struct format *format, *narrowest;
  const struct binding *bindings;
  const struct ancestor *ancestors;
  int name_count;
};

static void expand(struct generator *generator, const char *text, struct text *out);

static size_t name_length(const char *at)
{
  return strspn(at, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
}

static bool is_named(const char *name, const char *at)
{
  size_t length = name_length(at);
  return *name == *at && !strncmp(name, at, length) && !name[length];
}

static void bind(struct generator *generator, const char *name, const char *text)
{
  struct binding *binding = allocate(sizeof *binding);
  *binding = (struct binding){ name, text, generator->bindings };
  generator->bindings = binding;
}

static const struct binding *find_binding(const struct binding *binding, const char *at)
{
  while (binding && !is_named(binding->name, at))
    binding = binding->outer;
  return binding;
}

/* An empty binding hides those before it. */
static const struct binding *find_text(const struct binding *binding, const char *at)
{
  binding = find_binding(binding, at);
  return binding && *binding->text ? binding : NULL;
}

static const char *draw_from_pool(struct generator *generator, const char *at)
{
  const struct binding *first = find_text(generator->bindings, at), *binding = first;
  if (!first)
    die("the pool is empty at @%s", at);
  while (!one_in(&generator->random, 5)) {
    binding = find_text(binding->outer, at);
    binding = binding ? binding : first;
  }
  return binding->text;
}

static bool applies(const struct generator *generator, const struct rule *rule)
{
  for (const char *at = rule->when; *at; at += strspn(at, " ")) {
    bool negated = *at == '!';
    at += negated;
    if (!find_text(generator->bindings, at) != negated)
      return false;
    at += name_length(at);
  }
  for (const char *at = rule->text; (at = strchr(at, '@')); at += 2)
    if (at[1] != '@' && !find_text(generator->bindings, at + 1))
      return false;
  return true;
}

static const struct rule *choose(struct generator *generator, const struct symbol *symbol)
{
  int nesting = 0, total = 0;
  for (const struct ancestor *a = generator->ancestors; a; a = a->outer)
    nesting += a->symbol == symbol;
  const struct rule *chosen = symbol->rules;
  for (const struct rule *rule = chosen; rule->text && nesting < symbol->nesting; rule++)
    if (applies(generator, rule) &&
        random_below(&generator->random, total += rule->weight) < rule->weight)
      chosen = rule;
  return chosen;
}

static const struct symbol *find_symbol(const char *at)
{
  const struct symbol *const tables[] = { expression_symbols, statement_symbols, loop_symbols,
                                          function_symbols, edge_symbols };
  for (size_t i = 0; i < COUNT(tables); i++)
    for (const struct symbol *symbol = tables[i]; symbol->name; symbol++)
      if (is_named(symbol->name, at))
        return symbol;
  die("the grammar has no $%s", at);
}

/* Positive, and exact in both formats, so that no conversion that GCC folds changes it. */
static void write_constant(struct generator *generator, struct text *out)
{
  static const double simple[] = { 1, 1, 1, 2, 2, 0.5, 0.5, 3, 4, 0.25, 1.5, 0.75, 10, 0.125 };
  struct random *random = &generator->random;
  const char *suffix = generator->format->literal_suffix;
  if (!one_in(random, 3)) {
    text_print(out, "%#.4g%s", simple[random_below(random, COUNT(simple))], suffix);
    return;
  }
  int bits = generator->narrowest->precision < 53 ? generator->narrowest->precision : 53;
  double significand = (double)(random_bits(random) >> (64 - bits) | (uint64_t)1 << (bits - 1));
  text_print(out, "%a%s", ldexp(significand, random_between(random, -3, 3) - bits), suffix);
}

static void expand_name(struct generator *generator, const char *at, struct text *out)
{
  const struct binding *binding = find_binding(generator->bindings, at);
  if (binding)
    expand(generator, binding->text, out);
  else if (is_named("fresh", at))
    text_print(out, "%d", ++generator->name_count);
  else if (is_named("constant", at))
    write_constant(generator, out);
  else {
    struct ancestor self = { find_symbol(at), generator->ancestors };
    const struct rule *rule = choose(generator, self.symbol);
    generator->ancestors = &self;
    expand(generator, rule->text, out);
    generator->ancestors = self.outer;
  }
}

/* After "$(". Returns the end. */
static const char *expand_binding(struct generator *generator, const char *name)
{
  const char *start = name + name_length(name) + 1, *end = start;
  for (int depth = 0; depth || *end != ')'; end++)
    depth += (*end == '(') - (*end == ')');
  struct text text = { 0 };
  expand(generator, copy_text(start, end - start), &text);
  bind(generator, copy_text(name, name_length(name)), text_string(&text));
  return end + 1;
}

static void expand(struct generator *generator, const char *text, struct text *out)
{
  const struct binding *outer = generator->bindings;
  while (*text) {
    size_t plain = strcspn(text, "$@");
    if (plain || text[1] == text[0]) {
      text_append(out, text, plain ? plain : 1);
      text += plain ? plain : 2;
    } else if (!strncmp(text, "$()", 3))
      text += 3;
    else if (text[1] == '(')
      text = expand_binding(generator, text + 2);
    else {
      if (*text == '@')
        expand(generator, draw_from_pool(generator, text + 1), out);
      else
        expand_name(generator, text + 1, out);
      text += 1 + name_length(text + 1);
    }
  }
  generator->bindings = outer;
}

static const char *indented(const char *text)
{
  struct text out = { 0 };
  for (int depth = 0; *text;) {
    int length = (int)strcspn(text, "\n");
    depth -= *text == '}';
    text_print(&out, "%*s%.*s\n", 2 * depth, "", length, text);
    depth += length && text[length - 1] == '{';
    text += length + (text[length] != 0);
  }
  return text_string(&out);
}

static const struct format *draw_format(struct random *random)
{
  static const int shares[] = { HALF,   SINGLE, SINGLE, SINGLE,   SINGLE, DOUBLE,
                                DOUBLE, DOUBLE, DOUBLE, EXTENDED, QUAD };
  return &formats[shares[random_below(random, COUNT(shares))]];
}

const char *generate(uint64_t seed)
{
  struct generator generator = { .random = { seed } };
  const struct format *first = generator.format = draw_format(&generator.random);
  const struct format *second =
      one_in(&generator.random, 3) ? draw_format(&generator.random) : first;
  generator.narrowest = first->precision < second->precision ? first : second;
  bind(&generator, "name", print("f%llu", (unsigned long long)seed));
  bind(&generator, "T", first->name);
  bind(&generator, "f", first->libm_suffix);
  bind(&generator, "U", second->name);
  bind(&generator, "g", second->libm_suffix);
  bind(&generator, "mixed", first != second ? "yes" : "");
  bind(&generator, "largest",
       print("%s%s", format_text(first, format_largest(first)), first->literal_suffix));
  struct text text = { 0 };
  expand(&generator, "$program", &text);
  return indented(text_string(&text));
}
