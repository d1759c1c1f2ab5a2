/* The JSON report on one translation unit. docs/report.md gives its format. */
#ifndef NUMFUZZ_REPORT_H
#define NUMFUZZ_REPORT_H

#include "analysis/interface/findings.h"

/* Rises when a reader of the old format would misread the new one, not for each new key. */
enum { NF_REPORT_FORMAT = 1 };

/* As the report spells them: "proved", "forward". */
const char *nf_verdict_name(enum nf_verdict verdict);
const char *nf_error_name(enum nf_error_kind kind);

/* Null if memory ran out. The other functions accept that, and writing then fails. */
struct nf_report *nf_report_new(const char *source);
/* Copies what it needs, so the findings may be freed afterwards. */
void nf_report_add(struct nf_report *report, const struct ir_host *host,
                   const struct nf_findings *findings);
/* Returns null, or a message to free. If `path` is a directory or ends in a slash, the report
   gets a file of its own there. `output_name`, which may be null, tells two compilations of one
   source apart. */
char *nf_report_write(struct nf_report *report, const char *path, const char *output_name);
void nf_report_free(struct nf_report *report);

#endif
