/* The IR's types that have no parts. A contract names only such, so contracts are built on these,
   and pointers and records, which may carry contracts, on both. */
#ifndef NUMFUZZ_SCALARS_H
#define NUMFUZZ_SCALARS_H

#include "plugin/base/gcc.h"

/* Of a type that is no pointer, array or record. */
const ir_type *scalar_type(tree type);

#endif
