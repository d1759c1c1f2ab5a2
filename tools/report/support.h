/* What all of numfuzz-report shares: memory, text, and the way out. */
#ifndef NUMFUZZ_COMMAND_SUPPORT_H
#define NUMFUZZ_COMMAND_SUPPORT_H

#include "analysis/base/arena.h"
#include <stdbool.h>

enum { STATUS_WORSE = 1, STATUS_TROUBLE = 2 };

/* Lives as long as the program. */
extern struct arena memory;

#define TEXT(...) arena_format(&memory, __VA_ARGS__)

typedef LIST(const char *) text_list;

/* Both print to the standard error. The second exits with STATUS_TROUBLE. */
void remark(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void give_up(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Either may be null. */
bool same_text(const char *a, const char *b);
bool starts_with(const char *text, const char *start);
bool list_has(const text_list *list, const char *text);
/* Keeps the list sorted, and free of repeats. */
void list_insert(text_list *list, const char *text);
const char *list_joined(const text_list *list, const char *separator);
/* A copy that is safe on one line of a terminal: control characters become \xNN. */
const char *printable(const char *text);
/* "1 function", "2 functions" */
const char *counted(size_t count, const char *noun);
/* As qsort, but `items` may be null if there are none. */
void sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

#endif
