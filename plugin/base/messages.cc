#include "plugin/base/messages.h"
#include "plugin/base/memory.h"
#include "plugin/base/options.h"
#include "diagnostic.h"

namespace
{

struct message {
  message_kind kind;
  nf_location location;
  size_t length;
  const char *text;
};

auto_vec<message> queue;
hash_set<const char *, false, nofree_string_hash> shown;

/* The length of the well-formed UTF-8 character at `text`, or zero. */
size_t character_length(const unsigned char *text)
{
  unsigned char first = text[0];
  if (first < 0x80)
    return 1;
  size_t length = first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : first < 0xf5 ? 4 : 0;
  unsigned char low = first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80;
  unsigned char high = first == 0xed ? 0x9f : first == 0xf4 ? 0x8f : 0xbf;
  for (size_t i = 1; i < length; i++, low = 0x80, high = 0xbf)
    if (text[i] < low || text[i] > high)
      return 0;
  return length;
}

/* Control characters and stray bytes would act on a terminal, or spoil diagnostics in JSON. */
const char *printable(const char *text)
{
  const size_t escape_length = sizeof "\\xff" - 1;
  char *result = allocate<char>(escape_length * strlen(text) + 1), *end = result;
  for (auto at = reinterpret_cast<const unsigned char *>(text); *at;) {
    size_t length = ISCNTRL(*at) ? 0 : character_length(at);
    if (length)
      memcpy(end, at, length);
    else
      (void)snprintf(end, escape_length + 1, "\\x%02x", *at);
    end += length ? length : escape_length;
    at += length ? length : 1;
  }
  return result;
}

/* A contract in a system header is a contract all the same. */
bool warn(location_t location, const char *text)
{
  bool usual = global_dc->dc_warn_system_headers;
  global_dc->dc_warn_system_headers = true;
  bool was_shown = warning_at(location, 0, "%s", text);
  global_dc->dc_warn_system_headers = usual;
  return was_shown;
}

/* Returns whether the details that follow are wanted. */
bool show(const message &message)
{
  const char *text = printable(message.text);
  if (message.kind != MESSAGE_DETAIL && shown.add(format("%u %s", message.location, text)))
    return false;
  if (message.kind == MESSAGE_ERROR || (message.kind == MESSAGE_FAILURE && options.error))
    error_at(message.location, "%s", text);
  else if (message.kind == MESSAGE_FAILURE || message.kind == MESSAGE_WARNING)
    return warn(message.location, text);
  else
    inform(message.location, "%s", text);
  return true;
}

void post_finding(const nf_finding &finding, nf_location function, const char *instance)
{
  if (!finding.message || !nf_verdict_fails(finding.verdict))
    return;
  post(MESSAGE_FAILURE, finding.location ? finding.location : function,
       format("%s [%s]", finding.message, finding.tag));
  if (instance)
    post(MESSAGE_DETAIL, function, format("in '%s'", instance));
  for (size_t i = 0; i < finding.notes.count; i++) {
    const nf_note &note = finding.notes.items[i];
    post(MESSAGE_DETAIL, note.location ? note.location : function, note.text);
  }
}

} // namespace

nf_location plain_location(location_t location)
{
  return get_pure_location(
      linemap_resolve_location(line_table, location, LRK_MACRO_EXPANSION_POINT, nullptr));
}

nf_position position_of(nf_location location)
{
  expanded_location expanded = expand_location(location);
  return { expanded.file ? expanded.file : "", expanded.line, expanded.column };
}

void post(message_kind kind, location_t location, const char *text)
{
  queue.safe_push({ kind, plain_location(location), strlen(text), format("%s", text) });
}

void post_findings(const nf_findings *findings, const char *instance)
{
  nf_location function = findings->function ? findings->function->location : 0;
  if (findings->dump)
    post(MESSAGE_DUMP, function, findings->dump);
  for (size_t i = 0; i < findings->contracts.count; i++)
    post_finding(findings->contracts.items[i], function, instance);
  for (size_t i = 0; i < findings->notes.count; i++) {
    const nf_note &note = findings->notes.items[i];
    post(i ? MESSAGE_DETAIL : MESSAGE_NOTE, note.location ? note.location : function, note.text);
  }
  if (findings->notes.count && instance)
    post(MESSAGE_DETAIL, function, format("in '%s'", instance));
}

void show_messages()
{
  bool wants_details = false;
  for (const message &message : queue)
    if (message.kind == MESSAGE_DUMP)
      (void)fputs(message.text, stderr);
    else if (message.kind != MESSAGE_DETAIL)
      wants_details = show(message);
    else if (wants_details)
      show(message);
  queue.truncate(0);
}

bool send_messages(FILE *pipe)
{
  unsigned count = queue.length();
  bool sent = fwrite(&count, sizeof count, 1, pipe) == 1;
  for (const message &message : queue)
    sent = sent && fwrite(&message, sizeof message, 1, pipe) == 1 &&
           fwrite(message.text, 1, message.length, pipe) == message.length;
  return sent && !fflush(pipe);
}

bool receive_messages(FILE *pipe)
{
  unsigned count = 0, before = queue.length();
  bool whole = fread(&count, sizeof count, 1, pipe) == 1;
  for (message message; whole && count; count--) {
    whole = fread(&message, sizeof message, 1, pipe) == 1;
    if (!whole)
      break;
    char *text = allocate<char>(message.length + 1);
    whole = fread(text, 1, message.length, pipe) == message.length;
    message.text = text;
    queue.safe_push(message);
  }
  if (!whole)
    queue.truncate(before);
  return whole;
}
