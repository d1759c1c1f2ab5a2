/* Appending and sharing nodes. The algebra of exact steps is in simplify.c. */
#include "analysis/term/build.h"
#include <string.h>

/* Sharing only makes bounds tighter, so the table forgets when it is full: it then stays in the
   processor's cache however large the term grows. */
enum { FIRST_SLOTS = 1 << 8, MAX_SLOTS = 1 << 14 };

struct sharing {
  struct slot {
    uint32_t hash;
    node_id node;
  } * slots;
  uint32_t size, used;
};

struct term *term_new(struct arena *arena, struct symbols *symbols,
                      const struct nf_options *options)
{
  struct term *term = NEW(arena, struct term, 1);
  *term = (struct term){ .arena = arena,
                         .symbols = symbols,
                         .grades = NEW(arena, struct grades, 1),
                         .options = options,
                         .rounding = options->rounding,
                         .sharing = NEW(arena, struct sharing, 1) };
  term->grades->symbols = symbols;
  *term->sharing = (struct sharing){ NEW(arena, struct slot, FIRST_SLOTS), FIRST_SLOTS, 0 };
  PUSH(arena, term->nodes, (struct node){ .op = OP_NONE });
  PUSH(arena, term->loops, (struct loop){ 0 });
  return term;
}

node_id term_append(struct term *term, struct node node)
{
  if (!op_is_test(node.op)) {
    node_id operands[3];
    for (unsigned i = node_operands(&node, operands); i--;)
      node.flags |= term_node(term, operands[i])->flags & NODE_INHERITED;
  }
  PUSH(term->arena, term->nodes, node);
  return (node_id)term->nodes.count - 1;
}

static uint32_t hash_of(const struct term *term, const struct node *node)
{
  uint64_t hash = node->a;
  if (node->op == OP_CONSTANT) {
    const struct nf_real *value = &term->constants.items[node->a];
    hash = value->low * 31 + (uint32_t)value->exponent;
  } else if (node->op == OP_INTEGER || node->op == OP_INTEGER_TEST) {
    hash = poly_hash(term->integers.items[node->a].poly);
  }
  hash = (hash * GOLDEN_RATIO_64 + node->b) * GOLDEN_RATIO_64;
  return (uint32_t)((hash + ((uint64_t)node->c << 8) + node->op) * GOLDEN_RATIO_64 >> 32);
}

static bool same_real(const struct nf_real *a, const struct nf_real *b)
{
  return a->low == b->low && a->high == b->high && a->exponent == b->exponent &&
         a->kind == b->kind && a->negative == b->negative;
}

static bool same_node(const struct term *term, const struct node *a, const struct node *b)
{
  if (a->op != b->op || a->b != b->b || a->c != b->c || a->format != b->format ||
      a->variant != b->variant || ((a->flags ^ b->flags) & (NODE_EXACT | NODE_FROM_BRANCH)))
    return false;
  if (a->op == OP_CONSTANT)
    return same_real(&term->constants.items[a->a], &term->constants.items[b->a]);
  if (a->op != OP_INTEGER && a->op != OP_INTEGER_TEST)
    return a->a == b->a;
  const struct integer *x = &term->integers.items[a->a], *y = &term->integers.items[b->a];
  return poly_equal(x->poly, y->poly) && x->low == y->low && x->high == y->high;
}

static void make_room(struct term *term)
{
  struct sharing *sharing = term->sharing;
  if (sharing->size == MAX_SLOTS) {
    memset(sharing->slots, 0, MAX_SLOTS * sizeof(struct slot));
    sharing->used = 0;
    return;
  }
  struct slot *old = sharing->slots;
  uint32_t old_size = sharing->size;
  sharing->size *= 4;
  sharing->slots = NEW(term->arena, struct slot, sharing->size);
  for (uint32_t i = 0; i < old_size; i++) {
    uint32_t at = old[i].hash & (sharing->size - 1);
    while (old[i].node && sharing->slots[at].node)
      at = (at + 1) & (sharing->size - 1);
    if (old[i].node)
      sharing->slots[at] = old[i];
  }
}

static bool changes_sign(const struct term *term, node_id id)
{
  const struct node *node = term_node(term, term_strip(term, id));
  const struct nf_real *constant = term_constant_value(term, id);
  return node_changes_sign(node) || (constant && constant->negative);
}

/* [copies-differ] Whether GCC may fold or rewrite one copy of the node, and not another. */
static bool copies_may_differ(const struct term *term, const struct node *node)
{
  bool approximates = node->op == OP_LIBRARY && !library_is_exact(node->variant);
  if (!approximates && (term->rounding == NF_NEAREST || !node_rounds(node)))
    return false;
  node_id operands[3];
  bool constant = node->op != OP_INTEGER, has_sign = false;
  for (unsigned i = node_operands(node, operands); i--;) {
    constant &= term_constant_value(term, operands[i]) != NULL;
    has_sign |= changes_sign(term, operands[i]);
  }
  if (constant && (approximates || !term->arithmetic.rounding_math))
    return true;
  return has_sign && term->rounding != NF_NEAREST && node->op != OP_ADD && node->op != OP_SUBTRACT;
}

node_id term_share(struct term *term, struct node node)
{
  if (copies_may_differ(term, &node))
    return term_append(term, node);
  struct sharing *sharing = term->sharing;
  if (sharing->used > sharing->size / 4)
    make_room(term);
  uint32_t hash = hash_of(term, &node), at = hash & (sharing->size - 1);
  /* A slot may outlive its node, which lowering can take back. */
  for (node_id old; (old = sharing->slots[at].node); at = (at + 1) & (sharing->size - 1))
    if (sharing->slots[at].hash == hash) {
      if (old < term->nodes.count && !(term_node(term, old)->flags & NODE_SEALED) &&
          same_node(term, term_node(term, old), &node))
        return old;
      break;
    }
  sharing->used += !sharing->slots[at].node;
  sharing->slots[at] = (struct slot){ hash, term_append(term, node) };
  return sharing->slots[at].node;
}

void term_stop_sharing(struct term *term, node_id first)
{
  for (node_id id = first; id < term->nodes.count; id++)
    term->nodes.items[id].flags |= NODE_SEALED;
}

struct term_mark term_mark(const struct term *term)
{
  return (struct term_mark){ term->nodes.count,           term->inputs.count,
                             term->symbolic_inputs.count, term->calls.count,
                             term->loops.count,           term->guards.count,
                             term->obligations.count };
}

void term_rewind(struct term *term, struct term_mark mark)
{
  term->nodes.count = mark.nodes;
  term->inputs.count = mark.inputs;
  term->symbolic_inputs.count = mark.symbolic_inputs;
  term->calls.count = mark.calls;
  term->loops.count = mark.loops;
  term->guards.count = mark.guards;
  term->obligations.count = mark.obligations;
}

node_id term_constant(struct term *term, struct nf_real value, enum nf_format format)
{
  uint32_t index = (uint32_t)term->constants.count;
  size_t before = term->nodes.count;
  uint8_t flags = value.kind == NF_NAN ? NODE_MAYBE_NAN : 0;
  flags |= value.kind == NF_INFINITE ? NODE_MAYBE_INFINITE : 0;
  PUSH(term->arena, term->constants, value);
  node_id id = term_share(term, (struct node){ OP_CONSTANT, format, flags, .a = index });
  term->constants.count -= term->nodes.count == before;
  return id;
}

node_id term_input(struct term *term, struct input input, enum nf_format format,
                   nf_location location)
{
  uint32_t index = (uint32_t)term->inputs.count;
  input.node =
      term_append(term, (struct node){ OP_INPUT, format, .a = index, .location = location });
  PUSH(term->arena, term->inputs, input);
  if (input.address)
    PUSH(term->arena, term->symbolic_inputs, index);
  return input.node;
}

node_id term_opaque(struct term *term, struct reason reason)
{
  PUSH(term->arena, term->reasons, reason);
  return term_append(term, (struct node){ OP_OPAQUE, NF_DOUBLE, NODE_FOREIGN,
                                          .a = (uint32_t)term->reasons.count - 1,
                                          .location = reason.location });
}

node_id term_any(struct term *term, node_id a, node_id b, node_id test, nf_location location)
{
  if (!a) {
    a = b;
    b = 0;
  }
  if (!a)
    return 0;
  return term_append(
      term, (struct node){ OP_ANY, term_node(term, a)->format, 0, 0, a, b, test, location });
}
