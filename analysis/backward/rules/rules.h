/* What graph.c shares with the rules. */
#ifndef NUMFUZZ_BACKWARD_RULES_H
#define NUMFUZZ_BACKWARD_RULES_H

#include "analysis/backward/rules/graph.h"
#include "analysis/backward/rules/invariance.h"

struct graph_builder {
  struct graph *graph;
  const struct term *term;
  struct invariances invariances;
  struct use_vertex *vertex; /* The one being built. */
};

/* Each fills in the builder's vertex, and appends its links to the graph. */
void rules_apply(struct graph_builder *builder, node_id id);
void rules_apply_to_results(struct graph_builder *builder);

static inline enum invariance invariance(const struct graph_builder *builder, node_id id)
{
  return (enum invariance)builder->invariances.kinds[id];
}

static inline node_id root(const struct graph_builder *builder, node_id id)
{
  return builder->invariances.roots[id];
}

#endif
