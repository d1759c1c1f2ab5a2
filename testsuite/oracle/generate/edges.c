/* Short functions on the edges of the rules, where a longer one would hide a fault in its slack:
   the formats' ends, the sign of zero, libm's special paths, and sums of products whose backward
   error can be shared out in many ways. */
#include "testsuite/oracle/generate/grammar.h"

// clang-format off
const struct symbol edge_symbols[] = {
  SYMBOL("edge_function", 1,
    { 4, "", "$T $name($T a$seldom, $T b$seldom, $T c$seldom)\n{\n$(input=c)$(input=b)$(input=a)"
             "$(value=c)$(value=b)$(value=a)$edge_body}\n" },
    { 1, "", "long double $name(long double a$given)\n{\nreturn powl(a, $whole);\n}\n" },
    { 3, "", "$T $name($count n$small_range, const $T *x$given, const $T *w$given, $T a$given)\n{\n"
             "$T s = $product_start;\n$(i=i)for ($product_range) {\n$product_step}\n"
             "return $product_end;\n}\n" }),
  SYMBOL("seldom", 1, { 3, "", "" }, { 1, "", "$given" }),
  SYMBOL("edge_body", 1,
    { 4, "", "$T s = $near_end;\n$T t = $operand;\n$(A=s)return $end_test ? t : s;\n" },
    { 1, "", "$T s = $near_end;\n$(A=s)if ($end_test) {\nreturn $constant;\n}\nreturn $part;\n" },
    { 3, "", "$(A=@input)$T s = $identity;\n$(B=s)return $sign_reader $plus $(B=$A)$sign_reader;\n" },
    { 2, "", "$(A=@input)$T s = 0;\ns $plus= $A;\n$(B=s)return $sign_reader + $(B=$A)$sign_reader;\n" },
    /* Through a variable, since GCC's front end makes `0 - fabs(b)` into `-fabs(b)`. */
    { 1, "", "$T s = $part;\n$(A=s)$(B=$identity)return $sign_reader;\n" },
    { 1, "", "return pow$f($part, $whole);\n" }),

  /* The ideal value may pass the largest number where the computed one does not. */
  SYMBOL("near_end", 1,
    { 4, "", "a + b" }, { 2, "", "a - b" }, { 1, "", "a + b + c" }, { 1, "", "a * b" },
    { 1, "", "fma$f(a, b, c)" }, { 1, "", "hypot$f(a, b)" }, { 1, "", "a" }),
  SYMBOL("end_test", 1,
    { 3, "", "$A $relation $largest" }, { 1, "!positive", "$A $relation -$largest" },
    { 1, "", "fabs$f($A) $order $largest" }, { 1, "", "$A $relation INFINITY" },
    { 1, "", "isinf($A)" }, { 1, "", "!isfinite($A)" }),

  /* Each is $A or -$A as a real number, but perhaps not as a zero. */
  SYMBOL("identity", 1,
    { 3, "", "(0 + $A)" }, { 2, "", "($A + 0)" }, { 1, "", "($A - 0)" }, { 1, "", "(0 - $A)" },
    { 1, "", "($A + -0.0f)" }, { 1, "", "(-(0 - $A))" }, { 1, "", "($A * 1)" },
    { 1, "", "fma$f($A, 1, 0)" }, { 1, "", "($A + 0 * @input)" }, { 1, "", "($A + $A)" },
    { 1, "", "($A $order 0 ? $A : -$A)" }, { 1, "", "($A == 0 ? fabs$f($A) : $A)" }),
  SYMBOL("sign_reader", 1,
    { 9, "", "$(C=@input)copysign$f($C * $C, $B)" },
    { 1, "", "copysign$f($constant, $B) * $nonnegative" },
    { 1, "", "atan2$f($B, -$constant)" },
    { 1, "", "atan2$f($B, @input)" }),

  SYMBOL("whole", 1,
    { 1, "", "2" }, { 2, "", "3" }, { 1, "", "4" }, { 1, "", "7" },
    { 1, "", "-1" }, { 1, "", "-2" }, { 2, "", "-3" }, { 1, "", "-4" }),

  /* Short enough to be unrolled, and some to be taken one length at a time. */
  SYMBOL("small_range", 1,
    { 1, "", " NUMFUZZ_RANGE(0, 2)" }, { 2, "", " NUMFUZZ_RANGE(1, 3)" },
    { 2, "", " NUMFUZZ_RANGE(1, 4)" }, { 1, "", " NUMFUZZ_RANGE(2, 6)" },
    { 1, "", " NUMFUZZ_RANGE(0, 9)" }, { 1, "", " NUMFUZZ_RANGE(1, 16)" }),
  SYMBOL("product_start", 1, { 4, "", "0" }, { 1, "", "a" }),
  SYMBOL("product_range", 1,
    { 3, "", "$count i = 0; i < n; i++" }, { 1, "", "int i = n - 1; i >= 0; i--" }),
  SYMBOL("product_step", 1,
    { 6, "", "s $plus= x[i] * w[i];\n" },
    { 1, "", "s += x[i] / w[i];\n" },
    { 1, "", "s = fma$f(x[i], w[i], s);\n" },
    { 1, "", "s += x[i] * x[i] * w[i];\n" },
    { 1, "", "s = s * w[i] + x[i];\n" },
    { 1, "", "s = (s + x[i]) * w[i];\n" }),
  SYMBOL("product_end", 1, { 4, "", "s" }, { 1, "", "s * a" }, { 1, "", "s / a" }),
  { 0 }
};
// clang-format on
