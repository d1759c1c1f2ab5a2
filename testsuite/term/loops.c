/* A summarised loop, pass by pass. If it may end in several passes, its last is any of them. */
#include "analysis/lower/values/integer.h"
#include "testsuite/term/observe.h"
#include "testsuite/term/run.h"

enum { MAX_PASSES = 4096, MAX_POSSIBLE_EXITS = 12 };

static void begin_pass(struct run *run, uint32_t id, struct integer_value counter,
                       const struct values *carried)
{
  const struct term *term = run->term;
  const struct loop *loop = &term->loops.items[id];
  for (node_id node = loop->begin; node < loop->end; node++)
    run->bindings[node].is_evaluated = false;
  for (uint32_t inner = id + 1; inner < term->loops.count; inner++)
    if (term->loops.items[inner].begin < loop->end)
      run->loops[inner].is_started = false;
  for (size_t i = 0; i < loop->carries.count; i++)
    run->bindings[loop->carries.items[i]].carried = carried[i];
  run->loops[id] = (struct pass_state){ true, counter };
}

static bool may_pass(struct run *run, uint32_t id, wide counter)
{
  const struct loop *loop = &run->term->loops.items[id];
  struct integer_value count = run_poly(run, loop->count);
  return run_facts(run, loop->facts) != FAILS && (double)counter <= loop->max_count &&
         (count.kind != KNOWN_INTEGER || counter <= count.value);
}

static struct values *next_values(struct run *run, const struct loop *loop,
                                  const struct values *carried)
{
  struct values *next = NEW(run->arena, struct values, loop->carries.count);
  for (size_t i = 0; i < loop->carries.count; i++) {
    const struct node *carry = term_node(run->term, loop->carries.items[i]);
    next[i] = run_values(run, carry->b);
    if (carry->variant == CARRY_STORED)
      next[i] = values_union(run, next[i], carried[i]);
  }
  return next;
}

void run_loop(struct run *run, uint32_t id)
{
  const struct loop *loop = &run->term->loops.items[id];
  if (loop->parent)
    run_loop(run, loop->parent);
  if (run->loops[id].is_started)
    return;
  size_t count = loop->carries.count;
  struct values *carried = NEW(run->arena, struct values, count);
  struct values *last = NEW(run->arena, struct values, count);
  for (size_t i = 0; i < count; i++)
    carried[i] = run_values(run, term_node(run->term, loop->carries.items[i])->a);
  node_id repeat = observed_repeat(run->term, id);
  struct integer_value final = { .kind = NO_INTEGER };
  for (unsigned pass = 0, exits = 0;; pass++) {
    if (pass == MAX_PASSES || exits == MAX_POSSIBLE_EXITS) {
      for (size_t i = 0; i < count; i++)
        last[i] = (struct values){ .extent = UNCOVERED };
      final.kind = SOME_INTEGER;
      break;
    }
    begin_pass(run, id, (struct integer_value){ KNOWN_INTEGER, pass }, carried);
    if (!may_pass(run, id, pass)) {
      if (!exits)
        run_note_dropped(run, "the loop at t%u starts a pass that its facts rule out", loop->begin);
      break;
    }
    unsigned outcome = repeat ? run_test(run, repeat) : FAILS;
    if (outcome == FAILS && !exits)
      return;
    if (outcome & FAILS) {
      final = (struct integer_value){ exits++ ? SOME_INTEGER : KNOWN_INTEGER, pass };
      for (size_t i = 0; i < count; i++)
        last[i] = values_union(run, last[i], carried[i]);
    }
    if (!(outcome & HOLDS))
      break;
    carried = next_values(run, loop, carried);
  }
  begin_pass(run, id, final, last);
}
