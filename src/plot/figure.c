#include "plot/figure.h"

#include "plot/svg.h"

#include <math.h>
#include <string.h>

enum {
    FAR_BELOW = 1000,
    SIDE_PITCH = 200,
    COLUMNS = 72,
    ROWS = 22,
    TITLE_COLUMNS = 3,
    HEAD_ROWS = 2
};

static struct shown title_of(const struct axis *axis)
{
    return show("%s", axis->title ? axis->title : axis->label ? axis->label : "");
}

struct figure_side *figure_claim(struct figure *figure, struct rect *area, struct axes *axes)
{
    struct shown name = show("%s", axes->name ? axes->name : "");
    bool titled = axes->bare || ((axes->x.quiet || *title_of(&axes->x).s) &&
                                 (axes->y.quiet || *title_of(&axes->y).s));
    if (figure->plots < FIGURE_PLOTS_MAX)
        figure->plot[figure->plots++] = (struct figure_plot){name, area->w * area->h, titled};
    if (!figure->wanted || strcmp(figure->wanted, name.s) != 0 || figure->sides == FIGURE_SIDES_MAX)
        return NULL;
    struct figure_side *side = &figure->side[figure->sides];
    *side = (struct figure_side){
        .home = *area, .x_title = title_of(&axes->x), .y_title = title_of(&axes->y)};
    *area = (struct rect){SIDE_PITCH * (int)figure->sides++, FAR_BELOW, COLUMNS, ROWS};
    axes->x.label = axes->y.label = NULL;
    return side;
}

struct heading {
    const char *title, *legend;
};

/* A panel's heading is its title, perhaps a legend, and then a rule, all in one row. */
static struct heading find_heading(const struct scene *scene, struct rect home)
{
    struct heading found = {"", ""};
    float nearest = (float)home.y - 4;
    for (size_t i = 1; i < scene->count; i++) {
        const struct mark *rule = &scene->mark[i], *last = rule - 1;
        bool is_heading =
            rule->kind == MARK_RULE && last->kind == MARK_TEXT && last->y0 == rule->y0;
        if (!is_heading || rule->y0 > (float)home.y || rule->y0 < nearest ||
            rule->x1 < (float)home.x || rule->x0 > (float)(home.x + home.w))
            continue;
        bool has_legend = last->x0 > rule->x0;
        found = (struct heading){scene->strings.data + (has_legend ? last - 1 : last)->data,
                                 has_legend ? scene->strings.data + last->data : ""};
        nearest = rule->y0;
    }
    return found;
}

static bool is_within(const struct mark *mark, struct rect bounds)
{
    return mark->y0 >= FAR_BELOW / 2.0F && fabsf(mark->x0 - (float)bounds.x) <= SIDE_PITCH / 2.0F;
}

/* On screen the caption explains the marks of the last step; a figure needs them in its legend. */
static struct shown complete_legend(const char *legend, const struct scene *scene,
                                    struct rect bounds)
{
    bool marked = false;
    for (const struct mark *mark = scene->mark; mark < scene->mark + scene->count; mark++)
        marked = marked || (mark->ink == INK_NOW && is_within(mark, bounds));
    if (!marked || strstr(legend, INK_ON "G"))
        return show("%s", legend);
    return show("%s%s" NOW("◆ last step"), legend, *legend ? "  " : "");
}

static void copy_marks(struct scene *to, const struct scene *from, struct rect bounds, int x, int y)
{
    float across = (float)(x - bounds.x), down = (float)(y - bounds.y);
    for (const struct mark *mark = from->mark; mark < from->mark + from->count; mark++) {
        if (!is_within(mark, bounds))
            continue;
        if (mark->kind == MARK_TEXT || mark->kind == MARK_SYMBOL)
            scene_add_text(to, mark->kind, mark->ink == INK_DIM ? INK_PLAIN : mark->ink,
                           mark->x0 + across, mark->y0 + down, from->strings.data + mark->data);
        else
            scene_add(to, mark->kind,
                      mark->ink == INK_RULE && mark->kind != MARK_DOT ? INK_DIM : mark->ink,
                      mark->x0 + across, mark->y0 + down, mark->x1 + across, mark->y1 + down);
    }
}

/* Returns the columns that the side takes. */
static int compose_side(struct scene *fresh, const struct figure_side *side,
                        const struct scene *drawn, const char *remark, int x)
{
    struct heading heading = find_heading(drawn, side->home);
    struct shown legend = complete_legend(heading.legend, drawn, side->bounds);
    heading.legend = legend.s;
    struct shown title =
        show("%s%s%s", heading.title, *heading.title && *remark ? ", " : "", remark);
    int left = x + TITLE_COLUMNS, data_left = left + side->data.x - side->bounds.x;
    int words = int_max(scene_width(fresh, title.s), scene_width(fresh, heading.legend));
    int width = int_max(left + side->bounds.w, data_left + words) + 2 - x;
    struct rect head = {data_left, 0, x + width - data_left, HEAD_ROWS};
    scene_text(fresh, rect_take_top(&head, 1), ALIGN_LEFT, INK_STRONG, "%s", title.s);
    scene_text(fresh, head, ALIGN_LEFT, INK_PLAIN, "%s", heading.legend);
    int top = HEAD_ROWS + (*heading.legend != '\0');
    copy_marks(fresh, drawn, side->bounds, left, top);
    scene_add_text(fresh, MARK_SYMBOL, INK_PLAIN, data_left + side->data.w / 2.0,
                   top + side->bounds.h + 0.7, side->x_title.s);
    scene_add_text(fresh, MARK_UPRIGHT, INK_PLAIN, x + 1, top + side->data.h / 2.0,
                   side->y_title.s);
    fresh->rows = int_max(fresh->rows, top + side->bounds.h + (*side->x_title.s != '\0'));
    return width;
}

void figure_compose(struct scene *fresh, const struct figure *figure, const struct scene *drawn,
                    const struct shown remark[static FIGURE_SIDES_MAX])
{
    svg_scene_init(fresh, 0, 0);
    for (size_t i = 0; i < figure->sides; i++)
        fresh->columns += compose_side(fresh, &figure->side[i], drawn, remark[i].s, fresh->columns);
}
