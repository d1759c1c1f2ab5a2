/* What the proofs of one function take for granted, for the report. */
#include "analysis/judge/judge.h"
#include <string.h>

static void assume(struct judge *judge, const char *assumption)
{
  struct nf_findings *findings = judge->findings;
  for (size_t i = 0; i < findings->assumes.count; i++)
    if (strcmp(findings->assumes.items[i], assumption) == 0)
      return;
  PUSH(judge->out, findings->assumes, arena_format(judge->out, "%s", assumption));
}

/* The most that its operation can raise, less what the node itself rules out. */
static unsigned exceptions_of(const struct node *node, const uint8_t *signs)
{
  unsigned raises = op_row(node->op)->raises;
  if ((node->op == OP_INTEGER && node->format != NF_HALF) ||
      (node->op == OP_CONVERT && !node_rounds(node)) ||
      (node->op == OP_SQRT && !(signs[node->a] & SIGN_NEGATIVE)))
    return RAISES_NOTHING;
  if (node->op == OP_DIVIDE && !(signs[node->b] & SIGN_ZERO))
    return raises & ~(RAISES_DIVIDE_BY_ZERO | RAISES_INVALID);
  if (node->op == OP_DIVIDE && !(signs[node->a] & SIGN_ZERO))
    return raises & ~RAISES_INVALID;
  return raises;
}

static void assume_of_callee(struct judge *judge, const struct term *term, const struct node *node)
{
  if (node->op == OP_CALL) {
    const struct call *call = &term->calls.items[node->b];
    assume(judge, arena_format(judge->arena, "%s:%s",
                               call->contract->trusted ? "trusted" : "contract", call->name));
  } else if (!library_is_exact(node->variant)) {
    assume(judge,
           arena_format(judge->arena, "libm:%s%s:%gulp", library_name(node->variant),
                        library_suffix(node->format),
                        library_ulps(judge->options, node->variant, node->format, term->rounding)));
  }
}

/* An absolute bound includes underflow. */
static bool has_relative_bound(const struct judge *judge)
{
  const struct nf_findings *findings = judge->findings;
  bool found = judge->options->infer;
  for (size_t i = 0; i < findings->contracts.count; i++)
    found |= strcmp(findings->contracts.items[i].attribute, "numfuzz_absolute") != 0;
  return found;
}

static void assume_not_raised(struct judge *judge, unsigned exceptions)
{
  if (exceptions & RAISES_UNDERFLOW && has_relative_bound(judge))
    assume(judge, "no-underflow");
  if (exceptions & RAISES_OVERFLOW)
    assume(judge, "no-overflow");
  if (exceptions & RAISES_INVALID)
    assume(judge, "no-invalid");
  if (exceptions & RAISES_DIVIDE_BY_ZERO)
    assume(judge, "no-divide-by-zero");
}

static void assume_rounding(struct judge *judge)
{
  switch (machine_rounding(judge->machine)) {
  case NF_NEAREST: break;
  case NF_UPWARD: assume(judge, "rounding:up"); break;
  case NF_DOWNWARD: assume(judge, "rounding:down"); break;
  case NF_TOWARD_ZERO: assume(judge, "rounding:zero"); break;
  case NF_ANY_ROUNDING: assume(judge, "rounding:any"); break;
  }
}

void assumptions_list(struct judge *judge)
{
  unsigned exceptions = 0;
  for (unsigned pass = 0; pass < 2; pass++) {
    for (size_t i = 0; i < judge->instances.count; i++) {
      const struct instance *instance = judge->instances.items[i];
      const struct term *term = instance->term;
      const uint8_t *signs = instance->forward[0] ? instance->forward[0]->signs
                             : pass               ? NULL
                                                  : signs_infer(term, NULL);
      for (node_id id = 1; id < term->nodes.count; id++) {
        const struct node *node = term_node(term, id);
        if (!pass)
          exceptions |= exceptions_of(node, signs);
        else if (node->op == OP_CALL || node->op == OP_LIBRARY)
          assume_of_callee(judge, term, node);
      }
      if (pass && instance->lowered.assumes_no_alias)
        assume(judge, "no-alias");
      if (pass && instance->lowered.assumes_positive)
        assume(judge, "positive-inputs");
    }
    if (!pass && !judge->strict)
      assume_not_raised(judge, exceptions);
  }
  assume_rounding(judge);
}

static bool has_finite_range(const struct term *term)
{
  for (size_t i = 0; i < term->inputs.count; i++)
    if (isfinite(term->inputs.items[i].low) && isfinite(term->inputs.items[i].high))
      return true;
  return false;
}

void assumptions_note_overflow(struct judge *judge)
{
  for (size_t i = 0; i < judge->cases.list.count && !judge->strict; i++) {
    struct instance *instance = &judge->cases.list.items[i];
    if (!has_finite_range(instance->term) || !instance_is_small(instance))
      continue;
    struct hazard hazard = ranges_plain_overflow(instance->term, instance_ranges(instance));
    if (!hazard.node)
      continue;
    PUSH(judge->out, judge->findings->notes,
         (struct nf_note){ term_node(instance->term, hazard.node)->location,
                           arena_format(judge->out,
                                        "the declared ranges of '%s' reach overflow here, which "
                                        "its proof leaves out; numfuzz_strict would include it",
                                        judge->function->name) });
    return;
  }
}
