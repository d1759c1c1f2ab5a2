#include "testsuite/oracle/compiler.h"

#include <dlfcn.h>
#include <fenv.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define DIRECTED(mode) "-frounding-math -fplugin-arg-numfuzz-rounding=" mode

static const struct configuration configurations[] = {
  { "O0", "-O0", FE_TONEAREST, false },
  { "O2", "-O2", FE_TONEAREST, false },
  { "x87", "-O2 -mfpmath=387 -fexcess-precision=fast", FE_TONEAREST, false },
  { "x87-standard", "-O1 -mfpmath=387 -fexcess-precision=standard", FE_TONEAREST, false },
  { "up", "-O2 " DIRECTED("up"), FE_UPWARD, false },
  { "down", "-O1 " DIRECTED("down"), FE_DOWNWARD, false },
  { "zero", "-O0 " DIRECTED("zero"), FE_TOWARDZERO, false },
  { "any", "-O1 -frounding-math", ANY_ROUNDING, false },
  { "fma", "-O3 -mfma", FE_TONEAREST, true },
  { "fma-up", "-O2 -mfma " DIRECTED("up"), FE_UPWARD, true },
};

size_t find_configurations(const struct configuration **found)
{
  size_t count = COUNT(configurations);
  while (configurations[count - 1].needs_fma && !__builtin_cpu_supports("fma"))
    count--;
  *found = configurations;
  return count;
}

static const char prelude[] = "#define _GNU_SOURCE\n"
                              "#include <math.h>\n"
                              "#include <numfuzz.h>\n"
                              "#include <string.h>\n"
                              "#define OPAQUE __attribute__((weak))\n";

/* The plugin survives a crash of its analysis, and says this. */
#define UNCHECKED "was not checked"

static const char *const files[] = { "cases.c",   "cases.o",     "cases.so",
                                     "callers.c", "report.json", "output" };

static const char *path_of(const struct compiler *compiler, const char *file)
{
  return print("%s/%s", compiler->folder, file);
}

/* The limit turns a compiler that hangs into one that fails. */
static bool run_compiler(const struct compiler *compiler, const char *arguments)
{
  const char *command = print("%s -pipe -fPIC %s >%s 2>&1", compiler->command, arguments,
                              path_of(compiler, "output"));
  pid_t child = fork();
  if (child == 0) {
    setrlimit(RLIMIT_CPU, &(struct rlimit){ 120, 120 });
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
  }
  int status;
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

const json_t *compile(const struct compiler *compiler, const char *source, bool infer)
{
  const char *report = path_of(compiler, "report.json"), *file = path_of(compiler, "cases.c");
  write_file(file, print("%s%s", prelude, source));
  remove(report);
  const char *arguments = print(
      "%s %s -fplugin-arg-numfuzz-report=%s -fno-diagnostics-show-caret %s -o %s",
      compiler->configuration->flags, infer ? "-fplugin-arg-numfuzz-infer -c" : "-fsyntax-only",
      report, file, path_of(compiler, "cases.o"));
  if (!run_compiler(compiler, arguments) || strstr(compiler_output(compiler), UNCHECKED))
    return NULL;
  return json_load_file(report, 0, NULL);
}

const char *compiler_output(const struct compiler *compiler)
{
  const char *output = read_file(path_of(compiler, "output"));
  const char *error = strstr(output, UNCHECKED);
  error = error ? error : strstr(output, "error: ");
  return error ? error : output;
}

/* Functions with the same signature share a caller, since compiling is most of the cost. */
static const char *caller_name(const struct function *function)
{
  struct text name = { 0 };
  text_print(&name, "call_%s", function->result->name);
  for (int i = 0; i < function->parameter_count; i++)
    text_print(&name, "__%s", function->parameters[i].type->name);
  for (char *at = name.bytes; (at = strpbrk(at, " *"));)
    *at = '_';
  return name.bytes;
}

static void write_caller(struct text *text, const struct function *function)
{
  const char *head = print("void %s(void *f, void *const *a, void *r)", caller_name(function));
  if (strstr(text_string(text), head))
    return;
  struct text types = { 0 }, arguments = { 0 };
  for (int i = 0; i < function->parameter_count; i++) {
    const struct type *type = function->parameters[i].type;
    text_print(&types, "%s%s", i ? ", " : "", type->name);
    text_print(&arguments, "%s%sa[%d]", i ? ", " : "",
               type->kind == TYPE_POINTER ? "" : print("*(%s *)", type->name), i);
  }
  const struct type *result = function->result;
  text_print(text, "%s { %s((%s (*)(%s))f)(%s); }\n", head,
             result->kind == TYPE_VOID ? "" : print("*(%s *)r = ", result->name), result->name,
             text_string(&types), text_string(&arguments));
}

/* The callers stand in a file of their own, so that nothing is inlined into them. */
void *load_compiled(const struct compiler *compiler, const struct program *const *programs,
                    size_t count)
{
  struct text text = { 0 };
  for (size_t i = 0; i < count; i++) {
    text_print(&text, "%s", text_string(&programs[i]->typedefs));
    for (const struct function *function = programs[i]->functions; function;
         function = function->next)
      if (function->is_subject)
        write_caller(&text, function);
  }
  const char *callers = path_of(compiler, "callers.c"), *library = path_of(compiler, "cases.so");
  write_file(callers, text_string(&text));
  if (!run_compiler(compiler, print("-shared -Wl,-Bsymbolic %s %s -o %s -lm", callers,
                                    path_of(compiler, "cases.o"), library)))
    die("cannot link: %s", compiler_output(compiler));
  void *handle = dlopen(library, RTLD_NOW);
  if (!handle)
    die("%s", dlerror());
  return handle;
}

struct compiled find_compiled(void *library, const struct function *function)
{
  struct compiled compiled = { dlsym(library, function->name), NULL };
  void *caller = dlsym(library, caller_name(function));
  if (!compiled.address || !caller)
    die("cannot find %s in the compiled code", function->name);
  memcpy(&compiled.call, &caller, sizeof compiled.call);
  return compiled;
}

void remove_files(const char *folder)
{
  for (size_t i = 0; i < COUNT(files); i++)
    remove(print("%s/%s", folder, files[i]));
  remove(folder);
}
