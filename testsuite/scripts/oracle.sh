#!/usr/bin/env bash
# The oracle must fail when the plugin is wrong. Here a wrapper falsifies the plugin's report.
# shellcheck source=../lib/script.sh
. "$(dirname "$0")/../lib/script.sh"

cat >liar <<'END'
#!/usr/bin/env bash
"$@" || exit
for argument in "$@"; do
  [[ $argument == -fplugin-arg-numfuzz-report=* ]] || continue
  jq "$LIE" "${argument#*=}" >report && mv report "${argument#*=}"
done
END
chmod +x liar

cat >kernels.c <<'END'
NUMFUZZ_POSITIVE float sum(int n, const float *x)
{
  float s = 0;
  for (int i = 0; i < n; i++)
    s += x[i];
  return s;
}

double product(double a NUMFUZZ_RANGE(1, 2), double b NUMFUZZ_RANGE(1, 2)) { return a * b; }
END

# with_lie FILTER ARGUMENT...
with_lie() {
  LIE=$1 "$BUILD/oracle" --compiler "./liar $GCC -fplugin=$plugin -I$root/attributes" \
    --configuration O2 --runs 2000 "${@:2}"
}

succeeds "a true report" with_lie . kernels.c
says '^2 passed, 0 failed$'

for kind in forward termwise; do
  fails "too small a $kind slope" with_lie ".functions[].$kind.text = \"max(1, 0.6*n)*u\"
    | .functions |= map(select(.name == \"sum\"))" kernels.c
  says "sum: $kind of the result"
  says 'input: n = [0-9]+; x\[0\] = 0x'
done

fails "too small an absolute bound" with_lie '.functions[].absolute.text = "2e-16"' kernels.c
says 'product: absolute of the result'

fails "too small a sensitivity" with_lie '.functions[].parameters[0].sensitivity = 0.99' kernels.c
says 'product: sensitivity of the result'

fails "too small a backward bound" \
  with_lie '.functions[].parameters[].backward = { text: "0.4u" }' kernels.c
says 'product: backward of the result'

fails "an inferred bound that is not proved" \
  with_lie '.functions[].contracts[].verdict = "unproved"' kernels.c
says 'though it was inferred'

fails "a false bound that is proved" \
  with_lie '.functions[].contracts[].verdict = "proved"' --seed 3 kernels.c
says 'though a run breaks it'

fails "a false set of backward bounds that is proved" \
  with_lie '.functions[].contracts[].verdict = "proved"' kernels.c
says 'product: its backward claims are all proved, though a run breaks them together'

cat >zero.c <<'END'
float signs(float a, float b, float x)
{
  float s = 0 + x;
  return copysignf(a * a, s) + copysignf(b * b, x);
}
END
fails "a bound that only negative zero breaks" with_lie '.functions[].forward = { text: "2u" }' zero.c
says 'x = -0x0p\+0'

guarded() {
  echo "float guarded(float a, float b) { float s = a + b; return $1 ? a - a : s; }" >largest.c
  with_lie '.functions[].forward = { text: "1u" }' --redeclare 0 largest.c
}
fails "a bound that only the largest number breaks" guarded 's > 0x1.fffffep127f'
says '= 0xf.f[0-9a-f]*p\+124'
succeeds "an ideal value is never infinite" guarded 'isinf(s) || !isfinite(s) || s == INFINITY'
says '^forward +1 +1 +1 '

fails "no bounds at all" with_lie '.functions = []' --count 500 --runs 1 --configuration O0
says 'too few bounds'

fails "a compiler that fails" "$BUILD/oracle" --compiler false --count 2 --shrink 0
says '^0 passed, 2 failed$'
