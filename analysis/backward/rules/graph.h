/* The equations that a term puts on the moves of its values.

   The move of a value is t = ln(ideal value on the moved inputs / computed value). Each side of an
   operation gives one equation: the weighted moves of its factors add up to the move of the result
   plus the operation's rounding. The graph does not depend on which parameters are linear. */
#ifndef NUMFUZZ_BACKWARD_GRAPH_H
#define NUMFUZZ_BACKWARD_GRAPH_H

#include "analysis/term/term.h"

enum role {
  ROLE_FACTOR,   /* Of one side. */
  ROLE_ARM,      /* One of the values that a choice may be. */
  ROLE_ARGUMENT, /* For a callee's linear parameter. */
  ROLE_RESULT,   /* Its move is zero, or the caller's to choose if the function is composable. */
  ROLE_HELD,     /* Its move is zero. */
  ROLE_SIGN      /* Any move will do, as long as it has one. */
};

/* One use of a value. */
struct link {
  node_id node;
  int16_t numerator; /* With `denominator`, a factor's weight; an argument's parameter. */
  uint8_t denominator;
  uint8_t role; /* enum role */
  uint8_t side; /* For an arm: 0 where the test holds, or for a carry's initial value. */
  uint8_t view; /* If not zero, the use may see one rounding to format `view - 1` left out. */
};

enum vertex_rule {
  RULE_UNUSED,
  RULE_INPUT,
  RULE_EQUATION, /* A side without factors is a value that does not move. */
  RULE_CHOICE,
  RULE_CALL,
  RULE_OPAQUE
};

enum vertex_flag {
  VERTEX_SHARED = 1,   /* One run may use it twice, so it cannot follow the demands of its uses. */
  VERTEX_DEMANDED = 2, /* Some use cares what its move is. */
  VERTEX_BLENDS = 4,   /* If its sides move differently, it moves by something in between. */
  VERTEX_ANY_PASS = 8, /* Some use sees it as it was in any iteration. */
  VERTEX_ZERO_AT_FIRST = 16, /* In the first iteration of its loop. */
  VERTEX_ALIASED = 32 /* An input that may be the same number as another; it is shared too. */
};

/* One for each node. Vertex zero stands for the caller, and uses the results and the guards. */
struct use_vertex {
  double cost; /* The most that it rounds by. */
  uint32_t first_link, link_count;
  uint32_t loop;
  uint8_t rule; /* enum vertex_rule */
  uint8_t sides;
  uint8_t flags;
  uint8_t zero_side; /* If not zero, the sum is exact at first as side `zero_side - 1` is zero. */
};

typedef LIST(node_id) node_list;

/* The used vertices of one loop, or of none, operands first. An OP_LOOP stands for an inner loop.
 */
struct loop_body {
  node_list members, carries;
  bool revisited; /* It holds a VERTEX_ANY_PASS that has operands. */
};

/* Why a value is shared: two of its uses, or one that a loop repeats. */
struct overlap {
  node_id users[2];
  node_id alias; /* In their place: an input that it may coincide with, perhaps itself. */
};

struct graph {
  const struct term *term;
  struct use_vertex *vertices;
  LIST(struct link) links;
  node_list used; /* Rising, without vertex zero. */
  struct loop_body *bodies;
  const uint8_t *views;               /* By node: see invariance.h. */
  struct overlap *overlaps;           /* By node, if asked for. */
  double largest_cost, smallest_cost; /* Of those that are not zero. */
};

/* It does not yet say which values are shared: see linearity.h. With `explain`, it can say why. */
struct graph *graph_build(const struct term *term, bool explain);
void graph_share(struct graph *graph, node_id id, struct overlap overlap);
/* Whether the loop `inner` is `outer` or lies in it. Zero is the whole term. */
bool loop_within(const struct term *term, uint32_t inner, uint32_t outer);

#define FOR_EACH_LINK(name, graph, id)                                                             \
  for (struct link *name = (graph)->links.items + (graph)->vertices[id].first_link,                \
                   *name##_end = name + (graph)->vertices[id].link_count;                          \
       (name) < name##_end; (name)++)

static inline bool link_is_factor(const struct link *link, unsigned side)
{
  return link->role == ROLE_FACTOR && link->side == side;
}

static inline double link_view_cost(const struct graph *graph, const struct link *link)
{
  return link->view ? term_rounding_cost(graph->term, (enum nf_format)(link->view - 1)) : 0;
}

static inline const struct input *graph_input(const struct graph *graph, node_id id)
{
  return &graph->term->inputs.items[term_node(graph->term, id)->a];
}

static inline const struct call *graph_call(const struct graph *graph, node_id id)
{
  return &graph->term->calls.items[term_node(graph->term, id)->b];
}

#endif
