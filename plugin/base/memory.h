/* Memory that lasts until the compiler is done with the file. */
#ifndef NUMFUZZ_MEMORY_H
#define NUMFUZZ_MEMORY_H

#include "plugin/base/gcc.h"

extern arena unit_arena;

/* Zeroed. Running out of memory is reported as GCC reports it. */
template <typename T> T *allocate(size_t count = 1)
{
  void *memory = arena_alloc(&unit_arena, count, sizeof(T));
  if (!memory)
    xmalloc_failed(count * sizeof(T));
  return static_cast<T *>(memory);
}

template <typename T> T *keep(const vec<T> &items)
{
  T *copy = allocate<T>(items.length());
  for (unsigned i = 0; i < items.length(); i++)
    copy[i] = items[i];
  return copy;
}

const char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

#endif
