/* The possible values of each kind of binding, and outcomes of each kind of test. */
#include "analysis/forward/signs.h"
#include "analysis/lower/values/integer.h"
#include "testsuite/term/run.h"

enum { MAX_COMBINATIONS = 512, MAX_LIBRARY_COMBINATIONS = 12 };

static const struct values none = { .extent = LISTED }, any_number = { .extent = ANY_NUMBER },
                           uncovered = { .extent = UNCOVERED };

struct run *run_new(struct arena *arena, const struct subject *subject, const struct world *world)
{
  const struct term *term = subject->term;
  struct run *run = NEW(arena, struct run, 1);
  *run = (struct run){ arena,
                       subject,
                       term,
                       world,
                       NEW(arena, struct binding, term->nodes.count),
                       .loops = NEW(arena, struct pass_state, term->loops.count) };
  return run;
}

void run_note_dropped(struct run *run, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  if (!run->dropped)
    run->dropped = arena_vformat(run->arena, format, arguments);
  va_end(arguments);
}

static struct values just(struct run *run, number value)
{
  struct possibility *item = NEW(run->arena, struct possibility, 1);
  item->value = value;
  return (struct values){ LISTED, 1, item };
}

static bool is_admitted(const struct input *input, number value)
{
  return is_finite(value) && input->low <= value && value <= input->high &&
         (!input->positive || value > 0);
}

/* Flushing takes a subnormal operand for zero. */
static struct values supplied(struct run *run, number value, enum nf_format format)
{
  bool flushed = run->term->arithmetic.flushes_subnormals && value != 0 &&
                 magnitude(value) < least_normal(format);
  return flushed ? uncovered : just(run, value);
}

static struct values read_input(struct run *run, const struct input *input, enum nf_format format)
{
  number value;
  if (input->object) {
    unsigned is_read = input->address ? run_facts(run, input->facts) : HOLDS;
    if (is_read == FAILS) {
      run_note_dropped(run, "t%u is read where its facts do not hold", input->node);
      return none;
    }
    struct integer_value offset = { KNOWN_INTEGER, input->offset };
    struct integer_value at =
        run_address(run, input->object, input->address ? run_poly(run, input->address) : offset);
    if (at.kind != KNOWN_INTEGER)
      return at.kind == NO_INTEGER ? none : any_number;
    const char *address = (const char *)(uintptr_t)at.value;
    const struct block *block = world_block_at(run->world, address, number_size(format));
    if (!block)
      return uncovered;
    value = number_load(block_entry(block, address), format);
    if (is_read == HOLDS)
      PUSH(run->arena, run->readings, (struct reading){ input, address });
  } else if (input->parameter >= 0) {
    value = run->world->arguments[input->parameter].real;
  } else {
    return any_number;
  }
  run->is_inadmissible |= !is_admitted(input, value);
  return supplied(run, value, format);
}

static struct values arithmetic(struct run *run, node_id id, const struct values operands[3])
{
  struct gathering set;
  gather_begin(&set);
  for (unsigned i = 0; i < 3; i++) {
    if (values_none(operands[i]))
      return none;
    gather_extent(&set, operands[i].extent);
  }
  unsigned counts[3] = { operands[0].count, operands[1].count, operands[2].count };
  unsigned combinations = counts[0] * counts[1] * counts[2];
  bool is_library = term_node(run->term, id)->op == OP_LIBRARY;
  if (combinations > (is_library ? MAX_LIBRARY_COMBINATIONS : MAX_COMBINATIONS))
    gather_extent(&set, ANY_NUMBER);
  for (unsigned i = 0; i < combinations && set.extent == LISTED; i++)
    operate(run, id,
            (const struct possibility *[]){ &operands[0].items[i % counts[0]],
                                            &operands[1].items[i / counts[0] % counts[1]],
                                            &operands[2].items[i / counts[0] / counts[1]] },
            &set);
  /* What is not followed may underflow. */
  run->underflows |= set.extent != LISTED;
  return gathered(run, &set);
}

static struct values converted_integer(struct run *run, node_id id, const struct integer *integer)
{
  struct integer_value found = run_poly(run, integer->poly);
  wide low = integer->low, high = integer->high;
  if (found.kind == NO_INTEGER)
    return none;
  if (found.kind == KNOWN_INTEGER && (found.value < low || found.value > high)) {
    run_note_dropped(run, "the integer of t%u is outside its limits", id);
    return none;
  }
  if (found.kind == KNOWN_INTEGER)
    low = high = found.value;
  if ((number)high - (number)low >= MAX_POSSIBILITIES)
    return any_number;
  struct gathering set;
  gather_begin(&set);
  for (wide value = low; value <= high; value++)
    gather_number(&set, (number)value);
  return arithmetic(run, id, (struct values[]){ gathered(run, &set), just(run, 0), just(run, 0) });
}

static bool relates(enum relation relation, number a, number b)
{
  switch (relation) {
  case IS_LESS: return a < b;
  case IS_LESS_EQUAL: return a <= b;
  case IS_EQUAL: return a == b;
  case IS_UNEQUAL: return a != b;
  case IS_GREATER_EQUAL: return a >= b;
  default: return a > b;
  }
}

static unsigned compare_with(enum relation relation, number a, struct values b)
{
  unsigned outcome = b.extent == LISTED ? 0 : EITHER;
  for (unsigned i = 0; i < b.count; i++)
    outcome |= relates(relation, a, b.items[i].value) ? HOLDS : FAILS;
  return outcome;
}

static struct values refined(struct run *run, node_id id, const struct node *node)
{
  struct values a = run_values(run, node->a), b = run_values(run, node->b);
  struct gathering set;
  gather_begin(&set);
  gather_extent(&set, b.extent == UNCOVERED ? UNCOVERED : a.extent);
  for (unsigned i = 0; i < a.count; i++)
    if (compare_with(node->variant, a.items[i].value, b) & HOLDS)
      gather(&set, a.items[i]);
  if (a.count && !set.count)
    run_note_dropped(run, "t%u is reached though its relation does not hold", id);
  return gathered(run, &set);
}

static struct values evaluate(struct run *run, node_id id)
{
  const struct term *term = run->term;
  const struct node *node = term_node(term, id);
  if (node->op == OP_NONE)
    return none;
  if (node->format == NF_HALF)
    return uncovered;
  switch (node->op) {
  case OP_CONSTANT:
    return supplied(run, number_of_real(term->constants.items[node->a]), node->format);
  case OP_INPUT: return read_input(run, &term->inputs.items[node->a], node->format);
  case OP_INTEGER: return converted_integer(run, id, &term->integers.items[node->a]);
  case OP_COPY:
  case OP_DEPEND: return run_values(run, node->a);
  case OP_REFINE: return refined(run, id, node);
  case OP_CARRY: run_loop(run, node->c); return run->bindings[id].carried;
  case OP_ANY:
  case OP_SELECT: {
    unsigned outcome = node->op == OP_ANY ? EITHER : run_test(run, node->c);
    struct values first = outcome & HOLDS ? run_values(run, node->a) : none;
    return values_union(run, first, outcome & FAILS ? run_values(run, node->b) : none);
  }
  default: break;
  }
  if (!op_is_arithmetic(node->op) && op_kind(node->op) != KIND_EXACT && node->op != OP_LIBRARY)
    return uncovered;
  static const struct possibility zero;
  struct values operands[3];
  const node_id ids[3] = { node->a, node->b, node->c };
  for (unsigned i = 0; i < 3; i++)
    operands[i] = ids[i] || !i ? run_values(run, ids[i]) : (struct values){ LISTED, 1, &zero };
  return arithmetic(run, id, operands);
}

const char *run_objection(const struct run *run, node_id id, number value)
{
  const struct subject *subject = run->subject;
  if (!is_finite(value))
    return NULL;
  if (subject->ranges && (value < subject->ranges[id].low || value > subject->ranges[id].high))
    return "ranges";
  /* Signs leave underflow out, which makes a zero. */
  unsigned sign = value < 0 ? SIGN_NEGATIVE : value > 0 ? SIGN_POSITIVE : SIGN_ZERO;
  for (unsigned i = 0; i < 2 && !run->underflows; i++)
    if (!(subject->signs[i][id] & sign))
      return "signs";
  return NULL;
}

static struct values allowed(struct run *run, node_id id, struct values values)
{
  struct gathering set;
  gather_begin(&set);
  for (unsigned i = 0; i < values.count; i++)
    if (!run_objection(run, id, values.items[i].value))
      set.items[set.count++] = values.items[i];
  if (values.count && !set.count)
    run_note_dropped(run, "t%u is %s, which its %s rule out", id,
                     number_text(run->arena, values.items[0].value),
                     run_objection(run, id, values.items[0].value));
  return set.count == values.count ? values : gathered(run, &set);
}

struct values run_values(struct run *run, node_id id)
{
  struct binding *binding = &run->bindings[id];
  if (!binding->is_evaluated) {
    binding->values = allowed(run, id, evaluate(run, id));
    binding->is_evaluated = true;
  }
  return binding->values;
}

static unsigned negation(unsigned outcome)
{
  return (outcome & HOLDS ? FAILS : 0) | (outcome & FAILS ? HOLDS : 0);
}

static unsigned compare(struct run *run, node_id id, enum relation relation)
{
  const struct node *node = term_node(run->term, id);
  struct values a = run_values(run, node->a), b = run_values(run, node->b);
  if (a.extent != LISTED || b.extent != LISTED)
    return values_none(a) || values_none(b) ? 0 : EITHER;
  unsigned outcome = 0;
  for (unsigned i = 0; i < a.count; i++)
    outcome |= compare_with(relation, a.items[i].value, b);
  const struct node_range *ranges = run->subject->ranges;
  unsigned possible =
      !ranges ? EITHER : (ranges[id].can_hold ? HOLDS : 0) | (ranges[id].can_fail ? FAILS : 0);
  if (outcome && !(outcome & possible))
    run_note_dropped(run, "the test t%u has an outcome that ranges rule out", id);
  return outcome & possible;
}

static unsigned decide(struct run *run, node_id id)
{
  const struct node *node = term_node(run->term, id);
  switch (node->op) {
  case OP_TRUE: return HOLDS;
  case OP_LESS: return compare(run, id, IS_LESS);
  case OP_LESS_EQUAL: return compare(run, id, IS_LESS_EQUAL);
  case OP_EQUAL: return compare(run, id, IS_EQUAL);
  case OP_NOT: return negation(run_test(run, node->a));
  case OP_AND:
  case OP_OR: {
    unsigned first = run_test(run, node->a), goes_on = node->op == OP_AND ? HOLDS : FAILS;
    return (first & ~goes_on) | (first & goes_on ? run_test(run, node->b) : 0);
  }
  case OP_INTEGER_TEST:
    return run_sign_test(run, run->term->integers.items[node->a].poly, node->variant);
  default: return EITHER;
  }
}

unsigned run_test(struct run *run, node_id id)
{
  struct binding *binding = &run->bindings[id];
  if (!binding->is_evaluated) {
    binding->outcome = (uint8_t)decide(run, id);
    binding->is_evaluated = true;
  }
  return binding->outcome;
}
