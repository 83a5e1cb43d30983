#include "labs/generators/combine/mixer.h"

static struct shown show_bits(const struct mixer *mixer, double u, int room)
{
    struct shown bits = {{0}};
    for (int i = 0; i < int_min(mixer->width, room); i++)
        bits.s[i] = mixer_word(mixer, u) >> (mixer->width - 1 - i) & 1 ? '1' : '0';
    return mixer->width > room ? show("%.*s…", int_max(0, room - 3), bits.s) : bits;
}

void mixer_draw_uniform(struct scene *scene, struct rect line, const struct mixer *mixer, double u,
                        enum ink ink)
{
    scene_text(scene, rect_take_left(&line, 8), ALIGN_LEFT, ink, "%s", show_fixed(u, 4).s);
    if (mixer->method == MIX_XOR)
        scene_text(scene, line, ALIGN_LEFT, ink, "%s", show_bits(mixer, u, line.w).s);
    else
        scene_meter(scene, line, u, ink);
}

void mixer_draw_table(struct scene *scene, struct rect area, const struct mixer *mixer,
                      const struct mix_step *step)
{
    const char *picked_legend =
        scene->figure ? NOW("■ picked, and refilled") : NOW("▲ picked, and refilled");
    area = scene_panel(scene, area, "The table", step ? picked_legend : NULL);
    int slots = (int)mixer->slots, pitch = int_min(area.w / slots, 12);
    if (pitch > 0)
        area = rect_centred(area, pitch * slots, area.h);
    bool labelled = pitch >= 7, named = pitch >= 4;
    struct rect names = rect_take_bottom(&area, 1), values = rect_take_bottom(&area, labelled);
    /* On the screen the numbers beneath the bars stand in for axes. */
    struct axes axes = {.x = {-0.5, slots - 0.5, .whole = true, .title = "slot"},
                        .y = {.to = 1, .title = "the uniform in the slot"},
                        .bare = !scene->figure,
                        .name = "slots"};
    struct plot plot = plot_open(scene, area, &axes);
    for (int i = 0; i < slots; i++) {
        bool picked = step && (size_t)i == step->slot;
        double u = mixer->table[i].u, gap = pitch >= 2 ? 1.0 / pitch : 0;
        plot_bar(&plot, i - 0.5, i + 0.5 - gap, u, picked ? INK_NOW : INK_FILL);
        struct rect cell = {area.x + i * area.w / slots, names.y, int_max(1, pitch - 1), 1};
        if (named || picked)
            scene_text(scene, cell, ALIGN_CENTRE, picked ? INK_NOW : INK_DIM, "%s%s",
                       picked ? "▲" : "", named ? show("%d", i).s : "");
        cell.y = values.y;
        if (labelled)
            scene_text(scene, cell, ALIGN_CENTRE, picked ? INK_NOW : INK_PLAIN, "%s",
                       show_fixed(u, 4).s);
    }
}
