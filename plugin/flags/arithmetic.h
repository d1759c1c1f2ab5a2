/* What GCC's options let it do to arithmetic. docs/flags.md has the table. */
#ifndef NUMFUZZ_ARITHMETIC_H
#define NUMFUZZ_ARITHMETIC_H

#include "plugin/base/gcc.h"

/* What a body does that some options bear on. */
struct arithmetic_uses {
  bool extended;        /* The x87's own format. */
  bool non_finite;      /* An infinite constant, or a NaN. */
  bool sign_of_zero;    /* A function that tells -0 from +0. */
  bool complex_product; /* Which libgcc may compute. */
};

/* To be told before GCC merges two declarations of a function. */
void note_redeclaration(tree earlier, tree later);
/* Looks at the callers that functions might be inlined into. To run before any is lowered. */
void survey_callers();
/* The current function must be `function`, or its version for constant expressions. */
ir_arithmetic arithmetic_of(tree function, const arithmetic_uses &uses);

#endif
