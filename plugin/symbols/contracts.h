/* Merges the clauses of all declarations into contracts, and posts an error for each that does
   not fit. To be asked only once the file is parsed. */
#ifndef NUMFUZZ_CONTRACTS_H
#define NUMFUZZ_CONTRACTS_H

#include "plugin/base/gcc.h"

/* Null without any attribute. */
const nf_contract *contract_of_function(tree function);
/* Of the function pointers in a variable, field or typedef, or in a type. */
const nf_contract *contract_of_pointer(tree node);

#endif
