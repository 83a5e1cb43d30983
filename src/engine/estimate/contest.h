/* The chosen method, with the others keeping pace for the first CONTEST_COMPARED evaluations, and a
 * series of short runs of the chosen one. Each has its own copy of the generator. Everything is
 * flat, and borrows the design. */
#ifndef MONTELAB_ENGINE_ESTIMATE_CONTEST_H
#define MONTELAB_ENGINE_ESTIMATE_CONTEST_H

#include "engine/estimate/estimator.h"

enum { CONTEST_COMPARED = 100000, CONTEST_BATCHES_MAX = 10000 };

struct contest {
    const struct design *design;
    enum method method;
    uint64_t batch;                        /* evaluations in a short run */
    uint64_t reach[METHOD_COUNT], batches; /* how far the uniforms go */
    size_t place[METHOD_COUNT + 1];        /* of each estimator; the last makes the short runs */
    size_t size;                           /* of its standings, in bytes */
};

struct standings {
    struct estimate compared; /* the chosen method, where the others stopped */
    size_t batches, flat_batches;
    double estimators[];
};

/* `uniforms` is the supply that each method has, or NULL if that has no end. */
struct contest contest_plan(const struct design *design, enum method method, uint64_t batch,
                            const uint64_t *uniforms);
void contest_start(const struct contest *contest, struct standings *standings);

struct estimator *contest_estimator(const struct contest *contest, struct standings *standings,
                                    enum method method);

/* These move the chosen method alone. */
struct trial contest_step(const struct contest *contest, struct standings *standings,
                          struct rng *rng);
void contest_advance(const struct contest *contest, struct standings *standings, struct rng *rng,
                     uint64_t count, struct estimator_watcher watcher);

/* Brings the others up to it. `copies` has a generator for each method. It returns true, with the
 * estimate, each time that it finishes a short run: call it until it returns false. */
bool contest_keep_pace(const struct contest *contest, struct standings *standings,
                       struct rng *const *copies, struct estimate *finished);

/* A method's estimate in the comparison; all NAN if it does not apply, or its uniforms did not
 * last. */
struct estimate contest_compared(const struct contest *contest, struct standings *standings,
                                 enum method method);

#endif
