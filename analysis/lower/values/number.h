/* Floating-point numbers, and their bits. */
#ifndef NUMFUZZ_LOWER_NUMBER_H
#define NUMFUZZ_LOWER_NUMBER_H

#include "analysis/lower/machine/machine.h"

/* convert.c */
struct value value_unknown(struct machine *machine, const struct ir_type *type,
                           const struct reason *reason);
struct value value_convert(struct machine *machine, const struct state *state, struct value value,
                           const struct ir_type *from, const struct ir_type *to);
/* An unknown number, if the compiler's options leave arithmetic here without a model; else zero. */
node_id unsafe_arithmetic(struct machine *machine);
struct value float_operation(struct machine *machine, const struct state *state, enum op op,
                             enum nf_format format, const struct value *operands, unsigned count);
/* A number that is read from the same place in both runs only if the test is stable. */
node_id float_depending(struct machine *machine, node_id node, node_id test);
/* One that otherwise has no bound at all, as when it is written to different places. */
node_id float_provided(struct machine *machine, node_id node, node_id test);
/* A zero that is exact if the test is stable, so that a carry or a result can stand for that. */
node_id zero_provided(struct machine *machine, node_id test);

/* bits.c */
/* The same bits as another type of the same size. It draws on the state's integer facts alone, and
   not on its floating-point tests: a load is remembered for as long as those facts hold. */
struct value value_reinterpret(struct machine *machine, const struct state *state,
                               struct value value, const struct ir_type *from,
                               const struct ir_type *to);
/* The bits of a constant, if it is one of up to 8 bytes. */
bool value_bits(const struct machine *machine, struct value value, const struct ir_type *type,
                uint64_t *bits);
struct value value_from_bits(struct machine *machine, uint64_t bits, const struct ir_type *type);
/* An integer made of some of the value's bytes. */
struct value bits_of_part(struct machine *machine, struct value whole, const struct ir_type *type);
/* One byte of a cell. */
struct value cell_byte(struct machine *machine, const struct cell *cell, int64_t offset);
/* The floating-point type of the same size as an integer that holds the bits of this node. */
const struct ir_type *type_of_bits(struct machine *machine, node_id node, int64_t size);
/* A bitwise operation on the bits of a number, if it only clears or changes the sign. */
bool bits_operation(struct machine *machine, const struct state *state, enum ir_opcode opcode,
                    const struct ir_type *type, struct value a, struct value b,
                    struct value *result);

#endif
