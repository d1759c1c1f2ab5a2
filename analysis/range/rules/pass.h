/* One forward pass over a term, with the inputs in a box: what it knows of each value, and the
   rules that it is made of. The proofs are in docs/rules/ranges.md and docs/rules/absolute.md.

   A node is defined in a run if its operands are, its refinements hold, and it stays in its domain.
   Intervals speak of the runs that define a node, and errors of inputs at which both runs do. */
#ifndef NUMFUZZ_SWEEP_H
#define NUMFUZZ_SWEEP_H

#include "analysis/range/interval/grid.h"
#include "analysis/range/range.h"

/* What a value may be besides the finite numbers in its intervals. Where its error is finite, one
   of the first four is the same in both runs. */
enum oddity {
  ODD_NAN = 1,
  ODD_PLUS_INFINITY = 2,
  ODD_MINUS_INFINITY = 4,
  ODD_ABSENT = 8,   /* OP_NONE */
  ODD_PARTIAL = 16, /* The ideal run may have left a domain... */
  ODD_STRAY = 32,   /* ...even though the computed run has not. */
  ODD_INFINITE = ODD_PLUS_INFINITY | ODD_MINUS_INFINITY,
  ODD_DOMAIN = ODD_PARTIAL | ODD_STRAY
};

enum outcome { MAY_HOLD = 1, MAY_FAIL = 2, MAY_EITHER = 3 };
enum run { IDEAL, COMPUTED, RUN_COUNT };

/* |computed - ideal| <= relative * |ideal| + floor. The floor is what underflow adds. */
struct envelope {
  double relative, floor;
};

#define ENVELOPE_NONE ((struct envelope){ INFINITY, INFINITY })

/* A computed value is a multiple of 2^quantum, with at most `width` significant bits. */
struct bits {
  int quantum, width;
};

enum { QUANTUM_LIMIT = 1 << 16, WIDTH_UNKNOWN = 1 << 10 };

#define BITS_OF_ZERO ((struct bits){ QUANTUM_LIMIT, 0 })
#define BITS_UNKNOWN ((struct bits){ -QUANTUM_LIMIT, WIDTH_UNKNOWN })

struct value {
  struct interval in[RUN_COUNT];
  double error; /* For a test, zero if it is stable and infinite if not. */
  struct envelope envelope;
  struct bits bits;
  /* computed - ideal is `own`, plus the same difference of each operand times its slope. */
  struct interval slopes[3], own;
  double weights[2];
  uint8_t oddities, exceptions;
  uint8_t outcomes[RUN_COUNT];
  /* Some uses of a wavering value see it before its rounding to `pending`, and some after. */
  bool wavers;
  uint8_t pending; /* enum nf_format */
  bool trimmed;    /* Its computed interval holds it only as it is after that rounding. */
  bool flips;      /* The computed value may have a sign that the ideal one lacks. */
  bool exact;      /* It does not round, unless it underflows. */
  bool fixed;      /* It is made of constants alone. */
};

/* Some nodes in rising order, along with all that they use. */
struct cone {
  const node_id *nodes;
  size_t count;
};

struct sweep {
  const struct term *term;
  struct value *values;
  /* Null, or for each input and integer node the part of its range that the box holds. */
  struct interval *box;
  bool finite_formats; /* No computed value is taken to pass the largest of its format. */
  bool conditions;     /* The weights of library functions are wanted. */
  bool ranged;         /* Some input has a declared range. */
  uint64_t steps;      /* Work so far, in nodes. */

  const struct cone *cone;
  size_t position;
  uint64_t first_step;
  struct factored *factored; /* See factors.c. */
  struct drift *drifts;      /* See fixpoint.c. */
  struct fork *fork;         /* See jump.c. */
  struct slicing *slicing;   /* See slices.c. */
  struct images *images;     /* See elementary.c. */
};

/* It takes all its memory from the term's arena here, and none later. */
struct sweep *sweep_new(const struct term *term);
void sweep_run(struct sweep *sweep, const struct cone *cone);
/* The positions [begin, end) of the cone, which hold whole loops. */
void sweep_span(struct sweep *sweep, size_t begin, size_t end);
void sweep_node(struct sweep *sweep, node_id id);
/* Whether the last run found every guard stable. */
bool sweep_guards_hold(const struct sweep *sweep);
/* Writes the cone's nodes in the form that other passes read. */
void sweep_publish(const struct sweep *sweep, const struct cone *cone, struct node_range *ranges);
/* Whether the work on this term only ever takes fresh memory, so that it may be given back. */
bool sweep_is_releasable(const struct term *term);

/* Operations on values: value.c. */
struct value value_nothing(void);
/* Any number of the format, unrelated between the runs. */
void value_anything(struct value *value, enum nf_format format);
/* The same number as `from`, which is operand 0, 1 or 2. */
void value_copy(struct value *value, const struct value *from, int operand);
/* Makes it stand for `other` too, the same one of the two in both runs. */
void value_join(struct value *value, const struct value *other);
/* Takes its error as its own, in place of what the slopes carry. */
void value_cut(struct value *value, double error);
/* Makes the two runs' values unrelated, but for a limit of their distance. */
void value_diverge(struct value *value, double distance);
/* A limit of |computed - ideal| / |ideal|. */
double value_relative_error(const struct value *value);
/* Whether the two runs agree in sign, and in being zero. */
bool value_keeps_sign(const struct value *value);
/* No computed value but zero is nearer to zero than this. */
double value_least_nonzero(const struct value *value);
/* A test has shown that the computed value, as it saw it, lies in this interval. */
void value_trim(const struct term *term, struct value *value, struct interval seen);
/* What a sum may see of the value in this run. */
struct interval value_as_summand(const struct value *value, enum run run);
struct bits bits_of_format(enum nf_format format);
/* The same bits, for numbers that are zero or at least `least` in size. */
struct bits bits_above(struct bits bits, double least);

static inline struct interval value_hull(const struct value *value)
{
  return interval_hull(value->in[IDEAL], value->in[COMPUTED]);
}

/* Whether the node may depend on what an operand was in any iteration, and not just in this one. */
static inline bool node_spans_iterations(const struct node *node)
{
  return op_row(node->op)->spans_iterations;
}

/* The rules. Each fills in a value that starts as value_nothing. */
void rule_constant(struct sweep *sweep, node_id id);
void rule_input(struct sweep *sweep, node_id id);
void rule_integer(struct sweep *sweep, node_id id);
void rule_call(struct sweep *sweep, node_id id);
void rule_sum(struct sweep *sweep, node_id id);
void rule_product(struct sweep *sweep, node_id id);
void rule_quotient(struct sweep *sweep, node_id id);
void rule_root(struct sweep *sweep, node_id id);
void rule_convert(struct sweep *sweep, node_id id);
void rule_sign(struct sweep *sweep, node_id id);
void rule_extremum(struct sweep *sweep, node_id id);
void rule_select(struct sweep *sweep, node_id id);
void rule_any(struct sweep *sweep, node_id id);
void rule_refine(struct sweep *sweep, node_id id);
void rule_test(struct sweep *sweep, node_id id);
void rule_library(struct sweep *sweep, node_id id);
void rule_stepwise(struct sweep *sweep, node_id id);

/* Whether its ideal value is a number of its format, the same as the computed one. */
bool is_exact_input(const struct term *term, node_id id);
/* Where operand 0 or 1 of a library function lies in either run. */
struct interval library_operand(const struct sweep *sweep, const struct node *node, int operand);
struct interval integer_range(const struct integer *integer);

/* Rounds a value whose computed interval, bits and envelope are those of the exact result, which
   if not zero is at least `least`: rounding.c. */
void round_value(struct sweep *sweep, node_id id, double least);
/* [waver] A function's result may stay in a register, or be a product that GCC sees. Marks it so,
   and returns the bits that all its forms have. */
struct bits waver_as_result(struct sweep *sweep, node_id id);
/* The most that an underflow costs. */
double underflow_cost(const struct term *term, enum nf_format format);
/* For a value that no rounding made. Where subnormal operands are read as zero, the computed run
   may see zero in its place. */
void flush_operand(const struct sweep *sweep, struct value *value, enum nf_format format);
/* Notes an overflow if the computed interval reaches one. */
void check_overflow(struct sweep *sweep, node_id id);
/* Notes that the operation may be given an operand outside its domain. */
void leave_domain(struct value *value, bool operands_agree);

#endif
