/* [pointer-contract] */
#include <numfuzz.h>

typedef NUMFUZZ_GRADE("2u") double (*accurate)(double);
typedef NUMFUZZ_GRADE("1u") double (*very_accurate)(double);
typedef double (*plain)(double);

static double square(double x) { return x * x; }
static double fourth(double x) { return x * x * x * x; }
NUMFUZZ_GRADE("1u")
double outside(double);
NUMFUZZ_GRADE("3u")
double outside_sloppy(double);
NUMFUZZ_GRADE("1u")
double outside_positive(double x NUMFUZZ_POSITIVE);
double outside_silent(double);

void take(accurate f);
void take_annotated(double (*f)(double) NUMFUZZ_GRADE("2u"));
void take_table(const accurate *table);

void arguments(very_accurate better, plain unknown, int which)
{
  take(square);
  take(0);
  take(outside);
  take(better);
  take(which ? square : outside);
  take(fourth);                  /* { dg-warning "'fourth' .* contract of parameter 'f' of 'take' .numfuzz-pointer" } */
  take_annotated(fourth);        /* { dg-warning "'fourth'" } */
  take((accurate)fourth);        /* { dg-warning "'fourth'" } */
  take(which ? square : fourth); /* { dg-warning "'fourth'" } */
  take(unknown);                 /* { dg-warning "this function pointer" } */
  take(outside_sloppy);          /* { dg-warning "'outside_sloppy'" } */
  /* { dg-message "is 3u, and the pointer's is 2u" .-1 } */
  take(outside_silent);   /* { dg-warning "'outside_silent'" } */
  take(outside_positive); /* { dg-warning "'outside_positive'" } */
  /* { dg-message "needs 'x' to be positive" .-1 } */
}

struct methods {
  plain any;
  double (*good)(double) NUMFUZZ_GRADE("2u");
};
accurate current;

void assignments(struct methods *m, accurate *table, very_accurate *best, int i)
{
  m->any = fourth;
  m->good = square;
  table[i] = m->good;
  current = table[0];
  m->good = fourth;        /* { dg-warning "'fourth'" } */
  table[i] = fourth;       /* { dg-warning "'fourth'" } */
  current = m->any;        /* { dg-warning "this function pointer" } */
  *best = current;         /* { dg-warning "this function pointer" } */
  accurate local = fourth; /* { dg-warning "'fourth'" } */
  take(local);
}

accurate returned(void) { return square; }
accurate bad_returned(void) { return fourth; } /* { dg-warning "pointer that is returned" } */

const struct methods good_table[] = { { fourth, square }, { 0, outside } };
const struct methods bad_table[] = { { square, square }, { square, fourth } }; /* { dg-warning "'fourth' .* 'bad_table'" } */
NUMFUZZ_GRADE("2u")
double (*bad_array[])(double) = { square, fourth }; /* { dg-warning "'fourth'" } */

#define EIGHT square, square, square, square, square, square, square, square
void local_tables(plain *unknown)
{
  accurate large[] = { EIGHT, EIGHT, EIGHT, EIGHT, EIGHT, fourth }; /* { dg-warning "'fourth'" } */
  take_table(large);
  take_table(unknown); /* { dg-warning "this function pointer" } */
}

double constant_table(int i)
{
  const accurate fixed[] = { EIGHT, fourth }; /* { dg-warning "'fourth'" } */
  return fixed[i](1);
}

/* A call through a pointer relies on its contract. */
NUMFUZZ_GRADE("3u")
double through_field(const struct methods *m, double x, double y) { return m->good(x) * y; }
NUMFUZZ_GRADE("2u")
double bad_through_field(const struct methods *m, double x, double y) { return m->good(x) * y; } /* { dg-warning "3u" } */
NUMFUZZ_GRADE("9u")
double through_plain(const struct methods *m, double x) { return m->any(x); } /* { dg-warning "numfuzz-" } */

/* A pointer that a call returns. */
plain unknown_choice(void);
static plain choice(int i) { return i ? square : outside; }
void good_result(int i) { take(choice(i)); }
void bad_result(void) { take(unknown_choice()); } /* { dg-warning "this function pointer" } */

/* A pointer to a table. */
struct engine {
  const accurate *table;
};
plain plain_table[] = { fourth };
accurate accurate_table[] = { square };
struct engine good_engine = { accurate_table };
struct engine bad_engine = { plain_table }; /* { dg-warning "numfuzz-pointer" } */
void good_store(struct engine *e) { e->table = accurate_table; }
void bad_store(struct engine *e, plain *table) { e->table = table; } /* { dg-warning "numfuzz-pointer" } */
