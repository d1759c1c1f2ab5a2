#include "analysis/report/report.h"

#include "analysis/report/file.h"
#include "analysis/report/values.h"
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct nf_report {
  char *source, *directory;
  json_t *root, *functions;
  const struct ir_host *host;
  bool incomplete; /* Memory ran out, so it must not be written. */
};

const char *nf_verdict_name(enum nf_verdict verdict)
{
  switch (verdict) {
  case NF_PROVED: return "proved";
  case NF_TRUSTED: return "trusted";
  case NF_UNPROVED: return "unproved";
  case NF_REFUTED: return "refuted";
  }
  return NULL;
}

const char *nf_error_name(enum nf_error_kind kind)
{
  switch (kind) {
  case NF_FORWARD: return "forward";
  case NF_TERMWISE: return "termwise";
  case NF_ABSOLUTE: return "absolute";
  case NF_ERROR_KINDS: break;
  }
  return NULL;
}

static json_t *put(struct nf_report *report, json_t *object, const char *key, json_t *value)
{
  bool failed = json_object_set_new(object, key, value) != 0;
  report->incomplete |= failed;
  return failed ? NULL : value;
}

static json_t *append(struct nf_report *report, json_t *array, json_t *value)
{
  bool failed = json_array_append_new(array, value) != 0;
  report->incomplete |= failed;
  return failed ? NULL : value;
}

/* Leaves the key out where there is no text. */
static void put_text(struct nf_report *report, json_t *object, const char *key, const char *text)
{
  if (text)
    put(report, object, key, value_of_text(text));
}

static void put_texts(struct nf_report *report, json_t *object, const char *key,
                      const char *const *texts, size_t count)
{
  json_t *array = put(report, object, key, json_array());
  for (size_t i = 0; i < count; i++)
    append(report, array, value_of_text(texts[i]));
}

static struct nf_position position_of(const struct nf_report *report, nf_location location)
{
  return location ? report->host->position(location) : (struct nf_position){ 0 };
}

static void put_position(struct nf_report *report, json_t *object, nf_location location)
{
  struct nf_position position = position_of(report, location);
  if (!position.file)
    return;
  put_text(report, object, "file", position.file);
  put(report, object, "line", json_integer(position.line));
  put(report, object, "column", json_integer(position.column));
}

static json_t *bound_value(struct nf_report *report, const struct nf_bound *bound, bool has_units)
{
  if (!bound->text)
    return json_null();
  json_t *object = json_object();
  put_text(report, object, "text", bound->text);
  put(report, object, "u",
      bound->is_constant && has_units ? value_of_number(bound->units) : json_null());
  put(report, object, "value", bound->is_constant ? value_of_number(bound->value) : json_null());
  put_text(report, object, "reason", bound->reason);
  put_text(report, object, "detail", bound->detail);
  if (bound->reason)
    put_position(report, object, bound->location);
  return object;
}

static void put_range(struct nf_report *report, json_t *object, const char *key,
                      const struct nf_range *range)
{
  if (!range->declared)
    return;
  json_t *ends = put(report, object, key, json_array());
  append(report, ends, value_of_real(range->low));
  append(report, ends, value_of_real(range->high));
}

enum { MAX_TYPES_SEARCHED = 256 };

static int narrower(int a, int b) { return !a || (b && b < a) ? b : a; }

/* Of the narrowest floating-point number in a type, or within two pointers of it; zero for none. */
static int precision_within(const struct ir_type *type, unsigned pointers, unsigned *budget)
{
  if (!type || !*budget)
    return 0;
  --*budget;
  if (type->kind == IR_FLOAT)
    return format_precision(type->format);
  if (type->kind == IR_ARRAY || (type->kind == IR_POINTER && pointers < 2))
    return precision_within(type->element, pointers + (type->kind == IR_POINTER), budget);
  int precision = 0;
  for (size_t i = 0; type->kind == IR_RECORD && i < type->field_count; i++)
    precision = narrower(precision, precision_within(type->fields[i].type, pointers, budget));
  return precision;
}

static int precision_of(const struct ir_type *type)
{
  unsigned budget = MAX_TYPES_SEARCHED;
  return precision_within(type, 0, &budget);
}

/* Of what it returns, or else of what it may write. */
static int result_precision(const struct ir_function *function)
{
  int returned = precision_of(function->result), written = 0;
  for (size_t i = 0; i < function->parameter_count && !returned; i++) {
    const struct ir_type *type = function->parameters[i].type;
    if (type && type->kind == IR_POINTER && !type->to_const)
      written = narrower(written, precision_of(type));
  }
  return returned ? returned : written;
}

static void put_precision(struct nf_report *report, json_t *object, int precision)
{
  if (precision)
    put(report, object, "precision", json_integer(precision));
}

static json_t *parameter_value(struct nf_report *report, const struct nf_findings *findings,
                               size_t index)
{
  static const struct nf_parameter_findings nothing;
  const struct ir_parameter *parameter = &findings->function->parameters[index];
  const struct nf_parameter *declared = nf_contract_parameter(findings->function->contract, index);
  const struct nf_parameter_findings *found =
      findings->parameters ? &findings->parameters[index] : &nothing;
  json_t *object = json_object();
  put_text(report, object, "name", found->name ? found->name : parameter->name);
  if (parameter->type && parameter->type->kind == IR_INTEGER)
    put_text(report, object, "integer", parameter->type->is_unsigned ? "unsigned" : "signed");
  put_precision(report, object, precision_of(parameter->type));
  put(report, object, "sensitivity",
      found->sensitivity.is_constant ? value_of_number(found->sensitivity.value) : json_null());
  put_text(report, object, "sensitivity_text", found->sensitivity.text);
  put(report, object, "backward", bound_value(report, &found->backward, true));
  if (declared->positive)
    put(report, object, "positive", json_true());
  if (declared->discrete)
    put(report, object, "discrete", json_true());
  put_range(report, object, "range", &declared->range);
  put_text(report, object, "input_grade", declared->input_grade.text);
  return object;
}

static json_t *contract_value(struct nf_report *report, const struct nf_finding *finding)
{
  json_t *object = json_object();
  put(report, object, "attribute", value_of_text(finding->attribute));
  put(report, object, "subject", value_of_text(finding->subject));
  put(report, object, "declared", value_of_text(finding->declared));
  put_text(report, object, "verdict", nf_verdict_name(finding->verdict));
  put_text(report, object, "tag", finding->tag);
  put_text(report, object, "message", finding->message);
  put_position(report, object, finding->location);
  put_text(report, object, "counterexample", finding->counterexample);
  if (finding->largest_seen > 0)
    put(report, object, "largest_seen", value_of_number(finding->largest_seen));
  json_t *notes = finding->notes.count ? put(report, object, "notes", json_array()) : NULL;
  for (size_t i = 0; i < finding->notes.count; i++) {
    json_t *note = append(report, notes, json_object());
    put_text(report, note, "text", finding->notes.items[i].text);
    put_position(report, note, finding->notes.items[i].location);
  }
  return object;
}

struct line_share {
  struct nf_position position;
  double share;
};

static int compare_lines(const void *left, const void *right)
{
  const struct nf_position *a = left, *b = right;
  int order = strcmp(a->file, b->file);
  return order ? order : (a->line > b->line) - (a->line < b->line);
}

/* The operations of one line count together. */
static void put_shares(struct nf_report *report, json_t *object, const struct nf_findings *findings)
{
  struct line_share *lines = calloc(findings->shares.count + 1, sizeof *lines);
  if (!lines) {
    report->incomplete = true;
    return;
  }
  size_t count = 0;
  for (size_t i = 0; i < findings->shares.count; i++) {
    const struct nf_share *share = &findings->shares.items[i];
    lines[count] = (struct line_share){ position_of(report, share->location), share->share };
    count += lines[count].position.file && share->share > 0;
  }
  qsort(lines, count, sizeof *lines, compare_lines);
  json_t *array = put(report, object, "shares", json_array());
  for (size_t i = 0; i < count; i++) {
    if (i + 1 < count && !compare_lines(&lines[i], &lines[i + 1])) {
      lines[i + 1].share += lines[i].share;
      continue;
    }
    json_t *entry = append(report, array, json_object());
    put_text(report, entry, "file", lines[i].position.file);
    put(report, entry, "line", json_integer(lines[i].position.line));
    put(report, entry, "share", value_of_number(lines[i].share));
  }
  free(lines);
}

static void put_modifiers(struct nf_report *report, json_t *object,
                          const struct nf_contract *contract)
{
  if (!contract)
    return;
  if (contract->strict)
    put(report, object, "strict", json_true());
  if (contract->trusted)
    put(report, object, "trusted", json_true());
  json_t *array =
      contract->requirement_count ? put(report, object, "requires", json_array()) : NULL;
  for (size_t i = 0; i < contract->requirement_count; i++)
    append(report, array, value_of_text(contract->requirements[i].text));
}

static bool has_preconditions(const struct nf_contract *contract)
{
  for (size_t i = 0; contract && i < contract->parameter_count; i++)
    if (contract->parameters[i].positive || contract->parameters[i].range.declared)
      return true;
  return contract && contract->requirement_count;
}

/* Each function that the body names, and whether it has preconditions. */
static void put_uses(struct nf_report *report, json_t *parent, const struct ir_function *function)
{
  const struct ir_body *body =
      report->host->body ? report->host->body((struct ir_function *)function, true) : NULL;
  json_t *uses = NULL;
  for (size_t i = 0; body && i < body->register_count; i++) {
    const struct ir_function *used = body->registers[i].function;
    if (body->registers[i].kind != IR_ADDRESS_OF_FUNCTION || !used->symbol ||
        (used->library_name && !used->contract))
      continue;
    uses = uses ? uses : put(report, parent, "uses", json_object());
    json_t *symbol = value_of_text(used->symbol);
    put(report, uses, json_string_value(symbol), json_boolean(has_preconditions(used->contract)));
    json_decref(symbol);
  }
}

static void put_declaration(struct nf_report *report, json_t *parent,
                            const struct ir_function *function)
{
  const struct ir_declaration *declaration =
      report->host->declaration ? report->host->declaration(function) : NULL;
  if (!declaration)
    return;
  json_t *object = put(report, parent, "declaration", json_object());
  put_text(report, object, "language", declaration->language);
  put_text(report, object, "obstacle", declaration->obstacle);
  if (declaration->obstacle)
    return;
  put_texts(report, object, "preamble", declaration->preamble, declaration->preamble_count);
  if (declaration->header_count)
    put_texts(report, object, "headers", declaration->headers, declaration->header_count);
  put_text(report, object, "scope", declaration->scope);
  put_text(report, object, "head", declaration->head);
  put_texts(report, object, "parameters", declaration->parameters, function->parameter_count);
  put_text(report, object, "tail", declaration->tail);
}

struct nf_report *nf_report_new(const char *source)
{
  struct nf_report *report = calloc(1, sizeof *report);
  if (!report)
    return NULL;
  report->source = strdup(source ? source : "");
  report->incomplete = !report->source;
  report->directory = getcwd(NULL, 0);
  report->root = json_object();
  put(report, report->root, "format", json_integer(NF_REPORT_FORMAT));
  put_text(report, report->root, "source", report->source);
  put_text(report, report->root, "directory", report->directory);
  report->functions = put(report, report->root, "functions", json_array());
  return report;
}

void nf_report_add(struct nf_report *report, const struct ir_host *host,
                   const struct nf_findings *findings)
{
  if (!report)
    return;
  report->host = host;
  const struct ir_function *function = findings->function;
  json_t *object = append(report, report->functions, json_object());
  put_text(report, object, "name", function->name);
  put_text(report, object, "symbol", function->symbol ? function->symbol : function->name);
  put_position(report, object, function->location);
  put(report, object, "has_results", json_boolean(findings->has_results));
  put_precision(report, object, result_precision(function));
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    put(report, object, nf_error_name(kind),
        bound_value(report, &findings->errors[kind], kind != NF_ABSOLUTE));
  json_t *parameters = put(report, object, "parameters", json_array());
  for (size_t i = 0; i < function->parameter_count; i++)
    append(report, parameters, parameter_value(report, findings, i));
  json_t *contracts = put(report, object, "contracts", json_array());
  for (size_t i = 0; i < findings->contracts.count; i++)
    append(report, contracts, contract_value(report, &findings->contracts.items[i]));
  put_texts(report, object, "assumes", findings->assumes.items, findings->assumes.count);
  put_modifiers(report, object, function->contract);
  put_shares(report, object, findings);
  put_uses(report, object, function);
  put_declaration(report, object, function);
}

/* The file in `folder` for this compilation. Compiling again gives the same name, so that the new
   report replaces the old one. */
static char *name_in_folder(struct arena *arena, const struct nf_report *report, const char *folder,
                            const char *output_name)
{
  const char *slash = strrchr(report->source, '/');
  const char *base = slash ? slash + 1 : report->source;
  uint64_t hash =
      name_hash(name_hash(name_hash(0, report->directory), report->source), output_name);
  return arena_format(arena, "%s/%.100s-%016" PRIx64 ".json", folder, base + strspn(base, "."),
                      hash);
}

static int write_report(struct arena *arena, const struct nf_report *report, const char *path,
                        const char *output_name)
{
  struct stat status;
  if (!report || report->incomplete)
    return ENOMEM;
  if (!*path)
    return ENOENT;
  if (path[strlen(path) - 1] == '/' && mkdir(path, 0777) && errno != EEXIST)
    return errno;
  if (!stat(path, &status) && S_ISDIR(status.st_mode))
    path = name_in_folder(arena, report, path, output_name);
  char *text = json_dumps(report->root, JSON_INDENT(1));
  int error = ENOMEM;
  if (path && text) {
    size_t size = strlen(text);
    text[size] = '\n';
    error = file_write_whole(path, text, size + 1);
  }
  free(text);
  return error;
}

char *nf_report_write(struct nf_report *report, const char *path, const char *output_name)
{
  struct arena arena = { 0 };
  int error = write_report(&arena, report, path, output_name);
  char *message = NULL;
  if (error) {
    const char *text =
        arena_format(&arena, "cannot write the report to '%s': %s", path, strerror(error));
    message = strdup(text ? text : "cannot write the report");
  }
  arena_free(&arena);
  return message;
}

void nf_report_free(struct nf_report *report)
{
  if (!report)
    return;
  json_decref(report->root);
  free(report->source);
  free(report->directory);
  free(report);
}
