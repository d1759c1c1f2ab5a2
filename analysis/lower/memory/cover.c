/* [loop-cover] A store that a loop makes in every iteration has written a place if some iteration
   had that address. The iteration is guessed by dividing by the strides, and then checked. */
#include "analysis/lower/memory/memory.h"

/* Values for counters, at which no term is likely to cancel another. */
enum { SOME_COUNT = 1009, COUNT_SPACING = 4 };

/* The terms of the polynomial that the stride divides, divided by it. */
static const struct poly *multiples(struct arena *arena, const struct poly *poly,
                                    const struct monomial *stride)
{
  for (unsigned i = 0; i < POLY_MAX_DEGREE && stride->symbols[i]; i++)
    poly = poly_slope(arena, poly, stride->symbols[i], NULL);
  const struct poly *quotient = poly ? poly_integer(arena, 0) : NULL;
  for (unsigned i = 0; poly && i < poly->count; i++) {
    struct monomial term = poly->terms[i];
    term.coefficient = rational_divide(term.coefficient, stride->coefficient);
    if (term.coefficient.denominator == 1)
      quotient = poly_add(arena, quotient, poly_monomial(arena, term));
  }
  return quotient;
}

static bool is_coarser(const struct monomial *a, const struct monomial *b)
{
  int order = monomial_compare(a, b);
  return order ? order < 0
               : wide_gcd(a->coefficient.numerator, 0) > wide_gcd(b->coefficient.numerator, 0);
}

static bool guess_iteration(struct arena *arena, const struct store *store,
                            const struct poly *address,
                            const struct poly *values[LIMIT_LOOP_NESTING])
{
  const struct poly *strides[LIMIT_LOOP_NESTING], *origin = store->access.address;
  for (unsigned i = 0; i < store->levels; i++) {
    strides[i] = poly_slope(arena, origin, store->counters[i], &origin);
    if (!strides[i] || strides[i]->count > 1 || poly_mentions(address, store->counters[i]))
      return false;
    values[i] = strides[i]->count ? NULL : strides[i];
  }
  const struct poly *rest = poly_subtract(arena, address, origin);
  for (;;) {
    unsigned next = store->levels;
    for (unsigned i = 0; i < store->levels; i++)
      if (!values[i] &&
          (next == store->levels || is_coarser(strides[i]->terms, strides[next]->terms)))
        next = i;
    if (next == store->levels)
      return true;
    if (!(values[next] = multiples(arena, rest, strides[next]->terms)))
      return false;
    rest = poly_subtract(arena, rest, poly_multiply(arena, values[next], strides[next]));
  }
}

static const struct poly *in_iteration(struct arena *arena, const struct store *store,
                                       const struct poly *poly,
                                       const struct poly *const values[LIMIT_LOOP_NESTING])
{
  for (unsigned i = 0; i < store->levels; i++)
    poly = poly_substitute(arena, poly, store->counters[i], values[i]);
  return poly;
}

/* Whether all that varies in the loops is their counters. */
static bool is_regular(struct machine *machine, const struct store *store, const struct poly *poly)
{
  for (unsigned i = 0; i < store->levels; i++)
    poly = poly_substitute(machine->arena, poly, store->counters[i],
                           poly_integer(machine->arena, SOME_COUNT + COUNT_SPACING * i));
  return poly && poly_scope(&machine->symbols, poly) < store->counters[store->levels - 1];
}

bool store_covers(struct machine *machine, const struct store *store, struct access access)
{
  struct arena *arena = machine->arena;
  const struct poly *values[LIMIT_LOOP_NESTING] = { 0 };
  if (!store->levels || store->access.size != access.size ||
      !is_regular(machine, store, store->access.address) ||
      !guess_iteration(arena, store, access.address, values) ||
      !poly_equal(in_iteration(arena, store, store->access.address, values), access.address))
    return false;
  for (unsigned i = 0; i < store->levels; i++) {
    const struct poly *last =
        poly_offset(arena, in_iteration(arena, store, store->counts[i], values), -1);
    if (!is_regular(machine, store, store->counts[i]) ||
        !prove_nonnegative(&machine->symbols, access.facts, values[i]) ||
        !prove_at_most(&machine->symbols, access.facts, values[i], last))
      return false;
  }
  return true;
}
