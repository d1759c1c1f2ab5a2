/* The arguments of a function, and awkward values for them that meet its preconditions. */
#ifndef ORACLE_INPUTS_H
#define ORACLE_INPUTS_H

#include "testsuite/oracle/ideal/machine.h"

/* An integer with at most this many values is drawn from all of its range. */
enum { SMALL_RANGE = 16 };

struct argument {
  const struct type *scalar; /* Of each cell. */
  size_t size;               /* Of a cell, in bytes. */
  int count;
  ordinal low, high;
  ordinal cells[WINDOW];
  /* Which way each is moved, for a grade or a sensitivity; and the sign of a zero. */
  signed char leanings[WINDOW];
  _Alignas(16) unsigned char image[WINDOW * 16]; /* The cells as the compiled code sees them. */
};

struct inputs {
  const struct function *function;
  struct random random;
  struct argument arguments[MAX_PARAMETERS];
  int64_t integers[MAX_PARAMETERS]; /* The integer parameters again, for bounds. */
};

static inline bool is_negative(const struct argument *argument, int cell)
{
  return (argument->cells[cell] ? argument->cells[cell] : argument->leanings[cell]) < 0;
}

/* What one step of a climb changed. */
struct change {
  struct place place;
  ordinal cell;
  signed char leaning;
};

void inputs_start(struct inputs *inputs, const struct function *function, uint64_t seed);
/* False if they break a `numfuzz_requires`. A parameter named `big` may be of any size; the rest
   are lengths, strides and the like. */
bool inputs_draw_integers(struct inputs *inputs);
/* Draws the numbers at these places anew, in one style. */
void inputs_draw_reals(struct inputs *inputs, const struct place *places, size_t count);
/* Changes one number, perhaps to one near a value of the latest ideal run. */
struct change inputs_mutate(struct inputs *inputs, struct place place);
void inputs_undo(struct inputs *inputs, struct change change);
/* "x[2]" */
const char *place_name(const struct function *function, struct place place);
const char *inputs_text(const struct inputs *inputs, const struct run *run);

#endif
