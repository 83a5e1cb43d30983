/* Numbered stretches of one cycle, clockwise from the top. Those that overlap lie side by side. */
#ifndef MONTELAB_LABS_GENERATORS_JUMP_ARCS_H
#define MONTELAB_LABS_GENERATORS_JUMP_ARCS_H

#include "plot/plot.h"

enum { ARCS_MAX = 64 };

struct arc {
    double start, length; /* in laps */
    enum ink ink;
    bool flagged; /* its number is marked with a cross */
};

void arcs_draw(struct scene *scene, struct rect area, const struct arc *arcs, size_t count);

#endif
