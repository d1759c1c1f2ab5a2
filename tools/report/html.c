/* One page that needs nothing else: a table, then each function with its source. */
#include "tools/report/commands.h"

#include "tools/report/compare.h"
#include "tools/report/source.h"
#include <math.h>
#include <string.h>

#define EMBED(name, path)                                                                          \
  extern const char name[];                                                                        \
  __asm__(".pushsection .rodata\n" #name ": .incbin \"" path "\"\n.byte 0\n.popsection")

EMBED(page_style, "tools/report/page.css");
EMBED(page_script, "tools/report/page.js");

/* Past this many lines, only those with a share are shown. */
enum { LONGEST_LISTING = 200 };

/* All text from reports and sources goes through here. */
static const char *escaped(const char *text)
{
  char *safe = NEW(&memory, char, 5 * strlen(text) + 1), *end = safe;
  for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
    if (strchr("<>&\"'", *at))
      end += snprintf(end, 6, "&#%d;", *at);
    else
      *end++ = *at < ' ' && *at != '\t' ? ' ' : (char)*at;
  }
  return safe;
}

static void put_bound_cell(FILE *out, const char *text, double key)
{
  if (!text || !*text || same_text(text, "inf"))
    fprintf(out, "<td class=faint>%s", text && *text ? "&ndash;" : "");
  else
    fprintf(out, "<td data-key=%g>%s", key, escaped(text));
}

static double size_of(const struct function *function, const struct reported_bound *bound)
{
  return is_finite(bound) ? typical_size(function, bound->text) : 0;
}

static void put_row(FILE *out, const struct function *function, size_t index)
{
  fprintf(out, "<tr><td><a href=#f%zu>%s</a><td class=faint>%s", index, escaped(function->name),
          escaped(place_text(&function->place)));
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    put_bound_cell(out, function->errors[kind].text, size_of(function, &function->errors[kind]));
  double largest = 0;
  for (size_t i = 0; i < function->parameters.count; i++)
    largest = fmax(largest, size_of(function, &function->parameters.items[i].backward));
  put_bound_cell(out, backward_text(function), largest);
  enum nf_verdict worst = NF_PROVED;
  for (size_t i = 0; i < function->contracts.count; i++)
    if (function->contracts.items[i].verdict > worst)
      worst = function->contracts.items[i].verdict;
  if (function->contracts.count)
    fprintf(out, "<td class=%s data-key=%d>%s\n", nf_verdict_name(worst), NF_REFUTED - worst,
            verdicts_text(&function, 1));
  else
    fputs("<td>\n", out);
}

static void put_table(FILE *out, const function_list *functions)
{
  static const char *const headings[] = { "Function", "Where",    "Forward",  "Termwise",
                                          "Absolute", "Backward", "Contracts" };
  fputs("<p><input type=search placeholder=Filter aria-label=Filter>\n"
        "<div class=scroll><table><thead><tr>",
        out);
  for (size_t i = 0; i < sizeof headings / sizeof *headings; i++)
    fprintf(out, "<th scope=col><button>%s</button>", headings[i]);
  fputs("\n<tbody>\n", out);
  for (size_t i = 0; i < functions->count; i++)
    put_row(out, functions->items[i], i);
  fputs("</table></div>\n", out);
}

static void put_bound(FILE *out, const char *title, const struct reported_bound *bound)
{
  if (is_finite(bound))
    fprintf(out, "<dt>%s<dd><code>%s</code>\n", escaped(title), escaped(bound->text));
  else if (bound->reason)
    fprintf(out, "<dt>%s<dd class=faint>none: %s <code>%s</code>\n", escaped(title),
            escaped(bound->detail ? bound->detail : bound->reason),
            escaped(place_text(&bound->place)));
}

static void put_contract(FILE *out, const struct function *function,
                         const struct contract *contract)
{
  const char *verdict = nf_verdict_name(contract->verdict);
  fprintf(out, "<dt class=%s>%s<dd><code>%s</code>", verdict, verdict,
          escaped(contract_text(function, contract)));
  if (contract->message)
    fprintf(out, "<br>%s", escaped(contract->message));
  fputs("<ul>", out);
  for (size_t i = 0; i < contract->notes.count; i++)
    fprintf(out, "<li><code class=faint>%s</code> %s",
            escaped(place_text(&contract->notes.items[i].place)),
            escaped(contract->notes.items[i].text));
  fputs("</ul>\n", out);
}

static void put_facts(FILE *out, const struct function *function)
{
  fputs("<dl>", out);
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    put_bound(out, nf_error_name(kind), &function->errors[kind]);
  for (size_t i = 0; i < function->parameters.count; i++) {
    const struct parameter *parameter = &function->parameters.items[i];
    put_bound(out, TEXT("backward, %s", parameter->name), &parameter->backward);
  }
  text_list needs = preconditions(function);
  if (needs.count)
    fprintf(out, "<dt>requires<dd><code>%s</code>\n", escaped(list_joined(&needs, "; ")));
  if (function->assumes.count)
    fprintf(out, "<dt>assumes<dd>%s\n", escaped(list_joined(&function->assumes, ", ")));
  for (size_t i = 0; i < function->contracts.count; i++)
    put_contract(out, function, &function->contracts.items[i]);
  fputs("</dl>\n", out);
}

static double share_at(const struct function *function, const char *path, int line)
{
  for (size_t i = 0; i < function->shares.count; i++) {
    const struct share *share = &function->shares.items[i];
    if (share->place.line == line && same_text(share->place.path, path))
      return fmin(share->share, 1);
  }
  return 0;
}

static void put_line(FILE *out, const struct function *function, const char *path, int line)
{
  const text_list *lines = source_lines(path);
  double share = share_at(function, path, line);
  const char *percent = share <= 0 ? "" : share < 0.005 ? "&lt;1%" : TEXT("%.0f%%", 100 * share);
  fprintf(out, "<div data-margin=\"%5d %*s\"", line, percent[0] == '&' ? 7 : 4, percent);
  if (share > 0)
    fprintf(out, " style=--share:%.2f", 0.1 + 0.6 * share);
  fprintf(out, ">%s</div>\n",
          line > 0 && (size_t)line <= lines->count ? escaped(lines->items[line - 1])
                                                   : "(the source is not here)");
}

/* The function's own lines, then those of its callees that add to its error. */
static void put_source(FILE *out, const struct function *function)
{
  const struct source_place *start = &function->place;
  int first = start->line ? start->line : 1;
  int last = function_end(source_lines(start->path), first);
  last = last < first ? first : last - first > LONGEST_LISTING ? first + LONGEST_LISTING : last;
  fputs("<div class=source>", out);
  for (int line = first; line <= last; line++)
    put_line(out, function, start->path, line);
  const char *shown = NULL;
  for (size_t i = 0; i < function->shares.count; i++) {
    const struct source_place *place = &function->shares.items[i].place;
    if (same_text(place->path, start->path) && first <= place->line && place->line <= last)
      continue;
    if (!same_text(shown, place->path))
      fprintf(out, "</div><span class=faint>and in <code>%s</code></span><div class=source>",
              escaped(place->file));
    shown = place->path;
    put_line(out, function, place->path, place->line);
  }
  fputs("</div>\n", out);
}

static void put_reasons(FILE *out, const struct build *build)
{
  reason_list reasons = commonest_reasons(build);
  text_list parts = { 0 };
  for (size_t i = 0; i < reasons.count; i++)
    PUSH(&memory, parts, TEXT("%s (%zu)", reasons.items[i].key, reasons.items[i].count));
  if (parts.count)
    fprintf(out, "<p>Reasons for no bound: %s.\n", escaped(list_joined(&parts, ", ")));
}

int write_html(FILE *out, const struct request *request)
{
  const function_list *functions = &request->build.functions;
  fprintf(out,
          "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
          "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<title>Floating-point accuracy</title>\n<style>\n%s</style>\n"
          "<h1>Floating-point accuracy</h1>\n<p>%s\n",
          page_style, build_text(&request->build));
  put_reasons(out, &request->build);
  put_table(out, functions);
  fputs("<p class=faint>u is one rounding: 2<sup>-53</sup> in double, 2<sup>-24</sup> in float. "
        "A dash is no bound. Bounds in a length sort as for a length of 1000.\n"
        "<h2>Functions</h2>\n<p class=faint>Each line is shaded by its share of the error.\n",
        out);
  for (size_t i = 0; i < functions->count; i++) {
    const struct function *function = functions->items[i];
    fprintf(out, "<section id=f%zu><h3>%s</h3><code class=faint>%s</code>\n", i,
            escaped(function->name), escaped(place_text(&function->place)));
    put_facts(out, function);
    put_source(out, function);
    fputs("</section>\n", out);
  }
  fprintf(out, "<script>\n%s</script>\n</html>\n", page_script);
  return 0;
}
