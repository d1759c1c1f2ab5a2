/* The notes of a claim that is not proved: where the bound is lost or spent, and what would help.
 */
#include "analysis/judge/judge.h"

enum { MAX_BLAMED = 3 };
#define LEAST_BLAMED_SHARE 0.1

void note_add(struct judge *judge, struct nf_finding *finding, nf_location location,
              const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  const char *text = arena_vformat(judge->out, format, arguments);
  va_end(arguments);
  PUSH(judge->out, finding->notes,
       (struct nf_note){ location ? location : judge->function->location, text });
}

/* "carries 2u of error", or in a sensitivity "moves with the input". */
static const char *carried(struct judge *judge, const struct measure *measure,
                           enum quantity quantity, node_id id)
{
  const struct forward *forward = measure->forward;
  struct grade grade = grade_max(forward->term->grades, forward->above[id], forward->below[id]);
  if (quantity == QUANTITY_SENSITIVITY)
    return "moves with the input";
  if (!grade_is_constant(grade) || !grade_is_finite(grade) || grade_is_zero(grade))
    return "carries rounding error";
  double unit = format_unit(term_node(forward->term, id)->format, forward->term->rounding);
  return arena_format(judge->arena, "carries %s of error",
                      spell_error(judge->arena, grade.code, unit, true));
}

static bool is_exact(const struct forward *forward, node_id id)
{
  return grade_is_zero(forward->above[id]) && grade_is_zero(forward->below[id]);
}

static struct reason loss_in_loop(struct judge *judge, const struct term *term,
                                  const struct node *carry)
{
  const struct loop *loop = &term->loops.items[carry->c];
  if (loop->count)
    return (struct reason){ REASON_LOOP_GROWTH, "the error grows faster than linearly in this loop",
                            loop->location };
  if (loop->wraps_at)
    return (struct reason){ REASON_LOOP,
                            arena_format(judge->arena,
                                         "this loop's count is not known, as an integer on line %d "
                                         "may wrap around; give the length a numfuzz_range",
                                         judge->host->position(loop->wraps_at).line),
                            loop->location };
  return (struct reason){ REASON_LOOP,
                          "the error grows with each iteration, and no limit on this loop's count "
                          "is known in terms of the parameters",
                          loop->location };
}

static struct reason loss_at_call(struct judge *judge, const struct measure *measure,
                                  enum quantity quantity, const struct node *node)
{
  const struct term *term = measure->forward->term;
  const struct call *call = &term->calls.items[node->b];
  for (const struct node *argument = term_node(term, node->a); argument->op;
       argument = term_node(term, argument->b))
    if (!is_exact(measure->forward, argument->a) &&
        !grade_is_finite(call->sensitivity[argument->c]))
      return (struct reason){
        REASON_NO_SENSITIVITY,
        arena_format(judge->arena,
                     "argument %u of '%s' %s; declare numfuzz_sensitivity on that parameter",
                     argument->c + 1, call->name, carried(judge, measure, quantity, argument->a)),
        node->location
      };
  return (struct reason){ REASON_UNKNOWN_CALL,
                          arena_format(judge->arena,
                                       "the contract of '%s' gives this result no numfuzz_grade",
                                       call->name),
                          node->location };
}

static struct reason loss_at(struct judge *judge, const struct measure *measure,
                             enum quantity quantity, node_id id)
{
  const struct term *term = measure->forward->term;
  const struct node *node = term_node(term, id);
  struct arena *arena = judge->arena;
  node_id operands[3] = { 0 }; /* A leaf has none: its fields index other tables. */
  bool in_first = node_operands(node, operands) && !is_exact(measure->forward, operands[0]);
  const char *side = in_first ? "left" : "right";
  const char *error = carried(judge, measure, quantity, operands[!in_first]);
  struct reason reason = { REASON_UNSTABLE_TEST, "the computed and ideal runs may differ here",
                           node->location };
  switch ((enum op)node->op) {
  case OP_OPAQUE: return term->reasons.items[node->a];
  case OP_CARRY: return loss_in_loop(judge, term, node);
  case OP_CALL: return loss_at_call(judge, measure, quantity, node);
  case OP_INPUT:
    return (struct reason){ REASON_INPUT_GRADE,
                            "this input's numfuzz_input_grade is not a constant", node->location };
  case OP_SUBTRACT:
    reason.text =
        arena_format(arena, "this subtraction can cancel, and its %s operand %s", side, error);
    return (struct reason){ REASON_CANCELLATION, reason.text, node->location };
  case OP_ADD:
  case OP_FMA:
    reason.text =
        arena_format(arena, "the terms of this sum may differ in sign and cancel, and one %s",
                     node->op == OP_FMA && !in_first && is_exact(measure->forward, node->b)
                         ? carried(judge, measure, quantity, node->c)
                         : error);
    return (struct reason){ REASON_CANCELLATION, reason.text, node->location };
  case OP_LIBRARY:
    reason.key = library_is_exact(node->variant) ? REASON_DISCONTINUITY : REASON_ILL_CONDITIONED;
    reason.text = arena_format(arena,
                               library_is_exact(node->variant)
                                   ? "'%s' jumps, and its argument %s"
                                   : "'%s' can magnify error without limit, and its argument %s; a "
                                     "numfuzz_range may rule that out",
                               library_name(node->variant), error);
    return reason;
  case OP_OBSERVE:
    reason.text = arena_format(arena,
                               "this takes an integer or bits from a value that %s, so the "
                               "computed and ideal runs may get different ones",
                               error);
    return (struct reason){ REASON_DISCONTINUITY, reason.text, node->location };
  case OP_LESS:
  case OP_LESS_EQUAL:
  case OP_EQUAL:
    reason.text = arena_format(arena,
                               "this test may go one way in the computed run and the other in the "
                               "ideal one: an operand %s",
                               error);
    return reason;
  case OP_TRUE:
  case OP_NOT:
  case OP_AND:
  case OP_OR:
  case OP_INTEGER_TEST:
  case OP_BOTH: return reason;
  case OP_NONE:
  case OP_CONSTANT:
  case OP_INTEGER:
  case OP_MULTIPLY:
  case OP_DIVIDE:
  case OP_SQRT:
  case OP_CONVERT:
  case OP_COPY:
  case OP_NEGATE:
  case OP_ABS:
  case OP_MIN:
  case OP_MAX:
  case OP_ARGUMENT:
  case OP_SELECT:
  case OP_ANY:
  case OP_DEPEND:
  case OP_REFINE:
  case OP_LOOP: break;
  }
  return (struct reason){ REASON_LOOP_GROWTH, "the bound here is too involved to follow",
                          node->location };
}

struct reason explain_loss(struct judge *judge, const struct measure *measure,
                           enum quantity quantity)
{
  if (measure->reason.key)
    return measure->reason;
  if (!measure->forward)
    return (struct reason){ REASON_UNKNOWN, "no rule gives a bound", 0 };
  return loss_at(
      judge, measure, quantity,
      forward_find_loss(measure->forward, measure->worst, quantity == QUANTITY_TERMWISE).node);
}

struct share_list explain_shares(struct measure *measure, enum quantity quantity)
{
  const struct forward *forward = measure->forward;
  if (!measure->shares.count && forward && quantity_is_relative(quantity) &&
      grade_is_finite(quantity == QUANTITY_TERMWISE ? forward_termwise(forward, measure->worst)
                                                    : forward_grade(forward, measure->worst)))
    measure->shares = forward_shares(forward, measure->worst, quantity == QUANTITY_TERMWISE);
  return measure->shares;
}

static void explain_backward(struct judge *judge, struct nf_finding *finding,
                             const struct measure *measure, int parameter)
{
  struct backward *backward = measure->instance->backward;
  if (backward && backward->solved) {
    backward->notes.count = 0;
    backward_blame(measure->instance->term, backward, parameter);
  }
  for (size_t i = 0; backward && i < backward->notes.count; i++)
    note_add(judge, finding, backward->notes.items[i].location, "%s",
             backward->notes.items[i].text);
}

/* [library-huge-angle] [library-small-powers] */
static void explain_library_edge(struct judge *judge, struct nf_finding *finding,
                                 const struct instance *instance)
{
  const struct term *term = instance->term;
  const bool *live = term_live(term, false);
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    if (!live[id] || node->op != OP_LIBRARY || !instance->ranges)
      continue;
    const struct node_range *operand = &instance->ranges[node_last_operand(node)];
    double ulps = library_ulps_within(term->options, node->variant, node->format, term->rounding,
                                      operand->low, operand->high);
    if (ulps > library_ulps(term->options, node->variant, node->format, term->rounding)) {
      note_add(judge, finding, node->location,
               "glibc's '%s' is up to %g ulps off %s, or give your library's figure with libm-ulp",
               library_name(node->variant), ulps,
               library_row(node->variant)->accuracy == ACCURACY_BUT_SMALL_POWERS
                   ? "for an exponent of 3, -2 or -3; rule those out"
                   : "for some angles beyond 1e8; rule those out with numfuzz_range");
      return;
    }
  }
}

void explain_failure(struct judge *judge, struct nf_finding *finding, struct measure *measure,
                     struct question question)
{
  if (!grade_is_finite(measure->grade)) {
    struct reason reason = explain_loss(judge, measure, question.quantity);
    note_add(judge, finding, reason.location, "%s", reason.text);
  }
  if (question.quantity == QUANTITY_BACKWARD)
    explain_backward(judge, finding, measure, question.parameter);
  struct share_list shares = explain_shares(measure, question.quantity);
  for (size_t i = 0;
       i < shares.count && i < MAX_BLAMED && (!i || shares.items[i].share >= LEAST_BLAMED_SHARE);
       i++)
    note_add(judge, finding, shares.items[i].location,
             "this operation adds about %.0f%% of the bound", 100 * shares.items[i].share);
  if (grade_is_finite(measure->grade) && quantity_is_relative(question.quantity))
    explain_library_edge(judge, finding, measure->instance);
  if (measure->instance->lowered.too_long)
    note_add(judge, finding, measure->instance->lowered.too_long,
             "this loop is too long for max-ops=%llu, so it was summarised and not followed step "
             "by step",
             (unsigned long long)judge->options->max_ops);
}

/* Whether the cheap rules would prove the claim if every input with no precondition were positive.
 */
static bool holds_if_positive(struct judge *judge, struct question question)
{
  bool holds = true, changed = false;
  for (size_t i = 0; i < judge->cases.list.count && holds; i++) {
    struct term term = *judge->cases.list.items[i].term;
    term.inputs.items =
        arena_copy(judge->arena, term.inputs.items, term.inputs.count, sizeof *term.inputs.items);
    for (size_t j = 0; j < term.inputs.count; j++) {
      struct input *input = &term.inputs.items[j];
      bool is_free =
          input->parameter >= 0 && !input->positive && isinf(input->low) && isinf(input->high);
      input->positive |= is_free;
      changed |= is_free;
    }
    struct instance *declared = &judge->cases.list.items[i];
    struct instance *instance =
        changed ? &(struct instance){ declared->lowered, .term = &term } : declared;
    const struct forward *forward = instance_forward(instance, false, false);
    holds = !obligations_unmet(judge, instance, false).key;
    for (size_t j = 0; j < term.results.count && holds; j++) {
      const struct result *result = &term.results.items[j];
      holds = !question_covers(question, result) ||
              grade_within(judge, &term, forward_grade(forward, result->node), question.declared,
                           format_unit(result->format, term.rounding));
    }
  }
  return holds && changed;
}

void explain_remedies(struct judge *judge, struct nf_finding *finding, struct question question)
{
  if (question.quantity != QUANTITY_FORWARD || judge->strict)
    return;
  if (holds_if_positive(judge, question))
    note_add(judge, finding, 0, "with 'numfuzz_positive' on its inputs this can be proved");
  struct measures termwise = measure_all(
      judge, &judge->cases, (struct question){ QUANTITY_TERMWISE, question.parameter, NULL });
  struct nf_bound bound = spell_bound(judge, termwise, QUANTITY_TERMWISE);
  if (!bound.reason)
    note_add(judge, finding, 0, "'numfuzz_termwise(\"%s\")' can be proved", bound.text);
}
