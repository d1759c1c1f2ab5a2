/* What the attributes on a function, or on a function pointer, claim and require. */
#ifndef NUMFUZZ_CONTRACT_H
#define NUMFUZZ_CONTRACT_H

#include "analysis/base/real.h"
#include <stddef.h>

/* A place in the source. Only the host can take it apart; zero is nowhere. */
typedef uint32_t nf_location;

struct ir_type;

enum nf_expression_kind {
  NF_NUMBER,
  NF_UNIT, /* u */
  NF_NAME,
  NF_ADD,
  NF_SUBTRACT,
  NF_MULTIPLY,
  NF_DIVIDE,
  NF_MAX,
  NF_MIN
};

/* An integer parameter, or an integer field reached from a parameter. Each offset is one load:
   from the parameter first (a struct passed by value counts as a pointer to it), then from the
   pointer just loaded. */
struct nf_name {
  const char *text; /* "n", "v->size" */
  unsigned parameter;
  const int64_t *offsets;
  size_t offset_count;
  const struct ir_type *type;
};

/* A bound, in real arithmetic. The parser limits its depth, so recursion over it is safe. */
struct nf_expression {
  enum nf_expression_kind kind;
  const char *number; /* Exact, as mpq_set_str reads it in base 10: "5/2". */
  struct nf_name name;
  const struct nf_expression *left, *right;
};

bool nf_expression_mentions(const struct nf_expression *bound, enum nf_expression_kind kind);

/* One attribute that claims something. `text` is null where there is none. */
struct nf_claim {
  const char *text;                  /* The bound as written; empty if there is no argument. */
  const struct nf_expression *bound; /* A bare count of roundings is already multiplied by u. */
  nf_location location;
};

struct nf_range {
  bool declared;
  struct nf_real low, high;
  nf_location location;
};

enum nf_error_kind { NF_FORWARD, NF_TERMWISE, NF_ABSOLUTE, NF_ERROR_KINDS };

/* Function-wide `numfuzz_positive` and `bean_linear` are already spread over the parameters that
   hold or reach floating-point numbers, `bean_discrete` ones aside. */
struct nf_parameter {
  struct nf_claim errors[NF_ERROR_KINDS]; /* On what is written through this pointer. */
  struct nf_claim sensitivity;
  struct nf_claim linear;
  struct nf_claim input_grade;
  struct nf_range range;
  bool positive;
  bool discrete;
  const struct nf_contract *pointee; /* Of the function that this parameter points to, or null. */
};

enum nf_comparison { NF_AT_LEAST, NF_ABOVE, NF_EQUAL, NF_UNEQUAL };

/* `difference` compared with zero. */
struct nf_requirement {
  const char *text;
  const struct nf_expression *difference;
  enum nf_comparison comparison;
  nf_location location;
};

/* All declarations of a function, merged. */
struct nf_contract {
  struct nf_claim errors[NF_ERROR_KINDS];
  struct nf_claim composable;
  struct nf_range returns;
  const struct nf_parameter *parameters; /* As the IR numbers them: `this` is the first. */
  size_t parameter_count;
  const struct nf_requirement *requirements;
  size_t requirement_count;
  bool strict;
  bool trusted;
};

/* Whether it claims anything, and so puts its function under contract. Null claims nothing. */
bool nf_contract_claims(const struct nf_contract *contract);
/* What it says of one parameter: nothing, for a null contract or an index past its end. */
const struct nf_parameter *nf_contract_parameter(const struct nf_contract *contract, size_t index);

#endif
