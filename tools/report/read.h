/* From JSON to the model. A baseline holds a part of what a report does, with each bound as a
   bare string, so one reader serves both. */
#ifndef NUMFUZZ_COMMAND_READ_H
#define NUMFUZZ_COMMAND_READ_H

#include "tools/report/model.h"
#include <jansson.h>

struct reader {
  const char *root;         /* Null leaves paths as they are written. */
  const char *directory;    /* Where relative paths start. */
  struct source_place last; /* Most places are in the same file as the one before, */
  const char *last_name;    /* which was written so. */
};

struct function *read_function(struct reader *reader, const json_t *object);

#endif
