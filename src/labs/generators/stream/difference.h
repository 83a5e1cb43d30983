/* Where given numbers first differ from those on the other side of a comparison. */
#ifndef MONTELAB_LABS_GENERATORS_STREAM_DIFFERENCE_H
#define MONTELAB_LABS_GENERATORS_STREAM_DIFFERENCE_H

#include "bench/run.h"
#include "engine/rng/match.h"

enum { DIFFERENCE_ROWS = 40 };

/* All zero unless given numbers are on one side and a generator on the other. */
struct difference {
    struct match match;
    uint64_t first_row; /* the place, from 1, of the first of these: */
    struct rng_output given[DIFFERENCE_ROWS], made[DIFFERENCE_ROWS];
};

struct difference difference_find(const struct run *one, const struct run *other);

/* Whether any numbers have been compared by this step, and whether one of them differed. */
bool difference_is_compared(const struct difference *difference, uint64_t step);
bool difference_is_reached(const struct difference *difference, uint64_t step);

/* In a sentence or two, once some have been compared. */
void difference_tell(const struct difference *difference, uint64_t step, struct text *out);

void difference_results(const struct difference *difference, uint64_t step, struct fields *out);

/* The numbers of both sides about the difference, once it is reached. */
void difference_draw(const struct difference *difference, uint64_t step, struct scene *scene,
                     struct rect area);

void difference_rows(const struct difference *difference, uint64_t step, struct rows *out);

#endif
