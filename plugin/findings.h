/* Joins what was found of a function at run time and in a constant expression. */
#ifndef NUMFUZZ_PLUGIN_FINDINGS_H
#define NUMFUZZ_PLUGIN_FINDINGS_H

#include "plugin/base/gcc.h"

/* Changes both, and returns the one that then stands for both: it has the worse of each verdict,
   and all the assumptions. */
nf_findings *join_findings(nf_findings *at_run_time, nf_findings *when_constant);

#endif
