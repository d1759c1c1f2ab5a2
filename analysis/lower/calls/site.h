/* One call of a function that has a contract. */
#ifndef NUMFUZZ_LOWER_SITE_H
#define NUMFUZZ_LOWER_SITE_H

#include "analysis/lower/machine/machine.h"

struct site {
  struct machine *machine;
  struct state *state;
  const struct invocation *call;
  const struct nf_contract *contract;
  node_id dependence; /* Of all that it may read, but its floating-point arguments. */
};

const struct ir_type *site_parameter_type(const struct site *site, size_t index);
const struct poly *site_integer(void *context, const struct nf_name *name);
double unit_of_type(const struct machine *machine, const struct ir_type *type);
/* What the callee takes an argument to hold, or to point to. */
const struct ir_type *site_handed_type(const struct site *site, size_t index);
/* The type of the numbers in an object that an argument reaches: null for none, and a foreign one
   if they are of several formats. */
const struct ir_type *site_real_in(const struct site *site, uint32_t object, size_t index);
/* A node that stands for every floating-point number that an argument holds or reaches. */
node_id site_argument_node(struct site *site, size_t index);

#endif
