/* Holds given numbers against a generator's, to find where they part. Nothing here is kept. */
#ifndef MONTELAB_ENGINE_RNG_MATCH_H
#define MONTELAB_ENGINE_RNG_MATCH_H

#include "engine/rng/rng.h"

enum { MATCH_SHIFT_MAX = 20 };

/* Integers must be equal, and uniforms as nearly so as they were printed. */
struct match_rule {
    bool by_integers;
    int decimals; /* 0 for all that a double has */
    bool cut_off; /* the decimals were not rounded */
};

struct match {
    struct match_rule rule;
    uint64_t count;  /* of numbers compared */
    uint64_t agreed; /* of them, before the first that differs */
    /* After those, given number i is the generator's number i + shift, for `shifted` numbers in a
     * row. Both are 0 if no shift up to the limit does that. */
    int shift;
    uint64_t shifted;
};

/* Compares the next `count` numbers of `given`, which is a replay, with those of `generator`. */
struct match match_find(const struct rng *given, const struct rng *generator, uint64_t count);

bool match_agrees(struct match_rule rule, struct rng_output given, struct rng_output made);

#endif
