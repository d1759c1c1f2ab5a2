/* Diagnostics. They are queued as plain data, because the process that finds most of them is not
   the one that shows them. */
#ifndef NUMFUZZ_MESSAGES_H
#define NUMFUZZ_MESSAGES_H

#include "plugin/base/gcc.h"

enum message_kind {
  MESSAGE_ERROR,
  MESSAGE_FAILURE, /* A warning that the `error` option makes an error. */
  MESSAGE_WARNING,
  MESSAGE_DETAIL, /* A note on the message before it. */
  MESSAGE_NOTE,   /* A note that stands alone. */
  MESSAGE_DUMP
};

/* A location that means the same in both processes: outside macros, without range or scope. */
nf_location plain_location(location_t location);
nf_position position_of(nf_location location);

/* `text` is copied, and shown as it is. */
void post(message_kind kind, location_t location, const char *text);
/* `instance`, if not null, names the template instance that they are about. */
void post_findings(const nf_findings *findings, const char *instance);
/* Shows what is queued, but for repeats, and empties the queue. */
void show_messages();

bool send_messages(FILE *pipe);
/* Queues all that was sent or, if it breaks off, none of it. */
bool receive_messages(FILE *pipe);

#endif
