#include "unseen.h"

double unseen_state;
int unseen_count;
static double *remembered;

double unseen_step(double x)
{
  unseen_state = x + 0.25;
  unseen_count = x > 1;
  return x / 2;
}

void unseen_keep(double *kept) { remembered = kept; }

void unseen_bump(void)
{
  if (remembered)
    *remembered += 1;
}

void unseen_scale(double *x) { *x *= 0.75; }
