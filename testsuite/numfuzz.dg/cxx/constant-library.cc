/* [constant-evaluation] The standard library takes other paths in a constant expression. */
/* { dg-additional-options "-std=c++20" } */
/* { dg-both-sides } */
#include "../rule.h"
#include <algorithm>
#include <array>
#include <complex>
#include <numeric>
#include <numfuzz.h>

typedef std::array<double, 3> triple;

NUMFUZZ_GRADE(TIGHT("3u", "2u"))
constexpr double squares(const triple &a)
{
  triple b{};
  std::copy(a.begin(), a.end(), b.begin());
  return b[0] * b[0] + b[1] * b[1] + b[2] * b[2];
}

NUMFUZZ_GRADE(TIGHT("1u", "0u"))
constexpr triple filled(double x)
{
  triple a{};
  a.fill(x * 3);
  std::copy_backward(a.begin(), a.end() - 1, a.end());
  return a;
}

NUMFUZZ_GRADE("0u")
constexpr void copied(int n, const double *from, double *to)
{
  std::copy(from, from + n, to);
}

NUMFUZZ_TERMWISE(TIGHT("3u", "2u"))
constexpr double dot(const triple &a, const triple &b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

NUMFUZZ_TERMWISE(TIGHT("2u", "1u"))
constexpr std::complex<double> product(std::complex<double> a, std::complex<double> b) { return a * b; }
