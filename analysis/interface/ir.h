/* The plain control-flow form in which a host hands over functions.

   Registers hold scalars and may be assigned many times. Everything else (structs, arrays,
   complex numbers, vectors, variables whose address is taken) lives in memory, so an operation on
   a vector is loads, scalar operations and stores. An aggregate argument is the address of the
   caller's value, and the callee receives the address of its own copy. An aggregate result is
   returned as the address of the callee's value, and copied to the address that the call names. */
#ifndef NUMFUZZ_IR_H
#define NUMFUZZ_IR_H

#include "analysis/interface/contract.h"

enum ir_type_kind {
  IR_VOID,
  IR_INTEGER, /* Up to 64 bits; also booleans and enumerations. */
  IR_FLOAT,
  IR_POINTER, /* Also references. */
  IR_ARRAY,   /* Also vectors and complex numbers. */
  IR_RECORD,  /* Also unions, whose fields overlap. Bit-fields are left out. */
  IR_CODE,    /* What a function pointer points to. */
  IR_FOREIGN  /* A scalar with no model here: a decimal or double-double number, __int128. */
};

struct ir_field {
  const char *name; /* Null for a base class or an anonymous member. */
  int64_t offset;
  const struct ir_type *type;
};

/* Pointers may make the graph of types cyclic. */
struct ir_type {
  enum ir_type_kind kind;
  int64_t size; /* In bytes; zero if unknown or variable. */
  /* IR_INTEGER */
  unsigned bits;
  bool is_unsigned;
  bool wraps; /* Overflow is defined. */
  /* IR_FLOAT */
  enum nf_format format;
  /* IR_FOREIGN */
  bool is_real;
  /* IR_POINTER and IR_ARRAY */
  const struct ir_type *element;
  bool to_const, is_restrict;
  const struct nf_contract
      *contract; /* From the typedef, variable or field of a function pointer. */
  /* IR_RECORD, by rising offset */
  const struct ir_field *fields;
  size_t field_count;
};

enum ir_register_kind {
  IR_VARIABLE,
  IR_CONSTANT_INTEGER, /* Also a null or other numeric pointer. */
  IR_CONSTANT_REAL,
  IR_ADDRESS_OF_LOCAL, /* Of memory that lives as long as one call. */
  IR_ADDRESS_OF_GLOBAL,
  IR_ADDRESS_OF_FUNCTION
};

/* An operand. Only variables are assigned. */
struct ir_register {
  enum ir_register_kind kind;
  const struct ir_type *type;
  int64_t integer; /* Extended as its type's sign says; for a global, an offset into it. */
  struct nf_real real;
  const struct ir_type *local; /* The type of the local memory. */
  struct ir_global *global;
  struct ir_function *function;
};

/* An index into a function's registers. Register zero is a dummy that means "none". */
typedef uint32_t ir_ref;

/* Arithmetic is in the type of `to`, on integers or floating-point numbers. Operands have that
   type too, but for comparisons, shift counts, conversions and addresses. */
enum ir_opcode {
  IR_MOVE,    /* a */
  IR_CONVERT, /* The value of a; from floating-point to integer, truncated. */
  IR_BITCAST, /* The bits of a, which has the same size. */
  IR_ADD,
  IR_SUBTRACT,
  IR_MULTIPLY,
  IR_DIVIDE, /* Integers: toward zero. */
  IR_REMAINDER,
  IR_NEGATE,
  IR_ABS,
  IR_MIN,
  IR_MAX,
  IR_AND, /* This to IR_SHIFT_RIGHT: integers only. */
  IR_OR,
  IR_XOR,
  IR_NOT,
  IR_SHIFT_LEFT,
  IR_SHIFT_RIGHT,
  IR_LESS, /* Comparisons give 0 or 1. All but IR_UNEQUAL and IR_UNORDERED are false of a NaN. */
  IR_LESS_EQUAL,
  IR_EQUAL,
  IR_UNEQUAL,
  IR_UNORDERED,
  IR_SELECT,   /* c ? a : b */
  IR_OFFSET,   /* The pointer a moved by b bytes; b is taken as signed. */
  IR_DISTANCE, /* The bytes from pointer b to pointer a. */
  IR_LOAD,     /* to = the scalar at a + offset */
  IR_STORE,    /* The scalar at a + offset, of type `type`, = b */
  IR_COPY,     /* c bytes from address b to address a, as memmove; `type` is theirs, or null. */
  IR_FILL,     /* c bytes at address a = the byte b, as memset; `type` likewise. */
  IR_CALL,     /* Of a, with `arguments`; an aggregate result goes to address b. */
  IR_SCRAMBLE, /* to = some integer function of `arguments` alone, such as a rotation. */
  /* Something with no model here, which `text` names: "inline assembly". `to` becomes unknown.
     If `touches_memory`, it acts on memory like a call of an unknown function with `arguments`. */
  IR_UNKNOWN
};

struct ir_instruction {
  enum ir_opcode opcode;
  ir_ref to, a, b, c;
  nf_location location;
  int64_t offset;
  const struct ir_type *type; /* For IR_CALL, the type of the result. */
  const ir_ref *arguments;
  size_t argument_count;
  const char *text;
  bool touches_memory;
  bool is_volatile;
  bool is_subscript; /* An IR_OFFSET that stays within an array, be that a member of a struct. */
};

enum ir_exit_kind {
  IR_JUMP,   /* To targets[0]. */
  IR_BRANCH, /* To targets[0] if `value` is not zero, else to targets[1]. A switch is a chain. */
  IR_RETURN, /* `value`, if any. */
  IR_HALT,   /* Never returns: after abort, a throw or __builtin_unreachable. */
  IR_ESCAPE  /* Control flow with no model here, which `text` names: "a computed goto". */
};

struct ir_block {
  const struct ir_instruction *instructions;
  size_t instruction_count;
  enum ir_exit_kind exit;
  ir_ref value;
  uint32_t targets[2];
  nf_location location; /* Of the exit. */
  const char *text;
};

struct ir_parameter {
  const char *name; /* Never null. */
  const struct ir_type *type;
  ir_ref to; /* The variable that receives it: for an aggregate, its address. */
  nf_location location;
};

/* What the compiler's options, for the file or this function, allow it to do to arithmetic. */
struct ir_arithmetic {
  const char *unsafe_flag; /* One under which no bound holds, such as "-ffast-math"; or null. */
  bool may_fuse;           /* A product may reach a sum unrounded. */
  bool excess_precision;   /* Values may be kept in NF_EXTENDED, and rounded again at any time. */
  bool rounding_math;      /* Rewrites respect directed rounding. */
  bool flushes_subnormals;
};

struct ir_body {
  const struct ir_register *registers;
  size_t register_count;
  const struct ir_block *blocks; /* The first is the entry, and nothing jumps to it. */
  size_t block_count;
  struct ir_arithmetic arithmetic;
};

struct ir_function {
  const char *name; /* Without scope or template arguments. */
  const char *symbol;
  /* Its name in the C library, if it is that function: "sqrtf" for __builtin_sqrtf too, "malloc".
     Null for a function that the program defines, whatever it is called. */
  const char *library_name;
  nf_location location;
  const struct ir_type *result;
  const struct ir_parameter *parameters;
  size_t parameter_count;
  const struct nf_contract *contract; /* Null without any attribute. */
  bool is_pure;                       /* Writes no memory. */
  bool is_variadic;
  void *host_data;
};

struct ir_initializer {
  int64_t offset;
  struct ir_register value; /* A constant or an address; IR_VARIABLE for one that is unknown. */
};

/* One per variable or string literal. */
struct ir_global {
  const char *name;
  const struct ir_type *type;
  bool is_constant; /* It always holds its initializers, and zero between them. */
  bool is_private;  /* No pointer parameter can reach it. */
  void *host_data;
};

struct nf_position {
  const char *file;
  int line, column;
};

/* How to declare a function again, ahead of all that its own file declares:
   preamble[0] preamble[1] ... head(parameters[0], parameters[1], ...)tail; */
struct ir_declaration {
  const char *language;        /* "c" or "c++" */
  const char *obstacle;        /* Why it cannot be done; the rest then does not count. */
  const char *const *preamble; /* "struct point;" */
  size_t preamble_count;
  const char *const *headers; /* Files that must come first all the same, for types with no tag. */
  size_t header_count;
  const char *scope;             /* What must enclose it in braces: "namespace geo"; or null. */
  const char *head;              /* "static inline float dot" */
  const char *const *parameters; /* "const float *a", one for each of the function's. */
  const char *tail;              /* " noexcept" */
};

/* The host reads on demand, and keeps what it returns until the analysis is done with the file. */
struct ir_host {
  /* Null if the body is not visible, or another may replace it at link time. With `as_written`
     it is returned in the second case too. `parameters[].to` is set once the body is read. */
  const struct ir_body *(*body)(struct ir_function *function, bool as_written);
  const struct ir_initializer *(*initializers)(struct ir_global *global, size_t *count);
  struct nf_position (*position)(nf_location location);
  const struct ir_declaration *(*declaration)(const struct ir_function *function); /* Optional. */
  unsigned pointer_bits;
  bool big_endian;
};

#endif
