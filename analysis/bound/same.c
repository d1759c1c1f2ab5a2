#include "analysis/bound/same.h"
#include <string.h>

bool name_same(const struct nf_name *a, const struct nf_name *b)
{
  if (!a->type || !b->type)
    return !strcmp(a->text, b->text);
  return a->parameter == b->parameter && a->offset_count == b->offset_count &&
         (!a->offset_count || !memcmp(a->offsets, b->offsets, a->offset_count * sizeof(int64_t)));
}

bool bound_same(const struct nf_expression *a, const struct nf_expression *b)
{
  if (a->kind != b->kind)
    return false;
  switch (a->kind) {
  case NF_NUMBER: return !strcmp(a->number, b->number);
  case NF_UNIT: return true;
  case NF_NAME: return name_same(&a->name, &b->name);
  case NF_SUBTRACT:
  case NF_DIVIDE: return bound_same(a->left, b->left) && bound_same(a->right, b->right);
  case NF_ADD:
  case NF_MULTIPLY:
  case NF_MAX:
  case NF_MIN:
    return bound_same(a->left, b->left)
               ? bound_same(a->right, b->right)
               : bound_same(a->left, b->right) && bound_same(a->right, b->left);
  }
  return false;
}
