/* A pool of answers to one question, each marked by the engine and all written alike. They come
 * from its slips, from other variants, and from small changes to one another. */
#ifndef MONTELAB_COURSE_EXPORT_CANDIDATES_H
#define MONTELAB_COURSE_EXPORT_CANDIDATES_H

#include "course/question/posed.h"

enum { CANDIDATES_MAX = 40 };

struct candidate_answer {
    char *text;
    struct marking marking; /* right or wrong */
    int merit;              /* above 0 for a mistake that students make; below for an idle one */
};

/* Start from {0}. It is empty if the question's own answer is not right. */
struct candidates {
    struct candidate_answer item[CANDIDATES_MAX];
    size_t count;
    bool in_numbers; /* and not formulas or programs */
    uint64_t dice;   /* seeded by the variant */
};

void candidates_gather(struct candidates *pool, const struct posed *posed);
void candidates_free(struct candidates *pool);

#endif
