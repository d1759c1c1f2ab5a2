#include "analysis/lower/machine/cfg.h"

enum { MAX_LIVE_WORDS = 1 << 20 };
#define NO_BLOCK UINT32_MAX

/* What is known of a block while the order is worked out. */
struct block_order {
  uint32_t rank;   /* In reverse postorder; NO_BLOCK if unreachable. */
  uint32_t header; /* Of the innermost loop around it, its own aside. */
  uint32_t size;   /* Blocks in the loop that it heads, or 1. */
  uint32_t position, next_position;
  bool seen, is_header;
  LIST(uint32_t) predecessors;
};

static unsigned successor_count(const struct ir_block *block)
{
  return block->exit == IR_BRANCH ? 2 : block->exit == IR_JUMP;
}

/* Returns the reachable blocks in reverse postorder. */
static uint32_t *rank_blocks(struct arena *arena, const struct ir_body *body,
                             struct block_order *vertices, uint32_t *count)
{
  uint32_t *stack = NEW(arena, uint32_t, body->block_count), depth = 1;
  uint32_t *tried = NEW(arena, uint32_t, body->block_count);
  uint32_t *end = NEW(arena, uint32_t, body->block_count) + body->block_count, *order = end;
  vertices[0].seen = true;
  while (depth) {
    uint32_t from = stack[depth - 1];
    unsigned successors = successor_count(&body->blocks[from]);
    if (tried[from] == successors) {
      *--order = stack[--depth];
      continue;
    }
    uint32_t to = body->blocks[from].targets[successors - ++tried[from]];
    PUSH(arena, vertices[to].predecessors, from);
    if (!vertices[to].seen)
      stack[depth++] = to;
    vertices[to].seen = true;
  }
  *count = (uint32_t)(end - order);
  for (uint32_t i = 0; i < *count; i++)
    vertices[order[i]].rank = i;
  return order;
}

/* Claims the blocks that reach a back edge to `header`; inner loops are already claimed. Fails if
   the loop can be entered elsewhere. */
static bool claim_loop(struct arena *arena, struct block_order *vertices, uint32_t header)
{
  LIST(uint32_t) work = { 0 };
  struct block_order *head = &vertices[header];
  for (size_t i = 0; i < head->predecessors.count; i++)
    if (vertices[head->predecessors.items[i]].rank >= head->rank)
      PUSH(arena, work, head->predecessors.items[i]);
  head->is_header = work.count > 0;
  while (work.count) {
    uint32_t block = work.items[--work.count];
    while (vertices[block].header != NO_BLOCK)
      block = vertices[block].header;
    if (block == header)
      continue;
    if (vertices[block].rank < head->rank)
      return false;
    vertices[block].header = header;
    head->size += vertices[block].size;
    for (size_t i = 0; i < vertices[block].predecessors.count; i++)
      PUSH(arena, work, vertices[block].predecessors.items[i]);
  }
  return true;
}

static bool place_blocks(struct arena *arena, struct cfg *cfg)
{
  const struct ir_body *body = cfg->body;
  struct block_order *vertices = NEW(arena, struct block_order, body->block_count);
  for (size_t i = 0; i < body->block_count; i++)
    vertices[i] = (struct block_order){ .rank = NO_BLOCK, .header = NO_BLOCK, .size = 1 };
  uint32_t count, *order = rank_blocks(arena, body, vertices, &count), next_outermost = 0;
  for (uint32_t i = count; i--;)
    if (!claim_loop(arena, vertices, order[i]))
      return false;
  for (uint32_t i = 0; i < count; i++) {
    struct block_order *vertex = &vertices[order[i]];
    uint32_t *next =
        vertex->header == NO_BLOCK ? &next_outermost : &vertices[vertex->header].next_position;
    vertex->position = *next;
    vertex->next_position = *next + 1;
    *next += vertex->size;
  }
  cfg->blocks = NEW(arena, struct cfg_block, count);
  cfg->block_count = count;
  for (uint32_t i = 0; i < count; i++) {
    const struct block_order *vertex = &vertices[order[i]];
    struct cfg_block *place = &cfg->blocks[vertex->position];
    place->block = &body->blocks[order[i]];
    place->loop_end = vertex->is_header ? vertex->position + vertex->size : 0;
    for (unsigned j = 0; j < successor_count(place->block); j++)
      place->targets[j] = vertices[place->block->targets[j]].position;
  }
  return true;
}

/* A register that a block reads before it writes it, or that it writes. */
struct mention {
  uint32_t position;
  ir_ref ref;
};

struct mentions {
  struct arena *arena;
  const struct ir_body *body;
  uint32_t *written_in; /* By register: the position, plus one. */
  LIST(struct mention) reads, writes;
};

static void note_read(struct mentions *mentions, uint32_t position, ir_ref ref)
{
  if (ref && mentions->body->registers[ref].kind == IR_VARIABLE &&
      mentions->written_in[ref] != position + 1)
    PUSH(mentions->arena, mentions->reads, (struct mention){ position, ref });
}

static void note_block(struct mentions *mentions, uint32_t position, const struct ir_block *block)
{
  for (size_t i = 0; i < block->instruction_count; i++) {
    const struct ir_instruction *instruction = &block->instructions[i];
    note_read(mentions, position, instruction->a);
    note_read(mentions, position, instruction->b);
    note_read(mentions, position, instruction->c);
    for (size_t j = 0; j < instruction->argument_count; j++)
      note_read(mentions, position, instruction->arguments[j]);
    mentions->written_in[instruction->to] = position + 1;
    PUSH(mentions->arena, mentions->writes, (struct mention){ position, instruction->to });
  }
  note_read(mentions, position, block->value);
}

struct value constant_value(const struct ir_register *constant)
{
  if (constant->kind == IR_CONSTANT_REAL)
    return (struct value){ VALUE_REAL, constant->type->format, .real = &constant->real };
  if (constant->kind == IR_ADDRESS_OF_FUNCTION)
    return (struct value){ VALUE_FUNCTION, .function = constant->function };
  return value_integer(constant->integer);
}

static void house_registers(struct arena *arena, struct cfg *cfg, const struct mentions *mentions)
{
  const struct ir_body *body = cfg->body;
  bool *outlives = NEW(arena, bool, body->register_count);
  for (size_t i = 0; i < mentions->reads.count; i++)
    outlives[mentions->reads.items[i].ref] = true;
  cfg->homes = NEW(arena, struct home, body->register_count);
  cfg->state_registers = NEW(arena, ir_ref, body->register_count);
  cfg->constants = NEW(arena, struct value, body->register_count);
  for (ir_ref ref = 0; ref < body->register_count; ref++) {
    enum ir_register_kind kind = ref ? body->registers[ref].kind : IR_VARIABLE;
    bool is_address = kind == IR_ADDRESS_OF_LOCAL || kind == IR_ADDRESS_OF_GLOBAL;
    enum bank bank = outlives[ref] ? BANK_STATE : BANK_FRAME;
    if (kind != IR_VARIABLE && !is_address)
      bank = BANK_CONSTANT;
    uint32_t index = cfg->bank_sizes[bank]++;
    cfg->homes[ref] = (struct home){ bank, index };
    if (is_address)
      PUSH(arena, cfg->addresses, ref);
    else if (bank == BANK_STATE)
      cfg->state_registers[index] = ref;
    else if (bank == BANK_CONSTANT)
      cfg->constants[index] = constant_value(&body->registers[ref]);
  }
}

static size_t live_words(const struct cfg *cfg) { return cfg->bank_sizes[BANK_STATE] / 64 + 1; }

static void set_bit(const struct cfg *cfg, uint64_t *sets, struct mention mention)
{
  struct home home = cfg->homes[mention.ref];
  if (home.bank == BANK_STATE)
    sets[mention.position * live_words(cfg) + home.index / 64] |= (uint64_t)1 << home.index % 64;
}

static void find_live(struct arena *arena, struct cfg *cfg, const struct mentions *mentions)
{
  size_t words = live_words(cfg);
  if (words * cfg->block_count > MAX_LIVE_WORDS)
    return;
  uint64_t *live = cfg->live = NEW(arena, uint64_t, words * cfg->block_count);
  uint64_t *written = NEW(arena, uint64_t, words * cfg->block_count);
  for (size_t i = 0; i < mentions->reads.count; i++)
    set_bit(cfg, live, mentions->reads.items[i]);
  for (size_t i = 0; i < mentions->writes.count; i++)
    set_bit(cfg, written, mentions->writes.items[i]);
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t position = cfg->block_count; position--;) {
      const struct cfg_block *place = &cfg->blocks[position];
      for (size_t i = 0; i < successor_count(place->block) * words; i++) {
        size_t own = position * words + i % words;
        uint64_t more = live[place->targets[i / words] * words + i % words] & ~written[own];
        grew |= (more & ~live[own]) != 0;
        live[own] |= more;
      }
    }
  }
}

bool cfg_is_live(const struct cfg *cfg, uint32_t position, uint32_t index)
{
  return !cfg->live || (cfg->live[position * live_words(cfg) + index / 64] >> index % 64 & 1);
}

struct cfg *cfg_new(struct arena *arena, struct ir_function *function, const struct ir_body *body)
{
  struct cfg *cfg = NEW(arena, struct cfg, 1);
  *cfg = (struct cfg){ .function = function, .body = body };
  cfg->irreducible = !place_blocks(arena, cfg);
  struct mentions mentions = { arena, body,
                               .written_in = NEW(arena, uint32_t, body->register_count) };
  for (uint32_t position = 0; position < cfg->block_count; position++)
    note_block(&mentions, position, cfg->blocks[position].block);
  house_registers(arena, cfg, &mentions);
  find_live(arena, cfg, &mentions);
  return cfg;
}
