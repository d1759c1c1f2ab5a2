/* The linker sends lowering's own calls through the __wrap_ functions. */
#include "analysis/lower/loops/hypothesis.h"
#include "analysis/lower/memory/inputs.h"
#include "analysis/lower/values/address.h"
#include "analysis/lower/values/integer.h"
#include "testsuite/term/observe.h"

__typeof__(input_load) __real_input_load, __wrap_input_load;
__typeof__(symbol_derived) __real_symbol_derived, __wrap_symbol_derived;
__typeof__(hypothesis_close) __real_hypothesis_close, __wrap_hypothesis_close;

struct repeat {
  const struct term *term;
  uint32_t loop;
  node_id test;
};

static struct notes {
  struct arena *arena;
  LIST(struct definition) symbols;
  LIST(const struct entry_load *) origins;
  LIST(struct repeat) repeats;
} notes;

void observe_begin(struct arena *arena) { notes = (struct notes){ .arena = arena }; }

struct definition observed_symbol(symbol_id symbol)
{
  return symbol < notes.symbols.count ? notes.symbols.items[symbol] : (struct definition){ 0 };
}

const struct entry_load *observed_origin(uint32_t object)
{
  for (size_t i = 0; i < notes.origins.count; i++)
    if (notes.origins.items[i]->value.ref == object)
      return notes.origins.items[i];
  return NULL;
}

/* A loop is closed once for each hypothesis, and the last one stands. */
node_id observed_repeat(const struct term *term, uint32_t loop)
{
  for (size_t i = notes.repeats.count; i--;)
    if (notes.repeats.items[i].term == term && notes.repeats.items[i].loop == loop)
      return notes.repeats.items[i].test;
  return 0;
}

/* The definition of the polynomial's only symbol; null if it has another form. */
static struct definition *definition_in(const struct poly *poly)
{
  if (!poly || poly->count != 1 || !poly->terms[0].symbols[0] || poly->terms[0].symbols[1])
    return NULL;
  while (notes.symbols.count <= poly->terms[0].symbols[0])
    PUSH(notes.arena, notes.symbols, (struct definition){ 0 });
  return &notes.symbols.items[poly->terms[0].symbols[0]];
}

struct value __wrap_input_load(struct machine *machine, const struct state *state,
                               struct value pointer, const struct ir_type *type)
{
  struct value value = __real_input_load(machine, state, pointer, type);
  bool symbolic = value.kind == VALUE_POLY || value.kind == VALUE_POINTER_POLY;
  if (!notes.arena || (!symbolic && value.kind != VALUE_POINTER))
    return value;
  struct entry_load *load = NEW(notes.arena, struct entry_load, 1);
  *load = (struct entry_load){ pointer.ref, pointer_address(machine, pointer), type, value };
  struct definition *definition = symbolic ? definition_in(value.poly) : NULL;
  if (!symbolic)
    PUSH(notes.arena, notes.origins, load);
  else if (definition &&
           symbol_at(&machine->symbols, value.poly->terms[0].symbols[0])->kind == SYMBOL_INPUT)
    *definition = (struct definition){ .load = load };
  return value;
}

const struct poly *__wrap_symbol_derived(struct machine *machine, struct memo_key key,
                                         struct symbol symbol)
{
  const struct poly *poly = __real_symbol_derived(machine, key, symbol);
  if (notes.arena &&
      (key.topic == MEMO_WRAP || key.topic == MEMO_SIGNED || key.topic == MEMO_OPERATION))
    definition_in(poly)->key = arena_copy(notes.arena, &key, 1, sizeof key);
  return poly;
}

bool __wrap_hypothesis_close(struct hypothesis *hypothesis, struct state *back, bool runs_to_count)
{
  const struct term *term = hypothesis->machine->term;
  size_t guard = term->guards.count;
  bool found = __real_hypothesis_close(hypothesis, back, runs_to_count);
  if (notes.arena)
    PUSH(notes.arena, notes.repeats,
         (struct repeat){ term, hypothesis->loop, back ? term->guards.items[guard] : 0 });
  return found;
}
