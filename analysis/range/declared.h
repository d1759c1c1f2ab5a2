/* Which inputs have a range of their own, and not just that of their type or their sign. */
#ifndef NUMFUZZ_RANGE_DECLARED_H
#define NUMFUZZ_RANGE_DECLARED_H

#include "analysis/term/term.h"

bool input_is_declared(const struct input *input);
bool integer_is_declared(const struct integer *integer);
/* Whether an input, or an integer that the arguments fix, has a range of its own. */
bool term_has_declared_ranges(const struct term *term);

#endif
