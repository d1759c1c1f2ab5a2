/* [call-precondition] What a callee's contract asks of its caller. */
#include "analysis/bound/form.h"
#include "analysis/lower/calls/calls.h"
#include "analysis/lower/calls/site.h"
#include "analysis/lower/memory/inputs.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/state.h"

static const char *parameter_name(const struct site *site, size_t index)
{
  const struct ir_function *function = site->call->function;
  if (function && index < function->parameter_count)
    return function->parameters[index].name;
  return arena_format(site->machine->arena, "argument %zu", index + 1);
}

static void require(struct site *site, const struct poly *poly, bool nonzero, const char *condition,
                    bool relied_on)
{
  struct machine *machine = site->machine;
  if (machine->guessing)
    return;
  bool holds =
      nonzero ? state_decide(machine, site->state, test_of_poly(machine, poly, true)) == 0
              : prove_nonnegative(&machine->symbols, site->state->facts, poly) ||
                    state_decide(machine, site->state, test_of_poly(machine, poly, false)) == 1;
  if (!holds)
    PUSH(machine->arena, machine->result.unmet,
         (struct unmet){ site->call->name, condition, relied_on, machine->location });
}

static void require_integer(struct site *site, size_t index, bool relied_on)
{
  struct machine *machine = site->machine;
  struct arena *arena = machine->arena;
  const struct ir_type *type = site->call->types[index];
  wide low, high;
  integer_limits(type, &low, &high);
  integer_admitted(nf_contract_parameter(site->contract, index), &low, &high);
  const struct poly *ends[2] = { poly_integer(arena, low), poly_integer(arena, high) };
  const struct poly *value =
      integer_exact(machine, site->state, site->call->arguments[index], type);
  wide type_low, type_high;
  integer_limits(type, &type_low, &type_high);
  for (unsigned i = 0; i < 2; i++)
    if (i ? high < type_high : low > type_low)
      require(site, i ? poly_subtract(arena, ends[1], value) : poly_subtract(arena, value, ends[0]),
              false,
              arena_format(arena, "%s %s %s", parameter_name(site, index),
                           i ? "<=" : ">=", poly_text(&machine->symbols, ends[i])),
              relied_on);
}

static void require_relations(struct site *site, bool relied_on)
{
  struct arena *arena = site->machine->arena;
  for (size_t i = 0; i < site->contract->requirement_count; i++) {
    const struct nf_requirement *requirement = &site->contract->requirements[i];
    const struct poly *difference = poly_clear_denominators(
        arena,
        bound_poly(&(struct vocabulary){ arena, 0, site_integer, site }, requirement->difference));
    require(site, poly_offset(arena, difference, -(requirement->comparison == NF_ABOVE)),
            requirement->comparison == NF_UNEQUAL, requirement->text, relied_on);
    if (requirement->comparison == NF_EQUAL)
      require(site, poly_negate(arena, difference), false, requirement->text, relied_on);
  }
}

void call_preconditions(struct machine *machine, struct state *state, const struct invocation *call,
                        const struct nf_contract *contract, bool relied_on)
{
  static const struct nf_parameter by_convention = { .positive = true };
  struct site site = { machine, state, call, contract, 0 };
  if (!relied_on && !nf_contract_claims(machine->contract))
    return;
  require_relations(&site, relied_on);
  for (size_t i = 0; i < call->count; i++) {
    const struct nf_parameter *parameter = nf_contract_parameter(contract, i);
    const struct ir_type *type = site_parameter_type(&site, i);
    enum nf_format format;
    if (!parameter->positive && !parameter->range.declared) {
      /* Under inputs=positive, that is all that the callee's own proof covers. */
      if (!machine->options->positive_inputs || !relied_on || !nf_contract_claims(contract) ||
          !layout_find_format(type, &format))
        continue;
      parameter = &by_convention;
    }
    /* A visible body is analysed on what it really reads, and an output need not be positive. */
    bool may_be_output = type->kind == IR_POINTER && !type->to_const;
    node_id node = type->kind == IR_INTEGER || (may_be_output && !relied_on)
                       ? 0
                       : site_argument_node(&site, i);
    if (call->types[i]->kind == IR_INTEGER)
      require_integer(&site, i, relied_on);
    else if (node)
      PUSH(machine->arena, machine->term->obligations,
           (struct obligation){ node, parameter, call->name, parameter_name(&site, i), relied_on,
                                machine->location });
  }
}
