/* Random loops, short and long, plain and nested: every value of every iteration must lie in its
   range and within its error. The computed run is in float, and long double stands for the ideal.
   An argument sets the number of terms. */
#include "analysis/range/range.h"
#include "analysis/term/build.h"
#include "analysis/term/verify.h"
#include "testsuite/unit/check.h"
#include "testsuite/unit/draws.h"

enum { DEFAULT_TERMS = 40, MAX_NODES = 100, LONG_COUNT = 30000, NESTED_COUNT = 200 };

static node_id constant(struct term *term, float value)
{
  return term_constant(term, nf_real_from_double(value), NF_SINGLE);
}

static node_id apply(struct term *term, enum op op, node_id a, node_id b, node_id c)
{
  return term_append(term, (struct node){ op, NF_SINGLE, 0, 0, a, b, c, 0 });
}

static node_id element(struct term *term)
{
  struct input input = { .low = random_below(2) ? -1 : 0.25 * random_below(2), .high = 1 };
  return term_input(term, input, NF_SINGLE, 0);
}

static node_id update(struct term *term, node_id variable, node_id other)
{
  node_id x = element(term);
  node_id y = random_below(2) ? element(term) : apply(term, OP_SUBTRACT, constant(term, 1), x, 0);
  node_id product = apply(term, OP_MULTIPLY, x, y, 0);
  switch (random_below(8)) {
  case 0: return apply(term, OP_ADD, variable, x, 0);
  case 1: return apply(term, OP_SUBTRACT, variable, product, 0);
  case 2: return apply(term, OP_FMA, x, y, variable);
  case 3: return apply(term, OP_FMA, constant(term, random_below(2) ? 0.9F : -0.5F), variable, x);
  case 4: return apply(term, OP_MAX, variable, product, 0);
  case 5: return apply(term, OP_ADD, other, variable, 0);
  case 6: return other;
  default: break;
  }
  node_id test = term_compare(term, OP_LESS, random_below(2) ? variable : product, y, 0);
  return apply(term, OP_SELECT, apply(term, OP_ADD, variable, x, 0), variable, test);
}

/* Returns the last value of a variable that starts as `first`. */
static node_id make_loop(struct term *term, node_id first, uint32_t parent, double count,
                         bool nests)
{
  uint32_t index = (uint32_t)term->loops.count;
  node_id firsts[2] = { first, constant(term, 0.1F) }, carries[2];
  node_id begin = term_append(term, (struct node){ OP_LOOP, .a = index });
  PUSH(term->arena, term->loops, (struct loop){ begin, .parent = parent, .max_count = count });
  for (int i = 0; i < 2; i++)
    carries[i] = apply(term, OP_CARRY, firsts[i], 0, index);
  for (int i = 0; i < 2; i++) {
    node_id next = nests && i == 0 ? make_loop(term, carries[0], index, count, false)
                                   : update(term, carries[i], carries[!i]);
    if (random_below(3) == 0)
      next = update(term, next, carries[!i]);
    term->nodes.items[carries[i]].b = next;
    PUSH(term->arena, term->loops.items[index].carries, carries[i]);
  }
  term->loops.items[index].end = (node_id)term->nodes.count;
  return carries[0];
}

struct pair {
  float computed;
  long double ideal;
};

struct run {
  const struct term *term;
  const struct node_range *ranges;
  struct pair values[MAX_NODES];
  int bias; /* Inputs stay near their upper end, their lower end, or neither. */
  bool holds;
};

#define IN_BOTH(expression_of)                                                                     \
  (struct pair) { expression_of(computed), expression_of(ideal) }
#define SUM(run) (a.run + b.run)
#define DIFFERENCE(run) (a.run - b.run)
#define PRODUCT(run) (a.run * b.run)
#define LARGER(run) (a.run > b.run ? a.run : b.run)
#define BELOW(run) (a.run < b.run ? 1.0F : 0.0F)
#define CHOSEN(run) (c.run != 0 ? a.run : b.run)

static struct pair evaluate(const struct run *run, node_id id)
{
  const struct node *node = term_node(run->term, id);
  if (node->op == OP_CONSTANT || node->op == OP_INPUT) {
    double low = run->ranges[id].low, high = run->ranges[id].high, near = (high - low) / 64;
    float x =
        (float)random_between(run->bias > 0 ? high - near : low, run->bias < 0 ? low + near : high);
    return (struct pair){ x, x };
  }
  struct pair a = run->values[node->a], b = run->values[node->b], c = run->values[node->c];
  switch (node->op) {
  case OP_ADD: return IN_BOTH(SUM);
  case OP_SUBTRACT: return IN_BOTH(DIFFERENCE);
  case OP_MULTIPLY: return IN_BOTH(PRODUCT);
  case OP_MAX: return IN_BOTH(LARGER);
  case OP_LESS: return IN_BOTH(BELOW);
  case OP_SELECT: return IN_BOTH(CHOSEN);
  case OP_FMA:
    return (struct pair){ fmaf(a.computed, b.computed, c.computed), a.ideal * b.ideal + c.ideal };
  default: return run->values[id];
  }
}

static void run_node(struct run *run, node_id id)
{
  struct pair value = run->values[id] = evaluate(run, id);
  const struct node_range *range = &run->ranges[id];
  if (!run->holds || op_is_test(term_node(run->term, id)->op))
    return;
  long double slack = fabsl(value.ideal) * 0x1p-45L;
  run->holds = isfinite(value.computed);
  if (run->holds &&
      !CHECK(value.computed >= range->low && value.computed <= range->high &&
             value.ideal >= range->low - slack && value.ideal <= range->high + slack &&
             fabsl(value.computed - value.ideal) <= range->error + slack)) {
    fprintf(stderr, "  node %u: %a for %La, but [%a, %a] +- %a\n", id, value.computed, value.ideal,
            range->low, range->high, range->error);
    run->holds = false;
  }
}

static void run_span(struct run *run, node_id begin, node_id end)
{
  for (node_id id = begin; id < end; id++) {
    if (term_node(run->term, id)->op != OP_LOOP) {
      run_node(run, id);
      continue;
    }
    const struct loop *loop = &run->term->loops.items[term_node(run->term, id)->a];
    for (int round = 0; round <= loop->max_count && run->holds; round++) {
      struct pair next[2];
      for (int i = 0; i < 2; i++) {
        const struct node *carry = term_node(run->term, loop->carries.items[i]);
        next[i] = run->values[round ? carry->b : carry->a];
      }
      for (int i = 0; i < 2; i++)
        run->values[loop->carries.items[i]] = next[i];
      run_span(run, id + 1, loop->end);
    }
    id = loop->end - 1;
  }
}

/* Returns whether the result got a finite error. */
static bool test_term(void)
{
  struct arena arena = { 0 };
  const struct nf_options options = { .effort = NF_DEFAULT_EFFORT };
  struct term *term = term_new(&arena, NULL, &options);
  bool nests = random_below(3) == 0;
  double count = random_below(2) ? random_below(20) : (nests ? NESTED_COUNT : LONG_COUNT);
  node_id result = make_loop(term, element(term), 0, count, nests);
  term_assert_valid(term);
  const struct node_range *ranges = ranges_infer(term);
  for (int bias = -1; bias <= 1; bias++) {
    struct run run = { .term = term, .ranges = ranges, .bias = bias, .holds = true };
    run_span(&run, 1, (node_id)term->nodes.count);
  }
  bool bounded = isfinite(ranges[result].error);
  arena_free(&arena);
  return bounded;
}

int main(int count, char **arguments)
{
  long terms = count > 1 ? strtol(arguments[1], NULL, 10) : DEFAULT_TERMS, bounded = 0;
  for (long i = 0; i < terms; i++)
    bounded += test_term();
  CHECK(bounded > terms * 3 / 4);
  return check_status();
}
