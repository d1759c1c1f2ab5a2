/* The search on terms built directly: what counts as a counterexample, and what it costs. */
#include "analysis/search/search.h"
#include "analysis/term/build.h"
#include "analysis/term/verify.h"
#include "testsuite/unit/check.h"
#include <mpfr.h>

#define U 0x1p-53

static const struct nf_options options = { .effort = NF_DEFAULT_EFFORT / 10 };
static struct arena arena;
static struct term *term;

static void start(void)
{
  arena_free(&arena);
  struct symbols *symbols = NEW(&arena, struct symbols, 1);
  symbols->arena = &arena;
  term = term_new(&arena, symbols, &options);
}

static node_id within(const char *name, double low, double high)
{
  struct input input = {
    .parameter = (int)term->inputs.count, .low = low, .high = high, .base = name
  };
  return term_input(term, input, NF_DOUBLE, 0);
}

static node_id any(const char *name) { return within(name, -INFINITY, INFINITY); }
static node_id exactly(const char *name, double value) { return within(name, value, value); }
static node_id number(double value)
{
  return term_constant(term, nf_real_from_double(value), NF_DOUBLE);
}
static node_id apply(enum op op, node_id a, node_id b)
{
  return term_arithmetic(term, op, NF_DOUBLE, a, b, 0, 0);
}
static node_id less(node_id a, node_id b) { return term_compare(term, OP_LESS, a, b, 0); }
static node_id cube(node_id x) { return apply(OP_MULTIPLY, apply(OP_MULTIPLY, x, x), x); }
static node_id opaque(void)
{
  return term_opaque(term, (struct reason){ REASON_UNSUPPORTED, "", 0 });
}

static void add_result(node_id node)
{
  PUSH(&arena, term->results, (struct result){ node, -1, NF_DOUBLE });
}

static struct counterexample find(enum nf_error_kind kind, node_id node, double limit, bool strict)
{
  add_result(node);
  term_assert_valid(term);
  struct counterexample found =
      search_error(term, kind, &(struct search_target){ node, limit }, 1, strict);
  term->results.count--;
  return found;
}

static struct counterexample forward(node_id node, double limit)
{
  return find(NF_FORWARD, node, limit, false);
}

/* [search-refute] At one point the error is known, so the verdict can be held from both sides. */
static void test_measures(void)
{
  start();
  node_id x = exactly("x", 1), sum = apply(OP_ADD, x, exactly("y", U / 2));
  struct counterexample found = forward(sum, U / 2 * (1 - 0x1p-40));
  CHECK(found.refuted);
  CHECK_TEXT(found.inputs, "x = 0x1p+0, y = 0x1p-54");
  CHECK_TEXT(found.computed, "1");
  CHECK_TEXT(found.ideal, "1.000000000000000056");
  found = forward(sum, U / 2);
  CHECK(found.searched && !found.refuted && found.largest > 0.499 * U);

  node_id lost = apply(OP_SUBTRACT, sum, number(1));
  CHECK_EQUAL(forward(lost, 1).largest, INFINITY);
  CHECK_EQUAL(find(NF_ABSOLUTE, lost, 0, false).largest, U / 2);
  CHECK(!find(NF_ABSOLUTE, lost, U / 2, false).refuted);
  /* M is x + y + 1. */
  CHECK(find(NF_TERMWISE, lost, 0.249 * U, false).refuted);
  CHECK(!find(NF_TERMWISE, lost, 0.25 * U, false).refuted);

  CHECK(search_escape(term, sum, 0, 1).refuted);
  CHECK(!search_escape(term, sum, 1, 1 + 2 * U).refuted);
}

static void test_exceptions(void)
{
  start();
  node_id tiny = cube(within("x", 1e-110, 2e-110)), huge = cube(within("y", 1e110, 2e110));
  CHECK(!forward(tiny, 2 * U).searched);
  CHECK(find(NF_FORWARD, tiny, 2 * U, true).refuted);
  CHECK(!find(NF_ABSOLUTE, huge, 1, false).searched);
  CHECK_TEXT(find(NF_ABSOLUTE, huge, 1, true).computed, "inf");
  CHECK(find(NF_ABSOLUTE, cube(within("z", 1e-105, 2e-105)), 0, false).searched);

  /* An exception in another result takes the run out of the proof too. */
  node_id plain = cube(any("w"));
  CHECK(forward(plain, U).refuted);
  add_result(huge);
  CHECK(!forward(plain, U).refuted);
}

static void test_unknowns(void)
{
  start();
  node_id x = any("x"), is_small = less(x, number(100));
  CHECK(!forward(apply(OP_ADD, x, opaque()), U).searched);
  CHECK(forward(term_select(term, is_small, opaque(), cube(x), 0), U).refuted);
  CHECK(!forward(term_select(term, is_small, opaque(), x, 0), 0).refuted);
  term->arithmetic.unsafe_flag = "-ffast-math";
  CHECK(!forward(cube(x), U).searched);
}

static void test_guards(void)
{
  start();
  node_id x = any("x"), is_negative = less(x, number(0));
  node_id result = term_select(term, is_negative, cube(x), x, 0);
  CHECK(forward(result, U).refuted);
  PUSH(&arena, term->guards, term_not(term, is_negative));
  CHECK(forward(result, U).searched && !forward(result, U).refuted);
}

static void test_integers(void)
{
  start();
  struct symbol symbol = { SYMBOL_INPUT, -(1L << 62), 1L << 62, .name = "n" };
  const struct poly *n = poly_symbol(&arena, symbol_add(term->symbols, symbol));
  PUSH(&arena, term->integers, (struct integer){ n, symbol.low, symbol.high });
  node_id real = term_append(
      term, (struct node){ OP_INTEGER, NF_DOUBLE, .a = (uint32_t)term->integers.count - 1 });
  CHECK(forward(real, 0).refuted);
  term->facts = facts_with(&arena, NULL, poly_offset(&arena, n, -(1L << 53)));
  const struct facts *above = term->facts;
  term->facts = facts_with(&arena, above, poly_offset(&arena, poly_negate(&arena, n), 1L << 53));
  CHECK(!forward(real, 0).refuted);
  term->facts =
      facts_with(&arena, above, poly_offset(&arena, poly_negate(&arena, n), (1L << 53) + 1));
  CHECK_TEXT(forward(real, 0).inputs, "n = 9007199254740993");
}

static void test_choices(void)
{
  /* [search-fused] */
  start();
  node_id x = any("x"), sum = apply(OP_ADD, apply(OP_MULTIPLY, x, any("y")), any("z"));
  CHECK(forward(sum, 1000 * U).refuted);
  term->arithmetic.may_fuse = true;
  CHECK(!forward(sum, U).refuted && forward(sum, U / 2).refuted);

  /* [search-excess] */
  term->arithmetic = (struct ir_arithmetic){ .excess_precision = true };
  CHECK(!forward(cube(x), 1.01 * U).refuted);
  node_id twice_rounded = apply(OP_ADD, x, any("w"));
  CHECK(forward(twice_rounded, U).refuted && !forward(twice_rounded, 1.001 * U).refuted);

  /* [search-directed] */
  term->arithmetic = (struct ir_arithmetic){ .rounding_math = true };
  term->rounding = NF_UPWARD;
  node_id difference = apply(OP_SUBTRACT, x, any("v"));
  CHECK(forward(difference, 1.5 * U).refuted && !forward(difference, 2 * U).refuted);
  CHECK(!forward(apply(OP_MULTIPLY, apply(OP_NEGATE, x, 0), x), 1.5 * U).refuted);
  term->rounding = NF_ANY_ROUNDING;
  CHECK(!strncmp(forward(difference, 1.5 * U).inputs, "rounding = ", 11));
  term->rounding = NF_UPWARD;
  term->arithmetic.rounding_math = false;
  CHECK(!forward(difference, 1.5 * U).refuted);
}

/* [search-library] For binary16 there is no library to ask, so its assumed error is allowed for. */
static void test_library(void)
{
  start();
  for (enum nf_format format = NF_HALF; format <= NF_DOUBLE; format++) {
    node_id x = term_input(term, (struct input){ .low = 1, .high = 2, .base = "x" }, format, 0);
    node_id power = term_append(term, (struct node){ OP_LIBRARY, format, 0, LIB_EXP, .a = x });
    CHECK_EQUAL(forward(power, format_unit(format, NF_NEAREST) / 2).refuted, format != NF_HALF);
  }
}

/* The series of erf has a partial sum that vanishes there, which MPFR does not always survive. */
static void test_erf_at_root_of_three(void)
{
  for (int excess = 0; excess < 2; excess++)
    for (enum nf_format format = 0; format < NF_FORMAT_COUNT; format++) {
      start();
      term->arithmetic.excess_precision = excess;
      node_id three = term_constant(term, nf_real_from_double(3), format);
      node_id root = term_arithmetic(term, OP_SQRT, format, three, 0, 0, 0);
      node_id value = term_append(term, (struct node){ OP_LIBRARY, format, 0, LIB_ERF, .a = root });
      CHECK(forward(value, 1).searched);
    }
}

static node_id long_sum(size_t count)
{
  start();
  node_id sum = within("x", 0, INFINITY);
  for (size_t i = 1; i < count; i++)
    sum = apply(OP_ADD, sum, within("x", 0, INFINITY));
  return sum;
}

static void test_size(void)
{
  node_id sum = long_sum(1000);
  struct counterexample found = forward(sum, 990 * U);
  CHECK(found.refuted && strlen(found.brief) < 400 && strlen(found.inputs) > 10000);
  uint64_t steps = forward(cube(any("y")), 2 * U).steps;
  CHECK(forward(sum, 999 * U).steps < 2 * steps);
  CHECK(!forward(long_sum(100000), U).searched);

  start();
  node_id wave = any("x");
  for (int i = 0; i < 30000; i++)
    wave = term_append(term, (struct node){ OP_LIBRARY, NF_DOUBLE, 0, LIB_SIN, .a = wave });
  CHECK(forward(wave, U).steps < 4 * steps);
}

static void test_leaves_no_trace(void)
{
  start();
  node_id result = cube(any("x"));
  const char *first = forward(result, U).inputs;
  mpfr_exp_t emin = mpfr_get_emin();
  mpfr_set_emin(-5);
  mpfr_flags_restore(MPFR_FLAGS_ERANGE, MPFR_FLAGS_ALL);
  CHECK_TEXT(forward(result, U).inputs, first);
  CHECK(mpfr_get_emin() == -5 && mpfr_flags_save() == MPFR_FLAGS_ERANGE);
  mpfr_set_emin(emin);
}

int main(void)
{
  test_measures();
  test_exceptions();
  test_unknowns();
  test_guards();
  test_integers();
  test_choices();
  test_library();
  test_erf_at_root_of_three();
  test_size();
  test_leaves_no_trace();
  arena_free(&arena);
  mpfr_free_cache();
  return check_status();
}
