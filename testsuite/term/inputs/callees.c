#include "callees.h"

double *posted;

void scale_posted(void) { *posted *= 0.75; }

void scale_at(__UINTPTR_TYPE__ address) { *(double *)address *= 0.75; }

void submit(struct request *request) { scale_at(request->address); }

double *find(double *numbers, int index) { return numbers + index; }

void scale_payload(struct header *header) { *(double *)(header + 1) *= 0.75; }

#define DEFINE_CALLEES(T, s)                                                                       \
  void square_into##s(T *to, T x) { *to = x * x; }                                                 \
  void scale_view##s(const struct view##s *view, T x)                                              \
  {                                                                                                \
    view->data[0] *= x;                                                                            \
    view->data[1] *= x;                                                                            \
  }                                                                                                \
  void scale_mutable##s(struct view##s *view, T x) { scale_view##s(view, x); }                     \
  void scale_copy##s(struct view##s view, T x) { scale_view##s(&view, x); }                        \
  void scale_buffer##s(const struct buffer##s *buffer, T x) { buffer->data[0] *= x; }              \
  void scale_buffer_copy##s(struct buffer##s buffer, T x) { buffer.data[0] *= x; }                 \
  void exchange##s(struct view##s *first, struct view##s *second)                                  \
  {                                                                                                \
    struct view##s kept = *first;                                                                  \
    second->data[0] = -first->data[0];                                                             \
    *first = *second;                                                                              \
    *second = kept;                                                                                \
  }                                                                                                \
  struct view##s reset##s(const struct view##s *view)                                              \
  {                                                                                                \
    view->data[0] = 1;                                                                             \
    return *view;                                                                                  \
  }                                                                                                \
  T *new_squares##s(T x)                                                                           \
  {                                                                                                \
    T *squares = __builtin_malloc(2 * sizeof *squares);                                            \
    squares[0] = squares[1] = x * x;                                                               \
    return squares;                                                                                \
  }                                                                                                \
  struct view##s new_view##s(T x) { return (struct view##s){ 2, new_squares##s(x) }; }

DEFINE_CALLEES(float, f)
DEFINE_CALLEES(double, )
DEFINE_CALLEES(long double, l)
