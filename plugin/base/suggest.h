/* "Did you mean", by GCC's own measure of spelling. */
#ifndef NUMFUZZ_SUGGEST_H
#define NUMFUZZ_SUGGEST_H

#include "plugin/base/memory.h"
#include "spellcheck.h"

class suggestion
{
public:
  explicit suggestion(const char *misspelt) : misspelt(misspelt) {}
  void consider(const char *candidate) { candidates.safe_push(candidate); }

  /* The end of a message; empty if nothing is close. */
  const char *hint() const
  {
    const char *closest = find_closest_string(misspelt, &candidates);
    return closest ? format("; did you mean '%s'?", closest) : "";
  }

private:
  const char *misspelt;
  auto_vec<const char *> candidates;
};

#endif
