/* The inverse lab: carries each uniform across to the distribution function, and down to x. */
#include "bench/instruments.h"
#include "engine/sample/alias.h"
#include "engine/sample/inversion.h"
#include "engine/tuned/law_blocks.h"
#include "engine/tuned/quick_law.h"

#include <stdlib.h>

enum { USUAL_DRAWS = 2000, LOG_ROWS = 10, TALL_ROWS = 28, SIDE_COLUMNS = 36, COLUMN_CELLS_MIN = 3 };
enum { METHOD };

static const struct param params[] = {
    [METHOD] = {"method", PARAM_CHOICE, "inversion",
                "how a uniform becomes a value; the alias method is for a discrete distribution",
                .choices = "inversion|alias", .flags = PARAM_HIDDEN},
    {0},
};

struct plan {
    const struct alias *alias; /* NULL for inversion */
    struct law quick;          /* the chosen law, made quick to invert */
};

static bool prepare(struct run *run, struct fault *fault)
{
    const struct law *law = &run->chosen.law;
    bool by_alias = run->values[METHOD].choice == 1;
    if (by_alias && !law->family->discrete)
        return edits_refuse(
            run, METHOD, fault,
            "this is for a discrete distribution; choose one, such as dist=poisson");
    run->plan->alias = by_alias ? run_own(run, alias_create(law, fault), free) : NULL;
    if (by_alias && !run->plan->alias)
        return edits_blame(run, METHOD, fault);
    sample_open(run, &(struct sample_design){"x", .law = law});
    estimate_open(run, sample_mean_design(run));
    log_open(run, sizeof(struct alias_draw), 0);
    if (!run_plan(run, &(struct run_needs){.usual_steps = USUAL_DRAWS, .per_step = 1}, fault))
        return false;
    run->plan->quick = *law;
    if (!run->plan->alias)
        run_own(run, quick_law_make(&run->plan->quick, QUICK_TO_DRAW, run->cost), free);
    return true;
}

static void step(struct run *run)
{
    struct alias_draw draw;
    if (run->plan->alias) {
        draw = alias_step(run->plan->alias, run->rng[0]);
    } else {
        struct inversion inverted = inversion_step(&run->plan->quick, run->rng[0]);
        draw = (struct alias_draw){.u = inverted.u, .x = inverted.x};
    }
    log_add(run, &draw);
    sample_add(run, 0, draw.x);
}

static void draw_block(const void *context, struct pipeline_block *block)
{
    const struct plan *plan = ((const struct run *)context)->plan;
    if (!plan->alias)
        law_quantiles(&plan->quick, block->u, block->value, block->steps);
    for (size_t i = 0; plan->alias && i < block->steps; i++)
        block->value[i] = alias_pick(plan->alias, block->u[i]).x;
}

static void advance(struct run *run, uint64_t count)
{
    pipeline_run(&(struct pipeline){1, draw_block, sample_gather, run}, run->rng[0], count);
}

static void explain_alias(const struct run *run, const struct alias_draw *draw, struct text *out)
{
    const struct alias *alias = run->plan->alias;
    if (run->step == 0) {
        text_add(out,
                 "The probabilities are cut to fill %s of equal height, each with its own value "
                 "and at most one other, its alias. A uniform picks a column and a height.",
                 show_plural(alias->count, "column").s);
        return;
    }
    double threshold = alias->column[draw->column].threshold;
    bool own = draw->height < threshold;
    caption_add(out, run, "u = {now u} times %s falls in column %s, at the height %s.\n",
                show_count(alias->count).s, show_count(draw->column + 1).s,
                show_real(draw->height, 4).s);
    caption_add(out, run, "That is %s %s, so x is %s, {now x:12}.", own ? "below" : "not below",
                show_real(threshold, 4).s, own ? "its own value" : "its alias");
}

static void explain_jump(const struct run *run, double x, double chance, struct text *out)
{
    const struct law *law = &run->chosen.law;
    struct shown value = show_real(x, !law->family->discrete ? 5 : law->spacing > 0 ? 15 : 6);
    caption_add(out, run, "u = {now u} meets the jump from %s to %s, so x = " NOW("%s") ".\n",
                show_real(law_cdf(law, nextafter(x, -INFINITY)), 4).s,
                show_real(law_cdf(law, x), 4).s, value.s);
    text_add(out, "That jump is %s high, which is the probability of %s.", show_real(chance, 4).s,
             value.s);
}

static void explain(const struct run *run, struct text *out)
{
    const struct law *law = &run->chosen.law;
    const struct alias_draw *draw = log_last(run);
    bool discrete = law->family->discrete;
    double jump = law->has_atoms ? law_chance(law, nextafter(draw->x, -INFINITY), draw->x) : 0;
    if (run->plan->alias)
        explain_alias(run, draw, out);
    else if (run->step == 0)
        text_add(out,
                 "Each draw takes a uniform u on the upright axis, across to the CDF, F, and down "
                 "to x. %s",
                 discrete ? "A tall jump catches many." : "Where F is steep, many land.");
    else if (isnan(draw->x))
        caption_add(
            out, run,
            "F does not reach u = {now u} at any finite x, so this draw is " WARN("skipped") ".");
    else if (discrete || jump > 1e-9)
        explain_jump(run, draw->x, discrete ? law_density(law, draw->x) : jump, out);
    else
        caption_add(out, run, "F reaches u = {now u} at x = {now x:5}.\nHere F⁻¹(u) is %s.",
                    law->family->inverse ? law->family->inverse : "worked out numerically");
}

/* Each part is labelled with its value, if it is tall enough to hold the label. */
static void draw_column(const struct plot *plot, const struct alias_column *column, double x)
{
    double least = 1.0 / int_max(1, plot->area.h), cut = column->threshold;
    struct shown own = show_real(column->own, 4), other = show_real(column->other, 4);
    double cells = plot_column(plot, x + 1) - plot_column(plot, x);
    double half = plot_half_bar(plot, 1);
    plot_bar(plot, x - half, x + half, cut, INK_FILL);
    plot_line(plot, x - half, cut, x - half, 1, INK_SECOND);
    plot_line(plot, x + half, cut, x + half, 1, INK_SECOND);
    if (cut < 1)
        plot_line(plot, x - half, 1, x + half, 1, INK_SECOND);
    if (cut >= 1.5 * least && scene_width(plot->scene, own.s) + 1 <= cells)
        plot_label(plot, x, cut / 2, ALIGN_CENTRE, INK_STRONG, own.s);
    if (1 - cut >= 1.5 * least && scene_width(plot->scene, other.s) + 1 <= cells)
        plot_label(plot, x, (1 + cut) / 2, ALIGN_CENTRE, INK_SECOND, other.s);
}

static void draw_alias(struct scene *scene, struct rect area, const struct alias *alias,
                       const struct alias_draw *draw)
{
    size_t room = (size_t)int_max(1, (area.w - 14) / COLUMN_CELLS_MIN),
           shown = alias->count < room ? alias->count : room;
    size_t first = draw && shown > 0 ? draw->column / shown * shown : 0;
    first = first + shown > alias->count ? alias->count - shown : first;
    area = scene_panel(scene, area, "Alias table", DATA("■ own") "  " SECOND("□ alias"));
    struct axes axes = {
        {(double)first + 0.5, (double)(first + shown) + 0.5, "column", .whole = true},
        {0, 1, .title = "height within the column"},
        .name = "alias"};
    struct plot plot = plot_open(scene, area, &axes);
    for (size_t k = first; k < first + shown; k++)
        draw_column(&plot, &alias->column[k], (double)k + 1);
    if (draw) {
        plot_symbol(&plot, (double)draw->column + 1, draw->height, INK_NOW, "◆");
        plot_pointer(&plot, (double)draw->column + 1, INK_NOW);
    }
}

static void view_transform(const struct run *run, struct scene *scene, struct rect area)
{
    const struct alias_draw *draw = log_last(run);
    if (area.w >= LAB_COLUMNS_WIDE) {
        struct rect side = panel_take_side(&area, int_max(SIDE_COLUMNS, area.w * 2 / 5));
        if (side.h >= TALL_ROWS) {
            log_draw(run, scene, rect_take_top(&side, LOG_ROWS), "Latest draws", "i u x");
            rect_take_top(&side, 1);
        }
        sample_view(run, scene, side);
    }
    if (run->plan->alias)
        draw_alias(scene, area, run->plan->alias, run->step > 0 ? draw : NULL);
    else
        sample_draw_inversion(run, scene, area,
                              &(struct sample_inversion){"transform", "F", "x", draw->u, draw->x});
}

static void results(const struct run *run, struct fields *out)
{
    field_count(out, "skipped", run->step - sample_moments(run, 0)->count,
                "draws that gave no finite x");
}

static void draw_row(const struct run *run, struct fields *out)
{
    const struct alias_draw *draw = log_last(run);
    field_count(out, "i", run->step, "the draw");
    field_real(out, "u", draw->u, "its uniform");
    field_real(out, "x", draw->x, "its value, if that is finite");
}

static void alias_rows(const struct run *run, struct rows *out)
{
    const struct alias *alias = run->plan->alias;
    for (size_t k = 0; alias && k < alias->count; k++) {
        struct fields *row = rows_add(out);
        field_count(row, "column", k + 1, NULL);
        field_real(row, "own", alias->column[k].own, NULL);
        field_real(row, "threshold", alias->column[k].threshold, NULL);
        field_real(row, "alias", alias->column[k].other, NULL);
    }
}

const struct lab inverse_lab = {
    .name = "inverse",
    .title = "Inverse transform",
    .summary = "Turn a uniform into any distribution by solving F(x) = u",
    .about = "A draw takes one uniform u and gives the least x with F(x) ≥ u, where F is the "
             "cumulative distribution function (CDF). Where F⁻¹ has no closed form it is found "
             "numerically: for a named distribution to about ten digits of the smaller tail, and "
             "for a typed pdf or cdf to |F(x) − u| ≤ 10⁻⁹, wherever a double can come that close. "
             "Discrete values are taken in increasing order. If the distribution has no lower "
             "limit, u = 0 gives no x and is skipped. The alias method, for a discrete "
             "distribution, splits u into a column and a height within it. The pictures leave out "
             "long tails, which still count in the mean and the variance.",
    .examples = "dist=exponential mean=2 u=0.1,0.5,0.93\ndist=breit-wigner center=91.2 width=2.5\n"
                "values=1,2,5 probs=0.25,0.25,0.5\npdf=x*exp(-x) from=0 to=inf\ndist='gamma(2, "
                "rate=3)' table=histogram bins=10\ndist=poisson mean=3 method=alias",
    .step_name = "draw",
    .rival = "dist=arcsine",
    .law = "exponential",
    .flags = LAB_ANIMATED,
    .instruments = SAMPLING_INSTRUMENTS,
    .params = params,
    .views = LAB_VIEWS(
        {"transform", "the way from u to x, and the sample that it leaves", view_transform},
        SAMPLE_VIEW),
    .tables = LAB_TABLES(
        {"draws", "each draw", .row = draw_row},
        {"alias",
         "with method=alias: each column, its own value, the threshold below which that is "
         "taken, and its alias",
         .rows = alias_rows}),
    .plan_size = sizeof(struct plan),
    .prepare = prepare,
    .step = step,
    .advance = advance,
    .explain = explain,
    .results = results,
};
