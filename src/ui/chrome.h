/* What frames every screen: the header, and the footer of key hints. */
#ifndef MONTELAB_UI_CHROME_H
#define MONTELAB_UI_CHROME_H

#include "base/show.h"
#include "plot/scene.h"
#include "ui/keymap.h"

enum { HINTS_MAX = 24 };

/* Most useful first: the footer shows those that fit. Start from {0}. */
struct hints {
    bool typing; /* a field takes every letter, so help is on F1 */
    struct {
        uint32_t key;
        struct shown text;
    } item[HINTS_MAX];
    size_t count;
};

/* With the keymap's label if `label` is NULL. */
void hints_add(struct hints *hints, enum request request, const char *label);
void hints_add_key(struct hints *hints, uint32_t key, const char *name, const char *label);

/* "montelab › title", with `status` at the right. Returns the room between header and footer. */
struct rect chrome_header(struct scene *scene, const char *title, const char *status);

/* Blanks the last row and returns it. */
struct rect chrome_last_row(struct scene *scene);

/* Each hint can be clicked. With `with_help`, "? help" always ends the row. */
void chrome_footer(struct scene *scene, const struct hints *hints, bool with_help);

#endif
