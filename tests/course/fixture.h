/* One question, posed from its text. */
#ifndef MONTELAB_TESTS_COURSE_FIXTURE_H
#define MONTELAB_TESTS_COURSE_FIXTURE_H

#include "course/question/posed.h"

struct fixture {
    struct question_template *tmpl;
    struct report_cache cache;
    struct posed posed;
    struct fault fault;
};

/* Release the fixture either way. */
bool try_posing(struct fixture *fixture, const char *text, uint64_t variant);
void release(struct fixture *fixture);

/* The answer gets this outcome, and a diagnosis that holds `part`. */
void expect_marked(struct fixture *fixture, const char *typed, enum outcome outcome,
                   const char *part);

#endif
