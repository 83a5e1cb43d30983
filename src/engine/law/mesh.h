/* What the kinds of tabulated distribution share. */
#ifndef MONTELAB_ENGINE_LAW_MESH_H
#define MONTELAB_ENGINE_LAW_MESH_H

#include "engine/analysis/area.h"
#include "engine/analysis/guard.h"
#include "engine/law/inverse_table.h"
#include "engine/law/tabulated.h"
#include "engine/law/weights.h"

struct cdf_point {
    double x, below;
};

struct tabulated {
    struct law law;
    struct curve curve; /* the density or the chance, times `total` */
    struct wide total;
    struct area mesh;  /* under the curve; for chances, beyond those that are listed */
    struct function f; /* the density times `area`, in doubles */
    double area;
    struct guard guard;
    struct inverse_table *inverse;

    struct weights *atoms; /* the values that have a chance of their own, or NULL */
    double atom_share;     /* the chance of them all */

    struct curve cdf; /* a typed one, and its values from left to right */
    struct cdf_point *point;
    size_t count, capacity;
};

/* NULL if the range is empty. */
struct tabulated *mesh_create(const struct law_family *family, struct curve curve,
                              struct interval range, struct fault *fault);

/* Sets `f` and `area`, for use between these limits. */
void mesh_guard(struct tabulated *table, struct interval used);

/* The mesh's share that lies up to x, and the least x that has this share. */
double mesh_share_below(const struct area *mesh, double x);
double mesh_reaching(const struct area *mesh, double share);

/* Sets the law's mean and deviation from its atoms, and from its curve over a range that may be
 * empty. */
void mesh_find_moments(struct tabulated *table, struct interval range, double median);

/* For the families. */
double mesh_density(const struct law *law, double x);
double mesh_log_density(const struct law *law, double x);
struct series mesh_shape(const struct law *law, struct series x);

#define MESH_LIMITS                                                                                \
    {"from",           PARAM_REAL,  "0", "the lower limit, which may be -inf", .least = -INFINITY, \
     .most = INFINITY, .nudge = 0.5},                                                              \
    {                                                                                              \
        "to", PARAM_REAL, "1", "the upper limit, which may be inf", .least = -INFINITY,            \
                                                                    .most = INFINITY, .nudge = 0.5 \
    }

#endif
