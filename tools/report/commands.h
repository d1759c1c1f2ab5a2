/* The commands of numfuzz-report. Each writes to `out`, and returns the exit status. */
#ifndef NUMFUZZ_COMMAND_COMMANDS_H
#define NUMFUZZ_COMMAND_COMMANDS_H

#include "tools/report/model.h"
#include <stdio.h>

struct request {
  struct build build;
  const char *baseline; /* For `check`. */
  const char *output;   /* The file that `out` will go to, or null. */
  bool markdown, include_types;
};

int write_summary(FILE *out, const struct request *request);
int write_baseline(FILE *out, const struct request *request);
int write_check(FILE *out, const struct request *request);
int write_contracts(FILE *out, const struct request *request);
int write_sarif(FILE *out, const struct request *request);
int write_html(FILE *out, const struct request *request);

/* Each function's `file` is as much of the end of its path as told it from its namesakes. */
function_list read_baseline(const char *path);

/* Why functions have no bound, commonest first. */
struct reason_count {
  const char *key;
  size_t count;
  const struct function *example;
};
typedef LIST(struct reason_count) reason_list;
reason_list commonest_reasons(const struct build *build);

#endif
