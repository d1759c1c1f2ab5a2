/* [backward-free-variables] Inputs whose moves share no free move are dealt with apart. */
#include "analysis/backward/system/free_variables.h"
#include "analysis/backward/system/system.h"

struct input_group {
  struct component component;
  node_list dependent, free;
};

struct partition {
  struct system_solver *system;
  /* By free unknown. */
  node_id *leaders;
  uint32_t *numbers; /* One more than its number in its component. */
  struct input_group **groups;
  LIST(struct input_group *) list;
};

static node_id leader_of(struct partition *partition, node_id id)
{
  node_id *leaders = partition->leaders;
  for (; leaders[id]; id = leaders[id])
    if (leaders[leaders[id]])
      leaders[id] = leaders[leaders[id]];
  return id;
}

/* A free unknown that is not an input is a zero, which any move suits. */
static double weight_of(const struct problem *problem, node_id id)
{
  if (problem->graph->vertices[id].rule != RULE_INPUT)
    return INFINITY;
  return problem->weights[graph_input(problem->graph, id)->parameter];
}

static struct input_group *group_of(struct partition *partition, node_id unknown)
{
  struct system_solver *system = partition->system;
  struct input_group **group = &partition->groups[leader_of(partition, unknown)];
  if (!*group) {
    *group = NEW(system->errors.arena, struct input_group, 1);
    (*group)->component = (struct component){ .errors = &system->errors, .work = &system->work };
    PUSH(system->errors.arena, partition->list, *group);
  }
  return *group;
}

static void add_row(struct partition *partition, node_id input, struct move_row row)
{
  const struct problem *problem = partition->system->problem;
  struct arena *arena = partition->system->errors.arena;
  struct input_group *group = group_of(partition, row.entries[0].unknown);
  struct entry *entries = arena_copy(arena, row.entries, row.count, sizeof(struct entry));
  for (uint32_t i = 0; i < row.count; i++) {
    node_id unknown = entries[i].unknown;
    if (!partition->numbers[unknown]) {
      PUSH(arena, group->free, unknown);
      PUSH(arena, group->component.free_weights, weight_of(problem, unknown));
      partition->numbers[unknown] = (uint32_t)group->free.count;
    }
    entries[i].unknown = partition->numbers[unknown] - 1;
  }
  row.entries = entries;
  PUSH(arena, group->dependent, input);
  PUSH(arena, group->component.rows, row);
  PUSH(arena, group->component.row_weights, weight_of(problem, input));
}

static void choose_for(struct system_solver *system, struct input_group *group)
{
  const struct error *choice =
      free_variables_choose(&group->component, system_steps_each(system, system->inputs.count));
  for (size_t i = 0; i < group->free.count; i++)
    system->moves[group->free.items[i]] = choice[i];
  for (size_t i = 0; i < group->dependent.count; i++)
    system->moves[group->dependent.items[i]] =
        row_move(&system->errors, &group->component.rows.items[i], choice);
}

/* Until the values of the inputs stop changing; false if the steps run out. */
static bool settle(struct system_solver *system)
{
  for (uint32_t clock = 0; clock != system->elimination.clock;) {
    clock = system->elimination.clock;
    for (size_t i = 0; i < system->inputs.count; i++) {
      elimination_value(&system->elimination, system->inputs.items[i]);
      if (system->errors.steps > system->max_steps) {
        system->conflict.kind = CONFLICT_BUDGET;
        return false;
      }
    }
  }
  return true;
}

void system_choose(struct system_solver *system)
{
  struct arena *arena = system->errors.arena;
  size_t nodes = system->problem->graph->term->nodes.count;
  struct partition partition = { .system = system,
                                 .leaders = NEW(arena, node_id, nodes),
                                 .numbers = NEW(arena, uint32_t, nodes),
                                 .groups = NEW(arena, struct input_group *, nodes) };
  if (!settle(system))
    return;
  for (size_t i = 0; i < system->inputs.count; i++) {
    const struct move_row *row = elimination_value(&system->elimination, system->inputs.items[i]);
    for (uint32_t j = 1; row && j < row->count; j++) {
      node_id first = leader_of(&partition, row->entries[0].unknown);
      node_id other = leader_of(&partition, row->entries[j].unknown);
      if (first != other)
        partition.leaders[other] = first;
    }
  }
  for (size_t i = 0; i < system->inputs.count; i++) {
    node_id input = system->inputs.items[i];
    const struct move_row *row = elimination_value(&system->elimination, input);
    if (row && row->count)
      add_row(&partition, input, *row);
    else if (row)
      system->moves[input] = row->rest;
  }
  for (size_t i = 0; i < partition.list.count; i++) {
    if (system->errors.steps > system->max_steps)
      system->work = 0;
    choose_for(system, partition.list.items[i]);
  }
}
