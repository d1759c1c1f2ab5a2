/* A contract that seems to speak of a body that it is not on. */
/* { dg-require-effective-target x86_64-*-* } */
/* { dg-unreported pure mixed } */
#include <numfuzz.h>

#define ONE NUMFUZZ_GRADE("1u")

struct shape {
  ONE virtual double pure(double x) const = 0; /* { dg-warning "pure virtual.*numfuzz-unchecked" } */
  ONE virtual double defined(double x) const = 0;
  virtual double no_claim(double x NUMFUZZ_POSITIVE) const = 0;
};
double shape::defined(double x) const { return x * 3; }

ONE double mixed(double x);
__attribute__((target("default"))) double mixed(double x) { return x * 3; }
__attribute__((target("avx2"))) double mixed(double x) { return x * x * x; } /* { dg-warning "another target.*numfuzz-unchecked" } */

ONE __attribute__((target("default"))) double each(double x) { return x * 3; }
ONE __attribute__((target("avx2"))) double each(double x) { return x / 3; }
