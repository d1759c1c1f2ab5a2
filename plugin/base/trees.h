/* Questions about GCC's types and constants, whose answers depend on no contract. */
#ifndef NUMFUZZ_TREES_H
#define NUMFUZZ_TREES_H

#include "plugin/base/gcc.h"

/* The value of a REAL_CST of a binary type. */
nf_real real_of(tree constant);

/* False for a real type that is none of the binary formats. */
bool format_of(tree type, nf_format *format);
/* In bytes; zero if unknown. */
int64_t size_of(tree type);
bool is_binary_float(tree type);
/* Whether C++ passes and returns a value of this type through a hidden pointer. */
inline bool is_passed_in_place(tree type) { return TREE_ADDRESSABLE(type); }
/* A function whose result C++ builds in place takes its address after the written parameters. */
inline bool returns_in_place(tree function_type)
{
  return is_passed_in_place(TREE_TYPE(function_type));
}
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
/* Whether it holds or leads to some in members that `const` does not cover. */
bool has_mutable_floats(tree type);
bool type_has_integer_in(tree type, nf_real low, nf_real high);

#endif
