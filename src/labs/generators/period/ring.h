/* States joined by arrows: a tail that runs into a cycle, like the letter ρ. */
#ifndef MONTELAB_LABS_GENERATORS_PERIOD_RING_H
#define MONTELAB_LABS_GENERATORS_PERIOD_RING_H

#include "base/show.h"
#include "plot/plot.h"

struct ring {
    uint64_t tail;
    double length;    /* of the cycle; may be infinite */
    uint64_t reached; /* arrows followed so far; the rest of the way is faint */
    uint64_t current; /* the state to point out, counted from the start of the tail; or RING_NONE */
    enum ink ink;
    int label_width; /* 0 if the states have no short names */
    /* The name of state k, for k up to `reached`. Called for the first RING_LABELS_MAX at most. */
    struct shown (*label)(uint64_t k, const void *context);
    const void *context;
    const char *caption; /* lines for the middle, shown if they fit */
};

#define RING_NONE UINT64_MAX
enum { RING_LABELS_MAX = 200 };

/* Whether there is room to name every state of the cycle. If not, it is drawn as a plain loop. */
bool ring_fits(const struct ring *ring, struct rect area);

/* It opens no plot of its own, so that several rings can make one figure. */
void ring_draw(struct scene *scene, struct rect area, const struct ring *ring);

#endif
