#include "plugin/handlers/constant.h"
#include "plugin/base/memory.h"
#include "plugin/base/trees.h"
#include "real.h"

/* Looks through a named constant. */
static tree definition_of(tree value)
{
  bool is_constant = TREE_CODE(value) == CONST_DECL ||
                     (VAR_P(value) && TREE_READONLY(value) && !TREE_THIS_VOLATILE(value));
  return is_constant && DECL_INITIAL(value) ? DECL_INITIAL(value) : value;
}

/* Folds as in a static initializer. The front end has not, under -frounding-math. */
static tree folded(tree value, int depth)
{
  const int deepest = 64;
  value = definition_of(tree_strip_any_location_wrapper(value));
  if (!EXPR_P(value) || depth > deepest)
    return value;
  tree_code code = TREE_CODE(value);
  if (code == NON_LVALUE_EXPR || code == PAREN_EXPR)
    return folded(TREE_OPERAND(value, 0), depth + 1);
  if (!UNARY_CLASS_P(value) && !BINARY_CLASS_P(value))
    return value;
  tree left = folded(TREE_OPERAND(value, 0), depth + 1);
  if (!CONSTANT_CLASS_P(left))
    return value;
  if (UNARY_CLASS_P(value))
    return fold_build1_initializer_loc(UNKNOWN_LOCATION, code, TREE_TYPE(value), left);
  tree right = folded(TREE_OPERAND(value, 1), depth + 1);
  if (!CONSTANT_CLASS_P(right))
    return value;
  return fold_build2_initializer_loc(UNKNOWN_LOCATION, code, TREE_TYPE(value), left, right);
}

static void describe_integer(tree constant, bare_number *number)
{
  bool negative = tree_int_cst_sgn(constant) < 0;
  uint64_t magnitude = negative ? -TREE_INT_CST_LOW(constant) : TREE_INT_CST_LOW(constant);
  number->value = nf_real_make(negative, 0, magnitude, 0);
  number->shortest = number->exact = format("%s%" PRIu64, negative ? "-" : "", magnitude);
}

static const char *shortest_decimal(tree constant)
{
  const REAL_VALUE_TYPE *value = TREE_REAL_CST_PTR(constant);
  const size_t most_digits = 36, double_digits = 17;
  char text[64];
  size_t digits = 0;
  REAL_VALUE_TYPE back;
  do {
    real_to_decimal(text, value, sizeof text, ++digits, 1);
    real_from_string3(&back, text, TYPE_MODE(TREE_TYPE(constant)));
  } while (digits < most_digits && !real_identical(&back, value));
  /* GCC writes 0.5 as 5.0e-1. */
  double approximate = strtod(text, nullptr),
         magnitude = approximate < 0 ? -approximate : approximate;
  if (digits > double_digits || !(magnitude > 1e-300 && magnitude < 1e300))
    return format("%s", text);
  const char *general = format("%.*g", static_cast<int>(digits), approximate);
  if (strtod(general, nullptr) != approximate)
    return format("%s", text);
  return strchr(general, '+') && magnitude < 1e15 ? format("%.0f", approximate) : general;
}

static void describe_real(tree constant, bare_number *number)
{
  nf_real value = number->value = real_of(constant);
  if (value.kind != NF_FINITE || nf_real_is_zero(value)) {
    number->shortest = number->exact = value.kind == NF_FINITE ? "0"
                                       : value.negative        ? "-inf"
                                                               : "inf";
    return;
  }
  number->shortest = shortest_decimal(constant);
  number->exact = format("0x%" PRIx64 "%016" PRIx64 "p%d", value.high, value.low, value.exponent);
}

bool read_number(tree argument, bare_number *number)
{
  tree constant = folded(argument, 0);
  if (tree_fits_shwi_p(constant) || tree_fits_uhwi_p(constant))
    describe_integer(constant, number);
  else if (TREE_CODE(constant) == REAL_CST && is_binary_float(TREE_TYPE(constant)))
    describe_real(constant, number);
  else
    return false;
  return true;
}

tree string_constant_of(tree argument)
{
  STRIP_NOPS(argument);
  argument = definition_of(tree_strip_any_location_wrapper(argument));
  STRIP_NOPS(argument);
  if (TREE_CODE(argument) == ADDR_EXPR)
    argument = definition_of(TREE_OPERAND(argument, 0));
  return TREE_CODE(argument) == STRING_CST ? argument : NULL_TREE;
}
