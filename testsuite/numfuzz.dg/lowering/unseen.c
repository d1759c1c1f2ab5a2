/* [effects] [call-precondition] Library code is harmless only where it is known to be. */
/* { dg-both-sides } */
/* { dg-additional-options "-fno-builtin-sincos" } */
#define _GNU_SOURCE
#include "../rule.h"
#include "vendor.h"
#include <stdio.h>

double log(double x POSITIVE);
void sincos(double angle RANGE(-4, 4), double *sine, double *cosine);

GRADE("9u")
double bad_vendor_writes(double x)
{
  state = x;
  advance(1);
  return state;
}

GRADE(TIGHT("1u", "0.99u"))
double vendor_computes(double x)
{
  state = x * x;
  volatile double unused = only_computes(x) + erfc(x);
  return state;
}

GRADE("9u")
double bad_vendor_precondition(double x)
{
  needs_positive(x);
  return x;
}

GRADE("9u")
double bad_libm_precondition(double x) { return log(x); }

GRADE("9u")
double libm_precondition(double x POSITIVE) { return log(x); }

GRADE("9u")
double bad_sincos_precondition(double x)
{
  double sine, cosine;
  sincos(x, &sine, &cosine);
  return sine;
}

GRADE("9u")
double sincos_precondition(double x RANGE(0, 1))
{
  double sine, cosine;
  sincos(x, &sine, &cosine);
  return sine;
}

GRADE("9u")
double bad_signgam(double x)
{
  signgam = 1;
  volatile double unused = lgamma(x);
  return signgam < 0 ? x * x - x : x;
}

GRADE("9u")
double bad_count(double x)
{
  long n = 0;
  fprintf(stderr, "100%% %1$ln", &n);
  return n ? x * x - x : x;
}

GRADE("9u")
double bad_unknown_format(const char *restrict format, double x)
{
  int n = 0;
  printf(format, &n);
  return n ? x * x - x : x;
}

GRADE(TIGHT("1u", "0.99u"))
double printed(const char *name, const double *x)
{
  printf("%s: 100%%n, %g in\n", name, x[0]);
  return x[0] * x[1];
}
