/* What the analysis found about one function, as plain data. Diagnostics and the report only
   present it. All text is final, and may hold any bytes, `%` among them. */
#ifndef NUMFUZZ_FINDINGS_H
#define NUMFUZZ_FINDINGS_H

#include "analysis/base/arena.h"
#include "analysis/interface/ir.h"

enum nf_verdict { NF_PROVED, NF_TRUSTED, NF_UNPROVED, NF_REFUTED };

static inline bool nf_verdict_fails(enum nf_verdict verdict)
{
  return verdict != NF_PROVED && verdict != NF_TRUSTED;
}

struct nf_note {
  nf_location location;
  const char *text;
};

/* The verdict on one claim, or one fault at a call. NF_UNPROVED and NF_REFUTED always warn. */
struct nf_finding {
  const char *attribute; /* "numfuzz_grade" */
  const char *subject;   /* The function's name, or the parameter's. */
  const char *declared;
  enum nf_verdict verdict;
  const char *tag;     /* "numfuzz-grade" */
  const char *message; /* Null where another finding's warning covers this one. */
  nf_location location;
  LIST(struct nf_note) notes;
  const char *counterexample; /* "x = 0x1p+0, v[1] = -0x1.8p+2", if refuted. */
  double largest_seen;        /* The largest error that the search met; zero if none. */
};

/* An inferred bound: the worst over all results, rounded up. */
struct nf_bound {
  const char *text; /* Valid as a declared bound; "inf" for none; null if not computed. */
  bool is_constant; /* Finite, and free of parameters. Only then do the next two count. */
  double units;     /* In u; zero for an absolute bound or a sensitivity. */
  double value;
  const char *reason; /* Why it is "inf", as a stable key: "cancellation". */
  const char *detail; /* The same as a sentence, about this place: */
  nf_location location;
};

struct nf_parameter_findings {
  const char *name;
  struct nf_bound sensitivity;
  struct nf_bound backward;
};

/* How much of the function's error one operation of the source adds. */
struct nf_share {
  nf_location location;
  double share; /* Of 1. */
};

struct nf_findings {
  const struct ir_function *function;
  struct nf_bound errors[NF_ERROR_KINDS];
  struct nf_parameter_findings *parameters; /* One for each of the function's. */
  LIST(struct nf_finding) contracts;
  LIST(const char *) assumes; /* "no-underflow", "libm:exp:1ulp" */
  LIST(struct nf_share) shares;
  LIST(struct nf_note) notes; /* To show even if nothing warns: what `infer` found. */
  const char *dump;           /* Under the `dump` option. */
  bool has_results;           /* It returns or writes floating-point numbers, or may. */
};

#endif
