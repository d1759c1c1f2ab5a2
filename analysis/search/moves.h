/* Where the search looks next. Nothing here bears on whether a counterexample is true. */
#ifndef NUMFUZZ_MOVES_H
#define NUMFUZZ_MOVES_H

#include "analysis/search/run.h"

struct mover {
  const struct program *program;
  struct point_run *run; /* A computed one, for trying things out. */
  uint64_t state;
  bool goes_far; /* The claim is one that very large or small inputs can break. */
  /* The steps and variables of the run that is being improved. */
  step_id *steps;
  uint32_t *variables;
  size_t step_count, variable_count;
};

/* SplitMix64. */
static inline uint64_t random_bits(struct mover *mover)
{
  uint64_t bits = mover->state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

static inline int random_below(struct mover *mover, size_t count)
{
  return (int)((random_bits(mover) >> 32) * count >> 32);
}

static inline bool one_in(struct mover *mover, size_t count) { return !random_below(mover, count); }
static inline int random_sign(struct mover *mover) { return one_in(mover, 2) ? 1 : -1; }

/* In [0, 1). */
static inline long double random_fraction(struct mover *mover)
{
  return (long double)random_bits(mover) * 0x1p-64L;
}

struct mover *mover_new(struct point_run *run, bool goes_far);
/* Turns to the steps that its run has just taken. */
void mover_focus(struct mover *mover);

/* The known hard cases, by number: false past the last. They set only the variables in focus. */
bool move_to_pattern(struct mover *mover, struct input_point *point, unsigned number);
/* Anywhere. */
void move_afresh(struct mover *mover, struct input_point *point);
/* Changes one variable in focus, or a few. */
void move_nearby(struct mover *mover, struct input_point *point);
/* Solves for one variable so that a sum cancels, a test ties or a rounding loses all it can. False
   if it found nothing to solve. */
bool move_to_aim(struct mover *mover, struct input_point *point);

#endif
