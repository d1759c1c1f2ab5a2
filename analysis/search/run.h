/* One run of a program at a point, in the computed or the ideal semantics. Steps are evaluated on
   demand, so an arm that the run does not take costs nothing and raises nothing. */
#ifndef NUMFUZZ_RUN_H
#define NUMFUZZ_RUN_H

#include "analysis/search/program.h"
#include "analysis/search/span.h"

enum run_outcome {
  RUN_DONE,
  RUN_ABSENT,    /* There is no such value in this run. */
  RUN_EXCLUDED,  /* It halts, breaks a precondition or has undefined behaviour. */
  RUN_UNDECIDED, /* The spans are too wide to tell how it goes on. */
  RUN_UNKNOWN    /* It reaches something that cannot be run, or takes too long. */
};

enum run_exception {
  RAISED_UNDERFLOW = 1,
  RAISED_OTHER = 2 /* Overflow, invalid or divide-by-zero. */
};

/* What a run knows of one step. */
struct step_state {
  uint32_t stamp;   /* The rest is of this run if it is the run's. */
  bool is_constant; /* The compiler could work it out. */
  wide integer;     /* Also the truth of a test, and the address of an input. */
  const struct span *value;
  const struct span *unrounded; /* Computed: the product behind it, if a sum may take that. */
  mpfr_srcptr magnitude;        /* Ideal: at least the termwise M, if that is wanted. */
  /* Room for those three, made on first use; a step that only passes a value on needs none. */
  struct span *own_value, *own_unrounded;
  mpfr_ptr own_magnitude;
};

/* In steps, each of about one MPFR addition. A run gives up once the limit is passed. */
struct work {
  uint64_t spent, limit;
};

struct point_run {
  const struct program *program;
  mpfr_prec_t precision; /* Of the ideal run; zero for the computed one. */
  bool wants_magnitude;
  struct work *work;

  const struct input_point *point;
  mpfr_rnd_t mode;
  unsigned raised;
  bool is_doubtful; /* The compiler may rewrite it in ways that change how it rounds. */
  step_id *trail;   /* The steps evaluated so far. */
  size_t trail_length;

  struct step_state *states;
  uint32_t stamp;
  step_id *stack;
  struct span *exact;              /* An integer, before it is converted. */
  mpfr_t scratch;                  /* Of `precision`, or enough for a product of any two numbers. */
  mpfr_t rounded[NF_FORMAT_COUNT]; /* One in each format. */
};

struct point_run *run_new(const struct program *program, mpfr_prec_t precision, struct work *work);
/* Forgets all values. The point must not change until the next start. */
void run_start(struct point_run *run, const struct input_point *point);
enum run_outcome run_step(struct point_run *run, step_id id);
/* RUN_DONE if the integers meet their preconditions, and the function returns. */
enum run_outcome run_conditions(struct point_run *run);
/* Of a step whose operands have been run. */
struct operation run_operation(const struct point_run *run, const struct step *step);

/* The two semantics of a constant, an input or an operation; `operation` is null for the first two.
 */
enum run_outcome computed_step(struct point_run *run, const struct step *step,
                               const struct operation *operation, struct step_state *state);
enum run_outcome ideal_step(struct point_run *run, const struct step *step,
                            const struct operation *operation, struct step_state *state);

/* A computed value as the caller stores it, with no excess precision. */
bool computed_result(struct point_run *run, step_id id, struct span *result);

enum { IDEAL_INPUT_PRECISION = 127 };
/* The number that an input stands for. `ideal` has IDEAL_INPUT_PRECISION bits or more. */
void ideal_input(mpfr_ptr ideal, const struct variable *variable, struct setting setting);

#endif
