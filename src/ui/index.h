/* The index of a lesson's pages, to jump to one. */
#ifndef MONTELAB_UI_INDEX_H
#define MONTELAB_UI_INDEX_H

#include "course/lesson/lesson.h"
#include "ui/app.h"

typedef void index_choice(void *context, size_t page);

/* The lesson and `context` must belong to a screen beneath. */
void index_open(struct app *app, const struct lesson *lesson, size_t page, index_choice *choose,
                void *context);

#endif
