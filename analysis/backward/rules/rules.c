/* Bean's typing rules, one case for each operation. Names in parentheses are those of the thesis
   (see docs/thesis.md), and names in brackets those of the proofs in docs/rules/backward.md.

   A rule of Bean gives each operand a grade. Here it gives the equation that those grades solve:
   with t for a move and d for the rounding, each side of an operation moves by t + d.

   The rules for binding have no case, since every node is a binding:
     (Let)          Solving the equations adds a value's move to those of its operands.
     (Disc) (DLet)  [backward-pin] A value that linearity/ finds to be used twice has move zero.
     (Tensor E)     Lowering has taken structs and arrays apart. */
#include "analysis/backward/rules/rules.h"
#include "analysis/forward/signs.h"

/* The constant exponents of pow that count as weights: small multiples of 1/16. */
enum { EXPONENT_DENOMINATOR = 16, MAX_EXPONENT = 1024 };

static uint32_t loop_of(const struct graph_builder *builder, node_id id)
{
  return builder->graph->vertices[root(builder, id)].loop;
}

/* [backward-zero], [backward-sign] Uses that ask nothing are left out. */
static void add_link(struct graph_builder *builder, struct link link)
{
  enum invariance known = invariance(builder, link.node);
  if (link.role == ROLE_SIGN ? keeps_sign(known) : has_every_move(known))
    return;
  link.node = root(builder, link.node);
  PUSH(builder->term->arena, builder->graph->links, link);
  builder->vertex->link_count++;
}

static void add_use(struct graph_builder *builder, node_id id, enum role role, uint8_t side)
{
  add_link(builder, (struct link){ id, 1, 1, (uint8_t)role, side, 0 });
}

static void add_factor(struct graph_builder *builder, node_id id, int numerator,
                       uint8_t denominator)
{
  add_link(builder, (struct link){ id, (int16_t)numerator, denominator, ROLE_FACTOR,
                                   builder->vertex->sides, 0 });
}

/* A side that is a power of one value. */
static void add_power(struct graph_builder *builder, node_id id, int numerator, uint8_t denominator)
{
  if (has_every_move(invariance(builder, id)))
    return;
  add_factor(builder, id, numerator, denominator);
  builder->vertex->sides++;
}

/* [backward-product] A side that is a times b, or with a `sign` of -1, a over b. */
static void add_product(struct graph_builder *builder, node_id a, node_id b, int sign)
{
  const struct term *term = builder->term;
  if (invariance(builder, a) == INVARIANT_ZERO || invariance(builder, b) == INVARIANT_ZERO) {
    if (invariance(builder, a) == INVARIANT_NOTHING)
      add_use(builder, a, ROLE_SIGN, 0);
    if (invariance(builder, b) == INVARIANT_NOTHING || sign < 0)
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
    uint8_t view = builder->invariances.views[a];
    if (view && term->arithmetic.excess_precision) /* [backward-two-views] */
      builder->vertex->cost =
          add_up(builder->vertex->cost, term_rounding_cost(term, (enum nf_format)(view - 1)));
  }
  builder->vertex->sides++;
}

/* [backward-sum] */
static void add_terms(struct graph_builder *builder, node_id a, node_id b)
{
  add_power(builder, a, 1, 1);
  if (root(builder, a) != root(builder, b) || builder->invariances.views[a])
    add_power(builder, b, 1, 1);
}

/* A function that is known only where its operands have not moved. */
static void add_held(struct graph_builder *builder, node_id a, node_id b)
{
  add_use(builder, a, ROLE_HELD, 0);
  add_use(builder, b, ROLE_HELD, 0);
  builder->vertex->sides = 1;
}

static bool computes_zero(const struct graph_builder *builder, node_id id)
{
  const struct node *node = term_node(builder->term, root(builder, id));
  if (node->op == OP_MULTIPLY)
    return invariance(builder, node->a) == INVARIANT_ZERO ||
           invariance(builder, node->b) == INVARIANT_ZERO;
  return invariance(builder, node->op == OP_DIVIDE ? node->a : id) == INVARIANT_ZERO;
}

static void build_sum(struct graph_builder *builder, node_id id, const struct node *node)
{
  struct use_vertex *vertex = builder->vertex;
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
  if (signs_agree(builder->term, builder->invariances.signs, id))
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
static void build_library(struct graph_builder *builder, const struct node *node)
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
  switch (library_family(function)) {
  case FAMILY_POWER: {
    int exponent = constant_exponent(term, node->b);
    if (!exponent)
      break;
    add_power(builder, node->a, exponent, EXPONENT_DENOMINATOR);
    return;
  }
  case FAMILY_CUBE_ROOT: add_power(builder, node->a, 1, 3); return;
  case FAMILY_NORM:
    add_terms(builder, node->a, node->b);
    builder->vertex->flags |= VERTEX_BLENDS;
    return;
  case FAMILY_COPY_SIGN:
    add_power(builder, node->a, 1, 1);
    add_use(builder, node->b, ROLE_SIGN, 0);
    return;
  case FAMILY_MONOTONE:
  case FAMILY_EVEN:
  case FAMILY_SINE:
  case FAMILY_COSINE:
  case FAMILY_TANGENT:
  case FAMILY_ANGLE:
  case FAMILY_INTEGER:
  case FAMILY_REMAINDER: break;
  }
  add_held(builder, node->a, node->b);
}

/* [backward-call] */
static void build_call(struct graph_builder *builder, const struct node *node)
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

static void add_arms(struct graph_builder *builder, const struct node *node)
{
  builder->vertex->rule = RULE_CHOICE;
  add_use(builder, node->a, ROLE_ARM, 0);
  add_use(builder, node->b, ROLE_ARM, 1);
}

/* [backward-choice] */
static void build_choice(struct graph_builder *builder, const struct node *node)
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

/* [backward-test] A comparison is the sign of an exact difference. */
static void build_comparison(struct graph_builder *builder, const struct node *node)
{
  if (has_every_move(invariance(builder, node->a)) ||
      has_every_move(invariance(builder, node->b))) {
    add_use(builder, node->a, ROLE_SIGN, 0);
    add_use(builder, node->b, ROLE_SIGN, 0);
    return;
  }
  add_terms(builder, node->a, node->b);
  if (builder->term->arithmetic.excess_precision && /* [backward-two-views] */
      (builder->invariances.views[node->a] || builder->invariances.views[node->b]))
    builder->vertex->rule = RULE_OPAQUE;
}

void rules_apply(struct graph_builder *builder, node_id id)
{
  const struct node *node = term_node(builder->term, id);
  struct use_vertex *vertex = builder->vertex;
  vertex->rule = RULE_EQUATION;
  if (node_rounds(node))
    vertex->cost = term_rounding_cost(builder->term, (enum nf_format)node->format);
  switch ((enum op)node->op) {
  case OP_INPUT: /* (Var) or (DVar), as the problem says of its parameter. */
    vertex->rule = RULE_INPUT;
    return;
  case OP_CONSTANT: /* (DVar) A side with no factors: 0 = t. */ vertex->sides = 1; return;
  case OP_INTEGER: /* (DVar), rounded: 0 = t + d. */
    vertex->sides = 1;
    add_use(builder, node->b, ROLE_SIGN, 0);
    return;
  case OP_ADD:
  case OP_SUBTRACT: /* (Add, Sub) [backward-sum] t(a) = t(b) = t + d */
  case OP_FMA:      /* (Mul) and (Add) with one rounding: t(a) + t(b) = t(c) = t + d */
    build_sum(builder, id, node);
    return;
  case OP_MULTIPLY: /* (Mul), or (DMul) where a factor is discrete: t(a) + t(b) = t + d */
    add_product(builder, node->a, node->b, 1);
    return;
  case OP_DIVIDE: /* (Div) [backward-product] t(a) - t(b) = t + d */
    add_product(builder, node->a, node->b, -1);
    return;
  case OP_SELECT: /* (+ E) [backward-choice] The arm that is taken has move t. */
  case OP_ANY:
  case OP_CARRY: build_choice(builder, node); return;

  /* Operations that Bean does not have. */
  case OP_SQRT: /* [backward-product] t(a) / 2 = t + d */ add_power(builder, node->a, 1, 2); return;
  case OP_CONVERT: /* t(a) = t + d */ add_power(builder, node->a, 1, 1); return;
  case OP_DEPEND: /* t(a) = t, and the test is kept. */
    add_power(builder, node->a, 1, 1);
    add_use(builder, node->b, ROLE_SIGN, 0);
    return;
  case OP_MIN:
  case OP_MAX: /* [backward-sum] [backward-blend] */
    add_terms(builder, node->a, node->b);
    vertex->flags |= VERTEX_BLENDS;
    return;
  case OP_LIBRARY: build_library(builder, node); return; /* [backward-library] */
  case OP_CALL:
    build_call(builder, node);
    return; /* [backward-call] */

  /* (+ I) A test is a value of type unit + unit, which must be the same in both runs. */
  case OP_LESS:
  case OP_LESS_EQUAL:
  case OP_EQUAL: build_comparison(builder, node); return; /* [backward-test] */
  case OP_OBSERVE: add_held(builder, node->a, 0); return; /* [backward-sign] */
  case OP_INTEGER_TEST: add_use(builder, node->b, ROLE_SIGN, 1); return;
  case OP_TRUE:
  case OP_NOT:
  case OP_AND:
  case OP_OR:
  case OP_BOTH:
    add_use(builder, node->a, ROLE_SIGN, 0);
    add_use(builder, node->b, ROLE_SIGN, 1);
    return;

  /* No link leads to these: it goes to the operand that has the same move, or there is no value. */
  case OP_COPY:
  case OP_NEGATE:
  case OP_ABS:
  case OP_REFINE:
  case OP_NONE:
  case OP_ARGUMENT:
  case OP_LOOP:
  /* No rule, so no bound. */
  case OP_OPAQUE: break;
  }
  vertex->rule = RULE_OPAQUE;
}

/* (Tensor I) (Unit) The results are one tuple, so one set of moves must serve them all. */
void rules_apply_to_results(struct graph_builder *builder)
{
  const struct term *term = builder->term;
  builder->vertex->rule = RULE_EQUATION;
  for (size_t i = 0; i < term->results.count; i++)
    add_use(builder, term->results.items[i].node, ROLE_RESULT, 0);
  for (size_t i = 0; i < term->guards.count; i++)
    add_use(builder, term->guards.items[i], ROLE_SIGN, 0);
}
