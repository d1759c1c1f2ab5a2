/* GCC keeps arithmetic from callers with other floating-point flags, but for `always_inline` and
   `flatten`. Its call graph has no edges yet, so one is made here from the parsed bodies. */
#include "plugin/flags/inlining.h"
#include "plugin/base/cxx.h"
#include "plugin/base/memory.h"
#include "plugin/symbols/definitions.h"

namespace
{

/* How a caller's flags reach a body. */
enum route {
  PASSING,   /* By ordinary inlining, which may turn a call through a pointer into a direct one. */
  FORCED,    /* It is the caller, or is `always_inline` and called from a body on this route. */
  FLATTENED, /* Every call is inlined. */
  ROUTES
};

struct vertex {
  tree function;
  vec<vertex *> callees, callers;
  bool calls_pointer, has_address_taken;
  bool mentions_floats, computes_floats;
  flag_set own, adopted, imposed, arrived[ROUTES];
};

struct arrival {
  vertex *at;
  route by;
  flag_set flags;
};

hash_map<tree, vertex *> vertices;
auto_vec<vertex *> defined, pointed_to;

bool is_forced(const vertex *v) { return has_attribute(v->function, "always_inline"); }
bool flattens(const vertex *v) { return has_attribute(v->function, "flatten"); }

bool may_be_inlined(const vertex *v)
{
  return is_forced(v) || !has_attribute(v->function, "noinline");
}

/* The graph */

vertex *vertex_of(tree function)
{
  function = aliased(function);
  bool known;
  vertex *&found = vertices.get_or_insert(function, &known);
  if (!known) {
    found = allocate<vertex>();
    found->function = function;
  }
  return found;
}

void take_address(vertex *v)
{
  if (!v->has_address_taken)
    pointed_to.safe_push(v);
  v->has_address_taken = true;
}

void add_call(vertex *caller, tree function)
{
  vertex *callee = vertex_of(function);
  caller->callees.safe_push(callee);
  callee->callers.safe_push(caller);
  caller->calls_pointer |= DECL_FUNCTION_VERSIONED(function);
}

struct scan {
  vertex *owner; /* Of the code; for a variable's initializer, one that nothing calls. */
  hash_set<tree> seen;

  explicit scan(vertex *owner) : owner(owner) {}
  void walk(tree *code) { walk_tree(code, visit, this, &seen); }
  static tree visit(tree *node, int *descend, void *self);
  void visit_call(tree call, tree callee);
};

void scan::visit_call(tree call, tree callee)
{
  bool is_direct =
      TREE_CODE(callee) == ADDR_EXPR && TREE_CODE(TREE_OPERAND(callee, 0)) == FUNCTION_DECL;
  if (is_direct)
    add_call(owner, TREE_OPERAND(callee, 0));
  else
    owner->calls_pointer = true;
  for (int i = 0; i < TREE_OPERAND_LENGTH(call); i++)
    if (!is_direct || TREE_OPERAND(call, i) != callee)
      walk(&TREE_OPERAND(call, i));
}

tree scan::visit(tree *node, int *descend, void *self)
{
  scan &state = *static_cast<scan *>(self);
  tree code = *node, callee = callee_operand(code);
  *descend = !TYPE_P(code) && !callee;
  if (EXPR_P(code) && TREE_TYPE(code) && FLOAT_TYPE_P(TREE_TYPE(code))) {
    state.owner->mentions_floats = true;
    state.owner->computes_floats |= BINARY_CLASS_P(code);
  }
  if (callee)
    state.visit_call(code, callee);
  else if (TREE_CODE(code) == FUNCTION_DECL)
    take_address(vertex_of(code));
  else if (TREE_CODE(code) == DECL_EXPR && VAR_P(DECL_EXPR_DECL(code)))
    state.walk(&DECL_INITIAL(DECL_EXPR_DECL(code)));
  auto_vec<tree> constructors;
  implied_constructors(code, constructors);
  for (tree constructor : constructors)
    add_call(state.owner, constructor);
  return NULL_TREE;
}

void build_graph(flag_set (*flags_of)(tree))
{
  for (tree function : definitions()) {
    vertex *v = vertex_of(function);
    if (DECL_VIRTUAL_P(function) || DECL_FUNCTION_VERSIONED(function))
      take_address(v);
    if (v->function != function || !has_body(function))
      continue;
    v->own = flags_of(function);
    defined.safe_push(v);
    scan(v).walk(&DECL_SAVED_TREE(function));
  }
  scan tables(allocate<vertex>());
  tables.owner->function = void_node;
  varpool_node *node;
  FOR_EACH_VARIABLE(node) { tables.walk(&DECL_INITIAL(node->decl)); }
}

/* [flags-adopted] A function with no arithmetic of its own takes the flags of the first callee
   with some that it inlines. */

void adopt(vertex *caller, flag_set flags, vec<vertex *> &pending)
{
  if (!DECL_P(caller->function) || (caller->computes_floats && !flattens(caller)) ||
      !(flags & ~caller->adopted))
    return;
  caller->adopted |= flags;
  pending.safe_push(caller);
}

void spread_to_callers()
{
  auto_vec<vertex *> pending;
  for (vertex *v : defined)
    if (v->mentions_floats)
      pending.safe_push(v);
  flag_set through_pointers = 0;
  while (!pending.is_empty()) {
    vertex *callee = pending.pop();
    if (!may_be_inlined(callee))
      continue;
    flag_set flags = callee->own | callee->adopted;
    for (vertex *caller : callee->callers)
      adopt(caller, flags, pending);
    if (!callee->has_address_taken || !(flags & ~through_pointers))
      continue;
    through_pointers |= flags;
    for (vertex *caller : defined)
      if (caller->calls_pointer)
        adopt(caller, flags, pending);
  }
}

/* [flags-imposed] */

void enter(vertex *callee, route from, flag_set flags, vec<arrival> &pending)
{
  if (!may_be_inlined(callee))
    return;
  route by = from == FORCED && !is_forced(callee) ? PASSING : from;
  if (by != PASSING)
    callee->imposed |= flags;
  pending.safe_push({ callee, by, flags });
}

void spread_to_callees()
{
  auto_vec<arrival> pending;
  for (vertex *v : defined)
    pending.safe_push({ v, FORCED, v->own | v->adopted });
  flag_set through_pointers[ROUTES] = {};
  while (!pending.is_empty()) {
    arrival next = pending.pop();
    route by = next.by == FORCED && flattens(next.at) ? FLATTENED : next.by;
    if (!(next.flags & ~next.at->arrived[by]))
      continue;
    next.at->arrived[by] |= next.flags;
    for (vertex *callee : next.at->callees)
      enter(callee, by, next.flags, pending);
    by = by == PASSING ? FORCED : by;
    if (!next.at->calls_pointer || !(next.flags & ~through_pointers[by]))
      continue;
    through_pointers[by] |= next.flags;
    for (vertex *callee : pointed_to)
      enter(callee, by, next.flags, pending);
  }
}

} // namespace

bool flattens_other_files(tree function) { return flag_lto && has_attribute(function, "flatten"); }

void survey_inlining(flag_set (*flags_of)(tree function))
{
  bool matters = false;
  for (tree function : definitions())
    matters |= flags_of(function) != flags_of(definitions()[0]) || flattens_other_files(function);
  if (!matters)
    return;
  build_graph(flags_of);
  spread_to_callers();
  spread_to_callees();
}

foreign_flags foreign_flags_of(tree function)
{
  vertex **known = vertices.get(aliased(function));
  return known ? foreign_flags{ (*known)->adopted, (*known)->imposed } : foreign_flags{};
}

bool has_address_taken(tree function)
{
  vertex **known = vertices.get(aliased(function));
  return known && (*known)->has_address_taken;
}
