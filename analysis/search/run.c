/* The walk over a program, and all that its two semantics have in common: tests and integers. */
#include "analysis/search/run.h"

enum { STEP_COST = 2, WIDE_BITS = 128 };

struct point_run *run_new(const struct program *program, mpfr_prec_t precision, struct work *work)
{
  struct arena *arena = program->arena;
  struct point_run *run = NEW(arena, struct point_run, 1);
  run->program = program;
  run->precision = precision;
  run->work = work;
  run->states = NEW(arena, struct step_state, program->steps.count);
  run->trail = NEW(arena, step_id, program->steps.count);
  run->stack = NEW(arena, step_id, program->steps.count);
  run->exact = span_new(arena, WIDE_BITS);
  number_init(arena, run->scratch, precision ? precision : 2L * format_precision(NF_QUAD));
  for (enum nf_format format = 0; format < NF_FORMAT_COUNT; format++)
    number_init(arena, run->rounded[format], format_precision(format));
  return run;
}

void run_start(struct point_run *run, const struct input_point *point)
{
  static const mpfr_rnd_t modes[] = { [NF_NEAREST] = MPFR_RNDN,
                                      [NF_UPWARD] = MPFR_RNDU,
                                      [NF_DOWNWARD] = MPFR_RNDD,
                                      [NF_TOWARD_ZERO] = MPFR_RNDZ };
  run->point = point;
  run->mode = modes[point->rounding];
  run->raised = 0;
  run->is_doubtful = false;
  run->trail_length = 0;
  run->stamp++;
}

static bool is_known(const struct point_run *run, step_id id)
{
  return run->states[id].stamp == run->stamp;
}

static bool awaits(const struct point_run *run, step_id id, step_id *needed)
{
  *needed = id;
  return !is_known(run, id);
}

static bool awaits_poly(const struct point_run *run, const struct poly *poly, step_id *needed)
{
  FOR_EACH_SYMBOL (symbol, poly) {
    if (awaits(run, run->program->symbol_steps[symbol], needed))
      return true;
  }
  return false;
}

static bool holds(const struct point_run *run, step_id test)
{
  return run->states[test].integer != 0;
}

/* Whether the step needs another one that has not been run yet. */
static bool awaits_operand(const struct point_run *run, const struct step *step, step_id *needed)
{
  if (step->op == OP_OPAQUE)
    return false;
  if (step->arity && awaits(run, step->operands[0], needed))
    return true;
  if (step->op == OP_SELECT)
    return awaits(run, step->operands[holds(run, step->operands[0]) ? 1 : 2], needed);
  if (step->kind == STEP_CHOICE)
    return awaits_poly(run, step->polys[!holds(run, step->operands[0])], needed);
  if (step->op == OP_AND || step->op == OP_OR)
    return holds(run, step->operands[0]) == (step->op == OP_AND) &&
           awaits(run, step->operands[1], needed);
  for (unsigned i = 1; i < step->arity; i++)
    if (awaits(run, step->operands[i], needed))
      return true;
  return step->polys[0] && awaits_poly(run, step->polys[0], needed);
}

/* Of a polynomial whose symbols have been run. */
static enum run_outcome poly_value(struct point_run *run, const struct poly *poly, wide *value)
{
  struct rational sum = rational_of(0);
  for (unsigned i = 0; i < poly->count; i++) {
    const struct monomial *term = &poly->terms[i];
    struct rational product = term->coefficient;
    for (unsigned j = 0; j < POLY_MAX_DEGREE && term->symbols[j]; j++) {
      wide factor = run->states[run->program->symbol_steps[term->symbols[j]]].integer;
      product = rational_multiply(product, rational_of(factor));
    }
    sum = rational_add(sum, product);
  }
  run->work->spent += 2ULL * poly->count;
  *value = sum.numerator;
  return sum.denominator == 1 ? RUN_DONE : RUN_EXCLUDED;
}

static enum run_outcome truncate(const struct span *span, wide *value)
{
  wide high;
  if (!number_get_wide(span->low, value) || !number_get_wide(span_high(span), &high))
    return RUN_EXCLUDED;
  return *value == high ? RUN_DONE : RUN_UNDECIDED;
}

static enum run_outcome evaluate_symbol(struct point_run *run, const struct step *step, wide *value)
{
  const struct symbol *symbol = symbol_at(run->program->term->symbols, step->source);
  enum run_outcome outcome = RUN_UNKNOWN;
  switch ((enum step_kind)step->kind) {
  case STEP_NODE: break;
  case STEP_INTEGER_INPUT:
    *value = (wide)run->point->settings[step->variable].value;
    outcome = RUN_DONE;
    break;
  case STEP_TRUNCATE: outcome = truncate(run->states[step->operands[0]].value, value); break;
  case STEP_CHOICE:
    outcome = poly_value(run, step->polys[!holds(run, step->operands[0])], value);
    break;
  case STEP_QUOTIENT:
    if ((outcome = poly_value(run, step->polys[0], value)) == RUN_DONE)
      *value = wide_floor_divide(*value, symbol->divisor);
    break;
  }
  return outcome == RUN_DONE && (*value < symbol->low || *value > symbol->high) ? RUN_EXCLUDED
                                                                                : outcome;
}

static enum run_outcome decided(struct step_state *state, bool truth)
{
  state->integer = truth;
  return RUN_DONE;
}

static enum run_outcome test_integer(struct point_run *run, const struct step *step,
                                     struct step_state *state)
{
  wide value;
  enum run_outcome outcome = poly_value(run, step->polys[0], &value);
  state->integer = step->variant ? value == 0 : value >= 0;
  return outcome;
}

struct operation run_operation(const struct point_run *run, const struct step *step)
{
  struct operation operation = { step->op, step->variant, run->mode, step->arity, { NULL } };
  for (unsigned i = 0; i < step->arity; i++)
    operation.operands[i] = run->states[step->operands[i]].value;
  return operation;
}

static enum run_outcome evaluate_real(struct point_run *run, const struct step *step,
                                      const struct operation *operation, struct step_state *state)
{
  return run->precision ? ideal_step(run, step, operation, state)
                        : computed_step(run, step, operation, state);
}

/* An integer outside the limits of its type has overflowed on the way. */
static enum run_outcome convert_integer(struct point_run *run, const struct step *step,
                                        struct step_state *state)
{
  const struct term *term = run->program->term;
  const struct integer *integer = &term->integers.items[term_node(term, step->source)->a];
  if (poly_value(run, step->polys[0], &state->integer) != RUN_DONE ||
      state->integer < integer->low || state->integer > integer->high)
    return RUN_EXCLUDED;
  number_set_wide(run->exact->low, state->integer);
  return evaluate_real(run, step,
                       &(struct operation){ OP_CONVERT, 0, run->mode, 1, { run->exact } }, state);
}

static enum run_outcome pass_on(const struct step_state *from, struct step_state *to)
{
  to->value = from->value;
  to->unrounded = from->unrounded;
  to->magnitude = from->magnitude;
  to->is_constant = from->is_constant;
  return RUN_DONE;
}

static enum run_outcome evaluate(struct point_run *run, const struct step *step,
                                 struct step_state *state)
{
  if (step->kind != STEP_NODE)
    return evaluate_symbol(run, step, &state->integer);
  step_id a = step->operands[0], b = step->operands[1];
  switch ((enum op)step->op) {
  case OP_NONE: return RUN_ABSENT;
  case OP_CONSTANT: return evaluate_real(run, step, NULL, state);
  case OP_INPUT:
    if (step->polys[0] && poly_value(run, step->polys[0], &state->integer) != RUN_DONE)
      return RUN_EXCLUDED;
    return evaluate_real(run, step, NULL, state);
  case OP_INTEGER: return convert_integer(run, step, state);
  case OPS_ARITHMETIC:
  case OP_NEGATE:
  case OP_ABS:
  case OP_MIN:
  case OP_MAX:
  case OP_LIBRARY: {
    struct operation operation = run_operation(run, step);
    return evaluate_real(run, step, &operation, state);
  }
  case OP_COPY: return pass_on(&run->states[a], state);
  case OP_SELECT: return pass_on(&run->states[holds(run, a) ? b : step->operands[2]], state);
  case OP_TRUE: return decided(state, true);
  case OP_NOT: return decided(state, !holds(run, a));
  case OP_AND: return decided(state, holds(run, a) && holds(run, b));
  case OP_OR: return decided(state, holds(run, a) || holds(run, b));
  case OP_INTEGER_TEST: return test_integer(run, step, state);
  case OPS_COMPARISON:
    state->integer = span_compare(step->op, run->states[a].value, run->states[b].value);
    return state->integer < 0 ? RUN_UNDECIDED : RUN_DONE;
  case OP_OPAQUE:
  case OPS_CALL:
  case OP_ANY:
  case OP_DEPEND:
  case OP_REFINE:
  case OP_LOOP:
  case OP_CARRY:
  case OPS_STABILITY: break;
  }
  return RUN_UNKNOWN;
}

enum run_outcome run_step(struct point_run *run, step_id id)
{
  const struct program *program = run->program;
  size_t depth = 0;
  if (!is_known(run, id))
    run->stack[depth++] = id;
  while (depth) {
    step_id top = run->stack[depth - 1], needed;
    const struct step *step = &program->steps.items[top];
    if (awaits_operand(run, step, &needed)) {
      if (depth == program->steps.count)
        return RUN_UNKNOWN;
      run->stack[depth++] = needed;
      continue;
    }
    run->work->spent += STEP_COST;
    if (run->work->spent > run->work->limit)
      return RUN_UNKNOWN;
    enum run_outcome outcome = evaluate(run, step, &run->states[top]);
    if (outcome != RUN_DONE)
      return outcome;
    run->states[top].stamp = run->stamp;
    run->trail[run->trail_length++] = top;
    depth--;
  }
  return RUN_DONE;
}

static enum run_outcome check_fact(struct point_run *run, const struct facts *fact)
{
  if (!fact->poly)
    return RUN_UNKNOWN;
  enum run_outcome outcome = RUN_DONE;
  for (step_id needed; outcome == RUN_DONE && awaits_poly(run, fact->poly, &needed);)
    outcome = run_step(run, needed);
  wide value;
  if (outcome != RUN_DONE || (outcome = poly_value(run, fact->poly, &value)) != RUN_DONE)
    return outcome;
  return (fact->is_nonzero ? value != 0 : value >= 0) ? RUN_DONE : RUN_EXCLUDED;
}

enum run_outcome run_conditions(struct point_run *run)
{
  const struct program *program = run->program;
  enum run_outcome outcome = RUN_DONE;
  for (const struct facts *fact = program->term->facts; fact && outcome == RUN_DONE;
       fact = fact->rest)
    outcome = check_fact(run, fact);
  for (size_t i = 0; i < program->guards.count && outcome == RUN_DONE; i++) {
    run->work->spent++;
    outcome = run_step(run, program->guards.items[i]);
    if (outcome == RUN_DONE && !holds(run, program->guards.items[i]))
      outcome = RUN_EXCLUDED;
  }
  return outcome;
}
