#include "labs/generators/period/atlas.h"

#include "labs/generators/period/ring.h"
#include "plot/table.h"

#include <string.h>

enum { RINGS_MAX = 12, WIDE_COLUMNS = 64 };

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
        ring.current = walk_to(walk, k) == current ? k : ring.current;
    return ring;
}

/* The share of a row that a cycle's ring gets. */
static int weight(const struct cycle *cycle)
{
    return 5 + int_min((int)cycle->length, 12);
}

/* Rows worth giving to a row of rings, of which this is the longest. */
static int area_rows(const struct cycle *longest, struct rect row, size_t rings)
{
    return int_min(2 * (int)longest->length + 4, row.w / (int)rings / 2 + 4);
}

/* Lays the rings out in so many rows; draws them if `scene` is given. False if one does not fit. */
static bool place_rings(struct scene *scene, struct rect area, int rows,
                        const struct cycles *cycles, const struct lcg *lcg, uint32_t current)
{
    size_t per_row = (cycles->count + (size_t)rows - 1) / (size_t)rows;
    for (size_t first = 0; first < cycles->count; first += per_row, rows--) {
        struct rect row = rect_take_top(&area, area.h / rows);
        int total = 0, tallest = area_rows(&cycles->cycle[first], row, per_row);
        for (size_t i = first; i < first + per_row && i < cycles->count; i++)
            total += weight(&cycles->cycle[i]);
        for (size_t i = first; i < first + per_row && i < cycles->count;
             total -= weight(&cycles->cycle[i++])) {
            const struct cycle *cycle = &cycles->cycle[i];
            struct rect tile = rect_take_left(&row, row.w * weight(cycle) / total);
            tile = rect_centred(tile, tile.w, tallest);
            struct rect foot = rect_take_bottom(&tile, 1);
            struct walk walk = {lcg, cycle->least};
            struct ring ring = ring_of(cycles, i, &walk, current);
            struct shown name = cycle->feeders ? show("length " STRONG("%u") ", %u lead in",
                                                      cycle->length, cycle->feeders)
                                               : show("length " STRONG("%u"), cycle->length);
            if (!ring_fits(&ring, tile) || glyphs_width(name.s, GLYPHS_ASCII) >= tile.w)
                return false;
            if (scene) {
                ring_draw(scene, tile, &ring);
                scene_text(scene, foot, ALIGN_CENTRE, INK_DIM, "%s", name.s);
            }
        }
    }
    return true;
}

static void write_chain(struct text *out, const struct scene *scene, int width,
                        const struct cycle *cycle, const struct lcg *lcg, uint32_t current)
{
    uint32_t x = cycle->least;
    for (uint32_t k = 0; k <= cycle->length; k++, x = (uint32_t)lcg_after(lcg, x)) {
        struct shown state = show(k == cycle->length ? DIM("%u")
                                  : x == current     ? NOW("[%u]")
                                                     : "%u",
                                  x);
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
    struct table table = {.left_aligned = 1U << 2};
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
    area = scene_panel(scene, area,
                       show("%s states in %s", show_count(cycles->modulus).s,
                            show_plural(cycles->count, "cycle").s)
                           .s,
                       NULL);
    for (int rows = 1; cycles->count <= RINGS_MAX && rows <= 3; rows++) {
        if (place_rings(NULL, area, rows, cycles, lcg, current)) {
            place_rings(scene, area, rows, cycles, lcg, current);
            return;
        }
    }
    list_cycles(scene, area, cycles, lcg, current);
}

static void tally_periods(struct scene *scene, struct rect area, const struct cycles *cycles,
                          uint32_t seed)
{
    struct table table = {0};
    table_row(&table, "period\tseeds");
    for (uint32_t i = 0, rows = 1; i < cycles->count; rows++) {
        uint32_t length = cycles->cycle[i].length, seeds = 0;
        for (; i < cycles->count && cycles->cycle[i].length == length; i++)
            seeds += length + cycles->cycle[i].feeders;
        table.current = cycles->fate[seed].period == length ? rows : table.current;
        table_row(&table, "%u\t%u", length, seeds);
    }
    area = scene_panel(scene, area, "Periods", NULL);
    table_draw(scene, &area, &table);
    table_free(&table);
}

void atlas_draw_seeds(struct scene *scene, struct rect area, const struct cycles *cycles,
                      uint32_t seed)
{
    if (area.w >= WIDE_COLUMNS)
        tally_periods(scene, rect_take_column(&area, 16), cycles, seed);
    area = scene_panel(scene, area, "The period from each seed", NOW("◆") " this seed");
    struct axes axes = {{-0.5, cycles->modulus - 0.5, "seed", .whole = true},
                        {0, cycles->cycle[0].length * 1.1, NULL, .whole = true},
                        .bare = false};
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
