/* What the normal lab says of each method, and of its last attempt. */
#include "labs/sampling/normal/normal_run.h"

enum { RECIPE_STEPS = 4 };

/* A sentence goes as far as the values. The names in braces are those of the working row. */
struct method {
    const char *intro, *accepted, *rejected;
    struct {
        const char *words, *outcome;
    } recipe[RECIPE_STEPS];
};

/* In the order of the choices of `method`. */
static const struct method methods[] = {
    {"Each step picks a point in the square. If it is inside the circle, it is moved along its own "
     "ray to give two normal values; if not, it is rejected.",
     "v = {now v1,v2} has s = {s}: " GOOD(
         "accepted") ". It keeps its angle and moves to the radius √(−2 ln s) = {radius:.3}",
     "v = {now v1,v2} has s = {s} ≥ 1: " BAD("rejected") ", because it is not inside the circle",
     {{"1 Square\tv = 2u − 1", "{v1,v2}"},
      {"2 Measure\ts = v₁² + v₂²", "{s:.3}"},
      {"3 Accept\tif 0 < s < 1", "{accepted}"},
      {"4 Stretch\tz = v·√(−2 ln s / s)", "{z1,z2}"}}},
    {"Each step turns u₁ into a radius and u₂ into an angle. The two coordinates of the point that "
     "they fix are independent normal values.",
     "u₁ = {now u1} sets the radius √(−2 ln u₁) = {radius:.3} and u₂ = {now u2} the angle 2πu₂ = "
     "{angle:.3} rad",
     "u₁ = {now u1}: the pair is " BAD("skipped") ", because ln 0 does not exist",
     {{"1 Draw\tu₁, u₂", "{v1,v2}"},
      {"2 Radius\tr = √(−2 ln u₁)", "{radius:.3}"},
      {"3 Angle\tθ = 2πu₂", "{angle:.3}"},
      {"4 Project\tz = r·(cos θ, sin θ)", "{z1,z2}"}}},
    {"Each step adds twelve uniforms and takes off 6. The result has mean 0 and variance 1, and is "
     "nearly normal, but can never pass ±6.",
     .recipe = {{"1 Add\ts = u₁ + … + u₁₂", "{s:.3}"}, {"2 Centre\tz = s − 6", "{z1:.3}"}}},
    {"Each step carries one uniform u across to the normal CDF, Φ, and down to the z with Φ(z) = "
     "u.",
     "u = {now u1} is the area under the bell to the left of {z1:.3}",
     "u = {now u1} is " BAD("skipped") ", because no z has Φ(z) = 0",
     {{"1 Draw\tu", "{u1:.3}"}, {"2 Solve\tΦ(z) = u", "{z1:.3}"}}},
    {"Layers of equal area cover the bell. Each step picks a layer and a place in it, and needs a "
     "test only near the layer's end.",
     "u₁ picks {now across:.3} in layer {layer}. That is in its core, wholly under the bell: " GOOD(
         "accepted") " with no test",
     .recipe = {{"1 Layer\twhole part of layers·u₁", "{layer}"},
                {"2 Across\tz from the fraction", "{across:.3}"},
                {"3 Core\tunder the next layer?", "{core}"},
                {"4 Accept\tif so, or if under the bell", "{accepted}"}}},
};

static void explain_attempt(const struct run *run, struct text *out)
{
    const struct normal_attempt *last = &run->state->last;
    enum normal_kind kind = run->plan->method.kind;
    bool accepted = last->pair.accepted;
    if (kind == NORMAL_SUM12)
        caption_add(out, run,
                    "The twelve uniforms {u1:.3}, {u2:.3}, …, %.3f add up to {now s:.3}. Their "
                    "mean sum of 6 is taken off",
                    run->state->u[SUM12_TERMS - 1]);
    else if (kind == NORMAL_ZIGGURAT && last->ziggurat.part != ZIGGURAT_CORE)
        caption_add(out, run,
                    "u₁ picks {now across:.3} in layer {layer}, in the %s. u₂ gives the height "
                    "{height:3}, %s the bell's %s: %s",
                    last->ziggurat.part == ZIGGURAT_TAIL ? "tail" : "wedge",
                    accepted ? "under" : "over", show_real(last->ziggurat.bell, 3).s,
                    accepted ? GOOD("accepted") : BAD("rejected"));
    else if (kind == NORMAL_POLAR && last->pair.s == 0)
        caption_add(out, run,
                    "v = {now v1,v2} has s = 0: " BAD(
                        "rejected") ", because the centre has no angle and ln 0 does not exist");
    else
        caption_fill(out, run, accepted ? methods[kind].accepted : methods[kind].rejected);
}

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
    explain_attempt(run, out);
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

void normal_draw_working(const struct run *run, struct scene *scene, struct rect area)
{
    const struct method *method = &methods[run->plan->method.kind];
    struct table table = {.name = "working", .left_aligned = 7};
    table_row(&table, "\t\t%s", run->step > 0 ? show("attempt %s", show_count(run->step).s).s : "");
    for (size_t i = 0; i < RECIPE_STEPS && method->recipe[i].words; i++) {
        struct text outcome = {0};
        caption_fill(&outcome, run, run->step > 0 ? method->recipe[i].outcome : "–");
        table_row(&table, "%s\t" NOW("%s"), method->recipe[i].words, text_string(&outcome));
        text_free(&outcome);
    }
    panel_table(scene, &area, "The steps", NULL, &table);
    if (run->step > 0)
        scene_write(scene, &area, INK_PLAIN,
                    "\naccepted " DATA("%.1f%%") ", expected " THEORY("%.1f%%"),
                    100 * (double)run->state->tally.accepted / (double)run->step,
                    100 * run->plan->method.efficiency);
}
