/* What a call hands to a callee that is known by its contract. */
#include "analysis/lower/calls/site.h"
#include "analysis/lower/memory/effects.h"
#include "analysis/lower/memory/memory.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "analysis/lower/values/state.h"

const struct ir_type *site_parameter_type(const struct site *site, size_t index)
{
  const struct ir_function *function = site->call->function;
  return function && index < function->parameter_count ? function->parameters[index].type
                                                       : site->call->types[index];
}

const struct poly *site_integer(void *context, const struct nf_name *name)
{
  struct site *site = context;
  struct machine *machine = site->machine;
  if (name->parameter >= site->call->count)
    return NULL;
  struct value value = site->call->arguments[name->parameter];
  const struct ir_type *type = site->call->types[name->parameter];
  struct ir_type *pointer = NEW(machine->arena, struct ir_type, 1);
  *pointer = (struct ir_type){ .kind = IR_POINTER, .size = machine->host->pointer_bits / 8 };
  for (size_t i = 0; i < name->offset_count; i++) {
    type = i + 1 < name->offset_count ? pointer : name->type;
    value = memory_load(machine, site->state,
                        pointer_offset(machine, value, value_integer(name->offsets[i])), type);
  }
  return type->kind == IR_INTEGER ? integer_exact(machine, site->state, value, type) : NULL;
}

double unit_of_type(const struct machine *machine, const struct ir_type *type)
{
  enum nf_format format;
  layout_find_format(type, &format);
  return format_unit(format, machine_rounding(machine));
}

const struct ir_type *site_handed_type(const struct site *site, size_t index)
{
  const struct ir_type *type = site_parameter_type(site, index);
  return type->kind == IR_POINTER ? type->element : type;
}

const struct ir_type *site_real_in(const struct site *site, uint32_t object, size_t index)
{
  static const struct ir_type several = { .kind = IR_FOREIGN, .is_real = true };
  struct layout layout = object_at(site->machine, object)->layout;
  if (layout_is_known(layout))
    return layout_mixes_formats(layout.type) ? &several : layout_first_real(layout.type);
  const struct ir_type *handed = site_handed_type(site, index);
  bool mixed;
  const struct ir_type *real = layout_reached_real(handed, &mixed);
  return mixed ? &several : real ? real : layout_first_real(handed);
}

/* The worst of the numbers in one object that an argument reaches; zero if it has none. */
static node_id object_node(struct site *site, uint32_t object, size_t index)
{
  static const struct ir_type likeliest = { IR_FLOAT, 8, .format = NF_DOUBLE };
  struct machine *machine = site->machine;
  const struct object *holder = object_at(machine, object);
  const struct ir_type *real = site_real_in(site, object, index);
  if (!real && !holder->hides_numbers &&
      (layout_is_known(holder->layout) || holder->kind == OBJECT_CONSTANT))
    return 0;
  /* A wrong guess reads as another type, and so has no bound. */
  real = real ? real : site->call->result->kind == IR_FLOAT ? site->call->result : &likeliest;
  /* An input grade is read in the unit of the parameter's first format. */
  bool misread =
      nf_contract_parameter(site->contract, index)->input_grade.bound &&
      unit_of_type(machine, real) < unit_of_type(machine, site_parameter_type(site, index));
  if (real->kind == IR_FLOAT && !misread && !holder->hides_numbers)
    return memory_any_float(machine, site->state, object, real);
  return term_opaque(
      machine->term,
      *reason_new(machine, REASON_UNSUPPORTED,
                  "'%s' is handed numbers of several formats, or of one that is not modelled",
                  site->call->name));
}

/* The numbers behind pointers that other code put in the object; zero if it can have none. Whether
   both runs see the same ones is for depend_on_argument to say. */
static node_id unseen_node(struct site *site, uint32_t object)
{
  struct machine *machine = site->machine;
  enum nf_format format;
  if (!effects_may_hold_unseen_pointers(machine, site->state, object) ||
      !layout_find_format(object_at(machine, object)->layout.type, &format))
    return 0;
  struct input input = { .parameter = -1,
                         .low = -INFINITY,
                         .high = INFINITY,
                         .loop = machine->loop,
                         .base = "what other code left" };
  return term_input(machine->term, input, format, machine->location);
}

static node_id either(struct machine *machine, node_id a, node_id b)
{
  return a && b ? term_any(machine->term, a, b, 0, machine->location) : a | b;
}

node_id site_argument_node(struct site *site, size_t index)
{
  struct machine *machine = site->machine;
  struct value argument = site->call->arguments[index];
  if (type_is_real(site->call->types[index]))
    return state_float(machine, site->state, argument);
  if (argument.kind == VALUE_FUNCTION || argument.kind == VALUE_CONTRACT ||
      site->call->types[index]->kind == IR_INTEGER)
    return 0;
  struct object_list reached = { 0 };
  if (!effects_reach(machine, site->state, argument, &reached))
    return term_opaque(machine->term,
                       *reason_new(machine, REASON_UNKNOWN_POINTER,
                                   "what '%s' is handed here is not known", site->call->name));
  node_id node = 0;
  for (size_t i = 0; i < reached.count; i++) {
    node_id any = object_node(site, reached.items[i], index);
    node = either(machine, either(machine, node, any), unseen_node(site, reached.items[i]));
  }
  return node;
}
