#include "analysis/search/host.h"
#include <errno.h>
#include <fenv.h>

/* clang-format off */
#define FORMS(mpfr, cost, max_bits, host) host
#define HOST_UNARY(name) { .unary = { name##f, name, name##l } }
#define HOST_BINARY(name) { .binary = { name##f, name, name##l } }
#define NO_HOST { .unary = { NULL } }
/* clang-format on */

static const struct host_function {
  struct {
    float (*of_float)(float);
    double (*of_double)(double);
    long double (*of_long)(long double);
  } unary;
  struct {
    float (*of_float)(float, float);
    double (*of_double)(double, double);
    long double (*of_long)(long double, long double);
  } binary;
} host_functions[LIB_COUNT] = {
#define LIBRARY(id, name, arity, graph, result, errors, code, forms, calculus) forms,
#include "analysis/term/library.def"
};

/* Every conversion here is exact, so it does not matter in which mode it happens. */
static long double call(const struct host_function *host, enum nf_format format, long double x,
                        long double y)
{
  bool is_unary = host->unary.of_double;
  if (format == NF_SINGLE)
    return is_unary ? host->unary.of_float((float)x) : host->binary.of_float((float)x, (float)y);
  if (format == NF_DOUBLE)
    return is_unary ? host->unary.of_double((double)x)
                    : host->binary.of_double((double)x, (double)y);
  return is_unary ? host->unary.of_long(x) : host->binary.of_long(x, y);
}

static int host_mode(mpfr_rnd_t mode)
{
  if (mode == MPFR_RNDU || mode == MPFR_RNDD)
    return mode == MPFR_RNDU ? FE_UPWARD : FE_DOWNWARD;
  return mode == MPFR_RNDZ ? FE_TOWARDZERO : FE_TONEAREST;
}

bool host_library(const struct operation *operation, enum nf_format format, const mpfr_srcptr *at,
                  mpfr_ptr result)
{
  if (format != NF_SINGLE && format != NF_DOUBLE && format_precision(format) != LDBL_MANT_DIG)
    return false;
  const struct host_function *host = &host_functions[operation->function];
  if (!host->unary.of_double && !host->binary.of_double)
    return false;
  long double x = mpfr_get_ld(at[0], MPFR_RNDN);
  long double y = operation->arity > 1 ? mpfr_get_ld(at[1], MPFR_RNDN) : 0;
  int old_errno = errno, old_mode = fegetround();
  fesetround(host_mode(operation->mode));
  volatile long double value = call(host, format, x, y);
  fesetround(old_mode);
  errno = old_errno;
  number_set_host(result, value);
  return true;
}
