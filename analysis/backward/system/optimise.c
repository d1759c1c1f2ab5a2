/* [backward-free-variables] The best choice for a small component, by a linear program. Each free
   move takes some multiple of each rounding; the size of a move is a sum of absolute values, and
   the largest ratio of a size to its weight is made least. */
#include "analysis/backward/system/free_variables.h"
#include "analysis/backward/system/simplex.h"

enum { MAX_ROWS = 48, MAX_GROUPS = 64, MAX_TABLEAU = 400000, MAX_EXPANSION = 2048 };

/* What the sum of all sizes counts beside the largest, so that none is needlessly large. */
#define TIE_BREAK 1e-7

/* Roundings that enter the rows in the same proportions, and so are best shared out alike. */
struct rounding_group {
  const struct rational *direction; /* By row. */
  struct error error;
  double size;
};

struct linear_program {
  struct component *component;
  struct rounding_group groups[MAX_GROUPS];
  size_t group_count;
  size_t rows, moves; /* The moves are those of the rows, then the free ones. */
  struct tableau tableau;
};

static struct rounding_group *group_of(struct linear_program *program,
                                       const struct rational *direction)
{
  for (size_t i = 0; i < program->group_count; i++) {
    const struct rational *known = program->groups[i].direction;
    size_t row = 0;
    while (row < program->rows && known[row].numerator == direction[row].numerator &&
           known[row].denominator == direction[row].denominator)
      row++;
    if (row == program->rows)
      return &program->groups[i];
  }
  if (program->group_count == MAX_GROUPS)
    return NULL;
  program->groups[program->group_count] = (struct rounding_group){ .direction = direction };
  return &program->groups[program->group_count++];
}

static bool find_groups(struct linear_program *program)
{
  struct errors *errors = program->component->errors;
  struct error rests[MAX_ROWS];
  for (size_t row = 0; row < program->rows; row++)
    rests[row] = program->component->rows.items[row].rest;
  errors_expand(errors, rests, program->rows, MAX_EXPANSION, false);
  size_t count = errors->columns.count;
  if (!count)
    return false;
  const struct error_column *columns =
      arena_copy(errors->arena, errors->columns.items, count, sizeof(struct error_column));
  struct rational *factors = arena_copy(errors->arena, errors->factors.items, errors->factors.count,
                                        sizeof(struct rational));
  for (size_t i = count; i-- > 0;) {
    struct rational *direction = factors + columns[i].factors, lead = rational_of(0);
    for (size_t row = 0; row < program->rows; row++) {
      lead = lead.numerator ? lead : direction[row];
      if (lead.numerator)
        direction[row] = rational_divide(direction[row], lead);
    }
    struct rounding_group *group = group_of(program, direction);
    if (!group)
      return false;
    struct error member = { columns[i].record, lead };
    group->error = errors_add(errors, group->error, member, rational_of(1));
    group->size += errors_size(errors, member, 0);
  }
  return true;
}

/* The columns: the positive and negative parts of each group in each move, a slack for each move,
   and the ratio. The rows: each group in each of the component's rows, then each move's size. */
static size_t part_column(const struct linear_program *program, size_t move, size_t group,
                          bool negative)
{
  return 2 * (move * program->group_count + group) + negative;
}

static double weight_of(const struct linear_program *program, size_t move)
{
  const struct component *component = program->component;
  return move < program->rows ? component->row_weights.items[move]
                              : component->free_weights.items[move - program->rows];
}

static void set_part(struct linear_program *program, size_t row, size_t move, size_t group,
                     double positive, double negative)
{
  *tableau_at(&program->tableau, row, part_column(program, move, group, false)) = positive;
  *tableau_at(&program->tableau, row, part_column(program, move, group, true)) = negative;
}

static void add_sizes(struct linear_program *program)
{
  struct tableau *tableau = &program->tableau;
  double largest_size = 0, largest_weight = 0;
  for (size_t group = 0; group < program->group_count; group++)
    largest_size = fmax(largest_size, program->groups[group].size);
  for (size_t move = 0; move < program->moves; move++)
    if (isfinite(weight_of(program, move)))
      largest_weight = fmax(largest_weight, weight_of(program, move));
  for (size_t move = 0; move < program->moves; move++) {
    size_t row = program->rows * program->group_count + move;
    double urgency = largest_weight > 0 ? largest_weight / weight_of(program, move) : 1;
    for (size_t group = 0; group < program->group_count; group++) {
      double size = program->groups[group].size / largest_size;
      set_part(program, row, move, group, urgency * size, urgency * size);
      set_part(program, tableau->rows, move, group, TIE_BREAK * size, TIE_BREAK * size);
    }
    tableau->basis[row] = part_column(program, program->moves, 0, false) + move;
    *tableau_at(tableau, row, tableau->basis[row]) = 1;
    *tableau_at(tableau, row, tableau->columns - 1) = -1;
  }
  *tableau_at(tableau, tableau->rows, tableau->columns - 1) = 1;
}

/* Starts from the choice in which no free move takes anything. */
static void add_equations(struct linear_program *program)
{
  struct tableau *tableau = &program->tableau;
  for (size_t index = 0; index < program->rows * program->group_count; index++) {
    size_t move = index / program->group_count, group = index % program->group_count;
    const struct move_row *row = &program->component->rows.items[move];
    double fixed = rational_to_double_up(program->groups[group].direction[move]);
    set_part(program, index, move, group, 1, -1);
    for (uint32_t i = 0; i < row->count; i++) {
      double factor = rational_to_double_up(row->entries[i].factor);
      set_part(program, index, program->rows + row->entries[i].unknown, group, -factor, factor);
    }
    *tableau_at(tableau, index, tableau->columns) = fixed;
    tableau_pivot(tableau, index, part_column(program, move, group, fixed < 0));
  }
  size_t worst = program->rows * program->group_count;
  for (size_t row = worst; row < tableau->rows; row++)
    if (*tableau_at(tableau, row, tableau->columns) < *tableau_at(tableau, worst, tableau->columns))
      worst = row;
  tableau_pivot(tableau, worst, tableau->columns - 1);
}

static void read_parts(const struct linear_program *program, double *parts)
{
  for (size_t move = program->rows; move < program->moves; move++)
    for (size_t group = 0; group < program->group_count; group++)
      *parts++ = tableau_value(&program->tableau, part_column(program, move, group, false)) -
                 tableau_value(&program->tableau, part_column(program, move, group, true));
}

struct error *free_variables_optimise(struct component *component)
{
  struct errors *errors = component->errors;
  size_t free_count = component->free_weights.count;
  struct linear_program program = { .component = component,
                                    .rows = component->rows.count,
                                    .moves = component->rows.count + free_count };
  if (program.rows > MAX_ROWS || !*component->work || !find_groups(&program))
    return NULL;
  size_t rows = program.rows * program.group_count + program.moves;
  size_t columns = 2 * program.moves * program.group_count + program.moves + 1;
  if (rows * columns > MAX_TABLEAU)
    return NULL;
  double *parts = NEW(errors->arena, double, free_count *program.group_count);
  struct arena_mark mark = arena_mark(errors->arena);
  program.tableau = tableau_new(errors->arena, rows, columns);
  add_sizes(&program);
  add_equations(&program);
  tableau_minimise(&program.tableau, *component->work);
  read_parts(&program, parts);
  *component->work -=
      program.tableau.steps < *component->work ? program.tableau.steps : *component->work;
  arena_release(errors->arena, mark);

  struct error *choice = NEW(errors->arena, struct error, free_count);
  for (size_t move = 0; move < free_count; move++)
    for (size_t group = 0; group < program.group_count; group++)
      choice[move] =
          errors_add(errors, choice[move], program.groups[group].error, rational_near(*parts++));
  return choice;
}
