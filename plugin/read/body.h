/* Reads a function's body into the IR. */
#ifndef NUMFUZZ_BODY_H
#define NUMFUZZ_BODY_H

#include "plugin/base/gcc.h"

/* Lowers the function to GIMPLE with a control-flow graph first, which changes the compiler's
   state: only the isolated process may do so. Sets each parameter's `to`. `code` is `function`, or
   its version for constant expressions, for which `to` comes out the same. */
const ir_body *read_body(tree function, tree code, ir_parameter *parameters,
                         size_t parameter_count);

#endif
