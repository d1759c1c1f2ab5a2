/* A bound as polynomials in its names: a minimum of maxima of them. */
#ifndef NUMFUZZ_BOUND_FORM_H
#define NUMFUZZ_BOUND_FORM_H

#include "analysis/bound/evaluate.h"
#include "analysis/term/grade.h"

/* What the words of a bound stand for. */
struct vocabulary {
  struct arena *arena;
  double unit; /* A power of two, unless u is not used. */
  const struct poly *(*name)(void *context, const struct nf_name *name); /* Null if unknown. */
  void *context;
};

enum { FORM_MAX_CLAUSES = 8 };

/* The least of the clauses, each the largest of its pieces, times 2^exponent. Factors of u go in
   the exponent, where they cannot overflow a fraction. No clauses if the bound is not of that form,
   as where it divides by a parameter. */
struct normal_form {
  unsigned count;
  int exponent;
  struct pieces clauses[FORM_MAX_CLAUSES];
};

struct normal_form form_of(const struct vocabulary *words, const struct nf_expression *bound);
/* Its one polynomial, without the power of two; null if it has more or none. */
const struct poly *form_poly(const struct normal_form *form);
void form_scale(struct arena *arena, struct normal_form *form, struct rational factor);
/* An exponent in which both can be written without growing. */
int form_common_exponent(const struct normal_form *a, const struct normal_form *b);
/* Writes the same value with this exponent. */
void form_align(struct arena *arena, struct normal_form *form, int exponent);

/* The form whose pieces are in units of GRADE_SCALE, as a grade's are. */
struct normal_form bound_form(const struct vocabulary *words, const struct nf_expression *bound);
/* Polynomials whose largest is at least the bound, in units of GRADE_SCALE; none if unknown. */
struct pieces bound_pieces(const struct vocabulary *words, const struct nf_expression *bound);
/* Null if it is not a polynomial. */
const struct poly *bound_poly(const struct vocabulary *words, const struct nf_expression *bound);

#endif
