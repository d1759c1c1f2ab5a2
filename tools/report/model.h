/* A build's functions, as its reports or a baseline tell of them. */
#ifndef NUMFUZZ_COMMAND_MODEL_H
#define NUMFUZZ_COMMAND_MODEL_H

#include "analysis/report/report.h"
#include "tools/report/support.h"

/* Those that a report may hold, in the order in which they are shown. */
enum { VERDICT_COUNT = 4 };
extern const enum nf_verdict verdicts[VERDICT_COUNT];

/* How an assumption about the rounding mode starts. */
#define ROUNDING_ASSUMPTION "rounding:"

struct source_place {
  const char *path; /* Resolved; null for nowhere. */
  const char *file; /* To show: relative to the root where it can be. */
  int line, column;
};

struct reported_bound {
  const char *text; /* Null if not computed; "inf" for none. */
  const char *reason, *detail;
  struct source_place place;
};

struct parameter {
  const char *name;
  bool is_integer, is_unsigned;
  int precision; /* Of the narrowest floating-point number that it holds or reaches; or zero. */
  struct reported_bound sensitivity, backward;
  /* Preconditions. */
  bool positive, discrete;
  const char *low, *high, *input_grade;
};

struct note {
  const char *text;
  struct source_place place;
};

struct contract {
  const char *attribute, *subject, *declared;
  enum nf_verdict verdict;
  const char *tag, *message, *counterexample;
  struct source_place place;
  LIST(struct note) notes;
};

struct share {
  struct source_place place;
  double share;
};

enum language { LANGUAGE_C, LANGUAGE_CXX, LANGUAGES };

/* See ir_declaration. */
struct declaration {
  const char *obstacle, *scope, *head, *tail;
  text_list preamble, parameters, headers;
};

struct function {
  const char *name, *symbol;
  struct source_place place;
  size_t sightings; /* The reports that it is in. */
  bool has_results, strict, trusted;
  int precision; /* Of its results; zero if unknown. */
  struct reported_bound errors[NF_ERROR_KINDS];
  LIST(struct parameter) parameters;
  LIST(struct contract) contracts;
  text_list assumes, requires;
  text_list uses;        /* The symbols that its body names. */
  const char *demanding; /* One of them, or of theirs, that has preconditions. */
  LIST(struct share) shares;
  struct declaration *declarations[LANGUAGES];
};

typedef LIST(struct function *) function_list;

struct build {
  const char *root;
  size_t report_count;
  function_list functions; /* By file and line. Each has results or a contract. */
  function_list others;
};

extern const char *const error_attributes[NF_ERROR_KINDS]; /* "numfuzz_grade" */

static inline bool is_finite(const struct reported_bound *bound)
{
  return bound->text && !same_text(bound->text, "inf");
}

static inline bool has_failed(const struct contract *contract)
{
  switch (contract->verdict) {
  case NF_PROVED:
  case NF_TRUSTED: return false;
  case NF_UNPROVED:
  case NF_REFUTED: break;
  }
  return true;
}

bool has_backward_bound(const struct function *function);
/* Of any of the four kinds. */
bool has_bound(const struct function *function);
/* The first bound that says why there is none, or null. */
const struct reported_bound *lost_bound(const struct function *function);
const struct parameter *find_parameter(const struct function *function, const char *name);
/* Whether it is a claim of this function, and not a fault at one of its calls. */
bool is_own_claim(const struct function *function, const struct contract *contract);

/* numfuzz_grade("2u"), bean_linear("1u") on x */
const char *contract_text(const struct function *function, const struct contract *contract);
/* "2 proved, 1 refuted" */
const char *verdicts_text(const struct function *const *functions, size_t count);
/* "x 2u, y 1u" */
const char *backward_text(const struct function *function);
/* "x positive", "n in [1, 4]", "lda >= n" */
text_list preconditions(const struct function *function);
/* "norm.c:4" */
const char *place_text(const struct source_place *place);
/* "12 functions in 3 reports: ..." */
const char *build_text(const struct build *build);

#endif
