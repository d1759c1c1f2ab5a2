/* The compiled code, loaded as a shared object and called by the x86-64 System V convention. */
#ifndef TERM_NATIVE_H
#define TERM_NATIVE_H

#include "testsuite/term/world.h"

enum { NATIVE_BLOCK_SIZE = 4096 };

/* Null, or why it failed. The second, unless empty, is a build that traps on undefined behaviour.
 */
const char *native_load(const char *path, const char *checked_path);
/* The function in that build, or null. */
void *native_checked_function(const char *name);
/* What the shared object itself exports under the name, or null. */
void *native_function(const char *name);
char *native_variable(const char *name, size_t size);
/* Zeroed memory that ends where an access traps; null if the index is too high. */
char *native_block(size_t index, size_t size);
bool native_can_call(const struct ir_function *function);

enum ending {
  RETURNED,
  RAISED,  /* It returned, after an overflow, an invalid operation or a division by zero. */
  TRAPPED, /* Or aborted. */
  ENDLESS
};

/* Runs in the state that loading left the processor in, which may flush subnormals. */
enum ending native_call(void *code, const struct world *world, number *returned);

#endif
