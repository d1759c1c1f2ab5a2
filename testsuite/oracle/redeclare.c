#include "testsuite/oracle/redeclare.h"

#include "testsuite/oracle/climb.h"
#include <math.h>
#include <string.h>

/* A false claim is this fraction of what a run needs, if that is not lost in six decimals. */
#define JUST_BELOW 0.999L
#define LEAST_RATIO 0.01L

static void claim(struct claims *claims, enum kind kind, int parameter, const char *bound)
{
  static const char *const macros[KIND_COUNT] = { "NUMFUZZ_GRADE", "NUMFUZZ_TERMWISE",
                                                  "NUMFUZZ_ABSOLUTE", "BEAN_LINEAR",
                                                  "NUMFUZZ_SENSITIVITY" };
  if (!bound)
    return;
  text_print(kind < BACKWARD ? &claims->on_function : &claims->on_parameters[parameter],
             " %s(\"%s\") ", macros[kind], bound);
  claims->count++;
}

struct claims inferred_claims(const struct bounds *bounds)
{
  struct claims claims = { 0 };
  for (int kind = 0; kind < BACKWARD; kind++)
    claim(&claims, (enum kind)kind, 0, bounds->errors[kind].text);
  for (int i = 0; i < MAX_PARAMETERS; i++) {
    claim(&claims, BACKWARD, i, bounds->backward[i].text);
    claim(&claims, SENSITIVITY, i, bounds->sensitivity[i].text);
  }
  return claims;
}

/* A fraction of the inferred bound keeps its shape, and so tests the comparison of expressions. */
struct claims false_claims(const struct bounds *bounds, const struct measure worst[KIND_COUNT])
{
  struct claims claims = { .are_false = true };
  for (int kind = 0; kind < BACKWARD; kind++) {
    const struct measure *measure = &worst[kind];
    long double error = measure->error / (kind == ABSOLUTE ? 1 : measure->unit);
    if (measure->ratio > LEAST_RATIO)
      claim(&claims, (enum kind)kind, 0,
            print("%.6Lf*(%s)", measure->ratio * JUST_BELOW, bounds->errors[kind].text));
    else if (error > 1e-30 && error < 1e30)
      claim(&claims, (enum kind)kind, 0,
            print("%.5Lg%s", error * JUST_BELOW, kind == ABSOLUTE ? "" : "*u"));
  }
  return claims;
}

/* The bound as a number, at the ends of the integers' ranges: an unrolled loop proves no other. */
static const char *at_longest(const struct function *function, const char *text)
{
  int64_t integers[MAX_PARAMETERS];
  for (int i = 0; i < function->parameter_count; i++)
    integers[i] = (int64_t)fmin(function->parameters[i].precondition.high, SMALL_RANGE);
  long double count =
      bound_value((struct bound){ text, INFINITY }, &(struct scope){ function, integers, 1 });
  return print("%.4Lf*u", count);
}

/* One parameter gets several times its inferred bound, and each other anything down to nothing. */
static struct bounds uneven_bounds(const struct subject *subject, struct random *random)
{
  static const double shares[] = { 0, 0.03125, 0.125, 0.125, 0.25, 1, 2, 4 };
  const double largest = shares[COUNT(shares) - 1];
  const struct bound *inferred = subject->bounds.backward;
  struct bounds bounds = { .has[BACKWARD] = true };
  int favoured;
  do
    favoured = random_below(random, subject->function->parameter_count);
  while (!inferred[favoured].text);
  bool as_numbers = !one_in(random, 3);
  for (int i = 0; i < subject->function->parameter_count; i++) {
    if (!inferred[i].text)
      continue;
    double share = i == favoured ? largest : shares[random_below(random, COUNT(shares))];
    const char *text =
        as_numbers ? at_longest(subject->function, inferred[i].text) : inferred[i].text;
    bounds.backward[i] = (struct bound){ print("%g*(%s)", share, text), INFINITY };
  }
  return bounds;
}

/* The reach of a result is convex in the bounds, so it shrinks at least as fast as they do. */
struct claims uneven_claims(const struct subject *subject, uint64_t seed, int effort)
{
  struct subject uneven = *subject;
  uneven.bounds = uneven_bounds(subject, &(struct random){ seed });
  struct summit summit = climb(&uneven, seed, effort);
  const struct measure *worst = &summit.worst[BACKWARD];
  if (!(worst->ratio > LEAST_RATIO))
    return inferred_claims(&subject->bounds);
  long double scale = fminl(worst->ratio, 1) * JUST_BELOW;
  struct bounds bounds = subject->bounds;
  for (int i = 0; i < subject->function->parameter_count; i++)
    if (bounds.backward[i].text)
      bounds.backward[i].text = print("%.6Lf*%s", scale, uneven.bounds.backward[i].text);
  struct claims claims = inferred_claims(&bounds);
  claims.refutation = print("the claims are %.6Lf times these: %s", scale, summit.highest_move);
  return claims;
}

const char *write_claims(struct text *out, const char *at, const struct function *function,
                         const struct claims *claims)
{
  text_print(out, "%.*s%s", (int)(function->start - at), at, text_string(&claims->on_function));
  at = function->start;
  for (int i = 0; i < function->parameter_count; i++) {
    const char *end = function->parameters[i].end;
    text_print(out, "%.*s%s", (int)(end - at), at, text_string(&claims->on_parameters[i]));
    at = end;
  }
  return at;
}

static const char *field(const json_t *object, const char *key)
{
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

const char *claims_complaint(const struct claims *claims, const json_t *entry)
{
  const json_t *contracts = json_object_get(entry, "contracts");
  if (json_array_size(contracts) < claims->count)
    return print("%zu claims got %zu verdicts", claims->count, json_array_size(contracts));
  bool moves_proved = true;
  for (size_t i = 0; claims->count && i < json_array_size(contracts); i++) {
    const json_t *contract = json_array_get(contracts, i);
    const char *verdict = field(contract, "verdict");
    if (claims->refutation && !strcmp(field(contract, "attribute"), "bean_linear"))
      moves_proved &= !strcmp(verdict, "proved");
    else if (!strcmp(verdict, "proved") == claims->are_false)
      return print(
          "%s(\"%s\") on %s is %s, though %s %s", field(contract, "attribute"),
          field(contract, "declared"), field(contract, "subject"), verdict,
          claims->are_false ? "a run breaks it" : "it was inferred:", field(contract, "message"));
  }
  return claims->refutation && moves_proved
             ? print("its backward claims are all proved, though a run breaks them together; %s",
                     claims->refutation)
             : NULL;
}
