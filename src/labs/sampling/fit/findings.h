/* An exam in words. */
#ifndef MONTELAB_LABS_SAMPLING_FIT_FINDINGS_H
#define MONTELAB_LABS_SAMPLING_FIT_FINDINGS_H

#include "labs/sampling/fit/exam.h"

enum { FINDINGS_MAX = 8 };

struct fit_finding {
    const char *name;
    double p; /* NAN if the check has none, or could not be made */
    enum { FINDING_UNMADE, FINDING_PASSED, FINDING_DOUBTFUL, FINDING_FAILED } verdict;
    struct shown figure;   /* a few cells: "D = 0.05" */
    struct shown sentence; /* what is wrong, if anything is */
};

struct fit_findings {
    struct fit_finding finding[FINDINGS_MAX];
    size_t count;
};

/* The checks that apply, as far as they have been made. */
struct fit_findings findings_of(const struct run *run, const struct exam *exam);

/* The first that failed, or else the first that is doubtful; or NULL. */
const struct fit_finding *findings_worst(const struct fit_findings *findings);

/* "p = 0.25", "p < 0.0001", or "". */
struct shown findings_show_p(double p);

/* The outcome of a finished exam, in about 150 characters. */
void findings_conclude(const struct run *run, const struct exam *exam, struct text *out);

#endif
