#include "testsuite/oracle/ideal/real.h"

#include <math.h>
#include <string.h>

mpfr_ptr new_mpfr(mpfr_prec_t precision)
{
  mpfr_ptr value = allocate(sizeof(mpfr_t));
  mpfr_custom_init_set(value, MPFR_ZERO_KIND, 0, precision,
                       allocate(mpfr_custom_get_size(precision)));
  return value;
}

long double approximate(mpfr_srcptr value)
{
  bool fits_double =
      !mpfr_regular_p(value) || (mpfr_get_exp(value) > -1000 && mpfr_get_exp(value) < 1000);
  return fits_double ? mpfr_get_d(value, MPFR_RNDN) : mpfr_get_ld(value, MPFR_RNDN);
}

/* The machine's limits on steps keep two runs well below this. */
enum { MAX_REALS = 1 << 18 };

static struct {
  struct real *items[MAX_REALS];
  size_t count;
  mpfr_prec_t precision;
  bool rounds_down;
} pool;

void reals_reset(mpfr_prec_t precision, bool rounds_down)
{
  pool.count = 0;
  pool.precision = precision;
  pool.rounds_down = rounds_down;
}

mpfr_prec_t reals_precision(void) { return pool.precision; }
size_t reals_count(void) { return pool.count; }
const struct real *reals_at(size_t index) { return pool.items[index]; }

struct real *real_new(void)
{
  if (pool.count == MAX_REALS)
    die("too many numbers in one run");
  struct real **slot = &pool.items[pool.count++];
  if (!*slot) {
    *slot = allocate(sizeof **slot);
    mpfr_init2((*slot)->value, pool.precision);
  } else if (mpfr_get_prec((*slot)->value) != pool.precision)
    mpfr_set_prec((*slot)->value, pool.precision);
  return *slot;
}

struct real *real_finish(struct real *real, bool is_exact)
{
  real->size = real->magnitude = fabsl(approximate(real->value));
  real->reach = 0;
  real->is_exact = is_exact;
  return real;
}

const struct real *real_integer(int64_t value, bool is_unsigned)
{
  struct real *real = real_new();
  if (is_unsigned)
    mpfr_set_ui(real->value, (uint64_t)value, MPFR_RNDN);
  else
    mpfr_set_si(real->value, value, MPFR_RNDN);
  return real_finish(real, true);
}

static struct real *with_sign(const struct real *a, bool negative)
{
  struct real *real = real_new();
  mpfr_setsign(real->value, a->value, negative, MPFR_RNDN);
  real->size = a->size;
  real->magnitude = a->magnitude;
  real->reach = a->reach;
  real->is_exact = a->is_exact;
  return real;
}

static struct real *duplicate(const struct real *a) { return with_sign(a, mpfr_signbit(a->value)); }

const struct real *real_negate(const struct real *a)
{
  return with_sign(a, !mpfr_signbit(a->value));
}

const struct real *real_widen(const struct real *a, const struct real *b)
{
  struct real *real = duplicate(a);
  real->magnitude = fmaxl(a->magnitude, b->magnitude);
  return real;
}

const struct real *real_arithmetic(int op, const struct real *a, const struct real *b)
{
  struct real *real = real_new();
  int lost = op == '+'   ? mpfr_add(real->value, a->value, b->value, MPFR_RNDN)
             : op == '-' ? mpfr_sub(real->value, a->value, b->value, MPFR_RNDN)
             : op == '*' ? mpfr_mul(real->value, a->value, b->value, MPFR_RNDN)
                         : mpfr_div(real->value, a->value, b->value, MPFR_RNDN);
  if (pool.rounds_down && mpfr_zero_p(real->value) && (op == '+' || op == '-'))
    (op == '+' ? mpfr_add : mpfr_sub)(real->value, a->value, b->value, MPFR_RNDD);
  real_finish(real, !lost && a->is_exact && b->is_exact);
  if (op == '*') {
    real->magnitude = a->magnitude * b->magnitude;
    real->reach = a->size * b->reach + (b->size + b->reach) * a->reach;
  } else if (op == '/') {
    real->magnitude = a->magnitude / b->size;
    real->reach =
        b->reach < b->size ? (a->reach + real->size * b->reach) / (b->size - b->reach) : INFINITY;
  } else {
    real->magnitude = a->magnitude + b->magnitude;
    real->reach = a->reach + b->reach;
  }
  return real;
}

typedef const struct real *const operands[3];

static const struct real *absolute(operands x) { return with_sign(x[0], false); }

static const struct real *copy_sign(operands x)
{
  struct real *real = with_sign(x[0], mpfr_signbit(x[1]->value));
  if (x[1]->reach >= x[1]->size)
    real->reach = INFINITY;
  return real;
}

static const struct real *fused(operands x)
{
  return real_arithmetic('+', real_arithmetic('*', x[0], x[1]), x[2]);
}

static const struct real *extremum(const struct real *chosen, const struct real *other)
{
  struct real *real = duplicate(chosen);
  real->magnitude = fmaxl(chosen->magnitude, other->magnitude);
  real->reach = fmaxl(chosen->reach, other->reach);
  /* C leaves open which of two zeros it is. */
  real->is_exact &= !mpfr_zero_p(chosen->value) || !mpfr_zero_p(other->value) ||
                    !mpfr_signbit(chosen->value) == !mpfr_signbit(other->value);
  return real;
}

static const struct real *minimum(operands x)
{
  return mpfr_less_p(x[0]->value, x[1]->value) ? extremum(x[0], x[1]) : extremum(x[1], x[0]);
}

static const struct real *maximum(operands x)
{
  return mpfr_less_p(x[0]->value, x[1]->value) ? extremum(x[1], x[0]) : extremum(x[0], x[1]);
}

static const struct real *root(operands x)
{
  struct real *real = real_new();
  real_finish(real, !mpfr_sqrt(real->value, x[0]->value, MPFR_RNDN) && x[0]->is_exact);
  if (x[0]->reach != 0)
    real->reach = x[0]->reach / (real->size + sqrtl(fmaxl(0, x[0]->size - x[0]->reach)));
  return real;
}

struct library_function {
  const char *name;
  int (*unary)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  int (*binary)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  const struct real *(*special)(operands);
};

static const struct library_function library[] = {
  { "fabs", .special = absolute },
  { "copysign", .special = copy_sign },
  { "fma", .special = fused },
  { "fmin", .special = minimum },
  { "fmax", .special = maximum },
  { "sqrt", .special = root },
  { "exp", .unary = mpfr_exp },
  { "exp2", .unary = mpfr_exp2 },
  { "expm1", .unary = mpfr_expm1 },
  { "log", .unary = mpfr_log },
  { "log2", .unary = mpfr_log2 },
  { "log10", .unary = mpfr_log10 },
  { "log1p", .unary = mpfr_log1p },
  { "cbrt", .unary = mpfr_cbrt },
  { "sin", .unary = mpfr_sin },
  { "cos", .unary = mpfr_cos },
  { "tan", .unary = mpfr_tan },
  { "asin", .unary = mpfr_asin },
  { "acos", .unary = mpfr_acos },
  { "atan", .unary = mpfr_atan },
  { "sinh", .unary = mpfr_sinh },
  { "cosh", .unary = mpfr_cosh },
  { "tanh", .unary = mpfr_tanh },
  { "erf", .unary = mpfr_erf },
  { "floor", .unary = mpfr_rint_floor },
  { "ceil", .unary = mpfr_rint_ceil },
  { "trunc", .unary = mpfr_rint_trunc },
  { "round", .unary = mpfr_rint_round },
  { "pow", .binary = mpfr_pow },
  { "hypot", .binary = mpfr_hypot },
  { "atan2", .binary = mpfr_atan2 },
  { "fmod", .binary = mpfr_fmod },
  { "remainder", .binary = mpfr_remainder },
};

const struct library_function *find_library_function(const char *name)
{
  for (size_t i = 0; i < COUNT(library); i++) {
    size_t length = strlen(library[i].name);
    if (strncmp(name, library[i].name, length) != 0)
      continue;
    for (int format = 0; format < FORMAT_COUNT; format++)
      if (!strcmp(name + length, formats[format].libm_suffix))
        return &library[i];
  }
  return NULL;
}

bool reads_doubtful_sign(const struct library_function *function,
                         const struct real *const arguments[3])
{
  bool reads_both = function->binary == mpfr_atan2;
  for (int i = !reads_both; i < 2 && (reads_both || function->special == copy_sign); i++)
    if (mpfr_zero_p(arguments[i]->value) && !arguments[i]->is_exact)
      return true;
  return false;
}

const struct real *real_call(const struct library_function *function,
                             const struct real *const arguments[3])
{
  if (function->special)
    return function->special(arguments);
  struct real *real = real_new();
  const struct real *a = arguments[0], *b = arguments[function->binary ? 1 : 0];
  int lost = function->binary ? function->binary(real->value, a->value, b->value, MPFR_RNDN)
                              : function->unary(real->value, a->value, MPFR_RNDN);
  real_finish(real, !lost && a->is_exact && b->is_exact);
  if (a->reach != 0 || b->reach != 0)
    real->reach = INFINITY;
  return real;
}
