/* Under which other functions' flags a body may come to be compiled. docs/flags.md has the rules.
 */
#ifndef NUMFUZZ_INLINING_H
#define NUMFUZZ_INLINING_H

#include "plugin/base/gcc.h"

/* One bit for each flag of interest. */
typedef unsigned flag_set;

struct foreign_flags {
  flag_set adopted; /* Of callees, which the function may take for its own when it inlines them. */
  flag_set imposed; /* Of callers that it may be inlined into although their flags differ. */
};

/* To run before any function is lowered. */
void survey_inlining(flag_set (*flags_of)(tree function));
foreign_flags foreign_flags_of(tree function);
/* Known only in a file where some function has foreign flags. */
bool has_address_taken(tree function);
/* Whether it may inline a function of another file, whatever that one's flags. */
bool flattens_other_files(tree function);

#endif
