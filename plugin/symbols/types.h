/* The IR's types for GCC's, with the contracts of the function pointers in them. */
#ifndef NUMFUZZ_TYPES_H
#define NUMFUZZ_TYPES_H

#include "plugin/base/trees.h"

const ir_type *type_of(tree type);
/* With the contract that a variable or field gives its function pointers. */
const ir_type *type_of_declaration(tree declaration);
/* A copy of a function pointer's type, or of an array of them, that has this contract. */
const ir_type *with_contract(const ir_type *type, const nf_contract *contract);
/* `size` is in bytes, and zero if unknown. */
const ir_type *array_of(const ir_type *element, int64_t size);
/* Whether a value of one type can stand for the other without a conversion. */
bool same_representation(const ir_type *a, const ir_type *b);

#endif
