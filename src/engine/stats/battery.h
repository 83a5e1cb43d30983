/* Tests of randomness behind one descriptor. Each looks at a sample of uniforms and gives a
 * finding: a statistic, its chance under the null hypothesis that the numbers are independent and
 * uniform, and the evidence for a picture. Nothing here fails, and nothing is kept. */
#ifndef MONTELAB_ENGINE_STATS_BATTERY_H
#define MONTELAB_ENGINE_STATS_BATTERY_H

#include "base/show.h"
#include "engine/stats/pearson.h"

enum { BATTERY_SIZE = 11, EXHIBIT_MAX = 1000 };

/* The levels of the verdicts. */
#define BATTERY_SUSPECT 0.05
#define BATTERY_DECISIVE 0.001

struct test_sample {
    const double *u; /* borrowed; each in [0, 1] */
    size_t n;
    size_t bins; /* for the frequency test: 2 to EXHIBIT_MAX */
};

/* What was observed, against what the null hypothesis expects. */
struct exhibit {
    enum exhibit_kind {
        EXHIBIT_BARS,   /* bar i is centred on x[i] */
        EXHIBIT_CURVES, /* both run through every x[i]; the mark, if any, is an upright gap */
        EXHIBIT_STEMS,  /* each observed value should lie within ± the expected one */
        EXHIBIT_WANDER, /* a curve that should do the same; the mark is an upright gap */
        EXHIBIT_POINTS, /* (x[i], observed[i]) in the unit square; the mark is a box */
    } kind;
    const char *title;
    const char *x_label;           /* a few cells, or NULL */
    const char *x_title, *y_title; /* in words */
    size_t count;
    double x[EXHIBIT_MAX], observed[EXHIBIT_MAX], expected[EXHIBIT_MAX];
    const char *const *names; /* of the bars, or NULL if their x names them */
    bool whole;               /* every x is a whole number */
    bool marked;
    double mark[2][2]; /* two corners, each as x and y */
};

enum verdict { VERDICT_TOO_SMALL, VERDICT_FAIL, VERDICT_SUSPECT, VERDICT_PASS, VERDICT_TOO_GOOD };

struct finding {
    enum verdict verdict;
    size_t least;        /* the smallest sample that the test can judge */
    double statistic;    /* this and the chances are NAN for a sample too small */
    double p;            /* the chance of straying this far from expectation, or further */
    double p_close;      /* of keeping this close: 1 − p, or more if the statistic is discrete */
    size_t freedom;      /* of a chi-square, and otherwise 0 */
    struct shown detail; /* the plain numbers behind the statistic */
    struct exhibit exhibit;
};

struct battery_test {
    const char *name;              /* as typed after tests= */
    const char *alias;             /* another name for it, or NULL */
    const char *brief;             /* four letters at most */
    const char *symbol;            /* of its statistic */
    const char *method;            /* a sentence */
    const char *exhibit, *x_label; /* the usual title of the evidence, and the name of its x */
    const char *x_title, *y_title; /* the usual titles of its axes */
    size_t least, least_per_bin;   /* a sample needs least + least_per_bin × bins numbers */
    /* Fills in a zeroed finding, all but `verdict`, `least` and the usual titles, from a sample
     * that is large enough. */
    void (*examine)(struct test_sample sample, struct finding *finding);
};

/* The registry; NULL past the end. */
const struct battery_test *battery_at(size_t index);

void battery_examine(const struct battery_test *test, struct test_sample sample,
                     struct finding *finding);

/* "pass", "too good" */
const char *verdict_name(enum verdict verdict);

/* For `examine`: concludes from a chi-square. */
void finding_from_pearson(struct finding *finding, struct pearson pearson);

/* For `examine`: concludes, on both sides, from a count that is nearly normal. */
void finding_from_count(struct finding *finding, double count, double mean, double variance);

/* Which of so many equal parts of [0, 1] holds u. */
static inline size_t battery_cell(double u, size_t parts)
{
    size_t cell = (size_t)(u * (double)parts);
    return cell < parts ? cell : parts - 1;
}

#endif
