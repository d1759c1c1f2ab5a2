/* The generator is a weighted grammar. A rule's text is copied out, but for these:

     $name        the latest binding of the name; if there is none, one rule of that symbol
     @name        any binding of the name, the later ones more often
     $(name=text) expands the text and binds it, until the end of this rule
     $()          nothing: it ends a name
     $$ and @@    $ and @. A binding is expanded again at each use, so these put off a choice.

   A declaration stays in scope because its rule ends by expanding the rest of the block.

   GCC folds an operation on constants before the plugin sees it, and so rounds it in the ideal
   program too. So no rule gives an operation only constants, or makes one an arm of `?:` unless
   that is the whole of an initializer. */
#ifndef ORACLE_GRAMMAR_H
#define ORACLE_GRAMMAR_H

#include "testsuite/oracle/support.h"

struct rule {
  int weight;
  /* Names that must be bound to some text or, after "!", must not be. The pools that the text
     draws on with @ need no mention. */
  const char *when;
  const char *text;
};

struct symbol {
  const char *name;
  int nesting; /* Inside this many expansions of itself, only its first rule applies. */
  const struct rule *rules;
};

#define SYMBOL(name, nesting, ...)                                                                 \
  {                                                                                                \
    name, nesting, (const struct rule[])                                                           \
    {                                                                                              \
      __VA_ARGS__, { 0 }                                                                           \
    }                                                                                              \
  }

/* Each ends with a null name. */
extern const struct symbol expression_symbols[], statement_symbols[], loop_symbols[],
    function_symbols[], edge_symbols[];

/* One function, named f<seed>, after the types and helpers that it needs. */
const char *generate(uint64_t seed);

#endif
