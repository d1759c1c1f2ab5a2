/* [call-precondition] What a function must establish of those that it calls. */
#include "analysis/forward/signs.h"
#include "analysis/judge/judge.h"
#include <string.h>

static uint8_t signs_of(struct instance *instance, node_id node, bool underflow)
{
  if (!underflow)
    return instance_forward(instance, false, false)->signs[node];
  if (!instance->underflow_signs)
    instance->underflow_signs = signs_with_underflow(instance->term);
  return instance->underflow_signs[node];
}

static bool ranges_keep_within(struct instance *instance, node_id node,
                               const struct nf_range *range, double found[2])
{
  return instance_ranges(instance) &&
         bisect_within(instance->term, instance->ranges, node, nf_real_up(range->low),
                       nf_real_down(range->high), &found[0], &found[1]);
}

/* It takes a callee's result for a number, as an argument is assumed to be. */
static bool node_within(struct instance *instance, node_id node, const struct nf_range *range,
                        bool underflow, double found[2])
{
  const struct term *term = instance->term;
  double low = nf_real_up(range->low), high = nf_real_down(range->high);
  uint8_t signs = signs_of(instance, node, underflow);
  found[0] = signs & SIGN_NEGATIVE ? -INFINITY : 0;
  found[1] = signs & SIGN_POSITIVE ? INFINITY : 0;
  bool is_plain = !(term_node(term, node)->flags & NODE_MAYBE_NAN) &&
                  grade_is_finite(instance_forward(instance, false, false)->above[node]);
  return (is_plain && low <= found[0] && found[1] <= high) ||
         ranges_keep_within(instance, node, range, found);
}

/* [within] Signs do not show that a callee returns no NaN. */
bool result_within(struct instance *instance, node_id node, const struct nf_range *range,
                   bool underflow, double found[2])
{
  const struct term *term = instance->term;
  if (!term->calls.count || !(term_node(term, node)->flags & NODE_FOREIGN))
    return node_within(instance, node, range, underflow, found);
  found[0] = -INFINITY;
  found[1] = INFINITY;
  return ranges_keep_within(instance, node, range, found);
}

/* A strict or absolute claim covers runs that underflow. */
static bool counts_underflow(const struct judge *judge)
{
  bool found = judge->strict || (judge->contract && judge->contract->errors[NF_ABSOLUTE].text);
  for (size_t i = 0; i < judge->function->parameter_count; i++)
    found |= nf_contract_parameter(judge->contract, i)->errors[NF_ABSOLUTE].text != NULL;
  return found;
}

static bool is_positive(struct instance *instance, node_id node, bool underflow)
{
  double found[2];
  if (!(signs_of(instance, node, underflow) & ~SIGN_POSITIVE) ||
      (!underflow && instance_is_small(instance) &&
       !(instance_forward(instance, true, false)->signs[node] & ~SIGN_POSITIVE)))
    return !(term_node(instance->term, node)->flags & NODE_MAYBE_NAN);
  return node_within(instance, node,
                     &(struct nf_range){ true, nf_real_from_double(DBL_TRUE_MIN),
                                         nf_real_from_double(INFINITY), 0 },
                     underflow, found);
}

static void report_unmet(struct judge *judge, struct unmet unmet)
{
  const char *message =
      arena_format(judge->out, "'%s' requires %s, which '%s' does not establish (not proved)",
                   unmet.callee, unmet.condition, judge->function->name);
  for (size_t i = 0; i < judge->findings->contracts.count; i++) {
    const struct nf_finding *old = &judge->findings->contracts.items[i];
    if (old->location == unmet.location && old->message && strcmp(old->message, message) == 0)
      return;
  }
  struct nf_finding finding = { "precondition",
                                arena_format(judge->out, "%s", unmet.callee),
                                arena_format(judge->out, "%s", unmet.condition),
                                NF_UNPROVED,
                                "numfuzz-precondition",
                                message,
                                .location = unmet.location };
  note_add(judge, &finding, judge->function->location,
           "declare it of the inputs of '%s', or test for it before the call",
           judge->function->name);
  PUSH(judge->out, judge->findings->contracts, finding);
}

static void note_unmet(struct judge *judge, struct reason *first, struct unmet unmet, bool report)
{
  if (unmet.relied_on && !first->key)
    *first = (struct reason){ REASON_PRECONDITION,
                              arena_format(judge->arena, "the contract of '%s' holds only if %s",
                                           unmet.callee, unmet.condition),
                              unmet.location };
  if (report)
    report_unmet(judge, unmet);
}

static void check(struct judge *judge, struct instance *instance, bool underflow, bool report)
{
  const struct term *term = instance->term;
  struct reason *first = NEW(judge->arena, struct reason, 1);
  for (size_t i = 0; i < instance->lowered.unmet.count; i++)
    note_unmet(judge, first, instance->lowered.unmet.items[i], report);
  for (size_t i = 0; i < term->obligations.count; i++) {
    const struct obligation *obligation = &term->obligations.items[i];
    const struct nf_range *range = &obligation->precondition->range;
    const char *condition = NULL;
    double found[2];
    if (obligation->precondition->positive && !is_positive(instance, obligation->node, underflow))
      condition = arena_format(judge->arena, "%s > 0", obligation->parameter);
    else if (range->declared && !node_within(instance, obligation->node, range, underflow, found))
      condition = arena_format(judge->arena, "%s in [%g, %g]", obligation->parameter,
                               nf_real_down(range->low), nf_real_up(range->high));
    if (condition)
      note_unmet(judge, first,
                 (struct unmet){ obligation->callee, condition, obligation->relied_on,
                                 obligation->location },
                 report);
  }
  instance->unmet[underflow] = first;
}

void obligations_report(struct judge *judge, struct instance *instance)
{
  check(judge, instance, counts_underflow(judge), true);
}

struct reason obligations_unmet(struct judge *judge, struct instance *instance, bool underflow)
{
  underflow = underflow || counts_underflow(judge);
  if (!instance->unmet[underflow])
    check(judge, instance, underflow, false);
  return *instance->unmet[underflow];
}
