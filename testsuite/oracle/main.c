/* The random oracle: see docs/testing.md. It shares no code with the analysis. */
#include "testsuite/oracle/examine.h"
#include "testsuite/oracle/generate/grammar.h"
#include "testsuite/oracle/shrink.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char usage[] =
    "usage: oracle --compiler COMMAND [OPTION]... [FILE]\n"
    "Runs random functions, or those of FILE, against the bounds that the plugin infers.\n"
    "  --compiler COMMAND    GCC, with the options that load the plugin and find numfuzz.h\n"
    "  --seed N              the first function; the others follow it (1)\n"
    "  --count N             how many (1000)\n"
    "  --configuration NAME  use only this one; otherwise they take turns\n"
    "  --runs N              about how many runs each function gets (200)\n"
    "  --redeclare N         declare the bounds again in one batch of N; 0 for none (1)\n"
    "  --shrink N            how many failing functions of each batch to shrink (1)\n"
    "  --batch N             functions in one compilation (100)\n"
    "  --jobs N              batches at a time (one for each processor)\n"
    "  --print               only print the functions\n";

struct options {
  const char *compiler, *file;
  const struct configuration *configurations;
  size_t configuration_count;
  long seed, count, runs, redeclare, shrink, batch, jobs;
  bool print;
};

static void select_configuration(struct options *options, const char *name)
{
  struct text names = { 0 };
  size_t count = find_configurations(&options->configurations);
  for (; count && strcmp(options->configurations->name, name) != 0; count--)
    text_print(&names, " %s", options->configurations++->name);
  if (!count)
    die("no configuration '%s'; this machine has%s", name, text_string(&names));
  options->configuration_count = 1;
}

static long number(long least)
{
  char *end;
  long value = strtol(optarg, &end, 10);
  if (end == optarg || *end || value < least)
    die("'%s' is not a number of at least %ld", optarg, least);
  return value;
}

static struct options read_options(int argc, char **argv)
{
  static const struct option known[] = {
    { "compiler", 1, NULL, 'c' },      { "seed", 1, NULL, 's' },  { "count", 1, NULL, 'n' },
    { "configuration", 1, NULL, 'f' }, { "runs", 1, NULL, 'r' },  { "redeclare", 1, NULL, 'd' },
    { "shrink", 1, NULL, 'k' },        { "batch", 1, NULL, 'b' }, { "jobs", 1, NULL, 'j' },
    { "print", 0, NULL, 'p' },         { "help", 0, NULL, 'h' },  { 0 },
  };
  struct options options = { .seed = 1,
                             .count = 1000,
                             .runs = 200,
                             .redeclare = 1,
                             .shrink = 1,
                             .batch = 100,
                             .jobs = sysconf(_SC_NPROCESSORS_ONLN) };
  options.configuration_count = find_configurations(&options.configurations);
  for (int key; (key = getopt_long(argc, argv, "", known, NULL)) != -1;)
    switch (key) {
    case 'c': options.compiler = optarg; break;
    case 's': options.seed = number(0); break;
    case 'n': options.count = number(1); break;
    case 'f': select_configuration(&options, optarg); break;
    case 'r': options.runs = number(1); break;
    case 'd': options.redeclare = number(0); break;
    case 'k': options.shrink = number(0); break;
    case 'b': options.batch = number(1); break;
    case 'j': options.jobs = number(1); break;
    case 'p': options.print = true; break;
    case 'h': exit(fputs(usage, stdout) < 0);
    default: die("%s", usage);
    }
  options.file = argv[optind];
  if (argc > optind + 1 || (!options.compiler && !options.print))
    die("%s", usage);
  return options;
}

static void report_failure(const struct options *options, const struct examination *examination,
                           struct specimen specimen, struct verdict *verdict, bool shrinking)
{
  const struct configuration *configuration = examination->compiler.configuration;
  const char *source = options->file ? ""
                       : shrinking   ? shrink(examination, specimen, verdict)
                                     : specimen.source;
  printf("FAIL: --seed %llu --count 1 --configuration %s (%s)\n%s%s\n",
         (unsigned long long)specimen.seed, configuration->name, configuration->flags, source,
         verdict->message);
  fflush(stdout);
}

static void run_batch(const struct options *options, long index, struct tally *tally)
{
  const char *temporary = getenv("TMPDIR");
  char *folder = print("%s/oracle.XXXXXX", temporary ? temporary : "/tmp");
  if (!mkdtemp(folder))
    die("cannot make the folder %s", folder);
  long round = index / (long)options->configuration_count;
  struct examination examination = {
    { options->compiler, &options->configurations[index % options->configuration_count], folder },
    (int)options->runs,
    options->redeclare && round % options->redeclare == 0,
  };
  long first = index * options->batch, left = options->count - first;
  size_t count = options->file ? 1 : left < options->batch ? left : options->batch;
  struct specimen *specimens = allocate(count * sizeof *specimens);
  for (size_t i = 0; i < count; i++) {
    specimens[i].seed = options->seed + (options->file ? index : first + (long)i);
    specimens[i].source = options->file ? read_file(options->file) : generate(specimens[i].seed);
  }
  struct verdict *verdicts = share(count * sizeof *verdicts);
  examine(&examination, specimens, count, verdicts);
  for (size_t i = 0; i < count; i++) {
    if (verdicts[i].fault != FAULT_NONE)
      report_failure(options, &examination, specimens[i], &verdicts[i],
                     tally->failed < options->shrink);
    tally_add(tally, &verdicts[i].tally);
  }
  remove_files(folder);
}

static void wait_for_batch(struct tally *sum)
{
  int status;
  if (wait(&status) < 0 || status != 0) {
    puts("FAIL: a batch did not finish");
    sum->functions++;
    sum->failed++;
  }
}

static struct tally run_batches(const struct options *options)
{
  long batches = options->file ? (long)options->configuration_count
                               : (options->count - 1) / options->batch + 1;
  struct tally sum = { 0 }, *tallies = share(batches * sizeof *tallies);
  for (long index = 0; index < batches; index++) {
    if (index >= options->jobs)
      wait_for_batch(&sum);
    fflush(stdout);
    pid_t child = fork();
    if (child < 0)
      die("cannot start a process");
    if (child == 0) {
      run_batch(options, index, &tallies[index]);
      _exit(0);
    }
  }
  for (long i = 0; i < batches && i < options->jobs; i++)
    wait_for_batch(&sum);
  for (long i = 0; i < batches; i++)
    tally_add(&sum, &tallies[i]);
  return sum;
}

static double percent(long part, long whole)
{
  return whole ? 100.0 * (double)part / (double)whole : 0;
}

static void print_tally(const struct tally *sum)
{
  printf("%ld functions, %.1f%% with a bound; %ld runs\n", sum->functions,
         percent(sum->bounded, sum->functions), sum->runs);
  printf("%ld with their bounds declared again, %ld with false bounds, %ld with a false set of "
         "backward ones\n",
         sum->redeclared, sum->false_claims, sum->false_sets);
  printf("%-12s %9s %9s %16s %20s\n", "bound", "inferred", "measured", "past half of it",
         "largest error/bound");
  for (int kind = 0; kind < KIND_COUNT; kind++)
    printf("%-12s %9ld %9ld %16ld %20.6f\n", kind_names[kind], sum->kinds[kind].inferred,
           sum->kinds[kind].measured, sum->kinds[kind].above_half, sum->kinds[kind].largest_ratio);
}

/* A run in which few bounds are inferred, or no error comes near one, would pass with any plugin.
 */
static bool is_vacuous(const struct tally *sum)
{
  bool vacuous =
      percent(sum->bounded, sum->functions) < 50 || (sum->redeclared && !sum->false_sets);
  for (int kind = 0; kind < KIND_COUNT; kind++)
    vacuous |= sum->kinds[kind].largest_ratio < 0.9 ||
               percent(sum->kinds[kind].measured, sum->functions) < 5;
  return vacuous;
}

int main(int argc, char **argv)
{
  struct options options = read_options(argc, argv);
  if (options.print) {
    for (long i = 0; i < options.count; i++)
      puts(generate(options.seed + i));
    return 0;
  }
  struct tally sum = run_batches(&options);
  long passed = sum.functions - sum.failed;
  print_tally(&sum);
  if (!sum.functions || (!options.file && options.count >= 500 && is_vacuous(&sum))) {
    puts("FAIL: too few bounds were inferred or approached for this run to show anything");
    sum.failed++;
  }
  printf("%ld passed, %ld failed\n", passed, sum.failed);
  return sum.failed != 0;
}
