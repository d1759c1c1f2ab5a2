/* Functions and variables as the IR has them, and the host that reads them on demand. */
#ifndef NUMFUZZ_SYMBOLS_H
#define NUMFUZZ_SYMBOLS_H

#include "plugin/base/gcc.h"

ir_function *function_of(tree function);
/* Of a variable with static storage, or of a string literal. */
ir_global *global_of(tree object);
tree declaration_of(const ir_function *function);
/* A function whose result C++ builds in place takes its address after the written parameters. */
bool returns_in_place(tree function_type);

const ir_host *unit_host();
/* Has each body as a constant expression runs it. */
const ir_host *constant_host();
/* Whether, since this was last asked, a body was wanted that is not the same in both hosts. */
bool hosts_differed();
/* From now on the host has no body for this function. */
void withhold_body(tree function);

#endif
