/* Functions and variables as the IR has them, without the bodies. */
#ifndef NUMFUZZ_SYMBOLS_H
#define NUMFUZZ_SYMBOLS_H

#include "plugin/base/gcc.h"

ir_function *function_of(tree function);
/* Those of function_of, for the reader of its body to give them registers. */
ir_parameter *parameters_of(tree function);
/* Of a variable with static storage, or of a string literal. */
ir_global *global_of(tree object);
const ir_initializer *initializers_of(ir_global *global, size_t *count);
tree declaration_of(const ir_function *function);

#endif
