/* Callees whose code the plugin does not see: some with a contract, and some with none. */
#include <numfuzz.h>

struct header {
  long kind, length;
};

struct request {
  __UINTPTR_TYPE__ address; /* Of a double. */
  int length;
};

extern double *posted;
void scale_posted(void);
void scale_at(__UINTPTR_TYPE__ address);
void submit(struct request *request); /* Writes at its address. */
__attribute__((pure)) double *find(double *numbers, int index);
void scale_payload(struct header *header); /* Writes the double that follows it. */

/* A view, and a buffer, lead to at least two numbers. */
#define DECLARE_CALLEES(T, s)                                                                      \
  struct view##s {                                                                                 \
    int count;                                                                                     \
    T *data;                                                                                       \
  };                                                                                               \
  struct buffer##s {                                                                               \
    T *data;                                                                                       \
    T own[2];                                                                                      \
  };                                                                                               \
  NUMFUZZ_GRADE("1u") void square_into##s(T *to, T x);                                             \
  NUMFUZZ_GRADE("1u") void scale_view##s(const struct view##s *view, T x);                         \
  NUMFUZZ_GRADE("1u") void scale_mutable##s(struct view##s *view, T x);                            \
  NUMFUZZ_GRADE("1u") void scale_copy##s(struct view##s view, T x);                                \
  NUMFUZZ_GRADE("1u") void scale_buffer##s(const struct buffer##s *buffer, T x);                   \
  NUMFUZZ_GRADE("1u") void scale_buffer_copy##s(struct buffer##s buffer, T x);                     \
  NUMFUZZ_GRADE("0u") void exchange##s(struct view##s *first, struct view##s *second);             \
  NUMFUZZ_GRADE("0u") struct view##s reset##s(const struct view##s *view);                         \
  NUMFUZZ_GRADE("1u") T *new_squares##s(T x);                                                      \
  NUMFUZZ_GRADE("1u") struct view##s new_view##s(T x);

DECLARE_CALLEES(float, f)
DECLARE_CALLEES(double, )
DECLARE_CALLEES(long double, l)
