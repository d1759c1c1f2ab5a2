/* One value for two, by the test that parts their states. */
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/compare.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/number.h"
#include "analysis/lower/values/state.h"

enum { MAX_CHOICE_DEPTH = 4 };

static bool is_boolean(struct value value)
{
  return value.kind == VALUE_TEST || (value.kind == VALUE_INTEGER && (uint64_t)value.integer <= 1);
}

/* A minimum or a maximum keeps its relation to both arms. */
static const struct poly *select_poly(struct meeting *meeting, const struct poly *a,
                                      const struct poly *b)
{
  struct machine *machine = meeting->machine;
  struct arena *arena = machine->arena;
  const struct poly *arms[2] = { a, b };
  const struct facts *facts[2] = { meeting->states[0]->facts, meeting->states[1]->facts };
  if (poly_equal(a, b))
    return a;
  const struct poly *choice = symbol_choice(machine, meeting->test, arms, facts);
  for (unsigned i = 0; facts[0] != facts[1] && !poly_parallel(a, b) && i < 4; i++) {
    unsigned arm = i & 1;
    struct rational sign = rational_of(i & 2 ? -1 : 1);
    const struct poly *lead = poly_scale(arena, poly_subtract(arena, arms[arm], arms[!arm]), sign);
    if (prove_nonnegative(&machine->symbols, facts[!arm], lead))
      meeting->facts = facts_with(arena, meeting->facts,
                                  poly_scale(arena, poly_subtract(arena, arms[arm], choice), sign));
  }
  return choice;
}

/* The choice as one pointer at an unknown offset, if it stays in one object. */
static struct value flattened(struct machine *machine, struct value value)
{
  if (value.kind != VALUE_CHOICE)
    return value;
  struct value a = flattened(machine, value.choice->arms[0]),
               b = flattened(machine, value.choice->arms[1]);
  if (!value_is_pointer(a) || !value_is_pointer(b) || a.ref != b.ref) {
    value_escape(machine, value);
    return value_because(
        reason_new(machine, REASON_UNKNOWN_POINTER, "this pointer has too many possible targets"));
  }
  const struct poly *arms[2] = { pointer_address(machine, a), pointer_address(machine, b) };
  return pointer_at(a.ref, symbol_choice(machine, value.choice->test, arms,
                                         (const struct facts *[]){ NULL, NULL }));
}

/* A choice between two elements of a local array, as std::max makes, is followed to each. */
static bool picks_element(const struct machine *machine, struct value a, struct value b)
{
  return a.kind == VALUE_POINTER && b.kind == VALUE_POINTER && !machine->loop &&
         object_at(machine, a.ref)->kind == OBJECT_LOCAL;
}

static struct value select_pointer(struct machine *machine, struct choice choice)
{
  for (unsigned i = 0; i < 2; i++)
    if (choice.arms[i].kind == VALUE_CHOICE && choice.arms[i].choice->depth >= choice.depth)
      choice.depth = choice.arms[i].choice->depth + 1;
  struct value value = { VALUE_CHOICE,
                         .choice = arena_copy(machine->arena, &choice, 1, sizeof choice) };
  return choice.depth > MAX_CHOICE_DEPTH ? flattened(machine, value) : value;
}

static struct value select_bits(struct meeting *meeting, struct value a, struct value b,
                                const struct ir_type *type)
{
  struct machine *machine = meeting->machine;
  const struct ir_type *real =
      type_of_bits(machine, a.kind == VALUE_BITS ? a.ref : b.ref, type->size);
  a = value_reinterpret(machine, meeting->states[0], a, type, real);
  b = value_reinterpret(machine, meeting->states[1], b, type, real);
  return value_reinterpret(machine, NULL, value_select(meeting, a, b, real), real, type);
}

/* [address] An integer as wide as a pointer may become an offset, so -1 must stay near zero. */
static const struct poly *arm_poly(struct machine *machine, const struct state *state,
                                   struct value value, const struct ir_type *type)
{
  return type->bits >= machine->host->pointer_bits ? integer_poly(machine, value, type)
                                                   : integer_exact(machine, state, value, type);
}

struct value value_select(struct meeting *meeting, struct value a, struct value b,
                          const struct ir_type *type)
{
  struct machine *machine = meeting->machine;
  struct term *term = machine->term;
  struct state **states = meeting->states;
  node_id test = meeting->test;
  if (value_equal(a, b))
    return a;
  if (type->kind == IR_FLOAT) {
    node_id first = state_float(machine, states[0], a), second = state_float(machine, states[1], b);
    return value_node(VALUE_FLOAT,
                      term_select(term, test, first, second, term_node(term, test)->location));
  }
  if (a.kind == VALUE_UNDEFINED || b.kind == VALUE_UNDEFINED)
    return a.kind == VALUE_UNDEFINED ? b : a;
  if (value_is_pointer(a) && value_is_pointer(b) && a.ref == b.ref &&
      (type->kind != IR_POINTER || !picks_element(machine, a, b)))
    return pointer_at(
        a.ref, select_poly(meeting, pointer_address(machine, a), pointer_address(machine, b)));
  if (type->kind == IR_POINTER)
    return select_pointer(machine, (struct choice){ test, 1, { a, b } });
  if (a.kind == VALUE_UNKNOWN || b.kind == VALUE_UNKNOWN)
    return a.kind == VALUE_UNKNOWN ? a : b;
  if (type->kind != IR_INTEGER)
    return value_because(reason_new(machine, REASON_UNSUPPORTED, "this type is not modelled"));
  if (is_boolean(a) && is_boolean(b)) {
    node_id first = test_of_value(machine, states[0], a, type);
    return value_of_test(
        machine, test_select(machine, test, first, test_of_value(machine, states[1], b, type)));
  }
  if (a.kind == VALUE_BITS || b.kind == VALUE_BITS)
    return select_bits(meeting, a, b, type);
  const struct poly *first = arm_poly(machine, states[0], a, type);
  return integer_of_poly(machine,
                         select_poly(meeting, first, arm_poly(machine, states[1], b, type)), type);
}
