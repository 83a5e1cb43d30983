#include "labs/chains/ising/ising_views.h"

#include "engine/mcmc/ising_exact.h"
#include "labs/chains/ising/schedule.h"

enum { FRAME_COLUMNS = 2, PANEL_COLUMNS_MIN = 26, SIDE_COLUMNS_MIN = 34, READINGS_ROWS = 4 };
enum { ASCII_PANEL_COLUMNS = 41 };

/* The trace shows so many steps, and the exact energy runs on ahead of it. */
enum { STEPS_BEHIND = 120, STEPS_AHEAD = 30 };

typedef bool site_test(const struct run *run, int site);

static bool is_up(const struct run *run, int site)
{
    return lattice_now(run)->spin[site] > 0;
}

static bool has_flipped(const struct run *run, int site)
{
    return run->step > 0 && lattice_now(run)->spin[site] != lattice_before(run)[site];
}

/* How a lattice lies in some cells. If it is too large, evenly spaced rows and columns are shown.
 */
struct fitting {
    int shown;    /* sites along a side */
    double scale; /* columns to a site, which is a whole number on a terminal */
};

static struct fitting fit_lattice(const struct run *run, const struct scene *scene,
                                  struct rect area)
{
    int size = run->plan->torus->size;
    int room = int_max(1, int_min(area.w - FRAME_COLUMNS, 2 * area.h));
    if (scene->keyless)
        return (struct fitting){size, (double)room / size};
    int shown = int_min(size, room), scale = room / shown;
    return (struct fitting){shown, scale};
}

static void draw_frame(struct scene *scene, double left, double top, double side, bool has_foot)
{
    double gap = scene->keyless ? 0 : 0.5;
    double right = left + side + gap, bottom = top + side / 2;
    left -= gap;
    if (!scene->keyless)
        bottom = ceil(bottom) + (has_foot ? gap : -gap);
    scene_add(scene, MARK_RULE, INK_RULE, left, top + gap, left, bottom);
    scene_add(scene, MARK_RULE, INK_RULE, right, top + gap, right, bottom);
    if (has_foot || scene->keyless)
        scene_add(scene, MARK_RULE, INK_RULE, left, bottom, right, bottom);
    if (scene->keyless)
        scene_add(scene, MARK_RULE, INK_RULE, left, top, right, top);
}

/* A tile for each stretch of a row whose sites pass the test. */
static void draw_sites(const struct run *run, const struct plot *plot, site_test *is_filled,
                       enum ink ink)
{
    struct fitting fit = fit_lattice(run, plot->scene, plot->area);
    int size = run->plan->torus->size;
    double side = fit.shown * fit.scale, top = plot->area.y;
    double left = plot->area.x + floor((plot->area.w - side) / 2);
    for (int row = 0; row < fit.shown; row++) {
        int first_site = row * size / fit.shown * size, from = 0;
        for (int column = 0; column <= fit.shown; column++) {
            if (column < fit.shown && is_filled(run, first_site + column * size / fit.shown))
                continue;
            if (from < column)
                scene_add(plot->scene, MARK_TILE, ink, left + from * fit.scale,
                          top + row * fit.scale / 2, left + column * fit.scale,
                          top + (row + 1) * fit.scale / 2);
            from = column + 1;
        }
    }
    draw_frame(plot->scene, left, top, side, ceil(side / 2) < plot->area.h);
}

static struct plot open_square(struct scene *scene, struct rect area, const char *name)
{
    struct axes axes = {{.to = 1}, {.to = 1}, .bare = true, .name = name};
    axes.aspect = scene->figure ? 1 : 0;
    return plot_open(scene, area, &axes);
}

static bool is_in_ascii(const struct scene *scene)
{
    return scene->glyphs == GLYPHS_ASCII && !scene->keyless;
}

/* A cell holds two sites, one above the other, and ASCII has a character for each way to fill it.
 */
static void head_lattice(struct scene *scene, struct rect head, const char *title,
                         const char *state, enum ink ink)
{
    struct shown words = show("■ %s", state);
    if (is_in_ascii(scene))
        words = show("%s: \" top, o bottom, # both", state);
    if (is_in_ascii(scene) && !panel_has_room(scene, head, title, words.s))
        words = show("\" o # %s", state);
    struct text legend = {0};
    text_ink(&legend, ink);
    text_add(&legend, "%s" INK_OFF, words.s);
    scene_panel(scene, head, title, text_string(&legend));
    text_free(&legend);
}

static void draw_spins(const struct run *run, struct scene *scene, struct rect area)
{
    struct rect head = rect_take_top(&area, 1);
    int size = run->plan->torus->size, shown = fit_lattice(run, scene, area).shown;
    struct shown title =
        show("T = %s", show_real(schedule_at(run->plan, run->step)->temperature, 4).s);
    if (scene->concealing)
        title = show("Spins");
    if (shown < size)
        title = show("%s, %d of %d rows", title.s, shown, size);
    head_lattice(scene, head, title.s, "up", INK_DATA);
    struct plot plot = open_square(scene, area, "lattice");
    draw_sites(run, &plot, is_up, INK_DATA);
}

static void draw_energy(const struct run *run, struct scene *scene, struct rect area)
{
    uint64_t first = run_first_recent(run, STEPS_BEHIND) - 1;
    uint64_t last = first + STEPS_BEHIND + STEPS_AHEAD;
    struct axes axes = {{(double)first, (double)last, "n", .whole = true, .title = "step"},
                        {-2, 0.1, .title = "energy per site"},
                        .name = "trace"};
    struct plot plot = plot_panel(scene, area, "Energy per site", THEORY("─ exact mean"), &axes);
    for (uint64_t step = first; step < last; step++) {
        double exact = schedule_at(run->plan, step + 1)->exact_energy;
        plot_line(&plot, (double)step, exact, (double)step + 1, exact, INK_THEORY);
    }
    for (uint64_t step = first; step < run->step; step++)
        plot_line(&plot, (double)step, trace_at(run, step), (double)step + 1,
                  trace_at(run, step + 1), INK_DATA);
    plot_symbol(&plot, (double)run->step, lattice_energy(run), INK_NOW, "◆");
}

static void draw_readings(const struct run *run, struct scene *scene, struct rect area)
{
    struct batch_summary energy = batches_summary(&run->state->energy);
    struct batch_summary magnetisation = batches_summary(&run->state->magnetisation);
    struct table table = {.name = "readings", .left_aligned = 1};
    table_row(&table, "\tnow\tmean\texact");
    table_row(&table, "energy\t%s\t%s\t" THEORY("%s"), show_fixed(lattice_energy(run), 3).s,
              estimate_show(energy.mean, 0.01).s,
              show_fixed(schedule_at(run->plan, run->step)->exact_energy, 3).s);
    table_row(&table, "|m|\t%s\t%s\t", show_fixed(fabs(lattice_magnetisation(run)), 3).s,
              estimate_show(magnetisation.mean, 0.01).s);
    rect_take_top(&area, 1);
    panel_centre_table(scene, area, &table);
    table_free(&table);
}

void ising_view_lattice(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE && !scene->concealing) {
        struct rect most = {0, 0, area.w - SIDE_COLUMNS_MIN - RECT_GUTTER, area.h - 1};
        struct fitting fit = fit_lattice(run, scene, most);
        int least = is_in_ascii(scene) ? int_clamp(most.w, PANEL_COLUMNS_MIN, ASCII_PANEL_COLUMNS)
                                       : PANEL_COLUMNS_MIN;
        int columns = int_max(least, (int)ceil(fit.shown * fit.scale) + FRAME_COLUMNS);
        struct rect side = panel_take_side(&area, area.w - columns - RECT_GUTTER);
        if (side.h >= LAB_ROWS_MIN + READINGS_ROWS)
            draw_readings(run, scene, rect_take_bottom(&side, READINGS_ROWS));
        draw_energy(run, scene, side);
    }
    draw_spins(run, scene, area);
}

void ising_view_flips(const struct run *run, struct scene *scene, struct rect area)
{
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_spins(run, scene, panel_take_half(&area));
    head_lattice(scene, rect_take_top(&area, 1), "The last step", "changed", INK_NOW);
    struct plot plot = open_square(scene, area, "flips");
    draw_sites(run, &plot, has_flipped, INK_NOW);
}

static double exact_energy(double temperature, const void *torus)
{
    return ising_exact_energy(((const struct torus *)torus)->size, temperature);
}

static double infinite_magnetisation(double temperature, const void *unused)
{
    (void)unused;
    return ising_infinite_magnetisation(temperature);
}

/* A quantity against the temperature. */
struct phase_curve {
    const char *heading, *name, *title, *legend;
    double least, most;
    plot_function *theory;
};

static void draw_phases(const struct run *run, struct scene *scene, struct rect area,
                        const struct phase_curve *curve, double now)
{
    double temperature = schedule_at(run->plan, run->step)->temperature;
    struct axes axes = {{fmin(1, temperature), fmax(4, temperature), "T", .title = "temperature T"},
                        {curve->least, curve->most, .title = curve->title},
                        .name = curve->name};
    struct plot plot = plot_panel(scene, area, curve->heading, curve->legend, &axes);
    plot_dashes(&plot, ISING_CRITICAL_TEMPERATURE, curve->least, ISING_CRITICAL_TEMPERATURE,
                curve->most, INK_RULE);
    plot_curve(&plot, curve->theory, run->plan->torus, INK_THEORY);
    if (!scene->concealing)
        plot_symbol(&plot, temperature, now, INK_NOW, "◆");
}

void ising_view_phases(const struct run *run, struct scene *scene, struct rect area)
{
    static const struct phase_curve energy = {
        "Energy", "energy", "energy per site", THEORY("─ exact") "  " NOW("◆ now"),
        -2,       0,        exact_energy};
    static const struct phase_curve magnetisation = {"Magnetisation",
                                                     "magnetisation",
                                                     "absolute magnetisation per site",
                                                     THEORY("─ infinite lattice"),
                                                     0,
                                                     1,
                                                     infinite_magnetisation};
    if (area.w >= LAB_COLUMNS_WIDE)
        draw_phases(run, scene, panel_take_half(&area), &energy, lattice_energy(run));
    draw_phases(run, scene, area, &magnetisation, fabs(lattice_magnetisation(run)));
}
