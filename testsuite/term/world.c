#include "analysis/lower/memory/inputs.h"
#include "analysis/lower/values/integer.h"
#include "testsuite/term/world.h"
#include "testsuite/term/native.h"
#include <string.h>

enum {
  MAX_ELEMENTS = 40,
  LEADING_SHARE = 5, /* One part in so many of a block lies before its pointer. */
  MAX_TARGETS = 32,
  MAX_SMALL = 7,      /* Of an integer argument... */
  MAX_STORED = 3,     /* ...and of one in memory. */
  SHOWN_SCALARS = 12, /* Of each block. */
};

/* A run draws all its numbers in one style, or each in any. */
enum style { STYLE_PLAIN, STYLE_NEAR_ONE, STYLE_HALVES, STYLE_ENDS, STYLE_MIXED };

struct drawing {
  struct world *world;
  uint64_t state;
  enum style style;
  struct block block; /* That is being filled. */
  size_t filled;      /* Up to here: of a union, the first member counts. */
};

static const struct ir_type double_type = { IR_FLOAT, sizeof(double), .format = NF_DOUBLE };

/* SplitMix64. */
static uint64_t draw_bits(struct drawing *drawing)
{
  uint64_t z = drawing->state += 0x9e3779b97f4a7c15U;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
  z = (z ^ z >> 27) * 0x94d049bb133111ebU;
  return z ^ z >> 31;
}

static int draw_below(struct drawing *drawing, size_t limit)
{
  return (int)((draw_bits(drawing) >> 32) * limit >> 32);
}

/* In [0, 1). */
static long double draw_fraction(struct drawing *drawing) { return draw_bits(drawing) * 0x1p-64L; }

static long double draw_end(struct drawing *drawing, enum nf_format format)
{
  format = format < NF_EXTENDED ? format : NF_EXTENDED;
  long double least = (long double)least_normal(format);
  long double most = format == NF_SINGLE ? FLT_MAX : format == NF_DOUBLE ? DBL_MAX : LDBL_MAX;
  long double unit = 2 * format_unit(format, NF_NEAREST), fraction = draw_fraction(drawing);
  long double ends[] = {
    0,    least * unit,    least * fraction,   least,           least * (1 + fraction),
    most, most * fraction, least * (2 - unit), 1 / unit - 0.5L, 1 + unit
  };
  return ends[draw_below(drawing, sizeof ends / sizeof *ends)];
}

static long double draw_magnitude(struct drawing *drawing, enum nf_format format)
{
  static const long double scales[] = { 0.125, 0.25, 0.5, 0.5, 1, 1, 2, 8 };
  int style =
      drawing->style == STYLE_MIXED ? draw_below(drawing, STYLE_MIXED) : (int)drawing->style;
  switch (style) {
  case STYLE_NEAR_ONE:
    return 1 + draw_fraction(drawing) * (format == NF_SINGLE ? 0x1p-10L : 0x1p-20L);
  case STYLE_HALVES: return draw_below(drawing, 6) * 0.5L;
  case STYLE_ENDS: return draw_end(drawing, format);
  default: {
    long double scale = scales[draw_below(drawing, sizeof scales / sizeof *scales)];
    return scale * (1 + draw_fraction(drawing));
  }
  }
}

/* It may still miss a precondition by a rounding, which the evaluator notices. */
static number draw_real(struct drawing *drawing, enum nf_format format, int parameter)
{
  const struct machine *machine = drawing->world->machine;
  const struct nf_parameter *declared = nf_contract_parameter(machine->contract, (size_t)parameter);
  long double value = draw_magnitude(drawing, format);
  if (declared->positive)
    value = value ? value : 1;
  else if (draw_below(drawing, 3) == 0)
    value = -value;
  if (declared->range.declared) {
    long double low = nf_real_up(declared->range.low), high = nf_real_down(declared->range.high);
    if (!(low <= value && value <= high))
      value = isinf(high - low) ? fminl(fmaxl(value, low), high)
                                : low + (high - low) * draw_fraction(drawing);
  }
  return value;
}

static int64_t draw_integer(struct drawing *drawing, unsigned parameter)
{
  const struct machine *machine = drawing->world->machine;
  const struct nf_parameter *declared = nf_contract_parameter(machine->contract, parameter);
  wide low, high;
  integer_limits(machine->function->parameters[parameter].type, &low, &high);
  integer_admitted(declared, &low, &high);
  wide value = draw_below(drawing, MAX_SMALL + 3) - 2;
  if (low <= value && value <= high)
    return (int64_t)value;
  wide step = draw_below(drawing, (size_t)(high - low < MAX_STORED ? high - low : MAX_STORED) + 1);
  bool from_top =
      declared->range.declared && declared->range.high.kind == NF_FINITE && draw_below(drawing, 2);
  return (int64_t)(from_top ? high - step : low + step);
}

void visit_scalars(const struct ir_type *type, size_t offset, scalar_visitor *visit, void *context)
{
  if (type->kind == IR_RECORD) {
    for (size_t i = 0; i < type->field_count; i++)
      visit_scalars(type->fields[i].type, offset + type->fields[i].offset, visit, context);
  } else if (type->kind == IR_ARRAY) {
    int64_t step = type->element->size;
    for (int64_t at = 0; step && at + step <= type->size; at += step)
      visit_scalars(type->element, offset + at, visit, context);
  } else {
    visit(context, type, offset);
  }
}

static bool is_untyped(const struct ir_type *type)
{
  return !type || !type->size || type->kind == IR_VOID;
}

static bool same_type(const struct ir_type *a, const struct ir_type *b)
{
  return a->kind == b->kind && a->size == b->size && (a->kind <= IR_FLOAT || a == b) &&
         (a->kind != IR_FLOAT || a->format == b->format);
}

/* Null if there is no room. It is filled later. */
static char *add_block(struct world *world, const struct ir_type *element, int parameter,
                       const char *name)
{
  struct block block = { .type = is_untyped(element) ? &double_type : element,
                         .untyped = is_untyped(element),
                         .parameter = parameter,
                         .name = name };
  size_t step = (size_t)block.type->size, count = NATIVE_BLOCK_SIZE / step;
  count = count < MAX_ELEMENTS ? count : MAX_ELEMENTS;
  block.size = count * step;
  block.start = count ? native_block(world->blocks.count, block.size) : NULL;
  if (!block.start)
    return NULL;
  block.first = block.start + count / LEADING_SHARE * step;
  PUSH(world->arena, world->blocks, block);
  return block.first;
}

/* A pointer in memory leads to any array of its type that the same parameter reaches: a block, or a
   member of the struct that holds the pointer. A `void *` leads to numbers. */
static char *draw_pointer(struct drawing *drawing, const struct ir_type *element, size_t offset)
{
  struct world *world = drawing->world;
  const struct block *holder = &drawing->block;
  const struct ir_type *wanted = is_untyped(element) ? &double_type : element;
  char *targets[MAX_TARGETS];
  size_t count = 0;
  for (size_t i = 0; i < world->blocks.count && !count; i++) {
    struct block *block = &world->blocks.items[i];
    if (block->parameter == holder->parameter &&
        (is_untyped(element) ? block->type->kind == IR_FLOAT : same_type(block->type, wanted))) {
      targets[count++] = block->first;
      wanted = block->type;
      block->untyped |= is_untyped(element);
    }
  }
  if (!count)
    targets[count++] = add_block(world, element, holder->parameter,
                                 arena_format(world->arena, "%s'%zu", holder->name, offset));
  if (!targets[0])
    return NULL;
  targets[0] += wanted->size * (draw_below(drawing, 2) ? 0 : draw_below(drawing, LEADING_SHARE));
  for (size_t i = 0; i < holder->type->field_count && count < MAX_TARGETS; i++) {
    const struct ir_field *field = &holder->type->fields[i];
    if (field->type->kind == IR_ARRAY && same_type(field->type->element, wanted))
      targets[count++] = holder->start + offset - offset % holder->type->size + field->offset;
  }
  return targets[draw_below(drawing, count)];
}

static void fill_scalar(void *context, const struct ir_type *type, size_t offset)
{
  struct drawing *drawing = context;
  char *place = drawing->block.start + offset;
  if (offset < drawing->filled)
    return;
  drawing->filled = offset + type->size;
  if (type->kind == IR_FLOAT && type->format != NF_HALF) {
    number_store(place, type->format, draw_real(drawing, type->format, drawing->block.parameter));
  } else if (type->kind == IR_INTEGER) {
    int64_t value = draw_below(drawing, type->bits > 1 ? MAX_STORED + 1 : 2);
    memcpy(place, &value, type->size);
  } else if (type->kind == IR_POINTER && drawing->block.parameter >= 0 &&
             (!type->element || type->element->kind != IR_CODE)) {
    char *pointer = draw_pointer(drawing, type->element, offset);
    memcpy(place, &pointer, sizeof pointer);
  }
}

static void add_globals(struct world *world)
{
  const struct machine *machine = world->machine;
  for (uint32_t id = 1; id < machine->objects.count; id++) {
    const struct object *object = object_at(machine, id);
    const struct ir_type *type = object->layout.type;
    char *start = object->kind == OBJECT_GLOBAL && object->name && !is_untyped(type)
                      ? native_variable(object->name, type->size)
                      : NULL;
    if (start)
      PUSH(world->arena, world->blocks,
           (struct block){ start, NULL, type->size, start, type, false, -1, object->name });
  }
}

struct world *world_draw(struct arena *arena, const struct machine *machine, uint64_t seed)
{
  static const enum style styles[] = { STYLE_PLAIN,  STYLE_PLAIN, STYLE_PLAIN, STYLE_NEAR_ONE,
                                       STYLE_HALVES, STYLE_ENDS,  STYLE_MIXED, STYLE_MIXED };
  const struct ir_function *function = machine->function;
  struct world *world = NEW(arena, struct world, 1);
  *world = (struct world){ arena, machine, machine_rounding(machine),
                           .arguments = NEW(arena, union argument, function->parameter_count) };
  struct drawing drawing = { world, .state = seed };
  drawing.style = styles[draw_below(&drawing, sizeof styles / sizeof *styles)];
  if (world->mode == NF_ANY_ROUNDING)
    world->mode = (enum nf_rounding)draw_below(&drawing, NF_ANY_ROUNDING);
  for (unsigned i = 0; i < function->parameter_count; i++) {
    const struct ir_type *type = function->parameters[i].type;
    union argument *argument = &world->arguments[i];
    if (type->kind == IR_FLOAT)
      argument->real = number_operate(OP_CONVERT, type->format, NF_NEAREST,
                                      (number[3]){ draw_real(&drawing, type->format, (int)i) });
    else if (type->kind == IR_INTEGER)
      argument->integer = draw_integer(&drawing, i);
    else
      argument->pointer = add_block(world, type->element, (int)i, function->parameters[i].name);
  }
  add_globals(world);
  for (size_t i = 0; i < world->blocks.count; i++) {
    drawing.block = world->blocks.items[i];
    drawing.filled = 0;
    for (size_t at = 0; at < drawing.block.size; at += drawing.block.type->size)
      visit_scalars(drawing.block.type, at, fill_scalar, &drawing);
    world->blocks.items[i].entry = arena_copy(arena, drawing.block.start, drawing.block.size, 1);
  }
  return world;
}

void world_restore(const struct world *world)
{
  for (size_t i = 0; i < world->blocks.count; i++)
    memcpy(world->blocks.items[i].start, world->blocks.items[i].entry, world->blocks.items[i].size);
}

const struct block *world_block_at(const struct world *world, const char *address, size_t size)
{
  for (size_t i = 0; i < world->blocks.count; i++) {
    const struct block *block = &world->blocks.items[i];
    uintptr_t offset = (uintptr_t)address - (uintptr_t)block->start;
    if (offset < block->size && offset + size <= block->size)
      return block;
  }
  return NULL;
}

const struct block *world_block_of(const struct world *world, uint32_t object)
{
  const struct machine *machine = world->machine;
  const struct object *wanted = object_at(machine, object);
  if (wanted->parameter >= 0)
    return machine->parameters[wanted->parameter].ref == object
               ? world_block_at(world, world->arguments[wanted->parameter].pointer, 1)
               : NULL;
  for (size_t i = 0; i < world->blocks.count; i++)
    if (world->blocks.items[i].parameter < 0 && world->blocks.items[i].name == wanted->name)
      return &world->blocks.items[i];
  return NULL;
}

struct listing {
  const struct world *world;
  const struct block *block;
  struct nf_text text;
  size_t listed;
  unsigned count;
};

static void list_scalar(void *context, const struct ir_type *type, size_t offset)
{
  struct listing *listing = context;
  struct arena *arena = listing->world->arena;
  const char *place = listing->block->entry + offset;
  if (offset < listing->listed || listing->count++ >= SHOWN_SCALARS)
    return;
  listing->listed = offset + type->size;
  union argument value = { .integer = 0 };
  if (type->kind == IR_INTEGER || type->kind == IR_POINTER)
    memcpy(&value, place, type->size);
  const struct block *target =
      type->kind == IR_POINTER ? world_block_at(listing->world, value.pointer, 1) : NULL;
  if (type->kind == IR_FLOAT)
    text_append(arena, &listing->text, " %s,",
                number_text(arena, number_load(place, type->format)));
  else if (target)
    text_append(arena, &listing->text, " byte %td of %s,", value.pointer - target->first,
                target->name);
  else
    text_append(arena, &listing->text, " %lld,", (long long)value.integer);
}

const char *world_text(const struct world *world)
{
  static const char *const modes[] = { "to nearest", "up", "down", "toward zero" };
  struct arena *arena = world->arena;
  const struct ir_function *function = world->machine->function;
  struct listing listing = { .world = world };
  text_append(arena, &listing.text, "rounding %s", modes[world->mode]);
  for (size_t i = 0; i < function->parameter_count; i++) {
    const struct ir_parameter *parameter = &function->parameters[i];
    if (parameter->type->kind == IR_FLOAT)
      text_append(arena, &listing.text, "; %s = %s", parameter->name,
                  number_text(arena, world->arguments[i].real));
    else if (parameter->type->kind == IR_INTEGER)
      text_append(arena, &listing.text, "; %s = %lld", parameter->name,
                  (long long)world->arguments[i].integer);
  }
  for (size_t i = 0; i < world->blocks.count; i++) {
    const struct block *block = listing.block = &world->blocks.items[i];
    listing.listed = listing.count = 0;
    text_append(arena, &listing.text, "\n  %s = {", block->name);
    for (size_t at = block->first - block->start; at < block->size; at += block->type->size)
      visit_scalars(block->type, at, list_scalar, &listing);
    text_append(arena, &listing.text, "%s }", listing.count > SHOWN_SCALARS ? " ..." : "");
  }
  return listing.text.items;
}
