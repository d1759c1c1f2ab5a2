/* A term's computed run on one input. Where the term leaves a choice, a binding has several
   possible values, and each use of it may take any. A value that a pass rules out is dropped, so a
   false claim leaves the real result without a possibility. Bindings are evaluated on demand, since
   nothing is claimed of one that a run does not reach. */
#ifndef TERM_RUN_H
#define TERM_RUN_H

#include "analysis/lower/values/integer.h"
#include "analysis/range/range.h"
#include "testsuite/term/world.h"

enum { MAX_POSSIBILITIES = 48 };

struct possibility {
  number value;
  bool is_product; /* It may reach a sum unrounded, as these: */
  number factors[2];
};

/* Each takes in the ones before it. */
enum extent {
  LISTED,
  ANY_NUMBER, /* That the passes allow. */
  UNCOVERED   /* It comes of an exception or of a callee's word, so nothing is claimed of it. */
};

struct values {
  enum extent extent;
  unsigned count;
  const struct possibility *items;
};

/* A set of these is the outcome of a test; the empty set, of one that no run reaches. */
enum { HOLDS = 1, FAILS = 2, EITHER = HOLDS | FAILS };

struct integer_value {
  enum { NO_INTEGER, KNOWN_INTEGER, SOME_INTEGER } kind;
  wide value;
};

/* A term, and what the passes say of it. */
struct subject {
  const struct term *term;
  const struct node_range *ranges;
  const uint8_t *signs[2]; /* Without ranges, and with. */
  const bool *live;
  enum nf_rounding rounding; /* As far as the machine code keeps to it. */
};

struct binding {
  bool is_evaluated;
  uint8_t outcome;
  struct values values;
  struct values carried; /* Of an OP_CARRY, in the current pass. */
};

struct pass_state {
  bool is_started;
  struct integer_value counter;
};

struct reading {
  const struct input *input;
  const char *address;
};

struct run {
  struct arena *arena;
  const struct subject *subject;
  const struct term *term;
  const struct world *world;
  struct binding *bindings;
  struct pass_state *loops;
  LIST(struct reading) readings;
  bool underflows;
  bool is_inadmissible; /* An input is not finite, or breaks its precondition. */
  const char *dropped;  /* Why a binding was first left with no value. */
};

/* evaluate.c */
struct run *run_new(struct arena *arena, const struct subject *subject, const struct world *world);
struct values run_values(struct run *run, node_id id);
unsigned run_test(struct run *run, node_id id);
/* Null if signs and ranges allow the node this value; else the name of the pass that does not. */
const char *run_objection(const struct run *run, node_id id, number value);
void run_note_dropped(struct run *run, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* loops.c: runs the loop to its last pass, unless that is under way or done. */
void run_loop(struct run *run, uint32_t id);

/* integers.c */
struct integer_value run_poly(struct run *run, const struct poly *poly);
unsigned run_facts(struct run *run, const struct facts *facts);
unsigned run_sign_test(struct run *run, const struct poly *poly, bool is_zero);
/* The address of an offset in an object, as an integer. */
struct integer_value run_address(struct run *run, uint32_t object, struct integer_value offset);

/* values.c */
struct gathering {
  enum extent extent;
  unsigned count;
  struct possibility items[MAX_POSSIBILITIES];
};

void gather_begin(struct gathering *set);
void gather(struct gathering *set, struct possibility item);
void gather_extent(struct gathering *set, enum extent extent);
struct values gathered(struct run *run, const struct gathering *set);
struct values values_union(struct run *run, struct values a, struct values b);
static inline bool values_none(struct values set) { return set.extent == LISTED && !set.count; }
static inline void gather_number(struct gathering *set, number value)
{
  gather(set, (struct possibility){ .value = value });
}

/* operations.c: adds what OP_ADD to OP_LIBRARY may give; OP_INTEGER acts as a conversion. */
void operate(struct run *run, node_id id, const struct possibility *const operands[3],
             struct gathering *set);

#endif
