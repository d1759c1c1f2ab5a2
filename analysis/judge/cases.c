/* [cases] A function with a loop of unknown length is lowered once for each case of its integer
   arguments that matters to the loop: no iterations or some, a stride of either sign. */
#include "analysis/judge/judge.h"

static struct lowered lower_case(struct judge *judge, struct lower_plan *plan)
{
  struct lowered lowered = lower(judge->machine, *plan);
  if (!lowered.out_of_budget || !lowered.has_loop || plan->summarise_long || plan->unroll_bounded)
    return lowered;
  plan->summarise_long = true;
  struct lowered again = lower(judge->machine, *plan);
  again.steps += lowered.steps;
  return again.failure.key ? lowered : again;
}

static uint64_t budget(const struct judge *judge, bool unroll_bounded)
{
  uint64_t ops = judge->options->max_ops;
  if (unroll_bounded)
    return ops < LIMIT_SMALL_TERM ? ops : LIMIT_SMALL_TERM;
  if (ops != NF_DEFAULT_MAX_OPS)
    return ops;
  for (size_t i = 0; i < judge->function->parameter_count; i++)
    if (nf_contract_parameter(judge->contract, i)->linear.text)
      return LIMIT_OPS_BACKWARD;
  return nf_contract_claims(judge->contract) ? ops : LIMIT_OPS_UNASKED;
}

struct facts_list {
  const struct facts **items;
  size_t count, capacity;
};

static struct cases lower_all(struct judge *judge, struct facts_list open, bool unroll_bounded)
{
  struct arena *arena = judge->arena;
  bool asked = nf_contract_claims(judge->contract);
  struct lower_plan plan = { .max_ops = budget(judge, unroll_bounded),
                             .unroll_bounded = unroll_bounded };

  struct cases cases = { 0 };

  uint64_t steps = 0;
  for (unsigned count = 0; open.count && !cases.failure.key; count++) {
    plan.facts = open.items[--open.count];
    plan.may_split = count + open.count < (asked ? LIMIT_LOWERINGS : LIMIT_LOWERINGS_UNASKED) &&
                     steps / LIMIT_CASE_BUDGETS < plan.max_ops;
    struct lowered lowered = lower_case(judge, &plan);
    steps += lowered.steps;
    cases.failure = lowered.failure;
    if (lowered.term)
      PUSH(arena, cases.list, (struct instance){ lowered, .term = lowered.term });
    if (lowered.split) {
      PUSH(arena, open, facts_with_positive(arena, plan.facts, poly_negate(arena, lowered.split)));
      PUSH(arena, open, facts_with(arena, plan.facts, lowered.split));
    }
  }
  for (size_t i = 0; i < cases.list.count; i++)
    PUSH(arena, judge->instances, &cases.list.items[i]);
  return cases;
}

struct cases cases_lower(struct judge *judge, bool unroll_bounded)
{
  const struct facts *required = machine_requirements(judge->machine);
  return lower_all(judge, (struct facts_list){ &required, 1, 1 }, unroll_bounded);
}

struct cases cases_refine(struct judge *judge, const struct facts *facts, symbol_id symbol,
                          wide last)
{
  struct arena *arena = judge->arena;
  const struct poly *value = poly_symbol(arena, symbol);
  struct facts_list open = { 0 };
  last = last < 0 ? -1 : last;
  /* Below zero, each value from zero to the last, and above. */
  for (wide at = -1; at <= last + 1; at++) {
    const struct poly *gap = poly_offset(arena, value, -at);
    const struct facts *from = at < 0 ? facts : facts_with(arena, facts, gap);
    const struct facts *own = at > last ? from : facts_with(arena, from, poly_negate(arena, gap));
    if ((at < 0 || !prove_impossible(judge->symbols, from)) &&
        (at > last || !prove_impossible(judge->symbols, own)))
      PUSH(arena, open, own);
  }
  return lower_all(judge, open, false);
}

static bool has_bounded_loop(const struct term *term)
{
  for (size_t i = 1; i < term->loops.count; i++)
    if (term->loops.items[i].max_count <= LIMIT_UNROLLED_COUNT)
      return true;
  return false;
}

struct cases *cases_unrolled(struct judge *judge)
{
  for (size_t i = 0; !judge->unrolled && i < judge->cases.list.count; i++)
    if (has_bounded_loop(judge->cases.list.items[i].term)) {
      judge->unrolled = NEW(judge->arena, struct cases, 1);
      *judge->unrolled = cases_lower(judge, true);
    }
  return judge->unrolled && !judge->unrolled->failure.key ? judge->unrolled : NULL;
}

bool instance_is_small(const struct instance *instance)
{
  return instance->term->nodes.count <= LIMIT_SMALL_TERM;
}

const struct node_range *instance_ranges(struct instance *instance)
{
  if (!instance->ranges && instance->term->nodes.count <= LIMIT_RANGED_TERM)
    instance->ranges = ranges_infer(instance->term);
  return instance->ranges;
}

struct forward *instance_forward(struct instance *instance, bool with_ranges, bool termwise)
{
  struct forward **forward = &instance->forward[with_ranges];
  if (!*forward || (termwise && !(*forward)->termwise))
    *forward =
        forward_infer(instance->term, with_ranges ? instance_ranges(instance) : NULL, termwise);
  return *forward;
}
