/* The search itself: known hard cases first, then hill climbs from random points, and last a long
   climb from the best of them. */
#include "analysis/search/describe.h"
#include "analysis/search/moves.h"

enum { STEPS_PER_EFFORT = 600, MAX_EFFORT = 10000000 };
/* With none of so many points running, the term is taken not to run at all. */
enum { HOPELESS_TRIALS = 2000 };
/* Wide enough for any sum or product of a few numbers of any format. */
enum { EXPONENT_RANGE = 1 << 20 };

struct point_search {
  const struct program *program;
  const struct search_target *targets;
  struct trial *trial;
  struct mover *mover;
  uint64_t budget, trials;
  struct input_point current, candidate;
  /* The best so far; any point that refutes is better than all that do not. */
  struct input_point best;
  double best_score;
  size_t best_target;
  bool refuted;
};

static bool is_over(const struct point_search *search)
{
  if (search->best_score == NO_SCORE && search->trials >= HOPELESS_TRIALS)
    return true;
  return search->trial->work.spent >= search->budget ||
         (search->refuted && search->best_score == INFINITY);
}

static void copy(struct point_search *search, struct input_point *to,
                 const struct input_point *from)
{
  point_copy(search->program, to, from);
  search->trial->work.spent += search->program->variables.count / 16;
}

static void record(struct point_search *search, const struct input_point *point, size_t target,
                   double score)
{
  copy(search, &search->best, point);
  search->best_score = score;
  search->best_target = target;
}

/* A larger error is more telling, but is worth only a little more time. */
static void note_refuted(struct point_search *search)
{
  uint64_t deadline = search->trial->work.spent + search->budget / 16;
  if (!search->refuted && deadline < search->budget)
    search->budget = deadline;
  search->refuted = true;
}

/* Scores a point, and keeps it if it is the best. With a score above `to_beat`, the mover turns to
   its run. */
static double try_point(struct point_search *search, const struct input_point *point, size_t target,
                        double to_beat)
{
  search->trials++;
  double score = trial_score(search->trial, point, target, false);
  if (score > to_beat || to_beat == NO_SCORE)
    mover_focus(search->mover);
  bool is_record = score > search->best_score;
  if (score > search->targets[target].limit && (is_record || !search->refuted)) {
    enum confirmation confirmation = trial_confirm(search->trial);
    if (confirmation == TRIAL_REJECTED)
      return NO_SCORE;
    if (confirmation == TRIAL_CONFIRMED) {
      note_refuted(search);
      record(search, point, target, score);
    }
  }
  if (is_record && !search->refuted)
    record(search, point, target, score);
  return score;
}

/* From the current point, until so many moves in a row have gained nothing. */
static void climb(struct point_search *search, size_t target, size_t patience)
{
  struct mover *mover = search->mover;
  double score = try_point(search, &search->current, target, NO_SCORE);
  if (score == NO_SCORE)
    patience = 4;
  for (size_t idle = 0; idle < patience && !is_over(search); idle++) {
    copy(search, &search->candidate, &search->current);
    if (!one_in(mover, 4) || !move_to_aim(mover, &search->candidate))
      move_nearby(mover, &search->candidate);
    double next = try_point(search, &search->candidate, target, score);
    if (next > score)
      idle = 0;
    /* Where the error is nil, there is no slope to follow. */
    if (next > score || (next == score && score <= 0)) {
      score = next;
      copy(search, &search->current, &search->candidate);
    }
  }
}

static void try_patterns(struct point_search *search, size_t target)
{
  try_point(search, &search->current, target, NO_SCORE);
  for (unsigned number = 0; !is_over(search) && search->trial->work.spent < search->budget / 2;
       number++) {
    copy(search, &search->candidate, &search->current);
    if (!move_to_pattern(search->mover, &search->candidate, number))
      break;
    try_point(search, &search->candidate, target, INFINITY);
  }
}

static void explore(struct point_search *search)
{
  size_t targets = search->program->targets.count;
  try_patterns(search, 0);
  for (size_t round = 0; !is_over(search); round++) {
    bool is_late = search->refuted || search->trial->work.spent > search->budget / 2;
    size_t target = round % targets;
    size_t patience = (size_t)4 << random_below(search->mover, 6);
    if (is_late && search->best_score > 0 && !one_in(search->mover, 4)) {
      copy(search, &search->current, &search->best);
      target = search->best_target;
    } else {
      move_afresh(search->mover, &search->current);
    }
    climb(search, target, patience);
  }
}

/* Takes the new setting if the point still refutes, by nearly as much. */
static bool try_simpler(struct point_search *search, size_t index, struct setting simpler,
                        double least)
{
  struct setting *setting = &search->best.settings[index], old = *setting;
  simpler.value = variable_admit(&search->program->variables.items[index], simpler.value);
  if (simpler.value == old.value && simpler.shift == old.shift)
    return true;
  *setting = simpler;
  double score = trial_score(search->trial, &search->best, search->best_target, false);
  if (score >= least && score > search->targets[search->best_target].limit &&
      trial_confirm(search->trial) == TRIAL_CONFIRMED) {
    search->best_score = score;
    return true;
  }
  *setting = old;
  return false;
}

/* Short numbers make a counterexample easier to read, and show which inputs matter. */
static void simplify(struct point_search *search, uint64_t budget)
{
  double least = fmin(search->best_score * 0.9, 1);
  for (size_t i = 0; i < search->program->variables.count && search->trial->work.spent < budget;
       i++) {
    struct setting old = search->best.settings[i];
    if (try_simpler(search, i, (struct setting){ 1, 0 }, least) || old.value == 0)
      continue;
    for (int bits = 0; bits <= 32 && search->trial->work.spent < budget; bits += 4) {
      long double unit = fmaxl(ldexpl(1, ilogbl(old.value) - bits), LDBL_MIN);
      if (try_simpler(search, i, (struct setting){ rintl(old.value / unit) * unit, old.shift },
                      least))
        break;
    }
  }
}

static struct counterexample search_program(const struct program *program, struct trial_claim claim,
                                            const struct search_target *targets)
{
  uint64_t effort = program->term->options->effort;
  uint64_t budget = (effort < MAX_EFFORT ? effort : MAX_EFFORT) * STEPS_PER_EFFORT;
  struct trial *trial = trial_new(program, claim, budget + budget / 4);
  struct point_search search = { .program = program,
                                 .targets = targets,
                                 .trial = trial,
                                 .mover =
                                     mover_new(trial->computed, claim.covered || claim.is_range),
                                 .budget = budget,
                                 .current = point_new(program),
                                 .candidate = point_new(program),
                                 .best = point_new(program),
                                 .best_score = NO_SCORE };
  explore(&search);
  if (search.best_score == NO_SCORE)
    return (struct counterexample){ .steps = trial->work.spent };
  if (search.refuted)
    simplify(&search, trial->work.spent + budget / 8);
  /* Once more, for the digits of the ideal result. */
  if (trial_score(trial, &search.best, search.best_target, true) == NO_SCORE) {
    trial->work.limit = UINT64_MAX;
    trial_score(trial, &search.best, search.best_target, false);
  }
  struct counterexample found = { .searched = true,
                                  .refuted = search.refuted,
                                  .largest = fmax(search.best_score, 0),
                                  .target = search.best_target,
                                  .steps = trial->work.spent };
  describe_point(trial, &found);
  return found;
}

/* Running out of memory only ends the search. */
static void search_in(struct arena *arena, const struct term *term, struct trial_claim claim,
                      const struct search_target *targets, size_t count,
                      struct counterexample *found)
{
  jmp_buf escape;
  arena->escape = &escape;
  if (!setjmp(escape)) {
    const struct program *program = program_new(arena, term, targets, count);
    if (program)
      *found = search_program(program, claim, targets);
  }
  arena->escape = NULL;
}

/* Moves the texts to the term's arena, and frees the search's own whatever happens. */
static void keep_texts(struct arena *arena, struct arena *to, struct counterexample *found)
{
  const char **texts[] = { &found->inputs, &found->brief, &found->computed, &found->ideal };
  jmp_buf *escape = to->escape;
  to->escape = NULL;
  bool is_kept = found->searched;
  for (size_t i = 0; i < sizeof texts / sizeof *texts && is_kept; i++)
    is_kept = (*texts[i] = arena_format(to, "%s", *texts[i])) != NULL;
  to->escape = escape;
  arena_free(arena);
  if (!is_kept)
    *found = (struct counterexample){ .steps = found->steps };
}

static struct counterexample search_claim(const struct term *term, struct trial_claim claim,
                                          const struct search_target *targets, size_t count)
{
  struct counterexample found = { .searched = false };
  if (term_has_loops(term) || term->arithmetic.unsafe_flag)
    return found;
  mpfr_flags_t flags = mpfr_flags_save();
  mpfr_exp_t emin = mpfr_get_emin(), emax = mpfr_get_emax();
  mpfr_set_emin(-EXPONENT_RANGE);
  mpfr_set_emax(EXPONENT_RANGE);
  struct arena arena = { 0 };
  search_in(&arena, term, claim, targets, count, &found);
  mpfr_set_emin(emin);
  mpfr_set_emax(emax);
  mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
  keep_texts(&arena, term->arena, &found);
  return found;
}

struct counterexample search_error(const struct term *term, enum nf_error_kind kind,
                                   const struct search_target *targets, size_t count, bool strict)
{
  unsigned covered = strict                ? RAISED_UNDERFLOW | RAISED_OTHER
                     : kind == NF_ABSOLUTE ? RAISED_UNDERFLOW
                                           : 0;
  return search_claim(term, (struct trial_claim){ .kind = kind, .covered = covered }, targets,
                      count);
}

struct counterexample search_escape(const struct term *term, node_id node, double low, double high)
{
  return search_claim(term, (struct trial_claim){ .is_range = true, .low = low, .high = high },
                      &(struct search_target){ node, 0 }, 1);
}
