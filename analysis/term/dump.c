/* The term as text: one `let` for each live binding. */
#include "analysis/term/term.h"

enum { MAX_LINES = 2000 };

static const char *binding(const struct term *term, const struct node *node)
{
  static const char *const relations[] = {
    [IS_LESS] = "<",     [IS_LESS_EQUAL] = "<=",    [IS_EQUAL] = "==",
    [IS_UNEQUAL] = "!=", [IS_GREATER_EQUAL] = ">=", [IS_GREATER] = ">"
  };
  struct arena *arena = term->arena;
  const char *text = op_row(node->op)->text;
  switch ((enum op)node->op) {
  case OP_CONSTANT:
    return arena_format(arena, "%.17g", nf_real_down(term->constants.items[node->a]));
  case OP_INPUT: {
    const struct input *input = &term->inputs.items[node->a];
    if (input->address)
      return arena_format(arena, "%s at byte %s", input->base,
                          poly_text(term->symbols, input->address));
    return term_input_name(term, input);
  }
  case OP_OPAQUE: return arena_format(arena, "unknown (%s)", term->reasons.items[node->a].text);
  case OP_SELECT: return arena_format(arena, "case t%u of t%u | t%u", node->c, node->a, node->b);
  case OP_REFINE:
    return arena_format(arena, "t%u given %s t%u", node->a, relations[node->variant], node->b);
  case OP_CARRY:
    if (node->variant == CARRY_STORED)
      return arena_format(arena, "earlier t%u", node->b);
    return arena_format(arena, "first t%u then t%u", node->a, node->b);
  case OP_INTEGER:
  case OP_INTEGER_TEST:
    text =
        arena_format(arena, "[%s%s]", poly_text(term->symbols, term->integers.items[node->a].poly),
                     node->op == OP_INTEGER ? ""
                     : node->variant        ? " == 0"
                                            : " >= 0");
    break;
  case OP_LIBRARY: text = library_name(node->variant); break;
  case OP_CALL: text = arena_format(arena, "call %s", term->calls.items[node->b].name); break;
  case OP_NONE:
  case OPS_ARITHMETIC:
  case OPS_EXACT:
  case OP_ARGUMENT:
  case OP_ANY:
  case OP_DEPEND:
  case OP_LOOP:
  case OPS_INNER_TEST: break;
  }
  node_id operands[3];
  for (unsigned i = 0, count = node_operands(node, operands); i < count; i++)
    text = arena_format(arena, "%s t%u", text, operands[i]);
  return node_rounds(node) ? arena_format(arena, "rnd %s (%s)", format_name(node->format), text)
                           : text;
}

const char *term_dump(const struct term *term, const struct ir_host *host)
{
  struct arena *arena = term->arena;
  struct nf_text text = { 0 };
  const bool *live = term_live(term, true);
  unsigned lines = 0, depth = 1;
  uint32_t loop = 0;
  for (const struct facts *fact = term->facts; fact; fact = fact->rest)
    text_append(arena, &text, "  given %s %s 0\n", poly_text(term->symbols, fact->poly),
                fact->is_nonzero ? "!=" : ">=");
  for (node_id id = 1; id < term->nodes.count && lines < MAX_LINES; id++) {
    const struct node *node = term_node(term, id);
    for (; loop && term->loops.items[loop].end <= id; depth--)
      loop = term->loops.items[loop].parent;
    if (node->op == OP_LOOP) {
      loop = node->a;
      text_append(arena, &text, "%*sfold #%u up to %s\n", 2 * (int)depth++, "",
                  term->loops.items[loop].counter,
                  poly_text(term->symbols, term->loops.items[loop].count));
    } else if (live[id]) {
      text_append(arena, &text, "%*slet t%u = %s", 2 * (int)depth, "", id, binding(term, node));
      if (node->location)
        text_append(arena, &text, "  -- line %d", host->position(node->location).line);
      text_append(arena, &text, ++lines < MAX_LINES ? "\n" : "\n  ...\n");
    }
  }
  for (size_t i = 0; i < term->guards.count && i < MAX_LINES; i++)
    text_append(arena, &text, "  guard t%u\n", term->guards.items[i]);
  text_append(arena, &text, "  in (");
  for (size_t i = 0; i < term->results.count && i < MAX_LINES; i++)
    text_append(arena, &text, "%st%u", i ? ", " : "", term->results.items[i].node);
  text_append(arena, &text, ")\n");
  return text.items;
}
