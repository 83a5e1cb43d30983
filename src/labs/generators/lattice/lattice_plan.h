/* What the lattice lab keeps, for its steps, its view and its keys. */
#ifndef MONTELAB_LABS_GENERATORS_LATTICE_LATTICE_PLAN_H
#define MONTELAB_LABS_GENERATORS_LATTICE_LATTICE_PLAN_H

#include "bench/run.h"
#include "labs/generators/planes.h"

enum {
    RECENT = 64,
    TRAIL = 20000,
    TALLIED = 32,
    USUAL_STEPS_MAX = 100000000,
    CROWD = 200, /* among so many, a point alone on its line is worth a remark */
    ZOOM_MAX = 100000,
};

/* The parameters. ZOOM + 1 and LEFT + 1 are the same for u₂. */
enum { DIMENSION, ZOOM, YZOOM, LEFT, BOTTOM, OVERLAY, TURN, TILT, ROLL, EDGE };

struct plan {
    int dim;
    const char *tuple, *plane; /* "pair" and "line", or "triple" and "plane" */
    double from[3], size[3];   /* the window */
    bool zoomed, has_lattice;
    bool is_approximate; /* the planes are those of another generator, close to this one */
    struct spectral_cover cover;
    struct sheaf sheaf; /* the cover, with the window as the unit cube */
    size_t tallied;     /* the number of planes if they are few, and otherwise 0 */
    uint64_t distinct;  /* steps before the tuples repeat, or UINT64_MAX */
};

struct state {
    double recent[RECENT]; /* output i is at i % RECENT */
    uint64_t shown;        /* tuples that fell in the window */
    uint64_t tally[TALLIED];
    double first_on[TALLIED][3]; /* the first tuple on each plane */
};

/* The first tuples in the window, with the window as the unit cube. */
struct trail {
    double point[TRAIL][3];
};

/* Tuple i, which starts at output i and must be recent. A pair's third number is 0. */
static inline void recall(const struct run *run, uint64_t i, double u[3])
{
    for (int k = 0; k < 3; k++)
        u[k] = k < run->plan->dim ? run->state->recent[(i + (uint64_t)k) % RECENT] : 0;
}

static inline bool in_window(const struct plan *plan, const double u[3])
{
    return u[0] >= plan->from[0] && u[0] < plan->from[0] + plan->size[0] && u[1] >= plan->from[1] &&
           u[1] < plan->from[1] + plan->size[1];
}

static inline void magnify(const struct plan *plan, const double u[3], double point[3])
{
    for (int k = 0; k < 3; k++)
        point[k] = (u[k] - plan->from[k]) / plan->size[k];
}

static inline bool is_overlaid(const struct run *run)
{
    return run->values[OVERLAY].choice == 1 && run->plan->has_lattice;
}

static inline struct camera camera_of(const struct run *run)
{
    return (struct camera){run->values[TURN].real, run->values[TILT].real, run->values[ROLL].real};
}

static inline bool is_edge_on(const struct run *run)
{
    const struct plan *plan = run->plan;
    return plan->dim == 3 && plan->has_lattice && sheaf_is_edge_on(&plan->sheaf, camera_of(run));
}

/* Whether one tuple, in a crowd of them, has this plane to itself. */
static inline bool is_alone(const struct run *run, size_t plane)
{
    return run->state->tally[plane] == 1 && run->state->shown >= CROWD && !run->plan->zoomed;
}

#endif
