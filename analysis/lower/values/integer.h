/* Integers, and the symbols in them. */
#ifndef NUMFUZZ_LOWER_INTEGER_H
#define NUMFUZZ_LOWER_INTEGER_H

#include "analysis/lower/machine/machine.h"

/* integer.c */
void integer_limits(const struct ir_type *type, wide *low, wide *high);
struct value integer_of_poly(struct machine *machine, const struct poly *poly,
                             const struct ir_type *type);
/* A polynomial that is congruent to the integer, and one that equals it. */
const struct poly *integer_poly(struct machine *machine, struct value value,
                                const struct ir_type *type);
const struct poly *integer_exact(struct machine *machine, const struct state *state,
                                 struct value value, const struct ir_type *type);
struct value integer_convert(struct machine *machine, const struct state *state, struct value value,
                             const struct ir_type *from, const struct ir_type *to);
/* IR_ADD to IR_SHIFT_RIGHT. */
struct value integer_operation(struct machine *machine, const struct state *state,
                               enum ir_opcode opcode, const struct ir_type *type, struct value a,
                               struct value b, const struct ir_type *type_b);

static inline int64_t sign_extend(uint64_t value, unsigned bits)
{
  return bits && bits < 64 ? (int64_t)(value << (64 - bits)) >> (64 - bits) : (int64_t)value;
}

/* What a VALUE_INTEGER of this type stands for. */
static inline wide integer_value(int64_t value, const struct ir_type *type)
{
  return type->is_unsigned ? (wide)(uint64_t)value : value;
}

/* The integer of this type with these low bits. */
static inline int64_t integer_wrap(uint64_t value, const struct ir_type *type)
{
  if (type->is_unsigned && type->bits && type->bits < 64)
    return (int64_t)(value & (((uint64_t)1 << type->bits) - 1));
  return sign_extend(value, type->bits);
}

/* symbol.c */
const struct poly *symbol_new(struct machine *machine, struct symbol symbol);
/* A symbol for a function of the key's polynomials: the same one each time it is asked for. */
const struct poly *symbol_derived(struct machine *machine, struct memo_key key,
                                  struct symbol symbol);
const struct poly *symbol_floor(struct machine *machine, const struct poly *poly, wide divisor);
const struct poly *symbol_choice(struct machine *machine, node_id test,
                                 const struct poly *const arms[2],
                                 const struct facts *const facts[2]);
struct value integer_fresh(struct machine *machine, const struct ir_type *type, node_id dependence);
/* A test that is stable if the value is the same in both runs; zero if it always is. */
node_id poly_dependence(struct machine *machine, const struct poly *poly);
node_id value_dependence(struct machine *machine, struct value value);
/* A polynomial at least as large, over the arguments and the open loops' counters; or null. */
const struct poly *symbols_bound_above(struct machine *machine, const struct facts *facts,
                                       const struct poly *poly);

#endif
