/* A real function of a point, as the engine receives a user's formula. It borrows its context, and
 * may be called from one thread at a time. Where it is undefined it gives NAN. */
#ifndef MONTELAB_BASE_FUNCTION_H
#define MONTELAB_BASE_FUNCTION_H

struct function {
    double (*at)(const double *point, void *context);
    void *context;
};

static inline double function_at_point(struct function f, const double *point)
{
    return f.at(point, f.context);
}

static inline double function_at(struct function f, double x)
{
    return f.at(&x, f.context);
}

#endif
