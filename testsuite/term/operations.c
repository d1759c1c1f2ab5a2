/* All that one operation may give, under the term's model of the compiler and of libm. */
#include "testsuite/term/run.h"

struct operation {
  struct run *run;
  node_id id;
  enum nf_format format;
  struct gathering *set;
};

static bool is_subnormal(number value, enum nf_format format)
{
  return value != 0 && magnitude(value) < least_normal(format);
}

static bool is_exact(enum op op, enum nf_format format, const number operands[3])
{
  return number_operate(op, format, NF_UPWARD, operands) ==
         number_operate(op, format, NF_DOWNWARD, operands);
}

static bool is_exceptional(number result, const number operands[3])
{
  bool infinite = false, unordered = false;
  for (unsigned i = 0; i < 3 && !is_finite(result); i++) {
    infinite |= !is_finite(operands[i]);
    unordered |= is_nan(operands[i]);
  }
  return is_nan(result) ? !unordered : !is_finite(result) && !infinite;
}

static bool is_said_exact(const struct operation *operation)
{
  const struct subject *subject = operation->run->subject;
  return (term_node(subject->term, operation->id)->flags & NODE_EXACT) ||
         (subject->ranges && subject->ranges[operation->id].exact);
}

/* One rounding, to the node's format. */
static void add_rounded(const struct operation *operation, enum op op, enum nf_rounding mode,
                        const number operands[3])
{
  struct run *run = operation->run;
  const struct ir_arithmetic *arithmetic = &run->term->arithmetic;
  enum nf_format format = operation->format;
  number result = number_operate(op, format, mode, operands);
  bool is_tiny = magnitude(result) <= least_normal(format);
  bool underflows = is_tiny && !is_exact(op, format, operands);
  run->underflows |= underflows;
  if (is_exceptional(result, operands) ||
      (arithmetic->flushes_subnormals && (underflows || is_subnormal(result, format)))) {
    gather_extent(operation->set, UNCOVERED);
  } else if (underflows && arithmetic->may_fuse) {
    /* A quotient by a power of two, or a doubling, becomes a product too. */
    gather_extent(operation->set, UNCOVERED);
  } else if (is_finite(result) && !is_tiny && !arithmetic->excess_precision &&
             is_said_exact(operation) && !is_exact(op, format, operands)) {
    run_note_dropped(run, "t%u is said to be exact, and rounds to %s", operation->id,
                     number_text(run->arena, result));
  } else {
    gather(operation->set, (struct possibility){ result,
                                                 op == OP_MULTIPLY && arithmetic->may_fuse,
                                                 { operands[0], operands[1] } });
  }
}

static void add_in_mode(const struct operation *operation, enum op op, enum nf_rounding mode,
                        const number operands[3])
{
  enum nf_format format = operation->format;
  if (!operation->run->term->arithmetic.excess_precision || format >= NF_EXTENDED) {
    add_rounded(operation, op, mode, operands);
    return;
  }
  /* It stays in the x87's format, or is rounded again, or is computed without the x87. */
  number narrow[3] = { 0 }, kept[3] = { number_operate(op, NF_EXTENDED, mode, operands) };
  gather_number(operation->set, kept[0]);
  if (!is_finite(kept[0]))
    gather_extent(operation->set, UNCOVERED);
  add_rounded(operation, OP_CONVERT, mode, kept);
  for (unsigned i = 0; i < 3; i++)
    narrow[i] = op == OP_CONVERT
                    ? operands[i]
                    : number_operate(OP_CONVERT, format, mode, (number[3]){ operands[i] });
  add_rounded(operation, op, mode, narrow);
}

static void add_operation(const struct operation *operation, enum op op, number a, number b,
                          number c)
{
  enum nf_rounding mode = operation->run->subject->rounding;
  if (mode == NF_ANY_ROUNDING)
    add_in_mode(operation, op, NF_DOWNWARD, (number[3]){ a, b, c });
  add_in_mode(operation, op, mode == NF_ANY_ROUNDING ? NF_UPWARD : mode, (number[3]){ a, b, c });
}

static void add_fused(const struct operation *operation, bool subtracts,
                      const struct possibility *a, const struct possibility *b)
{
  if (a->is_product)
    add_operation(operation, OP_FMA, a->factors[0], a->factors[1],
                  subtracts ? -b->value : b->value);
  if (b->is_product)
    add_operation(operation, OP_FMA, subtracts ? -b->factors[0] : b->factors[0], b->factors[1],
                  a->value);
}

static void add_library(const struct operation *operation, enum library_function function,
                        const number operands[3])
{
  const struct run *run = operation->run;
  const struct term *term = run->term;
  number results[MAX_POSSIBILITIES];
  double last = (double)operands[library_arity(function) - 1];
  double ulps =
      library_ulps_within(term->options, function, operation->format, term->rounding, last, last);
  size_t count = number_library(function, operation->format, run->world->mode, ulps, operands,
                                results, MAX_POSSIBILITIES);
  if (!count)
    gather_extent(operation->set, UNCOVERED);
  for (size_t i = 0; i < count; i++) {
    gather_number(operation->set, results[i]);
    if (term->arithmetic.flushes_subnormals && is_subnormal(results[i], operation->format))
      gather_extent(operation->set, UNCOVERED);
  }
  /* GCC expands some powers in line, to be fused or kept in the x87's precision. */
  if (function != LIB_POW ||
      !(term->arithmetic.excess_precision || term_may_fuse(term, operation->id)))
    return;
  if (operands[1] == 2)
    add_operation(operation, OP_MULTIPLY, operands[0], operands[0], 0);
  else if (operands[1] == -1)
    add_operation(operation, OP_DIVIDE, 1, operands[0], 0);
  else if (operands[1] == 0.5)
    add_operation(operation, OP_SQRT, operands[0], 0, 0);
  else if (operands[1] == 1)
    gather_number(operation->set, operands[0]);
}

/* GCC may see that an operation leaves a product as it is, or only changes its sign. */
static void keep_product(struct gathering *set, const struct possibility *operand)
{
  for (unsigned i = 0, count = set->count; operand->is_product && i < count; i++)
    if (magnitude(set->items[i].value) == magnitude(operand->value)) {
      struct possibility same = *operand;
      same.value = set->items[i].value;
      same.factors[0] = same.value == operand->value ? same.factors[0] : -same.factors[0];
      gather(set, same);
    }
}

void operate(struct run *run, node_id id, const struct possibility *const operands[3],
             struct gathering *set)
{
  const struct node *node = term_node(run->term, id);
  struct operation operation = { run, id, node->format, set };
  number a = operands[0]->value, b = operands[1]->value, c = operands[2]->value;
  switch (node->op) {
  case OP_NEGATE: gather_number(set, -a); break;
  case OP_ABS: gather_number(set, magnitude(a)); break;
  case OP_MIN:
  case OP_MAX:
    if (!(node->op == OP_MIN ? b < a : b > a))
      gather_number(set, a);
    if (!(node->op == OP_MIN ? a < b : a > b))
      gather_number(set, b);
    break;
  case OP_LIBRARY:
    /* Where the term does not follow a zero's sign, the function may see either. */
    for (unsigned flips = 0; flips < (run->term->merges_zeros ? 4 : 1); flips++)
      if (!((flips & 1) && a != 0) && !((flips & 2) && b != 0))
        add_library(&operation, node->variant,
                    (number[3]){ flips & 1 ? -a : a, flips & 2 ? -b : b });
    break;
  case OP_INTEGER: add_operation(&operation, OP_CONVERT, a, 0, 0); break;
  default: add_operation(&operation, node->op, a, b, c); break;
  }
  if (node->op == OP_ADD || node->op == OP_SUBTRACT)
    add_fused(&operation, node->op == OP_SUBTRACT, operands[0], operands[1]);
  for (unsigned i = 0; i < 2; i++)
    keep_product(set, operands[i]);
}
