/* [backward-system] Shared terms of 10,000 operations are solved within the step budgets. */
#include "analysis/backward/backward.h"
#include "analysis/term/build.h"
#include "analysis/term/verify.h"
#include "testsuite/unit/check.h"

#define U 0x1p-53

enum { X, A };

static struct term *term;

static node_id input(int parameter)
{
  struct input input = { .parameter = parameter, .low = -INFINITY, .high = INFINITY };
  return term_input(term, input, NF_DOUBLE, 0);
}

static node_id apply(enum op op, node_id a, node_id b)
{
  return term_arithmetic(term, op, NF_DOUBLE, a, b, 0, 0);
}

static node_id add(node_id a, node_id b) { return a ? apply(OP_ADD, a, b) : b; }
static node_id times(node_id a, node_id b) { return a ? apply(OP_MULTIPLY, a, b) : b; }
static node_id grown(node_id x) { return add(x, times(input(A), x)); }

static node_id norm(node_id sum)
{
  node_id x = input(X);
  return add(sum, times(x, x));
}

static node_id sum_of_growths(node_id sum) { return add(sum, grown(input(X))); }
static node_id product_of_growths(node_id product) { return times(product, grown(input(X))); }
static node_id compound_growth(node_id x) { return grown(x ? x : input(X)); }

static node_id shared_factor(node_id sum)
{
  node_id x = sum ? term->inputs.items[0].node : input(X);
  return add(sum, times(x, input(A)));
}

/* x (a + x (a + ...)) + x, so that x must move and every coefficient must make up for it. */
static node_id horner(node_id p)
{
  if (!p) {
    input(X);
    return input(A);
  }
  node_id x = term->inputs.items[0].node;
  return add(times(p, x), term->inputs.count == 4999 ? x : input(A));
}

static node_id branching_growth(node_id sum)
{
  node_id zero = term_constant(term, nf_real_from_double(0), NF_DOUBLE);
  node_id test = term_compare(term, OP_LESS, input(-1), zero, 0);
  return term_select(term, test, sum_of_growths(sum), sum, 0);
}

static node_id cube(node_id x)
{
  x = x ? x : input(X);
  return times(times(x, x), x);
}

/* Whether `steps` steps keep within the limits, in u. */
static bool proves(node_id (*step)(node_id), int steps, double x_limit, double a_limit)
{
  static const struct nf_options options = { .rounding = NF_NEAREST };
  struct arena arena = { 0 }, scratch = { 0 };
  struct symbols symbols = { .arena = &arena, .scratch = &scratch };
  term = term_new(&arena, &symbols, &options);
  term->parameter_count = 2;
  node_id value = 0;
  while (steps--)
    value = step(value);
  PUSH(&arena, term->results, (struct result){ value, -1, NF_DOUBLE });
  term_assert_valid(term);
  struct backward_goal goals[2] = {
    { .name = "x", .linear = true, .limit = grade_of(x_limit * U), .unit = U },
    { .name = "a", .linear = true, .limit = grade_of(a_limit * U), .unit = U },
  };
  const struct backward *backward = backward_infer(term, goals, false, true);
  bool proved = backward->solved && backward->bounds[X].code <= x_limit * U &&
                backward->bounds[A].code <= a_limit * U;
  arena_free(&arena);
  arena_free(&scratch);
  return proved;
}

int main(void)
{
  CHECK(proves(norm, 5000, 2500, 0));
  CHECK(!proves(norm, 5000, 2499, 0));
  CHECK(proves(sum_of_growths, 3334, 3334, 1));
  CHECK(!proves(sum_of_growths, 3334, 3333, 1));
  CHECK(proves(compound_growth, 5000, 5000, 1));
  CHECK(!proves(compound_growth, 5000, 4999, 1));
  CHECK(proves(product_of_growths, 3334, 2.1, 1));
  CHECK(!proves(product_of_growths, 3334, 1.9, 1));
  CHECK(proves(shared_factor, 5000, 0, 5000));
  CHECK(proves(shared_factor, 500, 251, 252));
  CHECK(!proves(shared_factor, 5000, 2000, 2000));
  CHECK(proves(horner, 4999, 1, 15000));
  CHECK(!proves(horner, 4999, 0.5, 15000));
  CHECK(proves(branching_growth, 8, 8, 1));
  CHECK(proves(branching_growth, 40, 40, 1)); /* [backward-factor] */
  CHECK(!proves(branching_growth, 40, 39, 1));
  /* Coefficients that overflow give an answer all the same. */

  CHECK(!proves(cube, 200, 0.5, 0));
  return check_status();
}
