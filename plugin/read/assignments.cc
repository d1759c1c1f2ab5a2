#include "plugin/read/assignments.h"
#include "plugin/base/memory.h"
#include "plugin/read/copies.h"
#include "plugin/symbols/types.h"

namespace
{

ir_ref is_false(operands &out, ir_ref test)
{
  return out.test(IR_EQUAL, test, out.zero(out.type(test)));
}

const char *operation_name(tree_code code)
{
  return format("the operation '%s'", get_tree_code_name(code));
}

/* The ordered comparison that is false exactly where this one is true. */
tree_code opposite(tree_code code)
{
  switch (code) {
  case UNLT_EXPR: return GE_EXPR;
  case UNLE_EXPR: return GT_EXPR;
  case UNGT_EXPR: return LE_EXPR;
  case UNGE_EXPR: return LT_EXPR;
  case UNEQ_EXPR: return LTGT_EXPR;
  default: return UNORDERED_EXPR;
  }
}

/* [finite] GCC spells isinf and isfinite as quiet comparisons with the largest number. They mean
   one with infinity, which is not the same in the ideal run. Without -ftrapping-math it makes quiet
   comparisons of others too. */
bool tests_for_infinity(tree_code code, tree limit)
{
  if ((code != UNLE_EXPR && code != UNGT_EXPR) || TREE_CODE(limit) != REAL_CST ||
      !opt_for_fn(current_function_decl, flag_trapping_math) ||
      type_of(TREE_TYPE(limit))->kind != IR_FLOAT)
    return false;
  REAL_VALUE_TYPE largest;
  real_maxval(&largest, 0, TYPE_MODE(TREE_TYPE(limit)));
  return real_identical(&largest, TREE_REAL_CST_PTR(limit));
}

tree infinity_of(tree type)
{
  REAL_VALUE_TYPE infinity;
  real_inf(&infinity);
  return build_real(type, infinity);
}

/* Scalars */

bool plain_opcode(tree_code code, ir_opcode *opcode)
{
  static const struct {
    tree_code code;
    ir_opcode opcode;
  } table[] = {
    { PLUS_EXPR, IR_ADD },
    { MINUS_EXPR, IR_SUBTRACT },
    { MULT_EXPR, IR_MULTIPLY },
    { RDIV_EXPR, IR_DIVIDE },
    { POINTER_PLUS_EXPR, IR_OFFSET },
    { TRUNC_DIV_EXPR, IR_DIVIDE },
    { EXACT_DIV_EXPR, IR_DIVIDE },
    { TRUNC_MOD_EXPR, IR_REMAINDER },
    { NEGATE_EXPR, IR_NEGATE },
    { ABS_EXPR, IR_ABS },
    { MIN_EXPR, IR_MIN },
    { MAX_EXPR, IR_MAX },
    { BIT_AND_EXPR, IR_AND },
    { BIT_IOR_EXPR, IR_OR },
    { BIT_XOR_EXPR, IR_XOR },
    { BIT_NOT_EXPR, IR_NOT },
    { LSHIFT_EXPR, IR_SHIFT_LEFT },
    { RSHIFT_EXPR, IR_SHIFT_RIGHT },
    { POINTER_DIFF_EXPR, IR_DISTANCE },
  };
  for (const auto &row : table)
    if (row.code == code) {
      *opcode = row.opcode;
      return true;
    }
  return false;
}

ir_ref unsigned_abs(operands &out, const ir_type *type, ir_ref a)
{
  ir_ref bits = out.convert(type, a);
  return out.select(out.test(IR_LESS, a, out.zero(out.type(a))), out.negate(bits), bits);
}

ir_ref scalar_operation(operands &out, tree_code code, const ir_type *type, ir_ref a, ir_ref b)
{
  if (CONVERT_EXPR_CODE_P(code) || code == FLOAT_EXPR || code == FIX_TRUNC_EXPR ||
      code == PAREN_EXPR)
    return out.convert(type, a);
  if (code == BIT_NOT_EXPR && type == out.truth_type)
    return is_false(out, a);
  if (code == ABSU_EXPR)
    return unsigned_abs(out, type, a);
  ir_opcode opcode;
  /* Masking a pointer's bits is no integer operation in the IR. */
  if (plain_opcode(code, &opcode) && (type->kind != IR_POINTER || opcode == IR_OFFSET))
    return out.operation(opcode, type->kind == IR_POINTER ? out.address_type : type, a, b);
  auto_vec<ir_ref, 2> arguments;
  bool on_integers = true;
  for (ir_ref operand : { a, b })
    if (operand) {
      arguments.quick_push(operand);
      on_integers &= out.type(operand)->kind == IR_INTEGER;
    }
  return on_integers ? out.scramble(type, operation_name(code), arguments)
                     : out.unknown(type, operation_name(code), arguments);
}

/* Complex numbers */

/* Without a NaN on the way, every method of GCC and of libgcc is this formula. */
lanes complex_product(operands &out, const lanes &a, const lanes &b)
{
  ir_ref real = out.binary(IR_MULTIPLY, a[0], b[0]);
  real = out.binary(IR_SUBTRACT, real, out.binary(IR_MULTIPLY, a[1], b[1]));
  ir_ref imaginary = out.binary(IR_MULTIPLY, a[0], b[1]);
  return { real, out.binary(IR_ADD, imaginary, out.binary(IR_MULTIPLY, a[1], b[0])) };
}

/* Under LTO the method is chosen at link time. */
bool divides_plainly() { return !flag_complex_method && !flag_lto; }

/* As under -fcx-limited-range. */
lanes complex_quotient(operands &out, const lanes &a, const lanes &b)
{
  ir_ref norm = out.binary(IR_MULTIPLY, b[0], b[0]);
  norm = out.binary(IR_ADD, norm, out.binary(IR_MULTIPLY, b[1], b[1]));
  lanes product = complex_product(out, a, { b[0], out.negate(b[1]) });
  return { out.binary(IR_DIVIDE, product[0], norm), out.binary(IR_DIVIDE, product[1], norm) };
}

/* Returns false for the operations that treat both parts alike. */
bool read_complex_operation(operands &out, gassign *statement)
{
  tree_code code = gimple_assign_rhs_code(statement);
  tree target = gimple_assign_lhs(statement), a = gimple_assign_rhs1(statement);
  tree b = gimple_assign_rhs2(statement);
  const ir_type *part = lane_type(TREE_TYPE(target));
  /* libgcc computes half precision in float. */
  bool is_plain = part->kind != IR_FLOAT || part->format != NF_HALF;
  if (code == PLUS_EXPR || code == MINUS_EXPR || code == NEGATE_EXPR || code == PAREN_EXPR ||
      CONVERT_EXPR_CODE_P(code))
    return false;
  if (code == COMPLEX_EXPR) {
    out.write(target, { out.value(a), out.value(b) });
  } else if (code == CONJ_EXPR) {
    lanes parts = out.read(a);
    out.write(target, { parts[0], out.negate(parts[1]) });
  } else if (is_plain && (code == MULT_EXPR || (code == RDIV_EXPR && divides_plainly()))) {
    lanes left = out.read(a), right = out.read(b);
    out.uses.complex_product = true;
    out.write(target, code == MULT_EXPR ? complex_product(out, left, right)
                                        : complex_quotient(out, left, right));
  } else {
    out.spoil(target,
              code == MULT_EXPR
                  ? "a complex product in half precision"
                  : "a complex division (only -fcx-limited-range, without -flto, has a model)");
  }
  return true;
}

/* Vectors */

lanes compare_lanes(operands &out, tree_code code, tree a, tree b)
{
  lanes left = out.read(a), right = out.read(b), result;
  for (unsigned i = 0; i < left.count; i++)
    result.add(compare(out, code, left[i], right[i]));
  return result;
}

/* The test may be a comparison or a value. */
lanes selection(operands &out, tree test, tree a, tree b)
{
  lanes tests, yes = out.read(a), no = out.read(b), result;
  if (!COMPARISON_CLASS_P(test))
    tests = out.read(test);
  else if (VECTOR_TYPE_P(TREE_TYPE(test)))
    tests = compare_lanes(out, TREE_CODE(test), TREE_OPERAND(test, 0), TREE_OPERAND(test, 1));
  else
    tests.add(compare_operands(out, TREE_CODE(test), TREE_OPERAND(test, 0), TREE_OPERAND(test, 1)));
  if (VECTOR_TYPE_P(TREE_TYPE(test)) && tests.count != yes.count)
    return {};
  for (unsigned i = 0; i < yes.count; i++)
    result.add(out.select(tests[tests.count > 1 ? i : 0], yes[i], no[i]));
  return result;
}

lanes permutation(operands &out, tree a, tree b, tree selector)
{
  const ir_type *lane = lane_type(TREE_TYPE(a));
  int64_t count = lane_count(TREE_TYPE(a)), size = count * lane->size;
  lanes result;
  if (TREE_CODE(selector) == VECTOR_CST) {
    place sources[] = { out.place_of(a), out.place_of(b) };
    for (unsigned i = 0; i < lane_count(TREE_TYPE(selector)); i++) {
      int64_t from =
          static_cast<int64_t>(TREE_INT_CST_LOW(VECTOR_CST_ELT(selector, i)) % (2 * count));
      result.add(out.load(lane, sources[from / count] + from % count * lane->size));
    }
    return result;
  }
  place both = { out.local(array_of(lane, 2 * size)), 0 };
  out.copy(both, out.place_of(a), out.index(size), type_of(TREE_TYPE(a)));
  out.copy(both + size, out.place_of(b), out.index(size), type_of(TREE_TYPE(a)));
  lanes positions = out.read(selector);
  for (unsigned i = 0; i < positions.count; i++) {
    ir_ref from =
        out.binary(IR_AND, out.convert(out.index_type, positions[i]), out.index(2 * count - 1));
    result.add(
        out.load(lane, out.moved(both, out.binary(IR_MULTIPLY, from, out.index(lane->size)))));
  }
  return result;
}

/* Its elements may be shorter vectors, and those left out are zero. */
lanes constructed(operands &out, tree constructor)
{
  tree type = TREE_TYPE(constructor);
  lanes result;
  for (unsigned i = 0; i < CONSTRUCTOR_NELTS(constructor); i++) {
    lanes part = out.read(CONSTRUCTOR_ELT(constructor, i)->value);
    for (unsigned j = 0; j < part.count && result.count < lanes::MOST; j++)
      result.add(part[j]);
  }
  while (result.count < lane_count(type))
    result.add(out.zero(lane_type(type)));
  return result;
}

lanes inserted(operands &out, tree vector, tree element, tree bit)
{
  const ir_type *lane = lane_type(TREE_TYPE(vector));
  if (!VECTOR_TYPE_P(TREE_TYPE(vector)) || type_of(TREE_TYPE(element)) != lane)
    return {};
  lanes result = out.read(vector);
  result.at[tree_to_uhwi(bit) / BITS_PER_UNIT / lane->size] = out.value(element);
  return result;
}

/* A vector's shift count may be one scalar. */
lanes lanewise(operands &out, tree_code code, tree type, tree a, tree b)
{
  lanes left = out.read(a), right = b ? out.read(b) : lanes{ 0 }, result;
  if (left.count != lane_count(type) || (right.count != 1 && right.count != left.count))
    return {};
  for (unsigned i = 0; i < left.count; i++)
    result.add(
        scalar_operation(out, code, lane_type(type), left[i], right[right.count > 1 ? i : 0]));
  return result;
}

lanes comparison(operands &out, tree_code code, tree type, tree a, tree b)
{
  if (!VECTOR_TYPE_P(type))
    return { out.convert(type_of(type), compare_operands(out, code, a, b)) };
  if (is_scalar(type_of(type)))
    return {};
  lanes result = compare_lanes(out, code, a, b);
  for (unsigned i = 0; i < result.count; i++)
    result.at[i] = mask_of(out, lane_type(type), result[i]);
  return result;
}

/* No lanes at all for what has no model. */
lanes computed(operands &out, gassign *statement)
{
  tree_code code = gimple_assign_rhs_code(statement);
  tree type = TREE_TYPE(gimple_assign_lhs(statement));
  tree a = gimple_assign_rhs1(statement), b = gimple_assign_rhs2(statement);
  for (unsigned i = 0; i < gimple_num_ops(statement); i++)
    if (!lane_count(TREE_TYPE(gimple_op(statement, i))))
      return {};
  if (TREE_CODE_CLASS(code) == tcc_comparison)
    return comparison(out, code, type, a, b);
  switch (code) {
  case COND_EXPR:
  case VEC_COND_EXPR: return selection(out, a, b, gimple_assign_rhs3(statement));
  case VEC_PERM_EXPR: return permutation(out, a, b, gimple_assign_rhs3(statement));
  case BIT_INSERT_EXPR: return inserted(out, a, b, gimple_assign_rhs3(statement));
  default: return gimple_assign_rhs3(statement) ? lanes() : lanewise(out, code, type, a, b);
  }
}

/* Moves */

void read_move(operands &out, tree target, tree source)
{
  const ir_type *type = type_of(TREE_TYPE(target));
  bool is_constructor = TREE_CODE(source) == CONSTRUCTOR;
  if (is_scalar(type))
    return out.assign(target, out.convert(type, out.value(source)));
  if (int_size_in_bytes(TREE_TYPE(target)) < 0)
    return out.escape("an object of variable size");
  if (is_constructor && !CONSTRUCTOR_NELTS(source))
    return out.fill(out.place_of(target), out.index(0), out.index(type->size), type);
  if (is_constructor)
    return out.write(target, lane_count(TREE_TYPE(target)) ? constructed(out, source) : lanes());
  bool is_volatile = TREE_THIS_VOLATILE(target) || TREE_THIS_VOLATILE(source);
  if (lane_count(TREE_TYPE(target)) && TREE_CODE(source) != STRING_CST &&
      (is_volatile || CONSTANT_CLASS_P(source)))
    return out.write(target, out.read(source));
  if (TREE_THIS_VOLATILE(source))
    return out.spoil(target, "a copy of a volatile object");
  /* A string may be shorter than the array that it fills. */
  int64_t size = MIN(type->size, type_of(TREE_TYPE(source))->size);
  place to = out.place_of(target);
  if (size < type->size)
    out.fill(to, out.index(0), out.index(type->size), type);
  out.copy(to, out.place_of(source), out.index(size),
           size == type->size ? copied_type(target, source) : nullptr);
}

} // namespace

ir_ref mask_of(operands &out, const ir_type *type, ir_ref test)
{
  return out.select(test, out.integer(type, -1), out.integer(type, 0));
}

ir_ref compare(operands &out, tree_code code, ir_ref a, ir_ref b)
{
  switch (code) {
  case LT_EXPR: return out.test(IR_LESS, a, b);
  case LE_EXPR: return out.test(IR_LESS_EQUAL, a, b);
  case GT_EXPR: return out.test(IR_LESS, b, a);
  case GE_EXPR: return out.test(IR_LESS_EQUAL, b, a);
  case EQ_EXPR: return out.test(IR_EQUAL, a, b);
  case NE_EXPR: return out.test(IR_UNEQUAL, a, b);
  case UNORDERED_EXPR: return out.test(IR_UNORDERED, a, b);
  case LTGT_EXPR: {
    ir_ref below = out.test(IR_LESS, a, b);
    return out.binary(IR_OR, below, out.test(IR_LESS, b, a));
  }
  default: return is_false(out, compare(out, opposite(code), a, b));
  }
}

ir_ref compare_operands(operands &out, tree_code code, tree a, tree b)
{
  if (tests_for_infinity(code, b))
    return compare(out, code == UNLE_EXPR ? UNLT_EXPR : UNGE_EXPR, out.value(a),
                   out.constant(infinity_of(TREE_TYPE(b))));
  lanes tests = compare_lanes(out, code, a, b);
  if (!tests.count)
    return out.unknown(out.truth_type, "a comparison of very long vectors");
  ir_ref result = tests[0];
  for (unsigned i = 1; i < tests.count; i++)
    result = out.binary(code == EQ_EXPR ? IR_AND : IR_OR, result, tests[i]);
  return result;
}

void read_assignment(operands &out, gassign *statement)
{
  tree target = gimple_assign_lhs(statement);
  if (gimple_clobber_p(statement))
    return;
  if (gimple_assign_single_p(statement))
    return read_move(out, target, gimple_assign_rhs1(statement));
  if (TREE_CODE(TREE_TYPE(target)) == COMPLEX_TYPE &&
      gimple_assign_rhs_code(statement) != COND_EXPR && read_complex_operation(out, statement))
    return;
  lanes values = computed(out, statement);
  if (values.count)
    out.write(target, values);
  else
    out.spoil(target, operation_name(gimple_assign_rhs_code(statement)));
}
