#include "ui/chrome.h"

#include "course/lesson/layout.h"

#include <string.h>

enum { GAP = 2 };

void hints_add_key(struct hints *hints, uint32_t key, const char *name, const char *label)
{
    if (hints->count == HINTS_MAX)
        return;
    hints->item[hints->count].key = key;
    hints->item[hints->count++].text = show(KEY("%s") " %s", name, label);
}

void hints_add(struct hints *hints, enum request request, const char *label)
{
    const struct binding *binding = &keymap[request];
    hints_add_key(hints, binding->key[0],
                  show("%.*s", (int)strcspn(binding->keys, " "), binding->keys).s,
                  label ? label : binding->label);
}

struct rect chrome_header(struct scene *scene, const char *title, const char *status)
{
    struct rect row = {1, 0, scene->columns - 2, 1};
    rect_take_right(&row, scene_text(scene, row, ALIGN_RIGHT, INK_DIM, "%s", status) + GAP);
    scene_text(scene, row, ALIGN_LEFT, INK_DIM, KEY("montelab") " › %s", title);
    return layout_body(scene->columns, scene->rows);
}

struct rect chrome_last_row(struct scene *scene)
{
    scene_add(scene, MARK_CLEAR, INK_PLAIN, 0, scene->rows - 1, scene->columns, scene->rows);
    return (struct rect){1, scene->rows - 1, scene->columns - 2, 1};
}

static void draw_hint(struct scene *scene, struct rect place, const struct hints *hints,
                      size_t index)
{
    scene_text(scene, place, ALIGN_LEFT, INK_DIM, "%s", hints->item[index].text.s);
    scene_target(scene, place, hints->item[index].key);
}

void chrome_footer(struct scene *scene, const struct hints *hints, bool with_help)
{
    struct rect row = chrome_last_row(scene);
    if (with_help) {
        struct hints help = {0};
        hints_add_key(&help, PRESS_F1, hints->typing ? "F1" : "?", keymap[REQUEST_HELP].label);
        draw_hint(scene, rect_take_right(&row, scene_width(scene, help.item[0].text.s)), &help, 0);
        rect_take_right(&row, GAP);
    }
    for (size_t i = 0; i < hints->count; i++) {
        int width = scene_width(scene, hints->item[i].text.s);
        if (width <= row.w) {
            draw_hint(scene, rect_take_left(&row, width), hints, i);
            rect_take_left(&row, GAP);
        }
    }
}
