/* The tables of operations and of libm, the verifier of terms, and the tally of error. */
#include "analysis/term/build.h"
#include "analysis/term/tally.h"
#include "analysis/term/verify.h"
#include "testsuite/unit/check.h"

static struct arena arena;
static struct term *term;

/* The nodes of a well-formed term: a test, a library function, and two nested loops. */
static node_id x, y, single, less, sine, choice, outer, inner, carry, sum, after;

static struct node *at(node_id id) { return &term->nodes.items[id]; }
static struct loop *loop_at(node_id opening) { return &term->loops.items[at(opening)->a]; }

static node_id add(enum op op, uint8_t variant, uint32_t a, uint32_t b, uint32_t c)
{
  return term_append(term, (struct node){ op, NF_DOUBLE, 0, variant, a, b, c, 0 });
}

static node_id open_loop(uint32_t parent)
{
  node_id begin = add(OP_LOOP, 0, (uint32_t)term->loops.count, 0, 0);
  PUSH(&arena, term->loops, (struct loop){ .begin = begin, .parent = parent });
  return begin;
}

static void build(void)
{
  static const struct nf_options options = { 0 };
  arena_free(&arena);
  term = term_new(&arena, NULL, &options);
  x = term_input(term, (struct input){ .parameter = 0 }, NF_DOUBLE, 0);
  y = term_input(term, (struct input){ .parameter = 1 }, NF_DOUBLE, 0);
  single = term_input(term, (struct input){ .parameter = 2 }, NF_SINGLE, 0);
  less = add(OP_LESS, 0, x, y, 0);
  sine = add(OP_LIBRARY, LIB_SIN, x, 0, 0);
  choice = add(OP_SELECT, 0, sine, y, less);
  outer = open_loop(0);
  inner = open_loop(1);
  carry = add(OP_CARRY, CARRY_VARIABLE, choice, 0, 2);
  sum = add(OP_ADD, 0, carry, x, 0);
  at(carry)->b = sum;
  PUSH(&arena, loop_at(inner)->carries, carry);
  loop_at(outer)->end = loop_at(inner)->end = sum + 1;
  after = add(OP_NEGATE, 0, sum, 0, 0);
  PUSH(&arena, term->results, (struct result){ after, -1, NF_DOUBLE });
  PUSH(&arena, term->guards, less);
  PUSH(&arena, term->obligations, (struct obligation){ .node = x });
}

/* After the change, the verifier must find this fault at this node. */
#define REFUSES(change, where, fault)                                                              \
  do {                                                                                             \
    build();                                                                                       \
    change;                                                                                        \
    CHECK_TEXT(term_verify(term).text, fault);                                                     \
    CHECK_EQUAL(term_verify(term).node, where);                                                    \
  } while (0)
#define ACCEPTS(change) REFUSES(change, 0, NULL)

static void test_operands(void)
{
  ACCEPTS((void)0);
  REFUSES(at(0)->op = OP_TRUE, 0, "node zero is not OP_NONE");
  REFUSES(at(sum)->op = OP_COUNT, carry, "an operand is of the wrong sort");
  REFUSES(at(after)->op = OP_COUNT, after, "the operation or its format is unknown");
  REFUSES(at(after)->format = NF_FORMAT_COUNT, after, "the operation or its format is unknown");
  REFUSES(at(sum)->b = after, sum, "an operand is not earlier than its user");
  REFUSES(at(sum)->b = sum, sum, "an operand is not earlier than its user");
  REFUSES(at(sum)->b = 0, sum, "an operand is missing");
  ACCEPTS(at(choice)->b = 0);
  REFUSES(at(sum)->b = less, sum, "an operand is of the wrong sort");
  REFUSES(at(sum)->b = inner, sum, "an operand is of the wrong sort");
  REFUSES(at(choice)->c = x, choice, "an operand is of the wrong sort");
  REFUSES(at(after)->b = x, after, "an unused field is set");
  REFUSES(at(sine)->variant = LIB_COUNT, sine, "the variant is unknown");
  REFUSES(at(sum)->variant = 1, sum, "the variant is unknown");
  REFUSES(at(sine)->variant = LIB_POW, sine, "a function has the wrong number of operands");
  REFUSES(at(sine)->b = y, sine, "a function has the wrong number of operands");
}

static void test_indices(void)
{
  static const enum op leaves[] = { OP_CONSTANT, OP_INTEGER, OP_OPAQUE, OP_CALL, OP_LOOP };
  for (size_t i = 0; i < sizeof leaves / sizeof *leaves; i++)
    REFUSES(add(leaves[i], 0, 0, 0, 0), after + 1, "an index is out of range");
  REFUSES(at(y)->a = 3, y, "an index is out of range");
  REFUSES(at(carry)->c = 3, carry, "an index is out of range");
  REFUSES(at(y)->a = 0, y, "an input names another node");
}

static node_id opaque(void)
{
  return term_opaque(term, (struct reason){ REASON_UNSUPPORTED, "", 0 });
}

static void test_formats(void)
{
  REFUSES(at(sum)->b = single, sum, "formats disagree");
  REFUSES(at(less)->b = single, less, "formats disagree");
  REFUSES(at(choice)->b = single, choice, "formats disagree");
  REFUSES(at(carry)->a = single, carry, "formats disagree");
  ACCEPTS(add(OP_ANY, 0, x, single, 0));
  ACCEPTS(add(OP_CONVERT, 0, single, 0, 0));
  ACCEPTS(term_arithmetic(term, OP_ADD, NF_SINGLE, single, opaque(), 0, 0));
}

static void nest(unsigned depth)
{
  uint32_t first = (uint32_t)term->loops.count;
  for (uint32_t i = 0; i < depth; i++)
    open_loop(i ? first + i - 1 : 0);
  for (uint32_t i = 0; i < depth; i++)
    term->loops.items[first + i].end = (node_id)term->nodes.count;
}

static void test_loops(void)
{
  REFUSES(loop_at(inner)->begin = outer, inner, "a loop does not begin at its node");
  REFUSES(loop_at(inner)->end = after + 1, inner, "loops do not nest");
  REFUSES(loop_at(outer)->end = after + 2, outer, "loops do not nest");
  REFUSES(loop_at(inner)->parent = 0, inner, "loops do not nest");
  ACCEPTS(nest(LIMIT_LOOP_NESTING));
  REFUSES(nest(LIMIT_LOOP_NESTING + 1), after + LIMIT_LOOP_NESTING + 1, "loops nest too deep");
  REFUSES(PUSH(&arena, term->loops, (struct loop){ 0 }), 0, "a loop has no node");
  REFUSES(add(OP_CARRY, CARRY_STORED, 0, 0, 1), after + 1, "a carry lies outside its loop");
  REFUSES(at(carry)->variant = CARRY_STORED, carry,
          "a carry's first value is not from before its loop");
  REFUSES(at(carry)->b = after, carry, "a carry's next value is from after its loop");
  REFUSES(loop_at(inner)->carries.count = 0, carry, "a carry is not tied to its loop");
  REFUSES(PUSH(&arena, term->loops.items[1].carries, carry), 0,
          "a loop lists what is not its carry");
}

static void test_roots(void)
{
  REFUSES(term->results.items[0].node = less, 0, "a result is not a number");
  REFUSES(term->results.items[0].node = after + 1, 0, "a result is not a number");
  REFUSES(term->obligations.items[0].node = less, 0, "an obligation is not on a number");
  REFUSES(term->guards.items[0] = x, 0, "a guard is not a test");
  REFUSES(term->guards.items[0] = 0, 0, "a guard is not a test");
  ACCEPTS(term->guards.items[0] = term->results.items[0].node = opaque());
}

static enum op_kind kind_by_labels(enum op op)
{
  switch (op) {
  case OPS_LEAF: return KIND_LEAF;
  case OPS_ARITHMETIC: return KIND_ARITHMETIC;
  case OPS_EXACT: return KIND_EXACT;
  case OP_LIBRARY: return KIND_LIBRARY;
  case OPS_CALL: return KIND_CALL;
  case OPS_FLOW: return KIND_FLOW;
  case OPS_COMPARISON: return KIND_COMPARISON;
  case OPS_LOGIC: return KIND_LOGIC;
  case OPS_STABILITY: break;
  }
  return KIND_STABILITY;
}

/* What one column says must agree with the others. */
static void test_tables(void)
{
  for (int op = 0; op < OP_COUNT; op++) {
    CHECK_EQUAL(kind_by_labels(op), op_kind(op));
    CHECK(op_row(op)->rounds == (op_is_arithmetic(op) || op == OP_INTEGER));
  }
  for (int function = 0; function < LIB_COUNT; function++) {
    const struct library_row *row = library_row(function);
    enum library_family family = row->family;
    bool takes_integer = family == FAMILY_INTEGER || family == FAMILY_REMAINDER;
    bool exact = takes_integer || family == FAMILY_COPY_SIGN;
    bool binary = family == FAMILY_POWER || family == FAMILY_NORM || family == FAMILY_ANGLE ||
                  family == FAMILY_REMAINDER || family == FAMILY_COPY_SIGN;
    CHECK(library_is_exact(function) == exact);
    CHECK((row->to_integer != TO_NO_INTEGER) == takes_integer);
    CHECK(family != FAMILY_REMAINDER || row->to_integer == TO_ZERO ||
          row->to_integer == TO_NEAREST_EVEN);
    CHECK_EQUAL(row->arity, binary ? 2 : 1);
    CHECK(row->low < row->high);
    CHECK(row->poles != POLES_AT_LOW || isfinite(row->low));
    CHECK((row->poles == POLES_OF_FAMILY) ==
          (family == FAMILY_POWER || family == FAMILY_TANGENT || family == FAMILY_REMAINDER));
    for (int format = 0; format < LIBRARY_FORMATS; format++)
      CHECK(exact || (row->nearest[format] > 0.5 && row->directed[format] > 1));
    enum library_function found;
    CHECK(library_find(row->name, &found) && (int)found == function);
  }
}

static void test_tally(void)
{
  enum { PLACES = 1000 };
  struct error_tally tally = { .arena = &arena };
  for (node_id round = 2; round; round--)
    for (nf_location place = 1; place <= PLACES; place++)
      tally_charge(&tally, place, 0, round, place);
  tally_charge(&tally, PLACES, 1, 7, 1);
  tally_charge(&tally, PLACES + 1, 0, 7, 0);
  tally_sort(&tally);
  CHECK_EQUAL(tally.entries.count, PLACES + 1);
  struct tally_entry top = tally.entries.items[0];
  CHECK(top.location == PLACES && top.size == 2 * PLACES && top.count == 2 && top.node == 1);
  CHECK_EQUAL(tally.entries.items[PLACES].kind, 1);

  tally = (struct error_tally){ .arena = &arena, .max_entries = 2 };
  tally_charge(&tally, 5, 0, 1, 1);
  tally_charge(&tally, 6, 0, 2, 2);
  tally_charge(&tally, 7, 0, 3, 9);
  tally_charge(&tally, 6, 0, 2, 1);
  struct share_list shares = tally_shares(&tally, tally_total(&tally));
  CHECK(shares.count == 2 && shares.items[0].location == 6 && shares.items[0].share == 0.75);
  tally = (struct error_tally){ .arena = &arena };
  tally_charge(&tally, 5, 0, 1, INFINITY);
  CHECK_EQUAL(tally_shares(&tally, tally_total(&tally)).count, 0);
}

int main(void)
{
  test_operands();
  test_indices();
  test_formats();
  test_loops();
  test_roots();
  test_tables();
  test_tally();
  arena_free(&arena);
  return check_status();
}
