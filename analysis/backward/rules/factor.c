#include "analysis/backward/rules/factor.h"
#include "analysis/backward/rules/invariance.h"

/* The levels of a product that are searched, which bounds its factors; and the largest power. */
enum { MAX_LEVELS = 4, MAX_FACTORS = 1 << MAX_LEVELS, MAX_POWER = 64 };

struct traits {
  bool used_once;
  bool has_two_views;
};

struct rewriter {
  struct term *term;
  LIST(struct traits) traits; /* By new node. */
  node_id one;
  bool changed;
};

static node_id append(struct rewriter *rewriter, struct node node)
{
  struct term *term = rewriter->term;
  PUSH(term->arena, term->nodes, node);
  PUSH(term->arena, rewriter->traits, (struct traits){ true, false });
  return (node_id)term->nodes.count - 1;
}

static node_id constant(struct rewriter *rewriter, int value)
{
  struct term *term = rewriter->term;
  PUSH(term->arena, term->constants, nf_real_from_double(value));
  return append(rewriter,
                (struct node){ .op = OP_CONSTANT, .a = (uint32_t)term->constants.count - 1 });
}

/* An exact step in the place of `model`. */
static node_id exact(struct rewriter *rewriter, struct node model, enum op op, node_id a, node_id b)
{
  return append(rewriter, (struct node){ op, model.format, NODE_EXACT,
                                         op == OP_LIBRARY ? LIB_POW : 0, a, b, 0, model.location });
}

static bool is_power(const struct node *node)
{
  return node->op == OP_LIBRARY && node->variant == LIB_POW && (node->flags & NODE_EXACT);
}

/* Whether the value is a product of its operands, and nothing else needs it as it is. */
static bool opens(const struct rewriter *rewriter, node_id id, unsigned levels)
{
  enum op op = (enum op)term_node(rewriter->term, id)->op;
  return levels && rewriter->traits.items[id].used_once &&
         (op == OP_MULTIPLY || op == OP_DIVIDE || op == OP_NEGATE || op == OP_CONVERT);
}

struct factors {
  node_id bases[MAX_FACTORS];
  int powers[MAX_FACTORS];
  unsigned count;
};

static node_id base_of(const struct term *term, node_id id)
{
  return term_strip(term, is_power(term_node(term, id)) ? term_node(term, id)->a : id);
}

static void list_factors(const struct rewriter *rewriter, node_id id, int power, unsigned levels,
                         struct factors *factors)
{
  const struct node *node = term_node(rewriter->term, id);
  if (opens(rewriter, id, levels)) {
    list_factors(rewriter, node->a, power, levels - 1, factors);
    if (node->op == OP_MULTIPLY || node->op == OP_DIVIDE)
      list_factors(rewriter, node->b, node->op == OP_DIVIDE ? -power : power, levels - 1, factors);
    return;
  }
  if (is_power(node))
    power *= (int)nf_real_up(*term_constant_value(rewriter->term, node->b));
  factors->bases[factors->count] = base_of(rewriter->term, id);
  factors->powers[factors->count++] = power;
}

static int power_of(const struct factors *factors, node_id base)
{
  int power = 0;
  for (unsigned i = 0; i < factors->count; i++)
    power += factors->bases[i] == base ? factors->powers[i] : 0;
  return power;
}

/* The product with 1 for each `base`. Its roundings all stay. */
static node_id without(struct rewriter *rewriter, node_id id, node_id base, unsigned levels)
{
  if (!opens(rewriter, id, levels))
    return base_of(rewriter->term, id) == base ? rewriter->one : id;
  struct node node = *term_node(rewriter->term, id);
  node.a = without(rewriter, node.a, base, levels - 1);
  if (node.op == OP_MULTIPLY || node.op == OP_DIVIDE)
    node.b = without(rewriter, node.b, base, levels - 1);
  return append(rewriter, node);
}

/* A factor of both operands that can come out, and its power in the result; zero if none. */
static int find_common(const struct rewriter *rewriter, struct node node, node_id *base)
{
  struct factors left = { .count = 0 }, right = { .count = 0 };
  list_factors(rewriter, node.a, 1, MAX_LEVELS, &left);
  list_factors(rewriter, node.b, node.op == OP_DIVIDE ? -1 : 1, MAX_LEVELS, &right);
  bool is_sum = node.op == OP_ADD || node.op == OP_SUBTRACT;
  for (unsigned i = 0; i < left.count && node.a != node.b; i++) {
    *base = left.bases[i];
    int first = power_of(&left, *base), second = power_of(&right, *base);
    int power = !is_sum ? first + second : first == second ? first : 0;
    if (first && second && power && power >= -MAX_POWER && power <= MAX_POWER &&
        term_node(rewriter->term, *base)->op != OP_CONSTANT &&
        !rewriter->traits.items[*base].has_two_views)
      return power;
  }
  return 0;
}

/* The operation on what is left is exact, and the product with the factor rounds in its place. */
static node_id factor(struct rewriter *rewriter, struct node node)
{
  node_id base;
  int power = find_common(rewriter, node, &base);
  if (!power)
    return 0;
  node_id left = without(rewriter, node.a, base, MAX_LEVELS);
  node_id right = without(rewriter, node.b, base, MAX_LEVELS);
  node_id rest = exact(rewriter, node, (enum op)node.op, left, right);
  if (power != 1)
    base = exact(rewriter, node, OP_LIBRARY, base, constant(rewriter, power));
  rewriter->changed = true;
  return append(rewriter, (struct node){ OP_MULTIPLY, node.format, node.flags, 0, rest, base, 0,
                                         node.location });
}

/* Unless its sum has a factor, it stays whole: adding zero to an unrounded product does round. */
static node_id rewrite_fused(struct rewriter *rewriter, struct node node)
{
  struct node product = {
    OP_MULTIPLY, node.format, NODE_EXACT, 0, node.a, node.b, 0, node.location
  };
  node_id first = factor(rewriter, product);
  first = first ? first : append(rewriter, product);
  node_id whole = factor(rewriter, (struct node){ OP_ADD, node.format, node.flags, 0, first, node.c,
                                                  0, node.location });
  node.a = term_node(rewriter->term, first)->a;
  node.b = term_node(rewriter->term, first)->b;
  return whole ? whole : append(rewriter, node);
}

static node_id rewrite(struct rewriter *rewriter, struct node node)
{
  if (node.op == OP_FMA)
    return rewrite_fused(rewriter, node);
  bool may_factor =
      node.op == OP_ADD || node.op == OP_SUBTRACT || node.op == OP_MULTIPLY || node.op == OP_DIVIDE;
  node_id factored = may_factor ? factor(rewriter, node) : 0;
  return factored ? factored : append(rewriter, node);
}

static struct node renumbered(struct node node, const node_id *map)
{
  node_id fields[3];
  for (unsigned i = node_operands(&(struct node){ .op = node.op, .a = 1, .b = 2, .c = 3 }, fields);
       i--;) {
    uint32_t *field = fields[i] == 1 ? &node.a : fields[i] == 2 ? &node.b : &node.c;
    *field = map[*field];
  }
  return node;
}

static uint32_t *count_uses(const struct term *term)
{
  const bool *live = term_live(term, false);
  uint32_t *uses = NEW(term->arena, uint32_t, term->nodes.count);
  for (node_id id = 1; id < term->nodes.count; id++) {
    node_id operands[3];
    for (unsigned i = live[id] ? node_operands(term_node(term, id), operands) : 0; i--;)
      uses[operands[i]]++;
  }
  for (size_t i = 0; i < term->results.count; i++)
    uses[term->results.items[i].node]++;
  return uses;
}

#define UNSHARE(arena, list)                                                                       \
  ((list).items = arena_copy((arena), (list).items, (list).count, sizeof *(list).items),           \
   (list).capacity = (list).count)

/* `starts` gives the first new node for each old one. */
static void renumber_lists(struct term *term, const node_id *map, const node_id *starts)
{
  UNSHARE(term->arena, term->inputs);
  UNSHARE(term->arena, term->results);
  UNSHARE(term->arena, term->guards);
  UNSHARE(term->arena, term->loops);
  term->obligations.count = 0;
  for (size_t i = 0; i < term->inputs.count; i++)
    term->inputs.items[i].node = map[term->inputs.items[i].node];
  for (size_t i = 0; i < term->results.count; i++)
    term->results.items[i].node = map[term->results.items[i].node];
  for (size_t i = 0; i < term->guards.count; i++)
    term->guards.items[i] = map[term->guards.items[i]];
  for (size_t i = 1; i < term->loops.count; i++) {
    struct loop *loop = &term->loops.items[i];
    loop->begin = map[loop->begin];
    loop->end = starts[loop->end];
    UNSHARE(term->arena, loop->carries);
    for (size_t j = 0; j < loop->carries.count; j++)
      loop->carries.items[j] = map[loop->carries.items[j]];
  }
}

const struct term *term_factored(const struct term *term)
{
  struct arena *arena = term->arena;
  size_t count = term->nodes.count;
  struct rewriter rewriter = { .term = arena_copy(arena, term, 1, sizeof *term) };
  const uint32_t *uses = count_uses(term);
  const uint8_t *views = invariances_infer(term).views;
  node_id *map = NEW(arena, node_id, count), *starts = NEW(arena, node_id, count + 1);
  rewriter.term->nodes.count = 0;
  UNSHARE(arena, rewriter.term->nodes);
  UNSHARE(arena, rewriter.term->constants);
  append(&rewriter, (struct node){ .op = OP_NONE });
  rewriter.one = constant(&rewriter, 1);
  for (node_id id = 1; id < count; id++) {
    starts[id] = (node_id)rewriter.term->nodes.count;
    map[id] = rewrite(&rewriter, renumbered(*term_node(term, id), map));
    rewriter.traits.items[map[id]] = (struct traits){ uses[id] == 1, views[id] != 0 };
  }
  starts[count] = (node_id)rewriter.term->nodes.count;
  for (node_id id = 1; id < count; id++)
    if (term_node(term, id)->op == OP_CARRY)
      rewriter.term->nodes.items[map[id]] = renumbered(*term_node(term, id), map);
  renumber_lists(rewriter.term, map, starts);
  return rewriter.changed ? rewriter.term : NULL;
}
