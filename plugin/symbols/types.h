/* GCC's types, and the IR's for them. */
#ifndef NUMFUZZ_TYPES_H
#define NUMFUZZ_TYPES_H

#include "plugin/base/gcc.h"

const ir_type *type_of(tree type);
/* With the contract that a variable or field gives its function pointers. */
const ir_type *type_of_declaration(tree declaration);
/* A copy of a function pointer's type, or of an array of them, that has this contract. */
const ir_type *with_contract(const ir_type *type, const nf_contract *contract);
/* `size` is in bytes, and zero if unknown. */
const ir_type *array_of(const ir_type *element, int64_t size);
/* Whether a value of one type can stand for the other without a conversion. */
bool same_representation(const ir_type *a, const ir_type *b);
/* The value of a REAL_CST of a binary type. */
nf_real real_of(tree constant);

bool is_binary_float(tree type);
/* Whether C++ passes and returns a value of this type through a hidden pointer. */
inline bool is_passed_in_place(tree type) { return TREE_ADDRESSABLE(type); }
bool has_fixed_offset(tree field);
/* Without the void that ends the list. */
void argument_types(tree function_type, vec<tree> &found);
/* The function type that `type` is, or leads to through pointers and arrays; else null. */
tree pointed_function_type(tree type);

/* Whether a value of this type has floating-point numbers in it, */
bool holds_floats(tree type);
/* or may lead to some through pointers, */
bool reaches_floats(tree type);
/* or, as a parameter, to some that the function can write. */
bool may_receive_floats(tree type);
bool type_has_integer_in(tree type, nf_real low, nf_real high);

#endif
