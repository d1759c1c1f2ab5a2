/* Boxes multiply with the number of inputs, and cannot split what a loop folds. But x[i] *
   log(x[i]) depends on one input, so all such values can be enclosed at once, with each input in
   its first slice, then each in its second, and so on. */
#include "analysis/range/infer.h"
#include "analysis/range/slices.h"

enum { MAX_SLICES = 32, MAX_STEPS = 40000 };

#define SEVERAL UINT32_MAX

static bool can_be_sliced(const struct input *input)
{
  return isfinite(input->low) && isfinite(input->high) && input->low < input->high;
}

/* The one input that the node depends on; zero for none, or SEVERAL. Sets *repeats if two of its
   operands depend on that input. */
static node_id sole_input(const struct term *term, const node_id *sources, node_id id,
                          bool *repeats)
{
  const struct node *node = term_node(term, id);
  if (node->op == OP_INPUT)
    return can_be_sliced(&term->inputs.items[node->a]) ? id : SEVERAL;
  if (node_spans_iterations(node) || node->op == OP_LOOP || node->op == OP_OPAQUE)
    return SEVERAL;
  node_id operands[3], sole = 0;
  bool twice = false;
  for (unsigned i = node_operands(node, operands); i-- > 0;) {
    node_id source = sources[operands[i]];
    if (source == SEVERAL || (source && sole && source != sole))
      return SEVERAL;
    twice |= source && sole;
    sole = source ? source : sole;
  }
  *repeats |= twice && node->a != node->b;
  return sole;
}

/* Neighbouring slices share an end, and the outer ends are the range's own. */
static double slice_end(const struct input *input, unsigned slice, unsigned slices)
{
  double share = (double)slice / slices, end = input->low * (1 - share) + input->high * share;
  return lesser(greater(end, input->low), input->high);
}

static void run_slice(struct range_pass *pass, const struct cone *cone, unsigned slice,
                      unsigned slices)
{
  for (size_t at = 0; at < cone->count; at++) {
    const struct node *node = term_node(pass->term, cone->nodes[at]);
    if (node->op != OP_INPUT)
      continue;
    const struct input *input = &pass->term->inputs.items[node->a];
    pass->box[cone->nodes[at]] =
        interval_of(slice_end(input, slice, slices), slice_end(input, slice + 1, slices));
  }
  range_pass_run(pass, cone);
}

/* The nodes that depend on at most one input, or none if no operation uses its input twice. */
static struct cone single_input_nodes(const struct term *term)
{
  node_id *sources = NEW(term->arena, node_id, term->nodes.count);
  node_id *nodes = NEW(term->arena, node_id, term->nodes.count);
  size_t count = 0;
  bool repeats = false;
  for (node_id id = 1; id < term->nodes.count; id++) {
    sources[id] = sole_input(term, sources, id, &repeats);
    if (sources[id] != SEVERAL)
      nodes[count++] = id;
  }
  return (struct cone){ nodes, repeats ? count : 0 };
}

struct slicing *slicing_new(struct range_pass *pass)
{
  const struct term *term = pass->term;
  if ((term->inputs.count < 2 && !term_has_loops(term)) || !pass->ranged)
    return NULL;
  struct cone cone = single_input_nodes(term);
  unsigned slices = cone.count ? MAX_SLICES : 0;
  while (slices > term->options->effort || slices * cone.count > MAX_STEPS)
    slices /= 2;
  if (slices < 2)
    return NULL;

  struct slicing *slicing = NEW(term->arena, struct slicing, 1);
  slicing->index = NEW(term->arena, uint32_t, term->nodes.count);
  slicing->joins = NEW(term->arena, struct enclosure, cone.count);
  for (size_t at = 0; at < cone.count; at++) {
    slicing->index[cone.nodes[at]] = (uint32_t)at + 1;
    slicing->joins[at] = enclosure_nothing();
  }
  pass->box = NEW(term->arena, struct interval, term->nodes.count);
  for (unsigned slice = 0; slice < slices; slice++) {
    run_slice(pass, &cone, slice, slices);
    for (size_t at = 0; at < cone.count; at++)
      enclosure_join(&slicing->joins[at], &pass->values[cone.nodes[at]]);
  }
  pass->box = NULL;
  pass->cone = NULL;
  return slicing;
}
