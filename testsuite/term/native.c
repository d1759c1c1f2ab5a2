#define _GNU_SOURCE
#include "testsuite/term/native.h"
#include <dlfcn.h>
#include <fenv.h>
#include <link.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>

enum {
  MAX_BLOCKS = 64,
  SLOT_SIZE = 2 * NATIVE_BLOCK_SIZE, /* A block's page, and one that traps. */
  INTEGER_REGISTERS = 6,
  REAL_REGISTERS = 8,
  MAX_PARAMETERS = 16,
  MAX_SECONDS = 1,
  SIGNAL_STACK_SIZE = 1 << 16
};

static void *library, *checked_library;
static char *slots;
static fenv_t own_environment, loaded_environment;
static sigjmp_buf escape;
static volatile sig_atomic_t running;

static void on_signal(int signal_number)
{
  if (running)
    siglongjmp(escape, signal_number == SIGVTALRM ? ENDLESS : TRAPPED);
  (void)signal(signal_number, SIG_DFL);
  (void)raise(signal_number);
}

static void catch_signals(void)
{
  static const int caught[] = { SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGVTALRM };
  static char stack[SIGNAL_STACK_SIZE];
  sigaltstack(&(stack_t){ .ss_sp = stack, .ss_size = sizeof stack }, NULL);
  struct sigaction action = { .sa_handler = on_signal, .sa_flags = SA_NODEFER | SA_ONSTACK };
  for (size_t i = 0; i < sizeof caught / sizeof *caught; i++)
    sigaction(caught[i], &action, NULL);
}

const char *native_load(const char *path, const char *checked_path)
{
  if (library)
    return NULL;
  slots = mmap(NULL, MAX_BLOCKS * SLOT_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (slots == MAP_FAILED)
    return "no memory for the inputs";
  for (size_t i = 0; i < MAX_BLOCKS; i++)
    mprotect(slots + i * SLOT_SIZE, NATIVE_BLOCK_SIZE, PROT_READ | PROT_WRITE);
  catch_signals();
  feclearexcept(FE_ALL_EXCEPT);
  fegetenv(&own_environment);
  if (*checked_path && !(checked_library = dlopen(checked_path, RTLD_NOW | RTLD_DEEPBIND)))
    return dlerror();
  fesetenv(&own_environment);
  library = dlopen(path, RTLD_NOW | RTLD_DEEPBIND);
  feclearexcept(FE_ALL_EXCEPT);
  fegetenv(&loaded_environment);
  fesetenv(&own_environment);
  return library ? NULL : dlerror();
}

/* The entry in its own table of symbols; dlsym looks in the libraries that it needs too. */
static const ElfW(Sym) * own_symbol(void *address)
{
  Dl_info info;
  void *own = NULL, *found = NULL, *symbol = NULL;
  if (address && !dlinfo(library, RTLD_DI_LINKMAP, &own) &&
      dladdr1(address, &info, &found, RTLD_DL_LINKMAP) && found == own)
    dladdr1(address, &info, &symbol, RTLD_DL_SYMENT);
  return symbol;
}

void *native_function(const char *name)
{
  void *address = dlsym(library, name);
  return own_symbol(address) ? address : NULL;
}

void *native_checked_function(const char *name)
{
  return checked_library ? dlsym(checked_library, name) : NULL;
}

char *native_variable(const char *name, size_t size)
{
  void *address = dlsym(library, name);
  const ElfW(Sym) *symbol = own_symbol(address);
  return symbol && ELF64_ST_TYPE(symbol->st_info) == STT_OBJECT && symbol->st_size == size ? address
                                                                                           : NULL;
}

char *native_block(size_t index, size_t size)
{
  return index < MAX_BLOCKS ? memset(slots + index * SLOT_SIZE + NATIVE_BLOCK_SIZE - size, 0, size)
                            : NULL;
}

static bool is_scalar(const struct ir_type *type)
{
  return type->kind <= IR_POINTER && (type->kind != IR_FLOAT || type->format != NF_HALF);
}

bool native_can_call(const struct ir_function *function)
{
  bool can = is_scalar(function->result) && !function->is_variadic &&
             function->parameter_count <= MAX_PARAMETERS;
  for (size_t i = 0; i < function->parameter_count; i++)
    can &= is_scalar(function->parameters[i].type);
  return can;
}

/* A call that fills every register for arguments, and the stack, suits any callee. */
struct frame_image {
  int64_t integers[INTEGER_REGISTERS];
  number reals[REAL_REGISTERS];
  struct stack_image {
    _Alignas(number) int64_t words[3 * MAX_PARAMETERS];
  } stack;
};

static struct frame_image lay_out(const struct world *world)
{
  const struct ir_function *function = world->machine->function;
  struct frame_image frame = { 0 };
  size_t integers = 0, reals = 0, words = 0;
  for (size_t i = 0; i < function->parameter_count; i++) {
    const struct ir_type *type = function->parameters[i].type;
    if (type->kind != IR_FLOAT) {
      *(integers < INTEGER_REGISTERS ? &frame.integers[integers++] : &frame.stack.words[words++]) =
          world->arguments[i].integer;
    } else if (type->format != NF_EXTENDED && reals < REAL_REGISTERS) {
      number_store(&frame.reals[reals++], type->format, world->arguments[i].real);
    } else {
      size_t width = type->format < NF_EXTENDED ? 1 : 2;
      words += words % width;
      number_store(&frame.stack.words[words], type->format, world->arguments[i].real);
      words += width;
    }
  }
  return frame;
}

#define CALL(result, code, frame)                                                                  \
  ((result(*)(int64_t, int64_t, int64_t, int64_t, int64_t, int64_t, number, number, number,        \
              number, number, number, number, number, struct stack_image))(code))(                 \
      (frame).integers[0], (frame).integers[1], (frame).integers[2], (frame).integers[3],          \
      (frame).integers[4], (frame).integers[5], (frame).reals[0], (frame).reals[1],                \
      (frame).reals[2], (frame).reals[3], (frame).reals[4], (frame).reals[5], (frame).reals[6],    \
      (frame).reals[7], (frame).stack)

static enum ending call(void *code, const struct world *world, void *bits)
{
  const struct ir_type *type = world->machine->function->result;
  struct frame_image frame = lay_out(world);
  fesetenv(&loaded_environment);
  set_rounding(world->mode);
  if (type->kind == IR_FLOAT && type->format == NF_EXTENDED)
    *(long double *)bits = CALL(long double, code, frame);
  else
    *(number *)bits = CALL(number, code, frame);
  return fetestexcept(FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO) ? RAISED : RETURNED;
}

static void set_timer(time_t seconds)
{
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){ .it_value.tv_sec = seconds }, NULL);
}

enum ending native_call(void *code, const struct world *world, number *returned)
{
  static union {
    number in_register;
    long double on_x87;
  } bits;
  volatile enum ending ending = TRAPPED;
  running = true;
  set_timer(MAX_SECONDS);
  switch (sigsetjmp(escape, false)) {
  case 0: ending = call(code, world, &bits); break;
  case ENDLESS: ending = ENDLESS; break;
  default: break;
  }
  set_timer(0);
  running = false;
  fesetenv(&own_environment);
  const struct ir_type *type = world->machine->function->result;
  *returned = type->kind == IR_FLOAT ? number_load(&bits, type->format) : 0;
  return ending;
}
