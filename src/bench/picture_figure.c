/* --figure: one plot of a stage, fit for a report. */
#include "bench/picture.h"

#include <string.h>

/* So large that every view shows all its panels. */
enum { COLUMNS = 150, ROWS = 44 };

static void draw_for(struct scene *fresh, struct figure *figure, const struct stage *stage)
{
    svg_scene_init(fresh, COLUMNS * (int)stage->sides, ROWS);
    fresh->figure = figure;
    picture_draw_view(fresh, (struct rect){0, 0, fresh->columns, ROWS}, stage);
}

void picture_list_plots(struct figure *figure, const struct stage *stage)
{
    struct scene scene;
    *figure = (struct figure){0};
    draw_for(&scene, figure, stage);
    scene_free(&scene);
}

static struct shown largest_plot(const struct figure *figure)
{
    size_t largest = 0;
    for (size_t i = 1; i < figure->plots; i++)
        largest = figure->plot[i].cells > figure->plot[largest].cells ? i : largest;
    return figure->plot[largest].name;
}

/* Leaves `viewed` in the first view that has the wanted plot, trying its own view first. */
static bool find_panel(struct stage *viewed, struct fault *fault)
{
    struct suggestion nearest = {.typed = viewed->panel.s};
    size_t views = 0, first = viewed->view;
    while (viewed->lab->views[views].name)
        views++;
    bool unnamed = !*viewed->panel.s;
    for (size_t i = 0; i < views; i++) {
        struct figure figure;
        viewed->view = (first + i) % views;
        picture_list_plots(&figure, viewed);
        if (unnamed && figure.plots > 0 && (i == 0 || first == 0)) {
            viewed->panel = largest_plot(&figure);
            return true;
        }
        for (size_t k = 0; k < figure.plots; k++) {
            if (!unnamed && strcmp(figure.plot[k].name.s, viewed->panel.s) == 0)
                return true;
            suggest_consider(&nearest, figure.plot[k].name.s);
        }
    }
    if (nearest.count == 0)
        return refuse(fault, "--figure: with these settings the %s lab has no plot; leave it out",
                      viewed->lab->name);
    if (unnamed)
        return refuse(
            fault, "--figure: this view has no plot; name one of %s with panel=", nearest.listed);
    return refuse(fault, "panel=%s: the %s lab has no such plot here; %s", viewed->panel.s,
                  viewed->lab->name, suggest_advice(&nearest).s);
}

/* What sets one side of a comparison apart from the other. */
static struct shown difference(const struct run *run, const struct run *other)
{
    struct run_param ours[SETTINGS_MAX], theirs[SETTINGS_MAX];
    size_t count = run_params(run, ours), their_count = run_params(other, theirs);
    for (size_t i = 0; i < count; i++) {
        size_t k = 0;
        while (k < their_count && strcmp(theirs[k].param->name, ours[i].param->name) != 0)
            k++;
        const char *text = ours[i].value->text,
                   *their_text = k < their_count ? theirs[k].value->text : NULL;
        if (text && (!their_text || strcmp(text, their_text) != 0))
            return show("%s = %s", ours[i].param->name, show_safe(text).s);
    }
    return show("%s", "");
}

bool picture_figure(struct text *out, const struct stage *stage, enum svg_palette palette,
                    struct fault *fault)
{
    struct stage viewed = *stage;
    if (!find_panel(&viewed, fault))
        return false;
    struct figure figure = {.wanted = viewed.panel.s};
    struct shown remark[FIGURE_SIDES_MAX] = {{""}, {""}};
    struct scene drawn, scene;
    draw_for(&drawn, &figure, &viewed);
    for (size_t side = 0; figure.sides == 2 && stage->sides == 2 && side < 2; side++)
        remark[side] = difference(stage->run[side], stage->run[1 - side]);
    figure_compose(&scene, &figure, &drawn, remark);

    struct text description = {0};
    text_add(&description, "Made by: montelab ");
    stage_command(&description, &viewed);
    text_add(&description, " panel=%s", viewed.panel.s);
    svg_write(out, &scene, palette, stage->lab->title, description.data);
    text_free(&description);
    scene_free(&scene);
    scene_free(&drawn);
    return true;
}
