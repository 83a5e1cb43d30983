#include "cli/raw.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BLOCK = 4096 };

/* Uniforms left after `skip`; UINT64_MAX, which no reader will live to see, if they never end. */
static uint64_t supply_of(const struct source *source)
{
    uint64_t supply = source->start->supply;
    if (source->is_given)
        return source->given_count;
    if (supply == 0)
        return UINT64_MAX;
    return supply - integer_clamp(source->shared[SOURCE_SKIP].integers.item[0], supply);
}

/* Returns 0 or an errno. It goes round stdio, where a closed pipe would stay on as an error. */
static int write_all(const void *data, size_t length)
{
    for (const char *bytes = data; length > 0;) {
        ssize_t written = write(STDOUT_FILENO, bytes, length);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
    return 0;
}

static int write_block(struct rng *rng, size_t count)
{
    double u[BLOCK];
    uint32_t word[BLOCK];
    rng_fill(rng, u, count);
    for (size_t i = 0; i < count; i++)
        word[i] = (uint32_t)(u[i] * 0x1p32);
    return write_all(word, count * sizeof *word);
}

bool raw_write(struct run *run, struct fault *fault)
{
    if (isatty(STDOUT_FILENO))
        return refuse(fault, "--raw writes bytes, which a terminal cannot show; pipe "
                             "them to a program, as in --raw | dieharder -g 200 -a");
    signal(SIGPIPE, SIG_IGN);
    struct rng *rng = rng_clone(run->source.start);
    int error = 0;
    for (uint64_t left = run->length.given ? run->length.count : supply_of(&run->source);
         left > 0 && error == 0;) {
        size_t count = left < BLOCK ? (size_t)left : BLOCK;
        error = write_block(rng, count);
        left -= count;
    }
    free(rng);
    return error == 0 || error == EPIPE ||
           give_up(fault, "cannot write the output: %s", strerror(error));
}
