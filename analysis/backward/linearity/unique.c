#include "analysis/backward/linearity/unique.h"
#include "analysis/symbolic/overlap.h"

/* The aliases of one input that may be excused; the tests tried each way for one pair; and the
   links that all searches may follow. */
enum { MAX_ALIASES = 32, MAX_SPLITS = 6, MIN_STEPS = 1 << 16, STEPS_PER_LINK = 16 };

/* A read at a constant address is charged one pair for this many symbolic reads. */
enum { READS_PER_PAIR = 16 };

typedef LIST(const struct input *) input_list;

struct alias_pass {
  struct graph *graph;
  struct paths *paths;
  const path_id *needs;
  bool *live;
  /* By node, the last search that reached it; for a test, twice the last that assumed its outcome,
     plus that outcome. */
  uint32_t *visits, *outcomes;
  uint32_t search;
  uint64_t steps, pairs, work_limit;
  node_list queue;
  /* By object, up to the last that is read at an address that is not constant. */
  input_list *reads;
  uint32_t objects;
  bool *has_routes; /* By parameter: whether it is read in several objects, which may overlap. */
};

static bool is_ruled_out(const struct alias_pass *pass, node_id user, const struct link *link)
{
  const struct node *node = term_node(pass->graph->term, user);
  return node->op == OP_SELECT && link->role == ROLE_ARM &&
         pass->outcomes[node->c] == 2 * pass->search + link->side;
}

/* Visits what a run on the path may need, nearest the results first. Returns the first test met
   that the path leaves open, if any. */
static node_id visit_needed(struct alias_pass *pass, path_id path)
{
  const struct graph *graph = pass->graph;
  node_id open = 0;
  pass->search++;
  for (; path; path = pass->paths->steps.items[path].parent) {
    struct path_step step = pass->paths->steps.items[path];
    if (!graph->vertices[step.test].loop)
      pass->outcomes[step.test] = 2 * pass->search + step.holds;
  }
  pass->queue.count = 0;
  PUSH(graph->term->arena, pass->queue, 0);
  for (size_t next = 0; next < pass->queue.count; next++) {
    node_id user = pass->queue.items[next];
    const struct node *node = term_node(graph->term, user);
    if (!open && node->op == OP_SELECT && !graph->vertices[node->c].loop &&
        pass->outcomes[node->c] / 2 != pass->search)
      open = node->c;
    pass->steps += graph->vertices[user].link_count;
    FOR_EACH_LINK (link, graph, user) {
      if (pass->visits[link->node] == pass->search || is_ruled_out(pass, user, link))
        continue;
      pass->visits[link->node] = pass->search;
      PUSH(graph->term->arena, pass->queue, link->node);
    }
  }
  return open;
}

/* Whether a run on the path may need both values. A path cannot say "in this arm or in that one",
   so a few more tests are tried each way. */
static bool may_need_both(struct alias_pass *pass, path_id path, node_id a, node_id b,
                          unsigned splits)
{
  if (pass->steps > MIN_STEPS + STEPS_PER_LINK * pass->graph->links.count)
    return true;
  node_id open = visit_needed(pass, path);
  if (pass->visits[a] != pass->search || pass->visits[b] != pass->search)
    return false;
  return !open || !splits ||
         may_need_both(pass, path_with(pass->paths, path, open, true), a, b, splits - 1) ||
         may_need_both(pass, path_with(pass->paths, path, open, false), a, b, splits - 1);
}

/* Whether two reads in one loop can be of the same number only within one pass. Numbers of one
   format do not overlap in part, so the first byte tells. */
static bool meet_only_in_a_pass(const struct term *term, const struct input *a,
                                const struct input *b)
{
  if (a->object != b->object || a->loop != b->loop || !poly_equal(a->address, b->address) ||
      term_node(term, a->node)->format != term_node(term, b->node)->format)
    return false;
  struct access either = { a->address, 1, facts_shared(a->facts, b->facts) };
  for (uint32_t loop = a->loop; loop; loop = term->loops.items[loop].parent)
    if (!access_misses_earlier(term->symbols, either, either, term->loops.items[loop].counter))
      return false;
  return true;
}

static bool never_both_needed(struct alias_pass *pass, const struct input *a, const struct input *b)
{
  const struct graph *graph = pass->graph;
  path_id first = pass->needs[a->node], second = pass->needs[b->node];
  if (paths_exclude(pass->paths, first, second) && meet_only_in_a_pass(graph->term, a, b))
    return true;
  first = path_outside_all(pass->paths, first, graph->vertices[a->node].loop);
  second = path_outside_all(pass->paths, second, graph->vertices[b->node].loop);
  return paths_exclude(pass->paths, first, second) ||
         !may_need_both(pass, first ? first : second, a->node, b->node, MAX_SPLITS);
}

static const struct poly *address_of(const struct term *term, const struct input *input)
{
  return input->address ? input->address : poly_integer(term->arena, input->offset);
}

/* Whether reads outside any loop go through memory in equal steps, or always one way. */
static bool keep_apart(const struct term *term, input_list reads)
{
  const struct facts *facts = NULL;
  bool any_symbolic = false, even = true, rising = true, falling = true;
  for (size_t i = 0; i < reads.count; i++) {
    const struct input *read = reads.items[i];
    if (read->loop ||
        term_node(term, read->node)->format != term_node(term, reads.items[0]->node)->format)
      return false;
    if (read->address)
      facts = any_symbolic ? facts_shared(facts, read->facts) : read->facts;
    any_symbolic |= read->address != NULL;
  }
  const struct poly *stride = poly_subtract(term->arena, address_of(term, reads.items[1]),
                                            address_of(term, reads.items[0]));
  const struct poly *zero = poly_integer(term->arena, 0), *last = NULL;
  for (size_t i = 1; i < reads.count && (even || rising || falling); i++) {
    const struct poly *step = poly_subtract(term->arena, address_of(term, reads.items[i]),
                                            address_of(term, reads.items[i - 1]));
    if (poly_equal(step, last))
      continue;
    even = even && poly_equal(step, stride);
    rising = rising && prove_at_most(term->symbols, facts, poly_offset(term->arena, zero, 1), step);
    falling =
        falling && prove_at_most(term->symbols, facts, poly_offset(term->arena, step, 1), zero);
    last = step;
  }
  facts = facts_with(term->arena, facts_with(term->arena, facts, stride),
                     poly_negate(term->arena, stride));
  return rising || falling || (even && stride && prove_impossible(term->symbols, facts));
}

static bool has_routes(const struct alias_pass *pass, const struct input *input)
{
  return input->is_pointed_to && pass->has_routes[input->parameter];
}

static void find_routes(struct alias_pass *pass)
{
  const struct term *term = pass->graph->term;
  uint32_t *objects = NEW(term->arena, uint32_t, term->parameter_count);
  pass->has_routes = NEW(term->arena, bool, term->parameter_count);
  for (size_t i = 0; i < term->inputs.count; i++) {
    const struct input *input = &term->inputs.items[i];
    if (!pass->live[input->node] || !input->is_pointed_to)
      continue;
    uint32_t *last = &objects[input->parameter];
    pass->has_routes[input->parameter] |= *last && *last != input->object;
    *last = input->object;
  }
}

/* [backward-unique] As in a struct whose pointer leads to its own array. */
static const struct input *by_another_route(struct alias_pass *pass, const struct input *input)
{
  const struct term *term = pass->graph->term;
  for (size_t i = 0; i < term->inputs.count; i++, pass->pairs++) {
    const struct input *other = &term->inputs.items[i];
    if (pass->live[other->node] && other->is_pointed_to && other->parameter == input->parameter &&
        other->object != input->object &&
        term_node(term, other->node)->format == term_node(term, input->node)->format)
      return other;
  }
  return NULL;
}

/* Takes the inputs of an object out of the comparison by pairs, if they plainly differ. */
static void clear_orderly_reads(struct alias_pass *pass)
{
  const struct term *term = pass->graph->term;
  uint32_t objects = 0;
  for (size_t i = 0; i < term->symbolic_inputs.count; i++) {
    uint32_t object = term->inputs.items[term->symbolic_inputs.items[i]].object;
    objects = object >= objects ? object + 1 : objects;
  }
  input_list *reads = NEW(term->arena, input_list, objects);
  pass->reads = reads;
  pass->objects = objects;
  for (size_t i = 0; i < term->inputs.count; i++) {
    const struct input *input = &term->inputs.items[i];
    if (pass->live[input->node] && input->object && input->object < objects)
      PUSH(term->arena, reads[input->object], input);
  }
  for (uint32_t object = 1; object < objects; object++)
    if (reads[object].count > 1 && !has_routes(pass, reads[object].items[0]) &&
        keep_apart(term, reads[object]))
      for (size_t i = 0; i < reads[object].count; i++)
        pass->live[reads[object].items[i]->node] = false;
}

static bool is_unique(struct alias_pass *pass, const struct input *input,
                      const struct input **other)
{
  const struct term *term = pass->graph->term;
  *other = input;
  if (input->object && input->object < pass->objects) {
    size_t others = input->address ? pass->reads[input->object].count
                                   : term->symbolic_inputs.count / READS_PER_PAIR;
    pass->pairs += others;
    if (pass->pairs > LIMIT_READ_PAIRS || term->symbols->work > pass->work_limit)
      return false;
  }
  if (has_routes(pass, input)) {
    *other = pass->pairs > LIMIT_READ_PAIRS ? input : by_another_route(pass, input);
    if (*other)
      return false;
  }
  return term_input_is_unique(term, pass->live, input, other);
}

static void check_unique(struct alias_pass *pass, const struct input *input)
{
  struct graph *graph = pass->graph;
  const struct input *other;
  node_id excused[MAX_ALIASES];
  unsigned count = 0;
  while (!is_unique(pass, input, &other)) {
    if (other == input || count == MAX_ALIASES || !never_both_needed(pass, input, other)) {
      graph_share(graph, input->node, (struct overlap){ .alias = other->node });
      graph->vertices[input->node].flags |= VERTEX_ALIASED;
      break;
    }
    pass->live[other->node] = false;
    excused[count++] = other->node;
  }
  while (count--)
    pass->live[excused[count]] = true;
}

void graph_find_aliases(struct graph *graph, struct paths *paths, const path_id *needs,
                        const bool *movable)
{
  const struct term *term = graph->term;
  struct alias_pass pass = { .graph = graph,
                             .paths = paths,
                             .needs = needs,
                             .work_limit = term->symbols->work + LIMIT_READ_PROVER_STEPS,
                             .live = NEW(term->arena, bool, term->nodes.count),
                             .visits = NEW(term->arena, uint32_t, term->nodes.count),
                             .outcomes = NEW(term->arena, uint32_t, term->nodes.count) };
  for (size_t i = 0; i < graph->used.count; i++) {
    if (graph->vertices[graph->used.items[i]].rule == RULE_OPAQUE)
      return; /* There is no solution anyway. */
    pass.live[graph->used.items[i]] = true;
  }
  find_routes(&pass);
  clear_orderly_reads(&pass);
  for (size_t i = 0; i < term->inputs.count; i++) {
    const struct input *input = &term->inputs.items[i];
    if (pass.live[input->node] && input->parameter >= 0 && movable[input->parameter])
      check_unique(&pass, input);
  }
}
