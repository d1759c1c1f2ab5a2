/* Whole functions: their preconditions, their signatures and the helpers that they call. */
#include "testsuite/oracle/generate/grammar.h"

// clang-format off
const struct symbol function_symbols[] = {
  SYMBOL("program", 1,
    { 4, "", "$(positive=yes)$with_daring" },
    { 3, "", "$(signed=yes)$with_daring" },
    { 3, "", "$(ranged=yes)$with_daring" }),
  /* A daring function holds what ought to lose a bound, to see that it does. */
  SYMBOL("with_daring", 1, { 3, "", "$family" }, { 1, "", "$(daring=yes)$family" }),
  SYMBOL("family", 1,
    { 5, "", "$with_scalar_helper" },
    { 4, "", "$(memory=yes)$with_memory_helper" },
    { 7, "", "$(count=$count_type)$with_kernel" },
    { 2, "", "$(count=$count_type)$edge_function" }),

  SYMBOL("given", 1, { 11, "", "$domain" }, { 1, "", "$domain NUMFUZZ_INPUT_GRADE(\"$few u\")" }),
  SYMBOL("domain", 1,
    { 8, "positive", " NUMFUZZ_POSITIVE" },
    { 1, "positive", " NUMFUZZ_RANGE(0, INFINITY)" },
    { 1, "!signed", " NUMFUZZ_RANGE($positive_range)" },
    { 1, "ranged", " NUMFUZZ_RANGE($range)" },
    { 12, "signed", "" },
    { 1, "signed", " NUMFUZZ_POSITIVE" },
    { 1, "signed", " NUMFUZZ_RANGE(-INFINITY, 0)" }),
  SYMBOL("positive_range", 1,
    { 3, "", "1, 2" }, { 1, "", "0.5, 1" }, { 2, "", "0.1, 10" }, { 1, "", "0.9, 1.1" },
    { 2, "", "0, 1" }, { 1, "", "2, 4.5" }, { 1, "", "0.001, 1000" }, { 1, "", "0, 0.25" },
    { 1, "", "3, 3.25" }, { 1, "", "5, 8" }, { 1, "", "0, 1e-4" }),
  SYMBOL("range", 1,
    { 3, "", "-1, 1" }, { 2, "", "-0.5, 0.5" }, { 1, "", "-2, -1" }, { 1, "", "-3, 7" },
    { 1, "", "-15, 15" }, { 1, "", "-0.01, 0.01" }, { 1, "", "-1, 0" }, { 1, "", "-100, -0.3" },
    { 1, "", "-1e-40, 1e-38" }, { 3, "", "$positive_range" }),
  SYMBOL("strictness", 1, { 6, "", "" }, { 1, "ranged", "NUMFUZZ_STRICT " }),

  /* Scalars */
  SYMBOL("with_scalar_helper", 1,
    { 7, "", "$scalar_function" },
    { 1, "", "$(H=helper_$name)static $type $H($type a, $type b)\n{\n$helper_body"
             "$(callee=$H($$part, $$operand))$scalar_function" },
    { 1, "", "$contracted_helper" }),
  SYMBOL("helper_body", 1,
    { 1, "", "$(value=a)$(value=b)$(input=a)$(input=b)$returns" }),
  /* OPAQUE hides the body from callers, who must then use the contract. Each holds with excess
     precision too. */
  SYMBOL("contracted_helper", 1,
    { 1, "", "$(H=cube_$name)OPAQUE NUMFUZZ_GRADE(\"2.1u\") "
             "$T $H($T a NUMFUZZ_SENSITIVITY(3))\n{\nreturn a * a * a;\n}\n"
             "$(callee=$H($$part))$scalar_function" },
    { 1, "", "$(H=norm_$name)OPAQUE NUMFUZZ_GRADE(\"3.1u\") NUMFUZZ_RETURNS(0, INFINITY) "
             "$T $H($T a NUMFUZZ_SENSITIVITY(2), $T b NUMFUZZ_SENSITIVITY(2))\n{\n"
             "return a * a + b * b;\n}\n$(callee=$H($$part, $$operand))$scalar_function" },
    { 1, "", "$(H=ratio_$name)OPAQUE NUMFUZZ_GRADE(\"1.6u\") BEAN_COMPOSABLE "
             "$T $H($T a BEAN_LINEAR(\"1.6u\") NUMFUZZ_SENSITIVITY(1), $T b)\n{\nreturn a / b;\n}\n"
             "$(callee=$H($$part, @@input))$scalar_function" },
    { 1, "", "$(H=gap_$name)OPAQUE NUMFUZZ_TERMWISE(\"2.1u\") $T $H($T a, $T b)\n{\n"
             "return a * a - b;\n}\n$(callee=$H(@@input, @@value))$scalar_function" }),
  SYMBOL("scalar_function", 1,
    { 2, "", "$strictness$type $name($T a$given)\n{\n$(value=a)$(input=a)$returns" },
    { 3, "", "$strictness$type $name($T a$given, $type b$given)\n{\n$with_a_b" },
    { 3, "", "$strictness$type $name($T a$given, $type b$given, $type c$given, int k$some_range)\n{\n"
             "$(integer=k)$(value=c)$(input=c)$with_a_b" },
    { 1, "", "$type $name($T a$given, $type b$given, $count_type big$big_range)\n{\n"
             "$(value=(($T)big))$with_a_b" }),
  SYMBOL("some_range", 1, { 3, "", "" }, { 1, "", "$small_range" }),
  SYMBOL("big_range", 1,
    { 1, "", "" }, { 1, "", " NUMFUZZ_RANGE(1, 4100)" }, { 1, "", " NUMFUZZ_RANGE(0, 33554432)" }),
  SYMBOL("with_a_b", 1, { 1, "", "$(value=b)$(input=b)$(value=a)$(input=a)$returns" }),
  SYMBOL("returns", 1,
    { 1, "", "$(end=return $$outcome;\n)$(exit=return $$operand;\n)$block}\n" }),

  /* Arrays and structs */
  SYMBOL("with_memory_helper", 1,
    { 3, "", "$array_function" },
    { 2, "", "$(H=update_$name)static void $H($T *out, const $T *in, $T a)\n{\n$procedure_body}\n"
             "$(procedure=$H(@@buffer, @@array, $$operand))$array_function" },
    { 2, "", "$(record=pair_$name)typedef struct {\n$T re, im;\n} $record;\n$record_function" }),
  SYMBOL("procedure_body", 1,
    { 1, "", "$(value=a)$(input=a)$(value=in[$$digit])$(array=in)$(buffer=out)"
             "$(variable=out[$$digit])$(exit=return;\n)$(end=$$change$$change)$block" }),
  SYMBOL("array_function", 1,
    { 2, "!procedure", "$type $name(const $T *x$given, $type a$given, int k$some_range)\n{\n$(value=a)$(input=a)"
             "$(integer=k)$(array=x)$(input=x[$$subscript])$(value=x[$$subscript])$returns" },
    { 3, "", "$strictness$type $name(const $T x[4]$given, $T y[4]$given, int k$some_range)\n{\n$(integer=k)"
             "$(value=y[$$subscript])$(variable=y[$$subscript])$(buffer=y)$(array=y)"
             "$(array=x)$(input=x[$$digit])$(value=x[$$digit])$returns" },
    { 1, "", "void $name(const $T x[2][2]$given, $T *y$given, $U *z$given)\n{\n"
             "$(value=y[$$digit])$(variable=y[$$digit])$(variable=z[$$digit])$(buffer=y)$(array=y)"
             "$(input=x[$$digit / 2][$$digit % 2])$(value=$input)$(value=x[1][$$digit & 1])"
             "$(exit=return;\n)$(end=*z = $$outcome;\n)$block}\n" }),
  SYMBOL("record_function", 1,
    { 1, "", "$record $name($record p$given, const $record *q$given)\n{\n$(pair=p)$(pair=q[1])"
             "$(input=q->$$field)$(value=q->$$field)$(value=p.$$field)$(exit=return @@pair;\n)"
             "$(end=$record result = { $$outcome, $$part };\nreturn result;\n)$block}\n" },
    { 1, "", "$T $name($record *p$given, $record q$given, int k$some_range)\n{\n$(integer=k)$(pair=q)"
             "$(pair=p[k & 1])$(own_pair=p[k & 1])$(own_pair=*p)$(variable=p->$$field)"
             "$(input=q.$$field)$(value=q.$$field)$(value=p[$$subscript].$$field)$returns" }),

  /* Loops of unknown length */
  SYMBOL("count_type", 1,
    { 8, "", "int" }, { 2, "", "unsigned" }, { 2, "", "size_t" }, { 1, "", "long" }),
  SYMBOL("count_range", 1,
    { 8, "", "" }, { 1, "", " NUMFUZZ_RANGE(1, 1000)" }, { 3, "", "$small_range" },
    { 3, "ranged", " NUMFUZZ_RANGE(2, 6)" }),
  SYMBOL("with_kernel", 1,
    { 14, "", "$loop_function" },
    { 1, "", "$(y=yes)$(H=kernel_$name)"
             "static void $H($count n, const $T *x, const $T *w, $T *y)\n{\n$kernel_body}\n"
             "$(kernel=$H($$length, $$source, $$source, y + $$digit))$vector_function" },
    { 1, "", "$(y=yes)$(H=dot_$name)OPAQUE NUMFUZZ_TERMWISE(\"1.1*n*u + u\") "
             "$T $H(int n, const $T *x, const $T *w)\n{\n$T s = 0;\n"
             "for (int i = 0; i < n; i++) {\ns += x[i] * w[i];\n}\nreturn s;\n}\n"
             "$(callee=$H($$length, $$source, x))$(kernel=@@carried += $callee)$vector_function" }),
  SYMBOL("source", 1, { 2, "", "x" }, { 1, "", "y" }, { 1, "", "y + $digit" }),
  SYMBOL("kernel_body", 1,
    { 1, "", "$(value=x[0])$(input=w[0])$(integer=n)$(exit=return;\n)$T s = 0;\n$(carried=s)$loop" }),
  SYMBOL("loop_function", 1,
    { 2, "", "$vector_function" },
    { 3, "", "$(y=yes)$vector_function" },
    { 1, "", "$(y=yes)$(matrix=yes)$leading$T $name(int m$some_range, $count n$count_range, int lda, $arrays)\n"
             "{\n$(integer=m)$loop_start" }),
  SYMBOL("leading", 1, { 1, "", "" }, { 1, "", "NUMFUZZ_REQUIRES(\"lda >= n\") " }),
  SYMBOL("vector_function", 1,
    { 8, "", "$type $name($count n$count_range, $arrays)\n{\n$loop_start" },
    { 3, "", "$type $name($count n$count_range, $arrays, int inc$stride_range)\n{\n"
             "$(stride=yes)$loop_start" },
    { 1, "", "$type $name($count n, $arrays, const int *pick)\n{\n$(gather=yes)$loop_start" }),
  SYMBOL("stride_range", 1,
    { 2, "", "" }, { 1, "", " NUMFUZZ_RANGE(1, 100)" }, { 1, "", " NUMFUZZ_RANGE(-3, 0)" }),
  SYMBOL("arrays", 1,
    { 1, "!y", "const $T *x$given, const $type *w$given, $T a$given" },
    { 1, "y", "const $T *x$given, const $type *w$given, $T *y$given, $T a$given" }),
  SYMBOL("loop_start", 1,
    { 1, "", "$(value=a)$(input=a)$(integer=n)$(exit=return @@value;\n)$(end=return $$outcome;\n)"
             "$accumulators}\n" }),
  { 0 }
};
// clang-format on
