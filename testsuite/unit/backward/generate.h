/* Random programs, built as terms. One seed gives the same program with its loops summarised, or
   unrolled for a given n. */
#ifndef NUMFUZZ_TEST_BACKWARD_GENERATE_H
#define NUMFUZZ_TEST_BACKWARD_GENERATE_H

#include "analysis/term/build.h"
#include "analysis/term/verify.h"

enum { PARAMETERS = 4, MAX_VALUES = 24, MAX_CARRIES = 2, LARGEST_N = 1000 };

static uint32_t draw(uint64_t *state, uint32_t limit)
{
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)(*state >> 33) % limit;
}

/* Values that are waiting to be used, and all that may be used again. */
struct scope {
  node_id fresh[MAX_VALUES], known[MAX_VALUES];
  unsigned fresh_count, known_count;
};

struct generator {
  struct term *term;
  uint64_t state;
  int length; /* Of the loops, if they are unrolled; -1 to summarise them. */
  symbol_id n;
  unsigned reuse, loops_left, depth; /* One operand in `reuse` is a value used before. */
  uint32_t objects, loop;
  int pass;                   /* Of the innermost unrolled loop. */
  const struct poly *address; /* Differs in each iteration of the open loops. */
  const struct facts *facts;
};

static node_id constant(struct generator *generator, double value)
{
  return term_constant(generator->term, nf_real_from_double(value), NF_SINGLE);
}

static node_id remember(struct scope *scope, node_id value)
{
  if (scope->known_count < MAX_VALUES)
    scope->known[scope->known_count++] = value;
  return value;
}

static node_id new_input(struct generator *generator, int parameter)
{
  struct input input = { .parameter = parameter,
                         .low = -INFINITY,
                         .high = INFINITY,
                         .object = ++generator->objects,
                         .address = generator->loop ? generator->address : NULL,
                         .facts = generator->facts,
                         .loop = generator->loop };
  return term_input(generator->term, input, NF_SINGLE, 0);
}

static node_id operand(struct generator *generator, struct scope *scope)
{
  static const double constants[] = { 0, 1, 3, 0.5, -1.25 };
  if (scope->known_count && !draw(&generator->state, generator->reuse))
    return scope->known[draw(&generator->state, scope->known_count)];
  if (scope->fresh_count && draw(&generator->state, 3))
    return scope->fresh[--scope->fresh_count];
  if (!draw(&generator->state, 12))
    return constant(generator, constants[draw(&generator->state, 5)]);
  return remember(scope, new_input(generator, (int)draw(&generator->state, PARAMETERS)));
}

static node_id apply(struct generator *generator, enum op op, node_id a, node_id b, node_id c)
{
  return term_arithmetic(generator->term, op, NF_SINGLE, a, b, c, 0);
}

static node_id new_test(struct generator *generator, struct scope *scope)
{
  unsigned kind = draw(&generator->state, 4);
  node_id left = kind < 2 ? new_input(generator, -1) : operand(generator, scope);
  node_id right = kind < 3 ? constant(generator, 0) : operand(generator, scope);
  return term_compare(generator->term, OP_LESS, left, right, 0);
}

static node_id operation(struct generator *generator, struct scope *scope, unsigned nesting);

/* Both arms may use the values that are waiting. */
static node_id branch(struct generator *generator, struct scope *scope, unsigned nesting)
{
  node_id test = new_test(generator, scope);
  if (!draw(&generator->state, 4))
    test = term_logic(generator->term, draw(&generator->state, 2) ? OP_AND : OP_OR, test,
                      new_test(generator, scope));
  struct scope other = *scope;
  node_id first = operation(generator, &other, nesting + 1);
  node_id second = draw(&generator->state, 2) ? operation(generator, scope, nesting + 1)
                                              : operand(generator, scope);
  return term_select(generator->term, test, first, second, 0);
}

static node_id library(struct generator *generator, enum library_function function, node_id a,
                       node_id b)
{
  return term_share(generator->term,
                    (struct node){ OP_LIBRARY, NF_SINGLE, 0, function, a, b, 0, 0 });
}

static node_id operation(struct generator *generator, struct scope *scope, unsigned nesting)
{
  unsigned kind = draw(&generator->state, 32);
  if (kind >= 28 && nesting < 2)
    return branch(generator, scope, nesting);
  node_id a = operand(generator, scope);
  switch (kind) {
  case 0: return apply(generator, OP_SQRT, apply(generator, OP_ABS, a, 0, 0), 0, 0);
  case 1: return apply(generator, OP_MULTIPLY, a, a, 0);
  case 2: return apply(generator, OP_NEGATE, a, 0, 0);
  case 3: return library(generator, draw(&generator->state, 3) ? LIB_CBRT : LIB_ATAN, a, 0);
  default: break;
  }
  node_id b = operand(generator, scope);
  switch (kind) {
  case 4: return library(generator, LIB_HYPOT, a, b);
  case 5: return apply(generator, OP_MAX, a, b, 0);
  case 10: return apply(generator, OP_MULTIPLY, apply(generator, OP_MULTIPLY, a, b, 0), a, 0);
  case 11: return apply(generator, OP_SUBTRACT, a, apply(generator, OP_DIVIDE, a, b, 0), 0);
  case 12: return apply(generator, OP_FMA, a, b, a);
  case 6:
  case 7: return apply(generator, OP_DIVIDE, a, b, 0);
  case 8:
  case 9: return apply(generator, OP_FMA, a, b, operand(generator, scope));
  default:
    return apply(generator, kind % 2 ? OP_MULTIPLY : kind % 4 ? OP_ADD : OP_SUBTRACT, a, b, 0);
  }
}

static void add_result(struct generator *generator, node_id node)
{
  PUSH(generator->term->arena, generator->term->results, (struct result){ node, -1, NF_SINGLE });
}

static void make_fresh(struct scope *scope, node_id value)
{
  if (scope->fresh_count < MAX_VALUES)
    scope->fresh[scope->fresh_count++] = remember(scope, value);
}

static void statements(struct generator *generator, struct scope *scope, unsigned count);

struct shape {
  unsigned carries, statements;
  bool triangular, stores;
  bool exits_at_end; /* Its last pass runs the whole body. */
  uint64_t seed;
};

/* Replaces the carried values by the next ones, and returns a value to store. */
static node_id body(struct generator *generator, const struct scope *outer, struct shape shape,
                    node_id *values)
{
  struct scope scope = *outer;
  scope.fresh_count = 0;
  generator->state = shape.seed;
  generator->depth++;
  statements(generator, &scope, shape.statements);
  for (unsigned i = 0; i < shape.carries; i++) {
    make_fresh(&scope, values[i]);
    statements(generator, &scope, draw(&generator->state, 2));
    node_id carried = scope.fresh[--scope.fresh_count];
    values[i] = apply(generator, draw(&generator->state, 5) ? OP_ADD : OP_MULTIPLY, carried,
                      operand(generator, &scope), 0);
  }
  if (shape.carries == 2 && !draw(&generator->state, 4)) {
    node_id first = values[0];
    values[0] = values[1];
    values[1] = first;
  }
  generator->depth--;
  return shape.stores ? operation(generator, &scope, 0) : 0;
}

static void unroll(struct generator *generator, const struct scope *scope, struct shape shape,
                   node_id *values)
{
  int outer_pass = generator->pass;
  int count = shape.triangular ? outer_pass : generator->length;
  unsigned loops_left = generator->loops_left;
  for (int pass = 0; pass < count + shape.exits_at_end; pass++) {
    generator->pass = pass;
    generator->loops_left = loops_left;
    node_id stored = body(generator, scope, shape, values);
    if (stored && pass < count)
      add_result(generator, stored);
  }
  generator->pass = outer_pass;
}

static void summarise(struct generator *generator, const struct scope *scope, struct shape shape,
                      node_id *values)
{
  struct term *term = generator->term;
  struct arena *arena = term->arena;
  struct generator outer = *generator;
  uint32_t index = (uint32_t)term->loops.count;
  struct loop loop = { .parent = outer.loop, .max_count = LARGEST_N };
  loop.count =
      poly_symbol(arena, shape.triangular ? term->loops.items[outer.loop].counter : outer.n);
  loop.counter =
      symbol_add(term->symbols, (struct symbol){ SYMBOL_COUNTER, 0, LARGEST_N, .name = "k" });
  term->symbols->list.items[loop.counter].scope = loop.counter;
  const struct poly *counter = poly_symbol(arena, loop.counter);
  loop.facts = facts_with(arena, outer.facts, poly_subtract(arena, loop.count, counter));
  loop.begin = term_append(term, (struct node){ .op = OP_LOOP, .a = index });
  for (unsigned i = 0; i < shape.carries; i++) {
    values[i] = term_append(
        term, (struct node){ OP_CARRY, NF_SINGLE, 0, CARRY_VARIABLE, values[i], 0, index, 0 });
    PUSH(arena, loop.carries, values[i]);
  }
  PUSH(arena, term->loops, loop);
  generator->loop = index;
  generator->facts = loop.facts;
  generator->address = poly_add(arena, poly_scale(arena, outer.address, rational_of(2 * LARGEST_N)),
                                poly_scale(arena, counter, rational_of(4)));
  node_id next[MAX_CARRIES] = { values[0], values[1] };
  node_id stored = body(generator, scope, shape, next);
  for (unsigned i = 0; i < shape.carries; i++) {
    term->nodes.items[values[i]].b = next[i];
    values[i] = shape.exits_at_end ? next[i] : values[i];
  }
  if (stored) {
    stored = term_append(
        term, (struct node){ OP_CARRY, NF_SINGLE, 0, CARRY_STORED, 0, stored, index, 0 });
    PUSH(arena, term->loops.items[index].carries, stored);
    add_result(generator, stored);
  }
  term->loops.items[index].end = (node_id)term->nodes.count;
  generator->loop = outer.loop;
  generator->facts = outer.facts;
  generator->address = outer.address;
}

static void loop(struct generator *generator, struct scope *scope)
{
  uint64_t *state = &generator->state;
  struct shape shape = { .carries = 1 + !draw(state, 3) };
  shape.statements = draw(state, 3);
  shape.triangular = draw(state, 2) && generator->depth;
  shape.stores = !draw(state, 4);
  shape.exits_at_end = !draw(state, 4);
  shape.seed = draw(state, UINT32_MAX);
  node_id values[MAX_CARRIES] = { 0 };
  for (unsigned i = 0; i < shape.carries; i++)
    values[i] = draw(state, 2) ? operand(generator, scope) : constant(generator, 0);
  uint64_t after = *state;
  unsigned loops_left = --generator->loops_left;
  (generator->length < 0 ? summarise : unroll)(generator, scope, shape, values);
  generator->state = after;
  generator->loops_left = loops_left;
  for (unsigned i = 0; i < shape.carries; i++)
    make_fresh(scope, values[i]);
}

static void statements(struct generator *generator, struct scope *scope, unsigned count)
{
  while (count--)
    if (generator->loops_left && !draw(&generator->state, generator->depth ? 4 : 2))
      loop(generator, scope);
    else
      make_fresh(scope, operation(generator, scope, 0));
}

/* The symbol n is the first. */
static struct term *generate(struct arena arenas[2], uint64_t seed, unsigned loops, int length)
{
  static const struct nf_options options = { .rounding = NF_NEAREST };
  struct symbols *symbols = NEW(&arenas[0], struct symbols, 1);
  *symbols = (struct symbols){ .arena = &arenas[0], .scratch = &arenas[1] };
  struct generator generator = { .term = term_new(&arenas[0], symbols, &options),
                                 .state = seed * 0x9e3779b97f4a7c15U,
                                 .length = length,
                                 .loops_left = loops,
                                 .address = poly_integer(&arenas[0], 0) };
  generator.n = symbol_add(
      symbols, (struct symbol){ SYMBOL_INPUT, 0, LARGEST_N, .name = "n", .at_entry = true });
  generator.term->parameter_count = PARAMETERS;
  generator.term->arithmetic.may_fuse = !draw(&generator.state, 4) && !loops;
  generator.reuse = loops ? 12 : 2 + draw(&generator.state, 5);
  struct scope scope = { .fresh_count = 0 };
  statements(&generator, &scope, 1 + draw(&generator.state, loops ? 3 : 8));
  for (unsigned i = 0; i < 3 && scope.fresh_count; i++)
    add_result(&generator, scope.fresh[--scope.fresh_count]);
  term_assert_valid(generator.term);
  return generator.term;
}

#endif
