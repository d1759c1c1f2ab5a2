/* After the parameters, [[ ]] belongs to the function's type, also where that is dependent. */
#define ONE [[gnu::numfuzz_grade("1u")]]

template <typename T>
T defined(T x) ONE { return x * x * x; } /* { dg-error "not to a type" } */
template <typename T>
T declared(T x) ONE;
template <typename T>
struct holder {
  T method(T x) ONE { return x * x * x; } /* { dg-error "not to a type" } */
  T outside(T x) ONE;
};
auto generic = [](auto x) ONE { return x * x * x; }; /* { dg-error "not to a type" } */
template <typename T>
ONE T in_front(T x) { return x * x; }
template <typename T>
T declared(T x) { return x * x * x; } /* { dg-error "not to a type" } */
template <typename T>
T holder<T>::outside(T x) { return x * x * x; } /* { dg-error "not to a type" } */
