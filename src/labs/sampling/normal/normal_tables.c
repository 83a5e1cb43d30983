#include "labs/sampling/normal/normal_tables.h"

#include "labs/sampling/normal/normal_words.h"

enum { LIBRARY_LAYERS = 128, COSTS_MAX = NORMAL_KINDS + 2, BOTH_TABLES_ROWS = 10 };

/* How often each level was passed in `total` tries. */
struct levels {
    const char *table, *symbol;
    const uint64_t *count;
    uint64_t total;
    double (*chance)(double level);
};

static struct levels tails_of(const struct run *run)
{
    return (struct levels){"tails", "|z|", run->state->tally.beyond,
                           sample_at(run, 0).tally->moments.count, normal_share_beyond};
}

static struct levels radii_of(const struct run *run)
{
    return (struct levels){"radii", "r", run->state->tally.outside, tails_of(run).total / 2,
                           normal_share_outside};
}

static void level_rows(struct levels levels, struct rows *out)
{
    double total = (double)levels.total;
    for (int level = 1; level <= NORMAL_LEVELS; level++) {
        struct fields *row = rows_add(out);
        field_count(row, "level", (uint64_t)level, "in standard deviations");
        field_count(row, "count", levels.count[level], "how many lay beyond it");
        field_real(row, "expected", total * levels.chance(level),
                   "how many the normal law expects");
        field_real(row, "share", (double)levels.count[level] / total,
                   "the count, as a share of all");
        field_real(row, "chance", levels.chance(level), "that share, by the normal law");
    }
}

void normal_tail_rows(const struct run *run, struct rows *out)
{
    level_rows(tails_of(run), out);
}

void normal_radius_rows(const struct run *run, struct rows *out)
{
    level_rows(radii_of(run), out);
}

static void draw_levels(struct scene *scene, struct rect *area, struct levels levels, bool shares)
{
    struct table table = {.name = levels.table, .left_aligned = 1};
    double total = (double)levels.total;
    table_row(&table, "%s\tseen\texpected", shares ? "share" : "count");
    for (int level = 1; level <= NORMAL_LEVELS; level++) {
        uint64_t count = levels.count[level];
        double chance = levels.chance(level);
        table_row(&table, "%s > %d\t" DATA("%9s") "\t" THEORY("%9s"), levels.symbol, level,
                  shares ? show_share((double)count / total).s : show_count(count).s,
                  shares ? show_share(chance).s : show_real(chance * total, 3).s);
    }
    table_draw(scene, area, &table);
    table_free(&table);
}

size_t normal_compare(const struct run *run, struct comparison *out)
{
    struct sample sample = sample_at(run, 0);
    out[0] = (struct comparison){"mean", sample_mean(sample), run->plan->units.origin};
    out[1] = (struct comparison){"sd", sqrt(sample_variance(sample)), run->plan->units.scale};
    out[2] = (struct comparison){"largest |z|", run->state->tally.largest, NAN};
    out[3] = (struct comparison){"reach", NAN, run->plan->reach};
    return isfinite(run->plan->reach) ? 4 : 3;
}

static void draw_summary(const struct run *run, struct scene *scene, struct rect area)
{
    struct sample sample = sample_at(run, 0);
    struct table table = {.name = "comparison", .left_aligned = 1};
    if (sample.tally->moments.count < 2 || area.h < 4)
        return;
    table_row(&table, "\t");
    table_row(&table, "mean\t" DATA("%s"),
              normal_show_value(run->plan->units, sample_mean(sample)).s);
    table_row(&table, "sd\t" DATA("%s"), show_real(sqrt(sample_variance(sample)), 4).s);
    table_row(&table, "largest |z|\t" DATA("%s"), show_fixed(run->state->tally.largest, 3).s);
    if (isfinite(run->plan->reach) && area.h > 4)
        table_row(&table, "reach\t" WARN("%s"), show_fixed(run->plan->reach, 3).s);
    table_draw(scene, &area, &table);
    table_free(&table);
}

void normal_draw_tails(const struct run *run, struct scene *scene, struct rect area)
{
    struct levels tails = tails_of(run);
    area = scene_panel(scene, area, "Tails", show_plural(tails.total, "value").s);
    draw_levels(scene, &area, tails, true);
    if (area.h >= BOTH_TABLES_ROWS + (isfinite(run->plan->reach) ? 1 : 0)) {
        rect_take_top(&area, 1);
        draw_levels(scene, &area, tails, false);
    }
    draw_summary(run, scene, area);
}

void normal_draw_radii(const struct run *run, struct scene *scene, struct rect *area)
{
    struct levels radii = radii_of(run);
    *area = scene_panel(scene, *area, "Radii", show_plural(radii.total, "pair").s);
    draw_levels(scene, area, radii, true);
}

struct cost {
    struct shown method;
    double uniforms, calls, beyond_4;
};

static struct cost cost_in_theory(enum normal_kind kind, int layers)
{
    struct normal_method method;
    normal_method_init(&method, kind, layers);
    return (struct cost){kind == NORMAL_ZIGGURAT ? show("%s %d", method.name, layers)
                                                 : show("%s", method.name),
                         method.per_value.uniforms, method.per_value.calls, method.share_beyond(4)};
}

/* Returns their number. The last is that of this run. */
static size_t list_costs(const struct run *run, struct cost out[static COSTS_MAX])
{
    const struct state *state = run->state;
    double values = (double)tails_of(run).total;
    size_t count = 0;
    for (enum normal_kind kind = 0; kind < NORMAL_KINDS; kind++)
        out[count++] = cost_in_theory(kind, run->plan->layers);
    if (run->plan->layers != LIBRARY_LAYERS)
        out[count++] = cost_in_theory(NORMAL_ZIGGURAT, LIBRARY_LAYERS);
    out[count++] =
        (struct cost){show("this run"), state->spent.uniforms / values, state->spent.calls / values,
                      (double)state->tally.beyond[4] / values};
    return count;
}

void normal_cost_rows(const struct run *run, struct rows *out)
{
    struct cost costs[COSTS_MAX];
    for (size_t i = 0, count = list_costs(run, costs); i < count; i++) {
        struct fields *row = rows_add(out);
        field_text(row, "method", costs[i].method.s,
                   "in theory; the last row is this run, as counted");
        field_real(row, "uniforms", costs[i].uniforms, "for each value");
        field_real(row, "calls", costs[i].calls, "of ln, exp, √, sin, cos or the inverse of Φ");
        field_real(row, "beyond_4", costs[i].beyond_4, "the share of values with |z| > 4");
    }
}

struct table normal_cost_table(const struct run *run)
{
    struct cost costs[COSTS_MAX];
    const struct cost *counted = &costs[list_costs(run, costs) - 1];
    struct table table = {
        .name = "costs", .left_aligned = 1, .current = (size_t)run->plan->method.kind + 1};
    table_row(&table, "method\tuniforms\tcalls\t|z| > 4");
    for (const struct cost *cost = costs; cost < counted; cost++)
        table_row(&table, "%s\t%.2f\t%.2f\t%.1f", cost->method.s, cost->uniforms, cost->calls,
                  1e6 * cost->beyond_4);
    if (isfinite(counted->uniforms))
        table_row(&table, DATA("this run") "\t" DATA("%.2f") "\t" DATA("%.2f") "\t" DATA("%.1f"),
                  counted->uniforms, counted->calls, 1e6 * counted->beyond_4);
    else
        table_row(&table, DATA("this run") "\t–\t–\t–");
    return table;
}
