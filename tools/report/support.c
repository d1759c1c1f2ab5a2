#include "tools/report/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct arena memory;

__attribute__((format(printf, 1, 0))) static void say(const char *format, va_list arguments)
{
  fputs("numfuzz-report: ", stderr);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
}

void remark(const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  say(format, arguments);
  va_end(arguments);
}

void give_up(const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  say(format, arguments);
  va_end(arguments);
  _Exit(STATUS_TROUBLE);
}

bool same_text(const char *a, const char *b) { return a && b ? !strcmp(a, b) : a == b; }

bool starts_with(const char *text, const char *start)
{
  return !strncmp(text, start, strlen(start));
}

bool list_has(const text_list *list, const char *text)
{
  for (size_t i = 0; i < list->count; i++)
    if (same_text(list->items[i], text))
      return true;
  return false;
}

void list_insert(text_list *list, const char *text)
{
  if (list_has(list, text))
    return;
  PUSH(&memory, *list, text);
  size_t at = list->count - 1;
  for (; at && strcmp(list->items[at - 1], text) > 0; at--)
    list->items[at] = list->items[at - 1];
  list->items[at] = text;
}

const char *list_joined(const text_list *list, const char *separator)
{
  size_t size = 1;
  for (size_t i = 0; i < list->count; i++)
    size += strlen(separator) + strlen(list->items[i]);
  char *joined = NEW(&memory, char, size), *end = joined;
  for (size_t i = 0; i < list->count; i++)
    end = stpcpy(stpcpy(end, i ? separator : ""), list->items[i]);
  return joined;
}

static bool is_control(char byte) { return (unsigned char)byte < ' ' || byte == '\x7f'; }

const char *printable(const char *text)
{
  size_t size = 1;
  for (const char *at = text; *at; at++)
    size += is_control(*at) ? 4 : 1;
  char *copy = NEW(&memory, char, size), *end = copy;
  for (const char *at = text; *at; at++) {
    if (is_control(*at))
      end += snprintf(end, 5, "\\x%02x", (unsigned char)*at);
    else
      *end++ = *at;
  }
  return copy;
}

const char *counted(size_t count, const char *noun)
{
  return TEXT("%zu %s%s", count, noun, count == 1 ? "" : "s");
}

void sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
  if (count)
    qsort(items, count, size, compare);
}
