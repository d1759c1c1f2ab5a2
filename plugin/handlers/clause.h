/* The attributes, and the form in which each use of one stays on its declaration: a clause.

   Clauses are ordinary trees in the declaration's attribute list, so they follow it into template
   instances and precompiled headers. A handler checks only an attribute's arguments. What depends
   on types and names waits for the end of the file, when the types are complete. */
#ifndef NUMFUZZ_CLAUSE_H
#define NUMFUZZ_CLAUSE_H

#include "plugin/base/gcc.h"

enum clause_kind {
  CLAUSE_GRADE,
  CLAUSE_TERMWISE,
  CLAUSE_ABSOLUTE,
  CLAUSE_SENSITIVITY,
  CLAUSE_RETURNS,
  CLAUSE_LINEAR,
  CLAUSE_COMPOSABLE,
  CLAUSE_POSITIVE,
  CLAUSE_RANGE,
  CLAUSE_REQUIRES,
  CLAUSE_INPUT_GRADE,
  CLAUSE_DISCRETE,
  CLAUSE_STRICT,
  CLAUSE_TRUSTED,
  CLAUSE_KINDS
};

struct clause {
  clause_kind kind;
  location_t location; /* Unknown in a clause from an imported module. */
  hashval_t file;      /* Of the name of the file in whose compilation `location` counts. */
  const char *text;    /* A bound or requirement, as a string would give it; else empty. */
  const char *exact;   /* The same, with a bare number in full. */
  nf_real low, high;
};

/* The name under which clauses are stored. No program can spell it. */
extern const char clause_attribute[];
/* The rest of an error that starts with the name of an attribute. */
extern const char not_for_types[];

void register_clause_attributes();
const char *clause_name(clause_kind kind);
/* Unpacks the entry of an attribute list that is named `clause_attribute`. */
clause clause_of(tree attribute);
/* Whether an entry of an attribute list is one of ours that no handler has seen yet. */
bool is_unhandled(tree attribute);
/* Whether the source so far has the name of any attribute in it. */
bool file_mentions_attributes();

/* Appends to an attribute list, which may be shared. C++ wants those that depend on template
   arguments to stay in front. */
tree with_attribute(tree attributes, const char *name, tree value);

#endif
