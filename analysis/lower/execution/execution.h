/* Running instructions, blocks, loops and visible calls. */
#ifndef NUMFUZZ_LOWER_EXECUTION_H
#define NUMFUZZ_LOWER_EXECUTION_H

#include "analysis/lower/machine/machine.h"

/* execute.c */
static inline struct value *register_at(const struct frame *frame, const struct state *state,
                                        ir_ref ref)
{
  struct home home = frame->cfg->homes[ref];
  struct value *const banks[BANK_COUNT] = { state->registers, frame->values,
                                            frame->cfg->constants };
  return &banks[home.bank][home.index];
}

static inline const struct ir_type *register_type(const struct frame *frame, ir_ref ref)
{
  return frame->cfg->body->registers[ref].type;
}

void execute_instructions(struct machine *machine, struct state *state,
                          const struct ir_block *block);

/* flow.c */
/* Sends the state on to a position. */
void flow_deliver(struct machine *machine, struct state *state, uint32_t target);
/* The same for each state of a list that is newest first, to its own target. */
void flow_deliver_all(struct machine *machine, struct state *list);
/* Runs the states that wait in these positions. */
void flow_run(struct machine *machine, uint32_t first, uint32_t end);
/* Takes the state once through a loop. The states that go round again are left merged. */
void flow_pass(struct machine *machine, struct loop_pass *pass, struct state *state);

/* unroll.c: runs the loop at `header` from the state, and delivers the states that leave it. */
void loop_run(struct machine *machine, uint32_t header, struct state *state, bool may_fork);
/* Notes a test that may leave the loop; `test` is zero if constants decided it. */
void loop_note_exit(struct machine *machine, const struct state *state, node_id test,
                    bool surely_leaves);
/* summarise.c: the same as loop_run, for any count. */
void loop_summarise(struct machine *machine, uint32_t header, struct state *state,
                    nf_location location, bool may_fork);

/* call.c */
struct value call_instruction(struct machine *machine, struct state *state,
                              const struct ir_instruction *instruction);
struct value call_body(struct machine *machine, struct state *state, struct cfg *cfg,
                       const struct invocation *call);
struct cfg *cfg_of(struct machine *machine, struct ir_function *function,
                   const struct ir_body *body);

#endif
