/* The partial evaluator's own state, shared by all of the lowering.

   A state stands for all runs that reach one point along one set of paths. A test that nothing
   decides forks it, and states merge again where their paths meet. */
#ifndef NUMFUZZ_MACHINE_H
#define NUMFUZZ_MACHINE_H

#include "analysis/lower/machine/cfg.h"
#include "analysis/lower/machine/memo.h"
#include "analysis/lower/machine/object.h"
#include "analysis/lower/machine/plan.h"
#include "analysis/term/build.h"

/* The tests that hold, the newest first. `share` is the part of the paths through `rest` that go
   this way, if each test halves them: when two shares add up to 1, no other path is left. */
struct path {
  const struct path *rest;
  unsigned length;
  node_id test;
  double share;
};

/* What to use in place of a value that a test has told more about. */
struct refinement {
  const struct refinement *rest;
  unsigned length;
  node_id node, refined;
};

struct state {
  struct state *next; /* In a list of those that wait. */
  uint32_t target;    /* The position that it waits for. */
  bool dead;          /* No run gets here. */
  uint64_t stamp;     /* It may change in place what bears this. */
  struct cfg *cfg;
  struct value *registers;
  struct value result; /* Of the function, or of one instruction, while states merge. */
  struct table *table;
  const struct path *path;
  const struct refinement *refinements;
  const struct facts *facts;
};

/* One pass through the body of a loop. */
struct loop_pass {
  uint32_t header, end;
  struct state *back, *exits;
  bool unrolling;
  bool abandoned; /* Its count turned out to be symbolic. */
  bool tested;    /* It met a test that may leave the loop... */
  bool counted;   /* ...and constants decided one. */
  uint64_t gap;   /* The distance between the two sides of that one, if known. */
  nf_location location;
};

struct frame {
  struct frame *caller;
  struct cfg *cfg;
  struct value *values;   /* BANK_FRAME */
  struct state **waiting; /* By position. */
  struct loop_pass *pass; /* The innermost; null outside loops. */
  struct state *returned;
  struct value destination; /* Of an aggregate result. */
  struct object_list locals;
  const char *unsafe_flag;
  unsigned path_length;    /* On entry. */
  unsigned open_recursion; /* Calls of this function that no constant test led to. */
};

/* A call, with its operands read. */
struct invocation {
  const char *name;
  const struct value *arguments;
  const struct ir_type *const *types; /* Of the arguments; an aggregate's is a pointer. */
  size_t count;
  struct ir_function *function; /* Null for a call through a pointer. */
  const struct ir_type *result;
  struct value destination;
};

struct machine {
  struct arena *arena;
  const struct ir_host *host;
  const struct nf_options *options;
  struct ir_function *function;
  const struct nf_contract *contract;
  const struct ir_body *body;
  bool strict;
  struct symbols symbols;
  struct memo lasting; /* Symbols, objects and control-flow graphs. */
  LIST(struct object) objects;
  struct object_list externals, free_objects;
  struct value *parameters; /* Those that are not nodes. */
  struct state *free_states;
  uint64_t stamps;
  /* Runs a body. Memory needs this of execution, for a copy whose size is not a constant. */
  struct value (*call_body)(struct machine *machine, struct state *state, struct cfg *cfg,
                            const struct invocation *call);

  /* Of the lowering under way. */
  struct lower_plan plan;
  struct lowered result;
  jmp_buf stop;
  struct term *term;
  struct memo loads;
  LIST(struct reload) reloads;
  struct frame *frame;
  nf_location location;
  uint64_t steps, last_gap;
  uint32_t versions, sites;
  unsigned depth;
  uint32_t loop; /* The innermost that is being summarised. */
  /* This pass only guesses a loop's hypothesis, and will be thrown away: it need not be sound. */
  bool guessing;
  bool summarise_long;
  /* For objects that are found late: why any global, or any caller's object, may have changed. */
  const struct reason *globals_changed, *callers_changed;
  struct object_list written; /* The external objects that were. */
  bool leaked;                /* Unknown code may have seen the two runs differ. */
  bool reads_bits;            /* An integer may hold some of the bits of a floating-point number. */
  bool
      has_unseen_memory; /* A callee with no visible body may have made some, with numbers in it. */
  uint64_t oldest_escape; /* The birth of the oldest object that has newly escaped. */
};

static inline struct object *object_at(const struct machine *machine, uint32_t object)
{
  return &machine->objects.items[object];
}

/* The counter of the innermost loop that is being summarised, if any. */
static inline symbol_id machine_scope(const struct machine *machine)
{
  return machine->term ? machine->term->loops.items[machine->loop].counter : 0;
}

/* What work counts for against the budget, where one instruction is a step. */
enum { STEPS_PER_LOOKUP = 8, STEPS_PER_RECORD = 16, STEPS_PER_FORK = 32 };

const struct reason *reason_new(struct machine *machine, enum reason_key key, const char *format,
                                ...) __attribute__((format(printf, 3, 4)));
_Noreturn void machine_fail(struct machine *machine, const struct reason *reason);
/* Starts over with the case split, if that is allowed and would tell something. */
void machine_split(struct machine *machine, const struct poly *poly);
/* The same, to do away with a symbol of the polynomial. */
void machine_split_symbols(struct machine *machine, const struct poly *poly);
/* The steps that the budget leaves; it fails if there are none. */
uint64_t machine_check_budget(struct machine *machine);
/* Before whatever recurses as deep as the program nests; the caller lowers `depth` again. */
void machine_descend(struct machine *machine);
/* Unknown code may get hold of the object, or of the one that the value points to. */
void object_escape(struct machine *machine, uint32_t id);
void value_escape(struct machine *machine, struct value value);

#endif
