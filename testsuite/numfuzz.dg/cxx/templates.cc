// Each instance is checked on its own.
#include <numfuzz.h>

template <int n>
NUMFUZZ_GRADE(n)
double dependent(double x) { return x * x * x; } // { dg-warning "2u.*1u" }
// { dg-message "with int n = 1" .-1 }
double (*instances[])(double) = { dependent<1>, dependent<2> };

template <class T>
NUMFUZZ_GRADE("2u")
T declared(T a, T b NUMFUZZ_POSITIVE);
template <class T>
T declared(T x, T y) { return x * x + y; }
template float declared(float, float);

// An attribute need not make sense for every type.
template <class T>
NUMFUZZ_GRADE("1u")
T any_type(T x) { return x * x; }
int on_integers(int n) { return any_type(n); }
double on_doubles(double x) { return any_type(x); }

template <int low>
NUMFUZZ_GRADE("2u")
double ranged(double a, double b NUMFUZZ_RANGE(low, 9));
template <int low>
double ranged(double x, double y) { return x * x + y; } // { dg-warning "numfuzz-grade" }
// { dg-message "low = -1" .-1 }
// { dg-bogus "low = 1" .-2 }
template double ranged<1>(double, double);
template double ranged<-1>(double, double);

template <class T>
struct holder {
  T x;
  T late() const;
  template <class U>
  NUMFUZZ_GRADE("1u")
  U bad_member(U y) const { return y * y * y; } // { dg-warning "2u" }
};
double use(holder<double> h) { return h.late() + h.bad_member(1.f); }
template <class T>
NUMFUZZ_GRADE("1u")
T holder<T>::late() const { return x * x * x; } // { dg-warning "2u" }

template <class T>
NUMFUZZ_GRADE("0u")
T never_used(T x) { return x * x; }
// { dg-unreported never_used }

// A friend template whose class is instantiated before the contract is declared.
template <class T>
struct box {
  T value;
  template <class U>
  friend U befriended(const box<U> &);
};
box<double> early;
template <class U>
NUMFUZZ_GRADE("1u")
U befriended(const box<U> &b) { return b.value * b.value * b.value; } // { dg-warning "2u.*1u" }
double use_friend() { return befriended(early); }

// A claim on numbers that it cannot reach.
template <class T>
NUMFUZZ_RETURNS(0, 1) // { dg-warning "numfuzz-unchecked" "" { target *-*-* } 0 }
const T &referred(const T &x)
{
  return x;
}
double use_referred(double x, int i) { return referred(x) + referred(i); }
// { dg-unreported referred }
