/* What the normal lab says of each method, and of its last attempt. */
#include "labs/sampling/normal/normal_run.h"

enum { RECIPE_STEPS = 4 };

struct method {
    const char *intro;
    void (*explain)(const struct state *state, struct text *out); /* as far as the values */
    struct recipe_step {
        const char *words;
        const char *field, *second; /* of the working row, which hold its outcome */
    } recipe[RECIPE_STEPS];
};

static void explain_polar(const struct state *state, struct text *out)
{
    const struct normal_pair *pair = &state->last.pair;
    text_add(out, "v = " NOW("%s") " has s = %s", show_point((double[]){pair->v1, pair->v2}, 2).s,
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

static void explain_sum12(const struct state *state, struct text *out)
{
    text_add(out,
             "The twelve uniforms %s, %s, …, %s add up to " NOW(
                 "%s") ". Their mean sum of 6 is taken off",
             show_fixed(state->u[0], 3).s, show_fixed(state->u[1], 3).s,
             show_fixed(state->u[SUM12_TERMS - 1], 3).s, show_fixed(state->last.pair.z1 + 6, 3).s);
}

static void explain_inverse(const struct state *state, struct text *out)
{
    if (state->last.pair.accepted)
        text_add(out, "u = " NOW("%s") " is the area under the bell to the left of %s",
                 show_real(state->u[0], 4).s, show_fixed(state->last.pair.z1, 3).s);
    else
        text_add(out, "u = " NOW("0") " is " BAD("skipped") ", because no z has Φ(z) = 0");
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

/* In the order of the choices of `method`. */
static const struct method methods[] = {
    {
        .intro = "Each step picks a point in the square. If it is inside the circle, it is moved "
                 "along its own ray to give two normal values; if not, it is rejected.",
        .explain = explain_polar,
        .recipe = {{"1 Square\tv = 2u − 1", "v1", "v2"},
                   {"2 Measure\ts = v₁² + v₂²", "s", NULL},
                   {"3 Accept\tif 0 < s < 1", "accepted", NULL},
                   {"4 Stretch\tz = v·√(−2 ln s / s)", "z1", "z2"}},
    },
    {
        .intro = "Each step turns u₁ into a radius and u₂ into an angle. The two coordinates of "
                 "the point that they fix are independent normal values.",
        .explain = explain_box_muller,
        .recipe = {{"1 Draw\tu₁, u₂", "v1", "v2"},
                   {"2 Radius\tr = √(−2 ln u₁)", "radius", NULL},
                   {"3 Angle\tθ = 2πu₂", "angle", NULL},
                   {"4 Project\tz = r·(cos θ, sin θ)", "z1", "z2"}},
    },
    {
        .intro = "Each step adds twelve uniforms and takes off 6. The result has mean 0 and "
                 "variance 1, and is nearly normal, but can never pass ±6.",
        .explain = explain_sum12,
        .recipe = {{"1 Add\ts = u₁ + … + u₁₂", "s", NULL}, {"2 Centre\tz = s − 6", "z1", NULL}},
    },
    {
        .intro = "Each step carries one uniform u across to the normal CDF, Φ, and down to the z "
                 "with Φ(z) = u.",
        .explain = explain_inverse,
        .recipe = {{"1 Draw\tu", "u1", NULL}, {"2 Solve\tΦ(z) = u", "z1", NULL}},
    },
    {
        .intro = "Layers of equal area cover the bell. Each step picks a layer and a place in it, "
                 "and needs a test only near the layer's end.",
        .explain = explain_ziggurat,
        .recipe = {{"1 Layer\twhole part of layers·u₁", "layer", NULL},
                   {"2 Across\tz from the fraction", "across", NULL},
                   {"3 Core\tunder the next layer?", "core", NULL},
                   {"4 Accept\tif so, or if under the bell", "accepted", NULL}},
    },
};

struct shown normal_show_value(struct sample_units units, double x)
{
    return show_real(x, 4 + (int)fmin(6, log10(fmax(1, fabs(units.origin) / units.scale))));
}

static struct shown show_values(const struct plan *plan, const struct normal_pair *pair)
{
    struct sample_units units = plan->units;
    bool single = plan->method.values == 1;
    if (normal_is_standard(units))
        return single ? show_fixed(pair->z1, 3) : show_point((double[]){pair->z1, pair->z2}, 2);
    struct shown x1 = normal_show_value(units, sample_in_units(units, pair->z1));
    return single ? x1
                  : show("(%s, %s)", x1.s,
                         normal_show_value(units, sample_in_units(units, pair->z2)).s);
}

void normal_explain(const struct run *run, struct text *out)
{
    const struct plan *plan = run->plan;
    const struct normal_pair *pair = &run->state->last.pair;
    if (run->step == 0) {
        text_add(out, "%s", methods[plan->method.kind].intro);
        return;
    }
    methods[plan->method.kind].explain(run->state, out);
    if (pair->accepted)
        text_add(out, ", so %s = " STRONG("%s") ".",
                 normal_is_standard(plan->units) ? "z" : "x = μ + σz", show_values(plan, pair).s);
    else
        text_add(out, ". This step gives no values.");
}

void normal_working_row(const struct run *run, struct fields *out)
{
    const struct normal_pair *pair = &run->state->last.pair;
    const struct ziggurat_attempt *layered = &run->state->last.ziggurat;
    enum normal_kind kind = run->plan->method.kind;
    bool has_layers = kind == NORMAL_ZIGGURAT;
    field_count(out, "i", run->step, "the attempt");
    field_real(out, "u1", pair->u1, "its first uniform");
    field_real(out, "v1", pair->v1, "its point in the square, for a method that gives pairs");
    field_real(out, "v2", pair->v2, "the other coordinate");
    field_real(out, "s", kind == NORMAL_SUM12 ? pair->z1 + 6 : pair->s,
               "the uniform that sets the radius, or the sum of twelve");
    field_real(out, "radius", pair->radius, "of the pair of values");
    field_real(out, "angle", pair->angle, "in radians");
    field_count_if(out, "layer", has_layers, (uint64_t)layered->layer, "of the ziggurat, from 0");
    field_real(out, "across", has_layers ? layered->z : NAN, "the place tried in it");
    field_value(out, "core",
                has_layers ? json_boolean(layered->part == ZIGGURAT_CORE) : json_null(),
                "whether that needs no test");
    field_real(out, "height", has_layers ? layered->height : NAN, "the height tried");
    field_bool(out, "accepted", pair->accepted, "whether it gave values");
    field_real(out, "z1", pair->z1, "the first standard normal value");
    field_real(out, "z2", pair->z2, "the second");
}

static struct shown show_outcome(const json_t *row, const struct recipe_step *step)
{
    const json_t *value = json_object_get(row, step->field);
    double number = json_number_value(value);
    if (json_is_boolean(value))
        return show(json_is_true(value) ? GOOD("yes") : BAD("no"));
    if (!json_is_number(value))
        return show("–");
    if (step->second)
        return show_point((double[]){number, json_number_value(json_object_get(row, step->second))},
                          2);
    return show_fixed(number, json_is_integer(value) ? 0 : 3);
}

void normal_draw_working(const struct run *run, struct scene *scene, struct rect area)
{
    const struct recipe_step *recipe = methods[run->plan->method.kind].recipe;
    struct fields row = {.record = json_object()};
    struct table table = {.name = "working", .left_aligned = 7};
    if (run->step > 0)
        normal_working_row(run, &row);
    table_row(&table, "\t\t%s", run->step > 0 ? show("attempt %s", show_count(run->step).s).s : "");
    for (size_t i = 0; i < RECIPE_STEPS && recipe[i].words; i++)
        table_row(&table, "%s\t" NOW("%s"), recipe[i].words,
                  show_outcome(row.record, &recipe[i]).s);
    json_decref(row.record);
    panel_table(scene, &area, "The steps", NULL, &table);
    if (run->step > 0)
        scene_write(scene, &area, INK_PLAIN,
                    "\naccepted " DATA("%.1f%%") ", expected " THEORY("%.1f%%"),
                    100 * (double)run->state->tally.accepted / (double)run->step,
                    100 * run->plan->method.efficiency);
}
