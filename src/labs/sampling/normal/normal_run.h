/* What the parts of the normal lab share. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_RUN_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_RUN_H

#include "bench/instruments.h"
#include "engine/sample/normal_method.h"

enum side { SQUARE, PLANE };

struct plan {
    struct normal_method method;
    int layers;
    struct sample_units units; /* of x = μ + σ·z; the sample is of z */
    double reach;              /* NAN if there is none */
};

struct state {
    struct normal_attempt last;
    double u[NORMAL_UNIFORMS_MAX]; /* that it took */
    struct normal_tally tally;
    struct normal_cost spent;
};

/* An entry of the log. */
struct attempt_point {
    float at[2][2]; /* on each side; the ziggurat's square is its layers */
    bool accepted;
};

static inline bool normal_is_standard(struct sample_units units)
{
    return units.origin == 0 && units.scale == 1;
}

/* In normal_words.c: the caption; a value of x, with digits enough to see a hundredth of sd beside
 * the mean; and a panel of the method's steps, with the numbers of their row put in. */
void normal_explain(const struct run *run, struct text *out);
struct shown normal_show_value(struct sample_units units, double x);
void normal_draw_working(const struct run *run, struct scene *scene, struct rect area);
void normal_working_row(const struct run *run, struct fields *out);

/* In normal_plots.c. The plane may have the last point fly over from the square. */
struct scatter normal_draw_square(const struct run *run, struct scene *scene, struct rect area);
void normal_draw_plane(const struct run *run, struct scene *scene, struct rect area,
                       const struct scatter *square);
int normal_plane_columns(const struct scene *scene, int rows);
void normal_draw_single(const struct run *run, struct scene *scene, struct rect area);

/* In normal_views.c. */
extern const struct lab_view normal_views[];
void normal_tail_rows(const struct run *run, struct rows *out);
void normal_radius_rows(const struct run *run, struct rows *out);

#endif
