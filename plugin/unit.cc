#include "plugin/unit.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/options.h"
#include "plugin/constant_evaluation.h"
#include "plugin/findings.h"
#include "plugin/flags/arithmetic.h"
#include "plugin/handlers/declarations.h"
#include "plugin/host.h"
#include "plugin/isolate.h"
#include "plugin/symbols/definitions.h"
#include "plugin/symbols/symbols.h"
#include "plugin/tasks.h"
#include "diagnostic-core.h"
#include "langhooks.h"

extern "C" {
#include "analysis/report/report.h"
}

namespace
{

auto_vec<task> tasks;

void post_unchecked(const task &lost, const char *why)
{
  post(lost.has_claims || lost.uses_contracts ? MESSAGE_FAILURE : MESSAGE_WARNING,
       location_of_definition(lost.declaration),
       format("'%s' was not checked: %s [numfuzz-unchecked]", plain_name(lost.declaration), why));
}

const char *instance_name(tree function)
{
  return template_pattern(function) ? lang_hooks.decl_printable_name(function, 2) : nullptr;
}

/* Null if memory ran out. */
nf_findings *examine_with(const ir_host *host, arena *memory, const task &next)
{
  ir_function *function = function_of(next.declaration);
  nf_findings *findings = nullptr;
  if (next.has_claims || (next.is_analysed && !next.accident)) {
    findings = nf_analyse(memory, host, &options.analysis, function, function->contract);
  } else if ((findings = NEW(memory, nf_findings, 1))) {
    findings->function = function;
    findings->parameters = NEW(memory, nf_parameter_findings, function->parameter_count);
    for (size_t i = 0; findings->parameters && i < function->parameter_count; i++)
      findings->parameters[i].name = function->parameters[i].name;
  }
  if (findings && next.uses_contracts && !next.accident)
    nf_check_uses(memory, host, &options.analysis, function, findings);
  return findings;
}

/* [constant-evaluation] A contract must hold in a constant expression too. */
nf_findings *examine_function(arena *memory, const task &next)
{
  tree definition = aliased(next.declaration);
  if (is_consteval(definition))
    return examine_with(constant_host(), memory, next);
  hosts_differed();
  nf_findings *at_run_time = examine_with(unit_host(), memory, next);
  if (!at_run_time || !hosts_differed() || !is_constexpr(definition))
    return at_run_time;
  nf_findings *when_constant = examine_with(constant_host(), memory, next);
  return when_constant ? join_findings(at_run_time, when_constant) : nullptr;
}

void check_table(arena *memory, tree variable)
{
  nf_findings findings = {};
  nf_check_initializers(memory, unit_host(), &options.analysis, global_of(variable),
                        plain_location(DECL_SOURCE_LOCATION(variable)), &findings);
  post_findings(&findings, nullptr);
}

/* Lowering gives static storage to a local table that is constant. */
void check_tables_since(int order)
{
  arena memory = {};
  for (symtab_node *node = symtab->first_symbol(); node && node->order >= order; node = node->next)
    if (VAR_P(node->decl) && !DECL_ARTIFICIAL(node->decl) && decl_function_context(node->decl))
      check_table(&memory, node->decl);
  arena_free(&memory);
}

/* After an accident, as little as possible is asked about the function. */
void add_to_report(nf_report *report, const nf_findings *findings, bool had_accident)
{
  ir_host host = *unit_host();
  if (had_accident)
    host.declaration = nullptr;
  nf_report_add(report, &host, findings);
}

void run_task(const task &next, nf_report *report)
{
  arena memory = {};
  if (VAR_P(next.declaration)) {
    if (!next.accident)
      check_table(&memory, next.declaration);
  } else if (const nf_findings *findings = examine_function(&memory, next)) {
    post_findings(findings, findings->contracts.count || findings->notes.count
                                ? instance_name(next.declaration)
                                : nullptr);
    if (options.report && (next.is_analysed || findings->contracts.count))
      add_to_report(report, findings, next.accident);
  } else {
    post_unchecked(next, "memory ran out");
  }
  arena_free(&memory);
}

void write_report(nf_report *report)
{
  if (char *error = nf_report_write(report, options.report, dump_base_name)) {
    post(MESSAGE_ERROR, UNKNOWN_LOCATION, error);
    free(error);
  }
  nf_report_free(report);
}

void run_tasks(volatile int *progress)
{
  int first_new_symbol = symtab->order;
  survey_callers();
  for (const task &next : tasks)
    if (next.accident && !VAR_P(next.declaration))
      withhold_body(next.declaration);
  nf_report *report = options.report ? nf_report_new(main_input_filename) : nullptr;
  for (unsigned i = 0; i < tasks.length(); i++) {
    *progress = static_cast<int>(i);
    if (tasks[i].accident)
      post_unchecked(tasks[i], tasks[i].accident);
    run_task(tasks[i], report);
  }
  *progress = -1;
  if (file_has_pointer_clauses())
    check_tables_since(first_new_symbol);
  if (options.report)
    write_report(report);
}

/* A function on which the analysis falls over must not take the others' verdicts with it. */
void run_tasks_until_done()
{
  const int most_tries = 8;
  const char *accident = nullptr;
  for (int i = 0; i < most_tries; i++) {
    int progress = -1;
    accident = run_isolated(run_tasks, &progress);
    if (!accident)
      return;
    if (progress < 0 || tasks[progress].accident)
      break;
    tasks[progress].accident = accident;
  }
  for (const task &lost : tasks)
    post_unchecked(lost, accident);
  if (options.report)
    post(MESSAGE_ERROR, UNKNOWN_LOCATION, format("no report was written: %s", accident));
}

} // namespace

void check_unit(bool only_declarations)
{
  report_stray_parameters();
  find_tasks(tasks);
  show_messages();
  if (only_declarations || seen_error())
    return;
  if (!tasks.is_empty())
    run_tasks_until_done();
  else if (options.report)
    write_report(nf_report_new(main_input_filename));
  show_messages();
}
