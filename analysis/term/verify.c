#include "analysis/term/verify.h"
#include <stdio.h>
#include <stdlib.h>

/* Each check returns what is wrong, or null. */
struct verifier {
  const struct term *term;
  /* By node: an OP_OPAQUE stands for a number of any format, and so may what takes its format. */
  bool *any_format;
  uint32_t loop; /* The innermost that is open. */
  unsigned depth;
  size_t loops_opened, carries_tied;
};

static bool has_sort(const struct term *term, node_id id, enum sort sort)
{
  enum sort own = op_row(term_node(term, id)->op)->sort;
  return own == sort || (own == SORT_EITHER && sort != SORT_ARGUMENT);
}

static const char *check_operand(const struct term *term, node_id operand, node_id limit,
                                 enum sort sort, bool optional)
{
  if (!operand)
    return optional ? NULL : "an operand is missing";
  if (operand >= limit)
    return "an operand is not earlier than its user";
  if (term_node(term, operand)->op >= OP_COUNT || !has_sort(term, operand, sort))
    return "an operand is of the wrong sort";
  return NULL;
}

static const char *check_index(uint32_t index, size_t first, size_t count)
{
  return index >= first && index < count ? NULL : "an index is out of range";
}

/* An operand must stand before `limit`. */
static const char *check_field(const struct term *term, enum field field, uint32_t content,
                               node_id limit)
{
  switch (field) {
  case FIELD_UNUSED: return content ? "an unused field is set" : NULL;
  case FIELD_NUMBER: return check_operand(term, content, limit, SORT_NUMBER, false);
  case FIELD_NUMBER_IF_ANY: return check_operand(term, content, limit, SORT_NUMBER, true);
  case FIELD_TEST: return check_operand(term, content, limit, SORT_TEST, false);
  case FIELD_TEST_IF_ANY: return check_operand(term, content, limit, SORT_TEST, true);
  case FIELD_ARGUMENT_IF_ANY: return check_operand(term, content, limit, SORT_ARGUMENT, true);
  case FIELD_CONSTANT: return check_index(content, 0, term->constants.count);
  case FIELD_INPUT: return check_index(content, 0, term->inputs.count);
  case FIELD_INTEGER: return check_index(content, 0, term->integers.count);
  case FIELD_REASON: return check_index(content, 0, term->reasons.count);
  case FIELD_CALL: return check_index(content, 0, term->calls.count);
  case FIELD_LOOP: return check_index(content, 1, term->loops.count);
  case FIELD_PARAMETER: return NULL; /* A variadic callee takes any number. */
  }
  return "a field is of no known kind";
}

static const char *check_fields(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, id);
  if (node->op >= OP_COUNT || node->format >= NF_FORMAT_COUNT)
    return "the operation or its format is unknown";
  const enum field *fields = op_row(node->op)->fields;
  node_id b_limit = node->op == OP_CARRY ? (node_id)term->nodes.count : id;
  const char *fault = check_field(term, fields[0], node->a, id);
  fault = fault ? fault : check_field(term, fields[1], node->b, b_limit);
  fault = fault ? fault : check_field(term, fields[2], node->c, id);
  if (!fault && node->op == OP_INPUT && term->inputs.items[node->a].node != id)
    return "an input names another node";
  return fault;
}

static const char *check_variant(const struct node *node)
{
  unsigned variant = node->variant;
  bool known = !variant;
  if (node->op == OP_LIBRARY)
    known = variant < LIB_COUNT;
  else if (node->op == OP_REFINE)
    known = variant == IS_UNEQUAL || relation_is_at_most(variant) || relation_is_at_least(variant);
  else if (node->op == OP_CARRY)
    known = variant == CARRY_VARIABLE || variant == CARRY_STORED;
  else if (node->op == OP_INTEGER_TEST)
    known = true;
  if (!known)
    return "the variant is unknown";
  if (node->op == OP_LIBRARY && library_arity(variant) != (node->b ? 2 : 1))
    return "a function has the wrong number of operands";
  return NULL;
}

/* Whether the operand in this field must have the node's own format. */
static bool shares_format(const struct node *node, unsigned field)
{
  const struct op_row *row = op_row(node->op);
  bool is_number = row->fields[field] == FIELD_NUMBER || row->fields[field] == FIELD_NUMBER_IF_ANY;
  /* These may have another: the bound of a refinement, the power of two of an exact scaling, and a
     second object that one argument of a call reaches. */
  bool is_scaling = node->op == OP_MULTIPLY && (node->flags & NODE_EXACT);
  bool is_apart = field == 1 && (node->op == OP_REFINE || node->op == OP_ANY || is_scaling);
  return is_number && !is_apart && row->sort != SORT_TEST && node->op != OP_CONVERT;
}

static const char *check_formats(struct verifier *verifier, node_id id)
{
  const struct term *term = verifier->term;
  const struct node *node = term_node(term, id);
  const node_id fields[3] = { node->a, node->b, node->c };
  bool *any = verifier->any_format;
  if (op_is_comparison(node->op) && !any[node->a] && !any[node->b] &&
      term_node(term, node->a)->format != term_node(term, node->b)->format)
    return "formats disagree";
  for (unsigned i = 0; i < 3; i++)
    if (shares_format(node, i) && !any[id] && !any[fields[i]] &&
        term_node(term, fields[i])->format != node->format)
      return "formats disagree";
  return NULL;
}

static void note_format(struct verifier *verifier, node_id id)
{
  const struct node *node = term_node(verifier->term, id);
  const struct op_row *row = op_row(node->op);
  node_id first = node->a || node->op != OP_SELECT ? node->a : node->b;
  bool takes_format =
      (row->kind == KIND_FLOW || row->kind == KIND_EXACT || node->op == OP_ARGUMENT) &&
      node->op != OP_LOOP && node->op != OP_CARRY;
  bool *any = verifier->any_format;
  any[id] = row->sort == SORT_EITHER || (takes_format && any[first]) ||
            (takes_format && shares_format(node, 1) && any[node->b]);
}

static const char *open_loop(struct verifier *verifier, node_id id)
{
  const struct term *term = verifier->term;
  uint32_t index = term_node(term, id)->a;
  const struct loop *loop = &term->loops.items[index];
  size_t limit = verifier->loop ? term->loops.items[verifier->loop].end : term->nodes.count;
  if (loop->begin != id || index != ++verifier->loops_opened)
    return "a loop does not begin at its node";
  if (loop->end <= id || loop->end > limit || loop->parent != verifier->loop)
    return "loops do not nest";
  verifier->loop = index;
  return ++verifier->depth > LIMIT_LOOP_NESTING ? "loops nest too deep" : NULL;
}

static bool is_listed(const struct loop *loop, node_id carry)
{
  for (size_t i = 0; i < loop->carries.count; i++)
    if (loop->carries.items[i] == carry)
      return true;
  return false;
}

/* One with no next value belongs to a loop that never goes round. */
static const char *check_carry(struct verifier *verifier, node_id id)
{
  const struct node *node = term_node(verifier->term, id);
  const struct loop *loop = &verifier->term->loops.items[node->c];
  if (id <= loop->begin || id >= loop->end)
    return "a carry lies outside its loop";
  if (node->variant == CARRY_STORED ? node->a != 0 : node->a > loop->begin)
    return "a carry's first value is not from before its loop";
  if (node->b >= loop->end)
    return "a carry's next value is from after its loop";
  bool listed = is_listed(loop, id);
  verifier->carries_tied += listed;
  return node->b && !listed ? "a carry is not tied to its loop" : NULL;
}

static const char *check_node(struct verifier *verifier, node_id id)
{
  const struct term *term = verifier->term;
  const struct node *node = term_node(term, id);
  for (; verifier->loop && term->loops.items[verifier->loop].end <= id; verifier->depth--)
    verifier->loop = term->loops.items[verifier->loop].parent;
  const char *fault = check_fields(term, id);
  fault = fault ? fault : check_variant(node);
  if (fault)
    return fault;
  note_format(verifier, id);
  if (node->op == OP_LOOP)
    return open_loop(verifier, id);
  return node->op == OP_CARRY ? check_carry(verifier, id) : NULL;
}

static bool is_root(const struct term *term, node_id id, enum sort sort)
{
  return id < term->nodes.count && has_sort(term, id, sort);
}

static const char *check_lists(const struct verifier *verifier)
{
  const struct term *term = verifier->term;
  size_t carries = 0;
  for (size_t i = 1; i < term->loops.count; i++)
    carries += term->loops.items[i].carries.count;
  if (verifier->loops_opened + 1 != term->loops.count)
    return "a loop has no node";
  if (verifier->carries_tied != carries)
    return "a loop lists what is not its carry";
  for (size_t i = 0; i < term->results.count; i++)
    if (!is_root(term, term->results.items[i].node, SORT_NUMBER))
      return "a result is not a number";
  for (size_t i = 0; i < term->obligations.count; i++)
    if (!is_root(term, term->obligations.items[i].node, SORT_NUMBER))
      return "an obligation is not on a number";
  for (size_t i = 0; i < term->guards.count; i++)
    if (!term->guards.items[i] || !is_root(term, term->guards.items[i], SORT_TEST))
      return "a guard is not a test";
  return NULL;
}

static struct term_fault find_fault(struct verifier *verifier)
{
  const struct term *term = verifier->term;
  if (!term->nodes.count || term_node(term, 0)->op != OP_NONE)
    return (struct term_fault){ "node zero is not OP_NONE", 0 };
  const char *text;
  for (node_id id = 0; id < term->nodes.count; id++)
    if ((text = check_node(verifier, id)))
      return (struct term_fault){ text, id };
  /* Formats come second, as a carry has a later operand. */
  for (node_id id = 0; id < term->nodes.count; id++)
    if ((text = check_formats(verifier, id)))
      return (struct term_fault){ text, id };
  return (struct term_fault){ check_lists(verifier), 0 };
}

struct term_fault term_verify(const struct term *term)
{
  struct arena scratch = { 0 };
  struct verifier verifier = { term, .any_format = NEW(&scratch, bool, term->nodes.count + 1) };
  struct term_fault fault =
      verifier.any_format ? find_fault(&verifier) : (struct term_fault){ "out of memory", 0 };
  arena_free(&scratch);
  return fault;
}

void term_assert_valid(const struct term *term)
{
  struct term_fault fault = term_verify(term);
  if (!fault.text)
    return;
  fprintf(stderr, "numfuzz: malformed term at t%u: %s\n", fault.node, fault.text);
  abort();
}
