#include "analysis/lower/machine/layout.h"
#include "analysis/symbolic/rational.h"
#include <stddef.h>

enum { MAX_POINTER_DEPTH = 3, MAX_FIELDS_VISITED = 4096 };

static const int64_t real_sizes[] = { 2, 4, 8, 12, 16 };

bool types_alias(const struct ir_type *a, const struct ir_type *b)
{
  return a->size == 1 || b->size == 1 || (a->kind == b->kind && a->size == b->size);
}

const struct ir_type *type_of_bytes(int64_t size)
{
  static const struct ir_type types[] = {
    { IR_INTEGER, 1, .bits = 8, .is_unsigned = true, .wraps = true },
    { IR_INTEGER, 2, .bits = 16, .is_unsigned = true, .wraps = true },
    { IR_INTEGER, 4, .bits = 32, .is_unsigned = true, .wraps = true },
    { IR_INTEGER, 8, .bits = 64, .is_unsigned = true, .wraps = true },
  };
  return &types[(size >= 2) + (size >= 4) + (size >= 8)];
}

const struct ir_type *type_of_offsets(void)
{
  static const struct ir_type type = { IR_INTEGER, 8, .bits = 64 };
  return &type;
}

bool layout_is_known(struct layout layout)
{
  const struct ir_type *type = layout.type;
  while (type && type->kind == IR_ARRAY)
    type = type->element;
  return type && (type->kind == IR_RECORD ? type->size > 0 : type->size > 1);
}

bool type_is_open_ended(const struct ir_type *type)
{
  while (type->kind == IR_RECORD && type->field_count)
    type = type->fields[type->field_count - 1].type;
  return type->kind == IR_ARRAY && !type->size;
}

static const struct ir_type *next_in_row(const struct ir_type *element, int64_t size,
                                         int64_t offset, int64_t *start)
{
  struct layout one = { element, false };
  if (!element || type_is_open_ended(element) || element->size <= 0)
    return element && element->kind == IR_ARRAY ? next_in_row(element->element, 0, offset, start)
                                                : layout_next(one, offset, start);
  int64_t base = (int64_t)wide_floor_divide(offset, element->size) * element->size;
  for (unsigned tries = 0; tries < 2 && (!size || base < size); tries++, base += element->size) {
    const struct ir_type *scalar = layout_next(one, offset - base, start);
    if (scalar) {
      *start += base;
      return scalar;
    }
  }
  return NULL;
}

/* Among the members of a union that hold the offset, a floating-point one goes first. */
static const struct ir_type *next_in_record(const struct ir_type *record, int64_t offset,
                                            int64_t *start)
{
  const struct ir_type *best = NULL;
  for (size_t i = 0; i < record->field_count && (!best || record->fields[i].offset <= *start);
       i++) {
    const struct ir_field *field = &record->fields[i];
    int64_t at = 0;
    const struct ir_type *scalar =
        layout_next((struct layout){ field->type, false }, offset - field->offset, &at);
    at += field->offset;
    if (!scalar)
      continue;
    bool rivals =
        best && at <= offset && *start <= offset && type_is_real(best) != type_is_real(scalar);
    if (!best || (rivals ? type_is_real(scalar) : at < *start)) {
      best = scalar;
      *start = at;
    }
  }
  return best;
}

const struct ir_type *layout_next(struct layout layout, int64_t offset, int64_t *start)
{
  const struct ir_type *type = layout.type;
  if (!type || offset > INT64_MAX / 4 || offset < INT64_MIN / 4)
    return NULL;
  if (layout.repeats)
    return next_in_row(type, 0, offset, start);
  offset = offset < 0 ? 0 : offset;
  if (type->size && offset >= type->size && !type_is_open_ended(type))
    return NULL;
  if (type->kind == IR_ARRAY)
    return next_in_row(type->element, type->size, offset, start);
  if (type->kind == IR_RECORD)
    return next_in_record(type, offset, start);
  *start = 0;
  return type->size > 0 && type->kind != IR_VOID && type->kind != IR_CODE ? type : NULL;
}

const struct ir_type *layout_real_in(struct layout layout, int64_t offset, int64_t size,
                                     int64_t *start)
{
  for (int64_t at = offset; at - offset < size;) {
    const struct ir_type *scalar = layout_next(layout, at, start);
    if (!scalar || *start - offset >= size)
      return NULL;
    if (type_is_real(scalar))
      return scalar;
    at = *start + scalar->size;
  }
  return NULL;
}

/* The first scalar that aliases `like`, or that is floating-point if that is null. If the search
   grows too long it gives up, with *budget at zero. */
static const struct ir_type *find(const struct ir_type *type, const struct ir_type *like,
                                  unsigned pointers, unsigned *budget)
{
  if (!type || !*budget)
    return NULL;
  --*budget;
  if (type->kind == IR_ARRAY || (type->kind == IR_POINTER && pointers))
    return find(type->element, like, pointers - (type->kind == IR_POINTER), budget);
  if (type->kind != IR_RECORD)
    return (like ? types_alias(type, like) && (type->size > 1 || like->size == 1)
                 : type_is_real(type))
               ? type
               : NULL;
  const struct ir_type *found = NULL;
  for (size_t i = 0; i < type->field_count && !found; i++)
    found = find(type->fields[i].type, like, pointers, budget);
  return found;
}

bool layout_may_hold(struct layout layout, const struct ir_type *scalar)
{
  unsigned budget = MAX_FIELDS_VISITED;
  return !layout_is_known(layout) || find(layout.type, scalar, 0, &budget) || !budget;
}

const struct ir_type *layout_first_real(const struct ir_type *type)
{
  unsigned budget = MAX_FIELDS_VISITED;
  return find(type, NULL, 0, &budget);
}

int64_t layout_first_real_offset(const struct ir_type *type)
{
  if (type && type->kind == IR_ARRAY)
    return layout_first_real_offset(type->element);
  for (size_t i = 0; type && type->kind == IR_RECORD && i < type->field_count; i++)
    if (layout_first_real(type->fields[i].type))
      return type->fields[i].offset + layout_first_real_offset(type->fields[i].type);
  return 0;
}

static bool has_union(const struct ir_type *type, unsigned *budget)
{
  if (type->kind == IR_ARRAY)
    return has_union(type->element, budget);
  for (size_t i = 0; type->kind == IR_RECORD && i < type->field_count; i++) {
    const struct ir_field *field = &type->fields[i];
    bool overlaps = i && field->offset == field[-1].offset;
    if (!--*budget || (overlaps ? !layout_uniform(type) : has_union(field->type, budget)))
      return true;
  }
  return false;
}

bool layout_has_union(const struct ir_type *type)
{
  unsigned budget = MAX_FIELDS_VISITED;
  return type && has_union(type, &budget);
}

bool layout_mixes_formats(const struct ir_type *type)
{
  unsigned count = 0;
  for (size_t i = 0; i < sizeof real_sizes / sizeof *real_sizes; i++)
    count += layout_may_hold((struct layout){ type, false },
                             &(struct ir_type){ .kind = IR_FLOAT, .size = real_sizes[i] });
  return layout_is_known((struct layout){ type, false }) && count > 1;
}

bool layout_find_format(const struct ir_type *type, enum nf_format *format)
{
  unsigned budget = MAX_FIELDS_VISITED;
  const struct ir_type *found = find(type, NULL, MAX_POINTER_DEPTH, &budget);
  *format = found && found->kind == IR_FLOAT ? found->format : NF_DOUBLE;
  return found != NULL;
}

const struct ir_type *layout_reached_real(const struct ir_type *type, bool *mixed)
{
  const struct ir_type *found = NULL;
  *mixed = false;
  for (size_t i = 0; i < sizeof real_sizes / sizeof *real_sizes; i++) {
    unsigned budget = MAX_FIELDS_VISITED;
    const struct ir_type *own =
        find(type, &(struct ir_type){ .kind = IR_FLOAT, .size = real_sizes[i] }, MAX_POINTER_DEPTH,
             &budget);
    *mixed |= !budget || (own && found);
    found = own ? own : found;
  }
  return found;
}

static bool points_to_numbers(const struct ir_type *type, bool writable, unsigned *budget)
{
  enum nf_format format;
  if (!type || !--*budget)
    return type != NULL;
  if (type->kind == IR_POINTER)
    return layout_find_format(type, &format) &&
           !(writable && type->to_const && !points_to_numbers(type->element, true, budget));
  bool found = type->kind == IR_ARRAY && points_to_numbers(type->element, writable, budget);
  for (size_t i = 0; i < type->field_count && !found; i++)
    found = points_to_numbers(type->fields[i].type, writable, budget);
  return found;
}

bool layout_points_to_numbers(const struct ir_type *type, bool writable)
{
  unsigned budget = MAX_FIELDS_VISITED;
  return points_to_numbers(type, writable, &budget);
}

const struct ir_type *layout_uniform(const struct ir_type *type)
{
  if (!layout_is_known((struct layout){ type, false }))
    return NULL;
  if (type->kind == IR_ARRAY)
    return layout_uniform(type->element);
  if (type->kind != IR_RECORD)
    return type;
  const struct ir_type *scalar = NULL;
  for (size_t i = 0; i < type->field_count; i++) {
    const struct ir_type *own = layout_uniform(type->fields[i].type);
    if (!own || (scalar && (own->kind != scalar->kind || own->size != scalar->size)) ||
        type->fields[i].offset % own->size)
      return NULL;
    scalar = own;
  }
  return scalar;
}
