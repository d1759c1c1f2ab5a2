#include "analysis/term/reason.h"

const char *reason_key_name(enum reason_key key)
{
  static const char *const names[] = {
#define REASON(id, key) [REASON_##id] = (key),
#include "analysis/term/reasons.def"
  };
  return names[key];
}
