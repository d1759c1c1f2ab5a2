/* [call-contract] A callee is handed all that a vector of vectors holds, and may write what is mutable. */
/* { dg-both-sides } */
#include "../rule.h"
#include <vector>

typedef std::vector<std::vector<double>> matrix;
GRADE("2u")
void fill(matrix &m, double x);
GRADE("2u")
double corner(const matrix &m POSITIVE);
void unknown(matrix &m);

GRADE(TIGHT("2u", "1.99u"))
void filled(matrix &m, double x) { fill(m, x); }

GRADE("9u")
double bad_precondition(const matrix &m) { return corner(m); }

GRADE("9u")
void bad_unknown(matrix &m) { unknown(m); }

struct cached {
  mutable double last;
  GRADE("1u")
  double get() const;
};

GRADE(TIGHT("1u", "0.99u"))
double through_const(double x)
{
  cached c = { x };
  c.get();
  return c.last;
}

struct lazy {
  mutable std::vector<double> cache;
  GRADE("1u")
  void fill(double x) const;
};

GRADE("0u")
double bad_filled_lazily(double x)
{
  lazy l;
  l.fill(x);
  return l.cache.empty() ? x : l.cache[0];
}
