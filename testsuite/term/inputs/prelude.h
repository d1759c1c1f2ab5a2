/* What the generated functions share. Builtins spare each batch the parsing of the C library. */
#include "unseen.h"
#include <float.h>
#include <numfuzz.h>
#include <stddef.h>

typedef __UINT64_TYPE__ u64;
typedef __UINT32_TYPE__ u32;
typedef float v4 __attribute__((vector_size(16), aligned(4)));
typedef double v2 __attribute__((vector_size(16), aligned(8)));
typedef int m4 __attribute__((vector_size(16)));
typedef long m2 __attribute__((vector_size(16)));

extern int signgam;
double lgamma(double);
int printf(const char *, ...);
int snprintf(char *, size_t, const char *, ...);

union word {
  double d;
  u64 u;
  u32 half[2];
  unsigned short quarter[4];
  unsigned char byte[8];
};

static inline double word_negated(const union word *p)
{
  union word t;
  t.u = p->u ^ 1ull << 63;
  return t.d;
}

static inline double word_magnitude(const union word *p)
{
  union word t = { .u = p->u & ~(1ull << 63) };
  return t.d;
}

static inline u64 bits_of(double x)
{
  u64 bits;
  __builtin_memcpy(&bits, &x, sizeof bits);
  return bits;
}

static inline double number_of(u64 bits) { return (union word){ .u = bits }.d; }

struct bits {
  unsigned low_bits : 2;
  int high_bits : 3;
};

static inline void copy_bytes(void *to, const void *from, size_t size)
{
  for (size_t i = 0; i < size; i++)
    ((char *)to)[i] = ((const char *)from)[i];
}

#define FOR_TYPE(T, s)                                                                             \
  struct vec##s {                                                                                  \
    T small[4];                                                                                    \
    T *data;                                                                                       \
    int count;                                                                                     \
  };                                                                                               \
  struct space##s {                                                                                \
    T *v;                                                                                          \
    void *block;                                                                                   \
    T **rows;                                                                                      \
  };                                                                                               \
  struct pair##s {                                                                                 \
    T re, im;                                                                                      \
    int tag;                                                                                       \
  };                                                                                               \
  T global##s, table##s[4];                                                                        \
  static const T fixed##s[4] = { 0.5, -3, 0, 1.25 };                                               \
  static inline T scaled##s(T alpha, T x, T y) { return alpha * x * y; }                           \
  static inline T plus##s(T x, T y) { return x + y; }                                              \
  static inline T times##s(T x, T y) { return x * y; }                                             \
  static inline T lesser##s(T x, T y) { return x < y ? x : y; }                                    \
  static inline void put##s(void *to, T x) { *(T *)to = x; }                                       \
  static inline void swap##s(T *p, T *q)                                                           \
  {                                                                                                \
    T t = *p;                                                                                      \
    *p = *q;                                                                                       \
    *q = t;                                                                                        \
  }                                                                                                \
  static inline T total##s(const T *p, int n)                                                      \
  {                                                                                                \
    return n > 0 ? total##s(p, n - 1) + p[n - 1] : 0;                                              \
  }                                                                                                \
  static inline struct pair##s turn##s(struct pair##s p)                                           \
  {                                                                                                \
    return (struct pair##s){ -p.im, p.re, p.tag + 1 };                                             \
  }                                                                                                \
  static T (*const operations##s[2])(T, T) = { plus##s, times##s };

FOR_TYPE(float, f)
FOR_TYPE(double, )
FOR_TYPE(long double, l)
int level;
