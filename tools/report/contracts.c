/* A header that declares each function again, with the bounds that were inferred for it. It uses
   no macro and no type of the library, so that `-include` can put it before everything. */
#include "tools/report/commands.h"

#include "tools/report/compare.h"
#include "tools/report/paths.h"
#include <jansson.h>
#include <string.h>

struct header {
  FILE *out;
  const struct request *request;
  text_list options; /* Of the plugin, that the bounds rest on. */
  size_t written, left_out, need_types;
};

static const char *attribute(const char *name, const char *bound)
{
  return *bound ? TEXT("%s(\"%s\")", name, bound) : name;
}

static const struct contract *declared_claim(const struct function *function, const char *name,
                                             const char *subject)
{
  for (size_t i = 0; i < function->contracts.count; i++) {
    const struct contract *contract = &function->contracts.items[i];
    if (same_text(contract->attribute, name) && same_text(contract->subject, subject))
      return contract;
  }
  return NULL;
}

/* Two declarations must agree, so what is declared already is repeated and not tightened. That
   also lets the header be written again from a build that includes it. */
static void add_claim(text_list *claims, const struct function *function, const char *name,
                      const char *subject, const char *inferred)
{
  const struct contract *declared = declared_claim(function, name, subject);
  if (declared && declared->verdict == NF_PROVED)
    PUSH(&memory, *claims, attribute(name, declared->declared));
  else if (!declared && inferred && !same_text(inferred, "inf"))
    PUSH(&memory, *claims, attribute(name, inferred));
}

static text_list function_claims(const struct function *function)
{
  text_list claims = { 0 };
  const char *forward = function->errors[NF_FORWARD].text;
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++) {
    const char *inferred = function->errors[kind].text;
    /* The forward bound implies a termwise one that is no smaller. */
    if (kind == NF_TERMWISE && forward && inferred &&
        at_most(function, (struct bound_text){ forward, 0 }, (struct bound_text){ inferred, 0 }))
      inferred = NULL;
    add_claim(&claims, function, error_attributes[kind], function->name, inferred);
  }
  return claims;
}

static bool declares_linear(const struct function *function)
{
  for (size_t i = 0; i < function->contracts.count; i++)
    if (same_text(function->contracts.items[i].attribute, "bean_linear"))
      return true;
  return false;
}

static text_list parameter_claims(const struct function *function,
                                  const struct parameter *parameter)
{
  text_list claims = { 0 };
  if (!parameter->precision)
    return claims;
  bool is_free = has_backward_bound(function) && !declares_linear(function) && !parameter->discrete;
  add_claim(&claims, function, "bean_linear", parameter->name,
            is_free ? parameter->backward.text : NULL);
  /* A caller that cannot see the body needs these to carry its own errors through the call. */
  bool is_useful =
      is_finite(&function->errors[NF_FORWARD]) && !same_text(parameter->sensitivity.text, "0");
  add_claim(&claims, function, "numfuzz_sensitivity", parameter->name,
            is_useful ? parameter->sensitivity.text : NULL);
  return claims;
}

static const char *constant(const char *end)
{
  return strstr(end, "inf") ? TEXT("%s__builtin_inf()", *end == '-' ? "-" : "") : end;
}

static void add_preconditions(text_list *attributes, const struct function *function,
                              const struct parameter *parameter)
{
  bool by_option =
      list_has(&function->assumes, "positive-inputs") && parameter->precision && !parameter->low;
  if (parameter->positive || by_option)
    PUSH(&memory, *attributes, "numfuzz_positive");
  if (parameter->low)
    PUSH(&memory, *attributes,
         TEXT("numfuzz_range(%s, %s)", constant(parameter->low), constant(parameter->high)));
  if (parameter->input_grade)
    PUSH(&memory, *attributes, attribute("numfuzz_input_grade", parameter->input_grade));
}

static bool claims_something(const struct function *function)
{
  size_t count = function_claims(function).count;
  for (size_t i = 0; i < function->parameters.count; i++)
    count += parameter_claims(function, &function->parameters.items[i]).count;
  return count && !function->trusted;
}

static void put_attributes(FILE *out, const char *before, const text_list *attributes,
                           const char *after)
{
  if (attributes->count)
    fprintf(out, "%s__attribute__((%s))%s", before, list_joined(attributes, ", "), after);
}

static void put_declaration(FILE *out, const struct function *function,
                            const struct declaration *declaration)
{
  text_list attributes = function_claims(function);
  for (size_t i = 0; i < function->requires.count; i++)
    PUSH(&memory, attributes, attribute("numfuzz_requires", function->requires.items[i]));
  fputc('\n', out);
  if (declaration->scope)
    fprintf(out, "%s {\n", declaration->scope);
  put_attributes(out, "", &attributes, "\n");
  fprintf(out, "%s(%s", declaration->head, function->parameters.count ? "" : "void");
  for (size_t i = 0; i < function->parameters.count; i++) {
    const struct parameter *parameter = &function->parameters.items[i];
    attributes = parameter_claims(function, parameter);
    add_preconditions(&attributes, function, parameter);
    fprintf(out, "%s\n    %s", i ? "," : "", declaration->parameters.items[i]);
    put_attributes(out, " ", &attributes, "");
  }
  fprintf(out, ")%s;\n", declaration->tail ? declaration->tail : "");
  for (const char *at = declaration->scope; at; at = strchr(at + 1, '{'))
    fputs("}\n", out);
}

/* Passes `demanding` on to callers. `symbols` has, for each function, what makes demands of those
   that use it. Returns whether it learnt anything. */
static bool spread_demands(const function_list *functions, json_t *symbols)
{
  bool learnt = false;
  for (size_t i = 0; i < functions->count; i++) {
    struct function *function = functions->items[i];
    for (size_t j = 0; j < function->uses.count && !function->demanding; j++) {
      const char *source = json_string_value(json_object_get(symbols, function->uses.items[j]));
      function->demanding = source ? TEXT("%s", source) : NULL;
    }
    const char *source = function->demanding;
    if (!source && list_has(&function->assumes, "positive-inputs") && claims_something(function))
      source = function->name;
    if (source && !json_object_get(symbols, function->symbol))
      learnt |= !json_object_set_new(symbols, function->symbol, json_string(source));
  }
  return learnt;
}

/* A function under contract must establish the preconditions of all that it calls, which `infer`
   does not try. */
static void find_demands(const struct build *build)
{
  json_t *symbols = json_object();
  for (bool learnt = true; learnt;) {
    learnt = spread_demands(&build->functions, symbols);
    learnt |= spread_demands(&build->others, symbols);
  }
  json_decref(symbols);
}

static bool is_under_contract(const struct function *function)
{
  for (size_t i = 0; i < function->contracts.count; i++)
    if (is_own_claim(function, &function->contracts.items[i]))
      return true;
  return false;
}

static bool has_namesake_in(const function_list *functions, const struct function *function,
                            enum language language)
{
  for (size_t i = 0; i < functions->count; i++) {
    const struct function *other = functions->items[i];
    if (other != function && other->declarations[language] &&
        !strcmp(other->symbol, function->symbol))
      return true;
  }
  return false;
}

static const char *obstacle(struct header *header, const struct function *function,
                            enum language language)
{
  const struct build *build = &header->request->build;
  const struct declaration *declaration = function->declarations[language];
  if (declaration->obstacle)
    return declaration->obstacle;
  if (has_namesake_in(&build->functions, function, language) ||
      has_namesake_in(&build->others, function, language))
    return "another file has a function of this name";
  if (function->demanding &&
      (!is_under_contract(function) || list_has(&function->assumes, "positive-inputs")))
    return TEXT("it would have to establish the preconditions of %s", function->demanding);
  /* GCC warns of it in a file that lacks the definition, and nothing turns that off. */
  if (language == LANGUAGE_C && starts_with(declaration->head, "__inline__ ") &&
      function->sightings < build->report_count)
    return "it is inline but not static, and not every file defines it";
  if (declaration->headers.count && !header->request->include_types) {
    header->need_types++;
    return "one of its types cannot be named without its header (see --include-types)";
  }
  return NULL;
}

static const char *comment(const char *text)
{
  char *safe = TEXT("%s", text);
  for (char *at = safe; *at; at++)
    if (*at == '*' && (at[1] == '/' || (at > safe && at[-1] == '/')))
      *at = '?';
  return safe;
}

static const char *include_line(const struct header *header, const char *path)
{
  const char *output = header->request->output;
  const char *folder = path_resolve(NULL, output ? TEXT("%s/..", path_resolve(NULL, output)) : ".");
  return TEXT("#include \"%s\"", path_from(folder, path));
}

static void note_options(struct header *header, const struct function *function)
{
  for (size_t i = 0; i < function->assumes.count; i++)
    if (starts_with(function->assumes.items[i], ROUNDING_ASSUMPTION))
      list_insert(&header->options, TEXT("-fplugin-arg-numfuzz-rounding=%s",
                                         function->assumes.items[i] + strlen(ROUNDING_ASSUMPTION)));
}

static void put_language(struct header *header, enum language language)
{
  const function_list *all = &header->request->build.functions;
  function_list chosen = { 0 };
  text_list preamble = { 0 }, omissions = { 0 };
  for (size_t i = 0; i < all->count; i++) {
    struct function *function = all->items[i];
    const struct declaration *declaration = function->declarations[language];
    if (!declaration || !claims_something(function))
      continue;
    const char *why = obstacle(header, function, language);
    if (why) {
      PUSH(&memory, omissions, comment(TEXT("%s is left out: %s.", function->name, why)));
      continue;
    }
    PUSH(&memory, chosen, function);
    note_options(header, function);
    for (size_t j = 0; j < declaration->headers.count; j++)
      list_insert(&preamble, include_line(header, declaration->headers.items[j]));
    for (size_t j = 0; j < declaration->preamble.count; j++)
      list_insert(&preamble, declaration->preamble.items[j]);
  }
  if (!chosen.count && !omissions.count)
    return;
  fprintf(header->out, "\n#%s __cplusplus\n", language == LANGUAGE_C ? "ifndef" : "ifdef");
  if (preamble.count)
    fprintf(header->out, "\n%s\n", list_joined(&preamble, "\n"));
  for (size_t i = 0; i < chosen.count; i++)
    put_declaration(header->out, chosen.items[i], chosen.items[i]->declarations[language]);
  if (omissions.count)
    fprintf(header->out, "\n/* %s */\n", list_joined(&omissions, "\n   "));
  fputs("\n#endif\n", header->out);
  header->written += chosen.count;
  header->left_out += omissions.count;
}

int write_contracts(FILE *out, const struct request *request)
{
  struct header header = { .out = out, .request = request };
  find_demands(&request->build);
  fputs("/* Accuracy contracts, from `numfuzz-report contracts`. Compile with -include and this "
        "file.\n   Without the numfuzz plugin it is empty. */\n"
        "#if defined __has_attribute && !defined __ASSEMBLER__\n"
        "#if __has_attribute(numfuzz_grade)\n"
        "#ifndef __cplusplus\n"
        "/* Not every file defines the static functions, and arrays are pointers here. C warns of "
        "both\n   further on, so these stay off. */\n"
        "#pragma GCC diagnostic ignored \"-Wunused-function\"\n"
        "#pragma GCC diagnostic ignored \"-Warray-parameter\"\n"
        "#pragma GCC diagnostic ignored \"-Wvla-parameter\"\n"
        "#endif\n"
        "#pragma GCC diagnostic push\n"
        "#pragma GCC diagnostic ignored \"-Wpedantic\"\n"
        "#pragma GCC diagnostic ignored \"-Wunused-function\"\n",
        out);
  for (int language = 0; language < LANGUAGES; language++)
    put_language(&header, language);
  fputs("\n#pragma GCC diagnostic pop\n#endif\n#endif\n", out);
  if (header.options.count) {
    fprintf(out, "/* These need %s. */\n", comment(list_joined(&header.options, " ")));
    remark("the contracts need %s", list_joined(&header.options, " "));
  }
  remark("contracts for %s%s", counted(header.written, "function"),
         header.left_out ? TEXT("; the header says why %zu more have none", header.left_out) : "");
  if (header.need_types)
    remark("--include-types would add %s", counted(header.need_types, "function"));
  return 0;
}
