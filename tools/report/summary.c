/* The table of functions, for a terminal or as Markdown. */
#include "tools/report/commands.h"

#include <string.h>

enum column {
  NAME,
  PLACE,
  ERRORS,
  BACKWARD = ERRORS + NF_ERROR_KINDS,
  CONTRACTS,
  ASSUMES,
  COLUMNS
};
enum { MOST_REASONS = 10, WIDEST_PADDING = 44 };
enum { ROWS_PER_OVERFLOW = 50 }; /* One cell in this many may be wider than its column. */

struct summary_row {
  const char *cells[COLUMNS];
};

struct summary_writer {
  FILE *out;
  bool markdown;
  text_list assumptions; /* The table gives each by its number. */
};

static int compare_reasons(const void *left, const void *right)
{
  const struct reason_count *a = left, *b = right;
  return a->count != b->count ? (a->count < b->count) - (a->count > b->count)
                              : strcmp(a->key, b->key);
}

reason_list commonest_reasons(const struct build *build)
{
  reason_list reasons = { 0 };
  for (size_t i = 0; i < build->functions.count; i++) {
    const struct function *function = build->functions.items[i];
    const struct reported_bound *lost = has_bound(function) ? NULL : lost_bound(function);
    if (!lost)
      continue;
    size_t at = 0;
    while (at < reasons.count && strcmp(reasons.items[at].key, lost->reason))
      at++;
    if (at == reasons.count)
      PUSH(&memory, reasons, (struct reason_count){ lost->reason, 0, function });
    reasons.items[at].count++;
  }
  sort(reasons.items, reasons.count, sizeof *reasons.items, compare_reasons);
  return reasons;
}

static void put_text(const struct summary_writer *summary, const char *text)
{
  for (const char *at = text; *at; at++) {
    /* An underscore inside a word starts no emphasis. */
    bool is_inner = *at == '_' && at > text && at[1] && !strchr(" _/", at[-1]);
    if (summary->markdown && strchr("\\`*_[]<>|&~$", *at) && !is_inner)
      fputc('\\', summary->out);
    fputc(*at, summary->out);
  }
}

static size_t width_of(const char *text)
{
  size_t width = 0;
  for (; *text; text++)
    width += (*text & 0xc0) != 0x80;
  return width;
}

static struct summary_row row_of(const struct summary_writer *summary,
                                 const struct function *function)
{
  struct summary_row row = { { [NAME] = function->name,
                               [PLACE] = place_text(&function->place),
                               [BACKWARD] = backward_text(function),
                               [CONTRACTS] = verdicts_text(&function, 1) } };
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++)
    row.cells[ERRORS + kind] = function->errors[kind].text ? function->errors[kind].text : "";
  for (int column = ERRORS; column <= BACKWARD; column++)
    if (same_text(row.cells[column], "inf"))
      row.cells[column] = "-";
  text_list numbers = { 0 }, parts = preconditions(function);
  for (size_t i = 0; i < summary->assumptions.count; i++)
    if (list_has(&function->assumes, summary->assumptions.items[i]))
      PUSH(&memory, numbers, TEXT("%zu", i + 1));
  if (numbers.count)
    PUSH(&memory, parts, TEXT("(%s)", list_joined(&numbers, ",")));
  row.cells[ASSUMES] = list_joined(&parts, "; ");
  return row;
}

/* A column of no width is left out. */
static void put_row(const struct summary_writer *summary, const struct summary_row *row,
                    const size_t *widths)
{
  int padding = 0;
  for (int column = 0; column < COLUMNS; column++) {
    if (!widths[column])
      continue;
    const char *cell = row->cells[column];
    if (summary->markdown)
      fputs(column ? " | " : "| ", summary->out);
    else if (*cell)
      padding -= fprintf(summary->out, "%*s", column && padding < 2 ? 2 : padding, "");
    put_text(summary, cell);
    padding += (int)widths[column] + 2 - (int)width_of(cell);
  }
  fputs(summary->markdown ? " |\n" : "\n", summary->out);
}

/* The widest cell in fifty may stick out. Zero for a column that says nothing. */
static size_t column_width(const struct summary_row *rows, size_t count, int column)
{
  size_t cells[WIDEST_PADDING + 1] = { 0 }, width = WIDEST_PADDING;
  for (size_t i = 0; i < count; i++) {
    size_t own = same_text(rows[i].cells[column], "-") ? 0 : width_of(rows[i].cells[column]);
    cells[own < WIDEST_PADDING ? own : WIDEST_PADDING]++;
  }
  for (size_t wider = cells[width]; width > 1 && wider <= count / ROWS_PER_OVERFLOW;
       wider += cells[width])
    width--;
  return cells[0] == count ? 0 : width;
}

static void put_table(const struct summary_writer *summary, const function_list *functions)
{
  static const struct summary_row heading = { { "Function", "Where", "Forward", "Termwise",
                                                "Absolute", "Backward", "Contracts", "Assumes" } };
  struct summary_row *rows = NEW(&memory, struct summary_row, functions->count), rule;
  size_t widths[COLUMNS] = { 0 };
  for (size_t i = 0; i < functions->count; i++)
    rows[i] = row_of(summary, functions->items[i]);
  for (int column = 0; column < COLUMNS; column++) {
    widths[column] = column_width(rows, functions->count, column);
    if ((widths[column] || column == ERRORS) && widths[column] < strlen(heading.cells[column]))
      widths[column] = strlen(heading.cells[column]);
    rule.cells[column] = "---";
  }
  put_row(summary, &heading, widths);
  if (summary->markdown)
    put_row(summary, &rule, widths);
  for (size_t i = 0; i < functions->count; i++)
    put_row(summary, &rows[i], widths);
}

static void put_list(const struct summary_writer *summary, const char *title,
                     const text_list *items)
{
  if (items->count)
    fprintf(summary->out, summary->markdown ? "\n**%s**\n\n" : "\n%s:\n", title);
  for (size_t i = 0; i < items->count; i++) {
    fputs(summary->markdown ? "- " : "  ", summary->out);
    put_text(summary, items->items[i]);
    fputc('\n', summary->out);
  }
}

static text_list failure_lines(const function_list *functions)
{
  text_list lines = { 0 };
  for (size_t i = 0; i < functions->count; i++) {
    const struct function *function = functions->items[i];
    for (size_t j = 0; j < function->contracts.count; j++) {
      const struct contract *contract = &function->contracts.items[j];
      if (has_failed(contract))
        PUSH(&memory, lines,
             TEXT("%s: '%s': %s is %s", place_text(&contract->place), function->name,
                  contract_text(function, contract), nf_verdict_name(contract->verdict)));
    }
  }
  return lines;
}

static text_list reason_lines(const struct build *build)
{
  reason_list reasons = commonest_reasons(build);
  text_list lines = { 0 };
  for (size_t i = 0; i < reasons.count && i < MOST_REASONS; i++) {
    const struct reason_count *reason = &reasons.items[i];
    const struct reported_bound *lost = lost_bound(reason->example);
    PUSH(&memory, lines,
         TEXT("%s (%s), as in '%s' at %s%s%s", reason->key, counted(reason->count, "function"),
              reason->example->name,
              place_text(lost->place.file ? &lost->place : &reason->example->place),
              lost->detail ? ": " : "", lost->detail ? lost->detail : ""));
  }
  return lines;
}

int write_summary(FILE *out, const struct request *request)
{
  const function_list *functions = &request->build.functions;
  struct summary_writer summary = { out, request->markdown, { 0 } };
  for (size_t i = 0; i < functions->count; i++)
    for (size_t j = 0; j < functions->items[i]->assumes.count; j++)
      list_insert(&summary.assumptions, functions->items[i]->assumes.items[j]);
  put_table(&summary, functions);
  fprintf(out, "\n%s\n", build_text(&request->build));

  text_list legend = { 0 }, failures = failure_lines(functions);
  text_list reasons = reason_lines(&request->build);
  for (size_t i = 0; i < summary.assumptions.count; i++)
    PUSH(&memory, legend, TEXT("(%zu) %s", i + 1, summary.assumptions.items[i]));
  put_list(&summary, "Assumptions", &legend);
  put_list(&summary, "Contracts that fail", &failures);
  put_list(&summary, "Commonest reasons for no bound", &reasons);
  return 0;
}
