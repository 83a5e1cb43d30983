#include "support/pty.h"

#include "base/clock.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { KEPT_BYTES = 1 << 16, STOP_SECONDS = 60 };

void pty_resize(struct pty *pty, int columns, int rows)
{
    ioctl(pty->master, TIOCSWINSZ,
          &(struct winsize){.ws_row = (unsigned short)rows, .ws_col = (unsigned short)columns});
}

void pty_start(struct pty *pty, const char *line, int columns, int rows)
{
    *pty = (struct pty){.master = posix_openpt(O_RDWR | O_NOCTTY), .status = -1};
    const char *name = pty->master >= 0 && grantpt(pty->master) == 0 && unlockpt(pty->master) == 0
                           ? ptsname(pty->master)
                           : NULL;
    if (!name || (pty->slave = open(name, O_RDWR | O_NOCTTY)) < 0)
        abort();
    pty_resize(pty, columns, rows);
    if ((pty->child = fork()) != 0)
        return;
    setsid();
    ioctl(pty->slave, TIOCSCTTY, 0);
    for (int file = 0; file <= STDERR_FILENO; file++)
        dup2(pty->slave, file);
    close(pty->master);
    signal(SIGINT, SIG_DFL);
    setenv("TERM", "xterm-256color", 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    execl("/bin/sh", "sh", "-c", line, (char *)NULL);
    _exit(127);
}

void pty_send(struct pty *pty, const char *bytes)
{
    if (write(pty->master, bytes, strlen(bytes)) < 0)
        abort();
}

bool pty_read(struct pty *pty, double seconds)
{
    char block[1 << 14];
    ssize_t got = poll(&(struct pollfd){pty->master, POLLIN, 0}, 1, (int)(seconds * 1000)) > 0
                      ? read(pty->master, block, sizeof block)
                      : 0;
    if (got > 0) {
        pty->last = clock_seconds();
        pty->bytes += (size_t)got;
        if (pty->seen.length > 2UL * KEPT_BYTES) {
            memmove(pty->seen.data, pty->seen.data + pty->seen.length - KEPT_BYTES, KEPT_BYTES);
            text_cut(&pty->seen, KEPT_BYTES);
        }
        text_add_bytes(&pty->seen, block, (size_t)got);
        return true;
    }
    int status;
    struct rusage usage;
    if (pty->status < 0 && wait4(pty->child, &status, WNOHANG, &usage) == pty->child) {
        pty->status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
        pty->peak_kib = usage.ru_maxrss;
    }
    return false;
}

bool pty_wait(struct pty *pty, const char *text, double seconds)
{
    for (double start = clock_seconds(); !strstr(text_string(&pty->seen), text);)
        if ((!pty_read(pty, 0.002) && pty->status >= 0) || clock_seconds() - start > seconds)
            return false;
    return true;
}

int pty_unread(const struct pty *pty)
{
    int count = 0;
    ioctl(pty->slave, FIONREAD, &count);
    return count;
}

void pty_stop(struct pty *pty)
{
    if (pty->status < 0)
        pty_send(pty, "\003");
    for (double start = clock_seconds(); pty_read(pty, 0.002) || pty->status < 0;)
        if (clock_seconds() - start > STOP_SECONDS)
            kill(pty->child, SIGKILL);
    close(pty->master);
    close(pty->slave);
}
