/* GCC's headers in the order they need, the analysis's, and all that differs between releases. */
#ifndef NUMFUZZ_GCC_H
#define NUMFUZZ_GCC_H

/* GCC has an enumeration of this name. */
#define ir_type gcc_ir_type
#include "gcc-plugin.h"
#include "bversion.h"
#include "backend.h"
#include "tree.h"
#include "gimple.h"
#include "stringpool.h"
#include "attribs.h"
#include "cgraph.h"
#include "fold-const.h"
#undef ir_type

extern "C" {
#include "analysis/analysis.h"
}

#if BUILDING_GCC_VERSION < 11000
#error "numfuzz needs GCC 11 or later"
#endif

/* A symbol that only some front ends have. A plain reference would keep the plugin from loading
   in the others. */
#define FRONT_END_SYMBOL __attribute__((weak, visibility("default")))

inline bool has_attribute(tree declaration, const char *name)
{
  return lookup_attribute(name, DECL_ATTRIBUTES(declaration));
}

/* What -ftrivial-auto-var-init adds. */
inline bool is_deferred_init(internal_fn code ATTRIBUTE_UNUSED)
{
#if BUILDING_GCC_VERSION >= 12000
  return code == IFN_DEFERRED_INIT;
#else
  return false;
#endif
}

#endif
