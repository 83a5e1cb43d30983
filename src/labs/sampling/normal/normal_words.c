/* What the normal lab says of each method, and of its last attempt. */
#include "labs/sampling/normal/normal_run.h"

#include <math.h>

struct method {
    const char *intro;
    /* The caption as far as the values, and the method's steps with the numbers put in. */
    void (*explain)(const struct state *state, struct text *out);
    const char *recipe[RECIPE_STEPS];
    void (*work)(const struct state *state, struct shown out[static RECIPE_STEPS]);
};

struct shown normal_show_point(double x, double y)
{
    return show("(%s, %s)", show_fixed(x, 3).s, show_fixed(y, 3).s);
}

static void explain_polar(const struct state *state, struct text *out)
{
    const struct normal_pair *pair = &state->last.pair;
    text_add(out, "v = " NOW("%s") " has s = %s", normal_show_point(pair->v1, pair->v2).s,
             show_real(pair->s, 4).s);
    if (pair->accepted)
        text_add(out,
                 ": " GOOD("accepted") ". It keeps its angle and moves to the radius "
                                       "√(−2 ln s) = %s",
                 show_fixed(pair->radius, 3).s);
    else if (pair->s == 0)
        text_add(out,
                 ": " BAD("rejected") ", because the centre has no angle and ln 0 does not exist");
    else
        text_add(out, " ≥ 1: " BAD("rejected") ", because it is not inside the circle");
}

static void work_polar(const struct state *state, struct shown out[static RECIPE_STEPS])
{
    const struct normal_pair *pair = &state->last.pair;
    out[0] = normal_show_point(pair->v1, pair->v2);
    out[1] = show_real(pair->s, 4);
    out[2] = show("%s", pair->accepted ? GOOD("no: accepted") : BAD("yes: rejected"));
    if (pair->accepted)
        out[3] = normal_show_point(pair->z1, pair->z2);
}

static void explain_box_muller(const struct state *state, struct text *out)
{
    const struct normal_pair *pair = &state->last.pair;
    if (pair->accepted)
        text_add(out,
                 "u₁ = " NOW("%s") " sets the radius √(−2 ln u₁) = %s and u₂ = " NOW(
                     "%s") " the angle 2πu₂ = %s rad",
                 show_real(pair->u1, 4).s, show_fixed(pair->radius, 3).s, show_real(pair->u2, 4).s,
                 show_fixed(pair->angle, 3).s);
    else
        text_add(out,
                 "u₁ = " NOW("0") ": the pair is " BAD("skipped") ", because ln 0 does not exist");
}

static void work_box_muller(const struct state *state, struct shown out[static RECIPE_STEPS])
{
    const struct normal_pair *pair = &state->last.pair;
    out[0] = normal_show_point(pair->u1, pair->u2);
    out[1] = pair->accepted ? show_fixed(pair->radius, 3) : show(BAD("none: skipped"));
    if (pair->accepted) {
        out[2] = show("%s rad", show_fixed(pair->angle, 3).s);
        out[3] = normal_show_point(pair->z1, pair->z2);
    }
}

static void explain_sum12(const struct state *state, struct text *out)
{
    text_add(out,
             "The twelve uniforms %s, %s, …, %s add up to " NOW(
                 "%s") ". Their mean sum of 6 is taken off",
             show_fixed(state->u[0], 3).s, show_fixed(state->u[1], 3).s,
             show_fixed(state->u[SUM12_TERMS - 1], 3).s, show_fixed(state->last.pair.z1 + 6, 3).s);
}

static void work_sum12(const struct state *state, struct shown out[static RECIPE_STEPS])
{
    out[0] = show("%s, %s, …", show_fixed(state->u[0], 3).s, show_fixed(state->u[1], 3).s);
    out[1] = show_fixed(state->last.pair.z1 + 6, 3);
    out[2] = show_fixed(state->last.pair.z1, 3);
}

static void explain_inverse(const struct state *state, struct text *out)
{
    if (state->last.pair.accepted)
        text_add(out, "u = " NOW("%s") " is the area under the bell to the left of %s",
                 show_real(state->u[0], 4).s, show_fixed(state->last.pair.z1, 3).s);
    else
        text_add(out, "u = " NOW("0") " is " BAD("skipped") ", because no z has Φ(z) = 0");
}

static void work_inverse(const struct state *state, struct shown out[static RECIPE_STEPS])
{
    out[0] = show_real(state->u[0], 4);
    out[1] =
        state->last.pair.accepted ? show_fixed(state->last.pair.z1, 3) : show(BAD("none: skipped"));
}

static void explain_ziggurat(const struct state *state, struct text *out)
{
    const struct ziggurat_attempt *last = &state->last.ziggurat;
    text_add(out, "u₁ picks " NOW("%s") " in layer %d", show_fixed(last->z, 3).s, last->layer);
    if (last->part == ZIGGURAT_CORE)
        text_add(out,
                 ". That is in its core, wholly under the bell: " GOOD("accepted") " with no test");
    else
        text_add(out, ", in the %s. u₂ gives the height %s, %s the bell's %s: %s",
                 last->part == ZIGGURAT_TAIL ? "tail" : "wedge", show_real(last->height, 3).s,
                 last->accepted ? "under" : "over", show_real(last->bell, 3).s,
                 last->accepted ? GOOD("accepted") : BAD("rejected"));
}

static void work_ziggurat(const struct state *state, struct shown out[static RECIPE_STEPS])
{
    const struct ziggurat_attempt *last = &state->last.ziggurat;
    out[0] = show("%d", last->layer);
    out[1] = show_fixed(last->z, 3);
    out[2] = show("%s", last->part == ZIGGURAT_CORE ? GOOD("yes: accepted") : "no");
    if (last->part != ZIGGURAT_CORE)
        out[3] = show("%s", last->accepted ? GOOD("yes: accepted") : BAD("no: rejected"));
}

/* In the order of the choices of `method`. */
static const struct method methods[] = {
    {
        .intro = "Each step picks a point in the square. If it is inside the circle, it is moved "
                 "along its own ray to give two normal values; if not, it is rejected.",
        .explain = explain_polar,
        .recipe = {"1 Square\tv = 2u − 1", "2 Measure\ts = v₁² + v₂²",
                   "3 Reject\tif s ≥ 1 or s = 0", "4 Stretch\tz = v·√(−2 ln s / s)"},
        .work = work_polar,
    },
    {
        .intro = "Each step turns u₁ into a radius and u₂ into an angle. The two coordinates of "
                 "the point that they fix are independent normal values.",
        .explain = explain_box_muller,
        .recipe = {"1 Draw\tu₁, u₂", "2 Radius\tr = √(−2 ln u₁)", "3 Angle\tθ = 2πu₂",
                   "4 Project\tz = r·(cos θ, sin θ)"},
        .work = work_box_muller,
    },
    {
        .intro = "Each step adds twelve uniforms and takes off 6. The result has mean 0 and "
                 "variance 1, and is nearly normal, but can never pass ±6.",
        .explain = explain_sum12,
        .recipe = {"1 Draw\tu₁, …, u₁₂", "2 Add\ts = u₁ + … + u₁₂", "3 Centre\tz = s − 6"},
        .work = work_sum12,
    },
    {
        .intro = "Each step carries one uniform u across to the distribution function Φ, and down "
                 "to the z with Φ(z) = u.",
        .explain = explain_inverse,
        .recipe = {"1 Draw\tu", "2 Solve\tΦ(z) = u"},
        .work = work_inverse,
    },
    {
        .intro = "Layers of equal area cover the bell. Each step picks a layer and a place in it, "
                 "and needs a test only near the layer's end.",
        .explain = explain_ziggurat,
        .recipe = {"1 Layer\twhole part of layers·u₁", "2 Across\tz from the fraction",
                   "3 Core\tunder the next layer?", "4 Test\theight under the bell?"},
        .work = work_ziggurat,
    },
};

bool normal_is_standard(const struct normal_law *law)
{
    return law->mean == 0 && law->sd == 1;
}

struct shown normal_show_value(const struct normal_law *law, double x)
{
    return show_real(x, 4 + (int)fmin(6, log10(fmax(1, fabs(law->mean) / law->sd))));
}

void normal_explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct normal_law *law = &plan->law;
    const struct normal_pair *pair = &((const struct state *)run->state)->last.pair;
    if (run->step == 0) {
        text_add(out, "%s", methods[plan->method.kind].intro);
        return;
    }
    methods[plan->method.kind].explain(run->state, out);
    if (!pair->accepted)
        text_add(out, ". This step gives no values.");
    else if (plan->method.values == 1 && normal_is_standard(law))
        text_add(out, ", so z = " STRONG("%s") ".", show_fixed(pair->z1, 3).s);
    else if (plan->method.values == 1)
        text_add(out, ", so x = μ + σz = " STRONG("%s") ".",
                 normal_show_value(law, normal_scale(law, pair->z1)).s);
    else if (normal_is_standard(law))
        text_add(out, ", so z = " STRONG("%s") ".", normal_show_point(pair->z1, pair->z2).s);
    else
        text_add(out, ", so x = μ + σz = " STRONG("(%s, %s)") ".",
                 normal_show_value(law, normal_scale(law, pair->z1)).s,
                 normal_show_value(law, normal_scale(law, pair->z2)).s);
}

void normal_recipe(const struct run *run, struct table *table)
{
    const struct method *method = &methods[((const struct plan *)run->plan)->method.kind];
    struct shown value[RECIPE_STEPS] = {0};
    if (run->step > 0)
        method->work(run->state, value);
    table_row(table, "\t\t%s", run->step > 0 ? show("attempt %s", show_count(run->step).s).s : "");
    for (size_t i = 0; i < RECIPE_STEPS && method->recipe[i]; i++)
        table_row(table, "%s\t" NOW("%s"), method->recipe[i], value[i].s);
}
