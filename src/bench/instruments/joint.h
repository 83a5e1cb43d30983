/* The histogram of two values together, in 14 bins each way, or in bins= of them up to 40. It
 * brings the view and the table `joint`. */
#ifndef MONTELAB_BENCH_INSTRUMENTS_JOINT_H
#define MONTELAB_BENCH_INSTRUMENTS_JOINT_H

#include "bench/instruments/sample.h"

enum { JOINT_USUAL_BINS = 14, JOINT_BINS_MAX = 40 };

extern const struct instrument joint_instrument;

/* A value is added as z, and shown as x = origin + scale·z. Its texts must outlive the run. */
struct joint_side {
    const char *symbol;        /* of x */
    struct interval window;    /* of z, which the bins divide */
    struct sample_units units; /* if the symbol of z is NULL, values are shown as they are added */
    size_t bins;               /* if not 0, there are so many whatever bins= says */
};

struct joint_design {
    struct joint_side across, up;
    const char *noun;       /* of what is counted, in the plural and with a capital: "Vectors" */
    const char *impossible; /* why there is no histogram to draw, if that is so */
    bool has_no_pairs;      /* then its table is empty too */
    const char *remark;     /* to stand under the key; or NULL */
    /* The chance of a bin, by its ranges of z; or NULL. */
    double (*chance)(const struct run *run, struct interval across, struct interval up);
    /* Draws theory on a plot of z, and returns its legend; or NULL. `rows` says how much detail the
     * picture can take. */
    struct shown (*draw_theory)(const struct run *run, const struct plot *plot, double rows);
};

/* For `prepare`. */
void joint_open(struct run *run, struct joint_design design);

/* For `step`. A pair outside the windows is counted apart. */
void joint_add(struct run *run, double across, double up);

void joint_view(const struct run *run, struct scene *scene, struct rect area);

/* Opens a plot of x, and returns one of z. `axes` gives its name and its aspect. */
struct plot joint_open_plot(struct scene *scene, struct rect area, struct joint_side across,
                            struct joint_side up, struct axes axes);

#endif
