#include "labs/generators/period/atlas.h"

#include "labs/generators/period/ring.h"
#include "plot/table.h"

#include <string.h>

enum { RINGS_MAX = 12, RING_ROWS_MAX = 3, WIDE_COLUMNS = 64 };

struct walk {
    const struct lcg *lcg;
    uint32_t start;
};

static uint32_t walk_to(const struct walk *walk, uint64_t k)
{
    u128 x = walk->start;
    for (; k > 0; k--)
        x = lcg_after(walk->lcg, x);
    return (uint32_t)x;
}

static struct shown walk_label(uint64_t k, const void *walk)
{
    return show("%u", walk_to(walk, k));
}

static struct ring ring_of(const struct cycles *cycles, size_t index, const struct walk *walk,
                           uint32_t current)
{
    const struct cycle *cycle = &cycles->cycle[index];
    struct ring ring = {.length = cycle->length,
                        .reached = cycle->length,
                        .current = RING_NONE,
                        .ink = cycles->fate[current].cycle == cycle->least ? INK_DATA : INK_RULE,
                        .label_width = (int)strlen(show("%u", cycles->modulus - 1).s),
                        .label = walk_label,
                        .context = walk};
    for (uint32_t k = 0; k < cycle->length && k < RING_LABELS_MAX; k++)
        if (walk_to(walk, k) == current)
            ring.current = k;
    return ring;
}

/* The share of a row that a cycle's ring gets. */
static int weight(const struct cycle *cycle)
{
    return 5 + int_min((int)cycle->length, 12);
}

/* Rows worth giving to a row of rings, of which this is the longest. */
static int useful_rows(const struct cycle *longest, struct rect row, size_t rings)
{
    return int_min(2 * (int)longest->length + 4, row.w / (int)rings / 2 + 4);
}

static struct shown describe(const struct cycle *cycle)
{
    if (cycle->feeders == 0)
        return show("length " STRONG("%u"), cycle->length);
    return show("length " STRONG("%u") ", %u lead in", cycle->length, cycle->feeders);
}

/* Shares the area among the cycles, in so many rows. */
static void cut_tiles(struct rect tile[static RINGS_MAX], struct rect area, int rows,
                      const struct cycles *cycles)
{
    size_t per_row = (cycles->count + (size_t)rows - 1) / (size_t)rows;
    for (size_t first = 0; first < cycles->count; first += per_row, rows--) {
        size_t end = first + per_row < cycles->count ? first + per_row : cycles->count;
        struct rect row = rect_take_top(&area, area.h / rows);
        int weight_left = 0, height = useful_rows(&cycles->cycle[first], row, per_row);
        for (size_t i = first; i < end; i++)
            weight_left += weight(&cycles->cycle[i]);
        for (size_t i = first; i < end; i++) {
            int width = row.w * weight(&cycles->cycle[i]) / weight_left;
            tile[i] = rect_centred(rect_take_left(&row, width), width, height);
            weight_left -= weight(&cycles->cycle[i]);
        }
    }
}

/* A tile holds a ring, and a row beneath it that describes it. */
static bool fits_tile(struct rect tile, const struct cycles *cycles, size_t index,
                      const struct lcg *lcg)
{
    struct walk walk = {lcg, cycles->cycle[index].least};
    struct ring ring = ring_of(cycles, index, &walk, walk.start);
    rect_take_bottom(&tile, 1);
    return ring_fits(&ring, tile) &&
           glyphs_width(describe(&cycles->cycle[index]).s, GLYPHS_ASCII) < tile.w;
}

/* Finds tiles, in as few rows as will do, in which every state can be named; false if none do. */
static bool find_tiles(struct rect tile[static RINGS_MAX], struct rect area,
                       const struct cycles *cycles, const struct lcg *lcg)
{
    for (int rows = 1; cycles->count <= RINGS_MAX && rows <= RING_ROWS_MAX; rows++) {
        cut_tiles(tile, area, rows, cycles);
        size_t fitted = 0;
        while (fitted < cycles->count && fits_tile(tile[fitted], cycles, fitted, lcg))
            fitted++;
        if (fitted == cycles->count)
            return true;
    }
    return false;
}

static void write_chain(struct text *out, const struct scene *scene, int width,
                        const struct cycle *cycle, const struct lcg *lcg, uint32_t current)
{
    uint32_t x = cycle->least;
    for (uint32_t k = 0; k <= cycle->length; k++, x = (uint32_t)lcg_after(lcg, x)) {
        struct shown state = show(x == current ? NOW("[%u]") : "%u", x);
        if (k == cycle->length)
            state = show(DIM("%u"), x);
        struct shown link = show("%s%s", k > 0 ? DIM(" → ") : "", state.s);
        width -= scene_width(scene, link.s);
        if (width < (k < cycle->length ? 4 : 0)) {
            text_add(out, DIM(" …"));
            return;
        }
        text_add(out, "%s", link.s);
    }
}

static void list_cycles(struct scene *scene, struct rect area, const struct cycles *cycles,
                        const struct lcg *lcg, uint32_t current)
{
    struct table table = {.name = "cycles", .left_aligned = 1U << 2};
    table_row(&table, "length\tlead in\tstates");
    uint32_t room = (uint32_t)area.h - 1, listed = cycles->count <= room ? cycles->count : room - 1;
    for (uint32_t i = 0; i < listed; i++) {
        struct text chain = {0};
        write_chain(&chain, scene, area.w - 17, &cycles->cycle[i], lcg, current);
        table_row(&table, STRONG("%u") "\t%u\t%s", cycles->cycle[i].length,
                  cycles->cycle[i].feeders, text_string(&chain));
        text_free(&chain);
    }
    table_draw(scene, &area, &table);
    table_free(&table);
    if (listed < cycles->count)
        scene_text(scene, area, ALIGN_LEFT, INK_DIM, "and %s more, none longer",
                   show_count(cycles->count - listed).s);
}

void atlas_draw_cycles(struct scene *scene, struct rect area, const struct cycles *cycles,
                       const struct lcg *lcg, uint32_t current)
{
    struct shown title = show("%s states in %s", show_count(cycles->modulus).s,
                              show_plural(cycles->count, "cycle").s);
    area = scene_panel(scene, area, title.s, NULL);
    area = plot_open(scene, area, &(struct axes){.bare = true, .name = "cycles"}).area;
    struct rect tile[RINGS_MAX];
    if (!find_tiles(tile, area, cycles, lcg)) {
        list_cycles(scene, area, cycles, lcg, current);
        return;
    }
    for (size_t i = 0; i < cycles->count; i++) {
        struct walk walk = {lcg, cycles->cycle[i].least};
        struct ring ring = ring_of(cycles, i, &walk, current);
        struct rect foot = rect_take_bottom(&tile[i], 1);
        ring_draw(scene, tile[i], &ring);
        scene_text(scene, foot, ALIGN_CENTRE, INK_DIM, "%s", describe(&cycles->cycle[i]).s);
    }
}

static void draw_periods(struct scene *scene, struct rect area, const struct cycles *cycles,
                         uint32_t seed)
{
    struct table table = {.name = "periods"};
    table_row(&table, "period\tseeds");
    for (uint32_t next = 0, row = 1; next < cycles->count; row++) {
        struct period_share share = cycles_next_share(cycles, &next);
        if (share.period == cycles->fate[seed].period)
            table.current = row;
        table_row(&table, "%u\t%u", share.period, share.seeds);
    }
    area = scene_panel(scene, area, "Periods", NULL);
    table_draw(scene, &area, &table);
    table_free(&table);
}

void atlas_draw_seeds(struct scene *scene, struct rect area, const struct cycles *cycles,
                      uint32_t seed)
{
    if (area.w >= WIDE_COLUMNS)
        draw_periods(scene, rect_take_column(&area, 16), cycles, seed);
    area = scene_panel(scene, area, "The period from each seed", NOW("◆") " this seed");
    struct axes axes = {{-0.5, cycles->modulus - 0.5, "seed", .whole = true},
                        {0, cycles->cycle[0].length * 1.1, .whole = true, .title = "period"},
                        .name = "seeds"};
    struct plot plot = plot_open(scene, area, &axes);
    bool few = cycles->modulus <= (uint32_t)plot.area.w;
    for (uint32_t x = 0; x < cycles->modulus; x++) {
        if (!few) {
            plot_dot(&plot, x, cycles->fate[x].period, INK_DATA);
            continue;
        }
        plot_line(&plot, x, 0, x, cycles->fate[x].period, INK_RULE);
        plot_symbol(&plot, x, cycles->fate[x].period, INK_DATA, "●");
    }
    plot_symbol(&plot, seed, cycles->fate[seed].period, INK_NOW, "◆");
}
