/* One beat of a lesson, live: its prose with the numbers worked out, and its lab or its
 * question. */
#ifndef MONTELAB_UI_SLIDE_H
#define MONTELAB_UI_SLIDE_H

#include "course/lesson/beats.h"
#include "course/lesson/layout.h"
#include "ui/asker.h"
#include "ui/console.h"

/* Start from {0}. It must not move in memory once it is open. */
struct slide {
    bool open;
    bool stepped; /* in class: its lab has been stepped by hand */
    struct blocks prose;
    struct page_view view;
    struct console console; /* if it has a stage */
    enum result result;     /* of its question */
    struct asker asker;     /* if it has an app */
};

/* `settings`, if not NULL, take the place of those of the page's lab. A fault shows on the
 * slide. */
void slide_open(struct slide *slide, struct app *app, const struct lesson *lesson,
                const struct beats *beats, size_t beat, uint64_t variant,
                const struct settings *settings);
void slide_close(struct slide *slide);

void slide_draw(struct slide *slide, struct scene *scene, struct rect area);

/* Reads on, or back, if the prose scrolls that way. In class, going on first reveals an answer or
 * runs the lab, and going back undoes the run. False if there is nothing left to do here. */
bool slide_advance(struct slide *slide, bool onward, bool presenting);

#endif
