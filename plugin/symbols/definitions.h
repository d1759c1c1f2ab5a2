/* The functions that the file defines, used or not, as they stand when it is parsed. */
#ifndef NUMFUZZ_DEFINITIONS_H
#define NUMFUZZ_DEFINITIONS_H

#include "plugin/base/gcc.h"

/* In the order of the source. */
const vec<tree> &definitions();
/* The function or variable that `declaration` is another name for; else itself. */
tree aliased(tree declaration);
/* Where it is defined, if it is. C leaves a definition at its prototype in a system header. */
location_t location_of_definition(tree declaration);
/* Whether the file has the code of this function. */
bool has_body(tree function);
/* Whether the linker or the loader is expected to choose among definitions. */
bool is_replaceable(tree function);

#endif
