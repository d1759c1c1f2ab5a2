/* What only the C++ front end knows. In any other, all answers are no. */
#ifndef NUMFUZZ_CXX_H
#define NUMFUZZ_CXX_H

#include "plugin/base/gcc.h"

bool is_cxx();
/* Whether the parser is inside a template, where types may still depend on its arguments. */
bool parsing_template();
/* The declaration in a template that `function` was instantiated from, or null. */
tree template_pattern(tree function);
/* For an instance of a template that a class template first declared as its friend, the
   declaration that later ones were merged into; else null. */
tree redeclared_friend(tree function);
/* Whether `function` is a constructor or destructor as written, which only its clones stand for. */
bool is_cloned_for_output(tree function);
/* For such a clone, the function as written; else null. */
tree cloned_from(tree function);
bool has_c_linkage(tree function);
/* C++ keeps a declaration at block scope apart from the function that it declares. */
tree declared_outside_block(tree function);
/* Whether it is being declared at block scope in a template. No event shows its instances. */
bool is_in_template_block(tree function);
bool is_pure_virtual(tree function);
bool is_mutable(tree field);
/* For `base<derived>`, the template argument that derives from it; or null. */
tree derived_argument(tree record);
/* Whether an entry of an attribute list waits for template arguments. */
bool is_dependent_attribute(tree attribute);
/* What a call or a construction calls, as an expression; null for other code. C has calls too. */
tree callee_operand(tree code);
/* Adds those that the initialization of an array may call without naming them. */
void implied_constructors(tree code, vec<tree> &found);
/* Its name without scope or template arguments; a constructor has that of its class. */
const char *plain_name(tree declaration);

#endif
