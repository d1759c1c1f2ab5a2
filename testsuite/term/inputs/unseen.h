/* A library that is found through -isystem, and whose code the plugin does not see. */
#pragma GCC system_header
extern double unseen_state;
extern int unseen_count;
double unseen_step(double x);   /* Writes both. */
void unseen_keep(double *kept); /* Null to forget. */
void unseen_bump(void);         /* Writes behind the pointer that was kept. */
void unseen_scale(double *x);
