#include "plugin/read/body.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/read/assignments.h"
#include "plugin/read/calls.h"
#include "plugin/read/copies.h"
#include "plugin/symbols/symbols.h"
#include "plugin/symbols/types.h"
#include "diagnostic.h"
#include "except.h"
#include "gimple-iterator.h"
#include "tree-cfg.h"
#include "tree-eh.h"
#include "tree-nested.h"
#include "tree-pass.h"

namespace
{

/* Returns false if GCC found an error on the way. */
bool lower(tree function)
{
  cgraph_node *node = cgraph_node::get_create(function);
  /* A nested function's variables are rewritten when the outermost one is lowered. */
  cgraph_node *outer = nested_function_origin(node);
  if (outer && !lower(outer->decl))
    return false;
  if (node->analyzed)
    return true;
  node->definition = true;
  node->analyze();
  bool failed = seen_error();
  errorcount = sorrycount = 0;
  return !failed;
}

/* Exceptions that only pass through leave the function without a result, as a halt does. */
bool may_be_caught(gimple *statement)
{
  int pad = lookup_stmt_eh_lp(statement);
  for (eh_region region = pad > 0 ? get_eh_region_from_lp_number(pad) : nullptr; region;
       region = region->outer)
    if (region->type == ERT_TRY)
      return true;
  return false;
}

const char *obstacle_in_current_function()
{
  if (cfun->calls_setjmp)
    return "setjmp";
  if (cfun->has_nonlocal_label)
    return "a goto out of a nested function";
  return lookup_attribute("naked", DECL_ATTRIBUTES(cfun->decl)) ? "a naked function" : nullptr;
}

class body_reader
{
public:
  body_reader(tree function, tree code) : function(function), code(code) {}
  const ir_body *read(ir_parameter *parameters, size_t count, bool compiles);

private:
  void receive(tree declaration, ir_parameter *parameter);
  void receive_all(ir_parameter *parameters, size_t count);
  uint32_t block_of(basic_block block);
  void read_block(basic_block block);
  void read_statement(gimple *statement);
  void read_condition(gcond *condition);
  void read_switch(gswitch *choice);
  void read_return(tree value);
  void fall_through(basic_block block);

  tree function, code;
  operands out;
  auto_vec<basic_block> found; /* In the order of discovery, so a definition precedes its uses. */
  hash_map<basic_block, uint32_t> numbers;
};

void body_reader::receive(tree declaration, ir_parameter *parameter)
{
  const ir_type *own = type_of(TREE_TYPE(declaration));
  if ((own->kind == IR_FLOAT || own->kind == IR_INTEGER) && own != parameter->type)
    out.assign(declaration, out.convert(own, parameter->to));
  else if (!is_scalar(parameter->type) || out.is_register(declaration))
    out.bind(declaration, parameter->to);
  else
    out.assign(declaration, parameter->to);
}

void body_reader::receive_all(ir_parameter *parameters, size_t count)
{
  size_t written = count - returns_in_place(TREE_TYPE(function));
  if (static_cast<size_t>(list_length(DECL_ARGUMENTS(code))) != written)
    return out.escape("a list of parameters with no model here");
  for (tree parameter = DECL_ARGUMENTS(code); parameter; parameter = DECL_CHAIN(parameter))
    receive(parameter, parameters++);
  if (written != count)
    receive(DECL_RESULT(code), parameters);
  else if (DECL_BY_REFERENCE(DECL_RESULT(code)))
    out.escape("a result of variable size");
  if (cfun->static_chain_decl)
    out.spoil(cfun->static_chain_decl, "a variable of the enclosing function");
}

uint32_t body_reader::block_of(basic_block block)
{
  bool known;
  uint32_t &number = numbers.get_or_insert(block, &known);
  if (!known) {
    number = out.add_block();
    found.safe_push(block);
  }
  return number;
}

void body_reader::read_condition(gcond *condition)
{
  edge yes, no;
  extract_true_false_edges_from_block(gimple_bb(condition), &yes, &no);
  tree_code relation = gimple_cond_code(condition);
  tree a = gimple_cond_lhs(condition), b = gimple_cond_rhs(condition);
  bool is_truth = (relation == NE_EXPR || relation == EQ_EXPR) && integer_zerop(b) &&
                  type_of(TREE_TYPE(a)) == out.truth_type;
  if (is_truth && relation == EQ_EXPR)
    std::swap(yes, no);
  ir_ref test = is_truth ? out.value(a) : compare_operands(out, relation, a, b);
  uint32_t first = block_of(yes->dest);
  out.branch(test, first, block_of(no->dest));
}

void body_reader::read_switch(gswitch *choice)
{
  ir_ref index = out.value(gimple_switch_index(choice));
  for (unsigned i = 1; i < gimple_switch_num_labels(choice); i++) {
    tree label = gimple_switch_label(choice, i);
    ir_ref low = out.convert(out.type(index), out.value(CASE_LOW(label)));
    ir_ref test = out.test(CASE_HIGH(label) ? IR_LESS_EQUAL : IR_EQUAL, low, index);
    if (tree high = CASE_HIGH(label))
      test =
          out.binary(IR_AND, test,
                     out.test(IR_LESS_EQUAL, index, out.convert(out.type(index), out.value(high))));
    uint32_t next = out.add_block();
    out.branch(test, block_of(gimple_switch_label_bb(cfun, choice, i)), next);
    out.begin(next);
  }
  out.jump(block_of(gimple_switch_default_bb(cfun, choice)));
}

void body_reader::read_return(tree value)
{
  const ir_type *type = function_of(function)->result;
  if (type->kind == IR_VOID)
    out.leave(0);
  else if (value)
    out.leave(is_scalar(type) ? out.convert(type, out.value(value)) : out.argument(value));
  else if (is_scalar(type))
    out.leave(out.unknown(type, "a return without a value"));
  else
    out.leave(out.argument(DECL_RESULT(code)));
}

void body_reader::read_statement(gimple *statement)
{
  if (may_be_caught(statement))
    out.escape("an exception that may be caught");
  switch (gimple_code(statement)) {
  case GIMPLE_ASSIGN: return read_assignment(out, as_a<gassign *>(statement));
  case GIMPLE_CALL: return read_call(out, as_a<gcall *>(statement));
  case GIMPLE_ASM: return read_assembly(out, as_a<gasm *>(statement));
  case GIMPLE_COND: return read_condition(as_a<gcond *>(statement));
  case GIMPLE_SWITCH: return read_switch(as_a<gswitch *>(statement));
  case GIMPLE_RETURN: return read_return(gimple_return_retval(as_a<greturn *>(statement)));
  case GIMPLE_LABEL:
  case GIMPLE_NOP:
  case GIMPLE_PREDICT: return;
  case GIMPLE_GOTO: return out.escape("a computed goto");
  case GIMPLE_RESX: return out.halt();
  default:
    return out.escape(format("the statement '%s'", gimple_code_name[gimple_code(statement)]));
  }
}

void body_reader::fall_through(basic_block block)
{
  edge next = find_fallthru_edge(block->succs);
  if (!next && EDGE_COUNT(block->succs))
    out.escape("a jump with no model here");
  if (!next)
    return out.halt();
  if (next->goto_locus && LOCATION_LOCUS(next->goto_locus) > BUILTINS_LOCATION)
    out.location = plain_location(next->goto_locus);
  if (next->dest == EXIT_BLOCK_PTR_FOR_FN(cfun))
    read_return(NULL_TREE);
  else
    out.jump(block_of(next->dest));
}

void body_reader::read_block(basic_block block)
{
  gimple_stmt_iterator at = gsi_start_nondebug_bb(block);
  while (!gsi_end_p(at) && !out.has_ended()) {
    gimple *statement = gsi_stmt(at);
    gsi_next_nondebug(&at);
    nf_location location = plain_location(gimple_location(statement));
    if (location > BUILTINS_LOCATION)
      out.location = location;
    if (!gsi_end_p(at) && read_folded_copy(out, statement, gsi_stmt(at)))
      gsi_next_nondebug(&at);
    else
      read_statement(statement);
  }
  if (!out.has_ended())
    fall_through(block);
  /* Handlers, and the targets of computed jumps. */
  for (unsigned i = 0; out.has_escaped() && i < EDGE_COUNT(block->succs); i++)
    if (EDGE_SUCC(block, i)->dest != EXIT_BLOCK_PTR_FOR_FN(cfun))
      block_of(EDGE_SUCC(block, i)->dest);
}

const ir_body *body_reader::read(ir_parameter *parameters, size_t count, bool compiles)
{
  out.location = function_of(function)->location;
  out.begin(out.add_block());
  for (size_t i = 0; i < count; i++)
    parameters[i].to =
        out.variable(is_scalar(parameters[i].type) ? parameters[i].type : out.address_type);
  if (!compiles || !cfun->cfg || (cfun->curr_properties & PROP_ssa)) {
    out.escape("code that GCC does not lower");
    return out.finish(function);
  }
  if (const char *obstacle = obstacle_in_current_function())
    out.escape(obstacle);
  receive_all(parameters, count);
  fall_through(ENTRY_BLOCK_PTR_FOR_FN(cfun));
  for (unsigned i = 0; i < found.length(); i++) {
    out.begin(*numbers.get(found[i]));
    read_block(found[i]);
  }
  return out.finish(function);
}

} // namespace

const ir_body *read_body(tree function, tree code, ir_parameter *parameters, size_t parameter_count)
{
  bool compiles = lower(code);
  push_cfun(DECL_STRUCT_FUNCTION(code));
  const ir_body *body = body_reader(function, code).read(parameters, parameter_count, compiles);
  pop_cfun();
  return body;
}
