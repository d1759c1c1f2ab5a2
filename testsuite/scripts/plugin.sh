#!/bin/bash
# The plugin in each way that a build may run the compiler.
# shellcheck source=testsuite/lib/script.sh
. "$(dirname "$0")/../lib/script.sh"

arg=-fplugin-arg-numfuzz
cat >cube.h <<'END'
#include <numfuzz.h>
NUMFUZZ_GRADE("1u") static inline double cube(double x) { return x * x * x; }
double root(double x NUMFUZZ_POSITIVE);
END
printf '#include "cube.h"\ndouble use(void) { return root(-1); }\n' >use.c
echo 'int main(void) { return 0; }' >plain.c

succeeds "help" compile $arg-help $arg-version -fsyntax-only plain.c
says 'libm-ulp=NAME:ULPS'
says '^numfuzz [0-9.]+ for GCC'
succeeds "help, with the assembly on standard output" compile $arg-help -pipe -c plain.c

for language in c c++; do
  for flags in -fsyntax-only '-c -save-temps' '-c -no-integrated-cpp' '-c -ftrack-macro-expansion=0'; do
    # shellcheck disable=SC2086
    succeeds "$language $flags" compile -x $language $flags use.c
    says "'cube'.*\[numfuzz-grade\]"
    says '\[numfuzz-precondition\]'
  done

  succeeds "$language: a precompiled header" compile -x $language-header cube.h -o cube.h.gch
  succeeds "$language: its user" compile -x $language -H -c use.c
  says '^! cube.h.gch'
  says "'cube'.*\[numfuzz-grade\]"
  says '\[numfuzz-precondition\]'
  never_says 'numfuzz-unchecked'

  succeeds "$language: one without the plugin" "$GCC" -I"$root/attributes" -x $language-header cube.h -o cube.h.gch
  succeeds "$language: its user" compile -x $language -c use.c
  says 'built without the plugin.*\[numfuzz-unchecked\]'
  rm cube.h.gch

  succeeds "$language: garbage collection at every chance" compile -x $language -c use.c \
    --param ggc-min-heapsize=0 --param ggc-min-expand=0
  says '\[numfuzz-precondition\]'
done

# The call graph has no consteval function, so a precompiled header must bring it by other means.
cat >constant.h <<'END'
#include <numfuzz.h>
NUMFUZZ_GRADE("1u") consteval double cube(double x) { return x * x * x; }
END
echo '#include "constant.h"' >constant.cc
succeeds "consteval: a precompiled header" compile -std=c++20 -x c++-header constant.h
succeeds "consteval: its user" compile -std=c++20 -H -c constant.cc \
  --param ggc-min-heapsize=0 --param ggc-min-expand=0
says '^! constant.h.gch'
says "'cube'.*\[numfuzz-grade\]"

# Each importer has no attribute of its own.
cat >library.cc <<'END'
module;
#include <numfuzz.h>
export module library;
export template <typename T> NUMFUZZ_GRADE("1u") T cube(T x) { return x * x * x; }
export template <typename T> NUMFUZZ_GRADE("1u") T square(T x) { return x * x; }
export NUMFUZZ_GRADE("1u") inline double third(double x) { return x / 3; }
export double root(double x NUMFUZZ_POSITIVE);
export typedef NUMFUZZ_GRADE("0u") double (*exact)(double);
END
# imports EXPRESSION FLAG...
imports() {
  printf 'import library;\ndouble use(double x) { return %s; }\n' "$1" >importer.cc
  succeeds "importing $*" compile -std=c++20 -fmodules-ts -c importer.cc "${@:2}"
}
succeeds "a module" compile -std=c++20 -fmodules-ts -c library.cc
never_says .
imports 'cube(x)'
says "^library.cc:4:.*'cube'.*\[numfuzz-grade\]"
imports 'square(x) + third(x) + root(1)'
never_says .
imports 'third(x)' -ffast-math
says "^library.cc:6:.*'third'.*\[numfuzz-grade\]"
imports 'root(-1)'
says '\[numfuzz-precondition\]'
imports '({ exact f = third; f(x); })'
says '\[numfuzz-pointer\]'

succeeds "-w" compile -w -c use.c
never_says .
fails "-Werror" compile -Werror -c use.c
succeeds "JSON diagnostics" compile -fdiagnostics-format=json -c use.c
same "JSON diagnostics" "$(jq -c '[.[] | select(.kind == "warning")] | length' "$out")" 2

succeeds "link-time optimisation" compile -O2 -flto $arg-report=lto.json plain.c -o plain
same "a report without contracts" "$(jq -c '[.source, .functions]' lto.json)" '["plain.c",[]]'
for source in plain.c use.c; do
  fails "a report that cannot be written" compile $arg-report=missing/folder/report.json -c $source
  says 'error: .*missing/folder/report.json'
done

succeeds "without the plugin" "$GCC" -I"$root/attributes" -std=c89 -Wall -Wextra -pedantic -Wundef \
  -Dinline=__inline__ -c use.c
never_says .

# Nothing that the compiler writes may change, although `infer` lowers what it would drop.
cat >program.c <<'END'
#include <math.h>
#include <numfuzz.h>
static double table[] = { 1, 2, 3 };
static inline double *escapes(void) { static int calls; calls++; return table; }
static inline const char *label(void) { const double big[40] = { 1, 2 }; return big[1] ? "a" : "b"; }
inline double external(double x) { return sqrt(x); }
NUMFUZZ_GRADE("1u") double scaled(double x, int i) { static int calls; return x * table[calls++ & i & 1]; }
END
for language in c c++; do
  for flags in -O0 '-O2 -g' '-O3 -fPIC -g3 --coverage' '-Os -flto -ffat-lto-objects'; do
    common="-x $language -w -S program.c -frandom-seed=1 -gno-record-gcc-switches -fdump-tree-gimple=gimple $flags"
    # shellcheck disable=SC2086
    "$GCC" -I"$root/attributes" $common -o program.s && mv program.s bare.s && mv gimple bare.gimple
    # shellcheck disable=SC2086
    succeeds "$language $flags" compile $arg-infer $common -o program.s
    for file in bare program; do
      "$GCC" -c $file.s && "$("$GCC" -print-prog-name=objdump)" -dr $file.o | tail -n +3 >$file.code
    done
    succeeds "$language $flags: the same code" cmp bare.code program.code
    same "$language $flags: the same functions dumped" "$(grep -c '^{' gimple)" "$(grep -c '^{' bare.gimple)"
  done
done

# If the analysis cannot run, or dies, the compiler goes on and says what was not checked.
cat >accident.c <<'END'
#include <errno.h>
#include <signal.h>
#ifdef NO_FORK
int fork(void) { errno = EAGAIN; return -1; }
#else
int prctl(int option, ...) { return raise(SIGKILL); }
#endif
END
for accident in NO_FORK KILLED; do
  cc -shared -fPIC -D$accident accident.c -o accident.so
  succeeds "$accident" compile -wrapper "env,LD_PRELOAD=$PWD/accident.so" -S use.c
  says "'cube' was not checked: .*\[numfuzz-unchecked\]"
  fails "$accident under error" compile -wrapper "env,LD_PRELOAD=$PWD/accident.so" $arg-error -S use.c
done

for other in gcc-11 gcc-12 aarch64-linux-gnu-gcc; do
  if command -v $other >/dev/null && [ "$($other -print-file-name=plugin)" != "$($GCC -print-file-name=plugin)" ]; then
    fails "$other" $other -fplugin="$plugin" -c plain.c
    says "rebuild it .* make GCC=$other"
  fi
done

if command -v clang >/dev/null; then
  succeeds "Clang" clang -I"$root/attributes" -Weverything -Wno-missing-prototypes -Wno-unused-function -c use.c
  never_says .
fi
