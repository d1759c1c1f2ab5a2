/* Keeps what each declaration of a function said. GCC merges the attributes of a function, but
   drops the parameters of all prototypes but one, and those of a function pointer altogether. */
#ifndef NUMFUZZ_DECLARATIONS_H
#define NUMFUZZ_DECLARATIONS_H

#include "plugin/base/gcc.h"

/* One declaration. Its bounds use its own names for the parameters. */
struct prototype {
  tree attributes; /* Those of the function as a whole. */
  tree parameters; /* A list, without `this`: names as purposes, attribute lists as values. */
};

/* The name under which a prototype is stored in an attribute list. */
extern const char prototype_attribute[];

/* `before_merge` is shown each two declarations of a function that GCC is about to merge. */
void watch_declarations(const char *plugin_name, void (*before_merge)(tree earlier, tree later));
/* A handler has put a clause on this declaration. */
void note_clause(tree declaration);
/* Whether any attribute was used in this file or its precompiled header; any on a pointer. */
bool file_has_clauses();
bool file_has_pointer_clauses();

/* Whether a function or its parameters, a variable, a field or a typedef has clauses of its own. */
bool is_annotated(tree declaration);
void prototypes_of_function(tree function, vec<prototype> &found);
/* Adds those in the attributes of a function pointer. */
void prototypes_in(tree attributes, vec<prototype> &found);
/* Adds those of the typedefs on the way from `type` to the function type behind it. */
void prototypes_of_type(tree type, vec<prototype> &found);

/* The annotated declarations outside templates, and the definitions that may be missing from the
   call graph: a list, the latest first. */
tree recorded_declarations();
bool is_precompiling_header();
/* Takes over those of the precompiled header that has just been loaded. */
void restore_declarations();
/* Posts an error for each attribute on a parameter that found no function to belong to. */
void report_stray_parameters();
/* Left in place, clauses would keep equal functions from merging, and be written out for LTO. */
void remove_clauses();

#endif
