#include "ui/list.h"

enum { LIST_TARGETS = APP_FIRST_TARGET, LIST_ROWS_MAX = 0x10000, PAGE = 10 };

static int distance_for(const struct list *list, const struct event *event)
{
    if (event->request == REQUEST_UP || event->key == PRESS_WHEEL_UP || event->key == 'k')
        return -1;
    if (event->request == REQUEST_DOWN || event->key == PRESS_WHEEL_DOWN || event->key == 'j')
        return 1;
    if (event->key == PRESS_PAGE_UP || event->key == PRESS_PAGE_DOWN)
        return event->key == PRESS_PAGE_UP ? -PAGE : PAGE;
    return event->key == PRESS_HOME  ? -(int)list->count
           : event->key == PRESS_END ? (int)list->count
                                     : 0;
}

enum list_outcome list_handle(struct list *list, const struct event *event)
{
    if (list->count == 0)
        return LIST_IGNORED;
    if (event->key == PRESS_ENTER || event->key == ' ' ||
        event->target == LIST_TARGETS + list->chosen)
        return LIST_PICKED;
    if (event->target >= LIST_TARGETS && event->target < LIST_TARGETS + list->count) {
        list->chosen = event->target - LIST_TARGETS;
        return LIST_MOVED;
    }
    int distance = distance_for(list, event);
    list->chosen = (size_t)int_clamp((int)list->chosen + distance, 0, (int)list->count - 1);
    return distance == 0 ? LIST_IGNORED : LIST_MOVED;
}

static void draw_row(struct scene *scene, struct rect line, struct list_row row, bool chosen,
                     const char *edge)
{
    scene_text(scene, rect_take_left(&line, 1), ALIGN_LEFT, chosen ? INK_KEY : INK_DIM, "%s",
               chosen ? "▸" : edge);
    if (row.aside.s[0])
        rect_take_right(&line,
                        scene_text(scene, line, ALIGN_RIGHT, INK_DIM, "%s", row.aside.s) + 1);
    struct text text = {0};
    (chosen ? glyphs_plain : glyphs_fold)(&text, row.text.s, scene->glyphs);
    int spare = int_max(0, line.w - 1 - scene_width(scene, text_string(&text)));
    scene_text(scene, line, ALIGN_LEFT, chosen ? INK_SELECTED : INK_PLAIN, " %s%*s",
               text_string(&text), spare, "");
    text_free(&text);
}

/* The lines that the rows from `first` to `last` take, with their headings. */
static int lines_for(size_t first, size_t last, list_writer *write, const void *context)
{
    int lines = 0;
    for (size_t i = first; i <= last; i++)
        lines += 1 + (write(i, context).heading != NULL);
    return lines;
}

/* A row is kept in sight on each side of the choice, and no line is left empty needlessly. */
static void scroll(struct list *list, int lines, list_writer *write, const void *context)
{
    size_t last = list->count - 1, wanted = list->chosen + (list->chosen < last);
    int first = int_clamp((int)list->first, (int)wanted - lines, (int)list->chosen - 1);
    list->first = (size_t)int_max(0, first);
    while (list->first < list->chosen && lines_for(list->first, wanted, write, context) > lines)
        list->first++;
    while (list->first > 0 && last - list->first < (size_t)lines &&
           lines_for(list->first - 1, last, write, context) <= lines)
        list->first--;
}

void list_draw(struct scene *scene, struct rect area, struct list *list, list_writer *write,
               const void *context)
{
    if (list->count == 0)
        return;
    scroll(list, area.h, write, context);
    for (size_t i = list->first; i < list->count && i < LIST_ROWS_MAX && area.h > 0; i++) {
        struct list_row row = write(i, context);
        struct rect above = rect_take_top(&area, row.heading != NULL);
        if (row.heading)
            scene_text(scene, above, ALIGN_LEFT, INK_DIM, "%s" STRONG("%s"),
                       area.h == 0 ? "▾" : " ", row.heading);
        if (area.h == 0)
            return;
        struct rect line = rect_take_top(&area, 1);
        const char *edge = "";
        if (i == list->first && i > 0)
            edge = "▴";
        else if (area.h == 0 && i + 1 < list->count)
            edge = "▾";
        draw_row(scene, line, row, i == list->chosen, edge);
        scene_target(scene, line, LIST_TARGETS + i);
    }
}
