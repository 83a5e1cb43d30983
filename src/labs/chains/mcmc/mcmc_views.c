#include "labs/chains/mcmc/mcmc_views.h"

#include "labs/chains/mcmc/mcmc_words.h"

enum { LAGS = 41, BARS = 40, TRACE_MOVES_MIN = 20, CURVE_SAMPLES = 200, STACKED_ROWS_MIN = 14 };
enum { HISTOGRAM_MOVES_MIN = 50 };

typedef void coordinate_drawing(const struct run *run, struct scene *scene, struct rect area,
                                size_t k);

struct axis mcmc_axis(const struct plan *plan, size_t k)
{
    return (struct axis){plan->window[k].from, plan->window[k].to, .label = plan->name[k]};
}

enum ink mcmc_chain_ink(size_t chain)
{
    static const enum ink inks[] = {INK_DATA, INK_SECOND, INK_GOOD, INK_PLAIN};
    return inks[chain % COUNT_OF(inks)];
}

/* panel= tells the second coordinate's plot from the first's. */
static struct shown panel_name(const struct run *run, const char *name, size_t k)
{
    return show("%s%s", name, k == run->plan->axis[0] ? "" : "2");
}

/* Continues a chain's line through about as many draws as the plot has dots across. */
static void trace_draws(struct pen *pen, struct kept_draws draws, size_t chain, uint64_t offset)
{
    const struct plot *plot = pen->plot;
    uint64_t spacing = thinning_spacing(draws.length);
    while ((double)spacing * plot->area.w * plot->scene->dots_across * 2 < plot->x.to)
        spacing *= 2;
    for (uint64_t draw = spacing; draw <= draws.length; draw += spacing)
        pen_to(pen, (double)(offset + draw), kept_draws_at(draws, chain, draw).x);
}

static void draw_titled_trace(const struct run *run, struct scene *scene, struct rect area,
                              size_t k, const char *title)
{
    const struct plan *plan = run->plan;
    double end = TRACE_MOVES_MIN, burn = (double)plan->design.burn;
    while (end < (double)run->step)
        end *= 2;
    end = fmax(1, fmin(end, (double)run->steps));
    struct shown name = panel_name(run, "trace", k);
    struct axes axes = {{0, end, "i", .whole = true, .title = "move i"},
                        mcmc_axis(plan, k),
                        .comparable = true,
                        .name = name.s};
    for (size_t chain = 0; chain < plan->design.chains; chain++) {
        axes.y.from = fmin(axes.y.from, plan->start[chain].x[k]);
        axes.y.to = fmax(axes.y.to, plan->start[chain].x[k]);
    }
    bool marks_burn = burn > 0 && burn < end;
    struct plot plot =
        plot_panel(scene, area, title, marks_burn ? THEORY("╌ burn-in") : NULL, &axes);
    for (size_t chain = plan->design.chains; chain-- > 0;) {
        struct pen pen = {&plot, mcmc_chain_ink(chain), 0, plan->start[chain].x[k]};
        trace_draws(&pen, mcmc_burnt_draws(run, k), chain, 0);
        trace_draws(&pen, mcmc_draws(run, k), chain, plan->design.burn);
    }
    if (marks_burn)
        plot_dashes_up(&plot, burn, INK_THEORY);
}

void mcmc_draw_trace(const struct run *run, struct scene *scene, struct rect area, size_t k)
{
    draw_titled_trace(run, scene, area, k, show("Trace of %s", run->plan->name[k]).s);
}

static void draw_trace_with_mean(const struct run *run, struct scene *scene, struct rect area,
                                 size_t k)
{
    struct reading mean = mcmc_mean(run, k);
    struct shown title = show("Trace of %s", run->plan->name[k]);
    struct shown longer = show("%s, mean %s", title.s, estimate_show(mean.value, mean.std_error).s);
    bool has_mean =
        !scene->concealing && isfinite(mean.value) && scene_width(scene, longer.s) < area.w;
    draw_titled_trace(run, scene, area, k, has_mean ? longer.s : title.s);
}

double mcmc_density(double x, const void *context)
{
    const struct plan *plan = context;
    if (plan->law.family)
        return law_density(&plan->law, x);
    return exp(target_log_density(&plan->design.target, &x) - plan->log_area);
}

/* The bars of so few draws would fill the plot, so each is marked on the axis. */
static void draw_rug(const struct plot *plot, struct kept_draws draws)
{
    for (uint64_t draw = 1; draw <= draws.length; draw++)
        for (size_t chain = 0; chain < draws.chains; chain++)
            plot_symbol(plot, kept_draws_at(draws, chain, draw).x, 0, INK_DATA, "•");
}

struct plot mcmc_draw_histogram(const struct run *run, struct scene *scene, struct rect area,
                                size_t k)
{
    const struct plan *plan = run->plan;
    struct kept_draws draws = mcmc_draws(run, k);
    struct histogram histogram;
    struct interval window = plan->window[k];
    histogram_init(&histogram, window.from, window.to);
    uint64_t spacing = thinning_spacing(draws.length);
    for (uint64_t draw = spacing; draw <= draws.length; draw += spacing)
        for (size_t chain = 0; chain < draws.chains; chain++)
            histogram_add(&histogram, kept_draws_at(draws, chain, draw).x);

    bool has_curve = plan->design.target.dim == 1;
    double width = window.to - window.from, top = 1 / width;
    for (int i = 1; has_curve && i < CURVE_SAMPLES; i++)
        top = fmax(top,
                   fmin(100 / width, mcmc_density(window.from + width * i / CURVE_SAMPLES, plan)));
    for (size_t bar = 0; !has_curve && histogram.total > 0 && bar < BARS; bar++)
        top = fmax(top, histogram_density(&histogram, BARS, bar));
    struct shown name = panel_name(run, "histogram", k);
    struct axes axes = {mcmc_axis(plan, k),
                        {0, 1.25 * top, .title = "density"},
                        .comparable = true,
                        .name = name.s};
    struct plot plot = plot_open(scene, area, &axes);
    if (has_curve && draws.length < HISTOGRAM_MOVES_MIN)
        draw_rug(&plot, draws);
    else if (histogram.total > 0)
        plot_histogram(&plot, &histogram, INK_FILL);
    if (has_curve)
        plot_curve(&plot, mcmc_density, plan, INK_THEORY);
    return plot;
}

static void draw_histogram_panel(const struct run *run, struct scene *scene, struct rect area,
                                 size_t k)
{
    const char *legend = run->plan->design.target.dim == 1 ? THEORY("─ target") : NULL;
    struct shown title =
        show(run->step > run->plan->design.burn ? "Draws of %s" : "No draws of %s kept yet",
             run->plan->name[k]);
    mcmc_draw_histogram(run, scene, scene_panel(scene, area, title.s, legend), k);
}

/* Of all the chains, after the burn-in. */
static struct shown show_draws_kept(const struct run *run)
{
    struct kept_draws draws = mcmc_draws(run, 0);
    return show_count(draws.chains * draws.length);
}

static void draw_autocorrelation(const struct run *run, struct scene *scene, struct rect area,
                                 size_t k)
{
    struct kept_draws draws = mcmc_draws(run, k);
    double rho[LAGS], ess = mcmc_diagnosis(run, k).ess, least = 0;
    /* A slow chain is shown at longer lags. */
    bool is_slow = (double)(draws.chains * draws.length) / ess >
                   (double)LAGS * (double)thinning_spacing(draws.length) / 2;
    uint64_t spacing = is_slow ? thinning_spacing(draws.length) : 1;
    diagnostics_autocorrelation(draws, spacing, rho, LAGS);
    for (size_t lag = 0; lag < LAGS; lag++)
        least = fmin(least, rho[lag]);
    struct shown name = panel_name(run, "autocorrelation", k), legend = {""};
    if (!scene->concealing && isfinite(ess))
        legend = show("ESS %s of %s", mcmc_show_ess(ess).s, show_draws_kept(run).s);
    struct axes axes = {{0, (double)(spacing * (LAGS - 1)), "lag", .whole = true},
                        {fmin(-0.1, least), 1, "ρ", .title = "autocorrelation"},
                        .comparable = true,
                        .name = name.s};
    struct shown title = show("Autocorrelation of %s", run->plan->name[k]);
    if (!panel_has_room(scene, area, title.s, legend.s))
        title = run->plan->design.target.dim == 1 ? show("Autocorrelation")
                                                  : show("ρ of %s", run->plan->name[k]);
    area = scene_panel(scene, area, title.s, legend.s);
    struct plot plot = plot_open(scene, area, &axes);
    plot_dashes(&plot, 0, 0, plot.x.to, 0, INK_RULE);
    for (size_t lag = 1; lag < LAGS; lag++)
        plot_line(&plot, (double)((lag - 1) * spacing), rho[lag - 1], (double)(lag * spacing),
                  rho[lag], INK_DATA);
}

static void draw_both(const struct run *run, struct scene *scene, struct rect area,
                      coordinate_drawing *draw, bool stacked)
{
    bool has_room = stacked ? area.h >= STACKED_ROWS_MIN : area.w >= LAB_COLUMNS_WIDE;
    bool has_second = run->plan->design.target.dim > 1 && has_room;
    struct rect first = area;
    if (has_second)
        first = stacked ? rect_take_top(&area, area.h / 2) : panel_take_half(&area);
    draw(run, scene, first, run->plan->axis[0]);
    if (has_second)
        draw(run, scene, area, run->plan->axis[1]);
}

void mcmc_view_trace(const struct run *run, struct scene *scene, struct rect area)
{
    draw_both(run, scene, area, draw_trace_with_mean, true);
}

void mcmc_view_histogram(const struct run *run, struct scene *scene, struct rect area)
{
    draw_both(run, scene, area, draw_histogram_panel, false);
}

void mcmc_view_autocorrelation(const struct run *run, struct scene *scene, struct rect area)
{
    draw_both(run, scene, area, draw_autocorrelation, false);
}

static struct shown show_verdict(const struct run *run)
{
    const struct ensemble_design *design = &run->plan->design;
    if (run->step <= design->burn && design->burn > 0)
        return show(DIM("burn-in: %s to go"), show_count(design->burn - run->step).s);
    if (run->step == 0)
        return show("%s", "");
    return show("%s", mcmc_first_unmixed(run) < design->target.dim ? WARN("not mixed")
                                                                   : GOOD("no warning"));
}

static struct shown show_truth(double truth)
{
    return isfinite(truth) ? show(THEORY("%s"), show_real(fabs(truth) < 1e-12 ? 0 : truth, 4).s)
                           : show("–");
}

/* The figures of each coordinate on show stand in a column. */
void mcmc_draw_figures(const struct run *run, struct scene *scene, struct rect *area)
{
    const struct plan *plan = run->plan;
    struct shown chains = show_plural(plan->design.chains, "chain"), ess = show("ESS");
    struct shown draws = show_draws_kept(run);
    bool has_room = plan->design.target.dim == 1 ||
                    scene_width(scene, draws.s) <= scene_width(scene, "999,999");
    if (run->step > plan->design.burn && has_room)
        ess = show("ESS of %s", draws.s);
    const char *const labels[] = {chains.s, "mean", "std error", "true mean", ess.s, "R-hat"};
    struct shown cell[2][COUNT_OF(labels)] = {0};
    for (size_t side = 0; side < 2 && side < plan->design.target.dim; side++) {
        size_t k = plan->axis[side];
        struct reading mean = mcmc_mean(run, k);
        cell[side][0] = show("%s", plan->name[k]);
        cell[side][1] = estimate_show(mean.value, mean.std_error);
        cell[side][2] = estimate_show(mean.std_error, mean.std_error);
        cell[side][3] = show_truth(plan->true_mean[k]);
        cell[side][4] = mcmc_show_ess(mcmc_diagnosis(run, k).ess);
        cell[side][5] = mcmc_show_rhat(mcmc_diagnosis(run, k).rhat);
    }
    struct table table = {.name = "summary", .left_aligned = 1, .from_top = true};
    for (size_t row = 0; row < COUNT_OF(labels); row++)
        table_row(&table, "%s\t%s\t%s", labels[row], cell[0][row].s, cell[1][row].s);
    double acceptance = mcmc_acceptance(run);
    struct shown title =
        isnan(acceptance) ? show("Estimates") : show("%s accepted", show_share(acceptance).s);
    panel_table(scene, area, title.s, show_verdict(run).s, &table);
}

void mcmc_view_summary(const struct run *run, struct scene *scene, struct rect area)
{
    const struct plan *plan = run->plan;
    if (scene->concealing) {
        mcmc_view_trace(run, scene, area);
        return;
    }
    struct table table = {.name = "summary", .left_aligned = 1, .from_top = true};
    table_row(&table, "\tmean\tstd error\ttrue\tESS\tR-hat\tvariance\ttrue\tspread");
    for (size_t k = 0; k < plan->design.target.dim; k++) {
        struct reading mean = mcmc_mean(run, k);
        struct diagnostics diagnosis = mcmc_diagnosis(run, k);
        double variance = mcmc_variance(run, k), spread = run->state->ensemble.spread[k];
        table_row(&table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s", plan->name[k],
                  estimate_show(mean.value, mean.std_error).s,
                  estimate_show(mean.std_error, mean.std_error).s, show_truth(plan->true_mean[k]).s,
                  mcmc_show_ess(diagnosis.ess).s, mcmc_show_rhat(diagnosis.rhat).s,
                  isfinite(variance) ? show_real(variance, 3).s : "–",
                  show_truth(plan->true_variance[k]).s,
                  plan->design.kind == MOVE_INDEPENDENCE ? "–" : show_real(spread, 3).s);
    }
    struct shown title =
        show("%s draws from %s, %s accepted", show_draws_kept(run).s,
             show_plural(plan->design.chains, "chain").s, show_share(mcmc_acceptance(run)).s);
    if (!panel_has_room(scene, area, title.s, show_verdict(run).s))
        title = show("%s accepted", show_share(mcmc_acceptance(run)).s);
    panel_table(scene, &area, run->step > plan->design.burn ? title.s : "Estimates",
                show_verdict(run).s, &table);
    rect_take_top(&area, 1);
    if (area.h >= STACKED_ROWS_MIN / 2)
        draw_both(run, scene, area, mcmc_draw_trace, true);
}
