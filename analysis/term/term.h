/* A term of the calculus: a flat array of bindings, each after its operands.

   A term has two meanings. The computed run rounds each operation to its format; the ideal run
   rounds nothing. Bindings are pure, so both arms of a branch stand in the array and OP_SELECT
   picks one. What a pass says of a binding need hold only in runs that reach it. */
#ifndef NUMFUZZ_TERM_H
#define NUMFUZZ_TERM_H

#include "analysis/base/limits.h"
#include "analysis/interface/findings.h"
#include "analysis/interface/options.h"
#include "analysis/term/grade.h"
#include "analysis/term/library.h"
#include "analysis/term/op.h"
#include "analysis/term/reason.h"

/* 2^64 over the golden ratio: a multiplier for hashing. */
#define GOLDEN_RATIO_64 0x9e3779b97f4a7c15U

/* Node zero is OP_NONE, so zero also means "no operand". */
typedef uint32_t node_id;

enum relation { IS_LESS, IS_LESS_EQUAL, IS_EQUAL, IS_UNEQUAL, IS_GREATER_EQUAL, IS_GREATER };

/* Whether a number that stands in the relation to another is no more than it, or no less. */
static inline bool relation_is_at_most(enum relation relation)
{
  return relation == IS_LESS || relation == IS_LESS_EQUAL || relation == IS_EQUAL;
}

static inline bool relation_is_at_least(enum relation relation)
{
  return relation == IS_GREATER || relation == IS_GREATER_EQUAL || relation == IS_EQUAL;
}

enum carry_kind { CARRY_VARIABLE, CARRY_STORED };

enum node_flag {
  NODE_EXACT = 1,          /* It does not round, unless it underflows or overflows. */
  NODE_MAYBE_NAN = 2,      /* A NaN constant flows here. Tests never see such a value. */
  NODE_MAYBE_INFINITE = 4, /* An infinite constant flows here; if strict, a callee's too. */
  NODE_FROM_BRANCH = 8,    /* An OP_MIN or OP_MAX that the source spells as part of a clamp. */
  NODE_FOREIGN = 16,       /* An OP_OPAQUE, OP_CALL or global flows here, so it might be a NaN. */
  NODE_REFINED = 32,       /* Some OP_REFINE has it inside. */
  NODE_SEALED = 64         /* It lies in a finished loop, and is no longer shared. */
};

/* The flags that pass from operands to results. */
enum { NODE_INHERITED = NODE_MAYBE_NAN | NODE_MAYBE_INFINITE | NODE_FOREIGN };

struct node {
  uint8_t op;     /* enum op */
  uint8_t format; /* enum nf_format */
  uint8_t flags;
  uint8_t variant;
  uint32_t a, b, c;
  nf_location location;
};

/* A finite number that the caller supplies. In a loop it may be another in each iteration. */
struct input {
  node_id node;
  int parameter;    /* Or -1 for a global variable. */
  double low, high; /* Its precondition, rounded outward; infinite for none. */
  bool positive;
  double grade;       /* The computed run sees it with this much error. */
  uint32_t object;    /* The memory that holds it; zero for a scalar parameter. */
  bool is_pointed_to; /* Any other object that its parameter points to may hold it too. */
  int64_t offset;
  const struct poly *address; /* In place of the offset, if that is not a constant. */
  const struct facts *facts;  /* Where it is read. */
  uint32_t loop;              /* The innermost around the read; zero for none. */
  const char *base;           /* The name and type of the parameter or variable. */
  const struct ir_type *type;
};

struct integer {
  const struct poly *poly;
  wide low, high;
};

struct call {
  const char *name;
  const struct nf_contract *contract;
  int output;       /* The pointer parameter that this result is written through, or -1. */
  uint32_t site;    /* The same for all results of one call. */
  bool sole_result; /* The call has no other, not even a second number behind one pointer. */
  /* The declared bounds for this call's integer arguments (see grade.h), infinite where none is. */
  const struct grade *errors;      /* By enum nf_error_kind. */
  const struct grade *sensitivity; /* By parameter. */
  const struct grade *backward;    /* By parameter; zero for a discrete one. */
  const double *input_grades;      /* By parameter: what the declared bounds already allow for. */
  bool has_backward;               /* The contract has a `bean_linear`. */
};

/* A fold whose body, the nodes in (begin, end), stands for every iteration. It goes round `counter`
   times and leaves part way through the next pass; later nodes that use one of its nodes mean the
   value in that last pass. Loops nest at most LIMIT_LOOP_NESTING deep, and are numbered from 1. */
struct loop {
  node_id begin, end;
  uint32_t parent;
  symbol_id counter;
  const struct poly *count;  /* The counter never passes this; null if no limit is known. */
  double max_count;          /* The same as a number; infinite for none. */
  const struct facts *facts; /* In every pass. They include 0 <= counter <= count. */
  LIST(node_id) carries;
  nf_location wraps_at; /* An integer in it that may wrap around, if any: for a note. */
  nf_location location;
};

struct result {
  node_id node;
  int parameter; /* The pointer that it is written through, or -1 if it is returned. */
  enum nf_format format;
};

/* A callee's precondition on a floating-point argument. */
struct obligation {
  node_id node;
  const struct nf_parameter *precondition;
  const char *callee, *parameter;
  bool relied_on; /* The callee's contract stands for its body, so bounds need this. */
  nf_location location;
};

struct term {
  struct arena *arena; /* Passes allocate here too. */
  struct symbols *symbols;
  struct grades *grades;
  const struct nf_options *options;
  const struct facts *facts; /* The case of the integer arguments that this term covers. */
  enum nf_rounding rounding;
  struct ir_arithmetic arithmetic; /* The loosest of all functions that it draws on. */
  size_t parameter_count;
  /* [sign-of-zero] Some node stands for two values that differ where they are zero: x and 0 + x. */
  bool merges_zeros;
  /* [finite] A global variable or a callee may supply an infinity, which ranges do not show. */
  bool hides_infinity;
  bool hides_nan; /* Some callee declares no range of a result. */

  LIST(struct node) nodes;
  LIST(struct nf_real) constants;
  LIST(struct input) inputs;
  LIST(uint32_t) symbolic_inputs; /* Those with an `address`. */
  LIST(struct integer) integers;
  LIST(struct reason) reasons;
  LIST(struct call) calls;
  LIST(struct loop) loops;
  LIST(struct result) results;
  /* Tests that hold in every run that returns; in a loop, also the test for going round again. No
     result has a bound unless they are all stable. */
  LIST(node_id) guards;
  LIST(struct obligation) obligations;

  struct sharing *sharing; /* See build.c. */
};

static inline const struct node *term_node(const struct term *term, node_id id)
{
  return &term->nodes.items[id];
}

static inline bool term_has_loops(const struct term *term) { return term->loops.count > 1; }

/* Whether the node rounds its result once, correctly. Library functions and calls are not such. */
static inline bool node_rounds(const struct node *node)
{
  return op_row(node->op)->rounds && !(node->flags & NODE_EXACT);
}

/* Whether it is a function of this family of the library. */
static inline bool node_is_library(const struct node *node, enum library_family family)
{
  return node->op == OP_LIBRARY && library_family(node->variant) == family;
}

static inline bool node_changes_sign(const struct node *node)
{
  return node->op == OP_NEGATE || node->op == OP_ABS || node_is_library(node, FAMILY_COPY_SIGN);
}

/* Those of a, b and c that are nodes and not zero. Returns how many. */
unsigned node_operands(const struct node *node, node_id operands[3]);
/* The most that one rounding to this format costs: u, and a little more with excess precision. */
double term_rounding_cost(const struct term *term, enum nf_format format);
/* The operand of an OP_LIBRARY on which its error may depend. */
static inline node_id node_last_operand(const struct node *node)
{
  return node->b ? node->b : node->a;
}

/* The error that is assumed of an OP_LIBRARY, in ulps, where no ranges are at hand. */
double term_library_ulps(const struct term *term, const struct node *node);
/* Whether GCC may make a product of the node, and fuse that into a sum. */
bool term_may_fuse(const struct term *term, node_id id);
/* The node without the OP_REFINE and OP_COPY around it. */
node_id term_strip(const struct term *term, node_id id);
/* Its value, if it is a constant once stripped; else null. */
const struct nf_real *term_constant_value(const struct term *term, node_id id);
bool term_is_zero(const struct term *term, node_id id);
/* For each node, whether a result or a guard uses it; with `obligations`, or one of those. */
bool *term_live(const struct term *term, bool obligations);
/* The scalar at this offset in a value of the type, or behind it if that is a pointer; null if none
   starts there. Extends *name, if given, with the way to it. */
const struct ir_type *place_at(struct arena *arena, const struct ir_type *type, int64_t offset,
                               const char **name);
/* "x", "v[2]", "p->re" */
const char *term_input_name(const struct term *term, const struct input *input);
/* Whether the input is a different number in every iteration of the loops around it, and from every
   other live input. If not, *other is the input that it may coincide with, perhaps itself. */
bool term_input_is_unique(const struct term *term, const bool *live, const struct input *input,
                          const struct input **other);
const char *term_dump(const struct term *term, const struct ir_host *host);

#endif
