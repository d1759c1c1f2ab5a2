/* Takes the place of the analysis in the test's build of the plugin: lowers a function, runs it and
   its terms, and appends one line of JSON to a log. The environment names
     TERM_TEST_LIBRARY   the same source, compiled into a shared object
     TERM_TEST_CHECKED   another, which traps on undefined behaviour; may be empty
     TERM_TEST_LOG       the log
     TERM_TEST_RUNS      how many inputs to try */
#include "analysis/analysis.h"
#include "analysis/forward/signs.h"
#include "analysis/term/verify.h"
#include "analysis/judge/judge.h"
#include "testsuite/term/compare.h"
#include "testsuite/term/native.h"
#include "testsuite/term/observe.h"
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

__typeof__(nf_analyse) __wrap_nf_analyse;

/* The evaluator recurses through a term. */
enum { MAX_NODES = 4000 };

/* A function named so has the same parameters as the one without the suffix, and only calls it. */
static const char inlined_suffix[] = "_inlined";

struct examination {
  struct judge judge;
  struct arena run_arena;
  struct lowering {
    size_t count;
    struct subject *subjects;
  } lowerings[2]; /* The cases with loops summarised, and with bounded ones unrolled. */
  size_t lowering_count;
  const struct facts *requirements;
  unsigned runs, compared;
  const char *skipped;
  json_t *fault;
};

static void add_lowering(struct examination *examination, const struct cases *cases)
{
  struct lowering lowering = { cases->list.count,
                               NEW(examination->judge.arena, struct subject, cases->list.count) };
  for (size_t i = 0; i < lowering.count; i++) {
    lowering.subjects[i].term = cases->list.items[i].term;
    term_assert_valid(lowering.subjects[i].term);
    if (lowering.subjects[i].term->nodes.count > MAX_NODES)
      return;
  }
  examination->lowerings[examination->lowering_count++] = lowering;
}

/* [rounding-directed] A rounding goes the other way if GCC moves a sign across it. */
static bool has_movable_sign(const struct term *term, const uint8_t *signs)
{
  bool found = false;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    found |= node_changes_sign(node) || (node->op == OP_CONSTANT && (signs[id] & SIGN_NEGATIVE));
    found |= node->op == OP_SUBTRACT && term_may_fuse(term, node->b);
    if ((node->op == OP_MULTIPLY || node->op == OP_DIVIDE || node->op == OP_FMA) &&
        term_strip(term, node->a) != term_strip(term, node->b))
      found |= (signs[node->a] | signs[node->b]) & SIGN_NEGATIVE;
  }
  return found;
}

static void run_passes(struct subject *subject)
{
  if (subject->live)
    return;
  subject->live = term_live(subject->term, false);
  subject->ranges = ranges_infer(subject->term);
  subject->signs[0] = signs_infer(subject->term, NULL);
  subject->signs[1] = signs_infer(subject->term, subject->ranges);
  subject->rounding = subject->term->rounding;
  if ((subject->rounding == NF_UPWARD || subject->rounding == NF_DOWNWARD) &&
      has_movable_sign(subject->term, subject->signs[1]))
    subject->rounding = NF_ANY_ROUNDING;
}

static void record_fault(struct examination *examination, const struct world *world,
                         const char *through, const char *fault, const struct term *term)
{
  examination->fault =
      json_pack("{ssssssss}", "through", through, "what", fault, "input", world_text(world), "term",
                term ? term_dump(term, examination->judge.host) : "");
}

/* Each case that surely covers the run must agree with it, and some case that may. */
static void compare_cases(struct examination *examination, const struct lowering *lowering,
                          const struct world *world, const char *through, number returned)
{
  struct verdict verdict = { .fault = "no case of the integer arguments covers the run" };
  const struct term *term = NULL;
  bool agreed = false;
  for (size_t i = 0; i < lowering->count; i++) {
    struct run *run = run_new(world->arena, &lowering->subjects[i], world);
    if (run_facts(run, examination->requirements) != HOLDS)
      return;
    unsigned covers = run_facts(run, run->term->facts);
    if (covers == FAILS)
      continue;
    run_passes(&lowering->subjects[i]);
    term = run->term;
    verdict = compare_run(run, returned);
    examination->compared += verdict.compared;
    agreed = (agreed && covers != HOLDS) || !verdict.fault;
    if (!agreed && covers == HOLDS)
      break;
  }
  if (!agreed)
    record_fault(examination, world, through, verdict.fault, term);
}

/* A generated function keeps its inputs when shrinking renames it from f12 to f12_3. */
static uint64_t seed_of(const char *name)
{
  uint64_t hash = 0;
  for (; *name && *name != '_'; name++)
    hash = (hash + (unsigned char)*name) * 0x100000001b3U;
  return hash;
}

static void run_all(struct examination *examination, const char *const names[2], unsigned runs)
{
  void *codes[2] = { native_function(names[0]), native_function(names[1]) };
  void *checked = native_checked_function(names[0]);
  for (unsigned i = 0; i < runs && !examination->fault && !examination->skipped; i++) {
    struct arena_mark mark = arena_mark(&examination->run_arena);
    const struct world *world = world_draw(&examination->run_arena, examination->judge.machine,
                                           seed_of(names[0]) + ((uint64_t)i << 40));
    number returned;
    bool is_defined = !checked || native_call(checked, world, &returned) != TRAPPED;
    for (unsigned copy = 0; is_defined && copy < 2 && codes[copy]; copy++) {
      world_restore(world);
      enum ending ending = native_call(codes[copy], world, &returned);
      if (ending == ENDLESS)
        examination->skipped = "a run does not end";
      if (ending != RETURNED)
        break;
      examination->runs++;
      for (size_t j = 0; j < examination->lowering_count && !examination->fault; j++)
        compare_cases(examination, &examination->lowerings[j], world, names[copy], returned);
    }
    arena_release(&examination->run_arena, mark);
  }
}

/* Null, or why the function is not run. */
static const char *examine(struct examination *examination, struct arena *scratch, unsigned runs)
{
  struct judge *judge = &examination->judge;
  const char *name = judge->function->symbol;
  if (!native_function(name))
    return "it is not exported";
  if (!native_can_call(judge->function))
    return "its signature is not supported";
  observe_begin(judge->arena);
  judge->machine = machine_new(judge->arena, scratch, judge->host, judge->options, judge->function,
                               judge->contract);
  judge->symbols = machine_symbols(judge->machine);
  judge->cases = cases_lower(judge, false);
  if (judge->cases.failure.key)
    return "it has no term";
  examination->requirements = machine_requirements(judge->machine);
  add_lowering(examination, &judge->cases);
  if (cases_unrolled(judge))
    add_lowering(examination, judge->unrolled);
  if (!examination->lowering_count)
    return "its term is too large";
  /* Only a claim makes the plugin answer for the copies in other functions. */
  const char *copy = nf_contract_claims(judge->contract)
                         ? arena_format(judge->arena, "%s%s", name, inlined_suffix)
                         : "";
  run_all(examination, (const char *[]){ name, copy }, runs);
  return examination->skipped;
}

static const char *setting(const char *name)
{
  const char *value = getenv(name);
  if (!value) {
    (void)fprintf(stderr, "%s is not set\n", name);
    abort();
  }
  return value;
}

static void log_line(json_t *line)
{
  FILE *log = fopen(setting("TERM_TEST_LOG"), "a");
  if (!log || json_dumpf(line, log, 0) || fputc('\n', log) < 0 || fclose(log))
    abort();
  json_decref(line);
}

struct nf_findings *__wrap_nf_analyse(struct arena *arena, const struct ir_host *host,
                                      const struct nf_options *options,
                                      struct ir_function *function,
                                      const struct nf_contract *contract)
{
  struct arena work = { 0 }, scratch = { 0 };
  struct examination examination = { .judge = { .arena = &work,
                                                .out = arena,
                                                .host = host,
                                                .options = options,
                                                .function = function,
                                                .contract = contract } };
  const char *error = native_load(setting("TERM_TEST_LIBRARY"), setting("TERM_TEST_CHECKED"));
  unsigned runs = (unsigned)strtoul(setting("TERM_TEST_RUNS"), NULL, 10);
  const char *skipped = error ? NULL : examine(&examination, &scratch, runs);
  log_line(json_pack("{sssisiss?ss?so?}", "name", function->name, "runs", (int)examination.runs,
                     "compared", (int)examination.compared, "error", error, "skipped", skipped,
                     "fault", examination.fault));
  observe_begin(NULL);
  arena_free(&examination.run_arena);
  arena_free(&work);
  arena_free(&scratch);
  struct nf_findings *findings = NEW(arena, struct nf_findings, 1);
  findings->function = function;
  findings->parameters = NEW(arena, struct nf_parameter_findings, function->parameter_count);
  return findings;
}
