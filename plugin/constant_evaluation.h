/* A constexpr function has two meanings, since `if consteval` and `is_constant_evaluated()` can
   tell a constant expression from a run. GCC compiles only the second. */
#ifndef NUMFUZZ_CONSTANT_EVALUATION_H
#define NUMFUZZ_CONSTANT_EVALUATION_H

#include "plugin/base/gcc.h"

/* Whether a constant expression may call it; whether nothing else may. */
bool is_constexpr(tree function);
bool is_consteval(tree function);
/* The code that a constant expression runs, as it was parsed; or null. */
tree constant_body_of(tree function);
/* Whether its own body asks which of the two it is in. */
bool tests_for_constant_evaluation(tree function);
/* A new function, ready to be lowered, that does what `function` does in a constant expression.
   It changes the compiler's state: only the isolated process may ask for one. */
tree constant_version_of(tree function);

#endif
