/* Forking a state, and what it learns from a test. */
#include "analysis/lower/values/state.h"
#include <string.h>

/* How far back a state looks in its lists, and how deep into a formula. */
enum { MAX_LOOKBACK = 128, MAX_REFINEMENTS = 1024, MAX_FORMULA_DEPTH = 5 };

struct value *registers_new(struct machine *machine, struct cfg *cfg)
{
  size_t count = cfg->bank_sizes[BANK_STATE] + 1;
  struct value *registers = cfg->free_registers;
  machine->steps += count / 8;
  if (!registers)
    return NEW(machine->arena, struct value, count);
  memcpy(&cfg->free_registers, registers, sizeof(struct value *));
  return memset(registers, 0, count * sizeof *registers);
}

struct state *state_new(struct machine *machine, const struct state *like)
{
  struct state *state =
      machine->free_states ? machine->free_states : NEW(machine->arena, struct state, 1);
  machine->free_states = state->next;
  *state = *like;
  state->next = NULL;
  return state;
}

struct state *state_fork(struct machine *machine, struct state *state)
{
  struct state *fork = state_new(machine, state);
  fork->stamp = ++machine->stamps;
  state->stamp = ++machine->stamps;
  fork->registers = memcpy(registers_new(machine, state->cfg), state->registers,
                           state->cfg->bank_sizes[BANK_STATE] * sizeof(struct value));
  return fork;
}

void state_free(struct machine *machine, struct state *state)
{
  memcpy(state->registers, &state->cfg->free_registers, sizeof(struct value *));
  state->cfg->free_registers = state->registers;
  state->next = machine->free_states;
  machine->free_states = state;
}

void states_free(struct machine *machine, struct state *list)
{
  for (struct state *next; list; list = next) {
    next = list->next;
    state_free(machine, list);
  }
}

node_id path_test(struct machine *machine, const struct path *path, const struct path *since)
{
  struct term *term = machine->term;
  node_id test = 0;
  for (; path && path != since; path = path->rest) {
    test = test ? term_logic(term, OP_AND, path->test, test) : path->test;
    machine->steps++;
  }
  return test ? test : term_truth(term, true);
}

/* [guard] */
void state_halt(struct machine *machine, struct state *state)
{
  node_id returns = term_not(machine->term, path_test(machine, state->path, NULL));
  PUSH(machine->arena, machine->term->guards, returns);
  state->dead = true;
}

static bool same_test(const struct term *term, node_id a, node_id b)
{
  const struct node *x = term_node(term, a), *y = term_node(term, b);
  return a == b || (x->op == y->op && op_is_comparison(x->op) &&
                    term_strip(term, x->a) == term_strip(term, y->a) &&
                    term_strip(term, x->b) == term_strip(term, y->b));
}

static int on_path(const struct term *term, const struct path *path, node_id test)
{
  for (unsigned i = 0; path && i < MAX_LOOKBACK; path = path->rest, i++) {
    const struct node *known = term_node(term, path->test);
    if (same_test(term, known->op == OP_NOT ? known->a : path->test, test))
      return known->op != OP_NOT;
  }
  return -1;
}

static int decide_poly(struct machine *machine, const struct facts *facts, const struct poly *poly,
                       bool is_zero)
{
  struct symbols *symbols = &machine->symbols;
  const struct poly *opposite = poly_negate(machine->arena, poly);
  for (const struct facts *fact = facts; is_zero && fact; fact = fact->rest)
    if (fact->is_nonzero && (poly_equal(fact->poly, poly) || poly_equal(fact->poly, opposite)))
      return 0;
  if (!prove_nonnegative(symbols, facts, poly))
    return prove_nonnegative(symbols, facts, poly_offset(machine->arena, opposite, -1)) ? 0 : -1;
  if (!is_zero || prove_nonnegative(symbols, facts, opposite))
    return 1;
  return prove_nonnegative(symbols, facts, poly_offset(machine->arena, poly, -1)) ? 0 : -1;
}

static int decide(struct machine *machine, const struct state *state, node_id test, unsigned depth)
{
  const struct term *term = machine->term;
  const struct node *node = term_node(term, test);
  if (node->op == OP_NOT) {
    int opposite = decide(machine, state, node->a, depth);
    return opposite < 0 ? -1 : !opposite;
  }
  int truth = node->op == OP_TRUE ? 1 : on_path(term, state->path, test);
  if (truth >= 0)
    return truth;
  if (node->op == OP_INTEGER_TEST)
    return decide_poly(machine, state->facts, term->integers.items[node->a].poly, node->variant);
  if ((node->op != OP_AND && node->op != OP_OR) || !depth)
    return -1;
  int decisive = node->op == OP_OR, left = decide(machine, state, node->a, depth - 1);
  if (left == decisive)
    return left;
  int right = decide(machine, state, node->b, depth - 1);
  return right == decisive || right == left ? right : -1;
}

int state_decide(struct machine *machine, const struct state *state, node_id test)
{
  return decide(machine, state, test, MAX_FORMULA_DEPTH);
}

static node_id refined(const struct term *term, const struct state *state, node_id id)
{
  node_id plain = term_strip(term, id);
  const struct refinement *known =
      term_node(term, plain)->flags & NODE_REFINED ? state->refinements : NULL;
  for (unsigned i = 0; known && i < MAX_REFINEMENTS; known = known->rest, i++)
    if (known->node == plain)
      return known->refined;
  return id;
}

/* [refine] */
static void refine(struct machine *machine, struct state *state, node_id id, enum relation relation,
                   node_id bound)
{
  struct term *term = machine->term;
  node_id plain = term_strip(term, id);
  struct node node = *term_node(term, plain);
  if (node.op == OP_CONSTANT || node.op == OP_OPAQUE)
    return;
  node_id inner = refined(term, state, id);
  term->nodes.items[plain].flags |= NODE_REFINED;
  struct refinement *known = NEW(machine->arena, struct refinement, 1);
  *known =
      (struct refinement){ state->refinements,
                           state->refinements ? state->refinements->length + 1 : 1, plain,
                           term_share(term, (struct node){ OP_REFINE, node.format, 0, relation,
                                                           inner, bound, 0, machine->location }) };
  state->refinements = known;
  /* A float is often compared as a double, and a magnitude in place of its value. */
  if (node.op == OP_CONVERT && (node.flags & NODE_EXACT)) {
    refine(machine, state, node.a, relation, bound);
  } else if (node.op == OP_ABS && relation_is_at_most(relation) &&
             term_constant_value(term, bound)) {
    refine(machine, state, node.a, relation == IS_LESS ? IS_LESS : IS_LESS_EQUAL, bound);
    refine(machine, state, node.a, relation == IS_LESS ? IS_GREATER : IS_GREATER_EQUAL,
           term_arithmetic(term, OP_NEGATE, term_node(term, bound)->format, bound, 0, 0, 0));
  }
}

/* If the polynomial is s * p + c for a symbol s that is at least 1, returns p. */
static const struct poly *without_stride(struct machine *machine, const struct facts *facts,
                                         const struct poly *poly)
{
  for (unsigned i = 0; poly->count && poly->terms[0].symbols[1] && i < 2; i++) {
    symbol_id stride = poly->terms[0].symbols[i];
    const struct poly *rest, *factor = poly_slope(machine->arena, poly, stride, &rest);
    if (poly_is_constant(rest) &&
        prove_at_most(&machine->symbols, facts, poly_integer(machine->arena, 1),
                      poly_symbol(machine->arena, stride)))
      return factor;
  }
  return NULL;
}

static void learn_nonnegative(struct machine *machine, struct state *state, const struct poly *poly)
{
  const struct poly *factor = poly ? without_stride(machine, state->facts, poly) : NULL;
  if (factor && poly_constant_term(poly).numerator <= 0)
    state->facts = (poly_constant_term(poly).numerator ? facts_with_positive : facts_with)(
        machine->arena, state->facts, factor);
  state->facts = facts_with(machine->arena, state->facts, poly);
}

static void learn_poly(struct machine *machine, struct state *state, const struct poly *poly,
                       bool is_zero, bool holds)
{
  struct arena *arena = machine->arena;
  if (!poly)
    return;
  const struct poly *factor = is_zero ? without_stride(machine, state->facts, poly) : NULL;
  if (factor && !poly_constant_term(poly).numerator)
    poly = factor;
  const struct poly *opposite = poly_negate(arena, poly);
  if (holds) {
    learn_nonnegative(machine, state, poly);
    if (is_zero)
      learn_nonnegative(machine, state, opposite);
  } else if (!is_zero || prove_nonnegative(&machine->symbols, state->facts, opposite)) {
    learn_nonnegative(machine, state, poly_offset(arena, opposite, -1));
  } else if (!machine->guessing && prove_nonnegative(&machine->symbols, state->facts, poly)) {
    learn_nonnegative(machine, state, poly_offset(arena, poly, -1));
  } else {
    state->facts = facts_with_nonzero(arena, state->facts, poly);
  }
}

static void assume(struct machine *machine, struct state *state, node_id test, double share,
                   unsigned depth)
{
  /* By comparison, by whether it holds, and by operand. */
  static const enum relation relations[OP_COUNT][2][2] = {
    [OP_LESS] = { { IS_GREATER_EQUAL, IS_LESS_EQUAL }, { IS_LESS, IS_GREATER } },
    [OP_LESS_EQUAL] = { { IS_GREATER, IS_LESS }, { IS_LESS_EQUAL, IS_GREATER_EQUAL } },
    [OP_EQUAL] = { { IS_UNEQUAL, IS_UNEQUAL }, { IS_EQUAL, IS_EQUAL } },
  };
  struct term *term = machine->term;
  bool holds = term_node(term, test)->op != OP_NOT;
  struct node node = *term_node(term, holds ? test : term_node(term, test)->a);
  struct path *path = NEW(machine->arena, struct path, 1);
  *path = (struct path){ state->path, state->path ? state->path->length + 1 : 1, test, share };
  state->path = path;
  if (depth && node.op == (holds ? OP_AND : OP_OR)) {
    assume(machine, state, holds ? node.a : term_not(term, node.a), 1, depth - 1);
    assume(machine, state, holds ? node.b : term_not(term, node.b), 1, depth - 1);
  } else if (node.op == OP_INTEGER_TEST) {
    learn_poly(machine, state, term->integers.items[node.a].poly, node.variant, holds);
  } else if (node.op == OP_LESS || node.op == OP_LESS_EQUAL || node.op == OP_EQUAL) {
    refine(machine, state, node.a, relations[node.op][holds][0], node.b);
    refine(machine, state, node.b, relations[node.op][holds][1], node.a);
  }
}

struct state *state_branch(struct machine *machine, struct state *state, node_id test)
{
  struct state *other = state_fork(machine, state);
  assume(machine, state, test, 0.5, MAX_FORMULA_DEPTH);
  assume(machine, other, term_not(machine->term, test), 0.5, MAX_FORMULA_DEPTH);
  machine->steps += STEPS_PER_FORK;
  return other;
}

node_id state_float(struct machine *machine, const struct state *state, struct value value)
{
  struct term *term = machine->term;
  if (value.kind == VALUE_REAL)
    return term_constant(term, *value.real, value.ref);
  if (value.kind == VALUE_UNKNOWN)
    return term_opaque(term, *value.reason);
  if (value.kind == VALUE_UNDEFINED)
    return term_opaque(term, *reason_new(machine, REASON_UNINITIALISED,
                                         "this may use a value that was never set"));
  if (value.kind != VALUE_FLOAT && value.kind != VALUE_BITS)
    return term_opaque(term, *reason_new(machine, REASON_BITS, "this number is made from bits"));
  node_id id = value.ref;
  if (!state || !state->path)
    return id;
  for (unsigned i = 0; i < MAX_FORMULA_DEPTH; i++) {
    const struct node *node = term_node(term, id);
    bool is_choice = node->op == OP_SELECT && node->a && node->b && !(node->flags & NODE_REFINED);
    int truth = is_choice ? on_path(term, state->path, node->c) : -1;
    if (truth < 0)
      break;
    id = truth ? node->a : node->b;
  }
  return refined(term, state, id);
}

static const struct poly *find_split(struct machine *machine, node_id test, unsigned depth)
{
  const struct term *term = machine->term;
  const struct node *node = term_node(term, test);
  if (node->op == OP_NOT)
    return find_split(machine, node->a, depth);
  if ((node->op == OP_AND || node->op == OP_OR) && depth) {
    const struct poly *split = find_split(machine, node->a, depth - 1);
    return split ? split : find_split(machine, node->b, depth - 1);
  }
  const struct poly *poly = node->op == OP_INTEGER_TEST ? term->integers.items[node->a].poly : NULL;
  if (!poly)
    return NULL;
  FOR_EACH_SYMBOL (id, poly) {
    if (symbol_at(&machine->symbols, id)->split)
      return symbol_at(&machine->symbols, id)->split;
  }
  if (!poly_at_entry(&machine->symbols, poly) ||
      decide_poly(machine, machine->plan.facts, poly, node->variant) >= 0)
    return NULL;
  const struct poly *positive = poly_offset(machine->arena, poly, -1);
  return node->variant && decide_poly(machine, machine->plan.facts, positive, false) < 0 ? positive
                                                                                         : poly;
}

const struct poly *test_split(struct machine *machine, node_id test)
{
  return machine->plan.may_split ? find_split(machine, test, MAX_FORMULA_DEPTH) : NULL;
}

void machine_split_path(struct machine *machine, const struct state *state, bool formulas)
{
  for (const struct path *path = state->path; path && !machine->guessing; path = path->rest) {
    const struct node *node = term_node(machine->term, path->test);
    node = node->op == OP_NOT ? term_node(machine->term, node->a) : node;
    if (formulas || node->op == OP_INTEGER_TEST)
      machine_split(machine, test_split(machine, path->test));
  }
}
