/* [backward-unique] Two pointers behind one parameter may lead to one number. */
/* { dg-both-sides } */
#include "../rule.h"

struct vec {
  double small[4];
  double *data;
  float *narrow;
  void *block;
  int spilled;
};

double bad_own_array(const struct vec *v BEAN_LINEAR("9u")) { return v->small[0] - 0.999 * v->data[0]; }

double bad_through_void(const struct vec *v BEAN_LINEAR("9u")) { return *(double *)v->block - 0.999 * v->data[0]; }

double bad_in_a_loop(int n, const struct vec *v BEAN_LINEAR("(n+9)*u"))
{
  double s = v->small[0];
  for (int i = 0; i < n; i++)
    s -= 0.999 * v->data[i];
  return s;
}

double bad_in_order(int i, const struct vec *v BEAN_LINEAR("9u"))
{
  return v->small[0] - 0.999 * (v->data[i] + v->data[i + 1]);
}

double either_route(const struct vec *v BEAN_LINEAR(TIGHT("1u", "0.99u")))
{
  return v->spilled ? v->data[0] + v->data[1] : v->small[0] + v->small[1];
}

double by_value(struct vec v BEAN_LINEAR(TIGHT("1u", "0.99u"))) { return v.small[0] + v.data[0]; }

double other_format(const struct vec *v BEAN_LINEAR(TIGHT("1u", "0.99u"))) { return v->small[0] + v->narrow[0]; }
