/* [judge] Whether one bound is at most another, for all values of the integers that some facts
   admit. A bound below zero counts as zero. The answer is true only with a proof. */
#ifndef NUMFUZZ_BOUND_COMPARE_H
#define NUMFUZZ_BOUND_COMPARE_H

#include "analysis/bound/form.h"

/* Both are in these words, but u is `unit_of_a` in the first. */
bool bound_at_most(struct symbols *symbols, const struct facts *facts,
                   const struct vocabulary *words, const struct nf_expression *a, double unit_of_a,
                   const struct nf_expression *b);
/* The same for the pieces of a grade. */
bool pieces_at_most(struct symbols *symbols, const struct facts *facts,
                    const struct vocabulary *words, struct pieces a, const struct nf_expression *b);

/* The facts, and that the piece is above zero and above all of a clause; null if that cannot be. */
const struct facts *piece_exceeding(struct symbols *symbols, struct arena *arena,
                                    const struct facts *facts, const struct poly *piece,
                                    const struct pieces *clause);
/* No smaller, and in terms that a contract can name; null if there is none. */
const struct poly *piece_in_names(struct symbols *symbols, const struct facts *facts,
                                  const struct poly *piece);

#endif
