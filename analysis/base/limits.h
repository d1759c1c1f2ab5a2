/* The budgets of limits.def, as constants. */
#ifndef NUMFUZZ_LIMITS_H
#define NUMFUZZ_LIMITS_H

enum {
#define LIMIT(id, value, outcome, what) LIMIT_##id = (value),
#include "analysis/base/limits.def"
};

#endif
