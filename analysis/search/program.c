#include "analysis/search/program.h"
#include <string.h>

struct program_builder {
  struct program *program;
  const struct term *term;
  step_id *node_steps;
  size_t filled; /* Later steps have only their source, and whether that is a symbol. */
  bool is_empty; /* Some variable has no value. */
};

static int host_precision(enum nf_format format)
{
  return format_precision(format) < LDBL_MANT_DIG ? format_precision(format) : LDBL_MANT_DIG;
}

static int host_emax(enum nf_format format)
{
  return format_emax(format) < LDBL_MAX_EXP ? format_emax(format) : LDBL_MAX_EXP - 1;
}

long double variable_spacing(const struct variable *variable, long double value)
{
  if (!variable->input)
    return 1;
  int least = 1 - host_emax(variable->format), exponent = value == 0 ? least : ilogbl(value);
  return ldexpl(1, (exponent < least ? least : exponent) + 1 - host_precision(variable->format));
}

long double variable_admit(const struct variable *variable, long double value)
{
  if (!(value > variable->low))
    return variable->low;
  if (value >= variable->high)
    return variable->high;
  /* Adding zero drops the sign of a zero, which the term may have folded away. */
  if (variable->input && variable->format == NF_DOUBLE)
    return (double)value + 0.0;
  if (variable->input && variable->format == NF_SINGLE)
    return (float)value + 0.0F;
  long double spacing = variable_spacing(variable, value);
  return rintl(value / spacing) * spacing + 0.0L;
}

/* The least value of the variable's format that is at least `low`. */
static long double first_from(const struct variable *variable, double low)
{
  enum nf_format format = variable->format;
  long double largest = ldexpl(2 - ldexpl(1, 1 - host_precision(format)), host_emax(format));
  if (low < -largest)
    return -largest;
  /* The declared end may lie anywhere short of the next double. */
  if (format > NF_DOUBLE)
    low = next_up(low);
  if (low > largest)
    return INFINITY;
  long double spacing = variable_spacing(variable, low);
  return ceill(low / spacing) * spacing;
}

static void add_variable(struct program_builder *builder, struct step *step,
                         struct variable variable)
{
  struct program *program = builder->program;
  variable.step = (step_id)builder->filled;
  variable.low += 0.0L;
  variable.high += 0.0L;
  builder->is_empty |= variable.low > variable.high;
  step->variable = (uint32_t)program->variables.count;
  PUSH(program->arena, program->variables, variable);
}

static void add_real_variable(struct program_builder *builder, struct step *step,
                              const struct input *input)
{
  struct variable variable = { .input = input, .format = step->format };
  variable.low = first_from(&variable, input->low);
  variable.high = -first_from(&variable, -input->high);
  if (input->positive && variable.low <= 0)
    variable.low = variable_spacing(&variable, 0);
  add_variable(builder, step, variable);
}

static void symbol_limits(const struct program_builder *builder, symbol_id id, wide *low,
                          wide *high)
{
  poly_limits(builder->term->symbols, builder->term->facts,
              poly_symbol(builder->program->arena, id), low, high);
}

static void add_integer_variable(struct program_builder *builder, struct step *step)
{
  const wide largest = ((wide)1 << (LDBL_MANT_DIG < 64 ? LDBL_MANT_DIG : 64)) - 1;
  wide low, high;
  symbol_limits(builder, step->source, &low, &high);
  add_variable(builder, step,
               (struct variable){ .format = NF_EXTENDED,
                                  .low = (long double)(low < -largest ? -largest : low),
                                  .high = (long double)(high > largest ? largest : high) });
}

static step_id reach(struct program_builder *builder, step_id *known, enum step_kind kind,
                     uint32_t source)
{
  struct program *program = builder->program;
  if (!*known) {
    *known = (step_id)program->steps.count;
    PUSH(program->arena, program->steps, (struct step){ .kind = kind, .source = source });
  }
  return *known;
}

static step_id reach_node(struct program_builder *builder, node_id id)
{
  return id ? reach(builder, &builder->node_steps[id], STEP_NODE, id) : 0;
}

static void reach_symbol(struct program_builder *builder, symbol_id id)
{
  reach(builder, &builder->program->symbol_steps[id], STEP_INTEGER_INPUT, id);
}

static void reach_poly(struct program_builder *builder, const struct poly *poly)
{
  FOR_EACH_SYMBOL (symbol, poly) {
    reach_symbol(builder, symbol);
  }
}

static void make_opaque(struct step *step)
{
  step->kind = STEP_NODE;
  step->op = OP_OPAQUE;
}

static void use_node(struct program_builder *builder, struct step *step, node_id id)
{
  step->operands[step->arity++] = reach_node(builder, id);
}

static void use_operands(struct program_builder *builder, struct step *step,
                         const struct node *node)
{
  node_id operands[3];
  for (unsigned i = 0, count = node_operands(node, operands); i < count; i++)
    use_node(builder, step, operands[i]);
}

static void use_poly(struct program_builder *builder, struct step *step, const struct poly *poly)
{
  if (!poly) {
    make_opaque(step);
    return;
  }
  step->polys[step->polys[0] != NULL] = poly;
  reach_poly(builder, poly);
}

static void fill_symbol(struct program_builder *builder, struct step *step)
{
  const struct symbol *symbol = symbol_at(builder->term->symbols, step->source);
  if (symbol->kind == SYMBOL_INPUT && symbol->name) {
    add_integer_variable(builder, step);
  } else if (symbol->kind == SYMBOL_QUOTIENT) {
    step->kind = STEP_QUOTIENT;
    use_poly(builder, step, symbol->first);
  } else if (symbol->kind == SYMBOL_CHOICE && symbol->source) {
    step->kind = STEP_CHOICE;
    use_node(builder, step, symbol->source);
    use_poly(builder, step, symbol->first);
    use_poly(builder, step, symbol->second);
  } else if (symbol->kind == SYMBOL_TRUNCATE && symbol->source) {
    step->kind = STEP_TRUNCATE;
    use_node(builder, step, symbol->source);
  } else {
    make_opaque(step);
  }
}

static void fill_node(struct program_builder *builder, struct step *step)
{
  const struct term *term = builder->term;
  struct program *program = builder->program;
  const struct node *node = term_node(term, step->source);
  step->op = node->op;
  step->format = node->format;
  step->variant = node->variant;
  if (!op_is_test(node->op) && node->format > program->widest)
    program->widest = node->format;
  switch ((enum op)node->op) {
  case OP_CONSTANT: PUSH(program->arena, program->constants, (step_id)builder->filled); break;
  case OP_INPUT:
    add_real_variable(builder, step, &term->inputs.items[node->a]);
    if (term->inputs.items[node->a].address)
      use_poly(builder, step, term->inputs.items[node->a].address);
    break;
  case OP_INTEGER:
  case OP_INTEGER_TEST: use_poly(builder, step, term->integers.items[node->a].poly); break;
  case OP_REFINE:
    step->op = OP_COPY;
    use_node(builder, step, node->a);
    break;
  case OP_SELECT:
    use_node(builder, step, node->c);
    use_node(builder, step, node->a);
    use_node(builder, step, node->b);
    break;
  case OPS_ARITHMETIC:
  case OPS_EXACT:
  case OP_LIBRARY:
  case OPS_COMPARISON:
  case OPS_LOGIC: use_operands(builder, step, node); break;
  case OP_NONE:
  case OP_OPAQUE:
  case OPS_CALL:
  case OP_ANY:
  case OP_DEPEND:
  case OP_LOOP:
  case OP_CARRY:
  case OPS_STABILITY: make_opaque(step); break;
  }
}

/* Takes in all that the steps so far use. False if that is too much. */
static bool close_over(struct program_builder *builder)
{
  struct program *program = builder->program;
  for (; builder->filled < program->steps.count; builder->filled++) {
    if (program->steps.count > LIMIT_SEARCH_STEPS)
      return false;
    struct step step = program->steps.items[builder->filled];
    if (step.kind == STEP_NODE)
      fill_node(builder, &step);
    else
      fill_symbol(builder, &step);
    program->steps.items[builder->filled] = step;
  }
  return true;
}

/* What every run must satisfy. An integer that is pinned to one value may have left no trace in
   the term, yet belongs to a counterexample. */
static bool add_conditions(struct program_builder *builder)
{
  const struct term *term = builder->term;
  if (term->guards.count > LIMIT_SEARCH_STEPS)
    return false;
  for (size_t i = 0; i < term->guards.count; i++) {
    step_id guard = reach_node(builder, term->guards.items[i]);
    PUSH(builder->program->arena, builder->program->guards, guard);
  }
  for (const struct facts *fact = term->facts; fact; fact = fact->rest)
    if (fact->poly)
      reach_poly(builder, fact->poly);
  for (symbol_id id = 1; id < term->symbols->list.count; id++) {
    const struct symbol *symbol = symbol_at(term->symbols, id);
    if (symbol->kind == SYMBOL_INPUT && symbol->name && symbol->low == symbol->high)
      reach_symbol(builder, id);
  }
  return close_over(builder);
}

static bool add_targets(struct program_builder *builder, const struct search_target *targets,
                        size_t count)
{
  for (size_t i = 0; i < count && i < LIMIT_SEARCH_STEPS; i++) {
    step_id target = reach_node(builder, targets[i].node);
    if (!close_over(builder))
      return false;
    PUSH(builder->program->arena, builder->program->targets, target);
  }
  return count <= LIMIT_SEARCH_STEPS;
}

static bool add_results(struct program_builder *builder)
{
  const struct term *term = builder->term;
  if (term->results.count > LIMIT_SEARCH_STEPS)
    return false;
  for (size_t i = 0; i < term->results.count; i++) {
    step_id result = reach_node(builder, term->results.items[i].node);
    PUSH(builder->program->arena, builder->program->results, result);
  }
  return close_over(builder);
}

struct program *program_new(struct arena *arena, const struct term *term,
                            const struct search_target *targets, size_t count)
{
  struct program *program = NEW(arena, struct program, 1);
  program->term = term;
  program->arena = arena;
  /* A term may be widened to any mode for the proof's sake, yet only the user's mode is run. */
  bool is_named = term->rounding == NF_ANY_ROUNDING && term->options->rounding != NF_NEAREST;
  program->rounding = is_named ? term->options->rounding : term->rounding;
  program->symbol_steps = NEW(arena, step_id, term->symbols->list.count + 1);
  PUSH(arena, program->steps, (struct step){ .op = OP_NONE });
  struct program_builder builder = { program, term, NEW(arena, step_id, term->nodes.count), 1,
                                     false };
  if (!add_conditions(&builder))
    return NULL;
  program->is_whole = add_targets(&builder, targets, count) && add_results(&builder);
  return program->targets.count && !builder.is_empty ? program : NULL;
}

struct input_point point_new(const struct program *program)
{
  enum nf_rounding rounding = program->rounding;
  struct input_point point = { NEW(program->arena, struct setting, program->variables.count + 1),
                               rounding == NF_ANY_ROUNDING ? NF_NEAREST : rounding };
  for (size_t i = 0; i < program->variables.count; i++)
    point.settings[i].value = variable_admit(&program->variables.items[i], 1);
  return point;
}

void point_copy(const struct program *program, struct input_point *to,
                const struct input_point *from)
{
  memcpy(to->settings, from->settings, program->variables.count * sizeof *to->settings);
  to->rounding = from->rounding;
}
