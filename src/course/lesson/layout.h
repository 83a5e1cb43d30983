/* Draws a lesson's page: its prose, with its lab under it or beside it. */
#ifndef MONTELAB_COURSE_LESSON_LAYOUT_H
#define MONTELAB_COURSE_LESSON_LAYOUT_H

#include "bench/bar.h"
#include "course/lesson/markdown.h"

struct page_view {
    const struct blocks *prose;
    const struct stage *stage;       /* or NULL */
    const struct bar_cursor *cursor; /* or NULL */
    bool beside;
    bool picture_alone; /* as in class: the prose is only a heading, and stays above at any width */
    int scroll;         /* lines of prose scrolled away */

    /* Set by layout_page: */
    struct rect prose_area;
    int overflow; /* the most that `scroll` can be */
};

/* The room for a page on a screen of this size, between the header and the footer. */
struct rect layout_body(int columns, int rows);

void layout_page(struct scene *scene, struct rect area, struct page_view *view);

/* Draws lines from `*scroll` on, which it keeps in range, and returns the most that it can be. */
int layout_lines(struct scene *scene, struct rect area, const struct lines *lines, int *scroll);

#endif
