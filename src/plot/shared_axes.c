#include "plot/shared_axes.h"

#include <math.h>

void shared_axes_begin(struct shared_axes *shared, size_t side)
{
    shared->side = side;
    shared->next = 0;
}

static uint64_t hash_axis(uint64_t hash, const struct axis *axis)
{
    for (const char *at = axis->label ? axis->label : ""; *at; at++)
        hash = hash * 131 + (unsigned char)*at;
    return (hash * 131 + axis->log) * 131 + axis->quiet;
}

/* Ranges that lie far apart are of different things, and one scale would flatten both. */
static void widen(struct axis *axis, const struct axis *other)
{
    double from = fmin(axis->from, other->from), to = fmax(axis->to, other->to);
    bool apart = !axis->log && to - from > 2 * (axis->to - axis->from + other->to - other->from);
    if (!axis->quiet && !apart && axis->to > axis->from && other->to > other->from) {
        axis->from = from;
        axis->to = to;
    }
}

struct axes shared_axes_settle(struct shared_axes *shared, struct axes axes)
{
    size_t index = shared->next++, other = 1 - shared->side;
    if (index >= SHARED_PLOTS_MAX)
        return axes;
    uint64_t quantity = hash_axis(hash_axis(0, &axes.x), &axes.y);
    if (!shared->learnt) {
        struct wanted_axes *wanted = &shared->plot[shared->side][index];
        *wanted = (struct wanted_axes){axes.x, axes.y, quantity};
        wanted->x.label = wanted->y.label = NULL;
        shared->count[shared->side] = index + 1;
    } else if (axes.comparable && index < shared->count[other] &&
               shared->plot[other][index].quantity == quantity) {
        widen(&axes.x, &shared->plot[other][index].x);
        widen(&axes.y, &shared->plot[other][index].y);
    }
    return axes;
}
