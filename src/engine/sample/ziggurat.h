/* The ziggurat: accept-reject under a stack of layers of equal area. All is flat, and nothing can
 * fail. Heights are those of the bell exp(−z²/2), whose top is 1. */
#ifndef MONTELAB_ENGINE_SAMPLE_ZIGGURAT_H
#define MONTELAB_ENGINE_SAMPLE_ZIGGURAT_H

#include <stdbool.h>

enum { ZIGGURAT_LAYERS_MAX = 256 };

/* Layer k, from 0 at the base, runs from −edge[k] to edge[k], and from floor[k] up to floor[k + 1].
 * The base really ends at edge[1]; the rest of its width stands for its two tails. */
struct ziggurat {
    int layers;
    double edge[ZIGGURAT_LAYERS_MAX + 1], floor[ZIGGURAT_LAYERS_MAX + 1];
    double core_share, tail_share, efficiency; /* chances, for one attempt */
};

/* Takes 2 layers or more. */
void ziggurat_init(struct ziggurat *ziggurat, int layers);

enum ziggurat_part { ZIGGURAT_CORE, ZIGGURAT_WEDGE, ZIGGURAT_TAIL };

struct ziggurat_attempt {
    int layer;
    enum ziggurat_part part;
    double z, height;
    double bell; /* its height at z; NAN in the core, where it is never worked out */
    bool accepted;
};

/* One attempt, and never a second. In the core the verdict does not depend on u[1]. */
struct ziggurat_attempt ziggurat_step(const struct ziggurat *ziggurat, const double u[static 2]);

double ziggurat_bell(double z);

/* The height of the base's tail at a z beyond edge[1]. */
double ziggurat_tail(const struct ziggurat *ziggurat, double z);

#endif
