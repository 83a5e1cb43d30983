/* A function of one variable that can be analysed as well as evaluated. It is flat, and borrows its
 * data. */
#ifndef MONTELAB_ENGINE_ANALYSIS_CURVE_H
#define MONTELAB_ENGINE_ANALYSIS_CURVE_H

#include "base/function.h"
#include "engine/analysis/series.h"

enum { CURVE_LANDMARKS_MAX = 96 };

/* The true value is within `doubt` of `value`. With an infinite doubt it could not be worked out.
 * A value that is not finite, with no doubt, means that the function has no finite value there. */
struct ball {
    struct wide value, doubt;
};

static inline bool ball_is_lost(struct ball ball)
{
    return !isfinite(ball.doubt.fraction);
}

static inline bool ball_is_undefined(struct ball ball)
{
    return !ball_is_lost(ball) && !isfinite(ball.value.fraction);
}

/* The most that its size can be. */
static inline struct wide ball_bound(struct ball ball)
{
    return wide_add(wide_abs(ball.value), ball.doubt);
}

/* A doubt is acceptable if it is within this share of the value, or below the floor. An infinite
 * share asks for no more than the first attempt. */
struct accuracy {
    double share;
    struct wide floor;
};

static inline bool ball_meets(struct ball ball, struct accuracy accuracy)
{
    return isfinite(ball.value.fraction) && !ball_is_lost(ball) &&
           !(wide_less(wide_times(wide_abs(ball.value), accuracy.share), ball.doubt) &&
             wide_less(accuracy.floor, ball.doubt));
}

struct curve {
    struct function plain; /* in doubles: quick, but it may overflow or lose its digits */
    const char *variable;  /* its name, for messages */
    const void *data;

    /* Tries for the accuracy, and adds its effort to `work`: about 1 for each plain operation. */
    struct ball (*at)(const void *data, double x, struct accuracy accuracy, double *work);
    struct series (*near)(const void *data, struct series x);
    /* Finds places between the limits at which it may jump, bend, peak or have a pole. */
    size_t (*landmarks)(const void *data, double from, double to, double *place);
};

static inline struct ball curve_at(const struct curve *curve, double x, struct accuracy accuracy)
{
    double work = 0;
    return curve->at(curve->data, x, accuracy, &work);
}

static inline struct series curve_near(const struct curve *curve, double place, int side)
{
    return curve->near(curve->data, series_variable(place, side));
}

/* "near x = 0.3", or "as x goes to ∞". */
static inline struct shown curve_show_place(const char *variable, double place)
{
    return isinf(place) ? show("as %s goes to %s", variable, show_real(place, 6).s)
                        : show("near %s = %s", variable, show_real(place, 6).s);
}

#endif
