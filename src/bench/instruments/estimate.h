/* A running estimate with its interval, recorded at values of n that are spaced evenly in log n. It
 * brings level=, tolerance= and runs=, the views `estimate`, `runs` and `convergence`, the tables
 * `convergence`, `runs` and `spread`, and the sentence with which --print ends. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_ESTIMATE_H
#define MONTELAB_BENCH_INSTRUMENTS_ESTIMATE_H

#include "bench/run.h"
#include "engine/stats/moments.h"

extern const struct instrument estimate_instrument;

/* An estimate as the lab's own mathematics gives it. */
struct reading {
    double value, std_error;
    double freedom;  /* for Student's t; NAN if there is no interval yet */
    uint64_t scores; /* that it rests on */
};

/* The mean of independent scores. There is no interval until two of them differ. */
struct reading estimate_read_moments(const struct moments *scores);

struct estimate_design {
    const char *symbol;   /* of the true value, in a cell or two: "π" */
    struct shown title;   /* what is estimated, in words: "mean distance" */
    double truth;         /* NAN if it is not known */
    double deviation;     /* such that the typical error is deviation/√n; NAN to go by the run */
    bool normal;          /* the interval is by the normal law, 1.96 standard errors at 95% */
    bool brief;           /* the estimate is a sideline, so its error is left out of the results */
    bool has_no_variance; /* then tolerance= is refused */
    bool fitted_early; /* the 1/√n line is that of the first steps, so that a run can beat it */
    struct reading (*read)(const struct run *run);
    uint64_t (*tally)(const struct run *run); /* a count to record with each reading; or NULL */
    const char
        *tally_name; /* of that count's column, and of the lab's table that has it; or NULL */
    double band; /* how far the band reaches each way; 0 to go by tolerance=, or else by the run */
    /* The deviation of the plain mean, whose line the error is then drawn against; or NULL. */
    double (*plain_deviation)(const struct run *run);
};

/* For `prepare`. */
void estimate_open(struct run *run, struct estimate_design design);

/* For a true value that is found after that. */
void estimate_learn_truth(struct run *run, double truth);

/* A reading with its interval, at the confidence of level=; if it has none, the margin and the
 * ends are NAN. */
struct estimate_point {
    uint64_t n;
    double value, std_error, low, high, margin;
    uint64_t tally;
};

static inline bool estimate_holds(struct estimate_point point, double truth)
{
    return point.low <= truth && truth <= point.high;
}

struct estimate_point estimate_interval(const struct run *run, struct reading reading);
struct estimate_point estimate_now(const struct run *run);

/* The recorded points so far, in order; the last is the present. */
size_t estimate_points(const struct run *run);
struct estimate_point estimate_point_at(const struct run *run, size_t index);

/* The parts of such a point that need no interval, and so cost less. */
uint64_t estimate_step_at(const struct run *run, size_t index);
struct reading estimate_reading_at(const struct run *run, size_t index);

/* The n of the row after `n` in a table that runs to `end`: a power of ten, this step or the end; 0
 * after the last. And the point at such an n, once it has been reached. */
uint64_t estimate_next_row(const struct run *run, uint64_t n, uint64_t end);
struct estimate_point estimate_point_of(const struct run *run, uint64_t n);

const struct estimate_design *estimate_design_of(const struct run *run);

/* "95%". */
struct shown estimate_level(const struct run *run);

/* A value, to the place of the second digit of its error; a dash if it is NAN. */
struct shown estimate_show(double value, double error);

/* "0.56 ± 0.11". */
struct shown estimate_show_with_error(double value, double error);

/* A value, to the same place at every n: that of the run's last error. */
struct shown estimate_figure(const struct run *run, double value);

/* The standard error at an n of the table: in theory, or else as the first run found it. */
double estimate_expected_error(const struct run *run, uint64_t n);

/* Ends a sentence that has just given a margin: " at 95% confidence.", or why that is not claimed.
 */
void estimate_add_confidence(const struct run *run, struct text *out, bool doubtful, bool rough);

/* For a lab that shows runs= in its bar. */
#define ESTIMATE_RUNS_PARAM(shown_as)                                                              \
    {                                                                                              \
        "runs", PARAM_COUNT, "1", "independent runs; each starts where the one before ends",       \
            .least = 1, .most = RUN_REPEATS_MAX, .flags = (shown_as)                               \
    }

/* Its pictures: */

/* The first run inside its interval. The axes follow the last three decades of n. */
void estimate_view(const struct run *run, struct scene *scene, struct rect area);

/* The same after a blank row, if there is room for it. */
void estimate_view_beneath(const struct run *run, struct scene *scene, struct rect area);

/* Each run against a band round the true value, and that band in words: "μ ± 0.02". */
void estimate_view_band(const struct run *run, struct scene *scene, struct rect area);
struct shown estimate_show_band(const struct run *run);

/* The size of each run's error on log-log axes, against the line deviation/√n. */
void estimate_view_error(const struct run *run, struct scene *scene, struct rect area);

/* The present interval of each run, marked by whether it holds the true value. */
void estimate_view_intervals(const struct run *run, struct scene *scene, struct rect area);

/* The histogram of the runs' estimates, if they are many and there is room; says whether it drew.
 */
bool estimate_view_bell(const struct run *run, struct scene *scene, struct rect area);

/* The intervals beside the table of the runs. */
void estimate_view_runs(const struct run *run, struct scene *scene, struct rect area);

/* Any intervals side by side, against a value that they should hold. */
struct estimate_intervals {
    const struct estimate_point *point;
    size_t count;
    const char *symbol;
    double target;    /* NAN if there is none */
    double std_error; /* of a typical one, which sets the least scale */
};
void estimate_draw_intervals(const struct run *run, struct scene *scene, struct rect area,
                             const struct estimate_intervals *intervals);

/* Such points against the true value, or where that is not known against their mean. */
struct estimate_intervals estimate_gather(const struct run *run, const struct estimate_point *point,
                                          size_t count);
size_t estimate_count_holding(const struct estimate_intervals *intervals);

/* Their histogram, against the normal curve. The target must be finite. */
void estimate_draw_bell(struct scene *scene, struct rect area,
                        const struct estimate_intervals *intervals);

/* Its tables: */

/* The first run at each power of ten; the runs as columns; and whichever of those suits. */
void estimate_view_table(const struct run *run, struct scene *scene, struct rect area);
void estimate_view_spread(const struct run *run, struct scene *scene, struct rect area);
void estimate_view_convergence(const struct run *run, struct scene *scene, struct rect area);

/* The most that the first of those needs at any step, so that its neighbour holds still. If the
 * whole would exceed `room`, it is cut into halves, one over the other. */
int estimate_table_columns(const struct run *run, const struct scene *scene, int room);

/* A table for the caller to name, draw and free, with a row at each power of ten and at this step.
 * `write` adds the cells that follow n, with a tab before each; rows still to come hold n alone. */
typedef void estimate_cells(struct text *out, const struct run *run, struct estimate_point point);
struct table estimate_tabulate(const struct run *run, const char *heading, estimate_cells *write);

/* ✓ or ✗, by whether the interval holds the true value; a space if that cannot be told. */
const char *estimate_verdict(const struct run *run, struct estimate_point point);
const char *estimate_verdict_on(struct estimate_point point, double truth);
struct shown estimate_verdict_legend(const struct run *run);

/* The n at which the axes end: that of the run, or while a rule may end it, the next power of ten.
 */
double estimate_horizon(const struct run *run);

/* clang-format off */
#define ESTIMATE_VIEW {"estimate", "the running estimate inside its narrowing confidence interval", estimate_view}
#define ESTIMATE_ERROR_VIEW {"error", "the error on log-log axes, against the 1/√n line", estimate_view_error}
#define ESTIMATE_BAND_VIEW {"band", "the estimate of each run, against a band round the true value", estimate_view_band}
#define ESTIMATE_INTERVALS_VIEW {"intervals", "which runs' confidence intervals hold the true value", estimate_view_intervals}
/* clang-format on */

#endif
