/* Uniform generators behind one descriptor. A generator's state is flat, so it copies by memcpy;
 * the caller owns each `struct rng` and releases it with free(). */
#ifndef MONTELAB_ENGINE_RNG_RNG_H
#define MONTELAB_ENGINE_RNG_RNG_H

#include "base/fault.h"
#include "base/param.h"
#include "base/text.h"
#include "engine/theory/orbit.h"

struct rng;

struct rng_output {
    u128 x;   /* the integer */
    double u; /* the uniform made from it: 0 ≤ u < 1 */
};

struct rng_family {
    const char *name;           /* as typed after gen= */
    const char *title;          /* for headings */
    const char *summary;        /* one line */
    const struct param *params; /* `seed` among them */
    const char *example;        /* values for the parameters that have no default, or NULL */

    /* Builds the state x₀ from one value for each of `params`. Remarks for the user, such as
     * "a was reduced", go to `notes`, a line each. */
    struct rng *(*create)(const struct param_value *values, struct text *notes,
                          struct fault *fault);
    struct rng_output (*next)(void *state);

    /* Optional: the next `count` uniforms, faster than by `next`. */
    void (*fill)(void *state, double *u, size_t count);
    /* Optional: passes over outputs without making them. */
    void (*jump)(void *state, mpz_srcptr distance);
    /* Optional: the tail and period from this state. A family that has to search for them takes
     * at most `budget` steps, and returns false if those were too few. */
    bool (*orbit)(const void *state, uint64_t budget, struct orbit *orbit);
};

struct rng {
    const struct rng_family *family;
    size_t size; /* of this whole block */
    _Alignas(max_align_t) unsigned char state[];
};

/* The registry; NULL past the end. */
const struct rng_family *rng_family_at(size_t index);

/* For `create`: a generator whose state is `state_size` zero bytes. */
struct rng *rng_allocate(const struct rng_family *family, size_t state_size)
    __attribute__((returns_nonnull));

static inline void *rng_state(struct rng *rng)
{
    return rng->state;
}

struct rng *rng_clone(const struct rng *rng) __attribute__((returns_nonnull));
void rng_assign(struct rng *to, const struct rng *from);

static inline struct rng_output rng_next(struct rng *rng)
{
    return rng->family->next(rng->state);
}

static inline double rng_uniform(struct rng *rng)
{
    return rng_next(rng).u;
}

void rng_fill(struct rng *rng, double *u, size_t count);

/* Fails only if the family cannot jump and the distance is beyond RNG_WALK_MAX. */
bool rng_skip(struct rng *rng, mpz_srcptr distance, struct fault *fault);
enum { RNG_WALK_MAX = 1000000000 };

/* False if the tail and period are not known. */
bool rng_orbit(const struct rng *rng, uint64_t budget, struct orbit *orbit);

#endif
