/* The part of a term that a search runs, numbered afresh so that no later cost depends on the size
   of the whole. Nodes and integer symbols are both steps here, as each may use the other. */
#ifndef NUMFUZZ_PROGRAM_H
#define NUMFUZZ_PROGRAM_H

#include "analysis/search/search.h"

/* Step zero is OP_NONE. */
typedef uint32_t step_id;

/* A node, or a symbol of one of these kinds. Whatever cannot be run is an OP_OPAQUE node. */
enum step_kind { STEP_NODE, STEP_INTEGER_INPUT, STEP_QUOTIENT, STEP_CHOICE, STEP_TRUNCATE };

struct step {
  uint8_t kind; /* enum step_kind */
  uint8_t op;   /* OP_NONE for a symbol. */
  uint8_t format, variant, arity;
  step_id operands[3]; /* The test of an OP_SELECT or STEP_CHOICE comes first. */
  uint32_t source;     /* The node or symbol. */
  uint32_t variable;   /* For OP_INPUT and STEP_INTEGER_INPUT. */
  /* The value of an integer, test or dividend, the address of an input, or the arms of a choice. */
  const struct poly *polys[2];
};

/* One number that the caller chooses. */
struct variable {
  step_id step;
  const struct input *input; /* Null for an integer. */
  enum nf_format format;
  long double low, high; /* The extremes that it may take. */
};

/* Inputs are held as the host's widest numbers, which leaves out some binary128 ones. */
struct setting {
  long double value;
  int shift; /* The ideal input is below (-1), at (0) or above (1) it, by its whole grade. */
};

/* All that determines a run. */
struct input_point {
  struct setting *settings; /* By variable. */
  enum nf_rounding rounding;
};

struct program {
  const struct term *term;
  struct arena *arena;
  LIST(struct step) steps;
  LIST(struct variable) variables;
  LIST(step_id) targets; /* The first of those asked for: as many as fit. */
  LIST(step_id) guards;
  LIST(step_id) results;
  LIST(step_id) constants;
  bool is_whole;         /* All of the term's results are here. */
  step_id *symbol_steps; /* By symbol. */
  enum nf_format widest;
  enum nf_rounding rounding;
};

/* Null if not even one target fits, or a precondition admits no number. */
struct program *program_new(struct arena *arena, const struct term *term,
                            const struct search_target *targets, size_t count);

/* The nearest value that the variable may take. */
long double variable_admit(const struct variable *variable, long double value);
/* The gap between a value of the variable and the next one away from zero. */
long double variable_spacing(const struct variable *variable, long double value);

/* With every variable as near to 1 as it may be. */
struct input_point point_new(const struct program *program);
void point_copy(const struct program *program, struct input_point *to,
                const struct input_point *from);

#endif
