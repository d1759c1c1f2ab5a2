/* Spells a function's declaration without the typedefs of its own file. */
#ifndef NUMFUZZ_DECLARATION_H
#define NUMFUZZ_DECLARATION_H

#include "plugin/base/gcc.h"

const ir_declaration *spell_declaration(const ir_function *function);

#endif
