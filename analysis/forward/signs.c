/* [signs] Each value gets the set of its possible signs. One of unknown sign is also tied to an
   earlier value, whose sign it shares or opposes unless it is zero. That shows `c*x*x` to have the
   sign of c, and the terms of `x + x*y*y` to agree. */
#include "analysis/forward/signs.h"
#include "analysis/range/range.h"

enum { NONZERO = SIGN_NEGATIVE | SIGN_POSITIVE, NONNEGATIVE = SIGN_ZERO | SIGN_POSITIVE };
enum { MAX_WRAPPERS = 4 };

/* A node times two, plus one if the sign is opposed. Node zero counts as positive. */
typedef uint32_t tie;
#define UNTIED UINT32_MAX

struct sign_of {
  uint8_t set;
  tie tie;
};

struct sign_pass {
  const struct term *term;
  const struct node_range *ranges;
  uint8_t *signs; /* After the sets, whether the terms of each sum agree. */
  tie *ties;
  bool underflows;
};

static uint8_t flip(uint8_t set) { return (set & SIGN_ZERO) | (set & 1) << 2 | set >> 2; }

static struct sign_of untied(uint8_t set) { return (struct sign_of){ set, UNTIED }; }

static struct sign_of negated(struct sign_of a)
{
  return (struct sign_of){ flip(a.set), a.tie == UNTIED ? UNTIED : a.tie ^ 1 };
}

static struct sign_of times(struct sign_of a, struct sign_of b)
{
  uint8_t set = (a.set & SIGN_POSITIVE ? b.set : 0) | (a.set & SIGN_NEGATIVE ? flip(b.set) : 0) |
                (a.set & SIGN_ZERO && b.set ? SIGN_ZERO : 0);
  bool joins =
      a.tie != UNTIED && b.tie != UNTIED && (a.tie < 2 || b.tie < 2 || (a.tie ^ b.tie) < 2);
  return (struct sign_of){ set, joins ? a.tie ^ b.tie : UNTIED };
}

static struct sign_of either(struct sign_of a, struct sign_of b)
{
  tie common = !(a.set & NONZERO) ? b.tie : !(b.set & NONZERO) || a.tie == b.tie ? a.tie : UNTIED;
  return (struct sign_of){ a.set | b.set, common };
}

/* The value of which this one is a copy or a negation, as a tie. */
static tie origin(const struct term *term, node_id id)
{
  bool opposed = false;
  id = term_strip(term, id);
  for (unsigned i = 0; i < MAX_WRAPPERS; i++) {
    const struct node *node = term_node(term, id);
    if (node->op != OP_NEGATE && node->op != OP_CONVERT)
      break;
    opposed ^= node->op == OP_NEGATE;
    id = term_strip(term, node->a);
  }
  return 2 * id + opposed;
}

/* [sign-by-choice] If `choice` is a tie to the likes of `v < 0 ? -1 : 1` or `copysign(1, v)`, the
   origin of v, opposed as that is. It is no tie in itself, since the choice has a sign where v is
   zero. */
static tie chosen_by(const struct sign_pass *pass, tie choice)
{
  const struct term *term = pass->term;
  const struct node *node = choice == UNTIED ? NULL : term_node(term, choice / 2);
  if (node && node_is_library(node, FAMILY_COPY_SIGN))
    return origin(term, node->b) ^ (choice & 1);
  const struct node *test = node && node->op == OP_SELECT ? term_node(term, node->c) : NULL;
  if (!test || (test->op != OP_LESS && test->op != OP_LESS_EQUAL))
    return UNTIED;
  tie below = term_is_zero(term, test->b)   ? origin(term, test->a)
              : term_is_zero(term, test->a) ? origin(term, test->b) ^ 1
                                            : UNTIED;
  uint8_t holds = pass->signs[node->a] & NONZERO, fails = pass->signs[node->b] & NONZERO;
  if (below == UNTIED || holds == NONZERO || fails != flip(holds))
    return UNTIED;
  return below ^ (choice & 1) ^ (holds == SIGN_POSITIVE);
}

/* An operand of a sum, or its negation; tied to the other one if that is chosen to agree with it.
 */
static struct sign_of beside(const struct sign_pass *pass, node_id id, bool negate,
                             struct sign_of other)
{
  struct sign_of own = { pass->signs[id], pass->ties[id] };
  own = negate ? negated(own) : own;
  tie chooser = own.tie < 2 ? UNTIED : chosen_by(pass, other.tie);
  if (chooser != UNTIED && chooser == (origin(pass->term, id) ^ negate))
    own.tie = other.tie;
  return own;
}

static struct sign_of plus(const struct sign_pass *pass, node_id id, struct sign_of a,
                           struct sign_of b)
{
  struct sign_of sum = either(a, b);
  bool agree = sum.tie != UNTIED || !(a.set & NONZERO) || !(b.set & NONZERO);
  pass->signs[pass->term->nodes.count + id] = agree;
  if (!a.set || !b.set)
    return untied(0);
  if (!agree)
    return untied(SIGN_ANY);
  sum.set &= NONZERO | (a.set & b.set & SIGN_ZERO);
  return sum;
}

static uint8_t larger(uint8_t a, uint8_t b)
{
  uint8_t floor = (a & -a) > (b & -b) ? a & -a : b & -b;
  return a && b ? (a | b) & -floor : 0;
}

static uint8_t of_interval(double low, double high)
{
  if (low > high)
    return 0;
  return (low < 0 ? SIGN_NEGATIVE : 0) | (low <= 0 && high >= 0 ? SIGN_ZERO : 0) |
         (high > 0 ? SIGN_POSITIVE : 0);
}

/* The signs of a value that stands in the relation to one with these. */
static uint8_t related(enum relation relation, uint8_t bound)
{
  switch (relation) {
  case IS_EQUAL: return bound;
  case IS_UNEQUAL: return bound == SIGN_ZERO ? NONZERO : SIGN_ANY;
  case IS_GREATER: return bound & SIGN_NEGATIVE ? SIGN_ANY : SIGN_POSITIVE;
  case IS_GREATER_EQUAL: return larger(bound, SIGN_ANY);
  case IS_LESS: return flip(related(IS_GREATER, flip(bound)));
  case IS_LESS_EQUAL: return flip(related(IS_GREATER_EQUAL, flip(bound)));
  }
  return SIGN_ANY;
}

static uint8_t magnitude(uint8_t set) { return (set | flip(set)) & NONNEGATIVE; }

/* [finite] A callee may supply a NaN here, of which the sign set says nothing. */
static bool may_be_nan(const struct term *term, node_id id)
{
  return (term_node(term, id)->flags & NODE_FOREIGN) && term->hides_nan;
}

/* A quotient, an exponential or a power of an infinity can be zero with no underflow. */
static bool may_be_infinite(const struct term *term, node_id id)
{
  uint8_t flags = term_node(term, id)->flags;
  return (flags & NODE_MAYBE_INFINITE) ||
         ((flags & NODE_FOREIGN) && term->hides_infinity && term->calls.count);
}

/* Beside a NaN, fmin and fmax give the other operand. */
static struct sign_of extremum(const struct sign_pass *pass, const struct node *node)
{
  uint8_t a = pass->signs[node->a], b = pass->signs[node->b];
  uint8_t set = node->op == OP_MAX ? larger(a, b) : flip(larger(flip(a), flip(b)));
  set |= may_be_nan(pass->term, node->a) ? b : 0;
  set |= may_be_nan(pass->term, node->b) ? a : 0;
  return untied(set);
}

static struct sign_of of_library(const struct term *term, const struct node *node, struct sign_of a,
                                 struct sign_of b)
{
  const struct nf_real *exponent = term_constant_value(term, node->b);
  bool may_vanish =
      may_be_infinite(term, node->b) || (may_be_infinite(term, node->a) && (b.set & SIGN_NEGATIVE));
  switch (library_row(node->variant)->sign) {
  case RESULT_ANY: break;
  case RESULT_POSITIVE: return untied(SIGN_POSITIVE);
  case RESULT_POSITIVE_IF_FINITE:
    return untied(may_be_infinite(term, node->a) ? NONNEGATIVE : SIGN_POSITIVE);
  case RESULT_NONNEGATIVE: return untied(NONNEGATIVE);
  case RESULT_AS_OPERAND: return a;
  case RESULT_AS_OPERAND_OR_ZERO: return (struct sign_of){ a.set | SIGN_ZERO, a.tie };
  case RESULT_OF_NORM: return untied(larger(magnitude(a.set), magnitude(b.set)));
  case RESULT_OF_POWER:
    if (!(a.set & SIGN_NEGATIVE) ||
        (exponent && exponent->kind == NF_FINITE && exponent->exponent > 0))
      return untied(may_vanish ? NONNEGATIVE : SIGN_POSITIVE | (a.set & SIGN_ZERO));
    break;
  case RESULT_COPIED: /* A zero has a sign too, which only a tie to that very value follows. */
    if (may_be_nan(term, node->b))
      break;
    if (b.set & SIGN_ZERO && (term->merges_zeros || term_node(term, node->b)->op == OP_SELECT))
      b.tie = UNTIED; /* [sign-of-zero], or [sign-by-choice] would give it the tested sign. */
    if (b.set & SIGN_ZERO)
      b = (struct sign_of){ NONZERO, b.tie == 2 * node->b ? b.tie : UNTIED };
    return times((struct sign_of){ magnitude(a.set), 0 }, b);
  }
  return untied(SIGN_ANY);
}

static uint8_t of_source(const struct term *term, const struct node *node)
{
  if (node->op == OP_CONSTANT) {
    struct nf_real value = term->constants.items[node->a];
    return nf_real_is_zero(value) ? SIGN_ZERO : value.negative ? SIGN_NEGATIVE : SIGN_POSITIVE;
  }
  if (node->op == OP_INPUT) {
    const struct input *input = &term->inputs.items[node->a];
    return of_interval(input->low, input->high) & (input->positive ? SIGN_POSITIVE : SIGN_ANY);
  }
  if (node->op == OP_INTEGER)
    return of_interval((double)term->integers.items[node->a].low,
                       (double)term->integers.items[node->a].high);
  const struct call *call = &term->calls.items[node->b];
  const struct nf_range *range = &call->contract->returns;
  if (call->output >= 0 || !range->declared)
    return SIGN_ANY;
  return of_interval(nf_real_down(range->low), nf_real_up(range->high));
}

static struct sign_of at(const struct sign_pass *pass, node_id id)
{
  return (struct sign_of){ pass->signs[id], pass->ties[id] };
}

static struct sign_of rule(const struct sign_pass *pass, node_id id)
{
  const struct node *node = term_node(pass->term, id);
  switch ((enum op)node->op) {
  case OP_NONE: return untied(0);
  case OP_CONSTANT:
  case OP_INPUT:
  case OP_INTEGER:
  case OP_CALL: return untied(of_source(pass->term, node));
  case OP_ADD:
  case OP_SUBTRACT: {
    struct sign_of b = beside(pass, node->b, node->op == OP_SUBTRACT, at(pass, node->a));
    return plus(pass, id, beside(pass, node->a, false, b), b);
  }
  case OP_FMA: {
    struct sign_of product = times(at(pass, node->a), at(pass, node->b));
    return plus(pass, id, product, beside(pass, node->c, false, product));
  }
  case OP_MULTIPLY: return times(at(pass, node->a), at(pass, node->b));
  case OP_DIVIDE: {
    struct sign_of divisor = at(pass, node->b);
    if (divisor.set != SIGN_ZERO && !may_be_infinite(pass->term, node->b))
      divisor.set &= NONZERO;
    else
      divisor.set |= SIGN_ZERO;
    return times(at(pass, node->a), divisor);
  }
  case OP_SQRT:
  case OP_ABS: return untied(magnitude(pass->signs[node->a]));
  case OP_CONVERT:
  case OP_COPY:
  case OP_DEPEND: return at(pass, node->a);
  case OP_NEGATE: return negated(at(pass, node->a));
  case OP_MAX:
  case OP_MIN: return extremum(pass, node);
  case OP_LIBRARY: return of_library(pass->term, node, at(pass, node->a), at(pass, node->b));
  case OP_SELECT:
    if (pass->ranges && pass->ranges[node->c].can_hold != pass->ranges[node->c].can_fail)
      return at(pass, pass->ranges[node->c].can_hold ? node->a : node->b);
    return either(at(pass, node->a), at(pass, node->b));
  case OP_ANY: return untied(pass->signs[node->a] | pass->signs[node->b]);
  case OP_REFINE:
    if (may_be_nan(pass->term, node->b))
      return at(pass, node->a);
    return (struct sign_of){ pass->signs[node->a] & related(node->variant, pass->signs[node->b]),
                             pass->ties[node->a] };
  case OP_CARRY: return untied(pass->signs[id] | pass->signs[node->a]);
  case OP_OPAQUE:
  case OP_ARGUMENT:
  case OP_LOOP:
  case OP_INTEGER_TEST:
  case OPS_INNER_TEST: break;
  }
  return untied(SIGN_ANY);
}

static bool may_underflow(const struct term *term, const struct node *node)
{
  if (node->op == OP_ADD || node->op == OP_SUBTRACT)
    return term->arithmetic.flushes_subnormals;
  bool widens = node->op == OP_CONVERT && (node->flags & NODE_EXACT);
  /* A callee's sign comes from its contract. */
  return (op_row(node->op)->raises & RAISES_UNDERFLOW) && !widens && node->op != OP_CALL;
}

static void visit(const struct sign_pass *pass, node_id id)
{
  struct sign_of sign = rule(pass, id);
  if (pass->underflows && sign.set && may_underflow(pass->term, term_node(pass->term, id)))
    sign.set |= SIGN_ZERO;
  if (sign.tie < 2)
    sign.set &= sign.tie ? SIGN_NEGATIVE | SIGN_ZERO : NONNEGATIVE;
  if (pass->ranges && !op_is_test(term_node(pass->term, id)->op))
    sign.set &= of_interval(pass->ranges[id].low, pass->ranges[id].high);
  if (term_node(pass->term, id)->flags & NODE_MAYBE_NAN &&
      term_node(pass->term, id)->op == OP_CONSTANT)
    sign.set = SIGN_POSITIVE;
  pass->signs[id] = sign.set;
  if ((sign.set & NONZERO) != NONZERO)
    pass->ties[id] = sign.set & SIGN_NEGATIVE;
  else
    pass->ties[id] = sign.tie == UNTIED ? 2 * id : sign.tie;
}

static void visit_span(const struct sign_pass *pass, node_id begin, node_id end)
{
  for (node_id id = begin; id < end; id++) {
    if (term_node(pass->term, id)->op != OP_LOOP) {
      visit(pass, id);
      continue;
    }
    const struct loop *loop = &pass->term->loops.items[term_node(pass->term, id)->a];
    for (bool grew = true; grew;) {
      grew = false;
      visit_span(pass, id + 1, loop->end);
      for (size_t i = 0; i < loop->carries.count; i++) {
        node_id carry = loop->carries.items[i];
        uint8_t before = pass->signs[carry];
        pass->signs[carry] |= pass->signs[term_node(pass->term, carry)->b];
        visit(pass, carry);
        grew |= pass->signs[carry] != before;
      }
    }
    id = loop->end - 1;
  }
}

static uint8_t *infer(const struct term *term, const struct node_range *ranges, bool underflows)
{
  struct sign_pass pass = { term, ranges, NEW(term->arena, uint8_t, 2 * term->nodes.count), NULL,
                            underflows };
  struct arena_mark mark = arena_mark(term->arena);
  pass.ties = NEW(term->arena, tie, term->nodes.count);
  visit_span(&pass, 1, (node_id)term->nodes.count);
  arena_release(term->arena, mark);
  return pass.signs;
}

uint8_t *signs_infer(const struct term *term, const struct node_range *ranges)
{
  return infer(term, ranges, false);
}

uint8_t *signs_with_underflow(const struct term *term) { return infer(term, NULL, true); }

bool signs_agree(const struct term *term, const uint8_t *signs, node_id sum)
{
  return signs[term->nodes.count + sum];
}
