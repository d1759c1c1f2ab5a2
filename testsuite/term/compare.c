#include "testsuite/term/compare.h"
#include "testsuite/term/observe.h"
#include <string.h>

enum { SHOWN_POSSIBILITIES = 8, SHORT_SCALE = 256 };

/* Bits in memory of no type are taken for a number if they make one of a size like this. */
#define LEAST_LIKELY 0x1p-100
#define MOST_LIKELY 0x1p100

enum match { NO_MATCH, VAGUE_MATCH, LISTED_MATCH };

/* No bound tells the two zeros apart, nor two NaNs. */
static enum match match_result(struct run *run, node_id node, number real)
{
  struct values values = run_values(run, node);
  for (unsigned i = 0; i < values.count; i++)
    if (values.items[i].value == real || (is_nan(values.items[i].value) && is_nan(real)))
      return LISTED_MATCH;
  bool allowed = values.extent == ANY_NUMBER && !run_objection(run, node, real);
  return allowed || values.extent == UNCOVERED ? VAGUE_MATCH : NO_MATCH;
}

/* A term does not say where a result goes, so any for the same parameter will do. */
static enum match match(struct run *run, int parameter, number real)
{
  enum match best = NO_MATCH;
  for (size_t i = 0; i < run->term->results.count && best != LISTED_MATCH; i++)
    if (run->term->results.items[i].parameter == parameter) {
      enum match own = match_result(run, run->term->results.items[i].node, real);
      best = own > best ? own : best;
    }
  return best;
}

static const char *mismatch(struct run *run, int parameter, const char *what, number real)
{
  struct nf_text text = { 0 };
  unsigned shown = 0;
  text_append(run->arena, &text, "%s %s, but the term gives", what, number_text(run->arena, real));
  for (size_t i = 0; i < run->term->results.count; i++) {
    const struct result *result = &run->term->results.items[i];
    if (result->parameter != parameter)
      continue;
    struct values values = run_values(run, result->node);
    if (values.extent != LISTED && shown++ < SHOWN_POSSIBILITIES)
      text_append(run->arena, &text, " what the %s of t%u allow",
                  run_objection(run, result->node, real), result->node);
    for (unsigned j = 0; j < values.count && shown++ < SHOWN_POSSIBILITIES; j++)
      text_append(run->arena, &text, " %s", number_text(run->arena, values.items[j].value));
  }
  text_append(run->arena, &text, !shown ? " no result" : shown > SHOWN_POSSIBILITIES ? " ..." : "");
  return text.items;
}

struct inspection {
  struct run *run;
  const struct block *block;
  bool *explained; /* For each byte, that it is part of a number which is a result. */
  struct verdict *verdict;
};

static bool has_changed(const struct block *block, size_t offset, size_t size)
{
  return memcmp(block->start + offset, block->entry + offset, size) != 0;
}

static void explain(void *context, const struct ir_type *type, size_t offset)
{
  struct inspection *inspection = context;
  const struct block *block = inspection->block;
  if (type->kind != IR_FLOAT || !has_changed(block, offset, number_size(type->format)))
    return;
  enum match found = type->format == NF_HALF
                         ? VAGUE_MATCH
                         : match(inspection->run, block->parameter,
                                 number_load(block->start + offset, type->format));
  inspection->verdict->compared += found == LISTED_MATCH;
  if (found != NO_MATCH)
    memset(inspection->explained + offset, true, type->size);
}

static bool is_copy(const struct world *world, const char *bytes, size_t size)
{
  for (size_t i = 0; i < world->blocks.count; i++)
    for (size_t at = 0; at + size <= world->blocks.items[i].size; at += sizeof(float))
      if (!memcmp(world->blocks.items[i].entry + at, bytes, size))
        return true;
  return false;
}

/* Lowering takes the bytes of a constant for integers. One from a table is told by being short. */
static bool is_constant(const struct run *run, number size)
{
  const struct ir_body *body = run->world->machine->body;
  number scaled = size * SHORT_SCALE;
  bool found = size < SHORT_SCALE && scaled == (int)scaled;
  for (size_t i = 0; i < run->term->constants.count; i++)
    found |= magnitude(number_of_real(run->term->constants.items[i])) == size;
  for (size_t i = 0; i < body->register_count; i++)
    found |= body->registers[i].kind == IR_CONSTANT_REAL &&
             magnitude(number_of_real(body->registers[i].real)) == size;
  return found;
}

/* Of memory of no type: whether it was overwritten with what looks like a computed number. */
static bool holds_new_number(const struct inspection *inspection, enum nf_format format,
                             size_t offset)
{
  const struct block *block = inspection->block;
  const char *bytes = block->start + offset;
  size_t size = number_size(format);
  number value = magnitude(number_load(bytes, format));
  return has_changed(block, offset, size / 2) && has_changed(block, offset + size / 2, size / 2) &&
         value > LEAST_LIKELY && value < MOST_LIKELY && memcmp(bytes, bytes + 1, size - 1) != 0 &&
         !is_copy(inspection->run->world, bytes, size) && !is_constant(inspection->run, value);
}

/* [result-bits] Whether a zero, provided that a test is stable, stands for bits in such memory. */
static bool lists_bits(const struct term *term, int parameter)
{
  for (size_t i = 0; i < term->results.count; i++) {
    const struct node *node = term_node(term, term->results.items[i].node);
    if (term->results.items[i].parameter == parameter && node->op == OP_SELECT && !node->b &&
        term_is_zero(term, node->a))
      return true;
  }
  return false;
}

static void complain(void *context, const struct ir_type *type, size_t offset)
{
  struct inspection *inspection = context;
  const struct block *block = inspection->block;
  struct run *run = inspection->run;
  bool stray = false;
  for (size_t i = 0; type->kind == IR_FLOAT && i < number_size(type->format); i++)
    stray |= !inspection->explained[offset + i] && has_changed(block, offset + i, 1);
  if (!stray || inspection->verdict->fault ||
      (block->untyped && (!holds_new_number(inspection, type->format, offset) ||
                          lists_bits(run->term, block->parameter))))
    return;
  inspection->verdict->fault =
      mismatch(run, block->parameter,
               arena_format(run->arena, "at byte %td of %s it writes",
                            block->start + offset - block->first, block->name),
               number_load(block->start + offset, type->format));
}

static void compare_block(struct run *run, const struct block *block, struct verdict *verdict)
{
  static const struct ir_type others[] = { { IR_FLOAT, sizeof(float), .format = NF_SINGLE },
                                           { IR_FLOAT, sizeof(number), .format = NF_EXTENDED },
                                           { IR_FLOAT, sizeof(number), .format = NF_QUAD } };
  if (block->parameter < 0 || !has_changed(block, 0, block->size))
    return;
  struct inspection inspection = { run, block, NEW(run->arena, bool, block->size), verdict };
  for (size_t i = 0; block->untyped && i < sizeof others / sizeof *others; i++)
    for (size_t at = 0; at + others[i].size <= block->size; at += others[i].size)
      explain(&inspection, &others[i], at);
  for (size_t at = 0; at < block->size; at += block->type->size)
    if (has_changed(block, at, block->type->size)) {
      visit_scalars(block->type, at, explain, &inspection);
      visit_scalars(block->type, at, complain, &inspection);
    }
}

static const char *broken_guard(struct run *run)
{
  const struct term *term = run->term;
  for (size_t i = 0; i < term->guards.count; i++) {
    node_id guard = term->guards.items[i];
    bool repeats = false;
    for (uint32_t loop = 1; loop < term->loops.count; loop++)
      repeats |= observed_repeat(term, loop) == guard;
    if (!repeats && !(run_test(run, guard) & HOLDS))
      return arena_format(run->arena, "it returns, but the guard t%u does not hold", guard);
  }
  return NULL;
}

/* A backward bound may move each input on its own that the term holds to be unique. */
static const char *shared_input(struct run *run)
{
  const struct term *term = run->term;
  const bool *live = run->subject->live;
  for (size_t i = 0; i < run->readings.count; i++)
    for (size_t j = 0; j < run->readings.count; j++) {
      struct reading a = run->readings.items[i], b = run->readings.items[j];
      const struct input *other;
      bool may_meet =
          a.input->object != b.input->object && a.input->is_pointed_to && b.input->is_pointed_to;
      if (a.address == b.address && !may_meet && a.input != b.input && a.input->parameter >= 0 &&
          live[a.input->node] && live[b.input->node] &&
          term_input_is_unique(term, live, a.input, &other))
        return arena_format(run->arena,
                            "the inputs %s and %s are held distinct, and are one number",
                            term_input_name(term, a.input), term_input_name(term, b.input));
    }
  return NULL;
}

struct verdict compare_run(struct run *run, number returned)
{
  const struct world *world = run->world;
  struct verdict verdict = { .fault = broken_guard(run) };
  if (!verdict.fault && world->machine->function->result->kind == IR_FLOAT) {
    enum match found = match(run, -1, returned);
    verdict.compared += found == LISTED_MATCH;
    verdict.fault = found == NO_MATCH ? mismatch(run, -1, "it returns", returned) : NULL;
  }
  for (size_t i = 0; i < world->blocks.count; i++)
    compare_block(run, &world->blocks.items[i], &verdict);
  if (verdict.fault && run->dropped)
    verdict.fault = arena_format(run->arena, "%s (%s)", verdict.fault, run->dropped);
  if (!verdict.fault)
    verdict.fault = shared_input(run);
  return run->is_inadmissible ? (struct verdict){ 0 } : verdict;
}
