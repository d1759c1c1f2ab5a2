/* memcpy, memmove and memset: scalar by scalar, or as a loop where the size is not a small
 * constant. */
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"

struct transfer {
  struct machine *machine;
  struct state *state;
  struct value to, from; /* `from` is the byte of a fill. */
  const struct ir_type *type;
  bool is_fill;
};

/* The layouts that may tell what is moved, best first, and where the transfer starts in each. */
static unsigned views(const struct transfer *transfer, struct layout layouts[3], int64_t origins[3])
{
  unsigned count = 0;
  for (unsigned i = 0; i < 3; i++) {
    struct value pointer = i ? transfer->to : transfer->from;
    if (i != 1 && !(value_is_pointer(pointer) && pointer_names_member(transfer->machine, pointer)))
      continue;
    layouts[count] = i == 1 ? (struct layout){ transfer->type, true }
                            : object_at(transfer->machine, pointer.ref)->layout;
    origins[count] = i == 1 ? 0 : pointer_constant_part(pointer);
    count += layout_is_known(layouts[count]);
  }
  return count;
}

/* The type of what starts `at` bytes in and fits in `left`. */
static const struct ir_type *piece_at(const struct transfer *transfer, int64_t at, int64_t left)
{
  if (transfer->from.kind == VALUE_POINTER) {
    const struct contents *contents =
        contents_of(transfer->machine, transfer->state, transfer->from.ref);
    const struct cell *cell = cells_find(&contents->cells, transfer->from.integer + at, 1);
    if (cell && cell->offset == transfer->from.integer + at && cell->type->size <= left &&
        cell->type->size > 1 && !contents->log)
      return cell->type;
  }
  struct layout layouts[3];
  int64_t origins[3], start = 0, gap = left;
  for (unsigned i = 0, count = views(transfer, layouts, origins); i < count; i++) {
    const struct ir_type *scalar = layout_next(layouts[i], origins[i] + at, &start);
    if (scalar && start == origins[i] + at && scalar->size <= left)
      return scalar;
    if (scalar && start > origins[i] + at && start - origins[i] - at < gap)
      gap = start - origins[i] - at;
  }
  return type_of_bytes(at & 7 && (at & -at) < gap ? at & -at : gap);
}

static struct value filling(const struct transfer *transfer, const struct ir_type *type)
{
  struct machine *machine = transfer->machine;
  if (transfer->from.kind != VALUE_INTEGER)
    return value_because(
        reason_new(machine, REASON_BITS, "this fills memory with an unknown byte"));
  return value_from_bits(machine, (uint64_t)(transfer->from.integer & 0xff) * 0x0101010101010101U,
                         type);
}

static void piecewise(const struct transfer *transfer, int64_t size)
{
  struct machine *machine = transfer->machine;
  struct cell near[16];
  struct cell_list pieces = { near, 0, sizeof near / sizeof *near };
  for (int64_t at = 0; at < size; machine->steps += STEPS_PER_LOOKUP) {
    const struct ir_type *type = piece_at(transfer, at, size - at);
    struct value value =
        transfer->is_fill
            ? filling(transfer, type)
            : memory_load(machine, transfer->state,
                          pointer_offset(machine, transfer->from, value_integer(at)), type);
    PUSH(machine->arena, pieces, (struct cell){ at, type, value });
    at += type->size;
  }
  for (size_t i = 0; i < pieces.count; i++)
    memory_store(machine, transfer->state,
                 pointer_offset(machine, transfer->to, value_integer(pieces.items[i].offset)),
                 pieces.items[i].type, pieces.items[i].value);
}

/* for (at = 0; at < size; at += sizeof(element)) *(to + at) = is_fill ? from : *(from + at); */
static void as_loop(const struct transfer *transfer, struct value from, struct value size,
                    const struct ir_type *element)
{
  enum { TO = 1, FROM, SIZE, AT, ZERO, STEP, MORE, PLACE, VALUE, REGISTERS };
  struct machine *machine = transfer->machine;
  static const struct ir_type address = { .kind = IR_POINTER, .size = 8 },
                              nothing = { .kind = IR_VOID };
  const struct ir_type *count = type_of_offsets(), *source = transfer->is_fill ? element : &address;
  const struct ir_type *types[REGISTERS] = { &nothing, &address, source, count,    count,
                                             count,    count,    count,  &address, element };
  struct ir_register registers[REGISTERS];
  for (unsigned i = 0; i < REGISTERS; i++)
    registers[i] = (struct ir_register){ i == ZERO || i == STEP ? IR_CONSTANT_INTEGER : IR_VARIABLE,
                                         types[i], .integer = i == STEP ? element->size : 0 };
  nf_location here = machine->location;
  const struct ir_instruction code[] = {
    { IR_MOVE, AT, ZERO, .location = here },
    { IR_LESS, MORE, AT, SIZE, .location = here },
    { transfer->is_fill ? IR_MOVE : IR_OFFSET, transfer->is_fill ? VALUE : PLACE, FROM,
      transfer->is_fill ? 0 : AT, .location = here },
    { transfer->is_fill ? IR_MOVE : IR_LOAD, VALUE, transfer->is_fill ? VALUE : PLACE,
      .location = here, .type = element },
    { IR_OFFSET, PLACE, TO, AT, .location = here },
    { IR_STORE, 0, PLACE, VALUE, .location = here, .type = element },
    { IR_ADD, AT, AT, STEP, .location = here },
  };
  const struct ir_block blocks[] = { { code, 1, IR_JUMP, .targets = { 1 } },
                                     { code + 1, 1, IR_BRANCH, MORE, { 2, 3 }, .location = here },
                                     { code + 2, 5, IR_JUMP, .targets = { 1 } },
                                     { .exit = IR_RETURN } };
  const struct ir_parameter parameters[] = { { "to", &address, TO, here },
                                             { "from", source, FROM, here },
                                             { "size", count, SIZE, here } };
  struct ir_body body = { registers, REGISTERS, blocks, 4, { .rounding_math = true } };
  struct ir_function function = {
    .name = "memcpy", .result = &nothing, .parameters = parameters, .parameter_count = 3
  };
  struct invocation call = { function.name, (struct value[]){ transfer->to, from, size },
                             types + TO,    3,
                             &function,     .result = &nothing };
  bool summarise_long = machine->summarise_long;
  machine->summarise_long = true;
  machine->call_body(machine, transfer->state, cfg_new(machine->arena, &function, &body), &call);
  machine->summarise_long = summarise_long;
}

static bool divides(struct machine *machine, struct value size, int64_t unit)
{
  return address_is_aligned(machine, integer_poly(machine, size, type_of_offsets()), unit);
}

/* Whether a move within one object is by whole elements. */
static bool in_step(const struct transfer *transfer, int64_t unit)
{
  struct machine *machine = transfer->machine;
  const struct poly *to = pointer_address(machine, transfer->to);
  const struct poly *shift =
      poly_subtract(machine->arena, to, pointer_address(machine, transfer->from));
  return address_is_aligned(machine, shift, unit);
}

static void move_bytes(struct transfer job, struct value size)
{
  struct machine *machine = job.machine;
  struct layout layouts[3];
  int64_t origins[3];
  unsigned count = views(&job, layouts, origins);
  if (size.kind == VALUE_INTEGER && (uint64_t)size.integer <= LIMIT_COPY_BYTES &&
      (count || job.is_fill ||
       (value_is_pointer(job.from) && !object_holds_inputs(object_at(machine, job.from.ref))))) {
    piecewise(&job, size.integer);
    return;
  }
  const struct ir_type *element = count ? layout_uniform(layouts[0].type) : NULL;
  bool overlaps = value_is_pointer(job.from) && job.from.ref == job.to.ref;
  if (element && value_is_count(size) && divides(machine, size, element->size) && !overlaps) {
    as_loop(&job, job.is_fill ? filling(&job, element) : job.from, size, element);
  } else if (element && element->kind == IR_FLOAT && overlaps &&
             divides(machine, size, element->size) && in_step(&job, element->size)) {
    node_id moved = memory_any_float(machine, job.state, job.to.ref, element);
    node_id dependence = term_both(machine->term, value_dependence(machine, size),
                                   value_dependence(machine, job.from));
    dependence = term_both(machine->term, dependence, value_dependence(machine, job.to));
    if (moved)
      memory_scatter(machine, job.state, job.to.ref, element,
                     value_node(VALUE_FLOAT, float_provided(machine, moved, dependence)));
  } else {
    struct object_list copied = { 0 };
    effects_reach(machine, job.state, job.from, &copied);
    for (size_t i = 1; i < copied.count; i++)
      value_escape(machine, value_pointer(copied.items[i], 0));
    log_push(
        machine, job.state, job.to.ref,
        (struct log){ .kind = LOG_CLOBBER,
                      .reason = reason_new(machine, REASON_BITS,
                                           "this moves bytes whose type or number is not known") });
    effects_of_write(machine, job.state, job.to.ref, NULL);
    machine->leaked = true;
  }
}

/* As the assignment of a struct does. */
static bool stays_in_element(const struct transfer *transfer, struct value size)
{
  struct layout layout = object_at(transfer->machine, transfer->to.ref)->layout;
  return layout_is_known(layout) && size.kind == VALUE_INTEGER &&
         (uint64_t)size.integer <= (uint64_t)layout.type->size &&
         pointer_constant_part(transfer->to) <= layout.type->size - size.integer;
}

static void transfer(struct transfer job, struct value size)
{
  if ((size.kind == VALUE_INTEGER && !size.integer) ||
      !pointer_is_writable(job.machine, job.state, job.to))
    return;
  for (unsigned i = 0; i < 2 && !job.type; i++) {
    struct value pointer = i ? job.from : job.to;
    if (value_is_pointer(pointer) && !pointer_names_member(job.machine, pointer))
      object_at(job.machine, pointer.ref)->is_walked_by_bytes = true;
  }
  move_bytes(job, size);
  if (!stays_in_element(&job, size))
    effects_of_block_write(job.machine, job.state, job.to.ref);
}

void memory_copy(struct machine *machine, struct state *state, struct value to, struct value from,
                 struct value size, const struct ir_type *type)
{
  transfer((struct transfer){ machine, state, to, from, type, false }, size);
}

void memory_fill(struct machine *machine, struct state *state, struct value to, struct value byte,
                 struct value size, const struct ir_type *type)
{
  transfer((struct transfer){ machine, state, to, byte, type, true }, size);
}
