/* Tests of randomness behind one descriptor. Each looks at a sample of uniforms and gives a
 * finding: a statistic, its chance under the null hypothesis that the numbers are independent and
 * uniform, and the evidence for a picture. Nothing here fails, and nothing is kept.
 *
 * Bits, digits and dice have few possible values. A test either allows for that, or is given words:
 * several numbers in a row, read as the digits of one. */
#ifndef MONTELAB_ENGINE_STATS_BATTERY_H
#define MONTELAB_ENGINE_STATS_BATTERY_H

#include "base/show.h"
#include "engine/stats/pearson.h"

#include <math.h>

enum { BATTERY_SIZE = 11, EXHIBIT_MAX = 1000 };

/* The levels of the verdicts. */
#define BATTERY_SUSPECT 0.05
#define BATTERY_DECISIVE 0.001

/* The equally likely values that the numbers can take. The uniform k/count stands for the value
 * first + k·spacing. */
struct test_values {
    size_t count; /* 0 for continuous numbers */
    double first, spacing;
};

struct test_sample {
    const double *u; /* borrowed; each in [0, 1] */
    size_t n;
    size_t bins; /* for the frequency test: 2 to EXHIBIT_MAX, and no more than the values */
    struct test_values values;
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
    const char *method;  /* the test's sentence, or another that suits few values */
    size_t word_length;  /* the numbers that were read as one; usually 1 */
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
    /* How many possible values are as good as a continuum; or NULL, for 3·n^¾. */
    double (*enough_values)(struct test_sample sample);
    bool takes_words; /* when there are fewer; otherwise `examine` allows for them */
    /* Completes a finding that has only its `least`, `word_length` and usual texts, all but the
     * verdict, from a sample that is large enough. */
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

/* For `examine`: turns the exhibit into its excess over what is expected, within ± `band`. */
void exhibit_magnify(struct exhibit *exhibit, enum exhibit_kind kind, const char *title,
                     double band);

/* The same, under this title, for bars whose counts are too large to show any difference. */
void exhibit_magnify_counts(struct exhibit *bars, const char *title);

/* Which of so many equal parts of [0, 1] holds u. */
static inline size_t battery_cell(double u, size_t parts)
{
    size_t cell = (size_t)(u * (double)parts);
    return cell < parts ? cell : parts - 1;
}

/* Which of its few values number i is, from 0. */
static inline size_t battery_value(struct test_sample sample, size_t i)
{
    return (size_t)lround(sample.u[i] * (double)sample.values.count) % sample.values.count;
}

/* battery_cell for number i; exact where a value lies on the edge of a part. */
static inline size_t battery_part(struct test_sample sample, size_t i, size_t parts)
{
    if (sample.values.count == 0)
        return battery_cell(sample.u[i], parts);
    return battery_value(sample, i) * parts / sample.values.count;
}

/* How many of `total` numbers are due in that part. Few values may not divide evenly. */
double battery_due(struct test_sample sample, double total, size_t part, size_t parts);

#endif
