/* Backward bounds used together with other claims. */
/* { dg-options "-O2" } */
#include "../rule.h"

/* [forward-of-backward] x * 0.1 meets this contract, as x cannot move within its range. */
GRADE("3u")
double tenth(double x RANGE(3, 3) BEAN_LINEAR("1u") NUMFUZZ_SENSITIVITY(0));
GRADE("3u")
double free_tenth(double x BEAN_LINEAR("1u") NUMFUZZ_SENSITIVITY(1));

GRADE("3u")
double by_grade(double x RANGE(3, 3)) { return tenth(x); }
GRADE("2.9u")
double moved_out_of_range(double x RANGE(3, 3)) { return tenth(x); } /* { dg-warning "may reach 3u" } */
GRADE("1u")
double by_backward(double x) { return free_tenth(x); }

/* [backward-composable] With x held still, the call is known by its grade. Its ideal result may then
   be flat for 100u around x, and y alone would have to move by 2|t|. */
GRADE("1u")
BEAN_COMPOSABLE double stairs(double x BEAN_LINEAR("100u"));

double held(double x BEAN_LINEAR("0u"), double y BEAN_LINEAR("6u")) { return stairs(x) * sqrt(y); }
BEAN_COMPOSABLE double held_composed(double x BEAN_LINEAR("0u"), double y BEAN_LINEAR("6u")) { return stairs(x) * sqrt(y); } /* { dg-warning "composable" } */
BEAN_COMPOSABLE double moved_composed(double x BEAN_LINEAR("102u"), double y BEAN_LINEAR("6u")) { return stairs(x) * sqrt(y); }
