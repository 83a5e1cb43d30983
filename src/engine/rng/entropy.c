/* The operating system's own randomness, 32 bits at a time: u = x/2³². It has no seed that anyone
 * knows, so it is the one generator that cannot be replayed. */
#include "engine/rng/rng.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

extern const struct rng_family entropy_family;

enum { WORDS = 64 }; /* getentropy gives 256 bytes at most */

struct pool {
    uint32_t word[WORDS];
    size_t left;
};

static struct rng *create(const struct param_value *values, struct text *notes, struct fault *fault)
{
    (void)values;
    if (getentropy(&(char){0}, 1) != 0) {
        fault_set(fault, FAULT_SYSTEM, "gen=entropy: the system gives no randomness: %s",
                  strerror(errno));
        return NULL;
    }
    text_add(notes, "Entropy cannot be replayed: stepping back draws afresh.\n");
    return rng_allocate(&entropy_family, sizeof(struct pool));
}

static struct rng_output next(void *state)
{
    struct pool *pool = state;
    if (pool->left == 0 && getentropy(pool->word, sizeof pool->word) == 0)
        pool->left = WORDS;
    uint32_t x = pool->left > 0 ? pool->word[--pool->left] : 0;
    return (struct rng_output){x, x * 0x1p-32};
}

static void jump(void *state, mpz_srcptr distance)
{
    (void)distance;
    ((struct pool *)state)->left = 0;
}

static void inspect(const void *state, struct step_diagram *out)
{
    (void)state;
    out->heading = "Nothing to see";
    text_add(&out->working,
             "the system gathers noise from its devices,\nand shows nobody its state");
}

const struct rng_family entropy_family = {
    .name = "entropy",
    .title = "System entropy",
    .summary = "the operating system's randomness, which cannot be replayed",
    .params = (const struct param[]){{0}},
    .create = create,
    .next = next,
    .jump = jump,
    .aperiodic = true,
    .inspect = inspect,
};
