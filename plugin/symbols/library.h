/* Which declarations are functions of the C library. */
#ifndef NUMFUZZ_PLUGIN_LIBRARY_H
#define NUMFUZZ_PLUGIN_LIBRARY_H

#include "plugin/base/gcc.h"

/* "sqrtf" for sqrtf, __builtin_sqrtf and __sqrtf_finite, with or without -fno-builtin. Null for a
   function that the program defines or that no library is known to have. */
const char *library_name_of(tree function);
/* GCC's __builtin_ form of a function, which stays declared under -fno-builtin; or null. */
tree builtin_named(const char *name);

#endif
