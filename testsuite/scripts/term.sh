#!/usr/bin/env bash
# The term test must fail when a term is wrong. Here a wrapper shows the plugin another function
# than the one that is compiled.
# shellcheck source=../lib/script.sh
. "$(dirname "$0")/../lib/script.sh"

cat >liar <<'END'
#!/usr/bin/env bash
[[ " $* " == *" -fsyntax-only "* ]] && read -ra lie <<<"$LIE"
exec "$@" "${lie[@]}"
END
chmod +x liar

cat >kernels.c <<'END'
#include <math.h>
#include <numfuzz.h>
#include <stdlib.h>

#ifndef LIE
#define LIE 0
#endif

double sum(double a, double b, double c) { return LIE == 1 ? a + (b + c) : a + b + c; }

float dot(int n, const float *x, const float *y)
{
  float s = 0;
  for (int i = LIE == 2; i < n; i++)
    s += x[i] * y[i];
  return s;
}

void scale(int n, double a, double *out)
{
  for (int i = 0; i < n; i++)
    if (LIE != 3)
      out[i] *= a;
}

double checked(double x)
{
  if (x < (LIE == 4 ? 1 : 0))
    abort();
  return x;
}

double growth(double x NUMFUZZ_RANGE(0, 1)) { return LIE == 5 ? exp(x) : expm1(x) + 1 + 1e-15; }

struct rows { const double *first, *second; int at; };
double pick(const struct rows *r) { return (LIE == 6 ? r->first : r->second)[r->at]; }

double magnitude(double x) { return LIE == 7 ? fabs((double)rand() / 3) : -1.0 - rand(); }

double product(double a, double b, double c) { return a * b + c; }
END

# with_lie FLAGS ARGUMENT...
with_lie() {
  LIE=$1 python3 -B "$root/testsuite/term/run.py" --compiler "./liar $GCC" \
    --plugin "$BUILD/term/$($GCC -dumpmachine)-$($GCC -dumpfullversion)/numfuzz.so" "${@:2}"
}
on_kernels() { with_lie "$1" --configuration "${2:-O2}" --runs 100 kernels.c; }

succeeds "true terms" on_kernels ""
says '^8 functions, 7 with a result compared'
says '^8 passed, 0 failed$'

fails "another order of summation" on_kernels -DLIE=1
says '^FAIL: sum \(O2\): it returns .*, but the term gives'
says '^input: rounding to nearest; a = -?0x'
says '^repeat: .* --configuration O2 kernels.c$'
says '^7 passed, 1 failed$'

fails "a loop that misses an iteration" on_kernels -DLIE=2
says '^FAIL: dot '

fails "a result that is not listed" on_kernels -DLIE=3
says '^FAIL: scale .* of out it writes .*, but the term gives no result'

fails "a false guard" on_kernels -DLIE=4
says '^FAIL: checked .* the guard t[0-9]+ does not hold'

fails "libm beyond its ulps" on_kernels -DLIE=5
says '^FAIL: growth '

fails "a load through the wrong pointer" on_kernels -DLIE=6
says '^FAIL: pick '

fails "a false sign of an unknown number" on_kernels -DLIE=7
says '^FAIL: magnitude .* what the (ranges|signs) of t[0-9]+ allow'

if grep -qw fma /proc/cpuinfo; then
  succeeds "contraction" on_kernels "" fma
  fails "contraction that the term does not allow" on_kernels -mno-fma fma
  says '^FAIL: product '
fi

fails "random functions with false terms" \
  with_lie -D__builtin_fabs=- --configuration O0 --count 400 --shrink 400
repeat=$(grep -m 1 '^repeat: .* --count 1$' "$out")
fails "the command that repeats one" env LIE=-D__builtin_fabs=- bash -c "${repeat#repeat: }"
says '^0 passed, 1 failed$'

echo 'double erfc(double); double f(double x) { return erfc(x); }' >opaque.c
fails "nothing but unknown results" with_lie "" --configuration O0 opaque.c
says 'too few functions had a result compared'

echo 'double f(double x, int i) { double t[2] = { x, -x }; return t[i]; }' >bounds.c
succeeds "inputs for which the function is undefined" with_lie "" --configuration O0 bounds.c

echo 'double f(double x) { return y; }' >broken.c
fails "a file that does not compile" with_lie "" --configuration O0 broken.c
says "error: 'y' undeclared"
