/* The functions of the C library that lowering knows. Any other is unknown code, whatever header
   declares it. */
#include "analysis/lower/calls/calls.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include <string.h>

static bool is_one_of(const char *name, const char *const *names)
{
  for (; *names; names++)
    if (strcmp(name, *names) == 0)
      return true;
  return false;
}

/* The byte of a constant string; -1 if that is not known. */
static int character_at(struct machine *machine, struct state *state, struct value text, int64_t at)
{
  if (text.kind != VALUE_POINTER || object_at(machine, text.ref)->kind != OBJECT_CONSTANT)
    return -1;
  struct value byte =
      memory_load_cell(machine, state, text.ref, text.integer + at, type_of_bytes(1));
  machine->steps++;
  return byte.kind == VALUE_INTEGER ? (int)byte.integer : -1;
}

/* Whether a format of printf may hold a %n. */
static bool may_count(struct machine *machine, struct state *state, struct value format)
{
  bool converting = false;
  for (int64_t at = 0;; at++) {
    int character = character_at(machine, state, format, at);
    if (character <= 0 || (converting && character == 'n'))
      return character != 0;
    converting =
        converting ? strchr("0123456789$*.-+ #'IhlLqjzZt", character) != NULL : character == '%';
  }
}

/* printf and its kin write no memory of the program's, unless a %n has a pointer to go with. */
static bool only_prints(struct machine *machine, struct state *state, const struct invocation *call)
{
  static const char *const printers[] = { "printf", "fprintf", "__printf_chk", "__fprintf_chk",
                                          NULL };
  size_t named = call->function->parameter_count;
  if (!is_one_of(call->function->library_name, printers) || !named || named > call->count)
    return false;
  for (size_t i = named; i < call->count; i++)
    if (call->types[i]->kind == IR_POINTER)
      return !may_count(machine, state, call->arguments[named - 1]);
  return true;
}

bool call_library(struct machine *machine, struct state *state, const struct invocation *call,
                  struct value *result)
{
  static const char *const allocators[] = { "malloc",         "calloc",
                                            "aligned_alloc",  "alloca",
                                            "operator new",   "operator new []",
                                            "operator new[]", NULL };
  static const char *const harmless[] = { "free",
                                          "operator delete",
                                          "operator delete []",
                                          "operator delete[]",
                                          "puts",
                                          "fputs",
                                          "putchar",
                                          "putc",
                                          "fputc",
                                          "fwrite",
                                          "fflush",
                                          "perror",
                                          "strlen",
                                          "strcmp",
                                          "strncmp",
                                          "memcmp",
                                          NULL };
  static const char *const magnitudes[] = { "abs", "labs", "llabs", NULL };
  static const struct ir_type errno_type = { IR_INTEGER, 4, .bits = 32 };
  static struct ir_global errno_variable = { "errno", &errno_type, .is_private = true };
  const char *name = call->function->library_name;
  *result = (struct value){ VALUE_UNDEFINED };
  if (is_one_of(name, allocators)) {
    *result =
        value_pointer(object_new(machine, (struct object){ OBJECT_ALLOCATED, .parameter = -1,
                                                           .zeroed = strcmp(name, "calloc") == 0 }),
                      0);
  } else if (strcmp(name, "__errno_location") == 0) {
    /* libm sets it too, and may do so in one run only. */
    *result = value_pointer(object_of_global(machine, &errno_variable), 0);
    log_push(
        machine, state, result->ref,
        (struct log){ .kind = LOG_BARRIER,
                      .reason = reason_new(machine, REASON_UNSUPPORTED, "errno is not modelled") });
  } else if (strcmp(name, "fetestexcept") == 0) {
    *result = value_unknown(machine, call->result,
                            reason_new(machine, REASON_UNSUPPORTED,
                                       "only the computed run raises floating-point exceptions"));
  } else if (is_one_of(name, harmless) || only_prints(machine, state, call)) {
    *result = call_unknown(
        machine, state, call,
        reason_new(machine, REASON_UNKNOWN_CALL, "what '%s' returns is not modelled", name), false);
  } else if (is_one_of(name, magnitudes) && call->count == 1 &&
             call->types[0]->kind == IR_INTEGER && call->result->kind == IR_INTEGER) {
    *result = integer_operation(machine, state, IR_ABS, call->result, call->arguments[0],
                                value_integer(0), call->result);
  } else {
    return call_libm(machine, state, call, result);
  }
  return true;
}
