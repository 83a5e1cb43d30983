/* Uniform generators behind one descriptor. A generator's state is flat, so it copies by memcpy;
 * the caller owns each `struct rng` and releases it with free(). */
#ifndef MONTELAB_ENGINE_RNG_RNG_H
#define MONTELAB_ENGINE_RNG_RNG_H

#include "base/fault.h"
#include "base/param.h"
#include "base/text.h"
#include "engine/rng/step_diagram.h"
#include "engine/theory/orbit.h"
#include "engine/tuned/power.h"

struct rng;

struct rng_output {
    u128 x;   /* the integer */
    double u; /* the uniform made from it: 0 ≤ u < 1 */
};

/* xᵢ = (a₁·xᵢ₋₁ + … + aₖ·xᵢ₋ₖ + a constant) mod m, with uᵢ = xᵢ/m: the lattice of a generator. */
struct rng_linear {
    struct integers a;
    mpz_t m;
    enum {
        LINEAR_ITSELF,
        LINEAR_EQUIVALENT,    /* another generator, with the very same uniforms */
        LINEAR_APPROXIMATING, /* another generator, with nearly the same uniforms */
    } relation;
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
    /* Optional: the same for as many as suit it, faster still; see engine/tuned/fills.h. */
    size_t (*fill_tuned)(void *state, double *u, size_t count, enum isa isa);
    /* Optional: passes over outputs without making them. */
    void (*jump)(void *state, mpz_srcptr distance);
    bool slow_jump; /* too slow to be worth it for sharing a run among threads */
    /* Optional: the tail and period from this state, by theory. False if that would be out of
     * proportion to `budget`, a number of steps; the orbit is then searched for by stepping. */
    bool (*orbit)(const void *state, uint64_t budget, struct orbit *orbit);
    /* Optional: whether two states are the same, where memcmp cannot tell. */
    bool (*same)(const void *state, const void *other);
    bool aperiodic; /* it has no states to come back to */

    /* Describes the step that this state is about to make. */
    void (*inspect)(const void *state, struct step_diagram *out);
    /* Optional: fills in a zeroed `out`, whose m is ready for use; false if it has no such form. */
    bool (*linear)(const void *state, struct rng_linear *out);
    /* Optional: the value of seed= that starts from this very state. */
    void (*write_seed)(const void *state, struct text *out);
};

struct rng {
    const struct rng_family *family;
    size_t size; /* of this block, less any constant table that the first copy has behind it */
    struct power power; /* for work in bulk on its numbers */
    uint64_t supply;    /* outputs that it had to begin with, or 0 if they never run out */
    _Alignas(max_align_t) unsigned char state[];
};

/* Defines `fill` as a loop in which the compiler can inline `next`. */
#define RNG_DEFINE_FILL(next)                                                                      \
    static void fill(void *restrict state, double *restrict u, size_t count)                       \
    {                                                                                              \
        for (size_t i = 0; i < count; i++)                                                         \
            u[i] = next(state).u;                                                                  \
    }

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

/* False if the tail and period are not known; orbit->beyond then says how far it was followed. */
bool rng_orbit(const struct rng *rng, uint64_t budget, struct orbit *orbit);

/* False if it has no linear form. Call rng_linear_free either way. */
bool rng_linear(const struct rng *rng, struct rng_linear *out);
void rng_linear_free(struct rng_linear *linear);

#endif
