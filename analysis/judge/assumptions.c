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

enum { UNDERFLOW = 1, OVERFLOW = 2, INVALID = 4, DIVIDE_BY_ZERO = 8 };

static unsigned exceptions_of(const struct node *node, const uint8_t *signs)
{
  switch ((enum op)node->op) {
  case OP_ADD:
  case OP_SUBTRACT: return OVERFLOW;
  case OP_MULTIPLY:
  case OP_FMA: return UNDERFLOW | OVERFLOW;
  case OP_INTEGER: return node->format == NF_HALF ? OVERFLOW : 0;
  case OP_CONVERT: return node_rounds(node) ? UNDERFLOW | OVERFLOW : 0;
  case OP_DIVIDE:
    if (!(signs[node->b] & SIGN_ZERO))
      return UNDERFLOW | OVERFLOW;
    return UNDERFLOW | OVERFLOW | DIVIDE_BY_ZERO | (signs[node->a] & SIGN_ZERO ? INVALID : 0);
  case OP_SQRT: return signs[node->a] & SIGN_NEGATIVE ? INVALID : 0;
  case OP_LIBRARY:
  case OP_CALL: return UNDERFLOW | OVERFLOW | INVALID | DIVIDE_BY_ZERO;
  default: return 0;
  }
}

static void assume_of_callee(struct judge *judge, const struct term *term, const struct node *node)
{
  static const char *const suffixes[NF_FORMAT_COUNT] = { "f16", "f", "", "l", "f128" };
  if (node->op == OP_CALL) {
    const struct call *call = &term->calls.items[node->b];
    assume(judge, arena_format(judge->arena, "%s:%s",
                               call->contract->trusted ? "trusted" : "contract", call->name));
  } else if (!library_is_exact(node->variant)) {
    assume(judge,
           arena_format(judge->arena, "libm:%s%s:%gulp", library_name(node->variant),
                        suffixes[node->format],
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

void assumptions_list(struct judge *judge)
{
  static const char *const names[] = { "no-underflow", "no-overflow", "no-invalid",
                                       "no-divide-by-zero" };
  static const char *const modes[] = { NULL, "rounding:up", "rounding:down", "rounding:zero",
                                       "rounding:any" };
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
    for (unsigned i = !has_relative_bound(judge); !pass && !judge->strict && i < 4; i++)
      if (exceptions >> i & 1)
        assume(judge, names[i]);
  }
  if (modes[machine_rounding(judge->machine)])
    assume(judge, modes[machine_rounding(judge->machine)]);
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
