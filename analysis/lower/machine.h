/* The partial evaluator's own state, shared by the files of this folder.

   A state stands for all runs that reach one point along one set of paths. A test that nothing
   decides forks it, and states merge again where their paths meet. */
#ifndef NUMFUZZ_MACHINE_H
#define NUMFUZZ_MACHINE_H

#include "analysis/lower/lower.h"
#include "analysis/lower/memo.h"
#include "analysis/lower/memory.h"
#include "analysis/lower/shape.h"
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
  struct shape *shape;
  struct value *registers;
  struct value result; /* Of the function, or of one instruction, while states merge. */
  struct table *table;
  const struct path *path;
  const struct refinement *refinements;
  const struct facts *facts;
};

/* One pass through the body of a loop. */
struct pass {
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
  struct shape *shape;
  struct value *values;   /* BANK_FRAME */
  struct state **waiting; /* By position. */
  struct pass *pass;      /* The innermost; null outside loops. */
  struct state *returned;
  struct value destination; /* Of an aggregate result. */
  struct object_list locals;
  const char *unsafe_flag;
  unsigned path_length;    /* On entry. */
  unsigned open_recursion; /* Calls of this function that no constant test led to. */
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
  struct memo lasting; /* Symbols, objects and shapes. */
  LIST(struct object) objects;
  struct object_list externals, free_objects;
  struct value *parameters; /* Those that are not nodes. */
  struct state *free_states;
  uint64_t stamps;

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
  /* This pass only guesses a loop's shape, and will be thrown away: it need not be sound. */
  bool guessing;
  bool summarise_long;
  /* For objects that are found late: why any global, or any caller's object, may have changed. */
  const struct reason *globals_changed, *callers_changed;
  struct object_list written; /* The external objects that were. */
  bool leaked;                /* Unknown code may have seen the two runs differ. */
  bool reads_bits;            /* An integer may hold some of the bits of a floating-point number. */
  uint64_t oldest_escape;     /* The birth of the oldest object that has newly escaped. */
};

/* A point to take the term and all that refers to it back to. */
struct checkpoint {
  struct term_mark term;
  size_t loads, reloads, unmet;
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

/* machine.c */
const struct reason *reason_new(struct machine *machine, const char *key, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void machine_fail(struct machine *machine, const struct reason *reason);
/* Starts over with the case split, if that is allowed and would tell something. */
void machine_split(struct machine *machine, const struct poly *poly);
/* The same, to do away with a symbol of the polynomial. */
void machine_split_symbols(struct machine *machine, const struct poly *poly);
/* The same, to decide the tests that led here: the plain ones, or those that merged too. */
void machine_split_path(struct machine *machine, const struct state *state, bool formulas);
/* The steps that the budget leaves; it fails if there are none. */
uint64_t machine_check_budget(struct machine *machine);
/* Before whatever recurses as deep as the program nests; the caller lowers `depth` again. */
void machine_descend(struct machine *machine);
struct checkpoint machine_checkpoint(const struct machine *machine);
void machine_rewind(struct machine *machine, struct checkpoint checkpoint);

/* state.c */
struct value *registers_new(struct machine *machine, struct shape *shape);
struct state *state_new(struct machine *machine, const struct state *like);
struct state *state_fork(struct machine *machine, struct state *state);
void state_free(struct machine *machine, struct state *state);
void states_free(struct machine *machine, struct state *list);
/* The runs of this state never return. */
void state_halt(struct machine *machine, struct state *state);
/* 1 or 0 if the state decides the test, else -1. */
int state_decide(struct machine *machine, const struct state *state, node_id test);
/* Lets the state assume the test, and returns a fork that assumes the opposite. */
struct state *state_branch(struct machine *machine, struct state *state, node_id test);
/* The node to use for a floating-point value here. The state may be null. */
node_id state_float(struct machine *machine, const struct state *state, struct value value);
/* That the tests of `path` after `since` all hold. */
node_id path_test(struct machine *machine, const struct path *path, const struct path *since);
/* A polynomial over the arguments whose sign would help to decide the test, or null. */
const struct poly *test_split(struct machine *machine, node_id test);

/* merge.c: what counts of the states, besides their memory. */
enum merging {
  MERGE_AT_BLOCK,       /* The registers that are live at their target. */
  MERGE_IN_INSTRUCTION, /* All registers, and the result. */
  MERGE_AT_RETURN       /* The result. */
};
/* Merges b into a, and frees it. `type` is that of the result, or null. */
void state_merge(struct machine *machine, struct state *a, struct state *b, enum merging merging,
                 const struct ir_type *type);
struct state *states_merge(struct machine *machine, struct state *list, enum merging merging,
                           const struct ir_type *type);

/* select.c: two states that meet, and `test ? a : b` for a value of each. */
struct meeting {
  struct machine *machine;
  struct state *states[2];
  node_id test;              /* Holds in the first and not in the second. */
  const struct facts *facts; /* Of the merged state; a choice may add to them. */
};
struct value value_select(struct meeting *meeting, struct value a, struct value b,
                          const struct ir_type *type);

/* integer.c */
void integer_limits(const struct ir_type *type, wide *low, wide *high);
struct value integer_of_poly(struct machine *machine, const struct poly *poly,
                             const struct ir_type *type);
/* A polynomial that is congruent to the integer, and one that equals it. */
const struct poly *integer_poly(struct machine *machine, struct value value,
                                const struct ir_type *type);
const struct poly *integer_exact(struct machine *machine, const struct state *state,
                                 struct value value, const struct ir_type *type);
struct value integer_convert(struct machine *machine, const struct state *state, struct value value,
                             const struct ir_type *from, const struct ir_type *to);
/* IR_ADD to IR_SHIFT_RIGHT. */
struct value integer_operation(struct machine *machine, const struct state *state,
                               enum ir_opcode opcode, const struct ir_type *type, struct value a,
                               struct value b, const struct ir_type *type_b);

static inline int64_t sign_extend(uint64_t value, unsigned bits)
{
  return bits && bits < 64 ? (int64_t)(value << (64 - bits)) >> (64 - bits) : (int64_t)value;
}

/* What a VALUE_INTEGER of this type stands for. */
static inline wide integer_value(int64_t value, const struct ir_type *type)
{
  return type->is_unsigned ? (wide)(uint64_t)value : value;
}

/* The integer of this type with these low bits. */
static inline int64_t integer_wrap(uint64_t value, const struct ir_type *type)
{
  if (type->is_unsigned && type->bits && type->bits < 64)
    return (int64_t)(value & (((uint64_t)1 << type->bits) - 1));
  return sign_extend(value, type->bits);
}

/* symbol.c */
const struct poly *symbol_new(struct machine *machine, struct symbol symbol);
/* A symbol for a function of the key's polynomials: the same one each time it is asked for. */
const struct poly *symbol_derived(struct machine *machine, struct memo_key key,
                                  struct symbol symbol);
const struct poly *symbol_floor(struct machine *machine, const struct poly *poly, wide divisor);
const struct poly *symbol_choice(struct machine *machine, node_id test,
                                 const struct poly *const arms[2],
                                 const struct facts *const facts[2]);
struct value integer_fresh(struct machine *machine, const struct ir_type *type, node_id dependence);
/* A test that is stable if the value is the same in both runs; zero if it always is. */
node_id poly_dependence(struct machine *machine, const struct poly *poly);
node_id value_dependence(struct machine *machine, struct value value);
/* A polynomial at least as large, over the arguments and the open loops' counters; or null. */
const struct poly *symbols_bound_above(struct machine *machine, const struct facts *facts,
                                       const struct poly *poly);

/* compare.c */
/* That the polynomial is at least zero, or is zero. */
node_id test_of_poly(struct machine *machine, const struct poly *poly, bool is_zero);
/* That the value is not zero. */
node_id test_of_value(struct machine *machine, const struct state *state, struct value value,
                      const struct ir_type *type);
/* A test of no known outcome that is stable if this one is. */
node_id test_stable_as(struct machine *machine, node_id test);
/* `test ? a : b`, on tests. */
node_id test_select(struct machine *machine, node_id test, node_id a, node_id b);
struct value value_of_test(struct machine *machine, node_id test);
/* IR_LESS to IR_UNORDERED, on operands of any one type. */
struct value value_compare(struct machine *machine, const struct state *state,
                           enum ir_opcode opcode, const struct ir_type *type, struct value a,
                           struct value b);

/* address.c */
const struct poly *pointer_address(struct machine *machine, struct value pointer);
int64_t pointer_constant_part(struct value pointer);
/* Whether that part says which member the address is in. It does not in `s.v[i - 1]`. */
bool pointer_names_member(struct machine *machine, struct value pointer);
struct value pointer_at(uint32_t object, const struct poly *address);
struct value pointer_offset(struct machine *machine, struct value pointer, struct value bytes);
/* The same, for the program's own arithmetic on pointers. */
struct value pointer_step(struct machine *machine, const struct state *state, struct value pointer,
                          struct value bytes, bool is_subscript);
/* The count of bytes as pointer_offset needs it: without a part that may wrap around. */
struct value offset_as_signed(struct machine *machine, const struct state *state,
                              struct value bytes);
/* Whether it is surely a multiple of the unit. */
bool address_is_aligned(struct machine *machine, const struct poly *address, int64_t unit);

/* finite.c */
/* Whether the value is a NaN in neither run. It may add guards to make that so. */
bool finite_is_number(struct machine *machine, node_id id);
/* For `id` against a constant that it passes in neither run: 1 if the constant is above, -1 if
   below, and 0 if this is no such comparison. *reachable says whether `id` can equal it. */
int finite_limit(struct machine *machine, node_id id, node_id limit, bool *reachable);
/* Extends those guards to what the carry takes round its loop. */
void finite_follow_carry(struct machine *machine, node_id carry);

/* convert.c */
struct value value_unknown(struct machine *machine, const struct ir_type *type,
                           const struct reason *reason);
struct value value_convert(struct machine *machine, const struct state *state, struct value value,
                           const struct ir_type *from, const struct ir_type *to);
/* An unknown number, if the compiler's options leave arithmetic here without a model; else zero. */
node_id unsafe_arithmetic(struct machine *machine);
struct value float_operation(struct machine *machine, const struct state *state, enum op op,
                             enum nf_format format, const struct value *operands, unsigned count);
/* A number that is read from the same place in both runs only if the test is stable. */
node_id float_depending(struct machine *machine, node_id node, node_id test);
/* One that otherwise has no bound at all, as when it is written to different places. */
node_id float_provided(struct machine *machine, node_id node, node_id test);
/* A zero that is exact if the test is stable, so that a carry or a result can stand for that. */
node_id zero_provided(struct machine *machine, node_id test);

/* bits.c */
/* The same bits as another type of the same size. It draws on the state's integer facts alone, and
   not on its floating-point tests: a load is remembered for as long as those facts hold. */
struct value value_reinterpret(struct machine *machine, const struct state *state,
                               struct value value, const struct ir_type *from,
                               const struct ir_type *to);
/* The bits of a constant, if it is one of up to 8 bytes. */
bool value_bits(const struct machine *machine, struct value value, const struct ir_type *type,
                uint64_t *bits);
struct value value_from_bits(struct machine *machine, uint64_t bits, const struct ir_type *type);
/* An integer made of some of the value's bytes. */
struct value bits_of_part(struct machine *machine, struct value whole, const struct ir_type *type);
/* One byte of a cell. */
struct value cell_byte(struct machine *machine, const struct cell *cell, int64_t offset);
/* The floating-point type of the same size as an integer that holds the bits of this node. */
const struct ir_type *type_of_bits(struct machine *machine, node_id node, int64_t size);
/* A bitwise operation on the bits of a number, if it only clears or changes the sign. */
bool bits_operation(struct machine *machine, const struct state *state, enum ir_opcode opcode,
                    const struct ir_type *type, struct value a, struct value b,
                    struct value *result);

/* execute.c */
static inline struct value *register_at(const struct frame *frame, const struct state *state,
                                        ir_ref ref)
{
  struct home home = frame->shape->homes[ref];
  struct value *const banks[BANK_COUNT] = { state->registers, frame->values,
                                            frame->shape->constants };
  return &banks[home.bank][home.index];
}

static inline const struct ir_type *register_type(const struct frame *frame, ir_ref ref)
{
  return frame->shape->body->registers[ref].type;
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
void flow_pass(struct machine *machine, struct pass *pass, struct state *state);

/* unroll.c: runs the loop at `header` from the state, and delivers the states that leave it. */
void loop_run(struct machine *machine, uint32_t header, struct state *state, bool may_fork);
/* Notes a test that may leave the loop; `test` is zero if constants decided it. */
void loop_note_exit(struct machine *machine, const struct state *state, node_id test,
                    bool surely_leaves);
/* summarise.c: the same as loop_run, for any count. */
void loop_summarise(struct machine *machine, uint32_t header, struct state *state,
                    nf_location location, bool may_fork);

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

/* call.c */
struct value call_instruction(struct machine *machine, struct state *state,
                              const struct ir_instruction *instruction);
struct value call_body(struct machine *machine, struct state *state, struct shape *shape,
                       const struct invocation *call);
struct value call_unknown(struct machine *machine, struct state *state,
                          const struct invocation *call, const struct reason *reason, bool writes);
struct shape *shape_of(struct machine *machine, struct ir_function *function,
                       const struct ir_body *body);
/* libc.c and libm.c: false if the function is not one that they know. */
bool call_libm(struct machine *machine, struct state *state, const struct invocation *call,
               struct value *result);
bool call_library(struct machine *machine, struct state *state, const struct invocation *call,
                  struct value *result);
/* promise.c */
void call_preconditions(struct machine *machine, struct state *state, const struct invocation *call,
                        const struct nf_contract *contract, bool relied_on);
struct value call_by_contract(struct machine *machine, struct state *state,
                              const struct invocation *call, const struct nf_contract *contract);

#endif
