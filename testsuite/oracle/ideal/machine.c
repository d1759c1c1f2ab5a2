#include "testsuite/oracle/ideal/machine.h"

#include <math.h>
#include <setjmp.h>
#include <string.h>

enum { MAX_STEPS = 30000, MAX_CELLS = 1 << 16, MAX_DEPTH = 64, MAX_EXPONENT = 16200 };

/* An integer, a real or a pointer, as its type says. A pointer is cell `integer` of `object`. */
struct value {
  int64_t integer;
  const struct real *real;
  struct object *object;
};

struct cell {
  struct value value;
  bool is_set, is_written;
};

struct object {
  struct cell *cells;
  int count;
  int parameter; /* That it takes unset cells from, if it has a `scalar`. */
  const struct type *scalar;
};

enum flow { GO_ON, BREAK, CONTINUE, RETURN };

struct machine {
  const struct source *source;
  struct run *run;
  struct object *variables; /* Of the current call. */
  struct value current, returned;
  const struct real *compared[2];
  size_t cell_count, object_count;
  int depth;
  jmp_buf abandoned;
};

static struct cell all_cells[MAX_CELLS];
static struct object all_objects[MAX_CELLS];

static void require(struct machine *machine, bool condition)
{
  if (!condition)
    longjmp(machine->abandoned, 1);
}

static struct value integer_value(int64_t integer) { return (struct value){ .integer = integer }; }
static struct value real_value(const struct real *real) { return (struct value){ .real = real }; }

/* Magnitudes and reaches are long doubles, which must not underflow or overflow. */
static struct value checked(struct machine *machine, const struct real *real)
{
  require(machine, !mpfr_regular_p(real->value) || (mpfr_get_exp(real->value) < MAX_EXPONENT &&
                                                    mpfr_get_exp(real->value) > -MAX_EXPONENT));
  return real_value(real);
}

/* Memory */

static struct object *new_objects(struct machine *machine, int count)
{
  require(machine, machine->object_count + count <= MAX_CELLS);
  struct object *objects = memset(all_objects + machine->object_count, 0, count * sizeof *objects);
  machine->object_count += count;
  return objects;
}

static struct value give_cells(struct machine *machine, struct object *object, int count)
{
  require(machine, machine->cell_count + count <= MAX_CELLS);
  object->cells = memset(all_cells + machine->cell_count, 0, count * sizeof *object->cells);
  object->count = count;
  machine->cell_count += count;
  return (struct value){ .object = object };
}

static struct value moved(struct value pointer, int64_t cells)
{
  pointer.integer = (int64_t)((uint64_t)pointer.integer + (uint64_t)cells);
  return pointer;
}

static struct cell *cell_at(struct machine *machine, struct value pointer)
{
  if (!pointer.object || pointer.integer < 0 || pointer.integer >= pointer.object->count)
    longjmp(machine->abandoned, 1);
  return &pointer.object->cells[pointer.integer];
}

static struct value load(struct machine *machine, struct value pointer)
{
  struct cell *cell = cell_at(machine, pointer);
  if (cell->is_set)
    return cell->value;
  require(machine, pointer.object->scalar);
  const struct source *source = machine->source;
  struct place place = { pointer.object->parameter, (int)pointer.integer };
  if (pointer.object->scalar->kind == TYPE_REAL) {
    machine->run->reads[machine->run->read_count++] = place;
    cell->value = checked(machine, source->real(source->context, place));
  } else
    cell->value = integer_value(source->integer(source->context, place));
  cell->is_set = true;
  return cell->value;
}

static void store(struct machine *machine, struct value pointer, struct value value)
{
  *cell_at(machine, pointer) = (struct cell){ value, true, true };
}

static void copy(struct machine *machine, struct value to, struct value from, int64_t count)
{
  require(machine, count >= 0 && count <= WINDOW);
  bool backward = to.integer > from.integer;
  for (int64_t i = 0; i < count; i++) {
    int64_t at = backward ? count - 1 - i : i;
    store(machine, moved(to, at), load(machine, moved(from, at)));
  }
}

static void put(struct machine *machine, struct value pointer, const struct type *type,
                struct value value)
{
  if (is_aggregate(type))
    copy(machine, pointer, value, type->cells);
  else
    store(machine, pointer, value);
}

static struct value zero_of(const struct type *scalar)
{
  return scalar->kind == TYPE_REAL ? real_value(real_integer(0, false)) : integer_value(0);
}

/* Integers and tests */

static ordinal widened(int64_t value, const struct type *type)
{
  return type->is_unsigned ? (ordinal)(uint64_t)value : value;
}

static int64_t wrapped(ordinal value, const struct type *type)
{
  int spare = 64 - type->bits;
  uint64_t high = (uint64_t)value << spare;
  return type->is_unsigned ? (int64_t)(high >> spare) : (int64_t)high >> spare;
}

static int64_t holds(int op, int order)
{
  switch (op) {
  case '<': return order < 0;
  case '>': return order > 0;
  case PAIR('<', '='): return order <= 0;
  case PAIR('>', '='): return order >= 0;
  case PAIR('=', '='): return order == 0;
  default: return order != 0;
  }
}

static int64_t integer_operation(struct machine *machine, const struct node *node, int64_t left,
                                 int64_t right)
{
  const struct type *type = node->a->type;
  ordinal a = widened(left, type), b = widened(right, type), result;
  if (node->op == '/' || node->op == '%')
    require(machine, b != 0);
  if (node->op == PAIR('<', '<') || node->op == PAIR('>', '>'))
    require(machine, b >= 0 && b < type->bits);
  switch (node->op) {
  case '+': result = a + b; break;
  case '-': result = a - b; break;
  case '*': (void)__builtin_mul_overflow(a, b, &result); break;
  case '/': result = a / b; break;
  case '%': result = a % b; break;
  case '&': result = a & b; break;
  case '|': result = a | b; break;
  case '^': result = a ^ b; break;
  case PAIR('<', '<'): result = a * ((ordinal)1 << b); break;
  case PAIR('>', '>'): result = a >> b; break;
  default: return holds(node->op, (a > b) - (a < b));
  }
  require(machine, type->is_unsigned || wrapped(result, type) == result);
  return wrapped(result, type);
}

static int compare(struct machine *machine, const struct real *a, const struct real *b)
{
  require(machine, !mpfr_unordered_p(a->value, b->value));
  MPFR_DECL_INIT(difference, 53);
  mpfr_sub(difference, a->value, b->value, MPFR_RNDN);
  long double gap = fabsl(approximate(difference));
  if (a != b && !(a->is_exact && b->is_exact) && !mpfr_inf_p(difference))
    require(machine, gap > ldexpl(a->magnitude + b->magnitude, 32 - (int)reals_precision()));
  if (a->reach + b->reach != 0 && !(gap > 2 * (a->reach + b->reach)))
    machine->run->reach_holds = false;
  machine->compared[0] = a;
  machine->compared[1] = b;
  return mpfr_sgn(difference);
}

static int64_t truncated(struct machine *machine, const struct real *real, const struct type *type)
{
  require(machine, real->size < 0x1p62L);
  compare(machine, real, real_integer(mpfr_get_si(real->value, MPFR_RNDN), false));
  int64_t integer = mpfr_get_si(real->value, MPFR_RNDZ);
  require(machine, widened(wrapped(integer, type), type) == integer);
  return integer;
}

/* Expressions */

static struct value evaluate(struct machine *machine, const struct node *node);
static enum flow execute(struct machine *machine, const struct node *node);

static bool is_true(struct machine *machine, const struct node *node)
{
  struct value value = evaluate(machine, node);
  if (value.real)
    return compare(machine, value.real, real_integer(0, false));
  return value.object || value.integer;
}

static struct value cast(struct machine *machine, struct value value, bool from_unsigned,
                         const struct type *to)
{
  if (to->kind == TYPE_REAL)
    return value.real ? value : real_value(real_integer(value.integer, from_unsigned));
  return integer_value(value.real ? truncated(machine, value.real, to)
                                  : wrapped(value.integer, to));
}

static struct value evaluate_binary(struct machine *machine, const struct node *node)
{
  struct value a = evaluate(machine, node->a), b = evaluate(machine, node->b);
  if (node->type->kind == TYPE_REAL)
    return checked(machine, real_arithmetic(node->op, a.real, b.real));
  if (a.real)
    return integer_value(holds(node->op, compare(machine, a.real, b.real)));
  if (!node->a->type->element)
    return integer_value(integer_operation(machine, node, a.integer, b.integer));
  require(machine, a.object == b.object);
  if (node->op == '-')
    return integer_value((a.integer - b.integer) / node->a->type->element->cells);
  return integer_value(holds(node->op, (a.integer > b.integer) - (a.integer < b.integer)));
}

/* M takes the larger side of a minimum or a maximum, however that is spelt. */
static struct value evaluate_choice(struct machine *machine, const struct node *node)
{
  bool first = is_true(machine, node->a);
  const struct real *left = machine->compared[0], *right = machine->compared[1];
  struct value value = evaluate(machine, first ? node->b : node->c);
  if (!node->is_extremum)
    return value;
  const struct real *other = evaluate(machine, first ? node->c : node->b).real;
  return real_value(real_widen(real_widen(real_widen(value.real, other), left), right));
}

static struct value evaluate_assignment(struct machine *machine, const struct node *node)
{
  struct value pointer = evaluate(machine, node->a);
  struct value old = machine->current = node->op ? load(machine, pointer) : integer_value(0);
  struct value value = evaluate(machine, node->b);
  put(machine, pointer, node->type, value);
  return node->integer ? old : value;
}

static struct value enter(struct machine *machine, const struct function *function,
                          struct object *variables)
{
  struct object *outer = machine->variables;
  require(machine, ++machine->depth < MAX_DEPTH);
  machine->variables = variables;
  enum flow flow = execute(machine, function->body);
  require(machine, flow == RETURN || function->result->kind == TYPE_VOID);
  machine->variables = outer;
  machine->depth--;
  if (function->result->kind != TYPE_REAL)
    return machine->returned;
  return cast(machine, machine->returned, false, function->result);
}

static struct value evaluate_call(struct machine *machine, const struct node *node)
{
  const struct function *function = node->function;
  struct object *variables = new_objects(machine, function->variable_count);
  const struct node *argument = node->a;
  for (int i = 0; i < function->parameter_count; i++, argument = argument->next) {
    const struct type *type = function->parameters[i].type;
    require(machine, argument);
    struct value value = evaluate(machine, argument);
    put(machine, give_cells(machine, &variables[i], type->cells), type, value);
  }
  return enter(machine, function, variables);
}

static struct value evaluate_library(struct machine *machine, const struct node *node)
{
  struct value values[3] = { 0 };
  const struct node *argument = node->a;
  for (int i = 0; i < 3 && argument; i++, argument = argument->next)
    values[i] = evaluate(machine, argument);
  if (node->kind == NODE_LIBRARY) {
    const struct real *const reals[3] = { values[0].real, values[1].real, values[2].real };
    require(machine, !reads_doubtful_sign(node->library, reals));
    return checked(machine, real_call(node->library, reals));
  }
  if (node->kind == NODE_COPY)
    copy(machine, values[0], values[1], values[2].integer);
  else {
    require(machine, node->a && values[1].integer == 0 && values[2].integer >= 0);
    for (int i = 0; i < values[2].integer; i++)
      store(machine, moved(values[0], i), zero_of(cell_type(node->a->type->element, 0)));
  }
  return values[0];
}

static struct value evaluate(struct machine *machine, const struct node *node)
{
  require(machine, ++machine->run->steps < MAX_STEPS);
  switch (node->kind) {
  case NODE_INTEGER: return integer_value(node->integer);
  case NODE_REAL: {
    struct real *real = real_new();
    mpfr_set(real->value, node->real, MPFR_RNDN);
    return real_value(real_finish(real, true));
  }
  case NODE_LOCAL: return (struct value){ .object = &machine->variables[node->integer] };
  case NODE_LOAD: {
    struct value pointer = evaluate(machine, node->a);
    return is_aggregate(node->type) ? pointer : load(machine, pointer);
  }
  case NODE_OFFSET: {
    struct value pointer = evaluate(machine, node->a);
    return moved(pointer, (int64_t)((ordinal)evaluate(machine, node->b).integer * node->integer));
  }
  case NODE_CAST:
    return cast(machine, evaluate(machine, node->a), node->a->type->is_unsigned, node->type);
  case NODE_NEGATE: return real_value(real_negate(evaluate(machine, node->a).real));
  case NODE_BINARY: return evaluate_binary(machine, node);
  case NODE_AND: return integer_value(is_true(machine, node->a) && is_true(machine, node->b));
  case NODE_OR: return integer_value(is_true(machine, node->a) || is_true(machine, node->b));
  case NODE_CHOICE: return evaluate_choice(machine, node);
  case NODE_ASSIGN: return evaluate_assignment(machine, node);
  case NODE_CURRENT: return machine->current;
  case NODE_COMMA: evaluate(machine, node->a); return evaluate(machine, node->b);
  case NODE_CALL: return evaluate_call(machine, node);
  default: return evaluate_library(machine, node);
  }
}

/* Statements */

static void execute_declaration(struct machine *machine, const struct node *node)
{
  struct value pointer = give_cells(machine, &machine->variables[node->integer], node->type->cells);
  if (node->b)
    put(machine, pointer, node->type, evaluate(machine, node->b));
  const struct node *item = node->a;
  for (int i = 0; node->a && i < node->type->cells; i++) {
    store(machine, moved(pointer, i),
          item ? evaluate(machine, item) : zero_of(cell_type(node->type, i)));
    item = item ? item->next : NULL;
  }
}

static enum flow execute_list(struct machine *machine, const struct node *node)
{
  enum flow flow = GO_ON;
  for (; node && flow == GO_ON; node = node->next)
    flow = execute(machine, node);
  return flow;
}

static enum flow execute_if(struct machine *machine, const struct node *node)
{
  const struct node *arm = is_true(machine, node->a) ? node->b : node->c;
  const struct real *left = machine->compared[0], *right = machine->compared[1];
  enum flow flow = arm ? execute(machine, arm) : GO_ON;
  if (node->b && node->is_extremum) {
    struct value *value = &cell_at(machine, evaluate(machine, node->b->a))->value;
    if (value->real)
      value->real = real_widen(real_widen(value->real, left), right);
  }
  return flow;
}

static enum flow execute_loop(struct machine *machine, const struct node *node)
{
  for (bool untested = node->integer; untested || !node->a || is_true(machine, node->a);
       untested = false) {
    enum flow flow = execute(machine, node->b);
    if (flow == BREAK || flow == RETURN)
      return flow == BREAK ? GO_ON : RETURN;
    if (node->c)
      evaluate(machine, node->c);
  }
  return GO_ON;
}

static enum flow execute_switch(struct machine *machine, const struct node *node)
{
  int64_t selector = evaluate(machine, node->a).integer;
  const struct node *start = NULL;
  for (const struct node *label = node->b; label; label = label->next)
    if (label->kind == NODE_CASE ? evaluate(machine, label->a).integer == selector
                                 : label->kind == NODE_DEFAULT && !start)
      start = label;
  enum flow flow = execute_list(machine, start);
  return flow == BREAK ? GO_ON : flow;
}

static enum flow execute(struct machine *machine, const struct node *node)
{
  require(machine, ++machine->run->steps < MAX_STEPS);
  switch (node->kind) {
  case NODE_DECLARE: execute_declaration(machine, node); return GO_ON;
  case NODE_BLOCK: return execute_list(machine, node->a);
  case NODE_IF: return execute_if(machine, node);
  case NODE_LOOP: return execute_loop(machine, node);
  case NODE_SWITCH: return execute_switch(machine, node);
  case NODE_CASE:
  case NODE_DEFAULT: return GO_ON;
  case NODE_BREAK: return BREAK;
  case NODE_CONTINUE: return CONTINUE;
  case NODE_RETURN:
    machine->returned = node->a ? evaluate(machine, node->a) : integer_value(0);
    return RETURN;
  default: evaluate(machine, node); return GO_ON;
  }
}

/* A whole run */

/* Returns the memory behind a pointer parameter, or null. */
static const struct object *bind(struct machine *machine, const struct type *type, int parameter,
                                 struct object *variable)
{
  struct value address = give_cells(machine, variable, type->cells);
  struct object *inputs = variable;
  if (type->kind == TYPE_POINTER) {
    inputs = new_objects(machine, 1);
    store(machine, address, moved(give_cells(machine, inputs, WINDOW), ORIGIN));
    type = type->element;
  }
  inputs->parameter = parameter;
  inputs->scalar = cell_type(type, 0);
  return inputs == variable ? NULL : inputs;
}

static void add_result(struct run *run, int parameter, int cell, const struct real *real)
{
  if (real)
    run->results[run->result_count++] = (struct result){ { parameter, cell }, real };
}

static void run_function(struct machine *machine, const struct function *function)
{
  const struct object *memory[MAX_PARAMETERS] = { 0 };
  struct object *variables = new_objects(machine, function->variable_count);
  for (int i = 0; i < function->parameter_count; i++)
    memory[i] = bind(machine, function->parameters[i].type, i, &variables[i]);
  struct value value = enter(machine, function, variables);
  if (function->result->kind == TYPE_REAL)
    add_result(machine->run, RETURNED, 0, value.real);
  for (int cell = 0; is_aggregate(function->result) && cell < function->result->cells; cell++)
    add_result(machine->run, RETURNED, cell, load(machine, moved(value, cell)).real);
  for (int i = 0; i < function->parameter_count; i++)
    for (int cell = 0; memory[i] && cell < WINDOW; cell++)
      if (memory[i]->cells[cell].is_written)
        add_result(machine->run, i, cell, memory[i]->cells[cell].value.real);
}

bool machine_run(const struct function *function, const struct source *source, struct run *run)
{
  struct machine machine = { .source = source, .run = run };
  run->read_count = run->result_count = 0;
  run->steps = 0;
  run->reach_holds = true;
  if (setjmp(machine.abandoned))
    return false;
  mpfr_clear_flags();
  run_function(&machine, function);
  run->is_regular = !mpfr_nanflag_p() && !mpfr_divby0_p();
  return true;
}
