/* The passes that bound a function's results. Each leaves alone a quantity that it does not name,
   so one that no pass names has no bound. */
#include "analysis/judge/judge.h"

bool question_covers(struct question question, const struct result *result)
{
  return !quantity_is_error(question.quantity) || question.parameter == ALL_RESULTS ||
         question.parameter == result->parameter;
}

double parameter_unit(const struct judge *judge, int parameter)
{
  enum nf_format format;
  layout_find_format(judge->function->parameters[parameter].type, &format);
  return format_unit(format, machine_rounding(judge->machine));
}

struct reason strict_obstacle(struct instance *instance, bool underflow)
{
  const struct term *term = instance->term;
  if (!instance_ranges(instance))
    return (struct reason){ REASON_MAX_OPS,
                            "the function is too large for its exceptions to be ruled out", 0 };
  struct hazard hazard = ranges_find_hazard(term, underflow);
  const struct node *node = term_node(term, hazard.node);
  if (!hazard.node)
    return (struct reason){ 0 };
  if (node->op == OP_OPAQUE)
    return term->reasons.items[node->a];
  if (node->op == OP_CALL)
    return (struct reason){ REASON_NOT_STRICT,
                            arena_format(term->arena, "the contract of '%s' is not numfuzz_strict",
                                         term->calls.items[node->b].name),
                            node->location };
  return (struct reason){ hazard.exception,
                          arena_format(term->arena,
                                       "this operation may raise %s, which numfuzz_strict "
                                       "includes; narrow the ranges, or scale the operands",
                                       reason_key_name(hazard.exception)),
                          node->location };
}

struct task {
  struct judge *judge;
  struct question question;
  struct measure measure;
  LIST(node_id) nodes;
};

/* Keeps the better bound, and says whether the work is done. */
static bool offer(struct task *task, struct grade grade)
{
  struct measure *measure = &task->measure;
  const struct term *term = measure->instance->term;
  bool holds = task->question.declared &&
               grade_within(task->judge, term, grade, task->question.declared, measure->unit);
  measure->grade = holds ? grade : grade_min(term->grades, measure->grade, grade);
  measure->holds = holds;
  return holds || grade_is_zero(grade);
}

static bool offer_grades(struct task *task, const struct forward *forward, bool termwise)
{
  struct measure *measure = &task->measure;
  struct grades *grades = forward->term->grades;
  struct grade grade = GRADE_ZERO, before = measure->grade;
  node_id worst = 0;
  double largest = -1;
  for (size_t i = 0; i < task->nodes.count; i++) {
    node_id node = task->nodes.items[i];
    struct grade own = termwise ? forward_termwise(forward, node) : forward_grade(forward, node);
    grade = grade_max(grades, grade, own);
    if (grade_typical(grades, own) > largest) {
      largest = grade_typical(grades, own);
      worst = node;
    }
  }
  bool done = offer(task, grade);
  bool is_asked = termwise == (task->question.quantity == QUANTITY_TERMWISE);
  if (measure->grade.code != before.code || (!grade_is_finite(before) && is_asked)) {
    measure->forward = forward;
    measure->worst = worst;
  }
  return done;
}

/* [termwise-of-forward] */
static bool offer_forward(struct task *task, const struct forward *forward)
{
  return (task->question.quantity == QUANTITY_TERMWISE && offer_grades(task, forward, true)) ||
         offer_grades(task, forward, false);
}

/* What a bisection may stop at; zero asks for its best. */
static double goal_of(const struct task *task)
{
  double down, up;
  if (!task->question.declared ||
      !bound_constant(task->question.declared, task->measure.unit, &down, &up))
    return 0;
  return fmax(down, DBL_TRUE_MIN);
}

struct backward_goal *backward_goals(struct judge *judge, const struct term *term)
{
  struct backward_goal *goals = NEW(judge->arena, struct backward_goal, term->parameter_count);
  for (size_t i = 0; i < term->parameter_count; i++) {
    const struct nf_parameter *declared = nf_contract_parameter(judge->contract, i);
    const struct ir_parameter *parameter = &judge->function->parameters[i];
    struct vocabulary words = machine_vocabulary(judge->machine, parameter_unit(judge, (int)i));
    goals[i] = (struct backward_goal){ parameter->name,    declared->linear.text != NULL,
                                       declared->discrete, GRADE_INFINITE,
                                       words.unit,         parameter->location };
    double up;
    if (!declared->linear.bound ||
        bound_constant(declared->linear.bound, words.unit, &goals[i].limit.code, &up))
      continue;
    struct pieces pieces = bound_pieces(&words, declared->linear.bound);
    goals[i].limit =
        pieces.count ? grade_from_pieces(term->grades, pieces.items, pieces.count) : GRADE_INFINITE;
  }
  return goals;
}

/* [forward-of-backward] The computed results are the ideal ones of moved inputs, and the
   sensitivities say how far that moves them. */
static struct grade via_backward(struct task *task)
{
  const struct term *term = task->measure.instance->term;
  struct grade total = GRADE_ZERO;
  for (size_t i = 0; i < term->inputs.count; i++)
    if (term->inputs.items[i].grade > 0)
      return GRADE_INFINITE;
  /* A moved argument may break the preconditions under which a callee's sensitivity holds. */
  for (size_t i = 0; i < term->obligations.count; i++)
    if (term->obligations.items[i].relied_on)
      return GRADE_INFINITE;
  struct backward_goal *goals = backward_goals(task->judge, term);
  for (size_t i = 0; i < term->parameter_count; i++)
    goals[i] =
        (struct backward_goal){ goals[i].name, .limit = GRADE_INFINITE, .unit = goals[i].unit };
  const struct backward *backward = backward_propose(term, goals);
  if (!backward || !backward->solved)
    return GRADE_INFINITE;
  for (size_t i = 0; i < term->parameter_count; i++) {
    if (grade_is_zero(backward->bounds[i]))
      continue;
    const struct forward *moved = forward_sensitivity(term, NULL, (int)i);
    struct grade sensitivity = GRADE_ZERO;
    for (size_t j = 0; j < task->nodes.count; j++)
      sensitivity =
          grade_max(term->grades, sensitivity, forward_grade(moved, task->nodes.items[j]));
    total = grade_add(term->grades, total,
                      grade_multiply(term->grades, sensitivity, backward->bounds[i]));
  }
  return total;
}

static bool offer_rules(struct task *task, bool with_ranges)
{
  struct instance *instance = task->measure.instance;
  enum quantity quantity = task->question.quantity;
  if (quantity == QUANTITY_SENSITIVITY)
    return offer_forward(task, forward_sensitivity(instance->term,
                                                   with_ranges ? instance_ranges(instance) : NULL,
                                                   task->question.parameter));
  bool termwise = quantity == QUANTITY_TERMWISE || task->judge->options->infer;
  return quantity_is_relative(quantity) &&
         offer_forward(task, instance_forward(instance, with_ranges, termwise));
}

bool measure_by_grades(struct task *task) { return offer_rules(task, false); }

bool measure_by_ranges(struct task *task)
{
  return instance_is_small(task->measure.instance) && offer_rules(task, true);
}

/* A forward grade is a termwise one too, but `infer` has it already. */
static bool wants_tighter_grade(const struct task *task)
{
  enum quantity quantity = task->question.quantity;
  return instance_is_small(task->measure.instance) &&
         (quantity == QUANTITY_FORWARD ||
          (quantity == QUANTITY_TERMWISE && task->question.declared));
}

static void measure_absolute(struct task *task)
{
  struct measure *measure = &task->measure;
  const struct node_range *ranges = instance_ranges(measure->instance);
  if (!ranges) {
    measure->reason =
        (struct reason){ REASON_MAX_OPS,
                         "the function has too many operations for an absolute bound", 0 };
    return;
  }
  struct bisected found = bisect_absolute(measure->instance->term, ranges, task->nodes.items,
                                          task->nodes.count, goal_of(task));
  measure->reason = found.reason;
  measure->shares =
      (struct share_list){ found.shares.items, found.shares.count, found.shares.count };
  offer(task, grade_of(found.bound));
}

bool measure_by_bisection(struct task *task)
{
  const struct instance *instance = task->measure.instance;
  if (task->question.quantity == QUANTITY_ABSOLUTE) {
    measure_absolute(task);
    return true;
  }
  return wants_tighter_grade(task) &&
         offer(task, grade_of(bisect_relative(instance->term, instance->ranges, task->nodes.items,
                                              task->nodes.count, goal_of(task))
                                  .bound));
}

/* [backward-together] Each case has one solution, for all the backward claims. */
static const struct backward *instance_backward(struct judge *judge, struct instance *instance)
{
  if (!instance->backward)
    instance->backward = backward_infer(instance->term, backward_goals(judge, instance->term),
                                        judge->contract->composable.text != NULL, true);
  return instance->backward;
}

static void measure_backward(struct task *task)
{
  struct measure *measure = &task->measure;
  struct instance *instance = measure->instance;
  instance_backward(task->judge, instance);
  measure->reason = instance->backward->reason;
  if (!instance->backward->solved)
    return;
  measure->reason =
      (struct reason){ REASON_UNKNOWN_CALL, "a callee's bean_linear names no bound", 0 };
  offer(task, instance->backward->bounds[task->question.parameter]);
  measure->holds |= !task->question.declared;
}

static void measure_composable(struct task *task)
{
  struct measure *measure = &task->measure;
  const struct backward *backward = instance_backward(task->judge, measure->instance);
  if (backward->solved && backward->composable)
    measure->holds = offer(task, GRADE_ZERO);
  else if (backward->reason.key)
    measure->reason = backward->reason;
  else
    measure->reason =
        (struct reason){ REASON_NOT_COMPOSABLE, "no linear input can take the change", 0 };
}

bool measure_by_backward(struct task *task)
{
  const struct measure *measure = &task->measure;
  const struct term *term = measure->instance->term;
  if (task->question.quantity == QUANTITY_BACKWARD) {
    measure_backward(task);
    return true;
  }
  if (task->question.quantity == QUANTITY_COMPOSABLE) {
    measure_composable(task);
    return true;
  }
  return wants_tighter_grade(task) && term->nodes.count <= LIMIT_VIA_BACKWARD &&
         !term_has_loops(term) && grade_is_finite(measure->grade) &&
         measure->grade.code > 2 * measure->unit && offer(task, via_backward(task));
}

/* [strict] The later passes leave exceptions out, so they are not tried if one may be raised. */
bool measure_strictly(struct task *task)
{
  struct measure *measure = &task->measure;
  enum quantity quantity = task->question.quantity;
  if (!task->judge->strict || quantity == QUANTITY_SENSITIVITY)
    return false;
  measure->reason = strict_obstacle(measure->instance, false);
  if (measure->reason.key || quantity == QUANTITY_ABSOLUTE)
    return measure->reason.key != NO_REASON;
  measure->reason = strict_obstacle(measure->instance, true);
  if (measure->reason.key && quantity_is_relative(quantity))
    offer(task, grade_of(bisect_relative_with_underflow(
                             measure->instance->term, measure->instance->ranges, task->nodes.items,
                             task->nodes.count, goal_of(task))
                             .bound));
  return measure->reason.key != NO_REASON;
}

/* The later passes rely on the callees' contracts. */
bool measure_obligations(struct task *task)
{
  task->measure.reason = obligations_unmet(task->judge, task->measure.instance,
                                           task->question.quantity == QUANTITY_ABSOLUTE);
  return task->measure.reason.key != NO_REASON;
}

static void measure_case(struct judge *judge, struct instance *instance, struct question question,
                         struct measures *measures)
{
  const struct term *term = instance->term;
  bool by_format = quantity_is_error(question.quantity);
  for (enum nf_format format = 0; format < (by_format ? NF_FORMAT_COUNT : 1); format++) {
    double unit = by_format                 ? format_unit(format, term->rounding)
                  : question.parameter >= 0 ? parameter_unit(judge, question.parameter)
                                            : 1;
    struct task task = { judge, question, .measure = { instance, GRADE_INFINITE, .unit = unit } };
    for (size_t i = 0; i < term->results.count; i++)
      if (question_covers(question, &term->results.items[i]) &&
          (!by_format || term->results.items[i].format == format))
        PUSH(judge->arena, task.nodes, term->results.items[i].node);
    if (!task.nodes.count)
      continue;
    for (measure_pass *const *pass = judge->passes; *pass; pass++)
      if ((*pass)(&task))
        break;
    PUSH(judge->arena, *measures, task.measure);
  }
}

struct measures measure_all(struct judge *judge, struct cases *cases, struct question question)
{
  struct measures measures = { 0 };
  for (size_t i = 0; !cases->failure.key && i < cases->list.count; i++)
    measure_case(judge, &cases->list.items[i], question, &measures);
  return measures;
}

struct measure *measures_worst(struct measures measures)
{
  struct measure *worst = NULL;
  double largest = 0;
  for (size_t i = 0; i < measures.count; i++) {
    struct measure *measure = &measures.items[i];
    double size = grade_typical(measure->instance->term->grades, measure->grade) / measure->unit;
    if (!worst || (worst->holds == measure->holds ? size > largest : worst->holds)) {
      worst = measure;
      largest = size;
    }
  }
  return worst;
}
