/* Why something has no bound. */
#ifndef NUMFUZZ_REASON_H
#define NUMFUZZ_REASON_H

#include "analysis/interface/contract.h"

enum reason_key {
  NO_REASON,
#define REASON(id, key) REASON_##id,
#include "analysis/term/reasons.def"
};

struct reason {
  enum reason_key key;
  const char *text;
  nf_location location;
};

/* As a report spells it: "unknown-call". Null for NO_REASON. */
const char *reason_key_name(enum reason_key key);

#endif
