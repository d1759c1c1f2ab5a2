#include "plugin/base/memory.h"

arena unit_arena;

const char *format(const char *pattern, ...)
{
  va_list arguments;
  va_start(arguments, pattern);
  const char *text = arena_vformat(&unit_arena, pattern, arguments);
  va_end(arguments);
  if (!text)
    xmalloc_failed(strlen(pattern));
  return text;
}
