/* What the analysis asks the compiler for. A body is read when it is first wanted. */
#ifndef NUMFUZZ_PLUGIN_HOST_H
#define NUMFUZZ_PLUGIN_HOST_H

#include "plugin/base/gcc.h"

const ir_host *unit_host();
/* Has each body as a constant expression runs it. */
const ir_host *constant_host();
/* Whether, since this was last asked, a body was wanted that is not the same in both hosts. */
bool hosts_differed();
/* From now on the host has no body for this function. */
void withhold_body(tree function);

#endif
