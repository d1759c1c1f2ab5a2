/* The comparison of bounds that `numfuzz-report check` rests on. */
#include "testsuite/unit/check.h"
#include "tools/report/compare.h"

static const struct function any;

static bool covers(const struct function *function, const char *old, const char *now)
{
  return at_most(function, (struct bound_text){ now, 53 }, (struct bound_text){ old, 53 });
}

static void check_order(const struct function *function, const char *small, const char *large)
{
  if (!CHECK(covers(function, large, small) && !covers(function, small, large)))
    fprintf(stderr, "  %s should be below %s\n", small, large);
}

static void test_order(void)
{
  check_order(&any, "2u", "2.0000000000000000000000001u");
  check_order(&any, "9u", "10u");
  check_order(&any, "1e-16", "1u");
  check_order(&any, "1e-4000", "1e-3999");
  check_order(&any, "1000000u", "inf");
  check_order(&any, "(n-1)*u", "n*u");
  check_order(&any, "n*u", "2*n*u"); /* Both are zero for a negative n. */
  check_order(&any, "(n/2+1)*u", "max(n+1, 1)*u");
  check_order(&any, "min(n, 10)*u", "10u");
  check_order(&any, "max(m, n)*u", "(max(m, 0) + max(n, 0))*u");
  check_order(&any, "v->size*u", "(v->size+1)*u");
  check_order(&any, "n*1e-16", "n*u");
  CHECK(covers(&any, "(n+1)*u", "u + u*n") && covers(&any, "u + u*n", "(n+1)*u"));
  CHECK(!covers(&any, "n*u", "m*u") && !covers(&any, "1e30u", "n*u"));
  CHECK(!covers(&any, "2*n*u", "(n+1)*u") && !covers(&any, "(n+1000)*u", "1.001*n*u"));
}

static void test_formats(void)
{
  struct bound_text single = { "n*u", 24 }, twice = { "100*n*u", 53 }, quad = { "n*u", 113 };
  CHECK(at_most(&any, twice, single) && !at_most(&any, single, twice));
  CHECK(at_most(&any, quad, twice) && !at_most(&any, twice, quad));
  CHECK(!at_most(&any, (struct bound_text){ "2u", 24 }, (struct bound_text){ "2u", 53 }));
}

static void test_preconditions(void)
{
  struct parameter n = { .name = "n", .low = "1", .high = "10" };
  const char *requirement = "lda >= n";
  struct function limited = { .parameters = { &n, 1, 1 }, .requires = { &requirement, 1, 1 } };
  check_order(&limited, "(n+1)*u", "2*n*u");
  check_order(&limited, "n*u", "10u");
  check_order(&limited, "n*u", "lda*u");
  CHECK(!covers(&limited, "9u", "n*u"));
  CHECK(requirement_follows(&limited, "lda + 1 > n") && !requirement_follows(&limited, "lda > n"));

  struct bound_text now = { "(n+1)*u", 53 }, old = { "2*n*u", 53 };
  CHECK_TEXT(where_above(&any, now, old), "n = 0");
  CHECK_TEXT(where_above(&limited, now, old), NULL);
  CHECK_TEXT(worse_of(&any, "n*u", "3u"), "max(3u, n*u)");
  CHECK_TEXT(worse_of(&any, "3u", "10u"), "10u");
}

static void test_forms(void)
{
  check_order(&any, "n*u", "n*n*n*u");
  check_order(&any, "max(m, 1)*n*u", "max(m, 1)*max(n, 1)*u");
  check_order(&any, "n*u*u*u*u", "n*u*u*u");
  check_order(&any, "min(n, 0)*u", "u/m");
  /* Too many pieces for one normal form. */
  const char *parts = "(max(a, 0) + max(b, 0) + max(c, 0) + max(d, 0) + max(e, 0))*u";
  check_order(&any, "max(a + b + c + d + e, a + c)*u", parts);
  CHECK(!covers(&any, parts, "(a + b + c + d + e + 1)*u"));

  struct parameter n = { .name = "n", .low = "1", .high = "1000" };
  struct function limited = { .parameters = { &n, 1, 1 } };
  CHECK(covers(&limited, "n*u/(1 - n*u)", "n*u") && !covers(&any, "n*u/(1 - n*u)", "n*u"));
  CHECK(!covers(&limited, "n*u/(1 - n*u)", "1.001*n*u"));
}

static void test_requirements(void)
{
  const char *given[] = { "m == n", "n >= 0", "n != 0" };
  struct function all = { .requires = { given, 3, 3 } }, some = { .requires = { given, 2, 2 } };
  CHECK(requirement_follows(&all, "2*n == 2*m") && !requirement_follows(&all, "n == 2*m"));
  CHECK(requirement_follows(&some, "m != -1") && !requirement_follows(&some, "m != 0"));
  CHECK(requirement_follows(&all, "n > 0") && !requirement_follows(&some, "n > 0"));
  CHECK(covers(&all, "n*u", "u") && !covers(&some, "n*u", "u"));
}

enum { REACH = 12, GRID = 2 * REACH + 1 };

struct sample {
  const char *text;
  long values[GRID][GRID]; /* For each m and n. */
};

static unsigned draw(unsigned limit)
{
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (unsigned)(state >> 33) % limit;
}

static void make_sample(struct sample *sample, int depth)
{
  static const char *const forms[] = { "(%s + %s)", "(%s - %s)", "(%s * %s)", "max(%s, %s)",
                                       "min(%s, %s)" };
  struct sample a, b;
  unsigned kind = draw(depth ? 5 : 3);
  long number = draw(5);
  if (depth) {
    make_sample(&a, (int)draw(depth));
    make_sample(&b, (int)draw(depth));
    sample->text = TEXT(forms[kind], a.text, b.text);
  } else {
    sample->text = kind == 0 ? "m" : kind == 1 ? "n" : TEXT("%ld", number);
  }
  for (int m = 0; m < GRID; m++) {
    for (int n = 0; n < GRID; n++) {
      long x = depth ? a.values[m][n] : 0, y = depth ? b.values[m][n] : 0;
      const long leaves[] = { m - REACH, n - REACH, number, 0, 0 };
      const long results[] = { x + y, x - y, x * y, x > y ? x : y, x < y ? x : y };
      sample->values[m][n] = depth ? results[kind] : leaves[kind];
    }
  }
}

/* No proof is false on a grid, and most of what is true on it is proved. */
static void test_random(void)
{
  unsigned true_on_grid = 0, proved = 0;
  for (int trial = 0; trial < 2000; trial++) {
    struct sample now, old;
    make_sample(&now, 2);
    make_sample(&old, 3);
    bool holds = true;
    for (int m = 0; m < GRID; m++)
      for (int n = 0; n < GRID; n++)
        holds &= now.values[m][n] <= 0 || now.values[m][n] <= old.values[m][n];
    bool is_proved = covers(&any, TEXT("%s*u", old.text), TEXT("%s*u", now.text));
    if (!CHECK(holds || !is_proved))
      fprintf(stderr, "  %s is not at most %s\n", now.text, old.text);
    true_on_grid += holds;
    proved += is_proved;
  }
  CHECK(true_on_grid > 100 && proved > true_on_grid * 3 / 4);
}

int main(void)
{
  test_order();
  test_formats();
  test_preconditions();
  test_forms();
  test_requirements();
  test_random();
  return check_status();
}
