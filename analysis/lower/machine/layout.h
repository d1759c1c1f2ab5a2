/* Where the scalars of a type lie. */
#ifndef NUMFUZZ_LAYOUT_H
#define NUMFUZZ_LAYOUT_H

#include "analysis/interface/ir.h"

/* Memory that holds one `type`, or a row of them in both directions. A null type is unknown. */
struct layout {
  const struct ir_type *type;
  bool repeats;
};

static inline bool type_is_aggregate(const struct ir_type *type)
{
  return type->kind == IR_ARRAY || type->kind == IR_RECORD;
}

static inline bool type_is_real(const struct ir_type *type)
{
  return type->kind == IR_FLOAT || (type->kind == IR_FOREIGN && type->is_real);
}

/* Whether a store of one type may change what a load of the other sees, without punning. */
bool types_alias(const struct ir_type *a, const struct ir_type *b);
/* The widest unsigned integer of 1, 2, 4 or 8 bytes that fits in this size. */
const struct ir_type *type_of_bytes(int64_t size);
const struct ir_type *type_of_offsets(void);

/* Bytes and void say nothing of what the memory holds. */
bool layout_is_known(struct layout layout);
/* The first scalar that ends after `offset`, and where it starts; null if there is none. */
const struct ir_type *layout_next(struct layout layout, int64_t offset, int64_t *start);
/* A floating-point scalar that overlaps these bytes, and where it starts; null if there is none. */
const struct ir_type *layout_real_in(struct layout layout, int64_t offset, int64_t size,
                                     int64_t *start);
/* Whether it may hold such a scalar anywhere; for a null one, any floating-point number. */
bool layout_may_hold(struct layout layout, const struct ir_type *scalar);
/* The format of the first floating-point number in the type, or behind it; false if none. */
bool layout_find_format(const struct ir_type *type, enum nf_format *format);
/* The first floating-point scalar in the type itself, or null. */
const struct ir_type *layout_first_real(const struct ir_type *type);
/* Whether some bytes of the type itself belong to scalars of two kinds or sizes. */
bool layout_has_union(const struct ir_type *type);
/* Whether it ends in an array that its size leaves out. */
bool type_is_open_ended(const struct ir_type *type);
/* Where the first floating-point scalar in the type itself starts; zero if it has none. */
int64_t layout_first_real_offset(const struct ir_type *type);
/* Whether the type itself holds floating-point scalars of two sizes. */
bool layout_mixes_formats(const struct ir_type *type);
/* A floating-point scalar in the type or behind it, or null; *mixed says if it has two sizes. */
const struct ir_type *layout_reached_real(const struct ir_type *type, bool *mixed);
/* Whether it is or holds a pointer that leads to such scalars; with `writable`, to some that are
   not const. */
bool layout_points_to_numbers(const struct ir_type *type, bool writable);
/* The scalar that the type is made of, if there is only one kind; else null. */
const struct ir_type *layout_uniform(const struct ir_type *type);

#endif
