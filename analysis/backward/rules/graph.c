/* From a term to its equations. Only what a result or a guard needs is used. */
#include "analysis/backward/rules/graph.h"
#include "analysis/forward/signs.h"

/* The constant exponents of pow that count as weights: small multiples of 1/16. */
enum { EXPONENT_DENOMINATOR = 16, MAX_EXPONENT = 1024 };

struct builder {
  struct graph *graph;
  const struct term *term;
  struct natures natures;
  struct vertex *vertex; /* The one being built. */
};

bool loop_within(const struct term *term, uint32_t inner, uint32_t outer)
{
  while (inner && inner != outer)
    inner = term->loops.items[inner].parent;
  return inner == outer;
}

static enum nature nature(const struct builder *builder, node_id id)
{
  return (enum nature)builder->natures.kinds[id];
}

static node_id root(const struct builder *builder, node_id id)
{
  return builder->natures.roots[id];
}

static uint32_t loop_of(const struct builder *builder, node_id id)
{
  return builder->graph->vertices[root(builder, id)].loop;
}

/* [backward-zero], [backward-sign] Uses that ask nothing are left out. */
static void add_link(struct builder *builder, struct link link)
{
  if (nature(builder, link.node) >= (link.role == ROLE_SIGN ? NATURE_FIRM : NATURE_ENDLESS))
    return;
  link.node = root(builder, link.node);
  PUSH(builder->term->arena, builder->graph->links, link);
  builder->vertex->link_count++;
}

static void add_use(struct builder *builder, node_id id, enum role role, uint8_t side)
{
  add_link(builder, (struct link){ id, 1, 1, (uint8_t)role, side, 0 });
}

static void add_factor(struct builder *builder, node_id id, int numerator, uint8_t denominator)
{
  add_link(builder, (struct link){ id, (int16_t)numerator, denominator, ROLE_FACTOR,
                                   builder->vertex->sides, 0 });
}

/* A side that is a power of one value. */
static void add_power(struct builder *builder, node_id id, int numerator, uint8_t denominator)
{
  if (nature(builder, id) >= NATURE_ENDLESS)
    return;
  add_factor(builder, id, numerator, denominator);
  builder->vertex->sides++;
}

/* [backward-product] A side that is a times b, or with a `sign` of -1, a over b. */
static void add_product(struct builder *builder, node_id a, node_id b, int sign)
{
  const struct term *term = builder->term;
  if (nature(builder, a) == NATURE_ZERO || nature(builder, b) == NATURE_ZERO) {
    if (nature(builder, a) == NATURE_FRAGILE)
      add_use(builder, a, ROLE_SIGN, 0);
    if (nature(builder, b) == NATURE_FRAGILE || sign < 0)
      add_use(builder, b, ROLE_SIGN, 0);
    return;
  }
  if (root(builder, a) != root(builder, b)) {
    add_factor(builder, a, 1, 1);
    add_factor(builder, b, sign, 1);
  } else {
    if (sign > 0)
      add_factor(builder, a, 2, 1);
    else
      add_use(builder, a, ROLE_SIGN, 0);
    uint8_t slack = builder->natures.slacks[a];
    if (slack && term->arithmetic.excess_precision) /* [backward-two-views] */
      builder->vertex->cost =
          add_up(builder->vertex->cost, term_rounding_cost(term, (enum nf_format)(slack - 1)));
  }
  builder->vertex->sides++;
}

/* [backward-sum] */
static void add_terms(struct builder *builder, node_id a, node_id b)
{
  add_power(builder, a, 1, 1);
  if (root(builder, a) != root(builder, b) || builder->natures.slacks[a])
    add_power(builder, b, 1, 1);
}

/* A function that is known only where its operands have not moved. */
static void add_held(struct builder *builder, node_id a, node_id b)
{
  add_use(builder, a, ROLE_HELD, 0);
  add_use(builder, b, ROLE_HELD, 0);
  builder->vertex->sides = 1;
}

static bool computes_zero(const struct builder *builder, node_id id)
{
  const struct node *node = term_node(builder->term, root(builder, id));
  if (node->op == OP_MULTIPLY)
    return nature(builder, node->a) == NATURE_ZERO || nature(builder, node->b) == NATURE_ZERO;
  return nature(builder, node->op == OP_DIVIDE ? node->a : id) == NATURE_ZERO;
}

static void build_sum(struct builder *builder, node_id id, const struct node *node)
{
  struct vertex *vertex = builder->vertex;
  bool product_is_zero = false;
  if (node->op == OP_FMA) {
    add_product(builder, node->a, node->b, 1);
    product_is_zero = !vertex->sides;
    add_power(builder, node->c, 1, 1);
  } else {
    add_terms(builder, node->a, node->b);
  }
  if (node->op == OP_FMA ? product_is_zero
                         : computes_zero(builder, node->a) || computes_zero(builder, node->b))
    vertex->cost = 0;
  if (signs_agree(builder->term, builder->natures.signs, id))
    vertex->flags |= VERTEX_BLENDS;
}

/* The exponent in sixteenths; zero if it is not such a constant. */
static int constant_exponent(const struct term *term, node_id id)
{
  const struct nf_real *value = term_constant_value(term, id);
  if (!value || value->kind != NF_FINITE || nf_real_down(*value) != nf_real_up(*value))
    return 0;
  double scaled = nf_real_up(*value) * EXPONENT_DENOMINATOR;
  bool fits = fabs(scaled) <= MAX_EXPONENT * EXPONENT_DENOMINATOR && scaled == floor(scaled);
  return fits ? (int)scaled : 0;
}

/* [backward-library] */
static void build_library(struct builder *builder, const struct node *node)
{
  const struct term *term = builder->term;
  enum library_function function = (enum library_function)node->variant;
  enum nf_format format = (enum nf_format)node->format;
  if (!library_is_exact(function) && !(node->flags & NODE_EXACT)) {
    double ulps = term_library_ulps(term, node);
    builder->vertex->cost =
        precision_of_error_up(mul_up(ulps, ldexp(1, 1 - format_precision(format))));
    if (term->arithmetic.excess_precision)
      builder->vertex->cost = add_up(builder->vertex->cost, term_rounding_cost(term, format));
  }
  int exponent = function == LIB_POW ? constant_exponent(term, node->b) : 0;
  if (exponent) {
    add_power(builder, node->a, exponent, EXPONENT_DENOMINATOR);
  } else if (function == LIB_CBRT) {
    add_power(builder, node->a, 1, 3);
  } else if (function == LIB_HYPOT) {
    add_terms(builder, node->a, node->b);
    builder->vertex->flags |= VERTEX_BLENDS;
  } else if (function == LIB_COPYSIGN) {
    add_power(builder, node->a, 1, 1);
    add_use(builder, node->b, ROLE_SIGN, 0);
  } else {
    add_held(builder, node->a, node->b);
  }
}

/* [backward-call] */
static void build_call(struct builder *builder, const struct node *node)
{
  const struct term *term = builder->term;
  const struct call *call = &term->calls.items[node->b];
  builder->vertex->rule = RULE_CALL;
  for (node_id id = node->a; id; id = term_node(term, id)->b) {
    const struct node *argument = term_node(term, id);
    bool linear = call->has_backward && argument->c <= INT16_MAX &&
                  nf_contract_parameter(call->contract, argument->c)->linear.text;
    if (linear)
      add_link(builder, (struct link){ argument->a, (int16_t)argument->c, 1, ROLE_ARGUMENT, 0, 0 });
    else
      add_use(builder, argument->a, ROLE_HELD, 0);
  }
  add_use(builder, node->c, ROLE_SIGN, 0);
}

static void add_arms(struct builder *builder, const struct node *node)
{
  builder->vertex->rule = RULE_CHOICE;
  add_use(builder, node->a, ROLE_ARM, 0);
  add_use(builder, node->b, ROLE_ARM, 1);
}

/* [backward-choice] */
static void build_choice(struct builder *builder, const struct node *node)
{
  bool varies = false;
  if (node->op == OP_ANY)
    varies = loop_of(builder, node->a) || loop_of(builder, node->b);
  else if (node->op == OP_CARRY)
    varies = node->variant == CARRY_STORED ||
             loop_within(builder->term, loop_of(builder, node->a), node->c);
  if (varies)
    add_held(builder, node->a, node->b);
  else
    add_arms(builder, node);
  if (node->op != OP_CARRY)
    add_use(builder, node->c, ROLE_SIGN, 0);
}

/* A comparison is the sign of an exact difference: [backward-test]. */
static void build_test(struct builder *builder, const struct node *node)
{
  if (node->op == OP_OBSERVE) {
    add_held(builder, node->a, 0);
  } else if (node->op == OP_LESS || node->op == OP_LESS_EQUAL || node->op == OP_EQUAL) {
    if (nature(builder, node->a) < NATURE_ENDLESS && nature(builder, node->b) < NATURE_ENDLESS) {
      add_terms(builder, node->a, node->b);
      if (builder->term->arithmetic.excess_precision && /* [backward-two-views] */
          (builder->natures.slacks[node->a] || builder->natures.slacks[node->b]))
        builder->vertex->rule = RULE_OPAQUE;
      return;
    }
    add_use(builder, node->a, ROLE_SIGN, 0);
    add_use(builder, node->b, ROLE_SIGN, 0);
  } else {
    if (node->op != OP_INTEGER_TEST)
      add_use(builder, node->a, ROLE_SIGN, 0);
    add_use(builder, node->b, ROLE_SIGN, 1);
  }
}

static void build_vertex(struct builder *builder, node_id id)
{
  const struct node *node = term_node(builder->term, id);
  struct vertex *vertex = builder->vertex;
  vertex->rule = RULE_EQUATION;
  if (node_rounds(node))
    vertex->cost = term_rounding_cost(builder->term, (enum nf_format)node->format);
  switch ((enum op)node->op) {
  case OP_CONSTANT: vertex->sides = 1; break;
  case OP_INPUT: vertex->rule = RULE_INPUT; break;
  case OP_INTEGER:
    vertex->sides = 1;
    add_use(builder, node->b, ROLE_SIGN, 0);
    break;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_FMA: build_sum(builder, id, node); break;
  case OP_MULTIPLY: add_product(builder, node->a, node->b, 1); break;
  case OP_DIVIDE: add_product(builder, node->a, node->b, -1); break;
  case OP_SQRT: add_power(builder, node->a, 1, 2); break;
  case OP_CONVERT: add_power(builder, node->a, 1, 1); break;
  case OP_DEPEND:
    add_power(builder, node->a, 1, 1);
    add_use(builder, node->b, ROLE_SIGN, 0);
    break;
  case OP_MIN:
  case OP_MAX:
    add_terms(builder, node->a, node->b);
    vertex->flags |= VERTEX_BLENDS;
    break;
  case OP_LIBRARY: build_library(builder, node); break;
  case OP_CALL: build_call(builder, node); break;
  case OP_SELECT:
  case OP_ANY:
  case OP_CARRY: build_choice(builder, node); break;
  default:
    if (op_is_test((enum op)node->op))
      build_test(builder, node);
    else
      vertex->rule = RULE_OPAQUE;
  }
}

static void build_caller(struct builder *builder)
{
  const struct term *term = builder->term;
  builder->vertex->rule = RULE_EQUATION;
  for (size_t i = 0; i < term->results.count; i++)
    add_use(builder, term->results.items[i].node, ROLE_RESULT, 0);
  for (size_t i = 0; i < term->guards.count; i++)
    add_use(builder, term->guards.items[i], ROLE_SIGN, 0);
}

/* The links made so far are the work list. */
static void build_vertices(struct builder *builder)
{
  struct graph *graph = builder->graph;
  builder->vertex = &graph->vertices[0];
  build_caller(builder);
  for (size_t next = 0; next < graph->links.count; next++) {
    node_id id = graph->links.items[next].node;
    if (graph->vertices[id].rule != RULE_UNUSED)
      continue;
    builder->vertex = &graph->vertices[id];
    builder->vertex->first_link = (uint32_t)graph->links.count;
    build_vertex(builder, id);
    double cost = builder->vertex->cost;
    graph->largest_cost = fmax(graph->largest_cost, cost);
    if (cost > 0 && (cost < graph->smallest_cost || graph->smallest_cost == 0))
      graph->smallest_cost = cost;
  }
}

/* Carries, constants and inputs may stand deeper than they belong. */
static void assign_loops(struct graph *graph)
{
  const struct term *term = graph->term;
  uint32_t open = 0;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    while (open && id >= term->loops.items[open].end)
      open = term->loops.items[open].parent;
    if (node->op == OP_LOOP)
      open = node->a;
    uint32_t loop = node->op == OP_CONSTANT ? 0 : node->op == OP_CARRY ? node->c : open;
    if (node->op == OP_INPUT && loop_within(term, open, graph_input(graph, id)->loop))
      loop = graph_input(graph, id)->loop;
    graph->vertices[id].loop = loop;
  }
}

/* Ends the open loops that `id` is past, and returns the innermost left. */
static uint32_t close_loops(struct graph *graph, uint32_t open, node_id id)
{
  const struct term *term = graph->term;
  while (open && (id >= term->loops.items[open].end || id == term->nodes.count)) {
    const struct loop *loop = &term->loops.items[open];
    if (graph->bodies[open].members.count)
      PUSH(term->arena, graph->bodies[loop->parent].members, loop->begin);
    open = loop->parent;
  }
  return open;
}

static void list_members(struct graph *graph)
{
  const struct term *term = graph->term;
  uint32_t open = 0;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    open = close_loops(graph, open, id);
    if (node->op == OP_LOOP)
      open = node->a;
    if (graph->vertices[id].rule == RULE_UNUSED)
      continue;
    struct body *body = &graph->bodies[graph->vertices[id].loop];
    PUSH(term->arena, graph->used, id);
    PUSH(term->arena, body->members, id);
    if (node->op == OP_CARRY)
      PUSH(term->arena, body->carries, id);
  }
  close_loops(graph, open, (node_id)term->nodes.count);
}

static bool zero_at_first(const struct builder *builder, node_id id, uint32_t loop)
{
  const struct vertex *vertex = &builder->graph->vertices[root(builder, id)];
  return vertex->loop == loop && (vertex->flags & VERTEX_ZERO_AT_FIRST);
}

/* [backward-first-sum] */
static void find_first_zero(struct builder *builder, node_id id)
{
  const struct node *node = term_node(builder->term, id);
  struct vertex *vertex = &builder->graph->vertices[id];
  if (node->op == OP_CARRY) {
    if (node->variant == CARRY_VARIABLE && nature(builder, node->a) == NATURE_ZERO && node->a)
      vertex->flags |= VERTEX_ZERO_AT_FIRST;
    return;
  }
  bool is_sum = node->op == OP_ADD || node->op == OP_SUBTRACT;
  if (!is_sum && node->op != OP_MULTIPLY && node->op != OP_FMA)
    return;
  bool a = zero_at_first(builder, node->a, vertex->loop);
  if (!a && !zero_at_first(builder, node->b, vertex->loop))
    return;
  if (node->op == OP_MULTIPLY)
    vertex->flags |= VERTEX_ZERO_AT_FIRST;
  else if (vertex->sides == 2)
    vertex->zero_side = is_sum && !a ? 2 : 1;
}

/* [backward-composable] Where a loop's stores are results and nothing else, the values stored take
   their place, so that each can be scaled. */
static void expose_stored_results(struct graph *graph)
{
  const struct term *term = graph->term;
  uint32_t *uses = NEW(term->arena, uint32_t, term->nodes.count);
  for (size_t i = 0; i < graph->links.count; i++)
    uses[graph->links.items[i].node]++;
  /* A vertex's links come after the link that first reached it. */
  for (size_t i = 0; i < graph->links.count; i++) {
    struct link *result = &graph->links.items[i];
    const struct node *node = term_node(term, result->node);
    if (result->role != ROLE_RESULT || node->op != OP_CARRY || node->variant != CARRY_STORED ||
        uses[result->node] != 1)
      continue;
    result->role = ROLE_HELD;
    FOR_EACH_LINK (link, graph, result->node)
      link->role = ROLE_RESULT;
  }
}

struct graph *graph_build(const struct term *term, const bool *movable, bool explain)
{
  struct graph *graph = NEW(term->arena, struct graph, 1);
  graph->term = term;
  graph->vertices = NEW(term->arena, struct vertex, term->nodes.count);
  graph->bodies = NEW(term->arena, struct body, term->loops.count + 1);
  graph->overlaps = explain ? NEW(term->arena, struct overlap, term->nodes.count) : NULL;
  graph->links.items = NEW(term->arena, struct link, 1);
  graph->links.capacity = 1;
  struct builder builder = { graph, term, natures_infer(term), NULL };
  assign_loops(graph);
  build_vertices(&builder);
  list_members(graph);
  for (size_t i = 0; i < graph->used.count; i++)
    if (graph->vertices[graph->used.items[i]].loop)
      find_first_zero(&builder, graph->used.items[i]);
  graph_find_sharing(graph, builder.natures.slacks, movable);
  if (term_has_loops(term))
    expose_stored_results(graph);
  return graph;
}
