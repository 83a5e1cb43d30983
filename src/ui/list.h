/* A list to choose from, which scrolls to keep the choice in view. Start from {.count = …}. */
#ifndef MONTELAB_UI_LIST_H
#define MONTELAB_UI_LIST_H

#include "base/show.h"
#include "ui/app.h"

struct list {
    size_t count, chosen, first;
};

enum list_outcome {
    LIST_IGNORED,
    LIST_MOVED,
    LIST_PICKED, /* by Enter, Space or a click on the chosen row */
};

enum list_outcome list_handle(struct list *list, const struct event *event);

/* A row's text, and what stands at its right end. */
struct list_row {
    struct shown text, aside;
    const char *heading; /* of a group that begins with it, or NULL */
};
typedef struct list_row list_writer(size_t index, const void *context);

void list_draw(struct scene *scene, struct rect area, struct list *list, list_writer *write,
               const void *context);

#endif
