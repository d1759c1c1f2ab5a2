/* Each built-in function is written out in lanes, after its pseudocode in Intel's manual. An
   immediate is a parameter of the intrinsic's wrapper, so what it selects is computed by integer
   instructions, which fold once the wrapper is called. */
#include "plugin/read/x86.h"
#include "plugin/read/assignments.h"
#include "plugin/read/calls.h"
#include "plugin/symbols/types.h"

namespace
{

/* One call, with the shape of its result. Most shuffles stay inside groups of 128 bits. */
class intrinsic
{
public:
  intrinsic(operands &out, gcall *call, tree type)
      : out(out), call(call), lane(lane_type(type)), count(lane_count(type)),
        group(lane->size ? static_cast<unsigned>(16 / lane->size) : 1)
  {
  }

  /* Each takes the number in its row of the table. */
  lanes arithmetic(int opcode);
  lanes root(int);
  lanes fused(int signs);
  lanes alternating(int);
  lanes horizontal(int opcode);
  lanes dot_product(int);
  lanes bitwise(int opcode);
  lanes comparison(int code);
  lanes comparison_by_immediate(int);
  lanes ordered_test(int code);
  lanes sign_bits(int);
  lanes conversion(int);
  lanes low_conversion(int);
  lanes shuffle(int);
  lanes permute(int width);
  lanes permute_by_vector(int across);
  lanes permute_halves(int);
  lanes unpack(int high);
  lanes fixed(int pattern);
  lanes blend(int);
  lanes blend_by_sign(int);
  lanes broadcast(int);
  lanes load_half(int high);
  lanes extract(int);
  lanes insert(int);
  lanes insert_and_clear(int);
  lanes resize(int);

  /* For the _ss and _sd forms: works on the first lane, and keeps the others of the first operand.
   */
  lanes on_first_lane(lanes (intrinsic::*operation)(int), int number);

private:
  tree argument(unsigned i) const { return gimple_call_arg(call, i); }
  place memory(unsigned i);
  lanes read(unsigned i) { return out.load_lanes(lane, count, memory(i)); }
  lanes read_bits(unsigned i) { return out.load_lanes(bits_type(lane), count, memory(i)); }
  static const ir_type *bits_type(const ir_type *type);
  ir_ref immediate(unsigned shift, unsigned width);
  ir_ref field(ir_ref value, unsigned shift, unsigned width);
  ir_ref lane_at(place first, ir_ref position);
  ir_ref mask(tree_code code, ir_ref a, ir_ref b)
  {
    return mask_of(out, bits_type(lane), compare(out, code, a, b));
  }
  ir_ref has_sign(ir_ref bits) { return out.test(IR_LESS, bits, out.zero(out.type(bits))); }

  template <typename function> lanes each(function lane_number)
  {
    lanes result;
    for (unsigned i = 0; i < count; i++)
      result.add(lane_number(i));
    return result;
  }

  operands &out;
  gcall *call;
  const ir_type *lane;
  unsigned count, group;
};

/* Where the lanes of a vector argument are, or what a pointer argument points to. */
place intrinsic::memory(unsigned i)
{
  return POINTER_TYPE_P(TREE_TYPE(argument(i))) ? place{ out.value(argument(i)), 0 }
                                                : out.place_of(argument(i));
}

const ir_type *intrinsic::bits_type(const ir_type *type)
{
  return type_of(build_nonstandard_integer_type(type->size * BITS_PER_UNIT, false));
}

ir_ref intrinsic::field(ir_ref value, unsigned shift, unsigned width)
{
  value = out.binary(IR_SHIFT_RIGHT, out.convert(out.index_type, value), out.index(shift));
  return out.binary(IR_AND, value, out.index((1 << width) - 1));
}

/* Some bits of the last argument. */
ir_ref intrinsic::immediate(unsigned shift, unsigned width)
{
  tree last = argument(gimple_call_num_args(call) - 1);
  if (TREE_CODE(last) == INTEGER_CST)
    return out.index(static_cast<int64_t>(TREE_INT_CST_LOW(last) >> shift) & ((1 << width) - 1));
  return field(out.value(last), shift, width);
}

ir_ref intrinsic::lane_at(place first, ir_ref position)
{
  return out.load(lane, out.moved(first, out.binary(IR_MULTIPLY, position, out.index(lane->size))));
}

lanes intrinsic::on_first_lane(lanes (intrinsic::*operation)(int), int number)
{
  lanes result = read(0);
  count = 1;
  result.at[0] = (this->*operation)(number)[0];
  return result;
}

/* Arithmetic */

lanes intrinsic::arithmetic(int opcode)
{
  lanes a = read(0), b = read(1);
  return each([&](unsigned i) { return out.binary(static_cast<ir_opcode>(opcode), a[i], b[i]); });
}

lanes intrinsic::root(int)
{
  lanes a = read(0);
  return each([&](unsigned i) { return call_libm(out, "sqrt", { a[i] }); });
}

enum { NEGATED_PRODUCT = 1, SUBTRACT_EVEN = 2, SUBTRACT_ODD = 4, SUBTRACT = 6 };

lanes intrinsic::fused(int signs)
{
  lanes a = read(0), b = read(1), c = read(2);
  return each([&](unsigned i) {
    ir_ref factor = signs & NEGATED_PRODUCT ? out.negate(a[i]) : a[i];
    ir_ref term = signs & (i % 2 ? SUBTRACT_ODD : SUBTRACT_EVEN) ? out.negate(c[i]) : c[i];
    return call_libm(out, "fma", { factor, b[i], term });
  });
}

lanes intrinsic::alternating(int)
{
  lanes a = read(0), b = read(1);
  return each([&](unsigned i) { return out.binary(i % 2 ? IR_ADD : IR_SUBTRACT, a[i], b[i]); });
}

lanes intrinsic::horizontal(int opcode)
{
  lanes sources[] = { read(0), read(1) };
  return each([&](unsigned i) {
    const lanes &from = sources[i % group / (group / 2)];
    unsigned first = i - i % group + 2 * (i % (group / 2));
    return out.binary(static_cast<ir_opcode>(opcode), from[first], from[first + 1]);
  });
}

lanes intrinsic::dot_product(int)
{
  lanes a = read(0), b = read(1);
  ir_ref zero = out.zero(lane);
  lanes sums = each([&](unsigned i) {
    ir_ref wanted = immediate(4 + i % group, 1), left = out.select(wanted, a[i], zero);
    return out.binary(IR_MULTIPLY, left, out.select(wanted, b[i], zero));
  });
  for (unsigned step = 1; step < group; step *= 2)
    for (unsigned i = 0; i < count; i += 2 * step)
      sums.at[i] = out.binary(IR_ADD, sums[i], sums[i + step]);
  return each(
      [&](unsigned i) { return out.select(immediate(i % group, 1), sums[i - i % group], zero); });
}

/* Bits and tests */

/* IR_NOT stands for "and not". */
lanes intrinsic::bitwise(int opcode)
{
  lanes a = read_bits(0), b = read_bits(1);
  return each([&](unsigned i) {
    return opcode == IR_NOT ? out.binary(IR_AND, out.operation(IR_NOT, out.type(a[i]), a[i]), b[i])
                            : out.binary(static_cast<ir_opcode>(opcode), a[i], b[i]);
  });
}

lanes intrinsic::comparison(int code)
{
  lanes a = read(0), b = read(1);
  return each([&](unsigned i) { return mask(static_cast<tree_code>(code), a[i], b[i]); });
}

lanes intrinsic::comparison_by_immediate(int)
{
  /* Bit 4 only says whether a NaN signals, and 11 and 15 are constantly false and true. */
  static const tree_code predicates[16] = { EQ_EXPR,   LT_EXPR,   LE_EXPR,   UNORDERED_EXPR,
                                            NE_EXPR,   UNGE_EXPR, UNGT_EXPR, ORDERED_EXPR,
                                            UNEQ_EXPR, UNLT_EXPR, UNLE_EXPR, ERROR_MARK,
                                            LTGT_EXPR, GE_EXPR,   GT_EXPR,   ERROR_MARK };
  lanes a = read(0), b = read(1);
  ir_ref chosen = immediate(0, 4);
  return each([&](unsigned i) {
    ir_ref test = out.test(IR_EQUAL, chosen, out.index(15));
    for (int code = 0; code < 16; code++)
      if (predicates[code] != ERROR_MARK) {
        ir_ref applies = out.test(IR_EQUAL, chosen, out.index(code));
        test = out.select(applies, compare(out, predicates[code], a[i], b[i]), test);
      }
    return mask_of(out, bits_type(lane), test);
  });
}

/* What these give for a NaN differs between versions of GCC. */
lanes intrinsic::ordered_test(int code)
{
  ir_ref a = out.read(argument(0))[0], b = out.read(argument(1))[0];
  ir_ref ordered = out.convert(lane, compare(out, static_cast<tree_code>(code), a, b));
  ir_ref unordered = out.scramble(lane, "a comparison with a NaN", vec<ir_ref>());
  return { out.select(compare(out, UNORDERED_EXPR, a, b), unordered, ordered) };
}

lanes intrinsic::sign_bits(int)
{
  tree type = TREE_TYPE(argument(0));
  lanes bits = out.load_lanes(bits_type(lane_type(type)), lane_count(type), memory(0));
  ir_ref result = out.zero(lane);
  for (unsigned i = 0; i < bits.count; i++)
    result =
        out.binary(IR_OR, result,
                   out.binary(IR_SHIFT_LEFT, out.convert(lane, has_sign(bits[i])), out.index(i)));
  return { result };
}

/* Conversions. Lanes that the source lacks are zero. */

lanes intrinsic::conversion(int)
{
  lanes from = out.read(argument(0));
  return each(
      [&](unsigned i) { return i < from.count ? out.convert(lane, from[i]) : out.zero(lane); });
}

lanes intrinsic::low_conversion(int) { return { out.convert(lane, out.read(argument(1))[0]) }; }

/* Shuffles */

lanes intrinsic::shuffle(int)
{
  place sources[] = { memory(0), memory(1) };
  return each([&](unsigned i) {
    place first = sources[i % group / (group / 2)] + (i - i % group) * lane->size;
    return lane_at(first, group == 2 ? immediate(i, 1) : immediate(2 * (i % group), 2));
  });
}

/* Within groups of `width` lanes; zero for those of 128 bits. */
lanes intrinsic::permute(int width)
{
  unsigned span = width ? width : group;
  place source = memory(0);
  return each([&](unsigned i) {
    return lane_at(source + (i - i % span) * lane->size,
                   span == 2 ? immediate(i, 1) : immediate(2 * (i % span), 2));
  });
}

lanes intrinsic::permute_by_vector(int across)
{
  unsigned span = across ? count : group;
  place source = memory(0);
  lanes positions = read_bits(1);
  return each([&](unsigned i) {
    return lane_at(source + (i - i % span) * lane->size,
                   field(positions[i], span == 2, exact_log2(span)));
  });
}

lanes intrinsic::permute_halves(int)
{
  place a = memory(0), b = memory(1);
  return each([&](unsigned i) {
    unsigned shift = 4 * (i / group);
    ir_ref position = out.binary(IR_MULTIPLY, immediate(shift, 1), out.index(group));
    ir_ref from_a = lane_at(a + i % group * lane->size, position);
    ir_ref from_b = lane_at(b + i % group * lane->size, position);
    ir_ref chosen = out.select(immediate(shift + 1, 1), from_b, from_a), zero = out.zero(lane);
    return out.select(immediate(shift + 3, 1), zero, chosen);
  });
}

lanes intrinsic::unpack(int high)
{
  lanes sources[] = { read(0), read(1) };
  return each(
      [&](unsigned i) { return sources[i % 2][i - i % group + high * group / 2 + i % group / 2]; });
}

/* A hexadecimal digit for each lane of a group, the first on the left. From 4 up they are lanes of
   the second operand. */
lanes intrinsic::fixed(int pattern)
{
  lanes sources[] = { read(0), read(gimple_call_num_args(call) - 1) };
  return each([&](unsigned i) {
    unsigned from = pattern >> 4 * (group - 1 - i % group) & 0xf;
    return sources[from / 4][i - i % group + from % 4];
  });
}

lanes intrinsic::blend(int)
{
  lanes a = read(0), b = read(1);
  return each([&](unsigned i) { return out.select(immediate(i, 1), b[i], a[i]); });
}

lanes intrinsic::blend_by_sign(int)
{
  lanes a = read(0), b = read(1), signs = read_bits(2);
  return each([&](unsigned i) { return out.select(has_sign(signs[i]), b[i], a[i]); });
}

/* Repeats one lane, or with `whole_group` 128 bits. */
lanes intrinsic::broadcast(int whole_group)
{
  lanes source = out.load_lanes(lane, whole_group ? group : 1, memory(0));
  return each([&](unsigned i) { return source[i % source.count]; });
}

lanes intrinsic::load_half(int high)
{
  lanes result = read(0), half = out.load_lanes(lane, count / 2, memory(1));
  for (unsigned i = 0; i < half.count; i++)
    result.at[high * half.count + i] = half[i];
  return result;
}

/* One lane, or one half. */
lanes intrinsic::extract(int)
{
  int64_t size = count * lane->size, parts = type_of(TREE_TYPE(argument(0)))->size / size;
  place source = memory(0);
  ir_ref position = immediate(0, exact_log2(parts));
  return out.load_lanes(lane, count,
                        out.moved(source, out.binary(IR_MULTIPLY, position, out.index(size))));
}

lanes intrinsic::insert(int)
{
  lanes whole = read(0), part = out.read(argument(1));
  ir_ref position = immediate(0, exact_log2(count / part.count));
  return each([&](unsigned i) {
    ir_ref is_here = out.test(IR_EQUAL, position, out.index(i / part.count));
    return out.select(is_here, out.convert(lane, part[i % part.count]), whole[i]);
  });
}

lanes intrinsic::insert_and_clear(int)
{
  lanes whole = read(0);
  place source = memory(1);
  ir_ref inserted = lane_at(source, immediate(6, 2)), position = immediate(4, 2),
         zero = out.zero(lane);
  return each([&](unsigned i) {
    ir_ref value = out.select(out.test(IR_EQUAL, position, out.index(i)), inserted, whole[i]);
    return out.select(immediate(i, 1), zero, value);
  });
}

/* A cast between 128 and 256 bits. */
lanes intrinsic::resize(int)
{
  lanes from = out.read(argument(0));
  return each([&](unsigned i) {
    return i < from.count ? from[i] : out.unknown(lane, "an undefined lane");
  });
}

/* In a pattern, '@' is "ps" or "pd", or for the form on the first lane "ss" or "sd". The suffix
   "256", and the "3" of scalar fused operations, are taken off a name first. */
const struct rule {
  const char *pattern;
  lanes (intrinsic::*operation)(int);
  int number;
} rules[] = {
  { "add@", &intrinsic::arithmetic, IR_ADD },
  { "sub@", &intrinsic::arithmetic, IR_SUBTRACT },
  { "mul@", &intrinsic::arithmetic, IR_MULTIPLY },
  { "div@", &intrinsic::arithmetic, IR_DIVIDE },
  { "min@", &intrinsic::arithmetic, IR_MIN },
  { "max@", &intrinsic::arithmetic, IR_MAX },
  { "sqrt@", &intrinsic::root, 0 },
  { "vfmadd@", &intrinsic::fused, 0 },
  { "vfmsub@", &intrinsic::fused, SUBTRACT },
  { "vfnmadd@", &intrinsic::fused, NEGATED_PRODUCT },
  { "vfnmsub@", &intrinsic::fused, NEGATED_PRODUCT | SUBTRACT },
  { "vfmaddsub@", &intrinsic::fused, SUBTRACT_EVEN },
  { "addsub@", &intrinsic::alternating, 0 },
  { "hadd@", &intrinsic::horizontal, IR_ADD },
  { "hsub@", &intrinsic::horizontal, IR_SUBTRACT },
  { "dp@", &intrinsic::dot_product, 0 },
  { "and@", &intrinsic::bitwise, IR_AND },
  { "or@", &intrinsic::bitwise, IR_OR },
  { "xor@", &intrinsic::bitwise, IR_XOR },
  { "andn@", &intrinsic::bitwise, IR_NOT },
  { "cmp@", &intrinsic::comparison_by_immediate, 0 },
  { "cmpeq@", &intrinsic::comparison, EQ_EXPR },
  { "cmplt@", &intrinsic::comparison, LT_EXPR },
  { "cmple@", &intrinsic::comparison, LE_EXPR },
  { "cmpgt@", &intrinsic::comparison, GT_EXPR },
  { "cmpge@", &intrinsic::comparison, GE_EXPR },
  { "cmpneq@", &intrinsic::comparison, NE_EXPR },
  { "cmpnlt@", &intrinsic::comparison, UNGE_EXPR },
  { "cmpnle@", &intrinsic::comparison, UNGT_EXPR },
  { "cmpngt@", &intrinsic::comparison, UNLE_EXPR },
  { "cmpnge@", &intrinsic::comparison, UNLT_EXPR },
  { "cmpord@", &intrinsic::comparison, ORDERED_EXPR },
  { "cmpunord@", &intrinsic::comparison, UNORDERED_EXPR },
  { "comieq", &intrinsic::ordered_test, EQ_EXPR },
  { "comineq", &intrinsic::ordered_test, NE_EXPR },
  { "comilt", &intrinsic::ordered_test, LT_EXPR },
  { "comile", &intrinsic::ordered_test, LE_EXPR },
  { "comigt", &intrinsic::ordered_test, GT_EXPR },
  { "comige", &intrinsic::ordered_test, GE_EXPR },
  { "movmsk@", &intrinsic::sign_bits, 0 },
  { "cvtps2pd", &intrinsic::conversion, 0 },
  { "cvtpd2ps", &intrinsic::conversion, 0 },
  { "cvtdq2@", &intrinsic::conversion, 0 },
  { "cvttps2dq", &intrinsic::conversion, 0 },
  { "cvttpd2dq", &intrinsic::conversion, 0 },
  { "cvttss2si", &intrinsic::conversion, 0 },
  { "cvttsd2si", &intrinsic::conversion, 0 },
  { "cvttss2si64", &intrinsic::conversion, 0 },
  { "cvttsd2si64", &intrinsic::conversion, 0 },
  { "cvtss2@", &intrinsic::low_conversion, 0 },
  { "cvtsd2@", &intrinsic::low_conversion, 0 },
  { "cvtsi2@", &intrinsic::low_conversion, 0 },
  { "cvtsi642@", &intrinsic::low_conversion, 0 },
  { "shuf@", &intrinsic::shuffle, 0 },
  { "vpermil@", &intrinsic::permute, 0 },
  { "pshufd", &intrinsic::permute, 0 },
  { "permdf", &intrinsic::permute, 4 },
  { "vpermilvar@", &intrinsic::permute_by_vector, false },
  { "permvarsf", &intrinsic::permute_by_vector, true },
  { "vperm2f128_@", &intrinsic::permute_halves, 0 },
  { "unpckl@", &intrinsic::unpack, false },
  { "unpckh@", &intrinsic::unpack, true },
  { "movhlps", &intrinsic::fixed, 0x6723 },
  { "movlhps", &intrinsic::fixed, 0x0145 },
  { "movshdup", &intrinsic::fixed, 0x1133 },
  { "movsldup", &intrinsic::fixed, 0x0022 },
  { "movddup", &intrinsic::fixed, 0x00 },
  { "movss", &intrinsic::fixed, 0x4123 },
  { "movsd", &intrinsic::fixed, 0x41 },
  { "blend@", &intrinsic::blend, 0 },
  { "blendv@", &intrinsic::blend_by_sign, 0 },
  { "vbroadcastss", &intrinsic::broadcast, false },
  { "vbroadcastsd", &intrinsic::broadcast, false },
  { "vbroadcastss_ps", &intrinsic::broadcast, false },
  { "vbroadcastsd_pd", &intrinsic::broadcast, false },
  { "vbroadcastf128_@", &intrinsic::broadcast, true },
  { "loadl@", &intrinsic::load_half, false },
  { "loadh@", &intrinsic::load_half, true },
  { "vec_ext_v4sf", &intrinsic::extract, 0 },
  { "vec_ext_v2df", &intrinsic::extract, 0 },
  { "vec_ext_v4si", &intrinsic::extract, 0 },
  { "vec_ext_v2di", &intrinsic::extract, 0 },
  { "vextractf128_@", &intrinsic::extract, 0 },
  { "vextractf128_si", &intrinsic::extract, 0 },
  { "vinsertf128_si", &intrinsic::insert, 0 },
  { "vec_set_v4si", &intrinsic::insert, 0 },
  { "vec_set_v2di", &intrinsic::insert, 0 },
  { "vinsertf128_@", &intrinsic::insert, 0 },
  { "insertps128", &intrinsic::insert_and_clear, 0 },
  { "ps_ps", &intrinsic::resize, 0 },
  { "pd_pd", &intrinsic::resize, 0 },
  { "si_si", &intrinsic::resize, 0 },
  { "si256_si", &intrinsic::resize, 0 },
  { "ps256_ps", &intrinsic::resize, 0 },
  { "pd256_pd", &intrinsic::resize, 0 },
};

/* The name as the table has it. Unordered and double forms of "comi" are read as the plain one. */
const char *stem_of(const char *name, char (&buffer)[32])
{
  size_t length = strlen(name);
  if (length >= sizeof buffer)
    return "";
  memcpy(buffer, name, length + 1);
  if (length > 3 && !strcmp(buffer + length - 3, "256"))
    buffer[length - 3] = '\0';
  else if (!strncmp(buffer, "vf", 2) && buffer[length - 1] == '3')
    buffer[length - 1] = '\0';
  else if (!strncmp(buffer, "vf", 2) && buffer[length - 2] == 's')
    return ""; /* FMA4's scalar forms, which clear the other lanes. */
  char *stem = buffer + !strncmp(buffer, "ucomi", strlen("ucomi"));
  if (!strncmp(stem, "comisd", strlen("comisd")))
    memmove(stem + strlen("comi"), stem + strlen("comisd"), strlen(stem) - strlen("comisd") + 1);
  return stem;
}

bool matches(const char *stem, const char *pattern, bool *is_scalar_form)
{
  size_t length = strcspn(pattern, "@");
  if (strncmp(stem, pattern, length) != 0)
    return false;
  const char *rest = stem + length;
  *is_scalar_form = pattern[length] && rest[0] == 's';
  if (!pattern[length])
    return !*rest;
  return (rest[0] == 'p' || rest[0] == 's') && (rest[1] == 's' || rest[1] == 'd') && !rest[2];
}

/* Those that write through their first argument, and have no result. */
bool read_store(operands &out, gcall *call, const char *stem)
{
  bool is_high = !strcmp(stem, "storehps"), is_half = is_high || !strcmp(stem, "storelps");
  if (!is_half && strcmp(stem, "movntps") != 0 && strcmp(stem, "movntpd") != 0)
    return false;
  lanes values = out.read(gimple_call_arg(call, 1));
  place target = { out.value(gimple_call_arg(call, 0)), 0 };
  const ir_type *lane = out.type(values[0]);
  unsigned count = is_half ? values.count / 2 : values.count;
  for (unsigned i = 0; i < count; i++)
    out.store(lane, target + i * lane->size, values[is_high ? count + i : i]);
  return true;
}

} // namespace

bool read_x86_builtin(operands &out, gcall *call, const char *name)
{
  const char prefix[] = "__builtin_ia32_";
  if (strncmp(name, prefix, strlen(prefix)) != 0)
    return false;
  char buffer[32];
  const char *stem = stem_of(name + strlen(prefix), buffer);
  if (!strcmp(stem, "vzeroupper") || !strcmp(stem, "sfence") || read_store(out, call, stem))
    return true;
  for (const rule &row : rules) {
    bool is_scalar_form;
    if (!matches(stem, row.pattern, &is_scalar_form))
      continue;
    if (tree result = gimple_call_lhs(call)) {
      intrinsic reader(out, call, TREE_TYPE(result));
      out.write(result, is_scalar_form ? reader.on_first_lane(row.operation, row.number)
                                       : (reader.*row.operation)(row.number));
    }
    return true;
  }
  return false;
}
