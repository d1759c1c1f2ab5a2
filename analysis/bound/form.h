/* The value of a declared bound. */
#ifndef NUMFUZZ_DECLARED_H
#define NUMFUZZ_DECLARED_H

#include "analysis/interface/contract.h"
#include "analysis/term/grade.h"

/* What the words of a bound stand for. */
struct vocabulary {
  struct arena *arena;
  double unit;
  const struct poly *(*name)(void *context, const struct nf_name *name); /* Null if unknown. */
  void *context;
};

enum { DECLARED_MAX_CLAUSES = 8 };

/* The least of the clauses, each the largest of its pieces, in units of GRADE_SCALE. No clauses if
   the bound is not of that form, as where it divides by a parameter. */
struct declared {
  unsigned count;
  struct pieces clauses[DECLARED_MAX_CLAUSES];
};

struct declared declared_form(const struct vocabulary *words, const struct nf_expression *bound);
/* If the bound names no parameter, the doubles on either side of it, with zero for less. */
bool declared_constant(const struct nf_expression *bound, double unit, double *down, double *up);
/* The difference that a requirement compares with zero; null if it is not a polynomial. */
const struct poly *declared_poly(const struct vocabulary *words,
                                 const struct nf_expression *difference);
/* Polynomials whose largest is at least the bound, in units of GRADE_SCALE; none if unknown. */
struct pieces declared_pieces(const struct vocabulary *words, const struct nf_expression *bound);

#endif
