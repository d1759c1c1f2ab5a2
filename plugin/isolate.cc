#include "plugin/isolate.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/options.h"
#include "context.h"
#include "debug.h"
#include "diagnostic.h"
#include "dumpfile.h"
#include "output.h"
#include <sys/mman.h>
#include <sys/wait.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace
{

/* The copy must never run the compiler's exit handlers, nor flush its streams. */
[[noreturn]] void give_up() { _exit(EXIT_FAILURE); }

[[noreturn]] void on_internal_error(diagnostic_context *, const char *, va_list *) { give_up(); }

void discard_output()
{
  FILE *nowhere = fopen(HOST_BIT_BUCKET, "w");
  if (!nowhere)
    give_up();
  asm_out_file = nowhere;
  debug_hooks = &do_nothing_debug_hooks;
  symtab->dump_file = nullptr;
  for (int phase = TDI_none + 1; dump_file_info *dump = g->get_dumps()->get_dump_file_info(phase);
       phase++)
    dump->pstate = dump->alt_state = 0;

  /* The compiler itself will say what is wrong with the code that it keeps. */
  global_dc->dc_inhibit_warnings = true;
  global_dc->fatal_errors = false;
  global_dc->max_errors = 0;
  if (!options.analysis.dump) {
    global_dc->printer->buffer->stream = nowhere;
    global_dc->internal_error = on_internal_error;
  }
}

void prepare_to_lower()
{
  /* Nothing is collected from here on, so trees can be kept in plain tables. */
  param_ggc_min_heapsize = INT_MAX;
  flag_sanitize = 0;
  flag_instrument_function_entry_exit = 0;
  errorcount = sorrycount = werrorcount = 0;
  current_function_decl = NULL_TREE;
  set_cfun(nullptr);
  symtab->state = CONSTRUCTION;
  bitmap_obstack_initialize(nullptr);
}

[[noreturn]] void run_copy(void (*work)(volatile int *), volatile int *progress, int descriptor)
{
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  FILE *pipe = fdopen(descriptor, "w");
  if (!pipe || atexit(give_up))
    give_up();
  discard_output();
  prepare_to_lower();
  work(progress);
  _exit(send_messages(pipe) ? EXIT_SUCCESS : EXIT_FAILURE);
}

const char *await(pid_t copy, int descriptor)
{
  FILE *pipe = fdopen(descriptor, "r");
  bool finished = pipe && receive_messages(pipe);
  if (pipe)
    (void)fclose(pipe);
  else
    close(descriptor);
  int status = 0;
  while (waitpid(copy, &status, 0) < 0 && errno == EINTR)
    continue;
  if (finished)
    return nullptr;
  return WIFSIGNALED(status) ? format("the analysis was stopped (%s)", strsignal(WTERMSIG(status)))
                             : "the analysis met an internal error";
}

const char *cannot_start() { return format("the analysis could not start (%s)", xstrerror(errno)); }

const char *run_with(void (*work)(volatile int *), volatile int *progress)
{
  int ends[2];
  if (pipe(ends))
    return cannot_start();
  (void)fflush(nullptr);
  pid_t copy = fork();
  if (!copy) {
    close(ends[0]);
    run_copy(work, progress, ends[1]);
  }
  const char *failure = copy < 0 ? cannot_start() : nullptr;
  close(ends[1]);
  if (!failure)
    return await(copy, ends[0]);
  close(ends[0]);
  return failure;
}

} // namespace

const char *run_isolated(void (*work)(volatile int *progress), int *progress)
{
  void *page =
      mmap(nullptr, sizeof(int), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED)
    return cannot_start();
  volatile int *shared = static_cast<int *>(page);
  *shared = *progress;
  const char *failure = run_with(work, shared);
  *progress = *shared;
  munmap(page, sizeof(int));
  return failure;
}
