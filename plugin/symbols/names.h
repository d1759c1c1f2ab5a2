/* The parameters that a contract speaks of, and the names in its bounds. */
#ifndef NUMFUZZ_NAMES_H
#define NUMFUZZ_NAMES_H

#include "plugin/base/gcc.h"

/* A function's parameters as the IR numbers them. */
struct signature {
  /* Of a function's declaration, or of a function type. */
  explicit signature(tree function);

  location_t location;
  tree result;
  auto_vec<tree, 8> types;
  auto_vec<tree, 8> declarations; /* Null where there is none. */
  unsigned hidden = 0;            /* How many lead that are not written: `this` and its kin. */
  bool is_method;
};

/* The context of resolve_name. */
struct name_scope {
  const signature &function;
  tree parameters; /* Of the prototype that has the bound. */
  bool met_incomplete_type;
};

/* The callback of a bound_parser. */
const char *resolve_name(void *scope, nf_name *name);

#endif
