/* Grades: bounds of zero or more, which may depend on integers. Every operation rounds up, yet
   small multiples of u stay exact. */
#ifndef NUMFUZZ_GRADE_H
#define NUMFUZZ_GRADE_H

#include "analysis/base/directed.h"
#include "analysis/symbolic/facts.h"

/* The grade itself if `code` is not negative; else it numbers a set of pieces in a table. */
struct grade {
  double code;
};

/* Whether this build checks its own invariants. */
#ifdef __SANITIZE_ADDRESS__
enum { VERIFYING = 1 };
#else
enum { VERIFYING = 0 };
#endif

enum { GRADE_MAX_PIECES = 8 };

/* The largest of zero and these polynomials, times GRADE_SCALE. */
struct pieces {
  unsigned count;
  const struct poly *items[GRADE_MAX_PIECES];
};

#define GRADE_SCALE 0x1p-53

/* Where grades are made. Pieces that `facts` show to be redundant are dropped, so a grade holds
   only where the facts under which it was made do. */
struct grades {
  struct symbols *symbols;
  const struct facts *of_case; /* Those that hold throughout the term. */
  const struct facts *facts;   /* Those, and what a loop adds. Only grades_assume sets them. */
  LIST(struct pieces) table;
};

void grades_begin(struct grades *grades, const struct facts *of_case);
/* Grades are made under these facts from now on. The sanitized build checks that they include those
   of the case. */
void grades_assume(struct grades *grades, const struct facts *facts);
/* Where a pass starts or ends: the sanitized build checks that no loop's facts are left in force.
 */
void grades_expect_case(const struct grades *grades);

#define GRADE_ZERO ((struct grade){ 0 })
#define GRADE_INFINITE ((struct grade){ INFINITY })

static inline struct grade grade_of(double value) { return (struct grade){ value }; }
static inline bool grade_is_constant(struct grade a) { return a.code >= 0; }
static inline bool grade_is_zero(struct grade a) { return a.code == 0; }
static inline bool grade_is_finite(struct grade a) { return a.code != INFINITY; }

/* The pieces of a finite grade, and the way back. Too many, or a null one, make it infinite. */
struct pieces grade_pieces(struct grades *grades, struct grade a);
struct grade grade_from_pieces(struct grades *grades, const struct poly *const *pieces,
                               unsigned count);

struct grade grade_add_pieces(struct grades *grades, struct grade a, struct grade b);
struct grade grade_max_pieces(struct grades *grades, struct grade a, struct grade b);

static inline struct grade grade_add(struct grades *grades, struct grade a, struct grade b)
{
  return a.code >= 0 && b.code >= 0 ? grade_of(add_up(a.code, b.code))
                                    : grade_add_pieces(grades, a, b);
}

static inline struct grade grade_max(struct grades *grades, struct grade a, struct grade b)
{
  if (a.code >= 0 && b.code >= 0)
    return a.code > b.code ? a : b;
  return grade_max_pieces(grades, a, b);
}

/* One of the two: b if that can be shown to be no larger. */
struct grade grade_min(struct grades *grades, struct grade a, struct grade b);
/* By a factor of zero or more. Zero times infinity is zero. */
struct grade grade_scale(struct grades *grades, struct grade a, double factor);
struct grade grade_multiply(struct grades *grades, struct grade a, struct grade b);
/* By a polynomial that is at least zero wherever the result is used. */
struct grade grade_times(struct grades *grades, struct grade a, const struct poly *count);
struct grade grade_substitute(struct grades *grades, struct grade a, symbol_id symbol,
                              const struct poly *value);
/* A grade free of the symbol that covers all its values in [low, high]; a null `high` is no end. */
struct grade grade_over(struct grades *grades, struct grade a, symbol_id symbol,
                        const struct poly *low, const struct poly *high);
/* True only with a proof from the facts. */
bool grade_at_most(struct grades *grades, struct grade a, struct grade b);
/* A number that it never passes. */
double grade_limit(struct grades *grades, struct grade a);
/* Its value with every symbol at 1000: to compare and rank, never to prove. */
double grade_typical(const struct grades *grades, struct grade a);

#endif
