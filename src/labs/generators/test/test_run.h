/* What the files of the test lab share. */
#ifndef MONTELAB_LABS_GENERATORS_TEST_TEST_RUN_H
#define MONTELAB_LABS_GENERATORS_TEST_TEST_RUN_H

#include "bench/run.h"
#include "labs/generators/test/examiner.h"

enum { TESTS, BINS, RUNS, SHOW };

struct plan {
    struct examiner examiner;
};

/* The place in the list of the test in the picture. */
static inline size_t shown_test(const struct run *run)
{
    const struct examiner *examiner = &run->plan->examiner;
    size_t place = examiner_find(examiner, run->values[SHOW].text);
    return place < examiner->tests ? place : 0;
}

#endif
