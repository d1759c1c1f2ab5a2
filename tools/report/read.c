#include "tools/report/read.h"

#include "tools/report/compare.h"
#include "tools/report/input.h"
#include "tools/report/paths.h"
#include <stdlib.h>
#include <string.h>

static struct source_place read_place(struct reader *reader, const json_t *object)
{
  const char *name = get_text(object, "file");
  if (!name)
    return (struct source_place){ 0 };
  if (!reader->root) {
    reader->last = (struct source_place){ .path = name, .file = name };
  } else if (!same_text(name, reader->last_name)) {
    reader->last_name = name;
    reader->last.path = path_resolve(reader->directory, name);
    reader->last.file = path_shown(path_inside(reader->root, reader->last.path));
  }
  reader->last.line = get_count(object, "line");
  reader->last.column = get_count(object, "column");
  return reader->last;
}

static struct reported_bound read_bound(struct reader *reader, const json_t *parent,
                                        const char *key)
{
  struct reported_bound bound = { 0 };
  const json_t *value = json_object_get(parent, key);
  if (json_is_string(value)) {
    bound.text = get_text(parent, key);
  } else if (json_is_number(value)) {
    bound.text = TEXT("%.17g", json_number_value(value));
  } else if (get_object(parent, key)) {
    bound.text = need_text(value, "text");
    bound.reason = get_text(value, "reason");
    bound.detail = get_text(value, "detail");
    bound.place = read_place(reader, value);
  }
  const char *fault = bound.text ? bound_fault(bound.text) : NULL;
  if (fault)
    damaged("\"%s\": \"%s\" is not a bound: %s", key, bound.text, fault);
  return bound;
}

static const char *range_end(const char *text)
{
  char *rest;
  long double value = strtold(text, &rest);
  if (rest == text || value != value || (*rest && strcmp(rest, "L") && strcmp(rest, "f128")))
    damaged("\"range\": \"%s\" is not a number", text);
  return text;
}

static int read_precision(const json_t *object)
{
  int precision = get_count(object, "precision");
  if (precision > format_precision(NF_QUAD))
    damaged("no format has a \"precision\" of %d", precision);
  return precision;
}

static struct parameter read_parameter(struct reader *reader, const json_t *object)
{
  const char *integer = get_text(object, "integer");
  struct parameter parameter = {
    .name = need_text(object, "name"),
    .is_integer = integer,
    .is_unsigned = same_text(integer, "unsigned"),
    .precision = read_precision(object),
    .sensitivity = read_bound(
        reader, object, get_text(object, "sensitivity_text") ? "sensitivity_text" : "sensitivity"),
    .backward = read_bound(reader, object, "backward"),
    .positive = get_flag(object, "positive"),
    .discrete = get_flag(object, "discrete"),
    .input_grade = get_text(object, "input_grade"),
  };
  text_list range = get_texts(object, "range");
  if (range.count && range.count != 2)
    damaged("\"range\" should have two ends");
  if (range.count) {
    parameter.low = range_end(range.items[0]);
    parameter.high = range_end(range.items[1]);
  }
  return parameter;
}

static enum nf_verdict read_verdict(const json_t *object)
{
  const char *name = need_text(object, "verdict");
  for (size_t i = 0; i < VERDICT_COUNT; i++)
    if (same_text(name, nf_verdict_name(verdicts[i])))
      return verdicts[i];
  damaged("\"%s\" is not a verdict", name);
}

static struct contract read_contract(struct reader *reader, const json_t *object,
                                     const struct function *function)
{
  const char *subject = get_text(object, "subject"), *declared = get_text(object, "declared");
  struct contract contract = { .attribute = need_text(object, "attribute"),
                               .subject = subject ? subject : function->name,
                               .declared = declared ? declared : "",
                               .verdict = read_verdict(object),
                               .tag = get_text(object, "tag"),
                               .message = get_text(object, "message"),
                               .counterexample = get_text(object, "counterexample"),
                               .place = read_place(reader, object) };
  if (!contract.place.path)
    contract.place = function->place;
  const json_t *notes = get_objects(object, "notes");
  for (size_t i = 0; i < json_array_size(notes); i++) {
    const json_t *note = json_array_get(notes, i);
    PUSH(&memory, contract.notes,
         (struct note){ need_text(note, "text"), read_place(reader, note) });
  }
  return contract;
}

static void read_declaration(const struct reader *reader, const json_t *object,
                             struct function *function)
{
  if (!object)
    return;
  struct declaration *declaration = NEW(&memory, struct declaration, 1);
  bool is_c = same_text(need_text(object, "language"), "c");
  function->declarations[is_c ? LANGUAGE_C : LANGUAGE_CXX] = declaration;
  declaration->obstacle = get_text(object, "obstacle");
  if (declaration->obstacle)
    return;
  *declaration = (struct declaration){ .scope = get_text(object, "scope"),
                                       .head = need_text(object, "head"),
                                       .tail = get_text(object, "tail"),
                                       .preamble = get_texts(object, "preamble"),
                                       .parameters = get_texts(object, "parameters"),
                                       .headers = get_texts(object, "headers") };
  if (declaration->parameters.count != function->parameters.count)
    damaged("the declaration of '%s' has the wrong number of parameters", function->name);
  for (size_t i = 0; i < declaration->headers.count; i++)
    declaration->headers.items[i] = path_resolve(reader->directory, declaration->headers.items[i]);
}

static void read_uses(json_t *uses, struct function *function)
{
  for (void *at = json_object_iter(uses); at; at = json_object_iter_next(uses, at)) {
    const char *symbol = printable(json_object_iter_key(at));
    PUSH(&memory, function->uses, symbol);
    if (json_is_true(json_object_iter_value(at)))
      function->demanding = symbol;
  }
}

struct function *read_function(struct reader *reader, const json_t *object)
{
  struct function *function = NEW(&memory, struct function, 1);
  const char *symbol = get_text(object, "symbol");
  function->sightings = 1;
  function->name = need_text(object, "name");
  function->symbol = symbol ? symbol : function->name;
  function->place = read_place(reader, object);
  if (!function->place.path)
    function->place.path = function->place.file = "";
  function->has_results =
      !json_object_get(object, "has_results") || get_flag(object, "has_results");
  function->strict = get_flag(object, "strict");
  function->trusted = get_flag(object, "trusted");
  function->precision = read_precision(object);
  function->requires = get_texts(object, "requires");
  text_list assumes = get_texts(object, "assumes");
  for (size_t i = 0; i < assumes.count; i++)
    list_insert(&function->assumes, assumes.items[i]);
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    function->errors[kind] = read_bound(reader, object, nf_error_name(kind));

  const json_t *list = get_objects(object, "parameters");
  for (size_t i = 0; i < json_array_size(list); i++)
    PUSH(&memory, function->parameters, read_parameter(reader, json_array_get(list, i)));
  list = get_objects(object, "contracts");
  for (size_t i = 0; i < json_array_size(list); i++)
    PUSH(&memory, function->contracts, read_contract(reader, json_array_get(list, i), function));
  list = get_objects(object, "shares");
  for (size_t i = 0; i < json_array_size(list); i++) {
    const json_t *entry = json_array_get(list, i);
    struct share share = { read_place(reader, entry), get_number(entry, "share") };
    if (share.place.path)
      PUSH(&memory, function->shares, share);
  }
  read_uses(get_object(object, "uses"), function);
  read_declaration(reader, get_object(object, "declaration"), function);
  return function;
}
