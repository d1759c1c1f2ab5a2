/* Types in which an offset does not tell what is stored, and globals that are not finite. */
#include "callees.h"

union packet {
  unsigned word[4];
  struct {
    unsigned id;
    float x, y, z;
  };
};

struct frame {
  char sync, length;
  float x, y;
};

struct tagged {
  int tag;
  union {
    short narrow;
    int middle;
    long wide;
    float single;
    double real;
  };
};

static inline double untagged(const struct tagged *p)
{
  switch (p->tag) {
  case 0: return p->narrow;
  case 1: return p->middle;
  case 2: return p->wide;
  case 3: return p->single;
  default: return p->real;
  }
}

/* The test draws no value for a hidden global. */
#define LAYOUTS(T, s)                                                                              \
  struct path##s {                                                                                 \
    long count, room;                                                                              \
    struct {                                                                                       \
      T x, y;                                                                                      \
    } at[4];                                                                                       \
  };                                                                                               \
  struct optional##s {                                                                             \
    _Bool present;                                                                                 \
    T value;                                                                                       \
  };                                                                                               \
  struct derived##s {                                                                              \
    struct header base;                                                                            \
    T value;                                                                                       \
    long count;                                                                                    \
  };                                                                                               \
  struct chunk##s {                                                                                \
    long count;                                                                                    \
    T *data;                                                                                       \
    T tail[];                                                                                      \
  };                                                                                               \
  struct links##s {                                                                                \
    int *order;                                                                                    \
    T *rows[4];                                                                                    \
    union {                                                                                        \
      void *any;                                                                                   \
      int *integers;                                                                               \
      T *reals;                                                                                    \
    };                                                                                             \
  };                                                                                               \
  static const struct {                                                                            \
    int count;                                                                                     \
    T terms[];                                                                                     \
  } series##s = { 8, { 20, -0.5, 0, 1.25, 3, -7, 1, 2 } };                                         \
  __attribute__((visibility("hidden"))) T unbounded##s = __builtin_inf(),                          \
                                          missing##s = __builtin_nan("");

LAYOUTS(float, f)
LAYOUTS(double, )
LAYOUTS(long double, l)
