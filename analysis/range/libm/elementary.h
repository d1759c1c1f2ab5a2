/* The mathematics of the library's smooth functions, in intervals. Each answer covers the part of
   its operands that lies in the function's domain; `b` counts only for a function of two. */
#ifndef NUMFUZZ_ELEMENTARY_H
#define NUMFUZZ_ELEMENTARY_H

#include "analysis/range/interval/interval.h"
#include "analysis/term/term.h"

/* Remembers recent answers, since neighbouring boxes share their ends. */
struct images;

/* Null for a term that calls no such function. */
struct images *images_new(const struct term *term);
/* How many answers have had to be computed. */
uint64_t images_computed(const struct images *images);

struct interval elementary_domain(enum library_function function);
struct interval elementary_image(struct images *images, enum library_function function,
                                 struct interval a, struct interval b);
/* The partial derivatives, given the image; unbounded where the function jumps. */
void elementary_slopes(struct images *images, enum library_function function, struct interval a,
                       struct interval b, struct interval image, struct interval slopes[2]);
/* Limits of |x f'(x) / f(x)| for each operand. */
void elementary_conditions(struct images *images, enum library_function function, struct interval a,
                           struct interval b, double conditions[2]);
/* [error-at-a-root] What an error in the first operand can do where the slope is unbounded. */
double elementary_steep_error(struct images *images, enum library_function function, double error,
                              struct interval a, struct interval b);

static inline struct interval unary_image(struct images *images, enum library_function function,
                                          struct interval a)
{
  return elementary_image(images, function, a, INTERVAL_ZERO);
}

#define INTERVAL_PI ((struct interval){ 0x1.921fb54442d18p+1, 0x1.921fb54442d19p+1 })

#endif
