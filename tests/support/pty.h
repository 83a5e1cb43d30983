/* A program on a bare pseudo-terminal, for tests and benchmarks that deal in its very bytes. */
#ifndef MONTELAB_TESTS_SUPPORT_PTY_H
#define MONTELAB_TESTS_SUPPORT_PTY_H

#include "base/text.h"

#include <sys/types.h>

struct pty {
    pid_t child;
    int master, slave;
    struct text seen; /* the latest output: at least the last 64 KiB */
    size_t bytes;     /* of all output */
    double last;      /* when output last came */
    int status;       /* once it has ended: the exit status, or 128 + the signal; until then −1 */
    long peak_kib;
};

/* Runs a line of sh, which should `exec` the program. It aborts if there is no terminal to be
 * had. */
void pty_start(struct pty *pty, const char *line, int columns, int rows);
void pty_send(struct pty *pty, const char *bytes);
void pty_resize(struct pty *pty, int columns, int rows);

/* Reads for at most so long; returns whether anything came. */
bool pty_read(struct pty *pty, double seconds);

/* Reads until `text` has come, since `seen` was last emptied. False if the program ends first, or
 * takes `seconds`. */
bool pty_wait(struct pty *pty, const char *text, double seconds);

/* Bytes sent that the program has not yet read. */
int pty_unread(const struct pty *pty);

/* Presses Ctrl-C if it still runs, and waits for its end. `seen` is left for the caller to free. */
void pty_stop(struct pty *pty);

#endif
