/* What the parts of the normal lab share: its memory, its words and its views. */
#ifndef MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_RUN_H
#define MONTELAB_LABS_SAMPLING_NORMAL_NORMAL_RUN_H

#include "bench/legacy_fit.h"
#include "engine/sample/normal_method.h"

enum { TRAIL = 16384, RECIPE_STEPS = 4 };
enum side { SQUARE, PLANE };

struct plan {
    struct normal_method method;
    int layers;
    struct normal_law law;
    double reach; /* NAN if there is none */
};

struct state {
    struct normal_attempt last;
    double u[NORMAL_UNIFORMS_MAX]; /* that it took */
    struct normal_tally tally;
    struct normal_cost spent;
};

struct trail {
    struct point {
        float at[2][2]; /* on each side; the ziggurat's square is its layers */
        bool accepted;
    } point[TRAIL];
    struct fit_sample sample; /* of z */
};

/* normal_words.c */
void normal_explain(const struct run *run, struct text *out);
bool normal_is_standard(const struct normal_law *law);

/* A value of x, with digits enough to see a hundredth of sd beside the mean. */
struct shown normal_show_value(const struct normal_law *law, double x);
struct shown normal_show_point(double x, double y);

/* The method's steps, with the last attempt's numbers put in. */
void normal_recipe(const struct run *run, struct table *table);

/* normal_views.c */
void normal_view_transform(const struct run *run, struct scene *scene, struct rect area);
void normal_view_histogram(const struct run *run, struct scene *scene, struct rect area);
void normal_view_cloud(const struct run *run, struct scene *scene, struct rect area);
void normal_view_compare(const struct run *run, struct scene *scene, struct rect area);

#endif
