/* Stopping, splitting and budgeting a lowering. */
#include "analysis/lower/machine/machine.h"

enum { STEPS_PER_OPERATION = 16, SPARE_STEPS = 400000 };

enum nf_rounding machine_rounding(const struct machine *machine)
{
  bool dynamic = machine->body && machine->body->arithmetic.rounding_math;
  return dynamic && !machine->options->rounding_given ? NF_ANY_ROUNDING
                                                      : machine->options->rounding;
}

const struct reason *reason_new(struct machine *machine, enum reason_key key, const char *format,
                                ...)
{
  struct reason *reason = NEW(machine->arena, struct reason, 1);
  va_list arguments;
  va_start(arguments, format);
  *reason =
      (struct reason){ key, arena_vformat(machine->arena, format, arguments), machine->location };
  va_end(arguments);
  machine->steps += STEPS_PER_RECORD;
  return reason;
}

void machine_fail(struct machine *machine, const struct reason *reason)
{
  machine->result.failure = *reason;
  longjmp(machine->stop, 1);
}

/* [cases] */
void machine_split(struct machine *machine, const struct poly *poly)
{
  struct symbols *symbols = &machine->symbols;
  if (!machine->plan.may_split || machine->guessing || !poly_at_entry(symbols, poly) ||
      prove_nonnegative(symbols, machine->plan.facts, poly) ||
      prove_at_most(symbols, machine->plan.facts, poly, poly_integer(machine->arena, -1)))
    return;
  machine->result.split = poly;
  longjmp(machine->stop, 1);
}

void machine_split_symbols(struct machine *machine, const struct poly *poly)
{
  if (!poly)
    return;
  FOR_EACH_SYMBOL (id, poly) {
    machine_split(machine, symbol_at(&machine->symbols, id)->split);
  }
}

uint64_t machine_check_budget(struct machine *machine)
{
  uint64_t operations = machine->plan.max_ops;
  operations = operations < UINT32_MAX / 4 ? operations : UINT32_MAX / 4;
  uint64_t limit = operations * STEPS_PER_OPERATION + SPARE_STEPS;
  uint64_t spent = machine->steps + machine->symbols.work;
  machine->result.out_of_budget = spent >= limit || machine->term->nodes.count > operations;
  if (machine->result.out_of_budget)
    machine_fail(machine, reason_new(machine, REASON_MAX_OPS,
                                     "the analysis stopped here, at its limit of max-ops=%llu",
                                     (unsigned long long)machine->plan.max_ops));
  return limit - spent;
}

void machine_descend(struct machine *machine)
{
  if (++machine->depth > LIMIT_DEPTH)
    machine_fail(machine,
                 reason_new(machine, REASON_DEPTH, "calls and loops nest past the limit of %d here",
                            LIMIT_DEPTH));
}

void object_escape(struct machine *machine, uint32_t id)
{
  struct object *object = object_at(machine, id);
  if (!object->escaped && object->born < machine->oldest_escape)
    machine->oldest_escape = object->born;
  object->escaped = true;
}

void value_escape(struct machine *machine, struct value value)
{
  if (value_is_pointer(value)) {
    object_escape(machine, value.ref);
  } else if (value.kind == VALUE_CHOICE) {
    value_escape(machine, value.choice->arms[0]);
    value_escape(machine, value.choice->arms[1]);
  }
}
