/* Failed contracts as SARIF 2.1.0, for code scanning. */
#include "tools/report/commands.h"

#include "analysis/report/file.h"
#include "tools/report/paths.h"
#include <ctype.h>
#include <inttypes.h>
#include <jansson.h>
#include <string.h>

struct sarif_log {
  const char *root;
  json_t *rules, *results;
};

static const char *uri_of(const char *path)
{
  char *uri = NEW(&memory, char, 3 * strlen(path) + 1), *end = uri;
  for (const unsigned char *at = (const unsigned char *)path; *at; at++)
    end += snprintf(end, 4, isalnum(*at) || strchr("/-._~", *at) ? "%c" : "%%%02X", *at);
  return uri;
}

/* Brackets would make links (section 3.11.6). */
static json_t *message_of(const char *text)
{
  char *escaped = NEW(&memory, char, 2 * strlen(text) + 1), *end = escaped;
  for (const char *at = text; *at; at++) {
    if ((*at == '[' || *at == ']') && strstr(text, "]("))
      *end++ = '\\';
    *end++ = *at;
  }
  return json_pack("{ss}", "text", escaped);
}

static json_t *location_of(const struct sarif_log *log, const struct source_place *place)
{
  const char *path = path_inside(log->root, place->path);
  json_t *artifact = path[0] == '/'
                         ? json_pack("{ss}", "uri", TEXT("file://%s", uri_of(path)))
                         : json_pack("{ss ss}", "uri", uri_of(path), "uriBaseId", "SRCROOT");
  json_t *region = place->line ? json_pack("{si}", "startLine", place->line) : NULL;
  if (region && place->column)
    json_object_set_new(region, "startColumn", json_integer(place->column));
  return json_pack("{s{so so*}}", "physicalLocation", "artifactLocation", artifact, "region",
                   region);
}

static size_t rule_index(struct sarif_log *log, const char *id, const char *attribute)
{
  size_t index = 0;
  for (; index < json_array_size(log->rules); index++)
    if (same_text(json_string_value(json_object_get(json_array_get(log->rules, index), "id")), id))
      return index;
  json_array_append_new(
      log->rules,
      json_pack("{ss so so}", "id", id, "shortDescription",
                message_of(TEXT("A %s contract is not met, or not proved", attribute)), "help",
                message_of("The related locations show where accuracy is lost. Change the code, "
                           "declare a precondition, or declare the bound that can be proved.")));
  return index;
}

static json_t *related_locations(const struct sarif_log *log, const struct contract *contract)
{
  json_t *related = json_array();
  for (size_t i = 0; i < contract->notes.count; i++) {
    const struct note *note = &contract->notes.items[i];
    json_t *location = location_of(log, note->place.path ? &note->place : &contract->place);
    json_object_set_new(location, "id", json_integer((json_int_t)i + 1));
    json_object_set_new(location, "message", message_of(note->text));
    json_array_append_new(related, location);
  }
  return related;
}

static void add_result(struct sarif_log *log, const struct function *function,
                       const struct contract *contract)
{
  const char *id = contract->tag ? contract->tag : contract->attribute;
  const char *verdict = nf_verdict_name(contract->verdict);
  const char *message = contract->message ? contract->message
                                          : TEXT("'%s': %s is %s", function->name,
                                                 contract_text(function, contract), verdict);
  /* Free of line numbers, so that an alert outlives edits elsewhere in its file. */
  uint64_t print =
      name_hash(name_hash(name_hash(0, function->symbol), contract->attribute), contract->subject);
  json_t *location = location_of(log, &contract->place);
  json_object_set_new(location, "logicalLocations",
                      json_pack("[{ss ss ss}]", "name", function->name, "decoratedName",
                                function->symbol, "kind", "function"));
  json_t *result = json_pack("{ss sI ss so s[o] so s{ss} s{ss ss*}}", "ruleId", id, "ruleIndex",
                             (json_int_t)rule_index(log, id, contract->attribute), "level",
                             contract->verdict == NF_REFUTED ? "error" : "warning", "message",
                             message_of(message), "locations", location, "relatedLocations",
                             related_locations(log, contract), "partialFingerprints",
                             "numfuzzContract/v1", TEXT("%016" PRIx64, print), "properties",
                             "verdict", verdict, "counterexample", contract->counterexample);
  if (json_array_append_new(log->results, result))
    give_up("out of memory");
}

/* A finding with no message is told in the warning of another, if there is one. */
static bool is_covered(const struct function *function, const struct contract *contract)
{
  for (size_t i = 0; i < function->contracts.count && !contract->message; i++)
    if (has_failed(&function->contracts.items[i]) && function->contracts.items[i].message)
      return true;
  return false;
}

int write_sarif(FILE *out, const struct request *request)
{
  const struct build *build = &request->build;
  struct sarif_log log = { build->root, json_array(), json_array() };
  for (size_t i = 0; i < build->functions.count; i++) {
    const struct function *function = build->functions.items[i];
    for (size_t j = 0; j < function->contracts.count; j++) {
      const struct contract *contract = &function->contracts.items[j];
      if (has_failed(contract) && !is_covered(function, contract))
        add_result(&log, function, contract);
    }
  }
  json_t *document = json_pack(
      "{ss ss s[{s{s{ss ss so}} s{s{ss}} ss so}]}", "$schema",
      "https://json.schemastore.org/sarif-2.1.0.json", "version", "2.1.0", "runs", "tool", "driver",
      "name", "numfuzz", "version", NUMFUZZ_VERSION, "rules", log.rules, "originalUriBaseIds",
      "SRCROOT", "uri", TEXT("file://%s%s", uri_of(build->root), build->root[1] ? "/" : ""),
      "columnKind", "unicodeCodePoints", "results", log.results);
  if (json_dumpf(document, out, JSON_INDENT(1)))
    give_up("out of memory");
  fputc('\n', out);
  json_decref(document);
  return 0;
}
