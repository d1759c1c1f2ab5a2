/* The -fplugin-arg-numfuzz-... options. */
#ifndef NUMFUZZ_OPTIONS_H
#define NUMFUZZ_OPTIONS_H

#include "plugin/base/gcc.h"

struct plugin_options {
  nf_options analysis;
  const char *report; /* A path, or null. */
  bool error, help, version;
};

extern plugin_options options;
extern const char options_help[];

/* Posts an error for each that is wrong. */
void parse_options(const plugin_name_args *plugin);

#endif
