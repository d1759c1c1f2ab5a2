/* The exact value of a bound at given values of its names. */
#ifndef NUMFUZZ_BOUND_EVALUATE_H
#define NUMFUZZ_BOUND_EVALUATE_H

#include "analysis/interface/contract.h"
#include <gmp.h>

/* The values of names. A null valuation knows none. */
struct valuation {
  bool (*name)(const void *context, const struct nf_name *name,
               mpq_t value); /* False if unknown. */
  const void *context;
};

/* False if a name is unknown or a divisor is zero. */
bool bound_evaluate(const struct nf_expression *bound, double unit, const struct valuation *names,
                    mpq_t value);
/* If the bound names no parameter, the doubles on either side of it, with zero for less. */
bool bound_constant(const struct nf_expression *bound, double unit, double *down, double *up);

enum bound_truth { BOUND_UNKNOWN, BOUND_FALSE, BOUND_TRUE };

/* Whether a is at most b, or at most zero. Each has its own u. */
enum bound_truth bound_at_most_at(const struct valuation *names, const struct nf_expression *a,
                                  double unit_of_a, const struct nf_expression *b,
                                  double unit_of_b);
enum bound_truth requirement_holds_at(const struct valuation *names,
                                      const struct nf_requirement *requirement);

#endif
