/* The parser of bounds ("(n/2+1)*u") and requirements ("lda >= n"). */
#ifndef NUMFUZZ_BOUND_H
#define NUMFUZZ_BOUND_H

#include "analysis/base/arena.h"
#include "analysis/interface/contract.h"

enum {
  BOUND_MAX_LENGTH = 1000, /* Bytes of text. */
  BOUND_MAX_NESTING = 32,  /* Parentheses, signs, `max` and `min` inside each other. */
  BOUND_MAX_OPERATIONS = 200,
  BOUND_MAX_DECIMAL_EXPONENT = 5000,
  BOUND_MAX_BINARY_EXPONENT = 17000
};

struct bound_parser {
  struct arena *arena;
  /* Completes `name` from its text, which is a parameter ("n", "$1") and any fields ("v->size"),
     with no spaces. Returns null, or what is wrong with it. Without a callback any name passes. */
  const char *(*resolve)(void *context, struct nf_name *name);
  void *context;
  const char *error; /* Set when a parse fails. */
};

/* Null on failure. */
const struct nf_expression *bound_parse(struct bound_parser *parser, const char *text);
/* Sets `difference` and `comparison`. Here `u` is a name like any other. */
bool bound_parse_requirement(struct bound_parser *parser, const char *text,
                             struct nf_requirement *requirement);

#endif
