/* Finds what is wrong with a lesson or a file of questions, by running all of it. */
#ifndef MONTELAB_COURSE_CHECK_H
#define MONTELAB_COURSE_CHECK_H

#include "plot/wrap.h"

enum { CHECK_VARIANTS = 200 };

/* Start from {.variants = …}. */
struct checkup {
    uint64_t variants;
    struct lines findings; /* "FILE:LINE: what is wrong" */
    size_t files, pages, questions, faults, warnings;
};

/* Checks a file, or each *.md in a folder, and goes on past any fault. */
void check_path(struct checkup *checkup, const char *path);

#endif
