/* A baseline is JSON with one function to a line, so that a change shows as one line of a diff. */
#include "tools/report/commands.h"

#include "tools/report/input.h"
#include "tools/report/paths.h"
#include "tools/report/read.h"
#include <string.h>

enum { LONGEST_TAIL = 256 }; /* Parts of a path that may be needed to tell files apart. */

enum { BASELINE_FORMAT = 1 };

static void set_text(json_t *object, const char *key, const char *text)
{
  if (text)
    json_object_set_new(object, key, json_string(text));
}

static void set_flag(json_t *object, const char *key, bool flag)
{
  if (flag)
    json_object_set_new(object, key, json_true());
}

static void set_precision(json_t *object, int precision)
{
  if (precision)
    json_object_set_new(object, "precision", json_integer(precision));
}

static void set_bound(json_t *object, const char *key, const struct reported_bound *bound)
{
  set_text(object, key, is_finite(bound) ? bound->text : NULL);
}

static void append(json_t *object, const char *key, json_t *item)
{
  if (!json_object_get(object, key))
    json_object_set_new(object, key, json_array());
  json_array_append_new(json_object_get(object, key), item);
}

static json_t *parameter_entry(const struct function *function, const struct parameter *parameter)
{
  json_t *entry = json_pack("{ss}", "name", parameter->name);
  if (parameter->precision != function->precision)
    set_precision(entry, parameter->precision);
  if (has_backward_bound(function))
    set_bound(entry, "backward", &parameter->backward);
  if (parameter->precision)
    set_bound(entry, "sensitivity", &parameter->sensitivity);
  set_flag(entry, "positive", parameter->positive);
  if (parameter->low)
    json_object_set_new(entry, "range", json_pack("[ss]", parameter->low, parameter->high));
  return entry;
}

static int compare_contracts(const void *left, const void *right)
{
  const struct contract *a = left, *b = right;
  int order = strcmp(a->attribute, b->attribute);
  if (!order)
    order = strcmp(a->subject, b->subject);
  return order ? order : strcmp(a->declared, b->declared);
}

static json_t *function_entry(struct function *function, const char *file)
{
  json_t *entry = json_pack("{ss}", "name", function->name);
  set_text(entry, "symbol", same_text(function->symbol, function->name) ? NULL : function->symbol);
  set_text(entry, "file", file);
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    set_bound(entry, nf_error_name(kind), &function->errors[kind]);
  set_precision(entry, function->precision);
  set_flag(entry, "strict", function->strict);
  for (size_t i = 0; i < function->parameters.count; i++)
    append(entry, "parameters", parameter_entry(function, &function->parameters.items[i]));
  struct contract *contracts = function->contracts.items;
  sort(contracts, function->contracts.count, sizeof *contracts, compare_contracts);
  for (size_t i = 0; i < function->contracts.count; i++)
    append(entry, "contracts",
           json_pack("{ss ss ss ss}", "attribute", contracts[i].attribute, "subject",
                     contracts[i].subject, "declared", contracts[i].declared, "verdict",
                     nf_verdict_name(contracts[i].verdict)));
  for (size_t i = 0; i < function->requires.count; i++)
    append(entry, "requires", json_string(function->requires.items[i]));
  for (size_t i = 0; i < function->assumes.count; i++)
    append(entry, "assumes", json_string(function->assumes.items[i]));
  return entry;
}

static int compare_names(const void *left, const void *right)
{
  const struct function *a = *(struct function *const *)left, *b = *(struct function *const *)right;
  int order = strcmp(a->name, b->name);
  if (!order)
    order = strcmp(a->symbol, b->symbol);
  return order ? order : strcmp(a->place.path, b->place.path);
}

static bool tails_differ(struct function *const *namesakes, size_t count, unsigned length)
{
  for (size_t i = 0; i < count; i++)
    for (size_t j = 0; j < i; j++)
      if (same_text(path_tail(namesakes[i]->place.path, length),
                    path_tail(namesakes[j]->place.path, length)))
        return false;
  return true;
}

/* Only the end of each path is kept, so that neither the checkout's place nor the current folder
   shows. */
static void write_namesakes(FILE *out, struct function *const *namesakes, size_t count,
                            bool *is_first)
{
  unsigned length = 1;
  while (length < LONGEST_TAIL && !tails_differ(namesakes, count, length))
    length++;
  for (size_t i = 0; i < count; i++) {
    json_t *entry =
        function_entry(namesakes[i], path_shown(path_tail(namesakes[i]->place.path, length)));
    fputs(*is_first ? "\n" : ",\n", out);
    *is_first = false;
    if (json_dumpf(entry, out, 0))
      give_up("out of memory");
    json_decref(entry);
  }
}

static bool is_worth_guarding(const struct function *function)
{
  return has_bound(function) || function->contracts.count;
}

int write_baseline(FILE *out, const struct request *request)
{
  function_list functions = { 0 };
  for (size_t i = 0; i < request->build.functions.count; i++)
    PUSH(&memory, functions, request->build.functions.items[i]);
  sort(functions.items, functions.count, sizeof *functions.items, compare_names);
  fprintf(out, "{\"kind\": \"baseline\", \"format\": %d, \"functions\": [", BASELINE_FORMAT);
  bool is_first = true;
  for (size_t from = 0, to = 0; from < functions.count; from = to) {
    bool wanted = false;
    for (; to < functions.count &&
           same_text(functions.items[to]->symbol, functions.items[from]->symbol);
         to++)
      wanted |= is_worth_guarding(functions.items[to]);
    if (wanted)
      write_namesakes(out, functions.items + from, to - from, &is_first);
  }
  if (is_first)
    give_up("no function has a bound or a contract, so a baseline would guard nothing");
  fputs("\n]}\n", out);
  return 0;
}

function_list read_baseline(const char *path)
{
  json_t *document = read_json(path);
  if (!same_text(json_string_value(json_object_get(document, "kind")), "baseline"))
    give_up("%s: this is not a baseline; `numfuzz-report baseline` writes one", printable(path));
  require_format(document, BASELINE_FORMAT);
  function_list functions = { 0 };
  struct reader reader = { 0 };
  const json_t *entries = get_objects(document, "functions");
  for (size_t i = 0; i < json_array_size(entries); i++)
    PUSH(&memory, functions, read_function(&reader, json_array_get(entries, i)));
  if (!functions.count)
    damaged("it lists no function");
  json_decref(document);
  return functions;
}
