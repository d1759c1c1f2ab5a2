/* Constants, and the initializers of variables with static storage. */
#ifndef NUMFUZZ_CONSTANTS_H
#define NUMFUZZ_CONSTANTS_H

#include "plugin/base/gcc.h"

/* A scalar constant or a fixed address; an IR_VARIABLE for anything else. */
ir_register constant_register(tree value);
/* False for one that is too large to list, or that has bit-fields. */
bool can_read_initializers(tree value);
void read_initializers(tree value, vec<ir_initializer> &found);

#endif
