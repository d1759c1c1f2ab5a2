#pragma GCC system_header

extern double state;
double advance(double step);
double needs_positive(double x NUMFUZZ_POSITIVE);
double only_computes(double x) __attribute__((const));
