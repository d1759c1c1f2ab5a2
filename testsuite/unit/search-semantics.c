/* The search's evaluator against the processor and against MPFR, on awkward operands. */
#include "analysis/search/moves.h"
#include "analysis/term/build.h"
#include "analysis/term/verify.h"
#include "testsuite/unit/check.h"
#include <fenv.h>

static const int host_modes[] = { FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO };

/* Through volatile objects, so that each operation happens in the mode that is set. */
#define DEFINE_HOST(name, type, root, fused)                                                       \
  static long double name(enum op op, const struct setting *at)                                    \
  {                                                                                                \
    volatile type a = (type)at[0].value, b = (type)at[1].value, c = (type)at[2].value, result;     \
    switch (op) {                                                                                  \
    case OP_ADD: result = a + b; break;                                                            \
    case OP_SUBTRACT: result = a - b; break;                                                       \
    case OP_MULTIPLY: result = a * b; break;                                                       \
    case OP_DIVIDE: result = a / b; break;                                                         \
    case OP_SQRT: result = root(a); break;                                                         \
    default: result = fused(a, b, c); break;                                                       \
    }                                                                                              \
    return result;                                                                                 \
  }
DEFINE_HOST(in_float, float, sqrtf, fmaf)
DEFINE_HOST(in_double, double, sqrt, fma)
DEFINE_HOST(in_long_double, long double, sqrtl, fmal)

static struct program *program_of(struct arena *arena, enum op op, enum nf_format format)
{
  static const struct nf_options options = { .effort = NF_DEFAULT_EFFORT };
  struct symbols *symbols = NEW(arena, struct symbols, 1);
  symbols->arena = arena;
  struct term *term = term_new(arena, symbols, &options);
  term->rounding = NF_ANY_ROUNDING;
  struct search_target targets[4] = { { 0 } };
  for (int i = 0; i < 3; i++)
    targets[i].node = term_input(
        term, (struct input){ .parameter = i, .low = -INFINITY, .high = INFINITY }, format, 0);
  targets[3].node =
      term_arithmetic(term, op, format, targets[0].node, op == OP_SQRT ? 0 : targets[1].node,
                      op == OP_FMA ? targets[2].node : 0, 0);
  term_assert_valid(term);
  return program_new(arena, term, targets, 4);
}

/* Returns the exceptions that it met. */
static unsigned check_point(struct point_run *run, const struct input_point *point, enum op op,
                            long double (*host)(enum op, const struct setting *))
{
  fesetround(host_modes[point->rounding]);
  feclearexcept(FE_ALL_EXCEPT);
  long double wanted = host(op, point->settings);
  bool underflows = fetestexcept(FE_UNDERFLOW);
  bool faults = fetestexcept(FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO);
  fesetround(FE_TONEAREST);

  step_id id = run->program->targets.items[3];
  run_start(run, point);
  CHECK_EQUAL(run_step(run, id), RUN_DONE);
  CHECK(run->states[id].value->is_point);
  long double got = mpfr_get_ld(run->states[id].value->low, MPFR_RNDN);
  if (!isnan(got) || !isnan(wanted))
    CHECK_EQUAL(got, wanted);
  CHECK_EQUAL(!!(run->raised & RAISED_OTHER), faults);
  /* Processors differ on a result that rounds up to the least normal number. */
  long double least = ldexpl(1, 1 - format_emax(run->program->widest));
  if (underflows || fabsl(wanted) != least)
    CHECK_EQUAL(!!(run->raised & RAISED_UNDERFLOW), underflows);
  return run->raised;
}

static void check_computed(enum nf_format format,
                           long double (*host)(enum op, const struct setting *))
{
  unsigned raised = 0;
  for (int op = 0; op < OP_COUNT; op++) {
    if (!op_is_arithmetic(op) || op == OP_CONVERT)
      continue;
    struct arena arena = { 0 };
    struct work work = { .limit = UINT64_MAX };
    struct program *program = program_of(&arena, op, format);
    struct point_run *run = run_new(program, 0, &work);
    struct mover *mover = mover_new(run, true);
    struct input_point point = point_new(program);
    for (int i = 0; i < 4000; i++) {
      move_afresh(mover, &point);
      /* A product or quotient that lands about the subnormal numbers. */
      if (i % 4 == 0)
        point.settings[0].value = variable_admit(
            &program->variables.items[0], ldexpl(random_fraction(mover), 2 - format_emax(format)));
      raised |= check_point(run, &point, op, host);
    }
    arena_free(&arena);
  }
  CHECK_EQUAL(raised, RAISED_UNDERFLOW | RAISED_OTHER);
}

static void draw_span(struct mover *mover, struct span *span)
{
  double low = ldexp((double)random_fraction(mover), random_below(mover, 6) - 2);
  low = (one_in(mover, 4) ? rint(low) : low) * random_sign(mover);
  mpfr_set_d(span->low, low, MPFR_RNDN);
  mpfr_set_d(span->high, low + ldexp(1, 3 - random_below(mover, 8)), MPFR_RNDN);
  span->is_point = one_in(mover, 3);
}

/* The value at any member of the operands is in the enclosure, where there is one. */
static void check_enclosures(struct arena *arena, struct operation operation)
{
  struct mover mover = { 0 };
  struct span *operands[3], *members[3], *result = span_new(arena, 64);
  MPFR_DECL_INIT(scratch, 64);
  unsigned enclosed = 0;
  for (int i = 0; i < 3; i++) {
    operation.operands[i] = operands[i] = span_new(arena, 53);
    members[i] = span_new(arena, 53);
  }
  for (int round = 0; round < 300; round++) {
    for (int i = 0; i < 3; i++)
      draw_span(&mover, operands[i]);
    if (!operation_enclose(&operation, result, scratch))
      continue;
    enclosed++;
    for (int eighth = 0; eighth <= 8; eighth++) {
      for (int i = 0; i < 3; i++) {
        double low = mpfr_get_d(operands[i]->low, MPFR_RNDN);
        double high = mpfr_get_d(span_high(operands[i]), MPFR_RNDN);
        double share = (i ? random_below(&mover, 9) : eighth) / 8.0;
        mpfr_set_d(members[i]->low, fmin(high, low + share * (high - low)), MPFR_RNDN);
      }
      mpfr_srcptr at[3] = { members[0]->low, members[1]->low, members[2]->low };
      operation_apply(&operation, scratch, at, MPFR_RNDD);
      CHECK(mpfr_lessequal_p(result->low, scratch));
      operation_apply(&operation, scratch, at, MPFR_RNDU);
      CHECK(mpfr_lessequal_p(scratch, span_high(result)));
    }
  }
  CHECK(enclosed > 10);
}

int main(void)
{
  check_computed(NF_SINGLE, in_float);
  check_computed(NF_DOUBLE, in_double);
  check_computed(LDBL_MANT_DIG == 64 ? NF_EXTENDED : NF_QUAD, in_long_double);

  struct arena arena = { 0 };
  for (int op = 0; op < OP_COUNT; op++) {
    const bool *is_operand = op_row(op)->is_operand;
    unsigned arity = is_operand[0] + is_operand[1] + is_operand[2];
    if (op_is_arithmetic(op) || op_kind(op) == KIND_EXACT)
      check_enclosures(&arena, (struct operation){ .op = op, .arity = arity });
  }
  for (int function = 0; function < LIB_COUNT; function++)
    check_enclosures(&arena, (struct operation){ .op = OP_LIBRARY,
                                                 .function = function,
                                                 .arity = library_arity(function) });
  arena_free(&arena);
  mpfr_free_cache();
  return check_status();
}
