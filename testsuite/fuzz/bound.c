/* libFuzzer's target for the parser of bounds. Beyond what the sanitizers see, it checks that a
   parse gives either a tree or an error, and that a tree, printed and parsed again, is the same. */
#include "attributes/bound.h"
#include "analysis/bound/same.h"
#include <stdlib.h>
#include <string.h>

static void require(bool condition)
{
  if (!condition)
    abort();
}

/* Null if it holds a fraction, which would be read back as a division. */
static const char *printed(struct arena *arena, const struct nf_expression *e)
{
  const char *left = e->left ? printed(arena, e->left) : "";
  const char *right = e->right ? printed(arena, e->right) : "";
  if (!left || !right)
    return NULL;
  switch (e->kind) {
  case NF_NUMBER: return strchr(e->number, '/') ? NULL : e->number;
  case NF_UNIT: return "u";
  case NF_NAME: return e->name.text;
  case NF_ADD: return arena_format(arena, "(%s + %s)", left, right);
  case NF_SUBTRACT: return arena_format(arena, "(%s - %s)", left, right);
  case NF_MULTIPLY: return arena_format(arena, "(%s * %s)", left, right);
  case NF_DIVIDE: return arena_format(arena, "(%s / %s)", left, right);
  case NF_MAX: return arena_format(arena, "max(%s,%s)", left, right);
  case NF_MIN: return arena_format(arena, "min(%s,%s)", left, right);
  }
  abort();
}

static void check_bound(struct bound_parser *parser, const char *text)
{
  const struct nf_expression *bound = bound_parse(parser, text);
  require(!bound != !parser->error);
  const char *again = bound ? printed(parser->arena, bound) : NULL;
  if (!again)
    return;
  const struct nf_expression *second = bound_parse(parser, again);
  require(second ? bound_same(bound, second) : strstr(parser->error, "limit") != NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
  struct arena arena = { 0 };
  struct bound_parser parser = { .arena = &arena };
  /* On the heap, so that a read past the end is seen. */
  char *text = strndup((const char *)data, size);
  require(text);
  check_bound(&parser, text);
  struct nf_requirement requirement;
  bool parsed = bound_parse_requirement(&parser, text, &requirement);
  require(parsed == !parser.error);
  free(text);
  arena_free(&arena);
  return 0;
}
