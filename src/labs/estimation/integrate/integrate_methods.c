/* What the integrate lab says and draws for each of its methods. */
#include "labs/estimation/integrate/integrate.h"

/* The last step's place in its group, from 1. */
static uint64_t turn_of(const struct run *run)
{
    return (run->step - 1) % run->plan->design.group[run->plan->method] + 1;
}

static struct shown remark_on_dart(const struct run *run, const struct trial *trial)
{
    (void)run;
    return show("; y = %s %s", show_real(trial->y, 3).s,
                trial->score != 0 ? GOOD("hits") : BAD("misses"));
}

static struct shown remark_on_pair(const struct run *run, const struct trial *trial)
{
    (void)trial;
    return show(turn_of(run) == 1 ? ", first of a pair" : ", the mirror image");
}

static struct shown remark_on_control(const struct run *run, const struct trial *trial)
{
    (void)run;
    return show(", C − μ = %s", show_real(trial->control, 2).s);
}

static struct shown remark_on_stratum(const struct run *run, const struct trial *trial)
{
    (void)trial;
    return show(" in stratum %s", show_count(turn_of(run)).s);
}

static struct shown remark_on_copy(const struct run *run, const struct trial *trial)
{
    (void)trial;
    return show(" in copy %s", show_count(turn_of(run)).s);
}

static struct shown remark_on_hypercube(const struct run *run, const struct trial *trial)
{
    (void)trial;
    return show(", point %s of its hypercube", show_count(turn_of(run)).s);
}

static struct shown control_used(const struct run *run, enum method method)
{
    (void)method;
    if (run->plan->control)
        return show("typed C");
    return show(run->plan->design.integral.dim == 1 ? "C = u" : "C = mean u");
}

static struct shown density_used(const struct run *run, enum method method)
{
    return show(run->plan->design.by_density[method] ? "typed g" : "g fitted to f");
}

static struct shown groups_used(const struct run *run, enum method method)
{
    const struct design *design = &run->plan->design;
    uint64_t size = design->group[method];
    struct shown groups = show_plural(size, method_has_copies(method) ? "shift" : "slice");
    if (method == METHOD_STRATIFIED)
        groups = show("%s %s", show_count(size).s, size == 1 ? "stratum" : "strata");
    return show("%s%s", groups.s, design->by_density[method] ? ", g" : "");
}

const struct method_face integrate_methods[METHOD_COUNT] = {
    [METHOD_MEAN] =
        {
            .introduction = "Each step observes f at a random point, times the size of the range. "
                            "The mean of the observations estimates the integral.",
            .draw = integrate_draw_heights,
        },
    [METHOD_HIT_OR_MISS] =
        {
            .introduction = "Each step throws a dart at a box round the curve. Between curve and "
                            "axis it counts the box's area, negative below the axis; elsewhere 0.",
            .remark = remark_on_dart,
            .draw = integrate_draw_darts,
        },
    [METHOD_ANTITHETIC] =
        {
            .introduction = "Steps come in pairs: a random u, then its mirror image 1 − u. Where f "
                            "is monotone, a high value is paired with a low one.",
            .remark = remark_on_pair,
            .draw = integrate_draw_pairs,
        },
    [METHOD_CONTROL] =
        {
            .introduction = "Each step observes f and a control C whose mean μ is known. The "
                            "control's visible error is used to correct the estimate.",
            .remark = remark_on_control,
            .setting = control_used,
            .draw = integrate_draw_control,
        },
    [METHOD_STRATIFIED] =
        {
            .introduction = "The range is cut into equally likely strata, and each gets one random "
                            "point in turn. Every full sweep is one independent estimate.",
            .takes_density = true,
            .remark = remark_on_stratum,
            .setting = groups_used,
            .draw = integrate_draw_strata,
        },
    [METHOD_IMPORTANCE] =
        {
            .introduction = "Each step draws x from a density g that is high where f is, and "
                            "observes f/g. The mean of the observations estimates the integral.",
            .takes_density = true,
            .setting = density_used,
            .draw = integrate_draw_heights,
        },
    [METHOD_HALTON] =
        {
            .introduction =
                "Each Halton point falls in a gap that the others left. Copies of them, shifted at "
                "random, take turns; their spread gives the error bar.",
            .remark = remark_on_copy,
            .setting = groups_used,
            .draw = integrate_draw_heights,
        },
    [METHOD_SOBOL] =
        {
            .introduction =
                "Sobol's points are most even at each power of two. Copies of them, with binary "
                "digits flipped at random, take turns; their spread gives the error bar.",
            .takes_density = true,
            .remark = remark_on_copy,
            .setting = groups_used,
            .draw = integrate_draw_heights,
        },
    [METHOD_LATIN] =
        {
            .introduction =
                "Every axis is cut into slices, and a Latin hypercube puts one point in each slice "
                "of each axis. Every hypercube is one independent estimate.",
            .takes_density = true,
            .remark = remark_on_hypercube,
            .setting = groups_used,
            .draw = integrate_draw_strata,
        },
};
