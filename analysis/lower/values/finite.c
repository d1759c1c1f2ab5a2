/* [finite] Tests for a NaN or an infinity. No computed run that a proof covers makes one, though a
   constant or a callee may supply it. The ideal run has no largest number, but may be undefined. */
#include "analysis/lower/values/compare.h"

static struct memo_key defined_key(node_id id)
{
  return (struct memo_key){ MEMO_DEFINED, id, 0, NULL, NULL };
}

/* The ideal value is defined if it has a grade, which is what makes its sign stable. */
static void require_sign(struct machine *machine, enum op op, node_id id)
{
  struct term *term = machine->term;
  node_id zero = term_constant(term, nf_real_from_double(0), term_node(term, id)->format);
  node_id test = term_compare(term, op, id, zero, machine->location);
  if (term_known_truth(term, test) < 0)
    PUSH(machine->arena, term->guards, test_stable_as(machine, test));
}

/* Guards against an ideal run that leaves some operation's domain on the way to the value. */
static void require_defined(struct machine *machine, node_id value)
{
  LIST(node_id) pending = { 0 };
  PUSH(machine->arena, pending, value);
  while (pending.count) {
    node_id id = pending.items[--pending.count], operands[3];
    struct node node = *term_node(machine->term, id);
    struct memo_key key = defined_key(id);
    if (op_is_test(node.op) || memo_find(&machine->loads, &key))
      continue;
    memo_add(machine->arena, &machine->loads, key, value_integer(0), NULL);
    machine->steps += STEPS_PER_LOOKUP;
    if (node.op == OP_DIVIDE) {
      require_sign(machine, OP_EQUAL, node.b);
      PUSH(machine->arena, pending, node.a);
    } else if (node.op == OP_SQRT) {
      require_sign(machine, OP_LESS, node.a);
    } else if (node.op == OP_LIBRARY && !library_is_total(node.variant)) {
      require_sign(machine, OP_EQUAL, id);
    } else {
      for (unsigned i = node_operands(&node, operands); i--;)
        PUSH(machine->arena, pending, operands[i]);
    }
  }
}

void finite_follow_carry(struct machine *machine, node_id carry)
{
  struct memo_key key = defined_key(carry);
  if (memo_find(&machine->loads, &key))
    require_defined(machine, term_node(machine->term, carry)->b);
}

static bool is_input(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, term_strip(term, id));
  return node->op == OP_INPUT && !(node->flags & NODE_FOREIGN);
}

bool finite_is_number(struct machine *machine, node_id id)
{
  const struct term *term = machine->term;
  if (is_input(term, id))
    return true;
  if (machine->strict || (term_node(term, id)->flags & (NODE_MAYBE_NAN | NODE_FOREIGN)))
    return false;
  require_defined(machine, id);
  return true;
}

static bool is_largest(const struct nf_real *constant, enum nf_format format)
{
  int precision = format_precision(format);
  return constant->exponent + precision == format_emax(format) + 1 &&
         __builtin_popcountll(constant->high) + __builtin_popcountll(constant->low) == precision;
}

int finite_limit(struct machine *machine, node_id id, node_id limit, bool *reachable)
{
  const struct term *term = machine->term;
  const struct nf_real *constant = term_constant_value(term, limit);
  const struct node *node = term_node(term, id);
  if (!constant || constant->kind == NF_NAN || (node->flags & NODE_INHERITED))
    return 0;
  int side = constant->negative ? -1 : 1;
  node_id number = term_strip(term, node->op == OP_ABS ? node->a : id);
  *reachable = constant->kind == NF_FINITE;
  if (!*reachable)
    return finite_is_number(machine, number) ? side : 0;
  bool is_exact = is_input(term, number) && !term->inputs.items[term_node(term, number)->a].grade;
  return is_exact && is_largest(constant, node->format) ? side : 0;
}
