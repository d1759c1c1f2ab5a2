/* [loop-induction] Grades in a loop. The first iteration is followed exactly. A few more suggest a
   line, base + (k - 1) * slope, for what each carry holds at iteration k; it counts only once the
   body is shown to take the line at k to the line at k + 1. */
#include "analysis/forward/pass.h"

#include <string.h>

enum { SAMPLES = 3, FAR = 1000, MAX_NUDGES = 3, MAX_RAISES = 2 };

struct line {
  struct grade samples[SAMPLES]; /* After one iteration, two and three. */
  struct grade base, slope;
  unsigned raises;
};

struct grade_induction {
  struct forward_pass *pass;
  const struct loop *loop;
  const struct poly *counter;
  struct line *lines; /* By carry, then by active lane. */
  size_t line_count;
};

static const struct poly *number(const struct grade_induction *induction, wide value)
{
  return poly_integer(induction->pass->result.term->arena, value);
}

/* Makes grades under the loop's facts, those assumed of the counters around, and this one. */
static void assume(struct grade_induction *induction, const struct poly *fact)
{
  struct forward_pass *pass = induction->pass;
  const struct facts *facts = induction->loop->facts;
  pass->assumed[pass->depth - 1] = fact;
  for (unsigned i = 0; i < pass->depth; i++)
    facts = facts_with(pass->result.term->arena, facts, pass->assumed[i]);
  grades_assume(pass->grades, facts);
}

/* For line i: the grade of its carry, or of what that takes next. */
static struct grade *grade_at(const struct grade_induction *induction, size_t i, bool next)
{
  const struct forward_pass *pass = induction->pass;
  node_id carry = induction->loop->carries.items[i / pass->active_count];
  return &pass->lanes[pass->active[i % pass->active_count]]
                     [next ? term_node(pass->result.term, carry)->b : carry];
}

static void visit_body(struct grade_induction *induction)
{
  forward_visit_span(induction->pass, induction->loop->begin + 1, induction->loop->end);
}

static void start(struct grade_induction *induction)
{
  struct forward_pass *pass = induction->pass;
  for (size_t i = 0; i < induction->line_count; i++) {
    node_id carry = induction->loop->carries.items[i / pass->active_count];
    node_id first = term_node(pass->result.term, carry)->a;
    *grade_at(induction, i, false) = pass->lanes[pass->active[i % pass->active_count]][first];
    pass->presence[carry] = pass->presence[first];
  }
}

/* Takes sample j from the body as just visited, and moves the carries on. True if any grew. */
static bool sample(struct grade_induction *induction, unsigned j)
{
  struct forward_pass *pass = induction->pass;
  bool grew = false;
  for (size_t i = 0; i < induction->line_count; i++) {
    struct line *line = &induction->lines[i];
    struct grade next = grade_substitute(pass->grades, *grade_at(induction, i, true),
                                         induction->loop->counter, number(induction, j));
    next = j ? grade_max(pass->grades, line->samples[j - 1], next) : next;
    grew |= !j || !grade_at_most(pass->grades, next, line->samples[j - 1]);
    for (unsigned later = j; later < SAMPLES; later++)
      line->samples[later] = next;
  }
  for (size_t i = 0; i < induction->line_count; i++) {
    node_id carry = induction->loop->carries.items[i / pass->active_count];
    *grade_at(induction, i, false) = induction->lines[i].samples[j];
    pass->presence[carry] =
        pass->result.signs[carry] == SIGN_ZERO && grade_is_zero(induction->lines[i].samples[j])
            ? IS_ZERO
            : IS_PRESENT;
  }
  return grew;
}

/* A guess at how far a passes b: each of its pieces, less the largest of b's. */
static struct grade excess(struct grades *grades, struct grade a, struct grade b)
{
  if (!grade_is_finite(a) || !grade_is_finite(b))
    return GRADE_INFINITE;
  if (grade_is_constant(a) && grade_is_constant(b))
    return grade_of(fmax(0, add_up(a.code, -b.code)));
  struct pieces own = grade_pieces(grades, a), other = grade_pieces(grades, b);
  for (unsigned i = 0; i < own.count; i++) {
    struct grade least = GRADE_INFINITE;
    const struct poly *piece = own.items[i];
    for (unsigned j = 0; j < other.count; j++) {
      const struct poly *gap = poly_subtract(grades->symbols->arena, piece, other.items[j]);
      struct grade size = other.count > 1 ? grade_from_pieces(grades, &gap, 1) : GRADE_ZERO;
      if (!j || grade_is_zero(size) || grade_typical(grades, size) < grade_typical(grades, least)) {
        least = size;
        own.items[i] = gap;
      }
    }
  }
  return grade_from_pieces(grades, own.items, own.count);
}

static void fit(struct grades *grades, struct line *line)
{
  line->slope = excess(grades, line->samples[2], line->samples[1]);
  line->base = grade_max(grades, line->samples[0], excess(grades, line->samples[1], line->slope));
}

static struct grade on_line(const struct grade_induction *induction, const struct line *line,
                            int offset)
{
  struct grades *grades = induction->pass->grades;
  const struct poly *steps = poly_offset(grades->symbols->arena, induction->counter, offset - 1);
  return grade_add(grades, line->base, grade_times(grades, line->slope, steps));
}

/* A carry that other carries feed may only have been sampled too early, so its line is first nudged
   by the gap at k = 1 or by how fast that widens. After that the slope is made anew from the
   largest step, and then added to. */
static void raise_line(struct grade_induction *induction, struct line *line, struct grade next)
{
  struct grades *grades = induction->pass->grades;
  symbol_id counter = induction->loop->counter;
  bool anew = line->raises == MAX_NUDGES;
  struct grade gap = excess(grades, next, on_line(induction, line, !anew));
  if (line->raises >= MAX_NUDGES) {
    const struct poly *last = poly_offset(grades->symbols->arena, induction->loop->count, -1);
    gap = grade_over(grades, gap, counter, number(induction, 1), last);
    line->slope = anew ? gap : grade_add(grades, line->slope, gap);
    line->base = anew ? line->samples[0] : line->base;
    return;
  }
  struct grade far = grade_substitute(grades, gap, counter, number(induction, FAR));
  struct grade widening =
      excess(grades, grade_substitute(grades, gap, counter, number(induction, FAR + 1)), far);
  if (grade_is_zero(widening))
    line->base = grade_add(
        grades, line->base,
        grade_max(grades, far, grade_substitute(grades, gap, counter, number(induction, 1))));
  else
    line->slope = grade_add(grades, line->slope, widening);
}

/* Checks the step from k to k + 1, and raises the lines that fail it. */
static bool step_holds(struct grade_induction *induction)
{
  struct forward_pass *pass = induction->pass;
  struct grades *grades = pass->grades;
  struct arena *arena = grades->symbols->arena;
  const struct poly *later = poly_offset(arena, induction->counter, -1),
                    *last = poly_offset(arena, induction->loop->count, -1);
  assume(induction, later);
  for (size_t i = 0; i < induction->line_count; i++) {
    struct line *line = &induction->lines[i];
    /* It was raised for a loop that goes round again, and must hold of one that does not. */
    if (line->raises)
      line->base = grade_max(grades, line->base, line->samples[0]);
    *grade_at(induction, i, false) = on_line(induction, line, 0);
  }
  visit_body(induction);
  bool holds = true, exhausted = pass->visits > LIMIT_FORWARD_VISITS ||
                                 grades->symbols->work > grades->symbols->work_limit;
  grades_assume(grades,
                facts_with(arena, grades->facts, poly_subtract(arena, last, induction->counter)));
  for (size_t i = 0; i < induction->line_count; i++) {
    struct line *line = &induction->lines[i];
    struct grade next = *grade_at(induction, i, true), limit = on_line(induction, line, 1);
    if (exhausted ? !grade_is_finite(line->base) : grade_at_most(grades, next, limit))
      continue;
    holds = false;
    raise_line(induction, line, next);
    if (exhausted || ++line->raises > MAX_NUDGES + MAX_RAISES || !grade_is_finite(line->slope))
      line->base = GRADE_INFINITE;
  }
  return holds;
}

/* The grade as it holds outside the facts that it was made under. */
static struct grade restated(struct grades *grades, struct grade grade)
{
  if (grade_is_constant(grade))
    return grade;
  struct pieces pieces = grade_pieces(grades, grade);
  return grade_from_pieces(grades, pieces.items, pieces.count);
}

/* Leaves each node that outlives the body with a grade that holds in every iteration. */
static void conclude(struct grade_induction *induction, const struct grade *first,
                     const uint8_t *first_presence, const struct facts *outside)
{
  struct forward_pass *pass = induction->pass;
  struct grades *grades = pass->grades;
  const struct loop *loop = induction->loop;
  size_t size = loop->end - loop->begin;
  assume(induction, NULL);
  const struct facts *inside = grades->facts;
  for (node_id id = loop->begin + 1; id < loop->end; id++) {
    for (unsigned i = 0; i < pass->active_count; i++) {
      struct grade *grade = &pass->lanes[pass->active[i]][id],
                   early = first[i * size + id - loop->begin];
      if (!pass->result.outlives[id] && (!grade_is_constant(*grade) || !grade_is_constant(early))) {
        *grade = grade_is_finite(early) ? *grade : early;
        continue;
      }
      grades_assume(grades, inside);
      struct grade late =
          grade_over(grades, *grade, loop->counter, number(induction, 1), loop->count);
      early = grade_substitute(grades, early, loop->counter, number(induction, 0));
      grades_assume(grades, outside);
      *grade = grade_max(grades, restated(grades, early), restated(grades, late));
    }
    pass->presence[id] = presence_of_either(pass->presence[id], first_presence[id - loop->begin]);
  }
  grades_assume(grades, outside);
}

static void visit_loop(struct forward_pass *pass, const struct loop *loop)
{
  struct arena *arena = pass->result.term->arena;
  const struct facts *outside = pass->grades->facts;
  size_t size = loop->end - loop->begin, line_count = loop->carries.count * pass->active_count;
  struct grade_induction induction = { pass, loop, poly_symbol(arena, loop->counter),
                                       NEW(arena, struct line, line_count), line_count };
  pass->depth++;
  assume(&induction, poly_negate(arena, induction.counter));
  start(&induction);
  visit_body(&induction);
  struct grade *first = NEW(arena, struct grade, size * pass->active_count);
  for (unsigned i = 0; i < pass->active_count; i++)
    memcpy(&first[i * size], &pass->lanes[pass->active[i]][loop->begin], size * sizeof *first);
  const uint8_t *first_presence = arena_copy(arena, &pass->presence[loop->begin], size, 1);
  assume(&induction, NULL);
  for (unsigned j = 0; sample(&induction, j) && j + 1 < SAMPLES; j++)
    visit_body(&induction);
  for (size_t i = 0; i < line_count; i++)
    fit(pass->grades, &induction.lines[i]);
  while (!step_holds(&induction))
    continue;
  conclude(&induction, first, first_presence, outside);
  pass->depth--;
}

void forward_visit_span(struct forward_pass *pass, node_id begin, node_id end)
{
  const struct term *term = pass->result.term;
  pass->visits += end - begin;
  for (node_id id = begin; id < end; id++) {
    if (term_node(term, id)->op != OP_LOOP) {
      forward_visit(pass, id);
      continue;
    }
    const struct loop *loop = &term->loops.items[term_node(term, id)->a];
    visit_loop(pass, loop);
    id = loop->end - 1;
  }
}

bool *forward_find_outliving(const struct term *term)
{
  bool *outlives = NEW(term->arena, bool, term->nodes.count);
  uint32_t *innermost = NEW(term->arena, uint32_t, term->nodes.count);
  for (size_t i = 1; i < term->loops.count; i++)
    for (node_id id = term->loops.items[i].begin; id < term->loops.items[i].end; id++)
      innermost[id] = (uint32_t)i;
  for (node_id id = 1; id < term->nodes.count; id++) {
    const struct node *node = term_node(term, id);
    node_id operands[3];
    for (unsigned i = node_operands(node, operands); i--;)
      outlives[operands[i]] |= id >= term->loops.items[innermost[operands[i]]].end;
    if (node->op == OP_CARRY)
      outlives[node->b] |= innermost[node->b] != node->c;
  }
  for (size_t i = 0; i < term->results.count; i++)
    outlives[term->results.items[i].node] = true;
  return outlives;
}
