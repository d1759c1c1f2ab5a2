/* The library's functions in MPFR. */
#ifndef NUMFUZZ_LIBRARY_MPFR_H
#define NUMFUZZ_LIBRARY_MPFR_H

#include "analysis/term/library.h"
#include <mpfr.h>

/* Correctly rounded; returns MPFR's ternary value. Only a function of two reads b. One that follows
   the rounding mode does as under round-to-nearest. */
int library_mpfr(enum library_function function, mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b,
                 mpfr_rnd_t direction);

#endif
