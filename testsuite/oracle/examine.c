#define _DEFAULT_SOURCE /* NOLINT: for MAP_ANONYMOUS */
#include "testsuite/oracle/examine.h"

#include "testsuite/oracle/climb.h"
#include "testsuite/oracle/redeclare.h"
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* A function whose bounds are checked. */
struct entry {
  struct subject subject;
  struct summit summit;
  struct verdict *verdict;
  struct claims claims;
  struct entry *next;
};

struct batch {
  const struct examination *examination;
  const struct specimen *specimens;
  const struct program **programs;
  struct entry **entries; /* A list for each program. */
  struct verdict *verdicts;
  size_t count;
};

void *share(size_t size)
{
  void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    die("out of memory");
  return memory;
}

void tally_add(struct tally *sum, const struct tally *part)
{
  sum->functions += part->functions;
  sum->failed += part->failed;
  sum->bounded += part->bounded;
  sum->runs += part->runs;
  sum->redeclared += part->redeclared;
  sum->false_claims += part->false_claims;
  sum->false_sets += part->false_sets;
  for (int kind = 0; kind < KIND_COUNT; kind++) {
    sum->kinds[kind].inferred += part->kinds[kind].inferred;
    sum->kinds[kind].measured += part->kinds[kind].measured;
    sum->kinds[kind].above_half += part->kinds[kind].above_half;
    sum->kinds[kind].largest_ratio =
        fmax(sum->kinds[kind].largest_ratio, part->kinds[kind].largest_ratio);
  }
}

static void fail(struct verdict *verdict, enum fault fault, const char *name, const char *message)
{
  size_t length = strlen(verdict->message);
  snprintf(verdict->message + length, sizeof verdict->message - length, "%s: %s\n", name, message);
  verdict->fault = fault;
  verdict->tally.failed += verdict->tally.failed < verdict->tally.functions;
}

/* Ends the child process; if the batch has several programs, the parent looks for the culprit. */
static const json_t *compile_or_exit(const struct batch *batch, const char *source, bool infer)
{
  const struct compiler *compiler = &batch->examination->compiler;
  const json_t *report = compile(compiler, source, infer);
  if (!report) {
    fail(batch->verdicts, FAULT_COMPILER, "the compiler failed", compiler_output(compiler));
    _exit(1);
  }
  return report;
}

static void count_entry(const struct entry *entry)
{
  const bool *has = entry->subject.bounds.has;
  struct tally tally = { .functions = 1,
                         .bounded = has[FORWARD] || has[TERMWISE] || has[ABSOLUTE],
                         .runs = entry->summit.runs };
  for (int kind = 0; kind < KIND_COUNT; kind++) {
    const struct measure *worst = &entry->summit.worst[kind];
    tally.kinds[kind].inferred = has[kind];
    tally.kinds[kind].measured = has[kind] && worst->is_taken;
    tally.kinds[kind].above_half = worst->ratio > 0.5;
    tally.kinds[kind].largest_ratio = (double)worst->ratio;
  }
  tally_add(&entry->verdict->tally, &tally);
}

static void run_entry(const struct examination *examination, struct entry *entry, uint64_t seed)
{
  static const int modes[] = { FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO };
  int rounding = examination->compiler.configuration->rounding;
  entry->subject.is_directed = rounding != FE_TONEAREST;
  entry->subject.rounding = rounding == ANY_ROUNDING ? modes[seed % COUNT(modes)] : rounding;
  entry->summit = climb(&entry->subject, seed, examination->effort);
  count_entry(entry);
  if (entry->summit.breach)
    fail(entry->verdict, (enum fault)entry->summit.broken, entry->subject.function->name,
         entry->summit.breach);
}

static void check_inferred_bounds(struct batch *batch)
{
  struct text source = { 0 };
  for (size_t i = 0; i < batch->count; i++)
    text_print(&source, "%s", batch->specimens[i].source);
  const json_t *report = compile_or_exit(batch, text_string(&source), true);
  void *library = load_compiled(&batch->examination->compiler, batch->programs, batch->count);
  for (size_t i = 0; i < batch->count; i++) {
    struct entry **link = &batch->entries[i];
    for (const struct function *f = batch->programs[i]->functions; f; f = f->next) {
      if (!f->is_subject)
        continue;
      struct entry *entry = *link = allocate(sizeof *entry);
      link = &entry->next;
      entry->verdict = &batch->verdicts[i];
      entry->subject = (struct subject){ .function = f,
                                         .bounds = read_bounds(find_entry(report, f->name)),
                                         .compiled = find_compiled(library, f) };
      run_entry(batch->examination, entry, batch->specimens[i].seed);
    }
  }
}

static void judge_claims(struct entry *entry, const json_t *report)
{
  const char *name = entry->subject.function->name;
  const char *complaint = claims_complaint(&entry->claims, find_entry(report, name));
  const struct claims *claims = &entry->claims;
  struct tally *tally = &entry->verdict->tally;
  if (complaint)
    fail(entry->verdict, claims->are_false || claims->refutation ? FAULT_PROVED : FAULT_NOT_PROVED,
         name, complaint);
  if (claims->count)
    ++*(claims->are_false    ? &tally->false_claims
        : claims->refutation ? &tally->false_sets
                             : &tally->redeclared);
}

/* A false claim takes the plugin much longer than a true one, so fewer functions get one. */
static struct claims choose_claims(const struct entry *entry, uint64_t seed, int effort)
{
  const struct bounds *bounds = &entry->subject.bounds;
  int moved = 0;
  for (int i = 0; i < MAX_PARAMETERS; i++)
    moved += bounds->backward[i].text != NULL;
  if (seed % 7 == 3)
    return false_claims(bounds, entry->summit.worst);
  if (moved > 1 && entry->summit.worst[BACKWARD].ratio > 0 && seed % 4)
    return uneven_claims(&entry->subject, seed, effort);
  return inferred_claims(bounds);
}

static void check_declared_bounds(struct batch *batch)
{
  struct text source = { 0 };
  for (size_t i = 0; i < batch->count; i++) {
    const char *at = batch->programs[i]->source;
    for (struct entry *entry = batch->entries[i]; entry; entry = entry->next)
      if (entry->verdict->fault == FAULT_NONE) {
        entry->claims = choose_claims(entry, batch->specimens[i].seed, batch->examination->effort);
        at = write_claims(&source, at, entry->subject.function, &entry->claims);
      }
    text_print(&source, "%s", at);
  }
  const json_t *report = compile_or_exit(batch, text_string(&source), false);
  for (size_t i = 0; i < batch->count; i++)
    for (struct entry *entry = batch->entries[i]; entry; entry = entry->next)
      judge_claims(entry, report);
}

static void examine_here(struct batch *batch)
{
  setrlimit(RLIMIT_CPU, &(struct rlimit){ 120, 120 });
  batch->programs = allocate(batch->count * sizeof(const struct program *));
  batch->entries = allocate(batch->count * sizeof(struct entry *));
  for (size_t i = 0; i < batch->count; i++)
    batch->programs[i] = parse_program(batch->specimens[i].source);
  check_inferred_bounds(batch);
  if (batch->examination->redeclare)
    check_declared_bounds(batch);
}

void examine(const struct examination *examination, const struct specimen *specimens, size_t count,
             struct verdict *verdicts)
{
  for (size_t i = 0; i < count; i++)
    verdicts[i] = (struct verdict){ .fault = FAULT_NONE };
  pid_t child = fork();
  if (child == 0) {
    examine_here(&(struct batch){ examination, specimens, NULL, NULL, verdicts, count });
    _exit(0);
  }
  int status;
  if (child < 0 || waitpid(child, &status, 0) != child)
    die("cannot start a process");
  if (status == 0)
    return;
  if (count > 1) {
    size_t half = count / 2;
    examine(examination, specimens, half, verdicts);
    examine(examination, specimens + half, count - half, verdicts + half);
    return;
  }
  if (verdicts->fault != FAULT_COMPILER)
    fail(verdicts, FAULT_RUN, "the run failed",
         WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "see above");
  verdicts->tally = (struct tally){ .functions = 1, .failed = 1 };
}
