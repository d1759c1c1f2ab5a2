/* The constant arguments of attributes. */
#ifndef NUMFUZZ_CONSTANT_H
#define NUMFUZZ_CONSTANT_H

#include "plugin/base/gcc.h"

struct bare_number {
  nf_real value;
  const char *shortest; /* The fewest decimal digits that give the same number in its type. */
  const char *exact;
};

bool read_number(tree argument, bare_number *number);
/* The STRING_CST that an argument is, or points to; else null. */
tree string_constant_of(tree argument);

#endif
