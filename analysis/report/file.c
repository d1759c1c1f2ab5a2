#include "analysis/report/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int write_and_close(int descriptor, const char *bytes, size_t size)
{
  if (descriptor < 0)
    return errno;
  int error = 0;
  while (size && !error) {
    ssize_t written = write(descriptor, bytes, size);
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  return close(descriptor) && !error ? errno : error;
}

enum { MAX_ATTEMPTS = 1000, SUFFIX_ROOM = 48 };

/* Not mkstemp, whose files ignore the umask. Containers that share a folder share process ids. */
static int create_beside(const char *path, char *name, size_t size)
{
  for (int attempt = 0;; attempt++) {
    snprintf(name, size, "%s.%ld-%d.tmp", path, (long)getpid(), attempt);
    int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 || errno != EEXIST || attempt == MAX_ATTEMPTS)
      return descriptor;
  }
}

static int replace(const char *path, const char *bytes, size_t size)
{
  size_t room = strlen(path) + SUFFIX_ROOM;
  char *temporary = malloc(room);
  if (!temporary)
    return ENOMEM;
  int descriptor = create_beside(path, temporary, room);
  int error = write_and_close(descriptor, bytes, size);
  if (!error && rename(temporary, path))
    error = errno;
  if (error && descriptor >= 0)
    unlink(temporary);
  free(temporary);
  return error;
}

/* Renaming over a device, a pipe or a name for an open descriptor would destroy it. */
static bool is_stream(const char *path)
{
  struct stat status;
  return !strncmp(path, "/dev/std", 8) || !strncmp(path, "/dev/fd/", 8) ||
         (!stat(path, &status) && !S_ISREG(status.st_mode));
}

int file_write_whole(const char *path, const char *bytes, size_t size)
{
  if (is_stream(path))
    return write_and_close(open(path, O_WRONLY | O_APPEND | O_CLOEXEC), bytes, size);
  char *target = realpath(path, NULL);
  int error = replace(target ? target : path, bytes, size);
  free(target);
  return error;
}

/* FNV-1a. The final zero counts, so that two names never run together. */
uint64_t name_hash(uint64_t hash, const char *name)
{
  const char *at = name ? name : "";
  hash ^= 0xcbf29ce484222325U;
  do
    hash = (hash ^ (unsigned char)*at) * 0x100000001b3U;
  while (*at++);
  return hash;
}
